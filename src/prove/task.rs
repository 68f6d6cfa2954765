//! One question to be settled, and the means that there are for it.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::OnceLock;
use std::time::{Duration, Instant};
use std::{io, thread};

use super::deadline::by_deadline;
use super::given::Unwritten;
use super::theory::Theory;
use crate::provers::{Prover, Scratch, Supervisor, Syntax, System};
use crate::tptp::ItemId;
use crate::{Language, Problem, Role};

/// How to seek an answer. The default is that of the command line.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// The provers to try. With none, the passes answer what they can.
    pub provers: Vec<Prover>,
    /// The wall-clock time for one answer.
    pub timeout: Duration,
    /// How many provers run at once.
    pub jobs: NonZeroUsize,
    /// Whether selections of the axioms are tried too, on all but a small problem.
    pub select: bool,
    /// Halt this, from another thread, to end the search.
    pub supervisor: Supervisor,
}

impl Default for Settings {
    fn default() -> Self {
        Self::with_provers(Prover::installed())
    }
}

impl Settings {
    /// The default, but with these `provers` in place of those that are installed.
    pub fn with_provers(provers: Vec<Prover>) -> Self {
        Self {
            provers,
            timeout: Duration::from_secs(10),
            jobs: thread::available_parallelism().unwrap_or(NonZeroUsize::MIN),
            select: true,
            supervisor: Supervisor::default(),
        }
    }

    /// When the time for an answer runs out, if it has run since it `started`.
    #[doc(hidden)]
    pub fn deadline(&self, started: Instant) -> Instant {
        /// An instant cannot be any distance away.
        const LONGEST: Duration = Duration::from_secs(1 << 30);
        started + self.timeout.min(LONGEST)
    }
}

pub(super) struct Task<'problem, 'shared> {
    pub problem: &'problem Problem,
    pub theory: &'shared Theory,
    /// The conjectures and questions that are to follow, all of them.
    pub goals: Vec<ItemId>,
    pub settings: &'shared Settings,
    pub started: Instant,
    pub deadline: Instant,
    /// It is made when it is first needed, which is never if the passes answer.
    scratch: OnceLock<io::Result<Scratch>>,
}

impl<'problem, 'shared> Task<'problem, 'shared> {
    /// The task for `goals`, whose time runs since it `started`.
    pub fn new(
        problem: &'problem Problem,
        theory: &'shared Theory,
        goals: Vec<ItemId>,
        settings: &'shared Settings,
        started: Instant,
    ) -> Self {
        let deadline = settings.deadline(started);
        Self { problem, theory, goals, settings, started, deadline, scratch: OnceLock::new() }
    }

    /// Whether the problem has other goals, which are then to be left out.
    pub fn is_one_of_many(&self) -> bool {
        self.goals.len() < self.theory.goals.len()
    }

    /// The formulas that it is about, unless those are all that the problem has.
    pub fn items(&self) -> Option<Vec<ItemId>> {
        self.is_one_of_many().then(|| [&self.theory.premises[..], &self.goals].concat())
    }

    /// The provers that can be given the problem, each as what it most likely is.
    pub fn provers(&self) -> impl Iterator<Item = (&'shared Prover, System)> {
        self.likely_systems().filter(|&(_, system)| self.theory.beyond(system).is_none())
    }

    pub fn likely_systems(&self) -> impl Iterator<Item = (&'shared Prover, System)> {
        let Settings { provers, supervisor, .. } = self.settings;
        // A program that ignores the question must not use up the time.
        let deadline = Instant::now() + self.time_left() / 4;
        provers.iter().map(move |prover| (prover, prover.likely_system(deadline, supervisor)))
    }

    /// What comes of `work`, unless the time runs out or `supervisor` is halted first.
    pub fn in_time<T: Send + 'static>(
        &self,
        supervisor: &Supervisor,
        work: impl FnOnce() -> Result<T, Unwritten> + Send + 'static,
    ) -> Result<T, Unwritten> {
        by_deadline(self.deadline, supervisor, work).unwrap_or(Err(Unwritten::Abandoned))
    }

    pub fn time_left(&self) -> Duration {
        self.deadline.saturating_duration_since(Instant::now())
    }

    pub fn language(&self) -> Language {
        self.problem.input().language
    }

    pub fn only_goal(&self) -> Option<ItemId> {
        self.goals.first().copied().filter(|_| self.goals.len() == 1)
    }

    pub fn has_question(&self) -> bool {
        let role = self.only_goal().and_then(|goal| self.problem.catalogue().role(goal));
        role == Some(Role::Question)
    }

    /// Whether `item` is neither a declaration nor a goal, negated or not.
    pub fn is_axiom(&self, item: ItemId) -> bool {
        let role = self.problem.catalogue().role(item);
        role.is_some_and(|role| role.printed() != Role::NegatedConjecture)
    }

    /// Whether a model might be given as finite tables. It cannot beside symbols whose meaning is
    /// fixed, nor with polymorphism, nor in higher order.
    pub fn is_plain_first_order(&self) -> bool {
        let store = &self.problem.input().store;
        !store.signature.is_interpreted()
            && !store.terms.is_polymorphic()
            && self.language() != Language::Thf
    }

    /// Puts `text` in a new temporary file. The error is for people.
    pub fn write_file(&self, syntax: Syntax, text: &[u8]) -> Result<PathBuf, String> {
        let unwritable =
            |cause: &io::Error| format!("cannot write a temporary file for it: {cause}");
        let scratch = self.scratch.get_or_init(Scratch::new).as_ref().map_err(unwritable)?;
        scratch.write(syntax.extension(), text).map_err(|cause| unwritable(&cause))
    }
}
