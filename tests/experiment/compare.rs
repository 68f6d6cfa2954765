//! `compare`, with scripts that stand in for provers.

use std::fs::File;
use std::io::Read;

use rustix::fs::{Mode, OFlags, fcntl_setfl};

use crate::support::{EMPTIED, Folder, HIGHER_ORDER, problem, stand_in};

#[test]
fn the_table_counts_what_is_solved_lost_and_gained() {
    // The baselines have 2, 3 and 4 clauses, twice each; every reduced problem has 2.
    let folder = Folder::with_problems(6);
    let gains = stand_in("gains", "by-size", "2=Theorem");
    let loses = stand_in("loses", "by-size", "4=Unsatisfiable");
    folder
        .run(&format!("compare in --out out --control {gains} {loses}"), 0)
        .shows("Problems: 6. The passes change the number of clauses in 4.")
        .shows("gains reduced  6  2 -0 +4 0.125  0 -0 +0 1.000  2 -0 +4 0.125")
        .shows("gains shuffled 6  2 -0 +0 1.000  0 -0 +0 1.000  2 -0 +0 1.000")
        .shows("loses reduced  6  2 -2 +0 0.500  0 -0 +0 1.000  2 -2 +0 0.500");
    assert_eq!(folder.rows("out").len(), 6 * 2 * 3);
}

#[test]
fn the_summary_opens_with_a_line_for_each_prover() {
    let folder = Folder::with_problems(9);
    let gains = stand_in("gains", "by-size", "2=Theorem");
    let loses = stand_in("loses", "by-size", "3=Theorem 4=Theorem");
    let wavers = stand_in("wavers", "by-size", "4=Theorem");
    let run = folder.run(&format!("compare in --out out {gains} {loses} {wavers}"), 0);
    assert_eq!(
        Vec::from_iter(run.out.lines().take(3)),
        [
            "gains: 3 of 9 solved before, 0 lost, 6 gained. A gain beyond chance (p = 0.031).",
            "loses: 6 of 9 solved before, 6 lost, 0 gained. A loss beyond chance (p = 0.031).",
            "wavers: 3 of 9 solved before, 3 lost, 0 gained. Not beyond chance (p = 0.250).",
        ]
    );
}

#[test]
fn a_skipped_problem_is_no_failure_and_no_loss() {
    let folder = Folder::with_problems(1);
    folder.write("in/higher.p", HIGHER_ORDER);
    let prover = stand_in("p", "by-size", "0=Theorem 2=Theorem");
    for baseline in ["clauses", "original"] {
        let options = format!("--out {baseline} --baseline {baseline} --on-unsupported skip");
        folder
            .run(&format!("compare in {options} {prover}"), 0)
            .shows("p: 1 of 1 solved before, 0 lost, 0 gained.")
            .shows("Problems: 2. Skipped as unsupported: 1.");
        assert_eq!(folder.cells(baseline, &["status"]), ["skipped", "skipped", "solved", "solved"]);
    }
}

#[test]
fn both_ends_of_what_a_prover_prints_are_kept() {
    let folder = Folder::with_problems(1);
    folder.write("talk.sh", "seq 50000; echo '% SZS status Theorem'; seq 50000; echo bye");
    folder.run("compare in --out out --prover 'p=sh talk.sh'", 0).shows("p: 1 of 1 solved");
    let kept = folder.read("out/output/p/reduced/p0.p.txt");
    assert!(kept.starts_with("1\n2\n") && kept.ends_with("50000\nbye\n") && kept.len() < 40_000);
}

#[test]
fn our_time_is_part_of_each_runs_time() {
    let folder = Folder::with_problems(1);
    let prover = stand_in("p", "by-size", "");
    folder.run(&format!("compare in --out out {prover}"), 0);
    for row in folder.rows("out") {
        let seconds = |column: &str| row[column].parse::<f64>().unwrap();
        assert!(0.0 < seconds("seconds_preprocess"));
        assert!(seconds("seconds_preprocess") < seconds("seconds"));
    }
}

#[test]
fn a_prover_is_not_started_once_our_time_has_used_up_the_limit() {
    let folder = Folder::new();
    folder.write("stuck.p", "include('silent').\n");
    folder.make_fifo("silent");
    folder.run("compare stuck.p --out out --timeout 0.1 --prover 'p=touch ran'", 0);
    assert_eq!(folder.cells("out", &["status"]), ["timeout", "timeout"]);
    assert!(!folder.path("ran").exists());
}

#[test]
fn verdicts_that_contradict_each_other_come_first_and_are_not_counted() {
    let folder = Folder::with_problems(2);
    let prover = stand_in("p", "by-size", "2=Unsatisfiable 3=Satisfiable");
    for command in [&format!("compare in --out out {prover}"), "report out"] {
        let run = folder.run(command, 1);
        assert!(run.out.starts_with("!! Contradictions"), "{}", run.out);
        run.shows("p1.p p baseline: Satisfiable; p reduced: Unsatisfiable")
            .shows("p reduced 1 1 -0 +0");
    }
}

#[test]
fn a_verdict_is_held_against_the_header_as_one_on_the_clause_form() {
    let cases = [
        ("Theorem", "Unsatisfiable", 0),
        ("ContradictoryAxioms", "Theorem", 0),
        ("CounterSatisfiable", "Satisfiable", 0),
        ("Open", "Satisfiable", 0),
        ("Theorem", "Satisfiable", 1),
        ("CounterSatisfiable", "Unsatisfiable", 1),
    ];
    for (header, verdict, status) in cases {
        let folder = Folder::new();
        folder.write("a.p", format!("% Status   : {header}\n{}", problem(0)));
        let prover = stand_in("p", "by-size", &format!("2={verdict}"));
        folder.run(&format!("compare a.p --out out {prover}"), status);
        assert_eq!(folder.cells("out", &["expected"]), [header, header]);
    }
}

