//! What each method has solved, and how fast.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use anyhow::{Result, anyhow};
use tptp_bce::internal::{Class, DEFAULT, Method, PASSES_ALONE, PORTFOLIO};
use tptp_bce::provers::Verdict;

use super::row::{AttemptRow, Role};
use crate::experiment::hash;
use crate::experiment::outcome::Outcome;

/// A class of fewer problems gets no table of its own.
pub const FEWEST_PROBLEMS: usize = 5;

/// Into how many parts the problems are split for cross-validation.
pub const FOLDS: u64 = 5;

/// About the seconds that an attempt costs besides its own, to start and to read the problem.
const TIME_TO_START: f64 = 0.01;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ProblemId(pub usize);

#[derive(Default)]
pub struct ProblemRecord {
    pub name: String,
    /// There is none until it has been read.
    pub class: Option<Class>,
    /// That of its header, or else the first that was found.
    pub verdict: Option<Verdict>,
    pub fold: u64,
    pub solutions: Vec<Solution>,
    pub attempts: usize,
    /// The seconds that probes and tests on it have taken.
    pub in_probes: f64,
    pub in_tests: f64,
}

/// That some method has solved a problem.
pub struct Solution {
    pub prover: String,
    pub seconds: f64,
    /// Whether the method is the prover's portfolio or default on the problem as it is.
    pub is_of_own_strategy: bool,
}

/// One attempt.
#[derive(Clone, Copy)]
pub struct Try {
    pub limit: f64,
    pub seconds: f64,
    pub outcome: Outcome,
}

pub struct MethodRecord {
    pub method: Method,
    /// The longest attempt on each problem.
    pub tries: BTreeMap<ProblemId, Try>,
    /// The problem of its probe, if it was drawn at random.
    pub found_on: Option<ProblemId>,
    /// A problem on which it has contradicted a header or another method. It is then never used.
    pub wrong_on: Option<ProblemId>,
}

#[derive(Default)]
pub struct Results {
    pub problems: Vec<ProblemRecord>,
    problem_ids: HashMap<String, ProblemId>,
    /// By its text, so that their order does not depend on that of the rows.
    pub methods: BTreeMap<String, MethodRecord>,
}

/// Versions of one problem, such as SEU140+1 and SEU140+2, are a family, and so are the theorems of
/// one Mizar article.
fn family(name: &str) -> &str {
    let file = name.rsplit('/').next().unwrap_or(name);
    match file.as_bytes() {
        [b'A'..=b'Z', b'A'..=b'Z', b'A'..=b'Z', b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', ..] => {
            &file[..6]
        }
        _ => file.split("__").next().unwrap_or(file),
    }
}

impl Results {
    /// The problem called `name`, which is added if it is new.
    pub fn problem(&mut self, name: &str) -> ProblemId {
        *self.problem_ids.entry(name.into()).or_insert_with(|| {
            let fold = hash::of_bytes(family(name).as_bytes()) % FOLDS;
            self.problems.push(ProblemRecord {
                name: name.into(),
                fold,
                ..ProblemRecord::default()
            });
            ProblemId(self.problems.len() - 1)
        })
    }

    pub fn add(&mut self, row: AttemptRow) -> Result<()> {
        let method =
            row.method.parse().map_err(|cause| anyhow!("in a row of {}: {cause}", row.problem))?;
        let id = self.problem(&row.problem);
        let problem = &mut self.problems[id.0];
        let verdict = Verdict::of(&row.szs);
        problem.class = problem.class.or(row.class.parse().ok());
        problem.verdict = Verdict::of(&row.expected).or(problem.verdict).or(verdict);

        let new =
            || MethodRecord { method, tries: BTreeMap::new(), found_on: None, wrong_on: None };
        let record = self.methods.entry(row.method).or_insert_with(new);
        record.found_on = record.found_on.or((row.role == Role::Probe).then_some(id));
        if verdict.is_some() && verdict != problem.verdict {
            record.wrong_on = Some(id);
        }

        let this = Try { limit: row.limit, seconds: row.seconds, outcome: row.status };
        if this.is_solved() && record.time_on(id).is_none() {
            let Method { prover, .. } = &record.method;
            let own = [PORTFOLIO, DEFAULT].map(|strategy| Method::plain(prover, strategy));
            let is_of_own_strategy = own.contains(&record.method) || prover == PASSES_ALONE;
            let solution =
                Solution { prover: prover.clone(), seconds: row.seconds, is_of_own_strategy };
            problem.solutions.push(solution);
        }
        problem.attempts += 1;
        match row.role {
            Role::Known => {}
            Role::Probe => problem.in_probes += row.seconds + TIME_TO_START,
            Role::Test => problem.in_tests += row.seconds + TIME_TO_START,
        }

        let best = record.tries.entry(id).or_insert(this);
        if !best.is_solved() && (this.is_solved() || this.limit > best.limit) {
            *best = this;
        }
        Ok(())
    }

