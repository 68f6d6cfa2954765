//! On random formulas, under every pass and in every format, a model is one of the original.
//!
//! The printed model is checked by a plain evaluator, which shares nothing with the product.

use std::collections::HashMap;
use std::process::Command;

use fastrand::Rng;
use tptp_bce::{Blocking, ErrorKind, Format, Interpretation, Options, Pass, Problem};

use crate::entries;

const PREDICATES: [(&str, usize); 6] = [("p", 1), ("q", 2), ("r", 1), ("s", 0), ("d", 1), ("e", 2)];
const VARIABLES: [&str; 3] = ["X", "Y", "Z"];

enum Formula {
    /// A symbol, `=` or a variable, and its arguments.
    Apply(&'static str, Vec<Formula>),
    Not(Box<Formula>),
    Binary(&'static str, Box<[Formula; 2]>),
    Quantified(char, &'static str, Box<Formula>),
}
use Formula::*;

/// The domain, and the value of each entry: an element, `true` or `false`.
struct Tables {
    elements: Vec<String>,
    values: HashMap<String, String>,
}

impl Formula {
    fn term(random: &mut Rng, bound: usize) -> Self {
        match random.usize(..6) {
            0 => Apply("f", vec![Self::term(random, bound)]),
            choice if choice == 1 || bound == 0 => Apply(["a", "b"][random.usize(..2)], Vec::new()),
            _ => Apply(VARIABLES[random.usize(..bound)], Vec::new()),
        }
    }

    /// Its free variables are the first `bound`, and its predicates the first `known`.
    fn random(random: &mut Rng, depth: usize, bound: usize, known: usize) -> Self {
        let choice = if depth == 0 { 0 } else { random.usize(..10) };
        let mut part = |bound| Self::random(random, depth - 1, bound, known);
        match choice {
            1 => Not(part(bound).into()),
            2..=5 => Binary(["&", "|", "=>", "<=>"][choice - 2], [part(bound), part(bound)].into()),
            6.. if bound < VARIABLES.len() => {
                Quantified(['!', '?'][choice % 2], VARIABLES[bound], part(bound + 1).into())
            }
            _ => {
                let (name, arity) =
                    *PREDICATES[..known].get(random.usize(..=known)).unwrap_or(&("=", 2));
                Apply(name, (0..arity).map(|_| Self::term(random, bound)).collect())
            }
        }
    }

    /// A definition of the predicate at `index`, by earlier ones.
    fn definition(random: &mut Rng, index: usize) -> Self {
        let (name, arity) = PREDICATES[index];
        let head =
            Apply(name, (0..arity).rev().map(|it| Apply(VARIABLES[it], Vec::new())).collect());
        let head = if random.usize(..4) == 0 { Not(head.into()) } else { head };
        let connective = ["<=>", "<=>", "=>"][random.usize(..3)];
        let body = Binary(connective, [head, Self::random(random, 2, arity, index)].into());
        (0..arity).fold(body, |body, it| Quantified('!', VARIABLES[it], body.into()))
    }

    fn text(&self) -> String {
        match self {
            Apply("=", sides) => format!("({} = {})", sides[0].text(), sides[1].text()),
            Apply(name, arguments) => applied(name, arguments.iter().map(Self::text).collect()),
            Not(body) => format!("~ {}", body.text()),
            Binary(mark, sides) => format!("({} {mark} {})", sides[0].text(), sides[1].text()),
            Quantified(mark, variable, body) => format!("({mark}[{variable}]: {})", body.text()),
        }
    }

    fn value(&self, tables: &mut Tables) -> String {
        let Apply(name, arguments) = self else { unreachable!("it is no term") };
        let values: Vec<_> = arguments.iter().map(|it| it.value(tables)).collect();
        match *name {
            "=" => (values[0] == values[1]).to_string(),
            _ => tables.values[&applied(name, values)].clone(),
        }
    }

    fn holds(&self, tables: &mut Tables) -> bool {
        match self {
            Apply(..) => self.value(tables) == "true",
            Not(body) => !body.holds(tables),
            Binary(mark, sides) => match (*mark, sides[0].holds(tables), sides[1].holds(tables)) {
                ("&", left, right) => left && right,
                ("|", left, right) => left || right,
                ("=>", left, right) => !left || right,
                (_, left, right) => left == right,
            },
            Quantified(mark, variable, body) => {
                let mut truths = tables.elements.clone().into_iter().map(|element| {
                    tables.values.insert(variable.to_string(), element);
                    body.holds(tables)
                });
                if *mark == '!' { truths.all(|it| it) } else { truths.any(|it| it) }
            }
        }
    }
}

fn applied(name: &str, arguments: Vec<String>) -> String {
    if arguments.is_empty() { name.into() } else { format!("{name}({})", arguments.join(",")) }
}

impl Tables {
    fn of(model: &str) -> Self {
        let mut tables = Self { elements: Vec::new(), values: HashMap::new() };
        for entry in entries(model) {
            let (place, value) = match (entry.split_once(" = "), entry.strip_prefix('~')) {
                _ if entry.starts_with("![X]") => {
                    let size = entry.matches('=').count();
                    tables.elements = (1..=size).map(|it| format!("elem{it}")).collect();
                    continue;
                }
                (Some(sides), _) => sides,
                (None, Some(atom)) => (atom, "false"),
                (None, None) => (entry, "true"),
            };
            tables.values.insert(place.into(), value.into());
        }
        tables
    }
}

/// A structure of two elements, as TPTP.
fn random_structure(random: &mut Rng) -> String {
    let mut lines = vec!["![X]: (X = elem1 | X = elem2)".to_owned()];
    for (name, arity) in PREDICATES.into_iter().chain([("a", 0), ("b", 0), ("f", 1)]) {
        for row in 0..1 << arity {
            let place = applied(
                name,
                (0..arity).map(|at| format!("elem{}", 1 + (row >> at) % 2)).collect(),
            );
            lines.push(match name {
                "a" | "b" | "f" => format!("{place} = elem{}", random.u8(1..=2)),
                _ => format!("{}{place}", ["", "~"][random.usize(..2)]),
            });
        }
    }
    lines.iter().map(|line| format!("fof(m,axiom,{line}).\n")).collect()
}

/// Formulas that are to be true together. The last is given as a conjecture, and so negated.
struct Case {
    formulas: Vec<Formula>,
    text: String,
    problem: Problem,
}

impl Case {
    fn random(random: &mut Rng) -> Self {
        let defined = (4..PREDICATES.len()).take(random.usize(..3));
        let mut formulas: Vec<_> = defined.map(|it| Formula::definition(random, it)).collect();
        formulas.extend((0..random.usize(1..4)).map(|_| Formula::random(random, 4, 0, 6)));

        let mut text = String::new();
        for (number, formula) in (1..).zip(&formulas) {
            let (role, sign) =
                if number == formulas.len() { ("conjecture", "~ ") } else { ("axiom", "") };
            text += &format!("fof(f{number},{role},{sign}{}).\n", formula.text());
        }
        Self { formulas, problem: Problem::read(text.as_bytes(), &[]).unwrap(), text }
    }

    fn holds_in(&self, model: &str) -> bool {
        let mut tables = Tables::of(model);
        self.formulas.iter().all(|formula| formula.holds(&mut tables))
    }

    fn assert_has_model(&self, model: &Interpretation) {
        let model = model.to_string();
        assert!(self.holds_in(&model), "{}{model}", self.text);
        assert!(!model.contains("sK") && !model.contains("sP"), "{model}");
    }
}

fn options(passes: &[Pass], format: Format, blocking: Blocking) -> Options {
    let mut options = Options::default();
    (options.passes, options.format, options.blocking) = (passes.to_vec(), format, blocking);
    options
}

#[test]
fn a_model_of_whole_formulas_is_accepted_just_if_it_is_one() {
    let mut random = Rng::with_seed(1);
    let mut verdicts = [0; 2];
    for _ in 0..1000 {
        let case = Case::random(&mut random);
        let options = options(&[], Format::Formulas, Blocking::Auto);
        let reduction = case.problem.clone().reduce(&options).unwrap();

        let answer = random_structure(&mut random);
        let result = reduction.model(&case.problem, answer.as_bytes());
        assert_eq!(result.is_ok(), case.holds_in(&answer), "{}{answer}{result:?}", case.text);
        verdicts[usize::from(result.is_ok())] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 100), "{verdicts:?}");
}

#[test]
fn a_model_of_what_is_left_becomes_one_of_the_formulas() {
    let mut random = Rng::with_seed(2);
    let mut logs = String::new();
    for _ in 0..2000 {
        let case = Case::random(&mut random);
        let passes: Vec<_> = Pass::ALL.iter().copied().filter(|_| random.bool()).collect();
        let format = [Format::Clauses, Format::Formulas][random.usize(..2)];
        let blocking = [Blocking::Auto, Blocking::Equality][random.usize(..2)];
        let reduction = case.problem.clone().reduce(&options(&passes, format, blocking)).unwrap();

        let mut log = Vec::new();
        reduction.write_log(&mut log).unwrap();
        let log = String::from_utf8(log).unwrap();
        match reduction.model(&case.problem, random_structure(&mut random).as_bytes()) {
            Ok(model) => {
                case.assert_has_model(&model);
                logs += &log;
            }
            Err(error) if error.kind() == ErrorKind::ModelDoesNotFit => {}
            Err(error) => {
                let may_fail = blocking == Blocking::Auto && error.to_string().contains("Plain");
                assert!(may_fail, "{error}\n{}{log}", case.text);
            }
        }
    }
    for step in
        ["ppe replaced", "ude dropped", "ude kept one", "[blocked(", "[modelled", "[autarky("]
    {
        assert!(logs.matches(step).count() >= 20, "too few runs with {step}");
    }
}

#[test]
#[ignore = "needs z3 and cvc5"]
fn the_models_of_the_solvers_become_models_of_the_formulas() {
    let cvc5 = "cvc5 --tlimit=1000 --finite-model-find --produce-models --dump-models";
    let mut random = Rng::with_seed(3);
    for (command, format, suffix) in [
        ("z3 -T:1 -model", Format::Smtlib, ".smt2"),
        (cvc5, Format::Smtlib, ".smt2"),
        (cvc5, Format::Clauses, ".p"),
        (cvc5, Format::Formulas, ".p"),
    ] {
        let mut models = 0;
        while models < 40 {
            let case = Case::random(&mut random);
            let passes: Vec<_> = Pass::ALL.iter().copied().filter(|_| random.bool()).collect();
            let options = options(&passes, format, Blocking::Equality);
            let reduction = case.problem.clone().reduce(&options).unwrap();
            if reduction.stats().clauses_out == 0 {
                continue;
            }

            let file = tempfile::Builder::new().suffix(suffix).tempfile().unwrap();
            reduction.write(&file).unwrap();
            let words: Vec<_> = command.split(' ').collect();
            let answer = Command::new(words[0]).args(&words[1..]).arg(file.path()).output();
            let answer = String::from_utf8(answer.unwrap().stdout).unwrap();
            assert!(!answer.contains("Parse Error"), "{answer}");
            if answer.starts_with("sat") || answer.contains("SZS output end") {
                let model = reduction.model(&case.problem, answer.as_bytes());
                case.assert_has_model(
                    &model.unwrap_or_else(|it| panic!("{it}\n{}{answer}", case.text)),
                );
                models += 1;
            }
        }
    }
}
