//! A run as one HTML page: the input, with the story of each clause a click away.

use std::collections::BTreeSet;

use askama::Template;

use super::account::{Account, Change, Findings, Formula, Story, Tally, Verdict};
use super::cause::Cause;
use super::reason::Why;
use super::replay::{Replay, Wanted};
use super::{ITEMS, TOP, text};
use crate::logic::{ClauseForm, ClauseId, Input, Literal, SentenceId, Source, Subject, Transcript};
use crate::tptp::printable;
use crate::verify::inspect::Width;

/// The page shows each clause once, so it has room for more than a terminal has.
const LITERAL_WIDTH: Width = Width(1_000);
const MOST_LITERALS: usize = 200;
const MOST_FORMULA_BYTES: usize = 20_000;

#[derive(Template)]
#[template(path = "explain/explain.html")]
pub struct Page {
    title: String,
    verdict: Verdict,
    findings: Findings,
    account: Account,
    tally: Tally,
    entries: Vec<PageSection>,
    autarkies: Vec<Witness>,
}

/// An autarky, with the name of each clause that it satisfies and the literal that does so.
struct Witness {
    number: u32,
    satisfied: Vec<(String, String)>,
}

/// A statement of the input with its clauses, or the clauses that belong to no one statement.
#[derive(Default)]
struct PageSection {
    heading: Option<&'static str>,
    /// The name of its statement.
    name: Option<String>,
    /// The statement, unless it is its one clause.
    source: Option<StatementText>,
    /// Whether it is a conjecture, whose clauses are those of its negation.
    is_negated: bool,
    clauses: Vec<ClauseRow>,
}

struct StatementText {
    text: String,
    /// None for a type declaration.
    formula: Option<Formula>,
}

/// A clause.
struct ClauseRow {
    literals: Vec<Piece>,
    story: Story,
    /// The names of the clauses that waited for its removal.
    freed: Vec<String>,
    /// The [signs](sign) of its literals, each between spaces.
    signs: String,
    /// If it went by a literal: the sign of its partners, and the step at which those were there.
    partners: Option<(String, usize)>,
}

/// A literal, or a note that some are left out.
struct Piece {
    text: String,
    /// Whether the clause went by this literal.
    is_marked: bool,
}

impl Page {
    pub fn new(
        mut replay: Replay,
        problem: &Input,
        title: &str,
        verdict: Verdict,
        findings: Option<Findings>,
    ) -> Self {
        let clauses: Vec<_> = replay.form().clauses.ids().collect();
        let seen = replay.run(Wanted { steps: &|_| false, stories: &clauses });
        let stories = replay.finish(seen.stories, |_| true);
        let rows = rows(&replay, stories, &seen.causes);

        let sentences = (0..replay.form().sentence_names.count() as u32).map(SentenceId);
        let mut account = replay.account(&Vec::from_iter(sentences), usize::MAX);
        let formulas = std::mem::take(&mut account.formulas.shown);
        Self {
            title: title.to_owned(),
            tally: Tally::of(&replay, &seen.causes, usize::MAX),
            entries: entries(replay.form(), problem.transcript.as_ref(), formulas, rows),
            autarkies: autarkies(&replay),
            verdict,
            findings: findings.unwrap_or_default(),
            account,
        }
    }
}

fn autarkies(Replay { history, .. }: &Replay) -> Vec<Witness> {
    let witnesses = history.autarkies.iter().map(|(&number, witness)| {
        let satisfied = witness.clauses.iter().map(|clause| {
            let literal = history.set.literals(*clause)[witness.positions[clause]];
            (history.name(*clause), history.show(&[literal]))
        });
        Witness { number, satisfied: satisfied.collect() }
    });
    let mut witnesses = Vec::from_iter(witnesses);
    witnesses.sort_by_key(|witness| witness.number);
    witnesses
}

/// One row for each clause, in order.
fn rows(replay: &Replay, stories: Vec<Story>, causes: &[Cause]) -> Vec<ClauseRow> {
    let mut marks = vec![None; stories.len()];
    let mut freed: Vec<Vec<String>> = vec![Vec::new(); stories.len()];
    for cause in causes {
        marks[cause.clause.index()] = cause.literal;
        if let Some(turn) = cause.freed_by {
            let liberator = causes[turn.index()].clause;
            freed[liberator.index()].push(replay.history.name(cause.clause));
        }
    }

    let Replay { history, .. } = replay;
    let form = replay.form();
    let row = |(clause, (story, freed)): (ClauseId, (Story, _))| {
        let literals = form.clauses.get(clause);
        let mark = marks[clause.index()];
        let signs = BTreeSet::from_iter(literals.iter().map(|&literal| sign(form, literal)));
        // The clauses of an autarky go together.
        let first =
            story.autarky.as_ref().map_or(clause, |it| history.autarkies[&it.number].clauses[0]);
        ClauseRow {
            literals: pieces(form, clause, mark),
            signs: format!(" {} ", Vec::from_iter(signs).join(" ")),
            partners: mark.map(|at| (sign(form, !literals[at]), history.went[first.index()])),
            story,
            freed,
        }
    };
    replay.form().clauses.ids().zip(stories.into_iter().zip(freed)).map(row).collect()
}

/// The predicate and the polarity of `literal`, for the page's script.
fn sign(form: &ClauseForm, literal: Literal) -> String {
    let polarity = if literal.is_positive() { '+' } else { '-' };
    format!("{polarity}{}", form.store.predicate(literal).index())
}

