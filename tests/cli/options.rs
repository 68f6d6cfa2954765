//! Each option of the main command reaches the reduction, and the reports say what happened.

use serde_json::{Value, json};

use crate::support::{Folder, PROBLEM, Run, feed, names, tests_folder};

/// Only plain blocking removes these.
const NOT_UNIFIABLE: &str = "cnf(a,axiom,p(a)). cnf(b,axiom,~p(b)).";

fn stats(args: &str, text: &str) -> Value {
    let folder = Folder::with(text);
    folder.run(&format!("in.p --stats stats.json {args}")).success();
    serde_json::from_str(&folder.read("stats.json")).unwrap()
}

#[track_caller]
fn assert_stats(args: &str, text: &str, expected: Value) {
    let stats = stats(args, text);
    for (field, value) in expected.as_object().unwrap() {
        assert_eq!(&stats[field], value, "{field} of {stats}");
    }
}

#[test]
fn a_file_standard_input_and_an_output_file_give_the_same_bytes() {
    let folder = Folder::with(PROBLEM);
    let run = folder.run("in.p");
    assert_eq!((run.names(), run.stderr.as_str()), (vec!["fact", "goal"], ""));
    for args in ["", "-", "-o -"] {
        assert_eq!(feed(args, PROBLEM).success(), run.stdout);
    }
    assert_eq!(folder.run("in.p -o out.p").success(), "");
    assert_eq!(format!("/* tptp-bce */\n{}", folder.read("out.p")), run.stdout);
}

#[test]
fn passes_none_removes_nothing() {
    assert_eq!(feed("--passes none", PROBLEM).names(), ["spare", "fact", "goal"]);
}

#[test]
fn passes_all_is_the_list_of_every_pass() {
    let all = feed("--passes all", PROBLEM);
    assert!(all.success().contains("$false"));
    assert_eq!(
        feed("--passes model,autarky,pe,bce,subsume,ude,ppe", PROBLEM).success(),
        all.stdout
    );
}

#[test]
fn only_the_strong_check_removes_a_valid_equation() {
    let left = |args| feed(args, "cnf(a,axiom,X = X).").names().len();
    assert_eq!(["", "--check strong", "--check exact", "--check approx"].map(left), [0, 0, 1, 1]);
}

#[test]
fn equality_blocking_can_be_forced_and_freezing_forces_it() {
    let left = |args| feed(args, NOT_UNIFIABLE).names().len();
    assert_eq!(["", "--blocking equality", "--freeze other"].map(left), [0, 2, 2]);
}

#[test]
fn keep_role_and_freeze_can_be_repeated() {
    let text = "cnf(a,axiom,p). cnf(b,lemma,q). fof(c,conjecture,r).";
    assert_eq!(feed("--keep-role lemma --keep-role conjecture", text).names(), ["b", "c_1"]);
    assert_eq!(feed("--freeze p --freeze q", text).names(), ["a", "b"]);
}

#[test]
fn freezing_a_predicate_that_is_not_there_is_worth_a_warning() {
    assert!(feed("--freeze misspelt", PROBLEM).stderr.contains("misspelt"));
}

#[test]
fn a_time_limit_of_zero_prints_every_clause_and_says_that_it_stopped() {
    assert!(feed("--time-limit 0", PROBLEM).success().contains("time limit"));
    assert_stats("--time-limit 0", PROBLEM, json!({"complete": false, "clauses_out": 3}));
    assert_stats("--time-limit 1e15", PROBLEM, json!({"complete": true, "clauses_out": 2}));
}

#[test]
fn the_header_says_what_a_verdict_means_only_if_a_conjecture_was_negated() {
    assert!(feed("", "fof(a,axiom,p). fof(g,conjecture,p).").success().contains("means Theorem"));
    assert!(!feed("", PROBLEM).success().contains("Theorem"));
}

#[test]
fn the_log_has_the_options_and_each_removed_clause_with_its_reason() {
    let folder = Folder::with(PROBLEM);
    folder.run("in.p --eliminated log.p --check exact --freeze p --keep-role lemma").success();
    let log = folder.read("log.p");
    assert_eq!(names(&log), ["spare"]);
    for part in [
        "format 1",
        "% check: exact",
        "% freeze: p",
        "% keep-role: lemma",
        "blocked($cnf(unused),equality)",
    ] {
        assert!(log.contains(part), "no `{part}` in\n{log}");
    }
    assert!(log.ends_with("% end of log, steps: 1\n"), "{log}");
}

