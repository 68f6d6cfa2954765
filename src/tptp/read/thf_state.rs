//! What the rules of THF remember.

use rustc_hash::FxHashMap;

use super::thf_scopes::Scopes;
use crate::logic::{HigherOrder, NodeId, SentenceId, SymbolId};

#[derive(Default)]
pub struct Thf {
    pub problem: HigherOrder,
    pub(super) scopes: Scopes,
    /// The variables of the binders, and the left sides of the arrows, that are still open.
    pub(super) open: Vec<NodeId>,
    /// How many `$let`s have their symbols in scope.
    pub(super) lets: usize,
    /// The symbols that have the default type, each with the statement that first used it.
    pub(super) undeclared: FxHashMap<SymbolId, FirstUse>,
    /// Whether the statement being read is a goal.
    pub(super) is_goal: bool,
    /// How many bytes were left after the statement's latest equation.
    pub(super) after_equation: Option<usize>,
}

/// What the first use of a symbol with the default type does for THF, which has no such types.
#[derive(Clone, Copy)]
pub(super) enum FirstUse {
    /// It is in this sentence, which can stand in for a declaration.
    Axiom(SentenceId),
    /// That sentence has been made to.
    Introduction,
    /// It is in a goal, which a part of the problem may have to leave out.
    Goal,
}
