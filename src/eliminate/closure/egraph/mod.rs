//! An e-graph: a closure that holds all terms of its clauses, and can backtrack.
//!
//! It is congruence closure, as in `congruence.rs`. Under plain blocking it also unifies:
//! terms of one class must have one symbol, their arguments are merged too, and no class may lie
//! below itself. Each class of atoms counts its literals, so complementary ones are noticed when
//! their classes are united, and are never searched for. A merge then costs what it changes.

mod occurs;

use std::ops::Range;

use hashbrown::HashTable;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Multimap, Side, Sided, mix};
use crate::logic::{Literal, Notion, SymbolId, Terms, deeper};

/// The height of a class that was made after the last [`EGraph::measure_heights`].
const UNMEASURED: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeId(u32);

/// How many literals of each side and sign a class of atoms has, up to a few.
#[derive(Clone, Copy, Default)]
pub struct Literals([[u8; 2]; 2]);

impl Literals {
    pub fn count(self, side: Side, is_positive: bool) -> u8 {
        self.0[side as usize][usize::from(is_positive)]
    }

    fn one(side: Side, is_positive: bool) -> Self {
        let mut one = Self::default();
        one.0[side as usize][usize::from(is_positive)] = 1;
        one
    }

    fn plus(self, other: Self) -> Self {
        Self(
            [0, 1].map(|side| {
                [0, 1].map(|sign| self.0[side][sign].saturating_add(other.0[side][sign]))
            }),
        )
    }

    fn are_complementary(self) -> bool {
        (0..2).all(|sign| self.0[0][sign] > 0 || self.0[1][sign] > 0)
    }
}

/// A linked list of [`Use`]s. It ends at `last`, whatever that points to, so joining two lists is
/// taken back by forgetting the new `last`.
#[derive(Clone, Copy)]
struct Uses {
    first: u32,
    last: u32,
}

/// A node that has a member of some class as an argument.
#[derive(Clone, Copy)]
struct Use {
    user: NodeId,
    next: u32,
}

/// What a root knows of its class.
#[derive(Clone, Copy)]
struct Class {
    /// Its nodes and uses, counted together.
    weight: u32,
    uses: Option<Uses>,
    /// A member that is no variable.
    shape: Option<NodeId>,
    has_ground_member: bool,
    /// The least height of the measured classes that it has absorbed.
    height: u32,
    literals: Literals,
}

#[derive(Clone)]
struct Node {
    parent: NodeId,
    /// None for a variable.
    symbol: Option<SymbolId>,
    /// A range of [`EGraph::arguments`].
    arguments: Range<u32>,
    /// How often it is an argument.
    use_count: u32,
    class: Class,
}

/// A change, with what it takes to undo it.
enum Change {
    Class(NodeId, Class),
    Parent(NodeId),
    Use(NodeId),
    Term(Sided),
    Signature(Signed),
}

/// A compound node under the hash of a signature that it had at some time.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Signed {
    hash: u32,
    node: NodeId,
}

/// A state to which the graph can go back.
#[derive(Clone, Copy)]
pub struct Checkpoint {
    changes: usize,
    nodes: usize,
    arguments: usize,
    uses: usize,
    complementary: usize,
    united: usize,
    is_settled: bool,
}

/// Invariant between calls, unless it `is_settled`: congruent nodes are in one class, and under
/// plain blocking so are the corresponding arguments of the members of a class.
pub struct EGraph {
    notion: Notion,
    nodes: Vec<Node>,
    arguments: Vec<NodeId>,
    uses: Vec<Use>,
    node_of: FxHashMap<Sided, NodeId>,
    signatures: HashTable<Signed>,
    changes: Vec<Change>,
    pending: Vec<[NodeId; 2]>,

    /// A member of each class that has complementary literals, once for each time that it grew.
    complementary: Vec<NodeId>,
    /// A member of each class that has grown since the heights were measured.
    united: Vec<NodeId>,
    /// Whether an equation has become true or unification has failed. No further merge undoes either.
    is_settled: bool,
    /// For the occurs check, by root: its height, or `UNMEASURED` while the search is below it.
    visited: Multimap,
}

/// Building and merging.
impl EGraph {
    pub fn new(notion: Notion) -> Self {
        Self {
            notion,
            nodes: Vec::new(),
            arguments: Vec::new(),
            uses: Vec::new(),
            node_of: FxHashMap::default(),
            signatures: HashTable::new(),
            changes: Vec::new(),
            pending: Vec::new(),
            complementary: Vec::new(),
            united: Vec::new(),
            is_settled: false,
            visited: Multimap::default(),
        }
    }

