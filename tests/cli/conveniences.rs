//! Problems by their names in the library, the status of a refuted problem, and idle options.

use crate::support::{Folder, Run, feed, gzip};

/// A library with two problems, and a working folder beside it.
fn library() -> Folder {
    let folder = Folder::new();
    folder.write("library/Axioms/ABC001-0.ax", "cnf(no,axiom,~p).");
    folder.write(
        "library/Problems/ABC/ABC001-1.p",
        "include('Axioms/ABC001-0.ax'). cnf(yes,axiom,p).",
    );
    folder.write("library/Problems/ABC/ABC002+1.005.p.gz", gzip(b"cnf(packed,axiom,$false)."));
    folder
}

fn with_library(folder: &Folder, args: &str) -> Run {
    Run::of(folder.command(args).env("TPTP", folder.path("library")))
}

#[test]
fn a_problem_is_found_under_tptp_by_its_path_or_its_name() {
    let folder = library();
    for name in ["Problems/ABC/ABC001-1.p", "ABC/ABC001-1.p", "ABC001-1.p", "ABC001-1"] {
        assert_eq!(with_library(&folder, name).names(), ["no", "yes"], "{name}");
    }
    assert_eq!(with_library(&folder, "ABC002+1.005").names(), ["packed"]);

    folder.write("ABC001-1.p", "cnf(mine,axiom,$false).");
    assert_eq!(with_library(&folder, "ABC001-1.p").names(), ["mine"]);
}

#[test]
fn every_command_that_takes_a_problem_finds_it_there() {
    let folder = library();
    with_library(&folder, "ABC001-1 -o reduced.p --eliminated log.p").success();
    let commands = [
        ("verify ABC001-1 reduced.p log.p", "verified"),
        ("explain ABC001-1 yes", "2 clauses"),
        ("batch ABC --out domain", "domain: 0 of 2 problems"),
        ("batch ABC001-1 --out one", "one: 0 of 1 problems"),
    ];
    for (args, start) in commands {
        assert!(with_library(&folder, args).success().starts_with(start), "{args}");
    }
}

#[test]
fn a_name_that_is_not_found_says_where_it_was_sought() {
    let folder = library();
    with_library(&folder, "ABC999-1").assert_refuses(&["ABC999-1", "nor in $TPTP"]);
    with_library(&folder, "./ABC001-1.p").assert_refuses(&["cannot read ./ABC001-1.p"]);
    folder.run("ABC001-1").assert_refuses(&["set $TPTP"]);
    with_library(&folder, "ABC001-1 --stats library/Problems/ABC/ABC001-1.p")
        .assert_refuses(&["--stats and the input"]);
}

#[test]
fn a_refuted_problem_has_its_status_in_the_clause_format_alone() {
    let clauses = "cnf(a,axiom,p). cnf(b,axiom,~p).";
    let theorem = "fof(a,axiom,p). fof(g,conjecture,p).";
    let status = |args, problem| {
        let run = feed(args, problem);
        run.success().lines().find_map(|line| Some(line.split_once("SZS status ")?.1.to_owned()))
    };
    assert_eq!(status("--passes all", clauses).unwrap(), "Unsatisfiable");
    assert_eq!(status("--passes all", theorem).unwrap(), "Theorem");
    for args in ["--passes bce", "--passes all --format formulas", "--passes all --format smtlib"] {
        assert_eq!([status(args, clauses), status(args, theorem)], [None, None], "{args}");
    }
}

#[test]
fn an_option_without_effect_gets_a_warning() {
    let warnings = |args| {
        let run = feed(args, "cnf(a,axiom,p).");
        run.success();
        run.stderr
    };
    let idle = [
        ("--growth 10", "--growth"),
        ("explain - --growth 10", "--growth"),
        ("--check exact --passes subsume", "--check"),
        ("--passes none --freeze p", "--freeze"),
        ("--passes none,bce", "`none` in --passes"),
        ("--format formulas --conjectures any", "--conjectures"),
        ("--format smtlib --on-unsupported copy", "--on-unsupported copy"),
    ];
    for (args, option) in idle {
        assert!(warnings(args).starts_with(&format!("warning: {option} has no effect")), "{args}");
    }
    for args in
        ["--growth 10 --passes all", "--check exact --freeze p", "--passes none", "-q --growth 1"]
    {
        assert_eq!(warnings(args), "", "{args}");
    }
}
