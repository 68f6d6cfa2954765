//! Microbenchmarks of the parser, the two closures, the printer and selection: `cargo bench`.

use std::fmt::Write;

use divan::Bencher;
use divan::counter::BytesCount;
use tptp_bce::internal::closure::{Closure, Congruence, Side, Unification};
use tptp_bce::internal::{Input, Text, read};
use tptp_bce::{Method, Options, Problem};

fn main() {
    divan::main();
}

/// Facts and rules over a few thousand symbols, as `cnf` or as `fof`.
fn knowledge_base(language: &str) -> String {
    let (mut random, mut text) = (fastrand::Rng::with_seed(1), String::new());
    let binder = if language == "fof" { "! [X,Y] : " } else { "" };
    for number in 0..20_000 {
        let [p, q, a, b] = [200, 200, 2000, 2000].map(|count| random.usize(..count));
        let body = match number % 2 {
            0 => format!("relation_{p}(thing_{a},part(thing_{b}))"),
            _ => format!("{binder}( ~ relation_{p}(X,part(Y)) | kind_{q}(X) | Y = thing_{a} )"),
        };
        writeln!(text, "{language}(ax{number},axiom,\n    {body}).").unwrap();
    }
    text
}

fn parsed(text: &str) -> Input {
    read(&Text::read("bench", text.as_bytes()).unwrap(), &[]).unwrap()
}

#[divan::bench(args = ["cnf", "fof"])]
fn parser(bencher: Bencher, language: &str) {
    let text = Text::read("bench", knowledge_base(language).as_bytes()).unwrap();
    bencher.counter(BytesCount::of_slice(text.bytes())).bench(|| read(&text, &[]).unwrap());
}

#[divan::bench]
fn printer(bencher: Bencher) {
    let mut options = Options::default();
    options.passes.clear();
    let reduction =
        Problem::read(knowledge_base("cnf").as_bytes(), &[]).unwrap().reduce(&options).unwrap();
    let mut out = Vec::new();
    reduction.write(&mut out).unwrap();
    bencher.counter(BytesCount::of_slice(&out)).bench(|| reduction.write(std::io::sink()).unwrap());
}

/// A further selection from 100,000 axioms that have been read and indexed.
#[divan::bench(args = [Method::Rank, Method::Sine])]
fn selection(bencher: Bencher, method: Method) {
    let goal = "fof(goal,conjecture,?[X]: (kind_1(X) & relation_1(thing_1,part(X)))).";
    let problem = Problem::read((knowledge_base("fof").repeat(5) + goal).as_bytes(), &[]).unwrap();
    let selector = problem.selector().unwrap();
    bencher.bench(|| selector.select(method, 128).to_problem().unwrap());
}

/// One step between literals of `arity` arguments, whose resolvent is valid.
#[divan::bench(types = [Unification, Congruence], args = [2, 16, 256])]
fn closure<C: Closure + Default>(bencher: Bencher, arity: usize) {
    let list = |shape: &str| {
        (0..arity).map(|at| shape.replace('#', &at.to_string())).collect::<Vec<_>>().join(",")
    };
    let (variables, terms) = (list("X#"), list("f(Y#,a)"));
    let input = parsed(&format!(
        "cnf(c,axiom,p({variables}) | q(g(X0))). cnf(d,axiom,~p({terms}) | ~q(g(f(Y0,a))))."
    ));
    let (terms, literals) = (&input.store.terms, input.clauses.literals());
    let [p, q] = [0, 1]
        .map(|at| (Side::Left.of(literals[at].atom()), Side::Right.of(literals[at + 2].atom())));
    let mut closure = C::default();
    bencher.bench_local(|| {
        closure.reset(terms);
        closure.merge_arguments(terms, p.0, p.1);
        assert!(closure.close(terms));
        assert_eq!(closure.class(terms, q.0), closure.class(terms, q.1));
    });
}
