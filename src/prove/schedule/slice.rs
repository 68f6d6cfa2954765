//! A slice: who tries, on what, how, and for how long. It is one line of a schedule.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

use crate::logic::named;

/// The prover of a slice that runs the passes alone.
pub const PASSES_ALONE: &str = "tptp-bce";

/// A method, and its time.
#[derive(Clone, Debug, PartialEq)]
pub struct Slice {
    /// How long it gets.
    pub time: Time,
    /// What it does.
    pub method: Method,
}

/// How long a slice gets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Time {
    /// This long.
    Fixed(Duration),
    /// So many hundredths of what is left after the slices with fixed times.
    Rest(u8),
}

/// All of a slice but its time.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Method {
    /// The name of a prover, which is never a program to run.
    pub prover: String,
    /// Which axioms the prover gets.
    pub selection: Selection,
    /// The passes that run on those first.
    pub passes: Passes,
    /// The form in which it gets what is left.
    pub content: Content,
    /// What it seeks, and so which of its verdicts count.
    pub aim: Aim,
    /// The prover's options. One in braces, such as `{default}`, stands for a strategy of its record.
    pub options: String,
}

/// Which axioms a prover gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Selection {
    /// Every one.
    All,
    /// So many, by their share of relevant symbols.
    Rank(usize),
    /// So many, by that and by the shapes of their terms.
    Shapes(usize),
    /// Those that SInE triggers.
    Sine {
        /// In tenths.
        tolerance: u8,
        /// How many steps from the goal they may be.
        depth: usize,
        /// The most that are taken.
        top: usize,
    },
}

named! {
    /// The passes that run before a prover.
    Passes "set of passes" {
        /// None.
        None "none",
        /// Blocked clause elimination.
        Bce "bce",
        /// Every pass.
        All "all",
        /// Every pass, with the blocking that keeps finite models.
        Finite "finite",
    }
}

named! {
    /// The form in which a prover gets a problem.
    Content "format" {
        /// The clauses that the passes leave. THF has none, and comes as formulas.
        Clauses "clauses",
        /// The whole formulas that those clauses come from.
        Formulas "formulas",
    }
}

named! {
    /// What a slice seeks.
    Aim "aim" {
        /// A refutation. Its options may be incomplete, so its "satisfiable" does not count.
        Proof "proof",
        /// Either verdict.
        Both "both",
        /// A finite model. Either verdict counts.
        Model "model",
    }
}

impl Method {
    /// `prover` with `options` on the whole problem as it is, for either verdict.
    pub fn plain(prover: &str, options: &str) -> Self {
        Self {
            prover: prover.into(),
            selection: Selection::All,
            passes: Passes::None,
            content: Content::Formulas,
            aim: Aim::Both,
            options: options.into(),
        }
    }

    /// All passes on the whole problem, and no prover.
    pub fn passes_alone() -> Self {
        Self { passes: Passes::All, content: Content::Clauses, ..Self::plain(PASSES_ALONE, "") }
    }
}

impl Selection {
    /// The most axioms that it takes.
    pub fn top(self) -> usize {
        match self {
            Self::All => usize::MAX,
            Self::Rank(top) | Self::Shapes(top) | Self::Sine { top, .. } => top,
        }
    }
}

/// The first word of `text`, and the rest. The error says that `what` is missing.
fn first_word<'a>(text: &'a str, what: &str) -> Result<(&'a str, &'a str), String> {
    let text = text.trim_start();
    let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    if word.is_empty() {
        Err(format!("the slice ends before its {what}"))
    } else {
        Ok((word, rest))
    }
}

/// The value that `text` is the word for. The error lists the words.
pub(super) fn word<T: FromStr<Err: fmt::Display>>(text: &str) -> Result<T, String> {
    text.parse().map_err(|cause: T::Err| cause.to_string())
}

impl FromStr for Slice {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (time, method) = first_word(text, "time")?;
        Ok(Self { time: time.parse()?, method: method.parse()? })
    }
}

impl FromStr for Time {
    type Err = String;

    fn from_str(word: &str) -> Result<Self, String> {
        let time = match word.strip_suffix('%') {
            Some(share) => share.parse().ok().filter(|it| (1..=100).contains(it)).map(Self::Rest),
            None => {
                let seconds = word.parse().ok().filter(|it| (0.001..=1e9).contains(it));
                seconds.map(|seconds| Self::Fixed(Duration::from_secs_f64(seconds)))
            }
        };
        time.ok_or_else(|| {
            format!("`{word}` is not a time: expected seconds, or a share such as 50%")
        })
    }
}

impl FromStr for Method {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (prover, rest) = first_word(text, "prover")?;
        let (selection, rest) = first_word(rest, "selection")?;
        let (passes, rest) = first_word(rest, "passes")?;
        let (content, rest) = first_word(rest, "format")?;
        let (aim, options) = first_word(rest, "aim")?;
        if prover.contains(['/', '=']) {
            return Err(format!("`{prover}` is not the name of a prover; a slice runs no program"));
        }

        let method = Self {
            prover: prover.into(),
            selection: selection.parse()?,
            passes: word(passes)?,
            content: word(content)?,
            aim: word(aim)?,
            options: options.trim().into(),
        };
        if method.selection != Selection::All && method.aim != Aim::Proof {
            return Err("a model of a selection shows nothing, so the aim must be `proof`".into());
        }
        Ok(method)
    }
}

impl FromStr for Selection {
    type Err = String;

    fn from_str(word: &str) -> Result<Self, String> {
        let parsed = || match Vec::from_iter(word.split(':'))[..] {
            ["all"] => Some(Self::All),
            ["rank", top] => top.parse().ok().map(Self::Rank),
            ["shapes", top] => top.parse().ok().map(Self::Shapes),
            ["sine", tolerance, depth, top] => {
                let tolerance =
                    tolerance.parse().ok().filter(|it: &f32| (1.0..=25.0).contains(it))?;
                let tolerance = (10.0 * tolerance).round() as u8;
                Some(Self::Sine { tolerance, depth: depth.parse().ok()?, top: top.parse().ok()? })
            }
            _ => None,
        };
        parsed().ok_or_else(|| {
            format!("`{word}` is not a selection: expected all, rank:N, shapes:N or sine:TOLERANCE:DEPTH:N")
        })
    }
}

impl fmt::Display for Slice {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let time = match self.time {
            Time::Fixed(time) => format!("{:.3}", time.as_secs_f64()),
            Time::Rest(share) => format!("{share}%"),
        };
        let Method { prover, selection, passes, content, aim, options } = &self.method;
        let line =
            format!("{time:5} {prover:8} {selection:14} {passes:6} {content:8} {aim:5} {options}");
        out.write_str(line.trim_end())
    }
}

impl fmt::Display for Method {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { prover, selection, passes, content, aim, options } = self;
        out.write_str(format!("{prover} {selection} {passes} {content} {aim} {options}").trim_end())
    }
}

impl fmt::Display for Selection {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&match *self {
            Self::All => "all".into(),
            Self::Rank(top) => format!("rank:{top}"),
            Self::Shapes(top) => format!("shapes:{top}"),
            Self::Sine { tolerance, depth, top } => {
                format!("sine:{}:{depth}:{top}", f32::from(tolerance) / 10.0)
            }
        })
    }
}
