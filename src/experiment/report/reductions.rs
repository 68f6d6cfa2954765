//! The part of a report that is about batches: what was removed, and at what cost.

use std::collections::{BTreeMap, HashSet};

use anyhow::Result;
use serde::Deserialize;

use super::document::{Block, Table};
use super::groups::{Group, Located, Pooled};
use super::statistics::{mean, median, percent, seconds};
use super::{Report, charts};
use crate::experiment::reducer::Status;

/// The columns that a report reads. Those of `--stats` are empty for a problem that failed.
/// `deserialize_with` keeps a column that is missing from passing for an empty one.
#[derive(Deserialize)]
struct Row {
    problem: String,
    status: Status,
    message: String,
    seconds: f64,
    form: String,
    #[serde(deserialize_with = "Option::deserialize")]
    clauses_in: Option<u64>,
    #[serde(deserialize_with = "Option::deserialize")]
    clauses_out: Option<u64>,
    complete: Option<bool>,
    strengthened: Option<u64>,
    predicates_eliminated: Option<u64>,
    ppe_predicates: Option<u64>,
    ude_removed: Option<u64>,
    ude_weakened: Option<u64>,
    formulas_removed: Option<u64>,
    #[serde(deserialize_with = "Option::deserialize")]
    seconds_eliminate: Option<f64>,
}

impl Pooled for Row {
    type Run = ();

    fn problem(&self) -> &str {
        &self.problem
    }

    fn run(&self) {}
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

    fn percent_removed(&self) -> Option<f64> {
        let (before, after) = (self.clauses_in? as f64, self.clauses_out? as f64);
        (after < before).then(|| 100.0 * (before - after) / before)
    }

    /// The three letters that start a TPTP name, or else the problem's first folder.
    fn domain(&self) -> &str {
        let path = self.problem.trim_start_matches("./");
        let file = path.rsplit('/').next().unwrap_or(path);
        match file.as_bytes() {
            [b'A'..=b'Z', b'A'..=b'Z', b'A'..=b'Z', b'0'..=b'9', ..] => &file[..3],
            _ => path.split_once('/').map_or("other", |(folder, _)| folder),
        }
    }
}

/// Sums over problems that were reduced.
#[derive(Default)]
struct Totals {
    problems: usize,
    touched: usize,
    emptied: usize,
    cut_short: usize,
    // Exact up to 2^53, and a damaged count cannot overflow them.
    clauses_in: f64,
    clauses_out: f64,
    eliminating: Vec<f64>,
}

impl Totals {
    fn add(&mut self, row: &Row) {
        self.problems += 1;
        self.touched += usize::from(row.is_touched());
        self.emptied += usize::from(row.is_touched() && row.clauses_out == Some(0));
        self.cut_short += usize::from(row.complete == Some(false));
        self.clauses_in += row.clauses_in.unwrap_or(0) as f64;
        self.clauses_out += row.clauses_out.unwrap_or(0) as f64;
        self.eliminating.extend(row.seconds_eliminate);
    }

    fn removed_from(&self, clauses: f64) -> String {
        percent(clauses - self.clauses_out, clauses)
    }
}

struct Batch {
    label: String,
    reduced: Vec<Located<Row>>,
    failed: Vec<Located<Row>>,
    totals: Totals,
}

pub fn add(report: &mut Report, groups: &[&Group]) -> Result<()> {
    let mut batches = Vec::new();
    for group in groups {
        let rows = report.rows_of::<Row>(group)?.into_iter();
        let (reduced, failed): (Vec<_>, Vec<_>) = rows.partition(|it| it.row.status == Status::Ok);
        let mut totals = Totals::default();
        reduced.iter().for_each(|it| totals.add(&it.row));
        report.has_failures |= !failed.is_empty();
        batches.push(Batch { label: group.label(), reduced, failed, totals });
    }
    if batches.len() > 1 {
        report.body.push(Block::Heading("Side by side".to_owned()));
        report.body.push(Block::Table(overview(&batches)));
    }
    for (batch, group) in batches.iter().zip(groups) {
        report.introduce(group);
        if batches.len() == 1 {
            report.body.push(Block::Table(overview(&batches)));
        }
        report.body.extend(batch.details()?);
    }
    Ok(())
}

