//! Shards, and the scripts that run them on other machines.

use std::os::unix::fs::symlink;

use crate::support::{BINARY, Folder, expect, problem, source, stand_in};

#[test]
fn shards_split_a_batch_and_report_merges_them() {
    let folder = Folder::with_problems(12);
    let mut names = Vec::new();
    for k in 1..=3 {
        folder.run(&format!("batch in --out s{k} --shard {k}/3"), 0);
        let part = folder.cells(&format!("s{k}"), &["problem"]);
        assert!(!part.is_empty());
        names.extend(part);
    }
    names.sort();
    folder.run("batch in --out whole", 0);
    assert_eq!(names, folder.cells("whole", &["problem"]));

    let merged = folder.run("report s1 s2 s3", 0);
    merged.shows("clauses in 36").shows("clauses out 24");
    assert!(!merged.out.contains("Warning"), "{}", merged.out);
    folder.run("report s1 s3", 0).shows(
        "Warning: this is 2 of 3 shards of s1 and 1 more; the first that is missing is 2/3.",
    );
    folder.run("report s1 s2 s3 whole", 0).shows("clauses in 36");
}

#[test]
fn a_shard_does_not_depend_on_where_the_problems_are() {
    let (here, there) = (Folder::with_problems(9), Folder::with_problems(9));
    here.run("batch in --out out --shard 1/2", 0);
    there.run("batch . --out out --shard 1/2", 0);
    let mut names = here.cells("out", &["problem"]);
    names.iter_mut().for_each(|name| name.insert_str(0, "in/"));
    assert_eq!(there.cells("out", &["problem"]), names);
}

#[test]
#[ignore = "needs GNU parallel"]
fn both_commands_run_in_shards_under_gnu_parallel() {
    let folder = Folder::with_problems(6);
    let prover = stand_in("p", "by-size", "2=Theorem {file}");
    for (command, line) in [
        ("batch in".to_owned(), "clauses in 18"),
        (format!("compare in {prover}"), "p reduced 6 2 -0 +4"),
    ] {
        let name = &command[..5];
        let mut parallel = folder.program_with("parallel", "--quote");
        parallel.arg(BINARY).args(shlex::split(&command).unwrap());
        parallel.args(["--jobs", "1", "--shard", "{}/3", "--out", &format!("{name}/{{}}")]);
        expect(parallel.args([":::", "1", "2", "3"]).env("HOME", folder.path("")), 0);
        folder.run(&format!("report {name}/1 {name}/2 {name}/3"), 0).shows(line);
    }
}

#[test]
fn the_slurm_script_runs_the_shard_of_its_task() {
    let folder = Folder::with_problems(6);
    for task in ["1", "2"] {
        let script = source("examples/cluster/slurm-array.sh");
        let mut job = folder.program_with(script, "'my results' batch in --stats-only");
        job.env("TPTP_BCE", BINARY).env("SLURM_ARRAY_TASK_ID", task);
        expect(job.env("SLURM_ARRAY_TASK_COUNT", "2").env_remove("SHARDS"), 0);
    }
    folder.run("report 'my results/1' 'my results/2'", 0).shows("clauses in 18");
}

/// What the StarExec script prints for a `file` that holds `text`.
fn starexec(file: &str, text: &str) -> String {
    let folder = Folder::new();
    folder.write("upload/Axioms/A.ax", problem(1));
    let script = source("examples/cluster/starexec-process.sh");
    symlink(script, folder.path("upload/process")).unwrap();
    symlink(BINARY, folder.path("upload/tptp-bce")).unwrap();
    folder.write(file, text);
    let mut process = folder.program_with("sh", &format!("./process ../{file} 42"));
    expect(process.current_dir(folder.path("upload")), 0).out
}

#[test]
fn the_starexec_script_prints_the_reduced_benchmark() {
    for file in ["benchmark/theBenchmark.p", "benchmark/theBenchmark"] {
        let reduced = starexec(file, "include('Axioms/A.ax').\n");
        assert!(reduced.contains("p(a)") && !reduced.contains("q0(a)"), "{reduced}");
    }
    let higher_order = "thf(a,axiom,(^[X:$o]:X) @ $true).\n";
    assert!(starexec("benchmark/theBenchmark.p", higher_order).ends_with(higher_order));
}

#[test]
fn the_starexec_script_leaves_an_included_file_alone_whatever_its_name() {
    for file in ["store/A.ax", "store/A.eq", "store/lemmas.p", "theBenchmark.d/axioms"] {
        assert_eq!(starexec(file, &problem(2)), problem(2));
    }
}
