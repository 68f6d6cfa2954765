//! From the names that a user gives to clauses, input formulas and predicates.

use rustc_hash::FxHashSet;

use super::account::Occurrences;
use super::cause::Cause;
use super::reason::Why;
use crate::logic::{
    Class, ClauseForm, ClauseId, FormulaEdit, Literal, SentenceId, Source, SymbolId,
};
use crate::tptp::printable;

/// A name that nothing of its kind has.
#[derive(Clone, Debug, thiserror::Error)]
#[error("no {kind} is called `{name}`{advice}")]
pub struct NoSuchName {
    kind: &'static str,
    name: String,
    advice: String,
}

/// What an account is about, without repeats.
#[derive(Default)]
pub struct Subjects {
    pub formulas: Vec<SentenceId>,
    pub clauses: Vec<ClauseId>,
}

impl Subjects {
    /// The formulas that `ppe` or `ude` changed, because of a predicate that is `of_interest`.
    pub fn edited(form: &ClauseForm, of_interest: impl Fn(SymbolId) -> bool) -> Self {
        let edits = form.edits.iter().filter(|edit| match **edit {
            FormulaEdit::Pure(_, predicate)
            | FormulaEdit::Unused(_, predicate)
            | FormulaEdit::Weakened(_, predicate) => of_interest(predicate),
            // Another edit has left it empty.
            FormulaEdit::Removed(_) => false,
        });
        let formulas = edits.map(|edit| edit.sentence()).collect();
        Self { formulas: without_repeats(formulas), clauses: Vec::new() }
    }

    /// Every formula and clause that has one of `names`, and the clauses of those formulas.
    pub fn named(form: &ClauseForm, names: &[String]) -> Result<Self, NoSuchName> {
        let Self { mut formulas, mut clauses } = Self::default();
        for name in names {
            let is_it = |other: &[u8]| unquoted(other) == unquoted(name.as_bytes());
            let is_named = |&sentence: &SentenceId| is_it(form.sentence_name(sentence));
            let own: Vec<_> = (form.clauses.ids())
                .filter(|&id| is_it(form.name(id)) || form.sentences_of(id).iter().any(is_named))
                .collect();
            let sentences = (0..form.sentence_names.count() as u32).map(SentenceId);
            let mut sentences: Vec<_> = sentences.filter(is_named).collect();
            if own.is_empty() && sentences.is_empty() {
                return Err(no_such_clause(form, name));
            }
            // An input clause says all there is to say about the sentence that it is.
            let spoken_for = own.iter().filter_map(|clause| match form.sources[clause.index()] {
                Source::Input(sentence) => Some(sentence.0),
                _ => None,
            });
            let spoken_for: FxHashSet<_> = spoken_for.collect();
            sentences.retain(|sentence| !spoken_for.contains(&sentence.0));
            formulas.extend(sentences);
            clauses.extend(own);
        }
        let mut seen = FxHashSet::default();
        clauses.retain(|&clause| seen.insert(clause));
        Ok(Self { formulas: without_repeats(formulas), clauses })
    }
}

/// The predicates that have one name, and the clauses in which they occur.
pub struct Predicate {
    name: String,
    symbols: FxHashSet<SymbolId>,
    /// In order.
    pub clauses: Vec<ClauseId>,
}

impl Predicate {
    pub fn named(form: &ClauseForm, name: &str) -> Result<Self, NoSuchName> {
        let signature = &form.store.signature;
        let symbols = form.store.predicates_named(&[name.to_owned()]);
        if symbols.is_empty() {
            let known = signature.symbols().filter(|&it| signature.class(it) == Class::Predicate);
            let advice = nearest(name, known.map(|symbol| signature.name(symbol)));
            return Err(NoSuchName { kind: "predicate", name: printable(name.as_bytes()), advice });
        }

        let has_it = |&clause: &ClauseId| {
            form.clauses.get(clause).iter().any(|&it| symbols.contains(&form.store.predicate(it)))
        };
        let clauses = form.clauses.ids().filter(has_it).collect();
        Ok(Self { name: printable(name.as_bytes()), symbols, clauses })
    }

    pub fn is(&self, symbol: SymbolId) -> bool {
        self.symbols.contains(&symbol)
    }

    pub fn is_in(&self, clause: ClauseId) -> bool {
        self.clauses.binary_search(&clause).is_ok()
    }

    pub fn occurrences(&self, form: &ClauseForm, causes: &[Cause]) -> Occurrences {
        let count = |is_positive: bool| {
            let is_it = |&literal: &Literal| {
                literal.is_positive() == is_positive && self.is(form.store.predicate(literal))
            };
            self.clauses
                .iter()
                .filter(|&&clause| form.clauses.get(clause).iter().any(is_it))
                .count()
        };
        let removals = causes.iter().filter(|it| it.why != Why::Added && self.is_in(it.clause));
        let is_by_it = |cause: &&Cause| cause.predicate(form).is_some_and(|symbol| self.is(symbol));
        Occurrences {
            name: self.name.clone(),
            clause_count: self.clauses.len(),
            positive: count(true),
            negative: count(false),
            removed: removals.clone().count(),
            removed_by_it: removals.filter(is_by_it).count(),
        }
    }
}

fn without_repeats(mut sentences: Vec<SentenceId>) -> Vec<SentenceId> {
    sentences.sort_unstable();
    sentences.dedup();
    sentences
}

/// A shell takes the quotes off `'a name'`, so they are optional.
fn unquoted(name: &[u8]) -> &[u8] {
    name.strip_prefix(b"'").and_then(|name| name.strip_suffix(b"'")).unwrap_or(name)
}

fn no_such_clause(form: &ClauseForm, name: &str) -> NoSuchName {
    let advice = match form.store.predicates_named(&[name.to_owned()]).is_empty() {
        true => nearest(name, form.sentence_names.iter().chain(form.names.iter())),
        false => "; it is a predicate, so put --predicate before it".to_owned(),
    };
    NoSuchName { kind: "clause or formula", name: printable(name.as_bytes()), advice }
}

/// The end of a message, with the few `known` names that are most like `name`. One that holds all
/// of `name` comes first, since people remember part of a long name.
fn nearest<'a>(name: &str, known: impl Iterator<Item = &'a [u8]>) -> String {
    const SUGGESTIONS: usize = 3;
    // Edit distance is quadratic, and the start of a name is enough to go by.
    let start = |name: &[u8]| printable(&name[..name.len().min(100)]).to_lowercase();
    let wanted = start(name.as_bytes());
    let distance =
        |other: String| (!other.contains(&wanted), strsim::osa_distance(&wanted, &other));

    let mut known: Vec<_> = known.map(|other| (distance(start(other)), other)).collect();
    known.sort_unstable();
    known.dedup();
    let names: Vec<_> = known.iter().take(SUGGESTIONS).map(|(_, other)| printable(other)).collect();
    match names.is_empty() {
        true => String::new(),
        false => format!("; the nearest names: {}", names.join(", ")),
    }
}
