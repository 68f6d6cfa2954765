//! The clause set at one turn of a run, and what the options allow at that turn.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::index::{Index, Key, List};
use super::judge::Pair;
use crate::logic::{Check, ClauseForm, ClauseId, Literal, Notion, Options, Role, Store, SymbolId};

/// A clause and the position of one of its literals.
pub type Pivot = (ClauseId, usize);

/// Why a clause must stay, whatever else holds.
#[derive(Clone, Copy, Debug, thiserror::Error)]
pub enum Protection {
    #[error("--keep-role keeps the clauses of role {0}")]
    Role(Role),
    #[error("a clause with a distinct object can go only where plain blocking is allowed")]
    Object,
}

/// Why no clause may go on the strength of some literal.
#[derive(Clone, Copy, Debug, thiserror::Error)]
pub enum Bar {
    #[error("it is an equation")]
    Equation,
    #[error("its predicate has a fixed meaning")]
    Interpreted,
    #[error("its predicate is frozen")]
    Frozen,
}

pub struct Set {
    /// Every clause that is there, has been, or is yet to come.
    pub form: ClauseForm,
    pub options: Options,
    live: Vec<bool>,
    index: Index,
    /// The clauses that have two literals with one predicate and sign.
    repeating: FxHashMap<Key, List>,
    /// The clauses before `hashed`, by the hash of their literals. Few logs need it.
    by_literals: FxHashMap<u64, List>,
    hashed: usize,
    frozen: FxHashSet<SymbolId>,
    positive_equations: usize,
    /// What rules out plain blocking for the whole run.
    never_plain: Option<&'static str>,
}

impl Set {
    /// The set of the first `count` clauses of `form`.
    pub fn new(form: ClauseForm, count: usize, options: Options) -> Self {
        let mut literals = form.clauses.ids().take(count).flat_map(|id| form.clauses.get(id));
        let never_plain = if options.forbids_plain_blocking() {
            Some("--blocking equality or --freeze was given")
        } else if form.store.signature.is_interpreted() {
            Some("the problem has interpreted symbols")
        } else if options.check != Check::Strong && literals.any(|&l| is_equation(&form.store, l)) {
            Some("the problem has an equation, and --check is not strong")
        } else {
            None
        };
        let mut set = Self {
            frozen: form.store.predicates_named(&options.freeze),
            form,
            options,
            never_plain,
            live: Vec::new(),
            index: Index::default(),
            repeating: FxHashMap::default(),
            by_literals: FxHashMap::default(),
            hashed: 0,
            positive_equations: 0,
        };
        (0..count).for_each(|clause| set.add(ClauseId::new(clause)));
        set
    }

    pub fn literals(&self, clause: ClauseId) -> &[Literal] {
        self.form.clauses.get(clause)
    }

    pub fn literal(&self, (clause, position): Pivot) -> Literal {
        self.literals(clause)[position]
    }

    pub fn is_live(&self, clause: ClauseId) -> bool {
        self.live.get(clause.index()) == Some(&true)
    }

    pub fn add(&mut self, clause: ClauseId) {
        self.live.resize(self.form.clauses.count(), false);
        self.live[clause.index()] = true;
        self.positive_equations += usize::from(self.equates(clause));
        self.index.insert(&self.form, clause);
        let (store, mut seen) = (&self.form.store, FxHashSet::default());
        if let literals @ [_, _, ..] = self.form.clauses.get(clause) {
            for key in literals.iter().map(|&literal| Key::root(store, literal)) {
                if !seen.insert(key) {
                    self.repeating.entry(key).or_default().push(clause);
                }
            }
        }
    }

    /// Removes a clause that is live.
    pub fn remove(&mut self, clause: ClauseId) {
        self.live[clause.index()] = false;
        self.positive_equations -= usize::from(self.equates(clause));
    }

    /// Whether `clause` has a positive equation.
    fn equates(&self, clause: ClauseId) -> bool {
        self.literals(clause).iter().any(|&l| l.is_positive() && is_equation(&self.form.store, l))
    }

    /// Why plain blocking is not allowed now, if it is not.
    pub fn against_plain(&self) -> Option<&'static str> {
        self.never_plain.or((self.positive_equations > 0).then_some("a positive equation is left"))
    }

    pub fn protection(&self, clause: ClauseId) -> Option<Protection> {
        let role = self.form.roles[clause.index()];
        if self.options.keeps(role) {
            return Some(Protection::Role(role));
        }
        (self.against_plain().is_some() && self.mentions_object(clause))
            .then_some(Protection::Object)
    }

    pub fn mentions_object(&self, clause: ClauseId) -> bool {
        self.literals(clause).iter().any(|literal| self.form.store.mentions_object(literal.atom()))
    }

    pub fn bar(&self, literal: Literal) -> Option<Bar> {
        match self.form.store.predicate(literal) {
            SymbolId::EQUALITY => Some(Bar::Equation),
            symbol if !self.form.store.signature.kind(symbol).is_free() => Some(Bar::Interpreted),
            symbol => self.frozen.contains(&symbol).then_some(Bar::Frozen),
        }
    }

    /// The live partners of `literal`, in order. Under plain blocking, some that do not unify with
    /// it are left out.
    pub fn partners(&mut self, literal: Literal, notion: Notion) -> Vec<ClauseId> {
        let mut partners = Vec::new();
        for key in self.index.partners(&self.form, literal, notion) {
            let list = self.index.list(key);
            list.retain(|clause| self.live[clause.index()]);
            partners.extend_from_slice(list);
        }
        partners.sort();
        partners.dedup();
        partners
    }

    /// Whether some live partner of `literal` is `wanted`, without making a list of them all.
    pub fn any_partner(
        &mut self,
        literal: Literal,
        mut wanted: impl FnMut(&Self, ClauseId) -> bool,
    ) -> bool {
        let key = Key::root(&self.form.store, !literal);
        drop_last_dead(self.index.list(key), &self.live);
        self.index.get(key).iter().rev().any(|&other| self.is_live(other) && wanted(self, other))
    }

    /// A live partner of `literal` in which it has two literals to resolve with.
    pub fn double_partner(&mut self, literal: Literal) -> Option<ClauseId> {
        let list = self.repeating.get_mut(&Key::root(&self.form.store, !literal))?;
        drop_last_dead(list, &self.live);
        list.last().copied()
    }

    /// A live clause that has exactly these literals.
    pub fn find(&mut self, literals: &[Literal]) -> Option<ClauseId> {
        let clauses = &self.form.clauses;
        for clause in (self.hashed..clauses.count()).map(ClauseId::new) {
            let hash = FxBuildHasher.hash_one(clauses.get(clause));
            self.by_literals.entry(hash).or_default().push(clause);
        }
        self.hashed = clauses.count();
        let same = self.by_literals.get(&FxBuildHasher.hash_one(literals)).into_iter().flatten();
        same.rev().copied().find(|&clause| self.is_live(clause) && clauses.get(clause) == literals)
    }

    /// The literal at `blocking` in `clause` against `partner`.
    pub fn pair(&self, (clause, blocking): Pivot, partner: ClauseId, notion: Notion) -> Pair<'_> {
        let (candidate, partner) = (self.literals(clause), self.literals(partner));
        let (store, check) = (&self.form.store, self.options.check);
        Pair { store, candidate, blocking, partner, notion, check }
    }
}

fn drop_last_dead(list: &mut List, live: &[bool]) {
    list.truncate(list.iter().rposition(|clause| live[clause.index()]).map_or(0, |last| last + 1));
}

fn is_equation(store: &Store, literal: Literal) -> bool {
    store.predicate(literal) == SymbolId::EQUALITY
}
