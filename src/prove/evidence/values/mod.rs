//! The values of a counterexample with arithmetic, which no finite table describes.
//!
//! A solver is asked for the values of the constants and of the goal's outermost variables. If
//! nothing else has a variable, they are checked by evaluating the problem.

mod evaluate;
mod value;

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use self::evaluate::Evaluation;
use self::value::Value;
use super::Shortfall;
use crate::Problem;
use crate::driver::{Asked, Conclusion, DEFAULT, Syntax, Verdict};
use crate::logic::{Kind, SortId, TermId};
use crate::prove::answer::Values;
use crate::prove::call::Call;
use crate::prove::given::{Observed, Unwritten};
use crate::prove::number::as_real;
use crate::prove::subproblem::Subproblem;
use crate::prove::task::Task;
use crate::tptp::{Outline, Word, tokens};

/// The share of the time that each solver gets. One that can find the values mostly does so at once.
const SHARE_OF_SOLVER: f64 = 0.1;

pub(super) fn of_counterexample(task: &Task) -> Result<Values, Shortfall> {
    let supervisor = &task.settings.supervisor;
    let unwritten = |cause: Unwritten| Shortfall::Lacking(cause.to_string());
    let problem = Subproblem::new(None).problem(task, supervisor).map_err(unwritten)?;
    let copy = Arc::clone(&problem);
    let observed = task.in_time(supervisor, move || Observed::write(&copy)).map_err(unwritten)?;

    let output = model_of(task, &observed)?;
    let printed = value::definitions(&output);
    let store = &problem.input().store;
    let value_of = |(term, name): &(TermId, String)| {
        Some((*term, Value::read(printed.get(name.as_bytes())?, store.sort_of(*term))?))
    };
    let mut evaluation =
        Evaluation::new(store, observed.terms.iter().filter_map(value_of).collect());

    let holds = observed.ground.as_ref().and_then(|it| evaluation.all_hold(&observed.formulas, it));
    if holds == Some(false) {
        return Err(Shortfall::Lacking("those that the solver gave fail the check".into()));
    }
    let terms = Names::new(task, &problem, &observed).describe(&observed, &mut evaluation);
    Ok(Values { terms, checked: holds.is_some() })
}

/// What the first solver prints that finds a model of what is `observed`.
fn model_of(task: &Task, observed: &Observed) -> Result<Vec<u8>, Shortfall> {
    let supervisor = &task.settings.supervisor;
    let given = &observed.given;
    let path = &task.write_file(Syntax::Smtlib, &given.text).map_err(Shortfall::Lacking)?;
    let time = task.time_left().mul_f64(SHARE_OF_SOLVER);

    let mut models = task.settings.provers.iter().filter_map(|prover| {
        let system =
            prover.system(task.deadline, supervisor).filter(|it| it.reads(Syntax::Smtlib))?;
        let strategy = &system.strategy(DEFAULT)?;
        let time = time + system.record.slow_start;
        let call = Call { task, prover, system, strategy, given, path, asked: Asked::ONCE, time };
        let run = call.run(supervisor).ok()?;
        let conclusion = Conclusion::of(system.record, &run);
        matches!(conclusion, Conclusion::Verdict(Verdict::Satisfiable, _)).then_some(run.output)
    });
    models
        .next()
        .ok_or_else(|| Shortfall::Lacking("they need z3 or cvc5, and neither found any".into()))
}

/// How terms and values are shown.
struct Names<'a> {
    problem: &'a Problem,
    variables: FxHashMap<TermId, String>,
    /// The things of uninterpreted sorts that have been shown. They are called by their places here.
    elements: Vec<Value>,
}

impl<'a> Names<'a> {
    fn new(task: &Task, problem: &'a Problem, observed: &Observed) -> Self {
        // The outermost variables are the first in the text.
        let text = task.only_goal().map(|goal| task.theory.written.catalogue().text(goal));
        let formula = Outline::of(text.unwrap_or_default()).formula();
        let words = tokens(formula).map(|(token, _)| token).filter(|it| it[0].is_ascii_uppercase());
        let mut seen = FxHashSet::default();
        let names =
            words.filter(|&it| seen.insert(it)).map(|it| String::from_utf8_lossy(it).into());
        let variables = observed.variables.iter().map(|variable| variable.term());
        Self { problem, variables: variables.zip(names).collect(), elements: Vec::new() }
    }

    /// Each term that the user has written, with its value.
    fn describe(
        mut self,
        observed: &Observed,
        evaluation: &mut Evaluation,
    ) -> Vec<(String, String)> {
        let mut described = Vec::new();
        for &(term, _) in &observed.terms {
            let both = self.term(term, evaluation).zip(self.value(term, evaluation));
            described.extend(both.filter(|both| !described.contains(both)));
        }
        described
    }

    /// A variable, or a symbol with the values of its arguments.
    fn term(&mut self, term: TermId, evaluation: &mut Evaluation) -> Option<String> {
        if term.as_variable().is_some() {
            return self.variables.get(&term).cloned();
        }
        let store = &self.problem.input().store;
        let symbol = store.terms.head(term);
        if store.invented.binary_search(&symbol).is_ok()
            || store.signature.kind(symbol) != Kind::User
        {
            return None;
        }

        let name = self.problem.catalogue().spelling(Word::from(symbol), &store.signature);
        let name = String::from_utf8_lossy(&name);
        let arguments = store.terms.arguments(term).iter().map(|&it| self.value(it, evaluation));
        let arguments = arguments.collect::<Option<Vec<_>>>()?;
        Some(if arguments.is_empty() {
            name.into()
        } else {
            format!("{name}({})", arguments.join(","))
        })
    }

    fn value(&mut self, term: TermId, evaluation: &mut Evaluation) -> Option<String> {
        let store = &self.problem.input().store;
        let sort = store.sort_of(term);
        let truth = store.truth.filter(|&truth| store.signature.result(truth) == sort);
        Some(match (evaluation.term(term)?, truth) {
            (Value::Number(number), _) if sort == SortId::REAL => as_real(&number),
            (Value::Number(number), _) => number.to_string(),
            (Value::Truth(holds), _) => format!("${holds}"),
            (element, Some(truth)) => {
                format!("${}", element == evaluation.term(TermId::constant(truth))?)
            }
            (element, None) => {
                let known = self.elements.iter().position(|other| *other == element);
                self.elements.extend(known.is_none().then_some(element));
                format!("elem{}", known.map_or(self.elements.len(), |place| place + 1))
            }
        })
    }
}
