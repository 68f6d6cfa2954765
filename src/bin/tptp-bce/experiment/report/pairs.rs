//! The arithmetic of a comparison: contradictions, pairs, and what was solved, lost and gained.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Result, ensure};

use tptp_bce::provers::Verdict;

use super::groups::{Located, Pooled};
use super::statistics::sign_test;
use crate::experiment::compare::row::Row;
use crate::experiment::manifest::{Experiment, Settings};
use crate::experiment::outcome::Outcome;
use crate::experiment::side::Side;

/// One run of a prover.
pub type Run<'group> = Located<'group, Row>;

impl Pooled for Row {
    type Key = (String, Option<u32>, Side);

    fn problem(&self) -> &str {
        &self.problem
    }

    fn key(&self) -> Self::Key {
        (self.prover.clone(), self.pair, self.side)
    }

    fn check(&self, settings: &Settings) -> Result<()> {
        let Self { prover, szs, status, .. } = self;
        if let Experiment::Compare(comparison) = &settings.experiment {
            ensure!(
                comparison.prover_names().any(|it| it == prover),
                "no prover was named {prover:?}"
            );
        }
        ensure!(
            *status != Outcome::Solved || self.verdict().is_some(),
            "it is solved, but {szs:?} is no verdict"
        );
        Ok(())
    }
}

/// The runs with a verdict, for each problem on which two of them, or one and the header, disagree.
pub type Contradictions<'runs> = BTreeMap<&'runs Path, Vec<&'runs Run<'runs>>>;

pub fn contradictions<'runs>(
    runs: impl Iterator<Item = &'runs Run<'runs>>,
) -> Contradictions<'runs> {
    let mut decided = Contradictions::new();
    for run in runs.filter(|run| run.row.verdict().is_some()) {
        decided.entry(&run.path).or_default().push(run);
    }
    decided.retain(|_, runs| {
        let claims = runs.iter().flat_map(|it| [it.row.verdict(), Verdict::of(&it.row.expected)]);
        claims.flatten().any(|claim| Some(claim) != runs[0].row.verdict())
    });
    decided
}

/// A baseline run, and the same prover's run on another side of the same problem.
pub struct Pair<'runs> {
    pub baseline: &'runs Row,
    pub other: &'runs Row,
}

/// One prover's pairs of the baseline with one other side.
pub struct Contest<'runs> {
    pub prover: &'runs str,
    pub side: Side,
    pub pairs: Vec<Pair<'runs>>,
}

impl<'runs> Contest<'runs> {
    /// Takes the pairs that have both their runs. Skipped problems are left out, and so are disputed
    /// ones, since a wrong answer is not a gain.
    pub fn new(
        runs: &'runs [Run],
        prover: &'runs str,
        side: Side,
        disputed: &Contradictions,
    ) -> Self {
        let runs_on = |side: Side| {
            runs.iter()
                .filter(move |it| it.row.side == side && it.row.prover == prover)
                .filter(|it| it.row.status != Outcome::Skipped)
                .filter(|it| !disputed.contains_key(it.path.as_path()))
                .map(|it| ((&it.path, it.row.pair), &it.row))
        };
        let others: BTreeMap<_, _> = runs_on(side).collect();
        let pair = |(key, baseline)| others.get(&key).map(|other| Pair { baseline, other });
        Self { prover, side, pairs: runs_on(Side::Baseline).filter_map(pair).collect() }
    }

    /// Counts the runs that end in `verdict`, or in either verdict if that is `None`.
    pub fn tally(&self, verdict: Option<Verdict>) -> Tally {
        let counts = |row: &Row| row.verdict().is_some_and(|it| verdict.unwrap_or(it) == it);
        let mut tally = Tally::default();
        for pair in &self.pairs {
            let before = counts(pair.baseline);
            let after = counts(pair.other);
            tally.solved += usize::from(before);
            tally.lost += usize::from(before && !after);
            tally.gained += usize::from(after && !before);
        }
        tally
    }
}

/// The paired runs on each side of one prover's `contests`, the baseline first.
pub fn rows_by_side<'a>(contests: &'a [Contest]) -> impl Iterator<Item = (Side, Vec<&'a Row>)> {
    let baseline =
        |it: &'a Contest| (Side::Baseline, it.pairs.iter().map(|it| it.baseline).collect());
    let other = |it: &'a Contest| (it.side, it.pairs.iter().map(|it| it.other).collect());
    contests.iter().take(1).map(baseline).chain(contests.iter().map(other))
}

#[derive(Default)]
pub struct Tally {
    /// By the baseline, as in the paper's tables.
    pub solved: usize,
    pub lost: usize,
    pub gained: usize,
}

impl Tally {
    /// The chance of so uneven a split of lost and gained by luck alone.
    pub fn p(&self) -> f64 {
        sign_test(self.lost, self.gained)
    }

    pub fn p_as_text(&self) -> String {
        match self.p() {
            p if p < 0.001 => "<0.001".to_owned(),
            p => format!("{p:.3}"),
        }
    }
}
