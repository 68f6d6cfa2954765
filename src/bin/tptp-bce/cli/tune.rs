//! `tptp-bce tune`: fits a schedule for `prove` to some problems.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Result, ensure};
use tptp_bce::prove::Schedule;

use super::destination::Destination;
use super::options::seconds;
use super::prove;
use super::runs::RunOptions;
use crate::experiment::tune::{self, OwnSpace, Search, Spaces};

/// The seconds that a schedule is for, unless `--timeout` says otherwise.
const USUAL_TIMEOUT: f64 = 2.0;

pub const EXAMPLES: &str = "\
Examples:
  tptp-bce tune library/ --out attempts -o library.schedule
  tptp-bce prove --schedule library.schedule problem.p
      Spend ten minutes on a library of your own, and use what was learnt.
  tptp-bce tune --from parts/* -o library.schedule
      Build a schedule from the folders of several shards, and try nothing more.

Here --timeout is the time that the schedule is to fill. Each --shard gets all problems, and tries \
other strategies.";

#[derive(clap::Args)]
#[command(mut_arg("out", |out| out.required(false).required_unless_present("from")))]
pub struct Args {
    #[command(flatten)]
    run: Option<RunOptions>,

    /// Where to write the schedule
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    /// A prover, as for `prove` (repeatable) [default: each that is installed]
    #[arg(long, value_name = "PROVER")]
    prover: Vec<String>,

    /// The wall-clock time to spend on attempts. What earlier runs in the same folder have spent counts too
    #[arg(long, value_name = "SECONDS", default_value = "600", value_parser = seconds)]
    budget: Duration,

    /// Draw the options of this prover from FILE. Each line has the choices for one option, separated by `|` (repeatable)
    #[arg(long, value_name = "PROVER=FILE")]
    space: Vec<OwnSpace>,

    /// Also use the attempts in these results folders
    #[arg(long, value_name = "DIR", num_args = 1..)]
    from: Vec<PathBuf>,

    /// Look for includes in DIR too (repeatable)
    #[arg(short = 'I', long = "include-dir", value_name = "DIR")]
    include_dirs: Vec<PathBuf>,
}

pub fn run(args: Args) -> Result<ExitCode> {
    Destination::probe(&args.output)?;
    ensure!(
        !Destination::is_stdout(&args.output),
        "-o needs a file: standard output has the summary"
    );
    let is_other_file = args.output.metadata().is_ok_and(|file| file.is_file() && file.len() > 0)
        && Schedule::open(&args.output).is_err();
    ensure!(
        !is_other_file,
        "{} exists and is no schedule; give -o another file",
        args.output.display()
    );

    let mut folders = args.from;
    if let Some(run) = args.run {
        let provers = prove::provers(&args.prover)?;
        ensure!(
            !provers.is_empty(),
            "there is no prover to make a schedule for; {}",
            prove::GET_A_PROVER
        );
        let plan = run.plan_for_proving(args.include_dirs, USUAL_TIMEOUT)?;
        let spaces = Spaces::new(&args.space)?;
        tune::explore(&plan, Search { named: args.prover, provers, spaces, budget: args.budget })?;
        folders.push(plan.out);
    }

    let (schedule, summary) = tune::build(&folders)?;
    Destination::write_whole(&args.output, schedule.to_string())?;
    let text = format!("{summary}\nThe schedule is {}\n", args.output.display());
    Destination::write_whole(Path::new("-"), text)?;
    Ok(ExitCode::SUCCESS)
}
