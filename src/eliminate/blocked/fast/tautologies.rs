//! A fast path past partners whose resolvents are plainly tautologies.
//!
//! Take the candidate `p(X,a) | q(f(X))` and the partner `~p(Y,Z) | ~q(f(Y))`. Write the other
//! literals of each with #1 and #2 for the arguments of `p`: they are `q(f(#1))` and `~q(f(#1))`.
//! Every L-resolvent, plain or flat, makes the two terms that #1 stands for equivalent. So if two
//! clauses have complementary *relative literals*, with no variable left, and neither can be
//! resolved away, then all their resolvents are valid.
//!
//! The commonest relative atoms of a list get a bit for each sign, and the test is one `&`.
//! Definitions, where all resolvents are tautologies, would otherwise cost a closure for each pair
//! of their clauses.

use std::cell::OnceCell;
use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::masks::{Levels, Mask};
use super::relative::{RelativeAtom, RelativeNumbering};
use crate::eliminate::blocked::pair::Parent;
use crate::eliminate::set::{ClauseSet, OccurrenceList};
use crate::logic::Terms;

/// How many relative atoms of a list get bits.
const ATOMS: u32 = u128::BITS / 2;
/// After so many jumps along the list, a candidate tries as many through the sorted masks.
const JUMPS_BEFORE_SORTED: usize = 128;
const MASKS_A_SUMMARY: usize = 8;

/// The masks of the first places of one occurrence list.
pub struct TautologyMasks {
    numbering: RelativeNumbering,
    bits: FxHashMap<RelativeAtom, u32>,
    in_order: Levels,
    sorted: OnceCell<SortedMasks>,
    /// How many occurrences were left when they were made.
    live_count: u32,
}

/// Neighbours in a list may share no bit, but once the masks are sorted they share many.
struct SortedMasks {
    masks: Levels,
    places: Vec<u32>,
}

impl TautologyMasks {
    pub fn new(set: &ClauseSet, list: OccurrenceList) -> Self {
        let mut numbering = RelativeNumbering::new(set);
        let bits = commonest_atoms(set, list, &mut numbering).zip(0..ATOMS).collect();

        // A clause that has gone is harmless to all, and so has every bit.
        let mut row = vec![Mask(u128::MAX); list.places()];
        for place in list.live_places() {
            row[place] =
                mask_of(set.terms(), Parent::new(set, list.at(place)), &mut numbering, &bits);
        }

        Self {
            numbering,
            bits,
            in_order: Levels::new(row),
            sorted: OnceCell::new(),
            live_count: list.live_count(),
        }
    }

    /// Whether `list` is as it was when they were made.
    pub fn are_current(&self, set: &ClauseSet, list: OccurrenceList) -> bool {
        set.notion() == self.numbering.notion
            && list.places() == self.in_order.row().len()
            && list.live_count() == self.live_count
    }

    /// The places that are not known to be harmless for `candidate`.
    pub fn query(&mut self, terms: &Terms, candidate: Parent) -> MaskQuery<'_> {
        let own = mask_of(terms, candidate, &mut self.numbering, &self.bits);
        MaskQuery {
            masks: self,
            complements: Mask(own.0.rotate_left(ATOMS)),
            jumps: 0,
            places: None,
        }
    }

    /// All places with none of `complements`, from the last to the first, if so many `jumps` find them.
    fn places_without(&self, complements: Mask, jumps: usize) -> Option<Vec<u32>> {
        let sorted = self.sorted.get_or_init(|| {
            let row = self.in_order.row();
            let mut places: Vec<_> = (0..row.len() as u32).collect();
            places.sort_by_key(|&place| row[place as usize]);
            SortedMasks {
                masks: Levels::new(places.iter().map(|&it| row[it as usize]).collect()),
                places,
            }
        });

        let mut found = Vec::new();
        let mut rank = 0;
        for _ in 0..jumps {
            let Some(&place) = sorted.places.get(rank) else {
                found.sort_unstable_by_key(|&place| Reverse(place));
                return Some(found);
            };
            rank = sorted.masks.jump(complements, rank).unwrap_or_else(|| {
                found.push(place);
                rank + 1
            });
        }
        None
    }
}

/// Masks such that each of some places has all bits of one of them.
pub struct MaskSummary(Vec<Mask>);

pub struct MaskQuery<'a> {
    masks: &'a TautologyMasks,
    /// A partner with one of these is harmless.
    complements: Mask,
    jumps: usize,
    /// Once they are all known: the places still to give, from the last to the first.
    places: Option<Vec<u32>>,
}

impl MaskQuery<'_> {
    /// The summary of `places`, which is the same for all candidates.
    pub fn summary(&self, places: impl Iterator<Item = usize>) -> MaskSummary {
        let mut masks = Vec::new();
        for place in places {
            let mask = self.masks.in_order.row().get(place).copied().unwrap_or_default();
            if masks.contains(&mask) {
                continue;
            }
            match masks.get_mut(MASKS_A_SUMMARY - 1) {
                Some(Mask(last)) => *last &= mask.0,
                None => masks.push(mask),
            }
        }
        MaskSummary(masks)
    }

    /// Whether all places of `summary` are known to be harmless.
    pub fn passes_over(&self, summary: &MaskSummary) -> bool {
        summary.0.iter().all(|mask| mask.0 & self.complements.0 != 0)
    }

    /// The first such place from `start` on. `start` must not decrease between calls.
    #[inline]
    pub fn next_place(&mut self, start: usize) -> usize {
        let covered = self.masks.in_order.row().len();
        let mut place = start;
        while place < covered {
            if let Some(places) = &mut self.places {
                while places.pop_if(|next| (*next as usize) < place).is_some() {}
                return places.last().map_or(covered, |&next| next as usize);
            }

            let Some(end) = self.masks.in_order.jump(self.complements, place) else { break };
            place = end;

            self.jumps += 1;
            if self.jumps >= JUMPS_BEFORE_SORTED && self.jumps.is_power_of_two() {
                self.places = self.masks.places_without(self.complements, self.jumps);
            }
        }
        place
    }
}

fn mask_of(
    terms: &Terms,
    parent: Parent,
    numbering: &mut RelativeNumbering,
    bits: &FxHashMap<RelativeAtom, u32>,
) -> Mask {
    let mut mask = Mask::default();
    numbering.each_literal(terms, parent, |literal| {
        if let Some(&bit) = bits.get(&literal.atom) {
            mask.0 |= 1 << if literal.is_positive { bit } else { bit + ATOMS };
        }
    });
    mask
}

/// The relative atoms of the clauses in `list`, the commonest first.
fn commonest_atoms(
    set: &ClauseSet,
    list: OccurrenceList,
    numbering: &mut RelativeNumbering,
) -> impl Iterator<Item = RelativeAtom> + use<> {
    let mut counts = FxHashMap::<RelativeAtom, usize>::default();
    for occurrence in list.live() {
        numbering.each_literal(set.terms(), Parent::new(set, occurrence), |literal| {
            *counts.entry(literal.atom).or_default() += 1;
        });
    }

    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_unstable_by_key(|&(atom, count)| (Reverse(count), atom));
    counts.into_iter().map(|(atom, _)| atom)
}
