//! Subsumption and subsumption resolution.
//!
//! A *general* clause C subsumes a *special* clause D if an instance of C is part of D; then D goes.
//! If that holds once the sign of one literal of C is changed, the two resolve to D without that
//! literal, which takes the place of D. Both keep the models of the set.
//!
//! The plain way is to [match](matching) every pair of clauses. The [`index`] leaves out pairs that
//! cannot match. The [`effort`] is bounded, but never so as to hide a duplicate, or a ground clause
//! that is part of another: a search that was cut short is followed by a full one for those.

mod duplicates;
mod effort;
mod features;
mod index;
mod lists;
mod matching;
mod pattern;
mod screening;
mod substitution;
#[cfg(test)]
mod tests;

use std::ops::ControlFlow;

use log::trace;

use super::pass::ClausePass;
use super::set::{ClauseRef, ClauseSet, Inference};
use crate::logic::{ClauseId, Matching, Notion, Reason, Renumbering, Rule};
use duplicates::Duplicates;
use effort::Effort;
use features::{Feature, survey};
use index::SubsumptionIndex;
use lists::ListId;
use matching::{Effect, Matcher};
use pattern::Sought;
use screening::Screening;

/// Fewer new clauses are not screened, since one core would do it all.
const MIN_SCREENED: usize = if cfg!(test) { 3 } else { 512 };

pub(super) struct Subsumption {
    index: SubsumptionIndex,
    duplicates: Duplicates,
    comparer: Comparer,
    /// The clauses before this number have been tried against all others, and watch a feature.
    next: usize,
    screening: Screening,
    notion: Notion,

    renumbering: Renumbering,
    features: Vec<Feature>,
    lists: Vec<ListId>,
}

/// What a general clause does to a special one, and the witness of that.
struct Subsumer {
    general: ClauseId,
    effect: Effect,
    matching: Matching,
}

impl ClausePass for Subsumption {
    fn new(set: &ClauseSet) -> Self {
        Self {
            index: SubsumptionIndex::new(set),
            screening: Screening::default(),
            duplicates: Duplicates::default(),
            comparer: Comparer::default(),
            next: 0,
            notion: set.notion(),
            renumbering: Renumbering::default(),
            features: Vec::new(),
            lists: Vec::new(),
        }
    }

    /// Tries each new clause against all others, both ways.
    fn take_turn(&mut self, set: &mut ClauseSet, _: &mut [Box<dyn ClausePass>]) {
        if self.notion != set.notion() && set.store().signature.has_objects() {
            // Clauses with distinct objects may go from now on.
            *self = Self::new(set);
        }

        while self.next < set.clause_count() && !set.clock().spend(1) {
            self.screen_if_many(set);
            let clause = ClauseId::new(self.next);
            self.next += 1;
            if set.is_alive(clause) {
                self.index.catch_up(set);
                self.try_both_ways(set, clause);
            }
        }
    }

    fn would_remove(&mut self, set: &ClauseSet, clause: ClauseRef) -> Option<Reason> {
        let Subsumer { general, matching, .. } = self.forward(set, clause, Sought::Subsumption)?;
        Some(Reason::Subsumed { by: general, matching: Some(Box::new(matching)) })
    }
}

impl Subsumption {
    #[inline]
    fn screen_if_many(&mut self, set: &ClauseSet) {
        let are_many = self.next == 0 || set.clause_count() - self.next >= MIN_SCREENED;
        if are_many && !self.screening.range().contains(&self.next) {
            self.index.catch_up(set);
            self.screening = Screening::new(set, &self.index, self.next);
        }
    }

    fn try_both_ways(&mut self, set: &mut ClauseSet, clause: ClauseId) {
        let cleared = self.screening.of(clause);
        let length = set.literals(clause).len();

        if !cleared.is_unaffected
            && set.is_removable(clause)
            && let Some(finding) = self.forward(set, set.clause(clause), Sought::on(set, clause))
        {
            return self.apply(set, clause, finding);
        }

        if !set.may_be_premise(clause) {
            return;
        }
        if length == 0 {
            return self.subsume_all(set, clause);
        }
        self.index.watch(set, clause);
        self.comparer.effort.start_search(length);
        match cleared.backward {
            Some(effort) => {
                self.comparer.effort.spend(effort.into());
                self.backward_as_screened(set, clause);
            }
            None => self.backward(set, clause),
        }
    }

    fn backward_as_screened(&mut self, set: &mut ClauseSet, general: ClauseId) {
        for special in self.screening.affected_by(general) {
            if set.is_removable(special)
                && let Some(finding) = self.comparer.compare(
                    set,
                    general,
                    set.clause(special),
                    Sought::on(set, special),
                )
            {
                self.apply(set, special, finding);
            }
        }
    }

    /// Looks for a clause that has the `sought` effect on `special`.
    fn forward(&mut self, set: &ClauseSet, special: ClauseRef, sought: Sought) -> Option<Subsumer> {
        let Self { index, comparer, features, lists, .. } = self;
        features.clear();
        let fingerprint = survey(set.terms(), special.sorted, features);

        index.watched_lists(features, lists);

        comparer.effort.start_search(special.sorted.len());
        let found = lists.iter().find_map(|&list| {
            let scanned = index.watchers.scan(set, list, |general| {
                if !comparer.effort.tick() {
                    return ControlFlow::Break(None);
                }
                let may_match =
                    index.fingerprints[general.index()].may_subsume_or_shorten(&fingerprint);
                stop_at(
                    may_match.then(|| comparer.compare(set, general, special, sought)).flatten(),
                )
            });
            scanned.break_value().flatten()
        });
        if found.is_some() || !comparer.effort.was_cut_short() {
            return found;
        }

        // A duplicate is found when `special` has its turn as the general clause.
        features.iter().find_map(|&feature| {
            let list = index.holders.of(feature).ground_watchers();
            let scanned = index.watchers.scan(set, list, |general| {
                let may_match =
                    index.fingerprints[general.index()].may_be_proper_subset(&fingerprint);
                stop_at(
                    may_match
                        .then(|| comparer.compare(set, general, special, Sought::Subsumption))
                        .flatten(),
                )
            });
            scanned.break_value().flatten()
        })
    }

