//! The main command: reduce one problem.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

use clap::CommandFactory;
use tptp_bce::internal::{ClauseForm, Keep, Text, is_smtlib, write_log};
use tptp_bce::{Derivation, Format, Language, Options, Problem, Reduction, Stats};

use super::destination::{self, Destination};
use super::options::{OnUnsupported, ReduceOptions, is_dash, read_text};
use super::stream::peek::starts_as_smtlib;
use super::{Cli, failure};
use crate::problem_names;

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
    /// The problem, or its name in the library at $TPTP. With none, or with -, standard input is read
    file: Option<PathBuf>,

    /// Write the reduced problem to this file, which a failed run leaves as it was [default: standard output]
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,

    /// Write the log of removals to this file, for `verify` and `extend-model`
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    eliminated: Option<PathBuf>,

    /// Write to this file how each clause follows from the input, as a TPTP derivation
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    derivation: Option<PathBuf>,

    /// Write the counts and times of the run to this file, as one JSON object
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    stats: Option<PathBuf>,

    #[command(flatten)]
    options: ReduceOptions,
}

/// What is to be written.
enum Product {
    Reduced { reduction: Box<Reduction>, derived: Option<Box<Derivation>> },
    Copied(Text),
}

pub fn run(args: Args) -> anyhow::Result<ExitCode> {
    let dash = Path::new("-");
    let input = args.file.as_deref().unwrap_or(dash);
    let output = args.output.as_deref().unwrap_or(dash);

    // A script that is cut short has no `(check-sat)`, so its copy needs no guard.
    let copies_script =
        args.options.on_unsupported == OnUnsupported::Copy && starts_as_smtlib(input);
    let stream = if copies_script {
        Ok(None)
    } else {
        Destination::open_for_prover(output, args.options.format)
    };
    if Destination::is_stdout(output) {
        failure::guard_stdout();
    }
    let stream = stream?;

    if args.file.is_none() && io::stdin().is_terminal() {
        return Ok(failure::help(&mut Cli::command()));
    }
    let input = &problem_names::locate(input)?;
    refuse_clashes(input, output, &args)?;
    args.options.check_for_one_problem()?;

    let options = args.options.to_options();
    warn_of_axioms_alone(input, &options);
    let product = produce(input, &args, &options)?;
    let output = stream.map_or_else(|| Destination::open(output), Ok)?;
    write(&product, output, &args, &options)?;

    // The process is about to end, and freeing a large problem takes time.
    std::mem::forget(product);
    Ok(ExitCode::SUCCESS)
}

/// The output may replace the input, but nothing else may overwrite anything of this run.
fn refuse_clashes(input: &Path, output: &Path, args: &Args) -> anyhow::Result<()> {
    let extras = [
        ("--eliminated", &args.eliminated),
        ("--derivation", &args.derivation),
        ("--stats", &args.stats),
    ];
    let extras = extras.iter().filter_map(|(option, path)| Some((*option, path.as_deref()?)));
    let mut taken = vec![("the output", output)];
    taken.extend((!is_dash(input)).then_some(("the input", input)));
    destination::refuse_clashes(&taken, &extras.collect::<Vec<_>>())
}

/// What no clause of an axiom file needs, a problem that includes the file may.
fn warn_of_axioms_alone(input: &Path, options: &Options) {
    let name = input.to_string_lossy().to_lowercase();
    if name.trim_end_matches(".gz").ends_with(".ax") && !options.passes.is_empty() {
        log::warn!(
            "{} looks like an axiom file. The output keeps only its satisfiability, so do not \
             include it in a problem: reduce the problem itself",
            input.display()
        );
    }
}

fn produce(input: &Path, args: &Args, options: &Options) -> anyhow::Result<Product> {
    let shaping = &args.options;
    let started = Instant::now();
    let text = read_text(input)?;
    let quotes_input = options.format == Format::Formulas || args.derivation.is_some();
    let keep = if quotes_input { Keep::Text } else { Keep::Meaning };
    let copies = shaping.on_unsupported == OnUnsupported::Copy
        && (options.format != Format::Smtlib || is_smtlib(text.bytes()));

    let problem = Problem::parse_keeping(&text, &shaping.include_dirs, started, keep);
    match problem.and_then(|problem| shaping.fitting(problem)) {
        Err(error) if error.is_unsupported() && copies => {
            log::warn!("copying the problem unchanged: {error}");
            Ok(Product::Copied(text))
        }
        problem => {
            drop(text);
            let product = problem.and_then(|problem| reduce(problem, args, options));
            product.map_err(|error| with_advice(error, options.format))
        }
    }
}

fn reduce(problem: Problem, args: &Args, options: &Options) -> Result<Product, tptp_bce::Error> {
    let copy =
        (args.derivation.is_some() && problem.language() != Language::Thf).then(|| problem.clone());
    let reduction = problem.reduce(options)?;
    let derived = copy.map(|copy| reduction.derivation(copy)).transpose()?;
    Ok(Product::Reduced { reduction: Box::new(reduction), derived: derived.map(Box::new) })
}

fn with_advice(error: tptp_bce::Error, format: Format) -> anyhow::Error {
    let advice = match format {
        _ if !error.is_unsupported() => return error.into(),
        Format::Smtlib => "`--on-unsupported skip` lets batch and compare pass over such a problem",
        _ => "`--on-unsupported copy` passes such a problem through",
    };
    failure::Unsupported(error, advice).into()
}

/// Files take their places only once everything has been written.
fn write(
    product: &Product,
    mut output: Destination,
    args: &Args,
    options: &Options,
) -> anyhow::Result<()> {
    let started = Instant::now();
    let open = |path: &Option<PathBuf>| path.as_deref().map(Destination::open).transpose();
    let mut log = open(&args.eliminated)?;
    let mut derivation = open(&args.derivation)?;
    let mut figures = open(&args.stats)?;

    if let Some(log) = &mut log {
        log.write(|sink| match product {
            Product::Reduced { reduction, .. } => reduction.write_log(sink),
            Product::Copied(_) => write_log(&ClauseForm::default(), options, &[], sink),
        })?;
    }
    if let Some(derivation) = &mut derivation {
        derivation.write(|sink| match product {
            Product::Reduced { derived: Some(derived), .. } => derived.write(sink),
            _ => sink
                .write_all(b"% tptp-bce: the problem was not clausified, so nothing was derived\n"),
        })?;
    }

    let mut stats = Stats::default();
    match product {
        Product::Reduced { reduction, .. } => {
            output.write(|sink| reduction.write(sink))?;
            stats.clone_from(reduction.stats());
            log::info!("{}", stats.summary());
        }
        Product::Copied(text) => {
            output.copy(text.bytes())?;
            (stats.form, stats.blocking, stats.complete) =
                ("unsupported".into(), "equality".into(), true);
            stats.guarantee = tptp_bce::Guarantee::FiniteModels.to_string();
        }
    }
    stats.seconds_write = started.elapsed().as_secs_f64();
    let Stats { seconds_read, seconds_clausify, seconds_eliminate, seconds_write, .. } = stats;
    log::info!(
        "seconds: read {seconds_read:.3}, clausify {seconds_clausify:.3}, eliminate {seconds_eliminate:.3}, \
         write {seconds_write:.3}"
    );
    if let Some(figures) = &mut figures {
        figures.write(|sink| sink.write_all((serde_json::to_string(&stats)? + "\n").as_bytes()))?;
    }

    [log, derivation, figures, Some(output)].into_iter().flatten().try_for_each(Destination::commit)
}
