//! `--format smtlib`: the clauses that are left, as an SMT-LIB 2.6 script.
//!
//! The script says exactly what the clauses say. Where it could not, [`Lexicon::of`] refuses.

mod arithmetic;
mod formulas;
mod lexicon;
mod names;
mod read;
mod write;

pub use arithmetic::in_digits;
pub use formulas::script_of_formulas;
pub use lexicon::{Inexpressible, Lexicon};
pub use names::{spell, without_bars};
pub use read::{Expression, Parsed, Script, fault, read_script};
pub use write::write_script;
