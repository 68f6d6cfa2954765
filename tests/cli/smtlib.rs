//! `--format smtlib` says exactly what the clauses say, or refuses.

use std::process::Command;

use crate::random;
use crate::support::{Case, Folder, Run, ask_e, feed, reduce_file, status};

const SOLVERS: [&str; 2] = ["z3 -t:3000", "cvc5 --lang=smt2 --finite-model-find --tlimit-per=3000"];

fn script(text: &str) -> String {
    feed("--format smtlib --passes none", text).success().to_owned()
}

/// `sat`, `unsat` or `unknown`, from a solver that must load `script`.
fn answer(solver: &str, script: &str) -> String {
    let folder = Folder::new();
    folder.write("in.smt2", script);
    let mut words = solver.split(' ');
    let run = Run::of(Command::new(words.next().unwrap()).args(words).arg(folder.path("in.smt2")));

    let answer = run.stdout.trim();
    assert!(["sat", "unsat", "unknown"].contains(&answer), "{solver}: {answer}\n{script}");
    answer.into()
}

fn expected(status: &str) -> &'static str {
    if status.ends_with("Satisfiable") { "sat" } else { "unsat" }
}

#[test]
fn a_script_declares_then_asserts_each_clause_by_name_and_ends_by_asking() {
    let script = script("cnf(and,axiom,and(X,\"a\") | X != \"b\"). cnf('no one',axiom,$false).");
    let commands: Vec<_> = script.lines().filter(|line| !line.starts_with(';')).collect();
    let expected = [
        "(set-info :smt-lib-version 2.6)",
        "(set-logic UF)",
        "(declare-sort $i 0)",
        "(declare-fun |\"a\"| () $i)",
        "(declare-fun |'and'| ($i $i) Bool)",
        "(declare-fun |\"b\"| () $i)",
        "(assert (distinct |\"a\"| |\"b\"|))",
        "(assert (! (forall ((X0 $i)) (or (|'and'| X0 |\"a\"|) (not (= X0 |\"b\"|)))) :named |'and'!|))",
        "(assert (! false :named |'no one'|))",
        "(check-sat)",
    ];
    assert_eq!(commands, expected);
}

#[test]
fn rational_numbers_are_written_as_reals_and_verified() {
    let folder = Folder::with("tff(a,axiom,$less($to_real(-3/4),0.5)).");
    folder.run("in.p --format smtlib -o out --eliminated log").success();
    let script = folder.read("out");
    assert!(script.contains("(< ($to_real.Rat (- (/ 3.0 4.0))) 0.5)"), "{script}");

    folder.run("verify in.p out log").success();
    folder.write("out", script.replace("4.0", "4.01"));
    assert_eq!(folder.run("verify in.p out log").code, Some(1));
}

#[test]
fn what_smtlib_cannot_say_is_refused_by_name_and_never_copied() {
    for (text, word) in [
        ("tff(a,axiom,![X:$rat]: $product(X,X) != 2/1).", "$rat"),
        ("tff(c,type,c: $rat). tff(a,axiom,$product(c,c) = 2/1).", "`c`"),
        ("tff(a,axiom,$less($quotient(1/2,0/1),2/3)).", "$quotient"),
        ("tff(a,axiom,$less($to_rat(0.5),2/3)).", "$to_rat"),
        ("tff(a,axiom,![X:$int]: $quotient(X,2) = $quotient(2,X)).", "$rat"),
        ("tff(a,axiom,$is_rat(1.5)).", "$is_rat"),
        ("fof(a,axiom,$less(a,b)).", "$less"),
        ("fof(a,axiom,$$magic).", "$$magic"),
        ("tff(a,axiom,$less(1.0,1.0E99999)).", "1.0E99999"),
        ("thf(a,axiom,$true).", "THF"),
    ] {
        let run = feed("--format smtlib --on-unsupported copy", text);
        run.assert_fails(&[word]);
        assert!(run.stdout.starts_with("( ***"), "{}", run.stdout);
    }
}

#[test]
#[ignore = "needs z3 and cvc5"]
fn the_solvers_load_every_case_and_contradict_none() {
    let cases = Case::stating("Status");
    let mut refused = 0;
    for (case, status) in &cases {
        let run = reduce_file("--format smtlib --passes all", &case.path);
        if run.stderr.contains("SMT-LIB") {
            run.assert_fails(&[]);
            refused += 1;
            continue;
        }
        let answers = SOLVERS.map(|solver| answer(solver, run.success()));
        let is_right = |answer: &String| answer == expected(status);
        assert!(
            answers.iter().all(|it| is_right(it) || it == "unknown"),
            "{}",
            case.path.display()
        );
        assert!(answers.iter().any(is_right), "{}", case.path.display());
    }
    assert!(10 * refused <= cases.len(), "{refused} of {} were refused", cases.len());
}

#[test]
#[ignore = "needs z3 and cvc5"]
fn arithmetic_has_the_values_that_tptp_defines() {
    let facts = "$quotient_e(-7,2) = -4, $quotient_e(-7,-2) = 4, $remainder_e(-7,-2) = 1, \
        $quotient_t(-7,2) = -3, $quotient_t(7,-2) = -3, $quotient_t(-7,-2) = 3, \
        $remainder_t(-7,2) = -1, $remainder_t(7,-2) = 1, $quotient_f(-7,2) = -4, \
        $quotient_f(7,-2) = -4, $quotient_f(-7,-2) = 3, $remainder_f(7,-2) = -1, \
        $remainder_f(-7,2) = 1, $quotient_e(-7.5,-2.0) = 4.0, $remainder_e(-7.5,-2.0) = 0.5, \
        $quotient_t(-7.5,2.0) = -3.0, $remainder_f(7.5,-2.0) = -0.5, $quotient(1.0,4.0) = 25E-2, \
        $floor(-1.5) = -2.0, $ceiling(-1.5) = -1.0, $truncate(-1.5) = -1.0, $round(2.5) = 2.0, \
        $round(3.5) = 4.0, $round(-2.5) = -2.0, $round(-2.6) = -3.0, $round(3) = 3, \
        $to_int(-1.5) = -2, $to_real(2) = 2.0, $abs(-1.5) = 1.5, $abs(-2) = 2, $is_int(2.0), \
        $to_real(3/4) = 0.75, $to_int(-3/2) = -2, $sum(1/2,1/3) = 5/6, $round(5/2) = $to_rat(2), \
        $is_rat(1/3), $is_rat(2), $uminus(2) = $difference(1,3), $less($product(1.0E50,1.0E-50),1.5)";
    for fact in facts.split(", ") {
        for solver in SOLVERS {
            assert_eq!(
                answer(solver, &script(&format!("tff(a,conjecture,{fact})."))),
                "unsat",
                "{fact}"
            );
        }
    }

    let open = script("tff(a,conjecture,$quotient_t(1,0) = $quotient_e(1,0)).");
    assert_eq!(answer(SOLVERS[0], &open), "sat");
}

#[test]
#[ignore = "needs z3 and eprover"]
fn z3_agrees_with_e_on_random_problems() {
    let mut decided = 0;
    for seed in 0..150 {
        let problem = random::problem(seed);
        let run = feed("--format smtlib --passes all --conjectures any", &problem);
        let answer = answer("z3 -t:200", run.success());

        let said = ask_e("--processed-clauses-limit=300", &problem);
        let word = status(&said).unwrap();
        if answer != "unknown" && word != "ResourceOut" {
            assert_eq!(answer, expected(word), "{problem}");
            decided += 1;
        }
    }
    assert!(decided > 100, "{decided}");
}
