//! Why a clause is still there at the end of a run.

use super::account::{Cut, Obstacle, Partner};
use super::history::History;
use super::{Extent, ITEMS, TOP};
use crate::logic::{Check, ClauseId, Notion, Pass, SymbolId};
use crate::verify::inspect::{Pivot, Sought, Verdict};

const NOT_SOUGHT: &str =
    "is stopped by a partner, which `explain` finds if given the name of this clause";

/// A page seeks no partners for a clause that stays and has more symbols than this. Each literal
/// would cost the size of the whole clause, several times over.
const MOST_SYMBOLS: usize = 64;

impl History {
    /// The cause in a line. The run reached its fixpoint if `complete`.
    pub fn why_it_stays(&mut self, clause: ClauseId, complete: bool) -> String {
        let notion = self.notion();
        let pivots = self.pivots(clause);
        let most = self.extent.most(ITEMS);

        // Each literal costs the length of its clause. Where `bce` has tried them all, trying those
        // that are shown is enough.
        let suspects = match self.is_known_unblocked(clause, complete) {
            true if self.extent == Extent::Page => 0,
            true => most,
            false if self.set.protection(clause).is_some() => most,
            false => usize::MAX,
        };
        let blocking = pivots.iter().copied().take(suspects).find(|&pivot| {
            self.set.bar(self.set.literal(pivot)).is_none() && self.stopper(pivot, notion).is_none()
        });

        let valid = self.validity(clause).is_some();
        let options = &self.set.options;
        let fact = blocking.map_or("it is valid".into(), |pivot| {
            format!("{} blocks it", self.show(&[self.set.literal(pivot)]))
        });
        match self.set.protection(clause) {
            Some(protection) => protection.to_string(),
            None if pivots.is_empty() => "it is the empty clause".into(),
            None if blocking.is_none() && !valid => "none of its literals blocks it".into(),
            None if !options.runs(Pass::Bce) => format!("{fact}, but bce is not among the passes"),
            None if blocking.is_none() && options.check != Check::Strong => {
                format!("{fact}, but only --check strong removes a clause for that")
            }
            None if !complete => format!("{fact}, but --time-limit ended the run first"),
            None if options.check == Check::Approx => {
                format!("{fact}, but --check approx does not see that")
            }
            None => format!("{fact}, so the run should have removed it; this is a bug in tptp-bce"),
        }
    }

    /// What stops each literal of `clause` whose predicate is `of_interest`.
    pub fn obstacles(
        &mut self,
        clause: ClauseId,
        complete: bool,
        of_interest: impl Fn(SymbolId) -> bool,
    ) -> Cut<Obstacle> {
        let mut pivots = self.pivots(clause);
        pivots.retain(|&it| of_interest(self.set.form.store.predicate(self.set.literal(it))));
        let is_hasty = self.extent == Extent::Page && self.is_known_unblocked(clause, complete);
        let terms = &self.set.form.store.terms;
        let sizes = self.set.literals(clause).iter().map(|literal| terms.size(literal.atom()));
        let is_large = is_hasty && sizes.sum::<usize>() > MOST_SYMBOLS;

        Cut::of(&pivots, self.extent.most(ITEMS), |&pivot| {
            let is_barred = self.set.bar(self.set.literal(pivot)).is_some();
            if is_hasty && !is_barred && (is_large || !self.has_early_stopper(pivot)) {
                let literal = self.show(&[self.set.literal(pivot)]);
                return Obstacle { literal, blocks: false, partner: None, text: NOT_SOUGHT.into() };
            }
            self.obstacle(pivot, self.notion())
        })
    }

    /// Whether `bce` has tried every literal of `clause`, and would have removed it.
    fn is_known_unblocked(&self, clause: ClauseId, complete: bool) -> bool {
        let options = &self.set.options;
        let were_tried = complete && options.runs(Pass::Bce) && options.check != Check::Approx;
        were_tried && self.set.protection(clause).is_none()
    }

    /// Whether one of its first few partners stops `pivot`. A page looks no further:
    /// judging the partners of every clause is the engine's whole work, without its fast paths.
    fn has_early_stopper(&mut self, pivot: Pivot) -> bool {
        let notion = self.notion();
        let sought = if notion == Notion::Plain { Sought::Unifiable } else { Sought::Opposed };
        let partners = self.set.some_partners(pivot, sought, TOP);
        let mut first = partners.into_iter().take(TOP);
        first.any(|it| self.set.harmful_resolvent([pivot, it], notion, |_, _| ()).is_some())
    }

    /// The strongest notion of blocking that is allowed now.
    fn notion(&self) -> Notion {
        self.set.against_plain().map_or(Notion::Plain, |_| Notion::Equality)
    }

    fn pivots(&self, clause: ClauseId) -> Vec<Pivot> {
        (0..self.set.literals(clause).len()).map(|position| Pivot { clause, position }).collect()
    }

    /// The first partner that has an L-resolvent with `pivot` that is not harmless, and its N.
    fn stopper(&mut self, pivot: Pivot, notion: Notion) -> Option<(ClauseId, Vec<usize>)> {
        let partner = self.set.first_partner(pivot, Sought::Harmful(notion))?;
        Some((partner.clause, self.set.harmful_resolvent([pivot, partner], notion, |_, _| ())?))
    }

    fn obstacle(&mut self, pivot: Pivot, notion: Notion) -> Obstacle {
        let (blocks, partner, text) = if let Some(bar) = self.set.bar(self.set.literal(pivot)) {
            (false, None, format!("never blocks: {bar}"))
        } else if let Some((partner, resolved)) = self.stopper(pivot, notion) {
            let harmful = self.resolution(pivot, (partner, &resolved), notion, Verdict::Harmful);
            let resolvents = Cut { shown: vec![harmful], more: 0 };
            let partner = Partner { clause: self.clause(partner), resolvents, instance: None };
            (false, Some(partner), "has a resolvent that is not valid".into())
        } else {
            (true, None, "blocks it".into())
        };
        Obstacle { literal: self.show(&[self.set.literal(pivot)]), blocks, partner, text }
    }
}
