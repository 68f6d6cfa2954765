//! Random symbols, terms and literals. Vocabularies are tiny, so that literals often meet.

use fastrand::Rng;

use super::syntax::Sort::{self, Boolean, Colour, Individual};
use super::syntax::{Literal, Term, Variable};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Equations {
    None,
    Negative,
    Both,
}

#[derive(Clone)]
pub struct Symbol {
    pub name: String,
    pub arguments: Vec<Sort>,
    pub result: Sort,
}

#[derive(Clone)]
pub struct Vocabulary {
    pub predicates: Vec<Symbol>,
    pub functions: Vec<Symbol>,
    pub variables: Vec<Variable>,
    pub equations: Equations,
    /// How deep the arguments of an atom may nest.
    pub depth: usize,
}

pub fn pick<'a, T>(rng: &mut Rng, items: &'a [T]) -> &'a T {
    &items[rng.usize(..items.len())]
}

impl Symbol {
    pub fn new(name: &str, arity: usize, result: Sort) -> Self {
        Self { name: name.into(), arguments: vec![Individual; arity], result }
    }

    pub fn apply(&self, argument: impl FnMut(Sort) -> Term) -> Term {
        let arguments = self.arguments.iter().copied().map(argument).collect();
        Term::Apply(self.name.as_str().into(), self.result, arguments)
    }

    /// This symbol applied to different variables, and those variables.
    pub fn generic(&self) -> (Term, Vec<Variable>) {
        let mut variables = Vec::new();
        let term = self.apply(|sort| {
            variables.push(Variable(variables.len(), sort));
            Term::Variable(*variables.last().unwrap())
        });
        (term, variables)
    }
}

impl Vocabulary {
    /// Predicates `p0`, `p1` and so on, two constants, and up to two functions.
    pub fn new(rng: &mut Rng, predicates: usize, equations: Equations) -> Self {
        let arities = [0, 1, 1, 1, 2, 2, 2, 3];
        let predicate = |number| Symbol::new(&format!("p{number}"), *pick(rng, &arities), Boolean);
        let functions = [("a", 0), ("b", 0), ("f", 1), ("g", 2)];
        Self {
            predicates: (0..predicates).map(predicate).collect(),
            functions: (functions[..rng.usize(2..=4)].iter())
                .map(|&(name, arity)| Symbol::new(name, arity, Individual))
                .collect(),
            variables: (0..rng.usize(1..=3)).map(|number| Variable(number, Individual)).collect(),
            equations,
            depth: rng.usize(1..=2),
        }
    }

    /// Two to four predicates, and any kind of equations.
    pub fn any(rng: &mut Rng) -> Self {
        let equations = *pick(rng, &[Equations::None, Equations::Negative, Equations::Both]);
        let predicates = rng.usize(2..=4);
        Self::new(rng, predicates, equations)
    }

    /// Gives some arguments the second sort.
    pub fn with_sorts(mut self, rng: &mut Rng) -> Self {
        let symbols = self.predicates.iter_mut().chain(&mut self.functions);
        for sort in symbols.flat_map(|symbol| &mut symbol.arguments) {
            *sort = *pick(rng, &[Individual, Colour]);
        }
        self.functions.extend([Symbol::new("red", 0, Colour), Symbol::new("hue", 1, Colour)]);
        self.variables.extend([Variable(0, Colour), Variable(1, Colour)]);
        self
    }

    pub fn with_objects(mut self) -> Self {
        self.functions.retain(|symbol| symbol.name != "b");
        self.functions.extend(["\"u\"", "\"v\""].map(|name| Symbol::new(name, 0, Individual)));
        self
    }

    /// Leaves constants only.
    pub fn without_functions(mut self) -> Self {
        self.functions.retain(|symbol| symbol.arguments.is_empty());
        self
    }

    pub fn with_variables(&self, variables: Vec<Variable>) -> Self {
        Self { variables, ..self.clone() }
    }

    pub fn term(&self, rng: &mut Rng, sort: Sort, depth: usize) -> Term {
        let variables: Vec<_> = self.variables.iter().filter(|it| it.1 == sort).collect();
        if !variables.is_empty() && rng.u8(..10) < 6 {
            return Term::Variable(**pick(rng, &variables));
        }
        let fits = |it: &&Symbol| it.result == sort && (depth > 0 || it.arguments.is_empty());
        let symbols: Vec<_> = self.functions.iter().filter(fits).collect();
        pick(rng, &symbols).apply(|sort| self.term(rng, sort, depth - 1))
    }

    pub fn literal_of(&self, rng: &mut Rng, predicate: &Symbol) -> Literal {
        Literal {
            positive: rng.bool(),
            atom: predicate.apply(|sort| self.term(rng, sort, self.depth)),
        }
    }

    pub fn literal(&self, rng: &mut Rng) -> Literal {
        if self.equations == Equations::None || rng.u8(..4) > 0 {
            let predicate = pick(rng, &self.predicates);
            return self.literal_of(rng, predicate);
        }
        let sort = pick(rng, &self.functions).result;
        let sides = vec![self.term(rng, sort, self.depth), self.term(rng, sort, self.depth)];
        Literal {
            positive: self.equations == Equations::Both && rng.bool(),
            atom: Term::atom("=", sides),
        }
    }

    /// `term` with one subterm replaced, or with two arguments swapped.
    pub fn mutate(&self, rng: &mut Rng, term: &Term) -> Term {
        let mut term = term.clone();
        match &mut term {
            Term::Apply(_, sort, below)
                if !below.is_empty() && (*sort == Boolean || rng.bool()) =>
            {
                let (one, other) = (rng.usize(..below.len()), rng.usize(..below.len()));
                if one != other && below[one].sort() == below[other].sort() && rng.bool() {
                    below.swap(one, other);
                } else {
                    below[one] = self.mutate(rng, &below[one]);
                }
                term
            }
            Term::Apply(_, Boolean, _) => term,
            _ => self.term(rng, term.sort(), 1),
        }
    }
}
