//! The bound on the work that a large problem spends on predicates that stay.
//!
//! Of a large library's predicates, nearly all that can go have a handful of occurrences, and trying
//! the others is most of the pass's time. The [agenda](super::agenda) takes the cheapest first. So as
//! in CaDiCaL, the pass goes on only while it keeps succeeding. Effort is counted in occurrences of
//! the predicates that are tried, so the output is deterministic.

use crate::eliminate::set::ClauseSet;

/// On fewer clauses, every predicate is tried.
const MIN_CLAUSES: usize = 20_000;
const AT_START: u32 = 2_000;
const A_SUCCESS: u32 = 64;
/// A predicate with no more occurrences can mostly go, and is always tried.
const FREE_OF_CHARGE: u32 = 3;

pub(super) struct Effort {
    /// How much is left, if there is a bound.
    left: Option<u32>,
}

impl Effort {
    pub fn new(set: &ClauseSet) -> Self {
        Self { left: (set.clause_count() >= MIN_CLAUSES).then_some(AT_START) }
    }

    /// Pays for trying a predicate with so many `occurrences`, unless nothing is left.
    pub fn spend(&mut self, occurrences: u32) -> bool {
        match &mut self.left {
            Some(left) if occurrences > FREE_OF_CHARGE => {
                std::mem::replace(left, left.saturating_sub(occurrences)) > 0
            }
            _ => true,
        }
    }

    pub fn note_success(&mut self) {
        self.left = self.left.map(|left| left.saturating_add(A_SUCCESS));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn failures_end_the_tries_of_common_predicates_until_one_succeeds() {
        let mut effort = Effort { left: Some(AT_START) };
        assert!(effort.spend(AT_START));
        assert!(!effort.spend(FREE_OF_CHARGE + 1));
        assert!(effort.spend(FREE_OF_CHARGE));

        effort.note_success();
        assert!(effort.spend(FREE_OF_CHARGE + 1));
    }
}
