//! Why a step was taken, without words. This much is found for every step of a run.
//!
//! A blocked clause is *freed* by the last removal that it had to wait for. Those links form trees,
//! each rooted in a removal that waited for nothing.

use super::account::{LastPartner, Liberator};
use super::history::{History, deciding_literal};
use super::reason::Why;
use crate::logic::{ClauseForm, ClauseId, Notion, Reason, Step, SymbolId};
use crate::verify::inspect::{Pivot, Sought};

/// The place of a step in its run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Turn(usize);

impl Turn {
    pub fn index(self) -> usize {
        self.0
    }

    /// As the log counts, from 1.
    pub fn number(self) -> usize {
        self.0 + 1
    }
}

pub struct Cause {
    pub clause: ClauseId,
    pub why: Why,
    /// The position of the literal by which the clause went, if it went by one.
    pub literal: Option<usize>,
    pub freed_by: Option<Turn>,
    /// The root of its tree, which may be this step itself.
    pub first: Turn,
    /// How many steps lead from that root to this one, both included.
    pub chain: usize,
}

impl Cause {
    /// The predicate of the literal by which the clause went.
    pub fn predicate(&self, form: &ClauseForm) -> Option<SymbolId> {
        Some(form.store.predicate(form.clauses.get(self.clause)[self.literal?]))
    }
}

impl History {
    /// The cause of `step`, which has just been taken after the `earlier` ones.
    pub fn cause(&mut self, step: &Step, earlier: &[Cause]) -> Cause {
        let freed_by = self.freed_by(step).map(|liberator| Turn(liberator.step - 1));
        let before = freed_by.map(|turn| &earlier[turn.0]);
        Cause {
            clause: step.clause,
            why: self.why(step),
            literal: step.reason.literal(),
            freed_by,
            first: before.map_or(Turn(earlier.len()), |cause| cause.first),
            chain: before.map_or(1, |cause| cause.chain + 1),
        }
    }

    pub fn freed_by(&mut self, step: &Step) -> Option<Liberator> {
        let Reason::Blocked { notion, .. } = step.reason else { return None };
        self.liberator(deciding_literal(step)?, notion)
    }

    /// The last clause to go that could clash with the literal by which the clause of `step` went,
    /// if no other is left, or none outside its autarky.
    pub fn last_partner(&mut self, step: &Step) -> Option<LastPartner> {
        let pivot = deciding_literal(step)?;
        let sought = match step.reason.autarky() {
            Some(autarky) => Sought::clashing_at(autarky.level),
            None => self.is_pure(pivot).then_some(Sought::Opposed)?,
        };
        let clause = self.set.last_among(&mut self.gone, pivot, sought, |_| true)?;
        Some(LastPartner { step: self.went[clause.index()], name: self.name(clause) })
    }

    /// The latest removal before which `pivot` did not block its clause.
    fn liberator(&mut self, pivot: Pivot, notion: Notion) -> Option<Liberator> {
        // What went before a derived clause came was never in its way.
        let came = self.came[pivot.clause.index()];
        let went =
            |clause: Option<ClauseId>| clause.map_or(came, |clause| self.went[clause.index()]);
        let is_recent = |clause| went(Some(clause)) > came;
        let latest = self.set.last_among(&mut self.gone, pivot, Sought::Harmful(notion), is_recent);

        let last_equation = notion == Notion::Plain
            && went(self.last_equation) > went(latest)
            && (self.set.mentions_object(pivot.clause)
                || self.set.first_partner(pivot, Sought::Harmful(Notion::Equality)).is_some());
        let clause = if last_equation { self.last_equation } else { latest };
        Some(Liberator { step: went(clause), name: self.name(clause?), last_equation })
    }
}
