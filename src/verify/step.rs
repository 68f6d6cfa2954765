//! The resolvent of a step, built in full so that it can be shown.

use super::closure::Side;
use super::judge::Place;
use super::resolvent::{Bindings, apart, flattening};
use crate::logic::{ClauseForm, ClauseId, Literal, Notion};

/// The resolvent of a step as it is defined, with nothing simplified.
pub struct Resolvent {
    pub literals: Vec<Literal>,
    parents: [Vec<Literal>; 2],
}

impl Resolvent {
    /// Resolves the literal at `blocking` in `clause` with those at `resolved` in `partner`. Under
    /// plain blocking there is no resolvent unless they unify.
    pub fn new(
        form: &mut ClauseForm,
        (clause, blocking): (ClauseId, usize),
        (partner, resolved): (ClauseId, &[usize]),
        notion: Notion,
    ) -> Option<Self> {
        let terms = &mut form.store.terms;
        let parents = apart(terms, [clause, partner].map(|clause| form.clauses.get(clause)));
        let (mut bindings, mut flat) = (Bindings::default(), Vec::new());
        for (left, right) in resolved.iter().map(|&at| (parents[0][blocking], parents[1][at])) {
            match notion {
                Notion::Plain => bindings.unify(terms, left.atom(), right.atom()).then_some(())?,
                Notion::Equality => flat.extend(flattening(terms, left, right)),
            }
        }
        let parents = parents.map(|parent| bindings.apply(terms, &parent));
        let mut literals = parents[0].clone();
        literals.remove(blocking);
        let kept = (0..parents[1].len()).filter(|at| resolved.binary_search(at).is_err());
        literals.extend(kept.map(|at| parents[1][at]).chain(flat));
        Some(Self { literals, parents })
    }

    /// What became of a literal of a parent.
    pub fn image(&self, (side, position): Place) -> Literal {
        self.parents[usize::from(side == Side::Partner)][position]
    }
}
