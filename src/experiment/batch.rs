//! `batch`: reduces every problem, and keeps a row for each.
//!
//! A problem is done when its row is in the table. Its files are in place before that, so a row
//! never names a file that is missing, and a problem without a row is simply done again.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use tptp_bce::Stats;

use super::folder::Folder;
use super::inputs::{Inputs, Problem};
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
struct Outcome {
    problem: String,
    status: Status,
    message: String,
    seconds: f64,
}

#[derive(Serialize)]
struct Row {
    #[serde(flatten)]
    outcome: Outcome,
    #[serde(flatten)]
    stats: Option<Stats>,
}

pub fn run(plan: &Plan, keep: Keep) -> Result<()> {
    let reducer = Reducer::new(&plan.options, plan.limits)?;
    let inputs = Inputs::find(&plan.paths)?;
    let experiment = Experiment::Batch { stats_only: keep == Keep::Nothing };
    let columns = (Outcome::default(), Stats::default());
    let (folder, mut problems) = Folder::open(plan, &inputs, experiment, &columns)?;
    let done: Vec<Outcome> = table::read(&folder.path)?;
    let done: HashSet<_> = done.into_iter().map(|row| row.problem).collect();
    problems.retain(|problem| problem.is_in(plan.shard) && !done.contains(&problem.name));
    pool::work_through(folder, &problems, plan.jobs, |problem, worker| {
        reduce(problem, keep, &reducer, worker)
    })
}

fn reduce(problem: &Problem, keep: Keep, reducer: &Reducer, worker: &Worker) -> Result<()> {
    // Each draft is named after the subfolder that it is bound for.
    let drafts = ["reduced", "eliminated"].map(|name| worker.scratch.join(name));
    let outputs = match keep {
        Keep::Files => &[("--output", &*drafts[0]), ("--eliminated", &*drafts[1])][..],
        Keep::Nothing => &[],
    };
    let reduction = reducer.run(&problem.path, outputs, worker)?;
    if reduction.status == Status::Ok {
        for (_, draft) in outputs {
            let subfolder = worker.folder.path.join(draft.file_name().unwrap_or_default());
            let path = subfolder.join(output_name(&problem.name));
            move_to(draft, &path).with_context(|| format!("cannot write {}", path.display()))?;
        }
    }
    worker.folder.table.append(&Row {
        outcome: Outcome {
            problem: problem.name.clone(),
            status: reduction.status,
            message: reduction.message,
            seconds: reduction.seconds,
        },
        stats: reduction.stats,
    })
}

/// An output is plain text, so it must not end in `.gz`; and with that cut off, `a.p.gz` would
/// overwrite `a.p`. Every name that holds `.gz` is lengthened, so no two names meet.
fn output_name(name: &str) -> PathBuf {
    match name.rsplit('/').next() {
        Some(file) if file.contains(".gz") => format!("{name}.p").into(),
        _ => name.into(),
    }
}

fn move_to(draft: &Path, path: &Path) -> std::io::Result<()> {
    fs::rename(draft, path).or_else(|error| {
        fs::create_dir_all(path.parent().ok_or(error)?)?;
        fs::rename(draft, path)
    })
}
