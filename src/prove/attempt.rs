//! One attempt: the passes on a part of the problem, and then a prover on what they leave.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::answer::Attempt;
use super::call::Call;
use super::file::{File, Subject};
use super::finding::{Finding, Source};
use super::given::{Notation, Unwritten};
use super::schedule::{Aim, Method, PASSES_ALONE};
use super::subproblem::Subproblem;
use super::task::Task;
use super::translate;
use super::tuples::Answers;
use crate::driver::{Asked, Conclusion, Prover, Supervisor, Syntax, System, Verdict};
use crate::{Error, Language};

/// The passes may take this share of a prover's time. Wherever they stop, what is left is sound.
const SHARE_OF_PASSES: f64 = 0.25;

/// On the whole problem they always get this long, in which they settle most small ones that they can.
const LEAST_FOR_PASSES: Duration = Duration::from_millis(30);

/// An attempt that is still to be made.
pub(super) struct AttemptPlan<'a> {
    pub task: &'a Task<'a>,
    pub supervisor: &'a Supervisor,
    pub subproblem: Arc<Subproblem>,
    /// With none, the passes alone are tried.
    pub prover: Option<&'a Prover>,
    pub method: &'a Method,
    pub time: Duration,
}

/// What came of a plan.
#[derive(Default)]
pub(super) struct AttemptOutcome {
    /// There is none if the prover cannot be given the subproblem.
    pub attempt: Option<Attempt>,
    pub finding: Option<Finding>,
    /// What is wrong with the subproblem.
    pub refusal: Option<Error>,
}

