//! What the schedule asks of a pass. `docs/architecture.md` shows how to add one.

use super::set::{ClauseRef, ClauseSet};
use crate::logic::Reason;

/// A way to make a clause set smaller while keeping its satisfiability.
pub(super) trait ClausePass {
    /// Prepares to work on `set`, before any pass has changed it.
    fn new(set: &ClauseSet) -> Self
    where
        Self: Sized;

    /// Changes `set`, unless there is nothing that this pass can do to it or time is up.
    ///
    /// The pass may return after any change, to let the cheaper passes `above` it tidy up. A run
    /// can have as many turns as clauses, so a turn should cost what has changed since the last.
    fn take_turn(&mut self, set: &mut ClauseSet, above: &mut [Box<dyn ClausePass>]);

    /// A reason for which this pass would remove `clause` at once, if it were added to `set`.
    fn would_remove(&mut self, _set: &ClauseSet, _clause: ClauseRef) -> Option<Reason> {
        None
    }
}
