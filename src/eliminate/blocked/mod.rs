//! Blocked-clause elimination.
//!
//! A clause C = L ∨ C′ is blocked by L when every step on L with every other clause is harmless.
//! Wherever a model of the others falsifies an instance of C, that instance of L can then be made
//! true without falsifying any of them, so removing C keeps satisfiability.
//!
//! Removing a clause only takes partners away, and what is harmless under equality-blocking is
//! harmless under plain blocking. So the order of work changes the time, never the result.

mod index;
mod masks;
mod partner;
mod queue;
mod resolvent;
mod search;

pub(super) use resolvent::Lens;

use super::set::ClauseSet;
use crate::logic::{Check, ClauseId, Notion, Reason};
use queue::Queue;
use search::{Search, Verdict};

pub(super) struct Elimination {
    check: Check,
    queue: Queue,
    search: Search,
    /// The notion under which the parked candidates were refuted; none before the first run.
    notion: Option<Notion>,
    /// How many steps have been caught up with, and how many clauses have had candidates made.
    steps_seen: usize,
    clauses_seen: usize,
}

impl Elimination {
    pub fn new(check: Check) -> Self {
        Self {
            check,
            queue: Queue::default(),
            search: Search::new(check),
            notion: None,
            steps_seen: 0,
            clauses_seen: 0,
        }
    }

    /// Removes clauses until none is blocked.
    pub fn run(&mut self, set: &mut ClauseSet) {
        self.catch_up(set);
        while let Some(number) = self.queue.pop() {
            let candidate = &mut self.queue.candidates[number];
            let clause = candidate.clause;
            if !set.alive[clause.index()] {
                continue;
            }
            let at = number - set.form.clauses.span(clause).start;
            match self.search.run(set, clause, at, &mut candidate.cursor) {
                Verdict::Refuted(partner) => self.queue.park(number, partner),
                Verdict::Blocked => {
                    let literal = set.position(clause, set.view(clause).literals[at].literal);
                    set.remove(clause, Reason::Blocked { literal, notion: set.notion });
                    self.catch_up(set);
                }
                Verdict::OutOfTime => return,
            }
            if set.clock.spend(1) {
                return;
            }
        }
    }

    /// Queues the candidates of new clauses and those parked on clauses that went.
    #[inline]
    fn catch_up(&mut self, set: &mut ClauseSet) {
        while self.notion != Some(set.notion) || self.clauses_seen < set.alive.len() {
            if self.notion.replace(set.notion) != Some(set.notion) {
                self.queue.clear();
                self.clauses_seen = 0;
            }
            self.admit(set);
        }
        for step in &set.steps[self.steps_seen..] {
            while step.reason != Reason::Added
                && let Some(number) = self.queue.unpark(step.clause)
            {
                let clause = self.queue.candidates[number].clause;
                if set.alive[clause.index()] {
                    let key =
                        set.view(clause).literals[number - set.form.clauses.span(clause).start].key;
                    self.queue.push(number, set.list(!key).live);
                }
            }
        }
        self.steps_seen = set.steps.len();
    }

    /// Removes the valid clauses among those not yet seen, and queues the candidates of the rest.
    fn admit(&mut self, set: &mut ClauseSet) {
        let new = (self.clauses_seen..set.alive.len()).map(ClauseId::new);
        self.clauses_seen = set.alive.len();
        self.queue.cover(set.alive.len(), set.form.clauses.literals().len());
        for clause in new.clone().filter(|_| self.check == Check::Strong) {
            if set.is_removable(clause)
                && self.search.checker.congruence.is_valid(set.terms(), set.view(clause))
            {
                set.remove(clause, Reason::Valid);
            }
        }
        // A bucket is a stack, so this order brings its candidates out in the order of the input.
        for clause in new.rev().filter(|&clause| set.is_removable(clause)) {
            let numbered = set.form.clauses.span(clause).zip(set.view(clause).literals);
            for (number, occurrence) in
                numbered.rev().filter(|(_, occurrence)| set.is_free(occurrence.key))
            {
                self.queue.candidates[number].clause = clause;
                self.queue.push(number, set.list(!occurrence.key).live);
            }
        }
    }
}
