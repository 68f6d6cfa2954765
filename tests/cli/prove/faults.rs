//! Provers that fail, lie or hang, and runs that are ended from outside.

use std::process::Command;
use std::time::Duration;
use std::{fs, thread};

use super::{GROUP, answer, install};
use crate::support::{Folder, Run, entries};

fn folder() -> Folder {
    let folder = Folder::with(GROUP);
    fs::create_dir(folder.path("tmp")).unwrap();
    install(&folder, "yes", "echo '% SZS status Theorem'");
    install(&folder, "no", "echo '% SZS status CounterSatisfiable'");
    folder
}

fn prove(folder: &Folder, args: &str) -> Command {
    let mut command = folder.command(&format!("prove in.p --json {args}"));
    command.env("TMPDIR", folder.path("tmp"));
    command
}

fn wait_until(what: &str, holds: impl Fn() -> bool) {
    let mut tries = (0..3000).inspect(|_| thread::sleep(Duration::from_millis(10)));
    assert!(tries.any(|_| holds()), "it never came to be that {what}");
}

#[test]
fn a_prover_that_fails_costs_only_its_own_attempts_and_is_named() {
    let folder = folder();
    install(&folder, "crash", "kill -s SEGV $$");
    install(&folder, "rubbish", "printf 'SZS \\377 (((\\n'");
    install(&folder, "flood", "head -c 99000000 /dev/zero; echo; echo '% SZS status Satisfiable'");

    let provers = "--prover ./missing --prover ./crash --prover ./rubbish --prover flood=./flood";
    let run =
        Run::of(&mut prove(&folder, &format!("-j1 --timeout 600 {provers} --prover y=./yes")));
    let answer = answer(&run);
    assert_eq!(
        (answer["status"].as_str(), answer["prover"].as_str()),
        (Some("Theorem"), Some("y"))
    );
    assert!(answer["used"].is_null());
    for words in ["missing: cannot start", "crash: it gave no answer", "rubbish: it gave no"] {
        assert!(run.stderr.contains(words), "{}", run.stderr);
    }

    let flood = Run::of(&mut prove(&folder, "--timeout 600 --prover flood=./flood"));
    assert!(flood.stderr.contains("flood: it printed more than"), "{}", flood.stderr);
    assert_eq!(flood.code, Some(1));
    assert!(entries(&folder.path("tmp")).is_empty());
}

#[test]
fn a_prover_that_has_given_its_verdict_may_finish_its_proof() {
    let folder = folder();
    let proof = "% SZS output start Proof\nfof(f,axiom,p,file('x.p',s0)).\n% SZS output end";
    // With two provers and one job, each first gets a tenth of a second.
    install(&folder, "slow", &format!("./yes; sleep 0.2; echo \"{proof}\""));

    let args = "-j1 --timeout 600 --prover a=./slow --prover b=./slow";
    let answer = answer(&Run::of(&mut prove(&folder, args)));
    assert_eq!(answer["used"].as_array().map(Vec::len), Some(1), "{answer}");
}

#[test]
fn a_proof_that_cites_strangers_names_no_axioms() {
    let folder = folder();
    let proof = "% SZS output start Proof\nfof(f,axiom,p,file('x.p',stranger)).\n% SZS output end";
    install(&folder, "odd", &format!("./yes; echo \"{proof}\""));

    let answer = answer(&Run::of(&mut prove(&folder, "--prover odd=./odd")));
    assert_eq!(answer["status"], "Theorem");
    assert!(answer["used"].is_null());
}

#[test]
fn provers_that_disagree_are_an_error_and_both_outputs_are_kept() {
    let folder = folder();
    // Each speaks, and then waits until the other has.
    for (name, other) in [("yes", "no"), ("no", "yes")] {
        let wait = format!("until [ -e {other}.said ]; do sleep 0.01; done");
        install(&folder, &format!("{name}.sh"), &format!("./{name}; touch {name}.said; {wait}"));
    }

    let run = Run::of(&mut prove(&folder, "-j2 --prover yes=./yes.sh --prover no=./no.sh"));
    run.assert_fails(&["disagree", "yes found a refutation"]);
    assert_eq!(run.stdout, "");
    let kept = entries(&entries(&folder.path("tmp"))[0]);
    let kept = Vec::from_iter(kept.iter().map(|file| fs::read_to_string(file).unwrap()));
    assert!(kept[0].ends_with("Theorem\n") && kept[1].ends_with("CounterSatisfiable\n"));
}

#[test]
fn a_saturation_beside_arithmetic_or_in_higher_order_is_no_answer() {
    let folder = folder();
    for problem in ["tff(g,conjecture,$less(1,2)).", "thf(g,conjecture,?[P: $o]: P)."] {
        folder.write("in.p", problem);
        let answer = answer(&Run::of(&mut prove(&folder, "--prover no=./no")));
        assert_eq!(answer["status"], "GaveUp");
        assert_eq!(answer["attempts"][0]["status"], "CounterSatisfiable");
    }
}

#[test]
fn no_ending_leaves_a_prover_or_a_file() {
    for (ending, timeout) in [("INT", 600), ("TERM", 600), ("KILL", 600), ("", 1)] {
        let folder = folder();
        install(&folder, "hang", "sleep 600 & echo $! > child; mv child started; wait");
        let args = format!("--prover hang=./hang --timeout {timeout} --proof tmp/proof.txt");
        let mut command = prove(&folder, &args);
        let child = command.stdout(std::process::Stdio::piped()).spawn().unwrap();

        wait_until("the prover started", || folder.path("started").exists());
        if !ending.is_empty() {
            folder.shell(&format!("kill -s {ending} {}", child.id())).success();
        }
        let output = child.wait_with_output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stdout).contains("Timeout"), ending.is_empty());

        let state = format!("ps -o stat= -p {}", folder.read("started"));
        let is_gone =
            || matches!(folder.shell(&state).stdout.trim().chars().next(), None | Some('Z'));
        wait_until("the prover's child ended", is_gone);
        wait_until("the files went", || entries(&folder.path("tmp")).is_empty());
    }
}
