//! `--passes model`, and what the other commands make of it.

use crate::support::{Folder, feed, list};

/// No autarky helps here, and no model has one element.
const FLIP: &str = "cnf(moves,axiom,'a f'(X) != X). cnf(back,hypothesis,'a f'('a f'(X)) = X).
                    cnf(spare,axiom,p(X) | ~p('a f'(X))).";

#[test]
fn a_problem_with_a_small_model_is_emptied_and_the_log_gives_that_model() {
    for passes in ["model", "all"] {
        let folder = Folder::with(FLIP);
        folder.run(&format!("in.p --passes {passes} -o out --eliminated log")).success();
        assert!(folder.read("out").contains("SZS status Satisfiable"));
        assert!(folder.read("log").contains("[modelled(2,['a f'(1,0)"), "{}", folder.read("log"));
        folder.run("verify in.p out log").success();
    }
}

#[test]
fn extend_model_needs_no_prover_then() {
    let folder = Folder::with(FLIP);
    folder.run("in.p --passes bce,model -o out --eliminated log").success();
    folder.write("nothing", "");
    assert!(folder.run("extend-model out log nothing").success().contains("'a f'(elem1) = elem2"));
}

#[test]
fn explain_gives_the_size_of_the_model() {
    let account = Folder::with(FLIP).run("explain in.p back --passes model");
    assert!(account.success().contains("true in a model of 2 elements"), "{}", account.stdout);
}

#[test]
fn options_that_keep_clauses_or_models_are_obeyed() {
    assert_eq!(feed("--passes model --keep-role hypothesis", FLIP).names(), ["back"]);
    for args in ["--freeze p", "--blocking equality", "--time-limit 0"] {
        assert_eq!(feed(&format!("--passes model {args}"), FLIP).names().len(), 3, "{args}");
    }
}

#[test]
fn no_symbol_with_a_meaning_of_its_own_gets_another() {
    for problem in [
        "cnf(a,axiom,\"u\" = \"v\").",
        "cnf(a,axiom,1 = 2).",
        "tff(a,axiom,![X:$int,Y:$int]: X = Y).",
        "cnf(a,axiom,$answer(a)).",
    ] {
        assert_eq!(feed("--passes model", problem).names().len(), 1, "{problem}");
    }
}

#[test]
fn a_clause_with_too_many_instances_ends_the_search() {
    let wide = list(200, " | ", |it| format!("p(X{it})"));
    let problem = format!("{FLIP} cnf(wide,axiom,{wide} | X199 = X199).");
    assert_eq!(feed("--passes model", problem).names().len(), 4);
}

#[test]
fn an_option_that_turns_the_pass_off_says_so() {
    for option in ["--freeze p", "--blocking equality"] {
        let said = feed(&format!("--passes all {option}"), FLIP).stderr;
        assert!(said.contains("the pass model has no effect under --"), "{said}");
    }
    assert_eq!(feed("--passes all", FLIP).stderr, "");
}
