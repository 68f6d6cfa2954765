//! First-order syntax as flat arrays behind `u32` handles.
//!
//! Nothing here knows how a problem is spelt or why a clause may go.

mod clause;
mod formula;
mod options;
mod problem;
mod step;
mod strings;
mod substitute;
mod symbol;
mod table;
mod term;

pub use clause::{ClauseId, Clauses, Literal, drop_duplicates, is_tautology};
pub use formula::{Formula, Formulas, Node};
pub use options::{Blocking, Check, Options, Pass, Role, UnknownName};
pub use problem::{
    Body, ClauseForm, FormulaEdit, Input, Language, Rule, Source, Statement, StatementId, Store,
};
pub use step::{Notion, Reason, Step};
pub use strings::{Interner, Strings};
pub use substitute::Renumbering;
pub use symbol::{Class, Kind, Signature, SortId, SymbolId};
pub use table::{hash_bytes, warm};
pub use term::{Term, TermId, Terms, VariableId};

/// Runs one level of a recursion over input, on a new piece of stack if this one is nearly full.
///
/// Every recursion whose depth the input decides goes through here.
#[inline]
pub fn deeper<R>(level: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(64 << 10, 8 << 20, level)
}
