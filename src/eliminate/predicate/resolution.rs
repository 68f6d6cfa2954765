//! Building binary resolvents, exactly as `docs/formats.md` defines them for the log.
//!
//! The literals of the first parent come first, then those of the second. A plain resolvent unifies
//! the two atoms. A flat one adds a disequation for each pair of arguments. Then each disequation
//! in turn, the added ones first, binds a variable if it can, which makes it trivial. Type
//! arguments are unified in either kind, since different types are never equal.

use smallvec::SmallVec;

use super::Obstacle;
use crate::eliminate::closure::{Side, Sided};
use crate::logic::{
    Literal, Notion, Renumbering, SymbolId, Term, TermId, Terms, deeper, drop_duplicates,
};

/// A clause and the literal of it that is resolved on.
#[derive(Clone, Copy)]
pub(super) struct Parent<'a> {
    pub literals: &'a [Literal],
    pub resolved: Literal,
}

impl Parent<'_> {
    fn rest(self) -> impl Iterator<Item = Literal> {
        self.literals.iter().copied().filter(move |&literal| literal != self.resolved)
    }
}

const SIDES: [Side; 2] = [Side::Left, Side::Right];

#[derive(Default)]
pub(super) struct Resolution {
    /// By variable slot: what it is bound to.
    bindings: Vec<Option<Sided>>,
    /// By variable slot: what it is called in the resolvent.
    new_names: Vec<Option<TermId>>,
    /// The slots that have either.
    touched: Vec<usize>,
    /// How many variables the resolvent has so far.
    variable_count: usize,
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
    ) -> Result<Option<Vec<Literal>>, Obstacle> {
        self.reset(terms, fuel);

        let first_arguments = Side::Left.of(parents[0].resolved.atom()).arguments(terms);
        let second_arguments = Side::Right.of(parents[1].resolved.atom()).arguments(terms);
        let mut flattening = SmallVec::<[[Sided; 2]; 4]>::new();
        for (left, right) in first_arguments.zip(second_arguments) {
            let notion = if terms.is_type(left.term()) { Notion::Plain } else { notion };
            match notion {
                Notion::Plain if !self.unify(terms, left, right)? => return Ok(None),
                Notion::Equality if !self.bind(terms, left, right)? => {
                    flattening.push([left, right])
                }
                _ => {}
            }
        }

        for (parent, side) in parents.into_iter().zip(SIDES) {
            for [left, right] in parent.rest().filter_map(|it| sides_of_disequation(terms, it)) {
                self.bind(terms, side.of(left), side.of(right))?;
            }
        }

        let mut resolvent =
            Vec::with_capacity(parents[0].literals.len() + parents[1].literals.len());
        for (parent, side) in parents.into_iter().zip(SIDES) {
            for literal in parent.rest() {
                resolvent.push(literal.with_atom(self.instance(terms, side.of(literal.atom()))?));
            }
        }
        for [left, right] in flattening {
            let sides = [self.instance(terms, left)?, self.instance(terms, right)?];
            resolvent.push(!Literal::positive(terms.apply(SymbolId::EQUALITY, &sides)));
        }

        self.simplify(terms, &mut resolvent);
        Ok(Some(resolvent))
    }

    /// What the last call has left of its fuel.
    pub fn fuel_left(&self) -> usize {
        self.fuel
    }

    fn reset(&mut self, terms: &Terms, fuel: usize) {
        for slot in self.touched.drain(..) {
            self.bindings[slot] = None;
            self.new_names[slot] = None;
        }
        self.bindings.resize(2 * terms.variable_count(), None);
        self.new_names.resize(2 * terms.variable_count(), None);
        self.variable_count = 0;
        self.fuel = fuel;
    }

    /// Drops each `t != t`, and each later copy of a literal.
    fn simplify(&mut self, terms: &mut Terms, resolvent: &mut Vec<Literal>) {
        let length = resolvent.len();
        resolvent.retain(|&it| {
            sides_of_disequation(terms, it).is_none_or(|[left, right]| left != right)
        });
        if resolvent.len() < length {
            self.renumbering.apply(terms, resolvent);
        }
        drop_duplicates(resolvent);
    }

    /// `term`, or what it is bound to.
    #[inline]
    fn visit(&mut self, mut term: Sided) -> Result<Sided, Obstacle> {
        loop {
            self.fuel = self.fuel.checked_sub(1).ok_or(Obstacle::TooLarge)?;
            match term.variable_slot().and_then(|slot| self.bindings[slot]) {
                Some(binding) => term = binding,
                None => return Ok(term),
            }
        }
    }

    /// Makes the terms equal by binding one that is a variable, if that can be done.
    fn bind(&mut self, terms: &Terms, left: Sided, right: Sided) -> Result<bool, Obstacle> {
        let left = self.visit(left)?;
        let right = self.visit(right)?;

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

    fn occurs(&mut self, terms: &Terms, variable: Sided, term: Sided) -> Result<bool, Obstacle> {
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

    fn unify(&mut self, terms: &Terms, left: Sided, right: Sided) -> Result<bool, Obstacle> {
        let left = self.visit(left)?;
        let right = self.visit(right)?;

        let has_leaf = left.term().is_leaf() || right.term().is_leaf();
        if has_leaf || left.term().is_ground() && right.term().is_ground() {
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
    fn instance(&mut self, terms: &mut Terms, term: Sided) -> Result<TermId, Obstacle> {
        let term = self.visit(term)?;
        if term.term().is_ground() {
            return Ok(term.term());
        }

        if let Some(slot) = term.variable_slot()
            && let Some(variable) = term.term().as_variable()
        {
            if let Some(name) = self.new_names[slot] {
                return Ok(name);
            }
            let mut sort = terms.sort(variable);
            if let Some(open) = sort.as_open_term() {
                let instance = self.instance(terms, term.side().of(open))?;
                sort = terms.type_as_sort(instance);
            }

            let name = terms.variable(self.variable_count, sort).term();
            self.variable_count += 1;
            self.touched.push(slot);
            return Ok(*self.new_names[slot].insert(name));
        }

        let mut arguments = SmallVec::<[TermId; 8]>::from_slice(terms.arguments(term.term()));
        for argument in &mut arguments {
            *argument = deeper(|| self.instance(terms, term.side().of(*argument)))?;
        }
        if arguments[..] == *terms.arguments(term.term()) {
            return Ok(term.term());
        }
        Ok(terms.apply(terms.head(term.term()), &arguments))
    }
}

#[inline]
fn sides_of_disequation(terms: &Terms, literal: Literal) -> Option<[TermId; 2]> {
    if literal.is_positive() {
        return None;
    }
    match terms.get(literal.atom()) {
        Term::Apply(SymbolId::EQUALITY, &[left, right]) => Some([left, right]),
        _ => None,
    }
}
