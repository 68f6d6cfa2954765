//! The rows of a batch, and their sums.

use std::path::Path;

use anyhow::{Result, ensure};
use serde::Deserialize;

use super::groups::Pooled;
use super::statistics::percent;
use crate::experiment::manifest::Settings;
use crate::experiment::reducer::Status;
use crate::problem_names;

/// The columns that a report reads. Those of `--stats` are empty for a problem that failed.
/// `deserialize_with` keeps a column that is missing from passing for an empty one.
#[derive(Deserialize)]
pub struct Row {
    pub problem: String,
    pub status: Status,
    pub message: String,
    pub seconds: f64,
    pub form: String,
    #[serde(deserialize_with = "Option::deserialize")]
    pub clauses_in: Option<u64>,
    #[serde(deserialize_with = "Option::deserialize")]
    pub clauses_out: Option<u64>,
    complete: Option<bool>,
    strengthened: Option<u64>,
    predicates_eliminated: Option<u64>,
    ppe_predicates: Option<u64>,
    ude_removed: Option<u64>,
    ude_weakened: Option<u64>,
    formulas_removed: Option<u64>,
    #[serde(deserialize_with = "Option::deserialize")]
    pub seconds_eliminate: Option<f64>,
}

impl Pooled for Row {
    type Key = ();

    fn problem(&self) -> &str {
        &self.problem
    }

    fn key(&self) {}

    fn check(&self, _: &Settings) -> Result<()> {
        ensure!(
            self.status != Status::Ok || self.clauses_in.and(self.clauses_out).is_some(),
            "its status is ok, but it has no count of clauses"
        );
        Ok(())
    }
}

impl Row {
    /// Passes before clausification do not show in the clause counts, nor does a shortened clause.
    fn is_touched(&self) -> bool {
        let changes = [
            self.strengthened,
            self.predicates_eliminated,
            self.ppe_predicates,
            self.ude_removed,
            self.ude_weakened,
            self.formulas_removed,
        ];
        self.clauses_in != self.clauses_out || changes.iter().any(|&count| count > Some(0))
    }

    pub fn percent_removed(&self) -> Option<f64> {
        let (before, after) = (self.clauses_in? as f64, self.clauses_out? as f64);
        (after < before).then(|| 100.0 * (before - after) / before)
    }

    /// The three letters that start a TPTP name, or else the problem's first folder.
    pub fn domain(&self) -> &str {
        let path = self.problem.trim_start_matches("./");
        let folder = || path.split_once('/').map_or("other", |(folder, _)| folder);
        problem_names::domain(Path::new(path)).unwrap_or_else(folder)
    }
}

/// Sums over problems that were reduced.
#[derive(Default)]
pub struct Totals {
    pub problems: usize,
    pub touched: usize,
    pub emptied: usize,
    pub cut_short: usize,
    // Exact up to 2^53, and a damaged count cannot overflow them.
    pub clauses_in: f64,
    pub clauses_out: f64,
    pub eliminating: Vec<f64>,
}

impl Totals {
    pub fn of<'a>(rows: impl IntoIterator<Item = &'a Row>) -> Self {
        let mut totals = Self::default();
        rows.into_iter().for_each(|row| totals.add(row));
        totals
    }

    fn add(&mut self, row: &Row) {
        self.problems += 1;
        self.touched += usize::from(row.is_touched());
        self.emptied += usize::from(row.is_touched() && row.clauses_out == Some(0));
        self.cut_short += usize::from(row.complete == Some(false));
        self.clauses_in += row.clauses_in.unwrap_or(0) as f64;
        self.clauses_out += row.clauses_out.unwrap_or(0) as f64;
        self.eliminating.extend(row.seconds_eliminate);
    }

    pub fn removed_from(&self, clauses: f64) -> String {
        percent(clauses - self.clauses_out, clauses)
    }
}
