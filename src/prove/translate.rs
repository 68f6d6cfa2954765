//! From the names and symbols that a prover saw, back to those of the input.

use rustc_hash::FxHashSet;

use super::file::{File, Subject};
use super::given::{Origin, with_plain_names};
use super::task::Task;
use crate::driver::{Syntax, System, evidence};
use crate::logic::{Budget, ClauseForm, ClauseId, Kind, Literal, SentenceId, Store, SymbolId};
use crate::model::OtherTerms;
use crate::tptp::{StatementId, Word};
use crate::{Format, Interpretation, Problem, Reduction};

/// The statements that the refutation of `file` in `output` rests on. There are none unless each leaf of
/// a whole proof or core is a formula of the file.
pub(super) fn used(
    task: &Task,
    system: System,
    file: &File,
    output: &[u8],
) -> Option<Vec<StatementId>> {
    let File { subject, given, .. } = file;
    let mut sentences = Vec::new();
    let mut clauses = Vec::new();
    for name in evidence::cited_names(system.record, output)? {
        match given.legend.origin(name)? {
            Origin::Sentence(sentence) => sentences.push(sentence),
            Origin::Goals => sentences.extend(subject.goals()),
            Origin::Clause(clause) => clauses.push(clause),
            Origin::Translation => {}
        }
    }
    if let Some(reduction) = &subject.reduction {
        sentences.extend(reduction.form.sentences_behind(clauses));
    }

    let mut statements = statements_of(&subject.problem, sentences);
    statements.sort_unstable();
    let store = &subject.problem.input().store;
    if store.signature.has_objects() || store.terms.is_polymorphic() {
        statements.extend(needed_mentions(
            &subject.problem,
            &subject.clause_form(task)?.form,
            &statements,
        ));
        statements.sort_unstable();
    }
    statements.dedup();
    Some(statements)
}

/// The statements that mention what a refutation from the sorted `used` may count on without citing
/// it: the distinct objects and, under type variables, the numeric sorts. They matter only beside a
/// positive equation on a variable, as nothing else can bound the size of a sort.
fn needed_mentions(problem: &Problem, form: &ClauseForm, used: &[StatementId]) -> Vec<StatementId> {
    let catalogue = problem.catalogue();
    let Store { signature, terms, .. } = &form.store;
    let is_used = |statement: StatementId| used.binary_search(&catalogue.origin(statement)).is_ok();
    let is_bound = |&literal: &Literal| {
        literal.is_positive()
            && form.store.predicate(literal) == SymbolId::EQUALITY
            && terms.arguments(literal.atom()).iter().any(|side| side.as_variable().is_some())
    };
    let is_used_bound = |clause: ClauseId| {
        let sentence = form.sentences_of(clause).first();
        form.clauses.get(clause).iter().any(is_bound)
            && sentence.is_some_and(|&sentence| is_used(catalogue.statement_of(sentence)))
    };
    if !form.clauses.ids().any(is_used_bound) {
        return Vec::new();
    }

    let mention = |word: &Word| match word.as_symbol().map(|it| (it, signature.kind(it)))? {
        (_, Kind::Object) => Some(word.index()),
        (symbol, Kind::Interpreted) if terms.is_polymorphic() => {
            let mut sorts = signature.arguments(symbol).chain([signature.result(symbol)]);
            sorts.find(|sort| sort.is_numeric()).map(|sort| Word::from(sort).index())
        }
        _ => None,
    };
    let formulas = catalogue.ids().filter(|&statement| catalogue.role(statement).is_some());
    let (cited, others): (Vec<_>, Vec<_>) = formulas.partition(|&statement| is_used(statement));

    let mut seen = FxHashSet::default();
    let shows_more = |&statement: &StatementId| {
        let before = seen.len();
        seen.extend(catalogue.words(statement).iter().filter_map(mention));
        seen.len() > before
    };
    cited
        .into_iter()
        .chain(others)
        .filter(shows_more)
        .map(|statement| catalogue.origin(statement))
        .collect()
}

/// The model of its part that `output` gives for `file`, if it gives one.
pub(super) fn model(task: &Task, file: &File, output: &[u8]) -> Option<Interpretation> {
    let reduction = task.is_plain_first_order().then(|| file.subject.clause_form(task))??;
    let other_terms = OtherTerms {
        signature: with_plain_names(&reduction.form.store.signature, file.notation),
        format: if file.given.syntax == Syntax::Smtlib { Format::Smtlib } else { Format::Clauses },
    };
    let model =
        reduction.model_within(&file.subject.problem, output, Some(other_terms), budget(task));
    model.inspect_err(|cause| log::debug!("no model of the input: {cause}")).ok()
}

/// A model of `problem`, of which `reduction` has left nothing.
pub(super) fn model_of_passes(
    task: &Task,
    problem: &Problem,
    reduction: &Reduction,
) -> Option<Interpretation> {
    reduction.model_within(problem, b"", None, budget(task)).ok()
}

/// What may be spent on building and checking a model.
fn budget(task: &Task) -> Budget {
    /// A slow machine takes about this many steps of evaluation in a second.
    const STEPS: f64 = 1e8;
    /// It is worth ending this much late, in seconds, to have the model.
    const OVERTIME: f64 = 0.05;

    Budget::new(((task.time_left().as_secs_f64() + OVERTIME).min(20.0) * STEPS) as usize)
}

/// The statements of `subject` from which the passes have derived the empty clause.
pub(super) fn behind_empty_clause(subject: &Subject, reduction: &Reduction) -> Vec<StatementId> {
    statements_of(&subject.problem, reduction.form.sentences_behind(subject.empty_clause()))
}

fn statements_of(problem: &Problem, sentences: Vec<SentenceId>) -> Vec<StatementId> {
    let catalogue = problem.catalogue();
    // What the reader has invented only defines its own symbols, and is invented again as needed.
    let written = |sentence: SentenceId| {
        let statement = catalogue.statement_of(sentence);
        (catalogue.sentence(statement) == Some(sentence)).then(|| catalogue.origin(statement))
    };
    sentences.into_iter().filter_map(written).collect()
}
