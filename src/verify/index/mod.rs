//! Finding the partners of a literal that matter, without reading those that do not.
//!
//! The index starts as one list for each predicate and sign. Where searches have read a list in
//! vain, it learns a [`Rule`] that would have spared them, and sorts the list into sublists by that
//! rule. A sublist can learn in its turn. So the index comes to tell apart whatever these clauses
//! need: symbols at any depth, repeated variables and what they link, or a literal that makes resolvents valid.
//!
//! Sorting a list costs about as much as the reading that asked for it. A rule only ever leaves
//! out partners that are not sought, and each of the others is judged on its own.

mod outline;
mod rule;
mod search;

use std::collections::VecDeque;

use rule::{Label, Rule};
use rustc_hash::FxHashMap;
pub use search::{Criterion, IndexSearch, Sought};

use super::pair::{Pivot, SignedPredicate, is_equation};
use crate::logic::{ClauseForm, ClauseId};

/// A list up to this length learns nothing.
const SHORT: usize = if cfg!(test) { 4 } else { 16 };
/// A list learns once its own length and this many more literals have been read in vain.
const PATIENCE: usize = if cfg!(test) { 0 } else { 256 };
/// How many literals a rule is tried on.
const SAMPLE: usize = 32;
/// How many rules a list may have.
const MOST_RULES: usize = 64;
/// No more is learnt once the average literal has been put in this many sublists.
const MOST_COPIES: usize = 64;

#[derive(Clone, Copy)]
struct ListId(usize);

/// A literal, and how many came before it.
#[derive(Clone, Copy)]
struct Member {
    arrival: usize,
    pivot: Pivot,
}

#[derive(Default)]
struct List {
    /// In the order of arrival. Those of removed clauses go when they are next met.
    members: VecDeque<Member>,
    sieves: Vec<Sieve>,
    /// How many members have been read in vain since the list last tried to learn.
    wasted: usize,
    /// The last candidate to add to that.
    last_waster: Option<Pivot>,
}

/// A rule at work on one list.
struct Sieve {
    rule: Rule,
    sublists: FxHashMap<Label, ListId>,
    /// The members from this arrival on are not in the sublists yet.
    unsorted_from: usize,
}

/// The literals of a changing set of clauses, but for their equations.
#[derive(Default)]
pub struct Index {
    roots: FxHashMap<SignedPredicate, ListId>,
    lists: Vec<List>,
    /// By clause: whether it is in the set.
    present: Vec<bool>,
    /// How many literals have arrived.
    arrivals: usize,
    /// How many members have been put in sublists.
    copies: usize,
    /// How often a list has tried to learn. It varies the samples.
    attempts: usize,
}

impl Index {
    /// Adds a clause that has never been in the set.
    pub fn insert(&mut self, form: &ClauseForm, clause: ClauseId) {
        self.admit(clause);
        for position in 0..form.clauses.get(clause).len() {
            self.list(form, Pivot { clause, position });
        }
    }

    /// Adds a clause that has never been in the set, so that only this literal of it is found.
    pub fn insert_literal(&mut self, form: &ClauseForm, pivot: Pivot) {
        self.admit(pivot.clause);
        self.list(form, pivot);
    }

    fn admit(&mut self, clause: ClauseId) {
        self.present.resize(self.present.len().max(clause.index() + 1), false);
        self.present[clause.index()] = true;
    }

    fn list(&mut self, form: &ClauseForm, pivot: Pivot) {
        let literal = form.clauses.get(pivot.clause)[pivot.position];
        if !is_equation(&form.store, literal) {
            let root = self.roots.entry(SignedPredicate::of(&form.store, literal));
            let list = *root.or_insert_with(|| new_list(&mut self.lists));
            self.lists[list.0].members.push_back(Member { arrival: self.arrivals, pivot });
            self.arrivals += 1;
        }
    }

    pub fn remove(&mut self, clause: ClauseId) {
        self.present[clause.index()] = false;
    }

    pub fn contains(&self, clause: ClauseId) -> bool {
        self.present.get(clause.index()) == Some(&true)
    }

    /// The earliest partner that is sought.
    pub fn first(&mut self, search: &mut IndexSearch) -> Option<Pivot> {
        self.some(search, 1).first().copied()
    }

    /// All partners that are sought, in the order of arrival.
    pub fn all(&mut self, search: &mut IndexSearch) -> Vec<Pivot> {
        self.some(search, usize::MAX)
    }

    /// The latest partner that is sought, among the clauses from some arrival on, for which
    /// `is_recent` holds. It is meant for a set that only grows.
    pub fn last(
        &mut self,
        search: &mut IndexSearch,
        is_recent: impl Fn(ClauseId) -> bool,
    ) -> Option<Pivot> {
        let mut last: Option<Member> = None;
        for list in self.lists_for(search) {
            let mut wasted = 0;
            for &member in self.lists[list.0].members.iter().rev() {
                let clause = member.pivot.clause;
                if !is_recent(clause) || last.is_some_and(|last| last.arrival > member.arrival) {
                    break;
                }
                if clause != search.candidate.clause && self.contains(clause) {
                    if search.wants(member.pivot) {
                        last = Some(member);
                        break;
                    }
                    wasted += 1;
                }
            }
            self.note_waste(list, search, wasted);
        }
        last.map(|member| member.pivot)
    }

