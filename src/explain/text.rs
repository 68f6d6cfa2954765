//! An account as text for people. It has ANSI styles, which the caller strips where they do not fit.

use std::fmt::{self, Display, Formatter};

use anstyle::{AnsiColor, Style};
use rustc_hash::FxHashMap;

use super::account::{
    Account, Change, Clause, Cut, Fates, Finding, Findings, Formula, MadeTrue, Occurrences,
    Partner, Story, Tally, Verdict,
};
use super::reason::Why;
use super::screen::Screen;
use super::{Extent, ITEMS};
use crate::logic::Level;

const NAME: Style = Style::new().bold();
const GOES: Style = AnsiColor::Green.on_default();
const COMES: Style = AnsiColor::Cyan.on_default();
const STAYS: Style = AnsiColor::Yellow.on_default();
const ASIDE: Style = Style::new().dimmed();

/// The width of a brief account's rows if no terminal gives one.
const USUAL_WIDTH: usize = 100;

/// `names` in a line, cut if there are many.
pub fn list(names: &[String]) -> String {
    match names.split_at_checked(ITEMS) {
        Some((shown, rest @ [_, ..])) => format!("{} and {} more", shown.join(", "), rest.len()),
        _ => names.join(", "),
    }
}

pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

impl Account {
    /// The account for a terminal of this many `columns`, or for a file.
    pub fn text(&self, columns: Option<usize>) -> String {
        let usual = (self.extent != Extent::Whole).then_some(USUAL_WIDTH);
        let mut screen = Screen::new(columns, columns.or(usual));
        screen.account(self);
        screen.text
    }

    /// The run in a sentence, or in two if whole formulas went before the clauses were made.
    pub(super) fn headline(&self) -> String {
        let Self { formulas_in, formulas_removed: removed, .. } = *self;
        if removed == 0 || self.noun == "formula" {
            return self.in_figures();
        }
        let left = formulas_in - removed;
        let formulas =
            format!("{}: {removed} removed whole, {left} left.", count(formulas_in, "formula"));
        if left == 0 { formulas } else { format!("{formulas} Those have {}", self.in_figures()) }
    }

    fn in_figures(&self) -> String {
        let before = count(self.clauses_in, self.noun);
        let added = if self.added == 0 { String::new() } else { format!("{} added, ", self.added) };
        let removed = self.clauses_in + self.added - self.clauses_out;
        format!("{before}: {added}{removed} removed, {} left.", self.clauses_out)
    }
}

impl Display for Clause {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        write!(out, "{NAME}{}{NAME:#}: {}", self.name, self.clause)
    }
}

impl Display for Fates {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let Self { all, some, none } = self;
        match some {
            0 => write!(out, "{all} went, {none} untouched"),
            _ => write!(out, "{all} went, {some} lost some clauses, {none} untouched"),
        }
    }
}

impl Clause {
    /// The formulas that it was made from, unless it stands in the input as it is.
    fn origin(&self) -> &[String] {
        if self.formulas == [&*self.name] { &[] } else { &self.formulas }
    }

    /// Whether its name is that of its one formula and a number.
    fn tells_origin(&self) -> bool {
        self.name.rsplit_once('_').is_some_and(|(stem, _)| self.formulas == [stem])
    }
}

impl Screen {
    fn account(&mut self, account: &Account) {
        account.verdict.iter().for_each(|verdict| self.verdict(verdict));
        account.findings.iter().for_each(|findings| self.findings(findings));
        self.line(account.headline());
        if !account.complete {
            self.line(format!("{STAYS}--time-limit ended the run before its fixpoint.{STAYS:#}"));
        }
        if let Some(tally) = &account.tally {
            self.tally(tally);
        }
        if let Some(occurrences) = &account.predicate {
            self.occurrences(occurrences);
        }

        if !account.formulas.shown.is_empty() {
            self.gap();
        }
        account.formulas.shown.iter().for_each(|formula| self.formula(formula));
        self.rest("", &account.formulas, "formula");

        if let Some(steps) = &account.steps {
            self.steps(steps);
        }
        if let Some(stories) = &account.clauses {
            stories.shown.iter().for_each(|story| self.story(story));
            self.rest_apart(stories, "clause");
        }
        if account.tally.is_some() && account.steps.as_ref().is_some_and(|steps| steps.more > 0) {
            self.line(format!(
                "{ASIDE}To look closer, add the NAME of a clause or formula, --predicate NAME, or \
                 --html FILE.{ASIDE:#}"
            ));
        }
    }

    fn verdict(&mut self, Verdict { status, text, used, tables, .. }: &Verdict) {
        self.line(format!("{NAME}{status}{NAME:#}: {text}"));
        used.shown.iter().for_each(|axiom| self.line(format!("  {}", axiom.text)));
        self.rest("  ", used, "axiom");
        if let Some(tables) = tables {
            self.gap();
            tables.lines().for_each(|line| self.line(format!("  {line}").trim_end()));
        }
        self.gap();
    }

