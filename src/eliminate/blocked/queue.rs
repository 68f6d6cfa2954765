//! The priority queue of candidates, and the candidates that are parked (the paper's section 6.1).
//!
//! Both are linked lists through one array, so moving a candidate allocates nothing. Invariants:
//!
//! - A candidate is in at most one list.
//! - A parked candidate is refuted by the clause that it is parked on.
//! - Between turns of the pass, every candidate of a clause that may go is parked on a clause that
//!   is left. So no clause is blocked.

use crate::eliminate::set::{ClauseSet, Key, Occurrence};
use crate::logic::{ClauseId, warm};

/// A candidate that has been queued more often comes one priority later each time. Else n of them
/// could follow a chain of n refuters from link to link, as those go one by one.
const PROMPT_TURNS: u8 = 3;

/// When a candidate's turn comes: the bit length of its number of partners. The fewest go first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Priority(u32);

impl Priority {
    pub const LAST: Self = Self(u64::BITS - 1);
    const COUNT: usize = Self::LAST.0 as usize + 1;

    /// The priority of the candidates whose literal has `key`.
    #[inline]
    pub fn of(set: &ClauseSet, key: Key) -> Self {
        Self(u32::BITS - set.live_count(!key).leading_zeros())
    }
}

/// A candidate, by its number; or a mark in place of one.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Link(u32);

impl Link {
    const END: Self = Self(u32::MAX);
    const IN_NO_LIST: Self = Self(u32::MAX - 1);
}

#[derive(Clone, Copy)]
struct Candidate {
    /// Its clause. This is set when it first enters a list.
    clause: ClauseId,
    progress: u32,
    next: Link,
}

pub(super) struct Queue {
    /// By clause: the number of its first candidate. One that went before a turn saw it has none.
    starts: Vec<u32>,
    /// By number.
    candidates: Vec<Candidate>,
    /// By the same: how often it has been queued.
    turns: Vec<u8>,
    /// By priority: the first queued candidate.
    queued: [Link; Priority::COUNT],
    /// A bit for each priority that has one.
    occupied: u64,
    /// By clause: the first candidate that is parked on it.
    parked: Vec<Link>,
}

impl Default for Queue {
    fn default() -> Self {
        Self {
            starts: Vec::new(),
            candidates: Vec::new(),
            turns: Vec::new(),
            queued: [Link::END; Priority::COUNT],
            occupied: 0,
            parked: Vec::new(),
        }
    }
}

impl Queue {
    /// Makes room for the clauses that have come to `set`.
    pub fn make_room(&mut self, set: &ClauseSet) {
        let mut count = self.candidates.len();
        self.starts.extend(set.clauses_from(self.starts.len()).map(|clause| {
            let start = count as u32;
            count += if set.is_alive(clause) { set.literals(clause).len() } else { 0 };
            start
        }));

        let untried = Candidate { clause: ClauseId::new(0), progress: 0, next: Link::IN_NO_LIST };
        self.candidates.resize(count, untried);
        self.turns.resize(count, 0);
        self.parked.resize(set.clause_count(), Link::END);
    }

    #[inline]
    fn number_of(&self, candidate: Occurrence) -> usize {
        self.starts[candidate.clause.index()] as usize + candidate.position()
    }

    /// Takes every candidate out of its list. Each keeps its progress.
    pub fn clear(&mut self) {
        for head in self.queued.iter_mut().chain(&mut self.parked) {
            while take_first(&mut self.candidates, head).is_some() {}
        }
        self.occupied = 0;
    }

    /// A place in the occurrence list of the candidate's partners, before which none refutes it.
    #[inline]
    pub fn progress(&mut self, candidate: Occurrence) -> &mut u32 {
        let number = self.number_of(candidate);
        &mut self.candidates[number].progress
    }

    /// Whether `candidate` is queued or parked.
    #[inline]
    pub fn has(&self, candidate: Occurrence) -> bool {
        self.candidates[self.number_of(candidate)].next != Link::IN_NO_LIST
    }

    #[inline]
    pub fn push(&mut self, set: &ClauseSet, candidate: Occurrence) {
        let number = self.number_of(candidate);
        let turns = &mut self.turns[number];
        *turns = turns.saturating_add(1);
        let delay = u32::from(turns.saturating_sub(PROMPT_TURNS));
        let Priority(by_partners) = Priority::of(set, set.literal_at(candidate).key);
        let priority = (by_partners + delay).min(Priority::LAST.0);

        put_first(
            &mut self.candidates,
            &mut self.queued[priority as usize],
            number,
            candidate.clause,
        );
        self.occupied |= 1 << priority;
    }

    /// Takes a candidate of the earliest priority, unless that is later than `limit`.
    #[inline]
    pub fn pop(&mut self, limit: Priority) -> Option<Occurrence> {
        let priority = self.occupied.trailing_zeros();
        if Priority(priority) > limit {
            return None;
        }

        let head = &mut self.queued[priority as usize];
        debug_assert!(*head != Link::END);
        let link = take_first(&mut self.candidates, head)?;
        if *head == Link::END {
            self.occupied &= !(1 << priority);
        }
        Some(self.occurrence(link))
    }

    #[inline]
    pub fn park(&mut self, set: &ClauseSet, candidate: Occurrence, refuter: ClauseId) {
        debug_assert!(set.is_alive(refuter) && refuter != candidate.clause);
        let number = self.number_of(candidate);
        put_first(
            &mut self.candidates,
            &mut self.parked[refuter.index()],
            number,
            candidate.clause,
        );
    }

    /// Takes one of the candidates that are parked on `refuter`, which has gone.
    #[inline]
    pub fn unpark(&mut self, set: &ClauseSet, refuter: ClauseId) -> Option<Occurrence> {
        debug_assert!(!set.is_alive(refuter));
        let link = take_first(&mut self.candidates, &mut self.parked[refuter.index()])?;
        Some(self.occurrence(link))
    }

    #[inline]
    fn occurrence(&self, Link(number): Link) -> Occurrence {
        let clause = self.candidates[number as usize].clause;
        Occurrence::new(clause, (number - self.starts[clause.index()]) as usize)
    }

    /// Brings into the cache what trying `candidates` will read. This changes only the time.
    pub fn prefetch(&self, candidates: &[Occurrence]) {
        warm(candidates.iter().map(|&candidate| {
            self.candidates[self.number_of(candidate)].progress
                ^ self.parked[candidate.clause.index()].0
        }));
    }

    /// The invariant between turns, for assertions.
    pub fn all_are_parked(&self, set: &ClauseSet) -> bool {
        let holds_none = |clause: ClauseId| self.parked[clause.index()] == Link::END;
        let keys = set.free_predicates().flat_map(|key| [key, !key]);
        let occurrences = keys.flat_map(|key| set.occurrences(key).live());

        self.occupied == 0
            && set.clauses_from(0).all(|clause| set.is_alive(clause) || holds_none(clause))
            && occurrences.filter(|it| set.is_removable(it.clause)).all(|it| self.has(it))
    }
}

#[inline]
fn put_first(all: &mut [Candidate], head: &mut Link, number: usize, clause: ClauseId) {
    let candidate = &mut all[number];
    debug_assert!(candidate.next == Link::IN_NO_LIST, "a candidate is in two lists");

    candidate.clause = clause;
    candidate.next = std::mem::replace(head, Link(number as u32));
}

#[inline]
fn take_first(all: &mut [Candidate], head: &mut Link) -> Option<Link> {
    if *head == Link::END {
        return None;
    }
    let next = std::mem::replace(&mut all[head.0 as usize].next, Link::IN_NO_LIST);
    Some(std::mem::replace(head, next))
}
