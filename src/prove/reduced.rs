//! A part of the problem after the passes, and the files in which provers get it.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::given::{FirstOrder, Given, Notation, Statements, Unwritten, write_thf};
use super::task::Task;
use crate::logic::{Standing, StatementId};
use crate::provers::{Dialect, Strategy, Supervisor, Syntax, System};
use crate::{Error, Format, Guarantee, Language, Options, Problem, Reduction};

pub(super) struct Reduced {
    /// The part before the passes.
    pub problem: Arc<Problem>,
    pub reduction: Arc<Reduction>,
    unreduced: OnceLock<Result<Arc<Reduction>, Error>>,
    files: Mutex<Vec<Arc<File>>>,
}

/// What of a part a prover is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Content {
    /// The clauses that the passes have left.
    Clauses,
    /// Whole formulas: in first order all of them, and in THF those that the passes have left.
    Formulas,
}

/// A file that has been written for a prover.
#[derive(Debug)]
pub(super) struct File {
    pub path: PathBuf,
    pub given: Given,
    pub content: Content,
    pub notation: Notation,
}

impl Reduced {
    pub fn new(problem: Arc<Problem>, options: &Options) -> Result<Self, Error> {
        let reduction = Arc::new(Problem::clone(&problem).reduce_quietly(options)?);
        Ok(Self { problem, reduction, unreduced: OnceLock::new(), files: Mutex::default() })
    }

    /// The run whose clause form a file with `content` stands for.
    pub fn reduction_for(&self, content: Content) -> Result<Arc<Reduction>, Error> {
        if content == Content::Clauses || self.reduction.is_higher_order() {
            return Ok(Arc::clone(&self.reduction));
        }
        let options =
            Options { passes: Vec::new(), format: Format::Formulas, ..Options::default() };
        let unreduced = || Problem::clone(&self.problem).reduce_quietly(&options).map(Arc::new);
        self.unreduced.get_or_init(unreduced).clone()
    }

    /// The file that suits `system` under `strategy`.
    pub fn file(
        self: &Arc<Self>,
        task: &Task,
        system: System,
        strategy: Strategy,
        supervisor: &Supervisor,
    ) -> Result<Arc<File>, Unwritten> {
        let content = self.content_for(task, system, strategy);
        let mut file = Err(Unwritten::Beyond(Unwritten::NO_THF.into()));
        for notation in self.notations_for(system, strategy) {
            file = self.written_as(task, content, notation, supervisor);
            if !matches!(file, Err(Unwritten::Beyond(_))) {
                break;
            }
        }
        file
    }

    /// A prover finds more proofs from whole formulas, which it clausifies in its own way, unless the
    /// passes have removed much.
    fn content_for(&self, task: &Task, system: System, strategy: Strategy) -> Content {
        let stats = self.reduction.stats();
        let needs_formulas = match task.language() {
            Language::Thf => true,
            _ if task.only_goal().is_none() || strategy == Strategy::FiniteModel => false,
            _ if !system.reads(Syntax::Tptp) => false,
            language if task.has_question() => system.answers_questions(language),
            // The passes remove much of any selection, but only what a prover soon gets past.
            _ if self.reduction.guarantee() == Guarantee::Selection => {
                3 * stats.clauses_out > stats.clauses_in
            }
            _ => 3 * stats.clauses_out > 2 * stats.clauses_in,
        };
        if needs_formulas { Content::Formulas } else { Content::Clauses }
    }

    /// Those that `system` reads, the best first.
    fn notations_for(&self, system: System, strategy: Strategy) -> Vec<Notation> {
        let input = self.problem.input();
        let has_script = system.reads(Syntax::Smtlib) && input.language != Language::Thf;
        let mut notations = Vec::from_iter(system.dialect(input.language).map(Notation::Tptp));
        notations.extend(has_script.then_some(Notation::Smtlib));

        // A script has all of arithmetic, and a solver prints a model of one more faithfully.
        if input.store.signature.is_interpreted() || strategy == Strategy::FiniteModel {
            notations.reverse();
        }
        notations
    }

    fn written_as(
        self: &Arc<Self>,
        task: &Task,
        content: Content,
        notation: Notation,
        supervisor: &Supervisor,
    ) -> Result<Arc<File>, Unwritten> {
        let mut files = self.files.lock().unwrap_or_else(PoisonError::into_inner);
        let mut written = files.iter();
        if let Some(file) = written.find(|it| (it.content, it.notation) == (content, notation)) {
            return Ok(Arc::clone(file));
        }

        let this = Arc::clone(self);
        let given = task.in_time(supervisor, move || match notation {
            Notation::Tptp(dialect) if this.reduction.is_higher_order() => this.in_thf(dialect),
            _ => this.in_first_order(content, notation),
        })?;
        let path = task.write_file(given.syntax, &given.text).map_err(Unwritten::NoFile)?;

        let file = Arc::new(File { path, given, content, notation });
        files.push(Arc::clone(&file));
        Ok(file)
    }

    fn statements(&self) -> impl Iterator<Item = StatementId> {
        (0..self.problem.input().statements.len() as u32).map(StatementId)
    }

    fn in_first_order(&self, content: Content, notation: Notation) -> Result<Given, Unwritten> {
        let Reduction { form, outcome, .. } = &*self.reduction;
        let statements = match content {
            Content::Clauses => Statements::Clauses(form, &outcome.remaining(form)),
            Content::Formulas => Statements::Whole(&Vec::from_iter(self.statements())),
        };
        FirstOrder::write(&self.problem, statements, notation)
    }

    fn in_thf(&self, dialect: Dialect) -> Result<Given, Unwritten> {
        let standings = self.reduction.form.higher_order.iter().flatten();
        let left = self.statements().zip(standings).filter(|&(_, &it)| it != Standing::Dropped);
        write_thf(&self.problem, &Vec::from_iter(left.map(|(statement, _)| statement)), dialect)
    }
}

/// A long search writes many selections, which need not pile up.
impl Drop for File {
    fn drop(&mut self) {
        _ = std::fs::remove_file(&self.path);
    }
}
