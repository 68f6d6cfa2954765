//! The tables of a comparison, but for its list of problems.

use tptp_bce::provers::Verdict;

use super::document::{Audience, Block, Cell, Kind, Table, cells, without_folders};
use super::groups::Group;
use super::pairs::{self, Contest, Run, Tally};
use super::statistics::seconds;
use crate::experiment::compare::row::Row;
use crate::experiment::outcome::Outcome;

pub const LEGEND: &str = "unsat, sat and total: solved on the baseline. lost and gained: against that.\n\
                          p: the chance of so uneven a split by luck alone (two-sided sign test).";

/// The paper's table.
pub fn gains(contests: &[&Contest]) -> Block {
    let row = |contest: &&Contest| {
        let mut row = cells![contest.prover, contest.side, contest.pairs.len()];
        for verdict in [Some(Verdict::Unsatisfiable), Some(Verdict::Satisfiable), None] {
            let tally = contest.tally(verdict);
            row.extend(cells![tally.solved, tally.lost, tally.gained, tally.p_as_text()]);
        }
        row
    };
    Table::new("Solved, lost and gained", Audience::Everywhere)
        .columns(Kind::Word, &["prover", "side"])
        .columns(Kind::Figure, &["pairs"])
        .tally_columns("unsat")
        .tally_columns("sat")
        .tally_columns("total")
        .rows(contests.iter().map(row))
}

/// The four counts of the paper's mock portfolio.
pub fn four_counts(contests: &[&Contest]) -> Block {
    let row = |contest: &&Contest| {
        let Contest { prover, side, pairs } = contest;
        let tally = contest.tally(None);
        let Tally { solved, lost, gained } = tally;
        let with = solved - lost + gained;
        cells![prover, side, pairs.len(), with, solved, gained, lost, tally.p_as_text()]
    };
    Table::new("Mock portfolio", Audience::Everywhere)
        .columns(Kind::Word, &["prover", "side"])
        .columns(Kind::Figure, &["pairs", "solved with", "solved without"])
        .columns(Kind::Figure, &["only with", "only without", "p"])
        .rows(contests.iter().map(row))
}

/// What each side solves, and the time of all its runs.
pub fn times(by_prover: &[Vec<Contest>]) -> Block {
    let mut table = Vec::new();
    for contests in by_prover {
        for (side, rows) in pairs::rows_by_side(contests) {
            let solved = rows.iter().filter(|row| row.verdict().is_some()).count();
            let total = |time: fn(&Row) -> Option<f64>| {
                let times = rows.iter().map(|row| time(row));
                seconds(times.reduce(|sum, time| Some(sum? + time?)).flatten())
            };
            let wall_clock = total(|row| Some(row.seconds));
            table.push(cells![
                contests[0].prover,
                side,
                solved,
                wall_clock,
                total(|row| row.seconds_cpu)
            ]);
        }
    }
    Table::new("Time of all runs", Audience::Everywhere)
        .columns(Kind::Word, &["prover", "side"])
        .columns(Kind::Figure, &["solved", "wall clock, s", "processor, s"])
        .rows(table)
}

pub fn failures(runs: &[Run], group: &Group) -> Block {
    let row = |run: &Run| {
        let Row { prover, side, message, .. } = &run.row;
        let output = run.row.transcript().and_then(|file| run.output(&file));
        cells![run.problem_cell(), prover, side, Cell::linked(without_folders(message), output)]
    };
    Table::of_failures("Failures, counted as unsolved", &group.anchor)
        .columns(Kind::Word, &["problem"])
        .columns(Kind::Choice, &["prover", "side"])
        .columns(Kind::Prose, &["message"])
        .rows(runs.iter().filter(|run| run.row.status == Outcome::Failed).map(row))
}

pub fn differences(contests: &[&Contest]) -> Block {
    let ours = contests.iter().filter(|contest| contest.side.is_ours());
    let pairs = || ours.clone().flat_map(|contest| &contest.pairs);
    let lost = pairs().map(|pair| ("lost", pair, pair.baseline, pair.other));
    let gained = pairs().map(|pair| ("gained", pair, pair.other, pair.baseline));

    let rows = lost.chain(gained).filter_map(|(change, pair, solver, other)| {
        let Row { prover, problem, szs, seconds, .. } = solver;
        let row = || cells![change, prover, problem, szs, format!("{seconds:.3}"), pair.other.side];
        (solver.verdict().is_some() && other.verdict().is_none()).then(row)
    });
    Table::new("Lost and gained", Audience::Excerpt)
        .columns(Kind::Word, &["change", "prover", "problem", "verdict"])
        .columns(Kind::Figure, &["seconds"])
        .columns(Kind::Word, &["side"])
        .rows(rows)
}
