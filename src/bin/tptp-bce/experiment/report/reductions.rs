//! The part of a report that is about batches: what was removed, and at what cost.

use std::collections::{BTreeMap, HashSet};
use std::path::Path;

use anyhow::Result;

use super::document::{Audience, Block, Cell, Headline, Kind, Table, Tone, cells, without_folders};
use super::groups::{Group, Located};
use super::reduced::{Row, Totals};
use super::statistics::{mean, median, percent, seconds};
use super::{Report, charts};
use crate::experiment::batch::Files;
use crate::experiment::reducer::Status;

struct Batch<'group> {
    group: &'group Group,
    rows: Vec<Located<'group, Row>>,
    /// Over the problems that were reduced.
    totals: Totals,
}

pub fn add(report: &mut Report, groups: &[&Group]) -> Result<()> {
    let mut batches = Vec::new();
    for group in groups {
        let mut batch = Batch { group, rows: report.rows_of(group)?, totals: Totals::default() };
        batch.totals = Totals::of(batch.reduced());
        report.has_failures |= batch.failed().count() > 0;
        batches.push(batch);
    }
    if batches.is_empty() {
        return Ok(());
    }

    report.answers.push(Block::Answers(batches.iter().map(Batch::answer).collect()));
    if batches.len() > 1 {
        report.details.push(Block::Heading("Side by side".to_owned()));
        report.details.push(overview(&batches));
    }
    for batch in &batches {
        report.details.push(Block::Heading(batch.group.label()));
        if batches.len() == 1 {
            report.details.push(overview(&batches));
        }
        report.details.extend([
            batch.totals_by("form", |row| &row.form, Audience::Everywhere),
            batch.failures(),
            batch.problems(),
            batch.histogram()?,
            batch.totals_by("domain", Row::domain, Audience::List),
        ]);
        report.details.extend(batch.group.circumstances());
    }
    Ok(())
}

/// One column a batch.
fn overview(batches: &[Batch]) -> Block {
    let line = |name: &str, figure: &dyn Fn(&Batch) -> String| {
        let mut row = cells![name];
        row.extend(batches.iter().map(figure).map(Cell::from));
        row
    };
    let mut failed = cells!["problems failed"];
    failed.extend(batches.iter().map(|batch| match batch.failed().count() {
        0 => Cell::from(0),
        count => batch.group.link_to_failures(count),
    }));
    let mut rows = vec![
        line("problems reduced", &|it| it.totals.problems.to_string()),
        failed,
        line("problems skipped", &|it| it.skipped().to_string()),
        line("cut short by a limit", &|it| it.totals.cut_short.to_string()),
        line("clauses in", &|it| it.totals.clauses_in.to_string()),
        line("clauses out", &|it| it.totals.clauses_out.to_string()),
        line("share removed", &|it| it.totals.removed_from(it.totals.clauses_in)),
        line("problems touched", &|it| it.totals.touched.to_string()),
        line("share touched", &|it| percent(it.totals.touched as f64, it.totals.problems as f64)),
        line("solved outright", &|it| it.totals.emptied.to_string()),
        line("elimination, mean s", &|it| seconds(mean(&it.totals.eliminating))),
        line("elimination, median s", &|it| seconds(median(&it.totals.eliminating))),
        line("elimination, total s", &|it| total(it.totals.eliminating.iter().copied())),
        line("whole runs, total s", &|it| total(it.rows.iter().map(|it| it.row.seconds))),
    ];

    let first = &batches[0];
    let same_problems = batches.iter().all(|batch| batch.paths() == first.paths());
    // Passes on formulas lower `clauses_in` itself, so their effect shows only against another run.
    let clauses = first.totals.clauses_in;
    if same_problems && batches.iter().any(|batch| batch.totals.clauses_in != clauses) {
        let name = "share removed of the first's clauses in";
        rows.push(line(name, &|it| it.totals.removed_from(clauses)));
    }

    let title = if same_problems { "Totals" } else { "Totals, over different sets of problems" };
    let mut table = Table::new(title, Audience::Everywhere).columns(Kind::Word, &[""]);
    for batch in batches {
        table = table.columns(Kind::Figure, &[&batch.group.label()]);
    }
    table.rows(rows)
}

fn total(times: impl Iterator<Item = f64>) -> String {
    seconds(times.reduce(|sum, time| sum + time))
}

