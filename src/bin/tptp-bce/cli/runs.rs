//! The options that `batch`, `compare` and `tune` share.

use std::io::{self, IsTerminal};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::thread;

use anyhow::{Result, ensure};
use tptp_bce::{Format, Pass};

use super::no_effect;
use super::options::ReduceOptions;
use crate::experiment::hash::Shard;
use crate::experiment::manifest::Limits;
use crate::experiment::{Arguments, Plan};

/// The seconds that a problem gets, unless it is to be proved.
pub const USUAL_TIMEOUT: f64 = 300.0;

#[derive(clap::Args)]
pub struct RunOptions {
    /// Problem files, and folders to search for them, here or under $TPTP. With none, or with -, a list is read from standard input
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// The results folder: a new or empty one, or one to resume
    #[arg(long, value_name = "DIR")]
    out: PathBuf,

    /// How many problems to work on at once [default: the number of cores]
    #[arg(short, long, value_name = "N", help_heading = "Limits and parts")]
    jobs: Option<NonZeroUsize>,

    /// Kill the work on a problem after this much wall-clock time [default: 300, but 10 under `batch --prove`, and 2 for `tune`]
    #[arg(long, value_name = "SECONDS", value_parser = timeout)]
    #[arg(help_heading = "Limits and parts")]
    timeout: Option<f64>,

    /// Limit the memory (address space) of each process to this many MiB (not on macOS)
    #[arg(long, value_name = "MIB", value_parser = clap::value_parser!(u64).range(1..))]
    #[arg(help_heading = "Limits and parts")]
    memory_limit: Option<u64>,

    /// Do only the Kth of N parts of the work. Give each part a folder of its own, and `report` merges them
    #[arg(long, value_name = "K/N", help_heading = "Limits and parts")]
    shard: Option<Shard>,
}

impl RunOptions {
    /// The plan for problems that are reduced as `reduce` says.
    pub fn plan(self, reduce: &ReduceOptions, usual_timeout: f64) -> Result<Plan> {
        let plain = self.plan_for_proving(reduce.include_dirs.clone(), usual_timeout)?;
        let mut plan =
            Plan { options: Arguments(reduce.to_args()), format: reduce.format, ..plain };
        if reduce.to_options().time_limit.is_some_and(|it| it.as_secs_f64() >= plan.limits.seconds)
        {
            no_effect::warn("--time-limit", "unless it is less than --timeout");
        }
        reduce.warn_of_no_effect();

        if reduce.to_options().passes == Pass::ALL {
            plan.keep_the_meaning_of_all();
        }
        Ok(plan)
    }

    /// The plan for problems that go to `prove`, which has no options of the passes.
    pub fn plan_for_proving(
        mut self,
        include_dirs: Vec<PathBuf>,
        usual_timeout: f64,
    ) -> Result<Plan> {
        if self.paths.is_empty() {
            ensure!(
                !io::stdin().is_terminal(),
                "name the problems: files, folders, or a list on standard input"
            );
            self.paths.push("-".into());
        }
        no_effect::of_memory_limit(self.memory_limit);

        let cores = || thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
        Ok(Plan {
            paths: self.paths,
            out: self.out,
            jobs: self.jobs.unwrap_or_else(cores),
            shard: self.shard,
            limits: Limits {
                seconds: self.timeout.unwrap_or(usual_timeout),
                mebibytes: self.memory_limit,
            },
            options: Arguments(Vec::new()),
            format: Format::Clauses,
            include_dirs,
        })
    }
}

/// Rounded to the millisecond, so that the value read back from a folder equals it exactly.
fn timeout(text: &str) -> Result<f64, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if (0.001..=1e9).contains(&seconds) => Ok((seconds * 1e3).round() / 1e3),
        _ => Err("expected a number of seconds from 0.001 to 1000000000"),
    }
}
