//! Which problems have changed since their rows were written.

use std::collections::HashMap;

use anyhow::Result;
use serde::Deserialize;
use tptp_bce::internal::Digests;

use super::inputs::Problem;
use super::{Plan, hash, header, table};

/// What tells one version of a problem from another.
pub struct Hashes(Digests);

/// The name of each problem that has changed, with the hash that it has now.
pub type Changed<'a> = HashMap<&'a str, String>;

#[derive(Deserialize)]
struct ChangeRow {
    problem: String,
    /// Earlier releases wrote none.
    hash: Option<String>,
}

impl Hashes {
    pub fn new(plan: &Plan) -> Self {
        Self(Digests::new(&plan.include_dirs, hash::of_bytes))
    }

    /// The hash of the statements of `problem`, and of the status that its header expects. It starts
    /// with a letter, so that no spreadsheet takes it for a number.
    pub fn of(&self, problem: &Problem) -> String {
        let expected = header::status_in_header(&problem.path).unwrap_or_default();
        let statements = self.0.of(&problem.path).to_le_bytes();
        format!("h{:016x}", hash::of_bytes(&[&statements, expected.as_bytes()].concat()))
    }

    /// Those of `problems` that have a row of another version of them in the folder of `plan`.
    pub fn changed<'a>(&self, plan: &Plan, problems: &'a [Problem]) -> Result<Changed<'a>> {
        let mut stored: HashMap<_, Vec<_>> = HashMap::new();
        for ChangeRow { problem, hash } in table::read(&plan.out)? {
            stored.entry(problem).or_default().extend(hash);
        }

        let if_changed = |problem: &'a Problem| {
            let then = stored.get(&problem.name).filter(|hashes| !hashes.is_empty())?;
            let now = self.of(problem);
            then.iter().any(|hash| *hash != now).then_some((problem.name.as_str(), now))
        };
        Ok(problems.iter().filter_map(if_changed).collect())
    }
}
