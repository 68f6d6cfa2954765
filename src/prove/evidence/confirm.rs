//! A different prover proves it again, from the axioms that were used.
//!
//! It gets whole formulas, with no pass and no clausification of ours. So it checks those as well as
//! the first prover, and it checks that no axiom is missing from the list.

use super::Shortfall;
use super::claim::Claim;
use crate::driver::{Prover, Verdict};
use crate::prove::agenda::Agenda;
use crate::prove::answer::Failure;
use crate::prove::finding::Finding;
use crate::prove::schedule::Content;

/// The name of the prover that bears out the `claim` of `proof`.
pub(super) fn confirm(claim: &Claim, proof: &Finding) -> Result<String, Shortfall> {
    let others = other_provers(claim, proof);
    if others.is_empty() {
        return Err(Shortfall::Lacking(format!("there is no prover but {}", proof.prover)));
    }

    let names = Vec::from_iter(others.iter().map(Prover::name)).join(", ");
    let second =
        claim.test(others, |task| Agenda::without_passes(task, Content::Formulas), |_| true);
    match second.map_err(Shortfall::Fatal)? {
        Some(second) if second.verdict == Verdict::Unsatisfiable => Ok(second.prover),
        Some(model) => {
            let both = [proof.transcript(), model.transcript()];
            Err(Shortfall::Fatal(Failure::Disagreement(Box::new(both))))
        }
        None => Err(Shortfall::Lacking(format!("it was not found again by {names}"))),
    }
}

/// Another version of the first prover, or the same under other options, may share its fault.
fn other_provers(claim: &Claim, proof: &Finding) -> Vec<Prover> {
    let Claim { task, .. } = claim;
    let known = task.settings.provers.iter().filter_map(|prover| {
        Some((prover, prover.system(task.deadline, &task.settings.supervisor)?))
    });
    let known = Vec::from_iter(known);

    let first = known.iter().find(|(prover, _)| prover.name() == proof.prover);
    let others = known.iter().filter(|(prover, system)| {
        prover.name() != proof.prover && !first.is_some_and(|(_, first)| first.is_akin_to(*system))
    });
    others.map(|&(prover, _)| prover.clone()).collect()
}