    /// Removes or shortens the clauses that `general` subsumes or resolves with.
    fn backward(&mut self, set: &mut ClauseSet, general: ClauseId) {
        let Self { index, comparer, .. } = self;
        let fingerprint = index.fingerprints[general.index()];
        let mut findings = Vec::new();
        _ = index.holders.scan(set, index.rarest(general), |special| {
            if !comparer.effort.tick() {
                return ControlFlow::Break(());
            }
            if fingerprint.may_subsume_or_shorten(&index.fingerprints[special.index()])
                && special != general
                && set.is_removable(special)
                && let Some(finding) =
                    comparer.compare(set, general, set.clause(special), Sought::on(set, special))
            {
                findings.push((special, finding));
            }
            ControlFlow::Continue(())
        });

        for (special, finding) in findings {
            self.apply(set, special, finding);
        }
        if self.comparer.effort.was_cut_short() {
            trace!("the search for what {} subsumes was cut short", set.name(general));
            self.remove_duplicates(set, general);
            self.remove_ground_supersets(set, general);
        }
    }

    fn remove_duplicates(&mut self, set: &mut ClauseSet, general: ClauseId) {
        for special in self.duplicates.of(set, &self.index.fingerprints, general) {
            let matcher = &mut self.comparer.matcher;
            if special != general
                && set.is_removable(special)
                && matcher.are_duplicates(set.store(), set.sorted(general), set.sorted(special))
            {
                let matching = matcher.matching(set, general, set.clause(special));
                self.apply(set, special, Subsumer { general, effect: Effect::Subsumes, matching });
            }
        }
    }

    /// If `general` is ground, removes each longer clause that has all its literals.
    fn remove_ground_supersets(&mut self, set: &mut ClauseSet, general: ClauseId) {
        let Self { index, comparer, .. } = self;
        if !set.sorted(general).is_ground() || set.literals(general).len() >= index.longest {
            return;
        }

        let fingerprint = index.fingerprints[general.index()];
        let mut findings = Vec::new();
        _ = index.holders.scan(set, index.rarest(general), |special| {
            if fingerprint.may_be_proper_subset(&index.fingerprints[special.index()])
                && set.is_removable(special)
                && let Some(finding) =
                    comparer.compare(set, general, set.clause(special), Sought::Subsumption)
            {
                findings.push((special, finding));
            }
            if set.clock().spend(1) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });

        for (special, finding) in findings {
            self.apply(set, special, finding);
        }
    }

    /// The empty clause subsumes every other.
    fn subsume_all(&mut self, set: &mut ClauseSet, empty: ClauseId) {
        for other in set.clauses_from(0) {
            if other != empty && set.is_removable(other) {
                let matching = Some(Box::new(Matching::Listed(Vec::new())));
                set.remove(other, Reason::Subsumed { by: empty, matching });
            }
        }
        self.next = set.clause_count();
    }

    /// Removes `special`, after adding the shorter clause that takes its place, if there is one.
    fn apply(&mut self, set: &mut ClauseSet, special: ClauseId, finding: Subsumer) {
        let matching = Some(Box::new(finding.matching));
        let Effect::Deletes(deleted) = finding.effect else {
            return set.remove(special, Reason::Subsumed { by: finding.general, matching });
        };

        let gap = set.printed_position(special, deleted);
        let mut rest = set.literals(special).to_vec();
        rest.remove(gap as usize);
        self.renumbering.apply(set.terms_mut(), &mut rest);

        let parents = [special, finding.general];
        let shorter =
            set.add(&rest, Inference { rule: Rule::SubsumptionResolution, parents, matching });

        let matching = Some(Box::new(Matching::AllBut { gap, length: rest.len() as u32 }));
        set.remove(special, Reason::Subsumed { by: shorter, matching });
    }
}

/// Ends a scan if there is a `finding`.
fn stop_at(finding: Option<Subsumer>) -> ControlFlow<Option<Subsumer>> {
    finding.map_or(ControlFlow::Continue(()), |finding| ControlFlow::Break(Some(finding)))
}

/// The matcher, with the bound on its work.
#[derive(Default)]
struct Comparer {
    matcher: Matcher,
    effort: Effort,
}

impl Comparer {
    fn compare(
        &mut self,
        set: &ClauseSet,
        general: ClauseId,
        special: ClauseRef,
        sought: Sought,
    ) -> Option<Subsumer> {
        let effect = self.matcher.compare(set.store(), set.sorted(general), special.sorted, sought);
        set.clock().spend(self.matcher.work());

        let Some(effect) = effect else {
            self.effort.spend(Effort::of_failure(self.matcher.work()));
            return None;
        };
        self.effort.note_success();
        Some(Subsumer { general, effect, matching: self.matcher.matching(set, general, special) })
    }
}
