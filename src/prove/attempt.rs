//! One attempt: the passes on a part of the problem, and then a prover on what they leave.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::answer::Attempt;
use super::finding::{Finding, Source};
use super::given::Unwritten;
use super::part::{Part, Purpose};
use super::reduced::{File, Reduced};
use super::task::Task;
use super::{translate, tuples};
use crate::provers::{Conclusion, Limits, Prover, Request, Strategy, Supervisor, System, Verdict};
use crate::{Error, Guarantee, Reduction};

/// Who has answered, if the passes have.
const OURSELVES: &str = "tptp-bce";

/// The passes may take this share of an attempt's time. Wherever they stop, what is left is sound.
const SHARE_OF_PASSES: f64 = 0.25;

/// On the whole problem they always get this long, in which they settle most small ones that they can.
const LEAST_FOR_PASSES: Duration = Duration::from_millis(50);

/// More than any proof or model takes, in bytes.
const LONGEST_OUTPUT: usize = 64 << 20;

/// A prover that has given its verdict gets at most this long past its time, to print the proof.
const LONGEST_OVERTIME: Duration = Duration::from_secs(1);

/// An attempt that is still to be made.
#[derive(Clone)]
pub(super) struct Plan<'a> {
    pub part: Arc<Part>,
    /// With none, the passes alone are tried.
    pub prover: Option<&'a Prover>,
    pub strategy: Strategy,
    pub time: Duration,
}

/// What came of a plan.
#[derive(Default)]
pub(super) struct Outcome {
    /// There is none if the passes had settled the part before, or the prover cannot be given it.
    pub attempt: Option<Attempt>,
    pub finding: Option<Finding>,
    /// What is wrong with the part.
    pub refusal: Option<Error>,
    /// Whether the prover cannot be given the part.
    pub is_beyond_prover: bool,
}

