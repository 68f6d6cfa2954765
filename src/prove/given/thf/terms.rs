//! Writing a term, and finding its type. What is written is one word, or stands in brackets.

use std::fmt::Write;

use super::constants::Defined;
use super::types::{Type, TypeId, Types};
use super::{Fault, ThfWriter};
use crate::logic::{Binder, HigherNode, Logical, NodeId, Operator, deeper};

impl ThfWriter<'_> {
    /// Writes the term at `node`, which must have the type `expected`.
    pub(super) fn check(&mut self, node: NodeId, expected: TypeId) -> Result<(), Fault> {
        let found = self.term(node, Some(expected))?;
        self.require(found, expected)
    }

    pub(super) fn require(&self, found: TypeId, expected: TypeId) -> Result<(), Fault> {
        if found == expected {
            return Ok(());
        }
        let [found, expected] = [found, expected].map(|it| self.type_for_people(it));
        Err(Fault::IllTyped(format!("a term of type {found} stands where {expected} is expected")))
    }

    pub(super) fn type_for_people(&self, id: TypeId) -> String {
        let signature = &self.source.input().store.signature;
        self.types.text_with(id, &|sort| signature.sort_name(sort).into())
    }

    /// Writes the term at `node`, and gives its type. The `hint` is what its place expects, which
    /// settles the type of an overloaded or undeclared symbol.
    pub(super) fn term(&mut self, node: NodeId, hint: Option<TypeId>) -> Result<TypeId, Fault> {
        deeper(|| match self.problem[node] {
            HigherNode::Truth(truth) => {
                _ = write!(self.out, "${truth}");
                Ok(Types::BOOLEAN)
            }
            HigherNode::Not(operand) => self.connect("~ ", "", &[operand]),
            HigherNode::Binary(Operator::Iff, left, right) => {
                self.connect("", " <=> ", &[left, right])
            }
            HigherNode::Binary(Operator::And, ..) => {
                self.connect("", " & ", &self.chain(node, Operator::And))
            }
            HigherNode::Binary(Operator::Or, left, right) => match self.problem[left] {
                HigherNode::Not(premise) => self.connect("", " => ", &[premise, right]),
                _ => self.connect("", " | ", &self.chain(node, Operator::Or)),
            },
            HigherNode::Binary(Operator::Equal, left, right) => self.equation(left, right),
            HigherNode::Binary(Operator::Comma, ..) => self.local_definitions(node, hint),
            HigherNode::Bind(Binder::Choice, ..) => self.selection(Defined::Choice, node),
            HigherNode::Bind(Binder::Description, ..) => self.selection(Defined::Description, node),
            HigherNode::Bind(binder @ (Binder::Forall | Binder::Exists | Binder::Lambda), ..) => {
                self.abstraction(binder, node, hint)
            }
            HigherNode::Ambiguous(applied) => self.term(applied, hint),
            _ => self.application(node, hint),
        })
    }

    /// The operands of `operator` at `node`, which associates to the left.
    pub(super) fn chain(&self, mut node: NodeId, operator: Operator) -> Vec<NodeId> {
        let mut operands = Vec::new();
        loop {
            match self.problem[node] {
                HigherNode::Binary(found, left, right) if found == operator => {
                    operands.push(right);
                    node = left;
                }
                HigherNode::Ambiguous(applied) => node = applied,
                _ => break,
            }
        }
        operands.push(node);
        operands.reverse();
        operands
    }

    /// Writes `prefix`, and formulas with `sign` between them.
    fn connect(&mut self, prefix: &str, sign: &str, operands: &[NodeId]) -> Result<TypeId, Fault> {
        self.out.push('(');
        for (position, &operand) in operands.iter().enumerate() {
            self.out.push_str(if position == 0 { prefix } else { sign });
            self.check(operand, Types::BOOLEAN)?;
        }
        self.out.push(')');
        Ok(Types::BOOLEAN)
    }

    fn equation(&mut self, left: NodeId, right: NodeId) -> Result<TypeId, Fault> {
        self.out.push('(');
        let of_sides = self.term(left, None)?;
        self.out.push_str(" = ");
        self.check(right, of_sides)?;
        self.out.push(')');
        Ok(Types::BOOLEAN)
    }

    /// Writes the `binder` at `node`, with those of its kind that follow it, and their body.
    fn abstraction(
        &mut self,
        binder: Binder,
        mut node: NodeId,
        mut hint: Option<TypeId>,
    ) -> Result<TypeId, Fault> {
        let mut variables = Vec::new();
        while let HigherNode::Bind(next, bound, body) = self.problem[node]
            && next == binder
        {
            variables.push((bound, self.bound_type(bound)?));
            hint = hint.and_then(|hint| match self.types.get(hint) {
                Type::Arrow(_, range) => Some(range),
                _ => None,
            });
            node = body;
        }

        if binder == Binder::Lambda {
            return self.lambda(&variables, node, hint);
        }
        self.open(if binder == Binder::Forall { '!' } else { '?' }, &variables);
        self.check(node, Types::BOOLEAN)?;
        self.out.push(')');
        Ok(Types::BOOLEAN)
    }

    fn bound_type(&mut self, bound: NodeId) -> Result<TypeId, Fault> {
        let HigherNode::Bound(written) = self.problem[bound] else { unreachable!("it is bound") };
        self.types.read(self.problem, written)
    }

    /// Writes a binder of `variables`, after a bracket that is left open.
    fn open(&mut self, sign: char, variables: &[(NodeId, TypeId)]) {
        self.variables.extend(variables.iter().copied());
        let typing = |&(bound, of): &(NodeId, TypeId)| {
            format!("X{}: {}", bound.index(), self.types.text(of))
        };
        let typings = Vec::from_iter(variables.iter().map(typing)).join(",");
        _ = write!(self.out, "({sign}[{typings}]: ");
    }

    /// Writes the function from `variables` to `body`, for which `hint` is.
    fn lambda(
        &mut self,
        variables: &[(NodeId, TypeId)],
        body: NodeId,
        hint: Option<TypeId>,
    ) -> Result<TypeId, Fault> {
        if variables.is_empty() {
            return self.term(body, hint);
        }
        self.open('^', variables);
        let result = self.term(body, hint)?;
        self.out.push(')');

        Ok(variables.iter().rfold(result, |rest, &(bound, of)| {
            self.types.id(if of == Types::KIND {
                Type::Pi(bound, rest)
            } else {
                Type::Arrow(of, rest)
            })
        }))
    }

    /// Writes the choice or description at `node` as a `constant` that is applied to a predicate.
    fn selection(&mut self, constant: Defined, node: NodeId) -> Result<TypeId, Fault> {
        let HigherNode::Bind(_, bound, body) = self.problem[node] else { unreachable!("it binds") };
        let chosen = self.bound_type(bound)?;
        let head = self.constants.defined(constant, chosen, &self.types);

        _ = write!(self.out, "({head} @ ");
        self.open('^', &[(bound, chosen)]);
        self.check(body, Types::BOOLEAN)?;
        self.out.push_str("))");
        Ok(chosen)
    }

    /// Writes the `$let` at `node` as a function of its symbols that is applied to their values.
    fn local_definitions(&mut self, node: NodeId, hint: Option<TypeId>) -> Result<TypeId, Fault> {
        let parts = self.chain(node, Operator::Comma);
        let (HigherNode::Logical(Logical::Let), Some(&body)) =
            (self.problem[parts[0]], parts.last())
        else {
            return Err(Fault::Untranslatable("tuples"));
        };

        let mut symbols = Vec::new();
        let mut values = Vec::new();
        for &part in &parts {
            let HigherNode::Binary(Operator::Define, head, value) = self.problem[part] else {
                continue;
            };
            let head = self.chain(head, Operator::Apply);
            let HigherNode::Local(declared) = self.problem[head[0]] else {
                return Err(Fault::Untranslatable("tuples"));
            };
            let its_type = self.types.read(self.problem, declared)?;
            if matches!(self.types.get(its_type), Type::Pi(..)) {
                return Err(Fault::Untranslatable("polymorphic `$let`"));
            }
            symbols.push((declared, its_type));
            values.push((head, value));
        }

        self.out.push('(');
        self.open('^', &symbols);
        let result = self.term(body, hint)?;
        self.out.push(')');
        for (&(_, its_type), (head, value)) in symbols.iter().zip(values) {
            let domains = self.types.domains(its_type);
            let parameters = Vec::from_iter(head[1..].iter().copied().zip(domains));
            if parameters.len() < head.len() - 1 {
                return Err(Fault::IllTyped(
                    "a `$let` defines a symbol with too many parameters".into(),
                ));
            }
            self.out.push_str(" @ ");
            let found = self.lambda(&parameters, value, None)?;
            self.require(found, its_type)?;
        }
        self.out.push(')');
        Ok(result)
    }
}
