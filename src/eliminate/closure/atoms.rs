//! A set of atoms, up to the equivalence of a closure.

use super::table::Multimap;
use super::{Closure, Sided};
use crate::logic::Terms;

/// The end of a linked list.
const END: u32 = u32::MAX;

/// A member whose class has not been computed.
#[derive(Clone, Copy)]
struct Waiting {
    atom: Sided,
    /// The member before it with the same sketch.
    previous: u32,
}

/// A set of atoms of one predicate. It is good until its closure changes.
///
/// A class costs more than a [sketch](Closure::sketch), so a member's class is computed only once
/// an atom with its sketch is looked up.
#[derive(Default)]
pub struct AtomSet {
    waiting: Vec<Waiting>,
    /// By sketch: the last member that waits.
    by_sketch: Multimap,
    /// The classes of the members that no longer wait.
    classes: Multimap,
}

impl AtomSet {
    /// Makes `atoms` the members.
    #[inline]
    pub fn fill(
        &mut self,
        closure: &mut impl Closure,
        terms: &Terms,
        atoms: impl Iterator<Item = Sided>,
    ) {
        self.waiting.clear();
        self.by_sketch.clear();
        self.classes.clear();

        for atom in atoms {
            let sketch = closure.sketch(terms, atom);
            let previous = self.by_sketch.get(sketch).unwrap_or(END);
            self.by_sketch.set(sketch, self.waiting.len() as u32);
            self.waiting.push(Waiting { atom, previous });
        }
    }

    /// Whether a member is equivalent to `atom`.
    #[inline]
    pub fn contains(&mut self, closure: &mut impl Closure, terms: &Terms, atom: Sided) -> bool {
        let sketch = closure.sketch(terms, atom);
        let Some(mut next) = self.by_sketch.get(sketch) else { return false };

        self.by_sketch.set(sketch, END);
        while let Some(member) = self.waiting.get(next as usize) {
            self.classes.set(closure.class(terms, member.atom).0, 0);
            next = member.previous;
        }
        self.classes.get(closure.class(terms, atom).0).is_some()
    }
}
