//! Predicate elimination: replacing all clauses of a predicate by resolvents without it.
//!
//! That keeps satisfiability in two cases.
//!
//! - No clause has the predicate twice (Khasidashvili and Korovin, SAT 2016). A model of all the
//!   resolvents extends to the predicate, by making it true just where some clause needs it.
//! - The predicate has a [`definition`], which can be put in its place everywhere.
//!
//! The [`agenda`] says which predicate to try next. A [`plan`] works out all the steps, and they
//! are taken only if the set does not grow.

mod agenda;
mod definition;
mod effort;
mod plan;
mod profile;
mod resolution;
mod size;

use log::trace;

use super::pass::ClausePass;
use super::set::{ClauseSet, Key};
use crate::logic::ClauseId;
use agenda::Agenda;
use effort::Effort;
use plan::{Buffers, EliminationPlan, MAX_SYMBOLS};
use profile::Profiles;

pub(super) struct PredicateElimination {
    agenda: Agenda,
    effort: Effort,
    profiles: Profiles,
    buffers: Buffers,
}

/// Why a predicate is not eliminated.
#[derive(Clone, Copy, Debug)]
enum Obstacle {
    /// It has no clause left.
    Gone,
    /// One of its clauses must stay, or cannot be a parent.
    FixedClause,
    /// A clause has it twice, and it has no definition.
    SelfReferential,
    /// The resolvents are too many or too large, or finding them takes too long.
    TooLarge,
    /// Earlier tries have used up the [`effort`].
    OutOfEffort,
}

impl ClausePass for PredicateElimination {
    fn new(set: &ClauseSet) -> Self {
        Self {
            agenda: Agenda::new(set),
            effort: Effort::new(set),
            profiles: Profiles::default(),
            buffers: Buffers::default(),
        }
    }

    /// Eliminates one predicate, if any can be.
    fn take_turn(&mut self, set: &mut ClauseSet, above: &mut [Box<dyn ClausePass>]) {
        self.agenda.catch_up(set);
        self.profiles.catch_up(set);

        while let Some(predicate) = self.agenda.next(set) {
            match self.eliminate(set, above, predicate) {
                Ok(()) => {
                    self.effort.note_success();
                    return trace!("pe has eliminated {}", set.predicate_name(predicate));
                }
                Err(obstacle) => {
                    trace!("pe leaves {}: {obstacle:?}", set.predicate_name(predicate))
                }
            }
        }
    }
}

impl PredicateElimination {
    fn eliminate(
        &mut self,
        set: &mut ClauseSet,
        above: &mut [Box<dyn ClausePass>],
        predicate: Key,
    ) -> Result<(), Obstacle> {
        if !self.effort.spend(set.live_count(predicate) + set.live_count(!predicate)) {
            return Err(Obstacle::OutOfEffort);
        }

        let occurrences =
            set.occurrences(predicate).live().chain(set.occurrences(!predicate).live());
        let mut clauses: Vec<ClauseId> = occurrences.map(|occurrence| occurrence.clause).collect();
        let occurrence_count = clauses.len();
        // Each sign's are in order, and a stable sort only merges those.
        clauses.sort();
        clauses.dedup();

        if set.clock().spend(occurrence_count) {
            return Err(Obstacle::TooLarge);
        }
        if clauses.is_empty() {
            return Err(Obstacle::Gone);
        }

        if clauses.iter().any(|&clause| self.has_huge_rest(set, clause, predicate)) {
            return Err(Obstacle::TooLarge);
        }

        let mut defining = clauses.clone();
        defining.retain(|&clause| self.profiles.may_define(clause, predicate));
        let definition = definition::find(set, predicate, &defining);
        if definition.is_none() && occurrence_count > clauses.len() {
            return Err(Obstacle::SelfReferential);
        }
        if !clauses.iter().all(|&clause| can_be_replaced(set, clause)) {
            return Err(Obstacle::FixedClause);
        }

        let mut plan = EliminationPlan::new(
            set,
            above,
            &self.profiles,
            &mut self.buffers,
            predicate,
            &clauses,
        );
        match definition {
            Some(definition) => plan.unfold_all(&clauses, definition)?,
            None => plan.resolve_all(&clauses)?,
        }
        plan.carry_out();
        Ok(())
    }

    /// Whether the literals of other predicates in `clause` are more than a resolvent may have.
    #[inline]
    fn has_huge_rest(&self, set: &ClauseSet, clause: ClauseId, predicate: Key) -> bool {
        let symbols = self.profiles.symbols(clause);
        symbols > MAX_SYMBOLS && {
            let own = [predicate, !predicate].map(|key| set.sorted(clause).with(key));
            let own = own.into_iter().flatten().map(|literal| set.terms().size(literal.atom()));
            symbols > MAX_SYMBOLS + own.sum::<usize>()
        }
    }
}

/// Whether `clause` may give way to its resolvents.
fn can_be_replaced(set: &ClauseSet, clause: ClauseId) -> bool {
    set.is_removable(clause)
        && set.may_be_premise(clause)
        && set.sorted(clause).is_cheap_to_copy()
        && !set.store().needs_cnf(set.literals(clause))
}
