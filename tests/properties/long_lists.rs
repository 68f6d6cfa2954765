//! The oracle again, on sets large enough to start the term index and the other fast paths.

use fastrand::Rng;
use tptp_bce::{Blocking, Check};

use crate::support::clauses::{Literals, disturb, mirror, named};
use crate::support::syntax::{Literal, Sort, Term, Variable};
use crate::support::vocabulary::{Equations, Symbol, Vocabulary, pick};
use crate::support::{Share, assert_agrees_with_oracle, cases, checking, left};

fn agrees_with_oracle(count: u64, generate: impl Fn(&mut Rng) -> Vec<Literals>) {
    let mut partial = Share::default();
    for mut rng in cases(count) {
        let clauses = named(generate(&mut rng));
        let check = *pick(&mut rng, &[Check::Exact, Check::Strong]);
        partial.count(assert_agrees_with_oracle(&clauses, &checking(check, Blocking::Auto)));
        let [approx, exact] =
            [Check::Approx, Check::Exact].map(|it| left(&clauses, &checking(it, Blocking::Auto)));
        assert!(exact.is_subset(&approx), "approx removes more than exact");
    }
    partial.assert_at_least(30, "lose some clauses but not all");
}

fn any_equations(rng: &mut Rng) -> Equations {
    *pick(rng, &[Equations::None, Equations::Negative, Equations::Both])
}

/// A term that is a variable once in `rarity` times at each position.
fn sparse_term(rng: &mut Rng, vocabulary: &Vocabulary, rarity: u32, depth: usize) -> Term {
    if rng.u32(..rarity) == 0 {
        return Term::Variable(*pick(rng, &vocabulary.variables));
    }
    let compound = depth > 0 && rng.bool();
    let symbols: Vec<_> =
        vocabulary.functions.iter().filter(|it| it.arguments.is_empty() != compound).collect();
    pick(rng, &symbols).apply(|_| sparse_term(rng, vocabulary, rarity, depth - 1))
}

/// Short clauses over one or two predicates of `arity`, whose atoms seldom unify.
fn seldom_unifying(
    rng: &mut Rng,
    arity: usize,
    make: impl Fn(&mut Rng, &Vocabulary) -> Term,
) -> Vec<Literals> {
    let equations = *pick(rng, &[Equations::None, Equations::None, Equations::Negative]);
    let mut vocabulary = Vocabulary::new(rng, 0, equations);
    vocabulary.predicates = ["p", "q"][..rng.usize(1..=2)]
        .iter()
        .map(|it| Symbol::new(it, arity, Sort::Boolean))
        .collect();
    let constants =
        (0..rng.usize(2..12)).map(|it| Symbol::new(&format!("k{it}"), 0, Sort::Individual));
    vocabulary.functions.extend(constants.chain([Symbol::new("h", 1, Sort::Individual)]));
    let mut set: Vec<Literals> = Vec::new();
    for _ in 0..rng.usize(100..=400) {
        let mut literal = || Literal {
            positive: rng.bool(),
            atom: pick(rng, &vocabulary.predicates).apply(|_| make(rng, &vocabulary)),
        };
        let mut clause = vec![literal(), literal()];
        clause.truncate(rng.usize(1..=2));
        if !set.is_empty() && rng.u8(..4) == 0 {
            let model = pick(rng, &set);
            clause = mirror(rng, &vocabulary, model);
            disturb(rng, &vocabulary, &mut clause);
            // An atom with few symbols would unify with everything, and so nothing would go.
            clause.retain(|it| {
                it.is_equation()
                    || it.atom.subterms().iter().filter(|it| !it.head().is_empty()).count() > 2
            });
        }
        set.extend((!clause.is_empty()).then_some(clause));
    }
    rng.shuffle(&mut set);
    set
}

#[test]
fn many_partners_that_seldom_unify() {
    agrees_with_oracle(30, |rng| {
        let (arity, rarity, depth) = (rng.usize(2..=4), rng.u32(6..40), rng.usize(1..=3));
        seldom_unifying(rng, arity, |rng, vocabulary| sparse_term(rng, vocabulary, rarity, depth))
    });
}

