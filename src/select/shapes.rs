//! A ranking that also compares the shapes of terms.
//!
//! Symbols alone do not tell `f(g(X))` from `g(f(X))`. So the best axioms by [`rank`] are ordered
//! again, by how many runs of two or three symbols they share with the goals, where all variables
//! are alike. It goes by the text, and so serves every language.

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{AxiomIndex, Query, Ranking, rank};
use crate::tptp::{StatementId, tokens};

/// How many axioms are ordered again, as a multiple of those that are wanted, and at least.
const CANDIDATES: usize = 3;
const FEWEST_CANDIDATES: usize = 384;

/// In the fusion of two orders, this keeps the first few places from counting for too much
/// (Cormack, Clarke and Büttcher, *Reciprocal Rank Fusion*, SIGIR 2009).
const DAMPING: f32 = 8.0;

/// What the order by shapes counts for, beside that by symbols.
const WEIGHT: f32 = 1.5;

/// The hash of a run of symbols.
type Shape = u64;

/// The `top` axioms that are nearest to the goals in both symbols and shapes.
pub fn shapes(index: &AxiomIndex, query: Query, top: usize) -> Ranking {
    let candidates = rank(index, query, FEWEST_CANDIDATES.max(top.saturating_mul(CANDIDATES)));
    let candidates = candidates.axioms();
    let likeness = likeness(index, query.goals, candidates);

    let mut by_shapes = Vec::from_iter(0..candidates.len());
    by_shapes.sort_by(|&one, &other| likeness[other].total_cmp(&likeness[one]));
    let score = |place: usize| (DAMPING + place as f32).recip();
    let fuse =
        |(place, by_symbols)| (WEIGHT * score(place) + score(by_symbols), candidates[by_symbols]);
    let mut fused = Vec::from_iter(by_shapes.into_iter().enumerate().map(fuse));
    fused.sort_by(|one, other| other.0.total_cmp(&one.0));

    let mut ranking = Ranking::new(index, query, top);
    for (_, axiom) in fused {
        ranking.take(axiom, []);
        ranking.take_definitions(index, axiom);
    }
    ranking
}

/// For each of `candidates`, the cosine between its shapes and those of `goals`, but for a common
/// factor. A shape that few candidates have weighs more.
fn likeness(index: &AxiomIndex, goals: &[StatementId], candidates: &[StatementId]) -> Vec<f32> {
    let of_goals = shapes_of(index, goals);
    let of_candidates = Vec::from_iter(candidates.iter().map(|&it| shapes_of(index, &[it])));
    let mut counts = FxHashMap::<Shape, f32>::default();
    of_candidates.iter().flatten().for_each(|&shape| *counts.entry(shape).or_default() += 1.0);

    let weight = |shape: &Shape| (1.0 + candidates.len() as f32 / counts[shape]).ln().powi(2);
    let cosine = |shapes: &Vec<Shape>| {
        let shared: f32 =
            shapes.iter().filter(|it| of_goals.binary_search(it).is_ok()).map(weight).sum();
        shared / (1.0 + shapes.iter().map(weight).sum::<f32>()).sqrt()
    };
    of_candidates.iter().map(cosine).collect()
}

/// The runs of one, two or three symbols in `statements`, sorted.
fn shapes_of(index: &AxiomIndex, statements: &[StatementId]) -> Vec<Shape> {
    /// The keyword, the name and the role, with what is between them.
    const HEADING: usize = 6;

    let mut shapes = Vec::new();
    for &statement in statements {
        let tokens = tokens(index.catalogue.text(statement)).skip(HEADING);
        let symbols = Vec::from_iter(tokens.filter_map(|(token, _)| match token[0] {
            b'A'..=b'Z' => Some(hash("a variable")),
            b'a'..=b'z' | b'0'..=b'9' | b'\'' | b'"' | b'$' => Some(hash(token)),
            _ => matches!(token, b"=" | b"!=").then(|| hash("an equation")),
        }));
        shapes.extend((1..=3).flat_map(|length| symbols.windows(length)).map(hash));
    }
    shapes.sort_unstable();
    shapes.dedup();
    shapes
}

fn hash(value: impl Hash) -> Shape {
    FxBuildHasher.hash_one(value)
}
