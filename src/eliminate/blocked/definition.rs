//! What it means for a clause to be blocked (the paper's sections 3 and 4), with no fast path.
//!
//! Take a clause C = L ∨ C′ and another clause D = N₁ ∨ … ∨ Nₗ ∨ D′, where the Nᵢ are one or more
//! literals with the predicate of L and the opposite sign.
//!
//! - If L and the complements of the Nᵢ have a most general unifier σ, then C′σ ∨ D′σ is an
//!   *L-resolvent* of C and D.
//! - The *flat L-resolvent* always exists. In place of σ, it has a disequation `s != t` for each
//!   argument `s` of L and the corresponding argument `t` of each Nᵢ.
//!
//! C is *blocked* by L if all its L-resolvents with the other clauses are valid, and
//! *equality-blocked* if all its flat L-resolvents are. Wherever a model of the other clauses
//! falsifies an instance of C, that instance of L can then be flipped to true without falsifying
//! any of them. So removing C keeps satisfiability. [`Notion`](crate::logic::Notion) says which of
//! the two is meant, and `set/notion.rs` when each is sound.
//!
//! The pair (L, C) is a *candidate*, L its *blocking literal*, and D a *partner*. We call a choice
//! of the Nᵢ *harmless* if it has no L-resolvent or a valid one. A partner with a choice that is
//! not harmless *refutes* the candidate.
//!
//! `--check strong` also calls a choice harmless if a parent is valid under it: if C′ has a literal
//! ≅ ¬L, or D has one ≅ L. That instance is true however L is flipped.

use super::check::Checker;
use super::pair::Pair;
use crate::eliminate::set::{ClauseSet, Occurrence};
use crate::logic::ClauseId;

/// Whether `set` is so small that debug builds hold each fast path to the definition.
pub(super) fn is_affordable(set: &ClauseSet) -> bool {
    const MAX_LITERALS: usize = 200;
    set.literal_count() <= MAX_LITERALS
}

/// Whether the literal of `candidate` blocks its clause in `set`.
///
/// The pass comes to the same verdict by a shorter way. Debug builds and the tests hold it to this.
pub(super) fn is_blocked(set: &ClauseSet, candidate: Occurrence) -> bool {
    let key = set.literal_at(candidate).key;

    // Taken over one partner, this is the loop over N₁, …, Nₙ in line 1 of Algorithm 1.
    let opposites = set.occurrences(!key).live();
    let mut in_partners = opposites.filter(|opposite| opposite.clause != candidate.clause);

    set.is_free(key) && in_partners.all(|opposite| is_harmless(set, candidate, opposite))
}

/// Whether `partner` refutes `candidate`, which is in another clause.
pub(super) fn refutes(set: &ClauseSet, partner: ClauseId, candidate: Occurrence) -> bool {
    let mut positions = set.sorted(partner).positions(!set.literal_at(candidate).key);
    positions.any(|position| !is_harmless(set, candidate, Occurrence::new(partner, position)))
}

/// Whether every choice of a partner's literals that has `opposite` is harmless to `candidate`.
pub(super) fn is_harmless(set: &ClauseSet, candidate: Occurrence, opposite: Occurrence) -> bool {
    let pair = Pair::new(set, candidate, opposite);
    Checker::new(set.options().check).is_harmless(&pair, set.notion())
}
