//! Congruence closure, with variables as constants: the least equivalence that has the pairs, and
//! in which `f(s1,...,sn)` ≅ `f(t1,...,tn)` whenever each `si` ≅ `ti`.
//!
//! The paper found a complete closure too slow. This one is cheap because it is lazy. Only the
//! terms of the pairs enter the graph before it is closed. Any other term enters when its class is
//! asked for, and a term that enters a closed graph either joins one class or starts its own, so
//! nothing is closed again.

use std::ops::{Index, IndexMut};

use super::table::{Multimap, hash};
use super::{Class, Closure, Sided};
use crate::logic::{SymbolId, Terms, deeper};

/// Graphs up to this size have their invariant checked in debug builds, which takes quadratic time.
const MAX_CHECKED_NODES: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct NodeId(u32);

#[derive(Clone, Copy, PartialEq, Eq)]
struct UseId(u32);

impl UseId {
    const END: Self = Self(u32::MAX);
}

#[derive(Clone, Copy)]
struct Node {
    /// Towards the root of its class. A root is its own parent.
    parent: NodeId,
    /// At a root: the list of the class's uses.
    first_use: UseId,
    /// At a root: the class's nodes and uses, counted together.
    weight: u32,
    /// For a compound term: its symbol, and where its arguments are in [`Graph::arguments`].
    symbol: SymbolId,
    start: u32,
    end: u32,
}

/// A node that has a member of some class as an argument.
#[derive(Clone, Copy)]
struct Use {
    user: NodeId,
    next: UseId,
}

/// The terms that have entered, as a union-find forest.
#[derive(Default)]
struct Graph {
    nodes: Vec<Node>,
    arguments: Vec<NodeId>,
}

impl Index<NodeId> for Graph {
    type Output = Node;

    #[inline]
    fn index(&self, node: NodeId) -> &Node {
        &self.nodes[node.0 as usize]
    }
}

impl IndexMut<NodeId> for Graph {
    #[inline]
    fn index_mut(&mut self, node: NodeId) -> &mut Node {
        &mut self.nodes[node.0 as usize]
    }
}

impl Graph {
    /// Adds a node in a class of its own, whose arguments are those from `start` on.
    #[inline]
    fn push(&mut self, symbol: SymbolId, start: usize) -> NodeId {
        let node = NodeId(self.nodes.len() as u32);
        self.nodes.push(Node {
            parent: node,
            first_use: UseId::END,
            weight: 1,
            symbol,
            start: start as u32,
            end: self.arguments.len() as u32,
        });
        node
    }

    /// Union by weight keeps paths short enough to need no compression.
    #[inline]
    fn root(&self, mut node: NodeId) -> NodeId {
        while self[node].parent != node {
            node = self[node].parent;
        }
        node
    }

    /// The symbol of a compound node and the classes of its arguments. Two nodes are congruent when
    /// their signatures are equal.
    #[inline]
    fn signature(&self, node: NodeId) -> impl Iterator<Item = u32> {
        let Node { symbol, start, end, .. } = self[node];
        let arguments = self.arguments[start as usize..end as usize].iter();
        std::iter::once(symbol.index() as u32).chain(arguments.map(|&it| self.root(it).0))
    }
}

/// A congruence closure.
///
/// Invariant: any two congruent nodes are in one class, or will be once the `pending` pairs are
/// united. For that, `signatures` has a node for each signature that the graph has now.
#[derive(Default)]
pub struct Congruence {
    graph: Graph,
    uses: Vec<Use>,
    /// By term: a node of its class.
    node_of: Multimap,
    /// Nodes by the hash of a signature that they once had. Stale entries just fail to match.
    signatures: Multimap,
    pending: Vec<[NodeId; 2]>,
    /// The arguments of the compound terms that are entering.
    stack: Vec<NodeId>,
}

impl Congruence {
    /// A node of the class of `term`, which enters the graph if it is new.
    #[inline]
    fn node(&mut self, terms: &Terms, term: Sided) -> NodeId {
        if let Some(node) = self.node_of.get(term.0) {
            return NodeId(node);
        }

        let node = if term.term().is_leaf() {
            // A leaf is congruent to nothing, so its symbol is never read.
            self.graph.push(SymbolId::EQUALITY, self.graph.arguments.len())
        } else {
            deeper(|| self.enter_compound(terms, term))
        };
        self.node_of.set(term.0, node.0);
        node
    }

