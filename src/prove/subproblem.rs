//! The formulas that attempts are about, what the passes leave of them, and their files.
//!
//! Each of those is made once, by the first attempt that needs it.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::chosen::Chosen;
use super::file::{File, Subject};
use super::given::{Notation, Unwritten};
use super::schedule::{Content, Passes};
use super::task::Task;
use crate::driver::Supervisor;
use crate::{Format, Language, Options, Pass, Problem, Reduction};

/// The whole problem or a selection from it.
pub(super) struct Subproblem {
    pub chosen: Option<Chosen>,
    problem: Mutex<Option<Arc<Problem>>>,
    /// Each with its passes, and the time that they were allowed.
    reductions: Mutex<Vec<(Passes, Duration, Arc<Reduction>)>>,
    files: Mutex<Vec<Arc<File>>>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Subproblem {
    pub fn new(chosen: Option<Chosen>) -> Self {
        Self {
            chosen,
            problem: Mutex::default(),
            reductions: Mutex::default(),
            files: Mutex::default(),
        }
    }

    pub fn axiom_count(&self, task: &Task) -> usize {
        match &self.chosen {
            Some(chosen) => {
                chosen.statements.iter().filter(|&&statement| task.is_axiom(statement)).count()
            }
            None => task.axiom_count(),
        }
    }

    /// It and what `passes` leave of it in `time`, to be given as `content`.
    pub fn subject(
        &self,
        task: &Task,
        passes: Passes,
        content: Content,
        time: Duration,
        supervisor: &Supervisor,
    ) -> Result<Subject, Unwritten> {
        let problem = self.problem(task, supervisor)?;
        let content = if task.language() == Language::Thf { Content::Formulas } else { content };
        let reduction = match (passes, content) {
            (Passes::None, Content::Formulas) => None,
            _ => Some(self.reduction(task, &problem, passes, time, supervisor)?),
        };
        Ok(Subject { problem, reduction, content })
    }

    pub fn problem(&self, task: &Task, supervisor: &Supervisor) -> Result<Arc<Problem>, Unwritten> {
        let mut known = lock(&self.problem);
        if let Some(problem) = &*known {
            return Ok(Arc::clone(problem));
        }

        let whole = Arc::clone(&task.theory.problem);
        let lemma = task.lemma();
        let problem = if let Some(chosen) = self.chosen.clone() {
            task.in_time(supervisor, move || Ok(whole.selection(chosen.statements, lemma)?))?.into()
        } else if let Some(statements) = task.statements() {
            task.in_time(supervisor, move || Ok(whole.subproblem(statements, lemma)?))?.into()
        } else {
            whole
        };
        Ok(Arc::clone(known.insert(problem)))
    }

    fn reduction(
        &self,
        task: &Task,
        problem: &Arc<Problem>,
        passes: Passes,
        time: Duration,
        supervisor: &Supervisor,
    ) -> Result<Arc<Reduction>, Unwritten> {
        let mut reductions = lock(&self.reductions);
        // Passes that were cut short run again once there is much more time.
        let serves = |(those, had, reduction): &&(Passes, Duration, Arc<Reduction>)| {
            *those == passes && (reduction.outcome.complete || time <= *had * 2)
        };
        if let Some((.., reduction)) = reductions.iter().rfind(serves) {
            return Ok(Arc::clone(reduction));
        }

        let mut options = options_for(passes);
        options.time_limit = Some(problem.time_to_read() + time);
        if task.language() == Language::Thf {
            options.format = Format::Formulas;
        }
        let problem = Arc::clone(problem);
        let reduce = move || Ok(Arc::new(Problem::clone(&problem).reduce_quietly(&options)?));
        let reduction = task.in_time(supervisor, reduce)?;
        reductions.push((passes, time, Arc::clone(&reduction)));
        Ok(reduction)
    }

    /// The file of `subject` in the first of `notations` that can say it.
    pub fn file(
        &self,
        task: &Task,
        subject: &Subject,
        notations: &[Notation],
        supervisor: &Supervisor,
    ) -> Result<Arc<File>, Unwritten> {
        let mut files = lock(&self.files);
        let mut refusal = Unwritten::Beyond(Unwritten::NO_THF.into());
        for &notation in notations {
            if let Some(file) =
                files.iter().find(|it| it.subject.is(subject) && it.notation == notation)
            {
                return Ok(Arc::clone(file));
            }
            match File::write(task, subject, notation, supervisor).map(Arc::new) {
                Ok(file) => {
                    files.push(Arc::clone(&file));
                    return Ok(file);
                }
                Err(beyond @ Unwritten::Beyond(_)) => refusal = beyond,
                Err(other) => return Err(other),
            }
        }
        Err(refusal)
    }
}

fn options_for(passes: Passes) -> Options {
    let with = |passes: &[Pass]| Options { passes: passes.into(), ..Options::default() };
    match passes {
        Passes::None => with(&[]),
        Passes::Bce => with(&[Pass::Bce]),
        Passes::All => with(Pass::ALL),
        Passes::Finite => with(Pass::ALL).for_models(),
    }
}
