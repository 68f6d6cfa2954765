//! Provers that fail, lie or hang, and runs that are ended from outside.

use std::process::Command;
use std::time::Duration;
use std::{fs, thread};

use super::{GROUP, answer, install};
use crate::support::{BINARY, Folder, Run, entries};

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

/// A prover that no banner gives away, and that then runs `script`.
fn install_quiet(folder: &Folder, name: &str, script: &str) {
    install(folder, name, &format!("[ \"$1\" = --version ] && exit\n{script}"));
}

fn is_gone(folder: &Folder, process: &str) -> bool {
    let state = folder.shell(&format!("ps -o stat= -p {process}"));
    matches!(state.stdout.trim().chars().next(), None | Some('Z'))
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
    install_quiet(&folder, "slow", &format!("./yes; sleep 0.2; echo \"{proof}\""));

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
        install_quiet(
            &folder,
            &format!("{name}.sh"),
            &format!("./{name}; touch {name}.said; {wait}"),
        );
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
    install(&folder, "e", r#"[ "$1" = --version ] && exec echo E 3.5-ho; ./no"#);
    for problem in
        ["tff(g,conjecture,$less(1,2)).", "thf(g,conjecture,?[P: $o > $o]: (P @ $true))."]
    {
        folder.write("in.p", problem);
        let answer = answer(&Run::of(&mut prove(&folder, "--prover e=./e")));
        assert_eq!(answer["status"], "GaveUp");
        assert_eq!(answer["attempts"][0]["status"], "CounterSatisfiable");
    }
}

#[test]
fn no_ending_leaves_a_prover_or_a_file() {
    for (ending, timeout) in [("INT", 600), ("TERM", 600), ("KILL", 600), ("", 1)] {
        let folder = folder();
        // `timeout` puts itself and its child in a process group of their own.
        let child = "touch $TMPDIR/litter; echo $$ > child; mv child started; exec sleep 600";
        install_quiet(&folder, "hang", &format!("timeout 600 sh -c '{child}' & wait"));
        let args = format!("--prover hang=./hang --timeout {timeout} --proof tmp/proof.txt");
        let mut command = prove(&folder, &args);
        let child = command.stdout(std::process::Stdio::piped()).spawn().unwrap();

        wait_until("the prover started", || folder.path("started").exists());
        if !ending.is_empty() {
            folder.shell(&format!("kill -s {ending} {}", child.id())).success();
        }
        let output = child.wait_with_output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stdout).contains("Timeout"), ending.is_empty());

        wait_until("the prover's child ended", || is_gone(&folder, &folder.read("started")));
        wait_until("the files went", || entries(&folder.path("tmp")).is_empty());
    }
}

#[test]
fn a_prover_that_kills_us_as_it_starts_does_not_outlive_us() {
    for _ in 0..20 {
        let folder = folder();
        install(&folder, "first", "echo $$ > started; kill -s KILL $PPID; exec sleep 600");
        prove(&folder, "--prover first=./first").output().unwrap();

        let process = folder.read("started");
        wait_until("the prover ended", || is_gone(&folder, &process));
    }
}

#[test]
fn a_verdict_counts_only_from_a_run_that_ends_properly() {
    let folder = folder();
    for (then, complaint) in [
        ("kill -s SEGV $$", "ended with signal"),
        ("exit 1", "ended with exit status: 1"),
        ("echo '% SZS status Error'", "said Error"),
        ("./no", "said CounterSatisfiable"),
        ("echo '% SZS output start Proof'", "its output was cut off"),
    ] {
        install_quiet(&folder, "flawed", &format!("./yes; {then}"));
        let run = Run::of(&mut prove(&folder, "--prover ./flawed"));
        assert_eq!(answer(&run)["status"], "GaveUp");
        assert!(run.stderr.contains(&format!("Theorem, but then {complaint}")), "{}", run.stderr);
    }

    install_quiet(&folder, "stuck", "./yes; sleep 600");
    let run = Run::of(&mut prove(&folder, "--prover ./stuck --timeout 0.3"));
    assert_eq!(answer(&run)["status"], "Timeout");
}

#[test]
fn a_prover_that_meets_its_own_time_limit_makes_a_timeout() {
    let folder = folder();
    install(&folder, "late", "echo '% SZS status ResourceOut'");
    let run = Run::of(&mut prove(&folder, "--prover ./late --timeout 600"));
    assert_eq!(answer(&run)["status"], "Timeout");
}

#[test]
fn the_timeout_ends_a_problem_that_is_never_read_to_its_end() {
    let folder = folder();
    let run = folder.shell(&format!("mkfifo pipe; {BINARY} prove pipe --timeout 0.1"));
    assert_eq!((run.code, &*run.stdout), (Some(1), "% SZS status Timeout for pipe\n"));
}

#[test]
fn no_name_of_a_file_or_a_folder_changes_an_answer() {
    let folder = folder();
    let forged = "a\n% SZS status Unsatisfiable for b";
    folder.write(forged, "fof(a,axiom,p).");
    let run = Run::of(folder.command("prove --prover none").arg(forged));
    assert!(!run.success().contains("\n% SZS status"), "{}", run.stdout);

    let proof = "% SZS output start Proof\nfof(f,axiom,p,file('$1',s0)).\n% SZS output end";
    install(&folder, "cites", &format!("./yes; echo \"{proof}\""));
    fs::create_dir(folder.path("it's")).unwrap();
    let run = Run::of(prove(&folder, "--prover ./cites").env("TMPDIR", folder.path("it's")));
    assert_eq!(answer(&run)["used"][0], "left_unit");
}
