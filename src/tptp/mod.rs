//! The TPTP language: bytes to an [`Input`](crate::logic::Input), and clauses back to bytes.

mod catalogue;
mod error;
mod locate;
mod log;
mod read;
mod text;
mod write;

pub use catalogue::{Catalogue, StatementId, Word};
pub(crate) use error::brief;
pub use error::{Error, ErrorKind, Place, printable};
pub use log::{Log, LogEntry, read_log, write_log};
pub use read::{Digests, Outline, closed_formula, is_smtlib, outlines, with_includes};
pub use read::{
    General, Keep, Record, read, read_again, read_all, read_built, read_in_place_of, read_into,
    read_keeping, read_records,
};
pub(crate) use read::{arithmetic_type, between_statements, tokens};
pub use text::Text;
pub use write::{
    Original, Printer, role_of_leaf, sort_mentions, write_derivation, write_higher_order,
    write_problem, write_statements,
};
