//! The part of a report that is about comparisons: the answer, the paper's tables, and the plots.

use std::collections::{BTreeSet, HashSet};

use anyhow::Result;

use tptp_bce::provers::Verdict;

use super::document::{Answer, Audience, Block, Kind, Table, Tone, cells, without_folders};
use super::groups::Group;
use super::pairs::{self, Contest, Contradictions, Run, Tally};
use super::{Report, charts, problems};
use crate::experiment::compare::row::{Outcome, Row, Side};
use crate::experiment::manifest::{Baseline, Comparison};

/// A difference is beyond chance if luck alone would give it less often than this.
const SIGNIFICANCE: f64 = 0.05;

const LEGEND: &str = "unsat, sat and total: solved on the baseline. lost and gained: against that.\n\
                      p: the chance of so uneven a split by luck alone (two-sided sign test).";

pub fn add(report: &mut Report, groups: &[(&Group, &Comparison)]) -> Result<()> {
    let tables = groups.iter().map(|(group, _)| report.rows_of::<Row>(group));
    let tables = tables.collect::<Result<Vec<_>>>()?;
    let disputed = pairs::contradictions(tables.iter().flatten());
    if !disputed.is_empty() {
        report.has_failures = true;
        report.alarms.extend(alarm(&disputed));
    }

    for (&(group, comparison), runs) in groups.iter().zip(&tables) {
        let sides = &comparison.sides()[1..];
        let mut contests = Vec::new();
        for prover in comparison.prover_names() {
            contests.extend(sides.iter().map(|&side| Contest::new(runs, prover, side, &disputed)));
        }
        let by_prover = || contests.chunks(sides.len());

        let folder = (groups.len() > 1).then(|| group.label());
        let answers = by_prover().map(|contests| answer(contests, runs, folder.as_deref()));
        report.answers.push(Block::Answers(answers.collect()));
        report.has_failures |= runs.iter().any(|run| run.row.status == Outcome::Failed);

        let details = &mut report.details;
        details.push(Block::Heading(group.label()));
        details.push(Block::Text(scope(runs, comparison.baseline)));
        details.extend(comparison.portfolio.as_ref().map(|_| four_counts(&contests)));
        details.extend([gains(&contests), Block::Text(LEGEND.to_owned())]);
        details.extend([differences(&contests), failures(runs)]);
        details.push(problems::list(runs, comparison, &disputed));
        for contests in by_prover() {
            details.extend(plots(contests, group.settings.limits.seconds)?);
        }
        details.push(Block::Command(group.settings.command()));
    }
    Ok(())
}

fn alarm(disputed: &Contradictions) -> [Block; 2] {
    let row = |runs: &Vec<&Run>| {
        let said = |Run { row, .. }: &&Run| format!("{} {}: {}", row.prover, row.side, row.szs);
        let answers = Vec::from_iter(BTreeSet::from_iter(runs.iter().map(said)));
        cells![runs[0].problem_cell(), &runs[0].row.expected, answers.join("; ")]
    };
    let title = "A prover, a header or the reduction is wrong. No figure below counts these.";
    let table = Table::new(title, Audience::Everywhere)
        .columns(Kind::Word, &["problem", "header", "verdicts"])
        .rows(disputed.values().map(row));
    [Block::Alarm("Contradictions".to_owned()), table]
}

/// Whether one prover gains. Its contest with the reduced side comes first, then the control.
fn answer(contests: &[Contest], runs: &[Run], folder: Option<&str>) -> Answer {
    let Contest { prover, pairs, .. } = &contests[0];
    let tally = contests[0].tally(None);
    let Tally { solved, lost, gained } = tally;

    let mut figures =
        format!("{solved} of {} solved before, {lost} lost, {gained} gained", pairs.len());
    if let Some(Tally { lost, gained, .. }) = contests.get(1).map(|control| control.tally(None)) {
        figures += &format!(" (shuffling: -{lost} +{gained})");
    }
    let has_failed = |run: &&Run| run.row.prover == *prover && run.row.status == Outcome::Failed;
    match runs.iter().filter(has_failed).count() {
        0 => {}
        1 => figures += ", 1 run failed",
        failed => figures += &format!(", {failed} runs failed"),
    }

    let (finding, tone) = match tally.p() < SIGNIFICANCE {
        true if gained > lost => ("A gain beyond chance", Tone::Good),
        true => ("A loss beyond chance", Tone::Bad),
        false => ("Not beyond chance", Tone::Neutral),
    };
    let p = p_value(&tally);
    let p = p.strip_prefix('<').map_or(format!("= {p}"), |bound| format!("< {bound}"));
    Answer {
        subject: folder.map_or(prover.to_string(), |folder| format!("{prover} in {folder}")),
        figures: figures + ".",
        finding: format!("{finding} (p {p})."),
        tone,
    }
}

