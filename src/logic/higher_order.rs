//! The formulas and types of a higher-order problem.
//!
//! Formulas, terms and types are one kind of tree, as in THF's grammar. The nodes of all trees are in
//! one array, each after its operands, from left to right. So a tree is a run of that array which
//! ends with its root, and to find what occurs in it takes a loop and no recursion.

use std::mem::discriminant;
use std::ops::Index;

use super::{Connective, Interner, SentenceId, SortId, SymbolId};

/// A node of a [`HigherOrder`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(u32);

impl NodeId {
    /// A number that no other node has.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The spelling of a leaf that is no symbol of the signature. See [`HigherOrder::word`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct WordId(u32);

impl WordId {
    /// A number that no other spelling has.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A formula, a term or a type: the nodes from `first` to `root`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tree {
    first: NodeId,
    /// Its last node.
    pub root: NodeId,
}

impl Tree {
    /// Whether `node` is one of its own.
    pub fn contains(self, node: NodeId) -> bool {
        (self.first..=self.root).contains(&node)
    }

    /// The two operands of its root, given their roots.
    pub fn split(self, left: NodeId, right: NodeId) -> [Self; 2] {
        debug_assert!(self.first <= left && left < right && right.0 + 1 == self.root.0);
        [Self { first: self.first, root: left }, Self { first: NodeId(left.0 + 1), root: right }]
    }
}

/// One operator, or a leaf. The other connectives, and `!=`, are read as these and `Not`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HigherNode {
    /// A symbol of the signature. Its arity there is 0, whatever its type.
    Symbol(SymbolId),
    /// A sort or a type constructor.
    Sort(SortId),
    /// `$true` or `$false`.
    Truth(bool),
    /// A constant whose meaning the logic fixes.
    Logical(Logical),
    /// A typed number in its canonical spelling, or an arithmetic symbol.
    Arithmetic(WordId),
    /// A distinct object, or an untyped number in its canonical spelling.
    Object(WordId),
    /// A variable where it is bound, with its type.
    Bound(NodeId),
    /// An occurrence of that `Bound` variable.
    Variable(NodeId),
    /// A variable of a `cnf` clause, which no quantifier binds.
    Free(WordId),
    /// A parameter in the head of a `$let`'s definition.
    Parameter,
    /// An occurrence of that `Parameter`, or of the symbol that a `$let` declares with that type.
    Local(NodeId),
    /// `~`.
    Not(NodeId),
    /// An operator between its operands.
    Binary(Operator, NodeId, NodeId),
    /// A binder, its one `Bound` variable, and its body.
    Bind(Binder, NodeId, NodeId),
    /// An application that provers read in different ways, so that no pass may rely on its shape.
    Ambiguous(NodeId),
}

impl HigherNode {
    /// Whether it is a [`Self::Object`].
    pub fn is_object(&self) -> bool {
        matches!(self, Self::Object(_))
    }

    /// Whether it is [`Self::Arithmetic`].
    pub fn is_arithmetic(&self) -> bool {
        matches!(self, Self::Arithmetic(_))
    }
}

/// A constant whose meaning the logic fixes, or the start of a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Logical {
    /// `(&)` and the like.
    Connective(Connective),
    /// `(~)`.
    Not,
    /// `(=)` or `@=`.
    Equal,
    /// `(!=)`.
    NotEqual,
    /// `!!`.
    Forall,
    /// `??`.
    Exists,
    /// `@@+`.
    Choice,
    /// `@@-`.
    Description,
    /// `$ite`.
    IfThenElse,
    /// `$distinct`.
    Distinct,
    /// `$answer`.
    Answer,
    /// It comes before the elements of a tuple.
    Tuple,
    /// It comes before the types, the definitions and the body of a `$let`.
    Let,
}

/// What stands between two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// `&`.
    And,
    /// `|`.
    Or,
    /// `<=>`.
    Iff,
    /// `=`.
    Equal,
    /// `@`, or an argument in brackets.
    Apply,
    /// `>`.
    Arrow,
    /// `*`.
    Product,
    /// The comma of a tuple or of a `$let`.
    Comma,
    /// `:=`.
    Define,
}

/// What binds a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binder {
    /// `!`.
    Forall,
    /// `?`.
    Exists,
    /// `^`.
    Lambda,
    /// `@+`.
    Choice,
    /// `@-`.
    Description,
    /// `!>`.
    Pi,
}

/// What the type of a symbol says about applying it.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// How many types it takes.
    pub type_arity: usize,
    /// How many terms it takes.
    pub term_arity: usize,
    /// The type that it has when it has all of those.
    pub result: HigherNode,
}

/// What has become of a formula, and why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// No pass has found a way to drop it.
    Open,
    /// The same, and it would define this symbol if that occurred nowhere else.
    Defines(SymbolId),
    /// It is a conjecture, a question or a negated conjecture.
    Goal,
    /// The options keep its role.
    Kept,
    /// It is one of the [introductions](HigherOrder::introductions).
    Introduction,
    /// It keeps a sort or a distinct object mentioned.
    NeededMention,
    /// A pass has dropped it.
    Dropped,
}

