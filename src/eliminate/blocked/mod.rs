//! Blocked-clause elimination, organised as in the paper's section 6.1.
//!
//! [`definition`] says what a blocked clause is, and [`algorithm_1`] tests one partner. This file is
//! the loop around them:
//!
//! 1. Every literal L of a clause C is a candidate (L, C). Those with the fewest partners go first.
//! 2. A candidate meets its partners one by one. If one refutes it, it is *parked* on that partner
//!    (the paper says "remembered").
//! 3. If none does, C is blocked and goes. The candidates parked on C are *resurrected*, and go on
//!    with the partners that they have not met.
//!
//! Removing a clause only takes partners away, and what is harmless under equality-blocking is
//! harmless under plain blocking. So the order of work changes the time, never the result.

mod algorithm_1;
mod approximate;
mod check;
mod definition;
mod fast;
mod pair;
mod queue;
mod search;
mod sweep;
#[cfg(test)]
mod tests;

use log::trace;

use super::closure::Congruence;
use super::pass::ClausePass;
use super::set::{Bookmark, ClauseSet, Occurrence};
use super::validity::Validity;
use crate::logic::{Check, ClauseId, Notion, Reason};
use fast::Screening;
use queue::{Priority, Queue};
use search::{PartnerSearch, SearchOutcome};
use sweep::Sweep;

/// New clauses are screened if they are more than one in so many.
const SCREENED_SHARE: usize = 32;
/// Fewer new clauses get no brief search, since one core would do it all.
const MIN_SEARCHED_BRIEFLY: usize = if cfg!(test) { 3 } else { 4096 };

pub(super) struct BlockedClauseElimination {
    queue: Queue,
    search: PartnerSearch,
    /// The notion under which the parked candidates were refuted; none before the first turn.
    notion: Option<Notion>,
    /// The clauses that went before this have no candidate parked on them.
    bookmark: Bookmark,
    /// The clauses before this number have had their candidates made.
    clauses_admitted: usize,
}

impl ClausePass for BlockedClauseElimination {
    fn new(set: &ClauseSet) -> Self {
        Self {
            queue: Queue::default(),
            search: PartnerSearch::new(set.options().check),
            notion: None,
            bookmark: Bookmark::default(),
            clauses_admitted: 0,
        }
    }

    /// Removes clauses until none is blocked.
    fn take_turn(&mut self, set: &mut ClauseSet, _: &mut [Box<dyn ClausePass>]) {
        self.queue.make_room(set);

        if self.notion == Some(set.notion()) {
            self.admit_new_clauses(set);
            self.try_queued(set, Priority::LAST);
        }

        // A refutation under equality-blocking may be none under plain blocking.
        while self.notion != Some(set.notion()) && !set.clock().is_up() {
            self.try_all(set);
            self.try_queued(set, Priority::LAST);
        }

        debug_assert!(
            !definition::is_affordable(set)
                || set.clock().is_up()
                || self.queue.all_are_parked(set)
        );
    }
}

impl BlockedClauseElimination {
    /// Tries every candidate, unless the notion changes first.
    fn try_all(&mut self, set: &mut ClauseSet) {
        trace!("bce tries every candidate, under {} blocking", set.notion().word());
        self.queue.clear();
        self.notion = Some(set.notion());
        remove_valid_clauses(set, 0);
        self.clauses_admitted = set.clause_count();
        set.steps_since(&mut self.bookmark);
        let screening = self.park_screened(set, 0);

        let mut sweep = Sweep::new(set, screening);
        while self.notion == Some(set.notion())
            && !set.clock().is_up()
            && let Some(batch) = sweep.next_batch(set, &self.queue)
        {
            for &candidate in batch.candidates {
                if set.is_removable(candidate.clause) {
                    self.try_candidate(set, candidate);
                    self.try_queued(set, batch.priority);
                }
            }
        }
    }

