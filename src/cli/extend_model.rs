//! `extend-model`: from a finite model of the reduced problem to one of the original clauses.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::ensure;
use tptp_bce::internal::extend_model;

use super::destination::Destination;
use super::options::{is_dash, read_text};

const EXAMPLE: &str = "\
Example:
  tptp-bce problem.p --blocking equality -o reduced.p --eliminated log.p
  cvc5 --lang=tptp --finite-model-find --produce-models --dump-models reduced.p |
      tptp-bce extend-model reduced.p log.p -

Exit status: 0 done; 1 the model does not fit or cannot be extended; 2 bad input, or input past \
what the command handles.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub struct Args {
    /// The reduced problem, as tptp-bce printed it
    reduced: PathBuf,

    /// The log of that run, from --eliminated
    eliminated: PathBuf,

    /// What cvc5 or Vampire printed for the reduced problem; - is standard input
    model: PathBuf,
}

pub fn run(args: &Args) -> anyhow::Result<ExitCode> {
    let paths = [&args.reduced, &args.eliminated, &args.model];
    ensure!(
        paths.iter().filter(|path| is_dash(path)).count() <= 1,
        "only one of REDUCED, ELIMINATED and MODEL can be standard input"
    );
    // In a pipeline, the other two files are complete only once the prover has answered.
    let answer = read_text(&args.model)?;
    match extend_model(&read_text(&args.reduced)?, &read_text(&args.eliminated)?, &answer) {
        Ok(model) => {
            Destination::open(Path::new("-"))?.write(|sink| sink.write_all(&model))?;
            Ok(ExitCode::SUCCESS)
        }
        Err(error) if error.is_failed_check() => {
            log::error!("{error}");
            Ok(ExitCode::FAILURE)
        }
        Err(error) => Err(error.into()),
    }
}
