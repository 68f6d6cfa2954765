//! The clause set that all passes share: the clauses that are left, their occurrence lists, and the
//! record of every change.
//!
//! A pass changes the set only by [`ClauseSet::add`] and [`ClauseSet::remove`]. A clause itself
//! never changes, and can still be read after it has gone.

mod index;
mod key;
mod notion;
mod occurrences;
mod sorted;

pub use index::{Atom, AtomList, Group, Index, OccurringAtoms, Query};
pub use key::{Key, KeyBits};
pub use notion::first_notion;
pub use occurrences::{Occurrence, OccurrenceList};
pub use sorted::{ClauseRef, KeyedLiteral, SortedClause};

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use log::trace;

use super::clock::Clock;
use crate::cores::map_shares;
use crate::logic::{
    Class, ClauseForm, ClauseId, Literal, Matching, Notion, Options, Reason, Role, Rule, Source,
    Step, Store, Terms, warm,
};
use occurrences::Entries;
use sorted::KeySummary;

/// When a clause must stay.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pin {
    Never,
    /// It mentions a distinct object, which a prover must see while an equation can bound the domain.
    UnderEquality,
    /// Its role is kept.
    Always,
}

/// How a clause is derived from two others.
pub struct Derivation {
    pub rule: Rule,
    pub parents: [ClauseId; 2],
    /// For a subsumption resolution: how the second parent maps into the first.
    pub matching: Option<Box<Matching>>,
}

/// How far a pass has read the record. It starts before the first step.
#[derive(Default)]
pub struct Bookmark(usize);

/// Some clauses that follow one another, whether they are left or not.
#[derive(Clone)]
pub struct Share(Range<usize>);

impl Iterator for Share {
    type Item = ClauseId;

    #[inline]
    fn next(&mut self) -> Option<ClauseId> {
        self.0.next().map(ClauseId::new)
    }
}

pub struct ClauseSet<'a> {
    form: &'a mut ClauseForm,
    options: &'a Options,
    clock: Clock,
    /// The notion of blocking that is sound now. It changes at most once, to plain.
    notion: Notion,
    steps: Vec<Step>,

    /// By symbol: its positive key, if it is a predicate.
    keys: Vec<Key>,
    /// By predicate: whether it may be blocked on or eliminated.
    free: Vec<bool>,
    /// By key. Nothing is ever resolved on `=`, so its two lists only count.
    lists: Vec<Entries>,

    /// Parallel to the literals of `form.clauses`, but sorted within each clause.
    sorted_literals: Vec<KeyedLiteral>,
    /// By clause, like the next two.
    summaries: Vec<KeySummary>,
    pins: Vec<Pin>,
    alive: Vec<bool>,

    /// The names of derived clauses start with this, which is chosen when the first one comes.
    derived_stem: Option<String>,
}

/// Making and changing the set.
impl<'a> ClauseSet<'a> {
    pub fn new(form: &'a mut ClauseForm, options: &'a Options, clock: Clock) -> Self {
        let clause_count = form.clauses.count();
        let mut set = Self {
            notion: first_notion(form, options),
            form,
            options,
            clock,
            steps: Vec::new(),
            keys: Vec::new(),
            free: Vec::new(),
            lists: Vec::new(),
            sorted_literals: Vec::new(),
            summaries: Vec::with_capacity(clause_count),
            pins: Vec::with_capacity(clause_count),
            alive: Vec::with_capacity(clause_count),
            derived_stem: None,
        };

        set.number_predicates();
        set.sorted_literals = set.form.clauses.literals().iter().map(|&it| set.keyed(it)).collect();
        set.reserve_lists();
        for clause in set.form.clauses.ids() {
            set.enter(clause);
        }
        set
    }

    fn number_predicates(&mut self) {
        let signature = &self.form.store.signature;
        let frozen = self.form.store.predicates_named(&self.options.freeze);

        self.keys.reserve_exact(signature.count());
        for symbol in signature.symbols() {
            self.keys.push(Key::of_predicate(self.free.len()));
            if signature.class(symbol) == Class::Predicate {
                self.free.push(signature.kind(symbol).is_free() && !frozen.contains(&symbol));
            }
        }
    }