    fn findings(&mut self, findings: &Findings) {
        for rubric in findings.rubrics() {
            self.line(format!("{NAME}{}{NAME:#}", rubric.title));
            let mut shown = &rubric.list.shown[..];
            while let [Finding { name, like: Some(like), .. }, others @ ..] = shown {
                self.line(format!("  `{name}`: did you mean `{like}`?"));
                shown = others;
            }
            if !shown.is_empty() && shown.iter().all(|finding| finding.by.is_empty()) {
                let names = Vec::from_iter(shown.iter().map(|finding| &*finding.name));
                self.line(format!("  {}", names.join(", ")));
            } else {
                for finding in shown {
                    let by = if finding.by.is_empty() { "" } else { ", by " };
                    self.line(format!("  {}{by}{}", finding.name, list(&finding.by)));
                }
            }
            self.rest("  ", rubric.list, rubric.noun);
            self.gap();
        }
    }

    /// Says how much of `list` was left out.
    fn rest<T>(&mut self, indent: &str, list: &Cut<T>, noun: &str) {
        if list.more > 0 {
            let more = count(list.more, &format!("more {noun}"));
            self.line(format!("{indent}{ASIDE}... and {more}, which --all lists{ASIDE:#}"));
        }
    }

    fn rest_apart<T>(&mut self, list: &Cut<T>, noun: &str) {
        if list.more > 0 {
            self.gap();
            self.rest("", list, noun);
        }
    }

    fn tally(&mut self, Tally { reasons, predicates, formulas, fates, freed_most }: &Tally) {
        if reasons.is_empty() {
            return;
        }
        self.ranking("By reason", reasons, |it| (it.removed.to_string(), it.reason.words().into()));

        let title = "By the predicate of the literal that a clause went by";
        self.ranking(title, &predicates.shown, |it| (it.removed.to_string(), it.name.clone()));
        self.rest("  ", predicates, "predicate");

        self.gap();
        self.line(format!("{NAME}By input formula{NAME:#}: {fates}"));
        self.counts(&formulas.shown, |it| {
            (
                it.removed.to_string(),
                format!("of {} from {}", count(it.clause_count, "clause"), it.name),
            )
        });
        self.rest("  ", formulas, "formula");

        self.ranking("Removals that freed the most others", &freed_most.shown, |it| {
            (it.freed.to_string(), format!("by step {}, {}", it.step, it.clause))
        });
        self.rest("  ", freed_most, "removal");
    }

    fn ranking<T>(&mut self, title: &str, items: &[T], row: impl Fn(&T) -> (String, String)) {
        if !items.is_empty() {
            self.gap();
            self.line(format!("{NAME}{title}{NAME:#}"));
            self.counts(items, row);
        }
    }

    /// A row for each item: its count, and its words. The first count is the largest.
    fn counts<T>(&mut self, items: &[T], row: impl Fn(&T) -> (String, String)) {
        let digits = items.first().map_or(0, |first| row(first).0.len());
        for (count, words) in items.iter().map(row) {
            self.row(format!("  {count:>digits$}  {words}"));
        }
    }

    fn occurrences(&mut self, occurrences: &Occurrences) {
        let Occurrences { name, clause_count, positive, negative, removed, removed_by_it } =
            occurrences;
        self.gap();
        if *clause_count == 0 {
            return self.line(format!("{NAME}{name}{NAME:#} is in no clause."));
        }
        let clauses = count(*clause_count, "clause");
        let left = clause_count - removed;
        self.line(format!(
            "{NAME}{name}{NAME:#} is in {clauses}: positive in {positive}, negative in {negative}."
        ));
        self.line(format!(
            "{removed} removed, {removed_by_it} of them by a literal of {name}; {left} left."
        ));
    }

    fn formula(&mut self, formula: &Formula) {
        let Formula { name, clause_count, changes, stays, is_higher_order, .. } = formula;
        let clauses = count(*clause_count, "clause");
        let why = if *clause_count == 0 && changes.shown.is_empty() { " of its own" } else { "" };
        let size = if *is_higher_order { String::new() } else { format!(" has {clauses}{why}") };
        self.line(format!("formula {NAME}{name}{NAME:#}{size}"));
        stays.iter().for_each(|cause| self.line(format!("  {STAYS}stays: {cause}{STAYS:#}")));
        for change in &changes.shown {
            self.line(format!("  {GOES}{}{GOES:#}", change.text));
            if !change.freed_by.is_empty() {
                let names = change.freed_by.join(", ");
                self.line(format!(
                    "    {ASIDE}freed by {names}{}{ASIDE:#}",
                    change.what_they_lost()
                ));
            }
        }
        self.rest("  ", changes, "change");
    }

