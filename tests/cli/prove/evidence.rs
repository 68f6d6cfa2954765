//! What comes with a verdict: fewer axioms, a second prover, answers and values.

use serde_json::{Value, json};

use super::{GROUP, answer, answers, install};
use crate::support::{Folder, Run, feed};

/// E's first proof takes the detour.
const DETOUR: &str =
    "fof(detour,axiom,![X]: (p(X) => q(X))). fof(back,axiom,![X]: (q(X) => r(f(X)))).
    fof(start,axiom,p(a)). fof(same,axiom,f(a) = b). fof(short,axiom,q(a) & (p(a) | s)).
    fof(goal,conjecture,r(b) & (p(a) | s)).";

fn prove(args: &str, problem: &str) -> Value {
    answer(&feed(&format!("prove --json {args}"), problem))
}

/// A folder with a prover that says `yes` and one that says `no`, whatever they are given.
fn with_stand_ins(problem: &str) -> Folder {
    let folder = Folder::with(problem);
    install(&folder, "yes", "cat -- \"$1\" >> given; echo '% SZS status Theorem'");
    install(&folder, "no", "echo '% SZS status CounterSatisfiable'");
    folder
}

#[test]
fn the_passes_alone_drop_an_axiom_that_they_can_do_without() {
    let problem = "cnf(a,axiom,p). cnf(b,axiom,~p | q). fof(c,axiom,(q | r) & (q | ~r) & s).
        fof(g,conjecture,q & s).";
    assert_eq!(prove("--prover none", problem)["used"], json!(["a", "b", "c"]));
    assert_eq!(prove("--prover none --minimize", problem)["used"], json!(["c"]));
}

#[test]
#[ignore = "needs eprover and z3"]
fn no_axiom_of_a_minimized_proof_can_go() {
    for prover in ["eprover", "z3"] {
        let used = prove(&format!("--minimize --prover {prover}"), DETOUR)["used"].clone();
        let minimal =
            [json!(["back", "same", "short"]), json!(["detour", "back", "start", "same"])];
        assert!(minimal.contains(&used), "{prover}: {used}");
    }
}

#[test]
fn the_second_prover_gets_the_axioms_used_and_the_goal_with_no_pass() {
    let folder = with_stand_ins("fof(a,axiom,p & q). fof(idle,axiom,r). fof(g,conjecture,p).");
    let answer = answer(&folder.run("prove in.p --json --confirm --prover ./yes"));
    assert_eq!((&answer["prover"], &answer["confirmed_by"]), (&json!("tptp-bce"), &json!("yes")));
    assert_eq!(folder.read("given"), "fof(s0,axiom,(p1 & p2)).\nfof(s1,conjecture,p1).\n");
    assert!(
        folder
            .run("prove in.p --confirm --prover ./yes")
            .success()
            .ends_with("% Confirmed by yes.\n")
    );
}

#[test]
fn a_model_of_the_axioms_used_is_a_disagreement() {
    let folder = with_stand_ins("fof(a,axiom,p). fof(g,conjecture,p).");
    let mut command = folder.command("prove in.p --confirm --prover ./no");
    let run = Run::of(command.env("TMPDIR", folder.path("")));
    run.assert_fails(&["tptp-bce found a refutation, and no that there is none"]);
    assert_eq!(run.stdout, "% SZS status Error for in.p\n");
}

#[test]
fn a_step_that_fails_says_why_and_keeps_the_verdict() {
    let run = with_stand_ins(GROUP)
        .run("prove in.p --json --no-select --minimize --confirm --prover ./yes");
    let answer = answer(&run);
    assert_eq!(
        (run.code, &answer["status"], &answer["confirmed_by"]),
        (Some(0), &json!("Theorem"), &Value::Null)
    );
    for cause in ["no prover has told which axioms", "not confirmed: there is no prover but yes"] {
        assert!(
            run.stderr.contains(cause) && answer["warnings"].to_string().contains(cause),
            "{}",
            run.stderr
        );
    }
}

#[test]
#[ignore = "needs eprover, eprover-ho and cvc5"]
fn another_version_of_the_first_prover_confirms_nothing() {
    let versions = "--confirm --prover eprover --prover eprover-ho";
    assert_eq!(prove(versions, GROUP)["confirmed_by"], Value::Null);

    let problem = "fof(a,axiom,a = b). fof(g,conjecture,f(a) = f(b)).";
    let answer = prove("--confirm --prover eprover --prover cvc5", problem);
    assert!(
        answer["confirmed_by"].is_string() && answer["confirmed_by"] != answer["prover"],
        "{answer}"
    );
}

#[test]
#[ignore = "needs eprover"]
fn a_proof_without_its_axioms_is_found_again_by_a_prover_that_tells_them() {
    let folder = with_stand_ins(GROUP);
    folder.write("first.txt", "format 1\nclass formulas with yes e\n1 yes all none formulas both");
    let run =
        folder.run("prove in.p --json -j1 --schedule first.txt --prover ./yes --prover eprover");
    let answer = answer(&run);
    assert_eq!(answer["attempts"][0]["prover"], "yes");
    assert_eq!(answer["used"], json!(["left_unit", "left_inverse", "associative"]));
}

#[test]
fn each_lemma_gets_its_own_evidence() {
    let folder = with_stand_ins("fof(a,axiom,p). fof(b,lemma,p | q). fof(c,lemma,p | q | r).");
    let run = folder
        .run("prove in.p --json --in-order --minimize --confirm --prover ./yes --derivation d.p");
    assert!(answers(&run).iter().all(|answer| answer["confirmed_by"] == "yes"), "{}", run.stdout);
    let derivations = folder.read("d.p");
    assert!(derivations.contains("start Refutation for in.p : c\n"), "{derivations}");
    assert!(derivations.contains("fof(b,conjecture,p | q,file('in.p',b))"), "{derivations}");
}

