//! The `model` pass: if the clauses that are left have a model of a few elements, they all go.
//!
//! An autarky cannot say that an equation is true, nor that a predicate holds of only some of a
//! variable's values. A finite structure can, but it must then satisfy every clause. It is its own
//! witness.
//!
//! Each size is tried in turn, after McCune's MACE, but with instances made only on demand: the SAT
//! solver proposes a structure, and is then told some instances that are false in it. The whole
//! search has one small budget, since most problems that come this far have no model.
//!
//! | Module | Job |
//! |---|---|
//! | `structure` | Tables for the symbols, and the instances of a clause that are false in them. |
//! | `grounding` | Instances as clauses of the SAT solver. |

mod grounding;
mod structure;

use std::sync::Arc;

use log::trace;

use super::pass::ClausePass;
use super::sat::{SatAnswer, conflicts};
use super::set::ClauseSet;
use crate::logic::{Budget, ClauseId, Exhausted, Reason, SymbolId};
use grounding::Grounding;
use structure::{Layered, Structure, Value};

/// What the search may cost in all: a few milliseconds.
const BUDGET: Budget = conflicts(1000);
/// Few models have more elements than this, and a theorem would spend all the budget on such sizes.
const USUAL_SIZE: Value = 3;
/// So they may cost only this much of it.
const BUDGET_FOR_LARGER: Budget = conflicts(200);
const LARGEST_SIZE: Value = 8;

/// What a literal costs before the search starts, so that a large problem is passed over at once.
const STEPS_A_LITERAL: usize = 64;
const STEPS_A_SYMBOL: usize = 2;
/// How many false instances of one clause the solver is told at a time.
const INSTANCES_A_ROUND: usize = 8;

pub(super) struct SmallModelSearch {
    budget: Budget,
}

impl ClausePass for SmallModelSearch {
    fn new(_: &ClauseSet) -> Self {
        Self { budget: BUDGET }
    }

    fn take_turn(&mut self, set: &mut ClauseSet, _: &mut [Box<dyn ClausePass>]) {
        if !may_choose_a_model(set) {
            return;
        }
        let Ok(left) = self.clauses_left(set) else { return };
        let going: Vec<_> = left.iter().copied().filter(|&it| set.is_removable(it)).collect();
        if going.is_empty() {
            return;
        }

        let Ok(Some(structure)) = self.search(set, &left) else { return };
        let mut model = Some(Arc::new(structure.witness(set.store())));
        for clause in going {
            set.remove(clause, Reason::Modelled { model: model.take() });
        }
    }
}

/// Whether any structure will do. It will not if a symbol has a meaning of its own, or if the
/// options promise to keep the models of the input.
fn may_choose_a_model(set: &ClauseSet) -> bool {
    let store = set.store();
    (set.options().takes_any_model || !set.options().forbids_plain_blocking())
        && !store.signature.is_interpreted()
        && !store.signature.has_objects()
        && !store.terms.is_polymorphic()
}

impl SmallModelSearch {
    fn clauses_left(&mut self, set: &ClauseSet) -> Result<Vec<ClauseId>, Exhausted> {
        let left = set.clauses_from(0).filter(|&clause| set.is_alive(clause));
        left.map(|clause| {
            self.budget.spend(STEPS_A_LITERAL * set.literals(clause).len())?;
            Ok(clause)
        })
        .collect()
    }

    /// The functions and predicates of `clauses`, sorted.
    fn symbols(
        &mut self,
        set: &ClauseSet,
        clauses: &[ClauseId],
    ) -> Result<Vec<SymbolId>, Exhausted> {
        let mut symbols = Vec::new();
        for literal in clauses.iter().flat_map(|&clause| set.literals(clause)) {
            let before = symbols.len();
            set.terms().each_symbol(literal.atom(), |symbol| symbols.push(symbol));
            self.budget.spend(STEPS_A_SYMBOL * (symbols.len() - before))?;
        }

        symbols.sort_unstable();
        symbols.dedup();
        symbols.retain(|&symbol| symbol != SymbolId::EQUALITY);
        Ok(symbols)
    }

    /// A model of `clauses` of the least size.
    fn search(
        &mut self,
        set: &ClauseSet,
        clauses: &[ClauseId],
    ) -> Result<Option<Structure>, Exhausted> {
        let signature = &set.store().signature;
        let symbols = self.symbols(set, clauses)?;
        if !symbols.iter().all(|&symbol| signature.kind(symbol).is_free()) {
            return Ok(None);
        }
        let clauses: Vec<_> =
            clauses.iter().map(|&clause| Layered::new(set.terms(), set.literals(clause))).collect();

        for size in 1..=LARGEST_SIZE {
            if size > USUAL_SIZE {
                self.budget = self.budget.min(BUDGET_FOR_LARGER);
            }
            trace!("seeking a model of size {size}");
            let structure = Structure::new(signature, &symbols, size, &mut self.budget)?;
            if let Some(model) = self.complete(set, &clauses, structure)? {
                return Ok(Some(model));
            }
        }
        Ok(None)
    }

    /// Changes the values of `structure` until it satisfies `clauses`, if any values do.
    fn complete(
        &mut self,
        set: &ClauseSet,
        clauses: &[Layered],
        mut structure: Structure,
    ) -> Result<Option<Structure>, Exhausted> {
        let terms = set.terms();
        let budget = &mut self.budget;
        let mut grounding = Grounding::new(&structure);
        loop {
            let mut is_model = true;
            for clause in clauses {
                for assignment in
                    structure.false_instances(terms, clause, INSTANCES_A_ROUND, budget)?
                {
                    grounding.add_instance(terms, &structure, clause, &assignment, budget)?;
                    is_model = false;
                }
            }
            if is_model {
                return Ok(Some(structure));
            }

            if grounding.solve(&mut structure, budget, set.clock())? == SatAnswer::Unsatisfiable {
                return Ok(None);
            }
        }
    }
}
