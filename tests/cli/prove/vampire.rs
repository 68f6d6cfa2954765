//! A stand-in for Vampire, which replays what version 5.1.0 printed.

use std::fs;

use serde_json::{Value, json};
use tptp_bce::Problem;

use super::{GROUP, answer, install};
use crate::support::{Folder, tests_folder};

/// Proves `problem` with a program whose name does not give it away.
fn replay(recording: &str, problem: &str) -> (Value, Folder) {
    let recorded = |name: &str| {
        let text = fs::read_to_string(tests_folder().join(format!("vampire/{name}.txt"))).unwrap();
        text.split_once('\n').unwrap().1.to_owned()
    };
    // The recording has the names of the problem, and the stand-in is given ours.
    let mut output = recorded(recording);
    for (number, it) in Problem::read(problem.as_bytes(), &[]).unwrap().statements().enumerate() {
        output = output.replace(&format!(",'{}')", it.name()), &format!(",'s{number}')"));
    }

    let folder = Folder::with(problem);
    folder.write("version", recorded("version"));
    folder.write("output", output);
    install(&folder, "stand-in", r#"[ "$1" = --version ] && exec cat version; cat output"#);
    (answer(&folder.run("prove in.p --json -j1 --prover ./stand-in --proof proof.txt")), folder)
}

#[test]
fn its_proof_is_read_and_kept_beside_its_problem() {
    let (answer, folder) = replay("proof-schedule", GROUP);
    assert_eq!(answer["status"], "Theorem");
    assert_eq!(answer["used"], json!(["left_unit", "left_inverse", "associative"]));
    assert!(answer["attempts"][0]["options"].as_str().unwrap().contains("--proof tptp"));

    let proof = folder.read("proof.txt");
    for part in ["% s1 stands for left_inverse", "fof(s1,axiom,", "SZS output end Proof"] {
        assert!(proof.contains(part), "{proof}");
    }
}

#[test]
fn its_answer_to_a_question_is_read() {
    let (answer, _) = replay("answer", include_str!("../../cases/prove/question-is-answered.p"));
    assert_eq!(answer["answers"], json!([["ada"]]));
    assert!(answer["attempts"][0]["options"].as_str().unwrap().contains("-qa plain"));
}

#[test]
fn each_way_in_which_it_ends_is_understood() {
    for (recording, status) in [
        ("saturation", "CounterSatisfiable"),
        ("incomplete", "GaveUp"),
        ("time-limit", "Timeout"),
        ("syntax-error", "Error"),
    ] {
        let (answer, _) = replay(recording, GROUP);
        let attempts = answer["attempts"].as_array().unwrap();
        assert!(attempts.iter().any(|attempt| attempt["status"] == status), "{answer}");
        assert_eq!(answer["prover"].is_string(), recording == "saturation");
    }
}
