//! The conjuncts that give a sort its elements.
//!
//! `![X:s]: (X = e1 | X = e2)` lists them. `![X:s]: ?[D:d]: X = promote(D)` says that they are
//! those of the sort `d`, each under the *promotion* function `promote`.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::syntax::{Binder, Formula, Term, Token, is_variable};
use crate::model::error::{ModelError, fault};
use crate::tptp::{Text, brief};

/// An element of any sort, by its place in [`Domains::names`].
pub type Element = usize;

#[derive(Default)]
pub struct Domains<'a> {
    pub names: Vec<Token<'a>>,
    pub elements: FxHashMap<Token<'a>, Element>,
    pub promotions: FxHashSet<Token<'a>>,
    by_sort: FxHashMap<Token<'a>, Range<Element>>,
}

impl<'a> Domains<'a> {
    /// Takes the conjuncts that give domains out of `conjuncts`.
    pub fn take(text: &Text, conjuncts: &mut Vec<Formula<'a>>) -> Result<Self, ModelError> {
        let mut domains = Self::default();
        let mut promoted = Vec::new();
        for conjunct in std::mem::take(conjuncts) {
            if let Formula::Forall(binder, body) = &conjunct {
                let mut names = Vec::new();
                if lists(binder.variable, body, &mut names) {
                    domains.list(text, *binder, &names)?;
                    continue;
                }
                if let Some((function, source)) = promotion(binder.variable, body) {
                    domains.promotions.insert(function);
                    promoted.push((*binder, source));
                    continue;
                }
            }
            conjuncts.push(conjunct);
        }

        for (binder, source) in promoted {
            let elements = domains.of(source.sort).ok_or_else(|| {
                let sort = brief(source.sort);
                let message =
                    format!("the sort {sort} has no list of elements, so it may be infinite");
                fault(text, source.variable, message)
            })?;
            if binder.sort != source.sort {
                domains.assign(text, binder, elements)?;
            }
        }
        Ok(domains)
    }

    /// The elements of `sort`, if the model gives it any.
    pub fn of(&self, sort: &[u8]) -> Option<Range<Element>> {
        self.by_sort.get(sort).cloned()
    }

    fn list(
        &mut self,
        text: &Text,
        binder: Binder<'a>,
        names: &[Token<'a>],
    ) -> Result<(), ModelError> {
        self.assign(text, binder, self.names.len()..self.names.len() + names.len())?;
        for &name in names {
            if self.elements.insert(name, self.names.len()).is_some() {
                return Err(fault(text, name, "this element is listed twice"));
            }
            self.names.push(name);
        }
        Ok(())
    }

    fn assign(
        &mut self,
        text: &Text,
        binder: Binder<'a>,
        elements: Range<Element>,
    ) -> Result<(), ModelError> {
        match self.by_sort.insert(binder.sort, elements) {
            Some(_) => Err(fault(text, binder.variable, "this sort already has a domain")),
            None => Ok(()),
        }
    }
}

/// Whether `body` is a disjunction of equations between `variable` and constants, which are added
/// to `names`.
fn lists<'a>(variable: Token, body: &Formula<'a>, names: &mut Vec<Token<'a>>) -> bool {
    if let Formula::Or(cases) = body {
        return cases.iter().all(|case| lists(variable, case, names));
    }
    let constant =
        equated(variable, body).filter(|term| term.arguments.is_empty() && !is_variable(term.head));
    names.extend(constant.map(|term| term.head));
    constant.is_some()
}

/// The function and the bound variable of `?[D:d]: variable = promote(D)`.
fn promotion<'a>(variable: Token, body: &Formula<'a>) -> Option<(Token<'a>, Binder<'a>)> {
    let Formula::Exists(source, equation) = body else { return None };
    let Term { head, arguments } = equated(variable, equation)?;
    matches!(&arguments[..], [only] if only.head == source.variable).then_some((head, *source))
}

/// The other side, if `formula` is an equation with `variable` on one side.
fn equated<'f, 'a>(variable: Token, formula: &'f Formula<'a>) -> Option<&'f Term<'a>> {
    match formula {
        Formula::Equal(left, right) if left.head == variable => Some(right),
        Formula::Equal(left, right) if right.head == variable => Some(left),
        _ => None,
    }
}
