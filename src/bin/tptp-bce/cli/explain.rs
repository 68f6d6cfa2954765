//! `explain`: say why each clause went, or why it stays.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

use anyhow::{Result, bail};
use tptp_bce::{Detail, Explanation, Problem, Topic};

use super::destination::Destination;
use super::options::{OnUnsupported, ReduceOptions, is_dash, locate_files, read_text};
use super::page;

pub const EXAMPLES: &str = "\
Examples:
  tptp-bce explain problem.p                     The verdict, flaws of the axioms, and what went
  tptp-bce explain axioms.ax query.p             The same, for several files as one problem
  tptp-bce explain problem.p my_axiom            Why this formula's clauses went, or stay
  tptp-bce explain problem.p --predicate parent  What became of the clauses with this predicate
  tptp-bce explain problem.p --html problem.html All of it, as a page";

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
    /// The problem, or its name in the library at $TPTP. With -, standard input is read
    file: PathBuf,

    /// More files of the problem, and the names of clauses or input formulas to explain in full. With no name, you get a summary and the first steps
    #[arg(value_name = "FILE|NAME")]
    words: Vec<String>,

    /// Say what became of the clauses that have this predicate
    #[arg(long, value_name = "NAME")]
    predicate: Option<String>,

    /// Print every list in full
    #[arg(long)]
    all: bool,

    /// Print one JSON object, with every list in full
    #[arg(long)]
    json: bool,

    /// Write the whole input to FILE as one page, with the reason for each clause a click away
    #[arg(long, value_name = "FILE", conflicts_with_all = ["predicate", "all", "json"])]
    html: Option<PathBuf>,

    #[command(flatten)]
    options: ReduceOptions,
}

pub fn run(args: &Args) -> Result<ExitCode> {
    args.options.check_for_one_problem()?;
    let started = Instant::now();
    let (files, names) = args.files_and_names();
    if let Some(name) = names.first().filter(|_| args.predicate.is_some() || args.html.is_some()) {
        bail!("`{name}` is no file, and a NAME cannot be used with --predicate or --html");
    }
    let texts =
        locate_files(&files)?.iter().map(|file| read_text(file)).collect::<Result<Vec<_>, _>>()?;
    let problem = Problem::parse_all(&texts, &args.options.include_dirs, started);

    match &args.html {
        Some(file) => write_page(problem?, &files, file, args)?,
        None => print(&explain(problem, names, args)?, args)?,
    }
    Ok(ExitCode::SUCCESS)
}

impl Args {
    /// A word after the first file is a further file if there is one of that name, and the word has a
    /// dot or a slash. The name of a clause has neither, unless it is in quotes.
    fn files_and_names(&self) -> (Vec<PathBuf>, Vec<String>) {
        let is_file =
            |word: &String| word == "-" || word.contains(['.', '/']) && Path::new(word).exists();
        let (files, names): (Vec<_>, _) = self.words.iter().cloned().partition(is_file);
        (
            [self.file.clone()].into_iter().chain(files.into_iter().map(PathBuf::from)).collect(),
            names,
        )
    }
}

fn explain(
    problem: Result<Problem, tptp_bce::Error>,
    names: Vec<String>,
    args: &Args,
) -> Result<Explanation> {
    let topic = match &args.predicate {
        Some(name) => Topic::Predicate(name.clone()),
        None if names.is_empty() => Topic::Run,
        None => Topic::Names(names.clone()),
    };
    let detail = if args.json || args.all { Detail::Whole } else { Detail::Brief };

    let options = args.options.to_options();
    let copies = args.options.on_unsupported == OnUnsupported::Copy;
    let explanation = problem.and_then(|problem| {
        copies.then(|| problem.check_format(options.format)).transpose()?;
        problem.explain(&options, &topic, detail)
    });
    match explanation {
        Err(error) if error.is_unsupported() && copies => {
            log::warn!("this problem would be copied unchanged, so there is nothing to explain");
            Ok(Explanation::default())
        }
        Err(error) if names.iter().any(|name| Path::new(name).is_file()) => {
            bail!("{error}\nto have a file of that name read too, put ./ before it")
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

fn write_page(problem: Problem, inputs: &[PathBuf], file: &Path, args: &Args) -> Result<()> {
    let name = |input: &PathBuf| match input.file_name() {
        Some(name) if !is_dash(input) => name.to_string_lossy().into_owned(),
        _ => "standard input".into(),
    };
    let title = Vec::from_iter(inputs.iter().map(name)).join(", ");
    page::write(file, "explain", &problem.explain_as_html(&args.options.to_options(), &title)?)?;
    if !Destination::is_stdout(file) {
        writeln!(io::stdout(), "The page is {}", file.display())?;
    }
    Ok(())
}
