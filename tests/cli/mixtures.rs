//! Problems that mix typed and untyped statements, and slips in the arguments.

use crate::support::feed;

const SORT: &str = "tff(s,type,s: $tType). tff(c,type,c: s). tff(one,axiom,![X: s]: X = c).";

#[test]
fn a_conjecture_with_an_untyped_number_is_not_negated_together_with_typed_ones() {
    let text = format!("{SORT} tff(g,conjecture,?[X: s]: X != c). fof(h,conjecture,q(1)).");
    feed("", &text).assert_refuses(&["`h`", "untyped number"]);
}

#[test]
fn no_resolvent_joins_a_sorted_variable_with_untyped_arithmetic() {
    for untyped in ["f(1) = a", "$less(a,b)"] {
        let text =
            format!("{SORT} tff(a,axiom,![X: s, Y: s]: (X = Y | p)). cnf(b,axiom,~p | {untyped}).");
        assert_eq!(feed("--passes pe", &text).names(), ["one_1", "a_1", "b"]);
    }
}

#[test]
fn a_default_type_is_not_declared_where_provers_would_refuse_it() {
    let run = feed("--passes none", format!("{SORT} fof(a,axiom,s != b). fof(b,axiom,p(1))."));
    let declared: Vec<_> = run
        .success()
        .lines()
        .filter_map(|line| Some(line.split_once(",type,")?.1.to_owned()))
        .collect();
    assert_eq!(declared, ["s_type: $tType).", "c: s_type).", "s: $i).", "b: $i)."]);
}

#[test]
fn objects_of_a_tautology_stay_mentioned_when_finite_models_are_kept() {
    let text = r#"fof(a,axiom,p("a") => p("a")). fof(b,axiom,p("b") => p("b")). fof(c,axiom,q)."#;
    for options in ["--freeze q", "--blocking equality --passes all"] {
        assert!(feed(options, text).success().contains(r#""a" != "b""#));
    }
}

#[test]
fn freeze_takes_a_list() {
    assert_eq!(
        feed("--freeze p,q", "cnf(a,axiom,p). cnf(b,axiom,q). cnf(c,axiom,r).").names(),
        ["a", "b"]
    );
}

#[test]
fn a_second_file_gets_advice() {
    feed("--passes all explain a.p", "").assert_refuses(&["`explain` must come before"]);
    feed("explian a.p", "").assert_refuses(&["did you mean `tptp-bce explain`"]);
    feed("a.p b.p", "").assert_refuses(&["one problem"]);
}
