//! The part of a report that is about comparisons: the paper's tables, and a prover's plots.

use std::collections::{BTreeSet, HashSet};

use anyhow::Result;

use super::document::{Block, Table};
use super::groups::{Group, Located};
use super::pairs::{self, Contradictions, Pair, Tally};
use super::statistics::sign_test;
use super::{Report, charts};
use crate::experiment::compare::row::{Outcome, Row, Side};
use crate::experiment::compare::szs::Verdict;
use crate::experiment::manifest::Comparison;

const LEGEND: &str = "Solved: without the passes. Lost and gained: against that. p: the chance of \
                      so uneven a split by luck alone (two-sided sign test).";

/// One prover's pairs of the baseline with one other side.
struct Contest<'rows> {
    prover: &'rows str,
    side: Side,
    pairs: Vec<Pair<'rows>>,
}

pub fn add(report: &mut Report, groups: &[(&Group, &Comparison)]) -> Result<()> {
    let tables = groups.iter().map(|(group, _)| report.rows_of::<Row>(group));
    let tables = tables.collect::<Result<Vec<_>>>()?;
    let disputed = pairs::contradictions(tables.iter().flatten());
    if !disputed.is_empty() {
        report.has_failures = true;
        report.alarms.extend(alarm(&disputed));
    }
    for ((group, comparison), rows) in groups.iter().zip(&tables) {
        let provers = comparison.provers.iter();
        let provers: Vec<_> = provers.filter_map(|it| it.split('=').next()).collect();
        let mut sides = vec![Side::Reduced];
        sides.extend(comparison.control.then_some(Side::Shuffled));
        let mut contests = Vec::new();
        for &prover in &provers {
            contests.extend(sides.iter().map(|&side| Contest {
                prover,
                side,
                pairs: pairs::pairs(rows, prover, side, &disputed),
            }));
        }

        report.introduce(group);
        let body = &mut report.body;
        body.push(Block::Text(scope(rows)));
        if comparison.portfolio.is_some() {
            body.push(Block::Table(four_counts(&contests)));
        }
        body.push(Block::Table(gains(&contests)));
        body.push(Block::Text(LEGEND.to_owned()));
        let failures = failures(rows);
        report.has_failures |= !failures.rows.is_empty();
        body.push(Block::Table(failures.brief(10)));
        for of_one_prover in contests.chunks(sides.len()) {
            body.extend(plots(of_one_prover, group.settings.limits.seconds)?);
        }
        body.push(Block::Table(differences(&contests).brief(0)));
    }
    Ok(())
}

fn alarm(disputed: &Contradictions) -> [Block; 2] {
    let cells = |runs: &Vec<&Row>| {
        let said = |run: &&Row| format!("{} {}: {}", run.prover, run.side, run.szs);
        let answers: Vec<_> = BTreeSet::from_iter(runs.iter().map(said)).into_iter().collect();
        let Row { problem, expected, .. } = runs[0];
        vec![problem.clone(), expected.clone(), answers.join("; ")]
    };
    let title = "A prover, a header or the reduction is wrong. No table below counts these.";
    let rows = disputed.values().map(cells).collect();
    let table = Table::new(title, &["problem", "header", "verdicts"], &[], rows);
    [Block::Alarm("Contradictions".to_owned()), Block::Table(table)]
}

fn scope(rows: &[Located<Row>]) -> String {
    let sizes = |side: Side| -> HashSet<_> {
        let runs = rows.iter().filter(|it| it.row.side == side);
        runs.filter_map(|it| Some((&it.path, it.row.clauses?))).collect()
    };
    let (before, after) = (sizes(Side::Baseline), sizes(Side::Reduced));
    let known: HashSet<_> = before.iter().map(|&(path, _)| path).collect();
    let changed = after.difference(&before).map(|&(path, _)| path);
    let changed: HashSet<_> = changed.filter(|path| known.contains(path)).collect();
    let problems: HashSet<_> = rows.iter().map(|it| &it.path).collect();
    format!(
        "Problems: {}. The passes change the number of clauses in {}.",
        problems.len(),
        changed.len()
    )
}

fn p_value(tally: &Tally) -> String {
    match sign_test(tally.lost, tally.gained) {
        p if p < 0.001 => "<0.001".to_owned(),
        p => format!("{p:.3}"),
    }
}

