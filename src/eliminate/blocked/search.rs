//! The search for a partner that refutes a candidate.
//!
//! It walks along the occurrence list of the opposite key as [`is_blocked`] does, but it can go on
//! from where it last stopped, and it takes the [fast paths](super::fast).
//!
//! [`is_blocked`]: super::definition::is_blocked

use rustc_hash::FxHashMap;

use super::definition;
use super::fast::{FastChecker, Favourites, Filters, FutileChecks, PartnerOutcome, Screening};
use super::pair::Parent;
use crate::eliminate::set::{ClauseSet, Key, Occurrence, OccurrenceList};
use crate::logic::{Check, ClauseId};

/// Most searches end at their first partner, and so never look at the list's filters.
const PARTNERS_BEFORE_FILTERS: usize = 1;
/// A candidate that needs more may never have to meet them, since its clause may go first.
const PARTNERS_OF_BRIEF_SEARCH: usize = 6;

/// How a search ended.
pub(super) enum SearchOutcome {
    Blocked,
    RefutedBy(ClauseId),
    OutOfTime,
}

/// How far a candidate has come in [`PartnerSearch::search_briefly`].
pub(super) struct BriefSearch {
    pub candidate: Occurrence,
    pub progress: u32,
    pub refuter: Option<ClauseId>,
}

/// What lasts from one search to the next.
pub(super) struct PartnerSearch {
    checker: FastChecker,
    favourites: Favourites,
    /// By the key of a list.
    filters: FxHashMap<Key, Filters>,
}

impl PartnerSearch {
    pub fn new(check: Check) -> Self {
        Self {
            checker: FastChecker::new(check),
            favourites: Favourites::default(),
            filters: FxHashMap::default(),
        }
    }

    /// Has the candidates of the clauses from number `first` on meet their favourite partner.
    pub fn screen(&mut self, set: &ClauseSet, first: usize) -> Screening {
        Screening::new(set, first, &mut self.favourites)
    }

    /// Has the candidates that `screening` has left meet their first few partners. That changes
    /// nothing, so all cores can do it.
    pub fn search_briefly(set: &ClauseSet, screening: &Screening) -> Vec<BriefSearch> {
        let shares = set.map_shares(screening.first(), |share| {
            let mut checker = FastChecker::new(set.options().check);
            let left = share.flat_map(|clause| screening.left_in(set, clause));
            Vec::from_iter(left.map(|(candidate, favourite)| {
                let mut walk = Walk::new(set, &mut checker, candidate, 0);
                let refuter = walk.go_briefly(favourite);
                BriefSearch { candidate, progress: walk.place as u32, refuter }
            }))
        });
        shares.into_iter().flatten().collect()
    }

    /// Looks for a partner that refutes `candidate`, given that none does before the place
    /// `progress` of their list. It moves `progress` past those that it finds harmless.
    pub fn find_refuter(
        &mut self,
        set: &ClauseSet,
        candidate: Occurrence,
        progress: &mut u32,
    ) -> SearchOutcome {
        let key = !set.literal_at(candidate).key;
        let partners = set.occurrences(key);
        if partners.live_count() == 0 {
            return SearchOutcome::Blocked;
        }

        let mut walk = Walk::new(set, &mut self.checker, candidate, *progress);
        let favourite_place = self.favourites.place(set, key);
        let favourite = partners.at(favourite_place);
        if favourite_place > walk.place
            && favourite.clause != candidate.clause
            && walk.is_refuted_by(favourite)
        {
            return SearchOutcome::RefutedBy(favourite.clause);
        }

        let unfiltered = if Filters::suit(partners) { PARTNERS_BEFORE_FILTERS } else { usize::MAX };
        let verdict = match walk.go(unfiltered, |place| place) {
            Some(verdict) => verdict,
            None => walk.go_filtered(self.filters.entry(key).or_default()),
        };

        *progress = walk.place as u32;
        if let SearchOutcome::RefutedBy(_) = verdict {
            self.favourites.propose(set, key, walk.place);
        }
        verdict
    }
}

