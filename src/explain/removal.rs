//! A step as an account has it, just after the step has been taken.

use super::account::{Change, Clause};
use super::history::{History, deciding_literal};
use super::text::list;
use crate::logic::{ClauseId, Notion, Source, Step};
use crate::tptp::printable;

impl History {
    pub fn change(&mut self, step: &Step) -> Change {
        let uses: Vec<_> = self.uses(step).iter().map(|&it| self.name(it)).collect();
        let why = self.why(step);
        let claim = self.claim(step, why);
        // An autarky tells its level instead.
        let notion = step.reason.notion().filter(|_| step.reason.autarky().is_none());

        Change {
            step: self.turn,
            clause: self.clause(step.clause),
            reason: why,
            literal: deciding_literal(step).map(|pivot| self.show(&[self.set.literal(pivot)])),
            notion: notion.map(Notion::word),
            freed_by: self.freed_by(step),
            last_partner: self.last_partner(step),
            text: format!("{claim}{}", list(&uses)),
            claim,
            uses,
        }
    }

    /// The other clauses that the log names for `step`.
    pub fn uses(&self, step: &Step) -> Vec<ClauseId> {
        match self.set.form.sources[step.clause.index()] {
            Source::Derived(at) if step.reason.is_addition() => {
                self.set.form.derivations[at as usize].1.into()
            }
            _ => step.reason.premises().to_vec(),
        }
    }

    pub fn clause(&self, clause: ClauseId) -> Clause {
        let form = &self.set.form;
        let formulas =
            form.sentences_of(clause).iter().map(|&id| printable(form.sentence_name(id)));
        Clause {
            name: self.name(clause),
            clause: self.show(self.set.literals(clause)),
            formulas: formulas.collect(),
        }
    }
}
