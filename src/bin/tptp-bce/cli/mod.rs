//! The command line: one file a subcommand, and what they share.

mod batch;
mod compare;
mod destination;
mod explain;
mod extend_model;
pub mod failure;
mod manual;
pub mod memory;
mod no_effect;
pub mod options;
mod orphans;
mod page;
mod prove;
mod reduce;
mod report;
mod runs;
mod select;
mod stream;
mod tune;
mod verify;

use std::ffi::OsString;
use std::io::Write;
use std::process::ExitCode;
use std::sync::atomic::Ordering;

use clap::error::{ContextKind, ErrorKind};
use clap::{ArgAction, CommandFactory, Parser, Subcommand};
use log::{Level, LevelFilter};

/// The three commands that most people need.
const FIRST_STEPS: &str = "\
  tptp-bce prove problem.p
      Ask whether the conjecture follows. Get the axioms used, or a counterexample.
  tptp-bce --format formulas --passes all problem.p | eprover --auto -s
      Hand your own prover a smaller problem that has the same answer.
  tptp-bce select --top 64 problem.p | eprover --auto -s
      Hand it only the axioms that are most likely to matter. Trust only a proof of that.";

const EXAMPLES: &str = "\
More examples:
  tptp-bce explain problem.p
      See why each clause went.
  tptp-bce --passes all problem.p | cvc5 --lang=tptp --finite-model-find
      Remove as much as possible before a model finder.
  tptp-bce problem.p -o reduced.p --eliminated log.p
  tptp-bce verify problem.p reduced.p log.p
      Keep a log of the removals, and check it.

The exit status is 0 on success. It is 1 if there is no definite answer, if a check fails, or if a \
problem of a batch fails. It is 2 for a bad command or bad input.";

/// Make TPTP problems easier for provers: remove the clauses that no proof needs ("bce" is blocked
/// clause elimination), select axioms, and get the answer in your own terms
#[derive(Parser)]
#[command(name = "tptp-bce", version, after_help = EXAMPLES, args_conflicts_with_subcommands = true)]
#[command(help_template = format!(
    "{{about}}\n\n  {FIRST_STEPS}\n\n{{usage-heading}} {{usage}}\n\n{{all-args}}{{after-help}}"
))]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,

    #[command(flatten)]
    main: Main,
}

// The arguments without the subcommands. A doc comment here would replace the help's summary.
#[derive(Parser)]
#[group(skip)]
struct Main {
    #[command(flatten)]
    reduce: reduce::Args,

    /// Say what was removed, or what `prove` tried, and how long it took. RUST_LOG gives finer control
    #[arg(short, long, global = true, action = ArgAction::Count, display_order = 100)]
    verbose: u8,

    /// Print no warnings
    #[arg(short, long, global = true, display_order = 100)]
    quiet: bool,

    /// Tell `batch` and `compare` by the exit status what kind of failure it was
    #[arg(long, global = true, hide = true)]
    supervised: bool,
}

#[derive(Subcommand)]
enum Command {
    /// Run the installed provers on a problem, and give their answer in the problem's own terms
    Prove(prove::Args),
    /// Print the goals and the axioms that are most likely to matter. Trust only a proof of the result
    #[command(after_help = select::EXAMPLES)]
    Select(select::Args),
    /// Say why each clause went, or why the named ones went or stay
    #[command(after_help = explain::EXAMPLES)]
    Explain(explain::Args),
    /// Check that each removal in a log was right, with a checker that shares no code with the passes
    Verify(verify::Args),
    /// Turn a finite model of the reduced problem into one of the original
    ExtendModel(extend_model::Args),
    /// Reduce or prove many problems, and keep the results in a folder
    Batch(batch::Args),
    /// Run provers with and without the reduction, and count what they lose and gain
    Compare(compare::Args),
    /// Try strategies on your problems, and make a schedule for `prove` from what they solve
    #[command(after_help = tune::EXAMPLES)]
    Tune(tune::Args),
    /// Summarise results folders, in the terminal and as one HTML page
    Report(report::Args),
    /// Print a completion script for a shell
    Completions(manual::Completions),
    /// Print the man page
    Man,
}

