//! Reduces one problem in a child process of this program, and says how that ended.

use std::ffi::OsString;
use std::fmt;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::Once;

use anyhow::{Context, Result, bail};
use serde::{Deserialize, Serialize};
use tptp_bce::Stats;
use tptp_bce::internal::{last_words, with_includes};
use tptp_bce::provers::Ending;

use super::Plan;
use super::failure::{Failure, SUPERVISED};
use super::pool::Worker;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    #[default]
    Ok,
    /// The problem is unsupported, and `--on-unsupported skip` was given.
    Skipped,
    Refused,
    Timeout,
    Memory,
    Crashed,
}

impl Status {
    pub fn is_failure(self) -> bool {
        !matches!(self, Self::Ok | Self::Skipped)
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

#[derive(Default)]
pub struct Reduction {
    pub status: Status,
    /// Why the status is not `Ok`. It never starts with text from the problem.
    pub message: String,
    pub seconds: f64,
    pub seconds_cpu: f64,
    /// Present if the main command ran, and ended well.
    pub stats: Option<Stats>,
}

impl Reduction {
    /// How many clauses the output has, unless it is the problem's own text.
    pub fn clauses(&self) -> Option<u64> {
        let stats = self.stats.as_ref().filter(|stats| stats.form != "unsupported");
        stats.map(|stats| stats.clauses_out)
    }

    pub fn is_copy(&self) -> bool {
        self.stats.is_some() && self.clauses().is_none()
    }
}

/// Options of the main command in canonical form: one word each, as `--name=value`.
#[derive(Clone)]
pub struct Arguments(pub Vec<OsString>);

impl Arguments {
    pub fn has(&self, word: &str) -> bool {
        self.0.iter().any(|own| own == word)
    }

    pub fn keep_only(&mut self, options: &[&str]) {
        let is_kept =
            |own: &OsString, option: &str| own.as_encoded_bytes().starts_with(option.as_bytes());
        self.0.retain(|own| options.iter().any(|option| is_kept(own, option)));
    }

    /// Gives `option` this value, in its old place if it has one.
    pub fn set(&mut self, option: &str, value: &str) {
        let start = format!("{option}=");
        let word = OsString::from(format!("{start}{value}"));
        match self.0.iter_mut().find(|own| own.as_encoded_bytes().starts_with(start.as_bytes())) {
            Some(own) => *own = word,
            None => self.0.push(word),
        }
    }
}

pub struct Reducer<'plan> {
    program: PathBuf,
    plan: &'plan Plan,
    options: Arguments,
}

impl<'plan> Reducer<'plan> {
    /// One that runs the main command with `options`, under the limits of `plan`.
    pub fn new(plan: &'plan Plan, mut options: Arguments) -> Result<Self> {
        if plan.skips_unsupported() {
            options.set("--on-unsupported", "fail");
        }
        Ok(Self { program: own_program()?, plan, options })
    }

    /// Reduces `problem`, and writes the `output` and the `log` that are asked for.
    pub fn run(
        &self,
        problem: &Path,
        output: Option<&Path>,
        log: Option<&Path>,
        worker: &Worker,
    ) -> Result<Reduction> {
        let limits = self.plan.limits;
        let stats = worker.scratch.join("stats.json");
        let errors = worker.scratch.join("errors");

        let mut command = Command::new(&self.program);
        command.args([SUPERVISED, "--quiet"]).env_remove("RUST_LOG");
        command.args(&self.options.0).arg("--stats").arg(&stats);
        for (option, file) in [("--output", output), ("--eliminated", log)] {
            if let Some(file) = file {
                command.arg(option).arg(file);
            }
        }
        command.arg("--").arg(problem).stdout(Stdio::null());
        command.stderr(File::create(&errors).with_context(|| unusable(&errors))?);
        let exit = worker.supervisor.run(command, limits.into());
        let exit = exit.with_context(|| format!("cannot start {}", self.program.display()))?;

        let mut reduction = Reduction {
            seconds: exit.time.as_secs_f64(),
            seconds_cpu: exit.processor_time.as_secs_f64(),
            ..Reduction::default()
        };
        match exit.ending {
            // The child's fate then says nothing about its problem.
            Ending::Halted => bail!("halted"),
            Ending::Exited(status) if status.success() => {
                let text = take(&stats).with_context(|| unusable(&stats))?;
                reduction.stats =
                    serde_json::from_slice(&text).with_context(|| unusable(&stats))?;
            }
            Ending::Exited(status) => {
                let text = take(&errors).with_context(|| unusable(&errors))?;
                (reduction.status, reduction.message) = diagnose(status, &text, self.plan);
            }
            _ => {
                reduction.status = Status::Timeout;
                reduction.message = format!("not reduced within {} s", limits.seconds);
            }
        }
        // Left in place, the file would be truncated for the next problem, and on ext4 closing a
        // truncated file starts a write to the disk.
        let _ = fs::remove_file(&errors);

        if let Some(output) = output.filter(|_| reduction.is_copy()) {
            self.put_includes_in_copy(problem, output)?;
        }
        Ok(reduction)
    }

    /// From its new place, a copied problem would find its includes among the outputs of the same
    /// run, where they are reduced as if nothing used them.
    fn put_includes_in_copy(&self, problem: &Path, copy: &Path) -> Result<()> {
        match with_includes(problem, &self.plan.include_dirs) {
            Ok(text) => fs::write(copy, text).with_context(|| unusable(copy))?,
            Err(error) => log::warn!("{} is copied without includes: {error:#}", problem.display()),
        }
        Ok(())
    }
}

pub fn own_program() -> Result<PathBuf> {
    std::env::current_exe().context("cannot find this program's own file")
}

fn unusable(path: &Path) -> String {
    format!("cannot use {}", path.display())
}

fn take(path: &Path) -> std::io::Result<Vec<u8>> {
    let text = fs::read(path)?;
    fs::remove_file(path)?;
    Ok(text)
}

/// What a child of ours that ended with `status` comes to, and a message from what it `printed`.
pub fn diagnose(status: ExitStatus, printed: &[u8], plan: &Plan) -> (Status, String) {
    const CHARACTERS: usize = 400;
    static ADVICE: Once = Once::new();

    let text = String::from_utf8_lossy(printed);
    let line: String = text.chars().take_while(|&it| it != '\n').take(CHARACTERS).collect();
    match Failure::of(status) {
        Some(Failure::BadInput) => (Status::Refused, line),
        Some(Failure::Unsupported) if plan.skips_unsupported() => {
            (Status::Skipped, line.replacen("error", "unsupported", 1))
        }
        Some(Failure::Unsupported) => {
            ADVICE.call_once(|| {
                log::warn!("unsupported problems count as failures without --on-unsupported skip")
            });
            (Status::Refused, line)
        }
        Some(Failure::OutOfMemory) => (Status::Memory, line),
        Some(Failure::Bug) | None => (Status::Crashed, last_words(status, printed)),
    }
}
