//! Adding a prover or a side to a finished comparison.

use crate::report::stored;
use crate::support::{Folder, problem, source};

#[test]
fn a_prover_and_a_side_are_added_without_running_the_rest_again() {
    let folder = Folder::with_problems(1);
    folder.write("log.sh", "echo $1 $(basename \"$2\") >> calls; echo '% SZS status Theorem'");
    let [a, b] = ["a", "b"].map(|name| format!("--prover '{name}=sh log.sh {name}'"));
    let calls = |options: &str| {
        folder.write("calls", "");
        folder.run(&format!("compare in --out out {options}"), 0).shows("a reduced 1 1");
        folder.read("calls")
    };

    assert_eq!(calls(&a), "a baseline.p\na reduced.p\n");
    assert_eq!(calls(&b), "b baseline.p\nb reduced.p\n");
    assert_eq!(calls(&format!("{b} {a} --control --seed 3")), "b shuffled.p\na shuffled.p\n");
    assert_eq!(calls(&a), "");
    folder.run("report out", 0).shows("a shuffled 1 1").shows("b shuffled 1 1");

    folder.refuses(&format!("compare in --out out {a} --control --seed 4"), "then: --seed 3");
    folder.refuses("compare in --out out --prover b=true", "log.sh b");
}

#[test]
fn a_folder_of_format_1_takes_another_prover_and_keeps_its_rows() {
    let folder = stored("compare");
    let root = folder.path("in").display().to_string();
    let manifest = folder.read("old/tptp-bce.json").replace("/tmp/example/in", &root);
    folder.write("old/tptp-bce.json", manifest);
    (0..3).for_each(|number| folder.write(format!("in/p{number}.p"), problem(number)));
    std::fs::copy(source("tests/experiment/provers/by-size.sh"), folder.path("by-size.sh"))
        .unwrap();
    let before = folder.read("old/results.csv");

    folder
        .run("compare in --out old --prover 'new=sh by-size.sh 4=Theorem'", 0)
        .shows("small reduced 3 1 -0 +2")
        .shows("new reduced 3 1 -1 +0");
    let after = folder.read("old/results.csv");
    assert!(before.lines().all(|line| after.contains(line)), "{after}");
    for row in folder.rows("old") {
        assert_eq!(row["seconds_cpu"].is_empty(), row["prover"] == "small");
    }
    assert!(!folder.path("old/results.1.bak").exists());
}
