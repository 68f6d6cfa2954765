//! The sentences as trees in negation normal form, whose subformulas can become true.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::{
    Body, Formula, FormulaEdit, Input, Node, Options, Sentence, SentenceId, SymbolId, TermId,
    deeper,
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct SubformulaId(u32);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Polarity {
    Positive,
    Negative,
    /// In an equivalence.
    Both,
}

#[derive(Clone, Copy)]
enum Shape {
    /// A sentence, whose children are its conjuncts, or a conjunction. So many of them are not true.
    All(u32),
    /// A disjunction, or a clause.
    Any,
    Quantified,
    /// Nothing in one ever changes, so its children are just its atoms.
    Equivalence,
    Atom(TermId, Polarity),
    Constant,
}

#[derive(Clone)]
struct Subformula {
    shape: Shape,
    /// What it was when it was copied. A sentence, a clause and a lone atom have `$true` here.
    formula: Formula,
    parent: Option<SubformulaId>,
    /// The conjunct that it is in.
    conjunct: SubformulaId,
    children: Range<u32>,
    /// Whether it has become true, or is in a subformula that has.
    is_gone: bool,
}

pub struct Subformulas<'a> {
    input: &'a Input,
    /// The first ones are the sentences.
    subformulas: Vec<Subformula>,
    /// By predicate, then by polarity: its atoms that are not gone.
    counts: Vec<[u32; 3]>,
    /// For the sentence and the predicate of each edit: those atoms, gone or not.
    atoms: FxHashMap<(u32, SymbolId), Vec<SubformulaId>>,
    /// The conjuncts that must stay as they are, to keep a distinct object mentioned.
    fixed: FxHashSet<SubformulaId>,
}

impl<'a> Subformulas<'a> {
    /// Copies `sentences`, which are about to undergo `edits`.
    pub fn new(
        sentences: &[Sentence],
        input: &'a Input,
        edits: &[FormulaEdit],
        options: &Options,
    ) -> Self {
        let subjects = edits.iter().filter_map(|&edit| match edit {
            FormulaEdit::Pure(sentence, predicate)
            | FormulaEdit::Unused(sentence, predicate)
            | FormulaEdit::Weakened(sentence, predicate) => Some((sentence.0, predicate)),
            FormulaEdit::Removed(_) => None,
        });
        let mut subformulas = Self {
            input,
            subformulas: Vec::new(),
            counts: vec![[0; 3]; input.store.signature.count()],
            atoms: subjects.map(|subject| (subject, Vec::new())).collect(),
            fixed: FxHashSet::default(),
        };

        let roots = subformulas.reserve(sentences.len(), None);
        for (root, sentence) in roots.zip(sentences) {
            subformulas.copy_sentence(SentenceId(root.0), sentence.body);
        }

        // Objects matter wherever the size of a model may be bounded.
        let may_equate = subformulas.count(SymbolId::EQUALITY, Polarity::Positive)
            + subformulas.count(SymbolId::EQUALITY, Polarity::Both)
            > 0;
        if !may_equate
            && !input.store.signature.is_interpreted()
            && !options.forbids_plain_blocking()
        {
            subformulas.fixed.clear();
        }
        subformulas
    }

    pub fn count(&self, predicate: SymbolId, polarity: Polarity) -> u32 {
        self.counts[predicate.index()][polarity as usize]
    }

    pub fn occurrences(&self, predicate: SymbolId) -> u32 {
        self.counts[predicate.index()].iter().sum()
    }

    pub fn is_pure(&self, predicate: SymbolId) -> bool {
        let [positive, negative, both] = self.counts[predicate.index()];
        both == 0 && (positive == 0 || negative == 0)
    }

    pub fn is_gone(&self, sentence: SentenceId) -> bool {
        self.subformula(SubformulaId(sentence.0)).is_gone
    }

    /// The conjunct of `sentence` that is an equivalence with `predicate` in it, and its formula.
    pub fn equivalence_with(
        &self,
        sentence: SentenceId,
        predicate: SymbolId,
    ) -> Option<(SubformulaId, Formula)> {
        let atoms = self.atoms[&(sentence.0, predicate)].iter().map(|&atom| self.subformula(atom));
        atoms.filter(|atom| !atom.is_gone && !self.fixed.contains(&atom.conjunct)).find_map(
            |atom| {
                let Subformula { shape, formula, .. } = *self.subformula(atom.conjunct);
                matches!(shape, Shape::Equivalence).then_some((atom.conjunct, formula))
            },
        )
    }

