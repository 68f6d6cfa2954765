//! What `explain` opens with: the verdict, and the findings about the axioms.

use serde_json::{Value, json};
use tptp_bce::{Detail, Options, Pass, Problem, Topic};

use super::explain::{data, says, text};
use super::{clauses, random_problem, reduce};

const BESTIARY: &str = include_str!("../../examples/bestiary.p");

#[test]
fn an_inconsistent_set_opens_with_the_axioms_at_fault_under_any_passes() {
    let problem = format!("{BESTIARY}fof(sighting,axiom,pegasus(star)).");
    let used = json!(["horses", "classes", "pegasi", "sighting"]);
    for args in ["", "--passes all", "--passes none", "--format formulas"] {
        let account = data(&problem, args);
        assert_eq!(account["verdict"]["status"], "Unsatisfiable");
        assert_eq!((&account["verdict"]["used"], &account["findings"]), (&used, &Value::Null));
    }
    let opening = "Unsatisfiable: no model satisfies these 4 axioms.\n  fof(horses,axiom,";
    assert!(text(&problem, "").starts_with(opening));
}

#[test]
fn a_conjecture_is_a_theorem_only_if_the_refutation_rests_on_it() {
    let verdict = |axioms: &str| {
        let verdict = &data(&format!("{axioms} fof(g,conjecture,q)."), "--passes all")["verdict"];
        json!([verdict["status"], verdict["used"]])
    };
    let implication = "fof(a,axiom,p). fof(idle,axiom,r). fof(b,axiom,p => q).";
    assert_eq!(verdict(implication), json!(["Theorem", ["a", "b"]]));
    assert_eq!(
        verdict("fof(a,axiom,q). fof(b,axiom,~q)."),
        json!(["ContradictoryAxioms", ["a", "b"]])
    );
    assert_eq!(verdict("fof(a,axiom,p)."), json!(["CounterSatisfiable", []]));
}

#[test]
fn a_set_that_a_model_empties_shows_the_model() {
    let problem = clauses(&["p(X) | p(f(X))", "~p(X) | ~p(f(X))", "f(f(X)) = X"]);
    let verdict = &data(&problem, "--passes all")["verdict"];
    assert_eq!(verdict["status"], "Satisfiable");
    assert!(verdict["model"].as_str().unwrap().contains("f(elem1) = elem2"), "{verdict}");
    says(&problem, "--passes all", "the problem has a model.\n\n  ");
    assert_eq!(data(&problem, "")["verdict"]["status"], "Unknown");
}

#[test]
fn a_higher_order_problem_is_not_satisfiable_for_having_no_clauses() {
    let problem = "thf(p,type,p:$o). thf(q,type,q:$o). \
                   thf(a,axiom,p). thf(b,axiom,~p). thf(c,axiom,q).";
    let args = "--format formulas --passes all";
    assert_eq!(data(problem, args)["verdict"]["status"], "Unknown");
    says(problem, args, "3 formulas: 1 removed, 2 left.");
}

#[test]
fn an_ontology_has_the_same_findings_under_any_passes() {
    let bare = |name| json!({"name": name, "by": []});
    for args in ["", "--passes all"] {
        assert_eq!(
            data(BESTIARY, args)["findings"],
            json!({
                "empty": [{"name": "pegasus", "by": ["horses", "classes", "pegasi"]}],
                "subsumed": [{"name": "tame_horses", "by": ["horses"]}],
                "unused": [bare("mare")],
                "never_true": [bare("tame")],
            })
        );
    }
}

#[test]
fn a_predicate_that_is_defined_as_something_impossible_must_be_empty() {
    let problem = "fof(apart,axiom,![X]: ~(student(X) & staff(X))).
        fof(tutors,axiom,![X]: (tutor(X) <=> (student(X) & staff(X)))).";
    let empty = json!([{"name": "tutor", "by": ["apart", "tutors"]}]);
    assert_eq!(data(problem, "")["findings"]["empty"], empty);
}

#[test]
fn a_goal_uses_a_predicate_but_shows_nothing_of_the_axioms() {
    for goal in ["fof(g,conjecture,?[X]: p(X)).", "cnf(g,negated_conjecture,~p(X))."] {
        let problem = format!("cnf(a,axiom,~p(a) | ~q(b)). cnf(b,axiom,p(c) | q(c)). {goal}");
        let nothing = json!({"empty": [], "subsumed": [], "unused": [], "never_true": []});
        assert_eq!(data(&problem, "")["findings"], nothing);
    }
}

#[test]
fn the_axioms_at_fault_in_a_random_problem_have_no_model() {
    let mut options = Options::default();
    options.passes = Pass::ALL.into();
    let mut refuted = 0;
    for problem in (0..100).map(random_problem) {
        let read = Problem::read(problem.as_bytes(), &[]).unwrap();
        let explanation = read.explain(&options, &Topic::Run, Detail::Whole).unwrap();
        let verdict = serde_json::to_value(explanation).unwrap()["verdict"].take();
        if verdict["status"] == "Unsatisfiable" {
            let used = verdict["used"].as_array().unwrap();
            let is_used =
                |line: &&str| used.iter().any(|it| line[4..].split(',').next() == it.as_str());
            let core: String = problem.lines().filter(is_used).collect();
            assert_ne!(reduce(&core, &options).stats().clauses_out, 0, "{problem}");
            refuted += 1;
        }
    }
    assert!(refuted >= 10, "{refuted}");
}
