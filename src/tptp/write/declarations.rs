//! The type declarations that some clauses need.

use std::io::{self, Write};

use rustc_hash::FxHashSet;

use super::Writer;
use super::writer::Typing;
use crate::logic::{ClauseForm, ClauseId, SortId, Store, Subject, SymbolId, Term, TermId};

/// What a file has declared so far.
pub(super) struct Declared {
    sorts: Vec<bool>,
    symbols: Vec<bool>,
    /// Our own declarations are named from this, and numbered.
    stem: &'static str,
    /// The stem as it is lengthened to clash with no name, once it is needed.
    free_stem: Option<String>,
    count: usize,
}

impl Declared {
    pub fn nothing(form: &ClauseForm, stem: &'static str) -> Self {
        let signature = &form.store.signature;
        let sorts = vec![false; signature.sorts().count()];
        let symbols = vec![false; signature.count()];
        Self { sorts, symbols, stem, free_stem: None, count: 0 }
    }

    /// Notes that `subject` is declared, and tells whether that is new.
    pub fn note(&mut self, subject: Subject) -> bool {
        let is_declared = match subject {
            Subject::Sort(sort) => &mut self.sorts[sort.index()],
            Subject::Symbol(symbol) => &mut self.symbols[symbol.index()],
            Subject::Sentence(_) => return false,
        };
        !std::mem::replace(is_declared, true)
    }
}

impl Writer<'_> {
    /// Declares the sorts and symbols of `clauses`, unless they are all untyped. The declarations
    /// are named from `stem`.
    pub fn declare(
        &mut self,
        clauses: impl Iterator<Item = ClauseId> + Clone,
        stem: &'static str,
    ) -> io::Result<()> {
        let signature = &self.form.store.signature;
        if !signature.is_sorted() {
            return Ok(());
        }
        let mut vocabulary = self.form.vocabulary(clauses.clone());
        if vocabulary.sorts.iter().all(|&sort| sort <= SortId::BOOLEAN) {
            return Ok(());
        }
        self.style.typing = Typing::Typed;

        let beside_numbers = self.symbols_beside_untyped_numbers(clauses);
        vocabulary
            .symbols
            .retain(|&symbol| signature.is_typed(symbol) || !beside_numbers.contains(&symbol));

        let mut declared = Declared::nothing(self.form, stem);
        let sorts = vocabulary.sorts.into_iter().map(Subject::Sort);
        let symbols = vocabulary.symbols.into_iter().map(Subject::Symbol);
        sorts.chain(symbols).try_for_each(|subject| self.declare_once(subject, &mut declared))
    }

    /// Declares what `atoms` need and is not yet `declared`: each symbol that does not have the
    /// default type, and its sorts.
    pub(super) fn declare_for(
        &mut self,
        atoms: impl Iterator<Item = TermId>,
        declared: &mut Declared,
    ) -> io::Result<()> {
        let Store { signature, terms, .. } = &self.form.store;
        if !signature.is_sorted() {
            return Ok(());
        }

        let mut needed = Vec::new();
        for atom in atoms {
            terms.walk(atom, &mut |term| {
                match terms.get(term) {
                    Term::Variable(variable) => terms
                        .each_named_sort(terms.sort(variable), |sort| {
                            needed.push(Subject::Sort(sort))
                        }),
                    Term::Apply(symbol, _) if signature.is_typed(symbol) => {
                        needed.push(Subject::Symbol(symbol));
                    }
                    Term::Apply(..) => {}
                }
                true
            });
        }
        needed.into_iter().try_for_each(|subject| self.declare_once(subject, declared))
    }

    /// Declares a sort or a symbol, after the sorts of its type, unless it is built in or `declared`.
    pub(super) fn declare_once(
        &mut self,
        subject: Subject,
        declared: &mut Declared,
    ) -> io::Result<()> {
        if !declared.note(subject) {
            return Ok(());
        }

        let store = &self.form.store;
        let signature = &store.signature;
        let (name, its_type) = match subject {
            Subject::Sort(sort) if !sort.is_built_in() => {
                (signature.sort_name(sort), store.kind_of(sort))
            }
            Subject::Symbol(symbol) if signature.result(symbol) == SortId::TYPE => {
                let mut named = store.terms.named_sort(symbol).into_iter();
                return named.try_for_each(|sort| self.declare_once(Subject::Sort(sort), declared));
            }
            Subject::Symbol(symbol) if self.may_declare(symbol) => {
                let mut named = Vec::new();
                for sort in signature.arguments(symbol).chain([signature.result(symbol)]) {
                    store.terms.each_named_sort(sort, |sort| named.push(Subject::Sort(sort)));
                }
                named.into_iter().try_for_each(|sort| self.declare_once(sort, declared))?;
                (signature.display(symbol), store.type_of(symbol))
            }
            _ => return Ok(()),
        };

        declared.count += 1;
        let stem = declared.free_stem.get_or_insert_with(|| self.form.free_stem(declared.stem));
        write!(self.printer.out, "tff({stem}{},type,{name}: {its_type}", declared.count)?;
        self.close()
    }

    /// Whether `symbol` is the problem's own, or a system symbol whose type a prover cannot guess.
    fn may_declare(&self, symbol: SymbolId) -> bool {
        let signature = &self.form.store.signature;
        let is_system = signature.name(symbol).starts_with(b"$$");
        signature.kind(symbol).is_free() || is_system && signature.is_typed(symbol)
    }

    /// Some provers refuse to apply a declared symbol to an untyped number.
    fn symbols_beside_untyped_numbers(
        &self,
        clauses: impl Iterator<Item = ClauseId>,
    ) -> FxHashSet<SymbolId> {
        let store = &self.form.store;
        let clauses = clauses.map(|clause| self.form.clauses.get(clause));

        let mut symbols = FxHashSet::default();
        for literal in clauses.filter(|literals| store.needs_cnf(literals)).flatten() {
            store.terms.each_symbol(literal.atom(), |symbol| _ = symbols.insert(symbol));
        }
        symbols
    }
}
