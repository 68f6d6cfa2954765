//! How a sentence of the input is known, and the languages that it can be in.

/// A TPTP language, ordered by what it can say.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Language {
    /// Untyped clauses.
    #[default]
    Cnf,
    /// Untyped formulas.
    Fof,
    /// Typed formulas or clauses.
    Tff,
    /// Higher-order formulas.
    Thf,
}

impl Language {
    /// Its name in statistics.
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Cnf => "cnf",
            Self::Fof => "fof",
            Self::Tff => "tff",
            Self::Thf => "thf",
        }
    }
}

/// A [sentence](super::Sentence) of the input, counted in the order of reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SentenceId(pub u32);
