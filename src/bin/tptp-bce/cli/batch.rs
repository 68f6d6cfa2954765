//! `tptp-bce batch`: reduces or proves many problems, into a results folder.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, ensure};
use tptp_bce::Options;
use tptp_bce::prove::Settings;

use super::options::ReduceOptions;
use super::prove::EvidenceOptions;
use super::runs::{RunOptions, USUAL_TIMEOUT};
use super::{no_effect, prove};
use crate::experiment::batch::{self, Keep};
use crate::experiment::manifest::{Expect, Proving};
use crate::experiment::proofs;
use crate::experiment::report::Report;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    run: RunOptions,

    /// Keep only results.csv, not the reduced problems and their logs
    #[arg(long)]
    stats_only: bool,

    /// Run `prove` on each problem, with one prover at a time. After an edit, what proved it before is tried first
    #[arg(long, conflicts_with = "stats_only", help_heading = "Proving")]
    prove: bool,

    /// A prover, as for `prove` (repeatable) [default: each that is installed]
    #[arg(long, value_name = "PROVER", requires = "prove", help_heading = "Proving")]
    prover: Vec<String>,

    /// Seek this kind of answer first, and exit with 1 unless every answer is of it
    #[arg(long, value_name = "KIND", requires = "prove", help_heading = "Proving")]
    expect: Option<Expect>,

    /// Follow this schedule, which `tune` has made. Problems that the folder has already are not run again
    #[arg(long, value_name = "FILE", requires = "prove", help_heading = "Proving")]
    schedule: Option<PathBuf>,

    #[command(flatten)]
    evidence: EvidenceOptions,

    /// Keep every step of each proof, in the folder `derivations`
    #[arg(long, help_heading = "Evidence")]
    derivation: bool,

    #[command(flatten)]
    reduce: ReduceOptions,
}

pub fn run(args: Args) -> Result<ExitCode> {
    if args.prove {
        return prove_all(args);
    }
    ensure!(args.evidence.with(args.derivation).is_none(), "the options for evidence need --prove");
    let plan = args.run.plan(&args.reduce, USUAL_TIMEOUT)?;
    no_effect::of_format(&args.reduce.to_options());
    let keep = match args.stats_only {
        true => Keep::Nothing,
        false => Keep::Files,
    };
    batch::run(&plan, keep)?;
    super::report::print(&Report::of(&[plan.out])?)
}

fn prove_all(args: Args) -> Result<ExitCode> {
    let settings = Settings::with_provers(prove::provers(&args.prover)?);
    let mut plan = args.run.plan(&args.reduce, settings.timeout.as_secs_f64())?;
    if args.reduce.to_options() != Options::default() {
        no_effect::warn(
            "an option of the passes or the format",
            "on `prove`, which chooses its own",
        );
    }
    plan.options.keep_only(&["--include-dir", "--on-unsupported"]);
    if settings.provers.is_empty() && args.prover.is_empty() {
        log::warn!("the passes alone settle few problems; {}", prove::GET_A_PROVER);
    }

    proofs::run(
        &plan,
        Proving {
            provers: args.prover,
            expect: args.expect,
            evidence: args.evidence.with(args.derivation),
        },
        &settings.provers,
        args.schedule.as_deref(),
    )?;
    super::report::print(&Report::of(&[plan.out])?)
}
