//! A plain syntax tree for terms, clauses and formulas, and its printer.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Display, Write};
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sort {
    Individual,
    /// The one declared sort.
    Colour,
    Boolean,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable(pub usize, pub Sort);

/// An atom is a term of sort `Boolean`, and an equation is one with the head `=`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Term {
    Variable(Variable),
    Apply(Rc<str>, Sort, Vec<Term>),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Literal {
    pub positive: bool,
    pub atom: Term,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clause {
    pub name: String,
    pub role: String,
    pub literals: Vec<Literal>,
}

#[derive(Clone, Debug)]
pub enum Formula {
    Constant(bool),
    Literal(Literal),
    Not(Box<Formula>),
    /// A connective as TPTP spells it, with two operands, or with any number if it is `&` or `|`.
    Connect(&'static str, Vec<Formula>),
    ForAll(Vec<Variable>, Box<Formula>),
    Exists(Vec<Variable>, Box<Formula>),
}

/// A role and a closed formula.
pub type Statement = (&'static str, Formula);

impl Term {
    pub fn atom(name: &str, arguments: Vec<Term>) -> Self {
        Self::Apply(name.into(), Sort::Boolean, arguments)
    }

    /// The name at the top, which for a variable is empty.
    pub fn head(&self) -> &str {
        if let Self::Apply(name, ..) = self { name } else { "" }
    }

    pub fn arguments(&self) -> &[Term] {
        if let Self::Apply(.., arguments) = self { arguments } else { &[] }
    }

    pub fn sort(&self) -> Sort {
        match self {
            Self::Variable(Variable(_, sort)) | Self::Apply(_, sort, _) => *sort,
        }
    }

    pub fn is_object(&self) -> bool {
        self.head().starts_with(|first: char| first == '"' || first.is_ascii_digit())
    }

    fn mentions(&self, variable: Variable) -> bool {
        *self == Self::Variable(variable) || self.arguments().iter().any(|it| it.mentions(variable))
    }

    /// This term and all below it.
    pub fn subterms(&self) -> Vec<&Term> {
        [self].into_iter().chain(self.arguments().iter().flat_map(Term::subterms)).collect()
    }

    pub fn substitute(&self, value: &impl Fn(Variable) -> Term) -> Term {
        match self {
            Self::Variable(variable) => value(*variable),
            Self::Apply(name, sort, arguments) => {
                let arguments = arguments.iter().map(|term| term.substitute(value));
                Self::Apply(name.clone(), *sort, arguments.collect())
            }
        }
    }
}

impl Literal {
    pub fn is_equation(&self) -> bool {
        self.atom.head() == "="
    }

    pub fn negated(&self) -> Self {
        Self { positive: !self.positive, atom: self.atom.clone() }
    }

    pub fn substitute(&self, value: &impl Fn(Variable) -> Term) -> Self {
        Self { positive: self.positive, atom: self.atom.substitute(value) }
    }
}

impl Clause {
    pub fn subterms(&self) -> impl Iterator<Item = &Term> {
        self.literals.iter().flat_map(|literal| literal.atom.subterms())
    }

    /// The universal closure.
    pub fn to_formula(&self) -> Formula {
        let variables = self.subterms().filter_map(|term| match term {
            Term::Variable(variable) => Some(*variable),
            Term::Apply(..) => None,
        });
        let body =
            Formula::Connect("|", self.literals.iter().cloned().map(Formula::Literal).collect());
        Formula::ForAll(variables.collect::<BTreeSet<_>>().into_iter().collect(), body.into())
    }
}

impl Formula {
    pub fn has_free(&self, variable: Variable) -> bool {
        match self {
            Self::Constant(_) => false,
            Self::Literal(literal) => literal.atom.mentions(variable),
            Self::Not(body) => body.has_free(variable),
            Self::Connect(_, operands) => operands.iter().any(|it| it.has_free(variable)),
            Self::ForAll(bound, body) | Self::Exists(bound, body) => {
                !bound.contains(&variable) && body.has_free(variable)
            }
        }
    }

    fn subterms(&self) -> Vec<&Term> {
        match self {
            Self::Constant(_) => Vec::new(),
            Self::Literal(literal) => literal.atom.subterms(),
            Self::Connect(_, operands) => operands.iter().flat_map(Self::subterms).collect(),
            Self::Not(body) | Self::ForAll(_, body) | Self::Exists(_, body) => body.subterms(),
        }
    }
}

fn join(items: impl IntoIterator<Item = impl Display>, between: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(between)
}

impl Display for Sort {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(["$i", "colour", "$o"][*self as usize])
    }
}

impl Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Variable(Variable(number, Sort::Colour)) => write!(out, "C{number}"),
            Self::Variable(Variable(number, _)) => write!(out, "V{number}"),
            Self::Apply(name, _, arguments) if arguments.is_empty() => out.write_str(name),
            Self::Apply(name, _, arguments) => write!(out, "{name}({})", join(arguments, ",")),
        }
    }
}

