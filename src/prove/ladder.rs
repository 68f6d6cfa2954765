//! The attempts on selections, in order.
//!
//! A prover that finds a proof in a selection nearly always does so at once. So it pays to make many
//! short attempts that differ as much as they can: in the method, the size and the prover's strategy.
//! Those are the *rungs* of a ladder, which is climbed again and again while its time lasts. Each
//! round takes larger selections, gives them twice as long, and pairs them with other strategies.

use std::sync::Arc;
use std::time::Duration;

use super::answer::Attempt;
use super::attempt::{Outcome, Plan};
use super::guidance;
use super::part::{Part, Purpose, Selection};
use super::task::Task;
use crate::provers::{Prover, Strategy, System, Verdict};
use crate::select::{self, Index, Query};
use crate::tptp::ItemId;

/// How a rung selects.
#[derive(Clone, Copy)]
enum Method {
    Rank,
    Sine { tolerance: f32, depth: usize },
}

const NARROW: Method = Method::Sine { tolerance: 1.2, depth: 2 };
const WIDE: Method = Method::Sine { tolerance: 2.0, depth: 3 };

/// Of each rung: the method, the most axioms, and the [variant](Strategy::Variant). Those that add
/// most to the ones before them come first.
const RUNGS: [(Method, usize, usize); 14] = [
    (Method::Rank, 32, 1),
    (Method::Rank, 128, 2),
    (Method::Rank, 16, 0),
    (WIDE, 300, 3),
    (Method::Rank, 64, 2),
    (NARROW, 128, 4),
    (Method::Rank, 8, 6),
    (Method::Rank, 256, 2),
    (Method::Rank, 16, 5),
    (Method::Rank, 32, 6),
    (WIDE, 300, 7),
    (Method::Rank, 64, 3),
    (NARROW, 128, 2),
    (Method::Rank, 512, 3),
];

/// A selection of this many axioms gets twice as long as the smallest, if only to be read.
const SLOW_SIZE: f64 = 256.0;

/// What is known of a selection that has been tried.
enum Lesson<'a> {
    /// It is satisfiable, and so is every part of it.
    Satisfiable,
    /// This attempt on it has failed, and is pointless with no more time than it had.
    Failed { prover: &'a Prover, strategy: Strategy, time: Duration },
}

