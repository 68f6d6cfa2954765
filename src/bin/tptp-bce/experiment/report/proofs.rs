//! The part of a report that is about `batch --prove`. What is still open comes first.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};
use std::path::Path;

use anyhow::{Result, ensure};
use tptp_bce::provers::Verdict;

use super::document::{Audience, Block, Cell, Headline, Kind, Table, Tone, cells, without_folders};
use super::groups::{Group, Located, Pooled};
use super::{Report, attempts, charts};
use crate::experiment::answer::{self, StoredAnswer};
use crate::experiment::manifest::{Proving, Settings};
use crate::experiment::outcome::Outcome;
use crate::experiment::proofs::{PREVIOUS, Row};
use crate::experiment::side::Side;
use crate::experiment::table;

/// A problem's row, with its answer if the folder has that.
struct ProblemEntry<'group> {
    located: Located<'group, Row>,
    answer: Option<StoredAnswer>,
}

impl Pooled for Row {
    type Key = ();

    fn problem(&self) -> &str {
        &self.problem
    }

    fn key(&self) {}

    fn check(&self, _: &Settings) -> Result<()> {
        let is_sound = self.status != Outcome::Solved || Verdict::of(&self.szs).is_some();
        ensure!(is_sound, "it is solved, but {:?} is no verdict", self.szs);
        Ok(())
    }
}

pub fn add(report: &mut Report, groups: &[(&Group, &Proving)]) -> Result<()> {
    for &(group, proving) in groups {
        let mut entries = Vec::new();
        for located in report.rows_of::<Row>(group)? {
            let file = located.folder.join(answer::file_of(&located.row.problem));
            entries.push(ProblemEntry { answer: StoredAnswer::read(&file), located });
        }

        let disputed = Vec::from_iter(entries.iter().filter(|entry| entry.is_against_header()));
        if !disputed.is_empty() {
            report.alarms.extend(alarm(&disputed));
        }
        let summary = summary(&entries, group, proving);
        report.has_failures |= !disputed.is_empty() || matches!(summary.tone, Tone::Bad);
        report.answers.push(Block::Answers(vec![summary]));

        let details = &mut report.details;
        details.push(Block::Heading(group.label()));
        details.extend([open(&entries, group), unexpected(&entries, proving)]);
        details.extend(changes(&entries)?);
        details.extend([solvers(&entries), axioms(&entries), list(&entries)]);

        let solved = entries.iter().filter(|entry| entry.is_solved());
        let times = solved.map(|entry| entry.row().seconds).collect();
        let limit = group.settings.limits.seconds;
        details.push(charts::cactus("prove", &[(Side::Prove, times)], limit)?);
        details.extend(group.circumstances());
    }
    Ok(())
}

impl ProblemEntry<'_> {
    fn row(&self) -> &Row {
        &self.located.row
    }

    fn is_solved(&self) -> bool {
        self.row().status == Outcome::Solved
    }

    fn is_against_header(&self) -> bool {
        let [ours, header] = [&self.row().szs, &self.row().expected].map(|it| Verdict::of(it));
        ours.zip(header).is_some_and(|(ours, header)| ours != header)
    }

    /// Its status, which leads to its answer and its attempts.
    fn status_cell(&self) -> Cell {
        let page = self.answer.as_ref().map(|answer| attempts::text(&self.row().problem, answer));
        let link = page.and_then(|text| self.located.page("attempts", text));
        Cell::linked(word(self.row()), link)
    }

    /// How the axioms were chosen for the attempt that solved it.
    fn selection(&self) -> &str {
        let winner = self.answer.as_ref().and_then(StoredAnswer::winner);
        winner.map_or("", |attempt| attempt.selection.as_deref().unwrap_or("all axioms"))
    }

    fn why_open(&self) -> String {
        let attempts = self.answer.as_ref().map_or(0, |answer| answer.attempts.len());
        match self.row().status {
            _ if !self.row().message.is_empty() => without_folders(&self.row().message),
            Outcome::Timeout => format!("the time ran out, at attempt {attempts}"),
            _ => "no attempt gave a verdict, although there was time left".to_owned(),
        }
    }
}

/// The SZS status of `row`, or why it has none.
fn word(row: &Row) -> String {
    match row.status {
        Outcome::Failed | Outcome::Skipped => row.status.to_string(),
        _ => row.szs.clone(),
    }
}

fn summary(entries: &[ProblemEntry], group: &Group, proving: &Proving) -> Headline {
    let counts = tally(entries.iter().map(|entry| word(entry.row())));
    let counts = Vec::from_iter(counts.iter().map(|(word, count)| format!("{count} {word}")));

    let solved = entries.iter().filter(|entry| entry.is_solved()).count();
    let failed = entries.iter().filter(|entry| entry.row().status == Outcome::Failed).count();
    let misses = entries.iter().filter(|entry| proving.is_missed_by(&entry.row().szs)).count();
    let open = entries.len() - solved;
    Headline {
        subject: group.label(),
        figures: format!("{solved} of {} solved ({}).", entries.len(), counts.join(", ")),
        finding: match proving.expect {
            Some(kind) if misses > 0 => format!("Without the expected {kind}: {misses}."),
            _ => String::new(),
        },
        failures: (open > 0).then(|| group.link_to_failures(format!("{open} open."))),
        tone: match open {
            _ if failed + misses > 0 => Tone::Bad,
            0 => Tone::Good,
            _ => Tone::Neutral,
        },
    }
}

