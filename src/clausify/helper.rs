//! Clausifying some shares of a large problem's formulas on another core.
//!
//! The helper works on a copy of the symbols and terms, and for the sake of memory there is
//! only one. What it adds is entered in the order in which it was made, which is the order of one
//! thread, so the result is the same. If it meets a limit it gives up, and the first thread meets
//! that limit in its turn.
//!
//! Its terms are a [scratch copy](crate::logic::Terms::scratch_copy). That is enough to find equal
//! literals: they are compared before the variables are renumbered, and until then each new term has
//! a fresh symbol, which no old term has.

use super::{Assembly, Clausifier, Overflow, Refusal};
use crate::cores::{helper_count, work_ahead};
use crate::logic::{
    Body, ClauseId, Clauses, Formula, Formulas, NewTerms, Sentence, SortId, Store, SymbolId,
};

/// Fewer sentences are clausified before the copy has paid for itself.
const MIN_SENTENCES: usize = if cfg!(test) { 2 } else { 1000 };
/// So are sentences with fewer connectives and atoms than this, on average.
const MIN_NODES: usize = if cfg!(test) { 1 } else { 8 };
/// How many formulas a share has.
const SHARE: usize = if cfg!(test) { 2 } else { 128 };

/// What the helper has made of one share.
struct Clausified {
    /// The helper's number for its first fresh symbol.
    first_symbol: usize,
    symbols: Vec<FreshSymbol>,
    terms: NewTerms,
    clauses: Clauses,
    /// By formula: how many clauses there are, with its own.
    ends: Vec<usize>,
}

struct FreshSymbol {
    arguments: Vec<SortId>,
    result: SortId,
}

/// The clauses of a share, over the symbols and terms of the first thread.
struct Entered {
    clauses: Clauses,
    ends: Vec<usize>,
}

impl Entered {
    /// Appends the clauses of the share's formula number `formula` to `out`.
    fn copy(&self, formula: usize, out: &mut Clauses) {
        let start = formula.checked_sub(1).map_or(0, |before| self.ends[before]);
        for clause in start..self.ends[formula] {
            out.push(self.clauses.get(ClauseId::new(clause)));
        }
    }
}

impl Clausifier {
    /// Whether a helper pays on `sentences`. A Skolem type would be a new sort as well as a new
    /// symbol, so polymorphic problems get none.
    pub(super) fn wants_help(&self, sentences: &[Sentence]) -> bool {
        sentences.len() >= MIN_SENTENCES
            && self.formulas.count() >= MIN_NODES * sentences.len()
            && !self.store.terms.is_polymorphic()
            && helper_count() > 0
    }

    /// Adds the clauses of `sentences` to `assembly`.
    pub(super) fn add_with_help(
        &mut self,
        sentences: &[Sentence],
        assembly: &mut Assembly,
    ) -> Result<(), Refusal> {
        let formulas = Vec::from_iter(sentences.iter().filter_map(|it| match it.body {
            Body::Formula(formula) => Some(formula),
            Body::Clause(_) => None,
        }));
        let shares = Vec::from_iter(formulas.chunks(SHARE));

        let signature = self.store.signature.clone();
        let mut symbols = Vec::from_iter(signature.symbols());
        let store = Store { signature, terms: self.store.terms.scratch_copy(), ..Store::default() };
        let mut copy = Self { store, ..Self::default() };
        let input = std::mem::take(&mut self.formulas);
        let helper = |share: usize| copy.clausify_share(&input, shares[share]).ok();

        work_ahead(shares.len(), [helper], |mut ahead| {
            let mut done = 0;
            let mut entered = None;
            assembly.add_all(sentences, |_, formula, out| {
                if done % SHARE == 0 {
                    entered = ahead.next_share().and_then(|share| self.enter(share, &mut symbols));
                }
                match &entered {
                    Some(entered) => entered.copy(done % SHARE, out),
                    None => self.formula_of(&input, formula, out)?,
                }
                done += 1;
                Ok(())
            })
        })
    }

    /// Appends the clauses of `formula`, which is in `input`. Both threads read that arena, so the
    /// formula is copied to one that can grow.
    fn formula_of(
        &mut self,
        input: &Formulas,
        formula: Formula,
        out: &mut Clauses,
    ) -> Result<(), Overflow> {
        let mark = self.formulas.mark();
        let copy = self.formulas.copy(input, formula);
        self.formula(copy, out)?;
        self.formulas.truncate(mark);
        Ok(())
    }

    fn clausify_share(
        &mut self,
        input: &Formulas,
        formulas: &[Formula],
    ) -> Result<Clausified, Overflow> {
        let first_symbol = self.store.signature.count();
        let mut clauses = Clauses::default();
        let mut ends = Vec::new();
        for &formula in formulas {
            self.formula_of(input, formula, &mut clauses)?;
            ends.push(clauses.count());
        }

        let Store { signature, terms, .. } = &mut self.store;
        let symbols = (first_symbol..signature.count()).map(SymbolId::from_index);
        let symbols = Vec::from_iter(symbols.map(|symbol| FreshSymbol {
            arguments: signature.arguments(symbol).collect(),
            result: signature.result(symbol),
        }));
        Ok(Clausified { first_symbol, symbols, terms: terms.take_new(), clauses, ends })
    }

    /// Enters the symbols and terms of `share`, if there is room. `images` has our symbol for each
    /// that the helper had before it.
    fn enter(&mut self, share: Clausified, images: &mut Vec<SymbolId>) -> Option<Entered> {
        let Clausified { first_symbol, symbols, terms, mut clauses, ends } = share;
        if images.len() != first_symbol || !self.store.terms.has_room_for(terms.extent()) {
            return None;
        }

        for FreshSymbol { arguments, result } in symbols {
            let (name, kind) = self.fresh_name(result);
            images.push(self.store.signature.add(name.as_bytes(), &arguments, result, kind));
        }
        let image = self.store.terms.import(terms, images);
        clauses.map_literals(|literal| literal.with_atom(image(literal.atom())));
        Some(Entered { clauses, ends })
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
        let sentences = [
            "fof(a,axiom,![X]: ?[Y]: (p(X,Y) & ![Z]: ?[W]: p(f(Z),g(Y,W)))).",
            "fof(b,axiom,(q <=> (r <=> ?[X]: p(X,sK2))) <=> (sP1 <=> ![X]: p(f(X),X))).",
            "cnf(c,axiom,p(X,f(X)) | ~q).",
            "fof(d,conjecture,![X,Y]: (p(X,Y) => p(Y,f(X)))).",
            "fof(e,axiom,q | ~q).",
            "tff(f,axiom,![X: $int,Y]: ?[Z: $int]: ($less(X,Z) | p(Y,Y))).",
        ];
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let count = random.usize(2..60);
            let text: String = (0..count).map(|_| random.choice(sentences).unwrap()).collect();
            let input = read(&Text::read("test", text.as_bytes()).unwrap(), &[]).unwrap();

            let (by_one, _) = derive(input.clone(), &Options::default()).unwrap();
            let by_two = clausify(input, &Options::default()).unwrap();
            assert_eq!(printed(&by_two), printed(&by_one), "{text}");
        }
    }
}
