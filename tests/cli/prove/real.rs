//! The cases, with each real prover.

use std::process::Command;

use serde_json::json;

use super::{PROVERS, answer, assert_is_as_stated};
use crate::support::{BINARY, Case, Run, feed};

#[test]
#[ignore = "needs eprover, eprover-ho, cvc5, PyPI's cvc5, z3, cvc4 and SPASS"]
fn each_case_gives_its_status_names_answer_or_model() {
    for prover in PROVERS {
        let is_e = prover.starts_with("eprover");
        let finds_no_models = is_e || prover == "SPASS";
        for case in Case::all_in("prove") {
            let run = feed(&format!("prove --json --timeout 30 --prover {prover}"), &case.text);
            let answer = answer(&run);
            assert_is_as_stated(&answer, &case);
            assert_eq!(run.stderr, "");

            if let Some(term) = case.header("Answer").filter(|_| is_e) {
                assert_eq!(answer["answers"], json!([[term]]));
            }
            let has_evidence = answer["used"].is_array() || answer["model"].is_string();
            assert!(has_evidence || finds_no_models, "{prover}: {answer}");
        }
    }
}

#[test]
#[ignore = "needs eprover"]
fn a_question_that_the_passes_settle_still_gets_its_answer() {
    let problem = "fof(a,axiom,p(c)). fof(q,question,?[X]: p(X)).";
    let answer = answer(&feed("prove --json --prover eprover", problem));
    assert_eq!(answer["attempts"][0]["prover"], "tptp-bce");
    assert_eq!(answer["answers"], json!([["c"]]));
}

#[test]
#[ignore = "needs eprover, eprover-ho and cvc5"]
fn a_higher_order_problem_goes_only_to_a_prover_that_reads_it() {
    let problem = "thf(p,type,p: $i > $o). thf(c,type,c: $i). thf('the fact',axiom,p @ c).
        thf(idle,axiom,c = c). thf(goal,conjecture,![F: $i > $i]: (((F @ c) = c) => (p @ (F @ c)))).";
    for prover in ["eprover-ho", "cvc5"] {
        let run = feed(&format!("prove --json --prover eprover --prover {prover}"), problem);
        assert_eq!(answer(&run)["used"], json!(["'the fact'"]));
    }

    let run = feed("prove --prover eprover", problem);
    assert!(
        run.code == Some(1) && run.stderr.contains("eprover is not called: it reads no THF"),
        "{}",
        run.stderr
    );
}

#[test]
#[ignore = "needs eprover and eprover-ho"]
fn untyped_numbers_are_things_like_any_other_and_differ() {
    let problem = "fof(legs,axiom,![X]: (stool(X) => legs(X) = 3)). fof(idle,axiom,legs(0) = 1). \
        fof(goal,conjecture,![X]: (stool(X) => legs(X) != 4)).";
    for prover in ["eprover", "eprover-ho"] {
        let answer = answer(&feed(&format!("prove --json --prover {prover}"), problem));
        assert_eq!((&answer["status"], &answer["used"]), (&json!("Theorem"), &json!(["legs"])));
    }
}

#[test]
#[ignore = "needs eprover, eprover-ho and cvc5"]
fn what_a_prover_misreads_is_no_theorem() {
    for (prover, problem) in [
        ("eprover", "tff(g,conjecture,0.0000001 = 0.0000002)."),
        ("eprover-ho", "thf(t,type,'$true': $o). thf(g,conjecture,'$true')."),
        ("cvc5", "tff(g,conjecture,![X: $real]: ?[Y: $rat]: $to_real(Y) = X)."),
        ("cvc5", "tff(g,conjecture,![X: $int]: $remainder_t(X,0) = X)."),
    ] {
        let answer = answer(&feed(&format!("prove --json --timeout 2 --prover {prover}"), problem));
        let status = answer["status"].as_str();
        assert!(matches!(status, Some("GaveUp" | "Timeout" | "CounterSatisfiable")), "{answer}");
    }
}

#[test]
#[ignore = "needs cvc5"]
fn cvc5_proves_from_a_role_that_it_would_skip_and_with_a_division_that_it_would_misread() {
    for problem in [
        "thf(t,type,p: $o). thf(a,unknown,p). thf(g,conjecture,p).",
        "tff(g,conjecture,![X: $int]: ($greater(X,0) => $lesseq(0,$remainder_e(7,X)))).",
    ] {
        assert_eq!(answer(&feed("prove --json --prover cvc5", problem))["status"], "Theorem");
    }
}

#[test]
#[ignore = "needs cvc5 and z3"]
fn what_is_used_mentions_the_distinct_objects_that_refute_a_bound() {
    let problem =
        r#"fof(one,axiom,![X,Y]: X = Y). fof(two,axiom,p("a") | p("b")). fof(idle,axiom,q)."#;
    for prover in ["cvc5", "z3"] {
        let answer = answer(&feed(&format!("prove --json --prover {prover}"), problem));
        assert_eq!(answer["used"], json!(["one", "two"]));
    }
}

#[test]
#[ignore = "needs python3, eprover, eprover-ho, cvc5, z3 and SPASS"]
fn other_provers_confirm_the_answers_to_problems_whose_names_confuse() {
    let mut script = Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/benches/answers.py"));
    script.env("PYTHONDONTWRITEBYTECODE", "1");
    let run = Run::of(script.args(["--random", "--count=60", "--timeout=10", "--binary", BINARY]));

    let report = run.success();
    let count = |remark: &str| {
        let count = report.lines().find_map(|line| line.strip_suffix(remark)?.trim().parse().ok());
        count.unwrap_or(0)
    };
    assert!(count("used: confirmed") >= 20 && count("model: confirmed") >= 10, "{report}");
}
