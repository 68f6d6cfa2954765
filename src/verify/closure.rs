//! The two closures, over the terms of two clauses whose variables are kept apart.
//!
//! The *congruence closure* of some pairs is the least equivalence that has them, and has
//! `f(s1,...,sn) ≅ f(t1,...,tn)` whenever each `si ≅ ti`. The *unification closure* also goes the
//! other way, and fails on two different symbols or a cycle. In it, `s ≅ t` says that a most general
//! unifier makes `s` and `t` one term. That unifier can be exponential, and is never built.

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use crate::logic::{SymbolId, TermId, Terms, deeper};

/// Which of the two clauses a term is from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    Candidate,
    Partner,
}

/// A term or an atom. Its arguments have lower numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(u32);

impl Node {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    NotYet,
    Open,
    Done,
}

#[derive(Default)]
pub struct Closure {
    known: FxHashMap<(Side, TermId), Node>,
    /// By node: its symbol, which a variable lacks, and its part of `arguments`.
    nodes: Vec<(Option<SymbolId>, Range<usize>)>,
    arguments: Vec<Node>,
    /// Union-find. A root is a variable only if its whole class is.
    parents: Vec<Node>,
    pending: Vec<(Node, Node)>,
    visits: Vec<Visit>,
    argument_classes: Vec<Node>,
    signatures: HashTable<(u64, Node)>,
}

impl Closure {
    /// Forgets every term.
    pub fn clear(&mut self) {
        // Clearing a table costs its capacity, which one huge clause must not fix for good.
        if self.known.capacity() > 1024 + 16 * self.nodes.len() {
            *self = Self::default();
        }
        self.known.clear();
        self.nodes.clear();
        self.arguments.clear();
    }

    /// The node of `term`, which is made if it is new. The sides share their ground terms.
    pub fn add(&mut self, terms: &Terms, side: Side, term: TermId) -> Node {
        let key = (if term.is_ground() { Side::Candidate } else { side }, term);
        if let Some(&node) = self.known.get(&key) {
            return node;
        }
        let mut arguments = SmallVec::<[Node; 8]>::new();
        if !term.is_leaf() {
            deeper(|| {
                arguments.extend(terms.arguments(term).iter().map(|&t| self.add(terms, side, t)))
            });
        }
        let (node, start) = (Node(self.nodes.len() as u32), self.arguments.len());
        self.arguments.extend_from_slice(&arguments);
        let symbol = term.as_variable().is_none().then(|| terms.head(term));
        self.nodes.push((symbol, start..self.arguments.len()));
        self.known.insert(key, node);
        node
    }

    /// Puts each node in a class of its own, and tells how many there are.
    pub fn separate(&mut self) -> usize {
        self.parents.clear();
        self.parents.extend((0..self.nodes.len() as u32).map(Node));
        self.pending.clear();
        self.nodes.len()
    }

    pub fn class(&mut self, mut node: Node) -> Node {
        while self.parents[node.index()] != node {
            self.parents[node.index()] = self.parents[self.parents[node.index()].index()];
            node = self.parents[node.index()];
        }
        node
    }

    /// The two sides of an equation.
    pub fn sides(&self, equation: Node) -> (Node, Node) {
        let start = self.nodes[equation.index()].1.start;
        (self.arguments[start], self.arguments[start + 1])
    }

    /// Adds a pair to be closed.
    pub fn assume(&mut self, pair: (Node, Node)) {
        self.pending.push(pair);
    }

    /// Adds the pairs of the arguments of two nodes that have one symbol.
    pub fn assume_arguments(&mut self, left: Node, right: Node) {
        let of = |node: Node| self.arguments[self.nodes[node.index()].1.clone()].iter().copied();
        self.pending.extend(of(left).zip(of(right)));
    }

    /// Joins the classes of two nodes, and returns their former roots if they were apart.
    fn join(&mut self, left: Node, right: Node) -> Option<(Node, Node)> {
        let mut roots = [self.class(left), self.class(right)];
        roots.sort_by_key(|&root| (self.nodes[root.index()].0.is_none(), root));
        self.parents[roots[1].index()] = roots[0];
        (roots[0] != roots[1]).then_some(roots.into())
    }

    /// Makes the classes the unification closure of the pairs, or tells that they do not unify.
    pub fn unify(&mut self) -> bool {
        while let Some((left, right)) = self.pending.pop() {
            let Some((left, right)) = self.join(left, right) else { continue };
            match (self.nodes[left.index()].0, self.nodes[right.index()].0) {
                (Some(f), Some(g)) if f != g => return false,
                (Some(_), Some(_)) => self.assume_arguments(left, right),
                _ => {}
            }
        }
        self.visits.clear();
        self.visits.resize(self.nodes.len(), Visit::NotYet);
        let finite = (0..self.nodes.len() as u32).all(|node| self.is_finite(Node(node)));
        if finite {
            self.close();
        }
        finite
    }

    /// The occurs check: whether no way down from `node` meets a class twice.
    fn is_finite(&mut self, node: Node) -> bool {
        let root = self.class(node).index();
        let mut span = self.nodes[root].1.clone();
        if span.is_empty() || self.visits[root] != Visit::NotYet {
            return self.visits[root] != Visit::Open;
        }
        self.visits[root] = Visit::Open;
        let finite = deeper(|| span.all(|at| self.is_finite(self.arguments[at])));
        self.visits[root] = Visit::Done;
        finite
    }

    /// Makes the classes the congruence closure of the pairs.
    pub fn close(&mut self) {
        while let Some((left, right)) = self.pending.pop() {
            self.join(left, right);
        }
        while self.join_congruent() {}
    }

    /// One sweep from the leaves up, which tells whether it joined any classes.
    fn join_congruent(&mut self) -> bool {
        let mut joined = false;
        self.signatures.clear();
        self.argument_classes.clear();
        for node in (0..self.nodes.len() as u32).map(Node) {
            let span = self.nodes[node.index()].1.clone();
            if span.is_empty() {
                continue;
            }
            for at in span {
                let class = self.class(self.arguments[at]);
                self.argument_classes.push(class);
            }
            let signature = |node: Node| {
                let (symbol, span) = &self.nodes[node.index()];
                (*symbol, &self.argument_classes[span.clone()])
            };
            let hash = FxBuildHasher.hash_one(signature(node));
            match self.signatures.find(hash, |&(_, other)| signature(other) == signature(node)) {
                Some(&(_, other)) => joined |= self.join(other, node).is_some(),
                None => _ = self.signatures.insert_unique(hash, (hash, node), |entry| entry.0),
            }
        }
        joined
    }
}
