//! A fast path past partners whose resolvents are plainly tautologies.
//!
//! Every step makes the term at an argument position of one resolved literal equivalent to the
//! term at that position of the other. So write each clause's other literals with positions for
//! those terms: if two clauses then have complementary literals, of another predicate and with no
//! variable left, every step between them is harmless. The commonest such atoms of a list get a
//! bit for each sign, and the test is one `&`. Definitions, where all resolvents are tautologies,
//! would otherwise cost a closure for each pair of their clauses.

use rustc_hash::FxHashMap;

use crate::eliminate::closure::{Shapes, Table};
use crate::eliminate::set::{ClauseSet, List, View};
use crate::logic::{TermId, Terms, deeper};

const ATOMS: usize = 64;
/// Each level of masks sums up this many of the level below.
const FAN_OUT: usize = 1 << FAN_OUT_BITS;
const FAN_OUT_BITS: usize = 4;
/// Rewriting a longer clause, once for each of its literals, would cost more than it saves.
const MAX_LITERALS: usize = 128;

/// Numbers atoms that are written with positions for the arguments of a head.
#[derive(Default)]
struct Relative {
    shapes: Shapes,
    positions: Table,
    stack: Vec<u32>,
}

impl Relative {
    /// Calls `visit` with the number and the sign of each literal of `clause` that has another
    /// predicate than the one at `head`, and no variable outside the arguments of that one.
    fn each(&mut self, terms: &Terms, clause: View, head: usize, mut visit: impl FnMut(u32, bool)) {
        let head = clause.literals[head];
        self.positions.clear();
        for (position, argument) in terms.arguments(head.atom()).iter().enumerate().rev() {
            self.positions.set(argument.bits(), position as u32);
        }
        for other in clause
            .literals
            .iter()
            .take(MAX_LITERALS)
            .filter(|other| other.key.positive() != head.key.positive())
        {
            self.stack.clear();
            if let Some(number) = self.number(terms, other.atom()) {
                visit(number, other.literal.is_positive());
            }
        }
    }

    fn number(&mut self, terms: &Terms, term: TermId) -> Option<u32> {
        // No symbol has these numbers.
        const POSITION: u32 = u32::MAX;
        const CONSTANT: u32 = u32::MAX - 1;
        if let Some(position) = self.positions.get(term.bits()) {
            return Some(self.shapes.number(&[POSITION, position]));
        } else if term.is_leaf() {
            return term.is_ground().then(|| self.shapes.number(&[CONSTANT, term.bits()]));
        }
        let start = self.stack.len();
        self.stack.push(terms.head(term).index() as u32);
        for &argument in terms.arguments(term) {
            let number = deeper(|| self.number(terms, argument))?;
            self.stack.push(number);
        }
        let number = self.shapes.number(&self.stack[start..]);
        self.stack.truncate(start);
        Some(number)
    }
}

pub(super) struct Masks {
    relative: Relative,
    bits: FxHashMap<u32, usize>,
    /// The first level has a mask for each entry. Each further one has the bits that a whole group
    /// of the level below shares.
    levels: Vec<Vec<u128>>,
}

impl Masks {
    pub fn new(set: &ClauseSet, list: &List) -> Self {
        let (mut relative, mut counts) = (Relative::default(), FxHashMap::<u32, usize>::default());
        for entry in list.iter(&set.alive) {
            relative.each(set.terms(), set.view(entry.clause), entry.at as usize, |atom, _| {
                *counts.entry(atom).or_default() += 1
            });
        }
        let mut commonest: Vec<_> = counts.into_iter().collect();
        commonest.sort_unstable_by_key(|&(atom, count)| (std::cmp::Reverse(count), atom));
        let bits = commonest.into_iter().map(|(atom, _)| atom).zip(0..ATOMS).collect();
        let mut masks = Self { relative, bits, levels: Vec::new() };
        let of_entries = list.entries.iter().map(|entry| match set.alive[entry.clause.index()] {
            true => masks.of(set.terms(), set.view(entry.clause), entry.at as usize),
            false => u128::MAX,
        });
        let above = |level: &Vec<u128>| {
            let shared =
                |group: &[u128]| group.iter().fold(u128::MAX, |shared, mask| shared & mask);
            (level.len() > FAN_OUT).then(|| level.chunks(FAN_OUT).map(shared).collect())
        };
        masks.levels = std::iter::successors(Some(of_entries.collect()), above).collect();
        masks
    }

    /// How many entries have a mask.
    pub fn covered(&self) -> usize {
        self.levels[0].len()
    }

    fn of(&mut self, terms: &Terms, clause: View, head: usize) -> u128 {
        let mut mask = 0;
        self.relative.each(terms, clause, head, |atom, positive| {
            mask |=
                self.bits.get(&atom).map_or(0, |bit| 1 << (bit + if positive { 0 } else { ATOMS }));
        });
        mask
    }

    /// The bits that make a partner harmless for the literal at `head` of `candidate`.
    pub fn complements(&mut self, terms: &Terms, candidate: View, head: usize) -> u128 {
        self.of(terms, candidate, head).rotate_left(ATOMS as u32)
    }

    /// The first position from `start` on that is not known to be harmless by `complements`.
    #[inline]
    pub fn next(&self, complements: u128, mut start: usize) -> usize {
        while start < self.covered() {
            let harmless = |&(height, level): &(usize, &Vec<u128>)| {
                level[start >> (height * FAN_OUT_BITS)] & complements != 0
            };
            let Some((height, _)) = self.levels.iter().enumerate().take_while(harmless).last()
            else {
                break;
            };
            let group_end = (start | ((1 << (height * FAN_OUT_BITS)) - 1)) + 1;
            start = group_end.min(self.covered());
        }
        start
    }
}
