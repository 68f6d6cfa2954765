//! An index over a list of atoms, which gives those that may unify with an atom L.
//!
//! Two atoms fail to unify because they have different symbols at some position, or because one
//! repeats a variable where the other has terms that do not unify. The index tells both, at any
//! depth:
//!
//! 1. The atoms of the list are grouped by where they repeat variables. For each such group, L is
//!    unified with itself at those places. If that fails, the group is out.
//! 2. That instance of L asks the group what it has along each of its paths. The atoms that have
//!    other symbols there are out.
//! 3. It asks the rest whether they can be unified at the places where it repeats variables itself.
//!
//! Each step only drops atoms that cannot unify with L. Answers are hashed, and a collision only
//! lets more through. The groups are kept in a [`tree`] for later candidates, and in the order of
//! the list, so a place in it means the same with and without the index.
//!
//! The index pays its way. Each check that it should have saved earns it the right to look at one
//! atom, and a question that it cannot afford yet is not asked.

mod atoms;
mod instance;
mod tree;

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

pub use atoms::{Atom, AtomList, OccurringAtoms};
use instance::{Instance, PositionHash, Repeats};
pub use tree::Group;
use tree::{Entry, Question, Topic, Tree, from_first_live};

/// A group of at most so many places is checked, and not split.
const SMALL_GROUP: usize = 4;
/// Only the commonest repeats get a group. The other atoms join those that repeat nothing.
const MAX_ROOTS: usize = 16;
/// A candidate asks no further once it has been led to so many groups.
const MAX_GROUPS: usize = 64;

const UNIFIABLE: PositionHash = PositionHash(0);
const NOT_UNIFIABLE: PositionHash = PositionHash(u32::MAX);

/// The atoms that have, among others perhaps, these repeats.
struct Root {
    repeats: Repeats,
    group: Group,
}

pub struct AtomIndex {
    roots: Vec<Root>,
    candidate: Instance,
    descent: Descent,
    /// The places from here on came later, and always pass.
    covered: usize,
    /// How many occurrences were left when it was made.
    live_count: u32,
}

/// The tree, and where a candidate is in it.
struct Descent {
    tree: Tree,
    /// How many atoms the index may still look at, and how many it has looked at.
    credit: usize,
    spent: usize,
    partner: Instance,

    /// The groups that get the next question, and those that get no more.
    open: Vec<Group>,
    done: Vec<Group>,
}

impl AtomIndex {
    /// An index of `list`, which is paid for out of `credit`.
    pub fn new(list: &impl AtomList, credit: usize) -> Self {
        let mut partner = Instance::default();
        let mut by_repeats = FxHashMap::<Repeats, Vec<u32>>::default();
        for place in list.live_places() {
            if partner.load(list.terms(), list.at(place)) {
                by_repeats.entry(partner.repeats(list.terms())).or_default().push(place as u32);
            }
        }

        let mut others = by_repeats.remove(&Repeats::new()).unwrap_or_default();
        let mut commonest: Vec<_> = by_repeats.into_iter().collect();
        commonest.sort_unstable_by_key(|(_, places)| (Reverse(places.len()), places[0]));

        let mut tree = Tree::new(list.places());
        let mut roots = Vec::new();
        for (repeats, places) in commonest {
            if roots.len() < MAX_ROOTS && places.len() > SMALL_GROUP {
                roots.push(Root { repeats, group: tree.add_root(&places) });
            } else {
                others.extend(places);
            }
        }
        others.sort_unstable();
        roots.push(Root { repeats: Repeats::new(), group: tree.add_root(&others) });

        let spent = list.live_count() as usize;
        let credit = credit.saturating_sub(spent);
        Self {
            roots,
            candidate: Instance::default(),
            descent: Descent { tree, credit, spent, partner, open: Vec::new(), done: Vec::new() },
            covered: list.places(),
            live_count: list.live_count(),
        }
    }

    /// Notes so many checks that it should have saved.
    pub fn earn(&mut self, checks: usize) {
        self.descent.credit += checks;
    }

    pub fn credit(&self) -> usize {
        self.descent.credit
    }

    /// Whether `list` has changed, and the credit that more splits did not use would pay for all anew.
    pub fn is_worth_replacing(&self, list: &impl AtomList) -> bool {
        let has_changed = list.places() != self.covered || list.live_count() != self.live_count;
        has_changed && self.descent.credit > self.descent.spent + 2 * list.places()
    }

    /// The places of `list` whose atoms may unify with that of `candidate`.
    pub fn query(&mut self, list: &impl AtomList, candidate: Atom) -> Query<'_> {
        let terms = list.terms();
        let descent = &mut self.descent;
        descent.done.clear();

        for root in &self.roots {
            if self.candidate.load(terms, candidate) && self.candidate.impose(terms, &root.repeats)
            {
                descent.reach(root.group);
                descent.ask_all(list, &mut self.candidate);
            }
        }

        let groups = descent
            .done
            .iter()
            .map(|&group| Remainder { group, entries: descent.tree.entries(group) });
        Query { groups: groups.collect(), covered: self.covered }
    }
}

