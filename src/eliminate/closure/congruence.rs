//! Congruence closure, with variables as constants.
//!
//! It is complete, and cheap because it is lazy. Only the terms of the pairs enter the graph before
//! it is closed. Any other term enters when its class is asked for, and a term that enters a closed
//! graph either joins one class or starts its own, so nothing is closed again.

use super::table::{Table, hash};
use super::{Closure, Sided};
use crate::logic::{Terms, deeper};

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Node {
    parent: u32,
    /// At a root: the first of the uses of the class, and how many there are.
    first_use: u32,
    uses: u32,
    /// Its symbol and then its argument nodes are `words[start..end]`. A leaf has none.
    start: u32,
    end: u32,
}

/// A node that has some class as an argument, in a linked list.
#[derive(Clone, Copy)]
struct Use {
    user: u32,
    next: u32,
}

/// A congruence closure.
#[derive(Default)]
pub struct Congruence {
    nodes: Vec<Node>,
    words: Vec<u32>,
    uses: Vec<Use>,
    node_of: Table,
    /// Nodes by their symbol and the roots of their arguments. Stale entries just fail to match.
    signatures: Table,
    pending: Vec<(u32, u32)>,
    stack: Vec<u32>,
}

/// Union by size keeps paths short enough to need no compression.
#[inline]
fn root(nodes: &[Node], mut node: u32) -> u32 {
    while nodes[node as usize].parent != node {
        node = nodes[node as usize].parent;
    }
    node
}

impl Congruence {
    #[inline]
    fn node(&mut self, terms: &Terms, term: Sided) -> u32 {
        if let Some(node) = self.node_of.get(term.0) {
            return node;
        }
        let node = if term.term().is_leaf() {
            self.push_node(self.words.len())
        } else {
            deeper(|| self.compound(terms, term))
        };
        self.node_of.set(term.0, node);
        node
    }

    #[inline]
    fn push_node(&mut self, start: usize) -> u32 {
        let node = self.nodes.len() as u32;
        self.nodes.push(Node {
            parent: node,
            first_use: NONE,
            uses: 1,
            start: start as u32,
            end: self.words.len() as u32,
        });
        node
    }

    fn compound(&mut self, terms: &Terms, term: Sided) -> u32 {
        let base = self.stack.len();
        for argument in term.arguments(terms) {
            let argument = self.node(terms, argument);
            self.stack.push(argument);
        }
        let start = self.words.len();
        self.words.push(terms.head(term.term()).index() as u32);
        self.words.extend(self.stack.drain(base..));
        let node = self.push_node(start);
        let congruent = self.congruent(node);
        if congruent != node {
            self.nodes.pop();
            self.words.truncate(start);
            return congruent;
        }
        for at in start + 1..self.words.len() {
            let class = root(&self.nodes, self.words[at]) as usize;
            self.uses.push(Use { user: node, next: self.nodes[class].first_use });
            self.nodes[class].first_use = self.uses.len() as u32 - 1;
            self.nodes[class].uses += 1;
        }
        node
    }

    /// A node with the signature of `node`, which is entered under it if there is none.
    #[inline]
    fn congruent(&mut self, node: u32) -> u32 {
        let (nodes, words) = (&self.nodes, &self.words);
        let signature = |node: u32| {
            let Node { start, end, .. } = nodes[node as usize];
            let arguments = words[start as usize + 1..end as usize]
                .iter()
                .map(|&argument| root(nodes, argument));
            std::iter::once(words[start as usize]).chain(arguments)
        };
        self.signatures.find_or_add(
            hash(signature(node)),
            |other| signature(other).eq(signature(node)),
            node,
        )
    }

    fn unite(&mut self, left: u32, right: u32) {
        let (mut small, mut large) =
            (root(&self.nodes, left) as usize, root(&self.nodes, right) as usize);
        if small == large {
            return;
        }
        if self.nodes[small].uses > self.nodes[large].uses {
            (small, large) = (large, small);
        }
        self.nodes[small].parent = large as u32;
        self.nodes[large].uses += self.nodes[small].uses;
        let mut current = self.nodes[small].first_use;
        while current != NONE {
            let Use { user, next } = self.uses[current as usize];
            let congruent = self.congruent(user);
            if congruent != user {
                self.pending.push((user, congruent));
            }
            self.uses[current as usize].next =
                std::mem::replace(&mut self.nodes[large].first_use, current);
            current = next;
        }
    }
}

impl Closure for Congruence {
    #[inline]
    fn reset(&mut self, _: &Terms) {
        self.nodes.clear();
        self.words.clear();
        self.uses.clear();
        self.node_of.clear();
        self.signatures.clear();
        self.pending.clear();
    }

    #[inline]
    fn merge(&mut self, terms: &Terms, left: Sided, right: Sided) {
        let (left, right) = (self.node(terms, left), self.node(terms, right));
        self.unite(left, right);
    }

    #[inline]
    fn close(&mut self, _: &Terms) -> bool {
        while let Some((left, right)) = self.pending.pop() {
            self.unite(left, right);
        }
        true
    }

    #[inline]
    fn class(&mut self, terms: &Terms, term: Sided) -> u32 {
        let node = self.node(terms, term);
        root(&self.nodes, node)
    }
}
