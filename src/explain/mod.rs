//! Why each clause went, or stays.
//!
//! The engine records only which literal blocked a clause. The rest is found by replaying the run
//! with the checker's plain machinery: a cause for every step, and words only for what is shown.

mod account;
mod autarky;
mod cause;
mod edits;
mod higher_order;
mod history;
mod likeness;
mod names;
#[cfg(feature = "cli")]
mod page;
mod partners;
mod reason;
mod removal;
mod replay;
mod review;
mod screen;
mod stay;
mod tally;
mod text;
mod verdict;

use crate::logic::Input;
use crate::verify::inspect::Width;
pub use account::Account;
use account::{Cut, Tally};
pub use edits::occurrences;
use names::{NoSuchName, Predicate, Subjects};
pub use replay::Run;
use replay::{Replay, Wanted};

/// How much of each list and term an account has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// As much as a person cares to read.
    Brief,
    /// Less of each list, since the account is of every clause.
    Page,
    /// Every list whole. Only huge terms and clauses are shortened.
    Whole,
}

impl Extent {
    /// How long a list may be, if people get `brief` items of it.
    fn most(self, brief: usize) -> usize {
        match self {
            Self::Brief => brief,
            Self::Page => brief / 2,
            Self::Whole => usize::MAX,
        }
    }

    /// How many partners of a clause to look for. Counting all, for each clause of a page, would
    /// take quadratic time.
    fn most_counted(self) -> usize {
        if self == Self::Page { 4 * ITEMS } else { usize::MAX }
    }

    /// The same for a list of which there is only one. A page has room for that.
    fn most_of_one(self, brief: usize) -> usize {
        if self == Self::Brief { brief } else { usize::MAX }
    }

    fn width(self) -> Width {
        if self == Self::Whole { Width(10_000) } else { Width::LINE }
    }
}

const CLAUSES: usize = 20;
/// For each list of a tally, the steps of a long run, and the clauses of a predicate that stay.
const TOP: usize = 5;
/// For every other list.
const ITEMS: usize = 10;

/// Explains the whole `run` on `problem`.
pub fn explain_run(run: Run, problem: &Input, extent: Extent) -> Account {
    let (verdict, findings) = verdict::judge(&run, problem, extent);
    let mut replay = Replay::new(run, extent);
    let edited = Subjects::edited(replay.form(), |_| true);
    let seen = replay.run(Wanted { steps: &|_| true, stories: &[] });
    Account {
        verdict: Some(verdict),
        findings,
        tally: Some(Tally::of(&replay, &seen.causes, extent.most(TOP))),
        steps: Some(seen.steps),
        ..replay.account(&edited.formulas, extent.most(ITEMS))
    }
}

/// Explains the clauses and input formulas called `names`.
pub fn explain_names(run: Run, names: &[String], extent: Extent) -> Result<Account, NoSuchName> {
    let mut replay = Replay::new(run, extent);
    let Subjects { formulas, clauses } = Subjects::named(replay.form(), names)?;
    let shown = Cut::of(&clauses, extent.most(CLAUSES).max(names.len()), |&clause| clause);
    let seen = replay.run(Wanted { steps: &|_| false, stories: &shown.shown });
    Ok(Account {
        clauses: Some(Cut { shown: replay.finish(seen.stories, |_| true), more: shown.more }),
        ..replay.account(&formulas, extent.most(ITEMS).max(names.len()))
    })
}

/// Explains what became of the clauses that have the predicate called `name`.
pub fn explain_predicate(run: Run, name: &str, extent: Extent) -> Result<Account, NoSuchName> {
    let mut replay = Replay::new(run, extent);
    let predicate = Predicate::named(replay.form(), name)?;
    let edited = Subjects::edited(replay.form(), |symbol| predicate.is(symbol));

    let staying = replay.staying(&predicate.clauses);
    let shown = Cut::of(&staying, extent.most(TOP), |&clause| clause);
    let seen =
        replay.run(Wanted { steps: &|clause| predicate.is_in(clause), stories: &shown.shown });
    let stories = replay.finish(seen.stories, |symbol| predicate.is(symbol));
    let has_clauses = replay.form().higher_order.is_none();
    Ok(Account {
        predicate: has_clauses.then(|| predicate.occurrences(replay.form(), &seen.causes)),
        steps: Some(seen.steps),
        clauses: Some(Cut { shown: stories, more: shown.more }),
        ..replay.account(&edited.formulas, extent.most(ITEMS))
    })
}

/// One HTML page that shows `problem`, which is called `title`, and what became of each clause.
#[cfg(feature = "cli")]
pub fn explain_as_page(run: Run, problem: &Input, title: &str) -> String {
    let (verdict, findings) = verdict::judge(&run, problem, Extent::Page);
    let page = page::Page::new(Replay::new(run, Extent::Page), problem, title, verdict, findings);
    page.to_string()
}
