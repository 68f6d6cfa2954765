//! Clausification that keeps each stage as a line of a derivation.
//!
//! It drives the stages that [`super::clausify`] does, so it gives the same clauses and symbols.
//! Where those stages take a short cut, it spells out the long way that a checker can follow.

use super::normal_form::NormalForm;
use super::{Assembly, Clausifier, Overflow, Refusal};
use crate::logic::{
    Body, ClauseForm, Clauses, Conjectures, Derivation, Formula, Formulas, Inference, Input, Line,
    LineId, Node, Options, Sentence, SentenceId, deeper,
};

/// A checker wants one Skolemisation a step, but each step states its whole formula again. So a
/// formula with more than this takes them all in one.
const MAX_SKOLEM_STEPS: usize = 32;

/// The clause form of `input`, and its derivation.
pub fn derive(input: Input, options: &Options) -> Result<(ClauseForm, Derivation), Refusal> {
    let mut recorder = Recorder {
        reading: options.reading_of_conjectures(),
        sentence: SentenceId(0),
        derivation: Derivation { sentences: input.sentences.clone(), ..Derivation::default() },
    };

    let (mut assembly, mut clausifier, sentences) = Assembly::start(input, options)?;
    assembly.add_all(&sentences, |sentence, formula, out| {
        recorder.sentence = sentence;
        recorder.formula(&mut clausifier, formula, out)
    })?;

    let Clausifier { store, formulas, .. } = clausifier;
    Ok((assembly.finish(store, options), Derivation { formulas, ..recorder.derivation }))
}

struct Recorder {
    reading: Conjectures,
    /// The sentence that is being clausified.
    sentence: SentenceId,
    derivation: Derivation,
}

impl Recorder {
    /// Clausifies `formula`, which is the current sentence after negation, `ppe` and `ude`.
    fn formula(
        &mut self,
        clausifier: &mut Clausifier,
        formula: Formula,
        out: &mut Clauses,
    ) -> Result<(), Overflow> {
        if formula == Formula::TRUE {
            return Ok(());
        }
        let start = self.start(clausifier);
        let simplified = self.consequence(clausifier, "simplify", formula, vec![start])?;

        let narrowed = clausifier.miniscope(formula)?;
        let mut last = self.consequence(clausifier, "miniscope", narrowed, vec![simplified])?;

        let named = clausifier.name_subformulas(narrowed)?;
        let mut definitions = Vec::new();
        for needed in std::mem::take(&mut clausifier.definitions) {
            definitions.push((needed, self.define(clausifier, needed)?));
        }
        if !definitions.is_empty() {
            let parents = [last].into_iter().chain(definitions.iter().map(|&(_, line)| line));
            last = self.consequence(clausifier, "name_subformulas", named, parents.collect())?;
        }

        self.distribute(clausifier, named, last, out)?;
        while let Some((needed, line)) = definitions.pop() {
            self.distribute(clausifier, needed, line, out)?;
        }
        clausifier.free.clear();
        Ok(())
    }

    /// States the current sentence, or for a goal the negation of the goals that go with it.
    fn start(&mut self, clausifier: &mut Clausifier) -> LineId {
        let role = |sentence: SentenceId| self.derivation.sentences[sentence.0 as usize].role;
        if !role(self.sentence).is_goal() {
            return self.leaf(self.sentence);
        }

        let first = if self.reading == Conjectures::All { 0 } else { self.sentence.0 };
        let sentences = (first..=self.sentence.0).map(SentenceId);
        let goals: Vec<_> = sentences.filter(|&sentence| role(sentence).is_goal()).collect();

        // A checker negates only one formula.
        let leaves: Vec<_> = goals.into_iter().map(|goal| self.leaf(goal)).collect();
        let all = clausifier.formulas.and(leaves.iter().map(|&leaf| self.formula_of(leaf)));
        let conjecture = match leaves[..] {
            [only] => only,
            _ => self.state(all, Inference::Conjunction, leaves),
        };
        self.state(!all, Inference::Negation, vec![conjecture])
    }

