//! What `explain` may ask of the checker: a [`Set`] to replay a run on, and the partners and resolvents
//! of a literal there. The other modules are private.

pub use super::index::{Index, Sought};
pub use super::pair::{Pivot, Place, Verdict};
pub use super::set::Set;
pub use super::show::Width;

use super::l_resolvent::LResolvent;
use super::pair::opposed;
use crate::logic::{ClauseId, Notion};

impl Set {
    /// About the `most` first literals of live clauses that are `sought` for `candidate`.
    pub fn some_partners(&mut self, candidate: Pivot, sought: Sought, most: usize) -> Vec<Pivot> {
        let (index, mut search) = self.search(candidate, sought);
        index.some(&mut search, most)
    }

    /// The same among other `clauses`.
    pub fn some_among(
        &mut self,
        clauses: &mut Index,
        candidate: Pivot,
        sought: Sought,
        most: usize,
    ) -> Vec<Pivot> {
        clauses.some(&mut self.search(candidate, sought).1, most)
    }

    /// The last to enter `clauses` that is `sought` for `candidate`, of the ones that are recent.
    pub fn last_among(
        &mut self,
        clauses: &mut Index,
        candidate: Pivot,
        sought: Sought,
        is_recent: impl Fn(ClauseId) -> bool,
    ) -> Option<ClauseId> {
        Some(clauses.last(&mut self.search(candidate, sought).1, is_recent)?.clause)
    }

    /// The literals of `partner` that `candidate` could be resolved with.
    pub fn opposed_literals(&self, candidate: Pivot, partner: ClauseId) -> Vec<Pivot> {
        let literals = self.literals(partner).iter().enumerate();
        let found = literals
            .filter(|&(_, &other)| opposed(&self.form.store, self.literal(candidate), other));
        found.map(|(position, _)| Pivot { clause: partner, position }).collect()
    }

    /// The L-resolvent of `candidate` with the literals of `partner` at `resolved`, if it exists.
    pub fn l_resolvent(
        &mut self,
        candidate: Pivot,
        partner: ClauseId,
        resolved: &[usize],
        notion: Notion,
    ) -> Option<LResolvent> {
        LResolvent::new(&mut self.form, candidate, partner, resolved, notion)
    }
}
