//! A fast path to a refuter: each occurrence list has a favourite partner, which is tried first.
//!
//! It starts as the shortest clause, the cheapest to check and the least likely to be harmless, and
//! then follows the refuters. Any refuter will do, so the choice changes only the order of work.

use crate::eliminate::set::{ClauseSet, Key, Occurrence};

const NOT_CHOSEN: u32 = u32::MAX;
/// A refuter takes the place of a favourite that is left only if it is at most so many times as long.
const MAX_GROWTH: usize = 2;

#[derive(Default)]
pub struct Favourites {
    /// By key: a place in its list.
    places: Vec<u32>,
}

impl Favourites {
    /// The place of the favourite in the list of `key`, which is not empty. Its clause may be gone.
    #[inline]
    pub fn place(&mut self, set: &ClauseSet, key: Key) -> usize {
        self.places.resize(2 * set.predicate_count(), NOT_CHOSEN);

        let favourite = &mut self.places[key.index()];
        if *favourite == NOT_CHOSEN {
            *favourite = shortest(set, key) as u32;
        }
        *favourite as usize
    }

    /// The favourite of `key`, chosen anew if its clause is gone; none if all are gone.
    pub fn live(&mut self, set: &ClauseSet, key: Key) -> Option<Occurrence> {
        let list = set.occurrences(key);
        if list.live_count() == 0 {
            return None;
        }
        if !set.is_alive(list.at(self.place(set, key)).clause) {
            self.places[key.index()] = NOT_CHOSEN;
        }
        Some(list.at(self.place(set, key)))
    }

    /// Notes that the partner at `place` has refuted a candidate.
    #[inline]
    pub fn propose(&mut self, set: &ClauseSet, key: Key, place: usize) {
        debug_assert!(set.is_alive(set.occurrences(key).at(place).clause));
        let favourite = self.places[key.index()] as usize;
        if !set.is_alive(set.occurrences(key).at(favourite).clause)
            || length_at(set, key, place) <= MAX_GROWTH * length_at(set, key, favourite)
        {
            self.places[key.index()] = place as u32;
        }
    }
}

/// The first place of a shortest clause that is left.
fn shortest(set: &ClauseSet, key: Key) -> usize {
    let mut best = (usize::MAX, 0);
    for place in set.occurrences(key).live_places() {
        best = best.min((length_at(set, key, place), place));
        if best.0 == 1 {
            break;
        }
    }
    best.1
}

#[inline]
fn length_at(set: &ClauseSet, key: Key, place: usize) -> usize {
    set.literals(set.occurrences(key).at(place).clause).len()
}
