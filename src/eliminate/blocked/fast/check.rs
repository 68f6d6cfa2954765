//! The test of one pair, by the cheapest way that can tell.

use super::incremental::LargeClauses;
use super::narrowing::Narrowing;
use crate::eliminate::blocked::check::Checker;
use crate::eliminate::blocked::definition;
use crate::eliminate::blocked::pair::{Pair, Parent};
use crate::eliminate::set::{ClauseSet, Key, Occurrence};
use crate::eliminate::validity::MergedHeads;
use crate::logic::{Check, ClauseId, Notion, TermId, Terms};

/// How deep two atoms are searched for a symbol clash.
const MAX_DEPTH: usize = 6;

/// What a literal of a partner comes to. The first two are harmless.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PartnerOutcome {
    NoResolvent,
    ValidResolvents,
    Refutes,
}

pub struct FastChecker {
    checker: Checker,
    narrowing: Narrowing,
    large: LargeClauses,
}

impl FastChecker {
    pub fn new(check: Check) -> Self {
        Self {
            checker: Checker::new(check),
            narrowing: Narrowing::default(),
            large: LargeClauses::default(),
        }
    }

    /// What [`Checker::is_harmless`] says of `candidate`, which is in `clause`, and of `opposite`.
    #[inline]
    pub fn check(
        &mut self,
        set: &ClauseSet,
        clause: ClauseId,
        candidate: Parent,
        opposite: Occurrence,
    ) -> PartnerOutcome {
        let finding = self.check_cheaply(set, clause, candidate, opposite);
        debug_assert!(
            !definition::is_affordable(set)
                || definition::is_harmless(
                    set,
                    Occurrence::new(clause, candidate.position),
                    opposite
                ) == (finding != PartnerOutcome::Refutes)
        );
        finding
    }

    #[inline]
    fn check_cheaply(
        &mut self,
        set: &ClauseSet,
        clause: ClauseId,
        candidate: Parent,
        opposite: Occurrence,
    ) -> PartnerOutcome {
        let terms = set.terms();
        let notion = set.notion();
        if notion == Notion::Plain
            && symbols_clash(terms, candidate.resolved().atom(), set.literal_at(opposite).atom())
        {
            return PartnerOutcome::NoResolvent;
        }

        // A flat resolvent always exists, so one that cannot be valid refutes the candidate.
        let pair = Pair { terms, candidate, partner: Parent::new(set, opposite) };
        let may_be_valid = signs_allow_validity(&pair);
        if notion == Notion::Equality
            && !(may_be_valid && MergedHeads::may_be_valid(&pair.parents(), Some(pair.resolved())))
        {
            return PartnerOutcome::Refutes;
        }

        // A large clause is cut down if it can be, and else its closure is kept between checks.
        let clauses = [clause, opposite.clause];
        self.narrowing.tidy(set);
        let narrowed = if may_be_valid { self.narrowing.narrow(pair, clauses) } else { pair };
        if narrowed.len() == pair.len()
            && let Some(incremental) = self.large.checker(set, clauses)
        {
            if !incremental.is_harmless(set, &pair, clauses) {
                return PartnerOutcome::Refutes;
            }
            // The approximate checks find less than Algorithm 1, so they must look for themselves.
            if set.options().check != Check::Approx {
                return PartnerOutcome::ValidResolvents;
            }
        }

        // The plain way. What it costs tells which clauses are large.
        let (is_harmless, literals_read) = if may_be_valid {
            (self.checker.is_harmless(&narrowed, notion), narrowed.len())
        } else {
            (!self.checker.has_resolvent(&pair, notion), pair.parents().count(Key::DISEQUATION))
        };
        let work = literals_read + self.checker.work(notion);
        set.clock().spend(work);
        self.large.note_check(set, clauses, work);

        if !is_harmless {
            PartnerOutcome::Refutes
        } else if notion == Notion::Plain && self.checker.failed_to_unify() {
            PartnerOutcome::NoResolvent
        } else {
            PartnerOutcome::ValidResolvents
        }
    }
}

/// True only if the two atoms, which have one predicate, do not unify when renamed apart.
#[inline]
pub fn symbols_clash(terms: &Terms, left: TermId, right: TermId) -> bool {
    if left.is_ground() && right.is_ground() {
        left != right
    } else {
        arguments_clash(terms, left, right, 1)
    }
}

fn arguments_clash(terms: &Terms, left: TermId, right: TermId, depth: usize) -> bool {
    terms.arguments(left).iter().zip(terms.arguments(right)).any(|(&left, &right)| {
        if left == right || left.as_variable().is_some() || right.as_variable().is_some() {
            return false;
        }
        left.is_ground() && right.is_ground()
            || terms.head(left) != terms.head(right)
            || depth < MAX_DEPTH && arguments_clash(terms, left, right, depth + 1)
    })
}

/// False only if no closure can make a resolvent of `pair`, or one of its parents, valid. That takes
/// a positive equation, or two literals with opposite keys besides L and Nₖ.
#[inline]
pub fn signs_allow_validity(pair: &Pair) -> bool {
    let candidate = pair.candidate.clause;
    let partner = pair.partner.clause;
    let rest = candidate.keys_without_one(pair.key()).union(partner.keys_without_one(!pair.key()));

    !rest.intersection(rest.opposites()).is_empty()
        || candidate.is_two_signed()
        || partner.is_two_signed()
        || candidate.has_equation()
        || partner.has_equation()
}