    fn reserve_lists(&mut self) {
        let mut lengths = vec![0u32; 2 * self.predicate_count()];
        for literal in &self.sorted_literals {
            lengths[literal.key.index()] += u32::from(!literal.key.is_equality());
        }

        self.lists = lengths.into_iter().map(|it| Entries::with_capacity(it as usize)).collect();
    }

    /// Sorts the literals of the next clause, and lists them.
    #[inline]
    fn enter(&mut self, clause: ClauseId) {
        debug_assert_eq!(clause.index(), self.clause_count());
        let literals = &mut self.sorted_literals[self.form.clauses.span(clause)];
        literals.sort_unstable();

        for (position, literal) in literals.iter().enumerate() {
            let list = &mut self.lists[literal.key.index()];
            if literal.key.is_equality() {
                list.count_in();
            } else {
                list.push(Occurrence::new(clause, position));
            }
        }

        let pin = if self.options.keeps(self.form.roles[clause.index()]) {
            Pin::Always
        } else if literals.iter().any(|literal| self.form.store.mentions_object(literal.atom())) {
            Pin::UnderEquality
        } else {
            Pin::Never
        };
        self.summaries.push(SortedClause::new(literals).summary);
        self.pins.push(pin);
        self.alive.push(true);
    }

    /// Adds a clause whose parents are in the set.
    pub fn add(&mut self, literals: &[Literal], derivation: Derivation) -> ClauseId {
        let Derivation { rule, parents, matching } = derivation;
        debug_assert!(parents.iter().all(|&it| self.is_alive(it) && self.may_be_premise(it)));

        let form = &mut *self.form;
        form.roles.push(inherited_role(parents.map(|parent| form.roles[parent.index()])));
        form.sources.push(Source::Derived(form.derivations.len() as u32));
        form.derivations.push((rule, parents));
        let stem = self.derived_stem.get_or_insert_with(|| form.free_stem("derived"));
        Arc::make_mut(&mut form.names).push(format!("{stem}{}", form.derivations.len()).as_bytes());
        let clause = form.clauses.push(literals);

        for &literal in literals {
            self.sorted_literals.push(self.keyed(literal));
        }
        self.enter(clause);

        trace!(
            "{} comes by {} from {:?}",
            self.name(clause),
            rule.word(),
            parents.map(|it| self.name(it))
        );
        self.steps.push(Step { clause, reason: Reason::Added { matching } });
        clause
    }

    /// Removes a clause that [may go](Self::is_removable), or one that a pass derived only on its way
    /// to others.
    pub fn remove(&mut self, clause: ClauseId, reason: Reason) {
        debug_assert!(self.is_alive(clause) && !reason.is_addition());
        debug_assert!(
            self.is_removable(clause)
                || matches!(self.form.sources[clause.index()], Source::Derived(_))
        );
        trace!("{} goes in step {}: {reason:?}", self.name(clause), self.steps.len() + 1);

        self.alive[clause.index()] = false;
        for literal in &self.sorted_literals[self.form.clauses.span(clause)] {
            self.lists[literal.key.index()].count_out();
        }
        self.steps.push(Step { clause, reason });

        if self.notion == Notion::Equality
            && self.occurrences(Key::EQUATION).live_count() == 0
            && notion::may_turn_plain(self.form, self.options)
        {
            trace!("no positive equation is left, so blocking is plain from now on");
            self.notion = Notion::Plain;
        }
    }

    /// The arena, in which to build the terms of new clauses.
    #[inline]
    pub fn terms_mut(&mut self) -> &mut Terms {
        &mut self.form.store.terms
    }

    /// The literals of `clause`, and the arena in which to build a clause from them.
    #[inline]
    pub fn literals_and_terms_mut(&mut self, clause: ClauseId) -> (&[Literal], &mut Terms) {
        (self.form.clauses.get(clause), &mut self.form.store.terms)
    }
}

/// A derived clause is a negated conjecture if a parent is, and failing that likewise a hypothesis.
fn inherited_role(parents: [Role; 2]) -> Role {
    let printed = parents.map(Role::printed);
    let inherited = [Role::NegatedConjecture, Role::Hypothesis];
    inherited.into_iter().find(|role| printed.contains(role)).unwrap_or(Role::Axiom)
}

