//! Unification closure: two terms are equivalent when a most general unifier of the pairs makes
//! them equal.
//!
//! This is Huet's union-find over the term graph, with the occurs check left to the end. The
//! unifier, which can be exponentially large, is never built.

use smallvec::SmallVec;

use super::table::{Shapes, Table, hash};
use super::{Closure, Sided};
use crate::logic::{TermId, Terms, deeper};

/// The class of a term whose class is being computed. Meeting it fails the occurs check.
const OPEN: u32 = u32::MAX;

/// Marks a class as the number of a shape. Any other class is the bits of a variable or of a
/// ground term of the arena, in which bit 1 or bit 2 is set.
const SHAPE_SHIFT: u32 = 3;

/// A unification closure.
#[derive(Default)]
pub struct Unification {
    /// By variable slot: the term that it was merged into.
    bindings: Vec<Option<Sided>>,
    bound: Vec<usize>,
    /// For a compound term with variables: the term that it was merged into.
    links: Table,
    /// The compound terms with variables that a variable was bound to. Every cycle has one.
    suspects: Vec<Sided>,
    pending: Vec<(Sided, Sided)>,
    clashed: bool,
    classes: Table,
    shapes: Shapes,
    stack: Vec<u32>,
}

impl Unification {
    #[inline]
    fn parent(&self, term: Sided) -> Option<Sided> {
        match term.variable_slot() {
            Some(slot) => self.bindings[slot],
            None if term.term().is_ground() => None,
            None => self.links.get(term.0).map(Sided),
        }
    }

    #[inline]
    fn link(&mut self, term: Sided, parent: Sided) {
        match term.variable_slot() {
            Some(slot) => self.bindings[slot] = Some(parent),
            None => self.links.set(term.0, parent.0),
        }
    }

    /// The root of the class of `term`: ground if any member is, and a variable only if all are.
    #[inline]
    fn find(&mut self, mut term: Sided) -> Sided {
        while let Some(parent) = self.parent(term) {
            let Some(grandparent) = self.parent(parent) else { return parent };
            self.link(term, grandparent);
            term = grandparent;
        }
        term
    }

    #[inline]
    fn unite(&mut self, terms: &Terms, left: Sided, right: Sided) {
        let (mut lower, mut upper) = (self.find(left), self.find(right));
        if lower == upper {
            return;
        }
        if lower.variable_slot().is_none()
            && (upper.variable_slot().is_some() || lower.term().is_ground())
        {
            (lower, upper) = (upper, lower);
        }
        if let Some(slot) = lower.variable_slot() {
            self.bound.push(slot);
            if !upper.term().is_ground() && !upper.term().is_leaf() {
                self.suspects.push(upper);
            }
        } else if lower.term().is_ground() || terms.head(lower.term()) != terms.head(upper.term()) {
            self.clashed = true;
            return;
        } else {
            self.pending.extend(lower.arguments(terms).zip(upper.arguments(terms)));
        }
        self.link(lower, upper);
    }

    /// The class of `term`, or `OPEN` if it reaches a cycle.
    #[inline]
    fn instance(&mut self, terms: &Terms, term: Sided) -> u32 {
        let root = self.find(term);
        if root.term().is_ground() || root.term().is_leaf() {
            return root.0;
        }
        self.classes.get(root.0).unwrap_or_else(|| deeper(|| self.compound_instance(terms, root)))
    }

    fn compound_instance(&mut self, terms: &Terms, root: Sided) -> u32 {
        self.classes.set(root.0, OPEN);
        let (symbol, start) = (terms.head(root.term()), self.stack.len());
        self.stack.push(symbol.index() as u32);
        for argument in root.arguments(terms) {
            match self.instance(terms, argument) {
                OPEN => return OPEN,
                class => self.stack.push(class),
            }
        }
        // A ground instance that the arena has must get the class of that term.
        let arguments = self.stack[start + 1..].iter().map(|&class| TermId::from_bits(class));
        let known = (arguments.clone().all(TermId::is_ground))
            .then(|| terms.find(symbol, &arguments.collect::<SmallVec<[_; 8]>>()))
            .flatten();
        let class = known
            .map_or_else(|| self.shapes.number(&self.stack[start..]) << SHAPE_SHIFT, TermId::bits);
        self.stack.truncate(start);
        self.classes.set(root.0, class);
        class
    }
}

impl Closure for Unification {
    #[inline]
    fn reset(&mut self, terms: &Terms) {
        self.bound.drain(..).for_each(|slot| self.bindings[slot] = None);
        self.bindings.resize(2 * terms.variable_count(), None);
        self.links.clear();
        self.suspects.clear();
        self.pending.clear();
        self.clashed = false;
    }

    #[inline]
    fn merge(&mut self, terms: &Terms, left: Sided, right: Sided) {
        if !self.clashed {
            self.unite(terms, left, right);
        }
    }

    fn close(&mut self, terms: &Terms) -> bool {
        while !self.clashed
            && let Some((left, right)) = self.pending.pop()
        {
            self.unite(terms, left, right);
        }
        self.classes.clear();
        self.shapes.clear();
        self.stack.clear();
        !self.clashed
            && (0..self.suspects.len()).all(|at| self.instance(terms, self.suspects[at]) != OPEN)
    }

    #[inline]
    fn class(&mut self, terms: &Terms, term: Sided) -> u32 {
        self.instance(terms, term)
    }

    /// The top symbols of the first few arguments.
    #[inline]
    fn sketch(&mut self, terms: &Terms, atom: Sided) -> u32 {
        hash(atom.arguments(terms).take(4).map(|argument| {
            let root = self.find(argument);
            if root.variable_slot().is_some() {
                !root.0
            } else {
                terms.head(root.term()).index() as u32
            }
        }))
    }
}
