//! The examples of Kiesl, Suda, Seidl, Tompits and Biere, "Blocked Clauses in First-Order Logic".

use tptp_bce::{Blocking, Check, Role};

use crate::support::{checking, reduce};

/// Whether `check` removes `clause` from beside `others`, which all stay.
fn goes(check: Check, clause: &str, others: &[&str]) -> bool {
    let mut options = checking(check, Blocking::Auto);
    options.keep_roles = vec![Role::Hypothesis];
    let others: String = others.iter().map(|other| format!("cnf(f,hypothesis,{other}).")).collect();
    !reduce(&format!("cnf(c,axiom,{clause}).{others}"), &options).names().contains("c")
}

#[track_caller]
fn assert_blocked(clause: &str, others: &[&str]) {
    assert!(goes(Check::Exact, clause, others) && goes(Check::Strong, clause, others));
}

#[track_caller]
fn assert_not_blocked(clause: &str, others: &[&str]) {
    for check in [Check::Approx, Check::Exact, Check::Strong] {
        assert!(!goes(check, clause, others), "{check} removes {clause}");
    }
}

#[test]
fn a_clause_whose_only_resolvent_is_a_tautology_is_blocked() {
    assert_blocked("~p | q", &["p | ~q", "~q | r"]);
    assert!(goes(Check::Approx, "~p | q", &["p | ~q", "~q | r"]));
}

#[test]
fn a_repeated_literal_does_not_make_a_resolvent_valid() {
    assert_not_blocked("p | p", &["~p | ~p"]);
}

#[test]
fn valid_binary_resolvents_are_not_enough() {
    assert_not_blocked("p(X,Y) | p(Y,X)", &["~p(U,V) | ~p(V,U)"]);
}

#[test]
fn resolvents_of_a_clause_with_itself_do_not_count() {
    assert_blocked("p(X,Y) | ~p(Y,X) | q(b)", &["~p(a,b) | p(b,a)", "~q(b)"]);
}

#[test]
fn literals_that_do_not_unify_still_meet_under_equality() {
    assert_blocked("p(a)", &["~p(b)"]);
    assert_not_blocked("p(a)", &["a = b", "~p(b)"]);
}

#[test]
fn flattening_equates_every_argument() {
    let clause = "p(f(X),c,c) | q(c)";
    assert_blocked(clause, &["a = b", "~q(Y)", "~p(U,V,W) | ~q(W)"]);
    assert_not_blocked(clause, &["a = b", "~q(Y)", "~p(U,V,W) | ~q(U)"]);
}

#[test]
fn all_four_clauses_about_who_lives_in_the_mansion_are_equality_blocked() {
    let clauses = ["lives(a)", "lives(b)", "lives(c)", "~lives(X) | X = a | X = b | X = c"];
    for at in 0..clauses.len() {
        let mut others = clauses.to_vec();
        let clause = others.remove(at);
        assert_blocked(clause, &others);
    }
}

#[test]
fn a_pure_predicate_blocks() {
    assert_blocked("p(X) | q(X)", &["~q(a)", "p(b)"]);
}

#[test]
fn a_skolemised_definition_is_not_blocked_on_its_head() {
    assert_not_blocked("~p | q(c)", &["p | ~q(X)", "~q(Y)"]);
    assert_not_blocked("~p(X) | q(X,f(X))", &["p(X) | ~q(X,Y)", "~q(U,V)"]);
}

const BODY_IN_USE: [&str; 6] = ["a", "~a", "b", "~b", "c", "~c"];

#[test]
fn one_direction_of_a_definition_is_blocked_by_the_other() {
    let others = [&["p | ~a | ~b", "p | ~c", "~p"][..], &BODY_IN_USE].concat();
    assert_blocked("~p | a | c", &others);
    assert_blocked("~p | b | c", &others);
}

#[test]
fn a_name_that_both_directions_share_keeps_a_definition_blocked() {
    let name = ["~r | a", "~r | b", "r | ~a | ~b"];
    assert_blocked("~p | r | c", &[&["p | ~r", "p | ~c"][..], &name, &BODY_IN_USE].concat());
    assert_blocked("~r | a", &[&["p | ~r", "p | ~c"][..], &name[1..], &BODY_IN_USE].concat());
}

#[test]
fn a_name_in_one_direction_only_keeps_a_definition_from_being_blocked() {
    let others = ["~r | a", "~r | b", "p | ~a | ~b", "p | ~c"];
    assert_not_blocked("~p | r | c", &[&others[..], &BODY_IN_USE].concat());
}

#[test]
fn approx_does_not_use_the_disequations_of_the_clauses() {
    let (clause, others) = ("p | f(a) = f(b)", ["~p | a != b"]);
    assert_blocked(clause, &others);
    assert!(!goes(Check::Approx, clause, &others));
}
