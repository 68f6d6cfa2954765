//! The mock portfolio.

use std::collections::BTreeSet;

use crate::support::{Folder, problem, stand_in};

const DRAWS: &[&str] = &["pair", "side", "problem", "strategy"];

/// Every baseline has 3 clauses and every reduced problem 2, so a strategy says which it solves.
fn folder() -> (Folder, String) {
    let folder = Folder::new();
    folder.write("in/a.p", problem(1));
    folder.write("in/b.p", problem(1));
    folder.write("space", "2=Theorem |\n# rarely\n3=Theorem | |\n");
    let prover = stand_in("p", "by-size", "");
    (folder, format!("compare in --portfolio space {prover}"))
}

#[test]
fn the_four_counts_follow_from_the_strategies_drawn() {
    let (folder, compare) = folder();
    let run = folder.run(&format!("{compare} --pairs 24 --out out"), 0);
    let mut rows = folder.rows("out");
    rows.retain(|row| row["side"] == "baseline");
    let count = |strategy: &str| rows.iter().filter(|it| it["strategy"] == strategy).count();
    let [with, without, both] = ["p 2=Theorem", "p 3=Theorem", "p 2=Theorem 3=Theorem"].map(count);
    assert!(with > 0 && without > 0 && both > 0);
    let (all_with, all_without) = (with + both, without + both);
    run.shows(&format!("p reduced 24 {all_with} {all_without} {with} {without}"));
    assert_eq!(BTreeSet::from_iter(folder.cells("out", &["problem"])).len(), 2);
}

#[test]
fn a_seed_draws_the_same_pairs_whole_in_shards_or_in_steps() {
    let (folder, compare) = folder();
    let draws = |out: &str, options: &str| {
        folder.run(&format!("{compare} --out {out} {options}"), 0);
        folder.cells(out, DRAWS)
    };
    let sorted = |mut rows: Vec<String>| {
        rows.sort();
        rows
    };
    let whole = sorted(draws("whole", "--pairs 8"));
    let shards = [1, 2].map(|k| draws(&format!("part{k}"), &format!("--pairs 8 --shard {k}/2")));
    assert_eq!(sorted(shards.concat()), whole);
    assert_eq!(draws("steps", "--pairs 3").len(), 6);
    assert_eq!(sorted(draws("steps", "--pairs 8")), whole);
    assert_ne!(sorted(draws("other", "--pairs 8 --seed 1")), whole);
}

#[test]
fn a_portfolio_is_not_resumed_on_other_problems_or_options() {
    let (folder, compare) = folder();
    let compare = format!("{compare} --pairs 1 --out out");
    folder.run(&compare, 0);
    folder.refuses(&format!("{compare} --prover q=true"), "one --prover");
    folder.write("in/c.p", problem(1));
    folder.refuses(&compare, "set of problems");
    folder.write("space", "-a\n'-b\n");
    folder.refuses(&compare, "space: line 2");
}
