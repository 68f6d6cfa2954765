//! A run as its files have it: the reduced problem, in whichever format, and the log.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::clause::Clause;
use super::error::ModelError;
use super::run::Run;
use crate::clausify::clausify;
use crate::logic::{Format, Input, Options, Store};
use crate::smtlib::read_script;
use crate::tptp::{self, Error, Log, LogEntry, Text, brief, read_log, read_records};

/// The header of the log `eliminated`, if that is of a run on clauses.
pub fn open(eliminated: &Text) -> Result<Log, ModelError> {
    let log = Log::open(eliminated)?;
    if log.is_higher_order { Err(Error::no_higher_order_model().into()) } else { Ok(log) }
}

/// The run that wrote `reduced` and the log `eliminated`.
pub fn read<'a>(reduced: &'a Text, eliminated: &'a Text) -> Result<Run<'a>, ModelError> {
    let log = open(eliminated)?;
    if let Some(edit) = log.formula_edits.first() {
        return Err(ModelError::FormulasChanged(brief(edit.as_bytes())));
    }
    let count = count_of_steps(&log, eliminated)?;

    let (mut store, kept) = read_reduced(reduced, &log.options)?;
    let entries = read_entries(&mut store, eliminated, count)?;
    run_of(store, &log.options, kept, &entries)
}

/// The run on `problem` that wrote the `log` in `text`. What it left follows from those two, with
/// the clauses of each formula that was printed whole.
pub fn replay<'a>(problem: Input, log: &Log, text: &'a Text) -> Result<Run<'a>, ModelError> {
    let count = count_of_steps(log, text)?;
    let mut form = clausify(problem, &log.options).map_err(Error::new)?;
    if !form.edits.iter().map(|edit| edit.describe(&form)).eq(log.formula_edits.iter().cloned()) {
        return Err(ModelError::OtherProblem("ppe and ude do something else to it".into()));
    }
    let entries = read_entries(&mut form.store, text, count)?;

    let owned = |clause| Clause::new(form.name(clause).to_vec(), form.clauses.get(clause).to_vec());
    let added = entries.iter().filter(|entry| entry.reason.is_addition()).map(clause_of);
    let mut kept: Vec<_> = form.clauses.ids().map(owned).chain(added).collect();

    let removed = entries.iter().filter(|entry| !entry.reason.is_addition());
    let mut gone: FxHashSet<_> = removed.map(|entry| entry.name).collect();
    kept.retain(|clause| !gone.remove(&*clause.name));
    if let Some(name) = gone.into_iter().min() {
        return Err(ModelError::OtherProblem(format!("it has no clause `{}`", brief(name))));
    }
    run_of(form.store, &log.options, kept, &entries)
}

fn clause_of<'a>(entry: &LogEntry<'a>) -> Clause<'a> {
    Clause::new(entry.name, entry.literals.clone())
}

fn run_of<'a>(
    store: Store,
    options: &Options,
    kept: Vec<Clause<'a>>,
    entries: &[LogEntry<'a>],
) -> Result<Run<'a>, ModelError> {
    let steps = entries.iter().map(|it| (clause_of(it), &it.reason));
    Run::new(Cow::Owned(store), options, kept, steps.collect(), |name| name)
}

fn count_of_steps(log: &Log, text: &Text) -> Result<usize, Error> {
    log.steps.ok_or_else(|| at_end(text, "the log is cut off: its last line is missing"))
}

fn read_entries<'a>(
    store: &mut Store,
    log: &'a Text,
    count: usize,
) -> Result<Vec<LogEntry<'a>>, Error> {
    let entries = read_log(store, log)?;
    match entries.len() {
        found if found == count => Ok(entries),
        found => Err(at_end(log, &format!("the log should have {count} steps, but has {found}"))),
    }
}

fn at_end(text: &Text, message: &str) -> Error {
    Error::at(text, text.bytes().trim_ascii_end().len(), message)
}

/// Reads what a run with `options` wrote, over a store of its own.
fn read_reduced<'a>(
    text: &'a Text,
    options: &Options,
) -> Result<(Store, Vec<Clause<'a>>), ModelError> {
    match options.format {
        Format::Clauses => of_clauses(text),
        Format::Formulas => of_formulas(text, options),
        Format::Smtlib => {
            let script = read_script(text)?;
            let assertions = script.assertions.into_iter();
            let clauses = assertions.map(|it| Clause::new(it.name, it.literals));
            Ok((script.store, clauses.collect()))
        }
    }
}

fn of_clauses(text: &Text) -> Result<(Store, Vec<Clause<'_>>), ModelError> {
    let mut store = Store::default();
    let mut clauses = Vec::new();
    read_records(&mut store, text, |_, record| {
        clauses.push(Clause::new(record.name, record.literals));
        Ok(())
    })?;
    Ok((store, clauses))
}

/// A model of formulas is one of their clauses, unless those need symbols that the formulas lack.
fn of_formulas<'a>(text: &Text, options: &Options) -> Result<(Store, Vec<Clause<'a>>), ModelError> {
    let input = tptp::read(text, &[])?;
    let symbols = input.store.signature.count();
    let form = clausify(input, &Options { passes: Vec::new(), ..options.clone() });
    let form = form.map_err(Error::new)?;

    let mut clauses = Vec::new();
    for clause in form.clauses.ids() {
        let literals = form.clauses.get(clause).to_vec();

        let mut has_fresh = false;
        for literal in &literals {
            form.store.terms.each_symbol(literal.atom(), |it| has_fresh |= it.index() >= symbols);
        }
        if has_fresh {
            let sentence = form.sentences_of(clause).first();
            let name = sentence.map_or(form.name(clause), |&it| form.sentence_name(it));
            return Err(ModelError::WholeFormula(brief(name)));
        }
        clauses.push(Clause::new(form.name(clause).to_vec(), literals));
    }
    Ok((form.store, clauses))
}
