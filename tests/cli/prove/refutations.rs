//! `prove --derivation`: one refutation, from the input's statements and in its symbols.

use super::{GROUP, install};
use crate::derivation::{assert_e_proves_each_step, assert_is_well_formed};
use crate::support::{Case, Folder};

/// The refutation that `args` give in `folder`, with the warnings.
pub(super) fn refute(folder: &Folder, args: &str) -> (String, String) {
    let run = folder.run(&format!("prove in.p --derivation d.p {args}"));
    run.success();
    let refutation = folder.read("d.p");
    assert_is_well_formed(&refutation);
    assert!(refutation.lines().rev().nth(1).unwrap().contains("$false"), "{refutation}");
    assert!(!refutation.contains("problem0") && !refutation.contains("<part>"), "{refutation}");
    (refutation, run.stderr)
}

#[test]
fn each_leaf_names_its_own_file_and_nothing_idle_is_cited() {
    let folder = Folder::with("include('a.ax'). fof(idle,axiom,q). fof(a,question,?[X]: p(X)).");
    folder.write("a.ax", "fof(a,assumption,p(c) % why\n).");
    let (refutation, _) = refute(&folder, "--prover none");
    assert!(refutation.contains("hypothesis,p(c),file('a.ax',a))"), "{refutation}");
    assert!(refutation.contains("conjecture,?[X]: p(X),file('in.p',a))"), "{refutation}");
    assert!(!refutation.contains("idle"), "{refutation}");
}

#[test]
fn a_proof_that_has_no_steps_is_one_step_that_names_its_prover() {
    let folder = Folder::with("cnf(a,axiom,f(X) = X). cnf(g,conjecture,f(f(Y)) = Y).");
    install(&folder, "yes", "echo '% SZS status Theorem'");
    let (refutation, warnings) = refute(&folder, "--prover ./yes");
    let expected = "% SZS output start Refutation for in.p
cnf(a,axiom,f(X) = X,file('in.p',a)).
cnf(g,conjecture,f(f(Y)) = Y,file('in.p',g)).
fof(proof3,negated_conjecture,~ ((![Y]: (f(f(Y)) = Y))),inference(negate_conjecture,[status(cth)],[g])).
fof(proof4,plain,$false,inference(yes,[status(thm)],[a,proof3])).
% SZS output end Refutation for in.p
";
    assert_eq!(refutation, expected);
    assert!(warnings.contains("no full derivation: that takes E or Vampire"), "{warnings}");
}

#[test]
fn a_run_with_no_proof_leaves_the_file_alone() {
    let folder = Folder::with(GROUP);
    folder.write("d.p", "earlier");
    assert_eq!(folder.run("prove in.p --prover none --derivation d.p").code, Some(1));
    assert_eq!(folder.read("d.p"), "earlier");
    folder.run("prove in.p --derivation in.p").assert_fails(&["--derivation"]);
    folder.run("prove in.p --derivation missing/d.p").assert_fails(&["cannot write missing"]);
}

fn assert_each_step_follows(provers: &str) {
    let cases = Case::all_in("prove").into_iter().filter(|case| case.header("Uses").is_some());
    let lookalikes = r#"fof(f1,axiom,?[X]: f1(X) = sK1). fof(proof9,axiom,![X]: f1(X) = "a"). fof(s0,conjecture,sK1 != "b")."#;
    for problem in cases.map(|case| case.text).chain([lookalikes.into()]) {
        let (refutation, warnings) = refute(&Folder::with(problem), provers);
        assert_eq!(warnings, "");
        assert_e_proves_each_step(&refutation);
    }
}

#[test]
#[ignore = "needs eprover, eprover-ho and z3"]
fn e_proves_each_step_whoever_found_the_proof() {
    assert_each_step_follows("--prover eprover");
    assert_each_step_follows("--prover z3 --prover eprover-ho --minimize");
}

#[test]
#[ignore = "needs vampire and eprover"]
fn real_vampire_gives_steps_that_e_proves() {
    assert_each_step_follows("--prover vampire");
}

#[test]
#[ignore = "needs eprover-ho"]
fn a_higher_order_refutation_starts_from_the_formulas() {
    let problem = "thf(t,type,esk1_0: $i > $o). thf(a,axiom,?[X: $i]: (esk1_0 @ X)).
        thf(g,conjecture,?[P: $i > $o,X: $i]: ((P @ X) & (esk1_0 @ X))).";
    let (refutation, _) = refute(&Folder::with(problem), "--prover eprover-ho");
    assert!(
        refutation.contains("file('in.p',a)") && refutation.contains("(esk1_0 @ esk1_0_)"),
        "{refutation}"
    );
}
