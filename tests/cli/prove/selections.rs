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
#[ignore = "needs eprover and eprover-ho"]
fn e_takes_the_options_of_every_variant() {
    // No prover settles this.
    let problem = format!(
        "{ENDLESS}{}fof(up,axiom,![X,Y]: (less(X,Y) => less(up(X),up(Y)))).
        fof(down,axiom,![X,Y]: (less(up(X),next(Y)) => less(next(X),up(up(Y))))).
        fof(goal,conjecture,less(next(up(c0)),up(a))).",
        facts()
    );
    for prover in ["eprover", "eprover-ho"] {
        let run = feed(&format!("prove --json -j1 --timeout 3 --prover {prover}"), &problem);
        let answer = answer(&run);
        assert_eq!(run.stderr, "");
        assert!(
            on_selections(&answer).iter().any(|it| it["options"].as_str().unwrap().contains("-H"))
        );
    }
}

#[test]
#[ignore = "needs eprover-ho"]
fn e_knows_its_variants_for_thf() {
    let declarations = "thf(m,type,m: $i > $i > $i). thf(up,type,up: $i > $i).";
    let axioms = list(200, "\n", |at| {
        format!(
            "thf(c{at},type,c{at}: $i). \
            thf(a{at},axiom,![X: $i,Y: $i]: ((m @ (m @ X @ c{at}) @ Y) = (m @ X @ (up @ (m @ Y @ X)))))."
        )
    });
    let goal = "thf(goal,conjecture,![X: $i]: ((up @ X) = (m @ c0 @ c1))).";
    let problem = format!("{declarations}{axioms}{goal}");

    let run = feed("prove --json -j2 --timeout 2 --prover eprover-ho", &problem);
    assert_eq!(run.stderr, "");
    assert!(answer(&run)["attempts"].to_string().contains("--select-strategy"));
}

#[test]
fn each_goal_is_proved_from_a_selection_of_its_own() {
    let problem = format!("{}{}fof(other,conjecture,![X]: m(X,e) = X).", GROUP, facts());
    let drowns = r#"[ "$(grep -c conjecture, "$1")" = 1 ] && echo '% SZS status Theorem'"#;
    let each = prove(&problem, drowns, "--each");
    assert_eq!(each.len(), 2);
    for answer in each {
        assert_eq!(answer["status"], "Theorem");
        assert_eq!(answer["attempts"][0]["selection"], "rank");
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

#[test]
fn the_passes_spare_the_prover_a_satisfiable_selection_and_its_model_adds_to_it() {
    // Each clause has a negative literal, so no selection is unsatisfiable.
    let mut random = fastrand::Rng::with_seed(1);
    let clauses = (0..600).map(|at| {
        let [p, q, r] = [(); 3].map(|()| random.u8(..40));
        format!("fof(c{at},axiom,~p{p} | p{q} | p{r}).\n")
    });
    let problem = format!("{}{ENDLESS}fof(goal,conjecture,p0 & p1).", String::from_iter(clauses));

    let answer = &prove(&problem, "echo '% SZS status GaveUp'", "")[0];
    let selections = on_selections(answer);
    let guided = selections.iter().position(|it| it["selection"] == "guided by a model");
    let [before, guided] = [1, 0].map(|back| selections[guided.unwrap() - back]);
    assert_eq!((&before["prover"], &before["status"]), (&json!("tptp-bce"), &json!("Satisfiable")));
    assert!(guided["axioms"].as_u64() > before["axioms"].as_u64());
    assert_eq!(answer["status"], "GaveUp");
}
