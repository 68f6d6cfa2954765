//! The statuses that `prove` gives, and the kinds that a user may hope for.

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

/// The kind of answer that a user hopes for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expectation {
    /// `Theorem` or `Unsatisfiable`.
    Proof,
    /// `CounterSatisfiable` or `Satisfiable`.
    Model,
}

impl Expectation {
    /// Whether `status` is of this kind. `ContradictoryAxioms` is of neither.
    pub fn is_met_by(self, status: Status) -> bool {
        match self {
            Self::Proof => matches!(status, Status::Theorem | Status::Unsatisfiable),
            Self::Model => matches!(status, Status::CounterSatisfiable | Status::Satisfiable),
        }
    }
}
