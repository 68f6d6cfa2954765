//! Which members can clash: those of one predicate and opposite signs, and at the atom level only
//! if they also unify, renamed apart.
//!
//! There can be quadratically many such pairs, so the work of finding them has a budget. An
//! [`AtomIndex`] keeps that budget from going on pairs that do not unify.

use rustc_hash::FxHashMap;

use super::members::{Member, Members};
use crate::eliminate::closure::{Closure, Side, Unification};
use crate::eliminate::set::{Atom, AtomIndex, AtomList, ClauseSet, Key};
use crate::logic::{Exhausted, Level, TermId, Terms};

/// How many pairs of members may be tried: so many for each member, ...
const TRIES_A_MEMBER: usize = 16;
/// ... and so many more.
const SPARE_TRIES: usize = 1 << 21;

/// A try may read so many terms. Each further one takes about as long as a try, and counts as one.
const TERMS_A_TRY: usize = 32;

/// A list up to this length gets no index.
const SHORT: usize = 16;

pub struct Clashes<'a> {
    set: &'a ClauseSet<'a>,
    members: &'a Members,
    level: Level,
    /// By key.
    lists: Vec<List>,
    /// For the lists on which enough tries have failed to pay for one.
    indexes: FxHashMap<Key, AtomIndex>,
    unification: Unification,
    tries_left: usize,
}

/// The members that have one key.
#[derive(Clone, Default)]
struct List {
    members: Vec<Member>,
    failed_tries: usize,
}

impl<'a> Clashes<'a> {
    pub fn new(set: &'a ClauseSet, members: &'a Members, level: Level) -> Self {
        let mut lists = vec![List::default(); 2 * set.predicate_count()];
        for member in members.all() {
            lists[members.example(member).key.index()].members.push(member);
        }

        Self {
            set,
            members,
            level,
            lists,
            indexes: FxHashMap::default(),
            unification: Unification::default(),
            tries_left: TRIES_A_MEMBER * members.count() + SPARE_TRIES,
        }
    }

    /// Sets `found` to the members that can clash with `member` and are `wanted`.
    pub fn find(
        &mut self,
        member: Member,
        wanted: impl Fn(Member) -> bool,
        found: &mut Vec<Member>,
    ) -> Result<(), Exhausted> {
        if self.tries_left == 0 {
            return Err(Exhausted);
        }
        let literal = self.members.example(member);
        self.candidates(!literal.key, literal.atom(), found);

        let tries = found.len();
        self.spend(tries)?;

        found.retain(|&other| wanted(other));
        if self.level == Level::Atom {
            let mut outcome = Ok(());
            found.retain(|&other| {
                let other = self.members.example(other).atom();
                let unifies = outcome.and_then(|()| self.unify(literal.atom(), other));
                outcome = unifies.map(drop);
                unifies == Ok(true)
            });
            outcome?;
            self.note_failures(!literal.key, tries - found.len());
        }
        Ok(())
    }

    fn spend(&mut self, tries: usize) -> Result<(), Exhausted> {
        self.tries_left = self.tries_left.saturating_sub(tries);
        if self.tries_left == 0 || self.set.clock().spend(tries) { Err(Exhausted) } else { Ok(()) }
    }

    /// Sets `found` to members with `key`, among which are all that unify with `atom`.
    fn candidates(&mut self, key: Key, atom: TermId, found: &mut Vec<Member>) {
        let list = &self.lists[key.index()].members;
        found.clear();
        let Some(index) = self.indexes.get_mut(&key) else { return found.extend(list) };

        let atoms = Atoms { terms: self.set.terms(), members: self.members, list };
        let mut query = index.query(&atoms, Atom { atom, disequations: &[] });
        let mut place = query.next_place(&atoms, 0);
        while let Some(&member) = list.get(place) {
            found.push(member);
            place = query.next_place(&atoms, place + 1);
        }
    }

    fn unify(&mut self, left: TermId, right: TermId) -> Result<bool, Exhausted> {
        if left.is_ground() && right.is_ground() {
            return Ok(left == right);
        }
        let terms = self.set.terms();
        self.unification.reset(terms);
        self.unification.merge_arguments(terms, Side::Left.of(left), Side::Right.of(right));
        let unifies = self.unification.close(terms);
        self.spend(self.unification.work().saturating_sub(TERMS_A_TRY))?;
        Ok(unifies)
    }

    /// Lets the index of `key` do as much work as these failed tries took.
    fn note_failures(&mut self, key: Key, count: usize) {
        let List { members: list, failed_tries } = &mut self.lists[key.index()];
        *failed_tries += count;
        if list.len() <= SHORT || *failed_tries < 2 * list.len() {
            return;
        }

        let atoms = Atoms { terms: self.set.terms(), members: self.members, list };
        let index = self.indexes.entry(key).and_modify(|index| index.earn(count));
        index.or_insert_with(|| AtomIndex::new(&atoms, *failed_tries));
    }
}

/// The atoms of a list, as an index reads them.
struct Atoms<'a> {
    terms: &'a Terms,
    members: &'a Members,
    list: &'a [Member],
}

impl AtomList for Atoms<'_> {
    fn terms(&self) -> &Terms {
        self.terms
    }

    fn places(&self) -> usize {
        self.list.len()
    }

    fn is_live(&self, _: usize) -> bool {
        true
    }

    fn live_places(&self) -> impl Iterator<Item = usize> {
        0..self.list.len()
    }

    fn live_count(&self) -> u32 {
        self.list.len() as u32
    }

    fn at(&self, place: usize) -> Atom<'_> {
        Atom { atom: self.members.example(self.list[place]).atom(), disequations: &[] }
    }
}
