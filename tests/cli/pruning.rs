//! `ppe` and `ude` take long chains in linear time, and obey the time limit.

use crate::support::{Folder, list};

/// One formula in which each pure predicate makes the next one pure.
fn chain(length: usize) -> String {
    let links = list(length, " & ", |it| format!("(p{it}(X) => p{}(X))", it + 1));
    format!("fof(chain,axiom,?[X]: ({links})).")
}

#[test]
fn a_long_chain_goes_whole_and_its_log_says_how_to_repeat_that() {
    let folder = Folder::with(chain(20_000));
    folder.run("in.p --passes ppe -o out.p --eliminated log.p").success();

    assert!(folder.read("out.p").contains("cnf(empty,"));
    assert!(folder.read("log.p").contains("format 2\n"));
    assert!(folder.read("log.p").contains("% formula-rounds: "));
    folder.run("verify in.p out.p log.p").success();
}

#[test]
fn a_log_of_format_1_verifies_though_its_chain_is_now_pruned_another_way() {
    let folder = Folder::with(include_str!("../inputs/chain/problem.p"));
    folder.write("out.p", include_str!("../inputs/chain/reduced.p"));
    folder.write("log.p", include_str!("../inputs/chain/format-1.log"));
    folder.run("verify in.p out.p log.p").success();
}

#[test]
fn the_time_limit_stops_the_passes_on_formulas_and_the_run_still_verifies() {
    let folder = Folder::with(chain(3));
    let args = "--passes ppe,ude --time-limit 0 --derivation d.p --stats stats.json";
    folder.run(&format!("in.p {args} -o out.p --eliminated log.p")).success();

    assert!(
        folder
            .read("stats.json")
            .contains(r#""clauses_out":3,"blocking":"plain","complete":false"#)
    );
    assert!(folder.read("d.p").contains("cnf(chain_3,"));
    folder.run("verify in.p out.p log.p").success();
}
