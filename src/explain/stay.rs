//! Why a clause is still there at the end of a run.

use super::ITEMS;
use super::account::{Cut, Obstacle, Partner};
use super::history::History;
use crate::logic::{Check, ClauseId, Notion, Pass};
use crate::verify::judge::Verdict;
use crate::verify::set::Pivot;

impl History {
    /// The cause in a line, and what stops each literal. The run reached its fixpoint if `complete`.
    pub fn why_it_stays(&mut self, clause: ClauseId, complete: bool) -> (String, Cut<Obstacle>) {
        let notion = self.set.against_plain().map_or(Notion::Plain, |_| Notion::Equality);
        let pivots: Vec<_> = (0..self.set.literals(clause).len()).map(|at| (clause, at)).collect();
        let blocking = pivots.iter().copied().find(|&pivot| {
            self.set.bar(self.set.literal(pivot)).is_none() && self.stopper(pivot, notion).is_none()
        });
        let most = self.extent.most(ITEMS);
        let obstacles = Cut::of(&pivots, most, |&pivot| self.obstacle(pivot, notion));
        let valid = self.validity(clause).is_some();
        let options = &self.set.options;
        let fact = blocking.map_or("it is valid".into(), |pivot| {
            format!("{} blocks it", self.show(&[self.set.literal(pivot)]))
        });
        let cause = match self.set.protection(clause) {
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
        };
        (cause, obstacles)
    }

    /// The first partner that has a step with `pivot` that is not harmless, and the N of that step.
    fn stopper(&mut self, pivot: Pivot, notion: Notion) -> Option<(ClauseId, Vec<usize>)> {
        let partners = self.set.partners(self.set.literal(pivot), notion);
        partners.into_iter().filter(|&partner| partner != pivot.0).find_map(|partner| {
            let pair = self.set.pair(pivot, partner, notion);
            Some((partner, self.judge.harmful_step(pair, |_, _| ())?))
        })
    }

    fn obstacle(&mut self, pivot: Pivot, notion: Notion) -> Obstacle {
        let (blocks, partner, text) = if let Some(bar) = self.set.bar(self.set.literal(pivot)) {
            (false, None, format!("never blocks: {bar}"))
        } else if let Some((partner, resolved)) = self.stopper(pivot, notion) {
            let step = self.resolution(pivot, (partner, &resolved), notion, Verdict::Harmful);
            let resolvents = Cut { shown: vec![step], more: 0 };
            let partner = Partner { clause: self.clause(partner), resolvents };
            (false, Some(partner), "has a resolvent that is not valid".into())
        } else {
            (true, None, "blocks it".into())
        };
        Obstacle { literal: self.show(&[self.set.literal(pivot)]), blocks, partner, text }
    }
}
