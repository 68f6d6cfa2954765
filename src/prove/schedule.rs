//! Which attempts are made, in which order, and for how long.
//!
//! An attempt on the whole problem has a weight, and gets that share of the time that is left when
//! it starts. So the schedule scales with the timeout, and time that an attempt does not use goes to
//! the later ones. The attempts on selections are the [`Ladder`]'s, whose time is set aside.
//!
//! The order is: a glance at the whole problem, the ladder's first round, the single strategies, the
//! ladder's other rounds, and the provers' portfolios.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;

use log::Level;

use super::answer::Attempt;
use super::attempt::{Outcome, Plan};
use super::finding::Finding;
use super::ladder::Ladder;
use super::part::{Part, Purpose};
use super::settings::EarlierProof;
use super::status::Expectation;
use super::task::Task;
use crate::Language;
use crate::provers::{Prover, Strategy, Syntax, System, Verdict};
use crate::select::Index;

/// Most problems that a prover solves at all, it solves in this time. So each gets it once before
/// any gets longer.
const GLANCE: Duration = Duration::from_millis(100);

/// Under a shorter timeout, a prover that has a portfolio gets only a glance besides. The portfolio
/// starts with much the same strategy, and there is no time to run that twice.
const HURRY: Duration = Duration::from_secs(5);

/// A problem of no more axioms than this goes straight to the provers.
const FEW_AXIOMS: usize = 32;

/// With more than this, a glance would be over before the prover had read them.
const MANY_AXIOMS: usize = 1500;

/// The share of the timeout that goes to seeking a finite model, once it is known that there is some
/// model. There may well be no finite one.
const SHARE_OF_MODELS: f64 = 0.1;

/// The share of the timeout that an earlier proof gets.
const SHARE_OF_REPLAY: f64 = 0.5;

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

impl Entry<'_> {
    fn is_by(&self, prover: &Prover) -> bool {
        self.prover.is_some_and(|ours| std::ptr::eq(ours, prover))
    }
}

pub(super) struct Schedule<'a> {
    task: &'a Task<'a>,
    entries: VecDeque<Entry<'a>>,
    ladder: Option<Ladder<'a>>,
    has_started: bool,
}

impl<'a> Schedule<'a> {
    /// The attempts that may settle `task`. With an `index`, some are on selections.
    pub fn for_verdict(task: &'a Task, index: Option<&'a Index>) -> Self {
        let whole = Part::new(None, Purpose::Verdict);
        let mut schedule = Self::of(task, &whole, Duration::MAX, |system| strategies(task, system));
        schedule.tell_of_provers_left_out();

        let index = index.filter(|_| task.axiom_count() > FEW_AXIOMS);
        let has_many = index.is_some() && task.axiom_count() > MANY_AXIOMS;
        let share = share_of_selections(task, has_many);
        let budget = task.time_left().mul_f64(share).saturating_mul(schedule.jobs());
        schedule.ladder = index.and_then(|index| Ladder::new(task, index, budget));

        let glances = schedule.glances();
        let is_hurried = task.settings.timeout < HURRY && schedule.leave_single_to_portfolios();
        let needs_glances = match schedule.ladder {
            Some(_) => !has_many,
            None => is_hurried || glances.len() > task.settings.jobs.get(),
        };
        if needs_glances {
            glances.into_iter().rev().for_each(|glance| schedule.entries.push_front(glance));
        }
        schedule
    }

    /// The one attempt to find an `earlier` proof again.
    pub fn for_replay(task: &'a Task, earlier: &EarlierProof) -> Self {
        let means = earlier.means(task);
        let entry = Entry {
            part: Part::new(Some(earlier.selection(task)), Purpose::Verdict),
            prover: means.map(|(prover, _)| prover),
            strategy: means.map_or(Strategy::Single, |(_, strategy)| strategy),
            weight: 1.0,
            longest: task.settings.timeout.mul_f64(SHARE_OF_REPLAY),
            tried: Duration::ZERO,
        };
        Self { task, entries: [entry].into(), ladder: None, has_started: false }
    }

