//! THF under `--format formulas`. In `tests/cases/higher-order/`, `% Gone :` names all that goes.

use std::fs;

use tptp_bce::{Format, Language, Model, Options, Problem};

use crate::support::{Case, Folder, Run, feed, list, nest, status, tests_folder};

const ALL: &str = "--format formulas --passes all";
const NONE: &str = "--format formulas --passes none";

const DEFINITIONS: &str = "thf(p_type,type,p: $o).\nthf(c_type,type,c: $o).\nthf(q_type,type,q: $o).\n\
    thf(c_def,definition,c = p).\nthf(pure,hypothesis,q | p).\nthf(goal,conjecture,p).\n";

/// The statements of a text that has each on a line.
fn statements(text: &str) -> Vec<&str> {
    text.lines().filter(|line| !line.starts_with(['%', '/'])).collect()
}

fn name(statement: &str) -> &str {
    statement.split(['(', ',']).nth(1).unwrap()
}

fn names(run: &Run) -> Vec<&str> {
    statements(run.success()).into_iter().map(name).collect()
}

#[test]
fn each_case_loses_just_what_it_says_and_keeps_the_rest_as_written() {
    let cases = Case::all_in("higher-order");
    assert!(cases.len() > 10);
    for case in cases {
        let gone = Vec::from_iter(case.header("Gone").unwrap_or("").split(' '));
        let mut expected = statements(&case.text);
        expected.retain(|statement| !gone.contains(&name(statement)));

        let run = feed(ALL, &case.text);
        assert_eq!(statements(run.success()), expected, "{}", case.path.display());
        assert_eq!(run.stderr, "");
        let folder = Folder::with(&case.text);
        folder.run(&format!("in.p {ALL} -o out.p --eliminated log")).success();
        folder.run("verify in.p out.p log").success();

        assert_eq!(statements(feed(ALL, &run.stdout).success()), expected);
        assert_eq!(statements(feed(NONE, &case.text).success()), statements(&case.text));
    }
}

#[test]
#[ignore = "needs eprover-ho"]
fn e_says_the_same_of_each_case_and_of_its_output() {
    let mut refuted = 0;
    for case in Case::all_in("higher-order") {
        let folder = Folder::with(&case.text);
        folder.run(&format!("in.p {ALL} -o out.p")).success();
        let [before, after] = ["in.p", "out.p"].map(|file| {
            let said = folder.shell(&format!("eprover-ho --auto -s --cpu-limit=2 {file}")).stdout;
            status(&said).filter(|it| ["Theorem", "Unsatisfiable"].contains(it)).map(str::to_owned)
        });
        assert_eq!(before, after, "{}", case.path.display());
        assert!(before.is_none() || before.as_deref() == case.header("Status"), "{before:?}");
        refuted += usize::from(before.is_some());
    }
    assert!(refuted >= 6, "{refuted}");
}

#[test]
fn every_construct_is_read_and_printed_as_it_came() {
    let tour = fs::read_to_string(tests_folder().join("inputs/higher-order-tour.p")).unwrap();
    assert_eq!(statements(feed(NONE, &tour).success()), statements(&tour));
}

