//! What each edit of `ppe` and `ude` had to wait for.
//!
//! A predicate is pure once its atoms of one sign are gone, and a definition is unused once all other
//! atoms of its predicate are. The formulas that had those atoms in the input have *freed* the edit.

use rustc_hash::FxHashMap;

use super::account::{Cut, Edit};
use crate::logic::{ClauseForm, FormulaEdit, Input, Occurrence, SentenceId, SymbolId};
use crate::tptp::printable;
use crate::{clausify, higher_order};

/// Only the last so many are named. A predicate may have freed as many formulas as it waited for.
const MOST_NAMED: usize = 40;

/// Each occurrence of a symbol that `ppe` or `ude` could remove from `input`.
pub fn occurrences(input: &Input) -> Vec<Occurrence> {
    match &input.higher_order {
        Some(problem) => higher_order::occurrences(input, problem),
        None => clausify::occurrences(input),
    }
}

/// The edits of a run, by the sentence that they changed.
pub struct Edits {
    /// In the order of their sentences, and then of the run.
    edits: Vec<FormulaEdit>,
    /// The sentences that the edits of one kind for one predicate waited for, in the order of their
    /// own first edits.
    awaited: FxHashMap<Purpose, Vec<SentenceId>>,
}

/// The word for the kind of an edit, and its predicate.
type Purpose = (&'static str, SymbolId);

fn purpose(edit: FormulaEdit) -> Option<Purpose> {
    match edit {
        FormulaEdit::Pure(_, predicate) => Some(("pure", predicate)),
        FormulaEdit::Unused(_, predicate) => Some(("unused", predicate)),
        FormulaEdit::Weakened(_, predicate) => Some(("weakened", predicate)),
        FormulaEdit::Removed(_) => None,
    }
}

impl Edits {
    /// Those of `form`, whose input had these `occurrences`.
    pub fn new(form: &ClauseForm, mut occurrences: Vec<Occurrence>) -> Self {
        occurrences.sort_by_key(|it| it.symbol);
        let mut first_edits = FxHashMap::default();
        let mut awaited = FxHashMap::default();

        for (turn, &edit) in form.edits.iter().enumerate() {
            if let Some(purpose @ (_, predicate)) = purpose(edit) {
                let start = occurrences.partition_point(|it| it.symbol < predicate);
                let end = occurrences.partition_point(|it| it.symbol <= predicate);
                let find = || in_the_way(edit, &occurrences[start..end], &first_edits);
                awaited.entry(purpose).or_insert_with(find);
            }
            first_edits.entry(edit.sentence()).or_insert(turn);
        }

        let mut edits = form.edits.clone();
        edits.sort_by_key(|edit| edit.sentence());
        Self { edits, awaited }
    }

    /// The first `most` edits of `sentence`.
    pub fn of(&self, sentence: SentenceId, form: &ClauseForm, most: usize) -> Cut<Edit> {
        let start = self.edits.partition_point(|edit| edit.sentence() < sentence);
        let end = self.edits.partition_point(|edit| edit.sentence() <= sentence);
        Cut::of(&self.edits[start..end], most, |&edit| {
            let purpose = purpose(edit);
            let awaited = purpose.map_or(&[][..], |purpose| &self.awaited[&purpose]);
            let (earlier, named) = awaited.split_at(awaited.len().saturating_sub(MOST_NAMED));
            let others = named.iter().filter(|&&other| other != sentence);
            Edit {
                reason: purpose.map_or("removed", |(reason, _)| reason),
                predicate: purpose.map(|(_, it)| printable(form.store.signature.name(it))),
                freed_by: others.map(|&other| printable(form.sentence_name(other))).collect(),
                freed_by_more: earlier.len(),
                text: printable(edit.action(form).as_bytes()),
            }
        })
    }
}

/// The sentences whose `occurrences` of its predicate stood in the way of `edit`, which is the first
/// of its kind for that. `first_edits` has the turn in which each sentence so far was first edited.
fn in_the_way(
    edit: FormulaEdit,
    occurrences: &[Occurrence],
    first_edits: &FxHashMap<SentenceId, usize>,
) -> Vec<SentenceId> {
    let with_sign =
        |is_positive: bool| occurrences.iter().filter(move |it| it.has_sign(is_positive));
    // A definition has both signs of its predicate, and keeps them.
    let is_own_definition =
        |it: &Occurrence| it.sentence == edit.sentence() && !matches!(edit, FormulaEdit::Pure(..));
    let may_be_gone = |&is_positive: &bool| {
        with_sign(is_positive)
            .all(|it| is_own_definition(it) || first_edits.contains_key(&it.sentence))
    };

    let mut signs = Vec::from_iter([true, false].into_iter().filter(may_be_gone));
    if let (FormulaEdit::Pure(sentence, _), [_, _]) = (edit, &signs[..]) {
        // The sign that its own sentence has is the one that was left.
        let own_has = |&sign: &bool| with_sign(sign).any(|it| it.sentence == sentence);
        let others = Vec::from_iter(signs.iter().copied().filter(|sign| !own_has(sign)));
        signs = if others.is_empty() { signs } else { others };
    }

    let sentences = signs.into_iter().flat_map(with_sign).map(|it| it.sentence);
    let mut sentences = Vec::from_iter(sentences.filter(|it| first_edits.contains_key(it)));
    sentences.sort_unstable_by_key(|sentence| first_edits[sentence]);
    sentences.dedup();
    sentences
}
