//! The arithmetic of a comparison: contradictions, pairs, and what was solved, lost and gained.

use std::collections::BTreeMap;
use std::path::Path;

use super::groups::{Located, Pooled};
use crate::experiment::compare::row::{Row, Side};
use crate::experiment::compare::szs::Verdict;

impl Pooled for Row {
    type Run = (String, Option<u32>, Side);

    fn problem(&self) -> &str {
        &self.problem
    }

    fn run(&self) -> Self::Run {
        (self.prover.clone(), self.pair, self.side)
    }
}

/// The runs with a verdict, for each problem on which two of them, or one and the header, disagree.
pub type Contradictions<'rows> = BTreeMap<&'rows Path, Vec<&'rows Row>>;

pub fn contradictions<'rows>(
    rows: impl Iterator<Item = &'rows Located<Row>>,
) -> Contradictions<'rows> {
    let mut decided = Contradictions::new();
    for Located { path, row } in rows.filter(|it| it.row.verdict().is_some()) {
        decided.entry(path).or_default().push(row);
    }
    decided.retain(|_, runs| {
        let claims = runs.iter().flat_map(|it| [it.verdict(), Verdict::of(&it.expected)]);
        claims.flatten().any(|it| Some(it) != runs[0].verdict())
    });
    decided
}

/// A baseline run, and the same prover's run on another side of the same problem.
pub struct Pair<'rows> {
    pub baseline: &'rows Row,
    pub other: &'rows Row,
}

/// The pairs of `prover` that have both their runs. Disputed problems are left out, since a wrong
/// answer is not a gain.
pub fn pairs<'rows>(
    rows: &'rows [Located<Row>],
    prover: &str,
    side: Side,
    disputed: &Contradictions,
) -> Vec<Pair<'rows>> {
    let runs = |side: Side| {
        rows.iter()
            .filter(move |it| it.row.side == side && it.row.prover == prover)
            .filter(|it| !disputed.contains_key(it.path.as_path()))
            .map(|it| ((&it.path, it.row.pair), &it.row))
    };
    let others: BTreeMap<_, _> = runs(side).collect();
    let pair = |(key, baseline)| others.get(&key).map(|other| Pair { baseline, other });
    runs(Side::Baseline).filter_map(pair).collect()
}

#[derive(Default)]
pub struct Tally {
    /// By the baseline, as in the paper's tables.
    pub solved: usize,
    pub lost: usize,
    pub gained: usize,
}

impl Tally {
    /// Counts the runs that end in `verdict`, or in either verdict if that is `None`.
    pub fn of(pairs: &[Pair], verdict: Option<Verdict>) -> Self {
        let counts = |row: &Row| row.verdict().is_some_and(|it| verdict.unwrap_or(it) == it);
        let mut tally = Self::default();
        for pair in pairs {
            let (baseline, other) = (counts(pair.baseline), counts(pair.other));
            tally.solved += usize::from(baseline);
            tally.lost += usize::from(baseline && !other);
            tally.gained += usize::from(other && !baseline);
        }
        tally
    }
}
