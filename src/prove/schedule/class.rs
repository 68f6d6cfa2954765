//! The classes of problems. They are few, since a schedule that is fitted to few problems overfits.

use crate::Language;
use crate::logic::named;

/// A problem of more axioms than this is about a library.
const MANY_AXIOMS: usize = 150;
/// With more than this, reading the whole problem takes a prover longer than a short slice.
const VERY_MANY_AXIOMS: usize = 1000;

named! {
    /// A kind of problem that has slices of its own.
    Class "class" {
        /// CNF.
        Clauses "clauses",
        /// First-order formulas, with few axioms.
        Formulas "formulas",
        /// The same with many.
        Library "library",
        /// The same with very many.
        LargeLibrary "large-library",
        /// First order with arithmetic.
        Arithmetic "arithmetic",
        /// THF with few axioms.
        HigherOrder "higher-order",
        /// The same with many.
        HigherOrderLibrary "higher-order-library",
        /// Any of the first four, where the user hopes for a model.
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
            _ if axioms > VERY_MANY_AXIOMS => Self::LargeLibrary,
            _ if axioms > MANY_AXIOMS => Self::Library,
            _ => Self::Formulas,
        }
    }

    /// Whether it is likely that what serves `other` serves this class too.
    pub fn is_like(self, other: Self) -> bool {
        let first_order = [Self::Clauses, Self::Formulas, Self::Library, Self::LargeLibrary];
        let higher_order = [Self::HigherOrder, Self::HigherOrderLibrary];
        let has_both = |classes: &[Self]| classes.contains(&self) && classes.contains(&other);
        has_both(&first_order) || has_both(&higher_order)
    }

    /// Whether a problem of this class becomes [`Self::Satisfiable`] if a model is hoped for.
    pub fn has_finite_models(self) -> bool {
        !matches!(self, Self::Arithmetic | Self::HigherOrder | Self::HigherOrderLibrary)
    }

    /// Whether its problems have so many axioms that most slices should select from them.
    pub fn is_library(self) -> bool {
        matches!(self, Self::Library | Self::LargeLibrary | Self::HigherOrderLibrary)
    }
}
