//! Unification closure: two terms are equivalent when a most general unifier of the pairs makes
//! them equal.
//!
//! This is Huet's union-find over the term graph, with the occurs check left to the end. The
//! unifier, which can be exponentially large, is never built: a term's class is a number for its
//! instance under the unifier, computed from the numbers of its arguments.

use smallvec::SmallVec;

use super::table::{Multimap, Shapes, hash};
use super::{Class, Closure, Sided};
use crate::logic::{SymbolId, TermId, Terms, deeper};

/// The class of a term whose class is being computed. Meeting it fails the occurs check.
const CYCLE: Class = Class(u32::MAX);

/// The class of an instance that is a variable, or a ground term of the arena, is that term's bits,
/// of which bit 1 or bit 2 is set. Any other class is the number of a shape, shifted past those.
const SHAPE_SHIFT: u32 = 3;

/// How many arguments go into a sketch.
const SKETCHED_ARGUMENTS: usize = 4;

/// A unification closure.
///
/// Invariants, unless it has `failed`:
/// - The root of a tree is its most specific member: ground if any member is, and a variable only
///   if all are. So a ground term has no parent.
/// - The members of a tree that are not variables have one symbol, and their corresponding
///   arguments are in one tree or `pending`.
#[derive(Default)]
pub struct Unification {
    /// By variable slot: its parent.
    bindings: Vec<Option<Sided>>,
    /// The slots that have one.
    bound: Vec<usize>,
    /// For a compound term with variables: its parent.
    links: Multimap,
    pending: Vec<[Sided; 2]>,
    /// Whether two different symbols have met, or the occurs check has failed.
    failed: bool,
    /// The compound terms with variables that a variable was bound to. Every cycle has one.
    cycle_suspects: Vec<Sided>,

    /// By compound root with variables: its class, once that has been asked for.
    classes: Multimap,
    shapes: Shapes,
    /// The shapes that are being computed: each a symbol, and then the classes of its arguments.
    stack: Vec<u32>,
}

impl Unification {
    /// Whether the pairs are known to have no unifier.
    pub(in crate::eliminate) fn has_failed(&self) -> bool {
        self.failed
    }

    #[inline]
    fn parent(&self, term: Sided) -> Option<Sided> {
        match term.variable_slot() {
            Some(slot) => self.bindings[slot],
            None if term.term().is_ground() => None,
            None => self.links.get(term.0).map(Sided),
        }
    }

    #[inline]
    fn set_parent(&mut self, term: Sided, parent: Sided) {
        debug_assert!(!term.term().is_ground());
        debug_assert!(term.variable_slot().is_some() || parent.variable_slot().is_none());
        match term.variable_slot() {
            Some(slot) => self.bindings[slot] = Some(parent),
            None => self.links.set(term.0, parent.0),
        }
    }

    /// The root of the tree of `term`, which has the top of its instance. The path to it is halved.
    #[inline]
    pub(in crate::eliminate) fn root(&mut self, mut term: Sided) -> Sided {
        while let Some(parent) = self.parent(term) {
            let Some(grandparent) = self.parent(parent) else { return parent };
            self.set_parent(term, grandparent);
            term = grandparent;
        }
        term
    }

    #[inline]
    fn unite(&mut self, terms: &Terms, left: Sided, right: Sided) {
        let mut general = self.root(left);
        let mut specific = self.root(right);
        if general == specific {
            return;
        }
        let is_variable = |term: Sided| term.variable_slot().is_some();
        if !is_variable(general) && (is_variable(specific) || general.term().is_ground()) {
            std::mem::swap(&mut general, &mut specific);
        }

        if let Some(slot) = general.variable_slot() {
            self.bound.push(slot);
            if !specific.term().is_ground() && !specific.term().is_leaf() {
                self.cycle_suspects.push(specific);
            }
        } else if general.term().is_ground()
            || terms.head(general.term()) != terms.head(specific.term())
        {
            // Terms are shared, so two ground terms with different handles differ.
            self.failed = true;
            return;
        } else {
            let arguments = general.arguments(terms).zip(specific.arguments(terms));
            self.pending.extend(arguments.map(<[Sided; 2]>::from));
        }
        self.set_parent(general, specific);
    }