#[test]
fn quiet_hides_warnings_and_verbose_reports_on_standard_error_only() {
    let text = "fof(g,conjecture,p). fof(h,conjecture,q).";
    let [usual, quiet, verbose] = ["", "-q", "-v"].map(|args| feed(args, text));
    assert!(usual.stderr.starts_with("warning") && !usual.stderr.contains("clauses left"));
    assert_eq!(quiet.stderr, "");
    assert!(verbose.stderr.contains("0 of 1 clauses left"), "{}", verbose.stderr);
    assert_eq!([quiet.success(), verbose.success()], [usual.success(); 2]);
    let logged = Run::of(Folder::with(text).command("in.p").env("RUST_LOG", "info"));
    assert!(logged.stderr.contains("clauses left"), "{}", logged.stderr);
}

#[test]
fn the_stats_have_just_the_documented_fields() {
    let manual = std::fs::read_to_string(tests_folder().join("../docs/formats.md")).unwrap();
    let section = manual.split("\n## ").find(|section| section.starts_with("Statistics")).unwrap();
    let cells = section
        .lines()
        .filter(|line| line.starts_with("| `"))
        .flat_map(|row| row.split('|').nth(1));
    let mut documented: Vec<_> =
        cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).collect();
    let stats = stats("", PROBLEM);
    let mut fields: Vec<_> = stats.as_object().unwrap().keys().collect();
    documented.sort_unstable();
    fields.sort_unstable();
    assert_eq!(fields, documented);
    for phase in ["read", "clausify", "eliminate", "write"] {
        assert!(stats[format!("seconds_{phase}")].as_f64().is_some_and(|seconds| seconds >= 0.0));
    }
}

#[test]
fn the_stats_count_what_blocking_did_and_give_the_notion_at_the_start() {
    let counts = json!({"form": "cnf", "clauses_in": 3, "clauses_out": 2, "removed_blocked": 1, "blocking": "plain"});
    assert_stats("", PROBLEM, counts);
    let counts = json!({"form": "fof", "formulas_in": 3, "removed_valid": 1, "clauses_out": 0, "blocking": "equality"});
    assert_stats("", &format!("fof(e,axiom,a != b | f(a) = f(b)). {NOT_UNIFIABLE}"), counts);
    let counts = json!({"form": "tff", "formulas_in": 1, "blocking": "equality"});
    assert_stats("", "tff(p,type,p:$int>$o). tff(a,axiom,p(1)).", counts);
}

#[test]
fn the_stats_count_what_the_other_passes_did() {
    let text = "cnf(a,axiom,p). cnf(b,axiom,p | q). cnf(c,axiom,~p | r).";
    assert_stats(
        "--passes subsume",
        text,
        json!({"removed_subsumed": 1, "strengthened": 1, "clauses_out": 2}),
    );
    assert_stats(
        "--passes ppe --freeze p",
        text,
        json!({"ppe_predicates": 2, "formulas_removed": 2, "clauses_in": 1}),
    );
    let counts = json!({"predicates_eliminated": 1, "resolvents_added": 1, "clauses_out": 1});
    assert_stats("--passes pe", "cnf(a,axiom,p | a = b). cnf(b,axiom,~p).", counts);
}

#[test]
fn the_guarantee_goes_by_what_the_run_did() {
    let folder = Folder::with("cnf(a,axiom,edge(X,next(X))). cnf(b,axiom,~edge(Y,Y)).");
    for (args, guarantee) in [
        ("", "satisfiability"),
        ("--passes model", "satisfiability"),
        ("--passes subsume", "finite_models"),
        ("--passes all --blocking equality", "finite_models"),
    ] {
        folder.run(&format!("in.p --stats stats.json {args}")).success();
        let stats: serde_json::Value = serde_json::from_str(&folder.read("stats.json")).unwrap();
        assert_eq!(stats["guarantee"], guarantee, "{args}");
    }
}
