//! Building binary resolvents, exactly as `docs/formats.md` defines them for the log.
//!
//! The literals of the first parent come first, then those of the second. A plain resolvent unifies
//! the two atoms. A flat one adds a disequation for each pair of arguments. Then each disequation
//! in turn, the added ones first, binds a variable if it can, which makes it trivial.

use smallvec::SmallVec;

use crate::eliminate::closure::{Side, Sided};
use crate::logic::{
    Literal, Notion, Renumbering, SymbolId, Term, TermId, Terms, deeper, drop_duplicates,
};

/// The work has passed what a resolvent of acceptable size could need.
pub(super) struct TooLarge;

/// A clause and the literal that is resolved on.
pub(super) type Parent<'a> = (&'a [Literal], Literal);

#[derive(Default)]
pub(super) struct Resolution {
    /// By variable slot: what it is bound to, and what it is called in the resolvent.
    bindings: Vec<Option<Sided>>,
    images: Vec<Option<TermId>>,
    touched: Vec<usize>,
    variables: usize,
    /// Substitutions can grow exponentially, so every visit to a term uses fuel.
    fuel: usize,
    renumbering: Renumbering,
}

impl Resolution {
    /// The resolvent of two parents, if it has one, within `fuel` visits to terms.
    pub fn resolve(
        &mut self,
        terms: &mut Terms,
        parents: [Parent; 2],
        notion: Notion,
        fuel: usize,
    ) -> Result<Option<Vec<Literal>>, TooLarge> {
        for slot in self.touched.drain(..) {
            (self.bindings[slot], self.images[slot]) = (None, None);
        }
        self.bindings.resize(2 * terms.variable_count(), None);
        self.images.resize(2 * terms.variable_count(), None);
        (self.fuel, self.variables) = (fuel, 0);

        let (left, right) =
            (Side::Left.of(parents[0].1.atom()), Side::Right.of(parents[1].1.atom()));
        let mut unsolved = SmallVec::<[_; 4]>::new();
        for (left, right) in left.arguments(terms).zip(right.arguments(terms)) {
            match notion {
                Notion::Plain if !self.unify(terms, left, right)? => return Ok(None),
                Notion::Equality if !self.bind(terms, left, right)? => unsolved.push([left, right]),
                _ => {}
            }
        }
        let rest = parents.into_iter().zip([Side::Left, Side::Right]).flat_map(
            |((literals, resolved), side)| {
                literals
                    .iter()
                    .filter(move |&&literal| literal != resolved)
                    .map(move |&literal| (literal, side))
            },
        );
        for (literal, side) in rest.clone().filter(|(literal, _)| !literal.is_positive()) {
            if let Term::Apply(SymbolId::EQUALITY, &[left, right]) = terms.get(literal.atom()) {
                self.bind(terms, side.of(left), side.of(right))?;
            }
        }

        let mut resolvent = Vec::with_capacity(parents[0].0.len() + parents[1].0.len());
        for (literal, side) in rest {
            resolvent.push(literal.with_atom(self.instance(terms, side.of(literal.atom()))?));
        }
        for [left, right] in unsolved {
            let sides = [self.instance(terms, left)?, self.instance(terms, right)?];
            resolvent.push(!Literal::positive(terms.apply(SymbolId::EQUALITY, &sides)));
        }
        let length = resolvent.len();
        resolvent.retain(|literal| {
            literal.is_positive() || !matches!(terms.get(literal.atom()), Term::Apply(SymbolId::EQUALITY, [s, t]) if s == t)
        });
        if resolvent.len() < length {
            self.renumbering.apply(terms, &mut resolvent);
        }
        drop_duplicates(&mut resolvent);
        Ok(Some(resolvent))
    }

    /// `term`, or what it is bound to.
    #[inline]
    fn visit(&mut self, mut term: Sided) -> Result<Sided, TooLarge> {
        loop {
            self.fuel = self.fuel.checked_sub(1).ok_or(TooLarge)?;
            match term.variable_slot().and_then(|slot| self.bindings[slot]) {
                Some(binding) => term = binding,
                None => return Ok(term),
            }
        }
    }

    /// Makes the terms equal by binding one that is a variable, if that can be done.
    fn bind(&mut self, terms: &Terms, left: Sided, right: Sided) -> Result<bool, TooLarge> {
        let (left, right) = (self.visit(left)?, self.visit(right)?);
        for (variable, value) in [(left, right), (right, left)] {
            if let Some(slot) = variable.variable_slot()
                && !self.occurs(terms, variable, value)?
            {
                self.bindings[slot] = Some(value);
                self.touched.push(slot);
                return Ok(true);
            }
        }
        Ok(left == right)
    }

    fn occurs(&mut self, terms: &Terms, variable: Sided, term: Sided) -> Result<bool, TooLarge> {
        let term = self.visit(term)?;
        if !term.term().is_ground() {
            for argument in term.arguments(terms) {
                if deeper(|| self.occurs(terms, variable, argument))? {
                    return Ok(true);
                }
            }
        }
        Ok(term == variable)
    }

    fn unify(&mut self, terms: &Terms, left: Sided, right: Sided) -> Result<bool, TooLarge> {
        let (left, right) = (self.visit(left)?, self.visit(right)?);
        if left.term().is_leaf()
            || right.term().is_leaf()
            || left.term().is_ground() && right.term().is_ground()
        {
            return self.bind(terms, left, right);
        }
        if terms.head(left.term()) != terms.head(right.term()) {
            return Ok(false);
        }
        for (left, right) in left.arguments(terms).zip(right.arguments(terms)) {
            if !deeper(|| self.unify(terms, left, right))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// `term` under the bindings, with its variables numbered as they come.
    fn instance(&mut self, terms: &mut Terms, term: Sided) -> Result<TermId, TooLarge> {
        let term = self.visit(term)?;
        if term.term().is_ground() {
            return Ok(term.term());
        }
        if let (Some(slot), Some(variable)) = (term.variable_slot(), term.term().as_variable()) {
            return Ok(*self.images[slot].get_or_insert_with(|| {
                self.touched.push(slot);
                self.variables += 1;
                terms.variable(self.variables - 1, terms.sort(variable)).term()
            }));
        }
        let mut arguments = SmallVec::<[TermId; 8]>::from_slice(terms.arguments(term.term()));
        for argument in &mut arguments {
            *argument = deeper(|| self.instance(terms, term.side().of(*argument)))?;
        }
        Ok(terms.apply(terms.head(term.term()), &arguments))
    }
}