/// The run as a whole.
impl ClauseSet<'_> {
    pub fn options(&self) -> &Options {
        self.options
    }

    #[inline]
    pub fn clock(&self) -> &Clock {
        &self.clock
    }

    /// The notion of blocking that is sound now. It changes at most once, to plain, and more
    /// clauses may go from then on.
    #[inline]
    pub fn notion(&self) -> Notion {
        self.notion
    }

    #[inline]
    pub fn store(&self) -> &Store {
        &self.form.store
    }

    #[inline]
    pub fn terms(&self) -> &Terms {
        &self.form.store.terms
    }

    pub fn step_count(&self) -> usize {
        self.steps.len()
    }

    /// The steps after `bookmark`, which moves past them.
    #[inline]
    pub fn steps_since(&self, bookmark: &mut Bookmark) -> &[Step] {
        let start = std::mem::replace(&mut bookmark.0, self.steps.len());
        &self.steps[start..]
    }

    pub fn into_steps(self) -> Vec<Step> {
        self.steps
    }
}

/// Clauses.
impl ClauseSet<'_> {
    /// How many clauses have ever been in the set. They are numbered in the order of their coming.
    #[inline]
    pub fn clause_count(&self) -> usize {
        self.alive.len()
    }

    /// The clauses from number `first` on, whether they are left or not.
    pub fn clauses_from(&self, first: usize) -> impl Iterator<Item = ClauseId> + use<> {
        (first..self.clause_count()).map(ClauseId::new)
    }

    /// What `work` gives for each share of the clauses from number `first` on, in order. A second
    /// core takes some of the shares.
    pub fn map_shares<T: Send>(&self, first: usize, work: impl Fn(Share) -> T + Sync) -> Vec<T> {
        map_shares(first..self.clause_count(), |share| work(Share(share)))
    }

    /// The name of `clause`, for a trace.
    pub fn name(&self, clause: ClauseId) -> Cow<'_, str> {
        String::from_utf8_lossy(self.form.name(clause))
    }

    /// The literals of `clause` as they are printed.
    #[inline]
    pub fn literals(&self, clause: ClauseId) -> &[Literal] {
        self.form.clauses.get(clause)
    }

    #[inline]
    pub fn sorted(&self, clause: ClauseId) -> SortedClause<'_> {
        let literals = &self.sorted_literals[self.form.clauses.span(clause)];
        SortedClause { literals, summary: self.summaries[clause.index()] }
    }

    #[inline]
    pub fn clause(&self, clause: ClauseId) -> ClauseRef<'_> {
        ClauseRef { literals: self.literals(clause), sorted: self.sorted(clause) }
    }

    /// Sorts the `literals` of a clause that is not in the set, into `buffer`.
    pub fn new_clause<'b>(
        &self,
        literals: &'b [Literal],
        buffer: &'b mut Vec<KeyedLiteral>,
    ) -> ClauseRef<'b> {
        buffer.clear();
        buffer.extend(literals.iter().map(|&literal| self.keyed(literal)));
        buffer.sort_unstable();
        ClauseRef { literals, sorted: SortedClause::new(buffer) }
    }

    /// Whether `clause` is left.
    #[inline]
    pub fn is_alive(&self, clause: ClauseId) -> bool {
        self.alive[clause.index()]
    }

    /// Whether `clause` is left and, as things are now, may go.
    #[inline]
    pub fn is_removable(&self, clause: ClauseId) -> bool {
        self.is_alive(clause)
            && match self.pins[clause.index()] {
                Pin::Never => true,
                Pin::UnderEquality => self.notion == Notion::Plain,
                Pin::Always => false,
            }
    }

    /// Whether `clause` may subsume another, or be the parent of a new one.
    #[inline]
    pub fn may_be_premise(&self, clause: ClauseId) -> bool {
        self.options.may_be_premise(self.form.roles[clause.index()])
    }
}

