//! A first-order problem on its way to a prover, as closed formulas.

use super::names::Origin;
use crate::logic::{Formula, Formulas, Role, Store};

pub(super) struct Assertion {
    pub origin: Origin,
    pub role: Role,
    pub formula: Formula,
}

pub struct FirstOrder {
    pub(super) store: Store,
    pub(super) formulas: Formulas,
    pub(super) assertions: Vec<Assertion>,
    /// Whether each assertion is the closure of a clause.
    pub(super) is_clausal: bool,
}
