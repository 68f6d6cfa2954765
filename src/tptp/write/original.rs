//! What is kept of the input's own statements, so that they can be printed again.

use std::collections::BTreeMap;

use crate::logic::{Formulas, Input, Language, Sentence, SentenceId, Spelling, Transcript};

/// The input as it came.
#[derive(Clone, Debug)]
pub struct Original {
    /// Its text.
    pub transcript: Transcript,
    /// The statements whose text must not be handed on, as they were read.
    pub lenient: BTreeMap<SentenceId, Sentence>,
    /// The formulas of those.
    pub formulas: Formulas,
    /// The richest language that it uses.
    pub language: Language,
}

impl Original {
    /// Takes the transcript out of `input`, if it has one.
    pub fn take(input: &mut Input) -> Option<Self> {
        let transcript = input.transcript.take()?;

        let lenient = transcript.sentences().filter(|(_, it)| it.spelling == Spelling::Lenient);
        let lenient: BTreeMap<_, _> =
            lenient.map(|(id, _)| (id, input.sentences[id.0 as usize])).collect();

        let formulas =
            if lenient.is_empty() { Formulas::default() } else { input.formulas.clone() };
        Some(Self { transcript, lenient, formulas, language: input.language })
    }
}
