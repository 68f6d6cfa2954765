//! `explain`: say why each clause went, or why it stays.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

use anyhow::{Result, bail};
use tptp_bce::{Detail, Explanation, Problem, Topic};

use super::destination::Destination;
use super::options::{OnUnsupported, ReduceOptions, is_dash, read_text};
use super::page;
use crate::library;

pub const EXAMPLES: &str = "\
Examples:
  tptp-bce explain problem.p                     The verdict, flaws of the axioms, and what went
  tptp-bce explain problem.p my_axiom            Why this formula's clauses went, or stay
  tptp-bce explain problem.p --predicate parent  What became of the clauses with this predicate
  tptp-bce explain problem.p --html problem.html All of it, as a page";

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
    /// The problem, or its name under $TPTP; - is standard input
    file: PathBuf,

    /// Clauses or input formulas to explain in full [default: the verdict, findings, a tally, and the first steps]
    #[arg(value_name = "NAME")]
    names: Vec<String>,

    /// Say what became of the clauses that have this predicate
    #[arg(long, value_name = "NAME", conflicts_with = "names")]
    predicate: Option<String>,

    /// Cut no list short
    #[arg(long)]
    all: bool,

    /// Print one JSON object, with no list cut short
    #[arg(long)]
    json: bool,

    /// Write the whole input to FILE as one page, with the reason for each clause a click away
    #[arg(long, value_name = "FILE", conflicts_with_all = ["names", "predicate", "all", "json"])]
    html: Option<PathBuf>,

    #[command(flatten)]
    options: ReduceOptions,
}

pub fn run(args: &Args) -> Result<ExitCode> {
    args.options.check_for_one_problem()?;
    let started = Instant::now();
    let text = read_text(&library::locate(&args.file)?)?;
    let problem = Problem::parse_all(&[text], &args.options.include_dirs, started);

    match &args.html {
        Some(file) => write_page(problem?, file, args)?,
        None => print(&explain(problem, args)?, args)?,
    }
    Ok(ExitCode::SUCCESS)
}

fn explain(problem: Result<Problem, tptp_bce::Error>, args: &Args) -> Result<Explanation> {
    let topic = match &args.predicate {
        Some(name) => Topic::Predicate(name.clone()),
        None if args.names.is_empty() => Topic::Run,
        None => Topic::Names(args.names.clone()),
    };
    let detail = if args.json || args.all { Detail::Whole } else { Detail::Brief };

    match problem.and_then(|problem| problem.explain(&args.options.to_options(), &topic, detail)) {
        Err(error)
            if error.is_unsupported() && args.options.on_unsupported == OnUnsupported::Copy =>
        {
            log::warn!("this problem would be copied unchanged, so there is nothing to explain");
            Ok(Explanation::default())
        }
        Err(error) if args.names.iter().any(|name| Path::new(name).is_file()) => {
            bail!("{error}\n`explain` reads one file; pipe several through `cat`, and name `-`")
        }
        explanation => Ok(explanation?),
    }
}

fn print(explanation: &Explanation, args: &Args) -> io::Result<()> {
    if !args.json {
        return anstream::stdout().write_all(explanation.for_terminal(columns()).as_bytes());
    }
    let mut out = BufWriter::new(io::stdout().lock());
    serde_json::to_writer(&mut out, explanation)?;
    writeln!(out)?;
    out.flush()
}

/// The width that `$COLUMNS` asks for, or else that of the terminal, if the output goes to one.
fn columns() -> Option<usize> {
    let asked = std::env::var("COLUMNS").ok().and_then(|columns| columns.parse().ok());
    let terminal =
        || terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| width.0.into());
    asked.filter(|&columns| columns > 0).or_else(terminal)
}

fn write_page(problem: Problem, file: &Path, args: &Args) -> Result<()> {
    let title = match args.file.file_name() {
        Some(name) if !is_dash(&args.file) => name.to_string_lossy(),
        _ => "standard input".into(),
    };
    page::write(file, "explain", &problem.explain_as_html(&args.options.to_options(), &title)?)?;
    if !Destination::is_stdout(file) {
        writeln!(io::stdout(), "The page is {}", file.display())?;
    }
    Ok(())
}
