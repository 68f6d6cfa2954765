//! `batch --prove`: a library of problems, and the same again after an edit.

use std::fs;

use serde_json::Value;

use crate::support::{Folder, source};

const BATCH: &str = "batch in --out out --prove --prover 'p=sh gives-up.sh'";

/// The passes settle all but `hard.p`, and the prover settles nothing.
fn library() -> Folder {
    let folder = Folder::new();
    folder.write("gives-up.sh", "echo >> calls; echo '% SZS status GaveUp'");
    folder.write("in/base.ax", "fof(fact,axiom,p). fof(rule,axiom,p => q). fof(idle,axiom,r).");
    folder.write("in/easy.p", "% Status : Theorem\ninclude('base.ax'). fof(g,conjecture,q).");
    folder.write("in/part.p", "include('base.ax',[fact]). fof(g,conjecture,p).");
    folder.write("in/false.p", "include('base.ax'). fof(g,conjecture,~r).");
    folder.write("in/hard.p", include_str!("../cases/prove/equations-need-a-prover.p"));
    folder
}

fn answer(folder: &Folder, problem: &str) -> Value {
    serde_json::from_str(&folder.read(&format!("out/answers/{problem}.json"))).unwrap()
}

fn statuses(folder: &Folder) -> Vec<String> {
    folder.cells("out", &["problem", "status", "szs"])
}

#[test]
fn evidence_is_kept_for_each_theorem_and_goes_with_its_row() {
    let folder = library();
    folder.write("agrees.sh", "echo '% SZS status Theorem'");
    let batch =
        "batch in/easy.p --out out --prove --prover 'p=sh agrees.sh' --confirm --derivation";
    folder.run(batch, 0);
    assert_eq!(folder.cells("out", &["problem", "used", "confirmed_by"]), ["easy.p 2 p"]);
    assert!(folder.read("out/derivations/easy.p").contains("base.ax',rule)"));

    folder.write("in/easy.p", "fof(g,conjecture,q).");
    folder.run(batch, 0);
    assert!(!folder.path("out/derivations/easy.p").exists());
    folder.refuses(&batch.replace("--confirm", ""), "then: --confirm");
    folder.refuses("batch in --out other --minimize", "need --prove");
}

#[test]
fn each_problem_gets_a_row_and_its_answer_and_an_axiom_file_gets_neither() {
    let folder = library();
    folder
        .run(BATCH, 0)
        .shows("out: 3 of 4 solved (2 Theorem, 1 CounterSatisfiable, 1 GaveUp). 1 open.")
        .shows("hard.p GaveUp no attempt gave a verdict,")
        .shows("tptp-bce all axioms 3")
        .shows("fact 2");
    assert_eq!(
        folder.cells("out", &["problem", "status", "szs", "expected", "prover", "used"]),
        [
            "easy.p solved Theorem Theorem tptp-bce 2",
            "false.p solved CounterSatisfiable  tptp-bce ",
            "hard.p unknown GaveUp Theorem  ",
            "part.p solved Theorem  tptp-bce 1",
        ]
    );
    assert_eq!(answer(&folder, "easy.p")["used"], serde_json::json!(["fact", "rule"]));
    assert_eq!(answer(&folder, "hard.p")["attempts"][0]["prover"], "p");
}

#[test]
fn only_a_change_in_its_statements_has_a_problem_proved_again() {
    let folder = library();
    folder.run(BATCH, 0);
    let first = folder.read("out/results.csv");
    folder.write("in/base.ax", format!("% A remark.\n{}\n", folder.read("in/base.ax")));
    folder.run(BATCH, 0);
    assert_eq!(folder.read("out/results.csv"), first);

    folder.write("in/base.ax", folder.read("in/base.ax") + "fof(new,axiom,s).");
    folder.run(BATCH, 0).shows("New or edited since the run before: 2. With another status: 0.");
    assert_eq!(answer(&folder, "easy.p")["attempts"][0]["selection"], "the earlier proof");
    assert_eq!(answer(&folder, "part.p")["attempts"][0]["selection"], Value::Null);
    assert_eq!(folder.read("calls"), "\n");
}

#[test]
fn a_theorem_that_was_made_false_loses_its_row_and_its_proof_waits_for_the_repair() {
    let folder = library();
    folder.run(BATCH, 0);
    let sound = folder.read("in/base.ax");

    folder.write("in/base.ax", sound.replace("p => q", "q => p"));
    let run = folder.run(BATCH, 1);
    run.shows("!! Contradictions !!").shows("easy.p Theorem CounterSatisfiable");
    assert_eq!(statuses(&folder)[0], "easy.p solved CounterSatisfiable");

    folder.write("in/base.ax", "fof(fact,axiom,p");
    folder.run(BATCH, 1).shows("easy.p failed error:");
    assert!(!folder.path("out/answers/easy.p.json").exists());

    folder.write("in/base.ax", sound);
    folder.run(BATCH, 0).shows("easy.p failed Theorem");
    assert_eq!(answer(&folder, "easy.p")["attempts"][0]["selection"], "the earlier proof");
}

