//! Clausifying the later statements of a large problem on another core.
//!
//! The other thread works on a copy of the symbols and terms. What it adds is then entered in the
//! order in which it was made, which is the order of one thread, so the result is the same. If it
//! meets a limit it gives up, and the first thread meets that limit in its turn.

use std::thread::{self, Scope, ScopedJoinHandle};

use super::Clausifier;
use crate::cores::has_second_core;
use crate::logic::{Body, ClauseId, Clauses, Statement, StatementId, Store, SymbolId};

/// Fewer statements are clausified before the copy has paid for itself.
const MIN_STATEMENTS: usize = if cfg!(test) { 2 } else { 1000 };
/// So are statements with fewer connectives and atoms than this, on average.
const MIN_NODES: usize = if cfg!(test) { 1 } else { 8 };

/// The other thread, at work.
pub(super) struct SecondHalf<'scope> {
    /// Its first statement.
    pub start: StatementId,
    /// How many symbols both threads started with, and the extent of their terms.
    symbols: usize,
    terms: usize,
    thread: ScopedJoinHandle<'scope, Option<(Store, Clausified)>>,
}

/// The clauses of the formulas of the second half.
pub(super) struct Clausified {
    clauses: Clauses,
    /// For each formula not yet taken, how many clauses it has.
    counts: std::vec::IntoIter<u32>,
    /// How many clauses have been taken.
    taken: usize,
}

impl<'scope> SecondHalf<'scope> {
    /// Starts on the later `statements`, if that pays. `first` has not begun.
    pub fn start(
        scope: &'scope Scope<'scope, '_>,
        first: &Clausifier,
        statements: &'scope [Statement],
    ) -> Option<Self> {
        // A Skolem type would be a new sort as well as a new symbol.
        let pays = statements.len() >= MIN_STATEMENTS
            && first.formulas.count() >= MIN_NODES * statements.len()
            && !first.store.terms.is_polymorphic()
            && has_second_core();
        let middle = pays.then(|| middle(statements, first.formulas.count()))?;

        let store = first.store.clone();
        let second =
            Clausifier { store, formulas: first.formulas.clone(), ..Clausifier::default() };
        let work = move || clausify(second, &statements[middle..]);
        Some(Self {
            start: StatementId(middle as u32),
            symbols: first.store.signature.count(),
            terms: first.store.terms.extent(),
            thread: thread::Builder::new().spawn_scoped(scope, work).ok()?,
        })
    }

    /// Waits for its clauses, and gives them over the symbols and terms of `first`.
    pub fn join(self, first: &mut Clausifier) -> Option<Clausified> {
        let (Store { signature, terms, .. }, mut clausified) = self.thread.join().ok()??;
        if !first.store.terms.has_room_for(terms.extent() - self.terms) {
            return None;
        }

        let mut symbols: Vec<SymbolId> = signature.symbols().collect();
        for symbol in &mut symbols[self.symbols..] {
            let result = signature.result(*symbol);
            let sorts: Vec<_> = signature.arguments(*symbol).collect();
            let (name, kind) = first.fresh_name(result);
            *symbol = first.store.signature.add(name.as_bytes(), &sorts, result, kind);
        }

        let image = first.store.terms.import_since(self.terms, terms, &symbols);
        clausified.clauses.map_literals(|literal| literal.with_atom(image(literal.atom())));
        Some(clausified)
    }
}

/// The statement at which about half of the formulas' `nodes` have been read. Formulas lie in the
/// arena in the order of their statements, but for the few that were negated or edited.
fn middle(statements: &[Statement], nodes: usize) -> usize {
    let is_early = |statement: &&Statement| match statement.body {
        Body::Formula(formula) => formula.index() < nodes / 2,
        Body::Clause(_) => false,
    };
    statements.iter().filter(is_early).count()
}

fn clausify(mut clausifier: Clausifier, statements: &[Statement]) -> Option<(Store, Clausified)> {
    let mut clauses = Clauses::default();
    let mut counts = Vec::new();

    for statement in statements {
        if let Body::Formula(formula) = statement.body {
            let before = clauses.count();
            clausifier.formula(formula, &mut clauses).ok()?;
            counts.push((clauses.count() - before) as u32);
        }
    }
    Some((clausifier.store, Clausified { clauses, counts: counts.into_iter(), taken: 0 }))
}

impl Clausified {
    /// Appends the clauses of the next formula to `out`.
    pub fn take_next(&mut self, out: &mut Clauses) {
        for _ in 0..self.counts.next().unwrap_or_default() {
            out.push(self.clauses.get(ClauseId::new(self.taken)));
            self.taken += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::clausify::{clausify, derive};
    use crate::logic::{ClauseForm, Options};
    use crate::tptp::{Text, read, write_problem};

    fn printed(form: &ClauseForm) -> String {
        let mut out = Vec::new();
        write_problem(form, &form.clauses.ids().collect::<Vec<_>>(), "", &mut out).unwrap();
        String::from_utf8(out).unwrap()
    }

    /// A derivation is made by one thread.
    #[test]
    fn two_threads_make_the_clauses_that_one_makes() {
        let statements = [
            "fof(a,axiom,![X]: ?[Y]: (p(X,Y) & ![Z]: ?[W]: p(f(Z),g(Y,W)))).",
            "fof(b,axiom,(q <=> (r <=> ?[X]: p(X,sK2))) <=> (sP1 <=> ![X]: p(f(X),X))).",
            "cnf(c,axiom,p(X,f(X)) | ~q).",
            "fof(d,conjecture,![X,Y]: (p(X,Y) => p(Y,f(X)))).",
            "fof(e,axiom,q | ~q).",
            "tff(f,axiom,![X: $int,Y]: ?[Z: $int]: ($less(X,Z) | p(Y,Y))).",
        ];
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let count = random.usize(2..10);
            let text: String = (0..count).map(|_| random.choice(statements).unwrap()).collect();
            let input = read(&Text::read("test", text.as_bytes()).unwrap(), &[]).unwrap();

            let (by_one, _) = derive(input.clone(), &Options::default()).unwrap();
            let by_two = clausify(input, &Options::default()).unwrap();
            assert_eq!(printed(&by_two), printed(&by_one), "{text}");
        }
    }
}
