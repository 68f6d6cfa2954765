//! Works through the tasks of a run on several threads, and ends the run.

use std::fs;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressStyle};
use tptp_bce::provers::Supervisor;

use super::folder::Folder;
use super::machine;
use crate::interrupt;

/// What a task may use.
pub struct Worker<'run> {
    pub folder: &'run Folder,
    pub supervisor: &'run Supervisor,
    /// This worker's own folder, on the file system of the results.
    pub scratch: PathBuf,
}

/// Does every task, then finishes the folder. A task's error ends the run, so a task turns
/// whatever is only its problem's fault into a row. After a signal this does not return.
pub fn work_through<Task: Sync>(
    folder: Folder,
    tasks: &[Task],
    jobs: NonZeroUsize,
    do_task: impl Fn(&Task, &Worker) -> Result<()> + Sync,
) -> Result<()> {
    let next = AtomicUsize::new(0);
    work(folder, jobs, tasks.len() as u64, |worker, progress| {
        while let Some(task) = tasks.get(next.fetch_add(1, Ordering::Relaxed)) {
            do_task(task, worker)?;
            progress.inc(1);
        }
        Ok(())
    })
}

/// The same for workers that each run `job` once, and that together move a bar of so many `steps`.
pub fn work(
    mut folder: Folder,
    jobs: NonZeroUsize,
    steps: u64,
    job: impl Fn(&Worker, &ProgressBar) -> Result<()> + Sync,
) -> Result<()> {
    if steps > 0 {
        folder.manifest.machines.insert(format!("{}; --jobs {jobs}", machine::describe()));
    }
    folder.begin()?;
    let supervisor = Supervisor::default();
    let progress = progress_bar(steps)?;
    let _halting = interrupt::on_signal({
        let supervisor = supervisor.clone();
        let progress = progress.clone();
        move || {
            supervisor.halt();
            progress.finish_and_clear();
            log::warn!("interrupted; the same command resumes the run");
        }
    });
    let first_error = OnceLock::new();
    let fail = |error: anyhow::Error| {
        first_error.get_or_init(|| error);
        supervisor.halt();
    };
    let take_tasks = |number: usize| {
        let worker = Worker {
            folder: &folder,
            supervisor: &supervisor,
            scratch: folder.scratch.path().join(number.to_string()),
        };
        fs::create_dir(&worker.scratch)
            .with_context(|| format!("cannot make {}", worker.scratch.display()))?;
        job(&worker, &progress)
    };
    thread::scope(|scope| {
        for number in 0..jobs.get().min(steps as usize) {
            let job = move || take_tasks(number).unwrap_or_else(fail);
            if let Err(error) = thread::Builder::new().spawn_scoped(scope, job) {
                return fail(anyhow::Error::new(error).context("cannot start that many --jobs"));
            }
        }
    });
    progress.finish_and_clear();

    match first_error.into_inner() {
        Some(error) => Err(error),
        None => folder.finish(),
    }
}

/// Draws only if standard error is a terminal, and not under `-q`.
fn progress_bar(steps: u64) -> Result<ProgressBar> {
    if !log::log_enabled!(log::Level::Warn) {
        return Ok(ProgressBar::hidden());
    }
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len}, about {eta} left")?;
    let bar = ProgressBar::new(steps).with_style(style);
    bar.tick();
    Ok(bar)
}
