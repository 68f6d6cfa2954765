//! The formula that [`distribute`](super::distribute) walks without ever building it: equivalences
//! are expanded, and each copy of a quantifier has a variable of its own.

use rustc_hash::FxHashMap;

use super::Clausifier;
use crate::logic::{Formula, Literal, Node, TermId, Terms, VariableId, deeper};

pub(super) struct NormalForm<'a> {
    clausifier: &'a mut Clausifier,
    /// The terms for the existential variables that come next. Those past them stay quantified.
    skolem_terms: &'a [TermId],
    /// What stands for each variable in scope, by its number. In a Skolem term, it may have
    /// another sort than here.
    images: FxHashMap<usize, TermId>,
    /// How many quantifiers have been met, which numbers the new variables.
    quantifiers: usize,
    /// The new variables that were replaced, and their terms.
    pub replaced: Vec<(VariableId, TermId)>,
}

impl<'a> NormalForm<'a> {
    /// It will replace the first existential variables by `skolem_terms`, which distribution made.
    pub fn new(clausifier: &'a mut Clausifier, skolem_terms: &'a [TermId]) -> Self {
        let images = FxHashMap::default();
        Self { clausifier, skolem_terms, images, quantifiers: 0, replaced: Vec::new() }
    }

    /// The normal form of `formula`. It meets the quantifiers in the order that distribution does.
    pub fn of(&mut self, formula: Formula) -> Formula {
        deeper(|| match self.clausifier.formulas.node(formula) {
            Node::True => formula,
            Node::Atom(atom) => {
                let atom = self.renamed(atom);
                self.clausifier.formulas.literal(Literal::positive(atom)).signed_like(formula)
            }
            Node::And(operands) => {
                let mut operands = operands.to_vec();
                for operand in &mut operands {
                    *operand = self.of(operand.signed_like(formula)).signed_like(formula);
                }
                self.clausifier.formulas.and(operands).signed_like(formula)
            }
            Node::Iff(left, right) => {
                let left = left.signed_like(formula);
                let directions = [[!left, right], [left, !right]].map(|disjuncts| {
                    let disjuncts = disjuncts.map(|disjunct| self.of(disjunct));
                    self.clausifier.formulas.or(disjuncts)
                });
                self.clausifier.formulas.and(directions)
            }
            Node::Forall(variable, body) => self.quantified(formula, variable, body),
        })
    }

    fn quantified(&mut self, formula: Formula, variable: VariableId, body: Formula) -> Formula {
        let terms = &mut self.clausifier.store.terms;
        let number = terms.number(variable);
        let mut image = |terms: &mut Terms, inner| self.images[&terms.number(inner)];
        let sort = terms.substitute_sort(terms.sort(variable), &mut image);
        let own = terms.variable(self.quantifiers, sort);
        self.quantifiers += 1;

        if let (false, [term, later @ ..]) = (formula.is_positive(), self.skolem_terms) {
            let term = self.renamed(*term);
            self.skolem_terms = later;
            self.replaced.push((own, term));
            self.images.insert(number, term);
            return self.of(!body);
        }

        self.images.insert(number, own.term());
        let body = self.of(body.signed_like(formula)).signed_like(formula);
        self.clausifier.formulas.forall(own, body).signed_like(formula)
    }

    fn renamed(&mut self, term: TermId) -> TermId {
        self.clausifier
            .store
            .terms
            .substitute(term, &mut |terms, variable| self.images[&terms.number(variable)])
    }
}
