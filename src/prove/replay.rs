//! Finding a proof again after an edit, from the axioms that it used, as they now stand.
//!
//! The earlier proof only says what to try first. Nothing is believed without a new one.

use rustc_hash::FxHashSet;

use super::chosen::Chosen;
use super::schedule::{Aim, Class, Method, Schedule, Selection};
use super::settings::EarlierProof;
use super::task::Task;
use crate::driver::DEFAULT;

impl EarlierProof {
    /// The goals of `task`, with each axiom that has one of its names.
    pub(super) fn chosen(&self, task: &Task) -> Chosen {
        let names: FxHashSet<_> = self.used.iter().map(String::as_bytes).collect();
        let catalogue = task.problem.catalogue();
        let axioms =
            task.premises().iter().filter(|&&statement| names.contains(catalogue.name(statement)));

        let statements = [task.goals_to_select_for(), axioms.copied().collect()].concat();
        Chosen::new("the earlier proof".into(), statements)
    }

    /// The method that found it. A results folder may come from someone else, so options that no
    /// schedule of `task` has are not passed on.
    pub(super) fn method(&self, task: &Task) -> Option<Method> {
        let method: Method = self.method.parse().ok()?;
        let built_in = Class::VALUES.iter().map(|&class| Schedule::built_in(class));
        let schedules = task.settings.schedule.iter().chain(built_in);
        let mut slices = schedules.flat_map(|it| &it.tables).flat_map(|table| &table.slices);
        let is_known = slices.any(|slice| slice.method.options == method.options);

        let options = if is_known { method.options } else { DEFAULT.into() };
        Some(Method { selection: Selection::All, aim: Aim::Proof, options, ..method })
    }
}
