//! What is known of the problem: its status, with the axioms at fault or with a model.
//!
//! This is a verdict on the very run that is explained, under its options, and it needs no prover.
//! It shares with `prove` the [`Status`], the sentences behind a refutation and the repair of models.

use rustc_hash::{FxHashMap, FxHashSet};

use super::account::{Axiom, Cut, Findings, Verdict};
use super::replay::Run;
use super::review::Review;
use super::text::count;
use super::{CLAUSES, Extent, ITEMS};
use crate::clausify::clausify;
use crate::eliminate::eliminate;
use crate::logic::{
    Budget, ClauseForm, ClauseId, Input, Options, Pass, Passage, Pruning, Reason, Role, SentenceId,
    Status, Step, Subject,
};
use crate::model::{self, Interpretation};
use crate::tptp::{Text, printable};

/// What finding a model of the input may cost: a fraction of a second.
const REPAIR: Budget = Budget::new(50_000_000);
/// Unless the pass `model` has found one, no model is sought for more clauses than this.
const MOST_CLAUSES: usize = 1000;

/// The verdict on `problem`, and the findings about its axioms unless they contradict one another.
pub fn judge(run: &Run, problem: &Input, extent: Extent) -> (Verdict, Option<Findings>) {
    let texts = Texts::of(problem);
    let review = if run.is_higher_order() { None } else { Review::of(problem, &run.options) };
    if let Some(review) = &review
        && let Some(empty) = review.contradiction()
    {
        return (refuted(&review.form, empty, &texts, extent), None);
    }

    let form = &run.form;
    let mut left = run.outcome.remaining(form).into_iter();
    let verdict = match left.find(|&clause| form.clauses.get(clause).is_empty()) {
        Some(empty) => refuted(form, empty, &texts, extent),
        None if run.stats.clauses_out == 0 => emptied(run, problem, extent),
        None => undecided(&run.options),
    };
    let wrote = |sentence| !texts.0.get(&sentence).is_some_and(Passage::is_invented);
    (verdict, review.map(|review| review.findings(wrote, extent.most_of_one(ITEMS))))
}

/// The text of each sentence, if that was kept.
struct Texts<'a>(FxHashMap<SentenceId, Passage<'a>>);

impl<'a> Texts<'a> {
    fn of(problem: &'a Input) -> Self {
        let passages = problem.transcript.iter().flat_map(|transcript| transcript.passages());
        let of_sentence = |passage: Passage<'a>| match passage.subject {
            Subject::Sentence(sentence) => Some((sentence, passage)),
            _ => None,
        };
        Self(passages.filter_map(of_sentence).collect())
    }
}

impl Verdict {
    fn new(status: impl ToString, text: impl Into<String>) -> Self {
        Self {
            status: status.to_string(),
            text: text.into(),
            used: Cut::default(),
            model: None,
            tables: None,
        }
    }
}

fn refuted(form: &ClauseForm, empty: ClauseId, texts: &Texts, extent: Extent) -> Verdict {
    let conjectures: FxHashSet<_> = form.conjectures.iter().collect();
    let (goals, mut used): (Vec<_>, Vec<_>) =
        form.sentences_behind([empty]).into_iter().partition(|it| conjectures.contains(it));
    used.retain(|sentence| !texts.0.get(sentence).is_some_and(Passage::is_invented));

    let has_negated = form.roles[empty.index()].printed() == Role::NegatedConjecture;
    let noun = if has_negated && goals.is_empty() { "formula" } else { "axiom" };
    let these = match used.len() {
        1 => format!("this {noun}"),
        many => format!("these {}", count(many, noun)),
    };
    let status = Status::of_refutation(!conjectures.is_empty(), goals.is_empty());
    let text = match status {
        Status::Unsatisfiable => format!("no model satisfies {these}."),
        Status::ContradictoryAxioms => {
            format!("anything follows, since no model satisfies {these}.")
        }
        _ if used.is_empty() => "the conjecture needs no axiom.".into(),
        _ => format!("the conjecture follows from {these}."),
    };

    let used = Cut::of(&used, extent.most_of_one(CLAUSES), |sentence| {
        let name = printable(form.sentence_name(*sentence));
        let text = texts.0.get(sentence).map(|passage| on_one_line(passage.bytes, extent));
        Axiom { text: text.unwrap_or_else(|| name.clone()), name }
    });
    Verdict { used, ..Verdict::new(status, text) }
}

fn on_one_line(text: &[u8], extent: Extent) -> String {
    let (shown, rest) = text.split_at(text.len().min(5 * extent.width().0));
    let lines = shown.split(|&byte| byte == b'\n').map(|line| printable(line.trim_ascii()));
    Vec::from_iter(lines).join(" ") + if rest.is_empty() { "" } else { "..." }
}

fn emptied(run: &Run, problem: &Input, extent: Extent) -> Verdict {
    let has_goal = !run.form.conjectures.is_empty();
    let status = Status::of_model(has_goal);
    let fact = if has_goal { "the conjecture does not follow" } else { "the problem has a model" };
    let model = model_of(run, problem);
    let tables = model.as_ref().and_then(Interpretation::tables);
    let advice = match (&model, &tables) {
        (Some(_), None) => " The model is too large to read; --json has it.",
        _ => "",
    };

    Verdict {
        model: model.filter(|_| extent == Extent::Whole).map(|model| model.to_string()),
        tables,
        ..Verdict::new(status, format!("nothing is left, so {fact}.{advice}"))
    }
}

/// A model of `problem`, of which `run` has left nothing.
fn model_of(run: &Run, problem: &Input) -> Option<Interpretation> {
    let steps = &run.outcome.steps;
    let is_modelled = steps.iter().any(|step| matches!(step.reason, Reason::Modelled { .. }));
    if run.is_higher_order() || !is_modelled && run.form.clauses.count() > MOST_CLAUSES {
        return None;
    }

    let no_answer = Text::read("<answer>", &b""[..]).ok()?;
    let repair = |form: &ClauseForm, options: &Options, steps: &[Step]| {
        model::of_run(problem, form, options, steps, &no_answer, None, &mut { REPAIR }).ok()
    };
    repair(&run.form, &run.options, steps).or_else(|| {
        // Plain blocking need not keep finite models.
        let options = Options { pruning: Pruning::Until(None), ..run.options.for_models() };
        let mut form = clausify(problem.clone(), &options).ok()?;
        let outcome = eliminate(&mut form, &options, None);
        outcome.remaining(&form).is_empty().then(|| repair(&form, &options, &outcome.steps))?
    })
}

fn undecided(options: &Options) -> Verdict {
    let has_all = Pass::ALL.iter().all(|&pass| options.runs(pass));
    let advice = if has_all { "tptp-bce prove" } else { "--passes all, or tptp-bce prove" };
    Verdict::new("Unknown", format!("these passes do not decide the problem. Try {advice}."))
}