    fn enter_compound(&mut self, terms: &Terms, term: Sided) -> NodeId {
        let base = self.stack.len();
        for argument in term.arguments(terms) {
            let argument = self.node(terms, argument);
            self.stack.push(argument);
        }

        let start = self.graph.arguments.len();
        self.graph.arguments.extend(self.stack.drain(base..));
        let node = self.graph.push(terms.head(term.term()), start);

        // A node that is congruent to an older one would add nothing.
        let twin = self.first_with_signature_of(node);
        if twin != node {
            self.graph.nodes.pop();
            self.graph.arguments.truncate(start);
            return twin;
        }

        for place in start..self.graph.arguments.len() {
            let root = self.graph.root(self.graph.arguments[place]);
            let class = &mut self.graph[root];
            let next = std::mem::replace(&mut class.first_use, UseId(self.uses.len() as u32));
            class.weight += 1;
            self.uses.push(Use { user: node, next });
        }
        node
    }

    /// A node with the signature of `node`, which is itself entered under it if there is none.
    #[inline]
    fn first_with_signature_of(&mut self, node: NodeId) -> NodeId {
        let graph = &self.graph;
        let is_congruent = |other| graph.signature(NodeId(other)).eq(graph.signature(node));
        NodeId(self.signatures.find_or_add(hash(graph.signature(node)), is_congruent, node.0))
    }

    /// Unites two classes. Only the users of the lighter one get a new signature, so a use is
    /// visited a logarithmic number of times.
    fn unite(&mut self, left: NodeId, right: NodeId) {
        let mut light = self.graph.root(left);
        let mut heavy = self.graph.root(right);
        if light == heavy {
            return;
        }
        if self.graph[light].weight > self.graph[heavy].weight {
            std::mem::swap(&mut light, &mut heavy);
        }

        self.graph[light].parent = heavy;
        self.graph[heavy].weight += self.graph[light].weight;

        let mut current = self.graph[light].first_use;
        while current != UseId::END {
            let Use { user, next } = self.uses[current.0 as usize];
            let twin = self.first_with_signature_of(user);
            if twin != user {
                self.pending.push([user, twin]);
            }
            self.uses[current.0 as usize].next =
                std::mem::replace(&mut self.graph[heavy].first_use, current);
            current = next;
        }
    }

    /// Whether any two congruent nodes are in one class.
    fn is_closed(&self) -> bool {
        let graph = &self.graph;
        let nodes = (0..graph.nodes.len() as u32).map(NodeId);
        let compound = nodes.filter(|&node| graph[node].start < graph[node].end);
        compound.clone().all(|node| {
            let is_congruent = |&other: &NodeId| graph.signature(other).eq(graph.signature(node));
            compound.clone().filter(is_congruent).all(|twin| graph.root(twin) == graph.root(node))
        })
    }
}

impl Closure for Congruence {
    #[inline]
    fn reset(&mut self, _: &Terms) {
        self.graph.nodes.clear();
        self.graph.arguments.clear();
        self.uses.clear();
        self.node_of.clear();
        self.signatures.clear();
        self.pending.clear();
    }

    #[inline]
    fn merge(&mut self, terms: &Terms, left: Sided, right: Sided) {
        let left = self.node(terms, left);
        let right = self.node(terms, right);
        self.unite(left, right);
    }

    #[inline]
    fn close(&mut self, _: &Terms) -> bool {
        while let Some([left, right]) = self.pending.pop() {
            self.unite(left, right);
        }
        debug_assert!(self.graph.nodes.len() > MAX_CHECKED_NODES || self.is_closed());
        true
    }

    fn work(&self) -> usize {
        self.node_of.count()
    }

    #[inline]
    fn class(&mut self, terms: &Terms, term: Sided) -> Class {
        debug_assert!(self.pending.is_empty(), "the closure is not closed");
        let node = self.node(terms, term);
        Class(self.graph.root(node).0)
    }
}
