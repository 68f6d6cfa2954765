//! The classes of problems. They are few, since a schedule that is fitted to few problems overfits.

use super::slice::words;
use crate::Language;

/// A problem of more axioms than this is about a library.
const MANY_AXIOMS: usize = 150;

words! {
    /// A kind of problem that has slices of its own.
    Class "a class" {
        /// CNF.
        Clauses "clauses",
        /// First-order formulas, with few axioms.
        Formulas "formulas",
        /// The same with many.
        Library "library",
        /// First order with arithmetic.
        Arithmetic "arithmetic",
        /// THF with few axioms.
        HigherOrder "higher-order",
        /// The same with many.
        HigherOrderLibrary "higher-order-library",
        /// Any of the first three, where the user hopes for a model.
        Satisfiable "satisfiable",
    }
}

impl Class {
    /// The class of a problem, whatever its user hopes for.
    pub(in crate::prove) fn of(language: Language, has_arithmetic: bool, axioms: usize) -> Self {
        match language {
            Language::Thf if axioms > MANY_AXIOMS => Self::HigherOrderLibrary,
            Language::Thf => Self::HigherOrder,
            _ if has_arithmetic => Self::Arithmetic,
            Language::Cnf => Self::Clauses,
            _ if axioms > MANY_AXIOMS => Self::Library,
            _ => Self::Formulas,
        }
    }

    /// Whether a problem of this class becomes [`Self::Satisfiable`] if a model is hoped for.
    pub fn has_finite_models(self) -> bool {
        matches!(self, Self::Clauses | Self::Formulas | Self::Library | Self::Satisfiable)
    }
}
