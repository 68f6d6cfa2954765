//! Algorithm 1 made incremental, for large clauses that [narrowing](super::narrowing) cannot cut down.
//!
//! Algorithm 1 starts its closure afresh for each pair, so a clause of size n that is in n pairs
//! costs n². Here an [`EGraph`] keeps the closure, in levels as an SMT solver does, and a check
//! backtracks only over those in which it differs from the last:
//!
//! 1. the larger clause, which is the *base*;
//! 2. the smaller clause;
//! 3. each pair of arguments of L and Nₖ, the costliest first.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use crate::eliminate::blocked::pair::Pair;
use crate::eliminate::closure::{Checkpoint, EGraph, NodeId, Side};
use crate::eliminate::set::ClauseSet;
use crate::logic::{Check, ClauseId, Notion};

/// A check is costly if it reads more terms or literals than this, and a clause is large if it has more.
const COSTLY: usize = 256;
/// Building an e-graph costs about so many checks that start afresh.
const CHECKS_TO_BUILD: usize = 8;
/// Two clauses whose sizes are within this ratio get an e-graph to themselves, since the smaller is
/// too large to be added again and again.
const COMPARABLE: usize = 8;
/// All e-graphs are dropped when together they are so many times as large as the largest.
const MAX_GRAPHS: usize = 16;

const LARGER: Side = Side::Left;
const SMALLER: Side = Side::Right;

/// The clauses that an e-graph never backtracks over.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Base {
    pub larger: ClauseId,
    pub smaller: Option<ClauseId>,
}

#[derive(Default)]
struct Slot {
    checks_afresh: usize,
    checker: Option<Box<IncrementalChecker>>,
}

/// The checkers of the large clauses that have been checked often enough to pay for one.
#[derive(Default)]
pub struct LargeClauses {
    /// The size, in symbols, of each large clause that was in a costly check.
    sizes: FxHashMap<ClauseId, usize>,
    slots: FxHashMap<Base, Slot>,
    /// The sizes of the e-graphs, and one for each slot.
    total_size: usize,
    largest_size: usize,
    /// The notion of the e-graphs.
    notion: Option<Notion>,
}

impl LargeClauses {
    /// Notes that a check of `clauses` that started afresh took so much `work`.
    #[inline]
    pub fn note_check(&mut self, set: &ClauseSet, clauses: [ClauseId; 2], work: usize) {
        if work <= COSTLY {
            return;
        }
        for clause in clauses {
            if !self.sizes.contains_key(&clause) {
                let size = set.literals(clause).iter().map(|it| set.terms().size(it.atom())).sum();
                self.sizes.extend((size > COSTLY / 2).then_some((clause, size)));
            }
        }
    }

    /// The checker for a pair of these `clauses`, if one is large and an e-graph has come to pay.
    #[inline]
    pub fn checker(
        &mut self,
        set: &ClauseSet,
        clauses: [ClauseId; 2],
    ) -> Option<&mut IncrementalChecker> {
        if self.sizes.is_empty() {
            return None;
        }
        let mut by_size =
            clauses.map(|clause| (self.sizes.get(&clause).copied().unwrap_or(0), clause));
        by_size.sort_unstable();
        let [(smaller_size, smaller), (larger_size, larger)] = by_size;
        if larger_size == 0 {
            return None;
        }

        if self.notion != Some(set.notion())
            || self.total_size > MAX_GRAPHS * self.largest_size.max(COSTLY)
        {
            self.notion = Some(set.notion());
            self.slots.clear();
            self.total_size = 0;
        }

        let smaller = (COMPARABLE * smaller_size >= larger_size).then_some(smaller);
        let base = Base { larger, smaller };
        let slot = self.slots.entry(base).or_insert_with(|| {
            self.total_size += 1;
            Slot::default()
        });

        if slot.checker.is_none() {
            slot.checks_afresh += 1;
            if slot.checks_afresh > CHECKS_TO_BUILD {
                let size = larger_size + smaller.map_or(0, |_| smaller_size);
                self.total_size += size;
                self.largest_size = self.largest_size.max(size);
                slot.checker = Some(Box::new(IncrementalChecker::new(set, base)));
            }
        }
        slot.checker.as_deref_mut()
    }
}

/// What a level adds, and the state just after it.
struct Level<T> {
    added: T,
    end: Checkpoint,
}

/// Algorithm 1 for the pairs that have the clauses of one [`Base`].
pub struct IncrementalChecker {
    graph: EGraph,
    larger: Level<ClauseId>,
    smaller: Option<Level<ClauseId>>,
    pairs: Vec<Level<[NodeId; 2]>>,
}