    fn steps(&mut self, changes: &Cut<Change>) {
        let digits = changes.shown.last().map_or(0, |last| last.step.to_string().len());
        for (origin, changes) in by_formula(&changes.shown) {
            self.gap();
            if !origin.is_empty() {
                self.row(format!("from {NAME}{}{NAME:#}", list(origin)));
            }
            let width = digits + if origin.is_empty() { 0 } else { 2 };
            let indent = " ".repeat(width + 2);
            for change in changes {
                self.row(format!("{:width$}. {}", change.step, change.clause));
                reason(change, "").for_each(|line| self.row(format!("{indent}{line}")));
            }
        }
        self.rest_apart(changes, "step");
    }

    fn story(&mut self, story: &Story) {
        self.gap();
        self.line(story.clause.to_string());
        if let origin @ [_, ..] = story.clause.origin() {
            self.line(format!("  from {}", list(origin)));
        }

        for change in story.added.iter().chain(&story.removed) {
            let verb = if change.reason == Why::Added { "came" } else { "went" };
            let lead = format!("{verb} in step {}, ", change.step);
            reason(change, &lead).for_each(|line| self.line(format!("  {line}")));
        }
        if let Some(origin) = &story.origin {
            self.line(format!(
                "  {ASIDE}this chain of {} removals began with step {}, which removed {}{ASIDE:#}",
                origin.removals, origin.step, origin.name
            ));
        }
        if story.removed.as_ref().is_some_and(|change| change.reason == Why::Pure) {
            self.line("  no clause was left that has this predicate with the opposite sign");
        }
        if let Some(autarky) = &story.autarky {
            self.autarky(autarky, &story.partners);
        }
        story.partners.shown.iter().for_each(|partner| self.partner("  ", partner));
        self.rest("  ", &story.partners, "partner");

        if let Some(cause) = &story.stays {
            self.line(format!("  {STAYS}stays: {cause}{STAYS:#}"));
        }
        for obstacle in &story.literals.shown {
            self.line(format!("  {} {}", obstacle.literal, obstacle.text));
            obstacle.partner.iter().for_each(|partner| self.partner("    ", partner));
        }
        self.rest("  ", &story.literals, "literal");
    }

    fn autarky(&mut self, autarky: &MadeTrue, partners: &Cut<Partner>) {
        self.line(format!("  the autarky makes true: {}", autarky.literals.shown.join(", ")));
        self.rest("  ", &autarky.literals, "literal");
        self.line(if autarky.level == Level::Atom.word() {
            "  these do not clash: none unifies with the negation of another"
        } else {
            "  these do not clash: no predicate has both signs"
        });
        if partners.shown.is_empty() {
            self.line("  no other clause has a literal that this one's can make false");
        }
    }

    fn partner(&mut self, indent: &str, Partner { clause, resolvents, instance }: &Partner) {
        self.line(format!("{indent}partner {clause}"));
        if let Some(instance) = instance {
            self.line(format!("{indent}  its instance {instance} is part of this clause"));
        }
        for resolution in &resolvents.shown {
            let on = &resolution.on;
            let text = &resolution.text;
            let flat = if resolution.flat { "flat " } else { "" };
            match &resolution.resolvent {
                Some(resolvent) => {
                    self.line(format!("{indent}  {flat}resolvent on {on}: {resolvent}"));
                    self.line(format!("{indent}    {text}"));
                }
                None => self.line(format!("{indent}  on {on}: {text}")),
            }
        }
        self.rest(&format!("{indent}  "), resolvents, "resolvent");
    }
}

/// The steps in order, except that those of one formula stand together, where its first one does.
/// A step that is alone needs no heading if the name of its clause tells the formula.
fn by_formula(changes: &[Change]) -> Vec<(&[String], Vec<&Change>)> {
    let mut counts = FxHashMap::<_, usize>::default();
    changes.iter().for_each(|change| *counts.entry(change.clause.origin()).or_default() += 1);

    let mut groups: Vec<(&[String], Vec<&Change>)> = Vec::new();
    let mut places = FxHashMap::default();
    for change in changes {
        let origin = change.clause.origin();
        let origin = if counts[origin] == 1 && change.clause.tells_origin() { &[] } else { origin };
        let place = match groups.last() {
            Some(([], _)) if origin.is_empty() => groups.len() - 1,
            _ if origin.is_empty() => groups.len(),
            _ => *places.entry(origin).or_insert(groups.len()),
        };
        if place == groups.len() {
            groups.push((origin, Vec::new()));
        }
        groups[place].1.push(change);
    }
    groups
}

/// A line with the reason for `change` after `lead`, and those with what freed it.
fn reason(change: &Change, lead: &str) -> impl Iterator<Item = String> {
    let style = if change.reason == Why::Added { COMES } else { GOES };
    let freed = change.freed_by.as_ref().map(|by| {
        let what = if by.last_equation { " and so the last positive equation" } else { "" };
        format!("{ASIDE}freed by step {}, which removed {}{what}{ASIDE:#}", by.step, by.name)
    });
    let since = change.since().map(|(state, last)| {
        format!("{ASIDE}{state} since step {}, which removed {}{ASIDE:#}", last.step, last.name)
    });
    [format!("{lead}{style}{}{style:#}", change.text)].into_iter().chain(freed).chain(since)
}