fn parse() -> Result<Cli, clap::Error> {
    let mut args: Vec<_> = std::env::args_os().collect();
    let is_verbosity = |arg: &&OsString| {
        ["-v", "-vv", "-q", "--verbose", "--quiet"].iter().any(|flag| *arg == flag)
    };
    let first = 1 + args.iter().skip(1).take_while(is_verbosity).count();
    if args
        .get(first)
        .and_then(|arg| arg.to_str())
        .is_some_and(|arg| arg == "help" || Command::has_subcommand(arg))
    {
        // clap wants a subcommand before any option.
        args[1..=first].rotate_right(1);
        return Cli::try_parse_from(args);
    }
    // Describing the subcommands to clap takes as long as reducing a small problem.
    match Main::try_parse_from(&args) {
        Ok(main) => Ok(Cli { command: None, main }),
        Err(error) => match error.get(ContextKind::InvalidArg).map(ToString::to_string) {
            Some(extra)
                if error.kind() == ErrorKind::UnknownArgument && !extra.starts_with('-') =>
            {
                Err(second_file(&args, &extra))
            }
            _ => Cli::try_parse_from(args),
        },
    }
}

/// Says what is probably meant by arguments with `extra` after their file.
fn second_file(args: &[OsString], extra: &str) -> clap::Error {
    let mut command = Cli::command();
    let words: Vec<_> = args.iter().skip(1).map(|arg| arg.to_string_lossy()).collect();
    let names = || command.get_subcommands().map(clap::Command::get_name);
    let advice = if let Some(name) = names().find(|name| words.iter().any(|word| word == name)) {
        format!("`{name}` must come before its options")
    } else if let Some(name) =
        names().find(|name| strsim::damerau_levenshtein(name, &words[0]) <= 2)
    {
        format!("did you mean `tptp-bce {name}`?")
    } else {
        "the command takes one problem, and `tptp-bce batch` takes many; pipe the files of one \
         problem through `cat`"
            .into()
    };
    command.error(ErrorKind::UnknownArgument, format!("unexpected argument '{extra}': {advice}"))
}

pub fn run() -> anyhow::Result<ExitCode> {
    let cli = match parse() {
        Ok(cli) => cli,
        Err(error) => return Ok(failure::usage::<Command>(&error)),
    };
    failure::IS_SUPERVISED.store(cli.main.supervised, Ordering::Relaxed);
    start_logging(&cli.main);
    match cli.command {
        None => reduce::run(cli.main.reduce),
        Some(Command::Prove(args)) => prove::run(&args),
        Some(Command::Batch(args)) => batch::run(args),
        Some(Command::Compare(args)) => compare::run(args),
        Some(Command::Tune(args)) => tune::run(args),
        Some(Command::Report(args)) => report::run(args),
        Some(Command::Select(args)) => select::run(&args),
        Some(Command::Explain(args)) => explain::run(&args),
        Some(Command::Verify(args)) => verify::run(&args),
        Some(Command::ExtendModel(args)) => extend_model::run(&args),
        Some(Command::Completions(args)) => manual::completions(&args),
        Some(Command::Man) => manual::man_page(),
    }
}

fn start_logging(main: &Main) {
    let mut logger = env_logger::Builder::new();
    logger.filter_level(LevelFilter::Warn).parse_default_env();
    match (main.quiet, main.verbose) {
        (true, _) => logger.filter_level(LevelFilter::Error),
        (_, 0) => &mut logger,
        (_, 1) => logger.filter_level(LevelFilter::Info),
        _ => logger.filter_level(LevelFilter::Debug),
    };
    logger.format(|out, record| match record.level() {
        Level::Error => writeln!(out, "error: {}", record.args()),
        Level::Warn => writeln!(out, "warning: {}", record.args()),
        _ => writeln!(out, "{}", record.args()),
    });
    logger.init();
}