fn assert_finds_named_answers(prover: &str) {
    let several = include_str!("../../cases/questions/several.p");
    for (count, expected) in [(1, 1), (2, 2), (9, 3)] {
        let answers =
            prove(&format!("--prover {prover} --answers {count}"), several)["answers"].clone();
        let is_found = |name: &&str| answers.as_array().unwrap().contains(&json!([name]));
        assert_eq!(["ann", "bo", "cy"].into_iter().filter(is_found).count(), expected, "{answers}");
        assert_eq!(answers.as_array().unwrap().len(), expected);
    }

    let either = "fof(a,axiom,p(a) | p(b)). fof(q,question,?[X]: p(X)).";
    let run = feed(&format!("prove --prover {prover}"), either);
    assert!(
        run.success().contains("% SZS answers Tuple [([a]|[b])|_] for <stdin>"),
        "{}",
        run.stdout
    );
    let answer = prove(&format!("--prover {prover}"), either);
    assert_eq!(
        (&answer["answers"], &answer["alternatives"]),
        (&json!([]), &json!([[["a"], ["b"]]]))
    );
}

#[test]
#[ignore = "needs eprover and eprover-ho"]
fn e_gives_named_answers_first_and_a_disjunction_if_nothing_else_follows() {
    assert_finds_named_answers("eprover");
    assert_finds_named_answers("eprover-ho");
}

#[test]
#[ignore = "needs vampire"]
fn real_vampire_gives_named_answers_too() {
    assert_finds_named_answers("vampire");
}

#[test]
#[ignore = "needs eprover"]
fn the_answers_of_a_search_that_never_ends_are_kept() {
    let problem = "fof(a,axiom,p(a) & p(b)). fof(q,question,?[X]: p(X)).
        fof(both,axiom,![X,Y,Z]: m(m(X,Y),Z) = m(X,m(Y,Z))). fof(band,axiom,![X]: m(X,X) = X).";
    let answers = prove("--prover eprover --answers 5 --timeout 1", problem)["answers"].clone();
    assert!([json!([["a"], ["b"]]), json!([["b"], ["a"]])].contains(&answers), "{answers}");
}

#[test]
#[ignore = "needs cvc5, PyPI's cvc5 and z3"]
fn a_counterexample_with_arithmetic_has_values_which_are_checked_if_it_is_ground() {
    let bounded = "tff(x,type,x: $int). tff(a,axiom,$lesseq(0,x) & $less(x,1)).
        tff(g,conjecture,![Next: $int]: ($less(x,Next) => $less($sum(x,1),Next))).";
    let thirds = "tff(f,type,f: $real > $real). tff(c,type,c: $real).
        tff(g,conjecture,$product(3.0,c) = -1.0 => f(0.5) != c).";
    let open = "tff(x,type,x: $int). tff(a,axiom,![Y: $int]: ($less(Y,3) | $less(x,Y))). tff(g,conjecture,x != 2).";
    let third = "$quotient(-1.0,3.0)";
    for prover in ["z3", "cvc5", "cvc5-py"] {
        for (problem, terms, checked) in [
            (bounded, json!({"Next": "1", "x": "0"}), true),
            (thirds, json!({"c": third, "f(0.5)": third}), true),
            (open, json!({"x": "2"}), false),
        ] {
            let values = &prove(&format!("--prover {prover}"), problem)["values"];
            assert_eq!(values, &json!({"terms": terms, "checked": checked}), "{prover}");
        }
    }
    assert!(
        feed("prove --prover z3", open).success().ends_with("cannot be evaluated:\n%   x = 2\n")
    );
}

#[test]
fn values_that_fail_the_check_are_not_shown() {
    let folder = Folder::with("tff(x,type,x: $int). tff(g,conjecture,$less(x,1)).");
    let model = "name=$(grep -o '(= [fp][0-9]*' $3 | cut -c4-); echo \"sat ((define-fun $name () Int 0))\" | tr ' ' '\\n'";
    install(&folder, "z3", &format!("[ $1 = --version ] && exec echo Z3 version 5.5.0; {model}"));
    let run = folder.run("prove in.p --json --prover ./z3");
    assert_eq!(answer(&run)["values"], Value::Null);
    assert!(run.stderr.contains("fail the check"), "{}", run.stderr);
}

#[test]
fn first_order_thf_gets_the_passes_and_a_checked_model() {
    let axioms = "thf(r,type,rain: $o). thf(w,type,wet: $o). thf(a,axiom,rain => wet).";
    let run = feed("prove --prover none", format!("{axioms} thf(g,conjecture,wet)."));
    let start =
        "% SZS status CounterSatisfiable for <stdin>\n% SZS output start FiniteModel for <stdin>\n";
    assert!(run.success().starts_with(start) && run.stdout.contains("~wet"), "{}", run.stdout);
    assert!(run.stdout.ends_with("% SZS output end FiniteModel for <stdin>\n"));

    let run = feed("prove --prover none", format!("{axioms} thf(g,conjecture,~ wet => ~ rain)."));
    assert!(run.success().contains("\nthf(a,axiom,rain => wet).\n"), "{}", run.stdout);
}

#[test]
fn bad_input_gets_a_status_too() {
    for args in ["prove", "prove missing.p"] {
        let run = feed(args, "fof(a,axiom,p q).");
        assert!(
            run.code == Some(2) && run.stdout.starts_with("% SZS status InputError for "),
            "{}",
            run.stdout
        );
    }
    assert_eq!(feed("prove --json", "fof(a,axiom,p q).").stdout, "");
}
