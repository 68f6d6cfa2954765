//! What a prover is given: it must read that as we mean it.

use serde_json::{Value, json};

use super::{PROVERS, answer, install};
use crate::support::{Case, Folder, Run, feed};

const OWN_COMMANDS: [&str; 5] = [
    "e=eprover --auto -s",
    "e=eprover-ho --auto -s",
    "c=cvc5 --lang=tptp --full-saturate-quant",
    "c=timeout 9 cvc5 --lang=smt2",
    "z=z3",
];

fn prove(prover: &str, problem: &str) -> Value {
    let folder = Folder::with(problem);
    let mut command = folder.command("prove in.p --json --timeout 1 --prover");
    answer(&Run::of(command.arg(prover)))
}

/// Asserts that none of `provers` gives a wrong word on `case`, and tells whether one settles it.
fn settle(provers: &[&str], case: &Case) -> bool {
    let right = case.header("Status").unwrap();
    let is_right = |prover: &&&str| {
        let answer = prove(prover, &case.text);
        let status = answer["status"].as_str().unwrap();
        let is_sound = [right, "GaveUp", "Timeout"].contains(&status);
        assert!(is_sound, "{prover} on {}: {answer}", case.path.display());
        status == right
    };
    provers.iter().filter(is_right).count() > 0
}

