//! What an explanation says. These types are also its JSON, which `docs/inspect.md` describes.

use serde::Serialize;

/// A list whose end may have been left out.
#[derive(Debug, Serialize)]
#[serde(transparent)]
pub struct Cut<T> {
    pub shown: Vec<T>,
    #[serde(skip)]
    pub more: usize,
}

impl<T> Default for Cut<T> {
    fn default() -> Self {
        Self { shown: Vec::new(), more: 0 }
    }
}

impl<T> Cut<T> {
    /// Describes the first `most` of `items`, and only counts the others.
    pub fn of<I>(items: &[I], most: usize, describe: impl FnMut(&I) -> T) -> Self {
        let shown = items.iter().take(most).map(describe).collect();
        Self { shown, more: items.len().saturating_sub(most) }
    }
}

/// The explanation of a run, or of some of its clauses. It displays as text with ANSI styles.
#[derive(Debug, Serialize)]
pub struct Account {
    pub(super) clauses_in: usize,
    pub(super) clauses_out: usize,
    #[serde(skip)]
    pub(super) added: usize,
    pub(super) complete: bool,
    pub(super) formulas: Cut<Formula>,
    #[serde(flatten)]
    pub(super) body: Body,
}

impl Default for Account {
    /// The account of a run that had no clauses to work on.
    fn default() -> Self {
        let (formulas, body) = (Cut::default(), Body::Steps(Cut::default()));
        Self { clauses_in: 0, clauses_out: 0, added: 0, complete: true, formulas, body }
    }
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Body {
    Steps(Cut<Change>),
    Clauses(Cut<Story>),
}

/// An input formula that was asked for, or that `ppe` or `ude` changed.
#[derive(Debug, Serialize)]
pub struct Formula {
    pub name: String,
    pub clause_count: usize,
    pub edits: Cut<String>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Clause {
    pub name: String,
    pub clause: String,
    /// The input formulas that it was made from.
    pub formulas: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Why {
    Pure,
    NoUnifier,
    ValidResolvents,
    Valid,
    Subsumed,
    Resolved,
    Unfolded,
    Added,
}

/// One step of the run.
#[derive(Debug, Serialize)]
pub struct Change {
    pub step: usize,
    #[serde(flatten)]
    pub clause: Clause,
    pub reason: Why,
    pub literal: Option<String>,
    pub notion: Option<&'static str>,
    /// The parents, the subsuming clause, or the clauses of the definition.
    pub uses: Vec<String>,
    pub freed_by: Option<Liberator>,
    pub text: String,
}

/// The last removal that a blocked clause had to wait for.
#[derive(Debug, Serialize)]
pub struct Liberator {
    pub step: usize,
    pub name: String,
    /// Whether it took away the last positive equation, rather than a partner.
    pub last_equation: bool,
}

/// All that happened to one clause.
#[derive(Debug, Serialize)]
pub struct Story {
    #[serde(flatten)]
    pub clause: Clause,
    pub added: Option<Change>,
    pub removed: Option<Change>,
    /// The clauses that its removal had to reckon with.
    pub partners: Cut<Partner>,
    pub stays: Option<String>,
    /// If it stays: what stops each literal from blocking it.
    pub literals: Cut<Obstacle>,
}

#[derive(Debug, Serialize)]
pub struct Partner {
    #[serde(flatten)]
    pub clause: Clause,
    pub resolvents: Cut<Resolution>,
}

#[derive(Debug, Serialize)]
pub struct Resolution {
    /// The literals of the partner that are resolved on.
    pub on: String,
    pub flat: bool,
    /// There is none if the literals do not unify.
    pub resolvent: Option<String>,
    pub text: String,
}

#[derive(Debug, Serialize)]
pub struct Obstacle {
    pub literal: String,
    pub blocks: bool,
    pub partner: Option<Partner>,
    pub text: String,
}
