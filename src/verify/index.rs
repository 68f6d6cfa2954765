//! Finding the partners of a literal: the clauses that have its predicate with the other sign.
//!
//! Under plain blocking only those that unify matter, and a long list is split by path. A literal
//! that unifies with one that has `f` at some place has `f` there too, or has a variable there or
//! above. Paths are hashed, and a collision can only add partners.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use crate::logic::{ClauseForm, ClauseId, Literal, Notion, Store, SymbolId, Term, TermId, Terms};

/// A list up to this length is searched whole.
const SHORT: usize = 16;
/// How far below the predicate a path goes.
const DEPTH: usize = 8;

/// A predicate, a sign, and the hash of a path with what is at its end.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Key(SymbolId, bool, u64);

impl Key {
    /// The key of all literals with the predicate and the sign of `literal`.
    pub fn root(store: &Store, literal: Literal) -> Self {
        Self(store.predicate(literal), literal.is_positive(), 0)
    }

    /// The key of those among them that have `symbol`, or else a variable, as this argument.
    fn below(self, position: usize, symbol: Option<SymbolId>) -> Self {
        Self(self.0, self.1, FxBuildHasher.hash_one((self.2, position, symbol)) | 1)
    }
}

pub type List = SmallVec<[ClauseId; 4]>;
type Keys = SmallVec<[Key; DEPTH + 1]>;

#[derive(Default)]
pub struct Index {
    /// Each list is in the order of insertion.
    lists: FxHashMap<Key, List>,
    /// The roots whose literals are filed by path too.
    split: FxHashSet<Key>,
}

impl Index {
    pub fn insert(&mut self, form: &ClauseForm, clause: ClauseId) {
        for &literal in form.clauses.get(clause) {
            let root = Key::root(&form.store, literal);
            let depth = if self.split.contains(&root) { DEPTH } else { 0 };
            self.file(&form.store.terms, clause, root, literal.atom(), depth);
        }
    }

    fn file(&mut self, terms: &Terms, clause: ClauseId, key: Key, term: TermId, depth: usize) {
        let list = self.list(key);
        if list.last() != Some(&clause) {
            list.push(clause);
        }
        let Some(depth) = depth.checked_sub(1) else { return };
        for (position, &argument) in terms.arguments(term).iter().enumerate() {
            let symbol = argument.as_variable().is_none().then(|| terms.head(argument));
            self.file(terms, clause, key.below(position, symbol), argument, depth);
        }
    }

    pub fn list(&mut self, key: Key) -> &mut List {
        self.lists.entry(key).or_default()
    }

    pub fn get(&self, key: Key) -> &[ClauseId] {
        self.lists.get(&key).map_or(&[], List::as_slice)
    }

    /// The keys of lists that together have every partner of `literal`, or under plain blocking at
    /// least every one that unifies.
    pub fn partners(&mut self, form: &ClauseForm, literal: Literal, notion: Notion) -> Keys {
        let (store, root) = (&form.store, Key::root(&form.store, !literal));
        let mut best = (self.get(root).len(), smallvec![root]);
        if notion == Notion::Equality || best.0 <= SHORT {
            return best.1;
        }
        if self.split.insert(root) {
            for clause in std::mem::take(self.list(root)) {
                for &other in form.clauses.get(clause) {
                    if Key::root(store, other) == root {
                        self.file(&store.terms, clause, root, other.atom(), DEPTH);
                    }
                }
            }
        }
        self.narrow(&store.terms, root, literal.atom(), &mut Keys::new(), &mut best);
        best.1
    }

    /// Looks below `term` for a place that leaves fewer clauses than `best`. The keys in `variables`
    /// are those of a variable on the way down to `term`.
    fn narrow(
        &self,
        terms: &Terms,
        key: Key,
        term: TermId,
        variables: &mut Keys,
        best: &mut (usize, Keys),
    ) {
        for (position, &argument) in terms.arguments(term).iter().enumerate() {
            let Term::Apply(symbol, _) = terms.get(argument) else { continue };
            let same = key.below(position, Some(symbol));
            variables.push(key.below(position, None));
            let keys = variables.iter().copied().chain([same]);
            let length = keys.clone().map(|key| self.get(key).len()).sum();
            if length < best.0 {
                *best = (length, keys.collect());
            }
            if variables.len() < DEPTH {
                self.narrow(terms, same, argument, variables, best);
            }
            variables.pop();
        }
    }
}
