//! The attempts on selections of the axioms.

use serde_json::{Value, json};

use super::{GROUP, answer, answers, install};
use crate::support::{Folder, feed, list};

/// It has only infinite models, so the passes never settle it.
const ENDLESS: &str = "fof(irreflexive,axiom,![X]: ~less(X,X)).
    fof(transitive,axiom,![X,Y,Z]: ((less(X,Y) & less(Y,Z)) => less(X,Z))).
    fof(endless,axiom,![X]: less(X,next(X))).";

/// So many facts about `a` that selections come before the whole problem.
fn facts() -> String {
    list(1600, "\n", |at| format!("fof(fact{at},axiom,less(a,c{at}))."))
}

/// A theorem only because of axioms that share no symbol with its goal, which no selection has.
fn theorem_out_of_reach(near_the_goal: &str) -> String {
    let contradiction = GROUP.replace("goal,conjecture,", "denial,axiom,~");
    format!("{contradiction}{near_the_goal}{}fof(goal,conjecture,less(c0,a)).", facts())
}

fn prove(problem: &str, script: &str, args: &str) -> Vec<Value> {
    let folder = Folder::with(problem);
    install(&folder, "mock", script);
    answers(&folder.run(&format!("prove in.p --json -j1 --timeout 100 --prover m=./mock {args}")))
}

fn on_selections(answer: &Value) -> Vec<&Value> {
    let attempts = answer["attempts"].as_array().unwrap().iter();
    attempts.filter(|attempt| attempt["selection"].is_string()).collect()
}

#[test]
fn a_satisfiable_selection_is_no_answer_whoever_says_so() {
    let honest =
        r#"grep -q ' = ' "$1" && said=Theorem; echo "% SZS status ${said:-CounterSatisfiable}""#;
    for near_the_goal in ["", ENDLESS] {
        let answer = &prove(&theorem_out_of_reach(near_the_goal), honest, "")[0];
        assert_eq!(answer["status"], "Theorem", "{answer}");

        let selections = on_selections(answer);
        let is_satisfiable = |it: &&Value| it["status"].as_str().unwrap().ends_with("Satisfiable");
        assert!(!selections.is_empty() && selections.iter().all(is_satisfiable), "{answer}");
    }
}

#[test]
#[ignore = "needs eprover, cvc5 and z3"]
fn a_theorem_that_every_selection_misses_is_proved_from_the_whole_problem() {
    for prover in ["eprover", "cvc5", "z3"] {
        let run =
            feed(&format!("prove --json --timeout 60 --prover {prover}"), theorem_out_of_reach(""));
        assert_eq!(answer(&run)["status"], "ContradictoryAxioms", "{prover}");
    }
}

#[test]
fn each_goal_is_proved_from_a_selection_of_its_own() {
    let problem = format!("{}{}fof(other,conjecture,![X]: m(X,e) = X).", GROUP, facts());
    let drowns = r#"[ "$(grep -c conjecture, "$1")" = 1 ] && echo '% SZS status Theorem'"#;
    let each = prove(&problem, drowns, "--each");
    assert_eq!(each.len(), 2);
    for answer in each {
        assert_eq!(answer["status"], "Theorem");
        assert!(answer["attempts"][0]["selection"].is_string());
        assert_eq!(answer["attempts"][0]["axioms"], 4);
    }
}

#[test]
fn a_small_problem_and_no_select_go_straight_to_the_prover() {
    let large = theorem_out_of_reach(ENDLESS);
    for (problem, args) in [(GROUP, ""), (&large, "--no-select")] {
        let answer = &prove(problem, "echo '% SZS status GaveUp'", args)[0];
        assert_eq!((&answer["status"], on_selections(answer).len()), (&json!("GaveUp"), 0));
    }
}
