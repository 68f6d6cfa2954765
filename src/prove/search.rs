//! Carries out a schedule, several attempts at a time, until one of them has found enough.

use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use super::answer::{Attempt, Failure};
use super::attempt::{Outcome, Plan};
use super::finding::{Finding, Transcript};
use super::schedule::Schedule;
use super::task::Task;
use crate::Error;
use crate::provers::Verdict;

/// How long the provers that are running may go on after a verdict that has no evidence. They may
/// bring some, or show that the verdict is wrong.
const SECOND_OPINION: Duration = Duration::from_millis(250);

pub(super) struct Search<'a> {
    task: &'a Task<'a>,
    attempts: Vec<Attempt>,
    /// The first verdict, with which all others must agree.
    first: Option<(Verdict, Transcript)>,
    /// Why the whole problem could not be reduced.
    refusal: Option<Error>,
    /// What was stopped by the clock, and has not come to an end of its own since.
    unfinished: Vec<Plan<'a>>,
}

impl<'a> Search<'a> {
    pub fn new(task: &'a Task) -> Self {
        Self { task, attempts: Vec::new(), first: None, refusal: None, unfinished: Vec::new() }
    }

    /// The finding with the best evidence among those that are `enough`.
    pub fn run(
        &mut self,
        schedule: Schedule<'a>,
        is_enough: fn(&Finding) -> bool,
    ) -> Result<Option<Finding>, Failure> {
        let mut findings = self.gather(schedule, is_enough);
        if self.task.settings.supervisor.is_halted() {
            return Err(Failure::Halted);
        }

        findings.iter().try_for_each(|finding| self.check_agreement(finding))?;
        findings.retain(is_enough);
        Ok(findings.into_iter().min_by_key(|it| (!it.has_witness(), !it.has_evidence())))
    }

    /// Whether more time might have brought a verdict.
    pub fn has_run_out_of_time(&self) -> bool {
        !self.unfinished.is_empty() || self.task.time_left().is_zero()
    }

    /// All attempts. If none `has_answered` because the problem is refused, that is the failure.
    pub fn finish(self, has_answered: bool) -> Result<Vec<Attempt>, Failure> {
        match self.refusal {
            Some(error) if !has_answered => Err(error.into()),
            _ => Ok(self.attempts),
        }
    }

    fn gather(
        &mut self,
        mut schedule: Schedule<'a>,
        is_enough: fn(&Finding) -> bool,
    ) -> Vec<Finding> {
        let task = self.task;
        let supervisor = &task.settings.supervisor.subordinate();
        let (sender, outcomes) = mpsc::channel();
        let mut findings = Vec::new();
        let mut running = 0;
        // Once there is enough: when to stop the attempts that are still running.
        let mut end: Option<Instant> = None;

        thread::scope(|scope| {
            loop {
                while running < task.settings.jobs.get()
                    && end.is_none()
                    && !supervisor.is_halted()
                    && let Some(plan) = schedule.next()
                {
                    let sender = sender.clone();
                    scope.spawn(move || sender.send((plan.carry_out(task, supervisor), plan)).ok());
                    running += 1;
                }
                if running == 0 {
                    return findings;
                }

                let patience = end.map(|end| end.saturating_duration_since(Instant::now()));
                let received = outcomes.recv_timeout(patience.unwrap_or(Duration::MAX));
                let Ok((outcome, plan)) = received.or_else(|_| {
                    supervisor.halt();
                    outcomes.recv()
                }) else {
                    return findings;
                };
                running -= 1;

                schedule.learn(&plan, &outcome);
                if let Some(finding) = self.record(&plan, outcome) {
                    if is_enough(&finding) {
                        let wait =
                            if finding.has_evidence() { Duration::ZERO } else { SECOND_OPINION };
                        end = end.into_iter().chain([Instant::now() + wait]).min();
                    }
                    findings.push(finding);
                }
            }
        })
    }

    fn record(&mut self, plan: &Plan<'a>, outcome: Outcome) -> Option<Finding> {
        if plan.part.selection.is_none() {
            self.refusal = self.refusal.take().or(outcome.refusal.clone());
        }
        let attempt = outcome.attempt?;
        log::info!("{attempt}");

        self.unfinished.retain(|earlier| !plan.repeats(earlier));
        if attempt.status == Attempt::TIMEOUT && plan.part.selection.is_none() {
            self.unfinished.push(plan.clone());
        }

        let has_failed_before = |earlier: &Attempt| {
            earlier.prover == attempt.prover && earlier.status == Attempt::ERROR
        };
        if let Some(message) = attempt.message.as_ref().filter(|_| attempt.status == Attempt::ERROR)
            && outcome.refusal.is_none()
            && !self.attempts.iter().any(has_failed_before)
        {
            log::warn!("{}: {message}", attempt.prover);
        }

        self.attempts.push(attempt);
        outcome.finding
    }

    fn check_agreement(&mut self, finding: &Finding) -> Result<(), Failure> {
        let this = || finding.transcript();
        let (verdict, first) = self.first.get_or_insert_with(|| (finding.verdict, this()));
        let both = match finding.verdict {
            _ if finding.verdict == *verdict => return Ok(()),
            Verdict::Unsatisfiable => [this(), first.clone()],
            Verdict::Satisfiable => [first.clone(), this()],
        };
        Err(Failure::Disagreement(Box::new(both)))
    }
}
