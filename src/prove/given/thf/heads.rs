//! Applications, and the symbols at their heads.
//!
//! Most heads have one type, which says what their arguments must be. With an *overloaded* head it is
//! the other way round: its arguments say which instance of it is meant.

use std::fmt::Write;

use super::constants::{Defined, Meaning};
use super::types::{Type, TypeId, Types};
use super::{Fault, ThfWriter};
use crate::logic::{
    Binder, Connective, HigherNode, Keyword, Logical, NodeId, Operator, SortId, SymbolId, WordId,
};
use crate::smtlib::in_digits;
use crate::tptp::{Word, arithmetic_type};

/// A head as the prover reads it.
struct Head {
    text: String,
    its_type: TypeId,
}

impl ThfWriter<'_> {
    /// Writes the head at the bottom of `node`, and the arguments that it has, if any.
    pub(super) fn application(
        &mut self,
        node: NodeId,
        hint: Option<TypeId>,
    ) -> Result<TypeId, Fault> {
        let parts = self.chain(node, Operator::Apply);
        let (head, arguments) = (parts[0], &parts[1..]);

        let start = self.out.len();
        self.out.push_str(if arguments.is_empty() { "" } else { "(" });
        let mut result = match self.problem[head] {
            HigherNode::Variable(bound) | HigherNode::Local(bound) => self.variable(bound)?,
            HigherNode::Free(name) => {
                _ = write!(self.out, "Y{}", name.index());
                Types::INDIVIDUAL
            }
            HigherNode::Symbol(symbol) if self.has_known_type(symbol) => {
                let its_type = self.known_type(symbol)?;
                let name = self.symbol(symbol, its_type).text;
                self.out.push_str(&name);
                its_type
            }
            HigherNode::Symbol(_)
            | HigherNode::Logical(_)
            | HigherNode::Arithmetic(_)
            | HigherNode::Object(_) => {
                self.out.truncate(start);
                return self.overloaded(head, arguments, hint);
            }
            _ if self.is_type(head) => {
                return Err(Fault::IllTyped("a type stands where a term is expected".into()));
            }
            _ => self.term(head, None)?,
        };

        for &argument in arguments {
            self.out.push_str(" @ ");
            result = match self.types.get(result) {
                Type::Pi(variable, body) => {
                    let instance = self.types.read(self.problem, argument)?;
                    self.out.push_str(&self.types.text(instance));
                    self.types.substitute(body, variable, instance)
                }
                Type::Arrow(domain, range) => self.check(argument, domain).map(|()| range)?,
                _ => return Err(self.no_function(result)),
            };
        }
        self.out.push_str(if arguments.is_empty() { "" } else { ")" });
        Ok(result)
    }

    fn no_function(&self, found: TypeId) -> Fault {
        Fault::IllTyped(format!("a term of type {} has an argument", self.type_for_people(found)))
    }

    fn variable(&mut self, bound: NodeId) -> Result<TypeId, Fault> {
        _ = write!(self.out, "X{}", bound.index());
        let undefined =
            || Fault::IllTyped("a `$let` declares a symbol and does not define it".into());
        self.variables.get(&bound).copied().ok_or_else(undefined)
    }

    fn is_type(&self, node: NodeId) -> bool {
        match self.problem[self.chain(node, Operator::Apply)[0]] {
            HigherNode::Variable(bound) => self.problem.is_type_variable(bound),
            HigherNode::Bind(binder, ..) => binder == Binder::Pi,
            HigherNode::Sort(_) | HigherNode::Binary(Operator::Arrow | Operator::Product, ..) => {
                true
            }
            _ => false,
        }
    }

    /// Whether `symbol` needs no arguments to tell its type. In THF, one that has no declaration has
    /// the type with which a first-order sentence has introduced it.
    fn has_known_type(&self, symbol: SymbolId) -> bool {
        self.problem.type_of(symbol).is_some()
            || self.keyword == Keyword::Thf && self.constants.first_type(symbol).is_some()
    }

    fn known_type(&mut self, symbol: SymbolId) -> Result<TypeId, Fault> {
        match (self.constants.first_type(symbol), self.problem.type_of(symbol)) {
            (None, Some(declared)) => self.types.read(self.problem, declared.root),
            (first, _) => Ok(first.expect("its type is known")),
        }
    }

    fn symbol(&mut self, symbol: SymbolId, its_type: TypeId) -> Head {
        let text = self.constants.name(Meaning::Symbol(symbol), its_type, &self.types);
        if self.legend.spelling(&text).is_none() {
            let signature = &self.source.input().store.signature;
            let spelling = self.source.catalogue().spelling(Word::from(symbol), signature);
            self.legend.note(text.clone(), &spelling);
        }
        Head { text, its_type }
    }

    /// Writes the `arguments` of an overloaded `head`, and then puts its instance before them.
    fn overloaded(
        &mut self,
        head: NodeId,
        mut arguments: &[NodeId],
        hint: Option<TypeId>,
    ) -> Result<TypeId, Fault> {
        // TH1 names the instance of a logical constant, and TH0 does not.
        let mut named = None;
        if let (HigherNode::Logical(_), [first, others @ ..]) = (self.problem[head], arguments)
            && self.is_type(*first)
        {
            named = Some(self.types.read(self.problem, *first)?);
            arguments = others;
        }

        let start = self.out.len();
        let mut found = Vec::new();
        for (position, &argument) in arguments.iter().enumerate() {
            let hint = match self.problem[head] {
                HigherNode::Logical(Logical::IfThenElse) if position == 0 => Some(Types::BOOLEAN),
                HigherNode::Logical(Logical::IfThenElse) if arguments.len() == 3 => hint,
                _ => None,
            };
            self.out.push_str(" @ ");
            found.push(self.term(argument, hint)?);
        }

        let Head { text, its_type } = self.instance(head, named, &found, hint)?;
        if arguments.is_empty() {
            self.out.push_str(&text);
        } else {
            self.out.insert_str(start, &format!("({text}"));
            self.out.push(')');
        }
        found.into_iter().try_fold(its_type, |applied, argument| match self.types.get(applied) {
            Type::Arrow(domain, range) => self.require(argument, domain).map(|()| range),
            _ => Err(self.no_function(applied)),
        })
    }

    /// The instance of `head` that has arguments of the types `found`, and then the type `hint`.
    fn instance(
        &mut self,
        head: NodeId,
        named: Option<TypeId>,
        found: &[TypeId],
        hint: Option<TypeId>,
    ) -> Result<Head, Fault> {
        let to_come = hint.into_iter().flat_map(|hint| self.types.domains(hint));
        let domains = Vec::from_iter(found.iter().copied().chain(to_come));

        match self.problem[head] {
            HigherNode::Symbol(symbol) => {
                let its_type = self.types.function(found, hint.unwrap_or(Types::INDIVIDUAL));
                Ok(self.symbol(symbol, its_type))
            }
            HigherNode::Object(name) => {
                Ok(self.constant(Meaning::Distinct(name), name, Types::INDIVIDUAL))
            }
            HigherNode::Arithmetic(name) => self.arithmetic(name, &domains, found.len()),
            HigherNode::Logical(constant) => self.logical(constant, named, &domains),
            _ => unreachable!("no other head is overloaded"),
        }
    }

    fn constant(&mut self, meaning: Meaning, name: WordId, its_type: TypeId) -> Head {
        let text = self.constants.name(meaning, its_type, &self.types);
        self.legend.note(text.clone(), self.problem.word(name));
        Head { text, its_type }
    }

    /// The number or operator `name`, which takes `domains` and has been given `count` of them.
    fn arithmetic(
        &mut self,
        name: WordId,
        domains: &[TypeId],
        count: usize,
    ) -> Result<Head, Fault> {
        let word = self.problem.word(name);
        let spelling = String::from_utf8_lossy(word);
        if !word.starts_with(b"$") {
            let its_type = self.types.id(Type::Sort(SortId::of_number(word)));
            return Ok(match self.dialect.arithmetic.and(in_digits(&spelling)) {
                Some(text) => Head { text, its_type },
                None => self.constant(Meaning::Distinct(name), name, its_type),
            });
        }

        let sort = match domains.first().map(|&domain| self.types.get(domain)) {
            Some(Type::Sort(sort)) if sort.is_numeric() => sort,
            Some(Type::Sort(SortId::INDIVIDUAL)) if !self.keyword.is_typed() => SortId::INDIVIDUAL,
            _ => return Err(Fault::IllTyped(format!("`{spelling}` takes numbers"))),
        };
        let (arity, result) = arithmetic_type(word, sort);
        let result = self.types.id(Type::Sort(result));
        let its_type = self.types.function(&vec![domains[0]; arity], result);

        Ok(match count == arity && self.dialect.has_operator(word, sort) {
            true => Head { text: spelling.into(), its_type },
            false => self.constant(Meaning::Operator(name), name, its_type),
        })
    }

    /// A logical `constant` as a term. It is taken at the type that is `named`, or that its
    /// `domains` tell.
    fn logical(
        &mut self,
        constant: Logical,
        named: Option<TypeId>,
        domains: &[TypeId],
    ) -> Result<Head, Fault> {
        use Logical::{Answer, Choice, Description, Distinct, Equal, Exists, Forall};
        use Logical::{IfThenElse, Let, Not, NotEqual, Tuple};
        const BOOLEAN: TypeId = Types::BOOLEAN;

        let told = match constant {
            Equal | NotEqual | Distinct => domains.first().copied(),
            IfThenElse => domains.get(1).copied(),
            _ => domains.first().and_then(|&predicate| self.types.domains(predicate).next()),
        };
        let unknown = Fault::Untranslatable("logical constant whose type its place does not tell");
        let instance = named.or(told).ok_or(unknown);

        let (domains, body) = match constant {
            Tuple | Let => return Err(Fault::Untranslatable("tuples")),
            Not => (vec![BOOLEAN], "(~ Z0)".into()),
            Logical::Connective(connective) => (vec![BOOLEAN; 2], connected(connective).into()),
            Answer => (domains.into(), "$false".into()),
            Equal => (vec![instance?; 2], "(Z0 = Z1)".into()),
            NotEqual => (vec![instance?; 2], "(~ (Z0 = Z1))".into()),
            Distinct => (vec![instance?; domains.len()], all_different(domains.len())),
            Forall | Exists => {
                let instance = instance?;
                let sign = if constant == Forall { '!' } else { '?' };
                let body = format!("({sign}[Z: {}]: (Z0 @ Z))", self.types.text(instance));
                (vec![self.types.function(&[instance], BOOLEAN)], body)
            }
            Choice => return Ok(self.defined(Defined::Choice, instance?)),
            Description => return Ok(self.defined(Defined::Description, instance?)),
            IfThenElse => return Ok(self.defined(Defined::IfThenElse, instance?)),
        };

        let typing = |(number, &domain)| format!("Z{number}: {}", self.types.text(domain));
        let typings = Vec::from_iter(domains.iter().enumerate().map(typing)).join(",");
        let text = if domains.is_empty() { body } else { format!("(^[{typings}]: {body})") };
        Ok(Head { text, its_type: self.types.function(&domains, BOOLEAN) })
    }

    fn defined(&mut self, constant: Defined, instance: TypeId) -> Head {
        let domains = match constant {
            Defined::IfThenElse => vec![Types::BOOLEAN, instance, instance],
            _ => vec![self.types.function(&[instance], Types::BOOLEAN)],
        };
        let text = self.constants.defined(constant, instance, &self.types);
        Head { text, its_type: self.types.function(&domains, instance) }
    }
}

/// The formula that joins two variables with `connective`.
fn connected(connective: Connective) -> &'static str {
    match connective {
        Connective::And => "(Z0 & Z1)",
        Connective::Or => "(Z0 | Z1)",
        Connective::Implies => "(Z0 => Z1)",
        Connective::ImpliedBy => "(Z0 | (~ Z1))",
        Connective::Iff => "(Z0 <=> Z1)",
        Connective::Xor => "(~ (Z0 <=> Z1))",
        Connective::Nor => "(~ (Z0 | Z1))",
        Connective::Nand => "(~ (Z0 & Z1))",
    }
}

/// The formula which says that `count` variables differ.
fn all_different(count: usize) -> String {
    let with_earlier =
        |second| (0..second).map(move |first| format!(" & (~ (Z{first} = Z{second}))"));
    format!("($true{})", String::from_iter((0..count).flat_map(with_earlier)))
}
