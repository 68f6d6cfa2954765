//! `tptp-bce compare`: measures what provers gain and lose by the chosen passes.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;

use super::options::ReduceOptions;
use super::runs::RunOptions;
use crate::experiment::compare::{self, Portfolio, Prover, Setup};
use crate::experiment::report::Report;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    run: RunOptions,

    /// A prover that prints an SZS status; repeatable. The problem's file is its last argument, or
    /// replaces the word {file}. Or just a preset's name: e, cvc5, cvc4, vampire, and for finding
    /// models cvc5-fmf, cvc4-fmf, vampire-fmf, iprover-fmf
    #[arg(long = "prover", value_name = "NAME=COMMAND", required = true)]
    provers: Vec<Prover>,

    /// Also run on the unreduced clauses in a random order, to show what luck alone changes
    #[arg(long)]
    control: bool,

    /// Run a mock portfolio: random strategies from the options in FILE, on random problems
    #[arg(long, value_name = "FILE", requires = "pairs")]
    portfolio: Option<PathBuf>,

    /// How many pairs of runs the mock portfolio draws
    #[arg(long, value_name = "N", requires = "portfolio")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=10_000_000))]
    pairs: Option<u32>,

    /// The seed of the control and of the mock portfolio
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,

    /// Copy the unreduced runs that this earlier comparison has, rather than repeat them
    #[arg(long, value_name = "DIR")]
    baseline_from: Option<PathBuf>,

    #[command(flatten)]
    reduce: ReduceOptions,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let plan = args.run.plan(&args.reduce)?;
    let portfolio = args.portfolio.zip(args.pairs);
    let portfolio = portfolio.map(|(file, pairs)| Portfolio::read(&file, pairs));
    let setup = Setup {
        provers: args.provers,
        baseline_options: args.reduce.without_passes().to_args(),
        control: args.control,
        seed: args.seed,
        portfolio: portfolio.transpose()?,
        baseline_from: args.baseline_from,
    };
    compare::run(&plan, &setup)?;
    super::report::print(&Report::of(&[plan.out])?)
}
