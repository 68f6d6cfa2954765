//! What `batch` takes and what it writes.

use std::ffi::OsStr;
use std::fs::File;
use std::io::Write;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::symlink;

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::support::{EMPTIED, Folder, HIGHER_ORDER, expect, problem};

#[test]
fn each_problem_gets_what_the_main_command_would_write() {
    let folder = Folder::with_problems(3);
    folder.run("batch in --out out --check exact", 0);
    folder.run("--check exact -o one.p --eliminated log.p --stats stats.json in/p2.p", 0);
    assert_eq!(folder.read("out/reduced/p2.p"), folder.read("one.p"));
    assert_eq!(folder.read("out/eliminated/p2.p"), folder.read("log.p"));

    let stats: serde_json::Value = serde_json::from_str(&folder.read("stats.json")).unwrap();
    let row = &folder.rows("out")[2];
    for (field, value) in stats.as_object().unwrap() {
        match field.starts_with("seconds") {
            true => assert!(row[field].parse::<f64>().is_ok(), "{field}"),
            false => assert_eq!(row[field], value.to_string().trim_matches('"')),
        }
    }
}

#[test]
fn the_summary_has_the_papers_figures() {
    let folder = Folder::with_problems(3);
    folder.write("in/emptied.p", EMPTIED);
    folder
        .run("batch in --out out --stats-only", 0)
        .shows("clauses in 10")
        .shows("clauses out 6")
        .shows("share removed 40.00%")
        .shows("problems touched 3")
        .shows("solved outright 1")
        .shows("elimination, median s")
        .shows("cnf 4 10 6 40.00% 3 1");
    assert!(!folder.path("out/reduced").exists());
    assert!(!folder.path("out/eliminated").exists());
}

#[test]
fn inputs_with_one_file_name_do_not_collide() {
    let folder = Folder::new();
    folder.write("a/x.p", problem(1));
    folder.write("b/x.p", EMPTIED);
    let mut zipped = GzEncoder::new(Vec::new(), Compression::fast());
    zipped.write_all(problem(2).as_bytes()).unwrap();
    folder.write("b/x.p.gz", zipped.finish().unwrap());
    folder.write("b/notes.txt", "not a problem");
    folder.run("batch a b ./a/x.p b/../a --out out", 0);
    assert_eq!(
        folder.cells("out", &["problem", "clauses_in"]),
        ["a/x.p 3", "b/x.p 1", "b/x.p.gz 4"]
    );
    assert!(folder.read("out/reduced/a/x.p").contains("p(a)"));
    assert!(folder.read("out/reduced/b/x.p").contains("$true"));
    assert!(folder.read("out/reduced/b/x.p.gz.p").contains("p(a)"));
}

#[test]
fn a_copied_problem_does_not_meet_the_reduced_form_of_its_axioms() {
    let folder = Folder::new();
    folder.write("in/A.ax", "fof(a,axiom,p).");
    folder.write("in/goal.p", "include('A.ax').\nthf(g,conjecture,p).\n");
    let run = folder.run("batch in --out out --on-unsupported copy", 0);
    assert!(run.err.contains("such as A.ax"), "{}", run.err);
    assert_eq!(folder.read("out/reduced/goal.p"), "fof(a,axiom,p).\n\nthf(g,conjecture,p).\n");
}

#[test]
fn a_list_on_standard_input_names_the_problems() {
    let folder = Folder::with_problems(3);
    folder.write("list", "in/p0.p\r\n\nin/p2.p");
    for (arguments, out) in [("batch - --out a", "a"), ("batch --out b", "b")] {
        expect(folder.command(arguments).stdin(folder.open("list")), 0);
        assert_eq!(folder.cells(out, &["problem"]), ["p0.p", "p2.p"]);
    }
    let utf16 = "\u{feff}in/p0.p\r\nin/p2.p".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let lists = ["\u{feff}in/p0.p \n  \n in/p2.p\n".into(), "in/p0.p\rin/p2.p\r".into(), utf16];
    for (list, out) in std::iter::zip::<[Vec<u8>; 3], _>(lists, ["marked", "cr", "utf16"]) {
        folder.write("list", list);
        expect(folder.command(&format!("batch --out {out}")).stdin(folder.open("list")), 0);
        assert_eq!(folder.cells(out, &["problem"]), ["p0.p", "p2.p"]);
    }
    folder.write("list", "in/p0.p\nin/typo.p\n");
    let run = expect(folder.command("batch --out c").stdin(folder.open("list")), 2);
    assert!(run.err.contains("line 2") && run.err.contains("in/typo.p"));
}

