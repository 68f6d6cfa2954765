//! The options that shape a reduction, which several subcommands take.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::Duration;

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use tptp_bce::internal::Text;
use tptp_bce::{
    Blocking, Check, Conjectures, Format, Language, Options, Pass, Problem, Role, UnknownName,
};

use super::no_effect;
use crate::problem_names;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum OnUnsupported {
    /// Refuse it
    Fail,
    /// Print it unchanged, with a warning
    Copy,
    /// In `batch` and `compare`, note it in the results and do not count it as a failure
    Skip,
}

#[derive(Clone, Debug, clap::Args)]
pub struct ReduceOptions {
    /// Look for includes in DIR too (repeatable)
    #[arg(short = 'I', long = "include-dir", value_name = "DIR", help_heading = "Input")]
    pub include_dirs: Vec<PathBuf>,

    /// The passes to run, separated by commas. Each pass is one kind of removal. With `none`, the problem is only turned into clauses [default: bce]
    #[arg(long, value_name = "LIST", value_delimiter = ',',
          value_parser = PossibleValuesParser::new(Pass::WORDS.iter().chain(&["all", "none"])))]
    #[arg(help_heading = "Passes")]
    passes: Vec<String>,

    /// What to print: TPTP clauses, the input's own formulas with their names, or SMT-LIB
    #[arg(long, default_value = "clauses", value_parser = named::<Format>(Format::WORDS))]
    #[arg(help_heading = "Output")]
    pub format: Format,

    /// How to read several conjectures: `all` asks whether all follow, and `any` negates each on its own, as E does
    #[arg(long, value_name = "READING", default_value = "all",
          value_parser = named::<Conjectures>(Conjectures::WORDS), help_heading = "Input")]
    conjectures: Conjectures,

    /// How hard to look for blocked clauses: `exact` follows the definition of Kiesl and others, `approx` finds fewer, and `strong` finds more
    #[arg(long, default_value = "strong", value_parser = named::<Check>(Check::WORDS))]
    #[arg(help_heading = "Passes")]
    check: Check,

    /// With `equality`, remove a little less, so that a finite model of the output gives one of the input
    #[arg(long, default_value = "auto", value_parser = named::<Blocking>(Blocking::WORDS))]
    #[arg(help_heading = "Passes")]
    blocking: Blocking,

    /// Keep the clauses of this role, such as `hypothesis` (repeatable)
    #[arg(long, value_name = "ROLE", value_parser = named::<Role>(Role::WORDS), hide_possible_values = true)]
    #[arg(help_heading = "Passes")]
    keep_role: Vec<Role>,

    /// Remove no clause on account of this predicate (repeatable, or with commas). This implies --blocking equality
    #[arg(long, value_name = "PREDICATE", help_heading = "Passes")]
    freeze: Vec<String>,

    /// Let the pass `pe` replace clauses by ones that are this many percent larger, up to 10000
    #[arg(long, value_name = "PERCENT", default_value_t = Options::default().growth,
          value_parser = clap::value_parser!(u32).range(..=10_000), help_heading = "Passes")]
    growth: u32,

    /// Stop the passes this long after the start. What is printed then still has the same answer
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = "Passes")]
    time_limit: Option<Duration>,

    /// What to do with a problem that is not supported, such as THF under --format clauses
    #[arg(long, value_name = "ACTION", default_value = "fail", help_heading = "Input")]
    pub on_unsupported: OnUnsupported,
}

fn named<T>(words: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err = UnknownName> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(words).try_map(|word| word.parse())
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a number of seconds, 0 or more")
}

impl ReduceOptions {
    pub fn to_options(&self) -> Options {
        let asked =
            |pass: &Pass| self.passes.iter().any(|word| word == "all" || word == pass.word());
        let mut options = Options::default();
        if !self.passes.is_empty() {
            options.passes = Pass::ALL.iter().copied().filter(asked).collect();
        }
        options.check = self.check;
        options.blocking = self.blocking;
        options.keep_roles = self.keep_role.clone();
        options.freeze = self.freeze.clone();
        options.growth = self.growth;
        options.time_limit = self.time_limit;
        options.format = self.format;
        options.conjectures = self.conjectures;
        options
    }