    /// Enters the literals of `clause`, and merges the sides of its disequations.
    pub fn add_clause(&mut self, terms: &Terms, clause: &[Literal], side: Side) {
        for literal in clause {
            let atom = side.of(literal.atom());
            if !literal.is_positive() && terms.head(literal.atom()) == SymbolId::EQUALITY {
                let sides = terms.arguments(literal.atom());
                let sides = [sides[0], sides[1]].map(|term| self.node(terms, side.of(term)));
                self.merge(sides);
                continue;
            }

            let node = self.node(terms, atom);
            let root = self.root(node);
            let one = Literals::one(side, literal.is_positive());
            let class = self.class_to_change(root);
            class.literals = class.literals.plus(one);
            if class.literals.are_complementary() {
                self.complementary.push(root);
            }
        }
    }

    /// The node of `term`, which enters the graph if it is new.
    pub fn node(&mut self, terms: &Terms, term: Sided) -> NodeId {
        if let Some(&node) = self.node_of.get(&term) {
            return node;
        }

        let arguments: SmallVec<[_; 4]> =
            term.arguments(terms).map(|argument| deeper(|| self.node(terms, argument))).collect();
        let start = self.arguments.len() as u32;
        self.arguments.extend_from_slice(&arguments);

        let node = NodeId(self.nodes.len() as u32);
        let symbol = term.variable_slot().is_none().then(|| terms.head(term.term()));
        let class = Class {
            weight: 1,
            uses: None,
            shape: symbol.map(|_| node),
            has_ground_member: term.term().is_ground(),
            height: UNMEASURED,
            literals: Literals::default(),
        };
        let range = start..self.arguments.len() as u32;
        self.nodes.push(Node { parent: node, symbol, arguments: range, use_count: 0, class });
        self.node_of.insert(term, node);
        self.changes.push(Change::Term(term));

        for &argument in &arguments {
            self.add_use(argument, node);
        }
        if !arguments.is_empty() {
            self.sign(node);
            self.unite_pending();
        }
        node
    }

    fn add_use(&mut self, argument: NodeId, user: NodeId) {
        self.nodes[argument.0 as usize].use_count += 1;
        self.changes.push(Change::Use(argument));

        let new = self.uses.len() as u32;
        self.uses.push(Use { user, next: new });
        let root = self.root(argument);
        let uses = self.join(self.class(root).uses, Some(Uses { first: new, last: new }));
        let class = self.class_to_change(root);
        class.uses = uses;
        class.weight += 1;
    }

    fn join(&mut self, front: Option<Uses>, back: Option<Uses>) -> Option<Uses> {
        let (Some(front), Some(back)) = (front, back) else { return front.or(back) };
        self.uses[front.last as usize].next = back.first;
        Some(Uses { first: front.first, last: back.last })
    }

    /// Adds a pair, and draws all its consequences but for the occurs check.
    pub fn merge(&mut self, pair: [NodeId; 2]) {
        self.pending.push(pair);
        self.unite_pending();
    }

    fn unite_pending(&mut self) {
        while let Some(pair) = self.pending.pop() {
            let [left, right] = pair.map(|node| self.root(node));
            if self.is_settled || left == right {
                continue;
            }
            if self.class(left).weight < self.class(right).weight {
                self.unite(left, right);
            } else {
                self.unite(right, left);
            }
        }
    }

    fn unite(&mut self, light_root: NodeId, heavy_root: NodeId) {
        let light = self.class(light_root);
        let heavy = self.class(heavy_root);
        if let (Notion::Plain, Some(left), Some(right)) = (self.notion, light.shape, heavy.shape) {
            self.is_settled |= self.symbol(left) != self.symbol(right);
            let pairs = self.arguments(left).iter().zip(self.arguments(right));
            let pairs: SmallVec<[_; 4]> = pairs.map(|(&s, &t)| [s, t]).collect();
            self.pending.extend(pairs);
        }

        let united = Class {
            weight: heavy.weight + light.weight,
            uses: self.join(heavy.uses, light.uses),
            shape: heavy.shape.or(light.shape),
            has_ground_member: heavy.has_ground_member || light.has_ground_member,
            height: heavy.height.min(light.height),
            literals: heavy.literals.plus(light.literals),
        };
        *self.class_to_change(heavy_root) = united;
        self.nodes[light_root.0 as usize].parent = heavy_root;
        self.changes.push(Change::Parent(light_root));

        if united.literals.are_complementary() {
            self.complementary.push(heavy_root);
        }
        if united.uses.is_some() && !united.has_ground_member {
            self.united.push(heavy_root);
        }

        let Some(Uses { first: mut current, last }) = light.uses else { return };
        loop {
            self.sign(self.uses[current as usize].user);
            if current == last {
                break;
            }
            current = self.uses[current as usize].next;
        }
    }

