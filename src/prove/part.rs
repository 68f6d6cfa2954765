//! The statements that an attempt is about, and what the passes leave of them.

use std::sync::{Arc, OnceLock};
use std::time::Duration;

use super::given::Unwritten;
use super::reduced::Reduced;
use super::task::Task;
use crate::provers::Supervisor;
use crate::tptp::ItemId;
use crate::{Format, Language, Options, Pass};

/// What a search is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Verdict,
    /// A finite model of a problem that is known to have some model.
    Model,
    /// The answers to a question that is known to have some.
    Answers,
}

/// Some of the axioms, with the goals.
#[derive(Clone)]
pub(super) struct Selection {
    /// How they were chosen, for people.
    pub method: String,
    pub items: Vec<ItemId>,
}

/// The whole problem or a selection from it. It is reduced once, by the first attempt at it.
pub(super) struct Part {
    pub selection: Option<Selection>,
    pub purpose: Purpose,
    pub reduced: OnceLock<Result<Arc<Reduced>, Unwritten>>,
}

impl Part {
    pub fn new(selection: Option<Selection>, purpose: Purpose) -> Arc<Self> {
        Arc::new(Self { selection, purpose, reduced: OnceLock::new() })
    }

    pub fn axiom_count(&self, task: &Task) -> usize {
        match &self.selection {
            Some(selection) => selection.items.iter().filter(|&&it| task.is_axiom(it)).count(),
            None => task.axiom_count(),
        }
    }

    /// Runs all passes on it, for no longer than `time`.
    pub fn reduce(
        &self,
        task: &Task,
        time: Duration,
        supervisor: &Supervisor,
    ) -> Result<Arc<Reduced>, Unwritten> {
        let mut options = Options { passes: Pass::ALL.to_vec(), ..Options::default() };
        match self.purpose {
            _ if task.language() == Language::Thf => options.format = Format::Formulas,
            Purpose::Verdict => {}
            Purpose::Model => options = options.for_models(),
            Purpose::Answers => options.passes.clear(),
        }

        let whole = Arc::clone(&task.theory.problem);
        let lemma = task.lemma();
        let is_selection = self.selection.is_some();
        let items = self.selection.as_ref().map(|it| it.items.clone()).or_else(|| task.items());
        task.in_time(supervisor, move || {
            let problem = match items {
                Some(items) if is_selection => Arc::new(whole.selection(items, lemma)?),
                Some(items) => Arc::new(whole.part(items, lemma)?),
                None => whole,
            };
            options.time_limit = Some(problem.time_to_read() + time);
            Ok(Arc::new(Reduced::new(problem, &options)?))
        })
    }
}
