//! `prove --in-order`.

use serde_json::{Value, json};

use super::{GROUP, answers, install};
use crate::support::{Folder, feed, list};

const LEMMAS: &str = "fof(early,lemma,p).
    fof(fact,axiom,q). fof(rule,axiom,p => r).
    cnf(sound,theorem,q | s).
    fof(asked,conjecture,t).
    fof(direct,corollary,r). fof(step,axiom,u <=> (r & q)). fof(indirect,lemma,u | v).
    fof(again,conjecture,t).";

fn outline(answers: Vec<Value>) -> Value {
    answers.iter().map(|it| json!([it["conjecture"], it["status"], it["rests_on"]])).collect()
}

#[test]
fn each_lemma_follows_from_what_is_before_it_and_is_then_assumed() {
    for jobs in [1, 3] {
        let run = feed(&format!("prove --in-order --json --prover none -j{jobs}"), LEMMAS);
        let expected = json!([
            ["early", "CounterSatisfiable", []],
            ["sound", "Theorem", []],
            ["asked", "CounterSatisfiable", []],
            ["direct", "Theorem", ["early"]],
            ["indirect", "Theorem", ["early"]],
            ["again", "CounterSatisfiable", []],
        ]);
        assert_eq!(outline(answers(&run)), expected);
        assert!(run.stderr.contains("the proof of direct rests on early"), "{}", run.stderr);
    }
}

#[test]
fn the_summary_names_each_proof_that_rests_on_a_missing_one() {
    let run = feed("prove --in-order --prover none --expect proof", LEMMAS);
    let summary = "% Proved: 3 of 6.\n\
        % Not proved: early (CounterSatisfiable), asked (CounterSatisfiable), again (CounterSatisfiable).\n\
        % The proof of direct rests on early, which was not proved.\n\
        % The proof of indirect rests on early, which was not proved.\n";
    assert!(run.stdout.ends_with(summary), "{}", run.stdout);
    assert_eq!(run.code, Some(1));
}

#[test]
fn no_selection_takes_a_later_statement() {
    let facts = list(1600, "\n", |at| format!("fof(fact{at},axiom,idle{at})."));
    let later = "fof(same,definition,p). fof(told,hypothesis,p). fof(denied,negated_conjecture,p).";
    let folder = Folder::with(format!("{facts} fof(goal,lemma,p). {later}"));
    install(&folder, "idle", "echo '% SZS status GaveUp'");

    for selection in ["rank:8", "shapes:8", "sine:2:3:8"] {
        let slice = format!("9 idle {selection} all clauses proof");
        folder.write("schedule", format!("format 1\nclass library with idle\n{slice}"));
        let run = folder.run("prove in.p --in-order --json --schedule schedule --prover ./idle");
        let attempt = &answers(&run)[0]["attempts"][0];
        assert_eq!((&attempt["axioms"], &attempt["status"]), (&json!(0), &json!("Satisfiable")));
    }
}

#[test]
fn the_jobs_go_to_different_lemmas() {
    let lemma = GROUP.replace("conjecture", "lemma");
    let folder = Folder::with(format!("{lemma} fof(next,lemma,![X]: i(i(X)) = X)."));
    // Each run waits until there are two.
    let meet = "touch met.$$; until [ $(ls met.* | wc -l) = 2 ]; do sleep 0.01; done";
    let script = format!("[ $1 = --version ] && exit; {meet}; echo '% SZS status Theorem'");
    install(&folder, "meet", &script);

    let run = folder.run("prove in.p --in-order --json -j2 --timeout 60 --prover ./meet");
    assert_eq!(outline(answers(&run)), json!([["goal", "Theorem", []], ["next", "Theorem", []]]));
}

#[test]
#[ignore = "needs eprover-ho"]
fn a_lemma_in_thf_is_proved_too() {
    let lemmas = "thf(t,type,p: $i > $o). thf(c,type,c: $i). thf(false,lemma,p @ c).
        thf(some,theorem,?[X: $i]: (p @ X)).";
    let run = feed("prove --in-order --json --timeout 1 --prover eprover-ho", lemmas);
    let answers = answers(&run);
    assert_ne!(answers[0]["status"], "Theorem");
    assert_eq!(
        (&answers[1]["used"], &answers[1]["rests_on"]),
        (&json!(["false"]), &json!(["false"]))
    );
}

#[test]
fn lemmas_that_are_only_assumed_and_answers_without_a_question_are_warned_of() {
    let warnings =
        |options: &str, problem| feed(&format!("prove --prover none {options}"), problem).stderr;
    assert!(warnings("", "fof(a,lemma,p).").contains("--in-order proves them"));
    assert_eq!(warnings("", "fof(a,lemma,p). fof(g,conjecture,p)."), "");
    assert!(warnings("--answers 2", "fof(g,conjecture,?[X]: p(X)).").contains("role `question`"));
}
