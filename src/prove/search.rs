//! Carries out an agenda, several attempts at a time, until one of them has found enough.

use std::sync::{Arc, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use super::agenda::{Agenda, RunnableSlice};
use super::answer::{Attempt, Failure};
use super::attempt::{AttemptOutcome, AttemptPlan};
use super::chosen::Chosen;
use super::finding::{Finding, Transcript};
use super::planner::Planner;
use super::schedule::Selection;
use super::subproblem::Subproblem;
use super::task::Task;
use crate::Error;
use crate::driver::Verdict;

/// How long the provers that are running may go on after a verdict that has no evidence. They may
/// bring some, or show that the verdict is wrong.
const SECOND_OPINION: Duration = Duration::from_millis(250);

pub(super) struct VerdictSearch<'a> {
    task: &'a Task<'a>,
    attempts: Vec<Attempt>,
    /// The first verdict, with which all others must agree.
    first: Option<(Verdict, Transcript)>,
    /// Why the whole problem could not be reduced or written.
    refusal: Option<Error>,
    /// Whether the latest agenda had more to try.
    is_unfinished: bool,
    /// The subproblems that attempts have been about, each with what it was selected by.
    subproblems: Vec<(Selection, Arc<Subproblem>)>,
}

impl<'a> VerdictSearch<'a> {
    pub fn new(task: &'a Task) -> Self {
        Self {
            task,
            attempts: Vec::new(),
            first: None,
            refusal: None,
            is_unfinished: false,
            subproblems: Vec::new(),
        }
    }

    /// The finding with the best evidence among those that are `enough`.
    pub fn run(
        &mut self,
        agenda: &Agenda<'a>,
        is_enough: fn(&Finding) -> bool,
    ) -> Result<Option<Finding>, Failure> {
        let mut findings = self.gather(agenda, is_enough);
        if self.task.settings.supervisor.is_halted() {
            return Err(Failure::Halted);
        }

        findings.iter().try_for_each(|finding| self.check_agreement(finding))?;
        findings.retain(is_enough);
        Ok(findings
            .into_iter()
            .min_by_key(|it| (it.answers.is_empty(), !it.is_complete(), !it.has_evidence())))
    }

    /// Whether more time might have brought a verdict.
    pub fn has_run_out_of_time(&self) -> bool {
        self.is_unfinished
    }

    /// All attempts. If none `has_answered` because the problem is refused, that is the failure.
    pub fn finish(self, has_answered: bool) -> Result<Vec<Attempt>, Failure> {
        match self.refusal {
            Some(error) if !has_answered => Err(error.into()),
            _ => Ok(self.attempts),
        }
    }

    fn gather(&mut self, agenda: &Agenda<'a>, is_enough: fn(&Finding) -> bool) -> Vec<Finding> {
        let task = self.task;
        let jobs = task.settings.jobs.get();
        let times = agenda.entries.iter().map(|entry| entry.slice.time).collect();
        let mut planner = Planner::new(times, jobs, task.time_left(), agenda.repetition);

        let supervisor = &task.settings.supervisor.subordinate();
        let (sender, outcomes) = mpsc::channel();
        let mut findings = Vec::new();
        let mut running = 0;
        // The passes alone take a moment, and may spare every prover its start.
        let mut is_waiting_for_passes = false;
        // Once there is enough: when to stop the attempts that are still running.
        let mut end: Option<Instant> = None;

        thread::scope(|scope| {
            loop {
                while running < jobs
                    && !is_waiting_for_passes
                    && end.is_none()
                    && !supervisor.is_halted()
                    && let Some(turn) = planner.next(task.time_left())
                {
                    let entry @ RunnableSlice { prover, slice, .. } = &agenda.entries[turn.slice];
                    let subproblem = self.part_for(entry);
                    let plan = AttemptPlan {
                        task,
                        supervisor,
                        subproblem,
                        prover: *prover,
                        method: &slice.method,
                        time: turn.time,
                    };
                    let sender = sender.clone();
                    scope.spawn(move || sender.send((turn, plan.carry_out())).ok());
                    is_waiting_for_passes = prover.is_none() && running == 0;
                    running += 1;
                }
                if running == 0 {
                    break;
                }

                let patience = end.map(|end| end.saturating_duration_since(Instant::now()));
                let received = outcomes.recv_timeout(patience.unwrap_or(Duration::MAX));
                let Ok((turn, outcome)) = received.or_else(|_| {
                    supervisor.halt();
                    outcomes.recv()
                }) else {
                    break;
                };
                running -= 1;
                is_waiting_for_passes = false;

                planner.learn(
                    turn,
                    outcome.attempt.as_ref().is_some_and(|it| it.status == Attempt::TIMEOUT),
                );
                // Beside provers, it is no news that the passes alone have not settled a problem.
                let is_by_passes = agenda.entries[turn.slice].prover.is_none();
                if is_by_passes
                    && agenda.entries.len() > 1
                    && outcome.finding.is_none()
                    && outcome.refusal.is_none()
                {
                    continue;
                }
                if let Some(finding) = self.record(outcome) {
                    if is_enough(&finding) {
                        let wait =
                            if finding.has_evidence() { Duration::ZERO } else { SECOND_OPINION };
                        end = end.into_iter().chain([Instant::now() + wait]).min();
                    }
                    findings.push(finding);
                }
            }
        });
        self.is_unfinished = planner.is_unfinished();
        findings
    }

    fn part_for(&mut self, entry: &RunnableSlice) -> Arc<Subproblem> {
        if entry.chosen.is_some() {
            return Arc::new(Subproblem::new(entry.chosen.clone()));
        }
        let selection = entry.slice.method.selection;
        if let Some((_, subproblem)) =
            self.subproblems.iter().find(|&&(other, _)| other == selection)
        {
            return Arc::clone(subproblem);
        }
        let subproblem = Arc::new(Subproblem::new(Chosen::by(selection, self.task)));
        self.subproblems.push((selection, Arc::clone(&subproblem)));
        subproblem
    }

    fn record(&mut self, outcome: AttemptOutcome) -> Option<Finding> {
        self.refusal = self.refusal.take().or(outcome.refusal.clone());
        let attempt = outcome.attempt?;
        log::info!("{attempt}");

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
