//! First-order formulas as values that a program builds and takes apart.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Not;
use std::sync::Arc;

use super::clause::Literal;
use super::sort::Sort;
use crate::logic::{self, Body, Input, Node, VariableId, deeper};

/// A first-order formula. `!` negates it, and cloning one is cheap.
///
/// ```
/// use tptp_bce::{Formula, FormulaKind, Literal, Sort, Term};
///
/// let holds = |predicate| Formula::from(Literal::predicate(predicate, [Term::variable(0)]));
/// let rule = Formula::forall(0, Sort::named("being"), holds("man").implies(holds("mortal")));
/// assert_eq!(rule.to_string(), "![X0: being]: (~man(X0) | mortal(X0))");
/// assert!(matches!(rule.kind(), FormulaKind::Forall(0, ..)));
/// ```
#[derive(Clone, Eq)]
pub struct Formula(Arc<FormulaKind>);

/// The top of a [`Formula`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FormulaKind {
    /// An atom or its negation.
    Literal(Literal),
    /// The negation of a formula that is no literal.
    Not(Formula),
    /// All of these hold. With none, it is true.
    And(Vec<Formula>),
    /// At least one of these holds. With none, it is false.
    Or(Vec<Formula>),
    /// Both hold, or neither does.
    Iff(Formula, Formula),
    /// For each value in the sort of the [variable](crate::Term::variable) with this number, the
    /// formula holds.
    Forall(u32, Sort, Formula),
    /// For some such value it does.
    Exists(u32, Sort, Formula),
}

impl Formula {
    fn new(kind: FormulaKind) -> Self {
        Self(Arc::new(kind))
    }

    /// The conjunction of `operands`.
    pub fn and(operands: impl IntoIterator<Item = Self>) -> Self {
        Self::new(FormulaKind::And(operands.into_iter().collect()))
    }

    /// The disjunction of `operands`.
    pub fn or(operands: impl IntoIterator<Item = Self>) -> Self {
        Self::new(FormulaKind::Or(operands.into_iter().collect()))
    }

    /// `self => conclusion`, which is `~self | conclusion`.
    pub fn implies(self, conclusion: Self) -> Self {
        Self::or([!self, conclusion])
    }

    /// `self <=> other`.
    pub fn iff(self, other: Self) -> Self {
        Self::new(FormulaKind::Iff(self, other))
    }

    /// `body` holds for each value of the variable with this `number`.
    pub fn forall(number: u32, sort: Sort, body: Self) -> Self {
        Self::new(FormulaKind::Forall(number, sort, body))
    }

    /// `body` holds for some value of the variable with this `number`.
    pub fn exists(number: u32, sort: Sort, body: Self) -> Self {
        Self::new(FormulaKind::Exists(number, sort, body))
    }

    /// Its top, with its parts.
    pub fn kind(&self) -> &FormulaKind {
        &self.0
    }

    /// The value of a statement's `body`. That of a clause is its universal closure.
    pub(super) fn of_body(input: &Input, body: Body) -> Self {
        let literals = match body {
            Body::Formula(formula) => return Self::of(input, formula),
            Body::Clause(clause) => input.clauses.get(clause),
        };
        let mut variables = Vec::new();
        input.store.terms.each_clause_variable(literals, |variable| variables.push(variable));

        let disjunction = Self::or(literals.iter().map(|&it| Literal::of(&input.store, it).into()));
        let close = |body, variable| Self::quantified(input, Self::forall, variable, body);
        variables.into_iter().rfold(disjunction, close)
    }

    /// The value of `formula`, in negation normal form.
    fn of(input: &Input, formula: logic::Formula) -> Self {
        let is_positive = formula.is_positive();
        let part = |part: logic::Formula| deeper(|| Self::of(input, part.signed_like(formula)));
        match input.formulas.node(formula) {
            Node::True if is_positive => Self::and([]),
            Node::True => Self::or([]),
            Node::Atom(atom) => Literal::of(&input.store, formula.literal(atom)).into(),
            Node::And(operands) if is_positive => Self::and(operands.iter().copied().map(part)),
            Node::And(operands) => Self::or(operands.iter().copied().map(part)),
            Node::Iff(left, right) => deeper(|| Self::of(input, left)).iff(part(right)),
            Node::Forall(variable, body) => {
                let quantifier = if is_positive { Self::forall } else { Self::exists };
                Self::quantified(input, quantifier, variable, part(body))
            }
        }
    }

    fn quantified(
        input: &Input,
        quantifier: fn(u32, Sort, Self) -> Self,
        variable: VariableId,
        body: Self,
    ) -> Self {
        let terms = &input.store.terms;
        quantifier(
            terms.number(variable) as u32,
            Sort::of(&input.store, terms.sort(variable)),
            body,
        )
    }
}

impl From<Literal> for Formula {
    fn from(literal: Literal) -> Self {
        Self::new(FormulaKind::Literal(literal))
    }
}

impl Not for Formula {
    type Output = Self;

    fn not(self) -> Self {
        match self.kind() {
            FormulaKind::Literal(literal) => (!literal.clone()).into(),
            FormulaKind::Not(operand) => operand.clone(),
            _ => Self::new(FormulaKind::Not(self)),
        }
    }
}

/// As in TPTP, in a form that needs no further brackets.
impl fmt::Display for Formula {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let joined =
            |out: &mut fmt::Formatter, operands: &[Self], connective, neutral| match operands {
                [] => out.write_str(neutral),
                [only] => write!(out, "{only}"),
                [first, others @ ..] => {
                    write!(out, "({first}")?;
                    others.iter().try_for_each(|operand| write!(out, " {connective} {operand}"))?;
                    out.write_str(")")
                }
            };
        let quantified = |out: &mut fmt::Formatter, sign, number, sort: &Sort, body| {
            if *sort == Sort::individual() {
                write!(out, "{sign}[X{number}]: {body}")
            } else {
                write!(out, "{sign}[X{number}: {sort}]: {body}")
            }
        };

        deeper(|| match self.kind() {
            FormulaKind::Literal(literal) if literal.is_equation() => write!(out, "({literal})"),
            FormulaKind::Literal(literal) => write!(out, "{literal}"),
            FormulaKind::Not(operand) => write!(out, "~ {operand}"),
            FormulaKind::And(operands) => joined(out, operands, '&', "$true"),
            FormulaKind::Or(operands) => joined(out, operands, '|', "$false"),
            FormulaKind::Iff(left, right) => write!(out, "({left} <=> {right})"),
            FormulaKind::Forall(number, sort, body) => quantified(out, '!', number, sort, body),
            FormulaKind::Exists(number, sort, body) => quantified(out, '?', number, sort, body),
        })
    }
}

impl fmt::Debug for Formula {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

// A formula may be nested deeper than a stack is tall, so all that goes down one goes through `deeper`.

impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        deeper(|| self.0 == other.0)
    }
}

impl Hash for Formula {
    fn hash<H: Hasher>(&self, state: &mut H) {
        deeper(|| self.0.hash(state));
    }
}

impl Drop for Formula {
    fn drop(&mut self) {
        if let Some(kind) = Arc::get_mut(&mut self.0) {
            deeper(|| *kind = FormulaKind::And(Vec::new()));
        }
    }
}