/// What the sentences of a higher-order problem say.
#[derive(Clone, Debug, Default)]
pub struct HigherOrder {
    nodes: Vec<HigherNode>,
    words: Interner,
    /// By sentence: its formula.
    pub formulas: Vec<Tree>,
    /// The first-order sentences that stand in for a declaration: each is the first to use a symbol
    /// that has the default type, and that a THF sentence uses too.
    pub introductions: Vec<SentenceId>,
    /// By symbol: its declared type. It may be shorter than the signature.
    types: Vec<Option<(Tree, Shape)>>,
}

impl Index<NodeId> for HigherOrder {
    type Output = HigherNode;

    #[inline]
    fn index(&self, node: NodeId) -> &HigherNode {
        &self.nodes[node.0 as usize]
    }
}

impl HigherOrder {
    /// Appends `node`, whose last operand must be the node before.
    #[inline]
    pub fn push(&mut self, node: HigherNode) -> NodeId {
        self.nodes.push(node);
        NodeId(self.nodes.len() as u32 - 1)
    }

    /// The handle of `spelling`.
    pub fn add_word(&mut self, spelling: &[u8]) -> WordId {
        WordId(self.words.intern(spelling) as u32)
    }

    /// The spelling that has this handle.
    pub fn word(&self, word: WordId) -> &[u8] {
        self.words.strings().get(word.index())
    }

    /// The first node of the tree that is pushed next.
    pub fn next_node(&self) -> NodeId {
        NodeId(self.nodes.len() as u32)
    }

    /// The tree that has been pushed from `first` on.
    pub fn tree_from(&self, first: NodeId) -> Tree {
        Tree { first, root: NodeId(self.nodes.len() as u32 - 1) }
    }

    /// The nodes of `tree`, each after its operands.
    pub fn nodes(&self, tree: Tree) -> &[HigherNode] {
        &self.nodes[tree.first.0 as usize..=tree.root.0 as usize]
    }

    /// Each occurrence of a symbol in `tree`.
    pub fn symbols(&self, tree: Tree) -> impl Iterator<Item = SymbolId> {
        self.nodes(tree).iter().filter_map(|node| match *node {
            HigherNode::Symbol(symbol) => Some(symbol),
            _ => None,
        })
    }

    /// Each occurrence of a sort or a type constructor in `tree`.
    pub fn sorts(&self, tree: Tree) -> impl Iterator<Item = SortId> {
        self.nodes(tree).iter().filter_map(|node| match *node {
            HigherNode::Sort(sort) => Some(sort),
            _ => None,
        })
    }

    /// The type that `symbol` is declared with. Only a first-order language lets it have none.
    #[inline]
    pub fn type_of(&self, symbol: SymbolId) -> Option<Tree> {
        self.types.get(symbol.index())?.map(|(declared, _)| declared)
    }

    /// The shape of that type.
    pub fn shape_of(&self, symbol: SymbolId) -> Option<Shape> {
        self.types.get(symbol.index())?.map(|(_, shape)| shape)
    }

    /// Gives `symbol` the type `declared`.
    pub fn declare(&mut self, symbol: SymbolId, declared: Tree) {
        self.types.resize(self.types.len().max(symbol.index() + 1), None);
        self.types[symbol.index()] = Some((declared, self.shape(declared)));
    }

    /// Whether `node` is a `Bound` variable that stands for a type.
    pub fn is_type_variable(&self, node: NodeId) -> bool {
        matches!(self[node], HigherNode::Bound(of) if self[of] == HigherNode::Sort(SortId::TYPE))
    }

    /// The shape of a symbol of the type `declared`.
    pub fn shape(&self, declared: Tree) -> Shape {
        let mut shape = Shape { type_arity: 0, term_arity: 0, result: self[declared.root] };
        loop {
            let rest = match shape.result {
                HigherNode::Bind(Binder::Pi, _, rest) => {
                    shape.type_arity += 1;
                    rest
                }
                HigherNode::Binary(Operator::Arrow, mut domain, rest) => {
                    while let HigherNode::Binary(Operator::Product, others, last) = self[domain] {
                        shape.takes(self[last]);
                        domain = others;
                    }
                    shape.takes(self[domain]);
                    rest
                }
                _ => return shape,
            };
            shape.result = self[rest];
        }
    }

    /// Whether two closed types differ only in brackets and in the names of their variables.
    pub fn is_same_type(&self, one: Tree, other: Tree) -> bool {
        use HigherNode::{Binary, Sort, Variable};

        // Each kind of node has a fixed number of operands, so their order says what the tree is.
        let is_same = |(&left, &right): (&HigherNode, &HigherNode)| match (left, right) {
            (Sort(_), _) => left == right,
            (Variable(left), Variable(right)) => left.0 - one.first.0 == right.0 - other.first.0,
            (Binary(left, ..), Binary(right, ..)) => left == right,
            _ => discriminant(&left) == discriminant(&right),
        };
        let [left, right] = [one, other].map(|tree| self.nodes(tree));
        left.len() == right.len() && left.iter().zip(right).all(is_same)
    }
}

impl Shape {
    fn takes(&mut self, argument: HigherNode) {
        match argument {
            HigherNode::Sort(SortId::TYPE) => self.type_arity += 1,
            _ => self.term_arity += 1,
        }
    }
}