pub(super) struct Ladder<'a> {
    task: &'a Task<'a>,
    index: &'a Index<'a>,
    goals: Vec<ItemId>,
    /// They take the rungs in turn.
    provers: Vec<(&'a Prover, System)>,
    /// How many rungs have been taken, in all rounds.
    climbed: usize,
    /// What the attempts may still take, in all. One that is running is charged in full.
    budget: Duration,
    /// Attempts on selections that a model has added to, which come before the next rung.
    guided: Vec<Plan<'a>>,
    /// Each with the sorted items of its selection.
    lessons: Vec<(Vec<ItemId>, Lesson<'a>)>,
}

impl<'a> Ladder<'a> {
    /// There is none without a goal to select for, or a prover that reads the problem.
    pub fn new(task: &'a Task, index: &'a Index, budget: Duration) -> Option<Self> {
        let goals = Some(task.goals_to_select_for()).filter(|goals| !goals.is_empty());
        let goals = goals.unwrap_or_else(|| index.goals().to_vec());
        let provers = Vec::from_iter(task.provers());

        let (guided, lessons) = Default::default();
        (!goals.is_empty() && !provers.is_empty()).then_some(Self {
            task,
            index,
            goals,
            provers,
            climbed: 0,
            budget,
            guided,
            lessons,
        })
    }

    /// The time that it has yet to spend.
    pub fn budget(&self) -> Duration {
        if self.provers.is_empty() { Duration::ZERO } else { self.budget }
    }

    pub fn is_in_first_round(&self) -> bool {
        self.climbed < RUNGS.len() || !self.guided.is_empty()
    }

    /// The next attempt that is not known to be pointless, unless its time is spent.
    pub fn next(&mut self) -> Option<Plan<'a>> {
        while !self.provers.is_empty() && !self.task.time_left().is_zero() {
            let mut plan = self.guided.pop().unwrap_or_else(|| self.climb());
            // Half an attempt is worth having. What it cannot spend is left to the whole problem.
            if plan.time > 2 * self.budget {
                self.budget = Duration::ZERO;
                break;
            }

            plan.time = plan.time.min(self.budget);
            if !self.is_pointless(&plan) {
                self.budget -= plan.time;
                return Some(plan);
            }
        }
        None
    }

    fn query(&self) -> Query<'_> {
        Query { goals: &self.goals, end: self.task.end }
    }

    fn climb(&mut self) -> Plan<'a> {
        let (round, place) = (self.climbed / RUNGS.len(), self.climbed % RUNGS.len());
        self.climbed += 1;

        let (method, size, variant) = RUNGS[place];
        let top = size + size * round / 2;
        let (method, ranking) = match method {
            Method::Rank => ("rank".into(), select::rank(self.index, self.query(), top)),
            Method::Sine { tolerance, depth } => {
                let depth = depth + round / 2;
                let ranking = select::sine(self.index, self.query(), &[tolerance], depth, top);
                (format!("sine {tolerance}, depth {depth}"), ranking)
            }
        };
        let items = [&self.goals, ranking.axioms()].concat();

        let (prover, system) = self.provers[(place + round) % self.provers.len()];
        let growth = (round as f64).exp2() * (1.0 + items.len() as f64 / SLOW_SIZE);
        Plan {
            part: part(method, items),
            prover: Some(prover),
            strategy: system.variant(variant + round),
            time: system.record.startup.mul_f64(growth),
        }
    }

    fn is_pointless(&self, plan: &Plan) -> bool {
        let ours = items(plan);
        self.lessons.iter().any(|(theirs, lesson)| match *lesson {
            Lesson::Satisfiable => ours.iter().all(|item| theirs.binary_search(item).is_ok()),
            Lesson::Failed { prover, strategy, time } => {
                let is_same = plan.is_by(prover) && plan.strategy == strategy && ours == theirs;
                is_same && plan.time.mul_f64(2.0 / 3.0) <= time
            }
        })
    }

    /// Takes note of what came of `plan`, which was one of ours.
    pub fn learn(&mut self, plan: &Plan<'a>, outcome: &Outcome) {
        if outcome.is_beyond_prover {
            self.budget += plan.time;
            self.provers.retain(|(other, _)| !plan.is_by(other));
        }
        let (Some(attempt), Some(prover)) = (&outcome.attempt, plan.prover) else { return };
        self.budget = (self.budget + plan.time).saturating_sub(attempt.time);

        let failed = |time| Lesson::Failed { prover, strategy: plan.strategy, time };
        let lesson = match attempt.status.as_str() {
            Attempt::TIMEOUT => failed(plan.time),
            status if Verdict::of(status) == Some(Verdict::Satisfiable) => {
                self.guided.extend(self.guided_by_model(plan));
                Lesson::Satisfiable
            }
            Attempt::ERROR if attempt.prover == prover.name() => {
                self.provers.retain(|(other, _)| !plan.is_by(other));
                return;
            }
            _ => failed(Duration::MAX),
        };
        self.lessons.push((items(plan).to_vec(), lesson));
    }

    /// `plan` again, with the best-ranked axioms that are false in the model of its selection.
    fn guided_by_model(&self, plan: &Plan<'a>) -> Option<Plan<'a>> {
        let reduced = plan.part.reduced.get()?.as_ref().ok()?;
        let items = items(plan);
        let added =
            guidance::false_axioms(self.task, self.index, self.query(), reduced, items.len());
        let part = part("guided by a model".into(), [items, &added].concat());
        (!added.is_empty()).then(|| Plan { part, ..plan.clone() })
    }
}

fn part(method: String, mut items: Vec<ItemId>) -> Arc<Part> {
    items.sort_unstable();
    items.dedup();
    Part::new(Some(Selection { method, items }), Purpose::Verdict)
}

fn items<'a>(plan: &'a Plan) -> &'a [ItemId] {
    plan.part.selection.as_ref().map_or(&[], |selection| &selection.items)
}