#[test]
fn an_echo_of_our_own_status_is_no_verdict() {
    for decided in [EMPTIED, &problem(0)] {
        let folder = Folder::new();
        folder.write("a.p", decided);
        folder
            .run("compare a.p --out out --passes all --prover echo=cat", 1)
            .shows("a.p echo reduced no SZS answer;");
        assert_eq!(folder.cells("out", &["status", "szs"]), ["failed ", "failed "]);
    }
}

#[test]
fn a_refused_problem_fails_and_the_rest_go_on() {
    let folder = Folder::with_problems(1);
    folder.write("in/broken.p", "cnf(a,axiom,p(\n");
    let prover = stand_in("p", "by-size", "2=Unsatisfiable");
    folder
        .run(&format!("compare in --out out {prover}"), 1)
        .shows("broken.p p baseline error:")
        .shows("p reduced 2 1 -0 +0");
}

#[test]
fn the_limit_ends_the_provers_whole_group() {
    let folder = Folder::with_problems(1);
    folder.make_fifo("alive");
    let unblocked = OFlags::RDONLY | OFlags::NONBLOCK | OFlags::CLOEXEC;
    let alive = rustix::fs::open(folder.path("alive"), unblocked, Mode::empty()).unwrap();
    let prover = stand_in("p", "hang", "alive");
    folder.run(&format!("compare in --out out --timeout 1 {prover}"), 0);
    assert_eq!(folder.cells("out", &["status"]), ["timeout", "timeout"]);
    fcntl_setfl(&alive, OFlags::empty()).unwrap();
    let mut said = String::new();
    File::from(alive).read_to_string(&mut said).unwrap();
    assert!(said.starts_with("started\n"));
}

#[test]
fn no_shell_sees_a_file_name_or_a_command() {
    let folder = Folder::new();
    folder.write("a; touch one $(touch two).p", problem(0));
    let prover = stand_in("p", "by-size", "2=Theorem ; $(touch) > three");
    folder
        .run(&format!("compare . --out '$(touch four) x' {prover}"), 0)
        .shows("p reduced 1 1 -0 +0");
    assert_eq!(folder.path("").read_dir().unwrap().count(), 2);
}

#[test]
fn the_control_is_a_seeded_permutation_of_the_baseline() {
    let folder = Folder::new();
    folder.write("a.p", problem(20));
    folder.write("keep.sh", "cp \"$1\" . && echo '% SZS status GaveUp'");
    let shuffled = |out: &str, seed: u32| {
        let options = "--control --prover 'p=sh keep.sh'";
        folder.run(&format!("compare a.p --out {out} --seed {seed} {options}"), 0);
        folder.read("shuffled.p")
    };
    let first = shuffled("a", 1);
    assert_eq!(shuffled("b", 1), first);
    assert_ne!(shuffled("c", 2), first);
    let baseline = folder.read("baseline.p");
    let [mut before, mut after] = [&baseline, &first].map(|it| Vec::from_iter(it.lines()));
    assert_ne!(before, after);
    before.sort();
    after.sort();
    assert_eq!(before, after);
}

#[test]
fn an_earlier_baseline_is_copied_and_not_run_again() {
    let folder = Folder::with_problems(2);
    folder.write("log.sh", "basename \"$1\" >> calls; echo '% SZS status Theorem'");
    let compare = "compare in --control --prover 'p=sh log.sh'";
    folder.run(&format!("{compare} --out first"), 0);
    folder.write("calls", "");
    let again = format!("{compare} --baseline-from first --check approx");
    folder.run(&format!("{again} --out second"), 0).shows("p shuffled 2 2 -0 +0");
    assert_eq!(folder.read("calls"), "reduced.p\nreduced.p\n");
    assert_eq!(folder.rows("second")[0], folder.rows("first")[0]);
    folder.refuses(&format!("{again} --out third --timeout 9"), "--timeout");
}

#[test]
fn a_bad_prover_is_refused_before_anything_is_written() {
    let folder = Folder::with_problems(1);
    let refuses =
        |options, reason| folder.refuses(&format!("compare in --out out {options}"), reason);
    refuses("--prover zenon", "cvc5-fmf");
    refuses("--prover p=", "empty");
    refuses("--prover \"p=sh 'x\"", "unclosed quote");
    refuses("--prover 'run --flag=1'", "NAME=COMMAND");
    refuses("--prover p=./absent", "`./absent` is not an executable");
    refuses("--prover p=true --prover p=false", "two provers are named p");
    assert!(!folder.path("out").exists());
}

#[test]
fn a_kept_output_names_its_problem_and_no_scratch_file() {
    let folder = Folder::with_problems(1);
    folder.write(
        "echo.sh",
        "echo \"% SZS status Theorem for $1\"; echo \"% SZS output end for $(basename $1 .p)\"",
    );
    folder.run("compare in --out out --prove none --prover 'p=sh echo.sh'", 0);
    assert_eq!(
        folder.read("out/output/p/baseline/p0.p.txt"),
        "% SZS status Theorem for p0.p\n% SZS output end for p0.p\n"
    );
}