impl Display for Literal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match (self.is_equation(), self.positive) {
            (true, true) => out.write_str(&join(self.atom.arguments(), " = ")),
            (true, false) => out.write_str(&join(self.atom.arguments(), " != ")),
            (false, true) => write!(out, "{}", self.atom),
            (false, false) => write!(out, "~{}", self.atom),
        }
    }
}

impl Display for Formula {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Constant(value) => write!(out, "${value}"),
            Self::Literal(literal) => write!(out, "{literal}"),
            Self::Not(body) => write!(out, "~({body})"),
            Self::Connect(sign, operands) if operands.is_empty() => {
                write!(out, "${}", *sign == "&")
            }
            Self::Connect(sign, operands) => {
                write!(out, "({})", join(operands, &format!(" {sign} ")))
            }
            Self::ForAll(variables, body) | Self::Exists(variables, body) => {
                let sign = if matches!(self, Self::ForAll(..)) { '!' } else { '?' };
                let bound = variables.iter().map(|&variable| {
                    let sort = if variable.1 == Sort::Colour { ":colour" } else { "" };
                    format!("{}{sort}", Term::Variable(variable))
                });
                if !variables.is_empty() {
                    write!(out, "{sign}[{}]: ", join(bound, ","))?;
                }
                write!(out, "{body}")
            }
        }
    }
}

/// The declarations of the sort and of the symbols in `terms`.
fn declarations<'a>(terms: impl Iterator<Item = &'a Term>) -> String {
    let symbols = terms.filter(|term| !["", "="].contains(&term.head()) && !term.is_object());
    let mut text = String::from("tff(colour,type,colour:$tType).\n");
    for (name, term) in symbols.map(|term| (term.head(), term)).collect::<BTreeMap<_, _>>() {
        let sorts = join(term.arguments().iter().map(Term::sort), "*");
        let domain = if sorts.is_empty() { sorts } else { format!("({sorts})>") };
        writeln!(text, "tff({name}_type,type,{name}:{domain}{}).", term.sort()).unwrap();
    }
    text
}

/// `cnf`, or `tcf` if the declared sort occurs.
pub fn print_clauses(clauses: &[Clause]) -> String {
    let terms = || clauses.iter().flat_map(Clause::subterms);
    let typed = terms().any(|term| term.sort() == Sort::Colour);
    let mut text = if typed { declarations(terms()) } else { String::new() };
    for clause @ Clause { name, role, literals } in clauses {
        if typed || literals.is_empty() {
            writeln!(text, "tcf({name},{role},{}).", clause.to_formula()).unwrap();
        } else {
            writeln!(text, "cnf({name},{role},{}).", join(literals, " | ")).unwrap();
        }
    }
    text
}

/// `fof`, or `tff` if the declared sort occurs. The formulas are named `f0`, `f1` and so on.
pub fn print_formulas(statements: &[Statement]) -> String {
    let terms = || statements.iter().flat_map(|(_, formula)| formula.subterms());
    let typed = terms().any(|term| term.sort() == Sort::Colour)
        || statements.iter().any(|(_, formula)| formula.to_string().contains(":colour"));
    let (mut text, keyword) =
        if typed { (declarations(terms()), "tff") } else { (String::new(), "fof") };
    for (number, (role, formula)) in statements.iter().enumerate() {
        writeln!(text, "{keyword}(f{number},{role},{formula}).").unwrap();
    }
    text
}
