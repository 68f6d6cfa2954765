//! Whether a reduced problem says just what is left at the end of the log.
//!
//! It is read as a prover reads it: alone, with no symbol or sort that it does not declare itself.

pub mod clauses;
pub mod formulas;
mod meaning;
pub mod smtlib;
mod translation;

use super::Rejection;
use super::replay::Replay;
use crate::logic::{Source, Store};
use crate::tptp::{self, Error, Text};

pub const NO_STATEMENT: Rejection = Rejection::Unfinished("it has no statement");

/// Makes the valid clauses that keep numeric sorts mentioned part of what is left.
pub fn expect_sort_mentions(replay: &mut Replay) -> Result<(), Error> {
    let left: Vec<_> = replay.set.live().collect();
    let statements = tptp::sort_mentions(&replay.set.form, left.into_iter());
    let text = Text::read("<sorts>", statements.as_bytes())?;

    let mut records = Vec::new();
    tptp::read_records(&mut replay.set.form.store, &text, |_, record| {
        records.push(record);
        Ok(())
    })?;
    for record in records {
        replay.admit(record.name, record.role, &record.literals, Source::Objects);
    }
    Ok(())
}

/// What to make of a TPTP text that cannot be read alone. If it can be read over the symbols of the
/// `original` problem, then its syntax is good and its declarations are at fault.
fn unreadable(error: Error, reduced: &Text, original: &Store) -> Rejection {
    let is_fault_of_declarations = tptp::read_into(original.clone(), reduced, &[]).is_ok()
        && tptp::read(reduced, &[]).is_err();
    if is_fault_of_declarations { Rejection::Undeclared(error) } else { error.into() }
}
