//! `--format clauses`: each clause that is left, once, and no other.

use super::translation::Translation;
use super::{NO_STATEMENT, unreadable};
use crate::logic::{ClauseId, Store};
use crate::tptp::{self, Text, read_records};
use crate::verify::Rejection;
use crate::verify::replay::Replay;

pub fn compare(replay: &mut Replay, reduced: &Text) -> Result<(), Rejection> {
    let mut store = Store::default();
    let mut records = Vec::new();
    let read = read_records(&mut store, reduced, |_, record| {
        records.push((record.name, record.role, record.literals));
        Ok(())
    });
    read.map_err(|error| unreadable(error, reduced, &replay.set.form.store))?;

    let mut translation = Translation::new(&store, &replay.set.form.store)?;
    let mut roll = Roll::new(replay);
    for (name, role, literals) in &records {
        let literals = translation.literals(&mut replay.set.form.store.terms, literals);
        let clause = replay.identify(name, *role, &literals);
        roll.tick(name, clause.map_err(|cause| Rejection::reduced(name, cause))?)?;
    }
    roll.finish(replay)?;

    // Even a problem with no clause left has a statement, by which it is known to be whole.
    if records.is_empty() && tptp::read(reduced, &[])?.sentences.is_empty() {
        return Err(NO_STATEMENT);
    }
    Ok(())
}

/// By clause: whether the reduced problem has been seen to have it.
pub struct Roll(Vec<bool>);

impl Roll {
    pub fn new(replay: &Replay) -> Self {
        Self(vec![false; replay.set.form.clauses.count()])
    }

    /// Notes that the reduced problem has `clause`, and calls it `name`.
    pub fn tick(&mut self, name: &[u8], clause: ClauseId) -> Result<(), Rejection> {
        if std::mem::replace(&mut self.0[clause.index()], true) {
            return Err(Rejection::reduced(name, "it is there twice"));
        }
        Ok(())
    }

    /// Checks that no clause that is left is missing.
    pub fn finish(self, replay: &Replay) -> Result<(), Rejection> {
        match replay.set.live().find(|clause| !self.0[clause.index()]) {
            Some(clause) => Err(Rejection::Dropped(replay.quote(clause))),
            None => Ok(()),
        }
    }
}