    /// Makes true each literal in `sentence` of `predicate`, which must be pure.
    pub fn satisfy_literals(&mut self, sentence: SentenceId, predicate: SymbolId) {
        debug_assert!(self.is_pure(predicate));
        for atom in self.atoms.insert((sentence.0, predicate), Vec::new()).unwrap_or_default() {
            if !self.fixed.contains(&self.subformula(atom).conjunct) {
                self.satisfy(atom);
            }
        }
    }

    /// Makes `id` true, and each subformula above it that is then true.
    pub fn satisfy(&mut self, mut id: SubformulaId) {
        while !self.subformula(id).is_gone {
            self.remove(id);
            let Some(parent) = self.subformula(id).parent else { return };
            if let Shape::All(open) = &mut self.subformulas[parent.0 as usize].shape {
                *open -= 1;
                if *open > 0 {
                    return;
                }
            }
            id = parent;
        }
    }

    /// Puts the disjunction of `operands` in the place of `conjunct`, which is one of `sentence`.
    pub fn replace_by_disjunction(
        &mut self,
        sentence: SentenceId,
        conjunct: SubformulaId,
        operands: [Formula; 2],
    ) {
        self.children(conjunct).for_each(|atom| self.remove(atom));
        self.copy_operands(sentence, conjunct, Shape::Any, &operands);
    }

    /// Whether `body` is just what is left of `sentence`, without its outer quantifiers.
    pub fn amounts_to(&self, sentence: SentenceId, body: Body) -> bool {
        match body {
            Body::Formula(Formula::TRUE) => self.is_gone(sentence),
            Body::Formula(formula) => {
                !self.is_gone(sentence) && self.is(SubformulaId(sentence.0), formula)
            }
            Body::Clause(_) => false,
        }
    }

    /// Whether the subformula `id`, which is not gone, is `formula`.
    fn is(&self, id: SubformulaId, formula: Formula) -> bool {
        let subformula = self.subformula(id);
        let left =
            Vec::from_iter(self.children(id).filter(|&child| !self.subformula(child).is_gone));
        let are = |operands: &[Formula]| {
            let is =
                |(&child, operand): (_, &Formula)| self.is(child, operand.signed_like(formula));
            left.len() == operands.len() && deeper(|| left.iter().zip(operands).all(is))
        };

        let formulas = &self.input.formulas;
        match (subformula.shape, formulas.node(formula)) {
            (Shape::All(1), _) => deeper(|| self.is(left[0], formula)),
            (Shape::All(_), Node::And(operands)) => formula.is_positive() && are(operands),
            (Shape::Any, Node::And(operands)) => !formula.is_positive() && are(operands),
            (Shape::Quantified, Node::Forall(variable, body)) => {
                matches!(formulas.node(subformula.formula), Node::Forall(own, _) if own == variable)
                    && formula.is_positive() == subformula.formula.is_positive()
                    && are(&[body])
            }
            (Shape::Equivalence | Shape::Atom(..) | Shape::Constant, _) => {
                formula == subformula.formula
            }
            _ => false,
        }
    }

    fn subformula(&self, id: SubformulaId) -> &Subformula {
        &self.subformulas[id.0 as usize]
    }

    fn children(&self, id: SubformulaId) -> impl Iterator<Item = SubformulaId> + use<> {
        self.subformula(id).children.clone().map(SubformulaId)
    }

    fn remove(&mut self, id: SubformulaId) {
        let subformula = &mut self.subformulas[id.0 as usize];
        if std::mem::replace(&mut subformula.is_gone, true) {
            return;
        }
        if let Shape::Atom(atom, polarity) = subformula.shape {
            self.counts[self.input.store.terms.head(atom).index()][polarity as usize] -= 1;
        }
        self.children(id).for_each(|child| deeper(|| self.remove(child)));
    }
}

