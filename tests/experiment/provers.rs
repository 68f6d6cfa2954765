//! The presets and the example strategy space, on the real provers.

use crate::support::{Folder, expect, problem, source};

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("in/unsat.p", format!("% Status : Unsatisfiable\n{}", problem(2)));
    folder.write("in/sat.p", "% Status : Satisfiable\ncnf(pure,axiom,q(a)).\n");
    folder.write(
        "in/typed.p",
        "% Status : Theorem\ntff(s,type,s:$tType).\ntff(p,type,p:s>$o).\n\
         tff(all,axiom,![X:s]:p(X)).\ntff(some,conjecture,?[X:s]:p(X)).\n",
    );
    folder
}

#[test]
#[ignore = "needs eprover, cvc5 and cvc4"]
fn the_presets_of_e_cvc5_and_cvc4_solve_every_side() {
    let presets = ["e", "e-auto", "e-schedule", "cvc5", "cvc5-fmf", "cvc4", "cvc4-fmf"];
    let provers = presets.map(|name| format!("--prover {name}")).join(" ");
    let run = folder().run(&format!("compare in --out out --control --timeout 30 {provers}"), 0);
    run.shows("e-auto E ").shows("cvc5 cvc5 version");
    for name in presets {
        run.shows(&format!("{name} reduced 3 2 -0 +0 1.000 1 -0 +0"));
        run.shows(&format!("{name} shuffled 3 2 -0 +0 1.000 1 -0 +0"));
    }
}

#[test]
#[ignore = "needs eprover, z3, and PyPI's cvc5"]
fn solvers_of_smtlib_run_beside_a_prover_of_the_original() {
    let folder = folder();
    let provers = "--prover z3 --prover cvc5-py --prover cvc5-py-fmf --prover e";
    let run = folder.run(&format!("compare in --out out --format formulas --control {provers}"), 0);
    for name in ["z3", "cvc5-py", "cvc5-py-fmf", "e"] {
        run.shows(&format!(
            "{name}: 3 of 3 solved before, 0 lost, 0 gained; by shuffling, 0 lost, 0 gained."
        ));
    }
    assert!(folder.read("out/output/e/reduced/typed.p.txt").contains("SZS status Theorem"));
}

#[test]
#[ignore = "needs cvc5"]
fn the_preset_of_cvc5_follows_the_format() {
    let folder = folder();
    folder
        .run("compare in --out out --format smtlib --prover cvc5", 0)
        .shows("cvc5: 3 of 3 solved");
    assert_eq!(folder.read("out/output/cvc5/reduced/typed.p.txt"), "unsat\n");
}

#[test]
#[ignore = "needs cvc5"]
fn cvc5_takes_the_example_strategy_space() {
    let prover = "--prover 'cvc5=cvc5 --lang=tptp --finite-model-find'";
    let folder = folder();
    let mut compare = folder.command(&format!("compare in --out out --pairs 12 {prover}"));
    compare.args(["--portfolio", &source("examples/portfolio/cvc5-models.txt")]);
    expect(&mut compare, 0).shows("cvc5 reduced 12 12 12 0 0");
}
