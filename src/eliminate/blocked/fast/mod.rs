//! The fast paths between a candidate and Algorithm 1.
//!
//! The first four choose which partners a candidate meets, and [`check`] tries the others in turn on
//! each of those. None changes a verdict: each file says why, debug builds assert it on small sets,
//! and `tests.rs` compares several with the plain way. The shapes are those of `benches/growth.py`.
//!
//! | Fast path | What it saves | What needs it |
//! |---|---|---|
//! | [`favourites`] | Most candidates are refuted by the first partner. | any large problem |
//! | [`screening`] | And that try is made for all at once, on all cores. | the same, with equality |
//! | `set/index/` | Partners that do not unify with L are never met. | `facts`, `buried` |
//! | [`tautologies`] | Nor are those whose resolvents are plainly tautologies. | `tautologous` |
//! | [`check`] | A symbol clash, or the signs alone, often settle a pair. | any large problem |
//! | `validity/heads.rs` | So do the head symbols of a flat resolvent. | the same, with equality |
//! | [`narrowing`] | Of a long clause, only the literals that can matter are read. | SYO584-1, KRS282-1 |
//! | [`incremental`] | The closure of a large clause is kept between checks. | `long-chain`, `large-term` |

mod check;
mod favourites;
mod filters;
mod incremental;
mod masks;
mod narrowing;
mod relative;
mod screening;
mod tautologies;
#[cfg(test)]
mod tests;

pub(super) use check::{FastChecker, PartnerOutcome};
pub(super) use favourites::Favourites;
pub(super) use filters::{Filters, FutileChecks};
pub(super) use screening::Screening;