#[test]
fn a_refused_problem_gets_a_row_and_the_rest_go_on() {
    let folder = Folder::with_problems(1);
    folder.write("in/broken.p", "cnf(a,axiom,p(\n");
    symlink("nowhere", folder.path("in/dangling.p")).unwrap();
    folder.run("batch in --out out", 1).shows("broken.p refused error:");
    assert_eq!(
        folder.cells("out", &["problem", "status", "clauses_in"]),
        ["broken.p refused ", "dangling.p refused ", "p0.p ok 2"]
    );
    assert!(folder.rows("out")[0]["message"].contains("broken.p:"));
    assert!(!folder.path("out/reduced/broken.p").exists());
}

#[test]
fn skipping_passes_over_unsupported_problems_and_no_others() {
    let folder = Folder::with_problems(1);
    folder.write("in/higher.p", HIGHER_ORDER);
    assert!(folder.run("batch in --out strict", 1).err.contains("--on-unsupported skip"));
    folder.run("batch in --out out --on-unsupported skip", 0).shows("problems skipped 1");
    assert!(!folder.path("out/reduced/higher.p").exists());

    folder.write("in/broken.p", "cnf(a,axiom,p(\n");
    folder.run("batch in --out out --on-unsupported skip", 1);
    assert_eq!(folder.cells("out", &["status"]), ["refused", "skipped", "ok"]);
    folder.refuses("in/p0.p --on-unsupported skip", "only `batch` and `compare`");
}

#[test]
fn a_problem_past_the_timeout_gets_a_row() {
    let folder = Folder::new();
    folder.write("stuck.p", "include('silent').\n");
    folder.make_fifo("silent");
    folder.run("batch stuck.p --out out --timeout 0.2", 1);
    assert_eq!(folder.cells("out", &["status"]), ["timeout"]);
}

#[test]
#[cfg(target_os = "linux")]
fn a_problem_past_the_memory_limit_gets_a_row() {
    let folder = Folder::with_problems(1);
    File::create(folder.path("in/huge.p")).unwrap().set_len(200 << 20).unwrap();
    folder.run("batch in --out out --memory-limit 128", 1);
    assert_eq!(folder.cells("out", &["problem", "status"]), ["huge.p memory", "p0.p ok"]);
}

#[test]
#[cfg(target_os = "linux")]
fn odd_file_names_are_one_line_of_text_each() {
    let folder = Folder::new();
    for name in [&b"=1+1.p"[..], b"-o.p", b"a,\"b\"\n.p", b"\xff.p"] {
        folder.write(OsStr::from_bytes(name), EMPTIED);
    }
    // The second start also shows that a results folder among the inputs is not searched.
    for _ in 0..2 {
        folder.run("batch . --out out", 0);
        assert_eq!(
            folder.cells("out", &["problem"]),
            ["a,\"b\"%0A.p", "./%FF.p", "./-o.p", "./=1+1.p"]
        );
    }
    assert!(folder.path("out/reduced/%FF.p").exists());
}

#[test]
fn bad_usage_is_refused_before_anything_is_written() {
    let folder = Folder::with_problems(1);
    folder.write("empty/notes.txt", "");
    folder.refuses("batch in typo --out out", "cannot read typo");
    folder.refuses("batch empty --out out", "no problem found");
    folder.refuses("batch in --out out --shard 0/2", "from 1 to N");
    folder.refuses("batch in --out out --timeout nan", "seconds");
    folder.refuses("batch in --out out --jobs 0", "--jobs");
    assert!(!folder.path("out").exists());
}

#[test]
fn a_folder_of_the_users_is_left_alone() {
    let folder = Folder::with_problems(1);
    folder.write("mine/results.csv", "precious");
    folder.refuses("batch in --out mine", "holds other files");
    assert_eq!(folder.read("mine/results.csv"), "precious");
    assert_eq!(folder.path("mine").read_dir().unwrap().count(), 1);
}
