//! `compare --baseline original`, and the formats other than clauses.

use crate::support::{Folder, problem};

/// A prover that keeps each file that it is given.
const KEEP: &str = "--prover 'p=sh keep.sh'";

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("keep.sh", "cp \"$1\" . && echo '% SZS status Theorem'");
    folder
}

#[test]
fn the_original_is_the_users_text_with_its_includes_and_costs_no_time() {
    let folder = folder();
    folder.write("lib/outer.ax", "include('inner.ax').\nfof(c,axiom,\n  r). % last");
    folder.write("lib/inner.ax", "fof(a,axiom,p).fof(b,axiom,q).");
    folder.write("a.p", "% Mine.\ninclude('outer.ax',[a,c]).fof(g,conjecture,p).\n");
    folder.run(&format!("compare a.p --out out -I lib --baseline original {KEEP}"), 0);
    assert_eq!(
        folder.read("baseline.p"),
        "% Mine.\nfof(a,axiom,p).\n\nfof(c,axiom,\n  r). % last\nfof(g,conjecture,p).\n"
    );
    let baseline = &folder.cells("out", &["side", "szs", "seconds_preprocess", "clauses"])[0];
    assert_eq!(baseline, "baseline Theorem 0.000000 ");
}

#[test]
fn the_control_of_the_original_permutes_its_statements() {
    let folder = folder();
    let formulas: String = (0..20).map(|n| format!("tff(a{n},axiom,\n  p({n})).\n")).collect();
    folder.write("a.p", format!("tff(p,type,p:$int>$o).\n{formulas}"));
    folder.run(&format!("compare a.p --out out --baseline original --control {KEEP}"), 0);
    let shuffled = folder.read("shuffled.p");
    assert!(shuffled.starts_with("tff(p,type,"));
    assert_ne!(shuffled, folder.read("a.p"));
    assert!(formulas.split_inclusive(".\n").all(|formula| shuffled.contains(formula)));
}

#[test]
fn an_original_whose_includes_are_missing_or_circular_fails() {
    for (include, reason) in [("absent.ax", "cannot find the include"), ("a.p", "form a cycle")] {
        let folder = folder();
        folder.write("a.p", format!("include('{include}').\n"));
        folder.run(&format!("compare a.p --out out --baseline original {KEEP}"), 1);
        assert!(folder.rows("out")[0]["message"].contains(reason));
    }
}

#[test]
fn the_two_baselines_are_never_mixed() {
    let folder = folder();
    folder.write("a.p", problem(1));
    folder.run(&format!("compare a.p --out out {KEEP}"), 0);
    let original = format!("compare a.p --baseline original {KEEP}");
    folder.refuses(&format!("{original} --out out"), "then: --baseline clauses");
    folder.refuses(&format!("{original} --out new --baseline-from out"), "--baseline clauses");
}

#[test]
fn a_preset_without_smtlib_is_refused_under_that_format() {
    let folder = Folder::with_problems(1);
    folder.refuses("compare in --out out --format smtlib --prover e", "reads no SMT-LIB");
}

#[test]
fn under_smtlib_every_side_is_a_script_and_the_baseline_costs_no_time() {
    let folder = folder();
    folder.write("a.p", problem(20));
    folder.run(&format!("compare a.p --out out --format smtlib --control {KEEP}"), 0);
    for (side, assertions) in [("baseline", 22), ("reduced", 2), ("shuffled", 22)] {
        let script = folder.read(&format!("{side}.smt2"));
        assert_eq!(script.matches("(assert").count(), assertions);
        assert!(script.ends_with("(check-sat)\n"));
    }
    assert_ne!(folder.read("shuffled.smt2"), folder.read("baseline.smt2"));
    assert_eq!(folder.cells("out", &["seconds_preprocess"])[0], "0.000000");
}

#[test]
fn under_formulas_the_baseline_is_the_original_unless_clauses_are_asked_for() {
    let folder = folder();
    let original = "fof(a,axiom,p). fof(unused,axiom,q). fof(g,conjecture,p).\n";
    folder.write("a.p", original);
    folder.run(&format!("compare a.p --out first --format formulas {KEEP}"), 0);
    assert_eq!(folder.read("baseline.p"), original);
    assert!(folder.read("reduced.p").contains("fof(g,conjecture,p)."));
    folder.run(&format!("compare a.p --out second --format formulas --baseline clauses {KEEP}"), 0);
    assert!(folder.read("baseline.p").contains("negated_conjecture"));
}

#[test]
fn a_batch_names_its_scripts_for_solvers_and_can_skip_what_smtlib_cannot_say() {
    let folder = Folder::with_problems(1);
    folder.write("in/rational.p", "tff(g,conjecture,?[X:$rat]:$product(X,X) = 2/1).");
    folder.run("batch in --out out --format smtlib --on-unsupported skip", 0);
    assert_eq!(folder.cells("out", &["status"]), ["ok", "skipped"]);
    assert!(folder.read("out/reduced/p0.p.smt2").ends_with("(check-sat)\n"));
    assert!(folder.path("out/eliminated/p0.p").exists());
}
