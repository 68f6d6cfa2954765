//! What an index can be built over.

use crate::eliminate::set::{ClauseSet, Key, KeyedLiteral, Occurrence, OccurrenceList};
use crate::logic::{TermId, Terms};

/// An atom, under the unifier of the two sides of some disequations of its clause.
#[derive(Clone, Copy)]
pub struct Atom<'a> {
    pub atom: TermId,
    pub disequations: &'a [KeyedLiteral],
}

/// Atoms of one predicate, each at a place. The list may grow, and places may die.
pub trait AtomList {
    fn terms(&self) -> &Terms;

    /// How many places it has, counting the dead.
    fn places(&self) -> usize;

    fn is_live(&self, place: usize) -> bool;

    fn live_places(&self) -> impl Iterator<Item = usize>;

    fn live_count(&self) -> u32;

    fn at(&self, place: usize) -> Atom<'_>;
}

/// The atoms of an occurrence list.
pub struct OccurringAtoms<'a> {
    pub set: &'a ClauseSet<'a>,
    pub list: OccurrenceList<'a>,
}

impl ClauseSet<'_> {
    /// The atom of `occurrence` as it is in all plain resolvents, which unify the sides of each
    /// disequation. So `~p(X,Y) | X != Y` counts as `~p(X,X)`.
    pub fn atom_at(&self, occurrence: Occurrence) -> Atom<'_> {
        let disequations = self.sorted(occurrence.clause).with(Key::DISEQUATION);
        Atom { atom: self.literal_at(occurrence).atom(), disequations }
    }
}

impl AtomList for OccurringAtoms<'_> {
    fn terms(&self) -> &Terms {
        self.set.terms()
    }

    fn places(&self) -> usize {
        self.list.places()
    }

    #[inline]
    fn is_live(&self, place: usize) -> bool {
        self.set.is_alive(self.list.at(place).clause)
    }

    fn live_places(&self) -> impl Iterator<Item = usize> {
        self.list.live_places()
    }

    fn live_count(&self) -> u32 {
        self.list.live_count()
    }

    fn at(&self, place: usize) -> Atom<'_> {
        self.set.atom_at(self.list.at(place))
    }
}
