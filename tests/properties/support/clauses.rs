//! Random clause sets.
//!
//! Independent clauses seldom have valid resolvents. So most clauses here mirror an earlier one,
//! and then are disturbed a little, which puts them just on either side of being blocked.

use fastrand::Rng;

use super::syntax::{Clause, Literal, Sort, Term};
use super::vocabulary::{Equations, Symbol, Vocabulary, pick};

pub type Literals = Vec<Literal>;

/// Axioms named `c0`, `c1` and so on.
pub fn named(clauses: Vec<Literals>) -> Vec<Clause> {
    let name =
        |(number, literals)| Clause { name: format!("c{number}"), role: "axiom".into(), literals };
    clauses.into_iter().enumerate().map(name).collect()
}

pub fn with_roles(rng: &mut Rng, mut clauses: Vec<Clause>) -> Vec<Clause> {
    for clause in &mut clauses {
        clause.role = (*pick(rng, &["axiom", "axiom", "hypothesis", "negated_conjecture"])).into();
    }
    clauses
}

pub fn clause(rng: &mut Rng, vocabulary: &Vocabulary, longest: usize) -> Literals {
    (0..rng.usize(1..=longest)).map(|_| vocabulary.literal(rng)).collect()
}

/// The complements of up to three literals of `clause`.
pub fn mirror(rng: &mut Rng, vocabulary: &Vocabulary, clause: &[Literal]) -> Literals {
    let flip = |literal: &Literal| {
        let stays = literal.is_equation() && vocabulary.equations == Equations::Negative;
        if stays { literal.clone() } else { literal.negated() }
    };
    let mut literals: Literals = clause.iter().map(flip).collect();
    rng.shuffle(&mut literals);
    literals.truncate(rng.usize(2..=3));
    literals
}

/// Makes at most one small change.
pub fn disturb(rng: &mut Rng, vocabulary: &Vocabulary, clause: &mut Literals) {
    let at = rng.usize(..clause.len());
    let mutant = Literal { atom: vocabulary.mutate(rng, &clause[at].atom), ..clause[at].clone() };
    match rng.u8(..9) {
        0 | 1 => clause[at] = mutant,
        2 => clause.push(mutant),
        3 if !mutant.is_equation() => clause.push(mutant.negated()),
        4 => clause.push(vocabulary.literal(rng)),
        5 if clause.len() > 1 => drop(clause.remove(at)),
        6 => {
            let variable = *pick(rng, &vocabulary.variables);
            let term = vocabulary.term(rng, variable.1, 1);
            let value = |it| if it == variable { term.clone() } else { Term::Variable(it) };
            clause.iter_mut().for_each(|literal| *literal = literal.substitute(&value));
        }
        7 if vocabulary.equations != Equations::None => {
            // The disequation makes up for the change only through the closure.
            if let Term::Apply(_, _, arguments) = &mut clause[at].atom
                && let Some(argument) = arguments.first_mut()
            {
                let new = vocabulary.term(rng, argument.sort(), 1);
                let sides = vec![std::mem::replace(argument, new.clone()), new];
                clause.push(Literal { positive: false, atom: Term::atom("=", sides) });
            }
        }
        _ => {}
    }
}

fn grow(rng: &mut Rng, vocabulary: &Vocabulary, set: &mut Vec<Literals>, count: usize) {
    for _ in 0..count {
        if set.is_empty() || rng.u8(..5) < 2 {
            set.push(clause(rng, vocabulary, 3));
            continue;
        }
        let model = pick(rng, set);
        let mut next =
            if rng.u8(..6) == 0 { model.clone() } else { mirror(rng, vocabulary, model) };
        (0..rng.u8(1..=2)).for_each(|_| disturb(rng, vocabulary, &mut next));
        set.push(next);
    }
}

/// Three to ten clauses, dense in near misses.
pub fn near_misses(rng: &mut Rng, vocabulary: &Vocabulary) -> Vec<Clause> {
    let (mut set, count) = (Vec::new(), rng.usize(3..=10));
    grow(rng, vocabulary, &mut set, count);
    named(set)
}

/// Near misses and short clauses, enough to make models scarce.
pub fn constrained(rng: &mut Rng, vocabulary: &Vocabulary) -> Vec<Clause> {
    let mut set = (0..rng.usize(1..=5)).map(|_| clause(rng, vocabulary, 2)).collect();
    let count = rng.usize(2..=8);
    grow(rng, vocabulary, &mut set, count);
    named(set)
}

/// The clauses of a definition of `d`, often flawed, among clauses that use `d`.
pub fn with_definition(rng: &mut Rng, vocabulary: &Vocabulary) -> Vec<Clause> {
    let arguments = (0..rng.usize(..=2)).map(|_| pick(rng, &vocabulary.variables).1).collect();
    let defined = Symbol { name: "d".into(), arguments, result: Sort::Boolean };
    let (atom, parameters) = defined.generic();
    let head = Literal { positive: rng.bool(), atom };
    let inside =
        if rng.u8(..5) == 0 { vocabulary.clone() } else { vocabulary.with_variables(parameters) };
    let body = clause(rng, &inside, 3);
    let mut set: Vec<Literals> = body.iter().map(|it| vec![head.clone(), it.negated()]).collect();
    set.push([head.negated()].into_iter().chain(body).collect());
    let mut whole = vocabulary.clone();
    whole.predicates.extend([defined.clone(), defined.clone()]);
    if rng.bool() {
        let at = rng.usize(..set.len());
        disturb(rng, &whole, &mut set[at]);
    }
    for _ in 0..rng.usize(1..=3) {
        set.push((0..rng.usize(1..=2)).map(|_| whole.literal_of(rng, &defined)).collect());
    }
    set.extend((0..rng.usize(2..=6)).map(|_| clause(rng, vocabulary, 2)));
    rng.shuffle(&mut set);
    named(set)
}
