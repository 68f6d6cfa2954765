//! Literals and clauses as values that a program builds and takes apart.

use std::fmt;
use std::ops::Not;

use super::names;
use super::term::{Meaning, Term};
use crate::logic::{self, ClauseForm, ClauseId, Role, Store};

/// An atom or its negation. `!` negates it.
///
/// ```
/// use tptp_bce::{Literal, Term};
///
/// let literal = !Literal::equation(Term::variable(0), Term::constant("zero"));
/// assert!(literal.is_equation() && !literal.is_positive());
/// assert_eq!(literal.to_string(), "X0 != zero");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Literal {
    atom: Term,
    is_positive: bool,
}

impl Literal {
    /// The predicate `name` holds of `arguments`.
    pub fn predicate(name: &str, arguments: impl IntoIterator<Item = Term>) -> Self {
        Self { atom: Term::function(name, arguments), is_positive: true }
    }

    /// `left` and `right` are equal.
    pub fn equation(left: Term, right: Term) -> Self {
        Self { atom: Term::apply("=", Meaning::Fixed, [left, right]), is_positive: true }
    }

    /// The value of a `literal` of `store`.
    pub(super) fn of(store: &Store, literal: logic::Literal) -> Self {
        Self { atom: Term::of(store, literal.atom()), is_positive: literal.is_positive() }
    }

    /// Its predicate, applied to its arguments. Those of an equation are its two sides.
    pub fn atom(&self) -> &Term {
        &self.atom
    }

    /// Whether it asserts its atom.
    pub fn is_positive(&self) -> bool {
        self.is_positive
    }

    /// Whether its atom is an equation.
    pub fn is_equation(&self) -> bool {
        self.atom.is_interpreted() && self.atom.symbol() == Some("=")
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self { is_positive: !self.is_positive, ..self }
    }
}

/// As in TPTP.
impl fmt::Display for Literal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.atom.arguments(), self.is_positive) {
            ([left, right], true) if self.is_equation() => write!(out, "{left} = {right}"),
            ([left, right], false) if self.is_equation() => write!(out, "{left} != {right}"),
            (_, true) => write!(out, "{}", self.atom),
            (_, false) => write!(out, "~{}", self.atom),
        }
    }
}

/// A disjunction of literals that holds for all values of its variables, with a name and a role.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Clause {
    name: String,
    role: Role,
    literals: Vec<Literal>,
    /// By variable. It is empty unless the problem has sorts.
    pub(super) sorts: Vec<String>,
}

impl Clause {
    /// The disjunction of `literals`. With none, it is false.
    pub fn new(name: &str, role: Role, literals: impl IntoIterator<Item = Literal>) -> Self {
        let literals = literals.into_iter().collect();
        Self { name: name.into(), role, literals, sorts: Vec::new() }
    }

    /// Its name. No two clauses of a [`Reduction`](crate::Reduction) have the same.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its role. In a [`Reduction`](crate::Reduction), the clauses of a goal are negated conjectures.
    pub fn role(&self) -> Role {
        self.role
    }

    /// Its literals. In a [`Reduction`](crate::Reduction), variables count from 0 as they first occur.
    pub fn literals(&self) -> &[Literal] {
        &self.literals
    }

    /// The sort of a variable, as TPTP spells it. It is `$i` unless the problem is typed text.
    pub fn sort_of(&self, variable: u32) -> &str {
        self.sorts.get(variable as usize).map_or("$i", String::as_str)
    }

    /// The value of a clause of `form`.
    pub(super) fn of(form: &ClauseForm, clause: ClauseId) -> Self {
        let store = &form.store;
        let stored = form.clauses.get(clause);
        let literals = stored.iter().map(|&literal| Literal::of(store, literal));

        let mut sorts = Vec::new();
        if store.signature.is_sorted() {
            store.terms.each_clause_variable(stored, |variable| {
                sorts.push(store.sort_text(store.terms.sort(variable)).into_owned());
            });
        }

        let role = form.roles[clause.index()];
        let role = if role.is_goal() { Role::NegatedConjecture } else { role };
        Self { name: names::unquoted(form.name(clause)), role, literals: literals.collect(), sorts }
    }
}

/// Its literals, as in TPTP.
impl fmt::Display for Clause {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((first, others)) = self.literals.split_first() else {
            return out.write_str("$false");
        };
        write!(out, "{first}")?;
        others.iter().try_for_each(|literal| write!(out, " | {literal}"))
    }
}