    fn leaf(&mut self, sentence: SentenceId) -> LineId {
        let Sentence { role, body } = self.derivation.sentences[sentence.0 as usize];
        let Body::Formula(formula) = body else { unreachable!("no pass makes a clause a formula") };

        let line = self.state(formula, Inference::Input(role), Vec::new());
        self.derivation.lines[line.0 as usize].sentence = sentence;
        line
    }

    /// States the closure of `formula`, unless its only parent is that formula already.
    fn consequence(
        &mut self,
        clausifier: &mut Clausifier,
        rule: &'static str,
        formula: Formula,
        parents: Vec<LineId>,
    ) -> Result<LineId, Overflow> {
        let closed = clausifier.closure(formula)?;
        Ok(match parents[..] {
            [only] if are_alike(&clausifier.formulas, self.formula_of(only), closed) => only,
            _ => self.state(closed, Inference::Consequence(rule), parents),
        })
    }

    /// States the definition of which `needed` is one direction or both. Only an equivalence is a
    /// definition to a checker, and the direction follows from it.
    fn define(&mut self, clausifier: &mut Clausifier, needed: Formula) -> Result<LineId, Overflow> {
        let (name, body) = match clausifier.formulas.node(needed) {
            Node::Iff(name, body) => (name, body),
            Node::And(&[name, negated_body]) => (name, !negated_body),
            _ => unreachable!("a name implies its subformula, or is equivalent to it"),
        };
        let Node::Atom(atom) = clausifier.formulas.node(name) else {
            unreachable!("a name is an atom")
        };

        let equivalence = clausifier.formulas.iff(name, body);
        let inference = Inference::Definition(clausifier.store.terms.head(atom));
        Ok(self.state(clausifier.closure(equivalence)?, inference, Vec::new()))
    }

    /// Appends the clauses of `formula`, which follows from `line`, and states its Skolemisations.
    fn distribute(
        &mut self,
        clausifier: &mut Clausifier,
        formula: Formula,
        mut line: LineId,
        out: &mut Clauses,
    ) -> Result<(), Overflow> {
        self.derivation.parents.resize(out.count(), None);
        clausifier.distribute(formula, out)?;

        let skolem_terms = clausifier.distribution.skolem_terms.clone();
        let closed = clausifier.closure(formula)?;
        let count = skolem_terms.len();
        let stride = if count > MAX_SKOLEM_STEPS { count } else { 1 };
        for done in (0..=count).step_by(stride).filter(|_| count > 0) {
            let mut normal_form = NormalForm::new(clausifier, &skolem_terms[..done]);
            let formula = normal_form.of(closed);
            let inference = match done {
                0 => Inference::Consequence("negation_normal_form"),
                _ => Inference::Skolemisation(normal_form.replaced.split_off(done - stride)),
            };
            line = self.state(formula, inference, vec![line]);
        }

        self.derivation.parents.resize(out.count(), Some(line));
        Ok(())
    }

    fn state(&mut self, formula: Formula, inference: Inference, parents: Vec<LineId>) -> LineId {
        let lines = &mut self.derivation.lines;
        lines.push(Line { sentence: self.sentence, formula, inference, parents });
        LineId(lines.len() as u32 - 1)
    }

    fn formula_of(&self, line: LineId) -> Formula {
        self.derivation.lines[line.0 as usize].formula
    }
}

impl Clausifier {
    fn closure(&mut self, formula: Formula) -> Result<Formula, Overflow> {
        let mut variables = self.free_variables(formula)?;
        self.store.terms.put_types_first(&mut variables);
        Ok(self.formulas.forall_each(&variables, formula))
    }
}

/// Whether two formulas would be printed the same.
fn are_alike(formulas: &Formulas, one: Formula, other: Formula) -> bool {
    let alike = |one, other| deeper(|| are_alike(formulas, one, other));

    one.is_positive() == other.is_positive()
        && match (formulas.node(one), formulas.node(other)) {
            (Node::And(these), Node::And(those)) => {
                these.len() == those.len() && these.iter().zip(those).all(|(&a, &b)| alike(a, b))
            }
            (Node::Iff(a, b), Node::Iff(c, d)) => alike(a, c) && alike(b, d),
            (Node::Forall(x, a), Node::Forall(y, b)) => x == y && alike(a, b),
            (this, that) => this == that,
        }
}
