//! The paper's stand-in for congruence closure (section 6.1).
//!
//! The terms of the pairs are grouped, and any other term is rewritten once, from the top, to the
//! groups of its subterms. The result is not looked up again, so this is part of congruence.

use super::table::{Multimap, Shapes};
use super::{Class, Closure, Sided};
use crate::logic::{Terms, deeper};

/// Rewriting in a single pass.
#[derive(Default)]
pub struct Rewriting {
    /// A union-find forest over the terms of the pairs. A root is its own parent.
    parents: Multimap,
    shapes: Shapes,
    stack: Vec<u32>,
}

impl Rewriting {
    /// The root of the group of `term`, if that is a term of some pair.
    fn root(&mut self, term: Sided) -> Option<u32> {
        let mut node = term.0;
        let mut parent = self.parents.get(node)?;
        while parent != node {
            let grandparent = self.parents.get(parent)?;
            self.parents.set(node, grandparent);
            (node, parent) = (parent, grandparent);
        }
        Some(node)
    }
}

impl Closure for Rewriting {
    fn reset(&mut self, _: &Terms) {
        self.parents.clear();
        self.shapes.clear();
    }

    fn merge(&mut self, _: &Terms, left: Sided, right: Sided) {
        let left = self.root(left).unwrap_or(left.0);
        let right = self.root(right).unwrap_or(right.0);
        self.parents.set(right, right);
        self.parents.set(left, right);
    }

    fn close(&mut self, _: &Terms) -> bool {
        true
    }

    fn work(&self) -> usize {
        self.parents.count() + self.shapes.count()
    }

    fn class(&mut self, terms: &Terms, term: Sided) -> Class {
        // No symbol has this number, so a group's shape is unlike that of any compound term.
        const GROUP: u32 = u32::MAX;
        if let Some(root) = self.root(term).or(term.term().is_leaf().then_some(term.0)) {
            return Class(self.shapes.number(&[GROUP, root]));
        }

        let start = self.stack.len();
        self.stack.push(terms.head(term.term()).index() as u32);
        for argument in term.arguments(terms) {
            let class = deeper(|| self.class(terms, argument));
            self.stack.push(class.0);
        }

        let class = Class(self.shapes.number(&self.stack[start..]));
        self.stack.truncate(start);
        class
    }
}
