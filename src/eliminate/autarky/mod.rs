//! Autarkies: many clauses that go together, though none of them is blocked.
//!
//! An *autarky* is a set S of literals of free predicates such that
//!
//! 1. no member of S can clash with another, and
//! 2. every clause with a literal that can clash with a member has a literal in S.
//!
//! Take a model of the clauses with no literal in S, and make all instances of S true. By 1 that
//! can be done, and by 2 it falsifies none of those clauses. So the others may go. The [`Level`]
//! says what a member is, and when two can clash.
//!
//! Autarkies compose: if S and T are two, so is S with those members of T that clash with none of
//! S, and it satisfies every clause that either does. So an autarky that cannot be enlarged
//! satisfies every clause that any does, and one search finds all that can go.
//!
//! | Module | Job |
//! |---|---|
//! | `screening` | Ruling out whole predicates at little cost. |
//! | `members` | The literals that could be in S, and the clauses that have them. |
//! | `clashes` | Which of them can clash. |
//! | `propagation` | Ruling out members without search, which settles most of a large problem. |
//! | `search` | Choosing among the rest, with a SAT solver. |

mod clashes;
mod members;
mod propagation;
mod screening;
mod search;

use std::sync::Arc;

use log::trace;

use super::pass::ClausePass;
use super::sat::conflicts;
use super::set::ClauseSet;
use crate::logic::{Autarky, Budget, Level, Notion, Reason, Satisfied};
use clashes::Clashes;
use members::Members;
use screening::Open;

/// What the hard parts of a problem may cost, in the whole run.
const SPARE_CONFLICTS: Budget = conflicts(5000);

/// Each search reads the whole set, and a problem can be built in which this pass and another free
/// one clause for each other in turn. So a run has only so many searches, ...
const SEARCHES: usize = 32;
/// ... or as many as read this number of literals, if that is more.
const LITERALS_READ: usize = 1 << 20;

pub(super) struct AutarkyElimination {
    searches_left: usize,
    spare_conflicts: Budget,
    /// How many autarkies have been removed.
    found: u32,
    /// The levels that have no autarky, as long as the set has taken just `lean_at` steps.
    lean_levels: Vec<Level>,
    lean_at: usize,
}

impl ClausePass for AutarkyElimination {
    fn new(set: &ClauseSet) -> Self {
        Self {
            searches_left: SEARCHES.max(LITERALS_READ / set.literal_count().max(1)),
            spare_conflicts: SPARE_CONFLICTS,
            found: 0,
            lean_levels: Vec::new(),
            lean_at: 0,
        }
    }

    /// The predicate level comes first, since it costs less and keeps finite models.
    fn take_turn(&mut self, set: &mut ClauseSet, _: &mut [Box<dyn ClausePass>]) {
        if self.lean_at != set.step_count() {
            self.lean_levels.clear();
        }

        for level in [Level::Predicate, Level::Atom] {
            let notion = set.notion();
            let is_sound = level == Level::Predicate || notion == Notion::Plain;
            if !is_sound || self.lean_levels.contains(&level) || self.searches_left == 0 {
                continue;
            }

            self.searches_left -= 1;
            let steps_before = set.step_count();
            let satisfied = self.largest_autarky(set, level);
            self.remove(set, level, &satisfied);

            // A change of notion frees the clauses with distinct objects.
            if set.notion() == notion {
                self.lean_levels.push(level);
            }
            self.lean_at = set.step_count();
            if set.step_count() > steps_before {
                return;
            }
        }
    }
}

impl AutarkyElimination {
    /// For each clause that some autarky at `level` satisfies, in order, its literal in one that
    /// satisfies them all.
    fn largest_autarky(&mut self, set: &mut ClauseSet, level: Level) -> Vec<Satisfied> {
        let open = match level {
            Level::Predicate => Open::screened(set),
            Level::Atom => Open::all(set),
        };
        let members = Members::new(set, level, &open);
        let mut clashes = Clashes::new(set, &members, level);

        let possible = propagation::possible_members(&members, &mut clashes);
        trace!("at the {} level, {} members are possible", level.word(), possible.len());
        if possible.is_empty() {
            return Vec::new();
        }

        let is_chosen = search::choose(
            &members,
            &possible,
            &mut clashes,
            &mut self.spare_conflicts,
            set.clock(),
        );
        let clauses = set.clauses_from(0);
        clauses.filter_map(|clause| members.satisfied(clause, |it| is_chosen[it.index()])).collect()
    }

    /// Removes those of the `satisfied` clauses that may go. No limit stops this halfway, since the
    /// steps are a witness only together.
    fn remove(&mut self, set: &mut ClauseSet, level: Level, satisfied: &[Satisfied]) {
        let (going, staying): (Vec<Satisfied>, Vec<Satisfied>) =
            satisfied.iter().partition(|it| set.is_removable(it.clause));
        let Some((first, others)) = going.split_first() else { return };

        self.found += 1;
        let number = self.found;
        let autarky = Arc::new(Autarky { number, level, staying });
        set.remove(first.clause, Reason::Autarky { literal: first.literal, autarky });

        let autarky = Arc::new(Autarky { number, level, staying: Vec::new() });
        for &Satisfied { clause, literal } in others {
            set.remove(clause, Reason::Autarky { literal, autarky: Arc::clone(&autarky) });
        }
    }
}
