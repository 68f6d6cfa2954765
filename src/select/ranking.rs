//! The axioms taken so far, best first, each with why.

use std::ops::Range;

use super::{AxiomIndex, Query};
use crate::tptp::{StatementId, Word};

/// Axioms, best first. The first `n` are the same however many more are asked for, so one ranking
/// gives selections of every size.
#[derive(Clone, Debug)]
pub struct Ranking {
    axioms: Vec<StatementId>,
    /// By rank: where its reasons are in `words`.
    reasons: Vec<Range<usize>>,
    words: Vec<Word>,
    /// By statement: whether it is a goal, among `axioms`, or not to be taken.
    taken: Vec<bool>,
    top: usize,
}

impl Ranking {
    /// One with room for `top` axioms besides `goals`, which starts with what those need in any case.
    pub(super) fn new(index: &AxiomIndex, Query { goals, end }: Query, top: usize) -> Self {
        let mut taken = vec![false; index.catalogue.count()];
        goals.iter().for_each(|goal| taken[goal.index()] = true);
        end.into_iter().for_each(|end| taken[end.index()..].fill(true));
        let mut ranking =
            Self { axioms: Vec::new(), reasons: Vec::new(), words: Vec::new(), taken, top };

        // The goal `$false` asks whether the hypotheses contradict the axioms.
        if goals.iter().all(|&goal| index.catalogue.words(goal).is_empty()) {
            index.hypotheses().iter().for_each(|&hypothesis| ranking.take(hypothesis, []));
        }
        for statement in [goals, ranking.axioms()].concat() {
            ranking.take_definitions(index, statement);
        }
        ranking
    }

    /// The axioms, best first.
    pub fn axioms(&self) -> &[StatementId] {
        &self.axioms
    }

    /// The words that brought in the axiom at `place`, counted from 0.
    pub fn reasons(&self, place: usize) -> &[Word] {
        &self.words[self.reasons[place].clone()]
    }

    pub(super) fn is_full(&self) -> bool {
        self.axioms.len() >= self.top
    }

    pub(super) fn has(&self, statement: StatementId) -> bool {
        self.taken[statement.index()]
    }

    /// Puts `axiom` last, unless it is there already or there is no room.
    pub(super) fn take(&mut self, axiom: StatementId, reasons: impl IntoIterator<Item = Word>) {
        if self.is_full() || std::mem::replace(&mut self.taken[axiom.index()], true) {
            return;
        }
        let start = self.words.len();
        self.words.extend(reasons);
        self.reasons.push(start..self.words.len());
        self.axioms.push(axiom);
    }

    /// Takes the definitions of the symbols of `statement`, and of theirs in turn. A defined symbol only
    /// abbreviates, so a formula means nothing without them.
    pub(super) fn take_definitions(&mut self, index: &AxiomIndex, statement: StatementId) {
        let mut done = self.axioms.len();
        let mut next = Some(statement);
        while let Some(statement) = next {
            for &word in index.catalogue.words(statement) {
                // A word's definitions are all taken at once, so the first tells.
                if index
                    .definitions(word)
                    .find(|&it| it != statement)
                    .is_some_and(|it| !self.has(it))
                {
                    index.definitions(word).for_each(|definition| self.take(definition, [word]));
                }
            }
            next = self.axioms.get(done).copied();
            done += 1;
        }
    }
}
