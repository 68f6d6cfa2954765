//! How to choose the table of a symbol, so that a model of some formulas becomes one of others.

use super::{Formula, Formulas, Store, SymbolId, TermId, VariableId};

/// What one symbol stands for. The arguments of each `head` are different variables.
#[derive(Clone, Debug)]
pub enum Meaning {
    /// A predicate that has this truth value everywhere.
    Constant(SymbolId, bool),
    /// A predicate that holds just where `body` does.
    Defined { head: TermId, body: Formula },
    /// A Skolem function: it gives a value of `variable` that makes `body` true, if there is one.
    Witness {
        head: TermId,
        variable: VariableId,
        body: Formula,
        /// The other existential variables that are free in `body`, each with its Skolem term.
        outer: Vec<(VariableId, TermId)>,
    },
}

/// Meanings in the order in which they are to be given, and the arenas that they refer to.
pub struct Meanings {
    pub store: Store,
    pub formulas: Formulas,
    pub in_order: Vec<Meaning>,
}