fn assert_answers_are_as_stated(prover: &str, is_asked: fn(&Case) -> bool) {
    for case in Case::all_in("questions").into_iter().filter(is_asked) {
        let stated: Value = serde_json::from_str(case.header("Answers").unwrap()).unwrap();
        let answer = prove(prover, &case.text);
        assert_eq!(answer["status"], "Theorem", "{prover}: {answer}");
        if !case.path.ends_with("several.p") {
            assert_eq!(answer["answers"], stated, "{prover} on {}", case.path.display());
        }
    }

    for (problem, stated) in [
        (r"fof(a,axiom,p('O\'Brien')). fof(q,question,?[X]: p(X)).", json!([[r"'O\'Brien'"]])),
        (r#"fof(a,axiom,p("a",-3)). fof(q,question,?[X,Y]: p(X,Y))."#, json!([["\"a\"", "-3"]])),
        ("fof(a,axiom,![Z]: p(f(Z),Z)). fof(q,question,?[X,Y]: p(X,Y)).", json!([["f(X1)", "X1"]])),
        (
            "fof(a,axiom,?[X]: p(f(X),'A b')). fof(q,question,?[X,Y]: p(X,Y)).",
            json!([["f(_)", "'A b'"]]),
        ),
        (
            "tff(p,type,p: ($rat * $real) > $o). tff(a,axiom,p(-1/3,2.0)).
            tff(q,question,?[X: $rat,Y: $real]: p(X,Y)).",
            json!([["-1/3", "2.0"]]),
        ),
    ] {
        assert_eq!(prove(prover, problem)["answers"], stated, "{prover} on {problem}");
    }
}

fn is_first_order(case: &Case) -> bool {
    !case.text.contains("thf(")
}

#[test]
#[ignore = "needs eprover, eprover-ho, cvc5, PyPI's cvc5, z3, cvc4 and SPASS"]
fn no_prover_misreads_a_case_and_together_they_prove_each_theorem() {
    for case in Case::all_in("misread") {
        let is_settled = settle(&PROVERS, &case) | settle(&OWN_COMMANDS, &case);
        assert!(is_settled || case.header("Status") != Some("Theorem"), "{}", case.path.display());
    }
}

#[test]
#[ignore = "needs vampire"]
fn real_vampire_misreads_no_case_and_its_answers_keep_their_spelling() {
    for case in Case::all_in("misread") {
        settle(&["vampire", "v=vampire --mode casc"], &case);
    }
    assert_answers_are_as_stated("vampire", is_first_order);
}

#[test]
#[ignore = "needs vampire"]
fn real_vampire_leaves_out_its_unsound_strategies_and_no_files() {
    let folder = Folder::with(
        "tff(f,type,f: $int > $int). tff(a,axiom,![X: $int]: ?[Y: $int]: $less(X,f(Y))).",
    );
    let mut command = folder.command("prove in.p --json --timeout 3 --prover vampire");
    let answer = answer(&Run::of(command.env("TMPDIR", folder.path(""))));
    assert_eq!(answer["status"], "Timeout");
    assert!(answer["attempts"].to_string().contains("--mode casc"));
    assert_eq!(folder.files(), ["in.p"]);
}

#[test]
#[ignore = "needs eprover and eprover-ho"]
fn the_answers_of_e_keep_their_spelling() {
    assert_answers_are_as_stated("eprover", is_first_order);
    assert_answers_are_as_stated("eprover-ho", |_| true);
}

#[test]
#[ignore = "needs eprover-ho"]
fn what_thf_has_beyond_the_core_is_translated() {
    let declarations = "thf(a,type,a: $i). thf(b,type,b: $i). thf(p,type,p: $i > $o).";
    for goals in [
        "thf(g,conjecture,(@-[X: $i]: (X = a)) = a).",
        "thf(g,conjecture,(p @ a) => (p @ (@@+ @ p))).",
        "thf(g,conjecture,(p @ a) => (?? @ $i @ p)).",
        "thf(g,conjecture,$ite(a = a,a,b) = a).",
        "thf(g,conjecture,$let([a: $i,b: $i],[a := b,b := a],a) = b).",
        "thf(g,conjecture,$let(f: $i > $i,f @ X := X,f @ a) = a).",
        "thf(g,conjecture,$distinct(a,b) => (a != b)).",
        "thf(g,conjecture,(\"x\" != \"y\") & (1 != 2) & (1.0 = 10.0E-1)).",
        "thf(g,conjecture,~ ($answer @ a)).",
        "cnf(c,axiom,p(X)). thf(g,conjecture,p @ a). thf(h,conjecture,p @ b).",
    ] {
        assert_eq!(
            prove("eprover-ho", &format!("{declarations}{goals}"))["status"],
            "Theorem",
            "{goals}"
        );
    }
    let one_of_two = "thf(g,conjecture,a = a). thf(h,conjecture,a = b).";
    assert_ne!(prove("eprover-ho", &format!("{declarations}{one_of_two}"))["status"], "Theorem");
}

#[test]
#[ignore = "needs eprover-ho"]
fn ill_typed_thf_is_refused_by_name() {
    let problem = "thf(f,type,f: $i > $i). thf(a,type,a: $i). thf(g,conjecture,f @ a = a).";
    feed("prove --prover eprover-ho", problem).assert_fails(&["`g` is ill-typed", "$o"]);
}

#[test]
#[ignore = "needs eprover and SPASS"]
fn many_objects_differ_for_a_prover_that_has_none() {
    let facts =
        String::from_iter((0..100).map(|at| format!("fof(a{at},axiom,age(\"{at}\") = {at}).")));
    let problem = format!("{facts} fof(g,conjecture,age(\"70\") != age(\"99\")).");
    for prover in ["eprover", "SPASS"] {
        let answer =
            answer(&feed(&format!("prove --json --no-select --prover {prover}"), &problem));
        assert_eq!(answer["used"], json!(["a70", "a99"]), "{prover}: {answer}");
    }
}

#[test]
fn nothing_of_the_users_spelling_reaches_a_prover() {
    let problem =
        super::GROUP.replace("m(", "'odd name'(") + "fof(n,lemma,'odd name'(1,\"x\") = e).";
    let folder = Folder::with(problem);
    install(&folder, "copy", "cp \"$1\" given.p");
    folder.run("prove in.p --prover ./copy");

    let given = folder.read("given.p");
    let words = given.split(|it: char| !it.is_alphanumeric() && !"'\"$".contains(it));
    for word in words.map(|word| word.trim_end_matches(|it: char| it.is_ascii_digit())) {
        assert!(["", "fof", "axiom", "conjecture", "s", "f", "p", "X"].contains(&word), "{given}");
    }
}

#[test]
fn an_unknown_program_is_trusted_with_untyped_first_order_logic_alone() {
    let folder = Folder::with("");
    install(&folder, "yes", "echo '% SZS status Theorem'");
    for (problem, cause) in [
        ("tff(g,conjecture,$less(2,1)).", "yes is not called: it reads no sorts"),
        ("thf(g,conjecture,![P: $i > $o,X: $i]: (P @ X)).", "yes is not called: it reads no THF"),
    ] {
        folder.write("in.p", problem);
        let run = folder.run("prove in.p --json --prover yes=./yes");
        assert_eq!(answer(&run)["status"], "GaveUp");
        assert!(run.stderr.contains(cause), "{}", run.stderr);
    }
}
