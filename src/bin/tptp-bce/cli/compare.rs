//! `tptp-bce compare`: measures what provers gain and lose by the chosen passes.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use tptp_bce::internal::Syntax;
use tptp_bce::{Format, Options};

use super::no_effect;
use super::options::ReduceOptions;
use super::runs::{RunOptions, USUAL_TIMEOUT};
use crate::experiment::compare::{self, Choice, Portfolio, Prove, Setup};
use crate::experiment::manifest::Baseline;
use crate::experiment::report::Report;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    run: RunOptions,

    /// A prover that prints an SZS status, or `sat` or `unsat` (repeatable). The problem's file becomes its
    /// last argument, or replaces the word {file}. These names need no command: e, e-auto, e-schedule,
    /// z3, cvc5, cvc5-py, cvc4, vampire, and for finding models cvc5-fmf, cvc5-py-fmf, cvc4-fmf, vampire-fmf, iprover-fmf
    #[arg(long = "prover", value_name = "NAME=COMMAND", required = true)]
    #[arg(help_heading = "What is compared")]
    provers: Vec<Choice>,

    /// Compare each prover with `tptp-bce prove --prover PROVER --jobs 1`, and not with itself on the
    /// reduced problem. `prove` is run only once for all of them
    #[arg(long, value_name = "PROVER", conflicts_with = "portfolio")]
    #[arg(help_heading = "What is compared")]
    prove: Option<String>,

    /// What the provers get in the run without the reduction [default: clauses, but original under --prove or
    /// any other --format]
    #[arg(long, help_heading = "What is compared")]
    baseline: Option<Baseline>,

    /// Also run the provers on the baseline with its formulas shuffled, to show what luck alone changes
    #[arg(long, help_heading = "What is compared")]
    control: bool,

    /// Run random strategies on random problems, each with and without the reduction. FILE lists the options to choose from
    #[arg(long, value_name = "FILE", requires = "pairs", help_heading = "Mock portfolio")]
    portfolio: Option<PathBuf>,

    /// How many pairs of runs the mock portfolio draws
    #[arg(long, value_name = "N", requires = "portfolio")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=10_000_000))]
    #[arg(help_heading = "Mock portfolio")]
    pairs: Option<u32>,

    /// The seed of the random choices of --control and --portfolio
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = "What is compared")]
    seed: u64,

    /// Copy the runs without the reduction from this earlier comparison, and do not repeat them
    #[arg(long, value_name = "DIR", help_heading = "What is compared")]
    baseline_from: Option<PathBuf>,

    #[command(flatten)]
    reduce: ReduceOptions,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let plan = args.run.plan(&args.reduce, USUAL_TIMEOUT)?;
    if args.seed != 0 && !args.control && args.portfolio.is_none() {
        no_effect::warn("--seed", "without --control or --portfolio");
    }
    if args.prove.is_some() && args.reduce.to_options().passes != Options::default().passes {
        no_effect::warn("--passes", "on `prove`, which chooses its own");
    }

    let portfolio = args.portfolio.zip(args.pairs);
    let portfolio = portfolio.map(|(file, pairs)| Portfolio::read(&file, pairs));
    let (language, usual_baseline) = match plan.format {
        Format::Clauses if args.prove.is_none() => (Syntax::Tptp, Baseline::Clauses),
        Format::Smtlib => (Syntax::Smtlib, Baseline::Original),
        _ => (Syntax::Tptp, Baseline::Original),
    };
    let provers =
        args.provers.into_iter().map(|choice| choice.prover(language, plan.limits.seconds));
    let setup = Setup {
        provers: provers.collect::<Result<_>>()?,
        prove: args.prove.map(|choice| Prove::new(choice, &plan)).transpose()?,
        baseline: args.baseline.unwrap_or(usual_baseline),
        control: args.control,
        seed: args.seed,
        portfolio: portfolio.transpose()?,
        baseline_from: args.baseline_from,
    };
    compare::run(&plan, &setup)?;
    super::report::print(&Report::of(&[plan.out])?)
}
