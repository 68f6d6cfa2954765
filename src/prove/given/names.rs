//! The plain names, and the way back from them.
//!
//! A name is a letter and a number, which no prover has among its built-in or Skolem names.
//!
//! | Name | Stands for |
//! |---|---|
//! | `s7` | The formula at this place in the file |
//! | `d7` | A declaration |
//! | `f7`, `p7`, `t7` | The function, predicate or sort with this index in the signature |
//! | `k7` | A constant of THF, counted in the file |

use std::collections::{BTreeMap, BTreeSet};

use crate::Problem;
use crate::logic::{Class, ClauseId, Kind, SentenceId, Signature, SortId, Store, SymbolId};
use crate::smtlib::in_digits;
use crate::tptp::Word;

use super::Notation;

/// What a formula in a prover's file is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Sentence(SentenceId),
    /// The conjunction of all goals.
    Goals,
    Clause(ClauseId),
    /// It belongs to a translation, and holds whatever the problem says.
    Translation,
}

/// A place for a term in an answer.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slot {
    /// The plain name of the function whose argument it is. With none, it is in the tuple itself.
    pub function: Option<String>,
    pub position: usize,
}

/// What the names in a prover's file stand for.
#[derive(Debug, Default)]
pub struct Legend {
    /// By place in the file.
    formulas: Vec<Origin>,
    /// The input's spelling of each symbol and sort that it has.
    words: BTreeMap<String, String>,
    real_slots: BTreeSet<Slot>,
}

impl Legend {
    /// The name of the next formula.
    pub(super) fn name_formula(&mut self, origin: Origin) -> String {
        self.formulas.push(origin);
        format!("s{}", self.formulas.len() - 1)
    }

    /// Notes that `name` is the input's `spelling`.
    pub(super) fn note(&mut self, name: String, spelling: &[u8]) {
        self.words.insert(name, String::from_utf8_lossy(spelling).into());
    }

    /// Notes the plain name of `symbol`, if the author of `problem` wrote that.
    pub(super) fn note_symbol(&mut self, problem: &Problem, symbol: SymbolId, name: String) {
        let store = &problem.input().store;
        let is_object = || store.sorted_objects.iter().any(|&(object, _)| object == symbol);
        let is_boolean = |truth| store.signature.result(truth) == store.signature.result(symbol);

        if symbol.index() >= store.signature.count() {
            // Clausification has made it.
        } else if store.invented.binary_search(&symbol).is_err() || is_object() {
            self.note(name, &problem.catalogue().spelling(Word::from(symbol), &store.signature));
        } else if let Some(truth) = store.truth.filter(|&truth| is_boolean(truth)) {
            // The reader invents the two truth values one after the other.
            match symbol.index().checked_sub(truth.index()) {
                Some(0) => self.note(name, b"$true"),
                Some(1) => self.note(name, b"$false"),
                _ => {}
            }
        }
    }

    /// The same for a `sort`.
    pub(super) fn note_sort(&mut self, problem: &Problem, sort: SortId) {
        let store = &problem.input().store;
        if store.truth.is_some_and(|truth| store.signature.result(truth) == sort) {
            self.note(sort_name(sort), b"$o");
        } else if sort.index() < store.signature.sorts().count() {
            let spelling = problem.catalogue().spelling(Word::from(sort), &store.signature);
            self.note(sort_name(sort), &spelling);
        }
    }

    /// Notes the `sorts` that `function` takes, or with none those that the question asks for.
    pub(super) fn note_slots(
        &mut self,
        function: Option<&str>,
        sorts: impl Iterator<Item = SortId>,
    ) {
        let reals = sorts.enumerate().filter(|&(_, sort)| sort == SortId::REAL);
        let slot = |(position, _)| Slot { function: function.map(String::from), position };
        self.real_slots.extend(reals.map(slot));
    }

    pub fn takes_real(&self, slot: &Slot) -> bool {
        self.real_slots.contains(slot)
    }

