//! Whether a formula has a model of a given size.
//!
//! The formula is evaluated by Tarski's rules over tables whose cells are unknown. That gives a
//! circuit, and a SAT solver looks for cells that make it true. No normal form is involved.

use std::collections::HashMap;
use std::rc::Rc;

use super::sat::{Bit, FALSE, Solver, TRUE};
use super::syntax::{Clause, Formula, Sort, Term, Variable};

/// How many individuals and how many colours there are.
pub type Size = [usize; 2];

pub const UP_TO_THREE: &[Size] = &[[1, 2], [2, 1], [3, 2]];
/// For large formulas, on which three elements can be too hard for the solver.
pub const UP_TO_TWO: &[Size] = &[[1, 1], [2, 2]];

/// For each element of a sort, whether it is the value.
type Value = Vec<Bit>;

pub fn conjunction(clauses: &[Clause]) -> Formula {
    Formula::Connect("&", clauses.iter().map(Clause::to_formula).collect())
}

/// Distinct objects that occur in `formula` must have different values.
pub fn has_model(formula: &Formula, size: Size) -> bool {
    let mut circuit = Circuit { size, variables: 1, ..Circuit::default() };
    let root = circuit.truth(formula);
    circuit.clauses.push(vec![root]);
    Solver::is_satisfiable(circuit.variables, &circuit.clauses)
}

/// For each of `sizes`, whether there is a model.
pub fn spectrum(formula: &Formula, sizes: &[Size]) -> Vec<bool> {
    sizes.iter().map(|&size| has_model(formula, size)).collect()
}

#[derive(Default)]
struct Circuit {
    size: Size,
    variables: usize,
    clauses: Vec<Vec<Bit>>,
    gates: HashMap<Vec<Bit>, Bit>,
    cells: HashMap<(Rc<str>, Vec<usize>), Value>,
    objects: Vec<Value>,
    /// The values of the bound variables, innermost last.
    scope: Vec<(Variable, usize)>,
}

impl Circuit {
    fn fresh(&mut self) -> Bit {
        self.variables += 1;
        2 * (self.variables - 1)
    }

    fn elements(&self, sort: Sort) -> usize {
        [self.size[0], self.size[1], 2][sort as usize]
    }

    fn and(&mut self, mut inputs: Vec<Bit>) -> Bit {
        inputs.retain(|&bit| bit != TRUE);
        inputs.sort_unstable();
        inputs.dedup();
        match inputs[..] {
            [] => return TRUE,
            [only] | [only @ FALSE, ..] => return only,
            _ if self.gates.contains_key(&inputs) => return self.gates[&inputs],
            _ => {}
        }
        let gate = self.fresh();
        self.clauses.extend(inputs.iter().map(|&bit| vec![gate ^ 1, bit]));
        self.clauses.push(inputs.iter().map(|bit| bit ^ 1).chain([gate]).collect());
        self.gates.insert(inputs, gate);
        gate
    }

    fn or(&mut self, inputs: Vec<Bit>) -> Bit {
        self.and(inputs.into_iter().map(|bit| bit ^ 1).collect()) ^ 1
    }

    fn same(&mut self, left: &[Bit], right: &[Bit]) -> Bit {
        let both = left.iter().zip(right).map(|(&s, &t)| self.and(vec![s, t])).collect();
        self.or(both)
    }

    fn cell(&mut self, term: &Term, key: (Rc<str>, Vec<usize>)) -> Value {
        if let Some(value) = self.cells.get(&key) {
            return value.clone();
        }
        let value: Value = (0..self.elements(term.sort())).map(|_| self.fresh()).collect();
        self.clauses.push(value.clone());
        for (at, bit) in value.iter().enumerate() {
            self.clauses.extend(value[..at].iter().map(|other| vec![bit ^ 1, other ^ 1]));
            if term.is_object() {
                self.clauses.extend(self.objects.iter().map(|other| vec![bit ^ 1, other[at] ^ 1]));
            }
        }
        self.objects.extend(term.is_object().then(|| value.clone()));
        self.cells.insert(key, value.clone());
        value
    }

