//! The bound on the search for pairs of clauses, which keeps it linear where no feature is rare.
//!
//! Effort is counted in list entries looked at, never in time, so the output is deterministic. All
//! searches draw on one account. Each clause pays into it, and so does each success.

/// The account starts with enough that a small problem never feels the bound.
const OPENING_BALANCE: usize = 16_000_000;
const INCOME_A_LITERAL: usize = 256;
const INCOME_A_SUCCESS: usize = 400_000;
/// No one search may take more, unless its own clause has paid in more.
const MAX_A_SEARCH: usize = 40_000;
/// Trying to match a literal counts as so many entries.
const MATCH_COST: usize = 8;

pub(super) struct Effort {
    balance: usize,
    /// What the present search may still take.
    allowance: usize,
    /// Whether the present search has left out anything.
    was_cut_short: bool,
}

impl Default for Effort {
    fn default() -> Self {
        Self { balance: OPENING_BALANCE, allowance: 0, was_cut_short: false }
    }
}

impl Effort {
    /// What a clause of so many `literals` pays in.
    pub fn income(literals: usize) -> usize {
        INCOME_A_LITERAL * literals
    }

    /// What one search may take from `balance`.
    pub fn allowance(balance: usize) -> usize {
        balance.min(MAX_A_SEARCH)
    }

    /// What a comparison costs that tried so many `literals` in vain.
    pub fn of_failure(literals: usize) -> usize {
        MATCH_COST * literals
    }

    /// Starts the search for a clause of so many `literals`.
    pub fn start_search(&mut self, literals: usize) {
        let income = Self::income(literals);
        self.balance += self.allowance + income;
        self.allowance = Self::allowance(self.balance).max(income);
        self.balance -= self.allowance;
        self.was_cut_short = false;
    }

    /// Pays for one entry of a list, if it can.
    #[inline]
    pub fn pay_for_entry(&mut self) -> bool {
        if self.allowance == 0 {
            self.was_cut_short = true;
            return false;
        }
        self.allowance -= 1;
        true
    }

    /// Pays for work that has been done.
    pub fn pay(&mut self, effort: usize) {
        self.allowance = self.allowance.saturating_sub(effort);
    }

    pub fn reward_success(&mut self) {
        self.balance += INCOME_A_SUCCESS;
    }

    pub fn was_cut_short(&self) -> bool {
        self.was_cut_short
    }
}
