//! `verify`: check a run against its log of removals.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::ensure;
use tptp_bce::internal::{Rejection, Verified, verify};

use super::options::{is_dash, read_text};
use crate::problem_names;

#[derive(clap::Args)]
pub struct Args {
    /// The original problem, or its name under $TPTP
    problem: PathBuf,

    /// The reduced problem
    reduced: PathBuf,

    /// The log that --eliminated wrote. Its header gives the options of the run
    eliminated: PathBuf,

    /// Look for includes in DIR too (repeatable)
    #[arg(short = 'I', long = "include-dir", value_name = "DIR")]
    include_dirs: Vec<PathBuf>,
}

pub fn run(args: &Args) -> anyhow::Result<ExitCode> {
    let problem = problem_names::locate(&args.problem)?;
    let paths = [&problem, &args.reduced, &args.eliminated];
    let piped = paths.iter().filter(|path| is_dash(path)).count();
    ensure!(piped <= 1, "only one of the three files can be standard input");
    let [problem, reduced, log] = paths.map(|path| read_text(path));
    match verify(&problem?, &args.include_dirs, &reduced?, &log?) {
        Ok(verified) => {
            io::stdout().write_all(summary(verified).as_bytes())?;
            Ok(ExitCode::SUCCESS)
        }
        Err(Rejection::Unreadable(error)) => Err(error.into()),
        Err(undecided) if !undecided.is_refutation() => Err(undecided.into()),
        Err(rejection) => {
            // A closed pipe must not turn this into a success.
            _ = writeln!(io::stderr(), "rejected: {rejection}");
            Ok(ExitCode::FAILURE)
        }
    }
}

fn summary(
    Verified { clauses, added, removed, formula_edits, is_higher_order }: Verified,
) -> String {
    let left = clauses + added - removed;
    if is_higher_order {
        return format!(
            "verified: {clauses} formulas, {removed} removed, {left} left\ntrusted: the parser\n"
        );
    }

    let edits = match formula_edits {
        0 => String::new(),
        count => format!("verified: {count} edits of formulas by ppe and ude\n"),
    };
    format!(
        "verified: {clauses} in the clause form, {added} added, {removed} removed, {left} left\n\
         {edits}trusted: the parser and the clausifier\n"
    )
}
