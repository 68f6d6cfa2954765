//! One attempt: the passes on a part of the problem, and then a prover on what they leave.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::answer::Attempt;
use super::finding::{Finding, Source};
use super::part::{File, Part, Purpose, Reduced};
use super::task::Task;
use super::{misreading, translate};
use crate::provers::{
    self, Ending, Limits, Prover, Request, Run, Strategy, Supervisor, System, Verdict,
};
use crate::{Format, Guarantee, Reduction};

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
    /// There is none if the passes had settled the part before.
    pub attempt: Option<Attempt>,
    pub finding: Option<Finding>,
}

impl Plan<'_> {
    pub fn is_by(&self, prover: &Prover) -> bool {
        self.prover.is_some_and(|ours| std::ptr::eq(ours, prover))
    }

    pub fn carry_out(&self, task: &Task, supervisor: &Supervisor) -> Outcome {
        let started = Instant::now();
        let mut is_first = false;
        let reduced = self.part.reduced.get_or_init(|| {
            is_first = true;
            let share = if self.prover.is_some() { SHARE_OF_PASSES } else { 1.0 };
            let least =
                if self.part.selection.is_some() { Duration::ZERO } else { LEAST_FOR_PASSES };
            self.part.reduce(task, self.time.mul_f64(share).max(least))
        });

        let mut attempt = Attempt {
            prover: OURSELVES.into(),
            options: String::new(),
            selection: self.part.selection.as_ref().map(|it| it.method.clone()),
            axioms: self.part.axiom_count(task),
            status: "GaveUp".into(),
            message: None,
            time: Duration::ZERO,
        };
        let verdict = reduced.as_ref().ok().and_then(|reduced| self.verdict_of_passes(reduced));
        let finding = match (reduced, verdict, self.prover) {
            (Ok(reduced), None, Some(prover)) => {
                let deadline = (started + self.time).min(task.deadline);
                attempt.prover = prover.name().into();
                let asked = self.ask(prover, reduced, task, deadline, supervisor, &mut attempt);
                asked.unwrap_or_else(|message| attempt.fail(message))
            }
            _ if !is_first => return Outcome::default(),
            (Ok(reduced), Some(verdict), _) => {
                attempt.status = format!("{verdict:?}");
                self.finding_of_passes(verdict, reduced, task)
            }
            (Ok(_), None, None) => None,
            (Err(error), ..) => attempt.fail(error.to_string()),
        };

        attempt.time = started.elapsed();
        Outcome { attempt: Some(attempt), finding }
    }

    fn verdict_of_passes(&self, reduced: &Reduced) -> Option<Verdict> {
        let Reduction { form, outcome, options, .. } = &*reduced.reduction;
        if options.format == Format::Formulas {
            // A goal is printed whole, so the prover has something to do in any case.
            return (reduced.reduction.stats().clauses_out == 0
                && self.part.purpose == Purpose::Verdict)
                .then_some(Verdict::Satisfiable);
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
            Verdict::Satisfiable => {
                finding.model = translate::model(task, reduced, reduction, b"").ok()
            }
        }
        Some(finding)
    }

    /// Runs `prover`, and notes in `attempt` how that went. The error says why it was of no use.
    fn ask(
        &self,
        prover: &Prover,
        reduced: &Reduced,
        task: &Task,
        deadline: Instant,
        supervisor: &Supervisor,
        attempt: &mut Attempt,
    ) -> Result<Option<Finding>, String> {
        let system = prover.system(deadline, supervisor);
        let given = reduced.file(task, system, self.strategy).map_err(|it| it.to_string())?;

        let time = deadline.saturating_duration_since(Instant::now());
        let options = system.options(Request {
            strategy: self.strategy,
            time,
            language: task.language(),
            is_smtlib: given.format() == Format::Smtlib,
            has_question: task.has_question() && given.format() == Format::Formulas,
            has_untyped_numbers: reduced.untyped_numbers().next().is_some(),
        });
        attempt.options = options.join(" ");

        let overtime = (task.deadline.duration_since(deadline) / 2).min(LONGEST_OVERTIME);
        let limits = Limits { output: Some(LONGEST_OUTPUT), overtime, ..Limits::new(time) };
        let run = prover.run(&options, &given.path, limits, supervisor);
        let run = run.map_err(|cause| format!("cannot start `{}`: {cause}", prover.program()))?;
        attempt.status = status(&run)?;
        let Some(verdict) = run.verdict() else { return Ok(None) };

        let source = Source::Prover { given: Arc::clone(&given), output: run.output[..].into() };
        let mut finding = self.finding(verdict, prover.name(), source);
        if verdict == Verdict::Unsatisfiable {
            finding.used = translate::used(reduced, &given, &run.output);
            finding.answers = translate::answers(reduced, &run.output);
            let doubt = doubt(system, task, &given, &finding);
            attempt.message = doubt.map(|cause| format!("{cause}, so that does not count"));
            return Ok(doubt.is_none().then_some(finding));
        }

        if given.reduction.guarantee() == Guarantee::Selection {
            return Ok(None);
        }
        match translate::model(task, reduced, &given.reduction, &run.output) {
            Ok(model) => finding.model = Some(model),
            Err(cause) => log::debug!("no model of the input: {cause}"),
        }
        if finding.model.is_none() && !saturation_shows_a_model(task, &given) {
            attempt.message = Some("in this logic, that does not show a model".into());
            return Ok(None);
        }
        Ok(Some(finding))
    }

    fn finding(&self, verdict: Verdict, prover: &str, source: Source) -> Finding {
        let part = Arc::clone(&self.part);
        let prover = prover.into();
        Finding { verdict, prover, part, used: None, answers: Vec::new(), model: None, source }
    }
}

