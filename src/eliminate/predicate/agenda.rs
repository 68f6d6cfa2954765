//! Which predicate to try next.
//!
//! A predicate is tried again whenever its clauses have changed, but at most once a *round*, so
//! that a large one is not tried after every small change. A round takes the cheapest first, and
//! ends when the queue is empty.
//!
//! A try that would cost far more than it is likely to bring is *put off* until nothing else is due.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use crate::eliminate::set::{Bookmark, ClauseSet, Key};
use crate::logic::{Notion, Reason, Step};

/// A predicate that was tried before is put off if it has more occurrences than this, and than so
/// many for each change to its clauses. Else n rounds could each read one predicate of size n.
const FEW_OCCURRENCES: u32 = 256;
const OCCURRENCES_A_CHANGE: u32 = 16;
/// So is one with a new resolvent of more symbols. Along a chain of predicates, one clause would
/// else absorb all others, and be copied at each link.
const LARGE_RESOLVENT: usize = 128;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    /// It is in `queue`, `next_round` or `put_off`, just once.
    Due,
    /// It was tried in this round, and its clauses have not changed since.
    Tried,
    /// It was not tried in this round, and needs no try.
    Resting,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Queued {
    /// How many resolvents the predicate could have when it was queued.
    cost: u64,
    predicate: Key,
}

impl Queued {
    fn new(set: &ClauseSet, predicate: Key) -> Reverse<Self> {
        let count = |key| u64::from(set.live_count(key));
        Reverse(Self { cost: count(predicate) * count(!predicate), predicate })
    }
}

/// What has happened to a predicate's clauses since it was last tried.
#[derive(Clone, Copy)]
struct Changes {
    count: u32,
    has_large_resolvent: bool,
}

impl Changes {
    const NONE: Self = Self { count: 0, has_large_resolvent: false };
    /// Enough for a try, however many clauses there are.
    const ENOUGH: Self = Self { count: u32::MAX, has_large_resolvent: false };
}

pub(super) struct Agenda {
    /// By predicate, like the next.
    states: Vec<State>,
    changes: Vec<Changes>,
    queue: BinaryHeap<Reverse<Queued>>,
    next_round: Vec<Key>,
    put_off: VecDeque<Key>,
    tried_this_round: Vec<Key>,
    bookmark: Bookmark,
    /// The notion under which predicates were tried; none before the first turn.
    notion: Option<Notion>,
}

impl Agenda {
    pub fn new(set: &ClauseSet) -> Self {
        Self {
            states: vec![State::Resting; set.predicate_count()],
            changes: vec![Changes::ENOUGH; set.predicate_count()],
            queue: BinaryHeap::new(),
            put_off: VecDeque::new(),
            next_round: Vec::new(),
            tried_this_round: Vec::new(),
            bookmark: Bookmark::default(),
            notion: None,
        }
    }

    /// Makes due each predicate whose resolvents may have changed.
    pub fn catch_up(&mut self, set: &ClauseSet) {
        let steps = set.steps_since(&mut self.bookmark);

        if self.notion == Some(set.notion()) {
            for step in steps {
                let sizes = set.literals(step.clause).iter().map(|it| set.terms().size(it.atom()));
                let is_large_resolvent =
                    is_resolvent(set, step) && sizes.sum::<usize>() > LARGE_RESOLVENT;

                for predicate in set.sorted(step.clause).predicates() {
                    let changes = &mut self.changes[predicate.predicate()];
                    changes.count = changes.count.saturating_add(1);
                    changes.has_large_resolvent |= is_large_resolvent;
                    self.make_due(set, predicate);
                }
            }
        } else {
            self.notion = Some(set.notion());
            for predicate in set.free_predicates() {
                self.make_due(set, predicate);
            }
        }
    }

    fn make_due(&mut self, set: &ClauseSet, predicate: Key) {
        let occurs = |key| set.live_count(key) > 0;
        if !set.is_free(predicate) || !occurs(predicate) && !occurs(!predicate) {
            return;
        }

        match std::mem::replace(&mut self.states[predicate.predicate()], State::Due) {
            State::Due => {}
            State::Tried => self.next_round.push(predicate),
            State::Resting => self.queue.push(Queued::new(set, predicate)),
        }
    }

    /// The predicate to try now; none if none is due, or time is up.
    pub fn next(&mut self, set: &ClauseSet) -> Option<Key> {
        while !set.clock().spend(1) {
            if self.queue.is_empty() && !self.next_round.is_empty() {
                self.start_round(set);
            }
            let Some(Reverse(Queued { cost, predicate })) = self.queue.pop() else {
                return self.put_off.pop_front().map(|predicate| self.mark_tried(predicate));
            };

            // A cost in the queue is not kept up to date. One that has doubled waits again.
            let now = Queued::new(set, predicate);
            if now.0.cost > 2 * cost + 1 {
                self.queue.push(now);
            } else if self.is_to_be_put_off(set, predicate) {
                self.put_off.push_back(predicate);
            } else {
                return Some(self.mark_tried(predicate));
            }
        }
        None
    }

    fn is_to_be_put_off(&self, set: &ClauseSet, predicate: Key) -> bool {
        let changes = self.changes[predicate.predicate()];
        let occurrences = set.live_count(predicate) + set.live_count(!predicate);
        changes.has_large_resolvent
            || occurrences > FEW_OCCURRENCES.max(changes.count.saturating_mul(OCCURRENCES_A_CHANGE))
    }

    fn mark_tried(&mut self, predicate: Key) -> Key {
        debug_assert_eq!(self.states[predicate.predicate()], State::Due);
        self.states[predicate.predicate()] = State::Tried;
        self.changes[predicate.predicate()] = Changes::NONE;
        self.tried_this_round.push(predicate);
        predicate
    }

    fn start_round(&mut self, set: &ClauseSet) {
        for predicate in self.tried_this_round.drain(..) {
            let state = &mut self.states[predicate.predicate()];
            if *state == State::Tried {
                *state = State::Resting;
            }
        }
        self.queue.extend(self.next_round.drain(..).map(|predicate| Queued::new(set, predicate)));
    }
}

/// Whether `step` added a clause by resolution, and that clause is left.
fn is_resolvent(set: &ClauseSet, step: &Step) -> bool {
    matches!(step.reason, Reason::Added { matching: None }) && set.is_alive(step.clause)
}