impl Plan<'_> {
    pub fn is_by(&self, prover: &Prover) -> bool {
        self.prover.is_some_and(|ours| std::ptr::eq(ours, prover))
    }

    /// Whether it differs from `other` only in its time.
    pub fn repeats(&self, other: &Plan) -> bool {
        Arc::ptr_eq(&self.part, &other.part)
            && self.strategy == other.strategy
            && other.prover.is_none_or(|prover| self.is_by(prover))
    }

    pub fn carry_out(&self, task: &Task, supervisor: &Supervisor) -> Outcome {
        let started = Instant::now();
        let mut is_first = false;
        let reduced = self.part.reduced.get_or_init(|| {
            is_first = true;
            let share = if self.prover.is_some() { SHARE_OF_PASSES } else { 1.0 };
            let least =
                if self.part.selection.is_some() { Duration::ZERO } else { LEAST_FOR_PASSES };
            self.part.reduce(task, self.time.mul_f64(share).max(least), supervisor)
        });

        let mut attempt = Attempt {
            prover: OURSELVES.into(),
            options: String::new(),
            strategy: String::new(),
            selection: self.part.selection.as_ref().map(|it| it.method.clone()),
            axioms: self.part.axiom_count(task),
            status: "GaveUp".into(),
            message: None,
            time: Duration::ZERO,
        };
        let verdict = reduced.as_ref().ok().and_then(|reduced| self.verdict_of_passes(reduced));
        let found = match (reduced, verdict, self.prover) {
            (Ok(reduced), None, Some(prover)) => {
                let deadline = (started + self.time).min(task.deadline);
                attempt.prover = prover.name().into();
                self.ask(prover, reduced, task, deadline, supervisor, &mut attempt)
            }
            _ if !is_first => return Outcome::default(),
            (Ok(reduced), Some(verdict), _) => {
                attempt.status = format!("{verdict:?}");
                Ok(self.finding_of_passes(verdict, reduced, task))
            }
            (Ok(_), None, None) => Ok(None),
            (Err(cause), ..) => Err(cause.clone()),
        };

        let mut outcome = Outcome::default();
        match found {
            Ok(finding) => outcome.finding = finding,
            Err(Unwritten::Beyond(cause)) => {
                log::info!("{} is not called: {cause}", attempt.prover);
                return Outcome { is_beyond_prover: true, ..outcome };
            }
            Err(Unwritten::Refused(error)) => {
                attempt.fail(error.to_string());
                outcome.refusal = Some(error);
            }
            Err(Unwritten::NoFile(cause)) => attempt.fail(cause),
            Err(Unwritten::Abandoned) if supervisor.is_halted() => {
                attempt.status = Attempt::STOPPED.into()
            }
            Err(Unwritten::Abandoned) => attempt.status = Attempt::TIMEOUT.into(),
        }
        attempt.time = started.elapsed();
        Outcome { attempt: Some(attempt), ..outcome }
    }

    fn verdict_of_passes(&self, reduced: &Reduced) -> Option<Verdict> {
        let Reduction { form, outcome, .. } = &*reduced.reduction;
        if self.part.purpose == Purpose::Answers {
            return None;
        }
        if reduced.reduction.is_higher_order() {
            return (reduced.reduction.stats().clauses_out == 0).then_some(Verdict::Satisfiable);
        }

        let left = outcome.remaining(form);
        let has_empty_clause = left.iter().any(|&clause| form.clauses.get(clause).is_empty());
        (has_empty_clause.then_some(Verdict::Unsatisfiable))
            .or(left.is_empty().then_some(Verdict::Satisfiable))
    }

    fn finding_of_passes(
        &self,
        verdict: Verdict,
        reduced: &Reduced,
        task: &Task,
    ) -> Option<Finding> {
        let reduction = &reduced.reduction;
        let mut finding = self.finding(verdict, OURSELVES, Source::Passes(Arc::clone(reduction)));
        match verdict {
            Verdict::Unsatisfiable => finding.used = Some(translate::behind_empty_clause(reduced)),
            Verdict::Satisfiable if reduction.guarantee() == Guarantee::Selection => return None,
            Verdict::Satisfiable => finding.model = translate::model(task, reduced, None, b"").ok(),
        }
        Some(finding)
    }

    /// Runs `prover`, and notes in `attempt` how that went.
    fn ask(
        &self,
        prover: &Prover,
        reduced: &Arc<Reduced>,
        task: &Task,
        deadline: Instant,
        supervisor: &Supervisor,
        attempt: &mut Attempt,
    ) -> Result<Option<Finding>, Unwritten> {
        let system = prover.system(deadline, supervisor).ok_or(Unwritten::Abandoned)?;
        if !system.has(self.strategy) {
            return Err(Unwritten::Beyond("it is not the prover that its name suggests".into()));
        }
        let file = reduced.file(task, system, self.strategy, supervisor)?;

        let time = deadline.saturating_duration_since(Instant::now());
        let options = system.options(Request {
            strategy: self.strategy,
            time,
            language: task.language(),
            syntax: file.given.syntax,
            has_question: file.given.has_question,
        });
        attempt.options = options.join(" ");
        attempt.strategy = system.strategy(self.strategy, task.language());

        let overtime = (task.deadline.duration_since(deadline) / 2).min(LONGEST_OVERTIME);
        let limits = Limits {
            time,
            memory: task.settings.memory_limit,
            output: Some(LONGEST_OUTPUT),
            overtime,
        };
        let run = match prover.run(&options, &file.path, limits, supervisor) {
            Ok(run) => run.without_folder_of(&file.path),
            Err(cause) => {
                attempt.fail(format!("cannot start `{}`: {cause}", prover.program()));
                return Ok(None);
            }
        };

        match Conclusion::of(system.record, &run) {
            Conclusion::Verdict(verdict, status) => {
                attempt.status = status;
                let source =
                    Source::Prover { file: Arc::clone(&file), output: run.output[..].into() };
                let finding = self.finding(verdict, prover.name(), source);
                return Ok(finding.with_evidence(
                    task,
                    reduced,
                    system,
                    &file,
                    &run.output,
                    attempt,
                ));
            }
            Conclusion::GaveUp(status) => attempt.status = status,
            Conclusion::Timeout => attempt.status = Attempt::TIMEOUT.into(),
            Conclusion::Stopped => attempt.status = Attempt::STOPPED.into(),
            Conclusion::Failure(message) => attempt.fail(message),
        }
        Ok(None)
    }

    fn finding(&self, verdict: Verdict, prover: &str, source: Source) -> Finding {
        let part = Arc::clone(&self.part);
        let prover = prover.into();
        Finding { verdict, prover, part, used: None, answers: Vec::new(), model: None, source }
    }
}

impl Finding {
    /// This verdict on `file`, with what the prover's `output` shows for it, if it counts.
    fn with_evidence(
        mut self,
        task: &Task,
        reduced: &Reduced,
        system: System,
        file: &File,
        output: &[u8],
        attempt: &mut Attempt,
    ) -> Option<Self> {
        if self.verdict == Verdict::Unsatisfiable {
            self.used = translate::used(reduced, system, file, output);
            self.answers = tuples::answers(&file.given, output);
            return Some(self);
        }

        if reduced.reduction.guarantee() == Guarantee::Selection {
            return None;
        }
        match translate::model(task, reduced, Some(file), output) {
            Ok(model) => self.model = Some(model),
            Err(cause) => log::debug!("no model of the input: {cause}"),
        }
        if self.model.is_none() && !file.given.is_exact {
            attempt.message = Some("in this logic, that does not show a model".into());
            return None;
        }
        Some(self)
    }
}

impl Attempt {
    pub(super) const ERROR: &str = "Error";
    pub(super) const TIMEOUT: &str = "Timeout";
    const STOPPED: &str = "Stopped";

    fn fail(&mut self, message: String) {
        self.status = Self::ERROR.into();
        self.message = Some(message);
    }
}
