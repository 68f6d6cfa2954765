//! `compare --prove`: `tptp-bce prove` against provers alone.

use crate::support::{Folder, stand_in};

/// No pass settles it, so `prove` asks its prover.
const THEOREM: &str = "fof(a,axiom,![X]: f(f(X)) = X). fof(b,axiom,![X]: f(f(f(X))) = X).
    fof(g,conjecture,f(c) = c).";

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("in/a.p", THEOREM);
    folder.write("ours.sh", "echo >> calls; echo '% SZS status Unsatisfiable'");
    folder
}

#[test]
fn prove_runs_once_against_every_prover_even_one_that_is_added_later() {
    let folder = folder();
    let [weak, strong, late] = [("weak", ""), ("strong", "0=Theorem"), ("late", "")]
        .map(|(name, rule)| stand_in(name, "by-size", rule));
    let compare = "compare in --out out --control --prove 'p=sh ours.sh'";
    folder
        .run(&format!("{compare} {weak} {strong}"), 0)
        .shows("prove against weak: 0 of 1 solved before, 0 lost, 1 gained, so 1; by shuffling,")
        .shows("strong prove 1 1 -0 +0")
        .shows("The baseline is the original file.");
    folder.run(&format!("{compare} {late}"), 0).shows("late prove 1 0 -0 +1");
    assert_eq!(folder.read("calls"), "\n");
    assert!(folder.read("out/prove/a.p.txt").starts_with("% SZS status"));
    assert!(!folder.cells("out", &["side"]).contains(&"reduced".to_owned()));

    folder
        .run(&format!("compare in --out out --baseline original {weak}"), 0)
        .shows("weak reduced 1")
        .shows("weak prove 1");
    folder.refuses(&format!("compare in --out out --prove none {weak}"), "ours.sh");
}

#[test]
fn what_prove_refuses_fails_and_what_it_does_not_support_can_be_skipped() {
    let folder = Folder::new();
    folder.write("in/broken.p", "fof(a,axiom,p q).");
    folder.write("in/other.p", "tpi(a,input,b).");
    let prover = stand_in("p", "by-size", "");
    folder
        .run(&format!("compare in --out out --prove none {prover} --on-unsupported skip"), 1)
        .shows("broken.p p prove error:");
    assert_eq!(folder.cells("out", &["status"]), ["unknown", "failed", "skipped", "skipped"]);
    folder.refuses(&format!("compare in --out new --prove ./absent {prover}"), "absent");
}

#[test]
#[ignore = "needs eprover"]
fn prove_with_e_stands_against_both_of_its_automatic_modes() {
    let options = "--timeout 30 --prove eprover --prover e-auto --prover e-schedule";
    folder()
        .run(&format!("compare in --out out {options}"), 0)
        .shows("prove against e-auto: 1 of 1 solved before, 0 lost, 0 gained, so 1.")
        .shows("prove against e-schedule: 1 of 1")
        .shows("the prover of prove E");
}
