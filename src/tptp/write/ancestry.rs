//! The input sentences that each derived clause comes from, where they are few.

use smallvec::SmallVec;

use crate::logic::{ClauseForm, ClauseId, SentenceId, Source};

/// In a chain each clause comes from all before it, so lists without a bound are quadratic in all.
const FEW: usize = 32;

type Sentences = SmallVec<[SentenceId; 2]>;

pub(super) struct Ancestry<'a> {
    form: &'a ClauseForm,
    /// By derivation: the sentences of its clause in order, if they are few.
    few: Vec<Option<Sentences>>,
}

impl<'a> Ancestry<'a> {
    pub fn new(form: &'a ClauseForm) -> Self {
        let mut ancestry = Self { form, few: Vec::with_capacity(form.derivations.len()) };

        for &(_, [first, second]) in &form.derivations {
            let both = ancestry.sentences(first).zip(ancestry.sentences(second));
            let union = both.map(|(first, second)| union(first, second));
            ancestry.few.push(union.filter(|sentences| sentences.len() <= FEW));
        }
        ancestry
    }

    /// The sentences that `clause` comes from, in order, if they are few.
    pub fn sentences(&self, clause: ClauseId) -> Option<&[SentenceId]> {
        match self.form.sources[clause.index()] {
            Source::Derived(derivation) => self.few[derivation as usize].as_deref(),
            _ => Some(self.form.sentences_of(clause)),
        }
    }
}

fn union(first: &[SentenceId], second: &[SentenceId]) -> Sentences {
    let mut sentences: Sentences = first.iter().chain(second).copied().collect();
    sentences.sort_unstable();
    sentences.dedup();
    sentences
}
