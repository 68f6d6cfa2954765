//! A run in a few figures: its removals by reason, by predicate and by input formula, and the few
//! that set off the others.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::account::{Avalanche, ByFormula, ByPredicate, ByReason, Cut, Fates, Tally};
use super::cause::Cause;
use super::reason::Why;
use super::replay::Replay;
use crate::logic::{ClauseId, Source};
use crate::tptp::printable;

impl Tally {
    /// Each list but that of reasons is cut after `most`.
    pub fn of(replay: &Replay, causes: &[Cause], most: usize) -> Self {
        let store = &replay.form().store;
        let removals = || causes.iter().filter(|cause| cause.why != Why::Added);

        let reasons = ranking(removals().map(|cause| cause.why));
        let reasons = reasons.into_iter().map(|(reason, removed)| ByReason { reason, removed });

        let predicates = ranking(removals().filter_map(|cause| cause.predicate(replay.form())));
        let predicates = Cut::of(&predicates, most, |&(predicate, removed)| ByPredicate {
            name: printable(store.signature.name(predicate)),
            removed,
        });

        let freed = removals().filter(|cause| cause.freed_by.is_some());
        let freed_most =
            Cut::of(&ranking(freed.map(|cause| cause.first)), most, |&(first, freed)| {
                let clause = replay.history.clause(causes[first.index()].clause);
                Avalanche { step: first.number(), clause, freed }
            });

        let (formulas, fates) = by_formula(replay, removals(), most);
        Self { reasons: reasons.collect(), predicates, formulas, fates, freed_most }
    }
}

/// Each key with its count, the most frequent first.
fn ranking<Key: Ord>(keys: impl Iterator<Item = Key>) -> Vec<(Key, usize)> {
    let mut counts = BTreeMap::new();
    for key in keys {
        *counts.entry(key).or_default() += 1;
    }
    let mut ranking = Vec::from_iter(counts);
    ranking.sort_by_key(|&(_, count)| Reverse(count));
    ranking
}

fn by_formula<'a>(
    replay: &Replay,
    removals: impl Iterator<Item = &'a Cause>,
    most: usize,
) -> (Cut<ByFormula>, Fates) {
    let form = replay.form();
    let had = replay.count_by_sentence(form.clauses.ids());
    let lost = replay.count_by_sentence(removals.map(|cause| cause.clause));
    let is_input = |clause: &ClauseId| matches!(form.sources[clause.index()], Source::Input(_));
    let own_clauses = replay.count_by_sentence(form.clauses.ids().filter(is_input));

    let mut fates = Fates::default();
    for (had, lost) in had.iter().zip(&lost) {
        match lost {
            _ if lost == had => fates.all += 1,
            0 => fates.none += 1,
            _ => fates.some += 1,
        }
    }

    let mut losers: Vec<_> =
        (0..had.len()).filter(|&at| lost[at] > 0 && own_clauses[at] == 0).collect();
    losers.sort_by_key(|&at| Reverse(lost[at]));
    let formulas = Cut::of(&losers, most, |&at| ByFormula {
        name: printable(form.sentence_names.get(at)),
        removed: lost[at],
        clause_count: had[at],
    });
    (formulas, fates)
}
