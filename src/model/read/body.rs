//! The body of a `define-fun`: checked for sorts once, then evaluated for each entry of a table.

use rustc_hash::FxHashMap;

use super::expression::Expression;
use super::fault;
use crate::logic::{SortId, deeper};
use crate::model::ModelError;
use crate::model::structure::Value;
use crate::tptp::Text;
use crate::tptp::brief;

/// The elements of the model by name.
pub type Elements = FxHashMap<Vec<u8>, (SortId, Value)>;

/// Operands are places in `Body::nodes`.
enum Node {
    Constant(Value),
    Parameter(usize),
    Not(usize),
    And(Vec<usize>),
    Or(Vec<usize>),
    Equal(usize, usize),
    If([usize; 3]),
}

/// Operands come before their nodes, so evaluation is one pass, and a `let` is only a shared node.
pub struct Body {
    nodes: Vec<Node>,
    root: usize,
    /// The steps that one evaluation takes.
    pub cost: usize,
}

/// A node and its sort.
type Typed = (usize, SortId);

struct Compiler<'a, 'e> {
    text: &'a Text,
    elements: &'e Elements,
    /// The bindings of each name, the innermost last.
    scope: FxHashMap<&'a [u8], Vec<Typed>>,
    nodes: Vec<Node>,
    cost: usize,
}

impl Body {
    pub fn new<'a>(
        text: &'a Text,
        elements: &Elements,
        parameters: impl Iterator<Item = (&'a [u8], SortId)>,
        (body, result): (Expression<'_, 'a>, SortId),
    ) -> Result<Self, ModelError> {
        let (scope, nodes) = Default::default();
        let mut compiler = Compiler { text, elements, scope, nodes, cost: 0 };
        for (position, (name, sort)) in parameters.enumerate() {
            let parameter = compiler.push(Node::Parameter(position), sort);
            compiler.scope.entry(name).or_default().push(parameter);
        }
        let root = compiler.of_sort(body, result)?;
        Ok(Self { nodes: compiler.nodes, root, cost: compiler.cost })
    }

    /// Its value for `arguments`. `values` is room to work in.
    pub fn value(&self, arguments: &[Value], values: &mut Vec<Value>) -> Value {
        values.clear();
        for node in &self.nodes {
            let holds = |&operand: &usize| values[operand] != 0;
            let value = match node {
                Node::Constant(value) => *value,
                Node::Parameter(position) => arguments[*position],
                Node::Not(operand) => (!holds(operand)).into(),
                Node::And(operands) => operands.iter().all(holds).into(),
                Node::Or(operands) => operands.iter().any(holds).into(),
                Node::Equal(left, right) => (values[*left] == values[*right]).into(),
                Node::If([test, yes, no]) => values[if holds(test) { *yes } else { *no }],
            };
            values.push(value);
        }
        values[self.root]
    }
}

impl<'a> Compiler<'a, '_> {
    fn push(&mut self, node: Node, sort: SortId) -> Typed {
        self.cost += match &node {
            Node::And(operands) | Node::Or(operands) => 1 + operands.len(),
            _ => 1,
        };
        self.nodes.push(node);
        (self.nodes.len() - 1, sort)
    }

    fn of_sort(&mut self, term: Expression<'_, 'a>, wanted: SortId) -> Result<usize, ModelError> {
        match self.term(term)? {
            (node, sort) if sort == wanted => Ok(node),
            _ => Err(fault(self.text, term.text(), "this term has the wrong sort for its place")),
        }
    }

    fn term(&mut self, term: Expression<'_, 'a>) -> Result<Typed, ModelError> {
        if term.is_list() { deeper(|| self.application(term)) } else { self.atom(term.text()) }
    }

    fn atom(&mut self, name: &'a [u8]) -> Result<Typed, ModelError> {
        if let Some(&bound) = self.scope.get(name).and_then(|bindings| bindings.last()) {
            return Ok(bound);
        }
        let (sort, value) = match name {
            b"true" => (SortId::BOOLEAN, 1),
            b"false" => (SortId::BOOLEAN, 0),
            _ => *self.elements.get(name).ok_or_else(|| {
                let shown = brief(name);
                let message = format!(
                    "`{shown}` is neither a variable nor an element that a `; rep:` line lists"
                );
                fault(self.text, name, message)
            })?,
        };
        Ok(self.push(Node::Constant(value), sort))
    }

    fn application(&mut self, term: Expression<'_, 'a>) -> Result<Typed, ModelError> {
        const TRUTH: SortId = SortId::BOOLEAN;
        let members = term.members();
        let (head, operands) = members.split_first().unwrap_or((&term, &[]));
        let (node, sort) = match (head.text(), operands) {
            (b"as", &[element, _]) => return self.term(element),
            (b"let", &[bindings, body]) => return self.binding(bindings, body),
            (b"not", &[operand]) => (Node::Not(self.of_sort(operand, TRUTH)?), TRUTH),
            (connective @ (b"and" | b"or"), _) => {
                let operands = operands.iter().map(|&operand| self.of_sort(operand, TRUTH));
                let operands = operands.collect::<Result<_, _>>()?;
                (if connective == b"and" { Node::And(operands) } else { Node::Or(operands) }, TRUTH)
            }
            (b"=", &[left, right]) => {
                let (left, sort) = self.term(left)?;
                (Node::Equal(left, self.of_sort(right, sort)?), TRUTH)
            }
            (b"ite", &[test, yes, no]) => {
                let (test, (yes, sort)) = (self.of_sort(test, TRUTH)?, self.term(yes)?);
                (Node::If([test, yes, self.of_sort(no, sort)?]), sort)
            }
            _ => {
                let message =
                    "expected `as`, `let`, `not`, `and`, `or`, `=` or `ite` with its operands";
                return Err(fault(self.text, head.text(), message));
            }
        };
        Ok(self.push(node, sort))
    }

    /// The bindings of a `let` are parallel: none sees another.
    fn binding(
        &mut self,
        list: Expression<'_, 'a>,
        body: Expression<'_, 'a>,
    ) -> Result<Typed, ModelError> {
        let mut bindings = Vec::new();
        for binding in list.members() {
            let [name, term] = binding.members()[..] else {
                return Err(fault(
                    self.text,
                    binding.text(),
                    "expected a name and a term in brackets",
                ));
            };
            bindings.push((name.text(), self.term(term)?));
        }
        for &(name, term) in &bindings {
            self.scope.entry(name).or_default().push(term);
        }
        let result = self.term(body);
        for (name, _) in bindings {
            self.scope.entry(name).or_default().pop();
        }
        result
    }
}
