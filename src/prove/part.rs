//! The statements that an attempt is about, reduced, and written as each prover needs them.

use std::borrow::Cow;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use super::misreading;
use super::task::Task;
use crate::logic::{Keyword, Kind};
use crate::provers::{Strategy, System};
use crate::tptp::ItemId;
use crate::{Error, ErrorKind, Format, Guarantee, Language, Options, Pass, Problem, Reduction};

/// So many untyped integers are said to differ, which takes a clause for each pair.
const INTEGERS_KEPT_APART: usize = 24;

/// What a search is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Verdict,
    /// A finite model of a problem that is known to have some model.
    Model,
    /// The answers to a question that is known to have some.
    Answers,
}

/// Some of the axioms, with the goals.
#[derive(Clone)]
pub(super) struct Selection {
    /// How they were chosen, for people.
    pub method: String,
    pub items: Vec<ItemId>,
}

/// The whole problem or a selection from it. It is reduced once, by the first attempt at it.
pub(super) struct Part {
    pub selection: Option<Selection>,
    pub purpose: Purpose,
    pub reduced: OnceLock<Result<Reduced, Error>>,
}

impl Part {
    pub fn new(selection: Option<Selection>, purpose: Purpose) -> Arc<Self> {
        Arc::new(Self { selection, purpose, reduced: OnceLock::new() })
    }

    pub fn axiom_count(&self, task: &Task) -> usize {
        let is_axiom = |&item: &ItemId| task.is_axiom(item);
        match &self.selection {
            Some(selection) => selection.items.iter().copied().filter(is_axiom).count(),
            None => task.problem.catalogue().ids().filter(is_axiom).count(),
        }
    }

    /// Runs all passes on it, for no longer than `time`.
    pub fn reduce(&self, task: &Task, time: Duration) -> Result<Reduced, Error> {
        let mut problem = match (&self.selection, task.only_goal()) {
            (Some(selection), _) => task.problem.part(selection.items.iter().copied())?,
            (None, Some(goal)) if task.is_one_of_many => task.problem.with_only_goal(goal),
            (None, _) => task.problem.clone(),
        };
        // Provers choke on names that are integers, quoted or repeated, and skip rare roles.
        problem.name_plainly();

        let mut options = Options {
            passes: Pass::ALL.to_vec(),
            time_limit: Some(problem.time_to_read() + time),
            ..Options::default()
        };
        match self.purpose {
            _ if task.language() == Language::Thf => options.format = Format::Formulas,
            Purpose::Verdict => {}
            Purpose::Model => options = options.for_models(),
            Purpose::Answers => options.format = Format::Formulas,
        }
        let reduction = Arc::new(problem.clone().reduce_quietly(&options)?);
        Ok(Reduced { problem, reduction, files: Default::default() })
    }
}

/// A part after the passes.
pub(super) struct Reduced {
    /// The part before them, with plain names.
    pub problem: Problem,
    pub reduction: Arc<Reduction>,
    /// In the order of [`Format::VALUES`].
    files: [OnceLock<Result<Arc<File>, Error>>; 3],
}

/// What a prover is given.
#[derive(Debug)]
pub(super) struct File {
    pub path: PathBuf,
    pub text: Vec<u8>,
    /// The run that the text is the output of.
    pub reduction: Arc<Reduction>,
}

impl Reduced {
    /// The file that suits `system` under `strategy`.
    pub fn file(
        &self,
        task: &Task,
        system: System,
        strategy: Strategy,
    ) -> Result<Arc<File>, Error> {
        if !system.reads(task.language()) {
            return Err(Error::new("it reads no THF").of_kind(ErrorKind::Unsupported));
        }

        let format = if self.reduction.options.format == Format::Formulas {
            Format::Formulas
        } else if !system.reads_tptp() || self.is_safer_as_script(task, system) {
            Format::Smtlib
        } else if strategy == Strategy::FiniteModel {
            // A solver prints a model of a script more faithfully than one of TPTP.
            if system.reads_smtlib() { Format::Smtlib } else { Format::Clauses }
        } else if self.is_best_as_formulas(task, system) {
            Format::Formulas
        } else {
            Format::Clauses
        };
        self.written_as(task, format)
    }

