//! SInE, after Hoder and Voronkov, *Sine Qua Non for Large Theory Reasoning* (CADE 2011).
//!
//! A symbol *triggers* an axiom in which it occurs if it is in at most `tolerance` times as many
//! axioms as the rarest symbol there. The symbols of the goals trigger the axioms of depth 1, and
//! the symbols of those the axioms of depth 2.

use super::{AxiomIndex, Query, Ranking};
use crate::tptp::Word;

/// The first `top` axioms that are triggered within `depth`, under each of `tolerances` in turn.
/// Those of one depth are ranked by how rare their trigger is.
pub fn sine(
    index: &AxiomIndex,
    query: Query,
    tolerances: &[f32],
    depth: usize,
    top: usize,
) -> Ranking {
    let mut ranking = Ranking::new(index, query, top);

    for &tolerance in tolerances {
        let mut is_relevant = vec![false; index.catalogue.word_bound()];
        let mut level = [query.goals, ranking.axioms()].concat();
        for _ in 0..depth {
            if level.is_empty() || ranking.is_full() {
                break;
            }
            let words =
                level.iter().flat_map(|&statement| index.catalogue.words(statement)).copied();
            let is_new = |word: &Word| !std::mem::replace(&mut is_relevant[word.index()], true);
            let mut triggers = Vec::from_iter(words.filter(is_new));
            triggers.sort_by_key(|&word| index.frequency(word));

            let before = ranking.axioms().len();
            for word in triggers {
                take_triggered(index, word, tolerance, &mut ranking);
            }
            level = ranking.axioms()[before..].to_vec();
        }
    }
    ranking
}

fn take_triggered(index: &AxiomIndex, word: Word, tolerance: f32, ranking: &mut Ranking) {
    let frequency = index.frequency(word) as f32;
    let is_among_rarest = |subject| frequency <= tolerance * index.frequency(subject) as f32;
    for &axiom in index.occurrences(word) {
        if ranking.is_full() {
            return;
        }
        if !ranking.has(axiom) && index.subject(axiom).is_some_and(is_among_rarest) {
            ranking.take(axiom, [word]);
            ranking.take_definitions(index, axiom);
        }
    }
}
