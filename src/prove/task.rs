//! One question to be settled, and the means that there are for it.

use std::num::NonZeroUsize;
use std::sync::OnceLock;
use std::time::{Duration, Instant};
use std::{io, thread};

use crate::provers::{Prover, Scratch, Supervisor};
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
}

pub(super) struct Task<'problem, 'settings> {
    pub problem: &'problem Problem,
    /// The conjectures and questions that are to follow, all of them.
    pub goals: Vec<ItemId>,
    /// Whether the problem has other goals, which are then to be left out.
    pub is_one_of_many: bool,
    pub settings: &'settings Settings,
    pub started: Instant,
    pub deadline: Instant,
    scratch: OnceLock<io::Result<Scratch>>,
}

impl<'problem, 'settings> Task<'problem, 'settings> {
    /// The task for `goal`, or for all goals, of whose time some is `spent` already.
    pub fn new(
        problem: &'problem Problem,
        goal: Option<ItemId>,
        settings: &'settings Settings,
        spent: Duration,
    ) -> Self {
        /// An instant cannot be any distance away.
        const LONGEST: Duration = Duration::from_secs(1 << 30);

        let now = Instant::now();
        let started = now.checked_sub(spent).unwrap_or(now);
        let catalogue = problem.catalogue();
        let all = Vec::from_iter(catalogue.ids().filter(|&item| catalogue.is_goal(item)));
        Self {
            problem,
            is_one_of_many: goal.is_some() && all.len() > 1,
            goals: goal.map_or(all, |goal| vec![goal]),
            settings,
            started,
            deadline: started + settings.timeout.min(LONGEST),
            scratch: OnceLock::new(),
        }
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

    /// Whether a model might be given as finite tables, and the saturation of a TPTP prover shows
    /// that there is one. Neither holds beside symbols whose meaning is fixed, nor in higher order.
    pub fn is_plain_first_order(&self) -> bool {
        !self.problem.input().store.signature.is_interpreted() && self.language() != Language::Thf
    }

    /// It is made when it is first needed, which is never if the passes answer.
    pub fn scratch(&self) -> Result<&Scratch, &io::Error> {
        self.scratch.get_or_init(Scratch::new).as_ref()
    }
}
