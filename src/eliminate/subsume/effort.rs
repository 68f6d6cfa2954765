//! The bound on the search for pairs of clauses, which keeps it linear where no feature is rare.
//!
//! Effort is counted in *ticks*, which are list entries looked at, so the output is deterministic. All
//! searches share one budget of them, which grows with each clause and each success.

/// Enough that a small problem never feels the bound.
const INITIAL_TICKS: usize = 16_000_000;
const TICKS_A_LITERAL: usize = 256;
const TICKS_A_SUCCESS: usize = 400_000;
/// No one search may take more, unless its own clause has added more.
const MAX_TICKS_A_SEARCH: usize = 40_000;
/// Trying to match a literal counts as so many ticks.
const MATCH_COST: usize = 8;

pub(super) struct Effort {
    ticks: usize,
    /// What the present search may still take.
    limit: usize,
    /// Whether the present search has left out anything.
    was_cut_short: bool,
}

impl Default for Effort {
    fn default() -> Self {
        Self { ticks: INITIAL_TICKS, limit: 0, was_cut_short: false }
    }
}

impl Effort {
    /// What a clause of so many `literals` adds to the budget.
    pub fn of_clause(literals: usize) -> usize {
        TICKS_A_LITERAL * literals
    }

    /// What one search may take from `ticks`.
    pub fn limit(ticks: usize) -> usize {
        ticks.min(MAX_TICKS_A_SEARCH)
    }

    /// What a comparison costs that tried so many `literals` in vain.
    pub fn of_failure(literals: usize) -> usize {
        MATCH_COST * literals
    }

    /// Starts the search for a clause of so many `literals`.
    pub fn start_search(&mut self, literals: usize) {
        let own = Self::of_clause(literals);
        self.ticks += self.limit + own;
        self.limit = Self::limit(self.ticks).max(own);
        self.ticks -= self.limit;
        self.was_cut_short = false;
    }

    /// Spends one tick, if the search has one left.
    #[inline]
    pub fn tick(&mut self) -> bool {
        if self.limit == 0 {
            self.was_cut_short = true;
            return false;
        }
        self.limit -= 1;
        true
    }

    /// Counts work that has been done.
    pub fn spend(&mut self, effort: usize) {
        self.limit = self.limit.saturating_sub(effort);
    }

    pub fn note_success(&mut self) {
        self.ticks += TICKS_A_SUCCESS;
    }

    pub fn was_cut_short(&self) -> bool {
        self.was_cut_short
    }
}