    pub fn record(&self, method: &Method) -> Option<&MethodRecord> {
        self.methods.get(&method.to_string())
    }

    pub fn is_satisfiable(&self, ProblemId(id): ProblemId) -> bool {
        self.problems[id].verdict == Some(Verdict::Satisfiable)
    }

    /// The problems that the table of `class` is for, in the order of their names.
    pub fn members(&self, class: Class) -> Vec<ProblemId> {
        let is_member = |&id: &ProblemId| match (class, self.problems[id.0].class) {
            (Class::Satisfiable, Some(own)) => own.has_finite_models() && self.is_satisfiable(id),
            (_, own) => own == Some(class),
        };
        let mut members = Vec::from_iter((0..self.problems.len()).map(ProblemId).filter(is_member));
        members.sort_by_key(|id| &self.problems[id.0].name);
        members
    }

    /// Those that have enough problems.
    pub fn classes(&self) -> Vec<Class> {
        let classes = self.problems.iter().filter_map(|problem| problem.class);
        let classes: BTreeSet<_> = classes.chain([Class::Satisfiable]).collect();
        classes.into_iter().filter(|&class| self.members(class).len() >= FEWEST_PROBLEMS).collect()
    }

    /// The solutions of `problem` by `prover`.
    pub fn solvers(&self, problem: ProblemId, prover: &str) -> impl Iterator<Item = &Solution> {
        self.problems[problem.0].solutions.iter().filter(move |it| it.prover == prover)
    }

    /// The provers that have solved any of `problems`.
    pub fn provers_on(&self, problems: &[ProblemId]) -> Vec<&str> {
        let solutions = problems.iter().flat_map(|problem| &self.problems[problem.0].solutions);
        let provers = solutions.map(|solution| solution.prover.as_str());
        BTreeSet::from_iter(provers.filter(|&prover| prover != PASSES_ALONE)).into_iter().collect()
    }
}

impl Try {
    pub fn is_solved(&self) -> bool {
        self.outcome == Outcome::Solved
    }
}

impl MethodRecord {
    /// How long it took to solve `problem`, if it has. What was not tried counts as not solved.
    pub fn time_on(&self, problem: ProblemId) -> Option<f64> {
        self.tries.get(&problem).filter(|it| it.is_solved()).map(|it| it.seconds)
    }

    pub fn solves(&self, problem: ProblemId, seconds: f64) -> bool {
        self.time_on(problem).is_some_and(|needed| needed <= seconds)
    }

    /// Whether an attempt on `problem` with so long a `limit` would tell nothing new.
    pub fn has_tried(&self, problem: ProblemId, limit: f64) -> bool {
        let tells = |it: &Try| it.outcome != Outcome::Timeout || it.limit >= 0.8 * limit;
        self.tries.get(&problem).is_some_and(tells)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn versions_of_a_problem_and_theorems_of_an_article_are_families() {
        let names = ["SEU/SEU140+1.p", "SEU140^2.p", "chainy/xboole_1__t12_xboole_1.p", "own.p"];
        assert_eq!(names.map(family), ["SEU140", "SEU140", "xboole_1", "own.p"]);
    }
}
