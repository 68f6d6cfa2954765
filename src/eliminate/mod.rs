//! The engine: the passes on clauses, run to a joint fixpoint.
//!
//! With the paper open, start here:
//!
//! | In the paper | In the code |
//! |---|---|
//! | Blocked and equality-blocked clauses (sections 3 and 4) | `blocked/definition.rs` |
//! | Algorithm 1 (section 5) and its equational form (Appendix A) | `blocked/algorithm_1.rs` |
//! | Unification closure and congruence closure (section 5) | `closure/` |
//! | Whether a resolvent is valid, with or without equality | `validity/mod.rs` |
//! | The queue of candidates (section 6.1) | `blocked/mod.rs`, `blocked/queue.rs` |
//! | The index by predicate and polarity (section 6.1) | `set/occurrences.rs` |
//! | The approximate checks (section 6.1) | `blocked/approximate.rs` |
//!
//! All passes work on one [`ClauseSet`], which records each change as a [`Step`]. A pass keeps a
//! bookmark in that record, and does only the work that the later steps have made possible.

mod autarky;
mod blocked;
mod clock;
mod closure;
mod pass;
mod predicate;
mod sat;
mod schedule;
mod set;
mod small_model;
mod subsume;
#[cfg(test)]
mod testing;
mod validity;

use crate::logic::{ClauseForm, ClauseId, Notion, Options, Step};
use crate::time::Instant;
use clock::Clock;
use set::ClauseSet;

/// What became of a clause form.
#[derive(Clone, Debug)]
pub struct Outcome {
    /// Every change, in order.
    pub steps: Vec<Step>,
    /// The notion of blocking at the start.
    pub first_notion: Notion,
    /// Whether the fixpoint was reached before the deadline.
    pub complete: bool,
}

impl Outcome {
    /// The clauses of `form` that are left, in order.
    pub fn remaining(&self, form: &ClauseForm) -> Vec<ClauseId> {
        let mut gone = vec![false; form.clauses.count()];
        for step in &self.steps {
            gone[step.clause.index()] = !step.reason.is_addition();
        }
        form.clauses.ids().filter(|clause| !gone[clause.index()]).collect()
    }
}

/// Runs the clause-level passes of `options`. Derived clauses are appended to `form`.
pub fn eliminate(form: &mut ClauseForm, options: &Options, deadline: Option<Instant>) -> Outcome {
    if schedule::is_empty(options) {
        let notion = set::first_notion(form, options);
        return Outcome { steps: Vec::new(), first_notion: notion, complete: true };
    }

    let mut set = ClauseSet::new(form, options, Clock::new(deadline));
    let first_notion = set.notion();
    schedule::run(&mut set);

    Outcome { first_notion, complete: !set.clock().is_up(), steps: set.into_steps() }
}