/// Copying.
impl Subformulas<'_> {
    /// Makes room for `count` subformulas in a row, which become the children of `parent` with its shape.
    fn reserve(
        &mut self,
        count: usize,
        parent: Option<(SubformulaId, Shape)>,
    ) -> impl Iterator<Item = SubformulaId> + use<> {
        let row = self.subformulas.len() as u32..(self.subformulas.len() + count) as u32;
        let mut outer_conjunct = None;
        if let Some((parent, shape)) = parent {
            let parent = &mut self.subformulas[parent.0 as usize];
            parent.shape = shape;
            parent.children = row.clone();
            outer_conjunct = parent.parent.map(|_| parent.conjunct);
        }

        self.subformulas.extend(row.clone().map(|own| Subformula {
            shape: Shape::Constant,
            formula: Formula::TRUE,
            parent: parent.map(|(parent, _)| parent),
            conjunct: outer_conjunct.unwrap_or(SubformulaId(own)),
            children: 0..0,
            is_gone: false,
        }));
        row.map(SubformulaId)
    }

    fn copy_sentence(&mut self, sentence: SentenceId, body: Body) {
        let root = SubformulaId(sentence.0);
        match body {
            Body::Formula(formula) => {
                let mut conjuncts = Vec::new();
                self.find_conjuncts(formula, &mut conjuncts);
                self.copy_operands(sentence, root, Shape::All(conjuncts.len() as u32), &conjuncts);
            }
            Body::Clause(clause) => {
                let literals = self.input.clauses.get(clause);
                for conjunct in self.reserve(1, Some((root, Shape::All(1)))) {
                    let ids = self.reserve(literals.len(), Some((conjunct, Shape::Any)));
                    for (id, literal) in ids.zip(literals) {
                        self.copy_atom(
                            sentence,
                            id,
                            literal.atom(),
                            Polarity::of(literal.is_positive()),
                        );
                    }
                }
            }
        }
    }

    /// Looks through the conjunctions and the universal quantifiers at the top of `formula`.
    fn find_conjuncts(&self, formula: Formula, conjuncts: &mut Vec<Formula>) {
        deeper(|| match self.input.formulas.node(formula) {
            Node::And(operands) if formula.is_positive() => {
                operands.iter().for_each(|&operand| self.find_conjuncts(operand, conjuncts));
            }
            Node::Forall(_, body) if formula.is_positive() => self.find_conjuncts(body, conjuncts),
            _ => conjuncts.push(formula),
        });
    }

    fn copy_operands(
        &mut self,
        sentence: SentenceId,
        id: SubformulaId,
        shape: Shape,
        operands: &[Formula],
    ) {
        for (child, &operand) in self.reserve(operands.len(), Some((id, shape))).zip(operands) {
            deeper(|| self.copy(sentence, child, operand));
        }
    }

    fn copy(&mut self, sentence: SentenceId, id: SubformulaId, formula: Formula) {
        self.subformulas[id.0 as usize].formula = formula;
        match self.input.formulas.node(formula) {
            Node::True => {}
            Node::Atom(atom) => {
                self.copy_atom(sentence, id, atom, Polarity::of(formula.is_positive()))
            }
            Node::And(operands) if formula.is_positive() => {
                self.copy_operands(sentence, id, Shape::All(operands.len() as u32), operands);
            }
            Node::And(operands) => {
                let negated = Vec::from_iter(operands.iter().map(|&operand| !operand));
                self.copy_operands(sentence, id, Shape::Any, &negated);
            }
            Node::Forall(_, body) => {
                self.copy_operands(sentence, id, Shape::Quantified, &[body.signed_like(formula)]);
            }
            Node::Iff(..) => {
                let atoms = Vec::from_iter(self.input.formulas.atoms(formula));
                for (child, atom) in
                    self.reserve(atoms.len(), Some((id, Shape::Equivalence))).zip(atoms)
                {
                    self.copy_atom(sentence, child, atom, Polarity::Both);
                }
            }
        }
    }

    fn copy_atom(
        &mut self,
        sentence: SentenceId,
        id: SubformulaId,
        atom: TermId,
        polarity: Polarity,
    ) {
        let store = &self.input.store;
        let predicate = store.terms.head(atom);
        self.subformulas[id.0 as usize].shape = Shape::Atom(atom, polarity);
        self.counts[predicate.index()][polarity as usize] += 1;

        if let Some(atoms) = self.atoms.get_mut(&(sentence.0, predicate)) {
            atoms.push(id);
        }
        if store.mentions_object(atom) {
            self.fixed.insert(self.subformula(id).conjunct);
        }
    }
}

impl Polarity {
    fn of(is_positive: bool) -> Self {
        if is_positive { Self::Positive } else { Self::Negative }
    }
}