/// The paper's table.
fn gains(contests: &[Contest]) -> Table {
    let cells = |contest: &Contest| {
        let mut cells = contest.names();
        cells.push(contest.pairs.len().to_string());
        for verdict in [Some(Verdict::Unsatisfiable), Some(Verdict::Satisfiable), None] {
            let tally = Tally::of(&contest.pairs, verdict);
            cells.push(tally.solved.to_string());
            cells.push(format!("-{}", tally.lost));
            cells.push(format!("+{}", tally.gained));
            cells.push(p_value(&tally));
        }
        cells
    };
    let mut figures = vec!["pairs"];
    for kind in ["unsat", "sat", "total"] {
        figures.extend([kind, "lost", "gained", "p"]);
    }
    let rows = contests.iter().map(cells).collect();
    Table::new("Solved, lost and gained", &["prover", "side"], &figures, rows)
}

/// The four counts of the paper's mock portfolio.
fn four_counts(contests: &[Contest]) -> Table {
    let cells = |contest: &Contest| {
        let tally = Tally::of(&contest.pairs, None);
        let with = tally.solved - tally.lost + tally.gained;
        let counts = [contest.pairs.len(), with, tally.solved, tally.gained, tally.lost];
        let mut cells = contest.names();
        cells.extend(counts.map(|count| count.to_string()));
        cells.push(p_value(&tally));
        cells
    };
    let figures = ["pairs", "solved with", "solved without", "only with", "only without", "p"];
    let rows = contests.iter().map(cells).collect();
    Table::new("Mock portfolio", &["prover", "side"], &figures, rows)
}

fn failures(rows: &[Located<Row>]) -> Table {
    let failed = rows.iter().filter(|it| it.row.status == Outcome::Failed);
    let cells = |Located { row, .. }: &Located<Row>| {
        let side = row.side.to_string();
        vec![row.problem.clone(), row.prover.clone(), side, row.message.clone()]
    };
    let words = ["problem", "prover", "side", "message"];
    let title = "Failures, counted as unsolved";
    Table::new(title, &words, &[], failed.map(cells).collect())
}

fn differences(contests: &[Contest]) -> Table {
    let mut rows = Vec::new();
    for contest in contests.iter().filter(|it| it.side == Side::Reduced) {
        for Pair { baseline, other } in &contest.pairs {
            let (change, solver) = match (baseline.verdict(), other.verdict()) {
                (Some(_), None) => ("lost", baseline),
                (None, Some(_)) => ("gained", other),
                _ => continue,
            };
            let prover = match solver.pair {
                Some(_) => &solver.strategy,
                None => &solver.prover,
            };
            let seconds = format!("{:.3}", solver.seconds);
            let cells: [&str; 5] = [prover, &solver.problem, change, &solver.szs, &seconds];
            rows.push(cells.map(str::to_owned).to_vec());
        }
    }
    let words = ["prover", "problem", "change", "verdict"];
    Table::new("Lost and gained by the passes", &words, &["seconds"], rows)
}

/// The plots of one prover, whose contest with the reduced side comes first.
fn plots(contests: &[Contest], limit: f64) -> Result<[Block; 2]> {
    let time = |row: &Row| row.verdict().map(|_| row.seconds);
    let Contest { prover, pairs, .. } = &contests[0];
    let baseline = pairs.iter().filter_map(|it| time(it.baseline));
    let mut lines = vec![(Side::Baseline, baseline.collect())];
    for contest in contests {
        let times = contest.pairs.iter().filter_map(|it| time(it.other));
        lines.push((contest.side, times.collect()));
    }
    let points = pairs.iter().map(|it| (time(it.baseline), time(it.other)));
    let points: Vec<_> = points.filter(|&point| point != (None, None)).collect();
    Ok([
        Block::Chart {
            svg: charts::cactus(&lines, limit)?,
            caption: format!("{prover}: cactus plot. Further right is better."),
        },
        Block::Chart {
            svg: charts::scatter(&points, limit)?,
            caption: format!(
                "{prover}: scatter plot. Below the diagonal, the reduced side is faster. Past the \
                 limit, orange points are lost (top) or gained (right)."
            ),
        },
    ])
}

impl Contest<'_> {
    fn names(&self) -> Vec<String> {
        vec![self.prover.to_owned(), self.side.to_string()]
    }
}
