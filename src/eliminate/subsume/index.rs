//! The index that finds pairs of clauses worth matching.
//!
//! A special clause has all the [features](super::features) of a general one. So the clauses that
//! one may subsume are all in the list of its rarest feature. And if each clause *watches* its
//! rarest feature, then those that may subsume a clause all watch one of its features.
//!
//! Features share lists by their hash.

use super::features::{Feature, Fingerprint, survey};
use super::lists::{ListId, Lists};
use crate::cores::map_shares;
use crate::eliminate::set::{ClauseSet, Share};
use crate::logic::ClauseId;

/// There is a list for about so many features of the first clauses, but no more for each of those.
const FEATURES_A_LIST: usize = 3;
const MAX_LISTS_A_CLAUSE: usize = 2;
const MIN_LISTS: usize = 256;
/// How many features are remembered, in order to drop those that a clause repeats.
const RECENT: usize = 512;

/// The features and fingerprints of some clauses. One that is gone has none.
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
        let mut features = Vec::new();
        let mut recent = [None; RECENT];

        for clause in share {
            features.clear();
            let sorted = if set.is_alive(clause) { set.sorted(clause) } else { Default::default() };
            all.fingerprints.push(survey(set.terms(), sorted, &mut features));

            let is_new = |&&feature: &&Feature| {
                let seen = Some((clause, feature));
                std::mem::replace(&mut recent[feature.0 as usize % RECENT], seen) != seen
            };
            all.features.extend(features.iter().filter(is_new));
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
pub(super) struct SubsumptionIndex {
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

impl SubsumptionIndex {
    /// An index of all clauses of `set`.
    pub fn new(set: &ClauseSet) -> Self {
        let mut surveys = set.map_shares(0, |share| Survey::new(set, share));
        let feature_count: usize = surveys.iter().map(|survey| survey.features.len()).sum();
        let list_count = (feature_count / FEATURES_A_LIST)
            .min(MAX_LISTS_A_CLAUSE * set.clause_count())
            .max(MIN_LISTS);

        let mut index = Self {
            fingerprints: Vec::with_capacity(set.clause_count()),
            rarest: Vec::new(),
            holders: Lists::new(list_count),
            watchers: Lists::new(0),
            is_watched: vec![false; 2 * list_count],
            longest: set.clauses_from(0).map(|it| set.literals(it).len()).max().unwrap_or(0),
        };
        for &feature in surveys.iter().flat_map(|survey| &survey.features) {
            index.holders.reserve(index.holders.of(feature));
        }
        index.holders.lay_out();

        let by_clause = surveys.iter().flat_map(Survey::by_clause);
        for (clause, features) in set.clauses_from(0).zip(by_clause) {
            index.list_under(set, features, clause);
        }
        let rarest = map_shares(surveys.iter(), |survey| {
            Vec::from_iter(survey.by_clause().map(|features| index.rarest_of(features)))
        });
        index.rarest = rarest.concat();
        for survey in surveys.drain(..) {
            index.fingerprints.extend(survey.fingerprints);
        }

        let mut watchers = Lists::new(2 * list_count);
        for clause in set.clauses_from(0) {
            watchers.reserve(index.to_watch(set, clause));
        }
        watchers.lay_out();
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
                self.list_under(set, features, clause);
                self.rarest.push(self.rarest_of(features));
                self.longest = self.longest.max(set.literals(clause).len());
            }
            self.fingerprints.extend(survey.fingerprints);
        }
    }

    fn list_under(&mut self, set: &ClauseSet, features: &[Feature], clause: ClauseId) {
        for &feature in features {
            self.holders.push(set, self.holders.of(feature), clause);
        }
    }

    fn rarest_of(&self, features: &[Feature]) -> ListId {
        let lists = features.iter().map(|&feature| self.holders.of(feature));
        lists.min_by_key(|&list| self.holders.len(list)).unwrap_or_default()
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
        self.watchers.push(set, list, clause);
        self.is_watched[list.index()] = true;
    }

    /// Sets `lists` to those in which are all clauses that watch one of `features`.
    #[inline]
    pub fn watched_lists(&self, features: &[Feature], lists: &mut Vec<ListId>) {
        lists.clear();
        for &feature in features {
            let list = self.holders.of(feature);
            let both = [list.ground_watchers(), list.other_watchers()];
            lists.extend(both.into_iter().filter(|it| self.is_watched[it.index()]));
        }
        lists.sort_unstable();
        lists.dedup();
    }
}