/// One column a batch.
fn overview(batches: &[Batch]) -> Table {
    let line = |name: &str, figure: &dyn Fn(&Batch, &Totals) -> String| {
        let figures = batches.iter().map(|batch| figure(batch, &batch.totals));
        [name.to_owned()].into_iter().chain(figures).collect()
    };
    let mut rows = vec![
        line("problems reduced", &|_, t| t.problems.to_string()),
        line("problems failed", &|b, _| b.failed.len().to_string()),
        line("cut short by a limit", &|_, t| t.cut_short.to_string()),
        line("clauses in", &|_, t| t.clauses_in.to_string()),
        line("clauses out", &|_, t| t.clauses_out.to_string()),
        line("share removed", &|_, t| t.removed_from(t.clauses_in)),
        line("problems touched", &|_, t| t.touched.to_string()),
        line("share touched", &|_, t| percent(t.touched as f64, t.problems as f64)),
        line("solved outright", &|_, t| t.emptied.to_string()),
        line("elimination, mean s", &|_, t| seconds(mean(&t.eliminating))),
        line("elimination, median s", &|_, t| seconds(median(&t.eliminating))),
        line("elimination, total s", &|_, t| {
            seconds(mean(&t.eliminating).map(|_| t.eliminating.iter().sum()))
        }),
        line("whole runs, total s", &|b, _| {
            let all = b.reduced.iter().chain(&b.failed);
            seconds(all.map(|it| it.row.seconds).reduce(|a, b| a + b))
        }),
    ];
    let first = &batches[0];
    let same_problems = batches.iter().all(|it| it.paths() == first.paths());
    // Passes on formulas lower `clauses_in` itself, so their effect shows only against another run.
    let clauses = first.totals.clauses_in;
    if same_problems && batches.iter().any(|it| it.totals.clauses_in != clauses) {
        let name = "share removed of the first's clauses in";
        rows.push(line(name, &|_, t| t.removed_from(clauses)));
    }
    let title = match same_problems {
        true => "Totals",
        false => "Totals, over different sets of problems",
    };
    let labels: Vec<_> = batches.iter().map(|it| it.label.as_str()).collect();
    Table::new(title, &[""], &labels, rows)
}

impl Batch {
    fn paths(&self) -> HashSet<&std::path::Path> {
        self.reduced.iter().map(|it| it.path.as_path()).collect()
    }

    fn rows(&self) -> impl Iterator<Item = &Row> {
        self.reduced.iter().map(|it| &it.row)
    }

    fn details(&self) -> Result<[Block; 5]> {
        let percentages: Vec<_> = self.rows().filter_map(Row::percent_removed).collect();
        let histogram = Block::Chart {
            svg: charts::histogram(&percentages)?,
            caption: format!(
                "Problems by the share of their clauses removed. Not drawn: {} with no fewer \
                 clauses than before.",
                self.reduced.len() - percentages.len()
            ),
        };
        Ok([
            histogram,
            Block::Table(self.totals_by("form", |row| &row.form)),
            Block::Table(self.failures().brief(10)),
            Block::Table(self.slowest().brief(0)),
            Block::Table(self.totals_by("domain", Row::domain).brief(0)),
        ])
    }

    fn totals_by(&self, name: &str, key: fn(&Row) -> &str) -> Table {
        let mut parts: BTreeMap<&str, Totals> = BTreeMap::new();
        for row in self.rows() {
            parts.entry(key(row)).or_default().add(row);
        }
        let row = |(key, totals): (&str, Totals)| {
            vec![
                key.to_owned(),
                totals.problems.to_string(),
                totals.clauses_in.to_string(),
                totals.clauses_out.to_string(),
                totals.removed_from(totals.clauses_in),
                totals.touched.to_string(),
                totals.emptied.to_string(),
                seconds(mean(&totals.eliminating)),
            ]
        };
        let figures = [
            "problems",
            "clauses in",
            "clauses out",
            "removed",
            "touched",
            "solved",
            "elimination, mean s",
        ];
        let rows = parts.into_iter().map(row).collect();
        Table::new(&format!("By {name}"), &[name], &figures, rows)
    }

    fn slowest(&self) -> Table {
        let mut rows: Vec<_> = self.rows().collect();
        rows.sort_by(|a, b| b.seconds.total_cmp(&a.seconds));
        let cells = |row: &Row| {
            vec![
                row.problem.clone(),
                seconds(Some(row.seconds)),
                seconds(row.seconds_eliminate),
                row.clauses_in.unwrap_or(0).to_string(),
                row.clauses_out.unwrap_or(0).to_string(),
            ]
        };
        let figures = ["whole run, s", "elimination, s", "clauses in", "clauses out"];
        let rows = rows.into_iter().take(20).map(cells).collect();
        Table::new("Slowest problems", &["problem"], &figures, rows)
    }

    fn failures(&self) -> Table {
        let cells = |Located { row, .. }: &Located<Row>| {
            let status = format!("{:?}", row.status).to_lowercase();
            vec![row.problem.clone(), status, row.message.clone()]
        };
        let rows = self.failed.iter().map(cells).collect();
        Table::new("Failures", &["problem", "status", "message"], &[], rows)
    }
}
