//! `extend-model`: from a finite model of the reduced problem to one of the original.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::ensure;
use tptp_bce::Interpretation;
use tptp_bce::internal::{ModelFormat, Symbols, extend_model, extend_model_to};

use super::destination::Destination;
use super::options::{is_dash, read_text};
use crate::problem_names;

const EXAMPLE: &str = "\
Example:
  tptp-bce problem.p --passes all --format smtlib -o reduced.smt2 --eliminated log.p
  z3 -model reduced.smt2 | tptp-bce extend-model reduced.smt2 log.p - --problem problem.p

The exit status is 0 on success. It is 1 if the model does not fit or cannot be extended. It is 2 for \
bad input, or for input that is beyond this command.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub struct Args {
    /// The reduced problem, as tptp-bce printed it
    reduced: PathBuf,

    /// The log of that run, from --eliminated
    eliminated: PathBuf,

    /// What z3, cvc5 or Vampire printed for the reduced problem, or a TPTP interpretation of it. With
    /// -, standard input is read
    model: PathBuf,

    /// The original problem, or its name under $TPTP. The model is then one of its formulas, after
    /// any pass and in any format
    #[arg(long, value_name = "FILE")]
    problem: Option<PathBuf>,

    /// Look for the problem's includes in DIR too (repeatable)
    #[arg(short = 'I', long = "include-dir", value_name = "DIR", requires = "problem")]
    include_dirs: Vec<PathBuf>,

    /// Print only the problem's own symbols, and none that were made up for its clauses
    #[arg(long, requires = "problem")]
    own_symbols: bool,

    /// The form of the printed model [default: tables for a small model on a terminal, and else axioms]
    #[arg(long, value_enum)]
    format: Option<Form>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Form {
    /// A formula for each domain and each symbol, which every prover loads
    Axioms,
    /// One formula in the TPTP format for interpretations
    Interpretation,
    /// Tables for a person to read
    Tables,
}

pub fn run(args: &Args) -> anyhow::Result<ExitCode> {
    let problem = args.problem.as_deref().map(problem_names::locate).transpose()?;
    let paths = [&args.reduced, &args.eliminated, &args.model].into_iter().chain(&problem);
    ensure!(paths.filter(|path| is_dash(path)).count() <= 1, "only one file can be standard input");

    // In a pipeline, the other two files are complete only once the prover has answered.
    let answer = read_text(&args.model)?;
    let reduced = read_text(&args.reduced)?;
    let log = read_text(&args.eliminated)?;
    let symbols = if args.own_symbols { Symbols::Input } else { Symbols::All };
    let extended = match problem {
        Some(path) => {
            extend_model_to(&read_text(&path)?, &args.include_dirs, &log, &answer, symbols)
        }
        None => extend_model(&reduced, &log, &answer),
    };

    match extended {
        Ok(model) => {
            let text = text_of(&model, args.format);
            Destination::open(Path::new("-"))?.write(|sink| sink.write_all(text.as_bytes()))?;
            Ok(ExitCode::SUCCESS)
        }
        Err(error) if error.is_failed_check() => {
            log::error!("{error}");
            Ok(ExitCode::FAILURE)
        }
        Err(error) => Err(error.into()),
    }
}

fn text_of(model: &Interpretation, form: Option<Form>) -> String {
    match form {
        None if io::stdout().is_terminal() => model.tables().unwrap_or_else(|| model.to_string()),
        None | Some(Form::Axioms) => model.to_text(ModelFormat::Axioms),
        Some(Form::Interpretation) => model.to_text(ModelFormat::Interpretation),
        Some(Form::Tables) => model.to_text(ModelFormat::Tables),
    }
}
