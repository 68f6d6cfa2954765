//! The two filters of an occurrence list, which let a search jump over harmless partners.
//!
//! Most searches end at the first partner, and most lists never need a filter. One is built only
//! once the checks that it would have saved have cost more than building it will.

use rustc_hash::FxHashMap;

use super::tautologies::{MaskQuery, MaskSummary, TautologyMasks};
use crate::eliminate::blocked::pair::Parent;
use crate::eliminate::set::{
    AtomIndex, AtomList, ClauseSet, Group, Occurrence, OccurrenceList, OccurringAtoms, Query,
};
use crate::logic::{Check, Notion};

/// A list of at most so many places gets no filter.
const SHORT_LIST: usize = 16;
/// Building a filter costs about so many checks for each place of the list.
const CHECKS_TO_BUILD: usize = 2;

/// How many places a search stopped at that a filter might have jumped over.
#[derive(Clone, Copy, Default)]
pub struct FutileChecks {
    pub not_unifying: usize,
    pub valid: usize,
    /// Places of clauses that have gone since the masks were built.
    pub gone: usize,
}

#[derive(Default)]
pub struct Filters {
    index: Option<AtomIndex>,
    /// The checks that an index would have saved, while there is none.
    index_credit: usize,

    masks: Option<TautologyMasks>,
    /// The checks that masks might have saved, since they were last built.
    masks_credit: usize,
    /// Masks may not help at all, so each building doubles the price of the next.
    masks_built: u32,

    /// The masks of some groups of the index.
    summaries: FxHashMap<Group, MaskSummary>,
}

impl Filters {
    /// Whether `list` is long enough to be filtered.
    #[inline]
    pub fn suit(list: OccurrenceList) -> bool {
        list.places() > SHORT_LIST
    }

    pub fn count(&mut self, futile: FutileChecks) {
        match &mut self.index {
            Some(index) => index.earn(futile.not_unifying),
            None => self.index_credit += futile.not_unifying,
        }
        self.masks_credit += futile.valid + self.masks.as_ref().map_or(0, |_| futile.gone);
    }

    /// Builds each filter that would have paid by now, unless one for the list as it is exists.
    pub fn build_those_that_pay(&mut self, set: &ClauseSet, list: OccurrenceList) {
        let price = CHECKS_TO_BUILD * list.places();
        let atoms = OccurringAtoms { set, list };

        let credit = match &self.index {
            Some(index) => index.is_worth_replacing(&atoms).then(|| index.credit()),
            None => (self.index_credit > price).then_some(self.index_credit),
        };
        if let Some(credit) = credit {
            debug_assert_eq!(set.notion(), Notion::Plain);
            self.index = Some(AtomIndex::new(&atoms, credit));
            self.summaries.clear();
        }

        // Masks see a little more than the approximate flat check, whose result must not depend on them.
        let masks_agree = set.options().check != Check::Approx || set.notion() == Notion::Plain;
        if masks_agree
            && self.masks_credit >> self.masks_built > price
            && !self.masks.as_ref().is_some_and(|masks| masks.are_current(set, list))
        {
            self.masks = Some(TautologyMasks::new(set, list));
            self.masks_credit = 0;
            self.masks_built += 1;
            self.summaries.clear();
        }
    }

    pub fn for_candidate<'a>(
        &'a mut self,
        set: &'a ClauseSet,
        list: OccurrenceList<'a>,
        candidate: Occurrence,
    ) -> Filter<'a> {
        let atoms = OccurringAtoms { set, list };
        let parent = Parent::new(set, candidate);
        let mut unifying = self.index.as_mut().map(|it| it.query(&atoms, set.atom_at(candidate)));
        let not_tautologous = self.masks.as_mut().map(|it| it.query(set.terms(), parent));

        // Where the two kinds of harmless partner alternate in the list, neither filter can jump far.
        if let (Some(unifying), Some(masks)) = (&mut unifying, &not_tautologous) {
            unifying.drop_groups(|group, places| {
                masks.passes_over(
                    self.summaries.entry(group).or_insert_with(|| masks.summary(places)),
                )
            });
        }
        Filter { atoms, unifying, not_tautologous }
    }
}

/// The filters of a list, set for one candidate.
pub struct Filter<'a> {
    atoms: OccurringAtoms<'a>,
    unifying: Option<Query<'a>>,
    not_tautologous: Option<MaskQuery<'a>>,
}

impl Filter<'_> {
    /// A place from `start` on, before which all are harmless. `start` must not decrease.
    #[inline]
    pub fn next_place(&mut self, start: usize) -> usize {
        let atoms = &self.atoms;
        let mut place = start;
        loop {
            let unifying = self.unifying.as_mut().map_or(place, |it| it.next_place(atoms, place));
            place = self.not_tautologous.as_mut().map_or(unifying, |it| it.next_place(unifying));

            // The search counts a dead place at which the masks stop, which pays for new ones.
            let is_dead = || place < atoms.places() && !atoms.is_live(place);
            if place == unifying || is_dead() {
                return place;
            }
        }
    }
}
