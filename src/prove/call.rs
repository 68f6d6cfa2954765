//! One start of a prover on a file of ours.

use std::io;
use std::path::Path;
use std::time::Duration;

use super::given::Given;
use super::task::Task;
use crate::driver::{Asked, Limits, Prover, Request, Run, Supervisor, System};

/// More than any proof or model takes, in bytes.
const LONGEST_OUTPUT: usize = 64 << 20;

/// A prover that has given its verdict gets at most this long past its time, to print the proof.
const LONGEST_OVERTIME: Duration = Duration::from_secs(1);

pub(super) struct Call<'a> {
    pub task: &'a Task<'a>,
    pub prover: &'a Prover,
    pub system: System,
    /// The options that say how to search.
    pub strategy: &'a str,
    pub given: &'a Given,
    /// The file that holds what it is given.
    pub path: &'a Path,
    /// What it is to answer, if that has a question.
    pub asked: Asked<'a>,
    pub time: Duration,
}

impl Call<'_> {
    pub fn options(&self) -> Vec<String> {
        self.system.options(Request {
            strategy: self.strategy,
            time: self.time,
            language: self.task.language(),
            syntax: self.given.syntax,
            asked: self.given.has_question.then_some(self.asked),
        })
    }

    pub fn run(&self, supervisor: &Supervisor) -> io::Result<Run> {
        let Self { task, time, .. } = *self;
        let limits = Limits {
            time,
            memory: task.settings.memory_limit,
            output: Some(LONGEST_OUTPUT),
            overtime: (task.time_left().saturating_sub(time) / 2).min(LONGEST_OVERTIME),
        };
        let run = self.prover.run(&self.options(), self.path, limits, supervisor)?;
        Ok(run.without_folder_of(self.path))
    }
}