#[test]
fn many_partners_that_differ_only_deep_down() {
    agrees_with_oracle(10, |rng| {
        let depth = rng.usize(3..=8);
        seldom_unifying(rng, 3, |rng, vocabulary| {
            let wrap = |term, _| Term::Apply("h".into(), Sort::Individual, vec![term]);
            (0..depth).fold(sparse_term(rng, vocabulary, 12, 1), wrap)
        })
    });
}

#[test]
fn many_partners_of_high_arity_filled_mostly_with_variables() {
    agrees_with_oracle(6, |rng| {
        let arity = rng.usize(50..=80);
        seldom_unifying(rng, arity, |rng, vocabulary| match rng.u8(..3) {
            0 => sparse_term(rng, vocabulary, 100, 0),
            _ => Term::Variable(Variable(rng.usize(..500), Sort::Individual)),
        })
    });
}

/// Every clause of `d` has one of two guards, which make nearly all resolvents on `d` valid.
#[test]
fn many_general_heads_with_valid_resolvents() {
    agrees_with_oracle(30, |rng| {
        let (predicates, equations) = (rng.usize(2..=5), any_equations(rng));
        let vocabulary = Vocabulary::new(rng, predicates, equations);
        let (atom, parameters) = Symbol::new("d", rng.usize(1..=3), Sort::Boolean).generic();
        let inside = vocabulary.with_variables(parameters.clone());
        let guards = [inside.literal(rng), inside.literal(rng)];
        let mut set = Vec::new();
        for _ in 0..rng.usize(100..=160) {
            let head = Literal { positive: rng.bool(), atom: atom.clone() };
            let mut clause = match head.positive {
                true => vec![head, guards[0].clone(), guards[1].clone()],
                false => vec![head, pick(rng, &guards).negated()],
            };
            clause.extend((0..rng.usize(..=2)).map(|_| vocabulary.literal(rng)));
            if rng.u8(..40) == 0 {
                disturb(rng, &inside, &mut clause);
            }
            let shift = rng.usize(..3);
            let rename =
                |Variable(number, sort)| Term::Variable(Variable((number + shift) % 3, sort));
            let mut clause: Literals = clause.iter().map(|it| it.substitute(&rename)).collect();
            rng.shuffle(&mut clause);
            set.push(clause);
        }
        set.extend(anchors(&vocabulary.predicates));
        set
    });
}

/// Both unit clauses of each predicate, which keep it from blocking most clauses.
fn anchors(predicates: &[Symbol]) -> impl Iterator<Item = Literals> {
    let units = |it: &Symbol| {
        [true, false].map(|positive| vec![Literal { positive, atom: it.generic().0 }])
    };
    predicates.iter().flat_map(units)
}

#[test]
fn clauses_of_twenty_to_forty_literals() {
    agrees_with_oracle(100, |rng| {
        let (predicates, equations) = (rng.usize(30..=90), any_equations(rng));
        let mut vocabulary = Vocabulary::new(rng, predicates, Equations::None);
        vocabulary.variables =
            (0..rng.usize(2..8)).map(|it| Variable(it, Sort::Individual)).collect();
        let few = Vocabulary {
            predicates: vocabulary.predicates[..3].to_vec(),
            equations,
            ..vocabulary.clone()
        };
        let mut set: Vec<Literals> = Vec::new();
        for _ in 0..rng.usize(4..=8) {
            let mut clause = vec![few.literal(rng), few.literal(rng)];
            let mut padding = Vec::new();
            for _ in 0..rng.usize(18..=36) {
                // One sign for each predicate keeps chance from making every resolvent valid.
                let at = rng.usize(3..predicates);
                let literal = vocabulary.literal_of(rng, &vocabulary.predicates[at]);
                padding.push(Literal { positive: (at % 2 == 0) != (rng.u8(..40) == 0), ..literal });
            }
            if !set.is_empty() && rng.u8(..4) > 0 {
                let model = pick(rng, &set);
                clause = mirror(rng, &few, &model[..2]);
                clause.push(pick(rng, &model[2..]).negated());
                disturb(rng, &few, &mut clause);
            }
            set.push([clause, padding].concat());
        }
        set.iter_mut().for_each(|clause| rng.shuffle(clause));
        set.push(vec![few.literal(rng)]);
        set.extend(anchors(&vocabulary.predicates[3..]));
        // The oracle meets the anchors first, and so refutes most candidates cheaply.
        set.reverse();
        set
    });
}
