//! Writing TPTP, in the subset that every prover accepts.
//!
//! A [`Printer`] spells terms and formulas. A [`Writer`] puts them into annotated formulas, with
//! the declarations that they need and their sources.

mod ancestry;
mod clauses;
mod declarations;
mod derivation;
mod fate;
mod formula;
mod higher_order;
mod numeric_sorts;
mod original;
mod printer;
mod recent;
mod source;
mod statements;
mod writer;

pub use clauses::write_problem;
pub use derivation::{role_of_leaf, write_derivation};
pub use higher_order::write_higher_order;
pub use numeric_sorts::sort_mentions;
pub use original::Original;
pub use printer::Printer;
pub use statements::write_statements;
pub(super) use writer::Writer;
