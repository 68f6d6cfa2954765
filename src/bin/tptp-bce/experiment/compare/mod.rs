//! `compare`: runs provers on each problem with and without the chosen passes.
//!
//! As in the paper, the time limit is for the whole pipe: a side's prover gets what is left after
//! that side was made. The clause form pays for clausification, the reduced side for elimination
//! too, and the original for nothing.

mod earlier;
mod portfolio;
mod prove;
mod prover;
pub mod row;
mod setup;
mod shuffle;
mod sides;
mod task;

use std::collections::{HashMap, HashSet};

use anyhow::Result;

use self::earlier::Earlier;
pub use self::portfolio::Portfolio;
pub use self::prove::Prove;
pub use self::prover::Choice;
use self::row::Row;
pub use self::setup::Setup;
use self::task::Task;
use super::folder::Folder;
use super::inputs::{AxiomFiles, Inputs, Problem};
use super::manifest::Experiment;
use super::side::Side;
use super::{Plan, pool, table};

pub fn run(plan: &Plan, setup: &Setup) -> Result<()> {
    setup.check()?;
    let axiom_files = if setup.prove.is_some() { AxiomFiles::Skip } else { AxiomFiles::Take };
    let inputs = Inputs::find(&plan.paths, axiom_files)?;
    let comparison = setup.comparison(&inputs.named_below(&inputs.root())?);
    let earlier = match &setup.baseline_from {
        Some(folder) => Earlier::read(folder, &comparison, plan)?,
        None => Earlier::default(),
    };
    let sides = comparison.sides();
    let experiment = Experiment::Compare(comparison);
    let (mut folder, problems) = Folder::open(plan, &inputs, experiment, &Row::default())?;
    folder.forget(&folder.hashes.changed(plan, &problems)?)?;

    let rows = table::read(&folder.path)?;
    let tasks = tasks(plan, setup, &problems, &sides, &rows);
    if !tasks.is_empty() {
        for (name, version) in setup.versions() {
            folder.manifest.note_version(name, version);
        }
    }
    pool::work_through(folder, &tasks, plan.jobs, |task, worker| {
        task.run(plan, setup, &earlier, worker)
    })
}

/// The runs on `sides` that are not among the `rows` yet.
fn tasks<'a>(
    plan: &Plan,
    setup: &'a Setup,
    problems: &'a [Problem],
    sides: &[Side],
    rows: &'a [Row],
) -> Vec<Task<'a>> {
    let done: HashSet<_> =
        rows.iter().map(|row| (&row.problem, row.pair, row.prover.as_str(), row.side)).collect();
    let of_prove = rows.iter().filter(|row| row.side == Side::Prove);
    let of_prove: HashMap<_, _> = of_prove.map(|row| (&row.problem, row)).collect();

    let task = |problem: &'a Problem, pair, strategy| {
        let provers = setup.provers.iter();
        let runs: Vec<_> = provers
            .flat_map(|prover| sides.iter().map(move |&side| (prover, side)))
            .filter(|(prover, side)| !done.contains(&(&problem.name, pair, prover.name(), *side)))
            .collect();
        let row_of_prove = of_prove.get(&problem.name).copied();
        (!runs.is_empty()).then_some(Task { problem, pair, strategy, runs, row_of_prove })
    };
    match &setup.portfolio {
        None => (problems.iter().filter(|problem| problem.is_in(plan.shard)))
            .filter_map(|problem| task(problem, None, Vec::new()))
            .collect(),
        Some(portfolio) => (1..=portfolio.pairs)
            .filter(|pair| plan.shard.is_none_or(|it| it.holds(&pair.to_le_bytes())))
            .filter_map(|pair| {
                let (problem, strategy) = portfolio.draw(setup.seed, pair, problems);
                task(problem, Some(pair), strategy)
            })
            .collect(),
    }
}
