//! Which passes there are, and whose turn it is.

use log::trace;

use super::pass::ClausePass;
use super::set::ClauseSet;
use super::{autarky, blocked, predicate, small_model, subsume};
use crate::logic::{Options, Pass};

/// The passes, cheapest first. A pass gets a turn only when all above it have nothing left to do.
const SCHEDULE: &[ScheduledPass] = &[
    line::<subsume::Subsumption>(Pass::Subsume),
    line::<blocked::BlockedClauseElimination>(Pass::Bce),
    line::<predicate::PredicateElimination>(Pass::Pe),
    line::<autarky::AutarkyElimination>(Pass::Autarky),
    line::<small_model::SmallModelSearch>(Pass::Model),
];

struct ScheduledPass {
    name: Pass,
    start: fn(&ClauseSet) -> Box<dyn ClausePass>,
}

const fn line<P: ClausePass + 'static>(name: Pass) -> ScheduledPass {
    ScheduledPass { name, start: |set| Box::new(P::new(set)) }
}

/// Whether `options` ask for no pass on clauses.
pub(super) fn is_empty(options: &Options) -> bool {
    !SCHEDULE.iter().any(|line| options.runs(line.name))
}

/// Runs the passes that the set's options ask for, until none changes the set or time is up.
pub(super) fn run(set: &mut ClauseSet) {
    let lines: Vec<_> = SCHEDULE.iter().filter(|line| set.options().runs(line.name)).collect();
    let mut passes: Vec<_> = lines.iter().map(|line| (line.start)(set)).collect();

    // The passes before `turn` have nothing to do on the set as it is now.
    let mut turn = 0;
    while turn < passes.len() && !set.clock().is_up() {
        trace!("{} takes a turn", lines[turn].name);
        let steps_before = set.step_count();
        let (above, rest) = passes.split_at_mut(turn);
        rest[0].take_turn(set, above);
        set.list_new_clauses();

        turn = if set.step_count() == steps_before { turn + 1 } else { 0 };
    }

    debug_assert!(set.occurrence_lists_are_exact());
}
