//! The clause set that all passes share: the clauses that are left, their occurrence lists, and the
//! record of every change.
//!
//! A pass changes the set only by [`ClauseSet::add`] and [`ClauseSet::remove`]. A clause itself
//! never changes, and can still be read after it has gone.

mod change;
mod index;
mod key;
mod notion;
mod occurrences;
mod predicates;
mod skip;
mod sorted;

pub use change::Inference;
pub use index::{Atom, AtomIndex, AtomList, Group, OccurringAtoms, Query};
pub use key::{Key, KeyBits};
pub use notion::first_notion;
pub use occurrences::{Occurrence, OccurrenceList};
pub use sorted::{ClauseRef, KeyedLiteral, SortedClause};

use std::borrow::Cow;
use std::ops::Range;

use super::clock::Clock;
use crate::cores::{map_shares, shares_of};
use crate::logic::{ClauseForm, ClauseId, Literal, Notion, Options, Step, Store, Terms};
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
    /// The clauses before this number are in the lists, or went before they got there.
    listed: usize,

    /// Parallel to the literals of `form.clauses`, but sorted within each clause.
    sorted_literals: Vec<KeyedLiteral>,
    /// By clause, like the next two.
    summaries: Vec<KeySummary>,
    pins: Vec<Pin>,
    alive: Vec<bool>,

    /// The names of derived clauses start with this, which is chosen when the first one comes.
    derived_stem: Option<String>,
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

    /// What `work` gives for each share of the clauses from number `first` on, in order. Other
    /// cores take some of the shares.
    pub fn map_shares<T: Send>(&self, first: usize, work: impl Fn(Share) -> T + Sync) -> Vec<T> {
        map_shares(shares_of(first..self.clause_count()), |share| work(Share(share)))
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
