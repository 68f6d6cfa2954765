//! Occurrence lists: for one [`Key`](super::Key), every literal of every clause that has it.
//!
//! A list only grows, so a *place* in it stays good for ever, and a search can go on later from
//! where it stopped. The entries of removed clauses stay and are jumped over, along pointers that
//! shorten with use.

use super::skip::{Skip, first_live};
use crate::logic::ClauseId;

/// One literal of one clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Occurrence {
    pub clause: ClauseId,
    position: u32,
}

impl Occurrence {
    #[inline]
    pub fn new(clause: ClauseId, position: usize) -> Self {
        Self { clause, position: position as u32 }
    }

    /// The literal's position in the sorted clause.
    #[inline]
    pub fn position(self) -> usize {
        self.position as usize
    }
}

#[derive(Debug)]
struct Entry {
    occurrence: Occurrence,
    skip: Skip,
}

/// The storage of one list.
///
/// Invariants: the entries are sorted, so those of one clause stand together; and `live` is the
/// number of literals with this key in the clauses that are left.
#[derive(Debug, Default)]
pub(super) struct Entries {
    entries: Vec<Entry>,
    live: u32,
}

impl Entries {
    pub fn with_capacity(count: usize) -> Self {
        Self { entries: Vec::with_capacity(count), live: 0 }
    }

    #[inline]
    pub fn push(&mut self, occurrence: Occurrence) {
        debug_assert!(self.entries.last().is_none_or(|last| last.occurrence < occurrence));
        self.entries.push(Entry { occurrence, skip: Skip::default() });
    }

    /// Notes that the clause of one literal has come.
    #[inline]
    pub fn count_in(&mut self) {
        self.live += 1;
    }

    /// Notes that the clause of one literal has gone.
    #[inline]
    pub fn count_out(&mut self) {
        self.live -= 1;
    }

    /// The list, given for each clause whether it is `alive`.
    #[inline]
    pub fn list<'a>(&'a self, alive: &'a [bool]) -> OccurrenceList<'a> {
        OccurrenceList { entries: &self.entries, live: self.live, alive }
    }
}

/// The occurrences of one key, in the order of their clauses.
#[derive(Clone, Copy)]
pub struct OccurrenceList<'a> {
    entries: &'a [Entry],
    live: u32,
    alive: &'a [bool],
}

impl<'a> OccurrenceList<'a> {
    /// How many places it has, counting those of removed clauses.
    #[inline]
    pub fn places(self) -> usize {
        self.entries.len()
    }

    /// How many occurrences are in clauses that are left.
    #[inline]
    pub fn live_count(self) -> u32 {
        self.live
    }

    /// The occurrence at `place`, whose clause may be gone.
    #[inline]
    pub fn at(self, place: usize) -> Occurrence {
        self.entries[place].occurrence
    }

    /// The first place from `start` on whose clause is left, or else the end of the list.
    #[inline]
    pub fn next_live(self, start: usize) -> usize {
        let is_live = |entry: &Entry| self.alive[entry.occurrence.clause.index()];
        first_live(self.entries, start, |entry| &entry.skip, is_live)
    }

    /// The places whose clauses are left.
    pub fn live_places(self) -> impl Iterator<Item = usize> + use<'a> {
        let places = std::iter::successors(Some(self.next_live(0)), move |&place| {
            (place < self.places()).then(|| self.next_live(place + 1))
        });
        places.take_while(move |&place| place < self.places())
    }

    /// The occurrences whose clauses are left.
    pub fn live(self) -> impl Iterator<Item = Occurrence> + use<'a> {
        self.live_places().map(move |place| self.at(place))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::eliminate::testing::config;

    proptest! {
        #![proptest_config(config(200))]

        #[test]
        fn skipping_finds_the_next_live_place_whatever_was_asked_before(
            turns in prop::collection::vec((0..40usize, 0..=40usize), 0..80),
        ) {
            let mut entries = Entries::default();
            (0..40).for_each(|clause| entries.push(Occurrence::new(ClauseId::new(clause), 0)));
            let mut alive = [true; 40];

            for (removed, start) in turns {
                alive[removed] = false;
                let expected = (start..40).find(|&place| alive[place]).unwrap_or(40);
                prop_assert_eq!(entries.list(&alive).next_live(start), expected);
            }
        }
    }
}