/// Predicates and their occurrences.
impl ClauseSet<'_> {
    pub fn predicate_count(&self) -> usize {
        self.free.len()
    }

    /// Every key, in the order of their numbers.
    pub fn keys(&self) -> impl Iterator<Item = Key> + use<> {
        (0..self.predicate_count()).map(Key::of_predicate).flat_map(|key| [key, !key])
    }

    /// The positive key of each predicate that may be blocked on or eliminated.
    pub fn free_predicates(&self) -> impl Iterator<Item = Key> {
        (0..self.predicate_count()).map(Key::of_predicate).filter(|&key| self.is_free(key))
    }

    /// Whether the predicate of `key` may be blocked on or eliminated: it is not `=`, and neither
    /// interpreted nor frozen.
    #[inline]
    pub fn is_free(&self, key: Key) -> bool {
        self.free[key.predicate()]
    }

    /// The name of the predicate of `key`, for a trace.
    pub fn predicate_name(&self, key: Key) -> Cow<'_, str> {
        // Only a predicate uses up its key, so it is the last symbol that has it.
        let count = self.keys.partition_point(|&other| other <= key.positive());
        let signature = &self.form.store.signature;
        signature.symbols().nth(count - 1).map_or(Cow::default(), |it| signature.display(it))
    }

    /// The literals with `key`. For the keys of `=`, only their number is known.
    #[inline]
    pub fn occurrences(&self, key: Key) -> OccurrenceList<'_> {
        self.lists[key.index()].list(&self.alive)
    }

    #[inline]
    pub fn keyed(&self, literal: Literal) -> KeyedLiteral {
        let key = self.keys[self.form.store.predicate(literal).index()];
        KeyedLiteral { key: if literal.is_positive() { key } else { !key }, literal }
    }

    #[inline]
    pub fn literal_at(&self, occurrence: Occurrence) -> KeyedLiteral {
        self.sorted_literals[self.number_of(occurrence)]
    }

    /// How many literals the clauses have that have ever been in the set.
    pub fn literal_count(&self) -> usize {
        self.sorted_literals.len()
    }

    /// Where `occurrence` is in `sorted_literals`.
    #[inline]
    fn number_of(&self, occurrence: Occurrence) -> usize {
        self.form.clauses.span(occurrence.clause).start + occurrence.position()
    }

    /// Where `literal` stands in `clause` as that is printed, which is what a [`Reason`] gives.
    pub fn printed_position(&self, clause: ClauseId, literal: Literal) -> u32 {
        debug_assert!(self.literals(clause).contains(&literal));
        self.literals(clause).iter().take_while(|&&other| other != literal).count() as u32
    }

    /// Brings into the cache the clauses and atoms of `occurrences`. This changes only the time.
    ///
    /// Each round reads what the one before has led to, so the reads of a round do not wait for
    /// one another.
    pub fn prefetch(&self, occurrences: &[Occurrence]) {
        warm(occurrences.iter().map(|&occurrence| {
            let clause = occurrence.clause;
            let keys = self.summaries[clause.index()].all;
            self.number_of(occurrence) as u32 ^ keys.0 ^ u32::from(self.is_removable(clause))
        }));
        warm(occurrences.iter().map(|&occurrence| {
            let first_printed = self.literals(occurrence.clause)[0];
            self.literal_at(occurrence).atom().bits() ^ first_printed.atom().bits()
        }));
        warm(occurrences.iter().map(|&occurrence| {
            self.terms().head(self.literal_at(occurrence).atom()).index() as u32
        }));
    }

    /// The invariant of the lists, for assertions: each has just the literals with its key in the
    /// clauses that are left, and counts them.
    pub fn occurrence_lists_are_exact(&self) -> bool {
        let mut counts = vec![0; self.lists.len()];
        for clause in self.clauses_from(0).filter(|&clause| self.is_alive(clause)) {
            for literal in self.sorted(clause).literals {
                counts[literal.key.index()] += 1;
            }
        }

        self.keys().all(|key| {
            let list = self.occurrences(key);
            let listed = list.live().filter(|&it| self.literal_at(it).key == key).count() as u32;
            let count = counts[key.index()];
            list.live_count() == count && (key.is_equality() || listed == count)
        })
    }
}
