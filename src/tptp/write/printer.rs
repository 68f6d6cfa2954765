//! Terms, literals and clauses as TPTP text, in the subset that every prover accepts.

use super::recent::RecentLiterals;
use crate::logic::{Keyword, Kind, Literal, Store, SymbolId, Term, TermId, VariableId, deeper};

/// Appends text to one buffer.
pub struct Printer<'a> {
    pub(super) store: &'a Store,
    /// What has been printed.
    pub out: Vec<u8>,
    /// The Skolem functions and subformula names that have been printed, with repeats.
    pub(super) fresh: Vec<SymbolId>,
    recent: Option<RecentLiterals>,
}

impl<'a> Printer<'a> {
    /// A printer with an empty buffer.
    pub fn new(store: &'a Store) -> Self {
        Self { store, out: Vec::new(), fresh: Vec::new(), recent: None }
    }

    /// Prepares to print so many clauses.
    pub(super) fn expect_clauses(&mut self, count: usize) {
        self.recent = (count >= RecentLiterals::MIN_CLAUSES).then(RecentLiterals::new);
    }

    #[inline]
    pub(crate) fn put(&mut self, text: impl AsRef<[u8]>) {
        self.out.extend_from_slice(text.as_ref());
    }

    #[inline]
    fn variable(&mut self, variable: VariableId) {
        self.store.terms.spell(variable, &mut self.out);
    }

    /// Prints a variable as a quantifier binds it, with its sort if `keyword` has sorts.
    pub(super) fn binding(&mut self, variable: VariableId, keyword: Keyword) {
        let Store { signature, terms, .. } = self.store;
        self.variable(variable);
        if keyword.is_typed() {
            self.put(":");
            let sort = terms.sort(variable);
            if terms.is_polymorphic() {
                self.term(terms.sort_as_type(sort));
            } else {
                self.put(&*signature.sort_name(sort));
            }
        }
    }

    /// Prints a term, or an atom that is not an equation.
    #[inline]
    pub fn term(&mut self, term: TermId) {
        match self.store.terms.get(term) {
            Term::Variable(variable) => self.variable(variable),
            Term::Apply(symbol, arguments) => self.application(symbol, arguments),
        }
    }

    fn application(&mut self, symbol: SymbolId, arguments: &[TermId]) {
        let signature = &self.store.signature;
        signature.spell(symbol, &mut self.out);
        if matches!(signature.kind(symbol), Kind::Skolem | Kind::Name) {
            self.fresh.push(symbol);
        }
        for (position, &argument) in arguments.iter().enumerate() {
            self.out.push(if position == 0 { b'(' } else { b',' });
            match argument.as_variable() {
                Some(variable) => self.variable(variable),
                None => deeper(|| self.term(argument)),
            }
        }
        if !arguments.is_empty() {
            self.out.push(b')');
        }
    }

    /// Prints a literal.
    pub fn literal(&mut self, literal: Literal) {
        if let Term::Apply(SymbolId::EQUALITY, &[left, right]) =
            self.store.terms.get(literal.atom())
        {
            self.term(left);
            self.put(if literal.is_positive() { " = " } else { " != " });
            return self.term(right);
        }
        if !literal.is_positive() {
            self.out.push(b'~');
        }
        self.term(literal.atom());
    }

    /// Prints the disjunction of `literals`, with no quantifier.
    pub fn disjunction(&mut self, literals: &[Literal]) {
        let Some((&first, others)) = literals.split_first() else { return self.put("$false") };
        self.recurring_literal(first);
        for &literal in others {
            self.put(b" | ");
            self.recurring_literal(literal);
        }
    }

    /// Prints what [`Self::literal`] does.
    #[inline(always)]
    fn recurring_literal(&mut self, literal: Literal) {
        if self.recent.as_ref().is_some_and(|recent| recent.copy(literal, &mut self.out)) {
            return;
        }

        let start = self.out.len();
        let fresh_before = self.fresh.len();
        self.literal(literal);

        // A copy would not note its fresh symbols.
        if let Some(recent) = &mut self.recent
            && self.fresh.len() == fresh_before
        {
            recent.note(literal, &self.out[start..]);
        }
    }

    /// Prints a clause in the language of `keyword`: closed, unless that is `cnf`.
    #[inline]
    pub(super) fn clause(&mut self, literals: &[Literal], keyword: Keyword) {
        let mut count = 0;
        if keyword != Keyword::Cnf {
            self.store.terms.each_clause_variable(literals, |variable| {
                self.put(if count == 0 { "![" } else { "," });
                self.binding(variable, keyword);
                count += 1;
            });
        }
        if count == 0 {
            return self.disjunction(literals);
        }

        // A quantifier takes an infix literal only in brackets, in some provers' grammars.
        let bare = matches!(literals, &[only] if self.store.predicate(only) != SymbolId::EQUALITY);
        self.put(if bare { "]: " } else { "]: (" });
        self.disjunction(literals);
        self.put(if bare { "" } else { ")" });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::clausify::clausify;
    use crate::logic::Options;
    use crate::tptp::{Text, read};

    /// The literals are more than the slots, on both sides of the longest text, and some have a
    /// Skolem function.
    #[test]
    fn copying_recent_literals_prints_what_spelling_them_does() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut literal = || {
            let sign = ["", "~"][random.usize(..2)];
            let name = "p".repeat(random.usize(40..56));
            let variable = ["X", "Y"][random.usize(..2)];
            format!("{sign}{name}({variable},c{})", random.usize(..40))
        };
        let formula = |_| format!("fof(f,axiom,![X]: ?[Y]: ({} | {})).", literal(), literal());
        let text =
            Text::read("test", String::from_iter((0..3000).map(formula)).as_bytes()).unwrap();
        let form = clausify(read(&text, &[]).unwrap(), &Options::default()).unwrap();

        let [mut spelling, mut copying] = [(); 2].map(|()| Printer::new(&form.store));
        copying.expect_clauses(form.clauses.count());
        for literals in form.clauses.ids().map(|clause| form.clauses.get(clause)) {
            spelling.disjunction(literals);
            copying.disjunction(literals);
        }
        assert!(copying.out == spelling.out);
        assert_eq!(copying.fresh, spelling.fresh);
    }
}
