//! Drops axioms from a proof, one at a time, while a prover still finds one quickly.
//!
//! The method is Sledgehammer's (Blanchette, Böhme and Paulson, *Extending Sledgehammer with SMT
//! Solvers*, 2013). Each new proof tells which axioms it has used, so one step often drops several.

use std::time::Duration;

use rustc_hash::FxHashMap;

use super::Shortfall;
use super::claim::Claim;
use crate::driver::{Prover, Verdict};
use crate::prove::agenda::Agenda;
use crate::prove::finding::Finding;
use crate::prove::task::Task;

/// What counts as quickly: this share of the timeout, within these bounds.
const SHARE_OF_ONE_TRY: f64 = 0.02;
const SHORTEST_TRY: Duration = Duration::from_millis(150);
const LONGEST_TRY: Duration = Duration::from_secs(1);

/// Makes `proof`, of which that is the `claim`, use no axiom that it can easily do without.
pub(super) fn minimize(claim: &Claim, proof: &mut Finding) -> Result<(), Shortfall> {
    let mut claim = claim.clone();
    if proof.used.is_none() {
        return Err(Shortfall::Lacking("no prover has told which axioms it used".into()));
    }

    for provers in rounds(claim.task, proof) {
        // Each axiom that could not go, with how many there were then. Among fewer, a prover may do better.
        let mut kept_among = FxHashMap::default();
        loop {
            let count = claim.axioms.len();
            let due = claim.axioms.iter().filter(|it| kept_among.get(*it) != Some(&count));
            let Some(&axiom) = due.min_by_key(|it| kept_among.contains_key(*it)) else { break };
            if claim.task.time_left().is_zero() {
                return Err(Shortfall::Lacking("the time ran out; give a longer timeout".into()));
            }

            let mut fewer = claim.clone();
            fewer.axioms.retain(|&other| other != axiom);
            match fewer.test(provers.clone(), one_try(claim.task), |_| true)? {
                Some(found) if found.verdict == Verdict::Unsatisfiable => {
                    claim.axioms =
                        found.used.map_or(fewer.axioms, |it| claim.task.axioms_among(&it));
                    proof.used = Some(claim.statements());
                }
                _ => _ = kept_among.insert(axiom, count),
            }
        }
    }
    Ok(())
}

/// The provers of each round. The first at hand has one, which by default is E, since that starts
/// fastest. So has the one that found `proof`. With no prover, the passes have one.
fn rounds(task: &Task, proof: &Finding) -> Vec<Vec<Prover>> {
    let provers = task.provers().map(|(prover, _)| prover).enumerate();
    let chosen = provers.filter(|&(place, prover)| place == 0 || prover.name() == proof.prover);
    let rounds = Vec::from_iter(chosen.map(|(_, prover)| vec![prover.clone()]));
    if rounds.is_empty() { vec![Vec::new()] } else { rounds }
}

fn one_try(task: &Task) -> impl for<'a> FnOnce(&Task<'a>) -> Agenda<'a> {
    let time = task.settings.timeout.mul_f64(SHARE_OF_ONE_TRY).clamp(SHORTEST_TRY, LONGEST_TRY);
    move |task| Agenda::of_defaults(task, time)
}
