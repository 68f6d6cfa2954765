//! What an answer about the output of a run says of its input.

use std::fmt;

use super::{ClauseForm, Language, Options, Step};

/// What an answer about the output of a run says of its input. They are ordered by strength, and
/// under each a refutation of the output shows that the input has one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Guarantee {
    /// Axioms were left out on a guess, so a model of the output shows nothing.
    Selection,
    /// If the output has a model, so has the input. But that one may be larger, or infinite.
    Satisfiability,
    /// Each finite model of the output can be repaired into one of the input, on the same elements.
    FiniteModels,
}

impl Guarantee {
    /// That of a run of `steps` on `form`. It goes by what was done, not by what was allowed.
    pub(crate) fn of_run(
        language: Language,
        form: &ClauseForm,
        options: &Options,
        steps: &[Step],
    ) -> Self {
        if form.store.is_selection {
            return Self::Selection;
        }

        // Clausification may drop an object, and so an element, wherever plain blocking may follow.
        let may_lose_object =
            form.store.signature.has_objects() && !options.forbids_plain_blocking();
        let is_lossy = language == Language::Thf
            || may_lose_object
            || steps.iter().any(|step| !step.reason.keeps_finite_models());
        if is_lossy { Self::Satisfiability } else { Self::FiniteModels }
    }
}

/// As `--stats` has it.
impl fmt::Display for Guarantee {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Selection => "selection",
            Self::Satisfiability => "satisfiability",
            Self::FiniteModels => "finite_models",
        })
    }
}