#[test]
fn a_fault_is_named_and_located() {
    let faults = [
        ("thf(a,axiom,p @ b).", "2:17", "`b` is not declared"),
        ("fof(a,conjecture,q). thf(b,axiom,q).", "2:34", "`q` is not declared"),
        ("thf(a,axiom,![X: s]: $true).", "2:18", "the sort `s` is not declared"),
        ("thf(a,axiom,![X: p]: $true).", "2:18", "expected a type"),
        ("thf(a,axiom,![X: $i]: p @ X).", "2:27", "`X` is not bound"),
        ("thf(a,axiom,$let(c: $o,c := c,c)).", "2:29", "`c` is not declared"),
        ("thf(a,axiom,$let(c: $o,d := $true,c)).", "2:24", "does not declare `d`"),
        ("thf(a,axiom,![X: $i]: (p @ X & $true)).", "2:30", "expected brackets"),
        ("thf(a,axiom,$true & $true | $true).", "2:27", "expected brackets"),
        ("thf(a,axiom,p = ^[X: $i]: $true & $true).", "2:33", "expected brackets"),
        ("thf(a,axiom,p @ ).", "2:17", "expected a formula or a term"),
        ("thf(a,axiom,$foo).", "2:13", "`$foo`"),
        ("thf(a,type,p: $i > $i).", "2:12", "another type"),
        ("thf(a,type,p: $tType).", "2:12", "a sort and a symbol"),
        ("thf(a,type,vector: $int > $tType).", "2:12", "dependent type"),
        ("thf(a,type,c: !>[N: $int]: $o).", "2:18", "dependent type"),
        ("thf(a,axiom,![N: $int,X: N]: $true).", "2:26", "dependent type"),
        ("thf(a,axiom,{$box} @ $true).", "2:13", "non-classical"),
        ("thf(a,axiom,[.] $true).", "2:13", "non-classical"),
        ("thf(a,logic,$modal == []).", "2:7", "non-classical"),
        ("thf(a,axiom,[$true] --> [$true]).", "2:21", "sequent"),
    ];
    for (statement, place, cause) in faults {
        let run = feed(ALL, format!("thf(p_type,type,p: $i > $o).\n{statement}"));
        run.assert_refuses(&[&format!(":{place}:"), cause]);
    }
}

#[test]
fn an_include_may_be_in_another_language_and_may_select() {
    let folder = Folder::with("include('first.ax').\ninclude('higher.ax',[b]).\ncnf(c,axiom,~r).");
    folder.write("first.ax", "tff(p,type,p: $i > $o).\nfof(a,axiom,![X]: ~p(X)).");
    folder
        .write("higher.ax", "thf(r,type,r: $o).\nthf(a,axiom,x).\nthf(b,axiom,r | (!! @ $i @ p)).");
    assert_eq!(names(&folder.run(&format!("in.p {ALL}"))), ["p", "a", "r", "b", "c"]);
}

#[test]
fn other_formats_point_to_formulas_or_copy() {
    for args in ["", "--format smtlib", "--derivation d.p"] {
        feed(args, DEFINITIONS).assert_fails(&["THF", "--format formulas"]);
    }
    for args in ["--on-unsupported copy", "--on-unsupported copy --derivation d.p"] {
        assert!(feed(args, DEFINITIONS).success().ends_with(DEFINITIONS));
    }
}

#[test]
fn only_a_clause_pass_that_is_asked_for_by_name_gets_a_warning() {
    let run = feed("--format formulas --passes ude,subsume", DEFINITIONS);
    assert_eq!(names(&run), ["p_type", "q_type", "pure", "goal"]);
    assert!(run.stderr.contains("subsume has no effect") && !run.stderr.contains("ude has"));
    assert_eq!(feed("--format formulas", DEFINITIONS).stderr, "");
}

#[test]
fn what_is_kept_or_frozen_stays_and_so_does_all_at_the_time_limit() {
    let left = |args: &str| names(&feed(&format!("{ALL} {args}"), DEFINITIONS)).join(" ");
    assert_eq!(left(""), "p_type goal");
    assert_eq!(left("--keep-role hypothesis"), "p_type q_type pure goal");
    assert_eq!(left("--freeze c --freeze p"), "p_type c_type c_def goal");
    assert_eq!(left("--time-limit 0"), "p_type c_type q_type c_def pure goal");
}

#[test]
fn an_emptied_problem_still_has_a_formula() {
    assert_eq!(names(&feed(ALL, "thf(t,type,p: $o). thf(a,axiom,p).")), ["empty"]);
}

#[test]
fn the_log_the_figures_and_the_derivation_tell_of_the_run() {
    let folder = Folder::with(DEFINITIONS);
    let files = "-o out.p --eliminated log --stats stats --derivation steps";
    folder.run(&format!("in.p {ALL} {files}")).success();

    let log = folder.read("log");
    assert!(log.contains("% formula: c_def: ude dropped the unused definition of c\n"), "{log}");
    assert!(log.contains("% formula: pure: ppe replaced the pure predicate q\n"), "{log}");
    let stats: serde_json::Value = serde_json::from_str(&folder.read("stats")).unwrap();
    let fields =
        ["formulas_in", "clauses_out", "formulas_removed", "ude_removed", "ppe_predicates"];
    assert_eq!(fields.map(|field| stats[field].as_u64().unwrap()), [3, 1, 2, 1, 1]);
    assert_eq!(stats["form"], "thf");
    assert!(folder.read("steps").contains("nothing was derived"));

    folder.write("model", "sat\n()");
    folder.run("extend-model out.p log model").assert_fails(&["higher-order"]);
}