    /// Enters a compound node under its signature, or has it united with a node that is there.
    fn sign(&mut self, node: NodeId) {
        if let (Some(SymbolId::EQUALITY), &[left, right]) =
            (self.symbol(node), self.arguments(node))
        {
            self.is_settled |= self.root(left) == self.root(right);
            return;
        }

        let roots = |node| self.arguments(node).iter().map(|&argument| self.root(argument).0);
        let hash = roots(node).fold(self.symbol(node).map_or(0, |it| it.index() as u32), mix);
        let is_congruent = |other: &Signed| {
            other.hash == hash
                && self.symbol(other.node) == self.symbol(node)
                && roots(other.node).eq(roots(node))
        };

        if let Some(twin) = self.signatures.find(widen(hash), is_congruent) {
            self.pending.push([node, twin.node]);
        } else {
            let signed = Signed { hash, node };
            self.signatures.insert_unique(widen(hash), signed, |it| widen(it.hash));
            self.changes.push(Change::Signature(signed));
        }
    }

    fn class_to_change(&mut self, root: NodeId) -> &mut Class {
        self.changes.push(Change::Class(root, self.class(root)));
        &mut self.nodes[root.0 as usize].class
    }
}

/// The table reads both ends of a hash.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

/// Reading.
impl EGraph {
    /// Paths are not compressed, so that a union is one change. Union by weight keeps them short.
    pub fn root(&self, mut node: NodeId) -> NodeId {
        while self.nodes[node.0 as usize].parent != node {
            node = self.nodes[node.0 as usize].parent;
        }
        node
    }

    fn class(&self, root: NodeId) -> Class {
        self.nodes[root.0 as usize].class
    }

    pub fn symbol(&self, node: NodeId) -> Option<SymbolId> {
        self.nodes[node.0 as usize].symbol
    }

    pub fn arguments(&self, node: NodeId) -> &[NodeId] {
        let Range { start, end } = self.nodes[node.0 as usize].arguments;
        &self.arguments[start as usize..end as usize]
    }

    pub fn use_count(&self, node: NodeId) -> u32 {
        self.nodes[node.0 as usize].use_count
    }

    /// The literals of the class of `atom`.
    pub fn literals(&self, atom: NodeId) -> Literals {
        self.class(self.root(atom)).literals
    }

    /// An atom of each class with complementary literals. One that grows comes again at the end.
    pub fn complementary(&self) -> &[NodeId] {
        &self.complementary
    }

    pub fn is_settled(&self) -> bool {
        self.is_settled
    }
}

/// Backtracking.
impl EGraph {
    pub fn checkpoint(&self) -> Checkpoint {
        debug_assert!(self.pending.is_empty());
        Checkpoint {
            changes: self.changes.len(),
            nodes: self.nodes.len(),
            arguments: self.arguments.len(),
            uses: self.uses.len(),
            complementary: self.complementary.len(),
            united: self.united.len(),
            is_settled: self.is_settled,
        }
    }

    pub fn backtrack(&mut self, checkpoint: Checkpoint) {
        debug_assert!(checkpoint.nodes <= self.nodes.len(), "it has backtracked further already");
        for change in self.changes.drain(checkpoint.changes..).rev() {
            match change {
                Change::Class(root, class) => self.nodes[root.0 as usize].class = class,
                Change::Parent(node) => self.nodes[node.0 as usize].parent = node,
                Change::Use(node) => self.nodes[node.0 as usize].use_count -= 1,
                Change::Term(term) => _ = self.node_of.remove(&term),
                Change::Signature(signed) => {
                    if let Ok(entry) =
                        self.signatures.find_entry(widen(signed.hash), |it| *it == signed)
                    {
                        entry.remove();
                    }
                }
            }
        }

        self.nodes.truncate(checkpoint.nodes);
        self.arguments.truncate(checkpoint.arguments);
        self.uses.truncate(checkpoint.uses);
        self.complementary.truncate(checkpoint.complementary);
        self.united.truncate(checkpoint.united);
        self.is_settled = checkpoint.is_settled;
    }
}
