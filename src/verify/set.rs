//! The clause set at one turn of a run, and what the options allow at that turn.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::index::{Criterion, Index, IndexSearch, Sought};
use super::judge::Judge;
use super::pair::{Pair, Parent, Pivot, SignedPredicate, Verdict, is_equation};
use crate::logic::{Check, ClauseForm, ClauseId, Literal, Notion, Options, Role, SymbolId};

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

/// Clauses in the order of arrival. Those that have gone are dropped when they come to be last.
type Stack = SmallVec<[ClauseId; 4]>;

/// The clauses that are there. One that is there is *live*.
pub struct Set {
    /// Every clause that is there, has been, or is yet to come.
    pub form: ClauseForm,
    pub options: Options,
    /// How many clauses the clause form has. The later ones are derived.
    original: usize,
    index: Index,
    judge: Judge,
    /// The clauses that have two literals with one predicate and sign.
    repeating: FxHashMap<SignedPredicate, Stack>,
    /// The clauses that may be premises, by the hash of their literals. Few logs need it, so it
    /// takes in the `unhashed` ones only when it is asked.
    premises: FxHashMap<u64, Stack>,
    unhashed: Vec<ClauseId>,
    frozen: FxHashSet<SymbolId>,
    /// How many live clauses have a positive equation.
    equating: usize,
    /// What rules out plain blocking for the whole run.
    never_plain: Option<&'static str>,
}

