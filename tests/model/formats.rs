//! Runs under `--format smtlib` and `--format formulas`.

use std::process::Command;

use tptp_bce::{Blocking, Format, Options, Pass, Role};

use crate::{Run, assert_has, assert_says, cvc5, file};

fn run_in(format: Format, problem: &str) -> Run {
    let mut options = Options::default();
    options.format = format;
    options.blocking = Blocking::Equality;
    Run::under(problem, &options)
}

#[test]
fn the_models_that_z3_and_cvc5_printed_for_a_script_extend() {
    let run = run_in(Format::Smtlib, &file("recorded/models/script.p"));
    for answer in ["recorded/models/script.z3.txt", "recorded/models/script.cvc5.txt"] {
        let model = run.extend(&file(answer)).unwrap();
        assert!(model.contains("bright(elem") && model.contains("\"sun\" = elem"), "{model}");
    }
}

#[test]
fn a_definition_may_call_later_ones_but_not_itself() {
    let run = run_in(Format::Smtlib, "cnf(a,axiom,f(X) != X). cnf(b,axiom,p(f(X))).");
    let answer = "sat\n(model\n(define-fun f ((x!0 $i)) $i (k!1 x!0))
        (define-fun k!1 ((y $i)) $i (ite (=> (= y $i!val!0) false) $i!val!0 other))
        (define-fun other () $i $i!val!1))";
    assert_has(&run.extend(answer).unwrap(), &["f(elem1) = elem2", "f(elem2) = elem1"]);
    assert_says(run.extend(&answer.replace("other))", "(f y)))")), "defined by itself");
}

#[test]
fn a_script_with_arithmetic_is_refused() {
    let run = run_in(Format::Smtlib, "tff(a,axiom,![X:$int]: $less(X,$sum(X,1))).");
    assert_says(run.extend("sat\n(\n)"), "arithmetic");
}

#[test]
fn formulas_extend_unless_their_clauses_need_fresh_symbols() {
    let answer = cvc5(1, "(define-fun p ((x $$unsorted)) Bool true)");
    let problem = "fof(a,axiom,![X]: (p(X) & (p(X) => q(X)))). fof(g,conjecture,~p(c) & c = c).";
    assert_has(&run_in(Format::Formulas, problem).extend(&answer).unwrap(), &["q(elem1)"]);

    let run = run_in(Format::Formulas, "fof(some,axiom,![X]: ?[Y]: f(Y) = X).");
    let refusal = assert_says(run.extend(&answer), "printed `some` whole");
    assert!(!refusal.is_failed_check());
}

#[test]
fn an_autarky_finds_the_clause_that_stays_among_formulas() {
    let mut options = Options::default();
    options.format = Format::Formulas;
    options.passes = vec![Pass::Autarky];
    options.keep_roles = vec![Role::Hypothesis];
    let run = Run::under("fof(a,hypothesis,p | ~q). fof(b,axiom,q | ~p).", &options);
    assert!(run.log.contains("stays(a_1,"), "{}", run.log);
    run.extend(&cvc5(1, "(define-fun p () Bool true)")).unwrap();
}

#[test]
#[ignore = "needs z3 and cvc5"]
fn the_models_that_the_solvers_find_for_a_script_extend() {
    let solvers: [&[&str]; 2] =
        [&["z3", "-model"], &["cvc5", "--finite-model-find", "--produce-models", "--dump-models"]];
    for problem in [
        "recorded/models/script.p",
        "recorded/models/keys.p",
        "recorded/models/typed.p",
        "recorded/models/names.p",
    ] {
        let run = run_in(Format::Smtlib, &file(problem));
        let script = tempfile::Builder::new().suffix(".smt2").tempfile().unwrap();
        std::fs::write(&script, &run.reduced).unwrap();
        for solver in solvers {
            let output = Command::new(solver[0]).args(&solver[1..]).arg(script.path()).output();
            let answer = String::from_utf8(output.unwrap().stdout).unwrap();
            let model = run.extend(&answer).unwrap_or_else(|error| panic!("{error}\n{answer}"));
            assert!(model.contains("predicate_"), "{model}");
        }
    }
}