#[test]
fn deep_and_long_formulas_are_read_and_dropped() {
    const SIZE: usize = 100_000;
    let variables = list(SIZE, ",", |number| format!("X{number}: $i"));
    let arguments = list(SIZE, " @ ", |number| format!("X{number}"));
    let declarations = format!(
        "thf(p,type,p: $o). thf(n,type,n: $o > $o). thf(c,type,c: {}$i). thf(d,type,d: {}).",
        "$i > ".repeat(SIZE),
        nest(SIZE, "(", "$o", " > $o)"),
    );
    let formulas = [
        nest(SIZE, "(p & ", "p", ")"),
        nest(SIZE, "~ ", "p", ""),
        nest(SIZE, "![X: $o]: ", "p", ""),
        nest(SIZE, "(n @ ", "$true", ")"),
        format!("p = {}", nest(SIZE, "$let(k: $o,k := ", "$true", ",k)")),
        format!("![{variables}]: ((c @ {arguments}) = X0)"),
    ];
    for formula in formulas {
        let run = feed(ALL, format!("{declarations} thf(a,axiom,{formula})."));
        assert_eq!(
            names(&run).last(),
            Some(if formula.starts_with("(n") { &"a" } else { &"empty" })
        );
    }
}

#[test]
fn explain_says_why_each_formula_goes_or_stays() {
    let folder = Folder::with(format!("{DEFINITIONS}thf(p_def,axiom,p = $true)."));
    let said = |args: &str| folder.run(&format!("explain in.p {ALL} {args}")).success().to_owned();
    assert!(said("").contains("4 formulas: 2 removed, 2 left."), "{}", said(""));
    assert!(said("c_def").contains("ude dropped the unused definition of c"));
    assert!(said("--predicate q").contains("ppe replaced the pure predicate q"));
    assert!(said("goal").contains("stays: it is a goal"));
    assert!(
        said("--html -").contains("stays: it has the form of a definition, but p occurs again")
    );
    assert_eq!(folder.run("explain in.p --passes all").success(), said(""));
}

#[test]
fn explain_names_the_formulas_that_had_to_go_first() {
    let folder = Folder::with(
        "thf(t,type,p: $i > $o). thf(u,type,q: ($i > $o) > $o). thf(v,type,r: $o).
        thf(fact,axiom,![X: $i]: (p @ X)). thf(same,axiom,r | ?[X: $i]: (p @ X)).
        thf(argument,axiom,q @ p). thf(goal,conjecture,~ r => ~ r).",
    );
    let run = folder.run("explain in.p fact --passes ppe");
    assert!(
        run.success().contains("freed by argument, which had p with the other sign"),
        "{}",
        run.stdout
    );
}

#[test]
fn the_library_lists_its_statements_and_refuses_what_needs_clauses() {
    let problem =
        Problem::read(format!("thf(s,type,s: $tType). {DEFINITIONS}").as_bytes(), &[]).unwrap();
    assert_eq!(problem.language(), Language::Thf);
    let statements = Vec::from_iter(problem.statements());
    assert_eq!(Vec::from_iter(statements[0].sorts()), ["s"]);
    assert_eq!(Vec::from_iter(statements[4].symbols()), ["c", "p"]);

    let mut options = Options::default();
    assert!(problem.clone().reduce(&options).unwrap_err().is_unsupported());
    options.format = Format::Formulas;
    let reduction = problem.clone().reduce(&options).unwrap();
    assert_eq!(reduction.stats().clauses_out, 3);
    assert!(reduction.model(&problem, b"").unwrap_err().is_unsupported());
    assert!(reduction.extend_model(Model::new(1)).unwrap_err().is_unsupported());
}
