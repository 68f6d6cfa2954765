//! `compare`: runs provers on each problem with and without the chosen passes.
//!
//! As in the paper, the time limit is for the whole pipe: a side's prover gets what is left after
//! that side was made. The clause form pays for clausification, the reduced side for elimination
//! too, and the original for nothing.

mod earlier;
mod header;
mod portfolio;
mod presets;
mod prover;
pub mod row;
mod shuffle;
mod sides;

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use tptp_bce::internal::join;

use self::earlier::Earlier;
pub use self::portfolio::Portfolio;
pub use self::presets::Language;
pub use self::prover::{Choice, Prover};
use self::row::{Outcome, Row, Side};
use self::sides::Sides;
use super::folder::Folder;
use super::inputs::{Inputs, Problem};
use super::manifest::{Baseline, Comparison, Experiment, Limits};
use super::pool::{self, Worker};
use super::reducer::Status;
use super::{Plan, table};

/// What `compare` is told beside the [`Plan`].
pub struct Setup {
    pub provers: Vec<Prover>,
    pub baseline: Baseline,
    pub control: bool,
    pub seed: u64,
    pub portfolio: Option<Portfolio>,
    pub baseline_from: Option<PathBuf>,
}

/// The runs that share a problem's files, and that have no row yet.
struct Task<'run> {
    problem: &'run Problem,
    pair: Option<u32>,
    strategy: Vec<String>,
    runs: Vec<(&'run Prover, Side)>,
}

pub fn run(plan: &Plan, setup: &Setup) -> Result<()> {
    setup.check()?;
    let inputs = Inputs::find(&plan.paths)?;
    let comparison = setup.comparison(&inputs.named_below(&inputs.root())?);
    let earlier = match &setup.baseline_from {
        Some(folder) => Earlier::read(folder, &comparison, plan)?,
        None => Earlier::default(),
    };
    let sides = comparison.sides();
    let experiment = Experiment::Compare(comparison);
    let (folder, problems) = Folder::open(plan, &inputs, experiment, &Row::default())?;
    let tasks = setup.tasks(plan, &problems, &sides, &table::read(&folder.path)?);
    pool::work_through(folder, &tasks, plan.jobs, |task, worker| {
        task.run(plan, setup, &earlier, worker)
    })
}

impl Setup {
    fn check(&self) -> Result<()> {
        ensure!(
            self.portfolio.is_none() || self.provers.len() == 1,
            "--portfolio takes one --prover, the one whose options it lists"
        );
        let mut names = HashSet::new();
        for prover in &self.provers {
            let name = prover.name();
            ensure!(names.insert(name), "two provers are named {name}");
            prover.check_installed()?;
        }
        Ok(())
    }

    fn comparison(&self, problems: &[Problem]) -> Comparison {
        Comparison {
            provers: self.provers.iter().map(|prover| prover.command.to_string()).collect(),
            baseline: self.baseline,
            control: self.control,
            seed: self.seed,
            portfolio: self.portfolio.as_ref().map(|it| it.sampling(problems)),
        }
    }

    fn tasks<'a>(
        &'a self,
        plan: &Plan,
        problems: &'a [Problem],
        sides: &[Side],
        rows: &[Row],
    ) -> Vec<Task<'a>> {
        let done: HashSet<_> =
            rows.iter().map(|row| (&row.problem, row.pair, &*row.prover, row.side)).collect();
        let task = |problem: &'a Problem, pair, strategy| {
            let provers = self.provers.iter();
            let runs: Vec<_> = provers
                .flat_map(|prover| sides.iter().map(move |&side| (prover, side)))
                .filter(|(prover, side)| {
                    !done.contains(&(&problem.name, pair, prover.name(), *side))
                })
                .collect();
            (!runs.is_empty()).then_some(Task { problem, pair, strategy, runs })
        };
        match &self.portfolio {
            None => (problems.iter().filter(|problem| problem.is_in(plan.shard)))
                .filter_map(|problem| task(problem, None, Vec::new()))
                .collect(),
            Some(portfolio) => (1..=portfolio.pairs)
                .filter(|pair| plan.shard.is_none_or(|it| it.holds(&pair.to_le_bytes())))
                .filter_map(|pair| {
                    let (problem, strategy) = portfolio.draw(self.seed, pair, problems);
                    task(problem, Some(pair), strategy)
                })
                .collect(),
        }
    }
}

impl Task<'_> {
    fn run(&self, plan: &Plan, setup: &Setup, earlier: &Earlier, worker: &Worker) -> Result<()> {
        let limits = plan.limits;
        let expected = header::status_in_header(&self.problem.path).unwrap_or_default();
        let mut sides = Sides::new(plan, setup, self.problem, worker);
        for &(prover, side) in &self.runs {
            let (file, reduction) = sides.get(side, prover.language)?;
            let mut row = Row {
                problem: self.problem.name.clone(),
                prover: prover.name().to_owned(),
                pair: self.pair,
                side,
                status: Outcome::Timeout,
                szs: String::new(),
                expected: expected.clone(),
                seconds: reduction.seconds,
                seconds_preprocess: reduction.seconds,
                clauses: reduction.stats.as_ref().map(|stats| stats.clauses_out),
                strategy: self.strategy_cell(prover),
                message: reduction.message.clone(),
            };
            let seconds = limits.seconds - reduction.seconds;
            if reduction.status == Status::Skipped {
                row.status = Outcome::Skipped;
            } else if !matches!(reduction.status, Status::Ok | Status::Timeout) {
                row.status = Outcome::Failed;
            } else if let Some(copy) = earlier.find(&worker.folder.manifest.root, &row) {
                row = copy;
            } else if reduction.status == Status::Ok && seconds > 0.0 {
                let left = Limits { seconds, ..limits };
                let answer = prover.run(&self.strategy, &file, left, worker)?;
                if let Some(file) = row.transcript() {
                    keep(&answer.run.output, &worker.folder.path.join(file));
                }
                row.status = answer.outcome;
                row.szs = answer.run.status.unwrap_or_default();
                row.message = answer.message;
                row.seconds += answer.run.time.as_secs_f64();
            }
            worker.folder.table.append(&row)?;
        }
        Ok(())
    }

    /// The name comes first because a spreadsheet takes a cell that starts with `-` for a formula.
    fn strategy_cell(&self, prover: &Prover) -> String {
        match self.pair {
            Some(_) => format!("{} {}", prover.name(), join(&self.strategy)),
            None => String::new(),
        }
    }
}

/// Writes a prover's `output` to `path`. The run's row is of use even if that fails.
fn keep(output: &[u8], path: &Path) {
    let folder = path.parent().unwrap_or(path);
    if let Err(error) = fs::create_dir_all(folder).and_then(|()| fs::write(path, output)) {
        log::warn!("cannot write {}: {error}", path.display());
    }
}
