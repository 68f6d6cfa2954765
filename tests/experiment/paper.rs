//! What a paper needs of a comparison: what it was measured with, and its tables and charts as files.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;

use crate::report::stored;
use crate::support::Folder;

#[test]
fn the_machine_each_version_and_the_processor_time_are_recorded() {
    let folder = Folder::with_problems(1);
    let install = |version: &str| {
        let banner = format!("[ $1 = --version ] && echo 'Mock {version}' && exit");
        folder.write("mock", format!("#!/bin/sh\n{banner}\nsleep 0.2; echo unsat"));
        fs::set_permissions(folder.path("mock"), Permissions::from_mode(0o755)).unwrap();
    };
    let compare = "compare in --out out --prover m=./mock --prover 'started=sh mock'";
    install("1.2");
    let run = folder.run(compare, 0);
    run.shows("m Mock 1.2").shows("machine");
    assert!(run.out.contains(std::env::consts::ARCH), "{}", run.out);
    assert!(!folder.read("out/tptp-bce.json").contains("\"started\""));
    for row in folder.rows("out") {
        let seconds = |column: &str| row[column].parse::<f64>().unwrap();
        assert!(0.0 < seconds("seconds_cpu") && seconds("seconds_cpu") < seconds("seconds"));
    }

    install("1.3");
    let run = folder.run("compare in --out out --prover m=./mock --control", 0);
    assert!(run.err.contains("m is now Mock 1.3, and earlier rows are of Mock 1.2"), "{}", run.err);
    run.shows("m Mock 1.2").shows("m Mock 1.3");
}

#[test]
#[cfg(target_os = "linux")]
fn the_processor_time_counts_a_child_that_is_killed_with_its_prover() {
    let folder = Folder::with_problems(1);
    // The child works until it has had 50 ms, and the limit comes long after.
    folder.write(
        "child.sh",
        "until [ $((${14:-0} + ${15:-0})) -ge 5 ]; do read stat < /proc/$$/stat; set $stat; done
         sleep 60",
    );
    folder.write("schedule.sh", "case $1 in *baseline*) sh child.sh & wait; esac; echo unknown");
    folder.run("compare in --out out --timeout 3 --prover 'p=sh schedule.sh'", 0);
    assert!(folder.rows("out")[0]["seconds_cpu"].parse::<f64>().unwrap() >= 0.05);

    // No pass settles this, and `prove` itself kills its prover.
    folder.write("hard/a.p", include_str!("../cases/prove/equations-need-a-prover.p"));
    folder.write("schedule.sh", "echo unknown");
    folder.write("ours.sh", "sh child.sh & wait");
    folder.run(
        "compare hard --out ours --timeout 3 --prove 'p=sh ours.sh' --prover 'q=sh schedule.sh'",
        0,
    );
    let rows = folder.rows("ours");
    let row = rows.iter().find(|row| row["side"] == "prove").unwrap();
    assert!(row["seconds_cpu"].parse::<f64>().unwrap() >= 0.05);
}

#[test]
fn each_table_is_written_as_latex_and_csv_and_each_chart_as_svg() {
    let folder = stored("compare");
    folder.run("report old --export paper", 0);
    assert_eq!(
        Vec::from_iter(folder.read("paper/solved-lost-and-gained.csv").lines().take(2)),
        [
            "prover,side,pairs,unsat,unsat lost,unsat gained,unsat p,sat,sat lost,sat gained,sat p,\
             total,total lost,total gained,total p",
            "small,reduced,3,1,0,2,0.500,0,0,0,1.000,1,0,2,0.500"
        ]
    );
    let latex = folder.read("paper/solved-lost-and-gained.tex");
    assert!(latex.contains("\\begin{tabular}{llrrrrrrrrrrrrr}"), "{latex}");
    assert!(latex.contains(r"& \multicolumn{4}{c}{total} \\"), "{latex}");
    assert!(
        latex.contains(r"\cmidrule(lr){4-7}\cmidrule(lr){8-11}\cmidrule(lr){12-15}"),
        "{latex}"
    );
    assert!(
        latex.contains("small & reduced & 3 & 1 & 0 & +2 & 0.500 & 0 & 0 & 0 & 1.000"),
        "{latex}"
    );

    let cactus = folder.read("paper/cactus-plot-of-small.svg");
    assert!(cactus.starts_with("<svg") && cactus.contains("<title>Cactus plot of small</title>"));
    assert!(cactus.contains("baseline: 1. reduced: 3. shuffled: 1.</desc>"), "{cactus}");
    assert!(folder.path("paper/scatter-plot-of-small-reduced.svg").exists());

    let folder = stored("batch");
    folder.run("report old --export paper", 1);
    assert!(folder.path("paper/histogram-of-the-share-of-clauses-removed.svg").exists());
}

#[test]
fn an_export_replaces_only_an_export() {
    let folder = stored("compare");
    folder.run("report old --export paper", 0);
    folder.run("report old --export paper", 0);
    for (export, file) in [("a", "problems.csv"), ("b", "problems.tex")] {
        folder.write(format!("{export}/{file}"), "precious");
        folder.refuses(&format!("report old --export {export}"), file);
        assert_eq!(folder.path(export).read_dir().unwrap().count(), 1);
    }
}
