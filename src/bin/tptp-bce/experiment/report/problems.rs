//! The list of a comparison's problems: a row for each problem and prover, with all its sides.

use std::collections::BTreeMap;

use super::document::{Audience, Block, Cell, Kind, Table, cells, without_folders};
use super::groups::Group;
use super::pairs::{Contradictions, Run};
use crate::experiment::manifest::Comparison;
use crate::experiment::outcome::Outcome;
use crate::experiment::side::Side;

/// What our side did for a prover on a problem. The list is in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Change {
    Disputed,
    Lost,
    Gained,
    Failed,
    Solved,
    Unsolved,
    Unfinished,
    Skipped,
}

/// The runs of one prover on the sides of one problem. There is at least one.
struct Sides<'runs>(Vec<&'runs Run<'runs>>);

pub fn list(
    runs: &[Run],
    comparison: &Comparison,
    group: &Group,
    disputed: &Contradictions,
) -> Block {
    let mut grouped: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for run in runs {
        grouped.entry((&run.path, &run.row.prover, run.row.pair)).or_default().push(run);
    }
    let mut entries: Vec<_> = grouped.into_values().map(Sides).collect();
    entries.sort_by_cached_key(|sides| sides.change(disputed));

    let mut table = Table::new("Problems", Audience::List)
        .columns(Kind::Word, &["problem"])
        .columns(Kind::Choice, &["prover", "change", "verdict"]);
    for side in comparison.sides() {
        table = table.columns(Kind::Figure, &[&format!("{side}, s")]);
    }
    if !comparison.prove_only {
        table = table.columns(Kind::Figure, &["clauses before", "clauses after"]);
    }
    let rows = entries.iter().map(|sides| sides.row(comparison, group, disputed));
    table.columns(Kind::Prose, &["notes"]).rows(rows)
}

impl Change {
    fn word(self) -> &'static str {
        match self {
            Self::Disputed => "disputed",
            Self::Lost => "lost",
            Self::Gained => "gained",
            Self::Failed => "failed",
            Self::Solved => "both solve",
            Self::Unsolved => "neither solves",
            Self::Unfinished => "unfinished",
            Self::Skipped => "skipped",
        }
    }
}

impl Sides<'_> {
    fn on(&self, side: Side) -> Option<&Run<'_>> {
        self.0.iter().copied().find(|run| run.row.side == side)
    }

    /// By `prove` where that was run, and else by the reduced side.
    fn change(&self, disputed: &Contradictions) -> Change {
        let any_is = |outcome| self.0.iter().any(|run| run.row.status == outcome);
        let solves = |side| self.on(side).map(|run| run.row.verdict().is_some());
        match (solves(Side::Baseline), solves(Side::Prove).or(solves(Side::Reduced))) {
            _ if disputed.contains_key(self.0[0].path.as_path()) => Change::Disputed,
            _ if any_is(Outcome::Skipped) => Change::Skipped,
            (None, _) | (_, None) => Change::Unfinished,
            (Some(true), Some(false)) => Change::Lost,
            (Some(false), Some(true)) => Change::Gained,
            _ if any_is(Outcome::Failed) => Change::Failed,
            (Some(true), Some(true)) => Change::Solved,
            (Some(false), Some(false)) => Change::Unsolved,
        }
    }

    fn row(&self, comparison: &Comparison, group: &Group, disputed: &Contradictions) -> Vec<Cell> {
        let first = self.0[0];
        let solver = self.0.iter().find(|run| run.row.verdict().is_some());
        let verdict = solver.map_or("", |run| &run.row.szs);
        let mut row =
            cells![first.problem_cell(), &first.row.prover, self.change(disputed).word(), verdict];

        let times =
            comparison.sides().into_iter().map(|side| self.on(side).map(|run| time(run, group)));
        row.extend(times.map(Option::unwrap_or_default));
        for side in [Side::Baseline, Side::Reduced].into_iter().filter(|_| !comparison.prove_only) {
            let clauses = self.on(side).and_then(|run| run.row.clauses);
            row.push(clauses.map(Cell::from).unwrap_or_default());
        }

        let mut notes = vec![first.row.strategy.clone()];
        // The failures have a list of their own.
        let others = self.0.iter().filter(|run| run.row.status != Outcome::Failed);
        notes.extend(others.map(|run| without_folders(&run.row.message)));
        notes.retain(|note| !note.is_empty());
        notes.dedup();
        row.push(notes.join("; ").into());
        row
    }
}

/// How long a run took, or why it has no verdict, with a link to the failures or to what the prover
/// printed.
fn time(run: &Run, group: &Group) -> Cell {
    let text = match run.row.status {
        Outcome::Solved => format!("{:.3}", run.row.seconds),
        Outcome::Unknown => "gave up".to_owned(),
        outcome => outcome.to_string(),
    };
    match run.row.status {
        Outcome::Failed => group.link_to_failures(text),
        _ => Cell::linked(text, run.row.transcript().and_then(|file| run.output(&file))),
    }
}
