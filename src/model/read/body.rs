//! The body of a `define-fun`: checked for sorts once, then evaluated for each entry of a table.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::{Budget, SortId, deeper};
use crate::model::error::{ModelError, exhausted_at, fault};
use crate::model::structure::Value;
use crate::smtlib::{Expression, without_bars};
use crate::tptp::{Text, brief};

/// The steps charged for each term that is compiled. Calls can multiply the terms of a model.
const TERM_COST: usize = 200;

/// A `define-fun`.
#[derive(Clone, Copy)]
pub struct Definition<'t, 'a> {
    pub name: &'a [u8],
    pub parameters: Expression<'t, 'a>,
    pub result: Expression<'t, 'a>,
    pub body: Expression<'t, 'a>,
}

pub struct Parameter<'a> {
    name: &'a [u8],
    /// There is none if the problem does not have it.
    pub sort: Option<SortId>,
}

/// What the names in a model stand for. All are without their bars.
pub struct Context<'t, 'a> {
    pub text: &'a Text,
    pub sorts: FxHashMap<Vec<u8>, SortId>,
    pub elements: FxHashMap<Vec<u8>, (SortId, Value)>,
    /// z3 defines symbols by others, and by functions of its own, in any order.
    pub definitions: FxHashMap<&'a [u8], Definition<'t, 'a>>,
}

impl<'a> Context<'_, 'a> {
    pub fn new(text: &'a Text) -> Self {
        let (sorts, elements, definitions) = Default::default();
        Self { text, sorts, elements, definitions }
    }

    pub fn sort(&self, name: &[u8]) -> Option<SortId> {
        self.sorts.get(without_bars(name)).copied()
    }

    pub fn parameters(
        &self,
        definition: Definition<'_, 'a>,
    ) -> Result<Vec<Parameter<'a>>, ModelError> {
        let parameter = |pair: Expression<'_, 'a>| match pair.members()[..] {
            [name, sort] => Ok(Parameter { name: name.text(), sort: self.sort(sort.text()) }),
            _ => Err(fault(self.text, pair.text(), "expected a name and a sort in brackets")),
        };
        definition.parameters.members().into_iter().map(parameter).collect()
    }
}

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

struct Compiler<'a, 'c> {
    text: &'a Text,
    context: &'c Context<'c, 'a>,
    budget: &'c mut Budget,
    /// The symbol whose table is being filled.
    symbol: &'a [u8],
    /// The bindings of each name, the innermost last.
    scope: FxHashMap<&'a [u8], Vec<Typed>>,
    /// The definitions that are being expanded, and what earlier calls came to.
    open: FxHashSet<&'a [u8]>,
    calls: FxHashMap<(&'a [u8], Vec<Typed>), Typed>,
    nodes: Vec<Node>,
    cost: usize,
}

impl Body {
    /// The body of `definition`, whose parameters have these `sorts`.
    pub fn new<'a>(
        context: &Context<'_, 'a>,
        definition: Definition<'_, 'a>,
        sorts: &[SortId],
        budget: &mut Budget,
    ) -> Result<Self, ModelError> {
        let mut compiler = Compiler {
            text: context.text,
            context,
            budget,
            symbol: definition.name,
            scope: FxHashMap::default(),
            open: FxHashSet::default(),
            calls: FxHashMap::default(),
            nodes: Vec::new(),
            cost: 0,
        };
        let parameter = |(position, &sort)| compiler.push(Node::Parameter(position), sort);
        let parameters = sorts.iter().enumerate().map(parameter).collect();
        let (root, _) = compiler.call(definition, parameters)?;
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
        self.budget.spend(TERM_COST).map_err(exhausted_at("the definition of", self.symbol))?;
        if term.is_list() { deeper(|| self.application(term)) } else { self.atom(term.text()) }
    }

    fn atom(&mut self, name: &'a [u8]) -> Result<Typed, ModelError> {
        if let Some(&bound) = self.scope.get(name).and_then(|bindings| bindings.last()) {
            return Ok(bound);
        }
        if let Some(&constant) = self.context.definitions.get(without_bars(name)) {
            return deeper(|| self.call(constant, Vec::new()));
        }

        let (sort, value) = match name {
            b"true" => (SortId::BOOLEAN, 1),
            b"false" => (SortId::BOOLEAN, 0),
            _ => *self.context.elements.get(without_bars(name)).ok_or_else(|| {
                let shown = brief(name);
                let message =
                    format!("`{shown}` is neither a variable nor an element that the model lists");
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
            (b"=>", &[condition, consequence]) => {
                let condition = self.of_sort(condition, TRUTH)?;
                let (unless, _) = self.push(Node::Not(condition), TRUTH);
                (Node::Or(vec![unless, self.of_sort(consequence, TRUTH)?]), TRUTH)
            }
            (b"distinct" | b"xor", &[left, right]) => {
                let (left, sort) = self.term(left)?;
                let right = self.of_sort(right, sort)?;
                (Node::Not(self.push(Node::Equal(left, right), TRUTH).0), TRUTH)
            }
            (b"=", &[left, right]) => {
                let (left, sort) = self.term(left)?;
                (Node::Equal(left, self.of_sort(right, sort)?), TRUTH)
            }
            (b"ite", &[test, yes, no]) => {
                let (test, (yes, sort)) = (self.of_sort(test, TRUTH)?, self.term(yes)?);
                (Node::If([test, yes, self.of_sort(no, sort)?]), sort)
            }
            (name, _) => {
                let Some(&definition) = self.context.definitions.get(without_bars(name)) else {
                    let message = "expected `as`, `let`, `not`, `and`, `or`, `=`, `ite` or a \
                                   defined symbol, with its operands";
                    return Err(fault(self.text, head.text(), message));
                };
                let arguments = operands.iter().map(|&operand| self.term(operand));
                let arguments = arguments.collect::<Result<_, _>>()?;
                return self.call(definition, arguments);
            }
        };
        Ok(self.push(node, sort))
    }

    /// The body of `definition`, with `arguments` for its parameters.
    fn call(
        &mut self,
        definition: Definition<'_, 'a>,
        arguments: Vec<Typed>,
    ) -> Result<Typed, ModelError> {
        let name = definition.name;
        let call = (name, arguments);
        if let Some(&known) = self.calls.get(&call) {
            return Ok(known);
        }
        if !self.open.insert(name) {
            return Err(fault(self.text, name, "this is defined by itself"));
        }

        let parameters = self.context.parameters(definition)?;
        let fits = parameters.iter().map(|it| it.sort).eq(call.1.iter().map(|it| Some(it.1)));
        let Some(sort) = self.context.sort(definition.result.text()).filter(|_| fits) else {
            return Err(fault(self.text, name, "this is used with other sorts than it has"));
        };

        let scope = parameters.iter().zip(&call.1).map(|(it, &argument)| (it.name, vec![argument]));
        let outer = std::mem::replace(&mut self.scope, scope.collect());
        let result = (self.of_sort(definition.body, sort)?, sort);
        self.scope = outer;
        self.open.remove(name);
        self.calls.insert(call, result);
        Ok(result)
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
