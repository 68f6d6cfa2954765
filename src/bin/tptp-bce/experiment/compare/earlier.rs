//! The unreduced runs of an earlier comparison, which a new one may copy rather than repeat.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};

use super::row::Row;
use crate::experiment::manifest::{Comparison, Experiment, Manifest, name_of};
use crate::experiment::outcome::Outcome;
use crate::experiment::side::Side;
use crate::experiment::{Plan, table};

/// A problem's absolute path, a prover's name, a strategy and a side.
type Key = (PathBuf, String, String, Side);

#[derive(Default)]
pub struct Earlier {
    rows: HashMap<Key, Row>,
}

impl Earlier {
    /// Reads the runs in `folder` that were made with the same commands and limits as `now`.
    pub fn read(folder: &Path, now: &Comparison, plan: &Plan) -> Result<Self> {
        let Manifest { root, settings, .. } = Manifest::read(folder)?;
        let name = folder.display();
        let Experiment::Compare(then) = settings.experiment else {
            bail!("{name} is a folder of `batch`, so it has no baseline");
        };
        ensure!(
            settings.limits == plan.limits && then.seed == now.seed,
            "{name} was run with another --timeout, --memory-limit or --seed"
        );
        ensure!(then.baseline == now.baseline, "{name} was run with --baseline {}", then.baseline);
        for option in ["--format=smtlib", "--conjectures=any"] {
            let had_it = settings.options.iter().any(|word| word == option);
            ensure!(
                had_it == plan.options.has(option),
                "{name} was run {} {option}, which changes the baseline",
                if had_it { "with" } else { "without" }
            );
        }

        let shared = then.provers.iter().filter(|it| now.provers.contains(it));
        let shared: Vec<_> = shared.map(|it| name_of(it)).collect();
        ensure!(
            !shared.is_empty(),
            "{name} has none of these provers, under the same name and command"
        );
        let mut rows: Vec<Row> = table::read(folder)?;
        rows.retain(|row| {
            !row.side.is_ours()
                && !matches!(row.status, Outcome::Failed | Outcome::Skipped)
                && shared.contains(&row.prover.as_str())
        });
        let rows = rows.into_iter().map(|row| (key(&root, &row), row));
        Ok(Self { rows: rows.collect() })
    }

    /// The earlier result of the run that `wanted` describes, whose problem is below `root`.
    pub fn find(&self, root: &str, wanted: &Row) -> Option<Row> {
        let found = self.rows.get(&key(root, wanted))?;
        let is_same_problem = found.hash.is_none() || found.hash == wanted.hash;
        (is_same_problem && found.clauses == wanted.clauses).then(|| Row {
            hash: wanted.hash.clone(),
            problem: wanted.problem.clone(),
            pair: wanted.pair,
            ..found.clone()
        })
    }
}

fn key(root: &str, row: &Row) -> Key {
    let problem = Path::new(root).join(&row.problem);
    (problem, row.prover.clone(), row.strategy.clone(), row.side)
}
