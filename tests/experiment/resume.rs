//! Killing a run, and starting it again.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read};
use std::os::unix::process::ExitStatusExt;

use rustix::process::{Pid, Signal, kill_process};

use crate::support::{EMPTIED, Folder, expect, stand_in};

const FIGURES: &[&str] = &["problem", "status", "clauses_in", "clauses_out"];

#[test]
fn a_batch_killed_midway_resumes_with_nothing_lost_or_doubled() {
    let folder = Folder::with_problems(8);
    folder.write("in/p4.p", "include('gate').\n");
    folder.make_fifo("in/gate");
    let mut batch = folder.command("batch in --out out -j 1").spawn().unwrap();
    // This returns when the fifth problem is being read.
    let gate = File::create(folder.path("in/gate")).unwrap();
    folder.refuses("batch in --out out", "in use by another run");
    batch.kill().unwrap();
    batch.wait().unwrap();
    let before = folder.rows("out");
    assert_eq!(before.len(), 4);
    folder.run("report out --html page.html", 0).shows("Warning: the run in out has not finished.");

    fs::remove_file(folder.path("in/gate")).unwrap();
    folder.write("in/gate", EMPTIED);
    folder.run("batch in --out out -j 2", 0);
    drop(gate);
    folder.run("batch in --out whole", 0);
    assert_eq!(folder.cells("out", FIGURES), folder.cells("whole", FIGURES));
    assert_eq!(folder.rows("out")[..4], before);
    for name in folder.cells("out", &["problem"]) {
        let reduced = |out| folder.read(&format!("{out}/reduced/{name}"));
        assert_eq!(reduced("out"), reduced("whole"));
    }
}

#[test]
fn a_table_torn_at_any_point_is_completed() {
    let folder = Folder::with_problems(3);
    folder.run("batch in --out out", 0);
    let (whole, figures) = (folder.read("out/results.csv"), folder.cells("out", FIGURES));
    for length in (0..whole.len()).step_by(61).chain([whole.len() - 1]) {
        folder.write("out/results.csv", &whole[..length]);
        folder.run("batch in --out out", 0);
        assert_eq!(folder.cells("out", FIGURES), figures);
    }
}

#[test]
fn a_finished_table_keeps_its_rows_whatever_line_ends_an_editor_gave_it() {
    let folder = Folder::with_problems(3);
    folder.run("batch in --out out", 0);
    let (whole, rows) = (folder.read("out/results.csv"), folder.rows("out"));
    for edited in [whole.trim_end(), &whole.replace('\n', "\r"), &whole.replace('\n', "\r\n")] {
        folder.write("out/results.csv", edited);
        folder.run("report out", 0).shows("problems reduced 3");
        folder.run("batch in --out out", 0);
        assert_eq!(folder.rows("out"), rows);
    }
    folder.write("out/results.csv", whole.replace("clauses_in", "Clauses In"));
    folder.refuses("report out", "clauses_in");
}

#[test]
fn a_start_from_elsewhere_does_only_the_new_problems() {
    let folder = Folder::with_problems(2);
    folder.run("batch in --out out", 0);
    let before = folder.rows("out");
    folder.write("in/z.p", EMPTIED);
    let mut again = folder.command("batch . --out ../out");
    expect(again.current_dir(folder.path("in")), 0).shows("problems reduced 3");
    assert_eq!(folder.rows("out")[..2], before);
}

#[test]
fn other_options_on_the_same_folder_are_refused() {
    let folder = Folder::with_problems(2);
    folder.write("elsewhere/p0.p", EMPTIED);
    folder.run("batch in --out out", 0);
    let before = folder.read("out/results.csv");
    folder.refuses("batch in --out out --check approx", "approx");
    folder.refuses("batch in --out out --stats-only", "--stats-only");
    folder.refuses("batch in --out out --timeout 7", "--timeout 7");
    folder.refuses("batch in --out out --shard 1/2", "--shard 1/2");
    folder.refuses("compare in --out out --prover p=true", "other options");
    folder.refuses("batch elsewhere --out out", "is outside");
    folder.run("batch in --out out --check strong", 0);
    assert_eq!(folder.read("out/results.csv"), before);
}

#[test]
fn a_folder_started_when_all_meant_five_passes_is_resumed_with_those() {
    let folder = Folder::with_problems(1);
    folder.run("batch in --out out --passes ppe,ude,subsume,bce,pe", 0);
    let manifest = folder.read("out/tptp-bce.json");
    folder.write("in/z.p", EMPTIED);
    folder.run("batch in --out out --passes all", 0).shows("problems reduced 2");
    assert_eq!(folder.read("out/tptp-bce.json"), manifest);
}

#[test]
fn a_comparison_repeats_only_the_runs_without_a_row() {
    let folder = Folder::with_problems(2);
    folder.write("count.sh", "echo >> calls; echo '% SZS status Unsatisfiable'");
    let compare = "compare in --out out --prover 'p=sh count.sh'";
    folder.run(compare, 0);
    let whole = folder.read("out/results.csv");
    folder.write("out/results.csv", &whole[..whole.len() - 5]);
    folder.run(compare, 0).shows("p reduced 2 2 -0 +0");
    assert_eq!(folder.rows("out").len(), 4);
    assert_eq!(folder.read("calls").lines().count(), 5);
    folder.refuses("compare in --out out --prover p=true", "count.sh");
}

#[test]
fn an_interrupt_ends_the_provers_whole_group_and_records_nothing() {
    for signal in [Signal::INT, Signal::TERM] {
        let folder = Folder::with_problems(1);
        folder.make_fifo("alive");
        let prover = stand_in("p", "hang", "alive");
        let mut compare = folder.command(&format!("compare in --out out {prover}"));
        let mut compare = compare.spawn().unwrap();
        let mut alive = BufReader::new(folder.open("alive"));
        alive.read_line(&mut String::new()).unwrap();
        kill_process(Pid::from_child(&compare), signal).unwrap();
        assert_eq!(compare.wait().unwrap().signal(), Some(signal.as_raw()));
        assert_eq!(alive.read_to_end(&mut Vec::new()).unwrap(), 0);
        assert!(folder.rows("out").is_empty());
    }
}
