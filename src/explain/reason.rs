//! Each reason in words. A new one needs nothing else of `explain`.

use serde::Serialize;

use super::history::{History, deciding_literal};
use crate::logic::{Notion, Reason, Source, Step};
use crate::verify::inspect::{Pivot, Sought};

/// A [`Reason`], with the three ways of being blocked told apart. In JSON, the others must have the
/// words of the log.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Why {
    Pure,
    NoUnifier,
    ValidResolvents,
    Valid,
    Subsumed,
    Resolved,
    Unfolded,
    Autarky,
    Modelled,
    Added,
}

impl Why {
    /// For a tally.
    pub fn words(self) -> &'static str {
        match self {
            Self::Pure => "blocked by a pure literal, one without partners",
            Self::NoUnifier => "blocked by a literal that unifies with no partner",
            Self::ValidResolvents => "blocked by a literal whose resolvents are all valid",
            Self::Valid => "valid",
            Self::Subsumed => "subsumed",
            Self::Resolved => "resolved away, to eliminate a predicate",
            Self::Unfolded => "replaced by unfolding a definition",
            Self::Autarky => "satisfied by an autarky",
            Self::Modelled => "true in a small model",
            Self::Added => "added",
        }
    }

    /// For the end of a clause's line.
    pub fn label(self) -> &'static str {
        match self {
            Self::Pure => "pure",
            Self::NoUnifier | Self::ValidResolvents => "blocked",
            Self::Resolved => "resolved away",
            Self::Unfolded => "unfolded",
            Self::Autarky => "in an autarky",
            _ => self.words(),
        }
    }
}

impl History {
    /// The kind of `step`, which has just been taken.
    pub fn why(&mut self, step: &Step) -> Why {
        match step.reason {
            Reason::Blocked { literal, notion } => {
                let pivot = Pivot { clause: step.clause, position: literal as usize };
                if self.is_pure(pivot) {
                    Why::Pure
                } else if notion == Notion::Plain
                    && self.set.first_partner(pivot, Sought::Unifiable).is_none()
                {
                    Why::NoUnifier
                } else {
                    Why::ValidResolvents
                }
            }
            Reason::Valid => Why::Valid,
            Reason::Subsumed { .. } => Why::Subsumed,
            Reason::Resolved { .. } => Why::Resolved,
            Reason::Unfolded { .. } => Why::Unfolded,
            Reason::Autarky { .. } => Why::Autarky,
            Reason::Modelled { .. } => Why::Modelled,
            Reason::Added { .. } => Why::Added,
        }
    }

    /// What `step` claims. The names of the clauses that it [uses](Self::uses) are to follow.
    pub fn claim(&mut self, step: &Step, why: Why) -> String {
        let pivot = deciding_literal(step);
        let literal = pivot.map(|pivot| self.set.literal(pivot));
        let on = self.show(literal.as_slice());

        match &step.reason {
            Reason::Blocked { notion, .. } => {
                let because = match (why, notion) {
                    (Why::Pure, _) => "it is pure",
                    (Why::NoUnifier, _) => "no partner unifies",
                    (_, Notion::Plain) => "all resolvents are valid",
                    (_, Notion::Equality) => "all flat resolvents are valid",
                };
                let prefix = if *notion == Notion::Equality { "equality-" } else { "" };
                format!("{prefix}blocked by {on}: {because}")
            }
            Reason::Valid => self.validity(step.clause).unwrap_or_default(),
            Reason::Subsumed { .. } => "subsumed by ".into(),
            Reason::Resolved { .. } if pivot.is_some_and(|pivot| self.is_pure(pivot)) => {
                format!("resolved away: {on} has no partner left")
            }
            Reason::Resolved { .. } => format!("replaced by its resolvents on {on}"),
            Reason::Unfolded { .. } => format!("replaced by unfolding {on}, as defined by "),
            Reason::Autarky { autarky, .. } => {
                let member = literal.map_or(on, |literal| self.member(literal, autarky.level));
                let number = autarky.number;
                let together = match self.autarkies[&number].clauses.len() - 1 {
                    0 => String::new(),
                    1 => " with 1 other clause".into(),
                    others => format!(" with {others} other clauses"),
                };
                format!("satisfied{together} by autarky {number}, which makes {member} true")
            }
            Reason::Modelled { .. } => {
                let size = self.model_size;
                let plural = if size == 1 { "" } else { "s" };
                format!("true in a model of {size} element{plural}, like all that were left")
            }
            Reason::Added { .. } => {
                let rule = match self.set.form.sources[step.clause.index()] {
                    Source::Derived(at) => self.set.form.derivations[at as usize].0.word(),
                    _ => "inference",
                };
                format!("added by {} from ", rule.replace('_', " "))
            }
        }
    }
}
