//! Input past a limit of `docs/input.md` is refused by that limit, within 2 GB of address space.

use std::fs::File;

use crate::support::{Folder, Run, gzip, list, nest};

fn bounded(folder: &Folder) -> Run {
    folder.shell("ulimit -v 2000000; exec \"$0\" in.p")
}

fn run(text: impl AsRef<[u8]>) -> Run {
    bounded(&Folder::with(text))
}

/// A problem of `size` bytes that takes no room on the disk.
fn sparse(size: u64) -> Folder {
    let folder = Folder::new();
    File::create(folder.path("in.p")).unwrap().set_len(size).unwrap();
    folder
}

#[test]
fn a_file_over_a_gibibyte_is_refused() {
    bounded(&sparse((1 << 30) + 1)).assert_refuses(&["limit", "1 GiB"]);
}

#[test]
fn running_out_of_memory_is_a_refusal() {
    sparse(900 << 20).shell("ulimit -v 400000; exec \"$0\" in.p").assert_refuses(&["memory"]);
}

#[test]
fn gzip_may_unpack_to_64_mebibytes_and_no_more() {
    let mebibyte = gzip(format!("%{}\n", " ".repeat((1 << 20) - 2)).as_bytes());
    assert!(run(mebibyte.repeat(64)).names().is_empty());
    run(mebibyte.repeat(65)).assert_refuses(&["limit", "64 MiB"]);
}

#[test]
fn nesting_past_a_million_is_refused_in_little_memory() {
    for (open, close) in [
        ("f(", ")"),
        ("(", ")"),
        ("~ ", ""),
        ("![X]: ", ""),
        ("$let(c: $i, c := a, ", ")"),
        ("~ $ite(p, p, ", ")"),
    ] {
        let text = format!("tff(a,axiom,{}).", nest(1_000_001, open, "p", close));
        let run = Folder::with(text).shell("ulimit -v 600000; exec \"$0\" in.p");
        run.assert_refuses(&["limit", "1000000"]);
    }
}

#[test]
fn an_annotation_may_nest_up_to_ten_thousand() {
    let annotated = |depth| run(format!("cnf(a,axiom,$false,{}).", nest(depth, "[", "x", "]")));
    assert_eq!(annotated(9_990).names(), ["a"]);
    annotated(10_010).assert_refuses(&["limit", "10000"]);
}

#[test]
fn includes_that_multiply_are_refused() {
    let folder = Folder::with("include('0.ax').");
    for level in 0..40 {
        folder.write(format!("{level}.ax"), format!("include('{}.ax').", level + 1).repeat(2));
    }
    folder.write("40.ax", "cnf(a,axiom,p).");
    bounded(&folder).assert_refuses(&["limit", "10000 includes"]);
}

#[test]
fn a_large_file_may_not_be_included_again_and_again() {
    let folder = Folder::with("include('x.ax').".repeat(100));
    folder.write("x.ax", format!("%{}", " ".repeat(1 << 20)));
    bounded(&folder).assert_refuses(&["limit", "64 MiB"]);
}

#[test]
fn distinct_over_more_than_two_thousand_terms_is_refused() {
    for count in [2001, 100_000] {
        let terms = list(count, ",", |it| format!("c{it}"));
        run(format!("fof(a,axiom,$distinct({terms})).")).assert_refuses(&["limit", "$distinct"]);
    }
}

#[test]
fn numbers_past_their_limits_are_refused_and_integers_have_none() {
    let equated = |number: &str| run(format!("tff(a,axiom,$less({number},$uminus({number})))."));
    let digits = "7".repeat(20_001);
    assert!(equated(&digits).success().contains(&digits));
    equated(&format!("{digits}/3")).assert_refuses(&["limit", "20000 digits"]);
    equated("1.0E99999999999999999999").assert_refuses(&["limit", "64 bits"]);
}

#[test]
fn a_formula_with_too_many_variables_in_scope_is_refused() {
    const COUNT: usize = 10_000;
    let variables = list(COUNT, ",", |it| format!("X{it}"));
    let chain = list(COUNT, "", |it| format!("(p(X{it},Y) <=> ")) + "q" + &")".repeat(COUNT);
    run(format!("fof(crowded,axiom,![{variables}]: ?[Y]: {chain})."))
        .assert_refuses(&["limit", "crowded"]);
}