impl Descent {
    fn reach(&mut self, group: Group) {
        if group.len() > SMALL_GROUP { self.open.push(group) } else { self.done.push(group) }
    }

    /// Puts the questions of `candidate` to the open groups, until none is open.
    fn ask_all(&mut self, list: &impl AtomList, candidate: &mut Instance) {
        let terms = list.terms();

        if candidate.whole().is_ground() {
            let answers =
                [PositionHash::whole(candidate.whole()), PositionHash::START.then_variable()];
            self.ask(list, Question { topic: Topic::Whole, moves: &[] }, answers.into_iter());
        }

        if !self.open.is_empty() {
            candidate.each_path(terms, &mut |path| {
                let Some((&same, above)) = path.answers.split_last() else { return true };
                let variables =
                    above.iter().chain([&PositionHash::START]).map(|it| it.then_variable());
                let question = Question { topic: Topic::Path, moves: &path.moves };
                self.ask(list, question, variables.chain([same]));
                !self.open.is_empty()
            });
        }

        if !self.open.is_empty() {
            let repeats = candidate.repeats(terms);
            if !repeats.is_empty() {
                let question = Question { topic: Topic::Repeats, moves: &repeats };
                self.ask(list, question, std::iter::once(UNIFIABLE));
            }
        }
        self.done.append(&mut self.open);
    }

    /// Replaces each open group by its parts that give one of the `accepted` answers.
    fn ask(
        &mut self,
        list: &impl AtomList,
        question: Question,
        accepted: impl Iterator<Item = PositionHash> + Clone,
    ) {
        let asked = self.open.len();
        for next in 0..asked {
            let group = self.open[next];
            let may_ask = self.open.len() - next + self.done.len() <= MAX_GROUPS;
            let has_answered = may_ask
                && (self.follow_split(group, question, accepted.clone())
                    || self.split_if_affordable(list, group, question)
                        && self.follow_split(group, question, accepted.clone()));
            if !has_answered {
                self.done.push(group);
            }
        }
        self.open.drain(..asked);
    }

    /// Reaches the parts of `group` that give an `accepted` answer, if it has been split by `question`.
    fn follow_split(
        &mut self,
        group: Group,
        question: Question,
        accepted: impl Iterator<Item = PositionHash>,
    ) -> bool {
        let Some(split) = self.tree.find_split(group, question) else { return false };
        for part in accepted.filter_map(|answer| self.tree.part(group, split, answer)) {
            if part.len() > SMALL_GROUP { self.open.push(part) } else { self.done.push(part) }
        }
        true
    }

    fn split_if_affordable(
        &mut self,
        list: &impl AtomList,
        group: Group,
        question: Question,
    ) -> bool {
        if self.credit < group.len() || self.tree.is_full() {
            return false;
        }
        self.credit -= group.len();
        self.spent += group.len();

        let terms = list.terms();
        let partner = &mut self.partner;
        self.tree.add_split(group, question, |place| {
            let loaded = partner.load(terms, list.at(place));
            debug_assert!(loaded, "an atom that cannot be resolved is in no group");
            match question.topic {
                Topic::Whole => PositionHash::whole(partner.whole()),
                Topic::Path => partner.answer(terms, question.moves),
                Topic::Repeats if partner.impose(terms, question.moves) => UNIFIABLE,
                Topic::Repeats => NOT_UNIFIABLE,
            }
        });
        true
    }
}

/// The places that one candidate must meet: what is left of some groups.
pub struct Query<'a> {
    groups: Vec<Remainder<'a>>,
    covered: usize,
}

struct Remainder<'a> {
    group: Group,
    entries: &'a [Entry],
}

impl Query<'_> {
    /// Before any place is asked for: drops each group that, given its places, is `not_needed`.
    pub fn drop_groups(
        &mut self,
        mut not_needed: impl FnMut(Group, &mut dyn Iterator<Item = usize>) -> bool,
    ) {
        self.groups.retain(|Remainder { group, entries }| {
            group.len() <= SMALL_GROUP
                || !not_needed(*group, &mut entries.iter().map(|it| it.place as usize))
        });
    }

    /// The first such place of `list` from `start` on, passing over those that have died. `start`
    /// must not decrease between calls.
    pub fn next_place(&mut self, list: &impl AtomList, start: usize) -> usize {
        let mut first = self.covered.max(start);
        for Remainder { entries, .. } in &mut self.groups {
            let later = &entries[count_before(entries, start)..];
            *entries = from_first_live(later, |place| list.is_live(place));
            if let Some(entry) = entries.first() {
                first = first.min(entry.place as usize);
            }
        }
        first
    }
}

/// How many `entries` stand before the place `start`, in time logarithmic in that number.
fn count_before(entries: &[Entry], start: usize) -> usize {
    let is_before = |entry: &Entry| (entry.place as usize) < start;
    let mut end = 1;
    while end < entries.len() && is_before(&entries[end]) {
        end *= 2;
    }
    end / 2 + entries[end / 2..end.min(entries.len())].partition_point(is_before)
}