fn scope(runs: &[Run], baseline: Baseline) -> String {
    let problems: HashSet<_> = runs.iter().map(|run| &run.path).collect();
    let mut text = format!("Problems: {}.", problems.len());

    let skipped = runs.iter().filter(|run| run.row.status == Outcome::Skipped);
    let skipped: HashSet<_> = skipped.map(|run| &run.path).collect();
    if !skipped.is_empty() {
        text += &format!(" Skipped as unsupported: {}.", skipped.len());
    }

    let sizes = |side: Side| -> HashSet<_> {
        let runs = runs.iter().filter(|run| run.row.side == side);
        runs.filter_map(|run| Some((&run.path, run.row.clauses?))).collect()
    };
    let before = sizes(Side::Baseline);
    let known: HashSet<_> = before.iter().map(|&(path, _)| path).collect();
    let after = sizes(Side::Reduced);
    let changed = after.difference(&before).map(|&(path, _)| path);
    let changed: HashSet<_> = changed.filter(|path| known.contains(path)).collect();
    if !known.is_empty() {
        text += &format!(" The passes change the number of clauses in {}.", changed.len());
    }

    text + match baseline {
        Baseline::Clauses => "\nThe baseline is the clause form, with no pass.",
        Baseline::Original if known.is_empty() => "\nThe baseline is the original file.",
        Baseline::Original => {
            "\nThe baseline is the original file, or for a solver of SMT-LIB its clause form."
        }
    }
}

fn p_value(tally: &Tally) -> String {
    match tally.p() {
        p if p < 0.001 => "<0.001".to_owned(),
        p => format!("{p:.3}"),
    }
}

/// The paper's table.
fn gains(contests: &[Contest]) -> Block {
    let row = |contest: &Contest| {
        let mut row = cells![contest.prover, contest.side, contest.pairs.len()];
        for verdict in [Some(Verdict::Unsatisfiable), Some(Verdict::Satisfiable), None] {
            let tally = contest.tally(verdict);
            let Tally { solved, lost, gained } = tally;
            row.extend(cells![solved, format!("-{lost}"), format!("+{gained}"), p_value(&tally)]);
        }
        row
    };
    Table::new("Solved, lost and gained", Audience::Everywhere)
        .columns(Kind::Word, &["prover", "side"])
        .columns(Kind::Figure, &["pairs"])
        .columns(Kind::Figure, &["unsat", "lost", "gained", "p"])
        .columns(Kind::Figure, &["sat", "lost", "gained", "p"])
        .columns(Kind::Figure, &["total", "lost", "gained", "p"])
        .rows(contests.iter().map(row))
}

/// The four counts of the paper's mock portfolio.
fn four_counts(contests: &[Contest]) -> Block {
    let row = |contest: &Contest| {
        let Contest { prover, side, pairs } = contest;
        let tally = contest.tally(None);
        let Tally { solved, lost, gained } = tally;
        let with = solved - lost + gained;
        cells![prover, side, pairs.len(), with, solved, gained, lost, p_value(&tally)]
    };
    Table::new("Mock portfolio", Audience::Everywhere)
        .columns(Kind::Word, &["prover", "side"])
        .columns(Kind::Figure, &["pairs", "solved with", "solved without"])
        .columns(Kind::Figure, &["only with", "only without", "p"])
        .rows(contests.iter().map(row))
}

fn failures(runs: &[Run]) -> Block {
    let failed = runs.iter().map(|run| &run.row).filter(|row| row.status == Outcome::Failed);
    Table::new("Failures, counted as unsolved", Audience::Excerpt)
        .columns(Kind::Word, &["problem", "prover", "side"])
        .columns(Kind::Prose, &["message"])
        .rows(
            failed.map(|row| {
                cells![&row.problem, &row.prover, row.side, without_folders(&row.message)]
            }),
        )
}

fn differences(contests: &[Contest]) -> Block {
    let reduced = contests.iter().filter(|contest| contest.side == Side::Reduced);
    let pairs = || reduced.clone().flat_map(|contest| &contest.pairs);
    let lost = pairs().map(|pair| ("lost", pair.baseline, pair.other));
    let gained = pairs().map(|pair| ("gained", pair.other, pair.baseline));
    let changes = lost
        .chain(gained)
        .filter(|(_, solver, other)| solver.verdict().is_some() && other.verdict().is_none());
    let row = |(change, solver, _): (&str, &Row, _)| {
        let seconds = format!("{:.3}", solver.seconds);
        cells![change, &solver.prover, &solver.problem, &solver.szs, seconds]
    };
    Table::new("Lost and gained by the passes", Audience::Excerpt)
        .columns(Kind::Word, &["change", "prover", "problem", "verdict"])
        .columns(Kind::Figure, &["seconds"])
        .rows(changes.map(row))
}

/// The plots of one prover, whose contest with the reduced side comes first.
fn plots(contests: &[Contest], limit: f64) -> Result<[Block; 2]> {
    let time = |row: &Row| row.verdict().map(|_| row.seconds);
    let Contest { prover, pairs, .. } = &contests[0];

    let baseline = pairs.iter().filter_map(|pair| time(pair.baseline));
    let mut lines = vec![(Side::Baseline, baseline.collect())];
    for contest in contests {
        let times = contest.pairs.iter().filter_map(|pair| time(pair.other));
        lines.push((contest.side, times.collect()));
    }
    let points = pairs.iter().map(|pair| (time(pair.baseline), time(pair.other)));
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
