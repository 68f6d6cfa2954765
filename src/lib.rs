//! Makes TPTP problems easier for provers: removes blocked clauses and selects axioms.
//!
//! Read a [`Problem`] or build it from [clauses](Problem::from_clauses) or
//! [formulas](Problem::builder), and [`reduce`](Problem::reduce) it under some [`Options`]. The
//! [`Reduction`] has the clauses that are left and the [`Step`]s that removed the others. It can be
//! written, verified, and used to extend a [`Model`]. A [`Selector`] picks the axioms that are most
//! likely to matter, and with the feature `provers`, `Problem::prove` runs provers on both.
//!
//! ```
//! use tptp_bce::{Options, Problem};
//!
//! let text = "cnf(a,axiom,p | unused). cnf(b,axiom,q). cnf(c,axiom,~q).";
//! let reduction = Problem::read(text.as_bytes(), &[])?.reduce(&Options::default())?;
//! assert_eq!(reduction.stats().clauses_out, 2);
//! assert_eq!(reduction.steps().next().unwrap().clause.to_string(), "p | unused");
//! reduction.write(std::io::stdout())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// The page of `explain`, and `prove`, are the only users of a few things in other modules.
#![cfg_attr(not(feature = "cli"), allow(dead_code))]

mod api;
mod clausify;
mod cores;
#[cfg(feature = "provers")]
mod driver;
mod eliminate;
mod explain;
mod higher_order;
mod logic;
mod model;
#[cfg(feature = "provers")]
pub mod prove;
mod select;
mod smtlib;
mod stats;
mod time;
mod tptp;
mod verify;

pub use api::{
    Clause, Derivation, Detail, Explanation, Formula, FormulaKind, Literal, Model, Problem,
    ProblemBuilder, RankedAxiom, Reason, Reduction, Selection, Selector, Sort, Statement, Step,
    Term, Topic,
};
pub use logic::{
    Blocking, Check, Conjectures, Format, Guarantee, Language, Notion, Options, Pass, Role,
    UnknownName,
};
pub use model::Interpretation;
pub use select::Method;
pub use stats::Stats;
pub use tptp::{Error, ErrorKind, Place};

/// Starting a prover under limits, and reading its answer.
///
/// ```no_run
/// use std::time::Duration;
/// use tptp_bce::provers::{Limits, Prover, Supervisor, Verdict};
///
/// let e = Prover::from_command("e", "eprover --auto -s")?;
/// let limits = Limits::new(Duration::from_secs(2));
/// let run = e.run(&[], "examples/family.p".as_ref(), limits, &Supervisor::default())?;
/// assert_eq!(run.verdict(), Some(Verdict::Unsatisfiable));
/// # Ok::<(), std::io::Error>(())
/// ```
#[cfg(feature = "provers")]
pub mod provers {
    pub use crate::driver::{Ending, Limits, Prover, Run, Supervisor, Verdict};
}

/// What this package's binary and tests need beyond the API. It may change in any
/// release.
#[doc(hidden)]
pub mod internal {
    pub use crate::logic::{ClauseForm, Input};
    pub use crate::model::{ModelError, ModelFormat, Symbols, extend_model, extend_model_to};
    pub use crate::tptp::printable;
    pub use crate::tptp::{
        Digests, Keep, Outline, Text, is_smtlib, outlines, read, with_includes, write_log,
    };
    pub use crate::verify::{Rejection, Verified, verify};
    #[cfg(feature = "provers")]
    pub use crate::{driver::internal::*, prove::internal::*};
}
