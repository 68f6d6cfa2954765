//! The fast paths between a candidate and Algorithm 1.
//!
//! The first four choose which partners a candidate meets, and [`check`] tries the others in turn on
//! each of those. None changes a verdict. Each file says why, and `tests.rs` compares each with the
//! plain way.
//!
//! | Fast path | What it saves |
//! |---|---|
//! | [`favourites`] | Most candidates are refuted at the first try. |
//! | [`screening`] | And that try is made for all at once, on two cores. |
//! | `set/index/` | Partners whose literal does not unify with L are never met. |
//! | [`tautologies`] | Nor are partners whose resolvents are plainly tautologies. |
//! | [`clash`] | Most atoms that do not unify need no closure to show it. |
//! | [`keys`] | With no second pair of opposite literals, there is no validity to look for. |
//! | `validity/tops.rs` | Nor is there with no two terms that could become equivalent. |
//! | [`narrowing`] | Of a very long clause, only the literals that can matter are read. |
//! | [`large`] | The closure of a large clause is kept from one check to the next. |

mod check;
mod clash;
mod favourites;
mod filters;
mod keys;
mod large;
mod narrowing;
mod screening;
mod tautologies;
#[cfg(test)]
mod tests;

pub(super) use check::{FastChecker, Finding};
pub(super) use favourites::Favourites;
pub(super) use filters::{Filters, FutileChecks};
pub(super) use screening::Screening;
