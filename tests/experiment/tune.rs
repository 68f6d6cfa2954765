//! `tune`, and `prove --schedule` with what it makes.

use std::fs::File;
use std::io;

use flate2::read::GzDecoder;
use serde_json::Value;

use crate::support::{Folder, source};

const GROUP: &str = include_str!("../cases/prove/equations-need-a-prover.p");
const PROVERS: &str = "--prover 'big=sh big.sh' --prover 'small=sh small.sh'";

/// One prover solves the problems that have a long axiom, and the other those that have none.
fn folder() -> Folder {
    let folder = Folder::new();
    for number in 0..12 {
        let extra = ["", "fof(long,axiom,![X]: i(i(i(i(X)))) = X)."][number % 2];
        folder.write(format!("in/p{number}.p"), format!("{GROUP}{extra}"));
    }
    let is_long = r"grep -q '([a-z][0-9]*([a-z][0-9]*([a-z][0-9]*([a-z]' $1";
    folder.write(
        "big.sh",
        format!("{is_long} && said=Theorem; echo \"% SZS status ${{said:-GaveUp}}\""),
    );
    folder.write(
        "small.sh",
        format!("{is_long} || said=Theorem; echo \"% SZS status ${{said:-GaveUp}}\""),
    );
    folder
}

/// On a busy machine, a problem that is left out may take longer than the slice that the others gave.
#[track_caller]
fn assert_beats_each_prover(summary: &str) {
    let row = summary.lines().find(|line| line.starts_with("formulas")).unwrap();
    let cells = Vec::from_iter(row.split_whitespace());
    let ["formulas", "12", new, "?", "6", _] = cells[..] else { panic!("{summary}") };
    assert!(new.parse::<u32>().unwrap() > 6, "{summary}");
}

fn attempts(folder: &Folder, arguments: &str, status: i32) -> Vec<Value> {
    let answer: Value = serde_json::from_str(&folder.run(arguments, status).out).unwrap();
    answer["attempts"].as_array().unwrap().clone()
}

#[test]
fn the_built_in_schedule_is_what_its_attempts_give() {
    let folder = Folder::new();
    let stored = |name: &str| File::open(source(&format!("schedules/{name}"))).unwrap();
    folder.write(
        "attempts/tptp-bce.json",
        io::read_to_string(stored("attempts/tptp-bce.json")).unwrap(),
    );
    let table = GzDecoder::new(stored("attempts/results.csv.gz"));
    folder.write("attempts/results.csv", io::read_to_string(table).unwrap());

    folder.run("tune --from attempts -o schedule.txt", 0);
    assert!(folder.read("schedule.txt") == io::read_to_string(stored("built-in.txt")).unwrap());
}

#[test]
fn a_tuned_schedule_combines_provers_and_prove_follows_it() {
    let folder = folder();
    let tune = format!("tune in --out out -o ours.txt --budget 4 --timeout 20 {PROVERS}");
    assert_beats_each_prover(&folder.run(&tune, 0).out);
    for problem in ["p0", "p1"] {
        let prove = format!("prove in/{problem}.p --json -j1 --schedule ours.txt {PROVERS}");
        assert_eq!(attempts(&folder, &prove, 0).last().unwrap()["status"], "Theorem");
    }

    // The budget counts what earlier starts have spent.
    let rows = folder.rows("out").len();
    folder.run(&format!("tune in --out out -o ours.txt --budget 0.01 --timeout 20 {PROVERS}"), 0);
    assert_eq!(folder.rows("out").len(), rows);
}

#[test]
fn shards_share_out_the_known_methods_and_are_merged() {
    let folder = folder();
    for shard in 1..=2 {
        let options = format!("--shard {shard}/2 --budget 4 --timeout 20 {PROVERS}");
        folder
            .command(&format!("tune in --out out{shard} -o part.txt {options}"))
            .output()
            .unwrap();
    }
    assert_beats_each_prover(&folder.run("tune --from out1 out2 -o ours.txt", 0).out);
    folder.refuses("report out1", "tune --from");
}

#[test]
fn a_slice_is_skipped_if_its_prover_is_missing_and_says_whether_satisfiable_counts() {
    let folder = folder();
    folder.write("sat.sh", "echo '% SZS status CounterSatisfiable'");
    for (aim, status) in [("proof", 1), ("both", 0)] {
        let slices = format!("1 sh all none formulas both\n1 s all bce clauses {aim}");
        folder.write("ours.txt", format!("format 1\nclass formulas with sh s\n{slices}\n"));
        let made = attempts(
            &folder,
            "prove in/p0.p --json --schedule ours.txt --prover 's=sh sat.sh'",
            status,
        );
        assert_eq!(made[0]["method"], format!("s all bce clauses {aim}"));
    }
}

#[test]
fn bad_input_is_named_and_no_other_file_is_replaced() {
    let folder = folder();
    folder
        .write("bad.txt", "format 1\nclass formulas with e\n0.1 ./big.sh all none formulas both\n");
    folder.refuses(
        "prove in/p0.p --schedule bad.txt",
        "bad.txt:3: `./big.sh` is not the name of a prover",
    );
    folder.refuses(&format!("tune in --out out -o in/p0.p {PROVERS}"), "is no schedule");
    folder.refuses(
        &format!("tune in --out out -o ours.txt --space e=big.sh {PROVERS}"),
        "no prover is called e",
    );
    folder.refuses(&format!("tune in/p0.p --out few -o ours.txt {PROVERS}"), "too few");
    assert!(!folder.path("ours.txt").exists());
}

#[test]
fn a_stored_schedule_of_format_1_opens() {
    let folder = folder();
    let sample = source("tests/experiment/format-1/schedule.txt");
    let prove = format!("prove in/p0.p --json --schedule '{sample}' --prover 'small=sh small.sh'");
    assert_eq!(attempts(&folder, &prove, 0)[0]["method"], "small all bce clauses proof {default}");
}

#[test]
#[ignore = "needs eprover, eprover-ho, cvc5, PyPI's cvc5 and z3"]
fn each_version_of_a_prover_takes_the_options_of_the_built_in_schedule() {
    let folder = Folder::new();
    folder.write("first.p", "fof(a,axiom,![X]: p(X)). fof(g,conjecture,p(c)).");
    folder.write("higher.p", "thf(g,conjecture,![P: $i > $o,X: $i]: ((P @ X) | ~ (P @ X))).");
    let schedule = std::fs::read_to_string(source("schedules/built-in.txt")).unwrap();

    let mut problem = "";
    let mut tried = std::collections::HashSet::new();
    for line in schedule.lines() {
        let words = Vec::from_iter(line.split_whitespace());
        let provers: &[_] = match words[..] {
            ["class", class, ..] => {
                problem = if class.starts_with("higher") { "higher.p" } else { "first.p" };
                continue;
            }
            [_, "e", ..] => &["eprover", "eprover-ho"],
            [_, "cvc5", ..] => &["cvc5", "cvc5-py"],
            [_, "z3", ..] => &["z3"],
            _ => continue,
        };
        let slice = format!("0.5 {} all none formulas {}", words[1], words[5..].join(" "));
        for prover in provers.iter().filter(|&it| tried.insert((it, problem, slice.clone()))) {
            let run =
                folder.run(&format!("prove {problem} --prover {prover} --slice '{slice}'"), 0);
            assert!(!run.out.contains("Error"), "{prover} {slice}: {}", run.out);
        }
    }
}
