//! The conjuncts at the top of the sentences. The passes work on these, so that a problem written
//! as one conjunction fares like a list of formulas.

use super::tracker::Tracker;
use crate::clausify::traverse::{Polarity, each_atom};
use crate::logic::{Body, Formula, Input, Node, SentenceId, TermId};

/// A conjunct of which nothing is left.
pub const GONE: Body = Body::Formula(Formula::TRUE);

/// A conjunct, by its place in the problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ConjunctId(pub u32);

/// A conjunct of a sentence. Its free variables are universal.
pub struct Conjunct {
    pub sentence: SentenceId,
    pub body: Body,
    pub state: State,
}

/// How pure predicates are replaced in a conjunct.
pub enum State {
    /// Not at all: it must stay as it is.
    Pinned,
    /// By walking all of it, which has been done this many times.
    Walked(u32),
    /// From the atoms up. Until that ends, the conjunct's body is out of date.
    Tracked(Box<Tracker>),
    /// There are none: all its atoms are under equivalences.
    Settled,
}

impl Conjunct {
    /// Its formula, if `ude` may change it.
    pub fn editable(&self) -> Option<Formula> {
        match (self.body, &self.state) {
            (Body::Formula(formula), State::Walked(_) | State::Settled) => Some(formula),
            _ => None,
        }
    }
}

/// The conjuncts of all sentences, in order.
pub fn split(input: &Input) -> Vec<Conjunct> {
    let mut conjuncts = Vec::with_capacity(input.sentences.len());
    let mut pending = Vec::new();

    for (sentence, read) in (0..).map(SentenceId).zip(&input.sentences) {
        pending.push(read.body);
        while let Some(body) = pending.pop() {
            let node = match body {
                Body::Formula(formula) if formula.is_positive() => input.formulas.node(formula),
                _ => Node::True,
            };
            match node {
                Node::And(parts) => pending.extend(parts.iter().rev().copied().map(Body::Formula)),
                Node::Forall(_, inner) => pending.push(Body::Formula(inner)),
                _ => conjuncts.push(Conjunct { sentence, body, state: State::Walked(0) }),
            }
        }
    }
    conjuncts
}

/// Calls `visit` on each atom of `body`, with its polarity.
pub fn each_atom_of(input: &Input, body: Body, mut visit: impl FnMut(TermId, Polarity)) {
    match body {
        Body::Formula(formula) => {
            each_atom(&input.formulas, formula, Polarity::Positive, &mut visit)
        }
        Body::Clause(clause) => {
            for literal in input.clauses.get(clause) {
                let polarity =
                    if literal.is_positive() { Polarity::Positive } else { Polarity::Negative };
                visit(literal.atom(), polarity);
            }
        }
    }
}
