//! Random formulas, with every connective and with quantifiers that hide one another.

use fastrand::Rng;

use super::syntax::{Formula, Literal, Sort, Statement, Variable};
use super::vocabulary::{Symbol, Vocabulary, pick};

const CONNECTIVES: [&str; 12] =
    ["&", "&", "&", "|", "|", "=>", "<=", "<=>", "<=>", "<~>", "~&", "~|"];

/// Makes formulas over a vocabulary whose variables are those in scope.
pub struct Generator {
    pub vocabulary: Vocabulary,
    /// The variables that a quantifier may bind. With none, formulas are quantifier-free.
    pub bindable: Vec<Variable>,
}

impl Generator {
    /// A generator of closed formulas, a third of the time over two sorts.
    pub fn any(rng: &mut Rng) -> Self {
        let mut vocabulary = Vocabulary { depth: 1, ..Vocabulary::any(rng) };
        if rng.u8(..3) == 0 {
            vocabulary = vocabulary.with_sorts(rng);
        }
        Self { bindable: std::mem::take(&mut vocabulary.variables), vocabulary }
    }

    /// A formula with about `atoms` atoms.
    pub fn formula(&mut self, rng: &mut Rng, atoms: usize) -> Formula {
        let eagerness = if self.vocabulary.variables.is_empty() { 7 } else { 2 };
        if !self.bindable.is_empty() && rng.u8(..10) < eagerness {
            let mut bound = self.bindable.clone();
            rng.shuffle(&mut bound);
            bound.truncate(rng.usize(1..=2));
            let body = self.under(rng, &bound, atoms).into();
            return if rng.bool() {
                Formula::ForAll(bound, body)
            } else {
                Formula::Exists(bound, body)
            };
        }
        match (atoms, rng.u8(..30)) {
            (_, 0..3) => Formula::Not(self.formula(rng, atoms).into()),
            (0 | 1, 3) => Formula::Constant(rng.bool()),
            (0 | 1, _) => Formula::Literal(self.vocabulary.literal(rng)),
            (_, roll) => {
                let (sign, split) = (*pick(rng, &CONNECTIVES), rng.usize(1..atoms));
                let mut operands = vec![self.formula(rng, split), self.formula(rng, atoms - split)];
                if roll == 3 {
                    operands[1] = operands[0].clone();
                } else if roll < 10 && ["&", "|"].contains(&sign) {
                    operands.push(self.formula(rng, 1));
                }
                Formula::Connect(sign, operands)
            }
        }
    }

    /// A formula in which `bound` may be free.
    pub fn under(&mut self, rng: &mut Rng, bound: &[Variable], atoms: usize) -> Formula {
        let outer = self.vocabulary.variables.len();
        self.vocabulary.variables.extend(bound);
        let body = self.formula(rng, atoms);
        self.vocabulary.variables.truncate(outer);
        body
    }

    /// Up to five statements, of which any number may be conjectures.
    pub fn problem(&mut self, rng: &mut Rng, most_atoms: usize) -> Vec<Statement> {
        let mut statement = |rng: &mut Rng| {
            let atoms = rng.usize(1..=most_atoms);
            (*pick(rng, &["axiom", "axiom", "hypothesis", "conjecture"]), self.formula(rng, atoms))
        };
        std::iter::repeat_n((), rng.usize(1..=5)).map(|()| statement(rng)).collect()
    }

    /// A definition of a new predicate, which later formulas may use. It is often flawed: recursive,
    /// with a head that is not general, or with a variable that the head lacks.
    pub fn definition(&mut self, rng: &mut Rng) -> Formula {
        let name = format!("d{}", self.vocabulary.predicates.len());
        let arguments = (0..rng.usize(..=2)).map(|_| pick(rng, &self.bindable).1).collect();
        let defined = Symbol { name, arguments, result: Sort::Boolean };
        let (mut atom, mut bound) = defined.generic();
        let known = self.vocabulary.predicates.clone();
        match rng.u8(..10) {
            0 => self.vocabulary.predicates.push(defined.clone()),
            1 => atom = self.vocabulary.with_variables(bound.clone()).mutate(rng, &atom),
            2 => bound.push(Variable(2, Sort::Individual)),
            _ => {}
        }
        let atoms = rng.usize(1..=3);
        let head = Formula::Literal(Literal { positive: rng.u8(..4) > 0, atom });
        let mut sides = vec![head, self.under(rng, &bound, atoms)];
        rng.shuffle(&mut sides);
        self.vocabulary.predicates = [known, vec![defined]].concat();
        let body =
            Formula::Connect(pick::<&str>(rng, &["<=>", "<=>", "<=>", "<~>", "=>"]), sides).into();
        if rng.u8(..10) == 0 { Formula::Exists(bound, body) } else { Formula::ForAll(bound, body) }
    }
}

/// The axioms, and the negation of the conjunction of the conjectures.
pub fn meaning(statements: &[Statement]) -> Formula {
    let of = |goal: bool| -> Vec<_> {
        let chosen = statements.iter().filter(|(role, _)| (*role == "conjecture") == goal);
        chosen.map(|(_, formula)| formula.clone()).collect()
    };
    let (mut parts, goals) = (of(false), of(true));
    if !goals.is_empty() {
        parts.push(Formula::Not(Formula::Connect("&", goals).into()));
    }
    Formula::Connect("&", parts)
}
