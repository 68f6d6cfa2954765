//! What an explanation says. These types are also its JSON, which `docs/inspect.md` describes.

use serde::Serialize;

use super::Extent;
use super::reason::Why;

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

    pub fn cut_to(&mut self, most: usize) {
        self.more += self.shown.len().saturating_sub(most);
        self.shown.truncate(most);
    }

    /// Describes one more item if there are fewer than `most`, and else only counts it.
    pub fn push(&mut self, most: usize, describe: impl FnOnce() -> T) {
        if self.shown.len() < most {
            self.shown.push(describe());
        } else {
            self.more += 1;
        }
    }
}

/// The explanation of a run, or of some of its clauses.
#[derive(Debug, Serialize)]
pub struct Account {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) verdict: Option<Verdict>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) findings: Option<Findings>,
    /// How many statements there were, and how many of those `ppe` and `ude` have left nothing of.
    pub(super) formulas_in: usize,
    pub(super) formulas_removed: usize,
    pub(super) clauses_in: usize,
    pub(super) clauses_out: usize,
    #[serde(skip)]
    pub(super) added: usize,
    /// What those figures count.
    #[serde(skip)]
    pub(super) noun: &'static str,
    pub(super) complete: bool,
    #[serde(skip)]
    pub(super) extent: Extent,
    pub(super) formulas: Cut<Formula>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) tally: Option<Tally>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) predicate: Option<Occurrences>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) steps: Option<Cut<Change>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) clauses: Option<Cut<Story>>,
}

impl Default for Account {
    /// The account of a run that had no clauses to work on.
    fn default() -> Self {
        Self {
            verdict: None,
            findings: None,
            formulas_in: 0,
            formulas_removed: 0,
            clauses_in: 0,
            clauses_out: 0,
            added: 0,
            noun: "clause",
            complete: true,
            extent: Extent::Whole,
            formulas: Cut::default(),
            tally: None,
            predicate: None,
            steps: Some(Cut::default()),
            clauses: None,
        }
    }
}

/// What is known of the problem.
#[derive(Debug, Serialize)]
pub struct Verdict {
    /// Its SZS status.
    pub status: String,
    pub text: String,
    /// The axioms that a refutation rests on.
    pub used: Cut<Axiom>,
    /// As TPTP, in a whole account.
    pub model: Option<String>,
    /// The same for a person, if it is small enough to read.
    #[serde(skip)]
    pub tables: Option<String>,
}

#[derive(Debug, Serialize)]
#[serde(transparent)]
pub struct Axiom {
    pub name: String,
    /// As it was written, on one line.
    #[serde(skip)]
    pub text: String,
}

/// What the author of the axioms would want to hear.
#[derive(Debug, Default, Serialize)]
pub struct Findings {
    /// Predicates that are false of everything in every model.
    pub empty: Cut<Finding>,
    /// Axioms that others subsume.
    pub subsumed: Cut<Finding>,
    /// Predicates on which nothing else depends.
    pub unused: Cut<Finding>,
    /// Predicates that may be false of everything, since they have no positive literal.
    pub never_true: Cut<Finding>,
}

#[derive(Debug, Serialize)]
pub struct Finding {
    pub name: String,
    /// The axioms that show it.
    pub by: Vec<String>,
    /// The predicate that may have been meant.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub like: Option<String>,
}

/// One list of the [`Findings`].
pub struct Rubric<'a> {
    pub title: &'static str,
    pub noun: &'static str,
    pub list: &'a Cut<Finding>,
}

impl Findings {
    /// The lists that are not empty, the gravest first.
    pub fn rubrics(&self) -> impl Iterator<Item = Rubric<'_>> {
        let all = [
            ("Predicates that must be empty", "predicate", &self.empty),
            ("Axioms that others subsume", "axiom", &self.subsumed),
            ("Predicates that nothing uses", "predicate", &self.unused),
            ("Predicates that nothing makes true", "predicate", &self.never_true),
        ];
        let rubrics = all.into_iter().map(|(title, noun, list)| Rubric { title, noun, list });
        rubrics.filter(|rubric| !rubric.list.shown.is_empty())
    }
}

/// How many clauses have a predicate, derived ones included.
#[derive(Debug, Serialize)]
pub struct Occurrences {
    pub name: String,
    pub clause_count: usize,
    pub positive: usize,
    pub negative: usize,
    pub removed: usize,
    /// Those that went by a literal with this predicate.
    pub removed_by_it: usize,
}

/// An input formula that was asked for, or that `ppe` or `ude` changed.
#[derive(Debug, Serialize)]
pub struct Formula {
    pub name: String,
    pub clause_count: usize,
    /// The texts of its `changes`.
    pub edits: Vec<String>,
    pub changes: Cut<Edit>,
    /// Why it stays, if it is of a higher-order problem.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stays: Option<String>,
    #[serde(skip)]
    pub is_higher_order: bool,
}

/// What `ppe` or `ude` did to a formula.
#[derive(Debug, Serialize)]
pub struct Edit {
    pub reason: &'static str,
    pub predicate: Option<String>,
    /// The last of the formulas that had to lose that predicate first, and how many others did.
    pub freed_by: Vec<String>,
    pub freed_by_more: usize,
    pub text: String,
}

