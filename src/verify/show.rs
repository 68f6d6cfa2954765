//! Clauses and resolvents as text of bounded length, however large their terms are.

use super::closure::Side;
use super::judge::Place;
use super::resolvent::{Bindings, apart, flattening};
use crate::logic::{ClauseForm, ClauseId, Literal, Notion, Store, SymbolId, Term, TermId, deeper};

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
            *out += &text(&name[..name.len().min(LONGEST_NAME)]);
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

/// A name from a file, made safe for a terminal.
pub fn text(name: &[u8]) -> String {
    String::from_utf8_lossy(name).replace(char::is_control, "\u{FFFD}")
}

/// The resolvent of a step as it is defined, with nothing simplified.
pub struct Resolvent {
    pub literals: Vec<Literal>,
    parents: [Vec<Literal>; 2],
}

impl Resolvent {
    /// Resolves the literal at `blocking` in `clause` with those at `resolved` in `partner`. Under
    /// plain blocking there is no resolvent unless they unify.
    pub fn new(
        form: &mut ClauseForm,
        (clause, blocking): (ClauseId, usize),
        (partner, resolved): (ClauseId, &[usize]),
        notion: Notion,
    ) -> Option<Self> {
        let terms = &mut form.store.terms;
        let parents = apart(terms, [clause, partner].map(|clause| form.clauses.get(clause)));
        let (mut bindings, mut flat) = (Bindings::default(), Vec::new());
        for (left, right) in resolved.iter().map(|&at| (parents[0][blocking], parents[1][at])) {
            match notion {
                Notion::Plain => bindings.unify(terms, left.atom(), right.atom()).then_some(())?,
                Notion::Equality => flat.extend(flattening(terms, left, right)),
            }
        }
        let parents = parents.map(|parent| bindings.apply(terms, &parent));
        let mut literals = parents[0].clone();
        literals.remove(blocking);
        let kept = (0..parents[1].len()).filter(|at| resolved.binary_search(at).is_err());
        literals.extend(kept.map(|at| parents[1][at]).chain(flat));
        Some(Self { literals, parents })
    }

    /// What became of a literal of a parent.
    pub fn image(&self, (side, position): Place) -> Literal {
        self.parents[usize::from(side == Side::Partner)][position]
    }
}
