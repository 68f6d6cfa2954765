//! Reduces one problem in a child process of this program, and says how that ended.

use std::ffi::OsString;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use tptp_bce::Stats;

use super::os;
use super::pool::Worker;
use super::process::Limits;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    #[default]
    Ok,
    Refused,
    Timeout,
    Memory,
    Crashed,
}

pub struct Reduction {
    pub status: Status,
    /// Why the status is not `Ok`. It never starts with text from the problem.
    pub message: String,
    pub seconds: f64,
    /// Present exactly when the status is `Ok`.
    pub stats: Option<Stats>,
}

pub struct Reducer<'plan> {
    program: PathBuf,
    options: &'plan [OsString],
    limits: Limits,
}

impl<'plan> Reducer<'plan> {
    pub fn new(options: &'plan [OsString], limits: Limits) -> Result<Self> {
        Ok(Self {
            program: std::env::current_exe().context("cannot find this program's own file")?,
            options,
            limits,
        })
    }

    /// Reduces `problem`. Each of `outputs` is an option of the main command and the file for it.
    pub fn run(
        &self,
        problem: &Path,
        outputs: &[(&str, &Path)],
        worker: &Worker,
    ) -> Result<Reduction> {
        let stats = worker.scratch.join("stats.json");
        let errors = worker.scratch.join("errors");
        let unusable = |path: &Path| format!("cannot use {}", path.display());

        let mut command = Command::new(&self.program);
        command.args(self.options);
        for (option, file) in outputs.iter().chain(&[("--stats", stats.as_path())]) {
            command.arg(option).arg(file);
        }
        command.arg("--").arg(problem).stdout(Stdio::null());
        command.stderr(File::create(&errors).with_context(|| unusable(&errors))?);
        // Confining takes a real fork, which costs a good part of a small problem's time.
        if self.limits.mebibytes.is_some() {
            os::confine(&mut command, self.limits.mebibytes);
        }
        let exit = worker.supervisor.run(&mut command, self.limits.seconds)?;
        let exit = exit.with_context(|| format!("cannot start {}", self.program.display()))?;

        let ((status, message), stats) = match exit.status {
            Some(status) if status.success() => {
                let text = take(&stats).with_context(|| unusable(&stats))?;
                let stats = serde_json::from_slice(&text).with_context(|| unusable(&stats))?;
                ((Status::Ok, String::new()), Some(stats))
            }
            Some(status) => {
                let text = take(&errors).with_context(|| unusable(&errors))?;
                (diagnose(status, &String::from_utf8_lossy(&text)), None)
            }
            None => {
                let message = format!("not reduced within {} s", self.limits.seconds);
                ((Status::Timeout, message), None)
            }
        };
        // Left in place, the file would be truncated for the next problem, and on ext4 closing a
        // truncated file starts a write to the disk.
        let _ = fs::remove_file(&errors);
        Ok(Reduction { status, message, seconds: exit.seconds, stats })
    }
}

fn take(path: &Path) -> std::io::Result<Vec<u8>> {
    let text = fs::read(path)?;
    fs::remove_file(path)?;
    Ok(text)
}

fn diagnose(status: ExitStatus, errors: &str) -> (Status, String) {
    match (status.code(), errors.lines().find(|line| line.starts_with("error: "))) {
        (Some(2), Some(line)) if line.starts_with("error: out of memory") => {
            (Status::Memory, excerpt(line))
        }
        // A panic also exits with 2.
        (Some(2), Some(line)) if !line.starts_with("error: this is a bug") => {
            (Status::Refused, excerpt(line))
        }
        _ => (Status::Crashed, last_words(status, errors)),
    }
}

/// How a process ended, with the start of what it printed.
pub fn last_words(status: ExitStatus, printed: &str) -> String {
    match excerpt(printed).as_str() {
        "" => format!("ended with {status}"),
        words => format!("ended with {status}: {words}"),
    }
}

fn excerpt(text: &str) -> String {
    const CHARACTERS: usize = 400;
    let words = text.split_whitespace().flat_map(|it| it.chars().chain([' ']));
    let excerpt: String = words.take(CHARACTERS).collect();
    excerpt.trim_end().to_owned()
}

#[cfg(test)]
mod tests {
    use std::os::unix::process::ExitStatusExt;

    use super::*;

    #[test]
    fn a_refusal_is_told_from_a_lack_of_memory_and_from_a_crash() {
        let two = ExitStatus::from_raw(2 << 8);
        assert_eq!(
            diagnose(two, "warning: w\nerror: a.p:1:2: expected `.`\n 1 | a\n"),
            (Status::Refused, "error: a.p:1:2: expected `.`".to_owned())
        );
        assert_eq!(diagnose(two, "error: this is a bug in tptp-bce: x\n").0, Status::Crashed);
        assert_eq!(diagnose(two, "error: out of memory\n").0, Status::Memory);
        let (status, message) = diagnose(ExitStatus::from_raw(libc::SIGSEGV), "");
        assert_eq!(status, Status::Crashed);
        assert!(message.contains("SIGSEGV"), "{message}");
    }
}