/// One candidate on its way along the list of its partners.
struct Walk<'a> {
    set: &'a ClauseSet<'a>,
    checker: &'a mut FastChecker,
    clause: ClauseId,
    candidate: Parent<'a>,
    partners: OccurrenceList<'a>,
    /// No partner before this place refutes the candidate.
    place: usize,
    futile: FutileChecks,
}

impl<'a> Walk<'a> {
    #[inline]
    fn new(
        set: &'a ClauseSet,
        checker: &'a mut FastChecker,
        candidate: Occurrence,
        progress: u32,
    ) -> Self {
        Self {
            set,
            checker,
            clause: candidate.clause,
            candidate: Parent::new(set, candidate),
            partners: set.occurrences(!set.literal_at(candidate).key),
            place: progress as usize,
            futile: FutileChecks::default(),
        }
    }

    /// A refuter, if `favourite` is one, or one of the first few partners.
    fn go_briefly(&mut self, favourite: Occurrence) -> Option<ClauseId> {
        if favourite.clause != self.clause && self.is_refuted_by(favourite) {
            return Some(favourite.clause);
        }
        match self.go(PARTNERS_OF_BRIEF_SEARCH, |place| place)? {
            SearchOutcome::RefutedBy(refuter) => Some(refuter),
            SearchOutcome::Blocked | SearchOutcome::OutOfTime => None,
        }
    }

    /// Goes on to a verdict, or gives up after `most` partners. `skip` gives, for a place, the
    /// first from there on that is not known to be harmless.
    #[inline]
    fn go(&mut self, most: usize, mut skip: impl FnMut(usize) -> usize) -> Option<SearchOutcome> {
        for _ in 0..most {
            let next = skip(self.partners.next_live(self.place));
            debug_assert!(!definition::is_affordable(self.set) || self.are_harmless_up_to(next));
            self.place = next;
            if self.place >= self.partners.places() {
                return Some(SearchOutcome::Blocked);
            }
            if self.set.clock().spend(1) {
                return Some(SearchOutcome::OutOfTime);
            }

            let opposite = self.partners.at(self.place);
            if opposite.clause == self.clause {
                // A clause is no partner of itself, and its literals stand together in the list.
                let own = self.candidate.clause.positions(!self.candidate.resolved().key);
                self.place += own.end - opposite.position();
            } else if self.is_refuted_by(opposite) {
                return Some(SearchOutcome::RefutedBy(opposite.clause));
            } else {
                self.place += 1;
            }
        }
        None
    }

    /// The invariant of the filters, for assertions: no partner from here to `end` refutes.
    fn are_harmless_up_to(&self, end: usize) -> bool {
        let candidate = Occurrence::new(self.clause, self.candidate.position);
        let passed = (self.place..end.min(self.partners.places())).map(|it| self.partners.at(it));
        let mut left = passed.filter(|it| it.clause != self.clause && self.set.is_alive(it.clause));
        left.all(|opposite| definition::is_harmless(self.set, candidate, opposite))
    }

    fn go_filtered(&mut self, filters: &mut Filters) -> SearchOutcome {
        filters.build_those_that_pay(self.set, self.partners);

        let verdict = {
            let mut filter = filters.for_candidate(
                self.set,
                self.partners,
                Occurrence::new(self.clause, self.candidate.position),
            );
            self.go(usize::MAX, |place| filter.next_place(place))
        };

        filters.count(self.futile);
        verdict.unwrap_or(SearchOutcome::OutOfTime)
    }

    /// Whether `opposite` is in a clause that is left, and in a choice of its literals that is not harmless.
    #[inline]
    fn is_refuted_by(&mut self, opposite: Occurrence) -> bool {
        if !self.set.is_alive(opposite.clause) {
            self.futile.gone += 1;
            return false;
        }

        let finding = self.checker.check(self.set, self.clause, self.candidate, opposite);
        match finding {
            PartnerOutcome::NoResolvent => self.futile.not_unifying += 1,
            PartnerOutcome::ValidResolvents => self.futile.valid += 1,
            PartnerOutcome::Refutes => {}
        }
        finding == PartnerOutcome::Refutes
    }
}
