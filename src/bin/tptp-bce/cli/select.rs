//! `select`: print the goals and the axioms that are most likely to matter to them.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

use anyhow::ensure;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use tptp_bce::{Method, Problem};

use super::destination::{self, Destination};
use super::failure;
use super::options::{OnUnsupported, ReduceOptions, is_dash, locate_files, read_text};

pub const EXAMPLES: &str = "\
Examples:
  tptp-bce select --top 64 ontology.ax query.p | eprover --auto -s
      A proof counts. \"Satisfiable\" only says that the selection was too small.
  tptp-bce select problem.p --ranking ranks.tsv -o small.p
      See where each axiom came, and why.

The goals are the conjectures, questions and negated conjectures, or failing those the hypotheses.";

#[derive(clap::Args)]
#[command(
    mut_arg("format", |format| format.default_value("formulas")),
    mut_arg("passes", |passes| passes.default_value("none").help("The passes to run on the selection, separated by commas")),
    mut_arg("on_unsupported", |action| action.hide(true))
)]
pub struct Args {
    /// The files of one problem, or its name in the library at $TPTP. With none, or with -, standard input is read
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// How many axioms to keep
    #[arg(long, value_name = "N", default_value_t = 128)]
    top: usize,

    /// How to rank the axioms
    #[arg(long, default_value = "rank", value_parser = method())]
    method: Method,

    /// Write to this file each axiom's rank and the symbols that brought it in, separated by tabs
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    ranking: Option<PathBuf>,

    /// Write the selection to this file, which a failed run leaves as it was [default: standard output]
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,

    #[command(flatten)]
    options: ReduceOptions,
}

fn method() -> impl TypedValueParser<Value = Method> {
    let words = PossibleValuesParser::new([
        PossibleValue::new("rank").help("By how many of their symbols are relevant to the goal"),
        PossibleValue::new("sine")
            .help("By whether one of their rarest symbols is relevant to the goal"),
    ]);
    words.map(|word| if word == "sine" { Method::Sine } else { Method::Rank })
}

pub fn run(args: &Args) -> anyhow::Result<ExitCode> {
    let output = args.output.as_deref().unwrap_or(Path::new("-"));
    let stream = Destination::open_for_prover(output, args.options.format);
    if Destination::is_stdout(output) {
        failure::guard_stdout();
    }
    let stream = stream?;

    let inputs = locate_files(&args.files)?;
    refuse_clashes(&inputs, output, args)?;
    ensure!(
        args.options.on_unsupported == OnUnsupported::Fail,
        "`select` has to read its problem, and so takes no --on-unsupported"
    );
    args.options.check_for_one_problem()?;

    let started = Instant::now();
    let texts = inputs.iter().map(|input| read_text(input)).collect::<Result<Vec<_>, _>>()?;
    let problem = Problem::skim_all(&texts, &args.options.include_dirs)?;
    let selector = problem.selector()?;
    let selection = selector.select(args.method, args.top);
    let reduction = selection.to_problem()?.reduce(&args.options.to_options())?;
    log::info!(
        "selected {} axioms in {:.3} s",
        selection.axioms().len(),
        started.elapsed().as_secs_f64()
    );

    let mut output = stream.map_or_else(|| Destination::open(output), Ok)?;
    let mut ranking = args.ranking.as_deref().map(Destination::open).transpose()?;
    if let Some(ranking) = &mut ranking {
        ranking.write(|sink| selector.select(args.method, usize::MAX).write_ranking(sink))?;
    }
    output.keep_first_line();
    output.write(|sink| reduction.write(sink))?;
    ranking.into_iter().chain([output]).try_for_each(Destination::commit)?;

    // The process is about to end, and freeing a large problem takes time.
    std::mem::forget(problem);
    Ok(ExitCode::SUCCESS)
}

/// A selection has lost axioms for good, so unlike a reduction it may not replace its input.
fn refuse_clashes(inputs: &[PathBuf], output: &Path, args: &Args) -> anyhow::Result<()> {
    let files = inputs.iter().filter(|input| !is_dash(input));
    let taken = Vec::from_iter(files.map(|input| ("the input", input.as_path())));
    let mut outputs = vec![("--output", output)];
    outputs.extend(args.ranking.as_deref().map(|ranking| ("--ranking", ranking)));
    destination::refuse_clashes(&taken, &outputs)
}
