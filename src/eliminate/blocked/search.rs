//! The search for a partner that refutes a candidate.
//!
//! Most searches end at the first partner. A list in which they do not gets the aid that it lacks:
//! a term index against partners that do not unify, or masks against harmless ones.

use rustc_hash::FxHashMap;

use super::focus::Focus;
use super::index::{Index, clash};
use super::masks::Masks;
use super::partner::Checker;
use super::resolvent::Pair;
use crate::eliminate::set::{ClauseSet, Entry, Key, List, View};
use crate::logic::{Check, ClauseId, Notion};

/// A search meets this many partners before it turns to the aids.
const PATIENCE: usize = 3;
/// A list that is no longer than this gets no aid.
const SHORT_LIST: usize = 16;
/// An aid is built once searches have met this many times the list's length in vain.
const WASTE_BEFORE_AID: usize = 2;

const UNKNOWN: u32 = u32::MAX;

/// How a search ended.
pub(super) enum Verdict {
    Blocked,
    Refuted(ClauseId),
    OutOfTime,
}

/// The partners that were met in vain.
#[derive(Clone, Copy, Default)]
struct Waste {
    clashing: usize,
    harmless: usize,
}

#[derive(Default)]
struct Aids {
    waste: Waste,
    index: Option<Index>,
    masks: Option<Masks>,
}

impl Aids {
    /// Builds each aid that would have paid by now and does not cover the list yet.
    fn update(&mut self, set: &ClauseSet, list: &List, check: Check) {
        let length = list.entries.len();
        let pays = |waste: usize, covered: usize| {
            waste > WASTE_BEFORE_AID * length && length > covered + SHORT_LIST
        };
        if pays(self.waste.clashing, self.index.as_ref().map_or(0, Index::covered)) {
            let live = list
                .entries
                .iter()
                .enumerate()
                .filter(|(_, entry)| set.alive[entry.clause.index()]);
            let atoms = live.map(|(at, entry)| (at, set.literal_of(entry).atom()));
            (self.index, self.waste.clashing) = (Some(Index::new(set.terms(), atoms, length)), 0);
        }
        // Masks see a little more than the approximate flat check, whose result must not depend on them.
        let agrees = (check, set.notion) != (Check::Approx, Notion::Equality);
        if agrees && pays(self.waste.harmless, self.masks.as_ref().map_or(0, Masks::covered)) {
            (self.masks, self.waste.harmless) = (Some(Masks::new(set, list)), 0);
        }
    }
}

pub(super) struct Search {
    pub checker: Checker,
    /// By key: the position of the entry to try first. It starts as that of the shortest clause,
    /// the cheapest to check and the least likely to be harmless, and then follows the refuters.
    favourites: Vec<u32>,
    aids: FxHashMap<Key, Aids>,
    focus: Focus,
}

/// One candidate on its way through the list of its partners.
struct Scan<'a> {
    set: &'a ClauseSet<'a>,
    checker: &'a mut Checker,
    focus: &'a mut Focus,
    clause: ClauseId,
    view: View<'a>,
    literal: usize,
    list: &'a List,
    position: usize,
    waste: Waste,
}

impl Search {
    pub fn new(check: Check) -> Self {
        Self {
            checker: Checker::new(check),
            favourites: Vec::new(),
            aids: FxHashMap::default(),
            focus: Focus::default(),
        }
    }

