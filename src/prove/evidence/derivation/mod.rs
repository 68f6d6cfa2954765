//! One TSTP refutation, from the input's statements to `$false`, in the input's own symbols.
//!
//! A checker cannot follow a prover through its clausification, which hides Skolemisations inside
//! other steps. So E or Vampire is given our clauses, and its steps continue the derivation of those
//! that the main command writes. THF has no clauses, and there the prover starts from the formulas.

mod prover;
mod refutation;

use self::refutation::Refutation;
use super::Shortfall;
use super::claim::Claim;
use crate::Language;
use crate::driver::Prover;
use crate::prove::agenda::Agenda;
use crate::prove::file::Subject;
use crate::prove::finding::{Finding, Source};
use crate::prove::schedule::Content;
use crate::prove::task::Task;

/// The share of the time that goes to a refutation of our clauses.
const SHARE_OF_CLAUSES: f64 = 0.6;

/// The refutation of `claim`, step by step.
pub(super) fn full(claim: &Claim, proof: &Finding) -> Result<String, Shortfall> {
    let task = claim.task;
    let printers = task.provers().filter(|(_, system)| system.prints_derivations());
    let printers = Vec::from_iter(printers.map(|(prover, _)| prover.clone()));

    let mut text = None;
    if task.language() != Language::Thf {
        let task = &task.with_time(task.time_left().mul_f64(SHARE_OF_CLAUSES));
        text = found_again(&Claim { task, ..claim.clone() }, &printers, Content::Clauses)?;
    }
    // The first proof may have more axioms, which a derivation must not cite if they were dropped.
    if text.is_none() && !task.settings.minimize {
        text = written(task, proof);
    }
    if text.is_none() && !printers.is_empty() {
        text = found_again(claim, &printers, Content::Formulas)?;
    }

    let cause = match printers.is_empty() {
        true => "that takes E or Vampire",
        false => "neither E nor Vampire has found the proof again",
    };
    text.ok_or_else(|| {
        Shortfall::Lacking(format!("{cause}, so one step stands for that of {}", proof.prover))
    })
}

/// The refutation of `claim` on the word of the prover of `proof`.
pub(super) fn in_one_step(claim: &Claim, proof: &Finding) -> String {
    let task = claim.task;
    let mut refutation = Refutation::new(task);
    refutation.declare(&claim.statements());

    let (goals, others): (Vec<_>, Vec<_>) =
        claim.statements().into_iter().partition(|statement| task.goals.contains(statement));
    let mut parents =
        Vec::from_iter(others.into_iter().map(|statement| refutation.cite(statement)));
    parents.extend(refutation.negate(&goals));
    let root = refutation.infer("fof", "plain", "$false", &proof.prover, &parents);
    refutation.text_for(&root)
}

/// What comes of giving `printers` the claim as `content`. With none, the passes are tried.
fn found_again(
    claim: &Claim,
    printers: &[Prover],
    content: Content,
) -> Result<Option<String>, Shortfall> {
    let proof = match printers {
        [] => {
            claim.test(Vec::new(), |task| Agenda::of_defaults(task, task.time_left()), |_| true)?
        }
        _ => claim.test(
            printers.into(),
            |task| Agenda::for_derivation(task, content),
            Finding::is_complete,
        )?,
    };
    Ok(proof.and_then(|proof| written(claim.task, &proof)))
}

/// The steps of `proof`, if it has them all.
fn written(task: &Task, proof: &Finding) -> Option<String> {
    let mut refutation = Refutation::new(task);
    let root = match &proof.source {
        Source::Passes(subject) => {
            refutation.clausify(subject)?;
            let name = subject.reduction.as_ref()?.form.name(subject.empty_clause()?);
            String::from_utf8_lossy(name).into()
        }
        Source::Prover { file, .. } if file.given.has_question => return None,
        Source::Prover { file, output } => {
            if let Subject { content: Content::Clauses, .. } = file.subject {
                refutation.clausify(&file.subject)?;
            }
            prover::continue_with(&mut refutation, file, output)?
        }
    };
    Some(refutation.text_for(&root))
}
