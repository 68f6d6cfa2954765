//! `prove`: what the passes answer alone, and the form of an answer.

mod evidence;
mod faults;
mod given;
mod lemmas;
mod random;
mod real;
mod recorded;
mod refutations;
mod selections;

use std::os::unix::fs::PermissionsExt;

use serde_json::{Value, json};

use crate::support::{Case, Folder, Run, feed};

/// The passes do not settle it.
const GROUP: &str = include_str!("../../cases/prove/equations-need-a-prover.p");

/// All that CI installs.
const PROVERS: [&str; 7] = ["eprover", "cvc5", "z3", "SPASS", "eprover-ho", "cvc5-py", "cvc4"];

fn answers(run: &Run) -> Vec<Value> {
    run.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[track_caller]
fn answer(run: &Run) -> Value {
    let mut answers = answers(run);
    assert_eq!(answers.len(), 1, "{}", run.stderr);
    answers.remove(0)
}

fn by_passes(problem: &str) -> Value {
    answer(&feed("prove --json --prover none", problem))
}

/// Makes a shell `script` the program `name` of `folder`.
fn install(folder: &Folder, name: &str, script: &str) {
    folder.write(name, format!("#!/bin/sh\n{script}\n"));
    std::fs::set_permissions(folder.path(name), PermissionsExt::from_mode(0o755)).unwrap();
}

/// Asserts that `answer` is as the header of `case` says.
#[track_caller]
fn assert_is_as_stated(answer: &Value, case: &Case) {
    let context = format!("{}: {answer}", case.path.display());
    assert_eq!(answer["status"].as_str(), case.header("Status"), "{context}");

    if let Some(names) = case.header("Uses") {
        let used = answer["used"].as_array().expect(&context).iter();
        assert_eq!(Vec::from_iter(used.flat_map(Value::as_str)).join(" "), names, "{context}");
    }
    if let Some(model) = answer["model"].as_str() {
        assert!(!model.contains("sK") && !model.contains("sP"), "{context}");
        assert!(model.contains("unused(") || model.contains("paired("), "{context}");
    }
}

#[test]
fn the_passes_alone_give_names_and_models() {
    let mut settled = 0;
    for case in Case::all_in("prove") {
        let answer = by_passes(&case.text);
        if answer["status"] != "GaveUp" {
            assert_is_as_stated(&answer, &case);
            assert_eq!(answer["prover"], "tptp-bce");
            assert!(answer["used"].is_array() != answer["model"].is_string());
            settled += 1;
        }
    }
    assert_eq!(settled, 3);
}

#[test]
fn with_no_prover_it_gives_up_and_says_how_to_get_one() {
    let run = feed("prove --prover none", GROUP);
    assert_eq!((run.code, &*run.stdout), (Some(1), "% SZS status GaveUp for <stdin>\n"));
    assert!(run.stderr.contains("install a prover"), "{}", run.stderr);
}

#[test]
fn the_axioms_used_are_printed_as_they_stand() {
    let run =
        feed("prove --prover none", "fof('a b',axiom, p ).fof(c,axiom,q).fof(g,conjecture,p).");
    let expected = "% SZS status Theorem for <stdin>\n\
        % SZS output start ListOfFormulae for <stdin>\n\
        fof('a b',axiom, p ).\n\
        % SZS output end ListOfFormulae for <stdin>\n";
    assert_eq!(run.success(), expected);
}

#[test]
fn a_proof_without_the_goal_is_a_contradiction_in_the_axioms() {
    let answer = by_passes("fof(on,axiom,p). fof(off,axiom,~p). fof(goal,conjecture,q).");
    assert_eq!(answer["status"], "ContradictoryAxioms");
    assert_eq!((&answer["used"], &answer["conjecture"]), (&json!(["on", "off"]), &json!("goal")));
}

#[test]
fn a_negated_conjecture_is_no_axiom() {
    let answer = by_passes("cnf(s1,axiom,p). cnf(s0,negated_conjecture,~p).");
    assert_eq!((&answer["status"], &answer["used"]), (&json!("Unsatisfiable"), &json!(["s1"])));
}

#[test]
fn several_files_are_one_problem_whose_conjectures_must_all_follow_or_are_answered_each() {
    let folder = Folder::with("fof(fact,axiom,p).");
    folder.write("query.p", "fof(yes,conjecture,p). fof(no,conjecture,q).");

    let together = answer(&folder.run("prove in.p query.p --json --prover none"));
    assert_eq!(together["status"], "CounterSatisfiable");
    assert_eq!(together["conjecture"], Value::Null);

    assert!(folder.run("prove in.p query.p --prover none").success().contains("--each tells"));

    let run = folder.run("prove in.p query.p --json --prover none --each");
    let each = answers(&run).into_iter().map(|it| json!([it["conjecture"], it["status"]]));
    assert_eq!(Value::from_iter(each), json!([["yes", "Theorem"], ["no", "CounterSatisfiable"]]));
    assert_eq!(run.code, Some(0));
}

#[test]
fn bad_input_is_located_and_leaves_an_earlier_proof() {
    let folder = Folder::with("fof(a,axiom,p q).");
    folder.write("proof.txt", "earlier");
    folder.run("prove in.p --proof proof.txt").assert_fails(&["in.p:1:15"]);
    folder.run("prove in.p --proof in.p").assert_fails(&["--proof"]);
    folder.run("prove in.p --proof missing/proof.txt").assert_fails(&["cannot write missing"]);
    folder.run("prove in.p --proof .").assert_fails(&["cannot write ."]);
    assert_eq!(folder.read("proof.txt"), "earlier");
}

#[test]
fn expect_fails_on_any_other_kind_of_answer() {
    let [theorem, refuted, contradictory] = [
        "fof(a,axiom,p). fof(g,conjecture,p).",
        "fof(a,axiom,p). fof(g,conjecture,~p).",
        "fof(a,axiom,p). fof(b,axiom,~p). fof(g,conjecture,q).",
    ];
    let mixed = &format!("{theorem} fof(h,conjecture,~p).");
    for (problem, codes) in
        [(theorem, [0, 1]), (refuted, [1, 0]), (contradictory, [1, 1]), (mixed, [1, 1])]
    {
        let code =
            |kind| feed(&format!("prove --each --prover none --expect {kind}"), problem).code;
        assert_eq!(["proof", "model"].map(code), codes.map(Some), "{problem}");
    }
}

#[test]
fn a_predicate_that_no_axiom_has_is_named_with_the_nearest() {
    let axioms =
        "fof(a,axiom,parent(ann,bo)). fof(b,axiom,![X,Y]: (parent(X,Y) => ancestor(X,Y))).";
    let warning =
        |goal| feed("prove --prover none", format!("{axioms} fof(g,conjecture,{goal}).")).stderr;
    let expected = "predicate `ancester` of the goal `g`; the nearest is `ancestor`";
    assert!(warning("ancester(ann,bo)").contains(expected));
    assert!(warning("parent(ann)").contains("the nearest is `parent` of arity 2"));
    assert_eq!([warning("ancestor(bo,ann)"), warning("new | ~new")], ["", ""]);
}

#[test]
fn the_files_of_a_library_are_pointed_to_batch() {
    let folder = Folder::with("fof(first,conjecture,p).");
    folder.write("next.p", "fof(first,axiom,p). fof(second,conjecture,p | q).");
    let run = folder.run("prove in.p next.p --each --prover none");
    assert!(run.stderr.contains("`first` at in.p:1:1 may be proved from the axiom of that name"));
    assert!(run.stderr.contains("batch --prove"), "{}", run.stderr);

    folder.run("prove .").assert_fails(&["is a folder", "batch . --prove"]);
}

#[test]
#[cfg(target_os = "linux")]
fn the_memory_limit_is_that_of_each_prover() {
    let folder = Folder::with(GROUP);
    install(&folder, "tell", "ulimit -v > limit");
    folder.run("prove in.p --prover ./tell --memory-limit 300");
    assert_eq!(folder.read("limit"), "307200\n");
}