    /// Tries the partners of the literal at `literal` of `clause`, and moves `cursor` past those
    /// that are harmless.
    pub fn run(
        &mut self,
        set: &ClauseSet,
        clause: ClauseId,
        literal: usize,
        cursor: &mut u32,
    ) -> Verdict {
        let view = set.view(clause);
        let key = !view.literals[literal].key;
        let list = set.list(key);
        if list.live == 0 {
            return Verdict::Blocked;
        }
        let length = |at: u32| set.form.clauses.span(list.entries[at as usize].clause).len();
        self.favourites.resize(2 * set.predicate_count(), UNKNOWN);
        let favourite = &mut self.favourites[key.index()];
        if *favourite == UNKNOWN {
            *favourite =
                (0..list.entries.len() as u32).min_by_key(|&at| length(at)).unwrap_or_default();
        }
        let (checker, focus, position) = (&mut self.checker, &mut self.focus, *cursor as usize);
        let mut scan = Scan {
            set,
            checker,
            focus,
            clause,
            view,
            literal,
            list,
            position,
            waste: Waste::default(),
        };
        let entry = &list.entries[*favourite as usize];
        let usable = set.alive[entry.clause.index()];
        if usable && *favourite > *cursor && entry.clause != clause && scan.is_refuted_by(entry) {
            return Verdict::Refuted(entry.clause);
        }

        let patience = if list.entries.len() > SHORT_LIST { PATIENCE } else { usize::MAX };
        let verdict = scan
            .run(|at| at, patience)
            .unwrap_or_else(|| scan.run_aided(self.aids.entry(key).or_default()));
        *cursor = scan.position as u32;
        if matches!(verdict, Verdict::Refuted(_))
            && (!usable || length(*cursor) <= 2 * length(*favourite))
        {
            *favourite = *cursor;
        }
        verdict
    }
}

impl Scan<'_> {
    #[inline]
    fn is_refuted_by(&mut self, entry: &Entry) -> bool {
        let (set, terms, atom) =
            (self.set, self.set.terms(), self.view.literals[self.literal].atom());
        if set.notion == Notion::Plain && clash(terms, atom, set.literal_of(entry).atom()) {
            self.waste.clashing += 1;
            return false;
        }
        let partner = set.view(entry.clause);
        let pair = Pair {
            terms,
            candidate: self.view,
            literal: self.literal,
            partner,
            opposite: entry.at as usize,
        };
        let pair = if pair.may_be_valid() {
            self.focus.narrow(pair, [self.clause, entry.clause])
        } else {
            pair
        };
        set.clock.spend(pair.candidate.literals.len() + pair.partner.literals.len());
        self.waste.harmless += 1;
        !self.checker.is_harmless(&pair, set.notion)
    }

    /// Meets the live partners that `next` lets through. It gives up, with no verdict, after
    /// `patience` of them.
    #[inline]
    fn run(&mut self, mut next: impl FnMut(usize) -> usize, patience: usize) -> Option<Verdict> {
        for _ in 0..patience {
            self.position = next(self.list.next_live(&self.set.alive, self.position));
            let Some(entry) = self.list.entries.get(self.position) else {
                return Some(Verdict::Blocked);
            };
            if self.set.clock.spend(1) {
                return Some(Verdict::OutOfTime);
            } else if entry.clause == self.clause {
                self.position +=
                    self.view.range(!self.view.literals[self.literal].key).end - entry.at as usize;
            } else if self.set.alive[entry.clause.index()] && self.is_refuted_by(entry) {
                return Some(Verdict::Refuted(entry.clause));
            } else {
                self.position += 1;
            }
        }
        None
    }

    fn run_aided(&mut self, aids: &mut Aids) -> Verdict {
        aids.update(self.set, self.list, self.checker.check);
        let terms = self.set.terms();
        let mut query = aids
            .index
            .as_ref()
            .map(|index| index.query(terms, self.view.literals[self.literal].atom()));
        let complements = aids
            .masks
            .as_mut()
            .map_or(0, |masks| masks.complements(terms, self.view, self.literal));
        let next = |at| {
            let at = query.as_mut().map_or(at, |query| query.next(at));
            aids.masks.as_ref().map_or(at, |masks| masks.next(complements, at))
        };
        let verdict = self.run(next, usize::MAX).unwrap_or(Verdict::OutOfTime);
        aids.waste.clashing += self.waste.clashing;
        aids.waste.harmless += self.waste.harmless;
        verdict
    }
}
