//! What a prover is given: only what we know that it reads rightly, in one spelling, written by us.
//!
//! Provers read the edges of TPTP in ways of their own, and then prove what is false. So nothing of
//! the user's spelling reaches them. Sentences, symbols and sorts get [plain names](names), and
//! everything is bracketed. What a prover's [`Dialect`] lacks is translated. Where no translation is
//! exact, a symbol loses its meaning, which keeps a refutation right but not a model.

mod apart;
mod assertions;
mod first_order;
mod names;
mod observed;
mod thf;
mod tptp;

pub(super) use assertions::FirstOrder;
pub(super) use first_order::Sentences;
pub(super) use names::{Legend, Origin, Slot, spellings_in, with_plain_names};
pub(super) use observed::Observed;
pub(super) use thf::{is_polymorphic, write_thf};

use crate::Error;
use crate::driver::{Dialect, Syntax};
use crate::logic::Role;

/// How a problem is to be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Notation {
    Tptp(Dialect),
    Smtlib,
}

/// A problem as a prover gets it.
#[derive(Debug)]
pub(super) struct Given {
    pub text: Vec<u8>,
    pub syntax: Syntax,
    pub legend: Legend,
    /// Whether a prover that saturates it has shown that the problem has a model.
    pub is_exact: bool,
    /// Whether its goal has the role `question`.
    pub has_question: bool,
}

/// Why a problem was not written.
#[derive(Clone, Debug, thiserror::Error)]
pub(super) enum Unwritten {
    /// This prover cannot be given it, for a reason that is for people.
    #[error("{0}")]
    Beyond(String),
    /// The problem is at fault.
    #[error(transparent)]
    Refused(#[from] Error),
    /// Its file could not be written.
    #[error("{0}")]
    NoFile(String),
    /// The time ran out, or the search has ended.
    #[error("the time ran out")]
    Abandoned,
}

impl Unwritten {
    pub const NO_THF: &str = "it reads no THF";
    pub const NO_SORTS: &str = "it reads no sorts";
    pub const NO_POLYMORPHISM: &str = "it reads no polymorphism";
}

/// The role under which a formula of `role` is given. Provers skip or refuse the rare ones.
fn plain_role(role: Role) -> Role {
    match role {
        Role::Question => Role::Conjecture,
        Role::Conjecture | Role::Definition => role,
        _ => role.printed(),
    }
}
