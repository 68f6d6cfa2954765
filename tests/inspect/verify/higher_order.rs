//! Runs on higher-order problems, true and forged.

use tptp_bce::{Format, Options, Pass};

use super::Run;

const TYPES: &str = "thf(p,type,p: $i > $o).\nthf(q,type,q: ($i > $o) > $o).\n\
                     thf(c,type,c: $i > $i).\nthf(a,type,a: $i).\nthf(r,type,r: $o).\n";

const PURE: &str = "ppe replaced the pure predicate p";
const UNUSED: &str = "ude dropped the unused definition of c";

fn run(problem: &str) -> Run {
    let mut options = Options::default();
    options.passes = vec![Pass::Ppe, Pass::Ude];
    options.format = Format::Formulas;
    Run::of(problem, &options)
}

/// A run that claims that the axiom `formula` goes for `reason`, beside the statements `others`.
fn claim(types: &str, formula: &str, reason: &str, others: &str) -> Run {
    let log = format!(
        "% tptp-bce log of removals, format 2\n% passes: ppe,ude\n% format: formulas\n\
         % formula: x: {reason}\n% formula: x: nothing is left\n% end of log, steps: 0\n"
    );
    let rest = format!("{others}\nthf(g,conjecture,$false).\n");
    let problem = format!("{types}thf(x,axiom,{formula}).\n{rest}");
    Run { problem, reduced: format!("{types}{rest}"), log }
}

#[test]
fn a_run_is_accepted_whatever_its_names_and_no_altered_one_is() {
    let run = run(&format!(
        "{TYPES}thf(1,axiom,(c @ a) != a).\nthf(1,axiom,r <=> (q @ (^[X: $i]: $true))).\n\
         thf(1,axiom,![X: $i]: (r => (p @ X))).\nthf('a: b',conjecture,(c @ a) = a).\n"
    ));
    assert_eq!(run.is_accepted().removed, 2);

    run.clone().with_reduced("thf(1,axiom,(c @ a) != a).\n", "").is_rejected("is missing");
    run.clone().with_reduced("!= a", "= a").is_rejected("no later statement");
    run.clone().with_reduced("thf(a,type,a: $i).\n", "").is_rejected("declaration is needed");
    run.clone().with_log("ppe,ude", "ude").is_rejected("not asked for");
    run.with_log("% format:", "% freeze: p\n% format:").is_rejected("frozen");
}

#[test]
fn a_predicate_is_pure_only_as_a_fully_applied_head_of_one_polarity() {
    claim(TYPES, "r | (?[X: $i]: (p @ X))", PURE, "thf(y,axiom,p @ a).").is_accepted();
    claim(TYPES, "r & (p @ a)", PURE, "").is_rejected("not true");
    for other in ["~ (p @ a)", "q @ p", "(p @ a) = r", "r <=> (p @ a)", "q @ (^[X: $i]: (p @ X))"] {
        claim(TYPES, "p @ a", PURE, &format!("thf(y,axiom,{other}).")).is_rejected("not pure");
    }
    claim(TYPES, "p @ a", PURE, "thf(y,conjecture,p @ a).").is_rejected("not pure");
    claim(TYPES, "p @ \"b\"", PURE, "").is_rejected("distinct object");
}

#[test]
fn only_a_definition_that_nothing_uses_goes() {
    claim(TYPES, "![X: $i]: (X = (c @ X))", UNUSED, "").is_accepted();
    claim(TYPES, "c = (^[X: $i]: X)", UNUSED, "thf(y,axiom,p @ (c @ a)).").is_rejected("elsewhere");
    for (formula, fault) in [
        ("c = (^[X: $i]: (c @ a))", "elsewhere"),
        ("(c @ a) = a", "different variables"),
        ("![X: $i, Y: $i]: ((c @ X) = Y)", "free variable"),
        ("?[X: $i]: ((c @ X) = a)", "no definition"),
        ("c != (^[X: $i]: X)", "no definition"),
    ] {
        claim(TYPES, formula, UNUSED, "").is_rejected(fault);
    }
}

#[test]
fn beside_a_type_variable_no_sort_vanishes() {
    let types = "thf(p,type,p: $o).\n";
    let one_element = "thf(y,axiom,![A: $tType, X: A, Y: A]: (X = Y)).";
    claim(types, "![N: $int]: p", PURE, "").is_accepted();
    claim(types, "![N: $int]: p", PURE, one_element).is_rejected("no longer mentioned");
}
