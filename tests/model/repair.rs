//! Replaying the log.

use tptp_bce::{Blocking, Pass};

use crate::{Run, assert_has, cvc5, file};

#[test]
fn clauses_are_repaired_in_the_reverse_order_of_removal() {
    let answer = cvc5(2, "(define-fun brass () $$unsorted @1) (define-fun iron () $$unsorted @0)");
    let model = Run::blocked(&file("cases/model-repair-order.p")).extend(&answer).unwrap();
    assert_has(&model, &["fits(elem2)", "turns(elem2)", "opens(elem2)"]);
}

#[test]
fn a_flip_that_falsifies_an_earlier_instance_of_its_own_clause_is_followed_up() {
    let step = "cnf(c,axiom,~p(X0) | p(f(X0)),unknown,[blocked($cnf(p(f(X0))),equality)]).";
    let definitions = "(define-fun p ((x $$unsorted)) Bool (= x @2))\n\
                       (define-fun f ((x $$unsorted)) $$unsorted (ite (= x @2) @1 @0))";
    let model = Run::claimed("", &[step]).extend(&cvc5(3, definitions)).unwrap();
    assert_has(&model, &["p(elem1)", "p(elem2)", "p(elem3)"]);
}

#[test]
fn an_instance_that_a_flip_made_true_is_not_flipped_too() {
    let step = "cnf(c,axiom,p(a) | p(X0),unknown,[blocked($cnf(p(X0)),equality)]).";
    let model = Run::claimed("", &[step]).extend(&cvc5(2, "")).unwrap();
    assert_has(&model, &["a = elem1", "p(elem1)", "~p(elem2)"]);
}

#[test]
fn an_empty_reduced_problem_needs_no_model_and_plain_steps_are_tried() {
    let problem = "cnf(a,axiom,p(X)). cnf(b,axiom,~p(X) | q(f(X))).";
    let run = Run::new(problem, &[Pass::Bce], Blocking::Auto);
    assert!(run.log.contains("plain"));
    for answer in ["", "% SZS status Satisfiable", &cvc5(1, "")] {
        assert_has(&run.extend(answer).unwrap(), &["p(elem1)", "q(elem1)"]);
    }
}

#[test]
fn the_domain_grows_for_objects_that_the_prover_never_saw() {
    let step = "cnf(c,axiom,q(\"a\",\"b\"),unknown,[blocked($cnf(q(\"a\",\"b\")),plain)]).";
    let answer = cvc5(1, "(define-fun p ((x $$unsorted)) Bool true)");
    let model = Run::claimed("cnf(k,axiom,p(X)).", &[step]).extend(&answer).unwrap();
    assert_has(&model, &["\"a\" = elem1", "\"b\" = elem2", "p(elem2)", "q(elem1,elem2)"]);
}

#[test]
fn an_answer_literal_is_false_and_has_no_table() {
    let step = "cnf(c,axiom,p(X0) | $answer(X0),unknown,[blocked($cnf(p(X0)),equality)]).";
    let model = Run::claimed("", &[step]).extend("").unwrap();
    assert_has(&model, &["p(elem1)"]);
    assert!(!model.contains("$answer"));
}

#[test]
fn ppe_and_ude_are_no_obstacle_if_they_changed_nothing() {
    let problem = "cnf(a,axiom,p | q). cnf(b,axiom,~p | ~q). cnf(c,axiom,p | ~q).";
    let answer = cvc5(1, "(define-fun p () Bool true)");
    let model = Run::new(problem, Pass::ALL, Blocking::Equality).extend(&answer).unwrap();
    assert_has(&model, &["p", "~q"]);
}
