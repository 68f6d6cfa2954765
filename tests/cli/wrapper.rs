//! `examples/prover-wrapper.sh` stands in for a prover.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};

use crate::support::{BROKEN, Folder, PROBLEM, Run, names, status, tests_folder};

/// A folder in which `front/NAME` is the wrapper.
fn folder_with_wrapper(problem: &str, name: &str) -> Folder {
    let folder = Folder::with(problem);
    fs::create_dir(folder.path("front")).unwrap();
    let wrapper = tests_folder().join("../examples/prover-wrapper.sh");
    symlink(wrapper, folder.path(format!("front/{name}"))).unwrap();
    folder
}

/// Calls the wrapper before a prover that prints its input and exits with 7.
fn call(problem: &str, args: &str) -> Run {
    let folder = folder_with_wrapper(problem, "prover");
    folder.write("back/prover", "#!/bin/sh\nshift\ncat \"$@\"\nexit 7\n");
    fs::set_permissions(folder.path("back/prover"), Permissions::from_mode(0o755)).unwrap();

    let settings = "TPTP_BCE=$0 TPTP_BCE_OPTIONS=--passes=bce PATH=$PWD/front:$PWD/back:$PATH";
    let run = folder.shell(&format!("{settings} prover --auto {args}"));
    assert_eq!((run.code, run.stderr.as_str()), (Some(7), ""));
    run
}

#[test]
fn the_prover_gets_the_reduced_problem_from_a_file_or_from_standard_input() {
    for args in ["in.p", "< in.p", "- < in.p"] {
        assert_eq!(names(&call(PROBLEM, args).stdout), ["fact", "goal"], "{args}");
    }
}

#[test]
fn the_prover_gets_the_original_if_that_is_refused_or_is_one_of_several_files() {
    assert_eq!(call(BROKEN, "in.p").stdout, BROKEN);
    assert_eq!(call(BROKEN, "< in.p").stdout, BROKEN);
    assert_eq!(call(PROBLEM, "in.p in.p").stdout, PROBLEM.repeat(2));
}

/// The passes that the wrapper runs for this call of a prover, or nothing if it hands the call on.
fn passes(call: &str) -> String {
    let folder = folder_with_wrapper(PROBLEM, call.split(' ').next().unwrap());
    folder.write("2", PROBLEM);
    folder.write("passes", "");
    folder.write("note", "#!/bin/sh\necho \"$4\" > passes\nexit 2\n");
    fs::set_permissions(folder.path("note"), Permissions::from_mode(0o755)).unwrap();

    folder.shell(&format!("TPTP_BCE=./note TPTP_BCE_PROVER=true front/{call}")).success();
    folder.read("passes").trim().to_owned()
}

#[test]
fn under_an_option_that_is_not_known_to_be_harmless_the_problem_is_left_alone() {
    for call in [
        "vampire --include axioms in.p",
        "vampire --mode clausify in.p",
        "vampire --input_syntax smtlib2 in.p",
        "vampire -sa fmb in.p",
        "eprover --free-numbers in.p",
        "eprover --auto --cnf in.p",
        "eprover --print-saturated in.p",
        "eprover --version",
        "eprover --auto mistyped.p",
        "cvc5 --lang=smt2 in.p",
        "cvc5 --finite-model-find --dump-models in.p",
        "leo3 -t 2 in.p",
    ] {
        assert_eq!(passes(call), "", "{call}");
    }
}

#[test]
fn names_are_kept_whenever_a_proof_may_be_printed() {
    for call in [
        "vampire -t 2 in.p",
        "vampire --proof tptp --mode portfolio --schedule snake_slh -t 2 --input_file in.p",
        "eprover -sp in.p",
        "eprover -l 2 in.p",
        "eprover-ho --tstp-in --silent --auto-schedule --cpu-limit=2 --proof-object=1 in.p",
        "cvc5 --lang=tptp --dump-unsat-cores in.p",
        "leo3 in.p",
    ] {
        assert_eq!(passes(call), "ppe,ude,bce,autarky", "{call}");
    }
    for call in ["vampire -p off -sa fmb in.p", "eprover -m 2 -s -xAuto", "cvc5 -L tptp in.p"] {
        assert_eq!(passes(call), "all", "{call}");
    }
}

#[test]
#[ignore = "needs eprover"]
fn e_keeps_its_word_where_numbers_are_free() {
    let problem =
        "fof(a,axiom,![X]: X = a). fof(b,axiom,p(1) | p(2) | ~p(1)). fof(g,conjecture,q).";
    let run = folder_with_wrapper(problem, "eprover")
        .shell("TPTP_BCE=$0 PATH=$PWD/front:$PATH eprover --auto -s --free-numbers in.p");
    assert_eq!(status(&run.stdout), Some("CounterSatisfiable"));
}

#[test]
#[ignore = "needs why3 and eprover"]
fn why3_proves_a_goal_through_the_wrapper() {
    let folder = folder_with_wrapper("", "eprover");
    folder.write(
        "t.mlw",
        "theory T type t predicate p t predicate q t\n\
         axiom a: forall x. p x -> q x\n goal g: forall x. p x -> q x \\/ not p x\n end",
    );
    let run = folder.shell(
        "export TPTP_BCE=$0 PATH=$PWD/front:$PATH
         why3 -C why3.conf config detect > /dev/null 2>&1
         why3 -C why3.conf prove -P eprover t.mlw",
    );
    assert!(run.success().contains("Valid"), "{}", run.stdout);
}
