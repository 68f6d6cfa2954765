//! Keeping a mention of what a prover knows only if the problem mentions it.
//!
//! Distinct objects bound the size of `$i` from below, so a formula that has one stays. A formula
//! with a type variable speaks of every sort, but a prover tries only those that it sees:
//! `![A: $tType, X: A, Y: A]: X = Y` is refuted by a mention of `$int`. So in a problem with such a
//! formula, arithmetic stays, and so does the last formula that mentions a sort of TPTP's. The
//! problem's own sorts keep their declarations.

use std::ops::BitOr;

use crate::logic::{
    HigherNode, HigherOrder, Input, Options, Role, SentenceId, SortId, SymbolId, Tree,
};

/// The sorts that TPTP defines, but for `$tType`, are numbered below this.
const SORTS: usize = 5;

/// A set of those sorts.
#[derive(Clone, Copy, Default)]
struct Sorts(u8);

impl Sorts {
    fn of(sort: SortId) -> Self {
        Self(if sort.index() < SORTS { 1 << sort.index() } else { 0 })
    }

    fn indexes(self) -> impl Iterator<Item = usize> {
        (0..SORTS).filter(move |index| self.0 >> index & 1 == 1)
    }
}

impl BitOr for Sorts {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

pub(super) struct Mentions<'a> {
    problem: &'a HigherOrder,
    pub is_polymorphic: bool,
    /// By symbol: the sorts in its type.
    of_symbols: Vec<Sorts>,
    /// By sentence: whether every prover sees it. Some skip a formula for its role.
    is_seen: Vec<bool>,
    /// By sort: how many of those sentences mention it, and stay.
    counts: [usize; SORTS],
}

impl<'a> Mentions<'a> {
    pub fn new(input: &Input, problem: &'a HigherOrder, options: &Options) -> Self {
        let mut sorts = problem.formulas.iter().flat_map(|&formula| problem.sorts(formula));
        let is_seen = |role: Role| role.is_goal() || options.may_be_premise(role);
        let mut mentions = Self {
            problem,
            is_polymorphic: sorts.any(|sort| sort == SortId::TYPE),
            of_symbols: input.store.signature.symbols().map(|it| in_type(problem, it)).collect(),
            is_seen: input.sentences.iter().map(|sentence| is_seen(sentence.role)).collect(),
            counts: [0; SORTS],
        };

        for (&formula, &is_seen) in problem.formulas.iter().zip(&mentions.is_seen) {
            if mentions.is_polymorphic && is_seen {
                mentions.in_formula(formula).indexes().for_each(|sort| mentions.counts[sort] += 1);
            }
        }
        mentions
    }

    /// Counts `sentence` out if it has no mention that must stay, and tells whether that is so.
    pub fn lets_go(&mut self, SentenceId(sentence): SentenceId) -> bool {
        let formula = self.problem.formulas[sentence as usize];
        let nodes = self.problem.nodes(formula);
        if nodes.iter().any(HigherNode::is_object) {
            return false;
        }
        if !self.is_polymorphic {
            return true;
        }

        let sorts = self.in_formula(formula);
        let own = usize::from(self.is_seen[sentence as usize]);
        let is_last = sorts.indexes().any(|sort| self.counts[sort] == own);
        if is_last || nodes.iter().any(HigherNode::is_arithmetic) {
            return false;
        }
        sorts.indexes().for_each(|sort| self.counts[sort] -= own);
        true
    }

    /// Whether the declaration of `symbol` shows a sort that nothing else mentions. From now on it counts.
    pub fn is_shown_by(&mut self, symbol: SymbolId) -> bool {
        let sorts = self.of_symbols[symbol.index()];
        let shows = self.problem.type_of(symbol).is_some()
            && sorts.indexes().any(|sort| self.counts[sort] == 0);
        if shows {
            sorts.indexes().for_each(|sort| self.counts[sort] += 1);
        }
        shows
    }

    fn in_formula(&self, formula: Tree) -> Sorts {
        let of_symbols = self.problem.symbols(formula).map(|it| self.of_symbols[it.index()]);
        of_symbols.fold(written(self.problem.nodes(formula)), Sorts::bitor)
    }
}

fn written(nodes: &[HigherNode]) -> Sorts {
    let sorts = nodes.iter().filter_map(|node| match *node {
        HigherNode::Sort(sort) => Some(Sorts::of(sort)),
        HigherNode::Free(_) => Some(Sorts::of(SortId::INDIVIDUAL)),
        _ => None,
    });
    sorts.fold(Sorts::default(), Sorts::bitor)
}

/// The sorts in the type of `symbol`. The result of a predicate is no sort of a term.
fn in_type(problem: &HigherOrder, symbol: SymbolId) -> Sorts {
    let (Some(declared), Some(shape)) = (problem.type_of(symbol), problem.shape_of(symbol)) else {
        return Sorts::of(SortId::INDIVIDUAL);
    };
    let nodes = problem.nodes(declared);
    let boolean = HigherNode::Sort(SortId::BOOLEAN);
    let result = nodes.iter().rposition(|&node| node == boolean && shape.result == boolean);
    written(&nodes[..result.unwrap_or(nodes.len())])
}