    /// Parks those candidates of the clauses from number `first` on that screening refutes.
    fn park_screened(&mut self, set: &ClauseSet, first: usize) -> Screening {
        // Screening reads every occurrence list, which does not pay for a few clauses.
        let is_worthwhile = set.clause_count() - first > set.clause_count() / SCREENED_SHARE;
        if set.notion() != Notion::Equality || !is_worthwhile {
            return Screening::default();
        }

        let mut screening = self.search.screen(set, first);
        screening.each_refuted(set, |candidate, partner| {
            debug_assert!(
                !definition::is_affordable(set) || definition::refutes(set, partner, candidate)
            );
            park(&mut self.queue, set, candidate, partner);
        });

        if set.clause_count() - first >= MIN_SEARCHED_BRIEFLY {
            for search in PartnerSearch::search_briefly(set, &screening) {
                *self.queue.progress(search.candidate) = search.progress;
                if let Some(refuter) = search.refuter {
                    park(&mut self.queue, set, search.candidate, refuter);
                    screening.note_refuted(search.candidate);
                }
            }
        }
        screening
    }

    /// Tries the queued candidates, as long as they come no later than `limit`.
    #[inline]
    fn try_queued(&mut self, set: &mut ClauseSet, limit: Priority) {
        while !set.clock().spend(1) {
            self.resurrect(set);
            let Some(candidate) = self.queue.pop(limit) else { break };
            if set.is_alive(candidate.clause) {
                self.try_candidate(set, candidate);
            }
        }
    }

    /// Removes the candidate's clause, or parks the candidate on a partner that refutes it.
    fn try_candidate(&mut self, set: &mut ClauseSet, candidate: Occurrence) {
        match self.search.find_refuter(set, candidate, self.queue.progress(candidate)) {
            SearchOutcome::RefutedBy(partner) => park(&mut self.queue, set, candidate, partner),
            SearchOutcome::Blocked => {
                debug_assert!(
                    !definition::is_affordable(set) || definition::is_blocked(set, candidate)
                );
                let blocking = set.literal_at(candidate).literal;
                let literal = set.printed_position(candidate.clause, blocking);
                set.remove(candidate.clause, Reason::Blocked { literal, notion: set.notion() });
            }
            SearchOutcome::OutOfTime => {}
        }
    }

    /// Queues the candidates that were parked on clauses that have gone, by whichever pass.
    #[inline]
    fn resurrect(&mut self, set: &ClauseSet) {
        let steps = set.steps_since(&mut self.bookmark);
        for removal in steps.iter().filter(|step| !step.reason.is_addition()) {
            while let Some(candidate) = self.queue.unpark(set, removal.clause) {
                if set.is_alive(candidate.clause) {
                    trace!("{} is resurrected", describe(set, candidate));
                    self.queue.push(set, candidate);
                }
            }
        }
    }

    /// Queues the candidates of the clauses that other passes have added.
    fn admit_new_clauses(&mut self, set: &mut ClauseSet) {
        let first = std::mem::replace(&mut self.clauses_admitted, set.clause_count());
        remove_valid_clauses(set, first);
        self.park_screened(set, first);

        for clause in set.clauses_from(first).filter(|&clause| set.is_removable(clause)) {
            for (position, literal) in set.sorted(clause).literals.iter().enumerate() {
                let candidate = Occurrence::new(clause, position);
                if set.is_free(literal.key) && !self.queue.has(candidate) {
                    self.queue.push(set, candidate);
                }
            }
        }
    }
}

/// Under the strong check, removes the valid clauses from number `first` on. One such as `X = X` has
/// no literal that could block it.
fn remove_valid_clauses(set: &mut ClauseSet, first: usize) {
    if set.options().check != Check::Strong {
        return;
    }

    let valid = set.map_shares(first, |share| {
        let mut validity = Validity::<Congruence>::default();
        let left = share.filter(|&clause| set.is_alive(clause));
        Vec::from_iter(left.filter(|&clause| validity.is_valid(set.terms(), set.sorted(clause))))
    });
    for clause in valid.into_iter().flatten() {
        if set.is_removable(clause) {
            set.remove(clause, Reason::Valid);
        }
    }
}

#[inline]
fn park(queue: &mut Queue, set: &ClauseSet, candidate: Occurrence, refuter: ClauseId) {
    trace!("{} is parked on {}", describe(set, candidate), set.name(refuter));
    queue.park(set, candidate, refuter);
}

/// A candidate in a trace. Literals count from 0, as the clause is printed.
fn describe(set: &ClauseSet, candidate: Occurrence) -> String {
    let position = set.printed_position(candidate.clause, set.literal_at(candidate).literal);
    format!("literal {position} of {}", set.name(candidate.clause))
}