impl IncrementalChecker {
    pub fn new(set: &ClauseSet, Base { larger, smaller }: Base) -> Self {
        let mut graph = EGraph::new(set.notion());
        graph.add_clause(set.terms(), set.literals(larger), LARGER);
        if let Some(smaller) = smaller {
            graph.add_clause(set.terms(), set.literals(smaller), SMALLER);
        }
        graph.measure_heights();

        let end = graph.checkpoint();
        let smaller = smaller.map(|added| Level { added, end });
        Self { graph, larger: Level { added: larger, end }, smaller, pairs: Vec::new() }
    }

    /// What Algorithm 1 says of `pair`, whose clauses are `candidate` and `partner`.
    pub fn is_harmless(
        &mut self,
        set: &ClauseSet,
        pair: &Pair,
        [candidate, partner]: [ClauseId; 2],
    ) -> bool {
        debug_assert!([candidate, partner].contains(&self.larger.added));
        set.clock().spend(COSTLY);
        let (smaller, [c, d]) = if candidate == self.larger.added {
            (partner, [LARGER, SMALLER])
        } else {
            (candidate, [SMALLER, LARGER])
        };
        let with_both = self.add_smaller(set, smaller);

        // Line 2.
        let blocking_literal = pair.candidate.resolved().literal;
        let blocking = self.graph.node(set.terms(), c.of(blocking_literal.atom()));
        let opposite = self.graph.node(set.terms(), d.of(pair.partner.resolved().atom()));
        self.merge_in_levels(with_both, self.argument_pairs(blocking, opposite));

        // Lines 3 to 10, for one class of complementary literals at a time.
        let sign = blocking_literal.is_positive();
        let mut next = 0;
        while !self.graph.is_settled()
            && let Some(&atom) = self.graph.complementary().get(next)
        {
            next += 1;
            if self.graph.symbol(atom) != self.graph.symbol(blocking) {
                return true;
            }

            let literals = self.graph.literals(atom);
            let has_opposite_in_c = literals.count(c, !sign) > 0;
            if self.graph.root(atom) == self.graph.root(blocking) {
                // The Nᵢ of this class are in N, and L itself is not in the resolvent.
                let has_like_in_d = literals.count(d, sign) > 0;
                let is_valid = has_opposite_in_c && (has_like_in_d || literals.count(c, sign) > 1);
                let has_valid_parent = has_opposite_in_c || has_like_in_d;
                if is_valid || has_valid_parent && set.options().check == Check::Strong {
                    return true;
                }
            } else if has_opposite_in_c {
                return true;
            } else {
                for pair in self.argument_pairs(blocking, atom) {
                    self.graph.merge(pair);
                }
            }
        }
        self.graph.is_settled() || self.graph.fails_occurs_check()
    }

    /// Makes `clause` the smaller one, and gives the state just after its coming.
    fn add_smaller(&mut self, set: &ClauseSet, clause: ClauseId) -> Checkpoint {
        if let Some(level) = self.smaller.as_ref().filter(|level| level.added == clause) {
            return level.end;
        }

        self.pairs.clear();
        self.graph.backtrack(self.larger.end);
        self.graph.add_clause(set.terms(), set.literals(clause), SMALLER);
        self.smaller.insert(Level { added: clause, end: self.graph.checkpoint() }).end
    }

    /// The pairs of corresponding arguments, which are the same whichever atom is the candidate's.
    fn argument_pairs(&self, left: NodeId, right: NodeId) -> Vec<[NodeId; 2]> {
        let pairs = self.graph.arguments(left).iter().zip(self.graph.arguments(right));
        pairs.map(|(&left, &right)| [left.min(right), left.max(right)]).collect()
    }

    /// Brings the graph to the state `base` with `pairs` merged.
    fn merge_in_levels(&mut self, base: Checkpoint, mut pairs: Vec<[NodeId; 2]>) {
        pairs.sort_by_key(|&[left, right]| {
            Reverse(self.graph.use_count(left).min(self.graph.use_count(right)))
        });
        let kept =
            self.pairs.iter().zip(&pairs).take_while(|(old, new)| old.added == **new).count();

        self.pairs.truncate(kept);
        self.graph.backtrack(self.pairs.last().map_or(base, |level| level.end));
        for &pair in &pairs[kept..] {
            self.graph.merge(pair);
            self.pairs.push(Level { added: pair, end: self.graph.checkpoint() });
        }
    }
}
