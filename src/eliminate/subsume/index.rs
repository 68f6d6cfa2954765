//! The index that finds pairs of clauses worth matching.
//!
//! A special clause has all the [features](super::features) of a general one. So the clauses that
//! one may subsume are all in the list of its rarest feature. And if each clause *watches* its
//! rarest feature, then those that may subsume a clause all watch one of its features.
//!
//! Features share lists by their hash. A removed clause leaves a list when a scan meets it.

use std::ops::ControlFlow;

use super::features::{Feature, Fingerprint, survey};
use crate::eliminate::set::{ClauseSet, Share};
use crate::logic::ClauseId;

/// There is a list for about so many features of the first clauses, but no more for each of those.
const FEATURES_A_LIST: usize = 4;
const MAX_LISTS_A_CLAUSE: usize = 2;
const MIN_LISTS: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ListId(u32);

/// Each list of holders has two lists of watchers.
impl ListId {
    pub fn ground_watchers(self) -> Self {
        Self(2 * self.0)
    }

    pub fn other_watchers(self) -> Self {
        Self(2 * self.0 + 1)
    }
}

#[derive(Clone, Copy, Default)]
struct Span {
    start: u32,
    length: u32,
    capacity: u32,
}

/// Many lists of clauses in one array. A list that outgrows its room moves to the end.
pub(super) struct Lists {
    spans: Vec<Span>,
    clauses: Vec<ClauseId>,
}

impl Lists {
    fn new(count: usize) -> Self {
        Self { spans: vec![Span::default(); count], clauses: Vec::new() }
    }

    /// Gives lists that are still empty the room for one clause each time that they are `wanted`.
    fn reserve(&mut self, wanted: impl Iterator<Item = ListId>) {
        for list in wanted {
            self.spans[list.0 as usize].capacity += 1;
        }

        let mut end = 0;
        for span in &mut self.spans {
            span.start = end;
            end += span.capacity;
        }
        self.clauses = vec![ClauseId::new(0); end as usize];
    }

    #[inline]
    fn len(&self, list: ListId) -> u32 {
        self.spans[list.0 as usize].length
    }

    /// Appends `clause`, unless it is the last already.
    #[inline]
    fn push(&mut self, list: ListId, clause: ClauseId) {
        let span = &mut self.spans[list.0 as usize];
        let old = span.start as usize..(span.start + span.length) as usize;
        if self.clauses[old.clone()].last() == Some(&clause) {
            return;
        }

        if span.length == span.capacity {
            span.start = self.clauses.len() as u32;
            span.capacity += span.capacity / 2 + 2;
            self.clauses.extend_from_within(old);
            self.clauses.resize((span.start + span.capacity) as usize, clause);
        }
        self.clauses[(span.start + span.length) as usize] = clause;
        span.length += 1;
    }

    /// The clauses of `list`, some of which may be gone.
    #[inline]
    pub fn clauses(&self, list: ListId) -> &[ClauseId] {
        let span = self.spans[list.0 as usize];
        &self.clauses[span.start as usize..][..span.length as usize]
    }

    /// Offers `visit` the clauses of `list` that are left, about the latest first, until it breaks.
    #[inline]
    pub fn scan<T>(
        &mut self,
        set: &ClauseSet,
        list: ListId,
        mut visit: impl FnMut(ClauseId) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        let span = &mut self.spans[list.0 as usize];
        let clauses = &mut self.clauses[span.start as usize..][..span.length as usize];

        for place in (0..clauses.len()).rev() {
            if set.is_alive(clauses[place]) {
                visit(clauses[place])?;
            } else {
                span.length -= 1;
                clauses[place] = clauses[span.length as usize];
            }
        }
        ControlFlow::Continue(())
    }
}

/// The features and fingerprints of some clauses.
#[derive(Default)]
struct Survey {
    features: Vec<Feature>,
    /// Where the features of each clause start, and where those of the last end.
    bounds: Vec<u32>,
    fingerprints: Vec<Fingerprint>,
}

impl Survey {
    fn new(set: &ClauseSet, share: Share) -> Self {
        let mut all = Self { bounds: vec![0], ..Self::default() };
        for clause in share {
            all.fingerprints.push(survey(set.terms(), set.sorted(clause), &mut all.features));
            all.bounds.push(all.features.len() as u32);
        }
        all.features.shrink_to_fit();
        all
    }

    fn by_clause(&self) -> impl Iterator<Item = &[Feature]> {
        self.bounds.windows(2).map(|it| &self.features[it[0] as usize..it[1] as usize])
    }
}

