//! The record of a run: each clause that came or went, and why.

use std::sync::Arc;

use super::ClauseId;

/// A notion of blocking.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notion {
    /// Resolvents under a most general unifier. Sound only without positive equations.
    Plain,
    /// Flat resolvents. Always sound, and it keeps finite models.
    Equality,
}

impl Notion {
    /// Its name in logs and statistics.
    pub fn word(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::Equality => "equality",
        }
    }
}

/// Why a clause came or went. A `literal` is a position in the clause, from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason<Clause = ClauseId> {
    /// It came, derived from two clauses that were there.
    Added,
    /// It is true in every model.
    Valid,
    /// Every step on `literal` with every partner is harmless.
    Blocked {
        /// The blocking literal.
        literal: u32,
        /// The notion under which the steps are harmless.
        notion: Notion,
    },
    /// An instance of this clause is part of it.
    Subsumed(Clause),
    /// Every resolvent on `literal` is valid or has been added.
    Resolved {
        /// The literal whose predicate is being eliminated.
        literal: u32,
        /// Whether the resolvents are plain or flat.
        notion: Notion,
    },
    /// It follows from a definition and its resolvents with that definition, which were added.
    Unfolded {
        /// The literal that was replaced by its definition.
        literal: u32,
        /// The clauses of the definition, which all its uses share.
        definition: Arc<Vec<Clause>>,
    },
}

/// One change to the clause set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    /// The clause that came or went.
    pub clause: ClauseId,
    /// Why.
    pub reason: Reason,
}
