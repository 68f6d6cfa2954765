//! The test of one pair, by the cheapest way that can tell.

use super::clash::symbols_clash;
use super::keys;
use super::large::LargeClauses;
use super::narrowing::Narrowing;
use crate::eliminate::blocked::check::Checker;
use crate::eliminate::blocked::pair::{Pair, Parent};
use crate::eliminate::set::{ClauseSet, Key, Occurrence};
use crate::eliminate::validity::MergedTops;
use crate::logic::{Check, ClauseId, Notion};

/// What a literal of a partner comes to. The first two are harmless.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Finding {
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
    ) -> Finding {
        let terms = set.terms();
        let notion = set.notion();
        if notion == Notion::Plain
            && symbols_clash(terms, candidate.resolved().atom(), set.literal_at(opposite).atom())
        {
            return Finding::NoResolvent;
        }

        // A flat resolvent always exists, so one that cannot be valid refutes the candidate.
        let pair = Pair { terms, candidate, partner: Parent::new(set, opposite) };
        let may_be_valid = keys::may_be_valid(&pair);
        if notion == Notion::Equality
            && !(may_be_valid && MergedTops::may_be_valid(&pair.parents(), Some(pair.resolved())))
        {
            return Finding::Refutes;
        }

        // A large clause is cut down if it can be, and else its closure is kept between checks.
        let clauses = [clause, opposite.clause];
        self.narrowing.tidy(set);
        let narrowed = if may_be_valid { self.narrowing.narrow(pair, clauses) } else { pair };
        if narrowed.len() == pair.len() {
            match self.large.is_harmless(set, &pair, clauses) {
                Some(false) => return Finding::Refutes,
                // The approximate checks find less than Algorithm 1, so they must look for themselves.
                Some(true) if set.options().check == Check::Approx => {}
                Some(true) => return Finding::ValidResolvents,
                None => {}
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
            Finding::Refutes
        } else if notion == Notion::Plain && self.checker.failed_to_unify() {
            Finding::NoResolvent
        } else {
            Finding::ValidResolvents
        }
    }
}