/// The first `most` of `list`, and the others, which a click shows.
fn split<T>(list: &[T], most: usize) -> [&[T]; 2] {
    list.split_at(most.min(list.len())).into()
}

/// The first literals of `clause`, and the one at `mark` wherever it is.
fn pieces(form: &ClauseForm, clause: ClauseId, mark: Option<usize>) -> Vec<Piece> {
    let literals = form.clauses.get(clause);
    let shown = (0..literals.len()).filter(|&at| at < MOST_LITERALS || Some(at) == mark);
    let piece = |at| Piece {
        text: LITERAL_WIDTH.literal(&form.store, literals[at]),
        is_marked: Some(at) == mark,
    };
    let mut pieces: Vec<_> = shown.map(piece).collect();

    let note = match literals.len() - pieces.len() {
        0 if literals.is_empty() => "$false".to_owned(),
        0 => return pieces,
        more => format!("... ({more} more)"),
    };
    pieces.push(Piece { text: note, is_marked: false });
    pieces
}

/// The input's statements in order, each with its rows, and then the other rows.
fn entries(
    form: &ClauseForm,
    transcript: Option<&Transcript>,
    formulas: Vec<Formula>,
    rows: Vec<ClauseRow>,
) -> Vec<PageSection> {
    let under = |heading| PageSection { heading: Some(heading), ..PageSection::default() };
    let mut conjectures = under("The conjectures, negated together");
    let mut objects = under("Distinct objects differ");
    let mut derived = under("Derived clauses");
    let mut own: Vec<_> = formulas
        .into_iter()
        .map(|formula| PageSection {
            name: Some(formula.name.clone()),
            source: Some(StatementText { text: String::new(), formula: Some(formula) }),
            ..PageSection::default()
        })
        .collect();

    for (row, source) in rows.into_iter().zip(&form.sources) {
        let entry = match *source {
            Source::Input(sentence) => {
                own[sentence.0 as usize].source = None;
                &mut own[sentence.0 as usize]
            }
            Source::Formula(sentence) => &mut own[sentence.0 as usize],
            Source::Conjectures => match form.conjectures[..] {
                [only] => &mut own[only.0 as usize],
                _ => &mut conjectures,
            },
            Source::Objects => &mut objects,
            Source::Derived(_) => &mut derived,
        };
        entry.clauses.push(row);
    }

    for conjecture in &form.conjectures {
        own[conjecture.0 as usize].is_negated = true;
    }

    let mut entries = Vec::new();
    for passage in transcript.into_iter().flat_map(Transcript::passages) {
        let mut entry = match passage.subject {
            Subject::Sentence(sentence) => std::mem::take(&mut own[sentence.0 as usize]),
            _ => PageSection {
                source: Some(StatementText { text: String::new(), formula: None }),
                ..PageSection::default()
            },
        };
        if let Some(source) = &mut entry.source {
            source.text = as_written(passage.bytes);
        }
        entries.push(entry);
    }
    // A problem that a program has built has no text.
    let others = own.into_iter().chain([conjectures, objects, derived]);
    entries.extend(others.filter(|it| !it.clauses.is_empty()));
    entries
}

fn as_written(bytes: &[u8]) -> String {
    let (shown, rest) = bytes.split_at(bytes.len().min(MOST_FORMULA_BYTES));
    let text = String::from_utf8_lossy(shown).replace('\t', "    ");
    let mut lines: Vec<_> = text.lines().map(|line| printable(line.as_bytes())).collect();
    if !rest.is_empty() {
        lines.push(format!("... ({} more bytes)", rest.len()));
    }
    lines.join("\n")
}

impl Change {
    /// Whether the clauses that it uses are shown below it, as its partners.
    fn is_followed_by_uses(&self) -> bool {
        self.reason != Why::Added && !self.uses.is_empty()
    }
}

impl ClauseRow {
    /// What a search looks through.
    fn words(&self) -> String {
        let literals = Vec::from_iter(self.literals.iter().map(|piece| &*piece.text)).join(" | ");
        let label = self.story.removed.as_ref().map_or("", |change| change.reason.label());
        format!("{} {literals} {label}", self.story.clause.name).to_lowercase()
    }

    fn fate(&self) -> &'static str {
        if self.story.removed.is_some() { "gone" } else { "left" }
    }
}

impl PageSection {
    /// What a search looks through.
    fn words(&self) -> String {
        self.source.as_ref().map(|source| source.text.to_lowercase()).unwrap_or_default()
    }

    /// The choices of the filter under which it is shown, if it has no clauses.
    fn fates(&self) -> &'static str {
        match (self.has_losses(), self.is_gone()) {
            (_, true) => "gone",
            (true, _) => "gone left",
            _ => "left",
        }
    }

    fn formula(&self) -> Option<&Formula> {
        self.source.as_ref()?.formula.as_ref()
    }

    /// Whether a pass took anything from it.
    fn has_losses(&self) -> bool {
        self.clauses.iter().any(|row| row.story.removed.is_some())
            || self.formula().is_some_and(|formula| !formula.edits.is_empty())
    }

    /// Whether nothing is left of it.
    fn is_gone(&self) -> bool {
        let has_clauses_elsewhere =
            self.formula().is_some_and(|it| it.clause_count > self.clauses.len());
        self.has_losses()
            && !has_clauses_elsewhere
            && self.clauses.iter().all(|row| row.story.removed.is_some())
    }
}