impl Set {
    /// The set of the first `count` clauses of `form`, which are the clause form.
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
            original: count,
            index: Index::default(),
            judge: Judge::default(),
            repeating: FxHashMap::default(),
            premises: FxHashMap::default(),
            unhashed: Vec::new(),
            equating: 0,
            never_plain,
        };
        (0..count).for_each(|clause| set.add(ClauseId::new(clause)));
        set
    }

    pub fn literals(&self, clause: ClauseId) -> &[Literal] {
        self.form.clauses.get(clause)
    }

    pub fn literal(&self, pivot: Pivot) -> Literal {
        self.literals(pivot.clause)[pivot.position]
    }

    pub fn is_live(&self, clause: ClauseId) -> bool {
        self.index.contains(clause)
    }

    /// The live clauses, in order.
    pub fn live(&self) -> impl Iterator<Item = ClauseId> {
        self.form.clauses.ids().filter(|&clause| self.is_live(clause))
    }

    /// Whether a step added `clause`.
    pub fn is_derived(&self, clause: ClauseId) -> bool {
        clause.index() >= self.original
    }

    /// Adds a clause of the form that has never been live.
    pub fn add(&mut self, clause: ClauseId) {
        self.index.insert(&self.form, clause);
        self.equating += usize::from(self.equates(clause));
        if self.may_be_premise(clause) {
            self.unhashed.push(clause);
        }

        let literals = self.literals(clause).iter();
        let mut kinds: SmallVec<[_; 8]> =
            literals.map(|&literal| SignedPredicate::of(&self.form.store, literal)).collect();
        kinds.sort_unstable();
        for alike in kinds.chunk_by(|left, right| left == right).filter(|alike| alike.len() > 1) {
            self.repeating.entry(alike[0]).or_default().push(clause);
        }
    }

    /// Removes a live clause.
    pub fn remove(&mut self, clause: ClauseId) {
        debug_assert!(self.is_live(clause));
        self.index.remove(clause);
        self.equating -= usize::from(self.equates(clause));
    }

    /// Whether `clause` has a positive equation.
    fn equates(&self, clause: ClauseId) -> bool {
        self.literals(clause).iter().any(|&l| l.is_positive() && is_equation(&self.form.store, l))
    }

    /// Why plain blocking is not allowed now, if it is not.
    pub fn against_plain(&self) -> Option<&'static str> {
        self.never_plain.or((self.equating > 0).then_some("a positive equation is left"))
    }

    /// Why `clause` must stay, if it must. `--keep-role` speaks of the input's clauses, and not of
    /// the role under which a derived one is printed.
    pub fn protection(&self, clause: ClauseId) -> Option<Protection> {
        let role = self.form.roles[clause.index()];
        if self.options.keeps(role) && !self.is_derived(clause) {
            return Some(Protection::Role(role));
        }
        (self.against_plain().is_some() && self.mentions_object(clause))
            .then_some(Protection::Object)
    }

    pub fn mentions_object(&self, clause: ClauseId) -> bool {
        self.literals(clause).iter().any(|literal| self.form.store.mentions_object(literal.atom()))
    }

    /// Whether a step may rest on the truth of `clause`.
    pub fn may_be_premise(&self, clause: ClauseId) -> bool {
        self.options.may_be_premise(self.form.roles[clause.index()])
    }

    /// Why no clause may go on the strength of `literal`, if none may.
    pub fn bar(&self, literal: Literal) -> Option<Bar> {
        match self.form.store.predicate(literal) {
            SymbolId::EQUALITY => Some(Bar::Equation),
            symbol if !self.form.store.signature.kind(symbol).is_free() => Some(Bar::Interpreted),
            symbol => self.frozen.contains(&symbol).then_some(Bar::Frozen),
        }
    }

    /// The first literal of another live clause that is `sought` for `candidate`.
    pub fn first_partner(&mut self, candidate: Pivot, sought: Sought) -> Option<Pivot> {
        let (index, mut search) = self.search(candidate, sought);
        index.first(&mut search)
    }

    /// All literals of other live clauses that are `sought` for `candidate`, in order.
    pub fn partners(&mut self, candidate: Pivot, sought: Sought) -> Vec<Pivot> {
        let (index, mut search) = self.search(candidate, sought);
        index.all(&mut search)
    }

    /// The index of the live clauses, and a search that may be run on it or on another.
    pub(super) fn search(
        &mut self,
        candidate: Pivot,
        sought: Sought,
    ) -> (&mut Index, IndexSearch<'_>) {
        let criterion = Criterion { judge: &mut self.judge, sought, check: self.options.check };
        (&mut self.index, IndexSearch { form: &mut self.form, candidate, criterion })
    }

    /// [`Judge::harmful_resolvent`] for two stored clauses.
    pub fn harmful_resolvent(
        &mut self,
        [candidate, partner]: [Pivot; 2],
        notion: Notion,
        visit: impl FnMut(&[usize], Verdict),
    ) -> Option<Vec<usize>> {
        let pair = Pair {
            store: &self.form.store,
            candidate: Parent::stored(&self.form, candidate),
            partner: Parent::stored(&self.form, partner),
            notion,
            check: self.options.check,
        };
        self.judge.harmful_resolvent(pair, visit)
    }

    /// Whether congruence closure shows `literals` valid, and if so why.
    pub fn validity(&mut self, literals: &[Literal]) -> Option<Verdict> {
        self.judge.validity(&self.form.store, literals)
    }

    /// The resolvent that `pe` takes of two stored clauses, if they have one.
    pub fn resolve(&mut self, parents: [Pivot; 2], notion: Notion) -> Option<Vec<Literal>> {
        let ClauseForm { store, clauses, .. } = &mut self.form;
        let parents = parents.map(|pivot| Parent::new(clauses.get(pivot.clause), pivot.position));
        super::resolvent::resolve(&mut store.terms, parents, notion)
    }

    /// A live clause in which `literal` has two literals to resolve with.
    pub fn double_partner(&mut self, literal: Literal) -> Option<ClauseId> {
        let stack = self.repeating.get_mut(&SignedPredicate::of(&self.form.store, !literal))?;
        drop_last_gone(stack, &self.index);
        stack.last().copied()
    }

    /// A live clause that has exactly these literals, and may be a premise.
    pub fn find_premise(&mut self, literals: &[Literal]) -> Option<ClauseId> {
        let clauses = &self.form.clauses;
        for clause in self.unhashed.drain(..) {
            let hash = FxBuildHasher.hash_one(clauses.get(clause));
            self.premises.entry(hash).or_default().push(clause);
        }

        let stack = self.premises.get_mut(&FxBuildHasher.hash_one(literals))?;
        drop_last_gone(stack, &self.index);
        let mut live = stack.iter().rev().copied().filter(|&clause| self.index.contains(clause));
        live.find(|&clause| clauses.get(clause) == literals)
    }
}

fn drop_last_gone(stack: &mut Stack, live: &Index) {
    while stack.last().is_some_and(|&clause| !live.contains(clause)) {
        stack.pop();
    }
}