    fn value(&mut self, term: &Term) -> Value {
        let elements = 0..self.elements(term.sort());
        let (name, arguments) = match term {
            Term::Apply(name, _, arguments) => (name, arguments),
            Term::Variable(variable) => {
                let bound = self.scope.iter().rfind(|(bound, _)| bound == variable).unwrap().1;
                return elements.map(|it| if it == bound { TRUE } else { FALSE }).collect();
            }
        };
        let mut rows = vec![(Vec::new(), TRUE)];
        for argument in arguments {
            let value = self.value(argument);
            for (row, guard) in std::mem::take(&mut rows) {
                for (element, &bit) in value.iter().enumerate().filter(|(_, bit)| **bit != FALSE) {
                    rows.push(([&row[..], &[element]].concat(), self.and(vec![guard, bit])));
                }
            }
        }
        let (cells, guards): (Vec<_>, Vec<_>) = rows
            .into_iter()
            .map(|(row, guard)| (self.cell(term, (name.clone(), row)), guard))
            .unzip();
        let column = |element: usize| cells.iter().map(|cell| cell[element]).collect::<Vec<_>>();
        elements.map(|element| self.same(&guards, &column(element))).collect()
    }

    fn truth(&mut self, formula: &Formula) -> Bit {
        match formula {
            Formula::Constant(value) => TRUE ^ usize::from(!value),
            Formula::Literal(literal) if literal.is_equation() => {
                let [s, t] = [0, 1].map(|side| self.value(&literal.atom.arguments()[side]));
                self.same(&s, &t) ^ usize::from(!literal.positive)
            }
            Formula::Literal(literal) => {
                self.value(&literal.atom)[1] ^ usize::from(!literal.positive)
            }
            Formula::Not(body) => self.truth(body) ^ 1,
            Formula::ForAll(variables, body) => self.always(variables, body, true),
            Formula::Exists(variables, body) => self.always(variables, body, false) ^ 1,
            Formula::Connect(sign, operands) => {
                let bits: Vec<_> = operands.iter().map(|operand| self.truth(operand)).collect();
                match (*sign, &bits[..]) {
                    ("&", _) => self.and(bits),
                    ("|", _) => self.or(bits),
                    ("~&", _) => self.and(bits) ^ 1,
                    ("~|", _) => self.or(bits) ^ 1,
                    ("=>", &[s, t]) | ("<=", &[t, s]) => self.or(vec![s ^ 1, t]),
                    ("<=>", &[s, t]) => self.same(&[s, s ^ 1], &[t, t ^ 1]),
                    ("<~>", &[s, t]) => self.same(&[s, s ^ 1], &[t ^ 1, t]),
                    _ => panic!("no such connective: {formula}"),
                }
            }
        }
    }

    /// Whether `body` has the truth value `wanted` for all values of `variables`.
    fn always(&mut self, variables: &[Variable], body: &Formula, wanted: bool) -> Bit {
        let Some((&first, rest)) = variables.split_first() else {
            return self.truth(body) ^ usize::from(!wanted);
        };
        // Idle quantifiers would multiply the work, and no sort is empty.
        if !body.has_free(first) {
            return self.always(rest, body, wanted);
        }
        let mut instances = Vec::new();
        for element in 0..self.elements(first.1) {
            self.scope.push((first, element));
            instances.push(self.always(rest, body, wanted));
            self.scope.pop();
        }
        self.and(instances)
    }
}

#[test]
fn the_search_finds_the_sizes_that_textbook_theories_have() {
    let sizes = |text: &str| -> Vec<usize> {
        let theory = conjunction(&super::read::clauses(&text.replace(". ", ".\n")));
        (1..=6).filter(|&size| has_model(&theory, [size, 1])).collect()
    };
    assert_eq!(sizes("cnf(a,axiom,f(f(X)) = X). cnf(b,axiom,f(X) != X)."), [2, 4, 6]);
    assert_eq!(sizes("cnf(a,axiom,f(f(f(X))) = X). cnf(b,axiom,f(X) != X)."), [3, 6]);
    assert_eq!(sizes("cnf(a,axiom,X = Y | X = Z | Y = Z). cnf(b,axiom,p(\"u\") | p(7))."), [2]);
    assert_eq!(sizes("cnf(a,axiom,g(f(X)) = X). cnf(b,axiom,f(X) != zero)."), [0; 0]);
}
