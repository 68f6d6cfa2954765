//! Literals and clauses.
//!
//! A stored clause has no literal twice, and its variables count from 0 by first occurrence.

use std::ops::{Not, Range};

use rustc_hash::FxHashSet;

use super::TermId;

/// An atom and a sign. An equation is an atom with the head `=`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Literal(u32);

impl Literal {
    /// The literal that asserts `atom`.
    #[inline]
    pub fn positive(atom: TermId) -> Self {
        Self(atom.0)
    }

    /// Its atom.
    #[inline]
    pub fn atom(self) -> TermId {
        TermId(self.0 & !1)
    }

    /// Whether it asserts its atom.
    #[inline]
    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// The literal with this sign and another atom.
    #[inline]
    pub fn with_atom(self, atom: TermId) -> Self {
        Self(atom.0 | self.0 & 1)
    }
}

impl Not for Literal {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// Up to this length, comparing all pairs of literals beats hashing them.
const SHORT: usize = 24;

/// Whether two of `literals` have the same atom. Few clauses do, and this tells so quickly.
#[inline]
pub fn has_atom_twice(literals: &[Literal]) -> bool {
    /// Past this length, most bits would be set.
    const MAX_FILTERED: usize = 128;
    if literals.len() > MAX_FILTERED {
        let mut seen = FxHashSet::default();
        return !literals.iter().all(|literal| seen.insert(literal.atom()));
    }

    // An atom is sought among the earlier ones only if one of those has set its bit.
    let mut seen = [0u64; 8];
    literals.iter().enumerate().any(|(position, literal)| {
        let hash = literal.atom().bits().wrapping_mul(0x9E37_79B9) >> 23;
        let word = &mut seen[(hash / u64::BITS) as usize];
        let bit = 1 << (hash % u64::BITS);
        std::mem::replace(word, *word | bit) & bit != 0
            && literals[..position].iter().any(|other| other.atom() == literal.atom())
    })
}

/// Keeps the first copy of each literal.
pub fn drop_duplicates(literals: &mut Vec<Literal>) {
    if !has_atom_twice(literals) {
        return;
    }
    if literals.len() > SHORT {
        let mut seen = FxHashSet::default();
        return literals.retain(|&literal| seen.insert(literal));
    }
    for position in (1..literals.len()).rev() {
        if literals[..position].contains(&literals[position]) {
            literals.remove(position);
        }
    }
}

/// Whether `literals` has an atom with both signs.
pub fn is_tautology(literals: &[Literal]) -> bool {
    if literals.len() > SHORT {
        let all: FxHashSet<_> = literals.iter().copied().collect();
        return literals.iter().any(|&literal| all.contains(&!literal));
    }
    (1..literals.len()).any(|position| literals[..position].contains(&!literals[position]))
}

/// A clause of a [`Clauses`] list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClauseId(u32);

impl ClauseId {
    /// The clause at `index` in its list.
    #[inline]
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// Its place in the list, for tables by clause.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A list of clauses that only grows.
#[derive(Clone, Debug)]
pub struct Clauses {
    literals: Vec<Literal>,
    /// Clause `i` is `literals[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<u32>,
}

impl Default for Clauses {
    fn default() -> Self {
        Self { literals: Vec::new(), bounds: vec![0] }
    }
}

impl Clauses {
    /// Appends a clause.
    #[inline]
    pub fn push(&mut self, literals: &[Literal]) -> ClauseId {
        self.literals.extend_from_slice(literals);
        self.bounds.push(self.literals.len() as u32);
        ClauseId::new(self.count() - 1)
    }

    /// The literals of `clause`.
    #[inline]
    pub fn get(&self, clause: ClauseId) -> &[Literal] {
        &self.literals[self.span(clause)]
    }

    /// Where the literals of `clause` stand in [`Self::literals`].
    #[inline]
    pub fn span(&self, clause: ClauseId) -> Range<usize> {
        self.bounds[clause.index()] as usize..self.bounds[clause.index() + 1] as usize
    }

    /// The literals of all clauses, one clause after another.
    pub fn literals(&self) -> &[Literal] {
        &self.literals
    }

    /// Replaces each literal by its `image`.
    pub fn map_literals(&mut self, image: impl Fn(Literal) -> Literal) {
        self.literals.iter_mut().for_each(|literal| *literal = image(*literal));
    }

    /// How many clauses there are.
    #[inline]
    pub fn count(&self) -> usize {
        self.bounds.len() - 1
    }

    /// All clauses in order.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = ClauseId> + use<> {
        (0..self.count()).map(ClauseId::new)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn handles_take_four_bytes() {
        assert_eq!([size_of::<Literal>(), size_of::<TermId>(), size_of::<ClauseId>()], [4; 3]);
    }

    #[test]
    fn short_and_long_clauses_keep_the_first_copy_of_a_literal() {
        for length in [3, SHORT as u32 + 5, 300] {
            let once: Vec<_> = (0..length).map(|atom| Literal(atom << 3)).collect();
            let mut twice: Vec<_> = once.iter().chain(once.iter().rev()).copied().collect();
            drop_duplicates(&mut twice);
            assert_eq!(twice, once);
            assert!(!is_tautology(&twice) && !has_atom_twice(&twice));
            twice.push(!once[1]);
            assert!(is_tautology(&twice) && has_atom_twice(&twice));
        }
    }
}
