//! Numbers for formulas, such that formulas with one number say the same.
//!
//! The reader has already taken away the spelling of connectives and the truth constants. What is
//! left to take away here is the numbers of the variables, quantifiers that bind nothing, the
//! nesting of conjunctions and, in a set of clauses, their order.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::logic::{Formula, Formulas, Literal, Node, TermId, Terms, VariableId, deeper};
use crate::verify::resolvent::{Renaming, renumber};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Meaning(u32);

#[derive(PartialEq, Eq, Hash)]
enum Shape {
    True,
    Atom(TermId),
    Not(Meaning),
    And(Box<[Meaning]>),
    Iff(Meaning, Meaning),
    Forall(VariableId, Meaning),
    Clause(Box<[Literal]>),
    Clauses(Box<[Meaning]>),
}

#[derive(Default)]
pub struct Meanings(FxHashMap<Shape, Meaning>);

impl Meanings {
    fn of_shape(&mut self, shape: Shape) -> Meaning {
        let next = Meaning(self.0.len() as u32);
        *self.0.entry(shape).or_insert(next)
    }

    /// The conjunction of the closures of `clauses`, whose variables are numbered as when stored.
    pub fn of_clauses<'a>(&mut self, clauses: impl IntoIterator<Item = &'a [Literal]>) -> Meaning {
        let mut clauses: Vec<_> = clauses.into_iter().collect();
        // The reader makes any conjunction with `$false` in it `$false`.
        if clauses.iter().any(|clause| clause.is_empty()) {
            clauses = vec![&[]];
        }

        let mut set: Vec<_> =
            clauses.into_iter().map(|clause| self.of_shape(Shape::Clause(clause.into()))).collect();
        set.sort_unstable();
        set.dedup();
        self.of_shape(Shape::Clauses(set.into()))
    }

    /// `normal` as it is written.
    pub fn of_formula(&mut self, normal: &Normal) -> Meaning {
        self.of_part(&normal.formulas, normal.root)
    }

    fn of_part(&mut self, formulas: &Formulas, formula: Formula) -> Meaning {
        let mut of = |part| deeper(|| self.of_part(formulas, part));
        let shape = match formulas.node(formula) {
            _ if !formula.is_positive() => Shape::Not(of(!formula)),
            Node::True => Shape::True,
            Node::Atom(atom) => Shape::Atom(atom),
            Node::And(_) => {
                let mut conjuncts = SmallVec::new();
                formulas.conjuncts(formula, &mut conjuncts);
                Shape::And(conjuncts.into_iter().map(of).collect())
            }
            Node::Iff(left, right) => Shape::Iff(of(left), of(right)),
            Node::Forall(variable, body) => Shape::Forall(variable, of(body)),
        };
        self.of_shape(shape)
    }

    /// `normal` as a set of clauses, if it is a conjunction of closed clauses.
    pub fn as_clauses(&mut self, normal: &Normal, terms: &mut Terms) -> Option<Meaning> {
        let clauses = clauses_of(&normal.formulas, normal.root)?;
        let clauses: Vec<_> = clauses.iter().map(|clause| renumber(terms, clause)).collect();
        Some(self.of_clauses(clauses.iter().map(Vec::as_slice)))
    }
}

/// A closed formula whose variables are numbered by first occurrence, and all occur.
pub struct Normal {
    formulas: Formulas,
    root: Formula,
}

impl Normal {
    /// `import` takes an atom or a variable of `formula` to the arena `terms`.
    pub fn new(
        formulas: &Formulas,
        formula: Formula,
        terms: &mut Terms,
        import: &mut dyn FnMut(&mut Terms, TermId) -> TermId,
    ) -> Self {
        let to = Formulas::default();
        let mut copier =
            Copier { from: formulas, to, terms, import, renaming: Renaming::default() };
        let root = copier.copy(formula);
        Self { formulas: copier.to, root }
    }
}

struct Copier<'a> {
    from: &'a Formulas,
    to: Formulas,
    terms: &'a mut Terms,
    import: &'a mut dyn FnMut(&mut Terms, TermId) -> TermId,
    /// One serves a whole formula, since no two of its quantifiers bind the same variable.
    renaming: Renaming,
}

impl Copier<'_> {
    fn copy(&mut self, formula: Formula) -> Formula {
        let copy = deeper(|| match self.from.node(formula) {
            Node::True => Formula::TRUE,
            Node::Atom(atom) => {
                let atom = (self.import)(self.terms, atom);
                self.to.literal(Literal::positive(self.renaming.term(self.terms, atom)))
            }
            Node::And(operands) => {
                let operands: Vec<_> = operands.iter().map(|&it| self.copy(it)).collect();
                self.to.and(operands)
            }
            Node::Iff(left, right) => {
                let [left, right] = [left, right].map(|side| self.copy(side));
                self.to.iff(left, right)
            }
            Node::Forall(variable, body) => {
                let body = self.copy(body);
                let variable = (self.import)(self.terms, variable.term()).as_variable();
                match variable.and_then(|variable| self.renaming.image(variable)) {
                    Some(variable) => self.to.forall(variable, body),
                    None => body,
                }
            }
        });
        copy.signed_like(formula)
    }
}

/// The clauses of a formula that has only `&` and `!` above its disjunctions of literals.
fn clauses_of(formulas: &Formulas, formula: Formula) -> Option<Vec<Vec<Literal>>> {
    let mut clauses = Vec::new();
    let mut pending = vec![formula];
    while let Some(formula) = pending.pop() {
        match (formula.is_positive(), formulas.node(formula)) {
            (true, Node::True) => {}
            (true, Node::And(operands)) => pending.extend(operands),
            (true, Node::Forall(_, body)) => pending.push(body),
            (false, Node::True) => clauses.push(Vec::new()),
            _ => {
                let mut negations = SmallVec::new();
                formulas.conjuncts(!formula, &mut negations);
                let literals = negations.into_iter().map(|negation| literal(formulas, !negation));
                clauses.push(literals.collect::<Option<_>>()?);
            }
        }
    }
    Some(clauses)
}

fn literal(formulas: &Formulas, formula: Formula) -> Option<Literal> {
    let Node::Atom(atom) = formulas.node(formula) else { return None };
    let literal = Literal::positive(atom);
    Some(if formula.is_positive() { literal } else { !literal })
}
