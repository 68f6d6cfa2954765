//! The part of a report that is about comparisons: the answers, and what bears them out.

use std::collections::{BTreeSet, HashSet};

use anyhow::Result;

use super::document::{Audience, Block, Headline, Kind, Table, Tone, cells};
use super::groups::Group;
use super::pairs::{self, Contest, Contradictions, Run, Tally};
use super::tables::{LEGEND, differences, failures, four_counts, gains, times};
use super::{Report, charts, problems};
use crate::experiment::compare::row::Row;
use crate::experiment::manifest::{Baseline, Comparison};
use crate::experiment::outcome::Outcome;
use crate::experiment::side::Side;

/// A difference is beyond chance if luck alone would give it less often than this.
const SIGNIFICANCE: f64 = 0.05;

pub fn add(report: &mut Report, groups: &[(&Group, &Comparison)]) -> Result<()> {
    let tables = groups.iter().map(|(group, _)| report.rows_of::<Row>(group));
    let tables = tables.collect::<Result<Vec<_>>>()?;
    let disputed = pairs::contradictions(tables.iter().flatten());
    if !disputed.is_empty() {
        report.has_failures = true;
        report.alarms.extend(alarm(&disputed));
    }

    for (&(group, comparison), runs) in groups.iter().zip(&tables) {
        let provers = comparison.prover_names();
        let by_prover = Vec::from_iter(provers.map(|it| contests(it, runs, comparison, &disputed)));
        let contests = Vec::from_iter(by_prover.iter().flatten());

        let is_alone = groups.len() == 1;
        let ours = contests.iter().filter(|contest| contest.side.is_ours());
        let answers = ours.map(|contest| answer(contest, &contests, runs, group, is_alone));
        report.answers.push(Block::Answers(answers.collect()));
        report.has_failures |= runs.iter().any(|run| run.row.status == Outcome::Failed);

        let details = &mut report.details;
        details.push(Block::Heading(group.label()));
        details.push(Block::Text(scope(runs, comparison.baseline)));
        details.extend(comparison.portfolio.as_ref().map(|_| four_counts(&contests)));
        details.extend([gains(&contests), Block::Text(LEGEND.to_owned()), times(&by_prover)]);
        details.extend([differences(&contests), failures(runs, group)]);
        details.push(problems::list(runs, comparison, group, &disputed));
        for contests in &by_prover {
            details.extend(plots(contests, group.settings.limits.seconds)?);
        }
        details.extend(group.circumstances());
    }
    Ok(())
}

/// One for each side that `prover` was run on, and at least one.
fn contests<'runs>(
    prover: &'runs str,
    runs: &'runs [Run],
    comparison: &Comparison,
    disputed: &Contradictions,
) -> Vec<Contest<'runs>> {
    let all = comparison.sides().split_off(1);
    let was_run =
        |side: &Side| runs.iter().any(|it| it.row.side == *side && it.row.prover == prover);
    let mut sides = Vec::from_iter(all.iter().copied().filter(was_run));
    if sides.is_empty() {
        sides = all;
    }
    sides.into_iter().map(|side| Contest::new(runs, prover, side, disputed)).collect()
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

/// Whether a prover gains by our side of `contest`, which is one of `all` in `group`.
fn answer(
    contest: &Contest,
    all: &[&Contest],
    runs: &[Run],
    group: &Group,
    is_alone: bool,
) -> Headline {
    let &Contest { prover, side, ref pairs } = contest;
    let tally = contest.tally(None);
    let Tally { solved, lost, gained } = tally;

    let mut subject = prover.to_owned();
    let mut figures =
        format!("{solved} of {} solved before, {lost} lost, {gained} gained", pairs.len());
    if side == Side::Prove {
        subject = format!("prove against {prover}");
        figures += &format!(", so {}", solved - lost + gained);
        if solved > 0 && lost != gained {
            let change = 100.0 * (gained as f64 - lost as f64) / solved as f64;
            figures += &format!(" ({change:+.1}%)");
        }
    }
    let control = all.iter().find(|it| it.prover == prover && it.side == Side::Shuffled);
    if let Some(Tally { lost, gained, .. }) = control.map(|control| control.tally(None)) {
        figures += &format!("; by shuffling, {lost} lost, {gained} gained");
    }

    let has_failed = |run: &&Run| run.row.prover == prover && run.row.status == Outcome::Failed;
    let failures = match runs.iter().filter(has_failed).count() {
        0 => None,
        1 => Some(group.link_to_failures("1 run failed.")),
        failed => Some(group.link_to_failures(format!("{failed} runs failed."))),
    };

    let (finding, tone) = match tally.p() < SIGNIFICANCE {
        true if gained > lost => ("A gain beyond chance", Tone::Good),
        true => ("A loss beyond chance", Tone::Bad),
        false => ("Not beyond chance", Tone::Neutral),
    };
    let p = tally.p_as_text();
    let p = p.strip_prefix('<').map_or(format!("= {p}"), |bound| format!("< {bound}"));
    Headline {
        subject: if is_alone { subject } else { format!("{subject} in {}", group.label()) },
        figures: figures + ".",
        finding: format!("{finding} (p {p})."),
        failures,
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
    if !known.is_empty() && !after.is_empty() {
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

/// The plots of one prover's `contests`.
fn plots(contests: &[Contest], limit: f64) -> Result<Vec<Block>> {
    let time = |row: &Row| row.verdict().map(|_| row.seconds);
    let Some(Contest { prover, .. }) = contests.first() else { return Ok(Vec::new()) };

    let line =
        |(side, rows): (Side, Vec<&Row>)| (side, rows.into_iter().filter_map(time).collect());
    let lines = Vec::from_iter(pairs::rows_by_side(contests).map(line));
    let mut plots = vec![charts::cactus(prover, &lines, limit)?];

    for contest in contests.iter().filter(|contest| contest.side.is_ours()) {
        let points = contest.pairs.iter().map(|pair| (time(pair.baseline), time(pair.other)));
        let points = Vec::from_iter(points.filter(|&point| point != (None, None)));
        plots.push(charts::scatter(prover, contest.side, &points, limit)?);
    }
    Ok(plots)
}
