//! Which attempts are made, in which order, and for how long.
//!
//! Each attempt has a weight, and gets that share of the time that is left when it starts. So the
//! schedule scales with the timeout, and time that an attempt does not use goes to the later ones.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;

use super::answer::Attempt;
use super::attempt::{Finding, Outcome, Plan};
use super::part::{Part, Purpose};
use super::task::Task;
use crate::provers::{Prover, Strategy, System, Verdict};

/// Most problems that a prover solves at all, it solves in this time. So each gets it once before
/// any gets longer.
const GLANCE: Duration = Duration::from_millis(100);

/// The share of the timeout that goes to seeking a finite model, once it is known that there is some
/// model. There may well be no finite one.
const SHARE_OF_MODELS: f64 = 0.1;

struct Entry<'a> {
    part: Arc<Part>,
    prover: Option<&'a Prover>,
    strategy: Strategy,
    weight: f64,
    /// It gets no longer than this.
    longest: Duration,
    /// It is pointless with no longer than this, which it has had.
    tried: Duration,
}

pub(super) struct Schedule<'a> {
    task: &'a Task<'a, 'a>,
    entries: VecDeque<Entry<'a>>,
    has_started: bool,
}

impl<'a> Schedule<'a> {
    pub fn for_verdict(task: &'a Task) -> Self {
        let whole = Part::new(None, Purpose::Verdict);
        let mut schedule = Self::of(task, &whole, Duration::MAX, |system| strategies(task, system));
        if schedule.is_of_passes_alone() && !task.settings.provers.is_empty() {
            log::warn!("no prover here reads THF, as eprover-ho, Vampire and cvc5 1.0.3 do");
        }

        let is_glance = |entry: &&Entry| entry.strategy != Strategy::Portfolio;
        let glances = schedule.entries.iter().filter(is_glance).map(|entry| Entry {
            part: Arc::clone(&entry.part),
            longest: GLANCE,
            ..*entry
        });
        let glances = Vec::from_iter(glances);
        if glances.len() > task.settings.jobs.get() {
            glances.into_iter().rev().for_each(|glance| schedule.entries.push_front(glance));
        }
        schedule
    }

    /// The attempts that may add a model or an answer to a `finding` that lacks one.
    pub fn for_what_is_lacking(task: &'a Task, finding: &Finding) -> Option<Self> {
        let part = |purpose| Part::new(finding.part.selection.clone(), purpose);
        match finding.verdict {
            _ if finding.has_witness() => None,
            Verdict::Satisfiable if task.is_plain_first_order() => {
                let longest = task.settings.timeout.mul_f64(SHARE_OF_MODELS);
                Some(Self::of(task, &part(Purpose::Model), longest, |system| match system {
                    System::E(_) | System::Other => Vec::new(),
                    _ => vec![(Strategy::FiniteModel, 1.0)],
                }))
            }
            Verdict::Unsatisfiable if task.has_question() && !finding.is_asked_for_answers() => {
                let schedule = Self::of(task, &part(Purpose::Answers), Duration::MAX, |system| {
                    Vec::from_iter(system.answers_questions().then_some((Strategy::Single, 1.0)))
                });
                (!schedule.is_of_passes_alone()).then_some(schedule)
            }
            _ => None,
        }
    }

    /// Each prover on `part`, with each of its `strategies`. If there are none, the passes alone.
    fn of(
        task: &'a Task,
        part: &Arc<Part>,
        longest: Duration,
        strategies: impl Fn(System) -> Vec<(Strategy, f64)>,
    ) -> Self {
        let entry = |prover, (strategy, weight)| {
            let part = Arc::clone(part);
            Entry { part, prover, strategy, weight, longest, tried: Duration::ZERO }
        };

        let mut entries = Vec::new();
        for prover in &task.settings.provers {
            let system = prover.likely_system(task.deadline, &task.settings.supervisor);
            entries.extend(strategies(system).into_iter().map(|it| entry(Some(prover), it)));
        }
        entries.sort_by_key(|entry| entry.strategy == Strategy::Portfolio);
        if entries.is_empty() {
            entries.push(entry(None, (Strategy::Single, 1.0)));
        }
        Self { task, entries: entries.into(), has_started: false }
    }

    fn is_of_passes_alone(&self) -> bool {
        self.entries.iter().all(|entry| entry.prover.is_none())
    }

    /// The next attempt, if there is time for one. [`Self::learn`] may add more.
    pub fn next(&mut self) -> Option<Plan<'a>> {
        let left = self.task.time_left();
        // However late it is, the passes get their turn.
        if left.is_zero() && self.has_started {
            return None;
        }
        self.has_started = true;

        loop {
            let is_unbounded = |entry: &&Entry| entry.longest > GLANCE;
            let entry = self.entries.pop_front()?;
            let later: f64 = self.entries.iter().filter(is_unbounded).map(|it| it.weight).sum();
            let share =
                self.task.settings.jobs.get() as f64 * entry.weight / (entry.weight + later);
            let time = left.mul_f64(share.min(1.0)).min(entry.longest);

            let Entry { part, prover, strategy, tried, .. } = entry;
            if tried.is_zero() || time > tried.mul_f64(1.5) {
                return Some(Plan { part, prover, strategy, time });
            }
        }
    }

    /// Takes note of what came of `plan`.
    pub fn learn(&mut self, plan: &Plan<'a>, outcome: &Outcome) {
        let is_same = |entry: &Entry| {
            Arc::ptr_eq(&entry.part, &plan.part)
                && entry.strategy == plan.strategy
                && entry.prover.map(std::ptr::from_ref) == plan.prover.map(std::ptr::from_ref)
        };
        let is_timeout = outcome.attempt.as_ref().is_some_and(|it| it.status == Attempt::TIMEOUT);

        if !is_timeout {
            // More time would change nothing.
            self.entries.retain(|entry| !is_same(entry));
        } else if plan.part.purpose == Purpose::Verdict && !self.entries.iter().any(is_same) {
            // It starts again if the others leave much more time than it had.
            let Plan { part, prover, strategy, time } = plan.clone();
            let longest = Duration::MAX;
            self.entries.push_back(Entry {
                part,
                prover,
                strategy,
                weight: 1e-9,
                longest,
                tried: time,
            });
        }
    }
}

/// The strategies to try with `system` on the whole problem, each with its weight.
fn strategies(task: &Task, system: System) -> Vec<(Strategy, f64)> {
    use Strategy::{FiniteModel, Portfolio, Single};

    let catalogue = task.problem.catalogue();
    let has_goal = catalogue.ids().any(|it| catalogue.role(it).is_some() && !task.is_axiom(it));
    // Who has a goal hopes for a proof, and who has none for a model.
    let models = if has_goal { 1.5 } else { 6.0 };

    let mut strategies = match system {
        _ if !system.reads(task.language()) => Vec::new(),
        System::E(_) => vec![(Single, 3.0), (Portfolio, 4.0)],
        System::Vampire => vec![(Single, 2.0), (FiniteModel, models), (Portfolio, 6.0)],
        System::OldCvc5 | System::Cvc5 => vec![(FiniteModel, models), (Single, 6.0)],
        System::Z3 => vec![(Single, 3.0)],
        System::Other | System::OtherSolver => vec![(Single, 6.0)],
    };
    strategies.retain(|&(strategy, _)| strategy != FiniteModel || task.is_plain_first_order());
    strategies
}