impl Batch<'_> {
    fn reduced(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().map(|it| &it.row).filter(|row| row.status == Status::Ok)
    }

    fn failed(&self) -> impl Iterator<Item = &Located<'_, Row>> {
        self.rows.iter().filter(|it| it.row.status.is_failure())
    }

    fn skipped(&self) -> usize {
        self.rows.iter().filter(|it| it.row.status == Status::Skipped).count()
    }

    fn paths(&self) -> HashSet<&Path> {
        let reduced = self.rows.iter().filter(|it| it.row.status == Status::Ok);
        reduced.map(|it| it.path.as_path()).collect()
    }

    fn answer(&self) -> Headline {
        let Totals { problems, touched, clauses_in, clauses_out, .. } = self.totals;
        let mut figures = format!("{touched} of {problems} problems changed");
        if clauses_in > 0.0 {
            let share = self.totals.removed_from(clauses_in);
            figures +=
                &format!(", from {clauses_in} clauses in all to {clauses_out} ({share} removed)");
        }
        if self.skipped() > 0 {
            figures += &format!("; {} more skipped", self.skipped());
        }

        let failed = self.failed().count();
        let (finding, tone) =
            if failed == 0 { ("None failed.", Tone::Neutral) } else { ("", Tone::Bad) };
        Headline {
            subject: self.group.label(),
            figures: figures + ".",
            finding: finding.to_owned(),
            failures: (failed > 0)
                .then(|| self.group.link_to_failures(format!("{failed} more failed."))),
            tone,
        }
    }

    fn histogram(&self) -> Result<Block> {
        let percentages: Vec<_> = self.reduced().filter_map(Row::percent_removed).collect();
        charts::histogram(&percentages, self.totals.problems - percentages.len())
    }

    fn totals_by(&self, name: &str, key: fn(&Row) -> &str, audience: Audience) -> Block {
        let mut parts: BTreeMap<&str, Vec<&Row>> = BTreeMap::new();
        for row in self.reduced() {
            parts.entry(key(row)).or_default().push(row);
        }
        let row = |(key, rows): (&str, Vec<&Row>)| {
            let totals = Totals::of(rows);
            cells![
                key,
                totals.problems,
                totals.clauses_in,
                totals.clauses_out,
                totals.removed_from(totals.clauses_in),
                totals.touched,
                totals.emptied,
                seconds(mean(&totals.eliminating)),
            ]
        };
        Table::new(format!("By {name}"), audience)
            .columns(Kind::Word, &[name])
            .columns(Kind::Figure, &["problems", "clauses in", "clauses out", "removed"])
            .columns(Kind::Figure, &["touched", "solved", "elimination, mean s"])
            .rows(parts.into_iter().map(row))
    }

    fn failures(&self) -> Block {
        let row = |it: &Located<Row>| {
            cells![it.problem_cell(), it.row.status, without_folders(&it.row.message)]
        };
        Table::of_failures("Failures", &self.group.anchor)
            .columns(Kind::Word, &["problem"])
            .columns(Kind::Choice, &["status"])
            .columns(Kind::Prose, &["message"])
            .rows(self.failed().map(row))
    }

    /// Every problem, the slowest first.
    fn problems(&self) -> Block {
        let mut rows = Vec::from_iter(&self.rows);
        rows.sort_by(|one, other| other.row.seconds.total_cmp(&one.row.seconds));
        Table::new("Problems", Audience::List)
            .columns(Kind::Word, &["problem"])
            .columns(Kind::Choice, &["status", "form"])
            .columns(Kind::Figure, &["clauses in", "clauses out", "removed"])
            .columns(Kind::Figure, &["whole run, s", "elimination, s"])
            .columns(Kind::Word, &["output", "log"])
            .columns(Kind::Prose, &["message"])
            .rows(rows.into_iter().map(|row| self.problem(row)))
    }

    fn problem(&self, located: &Located<Row>) -> Vec<Cell> {
        let row = &located.row;
        let count = |count: Option<u64>| count.map(Cell::from).unwrap_or_default();
        let removed =
            row.clauses_in.map(|_| format!("{:.1}%", row.percent_removed().unwrap_or(0.0)));
        let files = Files::of(&row.problem, self.group.settings.format());
        let file = |text: &str, path: &Path| match located.output(path) {
            None => Cell::default(),
            link => Cell::linked(text, link),
        };
        cells![
            located.problem_cell(),
            row.status,
            &row.form,
            count(row.clauses_in),
            count(row.clauses_out),
            removed.unwrap_or_default(),
            seconds(Some(row.seconds)),
            seconds(row.seconds_eliminate),
            file("reduced", &files.reduced),
            file("log", &files.log),
            without_folders(&row.message),
        ]
    }
}