    fn passes_occurs_check(&mut self, terms: &Terms) -> bool {
        (0..self.cycle_suspects.len())
            .all(|place| self.class_or_cycle(terms, self.cycle_suspects[place]) != CYCLE)
    }

    #[inline]
    fn class_or_cycle(&mut self, terms: &Terms, term: Sided) -> Class {
        let root = self.root(term);
        if root.term().is_ground() || root.term().is_leaf() {
            return Class(root.0);
        }
        match self.classes.get(root.0) {
            Some(class) => Class(class),
            None => deeper(|| self.compute_class(terms, root)),
        }
    }

    fn compute_class(&mut self, terms: &Terms, root: Sided) -> Class {
        self.classes.set(root.0, CYCLE.0);

        let symbol = terms.head(root.term());
        let start = self.stack.len();
        self.stack.push(symbol.index() as u32);
        for argument in root.arguments(terms) {
            match self.class_or_cycle(terms, argument) {
                CYCLE => return CYCLE,
                class => self.stack.push(class.0),
            }
        }

        let shape = &self.stack[start..];
        let class = match ground_term(terms, symbol, &shape[1..]) {
            Some(term) => Class(term.bits()),
            None => Class(self.shapes.number(shape) << SHAPE_SHIFT),
        };
        self.stack.truncate(start);
        self.classes.set(root.0, class.0);
        class
    }
}

/// The ground term of the arena with `symbol` and arguments of `classes`, if it has one. An instance
/// that is such a term must get that term's class.
#[inline]
fn ground_term(terms: &Terms, symbol: SymbolId, classes: &[u32]) -> Option<TermId> {
    let arguments = classes.iter().map(|&class| TermId::from_bits(class));
    if !arguments.clone().all(TermId::is_ground) {
        return None;
    }
    terms.find(symbol, &arguments.collect::<SmallVec<[_; 8]>>())
}

impl Closure for Unification {
    #[inline]
    fn reset(&mut self, terms: &Terms) {
        for slot in self.bound.drain(..) {
            self.bindings[slot] = None;
        }
        self.bindings.resize(2 * terms.variable_count(), None);
        self.links.clear();
        self.cycle_suspects.clear();
        self.pending.clear();
        self.failed = false;
    }

    #[inline]
    fn merge(&mut self, terms: &Terms, left: Sided, right: Sided) {
        if !self.failed {
            self.unite(terms, left, right);
        }
    }

    fn close(&mut self, terms: &Terms) -> bool {
        while !self.failed
            && let Some([left, right]) = self.pending.pop()
        {
            self.unite(terms, left, right);
        }

        self.classes.clear();
        self.shapes.clear();
        self.stack.clear();
        self.failed = self.failed || !self.passes_occurs_check(terms);
        !self.failed
    }

    #[inline]
    fn class(&mut self, terms: &Terms, term: Sided) -> Class {
        debug_assert!(!self.failed && self.pending.is_empty(), "the closure is not closed");
        let class = self.class_or_cycle(terms, term);
        debug_assert!(class != CYCLE, "the occurs check missed a cycle");
        class
    }

    fn work(&self) -> usize {
        self.bound.len() + self.links.count() + self.classes.count()
    }

    /// The top symbols of the first few arguments.
    #[inline]
    fn sketch(&mut self, terms: &Terms, atom: Sided) -> u32 {
        hash(atom.arguments(terms).take(SKETCHED_ARGUMENTS).map(|argument| {
            let root = self.root(argument);
            match root.variable_slot() {
                Some(_) => !root.0,
                None => terms.head(root.term()).index() as u32,
            }
        }))
    }
}
