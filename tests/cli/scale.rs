//! Input that is very deep, or on which a naive method takes exponential time, works in every phase.

use crate::support::{Folder, feed, list, nest};

const DEPTH: usize = 200_000;

/// How many clauses the default passes leave. All passes must finish too, with a whole log, and
/// keep an unsatisfiable problem from being emptied.
#[track_caller]
fn left(text: &str, unsatisfiable: bool) -> usize {
    let folder = Folder::with(text);
    let counts = ["all", "bce"].map(|passes| {
        let count = folder.run(&format!("in.p --passes {passes} --eliminated log")).names().len();
        assert!(folder.read("log").lines().next_back().unwrap().starts_with("% end of log"));
        assert!(count > 0 || !unsatisfiable);
        count
    });
    counts[1]
}

fn deep_terms() -> String {
    let (open, closed) = (nest(DEPTH, "s(", "X", ")"), nest(DEPTH, "s(", "zero", ")"));
    format!("cnf(a,axiom,p({open}) | q(X)). cnf(b,axiom,~p({closed})). cnf(c,axiom,~q(zero)).")
}

#[test]
fn deep_terms_are_unified_and_printed() {
    assert_eq!(left(&deep_terms(), true), 3);
    assert!(feed("", deep_terms()).success().contains(&nest(DEPTH, "s(", "zero", ")")));
}

#[test]
fn deep_terms_are_closed_under_congruence() {
    let [open, other] = ["X", "Y"].map(|core| nest(DEPTH, "s(", core, ")"));
    let text = format!(
        "cnf(e,axiom,a = b). cnf(a,axiom,p(X) | q({open})). cnf(b,axiom,~p(Y) | ~q({other}))."
    );
    assert_eq!(left(&text, false), 1);
    assert_eq!(feed("--check approx", &text).names()[0], "e");
}

#[test]
fn deep_terms_are_skolemised() {
    let term = nest(DEPTH, "s(", "Y", ")");
    assert_eq!(
        left(&format!("fof(a,axiom,![X]: ?[Y]: p(X,{term})). fof(b,axiom,![X,Y]: ~p(X,Y))."), true),
        2
    );
}

#[test]
fn deep_negations_and_brackets_cancel() {
    let (negated, bracketed) = (nest(DEPTH + 1, "~ ", "p", ""), nest(DEPTH, "(", "p", ")"));
    assert_eq!(left(&format!("fof(a,axiom,{negated}). cnf(b,axiom,{bracketed})."), true), 2);
}

#[test]
fn a_deep_alternation_of_and_and_or_is_clausified() {
    let formula =
        list(DEPTH / 2, "", |it| format!("(p{it} & (q{it} | ")) + "r" + &")".repeat(DEPTH);
    assert_eq!(left(&format!("fof(a,axiom,{formula}). fof(b,axiom,~p0)."), true), 2);
}

#[test]
fn deep_quantifiers_are_clausified() {
    let hiding = nest(DEPTH / 2, "![X]: ?[Y]: ", "r(X,Y)", "");
    let distinct = list(DEPTH, "", |it| format!("![X{it}]: ")) + "~r(X0,X1)";
    assert_eq!(left(&format!("fof(a,axiom,{hiding}). fof(b,axiom,{distinct})."), true), 2);
}

#[test]
fn a_deep_chain_of_equivalences_is_clausified() {
    let chain = list(DEPTH, "", |it| format!("(p{it} <=> ")) + "q" + &")".repeat(DEPTH);
    assert_eq!(left(&format!("fof(a,axiom,{chain})."), false), 0);
}

#[test]
fn a_partner_with_two_to_the_sixty_resolvents_is_checked() {
    let partner = list(60, " | ", |it| format!("~p(Y{it})"));
    let text = format!(
        "cnf(a,axiom,p(X) | q). cnf(b,axiom,{partner} | ~q). cnf(c,axiom,p(a)). cnf(d,axiom,q)."
    );
    assert_eq!(left(&text, true), 3);
    for args in ["--check exact", "--blocking equality"] {
        assert_eq!(feed(args, &text).names(), ["b", "c", "d"]);
    }
}

#[test]
fn a_unifier_of_size_two_to_the_sixty_is_never_built() {
    let variables = list(60, ",", |it| format!("X{}", it + 1));
    let (doubled, shared) =
        (list(60, ",", |it| format!("f(X{it},X{it})")), variables.replace('X', "Y"));
    let text = format!(
        "cnf(a,axiom,p({variables},{doubled}) | q(X60)). cnf(b,axiom,~p({shared},{shared}) | ~q(Y60)).
         cnf(c,axiom,q(a) | r)."
    );
    assert_eq!(left(&text, false), 0);
    for args in ["--check exact", "--check approx", "--passes pe", "--passes subsume,pe --freeze q"]
    {
        assert!(feed(args, &text).success().len() < 10_000, "{args}");
    }
}

/// In each, something could be said again for every formula, clause or quantifier.
fn repetitive_problems(size: usize) -> [String; 4] {
    let rules = list(size, "", |it| format!("fof(r{it},axiom,p(c{it}) => p(c{})).", it + 1));
    let equation = "fof(e,axiom,![X]: (p(X) => f(X) = X)).";
    let goals = list(size, "", |it| {
        format!("fof(a{it},axiom,p{it}). fof(g{it},conjecture,p{it} | q{it}).")
    });
    let variables = list(size, ",", |it| format!("X{it}"));
    [
        format!("{equation} fof(f,axiom,p(c0)). {rules} fof(g,conjecture,![X]: p(f(X)))."),
        goals,
        format!("fof(a,axiom,?[{variables}]: ({})).", list(size, " & ", |it| format!("p(X{it})"))),
        format!("fof(a,axiom,{}).", list(size, " & ", |it| format!("?[X]: p{it}(X)"))),
    ]
}

#[test]
fn ten_times_the_input_gives_at_most_twelve_times_the_output_the_log_and_the_derivation() {
    for (small, large) in repetitive_problems(100).iter().zip(repetitive_problems(1000)) {
        for args in ["", "--format formulas --passes all"] {
            let [before, after] = [small, &large].map(|problem| {
                let folder = Folder::with(problem);
                let files = "-o out --eliminated log --derivation derivation";
                folder.run(&format!("in.p {files} {args}")).success();
                ["in.p", "out", "log", "derivation"].map(|file| folder.read(file).len())
            });
            for file in 1..4 {
                let is_linear = 10 * after[file] * before[0] <= 12 * before[file] * after[0];
                assert!(is_linear, "{args} {before:?} {after:?} {small}");
            }
        }
    }
}