    fn written_as(&self, task: &Task, format: Format) -> Result<Arc<File>, Error> {
        self.files[format as usize].get_or_init(|| self.write(task, format)).clone()
    }

    /// Whether `system` may misread its numbers in TPTP, and can have them in SMT-LIB.
    fn is_safer_as_script(&self, task: &Task, system: System) -> bool {
        let signature = &self.problem.input().store.signature;
        let catalogue = self.problem.catalogue();
        system.reads_smtlib()
            && (signature.is_interpreted() || signature.has_objects())
            && misreading::of(system, catalogue, &Vec::from_iter(catalogue.ids())).is_some()
            && self.written_as(task, Format::Smtlib).is_ok()
    }

    /// A prover finds more proofs from whole formulas, which it clausifies in its own way, unless the
    /// passes have removed much. But it must read them as we do.
    fn is_best_as_formulas(&self, task: &Task, system: System) -> bool {
        let catalogue = self.problem.catalogue();
        let is_read_alike =
            |item| !catalogue.is_goal(item) || catalogue.keyword(item) != Keyword::Cnf;
        let stats = self.reduction.stats();
        let is_better = match task.has_question() {
            true => system.answers_questions(),
            // The passes remove much of any selection, but only what a prover soon gets past.
            false if self.reduction.guarantee() == Guarantee::Selection => {
                3 * stats.clauses_out > stats.clauses_in
            }
            false => 3 * stats.clauses_out > 2 * stats.clauses_in,
        };
        is_better && task.only_goal().is_some() && catalogue.ids().all(is_read_alike)
    }

    /// The numbers of a part with no arithmetic, where they are distinct objects.
    pub fn untyped_numbers(&self) -> impl Iterator<Item = Cow<'_, str>> {
        let signature = &self.problem.input().store.signature;
        let has_some = signature.has_objects() && !signature.is_interpreted();
        let symbols = has_some.then(|| signature.symbols()).into_iter().flatten();
        let objects = symbols.filter(|&symbol| signature.kind(symbol) == Kind::Object);
        objects.map(|object| signature.display(object)).filter(|name| !name.starts_with('"'))
    }

    /// Clauses which say that its untyped integers differ, since E takes them for plain constants.
    /// Other numbers are left out: to cvc5, `1` is `1.0`.
    fn integers_kept_apart(&self) -> String {
        let integers = self.untyped_numbers().filter(|it| !it.contains(['.', '/', 'e', 'E']));
        let integers = Vec::from_iter(integers.take(INTEGERS_KEPT_APART));

        let mut clauses = String::new();
        for (second, right) in integers.iter().enumerate() {
            for (first, left) in integers[..second].iter().enumerate() {
                clauses += &format!("cnf(apart{first}_{second},axiom,{left} != {right}).\n");
            }
        }
        clauses
    }

    fn write(&self, task: &Task, format: Format) -> Result<Arc<File>, Error> {
        let reduction = match format {
            _ if format == self.reduction.options.format => Arc::clone(&self.reduction),
            Format::Smtlib => Arc::new(self.reduction.to_smtlib()?),
            // The first run has used the goal as a premise, so its output cannot have the goal whole.
            _ => {
                let options = Options { passes: Vec::new(), format, ..Options::default() };
                Arc::new(self.problem.clone().reduce_quietly(&options)?)
            }
        };

        let (extension, before, after) = match format {
            Format::Smtlib => {
                ("smt2", "(set-option :produce-unsat-cores true)\n", "(get-unsat-core)\n".into())
            }
            _ => ("p", "", self.integers_kept_apart()),
        };
        let mut text = Vec::from(before);
        reduction.write(&mut text).map_err(Error::new)?;
        text.extend(after.bytes());

        let unwritable = |cause: &dyn std::fmt::Display| {
            Error::new(format_args!("cannot write a temporary file for it: {cause}"))
        };
        let scratch = task.scratch().map_err(|cause| unwritable(cause))?;
        let path = scratch.write(extension, &text).map_err(|cause| unwritable(&cause))?;
        Ok(Arc::new(File { path, text, reduction }))
    }
}

impl File {
    pub fn format(&self) -> Format {
        self.reduction.options.format
    }
}

/// A long search writes many selections, which need not pile up.
impl Drop for File {
    fn drop(&mut self) {
        _ = std::fs::remove_file(&self.path);
    }
}