/// Invariant: each clause that has entered and is left is in the `holders` of all its features.
pub(super) struct Index {
    /// By clause.
    pub fingerprints: Vec<Fingerprint>,
    /// By clause: the list of its rarest feature, as of its entering.
    rarest: Vec<ListId>,
    /// The clauses that have a feature.
    pub holders: Lists,
    /// The clauses that watch it. Ground ones are kept apart from the others.
    pub watchers: Lists,
    /// By list of watchers: whether it has ever had one. Most have not, and this fits the cache.
    is_watched: Vec<bool>,
    /// The most literals of any clause.
    pub longest: usize,
}

impl Index {
    /// An index of all clauses of `set`.
    pub fn new(set: &ClauseSet) -> Self {
        let mut surveys = set.map_shares(0, |share| Survey::new(set, share));
        let features = || surveys.iter().flat_map(|survey| &survey.features);
        let feature_count: usize = surveys.iter().map(|survey| survey.features.len()).sum();
        let list_count = (feature_count / FEATURES_A_LIST)
            .min(MAX_LISTS_A_CLAUSE * set.clause_count())
            .max(MIN_LISTS);

        let mut index = Self {
            fingerprints: Vec::with_capacity(set.clause_count()),
            rarest: Vec::with_capacity(set.clause_count()),
            holders: Lists::new(list_count),
            watchers: Lists::new(0),
            is_watched: vec![false; 2 * list_count],
            longest: set.clauses_from(0).map(|it| set.literals(it).len()).max().unwrap_or(0),
        };
        index.holders.reserve(features().map(|&feature| list_among(list_count, feature)));

        let by_clause = || surveys.iter().flat_map(Survey::by_clause);
        for (clause, features) in set.clauses_from(0).zip(by_clause()) {
            index.list_under(features, clause);
        }
        for features in by_clause() {
            index.rarest.push(index.rarest_of(features));
        }
        for survey in surveys.drain(..) {
            index.fingerprints.extend(survey.fingerprints);
        }

        let mut watchers = Lists::new(2 * list_count);
        watchers.reserve(set.clauses_from(0).map(|clause| index.to_watch(set, clause)));
        Self { watchers, ..index }
    }

    /// Enters the clauses that have come to `set`.
    #[inline]
    pub fn catch_up(&mut self, set: &ClauseSet) {
        let first = self.fingerprints.len();
        if first == set.clause_count() {
            return;
        }

        for survey in set.map_shares(first, |share| Survey::new(set, share)) {
            let clauses = set.clauses_from(self.fingerprints.len());
            for (clause, features) in clauses.zip(survey.by_clause()) {
                self.list_under(features, clause);
                self.rarest.push(self.rarest_of(features));
                self.longest = self.longest.max(set.literals(clause).len());
            }
            self.fingerprints.extend(survey.fingerprints);
        }
    }

    fn list_under(&mut self, features: &[Feature], clause: ClauseId) {
        for &feature in features {
            self.holders.push(self.list_of(feature), clause);
        }
    }

    fn rarest_of(&self, features: &[Feature]) -> ListId {
        let lists = features.iter().map(|&feature| self.list_of(feature));
        lists.min_by_key(|&list| self.holders.len(list)).unwrap_or(ListId(0))
    }

    #[inline]
    pub fn list_of(&self, feature: Feature) -> ListId {
        list_among(self.holders.spans.len(), feature)
    }

    /// The list of the rarest feature of `clause`, which is not empty.
    pub fn rarest(&self, clause: ClauseId) -> ListId {
        self.rarest[clause.index()]
    }

    fn to_watch(&self, set: &ClauseSet, clause: ClauseId) -> ListId {
        let rarest = self.rarest(clause);
        let is_ground = set.sorted(clause).is_ground();
        if is_ground { rarest.ground_watchers() } else { rarest.other_watchers() }
    }

    pub fn watch(&mut self, set: &ClauseSet, clause: ClauseId) {
        let list = self.to_watch(set, clause);
        self.watchers.push(list, clause);
        self.is_watched[list.0 as usize] = true;
    }

    /// Sets `lists` to those in which are all clauses that watch one of `features`.
    #[inline]
    pub fn watched_lists(&self, features: &[Feature], lists: &mut Vec<ListId>) {
        lists.clear();
        for &feature in features {
            let list = self.list_of(feature);
            let both = [list.ground_watchers(), list.other_watchers()];
            lists.extend(both.into_iter().filter(|it| self.is_watched[it.0 as usize]));
        }
        lists.sort_unstable();
        lists.dedup();
    }
}

#[inline]
fn list_among(count: usize, feature: Feature) -> ListId {
    ListId(((u64::from(feature.0) * count as u64) >> 32) as u32)
}
