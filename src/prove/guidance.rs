//! What a model of a selection says is missing, after Sutcliffe and Puzis, *SRASS* (CADE 2007).
//!
//! A set of axioms that proves the goal has no model in common with the goal's negation. So it has
//! an axiom that is false in the model of the selection, and to add only true ones is of no use.

use super::reduced::Reduced;
use super::task::Task;
use crate::logic::Budget;
use crate::select::{self, Index, Query};
use crate::tptp::ItemId;

/// The steps for building the model, and for evaluating one axiom in it. In all that is a few
/// milliseconds at most.
const STEPS_FOR_MODEL: usize = 500_000;
const STEPS_FOR_AXIOM: usize = 2_000;

/// How many axioms are looked at. An axiom that ranks lower is false by chance.
const CANDIDATES: usize = 256;

/// A selection grows by a quarter, and by no fewer than these.
const FEWEST: usize = 4;

/// The best-ranked axioms that are false in the model that the passes have found of a selection of
/// `size` statements. There are none if they have found no model.
pub(super) fn false_axioms(
    task: &Task,
    index: &Index,
    query: Query,
    selection: &Reduced,
    size: usize,
) -> Vec<ItemId> {
    let Reduced { problem, reduction, .. } = selection;
    if !task.is_plain_first_order() || reduction.stats().clauses_out > 0 {
        return Vec::new();
    }
    let Ok(model) = reduction.model_within(problem, b"", None, Budget::new(STEPS_FOR_MODEL)) else {
        return Vec::new();
    };

    let judge = model.judge(task.problem.input());
    let truth = |axiom| judge.truth(task.problem.catalogue().statement(axiom)?, STEPS_FOR_AXIOM);

    let ranking = select::rank(index, query, size + CANDIDATES);
    let candidates = ranking.axioms().iter().copied();
    candidates.filter(|&axiom| truth(axiom) == Some(false)).take(FEWEST.max(size / 4)).collect()
}
