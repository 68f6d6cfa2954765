//! `batch --prove`: answers every problem, and keeps a row and the answer for each.
//!
//! When a problem has changed, its row goes and its proof is set aside in `earlier/`. That is what
//! `prove` tries first, and it stays there until the problem is proved again.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use tptp_bce::prove::Schedule;
use tptp_bce::provers::{Prover, Run};

use super::answer::{self, StoredAnswer};
use super::folder::{Folder, move_to};
use super::inputs::{AxiomFiles, Inputs, Problem};
use super::manifest::{Evidence, Experiment, Proving};
use super::outcome::Outcome;
use super::pool::{self, Worker};
use super::prove_command::{self, Kept, ProveCommand};
use super::{Plan, header, installed, table};

/// The table as it was before the latest run that had anything to do.
pub const PREVIOUS: &str = "previous.csv";

#[derive(Default, Serialize, Deserialize)]
pub struct Row {
    pub problem: String,
    pub status: Outcome,
    pub szs: String,
    /// The status in the problem's header.
    pub expected: String,
    pub seconds: f64,
    pub message: String,
    /// Who answered.
    pub prover: String,
    /// How many axioms the proof used.
    pub used: Option<usize>,
    pub confirmed_by: Option<String>,
    pub hash: Option<String>,
}

/// Answers the problems of `plan` as `proving` says. `provers` are those that it comes to. The
/// `schedule` may differ from start to start.
pub fn run(
    plan: &Plan,
    proving: Proving,
    provers: &[Prover],
    schedule: Option<&Path>,
) -> Result<()> {
    schedule.map(Schedule::open).transpose()?;
    provers.iter().try_for_each(installed::check)?;
    let mut options = [proving.options(), vec!["--json".to_owned()]].concat();
    options.extend(schedule.map(|file| format!("--schedule={}", file.display())));
    let command = ProveCommand::new(plan, &options, Kept::All)?.with_time_for_evidence();
    let evidence = proving.evidence;
    let inputs = Inputs::find(&plan.paths, AxiomFiles::Skip)?;
    let (mut folder, mut problems) =
        Folder::open(plan, &inputs, Experiment::Prove(proving), &Row::default())?;
    problems.retain(|problem| problem.is_in(plan.shard));

    let changed = folder.hashes.changed(plan, &problems)?;
    if !changed.is_empty() || !missing(&folder, &problems)?.is_empty() {
        if folder.manifest.finished {
            folder.copy_table_to(PREVIOUS)?;
        }
        installed::note_versions(provers, &mut folder.manifest);
    }
    folder.forget(&changed)?;

    let tasks = missing(&folder, &problems)?;
    tasks.iter().try_for_each(|problem| set_aside(problem, &folder.path))?;
    pool::work_through(folder, &tasks, plan.jobs, |problem, worker| {
        prove(problem, &command, evidence, plan, worker)
    })
}

/// Those of `problems` that have no row.
fn missing<'a>(folder: &Folder, problems: &'a [Problem]) -> Result<Vec<&'a Problem>> {
    let rows: Vec<Row> = table::read(&folder.path)?;
    let done: HashSet<_> = rows.into_iter().map(|row| row.problem).collect();
    Ok(problems.iter().filter(|problem| !done.contains(&problem.name)).collect())
}

fn earlier_proof(problem: &Problem, folder: &Path) -> PathBuf {
    folder.join(format!("earlier/{}.json", problem.name))
}

fn derivation_of(problem: &Problem, folder: &Path) -> PathBuf {
    folder.join("derivations").join(&problem.name)
}

/// Takes away the answer to a `problem` that has no row, and keeps it if it is a proof.
fn set_aside(problem: &Problem, folder: &Path) -> Result<()> {
    // Mostly there is none.
    _ = fs::remove_file(derivation_of(problem, folder));
    let file = folder.join(answer::file_of(&problem.name));
    let taken = match StoredAnswer::read(&file).and_then(StoredAnswer::into_proof) {
        Some(_) => move_to(&file, &earlier_proof(problem, folder)),
        None if file.exists() => fs::remove_file(&file),
        None => Ok(()),
    };
    taken.with_context(|| format!("cannot move {}", file.display()))
}

fn prove(
    problem: &Problem,
    command: &ProveCommand,
    evidence: Evidence,
    plan: &Plan,
    worker: &Worker,
) -> Result<()> {
    let hash = worker.folder.hashes.of(problem);
    let expected = header::status_in_header(&problem.path).unwrap_or_default();
    let earlier = earlier_proof(problem, &worker.folder.path);
    let replay = earlier.exists().then(|| format!("--replay={}", earlier.display()));
    let draft = worker.scratch.join("derivation.p");
    let derivation = evidence.derivation.then(|| format!("--derivation={}", draft.display()));
    let mut run =
        command.run(problem, &Vec::from_iter(replay.into_iter().chain(derivation)), worker)?;
    if draft.exists() {
        let file = derivation_of(problem, &worker.folder.path);
        move_to(&draft, &file).with_context(|| format!("cannot write {}", file.display()))?;
    }

    let answer: Option<StoredAnswer> = serde_json::from_slice(&run.output).ok();
    run.status = answer.as_ref().map(|answer| answer.status.clone());
    let (status, message) = prove_command::outcome(&run, plan);
    let mut row = Row {
        problem: problem.name.clone(),
        status,
        expected,
        seconds: run.time.as_secs_f64(),
        message,
        hash: Some(hash),
        ..Row::default()
    };
    if let Some(answer) = answer {
        keep_answer(problem, &run, worker)?;
        row.enter(answer);
    } else if status == Outcome::Timeout {
        row.szs = "Timeout".to_owned();
    }

    worker.folder.table.append(&row)?;
    if row.used.is_some() {
        // If it stays, it is only replaced later.
        _ = fs::remove_file(earlier);
    }
    Ok(())
}

fn keep_answer(problem: &Problem, run: &Run, worker: &Worker) -> Result<()> {
    let draft = worker.scratch.join("answer.json");
    let file = worker.folder.path.join(answer::file_of(&problem.name));
    let kept = fs::write(&draft, &run.output).and_then(|()| move_to(&draft, &file));
    kept.with_context(|| format!("cannot write {}", file.display()))
}

impl Row {
    fn enter(&mut self, answer: StoredAnswer) {
        if self.status == Outcome::Solved {
            self.message = answer.warnings.join("; ");
        } else {
            let mut attempts = answer.attempts.iter();
            let told =
                attempts.find_map(|it| Some(format!("{}: {}", it.prover, it.message.as_ref()?)));
            self.message = told.unwrap_or_default();

            // The passes settle many selections, whatever state the provers are in.
            let mut on_whole =
                answer.attempts.iter().filter(|it| it.selection.is_none()).peekable();
            if on_whole.peek().is_some() && on_whole.all(|attempt| attempt.has_failed()) {
                self.status = Outcome::Failed;
            }
        }
        self.szs = answer.status;
        self.confirmed_by = answer.confirmed_by;
        self.prover = answer.prover.unwrap_or_default();
        self.used = answer.used.map(|used| used.len());
    }
}