fn alarm(disputed: &[&ProblemEntry]) -> [Block; 2] {
    let row = |entry: &&ProblemEntry| {
        let Row { expected, prover, .. } = entry.row();
        cells![entry.located.problem_cell(), expected, entry.status_cell(), prover]
    };
    let table = Table::new("A header or a prover is wrong", Audience::Everywhere)
        .columns(Kind::Word, &["problem", "header", "answer", "prover"])
        .rows(disputed.iter().map(row));
    [Block::Alarm("Contradictions".to_owned()), table]
}

fn open(entries: &[ProblemEntry], group: &Group) -> Block {
    let mut open = Vec::from_iter(entries.iter().filter(|entry| !entry.is_solved()));
    open.sort_by_key(|entry| entry.row().status != Outcome::Failed);
    let row =
        |it: &ProblemEntry| cells![it.located.problem_cell(), it.status_cell(), it.why_open()];
    Table::of_failures("Open", &group.anchor)
        .columns(Kind::Word, &["problem"])
        .columns(Kind::Choice, &["status"])
        .columns(Kind::Prose, &["why"])
        .rows(open.into_iter().map(row))
}

/// The verdicts that `--expect` did not hope for, and each contradiction among axioms that no header
/// foretold.
fn unexpected(entries: &[ProblemEntry], proving: &Proving) -> Block {
    let is_unexpected = |row: &Row| {
        proving.is_missed_by(&row.szs)
            || row.szs == "ContradictoryAxioms" && row.szs != row.expected
    };
    let entries = entries.iter().filter(|entry| entry.is_solved() && is_unexpected(entry.row()));
    let row =
        |it: &ProblemEntry| cells![it.located.problem_cell(), it.status_cell(), &it.row().expected];
    Table::new("Not as expected", Audience::Leading)
        .columns(Kind::Word, &["problem"])
        .columns(Kind::Choice, &["status", "header"])
        .rows(entries.map(row))
}

/// What the latest run has made different, in each folder that had a run before it.
fn changes(entries: &[ProblemEntry]) -> Result<Vec<Block>> {
    let mut previous: HashMap<&Path, HashMap<String, Row>> = HashMap::new();
    for folder in entries.iter().map(|entry| entry.located.folder) {
        if !previous.contains_key(folder) && folder.join(PREVIOUS).exists() {
            let rows: Vec<Row> = table::read_file(&folder.join(PREVIOUS))?;
            previous.insert(folder, rows.into_iter().map(|it| (it.problem.clone(), it)).collect());
        }
    }
    if previous.is_empty() {
        return Ok(Vec::new());
    }

    let mut edited = 0;
    let mut changed = Vec::new();
    for entry in entries {
        let Some(rows) = previous.get(entry.located.folder) else { continue };
        let before = rows.get(&entry.row().problem);
        edited += usize::from(before.is_none_or(|before| before.hash != entry.row().hash));
        if before.is_none_or(|before| word(before) != word(entry.row())) {
            changed.push((before, entry));
        }
    }
    // What was solved and is no longer the same matters most.
    changed.sort_by_key(|(before, _)| before.is_none_or(|before| before.status != Outcome::Solved));

    let count = changed.len();
    let text =
        format!("New or edited since the run before: {edited}. With another status: {count}.");
    let row = |(before, entry): (Option<&Row>, &ProblemEntry)| {
        cells![
            entry.located.problem_cell(),
            before.map_or("new".to_owned(), word),
            entry.status_cell()
        ]
    };
    let table = Table::new("Changed since the run before", Audience::Leading)
        .columns(Kind::Word, &["problem"])
        .columns(Kind::Choice, &["before", "now"])
        .rows(changed.into_iter().map(row));
    Ok(vec![Block::Text(text), table])
}

/// How often each of `keys` occurs, the commonest first.
fn tally<Key: Ord>(keys: impl Iterator<Item = Key>) -> Vec<(Key, usize)> {
    let mut counts = BTreeMap::new();
    keys.for_each(|key| *counts.entry(key).or_default() += 1);
    let mut counts = Vec::from_iter(counts);
    counts.sort_by_key(|&(_, count)| Reverse(count));
    counts
}

fn solvers(entries: &[ProblemEntry]) -> Block {
    let solved = entries.iter().filter(|entry| entry.is_solved());
    let counts = tally(solved.map(|entry| (&entry.row().prover, entry.selection())));
    Table::new("Who solved what", Audience::Everywhere)
        .columns(Kind::Word, &["prover", "selection"])
        .columns(Kind::Figure, &["solved"])
        .rows(
            counts.into_iter().map(|((prover, selection), count)| cells![prover, selection, count]),
        )
}

fn axioms(entries: &[ProblemEntry]) -> Block {
    let used = entries.iter().filter_map(|entry| entry.answer.as_ref()?.used.as_ref()).flatten();
    Table::new("The axioms that proofs use most", Audience::Leading)
        .columns(Kind::Word, &["axiom"])
        .columns(Kind::Figure, &["proofs"])
        .rows(tally(used).into_iter().map(|(axiom, count)| cells![axiom, count]))
}

fn list(entries: &[ProblemEntry]) -> Block {
    let row = |entry: &ProblemEntry| {
        let Row { problem, prover, seconds, used, .. } = entry.row();
        let json = entry.located.output(&answer::file_of(problem));
        cells![
            entry.located.problem_cell(),
            entry.status_cell(),
            prover,
            entry.selection(),
            format!("{seconds:.3}"),
            used.map(Cell::from).unwrap_or_default(),
            Cell::linked(if json.is_some() { "JSON" } else { "" }, json),
        ]
    };
    Table::new("Problems", Audience::List)
        .columns(Kind::Word, &["problem"])
        .columns(Kind::Choice, &["status", "prover", "selection"])
        .columns(Kind::Figure, &["seconds", "used"])
        .columns(Kind::Word, &["answer"])
        .rows(entries.iter().map(row))
}
