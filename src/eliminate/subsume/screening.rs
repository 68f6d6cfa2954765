//! A fast path past the searches, for many clauses that have come at once.
//!
//! Most clauses subsume and shorten nothing, and nothing does so to them. To find that out changes
//! nothing, so all cores can do it. A screened clause is compared
//!
//! - as the general one with all that are there, which covers the pairs of two screened clauses, and
//! - as the special one with those that have had their turn.
//!
//! A clause that comes later meets it in its own turn.

use std::ops::Range;

use super::effort::Effort;
use super::features::{Feature, survey};
use super::index::SubsumptionIndex;
use super::lists::ListId;
use super::matching::Matcher;
use super::pattern::Sought;
use crate::eliminate::set::{ClauseSet, Share};
use crate::logic::ClauseId;

/// A clause that has an effect on more is left to its own search.
const MAX_AFFECTED: usize = 16;

/// Which searches of one clause need not be made.
#[derive(Clone, Copy, Default)]
pub(super) struct Cleared {
    /// No clause that had had its turn subsumes or shortens it.
    pub is_unaffected: bool,
    /// If all are known that it subsumes or shortens: the effort that it took to find them.
    pub backward: Option<u16>,
}

#[derive(Clone, Copy)]
struct Pair {
    general: ClauseId,
    special: ClauseId,
}

/// What is known of the clauses that were screened last.
#[derive(Default)]
pub(super) struct Screening {
    first: usize,
    cleared: Vec<Cleared>,
    /// The pairs in which a cleared clause has an effect, in the order of those.
    hits: Vec<Pair>,
}

impl Screening {
    /// Screens the clauses from number `first` on, which have entered `index` and had no turn.
    pub fn new(set: &ClauseSet, index: &SubsumptionIndex, first: usize) -> Self {
        let shares = set.map_shares(first, |share| {
            let mut screener = Screener::new(set, index, first, share.clone());
            let cleared = Vec::from_iter(share.map(|clause| screener.clear(clause)));
            (cleared, screener.hits)
        });
        let (cleared, hits): (Vec<_>, Vec<_>) = shares.into_iter().unzip();
        Self { first, cleared: cleared.concat(), hits: hits.concat() }
    }

    /// The numbers of its clauses.
    pub fn range(&self) -> Range<usize> {
        self.first..self.first + self.cleared.len()
    }

    /// What is known of `clause`, which comes no earlier than those screened.
    #[inline]
    pub fn of(&self, clause: ClauseId) -> Cleared {
        self.cleared.get(clause.index() - self.first).copied().unwrap_or_default()
    }

    /// The clauses that `general` subsumes or shortens, if it is cleared.
    #[inline]
    pub fn affected_by(&self, general: ClauseId) -> Vec<ClauseId> {
        let later = &self.hits[self.hits.partition_point(|pair| pair.general < general)..];
        later.iter().take_while(|pair| pair.general == general).map(|pair| pair.special).collect()
    }
}

struct Screener<'a> {
    set: &'a ClauseSet<'a>,
    index: &'a SubsumptionIndex,
    /// The clauses before this number have had their turn.
    first: usize,
    /// A share may spend only the ticks of its own clauses, so their order does not matter.
    ticks: usize,
    hits: Vec<Pair>,

    matcher: Matcher,
    features: Vec<Feature>,
    lists: Vec<ListId>,
}

impl<'a> Screener<'a> {
    fn new(set: &'a ClauseSet, index: &'a SubsumptionIndex, first: usize, share: Share) -> Self {
        let ticks = share.map(|clause| Effort::of_clause(set.literals(clause).len())).sum();
        let matcher = Matcher::default();
        Self {
            set,
            index,
            first,
            ticks,
            hits: Vec::new(),
            matcher,
            features: Vec::new(),
            lists: Vec::new(),
        }
    }

    fn clear(&mut self, clause: ClauseId) -> Cleared {
        if !self.set.is_alive(clause) || self.set.clock().spend(1) {
            return Cleared::default();
        }
        let is_unaffected = self.first == 0 || self.clear_forward(clause).is_some();
        Cleared { is_unaffected, backward: self.clear_backward(clause) }
    }

    fn clear_forward(&mut self, special: ClauseId) -> Option<u16> {
        let index = self.index;
        self.features.clear();
        survey(self.set.terms(), self.set.sorted(special), &mut self.features);
        let mut lists = std::mem::take(&mut self.lists);
        index.watched_lists(&self.features, &mut lists);

        let entries = lists.iter().map(|&list| index.watchers.clauses(list).len()).sum();
        let generals = lists.iter().flat_map(|&list| index.watchers.clauses(list));
        let effort =
            self.compare_all(entries, generals.map(|&general| Pair { general, special }), 0);
        self.lists = lists;
        effort
    }

    fn clear_backward(&mut self, general: ClauseId) -> Option<u16> {
        let specials = self.index.holders.clauses(self.index.rarest(general));
        let pairs = specials.iter().rev().map(|&special| Pair { general, special });
        self.compare_all(specials.len(), pairs, MAX_AFFECTED)
    }

    /// Adds the hits among so many `pairs`, and gives the effort that it took. If that would be too
    /// much, or there are more than `most` hits, it adds none.
    #[inline]
    fn compare_all(
        &mut self,
        count: usize,
        mut pairs: impl Iterator<Item = Pair>,
        most: usize,
    ) -> Option<u16> {
        let Self { set, index, hits, matcher, .. } = self;
        let limit = Effort::limit(self.ticks);
        if count >= limit {
            return None;
        }

        let mut effort = count;
        let hits_before = hits.len();
        let is_complete = pairs.all(|pair @ Pair { general, special }| {
            let may_match = index.fingerprints[general.index()]
                .may_subsume_or_shorten(&index.fingerprints[special.index()]);
            if !may_match || general == special || !set.is_alive(general) || !set.is_alive(special)
            {
                return true;
            }

            let sought = Sought::on(set, special);
            let effect =
                matcher.compare(set.store(), set.sorted(general), set.sorted(special), sought);
            effort += Effort::of_failure(matcher.work());
            hits.extend(effect.map(|_| pair));
            hits.len() <= hits_before + most && effort < limit
        });

        self.ticks = self.ticks.saturating_sub(effort);
        set.clock().spend(effort);
        if !is_complete {
            hits.truncate(hits_before);
            return None;
        }
        u16::try_from(effort).ok()
    }
}
