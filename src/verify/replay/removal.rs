//! Steps that remove a clause: the options must allow it, and its reason must hold.

use super::{Checked, Fault, Replay};
use crate::logic::{Check, ClauseForm, ClauseId, Exhausted, Literal, Matching, Notion, Reason};
use crate::tptp::LogEntry;
use crate::verify::definition::{Case, is_unsatisfiable};
use crate::verify::index::Sought;
use crate::verify::l_resolvent::LResolvent;
use crate::verify::pair::Pivot;

impl Replay {
    pub(super) fn remove(&mut self, number: usize, entry: &LogEntry) -> Checked {
        let clause = self.identify(entry.name, entry.role, &entry.literals)?;
        if let Some(protection) = self.set.protection(clause) {
            return Err(protection.to_string().into());
        }

        // What is claimed of the set with the clause in it.
        match &entry.reason {
            Reason::Blocked { notion, .. } | Reason::Resolved { notion, .. } => {
                if let (Notion::Plain, Some(cause)) = (notion, self.set.against_plain()) {
                    return Err(format!("plain blocking is not allowed, since {cause}").into());
                }
            }
            Reason::Autarky { literal, autarky } => {
                self.note_autarky(number, self.pivot(clause, *literal)?, autarky)?;
            }
            Reason::Modelled { model } => self.check_model(model.as_deref())?,
            _ => {}
        }

        // From here on, the clause can be neither its own partner nor its own excuse.
        self.set.remove(clause);
        match &entry.reason {
            // An addition never comes here, and the other two claim nothing more.
            Reason::Added { .. } | Reason::Autarky { .. } | Reason::Modelled { .. } => Ok(()),
            Reason::Valid => self.valid(&entry.literals),
            Reason::Subsumed { by, matching } => {
                self.subsumed(&entry.literals, self.premise(by)?, matching.as_deref())
            }
            Reason::Blocked { literal, notion } => {
                self.blocked(self.pivot(clause, *literal)?, *notion)
            }
            Reason::Resolved { literal, notion } => {
                self.resolved(self.pivot(clause, *literal)?, *notion)
            }
            Reason::Unfolded { literal, definition } => {
                self.unfolded(self.pivot(clause, *literal)?, definition)
            }
        }
    }

    /// A literal on whose strength its clause may go.
    pub(super) fn pivot(&self, clause: ClauseId, position: u32) -> Checked<Pivot> {
        let pivot = Pivot { clause, position: position as usize };
        let literal = self.set.literal(pivot);
        match self.set.bar(literal) {
            Some(bar) => Err(format!("{} cannot remove it: {bar}", self.show(&[literal])).into()),
            None => Ok(pivot),
        }
    }

    fn valid(&mut self, literals: &[Literal]) -> Checked {
        if self.set.options.check != Check::Strong {
            return Err("only --check strong removes a clause for being valid".into());
        }
        self.set.validity(literals).map(drop).ok_or_else(|| "it is not valid".into())
    }

    fn subsumed(
        &mut self,
        literals: &[Literal],
        by: ClauseId,
        matching: Option<&Matching>,
    ) -> Checked {
        if self.subsumes(by, literals, matching)? {
            return Ok(());
        }
        let how =
            if matching.is_some() { " with the literals matched as the log says" } else { "" };
        Err(format!("it is not subsumed{how}\n  by: {}", self.quote(by)).into())
    }

    fn blocked(&mut self, pivot: Pivot, notion: Notion) -> Checked {
        let Some(partner) = self.set.first_partner(pivot, Sought::Harmful(notion)) else {
            return Ok(());
        };

        let resolved = self.set.harmful_resolvent([pivot, partner], notion, |_, _| ());
        let resolvent = resolved.and_then(|resolved| {
            LResolvent::new(&mut self.set.form, pivot, partner.clause, &resolved, notion)
        });
        let literals = resolvent.map(|resolvent| resolvent.literals).unwrap_or_default();
        Err(self.blame(pivot, "is not valid", partner.clause, &literals))
    }

    fn resolved(&mut self, pivot: Pivot, notion: Notion) -> Checked {
        let literal = self.set.literal(pivot);
        if let Some(partner) = self.set.double_partner(literal) {
            let cause = format!("a partner has two literals against {}", self.show(&[literal]));
            return Err(format!("{cause}\n  partner: {}", self.quote(partner)).into());
        }

        let sought = match notion {
            Notion::Plain => Sought::Unifiable,
            Notion::Equality => Sought::Opposed,
        };
        for partner in self.set.partners(pivot, sought) {
            if let Some(resolvent) = self.missing_resolvent([pivot, partner], notion) {
                return Err(self.blame(pivot, "is missing", partner.clause, &resolvent));
            }
        }
        Ok(())
    }

    fn unfolded(&mut self, pivot: Pivot, definition: &[&[u8]]) -> Checked {
        let literal = self.set.literal(pivot);
        let predicate = self.set.form.store.predicate(literal);

        let mut conditions = Vec::new();
        for name in definition {
            let clause = self.premise(name)?;
            let ClauseForm { store, clauses, .. } = &mut self.set.form;
            let Some(Case { position, condition }) =
                Case::new(store, clauses.get(clause), predicate)
            else {
                let clause = self.quote(clause);
                return Err(format!("a definition cannot have this\n  clause: {clause}").into());
            };
            conditions.push(condition);

            let head = Pivot { clause, position };
            if self.set.literal(head).is_positive() != literal.is_positive()
                && let Some(resolvent) = self.missing_resolvent([head, pivot], Notion::Equality)
            {
                return Err(self.blame(pivot, "is missing", clause, &resolvent));
            }
        }

        match is_unsatisfiable(conditions, &mut self.budget) {
            Ok(true) => Ok(()),
            Ok(false) => {
                let literal = self.show(&[literal]);
                Err(format!("the clauses that it names do not define {literal}").into())
            }
            Err(Exhausted) => Err(Fault::TooHard("showing that its clauses are a definition")),
        }
    }

    /// The resolvent of `parents`, if they have one that is neither there nor valid.
    fn missing_resolvent(&mut self, parents: [Pivot; 2], notion: Notion) -> Option<Vec<Literal>> {
        self.set.resolve(parents, notion).filter(|resolvent| {
            self.set.find_premise(resolvent).is_none() && self.set.validity(resolvent).is_none()
        })
    }

    fn blame(&self, pivot: Pivot, fault: &str, partner: ClauseId, resolvent: &[Literal]) -> Fault {
        Fault::Wrong(format!(
            "a resolvent on {} {fault}\n  partner: {}\n  resolvent: {}",
            self.show(&[self.set.literal(pivot)]),
            self.quote(partner),
            self.show(resolvent)
        ))
    }
}
