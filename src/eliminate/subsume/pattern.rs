//! The literals of the general clause, each with the literals of the special one that have its
//! predicate.

use std::cmp::Reverse;
use std::ops::Range;

use crate::eliminate::set::{ClauseSet, Key, KeyedLiteral, SortedClause};
use crate::logic::{ClauseId, Image, Orientation, Terms};

/// So many literals are stepped over one by one, before a binary search.
const NEAR: usize = 8;

/// Which effects to look for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sought {
    Subsumption,
    SubsumptionOrResolution,
}

impl Sought {
    /// What may be done to `special`.
    pub fn on(set: &ClauseSet, special: ClauseId) -> Self {
        if set.sorted(special).is_cheap_to_copy() && set.may_be_premise(special) {
            Self::SubsumptionOrResolution
        } else {
            Self::Subsumption
        }
    }
}

/// Where the literals of one predicate stand in the special clause: the positive ones from `start`
/// to `middle`, and the negative ones from there to `end`.
#[derive(Clone, Copy, Default)]
pub(super) struct Targets {
    start: u32,
    middle: u32,
    end: u32,
}

impl Targets {
    /// Those of the predicate of `key`, which comes after the predicate of `self`.
    #[inline]
    fn next(self, special: SortedClause, key: Key) -> Self {
        let positive = key.positive();
        let start = skip(special, self.end, |other| other < positive);
        let middle = skip(special, start, |other| other == positive);
        Self { start, middle, end: skip(special, middle, |other| other == !positive) }
    }

    /// The positions of the literals with the sign of `key`.
    #[inline]
    pub fn with(self, key: Key) -> Range<usize> {
        if key == key.positive() {
            self.start as usize..self.middle as usize
        } else {
            self.middle as usize..self.end as usize
        }
    }

    #[inline]
    pub fn all(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// The position after the run of literals from `start` on whose keys are `skipped`.
#[inline]
fn skip(clause: SortedClause, start: u32, skipped: impl Fn(Key) -> bool) -> u32 {
    let rest = &clause.literals[start as usize..];
    let near = rest.iter().take(NEAR).position(|literal| !skipped(literal.key));
    start + near.unwrap_or_else(|| rest.partition_point(|literal| skipped(literal.key))) as u32
}

/// A literal of the general clause.
#[derive(Clone, Copy)]
pub(super) struct Pattern {
    pub literal: KeyedLiteral,
    pub targets: Targets,
    /// Once it is matched: its image, by position in the sorted special clause.
    pub image: Image,
}

impl Pattern {
    #[inline]
    pub fn new(literal: KeyedLiteral, targets: Targets) -> Self {
        Self { literal, targets, image: Image::new(0, Orientation::Straight) }
    }

    /// Those that leave the fewest choices go first.
    #[inline]
    pub fn rank(&self, terms: &Terms) -> Rank {
        let arguments = terms.arguments(self.literal.atom());
        let targets = self.targets.with(self.literal.key).len() as u32;
        let is_bare = || arguments.iter().all(|argument| argument.as_variable().is_some());
        Rank { is_loose: targets > 1 && is_bare(), targets, arity: Reverse(arguments.len() as u32) }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    /// Whether it has several targets, and its arguments are all variables, so that it matches
    /// nearly anything.
    is_loose: bool,
    targets: u32,
    arity: Reverse<u32>,
}

/// Sets `patterns` to the literals of `general`. It fails if `special` has too few with some key,
/// but for the one literal whose sign may change.
#[inline]
pub(super) fn line_up(
    general: SortedClause,
    special: SortedClause,
    sought: Sought,
    patterns: &mut Vec<Pattern>,
) -> Option<()> {
    patterns.clear();
    let mut may_lack = usize::from(sought == Sought::SubsumptionOrResolution);
    let mut targets = Targets::default();

    let same_predicate =
        |left: &KeyedLiteral, right: &KeyedLiteral| left.key.positive() == right.key.positive();
    for run in general.literals.chunk_by(same_predicate) {
        let positive = run[0].key.positive();
        targets = targets.next(special, positive);
        if run.len() > targets.all().len() {
            return None;
        }

        let positives = run.iter().take_while(|literal| literal.key == positive).count();
        let lacking = positives.saturating_sub(targets.with(positive).len())
            + (run.len() - positives).saturating_sub(targets.with(!positive).len());
        may_lack = may_lack.checked_sub(lacking)?;
        patterns.extend(run.iter().map(|&literal| Pattern::new(literal, targets)));
    }
    Some(())
}
