//! What an attempt is about once the passes have run, and the file in which a prover gets that.

use std::path::PathBuf;
use std::sync::Arc;

use super::given::{FirstOrder, Given, Notation, Sentences, Unwritten, write_thf};
use super::schedule::Content;
use super::task::Task;
use crate::driver::{Supervisor, Verdict};
use crate::logic::{ClauseId, SentenceId, Standing};
use crate::{Format, Language, Options, Problem, Reduction};

/// A part of the problem, before and after the passes.
#[derive(Clone, Debug)]
pub(super) struct Subject {
    pub problem: Arc<Problem>,
    /// There is none if whole formulas are given with no pass.
    pub reduction: Option<Arc<Reduction>>,
    pub content: Content,
}

/// A file that has been written for a prover.
#[derive(Debug)]
pub(super) struct File {
    pub path: PathBuf,
    pub subject: Subject,
    pub notation: Notation,
    pub given: Given,
}

impl Subject {
    /// Whether `other`, which is of the same part, is the same.
    pub fn is(&self, other: &Self) -> bool {
        let [ours, theirs] = [self, other].map(|it| it.reduction.as_ref().map(Arc::as_ptr));
        ours == theirs && self.content == other.content
    }

    /// What the passes have found, if they have left nothing for a prover to do.
    pub fn verdict_of_passes(&self) -> Option<Verdict> {
        match self.reduction.as_ref()?.stats().clauses_out {
            0 => Some(Verdict::Satisfiable),
            _ => self.empty_clause().map(|_| Verdict::Unsatisfiable),
        }
    }

    /// The empty clause, if the passes have left it.
    pub fn empty_clause(&self) -> Option<ClauseId> {
        let Reduction { form, outcome, .. } = self.reduction.as_deref()?;
        outcome.remaining(form).into_iter().find(|&clause| form.clauses.get(clause).is_empty())
    }

    /// The run whose clause form stands for what a prover is given, if there is time to make it.
    pub fn clause_form(&self, task: &Task) -> Option<Arc<Reduction>> {
        if let (Some(reduction), Content::Clauses) = (&self.reduction, self.content) {
            return Some(Arc::clone(reduction));
        }
        let options =
            Options { passes: Vec::new(), format: Format::Formulas, ..Options::default() };
        let problem = Arc::clone(&self.problem);
        let clausify = move || Ok(Arc::new(Problem::clone(&problem).reduce_quietly(&options)?));
        // A verdict may come at the last moment, and a small problem then still gets its evidence.
        task.with_time(task.time_left()).in_time(&task.settings.supervisor, clausify).ok()
    }

    fn sentences(&self) -> impl Iterator<Item = SentenceId> {
        (0..self.problem.input().sentences.len() as u32).map(SentenceId)
    }

    pub fn goals(&self) -> impl Iterator<Item = SentenceId> {
        self.sentences().filter(|it| self.problem.input().sentences[it.0 as usize].role.is_goal())
    }

    /// The goals, and the sentences of which the passes have left something. Those follow from the
    /// problem and imply what is left, so they have a model just if it has.
    fn sentences_left(&self) -> Vec<SentenceId> {
        let Some(Reduction { form, outcome, .. }) = self.reduction.as_deref() else {
            return self.sentences().collect();
        };
        if let Some(standings) = &form.higher_order {
            let left = self.sentences().zip(standings).filter(|&(_, &it)| it != Standing::Dropped);
            return left.map(|(sentence, _)| sentence).collect();
        }

        let mut left = form.sentences_behind(outcome.remaining(form));
        left.extend(self.goals());
        left.sort_unstable();
        left.dedup();
        left
    }

    fn written_in(&self, notation: Notation) -> Result<Given, Unwritten> {
        match (notation, self.reduction.as_deref(), self.content) {
            (Notation::Tptp(dialect), ..) if self.problem.language() == Language::Thf => {
                write_thf(&self.problem, &self.sentences_left(), dialect)
            }
            (_, Some(Reduction { form, outcome, .. }), Content::Clauses) => {
                let left = outcome.remaining(form);
                FirstOrder::write(&self.problem, Sentences::Clauses(form, &left), notation)
            }
            _ => {
                FirstOrder::write(&self.problem, Sentences::Whole(&self.sentences_left()), notation)
            }
        }
    }
}

impl File {
    pub fn write(
        task: &Task,
        subject: &Subject,
        notation: Notation,
        supervisor: &Supervisor,
    ) -> Result<Self, Unwritten> {
        let copy = subject.clone();
        let given = task.in_time(supervisor, move || copy.written_in(notation))?;
        let path = task.write_file(given.syntax, &given.text).map_err(Unwritten::NoFile)?;
        Ok(Self { path, subject: subject.clone(), notation, given })
    }
}
