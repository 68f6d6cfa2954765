//! The runs on one problem, each of which ends in a row.

use anyhow::Result;
use tptp_bce::internal::join;

use super::earlier::Earlier;
use super::prover::Prover;
use super::row::Row;
use super::setup::Setup;
use super::sides::Sides;
use crate::experiment::inputs::Problem;
use crate::experiment::manifest::Limits;
use crate::experiment::outcome::Outcome;
use crate::experiment::pool::Worker;
use crate::experiment::reducer::{Reduction, Status};
use crate::experiment::side::Side;
use crate::experiment::{Plan, header};

/// The runs that share a problem's files, and that have no row yet.
pub struct Task<'run> {
    pub problem: &'run Problem,
    pub pair: Option<u32>,
    pub strategy: Vec<String>,
    pub runs: Vec<(&'run Prover, Side)>,
    /// From an earlier start, beside any prover.
    pub row_of_prove: Option<&'run Row>,
}

impl Task<'_> {
    pub fn run(
        &self,
        plan: &Plan,
        setup: &Setup,
        earlier: &Earlier,
        worker: &Worker,
    ) -> Result<()> {
        let blank = Row {
            problem: self.problem.name.clone(),
            pair: self.pair,
            expected: header::status_in_header(&self.problem.path).unwrap_or_default(),
            hash: Some(worker.folder.hashes.of(self.problem)),
            ..Row::default()
        };
        let mut sides = Sides::new(plan, setup, self.problem, worker);
        let row_of_prove = match (&setup.prove, self.row_of_prove) {
            (None, _) => None,
            (_, Some(row)) => Some(row.clone()),
            (Some(prove), None) => {
                let mut row = Row { side: Side::Prove, ..blank.clone() };
                prove.run(self.problem, plan, worker)?.enter(&mut row, worker);
                Some(row)
            }
        };

        for &(prover, side) in &self.runs {
            let name = prover.name().to_owned();
            // A problem that `prove` skips is skipped on all sides.
            let stands_in = |row: &&Row| side == Side::Prove || row.status == Outcome::Skipped;
            if let Some(row) = row_of_prove.as_ref().filter(stands_in) {
                worker.folder.table.append(&Row { prover: name, side, ..row.clone() })?;
                continue;
            }

            let (file, reduction) = sides.get(side, prover.language)?;
            let strategy = self.strategy_cell(prover);
            let mut row = Row { prover: name, side, strategy, ..before_prover(&blank, reduction) };
            let seconds = plan.limits.seconds - reduction.seconds;
            if row.status == Outcome::Timeout {
                if let Some(copy) = earlier.find(&worker.folder.manifest.root, &row) {
                    row = copy;
                } else if reduction.status == Status::Ok && seconds > 0.0 {
                    let left = Limits { seconds, ..plan.limits };
                    let answer = prover.run(&self.strategy, &file, left, worker)?;
                    answer.naming(self.problem, &file).enter(&mut row, worker);
                }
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

/// The row of a side that `reduction` has made, as it stands if no time is left for a prover.
fn before_prover(blank: &Row, reduction: &Reduction) -> Row {
    Row {
        status: match reduction.status {
            Status::Ok | Status::Timeout => Outcome::Timeout,
            Status::Skipped => Outcome::Skipped,
            _ => Outcome::Failed,
        },
        seconds: reduction.seconds,
        seconds_preprocess: reduction.seconds,
        seconds_cpu: Some(reduction.seconds_cpu),
        clauses: reduction.stats.as_ref().map(|stats| stats.clauses_out),
        message: reduction.message.clone(),
        ..blank.clone()
    }
}
