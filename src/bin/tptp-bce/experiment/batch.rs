//! `batch`: reduces every problem, and keeps a row for each.
//!
//! A problem is done when its row is in the table. Its files are in place before that, so a row
//! never names a file that is missing, and a problem without a row is simply done again.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use tptp_bce::{Format, Stats};

use super::folder::{Folder, move_to};
use super::inputs::{AxiomFiles, Inputs, Problem, is_axiom_file};
use super::manifest::Experiment;
use super::pool::{self, Worker};
use super::reducer::{Reducer, Status};
use super::{Plan, table};

/// What is kept of each problem beside its row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keep {
    Files,
    Nothing,
}

/// The columns before those of `--stats`.
#[derive(Default, Serialize, Deserialize)]
struct StatusColumns {
    problem: String,
    status: Status,
    message: String,
    seconds: f64,
}

/// The column after them.
#[derive(Default, Serialize)]
struct Version {
    hash: Option<String>,
}

#[derive(Serialize)]
struct BatchRow {
    #[serde(flatten)]
    outcome: StatusColumns,
    #[serde(flatten)]
    stats: Option<Stats>,
    hash: String,
}

pub fn run(plan: &Plan, keep: Keep) -> Result<()> {
    let reducer = Reducer::new(plan, plan.options.clone())?;
    let inputs = Inputs::find(&plan.paths, AxiomFiles::Take)?;
    let experiment = Experiment::Batch { stats_only: keep == Keep::Nothing };
    let columns = (StatusColumns::default(), Stats::default(), Version::default());
    let (mut folder, mut problems) = Folder::open(plan, &inputs, experiment, &columns)?;
    let changed = folder.hashes.changed(plan, &problems)?;
    folder.forget(&changed)?;

    let done: Vec<StatusColumns> = table::read(&folder.path)?;
    let done: HashSet<_> = done.into_iter().map(|row| row.problem).collect();
    problems.retain(|problem| problem.is_in(plan.shard) && !done.contains(&problem.name));
    if keep == Keep::Files {
        problems.iter().for_each(|problem| remove_files(problem, plan.format, &folder));
        warn_of_axiom_files(&problems);
    }
    pool::work_through(folder, &problems, plan.jobs, |problem, worker| {
        reduce(problem, keep, plan.format, &reducer, worker)
    })
}

fn warn_of_axiom_files(problems: &[Problem]) {
    if let Some(first) = problems.iter().find(|problem| is_axiom_file(problem.name.as_bytes())) {
        log::warn!(
            "each .ax file, such as {}, is reduced as a problem of its own; a problem must not \
             include the result, which lacks axioms",
            first.name
        );
    }
}

/// Removes what an earlier version of a `problem` that has no row has left.
fn remove_files(problem: &Problem, format: Format, folder: &Folder) {
    for Files { reduced, log } in [format, Format::Clauses].map(|it| Files::of(&problem.name, it)) {
        // Mostly there are none.
        _ = fs::remove_file(folder.path.join(reduced));
        _ = fs::remove_file(folder.path.join(log));
    }
}

fn reduce(
    problem: &Problem,
    keep: Keep,
    format: Format,
    reducer: &Reducer,
    worker: &Worker,
) -> Result<()> {
    let hash = worker.folder.hashes.of(problem);
    let draft = |name| (keep == Keep::Files).then(|| worker.scratch.join(name));
    let output = draft("reduced");
    let log = draft("eliminated");
    let reduction = reducer.run(&problem.path, output.as_deref(), log.as_deref(), worker)?;

    if let (Status::Ok, Some(output), Some(log)) = (reduction.status, output, log) {
        let files =
            Files::of(&problem.name, if reduction.is_copy() { Format::Clauses } else { format });
        for (draft, name) in [(output, files.reduced), (log, files.log)] {
            let path = worker.folder.path.join(name);
            move_to(&draft, &path).with_context(|| format!("cannot write {}", path.display()))?;
        }
    }
    worker.folder.table.append(&BatchRow {
        outcome: StatusColumns {
            problem: problem.name.clone(),
            status: reduction.status,
            message: reduction.message,
            seconds: reduction.seconds,
        },
        stats: reduction.stats,
        hash,
    })
}

/// Where the files of a problem are, below the results folder.
pub struct Files {
    pub reduced: PathBuf,
    pub log: PathBuf,
}

impl Files {
    pub fn of(name: &str, format: Format) -> Self {
        // An output is plain text, so it must not end in `.gz`; and with that cut off, `a.p.gz`
        // would overwrite `a.p`. Every name that holds `.gz` is lengthened, so no two names meet.
        let as_tptp = match name.rsplit('/').next() {
            Some(file) if file.contains(".gz") => format!("{name}.p"),
            _ => name.to_owned(),
        };
        let reduced = match format {
            Format::Smtlib => format!("{name}.smt2"),
            _ => as_tptp.clone(),
        };
        Self {
            reduced: Path::new("reduced").join(reduced),
            log: Path::new("eliminated").join(as_tptp),
        }
    }
}