    fn tell_of_provers_left_out(&self) {
        let level = if self.is_of_passes_alone() { Level::Warn } else { Level::Info };
        for (prover, system) in self.task.likely_systems() {
            if let Some(cause) = self.task.theory.beyond(system) {
                log::log!(level, "{} is not called: {cause}", prover.name());
            }
        }
    }

    fn glances(&self) -> Vec<Entry<'a>> {
        let is_default =
            |it: &&Entry| matches!(it.strategy, Strategy::Single | Strategy::FiniteModel);
        let entries = self.entries.iter().filter(is_default);
        entries.map(|it| Entry { part: Arc::clone(&it.part), longest: GLANCE, ..*it }).collect()
    }

    /// Drops the single strategy of each prover that has a portfolio. Says whether any has one.
    fn leave_single_to_portfolios(&mut self) -> bool {
        let portfolios = self.entries.iter().filter(|entry| entry.strategy == Strategy::Portfolio);
        let provers = Vec::from_iter(portfolios.filter_map(|entry| entry.prover));
        self.entries.retain(|entry| {
            entry.strategy != Strategy::Single || !provers.iter().any(|&prover| entry.is_by(prover))
        });
        !provers.is_empty()
    }

    /// How many attempts run at once, as far as that matters to their times.
    fn jobs(&self) -> u32 {
        self.task.settings.jobs.get().min(1 << 10) as u32
    }

    /// The attempts that may add a model or an answer to a `finding` that lacks one.
    pub fn for_what_is_lacking(task: &'a Task, finding: &Finding) -> Option<Self> {
        let part = |purpose| Part::new(finding.part.selection.clone(), purpose);
        match finding.verdict {
            _ if finding.has_witness() => None,
            Verdict::Satisfiable if task.is_plain_first_order() => {
                let longest = task.settings.timeout.mul_f64(SHARE_OF_MODELS);
                Some(Self::of(task, &part(Purpose::Model), longest, |system| {
                    // A solver prints a model whatever its strategy.
                    let of_solver = system.reads(Syntax::Smtlib).then_some(Strategy::Single);
                    let strategy = Some(Strategy::FiniteModel).filter(|&it| system.has(it));
                    Vec::from_iter(strategy.or(of_solver).map(|strategy| (strategy, 1.0)))
                }))
            }
            Verdict::Unsatisfiable if task.has_question() && !finding.is_asked_for_answers() => {
                let schedule = Self::of(task, &part(Purpose::Answers), Duration::MAX, |system| {
                    Vec::from_iter(
                        system
                            .answers_questions(task.language())
                            .then_some((Strategy::Single, 1.0)),
                    )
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
        for (prover, system) in task.provers() {
            entries.extend(
                strategies(system).into_iter().map(|it| entry(Some(prover), it)).enumerate(),
            );
        }

        // The provers take turns, so that those which run at once are different ones.
        entries.sort_by_key(|(turn, entry)| (entry.strategy == Strategy::Portfolio, *turn));
        let mut entries = VecDeque::from_iter(entries.into_iter().map(|(_, entry)| entry));
        if entries.is_empty() {
            entries.push_back(entry(None, (Strategy::Single, 1.0)));
        }
        Self { task, entries, ladder: None, has_started: false }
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
            if let Some(plan) = self.next_selection() {
                return Some(plan);
            }

            let is_unbounded = |entry: &&Entry| entry.longest > GLANCE;
            let entry = self.entries.pop_front()?;
            let later: f64 = self.entries.iter().filter(is_unbounded).map(|it| it.weight).sum();
            let set_aside = self.ladder.as_ref().map_or(Duration::ZERO, Ladder::budget);
            let free = left.saturating_mul(self.jobs()).saturating_sub(set_aside);
            let share = free.as_secs_f64() * entry.weight / (entry.weight + later);
            let time = Duration::from_secs_f64(share.min(left.as_secs_f64())).min(entry.longest);

            let Entry { part, prover, strategy, tried, .. } = entry;
            if tried.is_zero() || time > tried.mul_f64(1.5) {
                return Some(Plan { part, prover, strategy, time });
            }
        }
    }

    /// The ladder's next attempt, if it is its turn.
    fn next_selection(&mut self) -> Option<Plan<'a>> {
        let ladder = self.ladder.as_mut()?;
        let is_its_turn = match self.entries.front() {
            Some(entry) if entry.longest <= GLANCE => false,
            Some(entry) if entry.strategy != Strategy::Portfolio && entry.tried.is_zero() => {
                ladder.is_in_first_round()
            }
            _ => true,
        };
        is_its_turn.then(|| ladder.next())?
    }

    /// Takes note of what came of `plan`.
    pub fn learn(&mut self, plan: &Plan<'a>, outcome: &Outcome) {
        if let Some(ladder) = self.ladder.as_mut().filter(|_| plan.part.selection.is_some()) {
            return ladder.learn(plan, outcome);
        }

        let is_same = |entry: &Entry| {
            Arc::ptr_eq(&entry.part, &plan.part)
                && entry.strategy == plan.strategy
                && plan.prover.is_none_or(|prover| entry.is_by(prover))
        };
        let is_timeout = outcome.attempt.as_ref().is_some_and(|it| it.status == Attempt::TIMEOUT);

        if !is_timeout {
            // More time would change nothing.
            self.entries.retain(|entry| !is_same(entry));
        } else if plan.part.purpose == Purpose::Verdict
            && plan.part.selection.is_none()
            && !self.entries.iter().any(is_same)
        {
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

/// The share of the provers' time that goes to selections.
fn share_of_selections(task: &Task, has_many_axioms: bool) -> f64 {
    let share = |(_, system): (_, System)| match system.record.name {
        // A selection can only be refuted.
        _ if task.settings.expect == Some(Expectation::Model) => 0.1,
        _ if has_many_axioms => 0.75,
        // It gains only from the first few, and misses a long run on the whole problem.
        "cvc5" => 0.25,
        _ => 0.6,
    };
    task.provers().map(share).fold(0.0, f64::max)
}

/// The strategies to try with `system` on the whole problem, each with its weight.
fn strategies(task: &Task, system: System) -> Vec<(Strategy, f64)> {
    use Strategy::{FiniteModel, Portfolio, Single};

    let has_goal = !task.goals.is_empty() || !task.theory.negated_conjectures.is_empty();
    let models = match task.settings.expect {
        Some(Expectation::Proof) => 0.5,
        Some(Expectation::Model) => 12.0,
        // Who has a goal hopes for a proof, and who has none for a model.
        None if has_goal => 1.5,
        None => 6.0,
    };

    let mut strategies = match system.record.name {
        _ if system.own_command.is_some() => vec![(Single, 6.0)],
        "e" if task.language() == Language::Thf => {
            vec![(Single, 1.5), (Strategy::E_ON_WHOLE, 3.0), (Portfolio, 4.0)]
        }
        // E's own strategies may all drop the axiom that is needed, and then give up.
        "e" => vec![(Single, 2.0), (Strategy::E_ON_WHOLE, 1.0), (Portfolio, 5.0)],
        "z3" => vec![(Single, 3.0)],
        _ if system.has(Portfolio) => vec![(Single, 2.0), (FiniteModel, models), (Portfolio, 6.0)],
        _ => vec![(FiniteModel, models), (Single, 6.0)],
    };
    strategies.retain(|&(strategy, _)| system.has(strategy));
    strategies.retain(|&(strategy, _)| strategy != FiniteModel || task.is_plain_first_order());
    if let Some(expectation) = task.settings.expect {
        let is_for = |strategy| {
            if strategy == FiniteModel { Expectation::Model } else { Expectation::Proof }
        };
        strategies.sort_by_key(|&(strategy, _)| is_for(strategy) != expectation);
    }
    strategies
}
