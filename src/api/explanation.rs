//! Why each clause of a problem went, or stays.

use std::fmt;

use serde::Serialize;

use super::{Problem, Reduction};
use crate::explain::{self, Account, Extent, Run};
use crate::logic::{Format, Language, Options, Pass};
use crate::tptp::Error;

/// What to [explain](Problem::explain).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Topic {
    /// The verdict, findings about the axioms, and what went.
    Run,
    /// Why the clauses and formulas with these names went, or stay.
    Names(Vec<String>),
    /// What became of the clauses that have this predicate.
    Predicate(String),
}

/// How much an [`Explanation`] has of each list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detail {
    /// As much as a person cares to read.
    Brief,
    /// All of it.
    Whole,
}

/// What `tptp-bce explain` says. It displays as plain text, and serialises as `--json` prints it.
///
/// The default is that of a run with nothing to work on.
#[derive(Debug, Default, Serialize)]
#[serde(transparent)]
pub struct Explanation(Account);

impl Explanation {
    /// The text with ANSI styles, fitted to so many `columns` if they are given.
    pub fn for_terminal(&self, columns: Option<usize>) -> String {
        self.0.text(columns)
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        // Names have their control characters escaped, so each escape starts a style, up to its `m`.
        let styled = self.for_terminal(None);
        let mut pieces = styled.split('\x1b');
        out.write_str(pieces.next().unwrap_or_default())?;
        pieces.try_for_each(|piece| out.write_str(piece.split_once('m').map_or(piece, |it| it.1)))
    }
}

impl Problem {
    /// Reduces the problem under `options`, and explains that run.
    ///
    /// It fails where [`Self::reduce`] does, and if the problem has nothing of a name in `topic`.
    ///
    /// ```
    /// use tptp_bce::{Detail, Options, Problem, Topic};
    ///
    /// let text = "fof(wet,axiom,wet). fof(warm,axiom,warm). fof(dry,axiom,~wet).";
    /// let problem = Problem::read(text.as_bytes(), &[])?;
    /// let explanation = problem.explain(&Options::default(), &Topic::Run, Detail::Brief)?;
    /// assert!(explanation.to_string().starts_with("Unsatisfiable"));
    /// # Ok::<(), tptp_bce::Error>(())
    /// ```
    pub fn explain(
        self,
        options: &Options,
        topic: &Topic,
        detail: Detail,
    ) -> Result<Explanation, Error> {
        let extent = match detail {
            Detail::Brief => Extent::Brief,
            Detail::Whole => Extent::Whole,
        };
        let account = match topic {
            Topic::Run => {
                let input = self.input.clone();
                Ok(explain::explain_run(self.run(options)?, &input, extent))
            }
            Topic::Names(names) => explain::explain_names(self.run(options)?, names, extent),
            Topic::Predicate(name) => explain::explain_predicate(self.run(options)?, name, extent),
        };
        account.map(Explanation).map_err(Error::new)
    }

    /// The same as one HTML page called `title`, which has every clause. It needs the feature `cli`.
    #[cfg(feature = "cli")]
    pub fn explain_as_html(self, options: &Options, title: &str) -> Result<String, Error> {
        let input = self.input.clone();
        Ok(explain::explain_as_page(self.run(options)?, &input, title))
    }

    fn run(self, options: &Options) -> Result<Run, Error> {
        let mut options = options.clone();
        // SMT-LIB has the same steps, and what it cannot say can still be explained.
        if options.format == Format::Smtlib {
            options.format = Format::Clauses;
        }
        // THF has no clauses, and so no other format to explain.
        if self.language() == Language::Thf {
            options.format = Format::Formulas;
        }
        let prunes = options.runs(Pass::Ppe) || options.runs(Pass::Ude);
        let occurrences = if prunes { explain::occurrences(&self.input) } else { Vec::new() };
        let Reduction { form, outcome, options, stats, .. } = self.reduce(&options)?;
        Ok(Run { form, outcome, options, stats, occurrences })
    }
}
