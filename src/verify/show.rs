//! Clauses and resolvents as text of bounded length, however large their terms are.

use crate::logic::{Literal, Store, SymbolId, Term, TermId, deeper};
use crate::tptp::printable;

/// About how many characters a literal may take. A clause may take a few times that.
#[derive(Clone, Copy)]
pub struct Width(pub usize);

impl Width {
    /// For people.
    pub const LINE: Self = Self(100);

    pub fn literal(self, store: &Store, literal: Literal) -> String {
        let mut out = String::new();
        if let Term::Apply(SymbolId::EQUALITY, &[left, right]) = store.terms.get(literal.atom()) {
            term(store, left, self.0 / 2, &mut out);
            out += if literal.is_positive() { " = " } else { " != " };
            term(store, right, out.len() + self.0 / 2, &mut out);
        } else {
            out += if literal.is_positive() { "" } else { "~" };
            term(store, literal.atom(), self.0, &mut out);
        }
        out
    }

    pub fn clause(self, store: &Store, literals: &[Literal]) -> String {
        let Some((&first, others)) = literals.split_first() else { return "$false".into() };
        let mut out = self.literal(store, first);
        for (shown, &literal) in others.iter().enumerate() {
            if out.len() > 3 * self.0 {
                return format!("{out} | ... ({} more)", others.len() - shown);
            }
            out = out + " | " + &self.literal(store, literal);
        }
        out
    }
}

/// Appends `root`. An argument that would start past `end`, and those after it, become `...`.
fn term(store: &Store, root: TermId, end: usize, out: &mut String) {
    match store.terms.get(root) {
        Term::Variable(variable) => *out += &format!("X{}", store.terms.number(variable)),
        Term::Apply(symbol, arguments) => {
            const LONGEST_NAME: usize = 1000;
            let name = store.signature.name(symbol);
            *out += &printable(&name[..name.len().min(LONGEST_NAME)]);
            *out += if name.len() > LONGEST_NAME { "..." } else { "" };
            for (position, &argument) in arguments.iter().enumerate() {
                out.push(if position == 0 { '(' } else { ',' });
                if out.len() > end {
                    *out += "...";
                    break;
                }
                // The room for the closing bracket comes off what is left.
                deeper(|| term(store, argument, end.saturating_sub(1), out));
            }
            *out += if arguments.is_empty() { "" } else { ")" };
        }
    }
}
