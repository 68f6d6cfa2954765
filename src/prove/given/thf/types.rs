//! The types of THF. Each is stored once, so two are the same just when their handles are.

use rustc_hash::FxHashMap;

use super::Fault;
use crate::driver::Dialect;
use crate::logic::{Binder, HigherNode, HigherOrder, NodeId, Operator, SortId, deeper};
use crate::prove::given::Notation;
use crate::prove::given::names::{is_known_sort, sort_name};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct TypeId(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Type {
    /// A sort, or a type constructor.
    Sort(SortId),
    /// The variable that is bound at this node.
    Variable(NodeId),
    /// A type constructor, applied to one more type.
    Apply(TypeId, TypeId),
    Arrow(TypeId, TypeId),
    /// `!>`, with its variable.
    Pi(NodeId, TypeId),
}

pub(super) struct Types {
    all: Vec<Type>,
    ids: FxHashMap<Type, TypeId>,
    dialect: Dialect,
}

impl Types {
    pub const INDIVIDUAL: TypeId = TypeId(0);
    pub const BOOLEAN: TypeId = TypeId(1);
    pub const KIND: TypeId = TypeId(2);

    pub fn new(dialect: Dialect) -> Self {
        let mut types = Self { all: Vec::new(), ids: FxHashMap::default(), dialect };
        for sort in [SortId::INDIVIDUAL, SortId::BOOLEAN, SortId::TYPE] {
            types.id(Type::Sort(sort));
        }
        types
    }

    pub fn id(&mut self, of: Type) -> TypeId {
        *self.ids.entry(of).or_insert_with(|| {
            self.all.push(of);
            TypeId(self.all.len() as u32 - 1)
        })
    }

    pub fn get(&self, id: TypeId) -> Type {
        self.all[id.0 as usize]
    }

    /// The type of a function from `arguments` to `result`.
    pub fn function(&mut self, arguments: &[TypeId], result: TypeId) -> TypeId {
        arguments.iter().rfold(result, |rest, &argument| self.id(Type::Arrow(argument, rest)))
    }

    /// The types of the arguments that a term of type `id` takes.
    pub fn domains(&self, mut id: TypeId) -> impl Iterator<Item = TypeId> {
        std::iter::from_fn(move || {
            let Type::Arrow(domain, rest) = self.get(id) else { return None };
            id = rest;
            Some(domain)
        })
    }

    /// The type that is written at `node`. A function of several arguments is curried.
    pub fn read(&mut self, problem: &HigherOrder, node: NodeId) -> Result<TypeId, Fault> {
        let written = deeper(|| match problem[node] {
            HigherNode::Sort(sort) => Ok(Type::Sort(sort)),
            HigherNode::Variable(bound) if problem.is_type_variable(bound) => {
                Ok(Type::Variable(bound))
            }
            HigherNode::Bind(Binder::Pi, bound, body) => {
                Ok(Type::Pi(bound, self.read(problem, body)?))
            }
            HigherNode::Binary(Operator::Apply, constructor, argument) => {
                Ok(Type::Apply(self.read(problem, constructor)?, self.read(problem, argument)?))
            }
            HigherNode::Binary(Operator::Arrow, mut domain, range) => {
                let mut rest = self.read(problem, range)?;
                while let HigherNode::Binary(Operator::Product, others, last) = problem[domain] {
                    let last = self.read(problem, last)?;
                    rest = self.id(Type::Arrow(last, rest));
                    domain = others;
                }
                Ok(Type::Arrow(self.read(problem, domain)?, rest))
            }
            HigherNode::Binary(Operator::Comma | Operator::Product, ..)
            | HigherNode::Logical(_) => Err(Fault::Untranslatable("tuples")),
            _ => Err(Fault::IllTyped("a term stands where a type is expected".into())),
        })?;
        Ok(self.id(written))
    }

    /// `within`, with `value` for `variable`. No two binders share a variable, so none captures one.
    pub fn substitute(&mut self, within: TypeId, variable: NodeId, value: TypeId) -> TypeId {
        let top = self.get(within);
        let mut inside = |part| deeper(|| self.substitute(part, variable, value));
        let instance = match top {
            Type::Variable(other) if other == variable => return value,
            Type::Sort(_) | Type::Variable(_) => return within,
            Type::Apply(constructor, argument) => {
                Type::Apply(inside(constructor), inside(argument))
            }
            Type::Arrow(domain, range) => Type::Arrow(inside(domain), inside(range)),
            Type::Pi(other, body) => Type::Pi(other, inside(body)),
        };
        self.id(instance)
    }

    /// The type as the prover reads it.
    pub fn text(&self, id: TypeId) -> String {
        self.text_with(id, &|sort| match sort {
            _ if !is_known_sort(sort, Notation::Tptp(self.dialect)) => sort_name(sort),
            _ => sort.built_in_name().into(),
        })
    }

    /// The type, with the `name` of each sort.
    pub fn text_with(&self, id: TypeId, name: &dyn Fn(SortId) -> String) -> String {
        let mut text = String::new();
        self.write(id, name, &mut text);
        text
    }

    fn write(&self, id: TypeId, name: &dyn Fn(SortId) -> String, out: &mut String) {
        let mut parts = Vec::new();
        let mut rest = id;
        let sign = match self.get(id) {
            Type::Sort(sort) => return out.push_str(&name(sort)),
            Type::Variable(bound) => return out.push_str(&format!("X{}", bound.index())),
            Type::Apply(..) => {
                while let Type::Apply(constructor, argument) = self.get(rest) {
                    parts.push(argument);
                    rest = constructor;
                }
                parts.push(rest);
                parts.reverse();
                " @ "
            }
            Type::Arrow(..) => {
                while let Type::Arrow(domain, range) = self.get(rest) {
                    parts.push(domain);
                    rest = range;
                }
                parts.push(rest);
                " > "
            }
            Type::Pi(..) => {
                let mut variables = Vec::new();
                while let Type::Pi(bound, body) = self.get(rest) {
                    variables.push(format!("X{}: $tType", bound.index()));
                    rest = body;
                }
                out.push_str(&format!("!>[{}]: ", variables.join(",")));
                return deeper(|| self.write(rest, name, out));
            }
        };

        for (position, part) in parts.into_iter().enumerate() {
            out.push_str(if position == 0 { "(" } else { sign });
            deeper(|| self.write(part, name, out));
        }
        out.push(')');
    }

    /// The sorts that have been met, and that the prover must be told of.
    pub fn unknown_sorts(&self) -> Vec<SortId> {
        let sorts = self.all.iter().filter_map(|it| match *it {
            Type::Sort(sort) => Some(sort),
            _ => None,
        });
        sorts.filter(|&sort| !is_known_sort(sort, Notation::Tptp(self.dialect))).collect()
    }
}