    /// Partners that are sought, in the order of arrival: the `most` earliest of each list.
    pub fn some(&mut self, search: &mut IndexSearch, most: usize) -> Vec<Pivot> {
        let mut found = Vec::new();
        for id in self.lists_for(search) {
            let list = &mut self.lists[id.0];
            let found_before = found.len();
            let mut read = 0;
            let mut kept = 0;
            let mut wasted = 0;
            while let Some(&member) = list.members.get(read) {
                read += 1;
                if !self.present[member.pivot.clause.index()] {
                    continue;
                }
                list.members[kept] = member;
                kept += 1;

                if member.pivot.clause == search.candidate.clause {
                    continue;
                }
                if !search.wants(member.pivot) {
                    wasted += 1;
                    continue;
                }
                found.push(member);
                if found.len() - found_before == most {
                    break;
                }
            }
            // A deque closes the gap from its nearer end, so this costs no more than the reading.
            list.members.drain(kept..read);
            self.note_waste(id, search, wasted);
        }

        found.sort_by_key(|member| member.arrival);
        found.into_iter().map(|member| member.pivot).collect()
    }

    /// Lists without a common member that together hold every partner that is sought.
    fn lists_for(&mut self, search: &mut IndexSearch) -> Vec<ListId> {
        let root = self.roots.get(&SignedPredicate::of(&search.form.store, !search.literal()));
        let mut pending = Vec::from_iter(root.copied());
        let mut whole = Vec::new();
        while let Some(list) = pending.pop() {
            if !self.sift(list, search, &mut pending) {
                whole.push(list);
            }
        }
        whole
    }

    /// If a rule of `list` applies to `search`, adds the sublists that it needs to `pending`.
    fn sift(&mut self, list: ListId, search: &mut IndexSearch, pending: &mut Vec<ListId>) -> bool {
        let mut sieves = std::mem::take(&mut self.lists[list.0].sieves);
        let found = sieves.iter_mut().find_map(|sieve| Some((sieve.rule.labels(search)?, sieve)));
        let applies = found.is_some();
        if let Some((labels, sieve)) = found {
            self.sort_newcomers(list, sieve, search);
            pending.extend(labels.iter().filter_map(|label| sieve.sublists.get(label)));
        }
        self.lists[list.0].sieves = sieves;
        applies
    }

    /// Brings the sublists of `sieve` up to date with `list`, which is so itself.
    fn sort_newcomers(&mut self, list: ListId, sieve: &mut Sieve, search: &mut IndexSearch) {
        let members = &self.lists[list.0].members;
        let first = members.partition_point(|member| member.arrival < sieve.unsorted_from);
        for at in first..members.len() {
            let member = self.lists[list.0].members[at];
            if self.contains(member.pivot.clause)
                && let Some(label) = sieve.rule.label(search, member.pivot)
            {
                let sublist = sieve.sublists.entry(label);
                let sublist = *sublist.or_insert_with(|| new_list(&mut self.lists));
                self.lists[sublist.0].members.push_back(member);
                self.copies += 1;
            }
        }
        sieve.unsorted_from = self.arrivals;
    }

    /// Notes that `search` has read `wasted` members of `list` in vain. If that makes the list due
    /// a rule, it is this search that the rule must spare: another may need none.
    fn note_waste(&mut self, id: ListId, search: &mut IndexSearch, wasted: usize) {
        if wasted == 0 {
            return;
        }

        let list = &mut self.lists[id.0];
        list.wasted += wasted;
        let earlier = list.last_waster.replace(search.candidate);
        let is_due = list.wasted >= list.members.len() + PATIENCE;
        let has_room = list.sieves.len() < MOST_RULES && self.copies < MOST_COPIES * self.arrivals;
        if let Some(earlier) = earlier.filter(|it| it.clause != search.candidate.clause)
            && is_due
            && has_room
        {
            self.learn(id, search, earlier);
        }
    }

    /// Gives `list` a rule that applies to `search`, if one can be found.
    fn learn(&mut self, list: ListId, search: &mut IndexSearch, earlier: Pivot) {
        let list = &mut self.lists[list.0];
        list.wasted = 0;
        list.members.retain(|member| self.present[member.pivot.clause.index()]);
        let length = list.members.len();
        if length <= SHORT {
            return;
        }

        // A prime stride meets no member twice, and falls in with no pattern of the input.
        const STRIDE: u64 = 2_654_435_761;
        self.attempts += 1;
        let draws = (self.attempts * SAMPLE..).take(SAMPLE.min(length));
        let places =
            draws.map(|draw| ((draw as u64).wrapping_mul(STRIDE) % length as u64) as usize);
        let sample: Vec<_> = places.map(|at| list.members[at].pivot).collect();

        let Some(rule) = Rule::learn(search, &sample, earlier) else { return };
        log::trace!("a list of {length} partners has learnt its rule {}", list.sieves.len() + 1);
        list.sieves.push(Sieve { rule, sublists: FxHashMap::default(), unsorted_from: 0 });
    }
}

fn new_list(lists: &mut Vec<List>) -> ListId {
    lists.push(List::default());
    ListId(lists.len() - 1)
}

#[cfg(test)]
mod tests;
