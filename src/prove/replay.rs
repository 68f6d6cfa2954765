//! Finding a proof again after an edit, from the axioms that it used, as they now stand.
//!
//! The earlier proof only says what to try first. Nothing is believed without a new one.

use rustc_hash::FxHashSet;

use super::part::Selection;
use super::settings::EarlierProof;
use super::task::Task;
use crate::provers::{Prover, Strategy};

impl EarlierProof {
    /// The goals of `task`, with each axiom that has one of its names.
    pub(super) fn selection(&self, task: &Task) -> Selection {
        let names: FxHashSet<_> = self.used.iter().map(String::as_bytes).collect();
        let catalogue = task.problem.catalogue();
        let axioms = task.premises().iter().filter(|&&item| names.contains(catalogue.name(item)));

        let mut items = [task.goals_to_select_for(), axioms.copied().collect()].concat();
        items.sort_unstable();
        items.dedup();
        Selection { method: "the earlier proof".into(), items }
    }

    /// Its prover and strategy, or failing those the first that `task` has.
    pub(super) fn means<'a>(&self, task: &Task<'a>) -> Option<(&'a Prover, Strategy)> {
        let same = task.provers().find(|(prover, _)| prover.name() == self.prover);
        let (prover, likely) = same.or_else(|| task.provers().next())?;
        let system = prover.system(task.deadline, &task.settings.supervisor).unwrap_or(likely);

        let is_same = |&it: &Strategy| system.strategy(it, task.language()) == self.strategy;
        let strategy = Strategy::for_refutations().filter(|&it| system.has(it)).find(is_same);
        Some((prover, strategy.unwrap_or(Strategy::Single)))
    }
}
