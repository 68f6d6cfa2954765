//! The occurrence list of one key.
//!
//! A list only grows, so a position in it stays good for ever. Entries of removed clauses stay in
//! place and are jumped over, along pointers that shorten with use.

use std::cell::Cell;

use crate::logic::ClauseId;

/// One literal of one clause.
#[derive(Clone, Debug)]
pub struct Entry {
    pub clause: ClauseId,
    /// The literal's position in the clause's sorted view.
    pub at: u32,
    /// Once the clause is gone: every entry from this one up to that position is gone.
    skip: Cell<u32>,
}

#[derive(Clone, Debug, Default)]
pub struct List {
    /// In the order of their clauses.
    pub entries: Vec<Entry>,
    /// How many of the entries' clauses are left.
    pub live: u32,
}

impl List {
    #[inline]
    pub fn push(&mut self, clause: ClauseId, at: usize) {
        self.entries.push(Entry {
            clause,
            at: at as u32,
            skip: Cell::new(self.entries.len() as u32 + 1),
        });
        self.live += 1;
    }

    /// The first position from `start` on whose clause is `alive`, or the list's length.
    #[inline]
    pub fn next_live(&self, alive: &[bool], start: usize) -> usize {
        let mut found = start;
        while let Some(entry) = self.entries.get(found).filter(|entry| !alive[entry.clause.index()])
        {
            found = entry.skip.get() as usize;
        }
        let mut position = start;
        while position < found {
            position = self.entries[position].skip.replace(found as u32) as usize;
        }
        found
    }

    /// The entries whose clauses are `alive`.
    pub fn iter<'a>(&'a self, alive: &'a [bool]) -> impl Iterator<Item = &'a Entry> {
        let mut position = 0;
        std::iter::from_fn(move || {
            position = self.next_live(alive, position) + 1;
            self.entries.get(position - 1)
        })
    }
}
