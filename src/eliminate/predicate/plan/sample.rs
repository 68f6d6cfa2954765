//! Giving up a plan early, by a sample of its resolvents.
//!
//! Most predicates cannot be eliminated, and to build their resolvents up to the limit would be most
//! of the pass's work. So the plan is first rehearsed in a scattered order. Each sample has its share
//! of the limit, and the plan is given up once the samples so far are clearly over theirs. That is
//! always sound, and the margins make it rare that the whole plan would have kept within the limit.
//!
//! Equal resolvents count once, and a small sample would miss that they are many. A resolvent has
//! the *rest* of each parent, its literals of other predicates. So a sample is trusted only as far as
//! its clauses have different rests, which facts do not.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::EliminationPlan;
use crate::eliminate::closure::mix;
use crate::eliminate::predicate::Obstacle;
use crate::eliminate::predicate::size::Size;
use crate::logic::ClauseId;

/// How a rehearsal goes.
struct Rules {
    /// After so many samples, it ends as soon as they are within their share.
    least: usize,
    most: usize,
    /// The samples may be so many percent over their share, ...
    margin: u32,
    /// ... and then by so many times the size of one.
    slack: usize,
}

const FOR_PAIRS: Rules = Rules { least: 8, most: 64, margin: 50, slack: 2 };
const FOR_USERS: Rules = Rules { least: 24, most: 512, margin: 0, slack: 4 };

/// Multiples of these fractions of 2³² fill a square evenly (the R₂ sequence).
const STRIDES: [u32; 2] = [0xC13F_A9A9, 0x91E1_0DA5];

/// Some of a plan's work: the size of the clauses that it takes, and that of a typical such piece.
struct Sample {
    size: Size,
    typical: Size,
}

impl EliminationPlan<'_, '_> {
    /// Fails if too many of some resolvents count.
    pub(super) fn sample_resolvents(
        &mut self,
        positive: &[ClauseId],
        negative: &[ClauseId],
    ) -> Result<(), Obstacle> {
        if positive.len().saturating_mul(negative.len()) < 2 * FOR_PAIRS.least {
            return Ok(());
        }
        let positive = self.with_different_rests(positive);
        let negative = self.with_different_rests(negative);

        // A pair has the size of both its clauses, but gives one.
        let pairs = positive.len().saturating_mul(negative.len());
        let rows = self.profiles.size_of_all(self.set, &positive).times(negative.len());
        let columns = self.profiles.size_of_all(self.set, &negative).times(positive.len());
        let whole = Size { clauses: pairs, ..rows.plus(columns) };

        let mut largest = Size::default();
        self.rehearse(&FOR_PAIRS, pairs / 2, whole, |plan, turn| {
            let first = scattered(&positive, turn, STRIDES[0]);
            let second = scattered(&negative, turn, STRIDES[1]);
            plan.resolve_each_pair(&[first], &[second])?;

            let size = Size { clauses: 1, ..plan.profiles.size_of_all(plan.set, &[first, second]) };
            largest = largest.max(size);
            Ok(Sample { size, typical: largest })
        })
    }

    /// Fails if some of `users` grow too much when they are unfolded.
    pub(super) fn sample_unfoldings(
        &mut self,
        users: &[ClauseId],
        definition: &Arc<Vec<ClauseId>>,
    ) -> Result<(), Obstacle> {
        if users.len() < 3 * FOR_USERS.least {
            return Ok(());
        }
        let user_at = |turn| scattered(users, turn, STRIDES[1]);
        let first_users = Vec::from_iter((0..FOR_USERS.least).map(user_at));
        if self.with_different_rests(&first_users).len() < first_users.len() * 3 / 4 {
            return Ok(());
        }

        let whole = self.profiles.size_of_all(self.set, users);
        let typical = whole.share(Size::ONE, Size::ONE.times(users.len()));
        self.rehearse(&FOR_USERS, users.len() / 3, whole, |plan, turn| {
            plan.unfold(user_at(turn), definition)?;
            Ok(Sample { size: plan.profiles.size(plan.set, user_at(turn)), typical })
        })
    }

    /// The first of `clauses` with each rest.
    fn with_different_rests(&self, clauses: &[ClauseId]) -> Vec<ClauseId> {
        let hash_of_rest = |clause: ClauseId| {
            let literals = self.set.sorted(clause).literals.iter();
            let rest = literals.filter(|it| it.key.positive() != self.predicate);
            rest.fold(0, |hash, it| mix(hash ^ it.key.index() as u32, it.atom().bits()))
        };
        let mut seen = FxHashSet::default();
        clauses.iter().copied().filter(|&clause| seen.insert(hash_of_rest(clause))).collect()
    }

    /// Adds up to `count` samples to this plan, which is empty, and then empties it again. All the
    /// work has the size `whole`.
    fn rehearse(
        &mut self,
        rules: &Rules,
        count: usize,
        whole: Size,
        mut add_sample: impl FnMut(&mut Self, usize) -> Result<Sample, Obstacle>,
    ) -> Result<(), Obstacle> {
        debug_assert!(self.actions.is_empty());
        let tries = self.tries_left;

        let mut sampled = Size::default();
        for turn in 0..count.min(rules.most) {
            let Sample { size, typical } = add_sample(self, turn)?;
            sampled = sampled.plus(size);

            let share = self.limit.grown_by(rules.margin).share(sampled, whole);
            if turn >= rules.least && self.size.is_within(share) {
                break;
            }
            self.make_room(Size::default(), share.plus(typical.times(rules.slack)))?;
        }

        self.actions.clear();
        self.finished.clear();
        self.redundant.clear();
        self.unasked.clear();
        self.size = Size::default();
        self.next_id = self.set.clause_count();
        self.tries_left = tries;
        Ok(())
    }
}

/// The one of `clauses` that is taken at `turn`.
fn scattered(clauses: &[ClauseId], turn: usize, stride: u32) -> ClauseId {
    let fraction = (turn as u32 + 1).wrapping_mul(stride);
    clauses[((u64::from(fraction) * clauses.len() as u64) >> u32::BITS) as usize]
}

#[cfg(test)]
mod tests {
    use crate::eliminate::eliminate;
    use crate::eliminate::testing::form;
    use crate::logic::{Options, Pass};

    #[test]
    fn many_facts_give_way_to_the_few_that_follow_from_them() {
        let facts = (0..900).map(|at| format!("p(a{},b{},c{})", at % 29, at % 31, at % 23));
        let consequences = ["~p(X,Y,Z) | q(X)", "~p(X,Y,Z) | q(Y)", "~p(X,Y,Z) | q(Z)"];
        let options =
            Options { passes: vec![Pass::Pe], freeze: vec!["q".into()], ..Options::default() };

        for converse in [None, Some("p(X,Y,Z) | ~q(X) | ~q(Y) | ~q(Z)")] {
            let rules = consequences.into_iter().chain(converse).map(String::from);
            let mut form = form(&facts.clone().chain(rules).collect::<Vec<_>>());
            assert_eq!(eliminate(&mut form, &options, None).remaining(&form).len(), 29 + 31 + 23);
        }
    }
}
