//! The TPTP format for interpretations, read and written.

use tptp_bce::internal::ModelFormat;

use crate::{Run, assert_has, assert_says, file};

const LAMPS: &str = "cnf(a,axiom,lit(X) | lit(next(X))). cnf(b,axiom,~lit(first)).
                     cnf(c,axiom,~lit(X) | warm(X)).";
const DOMAIN: &str = r#"![X]: (X = "1" | X = "2")"#;
const FUNCTIONS: &str = r#"first = "1" & next("1") = "2" & next("2") = "2""#;

#[track_caller]
fn gives_the_lamps(answer: &str) {
    let model = Run::blocked(LAMPS).extend(answer).unwrap();
    assert_has(&model, &["next(elem1) = elem2", "~lit(elem1)", "lit(elem2)", "warm(elem2)"]);
}

#[test]
fn an_interpretation_is_one_formula_or_several() {
    gives_the_lamps(&format!(
        r#"fof(m,interpretation,( {DOMAIN} & ( {FUNCTIONS} ) & ( ~ lit("1") & lit("2") ) ))."#
    ));
    gives_the_lamps(&format!(
        r#"/* any order */ fof(m,interpretation-mapping(lit,$o),(~lit("1") & lit("2")),file('a.b',m)).
           fof(m,interpretation-mappings,{FUNCTIONS}).
           fof(m,interpretation-domain($i,$i),({DOMAIN}))."#
    ));
}

#[test]
fn the_older_roles_are_read() {
    gives_the_lamps(&format!(
        r#"SZS output start FiniteModel for lamps
           fof(d,fi_domain,{DOMAIN}). fof(f,fi_functors,{FUNCTIONS}).
           fof(p,fi_predicates,((lit("1") <=> $false) & (lit("2") <=> $true))).
           SZS output end FiniteModel for lamps"#
    ));
    gives_the_lamps(
        "fof(d,fi_domain,![X]: (X = 1 | 2 = X)). fof(d,fi_domain,1 != 2).
         fof(f,fi_functors,first = 1 & 2 = next(1) & next(2) = 2). fof(p,fi_predicates,lit(2)).",
    );
}

#[test]
fn one_conjunct_may_give_many_entries() {
    for lit in [
        "![X]: (lit(X) <=> X != first)",
        "![X]: (lit(X) <=> ?[Y]: next(Y) = X)",
        r#"![X]: ((X = "2" => lit(X)) & (X != "2" => ~lit(X)))"#,
    ] {
        gives_the_lamps(&format!(
            r#"fof(m,interpretation,{DOMAIN} & {lit} & first = "1" & ![X]: next(X) = "2")."#
        ));
    }
}

#[test]
fn vampire_defines_the_symbols_that_it_eliminated_by_formulas() {
    gives_the_lamps(
        "tff('finite_domain_$i',axiom,! [X:$i] : ( (X = 'fmb_$i_1') | (X = 'fmb_$i_2') ) ).
         tff(finite_domain_bool,axiom,! [X:$o] : ( (X = $false) | (X = $true) ) ).
         tff(distinct_domain_bool,axiom,$false != $true).
         tff(lit_symbolic_definition,axiom,![X0:$i]: (lit(X0) <=> ~(! [X1:$i] : (next(X1) != X0)))).
         tff(next_symbolic_definition,axiom,![X0:$i]: next(X0) = other(X0,first)).
         tff(other_symbolic_definition,axiom,![X0:$i, X1:$i]: other(X0,X1) = 'fmb_$i_2').
         tff(first_symbolic_definition,axiom,first = 'fmb_$i_1').
         tff(spare_symbolic_definition,axiom,spare <=> $false).",
    );
}

#[test]
fn a_typed_interpretation_may_promote_the_elements_of_other_sorts() {
    let run = Run::blocked(&file("recorded/models/typed.p"));
    let model = run.extend(&file("recorded/models/typed.interpretation.txt")).unwrap();
    assert_eq!(model, run.extend(&file("recorded/models/typed.vampire.txt")).unwrap());
}

#[test]
fn what_is_no_finite_table_is_refused() {
    let run = Run::blocked(LAMPS);
    let refuses = |rest: &str, message| {
        assert_says(run.extend(&format!("tff(m,interpretation,{rest}).")), message);
    };
    refuses("![X:$i]: ?[N:$int]: X = d2i(N)", "may be infinite");
    refuses("![X]: lit(X)", "ranges over no list of elements");
    refuses(&format!(r#"{DOMAIN} & (lit("1") | lit("2"))"#), "the entries of a table");
    refuses(&format!(r#"{DOMAIN} & ![X]: lit(X) & ~lit("1")"#), "contradicts");
    refuses(&"~".repeat(2000), "limit of 1000 levels");
}

#[test]
fn a_written_interpretation_is_read_as_the_same_model() {
    let objects = r#"cnf(a,axiom,f("1") != 7). cnf(b,axiom,p(f(X)))."#;
    for (problem, answer) in [
        (file("recorded/models/keys.p"), file("recorded/models/keys.vampire.txt")),
        (file("recorded/models/typed.p"), file("recorded/models/typed.vampire.txt")),
        (objects.into(), crate::cvc5(3, "")),
    ] {
        let run = Run::blocked(&problem);
        let written = run.extend_as(&answer, ModelFormat::Interpretation).unwrap();
        assert_eq!(written.matches(",interpretation,").count(), 1, "{written}");
        assert_eq!(run.extend(&written).unwrap(), run.extend(&answer).unwrap(), "{written}");
    }
}