    /// The formula that is called `name`, if the file has one. A declaration says nothing.
    pub fn origin(&self, name: &[u8]) -> Option<Origin> {
        let (letter, number) = name.split_first()?;
        let place: usize = str::from_utf8(number).ok()?.parse().ok()?;
        match letter {
            b's' => self.formulas.get(place).copied(),
            b'd' => Some(Origin::Translation),
            _ => None,
        }
    }

    /// Each formula's name, with what it is.
    pub fn formulas(&self) -> impl Iterator<Item = (String, Origin)> {
        self.formulas.iter().enumerate().map(|(place, &origin)| (format!("s{place}"), origin))
    }

    /// How the input spells the symbol or sort `name`, if it has that.
    pub fn spelling(&self, name: &str) -> Option<&str> {
        self.words.get(name).map(String::as_str)
    }

    /// Each name of a symbol or sort, with the input's spelling.
    pub fn words(&self) -> impl Iterator<Item = (&String, &String)> {
        self.words.iter()
    }
}

pub(super) fn sort_name(sort: SortId) -> String {
    format!("t{}", sort.index())
}

pub(super) fn symbol_name(signature: &Signature, symbol: SymbolId) -> String {
    let letter = if signature.class(symbol) == Class::Predicate { 'p' } else { 'f' };
    format!("{letter}{}", symbol.index())
}

/// Whether the prover knows `sort` by the name that TPTP gives it.
pub(super) fn is_known_sort(sort: SortId, notation: Notation) -> bool {
    let has_numbers = !matches!(notation, Notation::Tptp(dialect) if dialect.arithmetic.is_none());
    sort.is_built_in() && (has_numbers || !sort.is_numeric())
}

/// The prover's own name for `symbol`, if it is trusted to know what that means.
pub(super) fn known_name(
    signature: &Signature,
    symbol: SymbolId,
    notation: Notation,
) -> Option<String> {
    let name = || signature.display(symbol).into_owned();
    match (signature.kind(symbol), notation) {
        (Kind::Equality, _) | (Kind::Interpreted | Kind::Answer, Notation::Smtlib) => Some(name()),
        (Kind::Interpreted, Notation::Tptp(dialect)) => match signature.arguments(symbol).next() {
            Some(sort) => dialect.has_operator(signature.name(symbol), sort).then(name),
            None if is_number(signature, symbol) => dialect.arithmetic.and(in_digits(&name())),
            None => None,
        },
        _ => None,
    }
}

/// Whether `symbol` is a typed number.
pub(super) fn is_number(signature: &Signature, symbol: SymbolId) -> bool {
    signature.kind(symbol) == Kind::Interpreted && !signature.name(symbol).starts_with(b"$")
}

/// Each plain name that a symbol or a sort of `store` may have been given, with its own.
pub fn spellings_in(store: &Store) -> Vec<(String, String)> {
    let mut store =
        Store { signature: store.signature.clone(), truth: store.truth, ..Store::default() };
    store.name_sorts_as_written();
    let signature = &store.signature;
    let symbols = signature.symbols().map(|it| (symbol_name(signature, it), signature.display(it)));
    let sorts = signature.sorts().map(|sort| (sort_name(sort), signature.sort_name(sort)));
    symbols.chain(sorts).map(|(plain, own)| (plain, own.into())).collect()
}

/// `signature` with the names that a prover sees in `notation`.
pub fn with_plain_names(signature: &Signature, notation: Notation) -> Signature {
    let mut plain = signature.clone();
    for symbol in signature.symbols().filter(|&it| signature.result(it) != SortId::TYPE) {
        let name = known_name(signature, symbol, notation);
        plain.rename(symbol, name.unwrap_or_else(|| symbol_name(signature, symbol)).as_bytes());
    }
    for sort in signature.sorts().filter(|&sort| !is_known_sort(sort, notation)) {
        plain.rename_sort(sort, sort_name(sort).as_bytes());
    }
    plain
}