    /// Refuses what only a run over many problems can do, and warns of what has no effect.
    pub fn check_for_one_problem(&self) -> anyhow::Result<()> {
        anyhow::ensure!(
            self.on_unsupported != OnUnsupported::Skip,
            "only `batch` and `compare` can skip a problem; give --on-unsupported fail or copy"
        );
        self.warn_of_no_effect();
        no_effect::of_format(&self.to_options());
        Ok(())
    }

    pub fn warn_of_no_effect(&self) {
        let options = self.to_options();
        no_effect::of_passes(&options);
        if self.passes.iter().any(|word| word == "none") && !options.passes.is_empty() {
            no_effect::warn("`none` in --passes", "beside other passes");
        }
        if self.on_unsupported == OnUnsupported::Copy && self.format == Format::Smtlib {
            no_effect::warn("--on-unsupported copy", "under --format smtlib, since a copy is TPTP");
        }
    }

    /// `problem`, if the format can say it. It warns of the passes that were named in vain.
    pub fn fitting(&self, problem: Problem) -> Result<Problem, tptp_bce::Error> {
        problem.check_format(self.format)?;
        let passes = self.to_options().passes;
        if problem.language() == Language::Thf && !self.passes.is_empty() && passes != Pass::ALL {
            for pass in passes.iter().filter(|pass| !matches!(pass, Pass::Ppe | Pass::Ude)) {
                let reason = "on a higher-order problem; only ppe and ude work on one";
                no_effect::warn(&format!("the pass {pass}"), reason);
            }
        }
        Ok(problem)
    }

    /// These options as arguments, with every default spelt out.
    pub fn to_args(&self) -> Vec<OsString> {
        let passes: Vec<_> = self.to_options().passes.iter().map(|pass| pass.word()).collect();
        let on_unsupported = match self.on_unsupported {
            OnUnsupported::Fail => "fail",
            OnUnsupported::Copy => "copy",
            OnUnsupported::Skip => "skip",
        };
        let mut args = vec![
            format!(
                "--passes={}",
                if passes.is_empty() { "none".into() } else { passes.join(",") }
            ),
            format!("--check={}", self.check),
            format!("--blocking={}", self.blocking),
            format!("--growth={}", self.growth),
            format!("--on-unsupported={on_unsupported}"),
        ];
        // A results folder of format 1 has neither of these, and must match to be resumed.
        if self.format != Format::Clauses {
            args.push(format!("--format={}", self.format));
        }
        if self.conjectures != Conjectures::All {
            args.push(format!("--conjectures={}", self.conjectures));
        }
        args.extend(self.keep_role.iter().map(|role| format!("--keep-role={role}")));
        args.extend(self.freeze.iter().map(|name| format!("--freeze={name}")));
        args.extend(self.time_limit.map(|limit| format!("--time-limit={}", limit.as_secs_f64())));
        let folders = self
            .include_dirs
            .iter()
            .map(|folder| OsString::from_iter(["--include-dir=".as_ref(), folder.as_os_str()]));
        args.into_iter().map(OsString::from).chain(folders).collect()
    }
}

/// Whether `path` is `-`, which stands for standard input or output.
pub fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// The places of the `files` of one problem. With none, it is standard input.
pub fn locate_files(files: &[PathBuf]) -> anyhow::Result<Vec<PathBuf>> {
    if files.is_empty() {
        anyhow::ensure!(!io::stdin().is_terminal(), "give a problem's file, or pipe one in");
        return Ok(vec!["-".into()]);
    }
    let dashes = files.iter().filter(|file| is_dash(file));
    anyhow::ensure!(dashes.count() <= 1, "only one file can be standard input");
    files.iter().map(|file| problem_names::locate(file)).collect()
}

/// Reads the file at `path`, or standard input for `-`.
pub fn read_text(path: &Path) -> Result<Text, tptp_bce::Error> {
    if is_dash(path) { Text::read("<stdin>", io::stdin().lock()) } else { Text::open(path) }
}
