//! The conjuncts that give symbols their values.
//!
//! The plainest is one entry of a table: `f(e1) = e2`, `~p(e1)` or `p(e1) <=> $false`. Many entries
//! may be given at once, under `!`, after a condition and `=>`, or by a formula after `<=>`.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::domains::{Domains, Element};
use super::syntax::{Binder, Formula, Term, Token};
use crate::logic::{Budget, deeper};

/// The steps charged for looking up an entry, which is far more work than a step of evaluation.
const LOOKUP_COST: usize = 40;
/// How many entries the formulas may give.
pub const MAX_STATED: usize = 8_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Truth(bool),
    Element(Element),
}

/// A symbol applied to elements.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Place<'a> {
    pub symbol: Token<'a>,
    pub arguments: SmallVec<[Element; 3]>,
}

/// Why a formula was not made true.
pub enum Obstacle<'a> {
    /// It needs the value of this symbol, or the elements of this variable's sort, which have not
    /// been given so far.
    Unknown(Token<'a>),
    /// It gives this symbol a second value.
    Contradiction(Token<'a>),
    /// It says something that fixes no entry.
    Vague,
    Limit,
}

type Found<'a, T> = Result<T, Obstacle<'a>>;

pub struct Mappings<'a, 'd> {
    domains: &'d Domains<'a>,
    budget: &'d mut Budget,
    /// The values of the variables in scope, the innermost last.
    scope: Vec<(Token<'a>, Element)>,
    values: FxHashMap<Place<'a>, Outcome>,
    /// The same, in the order in which they were stated.
    pub entries: Vec<(Place<'a>, Outcome)>,
}

impl<'a, 'd> Mappings<'a, 'd> {
    pub fn new(domains: &'d Domains<'a>, budget: &'d mut Budget) -> Self {
        let values = FxHashMap::default();
        Self { domains, budget, scope: Vec::new(), values, entries: Vec::new() }
    }

    /// Enters the values that make `formula` have this `truth`.
    pub fn state(&mut self, formula: &Formula<'a>, truth: bool) -> Found<'a, ()> {
        deeper(|| match (formula, truth) {
            (Formula::Atom(atom), _) if !is_defined(atom) => self.set(atom, Outcome::Truth(truth)),
            (Formula::Not(body), _) => self.state(body, !truth),
            (Formula::Equal(left, right), true) => match self.element(right) {
                Ok(element) => self.set(left, Outcome::Element(element)),
                Err(Obstacle::Unknown(_)) if self.is_element(left) => {
                    let element = self.element(left)?;
                    self.set(right, Outcome::Element(element))
                }
                Err(obstacle) => Err(obstacle),
            },
            (Formula::And(operands), true) | (Formula::Or(operands), false) => {
                operands.iter().try_for_each(|operand| self.state(operand, truth))
            }
            (Formula::Implies(sides), true) => {
                if self.truth(&sides[0])? {
                    self.state(&sides[1], true)
                } else {
                    Ok(())
                }
            }
            (Formula::Iff(sides), _) => {
                let right = self.truth(&sides[1])?;
                self.state(&sides[0], right == truth)
            }
            (Formula::Forall(binder, body), true) | (Formula::Exists(binder, body), false) => {
                self.for_all(*binder, |this| this.state(body, truth).map(|()| true)).map(drop)
            }
            // Listed elements exist and differ anyway, and the model is checked in any case.
            (Formula::Equal(..), false) | (Formula::Exists(..), true) => Ok(()),
            (Formula::Atom(Term { head: b"$distinct", .. }), true) => Ok(()),
            _ if self.truth(formula).ok() == Some(truth) => Ok(()),
            _ => Err(Obstacle::Vague),
        })
    }

    fn set(&mut self, term: &Term<'a>, outcome: Outcome) -> Found<'a, ()> {
        let known = match outcome {
            Outcome::Element(_) if self.is_element(term) => Outcome::Element(self.element(term)?),
            _ => {
                let place = self.place(term)?;
                if self.entries.len() == MAX_STATED {
                    return Err(Obstacle::Limit);
                }
                *self.values.entry(place.clone()).or_insert_with(|| {
                    self.entries.push((place, outcome));
                    outcome
                })
            }
        };
        if known == outcome { Ok(()) } else { Err(Obstacle::Contradiction(term.head)) }
    }

    fn truth(&mut self, formula: &Formula<'a>) -> Found<'a, bool> {
        self.budget.spend(1).map_err(|_| Obstacle::Limit)?;
        deeper(|| match formula {
            Formula::Atom(Term { head: b"$true", .. }) => Ok(true),
            Formula::Atom(Term { head: b"$false", .. }) => Ok(false),
            Formula::Atom(atom) => match self.value(atom)? {
                Outcome::Truth(truth) => Ok(truth),
                Outcome::Element(_) => Err(Obstacle::Unknown(atom.head)),
            },
            Formula::Equal(left, right) => Ok(self.element(left)? == self.element(right)?),
            Formula::Not(body) => Ok(!self.truth(body)?),
            Formula::And(operands) => self.all_are(operands, true),
            Formula::Or(operands) => Ok(!self.all_are(operands, false)?),
            Formula::Implies(sides) => Ok(!self.truth(&sides[0])? || self.truth(&sides[1])?),
            Formula::Iff(sides) => Ok(self.truth(&sides[0])? == self.truth(&sides[1])?),
            Formula::Forall(binder, body) => self.for_all(*binder, |this| this.truth(body)),
            Formula::Exists(binder, body) => {
                Ok(!self.for_all(*binder, |this| Ok(!this.truth(body)?))?)
            }
        })
    }

    fn all_are(&mut self, formulas: &[Formula<'a>], truth: bool) -> Found<'a, bool> {
        for formula in formulas {
            if self.truth(formula)? != truth {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether `holds` for each value of the variable of `binder`.
    fn for_all(
        &mut self,
        binder: Binder<'a>,
        mut holds: impl FnMut(&mut Self) -> Found<'a, bool>,
    ) -> Found<'a, bool> {
        for element in self.domains.of(binder.sort).ok_or(Obstacle::Unknown(binder.variable))? {
            self.budget.spend(LOOKUP_COST).map_err(|_| Obstacle::Limit)?;
            self.scope.push((binder.variable, element));
            let result = holds(self);
            self.scope.pop();
            if !result? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether `term` names an element without the help of a table.
    fn is_element(&self, term: &Term) -> bool {
        match &term.arguments[..] {
            [] => self.named(term.head).is_some(),
            [_] => self.domains.promotions.contains(term.head),
            _ => false,
        }
    }

    fn named(&self, name: &[u8]) -> Option<Element> {
        let bound = self.scope.iter().rfind(|&&(variable, _)| variable == name);
        bound.map(|&(_, element)| element).or_else(|| self.domains.elements.get(name).copied())
    }

    fn element(&mut self, term: &Term<'a>) -> Found<'a, Element> {
        match &term.arguments[..] {
            [only] if self.is_element(term) => deeper(|| self.element(only)),
            [] if self.is_element(term) => {
                self.named(term.head).ok_or(Obstacle::Unknown(term.head))
            }
            _ => match self.value(term)? {
                Outcome::Element(element) => Ok(element),
                Outcome::Truth(_) => Err(Obstacle::Unknown(term.head)),
            },
        }
    }

    fn value(&mut self, term: &Term<'a>) -> Found<'a, Outcome> {
        let place = self.place(term)?;
        self.values.get(&place).copied().ok_or(Obstacle::Unknown(term.head))
    }

    fn place(&mut self, term: &Term<'a>) -> Found<'a, Place<'a>> {
        self.budget.spend(LOOKUP_COST + term.arguments.len()).map_err(|_| Obstacle::Limit)?;
        let arguments = term.arguments.iter().map(|argument| deeper(|| self.element(argument)));
        Ok(Place { symbol: term.head, arguments: arguments.collect::<Result<_, _>>()? })
    }
}

/// Whether TPTP gives `atom` its meaning.
fn is_defined(atom: &Term) -> bool {
    matches!(atom.head, b"$true" | b"$false" | b"$distinct")
}
