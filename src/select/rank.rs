//! Relevance filtering, after Meng and Paulson, *Lightweight Relevance Filtering for
//! Machine-Generated Resolution Problems* (2009).
//!
//! An axiom's *mark* is the share of its symbols that are relevant, where a rare one weighs more.
//! Each round takes the axioms with the best marks, and their symbols become relevant. We add two
//! things. Relevance has degrees: that of the goals' symbols is 1, and it fades from round to round,
//! which keeps the selection from drifting. And as in SInE, an axiom gains if its rarest symbol is
//! relevant, so that what little is said about a rare symbol of the goal comes early.

use std::cmp::Ordering;

use super::{AxiomIndex, Query, Ranking};
use crate::tptp::{StatementId, Word};

/// How many axioms the first round takes. Later ones take a quarter of all so far besides, so the
/// rounds are few.
const FIRST_ROUND: usize = 4;

/// The relevance that an axiom of the first round gives its symbols.
const FIRST_RELEVANCE: f32 = 0.6;

/// What the mark gains, as a multiple of itself, if no other axiom has the relevant subject.
const SUBJECT_BONUS: f32 = 6.0;

/// The `top` axioms with the best marks, of those to which a chain of symbols leads from the goals.
pub fn rank(index: &AxiomIndex, query: Query, top: usize) -> Ranking {
    let mut ranking = Ranking::new(index, query, top);
    let mut filter = Filter::new(index);
    filter.spread(&[query.goals, ranking.axioms()].concat(), 1.0);

    while !ranking.is_full() {
        let before = ranking.axioms().len();
        let best = filter.best(FIRST_ROUND + before / 4, &ranking);
        if best.is_empty() {
            break;
        }
        for axiom in best {
            ranking.take(axiom, filter.relevant_words(axiom));
            ranking.take_definitions(index, axiom);
        }

        let fading = FIRST_ROUND as f32 / (FIRST_ROUND + before) as f32;
        filter.spread(&ranking.axioms()[before..], FIRST_RELEVANCE * fading);
    }
    ranking
}

/// The parts of an axiom's mark.
#[derive(Clone, Copy, Default)]
struct MarkParts {
    /// The sum of its words' weights, each times its relevance.
    relevant: f32,
    /// The sum of what its words lack of full relevance.
    irrelevant: f32,
    bonus: f32,
}

impl MarkParts {
    fn mark(self) -> f32 {
        self.relevant / (self.relevant + self.irrelevant) * (1.0 + self.bonus)
    }
}

struct Filter<'a> {
    index: &'a AxiomIndex<'a>,
    /// By word. It is settled in one round, so each list of occurrences is walked at most once.
    relevance: Vec<f32>,
    /// By statement.
    tallies: Vec<MarkParts>,
    /// The axioms that have a relevant word, less some that are taken.
    candidates: Vec<StatementId>,
}

impl<'a> Filter<'a> {
    fn new(index: &'a AxiomIndex) -> Self {
        Self {
            index,
            relevance: vec![0.0; index.catalogue.word_bound()],
            tallies: vec![MarkParts::default(); index.catalogue.count()],
            candidates: Vec::new(),
        }
    }

    /// Makes the new words of `statements` relevant. Each statement that has a word closes its gap to full
    /// relevance by `share`.
    fn spread(&mut self, statements: &[StatementId], share: f32) {
        let words =
            statements.iter().flat_map(|&statement| self.index.catalogue.words(statement)).copied();
        let mut new = Vec::from_iter(words.filter(|word| self.relevance[word.index()] == 0.0));
        new.sort_unstable();
        for same in new.chunk_by(Word::eq) {
            let relevance = same.iter().fold(0.0, |so_far, _| so_far + (1.0 - so_far) * share);
            self.make_relevant(same[0], relevance);
        }
    }

    fn make_relevant(&mut self, word: Word, relevance: f32) {
        debug_assert!(relevance > 0.0);
        self.relevance[word.index()] = relevance;
        let weight = self.weight(word);
        let bonus = SUBJECT_BONUS * relevance / self.index.frequency(word) as f32;

        for &axiom in self.index.occurrences(word) {
            let tally = &mut self.tallies[axiom.index()];
            if tally.relevant == 0.0 {
                tally.irrelevant = self.index.catalogue.words(axiom).len() as f32;
                self.candidates.push(axiom);
            }
            tally.relevant += relevance * weight;
            tally.irrelevant -= relevance;
            if self.index.subject(axiom) == Some(word) {
                tally.bonus = bonus;
            }
        }
    }

    /// From 1/4, for a word that all axioms have, to 9/4, for one that a single axiom has.
    fn weight(&self, word: Word) -> f32 {
        let all = (self.index.axiom_count() + 1) as f32;
        let rarity = 1.0 - (self.index.frequency(word).max(1) as f32).log(all.max(2.0));
        (0.5 + rarity).powi(2)
    }

    /// The `count` best candidates that `ranking` lacks. Of equal marks, the earlier axiom is better.
    fn best(&mut self, count: usize, ranking: &Ranking) -> Vec<StatementId> {
        fn better_first(one: &(f32, StatementId), other: &(f32, StatementId)) -> Ordering {
            other.0.total_cmp(&one.0).then(one.1.cmp(&other.1))
        }

        // Whenever twice too many have gathered, the worse half goes and sets the pass mark.
        let mut marked = Vec::new();
        let mut pass_mark = 0.0;
        self.candidates.retain(|&axiom| !ranking.has(axiom));
        for &axiom in &self.candidates {
            let mark = self.tallies[axiom.index()].mark();
            if mark >= pass_mark {
                marked.push((mark, axiom));
            }
            if marked.len() == 2 * count {
                pass_mark = marked.select_nth_unstable_by(count, better_first).1.0;
                marked.truncate(count);
            }
        }

        marked.sort_unstable_by(better_first);
        marked.into_iter().take(count).map(|(_, axiom)| axiom).collect()
    }

    /// The relevant words of `axiom`, those that add most to its mark first.
    fn relevant_words(&self, axiom: StatementId) -> Vec<Word> {
        let words = self.index.catalogue.words(axiom).iter().copied();
        let mut words = Vec::from_iter(words.filter(|word| self.relevance[word.index()] > 0.0));
        let part = |&word: &Word| self.relevance[word.index()] * self.weight(word);
        words.sort_by(|one, other| part(other).total_cmp(&part(one)));
        words
    }
}
