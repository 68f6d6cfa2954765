//! Stand-ins that replay what real provers printed. A recording's first line is its command.

use std::fs;

use serde_json::{Value, json};

use super::refutations::refute;
use super::{GROUP, answer, install};
use crate::support::{Folder, tests_folder};

const QUESTION: &str = include_str!("../../cases/prove/question-is-answered.p");
const STAND_IN: &str = "--schedule schedule --prover ./stand-in";

/// Proves `problem` with a program whose name does not give it away.
fn replay(prover: &str, recording: &str, problem: &str) -> (Value, Folder) {
    let folder = stand_in(prover, recording, problem, "formulas");
    let run = folder.run(&format!("prove in.p --json {STAND_IN} --proof proof.txt"));
    (answer(&run), folder)
}

/// A folder with `problem`, and with a program that prints the `recording` of `prover` on that `format`.
fn stand_in(prover: &str, recording: &str, problem: &str, format: &str) -> Folder {
    let recorded = |name: &str| {
        let path = tests_folder().join(format!("recorded/{prover}/{name}.txt"));
        let text = fs::read_to_string(path).unwrap();
        let (command, output) = text.split_once('\n').unwrap();
        (command.to_owned(), output.to_owned())
    };
    let (command, banner) = recorded("version");
    let argument = command.split(' ').nth(2).unwrap_or_default();

    let folder = Folder::with(problem);
    folder.write("banner", banner);
    folder.write("output", recorded(recording).1);
    let script = format!(
        r#"[ "$1" = "{argument}" ] && exec cat banner; [ "$1" = --version ] && exit 1; cat output"#
    );
    install(&folder, "stand-in", &script);

    // A recording cites the names that the prover was given, and so needs the same slice.
    let name = prover.split('-').next().unwrap();
    let table =
        |class| format!("class {class} with {name}\n9 {name} all none {format} both {{default}}\n");
    folder.write("schedule", format!("format 1\n{}{}", table("formulas"), table("arithmetic")));
    folder
}

fn options(answer: &Value) -> &str {
    answer["attempts"].as_array().unwrap().last().unwrap()["options"].as_str().unwrap()
}

#[test]
fn each_prover_is_known_by_its_banner_and_its_proof_is_read() {
    for (prover, recording, option) in [
        ("vampire-5.1.0", "proof", "--proof tptp -t"),
        ("vampire-5.1.0", "proof-in-own-format", "--proof tptp -t"),
        ("vampire-5.0.1", "proof", "--output_axiom_names on"),
        ("vampire-4.9", "proof", "--output_axiom_names on"),
        ("spass-3.9", "proof", "-TPTP"),
    ] {
        let (answer, _) = replay(prover, recording, GROUP);
        assert_eq!(answer["status"], "Theorem", "{prover}");
        assert_eq!(answer["used"], json!(["left_unit", "left_inverse", "associative"]), "{prover}");
        assert!(options(&answer).contains(option), "{answer}");
    }
}

#[test]
fn the_steps_of_vampire_continue_the_derivation_of_our_clauses() {
    let folder = stand_in("vampire-5.1.0", "proof-of-clauses", GROUP, "clauses");
    let (refutation, _) = refute(&folder, STAND_IN);
    let negation = "inference(negate_conjecture,[status(cth)],[goal])";
    assert!(
        refutation.contains(negation) && refutation.contains("e != m(sK2,i(sK2))"),
        "{refutation}"
    );
    assert!(
        refutation.contains("inference(superposition,[status(thm)],[associative_1,"),
        "{refutation}"
    );
}

#[test]
fn the_core_of_cvc4_is_read() {
    let problem = "tff(p,type,p: $rat > $o). tff(all,axiom,![X: $rat]: p(X)).
        tff(idle,axiom,$less(1,2)). tff(goal,conjecture,p(1/2)).";
    let (answer, _) = replay("cvc4-1.8", "core", problem);
    assert_eq!((&answer["status"], &answer["used"]), (&json!("Theorem"), &json!(["all"])));
    assert!(options(&answer).contains("--dump-unsat-cores"), "{answer}");
}

#[test]
fn a_proof_whose_leaves_have_no_names_shows_no_contradiction_in_the_axioms() {
    let problem = format!("{GROUP}fof(idle,axiom,unknown = unknown).");
    for recording in ["proof-without-names", "own-format-without-names"] {
        let (answer, _) = replay("vampire-5.0.1", recording, &problem);
        assert_eq!((&answer["status"], &answer["used"]), (&json!("Theorem"), &Value::Null));
    }
}

#[test]
fn a_proof_is_kept_beside_its_problem_and_what_its_names_stand_for() {
    let proof = replay("vampire-5.1.0", "proof", GROUP).1.read("proof.txt");
    let parts = ["% s1 stands for left_inverse", "% f2 stands for m", "fof(s1,axiom,", "end Proof"];
    assert!(parts.iter().all(|part| proof.contains(part)), "{proof}");
}

#[test]
fn each_vampire_is_asked_a_question_in_its_own_way() {
    for (prover, option) in [
        ("vampire-5.1.0", "-qa plain"),
        ("vampire-5.0.1", "-qa plain"),
        ("vampire-4.9", "-qa answer_literal"),
    ] {
        let (answer, _) = replay(prover, "answer", QUESTION);
        assert_eq!(answer["answers"], json!([["ada"]]), "{prover}");
        assert!(options(&answer).contains(option), "{answer}");
    }
}

#[test]
fn each_way_in_which_a_prover_ends_is_understood() {
    for (prover, recording, status) in [
        ("vampire-5.1.0", "saturation", "CounterSatisfiable"),
        ("vampire-5.1.0", "incomplete", "GaveUp"),
        ("vampire-5.1.0", "time-limit", "Timeout"),
        ("vampire-5.1.0", "syntax-error", "Error"),
        ("spass-3.9", "saturation", "Satisfiable"),
    ] {
        let (answer, _) = replay(prover, recording, GROUP);
        let attempts = answer["attempts"].as_array().unwrap();
        assert!(attempts.iter().any(|attempt| attempt["status"] == status), "{answer}");
        assert_eq!(answer["prover"].is_string(), recording == "saturation");
    }
}
