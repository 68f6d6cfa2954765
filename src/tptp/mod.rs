//! The TPTP language: bytes to an [`Input`](crate::logic::Input), and clauses back to bytes.
//!
//! The grammar is a set of nom parsers over bytes. Each takes the input from the start of a token
//! and leaves it at the start of the next. They choose by the first byte and never backtrack, so
//! a term goes into the arena as soon as it closes and the first fault is the one reported.

mod annotation;
mod application;
mod arithmetic;
mod clause;
mod declaration;
mod error;
mod formula;
mod include;
mod log;
mod lookahead;
mod number;
mod parser;
mod print;
mod record;
mod split;
mod statement;
mod term;
mod text;
mod token;
mod variables;
mod write;

pub use annotation::General;
pub use error::Error;
pub(crate) use error::{brief, printable};
pub use log::{Entry, Log, read_log, write_log};
pub use print::Printer;
pub use record::{Record, read_records};
pub use statement::{read, read_into};
pub use text::Text;
pub use write::write_problem;
