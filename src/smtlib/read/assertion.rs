//! What a script asserts: a named clause, or that some constants differ.

use rustc_hash::FxHashMap;

use super::{Assertion, Expression, ScriptReader};
use crate::logic::{Kind, Literal, SortId, SymbolId, TermId, deeper};
use crate::smtlib::names::{unspell, without_bars};
use crate::tptp::{Error, brief};

/// A bound variable.
pub struct Binder<'a> {
    name: &'a [u8],
    pub sort: SortId,
}

/// The variables of a clause by name.
#[derive(Default)]
struct Scope<'a> {
    sorts: FxHashMap<&'a [u8], SortId>,
    /// Those that have occurred.
    variables: FxHashMap<&'a [u8], TermId>,
}

impl<'a> ScriptReader<'a> {
    pub(super) fn assertion(&mut self, formula: Expression<'_, 'a>) -> Result<(), Error> {
        let (head, operands) = formula.application();
        match (head, &operands[..]) {
            (b"distinct", [_, _, ..]) => {
                let constants = operands.iter().map(|&constant| self.symbol(constant));
                let constants = constants.collect::<Result<_, _>>()?;
                self.script.distinct.push(constants);
            }
            (b"!", &[clause, key, symbol]) if key.text() == b":named" => {
                let literals = self.closed(clause)?;
                let name =
                    unspell(symbol.text(), "!").map_or_else(|| self.tptp_name(symbol), Ok)?;
                self.introduce(symbol, None)?;
                self.script.assertions.push(Assertion { name, literals });
            }
            _ => return Err(self.fault(formula, "expected a named clause, or `distinct`")),
        }
        Ok(())
    }

    /// `((X0 sort) (X1 sort) ...)`.
    pub(super) fn binders<'b>(&self, list: Expression<'_, 'b>) -> Result<Vec<Binder<'b>>, Error> {
        let binder = |binder: Expression<'_, 'b>| match binder.members()[..] {
            // A capital keeps a variable from hiding a symbol.
            [name, sort] if name.text()[0].is_ascii_uppercase() => {
                Ok(Binder { name: name.text(), sort: self.sort(sort)? })
            }
            _ => Err(self.fault(binder, "expected a variable and its sort, such as `(X0 $i)`")),
        };
        list.members().into_iter().map(binder).collect()
    }

    /// A disjunction of literals, perhaps under `forall`.
    fn closed(&mut self, mut formula: Expression<'_, 'a>) -> Result<Vec<Literal>, Error> {
        let mut scope = Scope::default();
        if let (b"forall", operands) = formula.application()
            && let [list, body] = operands[..]
        {
            for Binder { name, sort } in self.binders(list)? {
                self.script.store.signature.note_sort(sort);
                if sort == SortId::BOOLEAN || scope.sorts.insert(name, sort).is_some() {
                    return Err(
                        self.fault(list, "expected different variables, of no Boolean sort")
                    );
                }
            }
            formula = body;
        }

        let literals = match formula.application() {
            _ if formula.text() == b"false" => Vec::new(),
            (b"or", literals) if literals.len() > 1 => literals,
            _ => vec![formula],
        };
        literals.into_iter().map(|literal| self.literal(literal, &mut scope)).collect()
    }

    fn literal(
        &mut self,
        literal: Expression<'_, 'a>,
        scope: &mut Scope<'a>,
    ) -> Result<Literal, Error> {
        let negated = match literal.application() {
            (b"not", operands) if operands.len() == 1 => Some(operands[0]),
            _ => None,
        };
        let atom = self.term(negated.unwrap_or(literal), scope)?;
        if atom.as_variable().is_some() || !self.has_sort(atom, SortId::BOOLEAN) {
            return Err(self.fault(literal, "expected a literal"));
        }
        Ok(if negated.is_some() { !Literal::positive(atom) } else { Literal::positive(atom) })
    }

    fn term(&mut self, term: Expression<'_, 'a>, scope: &mut Scope<'a>) -> Result<TermId, Error> {
        if let Some(&sort) = scope.sorts.get(term.text()) {
            let number = scope.variables.len();
            let fresh = || self.script.store.terms.variable(number, sort).term();
            return Ok(*scope.variables.entry(term.text()).or_insert_with(fresh));
        }

        let members = term.members();
        let (head, operands) = match &members[..] {
            [] if !term.is_list() => (term, &[][..]),
            [head, operands @ ..] if !head.is_list() && !operands.is_empty() => (*head, operands),
            _ => return Err(self.fault(term, "expected a term")),
        };
        let symbol = self.symbol(head)?;
        let mut arguments = Vec::new();
        for &operand in operands {
            arguments.push(deeper(|| self.term(operand, scope))?);
        }

        if !self.takes(symbol, &arguments) {
            let name = brief(head.text());
            return Err(self.fault(head, format_args!("`{name}` cannot take these arguments")));
        }
        Ok(self.script.store.terms.apply(symbol, &arguments))
    }

    fn symbol(&mut self, symbol: Expression) -> Result<SymbolId, Error> {
        let name = symbol.text();
        match self.symbols.get(without_bars(name)) {
            Some(&Some(known)) => Ok(known),
            None if name == b"=" => Ok(SymbolId::EQUALITY),
            None if is_of_a_theory(name) => Ok(self.interpreted(name)),
            _ => Err(self.fault(symbol, format_args!("`{}` is not declared", brief(name)))),
        }
    }

    /// Whether the sorts fit, as far as they are known.
    fn takes(&self, symbol: SymbolId, arguments: &[TermId]) -> bool {
        let store = &self.script.store;
        match (store.signature.kind(symbol), arguments) {
            (Kind::Interpreted, _) => true,
            (Kind::Equality, &[left, right]) => {
                let sort = store.sort_of(left);
                self.is_interpreted(left) || sort != SortId::BOOLEAN && self.has_sort(right, sort)
            }
            _ => {
                let mut pairs = arguments.iter().zip(store.signature.arguments(symbol));
                arguments.len() == store.signature.arity(symbol)
                    && pairs.all(|(&argument, sort)| self.has_sort(argument, sort))
            }
        }
    }

    fn has_sort(&self, term: TermId, sort: SortId) -> bool {
        self.is_interpreted(term) || self.script.store.sort_of(term) == sort
    }

    fn is_interpreted(&self, term: TermId) -> bool {
        let store = &self.script.store;
        term.as_variable().is_none()
            && store.signature.kind(store.terms.head(term)) == Kind::Interpreted
    }
}

/// Whether `symbol` is a numeral or an operation of the theories of integers and reals.
fn is_of_a_theory(symbol: &[u8]) -> bool {
    const OPERATIONS: [&str; 14] = [
        "<", "<=", ">", ">=", "+", "-", "*", "/", "div", "mod", "abs", "to_real", "to_int",
        "is_int",
    ];
    symbol[0].is_ascii_digit() || OPERATIONS.iter().any(|known| known.as_bytes() == symbol)
}