#[test]
fn a_malformed_problem_or_a_crash_costs_its_own_row() {
    let folder = library();
    folder.write("in/broken.p", "fof(a,axiom,p q).");
    folder.write("gives-up.sh", "kill -s SEGV $$");
    folder
        .run(BATCH, 1)
        .shows("broken.p failed error:")
        .shows("hard.p failed p: it gave no answer,");
    let statuses = folder.cells("out", &["status"]);
    assert_eq!(statuses, ["failed", "solved", "solved", "failed", "solved"]);
}

#[test]
fn a_killed_run_keeps_no_stale_row_and_is_resumed() {
    let folder = library();
    folder.run(BATCH, 0);
    folder.write("in/part.p", "fof(g,conjecture,p).");
    folder.write("in/hard.p", folder.read("in/hard.p") + "fof(new,axiom,s).");

    folder.make_fifo("started");
    folder.write("gives-up.sh", "echo > started; sleep 600");
    let mut child = folder.command(&format!("{BATCH} --jobs 1")).spawn().unwrap();
    folder.read("started");
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(folder.cells("out", &["problem"]), ["easy.p", "false.p"]);
    assert!(!folder.path("out/answers/part.p.json").exists());

    folder.write("gives-up.sh", "echo '% SZS status GaveUp'");
    folder.run(BATCH, 0).shows("part.p Theorem CounterSatisfiable");
    assert_eq!(statuses(&folder).len(), 4);
}

#[test]
fn shards_are_merged_and_a_row_leads_to_its_attempts() {
    let folder = library();
    for shard in 1..=2 {
        folder
            .run(&format!("batch in --prove --prover none --shard {shard}/2 --out out{shard}"), 0);
    }
    folder.run("report out1 out2", 0).shows("out1 and 1 more: 3 of 4 solved");

    let page = folder.read("out1/report.html");
    assert!(page.contains("Cactus plot") && page.contains("answers/easy.p.json"));
    assert!(page.find("<h3>Open") < page.find("<h3>Who solved what"));
    let link = page.split('"').find(|it| it.ends_with("attempts/easy.p.txt")).unwrap();
    assert!(
        folder.read(&format!("out1/{link}")).contains("Axioms used\n  fact\n  rule\n\nAttempts")
    );
}

#[test]
fn expect_fails_the_run_unless_every_answer_is_of_its_kind() {
    let folder = library();
    folder.run("batch in/easy.p in/part.p --out good --prove --prover none --expect proof", 0);
    folder
        .run("batch in/easy.p in/false.p --out bad --prove --prover none --expect proof", 1)
        .shows("false.p CounterSatisfiable");
}

#[test]
fn batch_and_compare_keep_no_stale_row_either() {
    let folder = library();
    fs::remove_file(folder.path("in/hard.p")).unwrap();
    let commands =
        ["batch in --out reduced", "compare in --out out --prove none --prover 'p=sh gives-up.sh'"];
    commands.iter().for_each(|command| _ = folder.run(command, 0));
    assert!(folder.path("reduced/reduced/part.p").exists());

    folder.write("in/part.p", "fof(g,conjecture,");
    commands.iter().for_each(|command| _ = folder.run(command, 1));
    assert_eq!(folder.cells("reduced", &["problem", "status"])[3], "part.p refused");
    assert!(!folder.path("reduced/reduced/part.p").exists());
    assert_eq!(statuses(&folder)[5], "part.p failed ");
}

#[test]
fn a_row_without_a_hash_stays_as_it_is() {
    let folder = library();
    folder.run(BATCH, 0);
    let table = folder.read("out/results.csv");
    let older = table.lines().map(|line| line.rsplit_once(',').unwrap().0.to_owned() + "\n");
    folder.write("out/results.csv", String::from_iter(older));

    folder.write("in/part.p", "fof(g,conjecture,p).");
    folder.run(BATCH, 0);
    assert_eq!(statuses(&folder)[3], "part.p solved Theorem");
}

#[test]
fn a_stored_folder_of_proofs_opens() {
    let folder = Folder::new();
    let sample = source("tests/experiment/format-1/prove");
    assert!(folder.program_with("cp", &format!("-r '{sample}' out")).status().unwrap().success());
    folder.run("report out", 0).shows("out: 2 of 2 solved").shows("tptp-bce the earlier proof 1");
}

#[test]
#[ignore = "needs eprover"]
fn the_strategy_that_found_a_proof_is_tried_first() {
    let folder = library();
    let batch = "batch in --out out --prove --prover eprover";
    folder.run(batch, 0);
    let mut stored = answer(&folder, "hard.p");
    for attempt in stored["attempts"].as_array_mut().unwrap() {
        attempt["method"] = "e all bce clauses both {complete}".into();
    }
    folder.write("out/answers/hard.p.json", stored.to_string());

    folder.write("in/hard.p", folder.read("in/hard.p") + "fof(new,axiom,s).");
    folder.run(batch, 0);
    let attempts = &answer(&folder, "hard.p")["attempts"];
    assert_eq!((attempts.as_array().unwrap().len(), &attempts[0]["axioms"]), (1, &3.into()));
    assert!(attempts[0]["options"].as_str().unwrap().contains("-WSelectComplexG"), "{attempts}");
}
