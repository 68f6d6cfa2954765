//! An account as text for people. It has ANSI styles, which the caller strips where they do not fit.

use std::fmt::{Display, Formatter, Result};

use anstyle::{AnsiColor, Style};

use super::ITEMS;
use super::account::{Account, Body, Change, Clause, Cut, Formula, Partner, Story, Why};

const NAME: Style = Style::new().bold();
const GOES: Style = AnsiColor::Green.on_default();
const COMES: Style = AnsiColor::Cyan.on_default();
const STAYS: Style = AnsiColor::Yellow.on_default();
const ASIDE: Style = Style::new().dimmed();

/// `names` in a line, cut if there are many.
pub fn list(names: &[String]) -> String {
    match names.split_at_checked(ITEMS) {
        Some((shown, rest @ [_, ..])) => format!("{} and {} more", shown.join(", "), rest.len()),
        _ => names.join(", "),
    }
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Says how much of `list` was left out.
fn rest<T>(out: &mut Formatter, indent: &str, list: &Cut<T>, noun: &str) -> Result {
    if list.more == 0 {
        return Ok(());
    }
    let more = count(list.more, &format!("more {noun}"));
    writeln!(out, "{indent}{ASIDE}... and {more}, which --json lists{ASIDE:#}")
}

impl Display for Account {
    fn fmt(&self, out: &mut Formatter) -> Result {
        let removed = self.clauses_in + self.added - self.clauses_out;
        let added = if self.added == 0 { String::new() } else { format!("{} added, ", self.added) };
        let (before, left) = (count(self.clauses_in, "clause"), self.clauses_out);
        writeln!(out, "{before}: {added}{removed} removed, {left} left.")?;
        if !self.complete {
            writeln!(out, "{STAYS}--time-limit ended the run before its fixpoint.{STAYS:#}")?;
        }
        if !self.formulas.shown.is_empty() {
            writeln!(out)?;
        }
        self.formulas.shown.iter().try_for_each(|one| formula(out, one))?;
        rest(out, "", &self.formulas, "formula")?;
        match &self.body {
            Body::Steps(changes) => steps(out, changes),
            Body::Clauses(stories) => {
                stories.shown.iter().try_for_each(|one| story(out, one))?;
                rest(out, "\n", stories, "clause")
            }
        }
    }
}

impl Display for Clause {
    fn fmt(&self, out: &mut Formatter) -> Result {
        write!(out, "{NAME}{}{NAME:#}: {}", self.name, self.clause)
    }
}

impl Clause {
    /// The formulas that it was made from, unless it stands in the input as it is.
    fn origin(&self) -> &[String] {
        if self.formulas == [&*self.name] { &[] } else { &self.formulas }
    }
}

fn formula(out: &mut Formatter, Formula { name, clause_count, edits }: &Formula) -> Result {
    let why = if *clause_count == 0 && edits.shown.is_empty() { " of its own" } else { "" };
    writeln!(out, "formula {NAME}{name}{NAME:#} has {}{why}", count(*clause_count, "clause"))?;
    edits.shown.iter().try_for_each(|edit| writeln!(out, "  {GOES}{edit}{GOES:#}"))?;
    rest(out, "  ", edits, "change")
}

/// The steps in order, except that those of one formula stand together, where its first one does.
fn steps(out: &mut Formatter, changes: &Cut<Change>) -> Result {
    let mut groups: Vec<(&[String], Vec<&Change>)> = Vec::new();
    for change in &changes.shown {
        let origin = change.clause.origin();
        let open = if origin.is_empty() { groups.len().saturating_sub(1) } else { 0 };
        match groups[open..].iter_mut().find(|group| group.0 == origin) {
            Some(group) => group.1.push(change),
            None => groups.push((origin, vec![change])),
        }
    }
    let digits = changes.shown.len().to_string().len();
    for (origin, changes) in groups {
        writeln!(out)?;
        if !origin.is_empty() {
            writeln!(out, "from {NAME}{}{NAME:#}", list(origin))?;
        }
        let width = digits + if origin.is_empty() { 0 } else { 2 };
        for change in changes {
            writeln!(out, "{:width$}. {}", change.step, change.clause)?;
            let indent = " ".repeat(width + 2);
            reason(out, &indent, "", change)?;
        }
    }
    rest(out, "\n", changes, "step")
}

fn reason(out: &mut Formatter, indent: &str, lead: &str, change: &Change) -> Result {
    let style = if change.reason == Why::Added { COMES } else { GOES };
    writeln!(out, "{indent}{lead}{style}{}{style:#}", change.text)?;
    let Some(by) = &change.freed_by else { return Ok(()) };
    let what = if by.last_equation { " and so the last positive equation" } else { "" };
    writeln!(
        out,
        "{indent}{ASIDE}freed by step {}, which removed {}{what}{ASIDE:#}",
        by.step, by.name
    )
}

fn story(out: &mut Formatter, story: &Story) -> Result {
    writeln!(out, "\n{}", story.clause)?;
    if let origin @ [_, ..] = story.clause.origin() {
        writeln!(out, "  from {}", list(origin))?;
    }
    for change in story.added.iter().chain(&story.removed) {
        let verb = if change.reason == Why::Added { "came" } else { "went" };
        reason(out, "  ", &format!("{verb} in step {}, ", change.step), change)?;
    }
    story.partners.shown.iter().try_for_each(|one| partner(out, "  ", one))?;
    rest(out, "  ", &story.partners, "partner")?;
    if let Some(cause) = &story.stays {
        writeln!(out, "  {STAYS}stays: {cause}{STAYS:#}")?;
    }
    for obstacle in &story.literals.shown {
        writeln!(out, "  {} {}", obstacle.literal, obstacle.text)?;
        obstacle.partner.iter().try_for_each(|one| partner(out, "    ", one))?;
    }
    rest(out, "  ", &story.literals, "literal")
}

fn partner(out: &mut Formatter, indent: &str, Partner { clause, resolvents }: &Partner) -> Result {
    writeln!(out, "{indent}partner {clause}")?;
    for step in &resolvents.shown {
        let (on, text, flat) = (&step.on, &step.text, if step.flat { "flat " } else { "" });
        match &step.resolvent {
            Some(resolvent) => {
                writeln!(out, "{indent}  {flat}resolvent on {on}: {resolvent}\n{indent}    {text}")?
            }
            None => writeln!(out, "{indent}  on {on}: {text}")?,
        }
    }
    rest(out, &format!("{indent}  "), resolvents, "resolvent")
}
