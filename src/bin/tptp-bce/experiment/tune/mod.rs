//! `tune`: tries slices on problems, and builds a schedule from what they solve.
//!
//! The method is that of Bártek, Chvalovský and Suda, *Regularization in Spider-Style Strategy
//! Discovery and Schedule Construction* (IJCAR 2024). The [`explorer`] tries random methods on problems
//! that are still hard, and runs those with most [`promise`] on all.
//! The [`greedy`] choice then adds, again and again,
//! the slice that solves most new problems a second. All that either knows is in the [`results`].

mod explorer;
mod greedy;
mod known;
mod promise;
mod results;
mod row;
mod spaces;
mod summary;

use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use anyhow::{Result, bail, ensure};
use tptp_bce::internal::{Slice, Time, Trial};
use tptp_bce::prove::Schedule;
use tptp_bce::provers::Prover;

use self::explorer::{Explorer, Job};
use self::results::Results;
use self::row::AttemptRow;
pub use self::spaces::{OwnSpace, Spaces};
use super::folder::Folder;
use super::inputs::{AxiomFiles, Inputs, Problem};
use super::manifest::{Experiment, Manifest, Proving};
use super::outcome::Outcome;
use super::pool::{self, Worker};
use super::prove_command::{self, Kept, ProveCommand};
use super::{Plan, header, installed, table};

/// What a search for strategies is told beside its plan.
pub struct Search {
    /// Each as `--prover` names it. With none, those that are installed are used.
    pub named: Vec<String>,
    pub provers: Vec<Prover>,
    pub spaces: Spaces,
    /// The wall-clock time of all starts together.
    pub budget: Duration,
}

/// Fills the folder of `plan` with attempts, until the budget is spent.
pub fn explore(plan: &Plan, search: Search) -> Result<()> {
    search.provers.iter().try_for_each(installed::check)?;
    let options = Proving { provers: search.named, ..Proving::default() }.options();
    let command = ProveCommand::new(plan, &options, Kept::All)?;
    let inputs = Inputs::find(&plan.paths, AxiomFiles::Skip)?;
    let (mut folder, problems) =
        Folder::open(plan, &inputs, Experiment::Tune, &AttemptRow::default())?;
    folder.forget(&folder.hashes.changed(plan, &problems)?)?;
    installed::note_versions(&search.provers, &mut folder.manifest);

    let rows: Vec<AttemptRow> = table::read(&folder.path)?;
    let spent = Duration::from_secs_f64(rows.iter().map(|row| row.cost).sum());
    let time = search.budget.saturating_sub(spent);
    let hashes = Vec::from_iter(problems.iter().map(|problem| folder.hashes.of(problem)));
    let explorer =
        Mutex::new(Explorer::new(plan, &problems, &search.provers, search.spaces, rows)?);
    let explorer = || explorer.lock().unwrap_or_else(PoisonError::into_inner);

    let started = Instant::now();
    pool::work(folder, plan.jobs, time.as_secs_f64().ceil() as u64, |worker, progress| {
        while started.elapsed() < time {
            let Some(job) = explorer().next() else { break };
            let problem = &problems[job.problem.0];
            let hash = Some(hashes[job.problem.0].clone());
            let row = AttemptRow { hash, ..attempt(&job, problem, &command, plan, worker)? };
            worker.folder.table.append(&row)?;
            explorer().learn(job, row)?;
            progress.set_position(started.elapsed().as_secs());
        }
        Ok(())
    })
}

fn attempt(
    job: &Job,
    problem: &Problem,
    command: &ProveCommand,
    plan: &Plan,
    worker: &Worker,
) -> Result<AttemptRow> {
    let slice =
        Slice { time: Time::Fixed(Duration::from_secs_f64(job.limit)), method: job.method.clone() };
    let run = command.run(problem, &[format!("--slice={slice}")], worker)?;
    let mut row = AttemptRow {
        problem: problem.name.clone(),
        expected: header::status_in_header(&problem.path).unwrap_or_default(),
        method: job.method.to_string(),
        role: job.role,
        limit: job.limit,
        seconds: run.time.as_secs_f64(),
        cost: run.time.as_secs_f64() / plan.jobs.get() as f64,
        ..AttemptRow::default()
    };

    let Ok(Trial { class, status, message, seconds }) = serde_json::from_slice(&run.output) else {
        (row.status, row.message) = prove_command::outcome(&run, plan);
        return Ok(row);
    };
    row.status = match status.as_str() {
        "Timeout" => Outcome::Timeout,
        "GaveUp" => Outcome::Unknown,
        "Error" => Outcome::Failed,
        _ => Outcome::Solved,
    };
    Ok(AttemptRow { class, szs: status, message: message.unwrap_or_default(), seconds, ..row })
}

/// The schedule that the attempts in `folders` give, and what to tell of it.
pub fn build(folders: &[PathBuf]) -> Result<(Schedule, String)> {
    let mut results = Results::default();
    let mut horizon = f64::INFINITY;
    for folder in folders {
        let Manifest { settings, .. } = Manifest::read(folder)?;
        if settings.experiment != Experiment::Tune {
            bail!("{} is not a folder of `tune`", folder.display());
        }
        horizon = horizon.min(settings.limits.seconds);
        table::read(folder)?.into_iter().try_for_each(|row| results.add(row))?;
    }

    let fits = greedy::fit_all(&results, horizon);
    ensure!(
        !fits.is_empty(),
        "the attempts are too few to build a schedule from: a class needs {} problems that could be \
         read, and one that a prover has solved; give more problems, or a larger --budget",
        results::FEWEST_PROBLEMS
    );
    let text = summary::text(&results, &fits, horizon)?;
    Ok((Schedule { tables: fits.into_iter().map(|fit| fit.table).collect() }, text))
}
