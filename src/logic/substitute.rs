//! Replacing variables by terms.

use smallvec::SmallVec;

use super::{Literal, TermId, Terms, VariableBits, VariableId, deeper};

impl Terms {
    /// `term` with each variable replaced by its `image`, taken from left to right.
    #[inline]
    pub fn substitute(
        &mut self,
        term: TermId,
        image: &mut impl FnMut(&mut Self, VariableId) -> TermId,
    ) -> TermId {
        self.substitute_among(VariableBits::ALL, term, image)
    }

    /// The same, where each variable outside `changing` is its own image, and need not be met.
    #[inline]
    pub fn substitute_among(
        &mut self,
        changing: VariableBits,
        term: TermId,
        image: &mut impl FnMut(&mut Self, VariableId) -> TermId,
    ) -> TermId {
        if let Some(variable) = term.as_variable() {
            image(self, variable)
        } else if term.is_ground() || !self.variable_bits(term).may_meet(changing) {
            term
        } else {
            deeper(|| self.substitute_arguments(changing, term, image))
        }
    }

    fn substitute_arguments(
        &mut self,
        changing: VariableBits,
        term: TermId,
        image: &mut impl FnMut(&mut Self, VariableId) -> TermId,
    ) -> TermId {
        let mut arguments = SmallVec::<[TermId; 8]>::new();
        let mut has_changed = false;
        for position in 0..self.arguments(term).len() {
            let old = self.arguments(term)[position];
            let new = self.substitute_among(changing, old, image);
            has_changed |= new != old;
            arguments.push(new);
        }
        if has_changed { self.apply(self.head(term), &arguments) } else { term }
    }
}

/// Numbers the variables of a clause from 0 by first occurrence, which makes clauses that differ
/// only in the names of their variables equal.
#[derive(Debug, Default)]
pub struct Renumbering {
    images: Vec<Option<VariableId>>,
    seen: Vec<VariableId>,
    /// Those of them that are their own image.
    unchanged: VariableBits,
}

impl Renumbering {
    /// Renumbers `literals` in place.
    pub fn apply(&mut self, terms: &mut Terms, literals: &mut [Literal]) {
        self.images.resize(terms.variable_count(), None);
        for literal in literals {
            let changing = !self.unchanged;
            let mut image = |terms: &mut Terms, variable| self.image(terms, variable);
            let atom = terms.substitute_among(changing, literal.atom(), &mut image);
            *literal = literal.with_atom(atom);
        }
        for variable in self.seen.drain(..) {
            self.images[variable.index()] = None;
        }
        self.unchanged = VariableBits::default();
    }

    #[inline]
    fn image(&mut self, terms: &mut Terms, variable: VariableId) -> TermId {
        match self.images[variable.index()] {
            Some(image) => image.term(),
            None => self.new_image(terms, variable),
        }
    }

    fn new_image(&mut self, terms: &mut Terms, variable: VariableId) -> TermId {
        let sort = terms.sort(variable);
        let sort = terms.substitute_sort(sort, &mut |terms, inner| self.image(terms, inner));

        let image = terms.variable(self.seen.len(), sort);
        self.images[variable.index()] = Some(image);
        self.seen.push(variable);
        if image == variable {
            self.unchanged = self.unchanged | VariableBits::of(variable);
        }
        image.term()
    }
}
