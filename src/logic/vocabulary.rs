//! What a printer of any language asks about clauses: their sorts, symbols and variables.

use std::io::Write;

use super::{
    ClauseForm, ClauseId, Literal, SortId, Store, SymbolId, Term, TermId, Terms, VariableId, warm,
};

/// Sorts and symbols, each in the order of the signature.
#[derive(Clone, Debug, Default)]
pub struct Vocabulary {
    /// The named sorts of the variables and of the symbols' results. `$tType` is among them if
    /// anything is polymorphic.
    pub sorts: Vec<SortId>,
    /// The functions and predicates.
    pub symbols: Vec<SymbolId>,
    /// Whether a variable has the sort `$rat`.
    pub has_rational_variable: bool,
}

impl Store {
    /// What these atoms or terms use.
    pub fn vocabulary(&self, roots: impl Iterator<Item = TermId>) -> Vocabulary {
        let Store { signature, terms, .. } = self;
        let mut uses_sort = vec![false; signature.sorts().count()];
        let mut uses_symbol = vec![false; signature.count()];

        let mut has_rational_variable = false;
        let mut note_sort = |sort: SortId| {
            uses_sort[SortId::TYPE.index()] |= sort.as_term().is_some();
            terms.each_named_sort(sort, |named| uses_sort[named.index()] = true);
        };

        for root in roots {
            terms.walk(root, &mut |term| {
                match terms.get(term) {
                    Term::Variable(variable) => {
                        has_rational_variable |= terms.sort(variable) == SortId::RATIONAL;
                        note_sort(terms.sort(variable));
                    }
                    Term::Apply(symbol, _) => uses_symbol[symbol.index()] = true,
                }
                true
            });
        }

        let mut symbols: Vec<_> =
            signature.symbols().filter(|it| uses_symbol[it.index()]).collect();
        for &symbol in &symbols {
            note_sort(signature.result(symbol));
            terms.named_sort(symbol).into_iter().for_each(&mut note_sort);
        }
        symbols.retain(|&symbol| terms.named_sort(symbol).is_none());

        let sorts = signature.sorts().filter(|sort| uses_sort[sort.index()]).collect();
        Vocabulary { sorts, symbols, has_rational_variable }
    }
}

impl ClauseForm {
    /// What `clauses` use.
    pub fn vocabulary(&self, clauses: impl Iterator<Item = ClauseId>) -> Vocabulary {
        let literals = clauses.flat_map(|clause| self.clauses.get(clause));
        self.store.vocabulary(literals.map(|literal| literal.atom()))
    }

    /// `clauses` in order, for a caller that will spell them. If the symbols are too many for the
    /// cache, those of the next clauses are fetched ahead, all at once.
    pub fn prefetching(&self, clauses: &[ClauseId]) -> impl Iterator<Item = ClauseId> {
        const BATCH: usize = 128;
        let Store { signature, terms, .. } = &self.store;
        let mut symbols = Vec::new();

        clauses.chunks(BATCH).flat_map(move |batch| {
            if signature.outgrows_cache() {
                let literals = batch.iter().flat_map(|&clause| self.clauses.get(clause));
                warm(literals.clone().map(|literal| terms.head(literal.atom()).index() as u32));

                symbols.clear();
                for literal in literals {
                    terms.each_symbol(literal.atom(), |symbol| symbols.push(symbol.index() as u32));
                }
                signature.warm_symbols(&mut symbols);
            }
            batch.iter().copied()
        })
    }
}

impl Terms {
    /// Calls `visit` once on each variable of a stored clause, in the order of their numbers.
    #[inline]
    pub fn each_clause_variable(&self, literals: &[Literal], mut visit: impl FnMut(VariableId)) {
        if !self.is_polymorphic() {
            return self.each_by_number(literals, visit);
        }
        // TF1 binds the type variables before all others.
        let mut variables = Vec::new();
        self.each_by_number(literals, |variable| variables.push(variable));
        self.put_types_first(&mut variables);
        variables.into_iter().for_each(&mut visit);
    }

    fn each_by_number(&self, literals: &[Literal], mut visit: impl FnMut(VariableId)) {
        let mut count = 0;
        for literal in literals {
            self.each_variable(literal.atom(), |variable| {
                if self.number(variable) == count {
                    visit(variable);
                    count += 1;
                }
            });
        }
    }

    /// Appends the name of `variable`: `X0`, `X1` and so on.
    #[inline]
    pub fn spell(&self, variable: VariableId, out: &mut Vec<u8>) {
        let number = self.number(variable);
        let digit = |value: usize| b'0' + (value % 10) as u8;
        match number {
            0..10 => out.extend_from_slice(&[b'X', digit(number)]),
            10..100 => out.extend([b'X', digit(number / 10), digit(number)]),
            100..1000 => out.extend([b'X', digit(number / 100), digit(number / 10), digit(number)]),
            _ => _ = write!(out, "X{number}"),
        }
    }
}
