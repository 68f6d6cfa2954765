//! A script whose model tells the values of some terms, since each has a constant that equals it.

use super::assertions::{Assertion, FirstOrder};
use super::first_order::Sentences;
use super::names::{self, Origin};
use super::{Given, Notation, Unwritten};
use crate::Problem;
use crate::logic::{
    Formula, Formulas, Kind, Literal, Role, SentenceId, SortId, SymbolId, TermId, VariableId,
};

/// A problem, with the terms that make up a counterexample to it.
pub struct Observed {
    pub given: Given,
    /// The outermost universal variables of the goal.
    pub variables: Vec<VariableId>,
    /// Those, the constants, and in a ground problem each uninterpreted term and atom. Each has the
    /// name of the constant that equals it.
    pub terms: Vec<(TermId, String)>,
    /// If nothing else has a variable: the axioms, and the negation of the goal without its quantifiers.
    pub ground: Option<Vec<Formula>>,
    /// Where those are.
    pub formulas: Formulas,
}

impl Observed {
    pub fn write(problem: &Problem) -> Result<Self, Unwritten> {
        let sentences = Vec::from_iter((0..problem.input().sentences.len() as u32).map(SentenceId));
        let mut whole = FirstOrder::of(problem, Sentences::Whole(&sentences));
        let goal = whole.assertions.extract_if(.., |it| it.role.is_goal()).next();
        let (variables, body) = whole.formulas.block(goal.map_or(Formula::FALSE, |it| it.formula));

        let facts = Vec::from_iter(whole.assertions.iter().map(|it| it.formula).chain([!body]));
        let leaves = Vec::from_iter(facts.iter().flat_map(|&it| whole.formulas.leaves(it)));
        let is_ground = leaves.iter().all(|leaf| leaf.as_variable().is_none());
        let mut terms = Vec::from_iter(variables.iter().map(|variable| variable.term()));
        terms.extend(whole.uninterpreted_in(&leaves, is_ground));

        // The goal now also fails to hold only where each constant has its value.
        let (constants, equations): (Vec<_>, Vec<_>) =
            terms.iter().map(|&it| whole.observe(it)).unzip();
        let cases = equations.into_iter().map(|equation| !equation).chain([body]);
        let disjunction = whole.formulas.or(cases);
        let formula = whole.formulas.forall_each(&variables, disjunction);
        whole.assertions.push(Assertion { origin: Origin::Goals, role: Role::Conjecture, formula });

        let names = constants.into_iter().map(|it| names::symbol_name(&whole.store.signature, it));
        Ok(Self {
            variables: variables.to_vec(),
            terms: terms.into_iter().zip(names).collect(),
            ground: is_ground.then_some(facts),
            formulas: whole.formulas.clone(),
            given: whole.written(problem, true, Notation::Smtlib)?,
        })
    }
}

impl FirstOrder {
    /// The constants in `atoms` whose meaning a model chooses, and `with_applications` those too.
    fn uninterpreted_in(&self, atoms: &[TermId], with_applications: bool) -> Vec<TermId> {
        let (signature, terms) = (&self.store.signature, &self.store.terms);
        let mut found = Vec::new();
        for &atom in atoms {
            terms.walk(atom, &mut |term| {
                let kind = term.as_variable().is_none().then(|| signature.kind(terms.head(term)));
                let is_chosen = kind.is_some_and(|kind| kind.is_free() || kind == Kind::Object);
                found.extend((is_chosen && (with_applications || term.is_leaf())).then_some(term));
                true
            });
        }
        found.sort_unstable_by_key(|&term| (terms.head(term), term.bits()));
        found.dedup();
        found
    }

    /// A new constant, and the formula which says that it has the value of `term`.
    fn observe(&mut self, term: TermId) -> (SymbolId, Formula) {
        let sort = self.store.sort_of(term);
        let symbol = self.store.signature.add(b"value", &[], sort, Kind::Name);
        let constant = TermId::constant(symbol);
        let formula = if sort == SortId::BOOLEAN {
            let [left, right] =
                [constant, term].map(|it| self.formulas.literal(Literal::positive(it)));
            self.formulas.iff(left, right)
        } else {
            let equation = self.store.terms.apply(SymbolId::EQUALITY, &[constant, term]);
            self.formulas.literal(Literal::positive(equation))
        };
        (symbol, formula)
    }
}
