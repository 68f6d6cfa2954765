//! The public API: values that a program builds and reads, around the way of the data.
//!
//! These types own what they hold, and are turned into the arenas of [`crate::logic`] and back. So
//! the arenas can change while the API stays.

mod build;
mod clause;
mod derivation;
mod explanation;
mod formula;
mod higher_order;
mod model;
mod names;
mod original;
mod problem;
mod reduction;
mod selection;
mod sort;
mod statement;
mod step;
mod subproblem;
mod term;

pub use build::ProblemBuilder;
pub use clause::{Clause, Literal};
pub use derivation::Derivation;
pub use explanation::{Detail, Explanation, Topic};
pub use formula::{Formula, FormulaKind};
pub use model::Model;
pub use problem::Problem;
pub use reduction::Reduction;
pub use selection::{RankedAxiom, Selection, Selector};
pub use sort::Sort;
pub use statement::Statement;
pub use step::{Reason, Step};
pub use term::Term;
