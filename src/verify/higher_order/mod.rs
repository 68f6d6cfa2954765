//! A run on a higher-order problem, which drops whole sentences and changes none.
//!
//! The reduced problem shows which sentences went. Each formula among them needs lines in the log,
//! and must be free to go at its turn, as [`removal`] says. No pass is run again.

mod left;
mod removal;

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::{Rejection, Verified};
use crate::logic::{ClauseForm, FormulaEdit, HigherOrder, Input, Options, SentenceId, SymbolId};
use crate::tptp::{Text, brief, printable, tokens};
use left::Left;
use removal::Remover;

/// Checks that the `lines` of a log are right, and lead from `problem`, which is that of `input`, to
/// `reduced`.
pub fn verify(
    input: &Input,
    problem: &HigherOrder,
    options: &Options,
    lines: &[String],
    reduced: &Text,
) -> Result<Verified, Rejection> {
    let left = Left::find(input, reduced)?;
    left.check(input, problem, options)?;

    // Sentences may share a name, so a line stands for any of them that has its symbol.
    let sentences = (0..input.sentences.len() as u32).map(SentenceId);
    let dropped = Vec::from_iter(sentences.filter(|&sentence| !left.has(sentence)));
    let mut candidates = FxHashMap::<_, VecDeque<_>>::default();
    for &sentence in &dropped {
        let name = input.names.get(sentence.0 as usize);
        let symbols = problem.symbols(problem.formulas[sentence.0 as usize]);
        for symbol in symbols.map(Some).chain([None]) {
            let namesakes = candidates.entry((name, symbol)).or_default();
            namesakes.extend((namesakes.back() != Some(&sentence)).then_some(sentence));
        }
    }

    let form = ClauseForm {
        store: input.store.clone(),
        sentence_names: input.names.clone().into(),
        ..ClauseForm::default()
    };
    let mut remover = Remover::new(input, problem, options);
    for lines in lines.split_inclusive(|line| symbol_of(&form, line).is_none()) {
        let wrong = |cause| Rejection::Edit { edit: printable(lines[0].as_bytes()), cause };
        let name = tokens(lines[0].as_bytes()).next().map_or(&b""[..], |(name, _)| name);
        let namesakes = candidates.entry((name, symbol_of(&form, &lines[0]))).or_default();
        while namesakes.front().is_some_and(|&sentence| remover.has_removed(sentence)) {
            namesakes.pop_front();
        }

        let mut verdict = Err("the reduced problem lacks no such formula");
        for &sentence in namesakes.iter() {
            if verdict.is_ok() {
                break;
            } else if !remover.has_removed(sentence) {
                verdict = edits_of(&form, sentence, lines)
                    .and_then(|edits| remover.remove(sentence, &edits));
            }
        }
        verdict.map_err(wrong)?;
    }

    if let Some(lost) = dropped.iter().find(|&&sentence| !remover.has_removed(sentence)) {
        return Err(Rejection::LostFormula(brief(input.names.get(lost.0 as usize))));
    }
    let clauses = input.sentences.len();
    Ok(Verified {
        clauses,
        added: 0,
        removed: dropped.len(),
        formula_edits: lines.len(),
        is_higher_order: true,
    })
}

/// The symbol that `line` ends with, unless it says that nothing is left.
fn symbol_of(form: &ClauseForm, line: &str) -> Option<SymbolId> {
    let (word, _) = tokens(line.as_bytes()).last()?;
    let says_removed = line.ends_with(&FormulaEdit::Removed(SentenceId(0)).action(form));
    form.store.signature.find(word, |_| !says_removed)
}

/// The reasons that `lines` give for dropping `sentence`. The last line must say that it goes.
fn edits_of(
    form: &ClauseForm,
    sentence: SentenceId,
    lines: &[String],
) -> Result<Vec<FormulaEdit>, &'static str> {
    let edit = |line: &String| {
        let readings = match symbol_of(form, line) {
            Some(symbol) => [FormulaEdit::Pure, FormulaEdit::Unused].map(|it| it(sentence, symbol)),
            None => [FormulaEdit::Removed(sentence); 2],
        };
        readings.into_iter().find(|edit| edit.describe(form) == *line)
    };

    let mut edits: Vec<_> = lines.iter().map(edit).collect::<Option<_>>().unwrap_or_default();
    match edits.pop() {
        Some(FormulaEdit::Removed(_)) => Ok(edits),
        _ => Err("the lines from here on do not give reasons for one formula, and then drop it"),
    }
}
