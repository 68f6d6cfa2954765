//! Negating the conjectures: all as one conjunction, as the TPTP standard has it, or each alone.

use super::Refusal;
use super::traverse::{Polarity, Rewrite, each_atom, rewrite};
use crate::logic::{
    Body, Conjectures, Formula, Formulas, Input, Literal, SentenceId, TermId, Terms, VariableId,
};

/// Negates the conjectures in place, and lists them.
pub(super) fn negate(input: &mut Input, reading: Conjectures) -> Result<Vec<SentenceId>, Refusal> {
    match reading {
        Conjectures::All => negate_conjunction(input),
        Conjectures::Any => Ok(negate_each(input)),
    }
}

fn negate_each(input: &mut Input) -> Vec<SentenceId> {
    let mut ids = Vec::new();
    for (id, sentence) in (0..).map(SentenceId).zip(&mut input.sentences) {
        if let (true, Body::Formula(goal)) = (sentence.role.is_goal(), sentence.body) {
            sentence.body = Body::Formula(!goal);
            ids.push(id);
        }
    }
    ids
}

/// Makes the last conjecture the negation of all, and the others `$true`.
fn negate_conjunction(input: &mut Input) -> Result<Vec<SentenceId>, Refusal> {
    refuse_mixture(input)?;
    let (mut ids, mut goals) = (Vec::new(), Vec::new());
    let mut apart = Apart { terms: &mut input.store.terms, offset: 0, end: 0 };
    for (id, sentence) in (0..).map(SentenceId).zip(&mut input.sentences) {
        if let (true, Body::Formula(goal)) = (sentence.role.is_goal(), sentence.body) {
            apart.offset = apart.end;
            goals.push(rewrite(&mut input.formulas, goal, &mut apart));
            ids.push(id);
            sentence.body = Body::Formula(Formula::TRUE);
        }
    }
    if let Some(last) = ids.last() {
        input.sentences[last.0 as usize].body = Body::Formula(!input.formulas.and(goals));
    }
    Ok(ids)
}

/// Several conjectures end up in one clause, which cannot be both `cnf` and `tff`.
fn refuse_mixture(input: &Input) -> Result<(), Refusal> {
    let goals = input.sentences.iter().enumerate().filter(|(_, sentence)| sentence.role.is_goal());
    if !input.store.signature.is_sorted() || goals.clone().count() < 2 {
        return Ok(());
    }
    for (index, sentence) in goals {
        let mut atoms = Vec::new();
        if let Body::Formula(goal) = sentence.body {
            each_atom(&input.formulas, goal, Polarity::Positive, &mut |atom, _| {
                atoms.push(Literal::positive(atom))
            });
        }
        if input.store.needs_cnf(&atoms) {
            return Err(Refusal::MixedConjectures(
                String::from_utf8_lossy(input.names.get(index)).into(),
            ));
        }
    }
    Ok(())
}

/// Moves the variables of one conjecture past those of the conjectures before it.
struct Apart<'a> {
    terms: &'a mut Terms,
    offset: usize,
    end: usize,
}

fn shifted(terms: &mut Terms, variable: VariableId, offset: usize) -> VariableId {
    terms.renumbered(variable, |number| number + offset)
}

impl Rewrite for Apart<'_> {
    fn atom(&mut self, formulas: &mut Formulas, atom: TermId) -> Option<Formula> {
        let moved = self
            .terms
            .substitute(atom, &mut |terms, variable| shifted(terms, variable, self.offset).term());
        (moved != atom).then(|| formulas.literal(Literal::positive(moved)))
    }

    fn bound(&mut self, variable: VariableId) -> VariableId {
        let moved = shifted(self.terms, variable, self.offset);
        self.end = self.end.max(self.terms.number(moved) + 1);
        moved
    }
}
