//! All that is known of one prover, in one range of its versions. The records are in
//! [`known`](super::known).
//!
//! The idea is that of Why3's `provers-detection-data.conf`.

use std::ops::Range;
use std::time::Duration;

use super::dialect::Dialect;

/// The numbers of a version, with zeros for those that it lacks.
pub type Version = [u32; 3];

/// A prover. Options are separated by spaces. In them, `{seconds}` and `{deciseconds}` stand for the
/// time limit, rounded up.
#[derive(Debug)]
pub struct Record {
    /// What all of its versions are called.
    pub name: &'static str,
    /// The names of its program.
    pub programs: &'static [&'static str],
    /// Whether it is used when no prover is named.
    pub is_default: bool,
    /// With none, no program is ever taken for it.
    pub banner: Option<Banner>,

    /// The options under which it reads TPTP, if it can.
    pub tptp: Option<&'static str>,
    /// The options under which it reads SMT-LIB, if it can. It is trusted with all of that.
    pub smtlib: Option<&'static str>,
    /// What it reads rightly of first-order TPTP.
    pub first_order: Dialect,
    /// What it reads rightly of THF, if it reads any.
    pub higher_order: Option<Dialect>,

    /// The options that tell it how long it has.
    pub time_limit: &'static str,
    /// The options under which it prints a proof or a core of a TPTP problem.
    pub proof: &'static str,
    /// Whether that is a derivation in TSTP.
    pub prints_derivations: bool,
    /// The option that makes it avoid some answers, and the predicate under which that lists them.
    pub avoids_answers: Option<[&'static str; 2]>,
    /// The options under which it prints the model that it finds.
    pub model: &'static str,
    /// How it can search.
    pub strategies: Strategies,
    /// Options that later versions have, and that are left out for this one.
    pub lacks: &'static [&'static str],
    /// How much longer it takes to start than schedules allow for.
    pub slow_start: Duration,

    /// Phrases that it prints in place of an SZS status, each with that status.
    pub statuses: &'static [(&'static str, &'static str)],
    /// The words after which it lists the formulas of its proof, if that is not in SZS's form.
    pub premises: Option<&'static str>,

    /// The commands that `compare --prover` knows by name.
    pub presets: &'static [Preset],
}

/// How a program tells which prover it is.
#[derive(Debug)]
pub struct Banner {
    /// The argument that makes it tell, if it needs one.
    pub argument: Option<&'static str>,
    /// The word that starts the line with its version.
    pub word: &'static str,
    /// What else that line has.
    pub mark: &'static str,
    /// The versions that the record is for.
    pub versions: Range<Version>,
}

/// The options of a prover's ways to search.
#[derive(Debug)]
pub struct Strategies {
    /// The one way that it thinks best.
    pub single: &'static str,
    /// Several ways that share the time.
    pub portfolio: Option<&'static str>,
    /// One that keeps every axiom, if the others may all drop some and then give up.
    pub complete: Option<&'static str>,
    /// A search for a finite model.
    pub finite_model: Option<&'static str>,
}

/// A command line that has a name.
#[derive(Debug)]
pub struct Preset {
    /// That name.
    pub name: &'static str,
    /// What the command starts with.
    pub program: &'static str,
    /// What follows the options for the language.
    pub strategy: &'static str,
}

/// A language in which a prover is given a problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Syntax {
    /// CNF, FOF, TFF or THF.
    Tptp,
    /// SMT-LIB 2.6.
    Smtlib,
}

impl Syntax {
    /// The ending of a file's name by which provers know the language.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Tptp => "p",
            Self::Smtlib => "smt2",
        }
    }
}

impl Record {
    /// The options under which it reads `syntax`, if it can.
    pub fn options_for(&self, syntax: Syntax) -> Option<&'static str> {
        match syntax {
            Syntax::Tptp => self.tptp,
            Syntax::Smtlib => self.smtlib,
        }
    }

    /// The command of its `preset` for `syntax` and a limit on `time`, unless it cannot read that.
    pub fn command(&self, preset: &Preset, syntax: Syntax, time: Duration) -> Option<String> {
        let language = self.options_for(syntax)?;
        Some(format!("{} {language} {}", preset.program, with_time(preset.strategy, time)))
    }
}

impl Banner {
    /// Whether a program that `printed` this is the prover.
    pub fn is_in(&self, printed: &str) -> bool {
        printed.lines().any(|line| {
            let line =
                line.trim_start_matches(['%', '#', ' ', '\t']).trim_start_matches("This is ");
            // SPASS calls itself by its path.
            let word = line.split(' ').next().and_then(|word| word.rsplit('/').next());
            word == Some(self.word)
                && line.contains(self.mark)
                && version_in(line).is_some_and(|version| self.versions.contains(&version))
        })
    }
}

/// The first word of `line` that is numbers with dots between them.
fn version_in(line: &str) -> Option<Version> {
    let mut words = line.split(|it: char| !it.is_ascii_digit() && it != '.');
    let mut numbers = words.find(|word| word.contains('.'))?.split('.');
    Some([(); 3].map(|()| numbers.next().and_then(|it| it.parse().ok()).unwrap_or(0)))
}

/// `options`, with `time` in its places. No prover is told 0, which to most means no limit.
pub fn with_time(options: &str, time: Duration) -> String {
    let in_units = |per_second: f64| (time.as_secs_f64() * per_second).ceil().clamp(1.0, 1e7);
    let options = options.replace("{seconds}", &in_units(1.0).to_string());
    options.replace("{deciseconds}", &in_units(10.0).to_string())
}