impl AttemptPlan<'_> {
    pub fn carry_out(&self) -> AttemptOutcome {
        let started = Instant::now();
        let mut attempt = Attempt {
            prover: PASSES_ALONE.into(),
            options: String::new(),
            method: self.method.to_string(),
            selection: self.subproblem.chosen.as_ref().map(|chosen| chosen.how.clone()),
            axioms: self.subproblem.axiom_count(self.task),
            status: "GaveUp".into(),
            message: None,
            time: Duration::ZERO,
        };

        let mut outcome = AttemptOutcome::default();
        match self.seek(started, &mut attempt) {
            Ok(finding) => outcome.finding = finding,
            Err(Unwritten::Beyond(cause)) => {
                log::info!("{} is not called: {cause}", attempt.prover);
                return outcome;
            }
            Err(Unwritten::Refused(error)) => {
                attempt.fail(error.to_string());
                outcome.refusal = Some(error).filter(|_| self.subproblem.chosen.is_none());
            }
            Err(Unwritten::NoFile(cause)) => attempt.fail(cause),
            Err(Unwritten::Abandoned) if self.supervisor.is_halted() => {
                attempt.status = Attempt::STOPPED.into()
            }
            Err(Unwritten::Abandoned) => attempt.status = Attempt::TIMEOUT.into(),
        }
        attempt.time = started.elapsed();
        AttemptOutcome { attempt: Some(attempt), ..outcome }
    }

    fn seek(&self, started: Instant, attempt: &mut Attempt) -> Result<Option<Finding>, Unwritten> {
        let Self { task, supervisor, method, .. } = *self;
        let share = if self.prover.is_some() { SHARE_OF_PASSES } else { 1.0 };
        let least =
            if self.subproblem.chosen.is_some() { Duration::ZERO } else { LEAST_FOR_PASSES };
        let time = self.time.mul_f64(share).max(least);
        let subject =
            self.subproblem.subject(task, method.passes, method.content, time, supervisor)?;

        match (subject.verdict_of_passes(), self.prover) {
            (Some(verdict), _) => {
                attempt.status = format!("{verdict:?}");
                Ok(self.finding_of_passes(verdict, &subject))
            }
            (None, Some(prover)) => {
                attempt.prover = prover.name().into();
                self.ask(prover, &subject, (started + self.time).min(task.deadline), attempt)
            }
            (None, None) => {
                if subject.reduction.is_some_and(|reduction| !reduction.outcome.complete) {
                    attempt.status = Attempt::TIMEOUT.into();
                }
                Ok(None)
            }
        }
    }

    fn finding_of_passes(&self, verdict: Verdict, subject: &Subject) -> Option<Finding> {
        let reduction = subject.reduction.as_ref()?;
        let mut finding = self.finding(verdict, PASSES_ALONE, Source::Passes(subject.clone()));
        match verdict {
            Verdict::Unsatisfiable => {
                finding.used = Some(translate::behind_empty_clause(subject, reduction));
            }
            Verdict::Satisfiable if self.subproblem.chosen.is_some() => return None,
            Verdict::Satisfiable => {
                finding.model = translate::model_of_passes(self.task, &subject.problem, reduction);
            }
        }
        Some(finding)
    }

    /// Runs `prover`, and notes in `attempt` how that went.
    fn ask(
        &self,
        prover: &Prover,
        subject: &Subject,
        deadline: Instant,
        attempt: &mut Attempt,
    ) -> Result<Option<Finding>, Unwritten> {
        let Self { task, supervisor, .. } = *self;
        let system = prover.system(task.deadline, supervisor).ok_or(Unwritten::Abandoned)?;
        let other = || Unwritten::Beyond("it is not the prover that its name suggests".into());
        let strategy = system.strategy(&self.method.options).ok_or_else(other)?;
        let file =
            self.subproblem.file(task, subject, &self.notations(system, subject), supervisor)?;

        let time = (deadline + system.record.slow_start)
            .min(task.deadline)
            .saturating_duration_since(Instant::now());
        let (given, path) = (&file.given, &file.path);
        let call = Call {
            task,
            prover,
            system,
            strategy: &strategy,
            given,
            path,
            asked: Asked::ONCE,
            time,
        };
        attempt.options = call.options().join(" ");

        let run = match call.run(supervisor) {
            Ok(run) => run,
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
                return Ok(self.with_evidence(finding, system, &file, &run.output, attempt));
            }
            Conclusion::GaveUp(status) => attempt.status = status,
            Conclusion::Timeout => attempt.status = Attempt::TIMEOUT.into(),
            Conclusion::Stopped => attempt.status = Attempt::STOPPED.into(),
            Conclusion::Failure(message) => attempt.fail(message),
        }
        Ok(None)
    }

    /// Those in which `system` reads `subject`, the best first.
    fn notations(&self, system: System, subject: &Subject) -> Vec<Notation> {
        let input = subject.problem.input();
        let has_script = system.reads(Syntax::Smtlib) && input.language != Language::Thf;
        let mut notations = Vec::from_iter(system.dialect(input.language).map(Notation::Tptp));
        notations.extend(has_script.then_some(Notation::Smtlib));

        // A script has all of arithmetic, and a solver prints a model of one more faithfully.
        if input.store.signature.is_interpreted() || self.method.aim == Aim::Model {
            notations.reverse();
        }
        notations
    }

    /// The `finding` on `file`, with what the prover's `output` shows for it, if it counts.
    fn with_evidence(
        &self,
        mut finding: Finding,
        system: System,
        file: &File,
        output: &[u8],
        attempt: &mut Attempt,
    ) -> Option<Finding> {
        if finding.verdict == Verdict::Unsatisfiable {
            finding.used = translate::used(self.task, system, file, output);
            finding.answers = Answers::read(&file.given, output);
            return Some(finding);
        }

        if self.subproblem.chosen.is_some() {
            return None;
        }
        finding.model = translate::model(self.task, file, output);
        let doubt = match self.method.aim {
            _ if finding.model.is_some() => None,
            Aim::Proof => Some("it said \"satisfiable\", but its options may miss a proof"),
            _ => (!file.given.is_exact).then_some(
                "it said \"satisfiable\", but it may know too little of this problem's \
                arithmetic or logic",
            ),
        };
        attempt.message = doubt.map(String::from);
        doubt.is_none().then_some(finding)
    }

    fn finding(&self, verdict: Verdict, prover: &str, source: Source) -> Finding {
        let chosen = self.subproblem.chosen.clone();
        let prover = prover.into();
        Finding {
            verdict,
            prover,
            chosen,
            used: None,
            answers: Answers::default(),
            model: None,
            source,
        }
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