impl Edit {
    /// What is to be said after the names of the formulas that have freed it.
    pub fn what_they_lost(&self) -> String {
        let predicate = self.predicate.as_deref().unwrap_or_default();
        let more = match self.freed_by_more {
            0 => String::new(),
            more => format!(" and {more} before those"),
        };
        let sign = if self.reason == "unused" { "" } else { " with the other sign" };
        format!("{more}, which had {predicate}{sign}")
    }
}

#[derive(Clone, Debug, Serialize)]
pub struct Clause {
    pub name: String,
    pub clause: String,
    /// The input formulas that it was made from.
    pub formulas: Vec<String>,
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
    #[serde(skip_serializing_if = "Option::is_none")]
    pub last_partner: Option<LastPartner>,
    pub text: String,
    /// The text up to the names of `uses`.
    #[serde(skip)]
    pub claim: String,
}

/// The removal since which a literal has no partner, or none outside its autarky.
#[derive(Debug, Serialize)]
pub struct LastPartner {
    pub step: usize,
    pub name: String,
}

impl Change {
    /// The last partner, unless that is what freed it, and what has held since it went.
    pub fn since(&self) -> Option<(&'static str, &LastPartner)> {
        let is_news =
            |last: &&LastPartner| self.freed_by.as_ref().is_none_or(|it| it.step != last.step);
        let state = match self.reason {
            Why::Autarky => "no clause outside the autarky can clash with it",
            _ => "it has been pure",
        };
        Some((state, self.last_partner.as_ref().filter(is_news)?))
    }
}

/// The last removal that a blocked clause had to wait for.
#[derive(Debug, Serialize)]
pub struct Liberator {
    pub step: usize,
    pub name: String,
    /// Whether it took away the last positive equation, rather than a partner.
    pub last_equation: bool,
}

/// The removal that began a chain in which each freed the next.
#[derive(Debug, Serialize)]
pub struct Origin {
    pub step: usize,
    pub name: String,
    /// The length of the chain.
    pub removals: usize,
}

/// The autarky with which a clause went.
#[derive(Debug, Serialize)]
pub struct MadeTrue {
    pub number: u32,
    pub level: &'static str,
    pub literals: Cut<String>,
}

/// All that happened to one clause.
#[derive(Debug, Serialize)]
pub struct Story {
    #[serde(flatten)]
    pub clause: Clause,
    pub added: Option<Change>,
    pub removed: Option<Change>,
    /// There is none if `removed` already names it.
    pub origin: Option<Origin>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub autarky: Option<MadeTrue>,
    /// The clauses that its removal had to reckon with.
    pub partners: Cut<Partner>,
    pub stays: Option<String>,
    /// If it stays: what stops each literal from blocking it.
    pub literals: Cut<Obstacle>,
}

impl Story {
    /// A story in which nothing has happened yet.
    pub fn of(clause: Clause) -> Self {
        Self {
            clause,
            added: None,
            removed: None,
            origin: None,
            autarky: None,
            partners: Cut::default(),
            stays: None,
            literals: Cut::default(),
        }
    }
}

#[derive(Debug, Serialize)]
pub struct Partner {
    #[serde(flatten)]
    pub clause: Clause,
    pub resolvents: Cut<Resolution>,
    /// If it subsumes the clause: the literals of that which are an instance of it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub instance: Option<String>,
}

#[derive(Debug, Serialize)]
pub struct Resolution {
    /// The literals of the partner that are resolved on.
    pub on: String,
    pub flat: bool,
    /// There is none if the literals do not unify.
    pub resolvent: Option<String>,
    /// The name of the clause that stands for the resolvent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub there_as: Option<String>,
    pub text: String,
}

#[derive(Debug, Serialize)]
pub struct Obstacle {
    pub literal: String,
    pub blocks: bool,
    pub partner: Option<Partner>,
    pub text: String,
}

/// A run in a few figures. Each list has its largest count first.
#[derive(Debug, Serialize)]
pub struct Tally {
    pub reasons: Vec<ByReason>,
    pub predicates: Cut<ByPredicate>,
    /// Without the input's own clauses, of which there is no more to say than their steps do.
    pub formulas: Cut<ByFormula>,
    #[serde(skip)]
    pub fates: Fates,
    pub freed_most: Cut<Avalanche>,
}

#[derive(Debug, Serialize)]
pub struct ByReason {
    pub reason: Why,
    pub removed: usize,
}

/// The clauses that went by a literal with this predicate.
#[derive(Debug, Serialize)]
pub struct ByPredicate {
    pub name: String,
    pub removed: usize,
}

#[derive(Debug, Serialize)]
pub struct ByFormula {
    pub name: String,
    pub removed: usize,
    pub clause_count: usize,
}

/// How many of the input's statements lost all their clauses, some, and none.
#[derive(Debug, Default)]
pub struct Fates {
    pub all: usize,
    pub some: usize,
    pub none: usize,
}

/// A removal that waited for nothing, and how many others it freed, directly or through others.
#[derive(Debug, Serialize)]
pub struct Avalanche {
    pub step: usize,
    #[serde(flatten)]
    pub clause: Clause,
    pub freed: usize,
}
