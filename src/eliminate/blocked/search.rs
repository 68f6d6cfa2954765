//! The search for a partner that refutes a candidate.

use rustc_hash::FxHashMap;

use super::index::{Index, clash};
use super::partner::Checker;
use super::resolvent::Pair;
use crate::eliminate::set::{ClauseSet, Entry, Key, View};
use crate::logic::{Check, ClauseId, Notion};

/// A search turns to the index after this many partners that do not unify.
const CLASHES_BEFORE_INDEX: usize = 8;
/// An index is built once scanning has wasted this many times the length of its list.
const WASTE_BEFORE_INDEX: usize = 4;

/// How a search ended.
pub(super) enum Verdict {
    Blocked,
    Refuted(ClauseId),
    OutOfTime,
}

/// What is known of a list in which searches have met many partners that do not unify.
#[derive(Default)]
struct LongList {
    waste: usize,
    index: Option<Index>,
}

pub(super) struct Search {
    pub checker: Checker,
    /// By key: the position of the entry that refuted a candidate last. It often does so again.
    last_refuter: Vec<u32>,
    long_lists: FxHashMap<Key, LongList>,
}

/// The candidate that is being searched for.
#[derive(Clone, Copy)]
struct Subject<'a> {
    set: &'a ClauseSet<'a>,
    clause: ClauseId,
    view: View<'a>,
    literal: usize,
}

enum Meeting {
    Clash,
    Harmless,
    Refutes,
}

impl Subject<'_> {
    #[inline]
    fn meet(&self, checker: &mut Checker, entry: &Entry) -> Meeting {
        let (set, terms) = (self.set, self.set.terms());
        if set.notion == Notion::Plain
            && clash(terms, self.view.literals[self.literal].atom(), set.literal_of(entry).atom())
        {
            return Meeting::Clash;
        }
        let partner = set.view(entry.clause);
        let pair = Pair {
            terms,
            candidate: self.view,
            literal: self.literal,
            partner,
            opposite: entry.at as usize,
        };
        set.clock.spend(self.view.literals.len() + partner.literals.len());
        if checker.is_harmless(&pair, set.notion) { Meeting::Harmless } else { Meeting::Refutes }
    }
}

impl Search {
    pub fn new(check: Check) -> Self {
        Self {
            checker: Checker::new(check),
            last_refuter: Vec::new(),
            long_lists: FxHashMap::default(),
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
        let subject = Subject { set, clause, view: set.view(clause), literal };
        let key = !subject.view.literals[literal].key;
        let list = set.list(key);
        if list.live == 0 {
            return Verdict::Blocked;
        }
        self.last_refuter.resize(2 * set.predicate_count(), 0);
        let last = self.last_refuter[key.index()];
        let entry = &list.entries[last as usize];
        if last > *cursor
            && set.alive[entry.clause.index()]
            && entry.clause != clause
            && matches!(subject.meet(&mut self.checker, entry), Meeting::Refutes)
        {
            return Verdict::Refuted(entry.clause);
        }

        let mut position = *cursor as usize;
        let mut clashes = 0;
        let mut verdict = scan(
            subject,
            &mut self.checker,
            &mut position,
            |at| at,
            &mut clashes,
            CLASHES_BEFORE_INDEX,
        );
        while verdict.is_none() {
            let long = self.long_lists.entry(key).or_default();
            let uncovered = list.entries.len() - long.index.as_ref().map_or(0, Index::covered);
            if uncovered > CLASHES_BEFORE_INDEX
                && long.waste > WASTE_BEFORE_INDEX * list.entries.len()
            {
                let live = list
                    .entries
                    .iter()
                    .enumerate()
                    .filter(|(_, entry)| set.alive[entry.clause.index()]);
                let atoms = live.map(|(at, entry)| (at, set.literal_of(entry).atom()));
                *long = LongList {
                    waste: 0,
                    index: Some(Index::new(set.terms(), atoms, list.entries.len())),
                };
            }
            let atom = subject.view.literals[literal].atom();
            let mut query = long.index.as_ref().map(|index| index.query(set.terms(), atom));
            let next = |at| query.as_mut().map_or(at, |query| query.next(at));
            verdict =
                scan(subject, &mut self.checker, &mut position, next, &mut clashes, usize::MAX);
            long.waste += clashes;
        }
        *cursor = position as u32;
        if let Some(Verdict::Refuted(_)) = verdict {
            self.last_refuter[key.index()] = *cursor;
        }
        verdict.unwrap_or(Verdict::OutOfTime)
    }
}

/// Meets the live partners from `position` on that `next` lets through. It gives up, with no
/// verdict, when `clashes` reaches `patience`.
#[inline]
fn scan(
    subject: Subject,
    checker: &mut Checker,
    position: &mut usize,
    mut next: impl FnMut(usize) -> usize,
    clashes: &mut usize,
    patience: usize,
) -> Option<Verdict> {
    let Subject { set, clause, view, literal } = subject;
    let key = !view.literals[literal].key;
    let list = set.list(key);
    while *clashes < patience {
        let live = list.next_live(&set.alive, *position);
        *position = next(live);
        let Some(entry) = list.entries.get(*position) else { return Some(Verdict::Blocked) };
        if set.clock.spend(1) {
            return Some(Verdict::OutOfTime);
        } else if !set.alive[entry.clause.index()] {
            continue;
        } else if entry.clause == clause {
            *position += view.range(key).end - entry.at as usize;
            continue;
        }
        match subject.meet(checker, entry) {
            Meeting::Refutes => return Some(Verdict::Refuted(entry.clause)),
            Meeting::Clash => *clashes += 1,
            Meeting::Harmless => {}
        }
        *position += 1;
    }
    None
}
