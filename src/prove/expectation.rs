//! The kinds of answer that a user may hope for.

use crate::logic::Status;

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
