//! A clause as the passes see it: its literals sorted by predicate and sign.

use std::ops::{Not, Range};

use crate::logic::{Literal, TermId};

/// A predicate and a sign. Predicates are numbered densely, and `=` is the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key(u32);

impl Key {
    pub const EQUATION: Self = Self(0);
    pub const DISEQUATION: Self = Self(1);

    /// The positive key of the predicate with this number.
    #[inline]
    pub fn of_predicate(number: usize) -> Self {
        Self((number as u32) << 1)
    }

    #[inline]
    pub fn predicate(self) -> usize {
        self.index() >> 1
    }

    /// The positive key of its predicate.
    #[inline]
    pub fn positive(self) -> Self {
        Self(self.0 & !1)
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// Its bit in a [`Keys`]. Opposite keys have neighbouring bits.
    #[inline]
    pub fn bit(self) -> u32 {
        1 << (self.0 % 32)
    }
}

impl Not for Key {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// A literal with its key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Occurrence {
    pub key: Key,
    pub literal: Literal,
}

impl Occurrence {
    #[inline]
    pub fn atom(&self) -> TermId {
        self.literal.atom()
    }
}

/// A signature of bits for the keys of a clause.
#[derive(Clone, Copy, Debug, Default)]
pub struct Keys {
    /// The bits of all its literals.
    pub all: u32,
    /// The bits that more than one literal has.
    twice: u32,
}

impl Keys {
    #[inline]
    pub fn of(occurrences: &[Occurrence]) -> Self {
        occurrences.iter().fold(Self::default(), |Self { all, twice }, occurrence| {
            let bit = occurrence.key.bit();
            Self { all: all | bit, twice: twice | all & bit }
        })
    }

    /// The bits of the clause without one literal, which has `key`.
    #[inline]
    pub fn without(self, key: Key) -> u32 {
        self.all & !key.bit() | self.twice
    }

    /// The bits of the opposites of the keys in `bits`.
    #[inline]
    pub fn opposite(bits: u32) -> u32 {
        const POSITIVE: u32 = 0x5555_5555;
        (bits & POSITIVE) << 1 | bits >> 1 & POSITIVE
    }
}

/// A clause.
#[derive(Clone, Copy, Debug)]
pub struct View<'a> {
    /// Its literals, sorted.
    pub literals: &'a [Occurrence],
    pub keys: Keys,
    /// Whether some predicate other than `=` occurs with both signs.
    pub two_signed: bool,
}

impl<'a> View<'a> {
    pub const EMPTY: Self =
        Self { literals: &[], keys: Keys { all: 0, twice: 0 }, two_signed: false };

    /// The view of `literals`, which are sorted.
    #[inline]
    pub fn new(literals: &'a [Occurrence]) -> Self {
        let two_signed = literals
            .windows(2)
            .any(|pair| pair[0].key == !pair[1].key && pair[0].key != Key::EQUATION);
        Self { literals, keys: Keys::of(literals), two_signed }
    }

    /// Where the literals with `key` stand.
    #[inline]
    pub fn range(&self, key: Key) -> Range<usize> {
        if self.keys.all & key.bit() == 0 {
            return 0..0;
        }
        if self.literals.len() > 16 {
            let start = self.literals.partition_point(|occurrence| occurrence.key < key);
            return start
                ..start
                    + self.literals[start..].partition_point(|occurrence| occurrence.key == key);
        }
        let start = self.literals.iter().take_while(|occurrence| occurrence.key < key).count();
        start
            ..start
                + self.literals[start..]
                    .iter()
                    .take_while(|occurrence| occurrence.key == key)
                    .count()
    }

    /// The literals with `key`.
    #[inline]
    pub fn with(&self, key: Key) -> &'a [Occurrence] {
        &self.literals[self.range(key)]
    }

    /// How many literals have the predicate of `key`, with either sign.
    #[inline]
    pub fn count_predicate(&self, key: Key) -> usize {
        self.range(key).len() + self.range(!key).len()
    }

    #[inline]
    pub fn has_equation(&self) -> bool {
        self.literals.first().is_some_and(|first| first.key == Key::EQUATION)
    }

    /// Whether it is short enough to be replaced by clauses derived from it. Each such step copies
    /// it, and a long clause could be copied once for each of its literals.
    #[inline]
    pub fn is_short(&self) -> bool {
        self.literals.len() <= 1024
    }

    /// The positive key of each of its predicates, once.
    #[inline]
    pub fn predicates(&self) -> impl Iterator<Item = Key> + use<'a> {
        self.literals
            .chunk_by(|a, b| a.key.positive() == b.key.positive())
            .map(|run| run[0].key.positive())
    }
}
