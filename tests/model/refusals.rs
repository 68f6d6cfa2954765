//! What cannot be extended, and what is said about it.

use tptp_bce::{Blocking, Pass};

use crate::{Run, assert_says, cvc5, file};

#[test]
fn a_model_that_does_not_fit_is_shown_a_false_instance() {
    let run = Run::blocked(&file("recorded/models/keys.p"));
    let answer = file("recorded/models/keys.vampire.txt").replace("& ~fits", "& fits");
    let message = "the clause `not_all`, ~fits(X0,X0), is false for X0 = 'fmb_$i_2'";
    assert!(assert_says(run.extend(&answer), message).is_failed_check());
    assert_says(run.extend(&cvc5(2, "")), "says nothing about `brass` and 4 more");
    assert_says(run.extend(&file("recorded/models/typed.cvc5.txt")), "gives `brass` another type");
}

#[test]
fn a_model_that_plain_blocking_loses_gets_advice() {
    let run = Run::new(&file("cases/model-does-not-extend.p"), &[Pass::Bce], Blocking::Auto);
    assert!(assert_says(run.extend(&cvc5(1, "")), "`--blocking equality`").is_failed_check());
}

#[test]
fn a_wrong_step_is_caught_by_the_last_evaluation() {
    for step in [
        "cnf(c,axiom,p,unknown,[blocked($cnf(p),equality)]).",
        "cnf(c,axiom,p,unknown,[valid]).",
        "cnf(c,axiom,a != a,unknown,[blocked($cnf(a != a),equality)]).",
    ] {
        let result = Run::claimed("cnf(k,axiom,~p).", &[step]).extend(&cvc5(1, ""));
        assert!(assert_says(result, "tptp-bce verify").is_failed_check());
    }
}

#[test]
fn distinct_objects_must_differ() {
    let answer = "fof(d,axiom,![X]: (X = e | X = g)). fof(f,axiom,\"a\" = e & \"b\" = e).";
    assert_says(Run::whole("cnf(c,axiom,~p(\"a\",\"b\")).").extend(answer), "equal");
    assert_says(
        Run::whole("cnf(c,axiom,f(\"a\") = \"b\" ). cnf(d,axiom,f(\"b\") = \"a\").")
            .extend(&cvc5(2, "")),
        "no choice",
    );
}

#[test]
fn an_answer_without_a_model_says_what_it_has_instead() {
    let run = Run::whole("cnf(c,axiom,p).");
    for (answer, message) in [
        ("", "it is empty"),
        ("unsat", "answered unsat"),
        ("cvc5 interrupted by timeout.", "starts with `cvc5 interrupted by timeout.`"),
        ("% SZS status Satisfiable for x", "--dump-models"),
        ("% SZS status Unsatisfiable\n% SZS output start Proof\nfof(a,axiom,p).", "Unsatisfiable"),
    ] {
        assert!(!assert_says(run.extend(answer), message).is_failed_check());
    }
}

#[test]
fn what_is_beyond_the_command_is_not_called_a_failed_check() {
    let pure = Run::new("fof(a,axiom,p | q).", Pass::ALL, Blocking::Equality);
    let arithmetic = Run::whole("tff(a,axiom,![X:$int]: $less(X,$sum(X,1))).");
    let wide = Run::whole(&format!("cnf(a,axiom,~p(X{})).", ",X".repeat(99)));
    let mut cut = Run::blocked("cnf(a,axiom,p).");
    let short = Run { log: cut.log.replace("cnf(", "%"), reduced: String::new() };
    cut.log.truncate(cut.log.find("% end").unwrap());
    for (run, message) in [
        (pure, "the original problem with `--problem`"),
        (arithmetic, "arithmetic"),
        (wide, "limit of 4000000 entries at `p`"),
        (cut, "the log is cut off"),
        (short, "should have 1 steps, but has 0"),
    ] {
        assert!(!assert_says(run.extend(&cvc5(2, "")), message).is_failed_check());
    }
}
