//! Finding the model in a prover's answer, among its log lines.

mod body;
mod interpretation;
mod solver;

use memchr::memmem;

use super::error::{ModelError, fault};
use super::run::Run;
use super::structure::Structure;
use crate::logic::Budget;
use crate::tptp::{Text, brief};

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();
const ADVICE: &str = "expected the output of `cvc5 --finite-model-find --produce-models \
                      --dump-models`, of `z3 -model` or of `vampire -sa fmb`, or a TPTP \
                      interpretation";

/// The structure that `answer` gives the symbols of `run`. Others that it mentions are ignored.
pub fn read_model(run: &Run, answer: &Text, budget: &mut Budget) -> Result<Structure, ModelError> {
    let signature = &run.store.signature;
    if let Some(part) = locate(answer)? {
        return if part.trim_ascii_start().starts_with(b"(") {
            solver::read(run, answer, part, budget)
        } else {
            interpretation::read(signature, answer, part, budget)
        };
    }

    // Every structure is a model of no clauses, and a prover need not print one.
    let status = status(answer);
    if run.kept.is_empty() && status.is_none_or(is_satisfiable) {
        return Structure::of_sizes(signature, |_| 1);
    }
    let saturation = section(answer, &["Saturation."])?;
    if status.is_some_and(is_satisfiable) && saturation.is_some_and(|it| it.trim_ascii().is_empty())
    {
        let part = section(answer, &["Definitions"])?.unwrap_or_default();
        return interpretation::definitions::read(signature, answer, part);
    }
    Err(no_model(answer, status))
}

/// Where `part`, a slice of `text`, starts.
fn offset(text: &Text, part: &[u8]) -> usize {
    part.as_ptr().addr() - text.bytes().as_ptr().addr()
}

fn lines(text: &Text) -> impl Iterator<Item = &[u8]> {
    let lines = text.bytes().split(|byte| matches!(byte, b'\n' | b'\r'));
    let lines = lines.map(|line| line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(line).trim_ascii());
    lines.filter(|line| !line.is_empty())
}

/// The word after `marker`, if `line` is a comment that has it, or starts with it.
fn word_after<'a>(line: &'a [u8], marker: &str) -> Option<&'a [u8]> {
    let is_comment = matches!(line[0], b'%' | b'#');
    let start = memmem::find(line, marker.as_bytes()).filter(|&start| is_comment || start == 0)?;
    line[start + marker.len()..].trim_ascii_start().split(u8::is_ascii_whitespace).next()
}

/// What stands between the first SZS markers that open one of `forms`.
fn section<'a>(text: &'a Text, forms: &[&str]) -> Result<Option<&'a [u8]>, ModelError> {
    let is_wanted = |form: &[u8]| forms.iter().any(|it| it.as_bytes() == form);
    let mut rest = lines(text);
    let opening = rest.find(|line| word_after(line, "SZS output start").is_some_and(is_wanted));
    let Some(opening) = opening else { return Ok(None) };

    let closing = rest.find(|line| word_after(line, "SZS output end").is_some());
    let closing = closing.ok_or_else(|| {
        fault(text, opening, "this model is cut off: it has no `SZS output end` line")
    })?;
    Ok(Some(&text.bytes()[offset(text, opening) + opening.len()..offset(text, closing)]))
}

/// The first model: between its SZS markers or, with none, from its first line to the end.
fn locate(text: &Text) -> Result<Option<&[u8]>, ModelError> {
    let forms = ["FiniteModel", "Model", "FiniteInterpretation", "Interpretation"];
    if let Some(marked) = section(text, &forms)? {
        return Ok(Some(marked));
    }
    let is_other_output = lines(text).any(|line| word_after(line, "SZS output start").is_some());
    let starts = |line: &&[u8]| {
        let openings = ["tff(", "fof(", "/*", "(model", "((define-fun", "((declare-"];
        matches!(*line, b"(" | b"()" | b"( )")
            || openings.iter().any(|it| line.starts_with(it.as_bytes()))
    };
    let first = lines(text).find(starts).filter(|_| !is_other_output);
    Ok(first.map(|line| &text.bytes()[offset(text, line)..]))
}

fn status(text: &Text) -> Option<&[u8]> {
    let bare =
        |line| Some(line).filter(|&line: &&[u8]| matches!(line, b"sat" | b"unsat" | b"unknown"));
    lines(text).filter_map(|line| word_after(line, "SZS status").or_else(|| bare(line))).last()
}

fn is_satisfiable(status: &[u8]) -> bool {
    matches!(status, b"Satisfiable" | b"CounterSatisfiable" | b"sat")
}

fn no_model(text: &Text, status: Option<&[u8]>) -> ModelError {
    let cause = match (status, lines(text).next()) {
        (Some(status), _) if is_satisfiable(status) => {
            format!("the prover answered {} but printed none; {ADVICE}", brief(status))
        }
        (Some(status), _) => format!("the prover answered {}", brief(status)),
        (None, Some(first)) => format!("it starts with `{}`; {ADVICE}", brief(first)),
        (None, None) => "it is empty, as when a prover fails or runs out of time".into(),
    };
    ModelError::NoModel { file: text.name().into(), cause }
}
