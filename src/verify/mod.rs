//! The independent checker: it replays a log of removals forwards, from the problem's clause form,
//! and then compares what is left with the reduced problem.
//!
//! It is written from the definitions and shares no code with `eliminate`. It trusts the parser and
//! the clausifier, which it runs again to get the clause form. What `ppe` and `ude` do there is checked.
//!
//! | Module | Job |
//! |---|---|
//! | `replay` | One check for each reason that a step can give. Start here. |
//! | `edits` | What `ppe` and `ude` did to first-order formulas. |
//! | `higher_order` | A whole run on THF, which has no clause form. |
//! | `output` | One comparison for each format of the reduced problem. |
//! | `set`, `index` | The clauses at one turn, and finding a literal's partners among them. |
//! | `pair`, `judge`, `closure` | Blocking: its definition, Algorithm 1, and the two closures. |
//! | `resolvent`, `definition`, `subsumption` | What `pe` and `subsume` rest on. |
//! | `inspect` | All that `explain` uses of this. |

mod bindings;
mod closure;
mod definition;
mod edits;
mod higher_order;
mod index;
pub(crate) mod inspect;
mod judge;
mod l_resolvent;
mod output;
mod pair;
mod path;
mod rejection;
mod replay;
mod resolvent;
mod set;
mod show;
mod subsumption;

use std::path::PathBuf;

use memchr::memmem;
use output::formulas::Original;
pub use rejection::Rejection;
use replay::Replay;

use crate::clausify::clausify_watched;
use crate::logic::{ClauseForm, Format, Input, Options, Store};
use crate::tptp::{self, Error, Keep, Log, Text, brief, printable, read_log};

/// What a run that passed the check did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Verified {
    /// The size of the clause form, or the number of formulas if the problem is higher-order.
    pub clauses: usize,
    /// How many clauses the log adds.
    pub added: usize,
    /// How many it removes.
    pub removed: usize,
    /// How many things `ppe` and `ude` did.
    pub formula_edits: usize,
    /// Whether the problem is in THF.
    pub is_higher_order: bool,
}

/// Checks that the steps of `log` are right, and lead from `problem` to `reduced`.
pub fn verify(
    problem: &Text,
    include_dirs: &[PathBuf],
    reduced: &Text,
    log: &Text,
) -> Result<Verified, Rejection> {
    verify_input(|keep| tptp::read_keeping(problem, include_dirs, keep), reduced, log)
}

/// [`verify`], for a problem that `read` gives with at least as much kept as it is asked to.
pub(crate) fn verify_input(
    read: impl FnOnce(Keep) -> Result<Input, Error>,
    reduced: &Text,
    log: &Text,
) -> Result<Verified, Rejection> {
    let Log { options, formula_edits, steps, .. } = open(log)?;
    let steps = steps.ok_or(Rejection::CutOff)?;

    let format = options.format;
    let gives_formulas = format == Format::Formulas;
    let mut input = read(if gives_formulas { Keep::Text } else { Keep::Meaning })?;
    if let Some(problem) = &input.higher_order {
        // Nothing but comments may follow the header.
        let found = tptp::outlines(log.bytes()).filter(|step| !step.text.is_empty()).count();
        if (found, steps) != (0, 0) {
            return Err(Rejection::StepsWithoutClauses);
        }
        return higher_order::verify(&input, problem, &options, &formula_edits, reduced);
    }

    let original = gives_formulas.then(|| Original::new(&mut input));
    let mut form = clause_form(input, &options)?;
    if format == Format::Clauses {
        restore_names(&mut form.store, [reduced, log]);
    }
    compare_edits(&form, &formula_edits)?;

    let clauses = form.clauses.count();
    let mut replay = Replay::new(form, options);
    take_steps(&mut replay, log, steps)?;
    let added = replay.set.form.derivations.len();

    output::expect_sort_mentions(&mut replay)?;
    match original {
        Some(original) => output::formulas::compare(&mut replay, original, reduced)?,
        None if format == Format::Smtlib => output::smtlib::compare(&replay, reduced)?,
        None => output::clauses::compare(&mut replay, reduced)?,
    }

    Ok(Verified {
        clauses,
        added,
        removed: steps - added,
        formula_edits: formula_edits.len(),
        is_higher_order: false,
    })
}

/// The clause form of `input`, if the edits of `ppe` and `ude` on the way there are right.
fn clause_form(input: Input, options: &Options) -> Result<ClauseForm, Rejection> {
    let mut verdict = Ok(());
    let watch = &mut |before: &[_], after: &_, edits: &[_]| {
        verdict = edits::check(before, after, edits, options)
    };
    let form = clausify_watched(input, options, Some(watch)).map_err(Error::new)?;

    match verdict {
        Ok(()) => Ok(form),
        Err(edits::Fault::Edit(edit, cause)) => {
            Err(Rejection::Edit { edit: printable(edit.describe(&form).as_bytes()), cause })
        }
        Err(edits::Fault::Result(sentence)) => {
            Err(Rejection::Edited(brief(form.sentence_name(sentence))))
        }
    }
}

/// Reads the header of `log`. A cut in the middle of a header line can leave a value that is none.
fn open(log: &Text) -> Result<Log, Error> {
    Log::open(log).or_else(|error| {
        let whole_lines = log.bytes().iter().rposition(|&byte| byte == b'\n').unwrap_or(0);
        match Log::open(&Text::read(log.name(), &log.bytes()[..whole_lines])?) {
            Ok(header) if header.steps.is_none() => Ok(header),
            _ => Err(error),
        }
    })
}

/// Gives each renamed symbol its name back, if that is free and none of `files` has the new one.
/// A run of the first release printed such a name as it came.
fn restore_names(store: &mut Store, files: [&Text; 2]) {
    for (symbol, old) in &store.renamed {
        let has_new =
            |file: &&Text| memmem::find(file.bytes(), store.signature.name(*symbol)).is_some();
        if !store.signature.is_taken(old) && !files.iter().any(has_new) {
            store.signature.rename(*symbol, old);
        }
    }
}

/// The log's header must have `stated` what `ppe` and `ude` did to make `form`.
fn compare_edits(form: &ClauseForm, stated: &[String]) -> Result<(), Rejection> {
    let done: Vec<_> = form.edits.iter().map(|edit| edit.describe(form)).collect();
    let line = |lines: &[String], at: usize| {
        lines.get(at).map_or("nothing more".into(), |line| printable(line.as_bytes()))
    };
    match (0..stated.len().max(done.len())).find(|&at| stated.get(at) != done.get(at)) {
        Some(at) => {
            Err(Rejection::FormulaEdits { stated: line(stated, at), done: line(&done, at) })
        }
        None => Ok(()),
    }
}

/// Checks and takes the steps of `log`, whose last line has `stated` how many they are.
fn take_steps(replay: &mut Replay, log: &Text, stated: usize) -> Result<(), Rejection> {
    let entries = read_log(&mut replay.set.form.store, log).map_err(|error| {
        if error.is_wrong_step() { Rejection::Reason(error) } else { error.into() }
    })?;
    if entries.len() != stated {
        return Err(Rejection::Miscounted { found: entries.len(), stated });
    }
    (1..).zip(&entries).try_for_each(|(number, entry)| replay.step(number, entry))?;
    replay.end_autarky()
}