impl Attempt {
    pub(super) const ERROR: &str = "Error";
    pub(super) const TIMEOUT: &str = "Timeout";

    fn fail(&mut self, message: String) -> Option<Finding> {
        self.status = Self::ERROR.into();
        self.message = Some(message);
        None
    }
}

/// The status of an attempt that ended in `run`, or what is wrong with the prover.
fn status(run: &Run) -> Result<String, String> {
    let own = run.status.clone().unwrap_or_default();
    match run.ending {
        Ending::Flooded => Err(format!("it printed more than {} MiB", LONGEST_OUTPUT >> 20)),
        _ if run.verdict().is_some() => Ok(own),
        Ending::Halted => Ok("Stopped".into()),
        Ending::OutOfTime => Ok(Attempt::TIMEOUT.into()),
        Ending::Exited(_) if run.has_met_own_time_limit() => Ok(Attempt::TIMEOUT.into()),
        Ending::Exited(_) if run.is_orderly() => Ok(own),
        Ending::Exited(exit) => {
            Err(format!("it gave no answer, and {}", provers::last_words(exit, &run.output)))
        }
    }
}

/// What `system` may have misread in the statements that its `refutation` rests on.
fn doubt(system: System, task: &Task, given: &File, refutation: &Finding) -> Option<&'static str> {
    if given.format() == Format::Smtlib {
        return None;
    }
    let catalogue = task.problem.catalogue();
    let items = match &refutation.used {
        Some(used) => catalogue.with_declarations(used.iter().copied()),
        None => catalogue.ids().collect(),
    };
    misreading::of(system, catalogue, &items)
}

/// A prover of TPTP may know too little of arithmetic, of distinct objects and of higher-order
/// logic, and then saturates a set that has no model. A script says all that it means.
fn saturation_shows_a_model(task: &Task, given: &File) -> bool {
    let store = &task.problem.input().store;
    let is_plain = task.is_plain_first_order()
        && !store.signature.has_objects()
        && !store.terms.is_polymorphic();
    is_plain || given.format() == Format::Smtlib
}
