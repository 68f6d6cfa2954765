//! What the set tells about predicates and their occurrences.

use std::borrow::Cow;

use super::{ClauseSet, Key, KeyedLiteral, Occurrence, OccurrenceList};
use crate::logic::{ClauseId, Literal, warm};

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
        debug_assert_eq!(self.listed, self.clause_count());
        self.lists[key.index()].list(&self.alive)
    }

    /// How many literals with `key` are in the clauses that are left.
    #[inline]
    pub fn live_count(&self, key: Key) -> u32 {
        self.lists[key.index()].list(&self.alive).live_count()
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

    /// Where `literal` stands in `clause` as that is printed, which is what the record gives.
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
