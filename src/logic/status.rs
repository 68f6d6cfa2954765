//! The SZS word for what is known of a problem.

use std::fmt;

use serde::{Deserialize, Serialize};

/// The SZS status of the original problem. It is shown as its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Status {
    /// The conjecture follows from the axioms.
    Theorem,
    /// It follows only because the axioms have no model.
    ContradictoryAxioms,
    /// The axioms have a model in which the conjecture is false.
    CounterSatisfiable,
    /// There is no conjecture, and no model.
    Unsatisfiable,
    /// There is no conjecture, and there is a model.
    Satisfiable,
    /// The time ran out.
    Timeout,
    /// Every attempt ended early, and without a verdict.
    GaveUp,
}

impl Status {
    /// That of a problem whose clause form has a model.
    pub(crate) fn of_model(has_goal: bool) -> Self {
        if has_goal { Self::CounterSatisfiable } else { Self::Satisfiable }
    }

    /// That of a problem whose clause form has a refutation, which may be known to need no goal.
    pub(crate) fn of_refutation(has_goal: bool, is_of_axioms_alone: bool) -> Self {
        match (has_goal, is_of_axioms_alone) {
            (false, _) => Self::Unsatisfiable,
            (true, true) => Self::ContradictoryAxioms,
            (true, false) => Self::Theorem,
        }
    }

    /// Whether it settles the problem.
    pub fn is_definite(self) -> bool {
        !matches!(self, Self::Timeout | Self::GaveUp)
    }
}

impl fmt::Display for Status {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, out)
    }
}
