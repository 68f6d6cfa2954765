//! Moving the terms that a helper thread has made into the arena of the first thread.

use hashbrown::HashTable;

use super::{GROUND, HEADER, LEAF, TermId, Terms, compound, hash};
use crate::logic::{SortId, SymbolId, warm};

/// The places that this many cells will be looked up at are fetched at once.
const BATCH: usize = 256;

/// The terms that an arena has made, and all its variables.
pub struct NewTerms {
    /// The place of the first cell. Earlier terms are those of the arena that it was copied from.
    start: usize,
    cells: Vec<TermId>,
    variables: Vec<(u32, SortId)>,
}

impl NewTerms {
    /// How much of an arena they take at most.
    pub fn extent(&self) -> usize {
        self.cells.len()
    }
}

impl Terms {
    /// A copy that can read our terms, but makes one anew when it is asked for it. So its table
    /// stays in the cache, but a new term must never be compared with one of ours.
    pub fn scratch_copy(&self) -> Self {
        Self {
            cells: self.cells.clone(),
            table: HashTable::new(),
            inherited: self.cells.len(),
            variables: self.variables.clone(),
            variables_by_sort: self.variables_by_sort.clone(),
            scattered_variables: self.scattered_variables.clone(),
            types: self.types.clone(),
        }
    }

    /// Takes out the terms that this arena has made itself.
    pub fn take_new(&mut self) -> NewTerms {
        self.table.clear();
        let cells = self.cells.split_off(self.inherited);
        NewTerms { start: self.inherited, cells, variables: self.variables.clone() }
    }

    /// Enters `new`, in their order, and gives the image of each term of their arena. `symbols` has
    /// the image of each of its symbols, and its sorts are ours.
    pub fn import<'a>(
        &mut self,
        new: NewTerms,
        symbols: &'a [SymbolId],
    ) -> impl Fn(TermId) -> TermId + use<'a> {
        let NewTerms { start: inherited, mut cells, variables } = new;
        let variables: Vec<_> =
            variables.iter().map(|&(number, sort)| self.variable(number as usize, sort)).collect();

        // The first cell of a term that has been entered holds its image.
        let image = move |cells: &[TermId], term: TermId| match term.0 & (LEAF | GROUND) {
            LEAF => variables[term.payload()].term(),
            _ if term.is_leaf() => TermId::constant(symbols[term.payload()]),
            _ if term.payload() < inherited => term,
            _ => cells[term.payload() - inherited],
        };

        let mut start = 0;
        let mut arguments = Vec::new();
        let mut hashes = Vec::new();
        while start < cells.len() {
            let end = cells.len().min(start + BATCH);

            let mut ahead = start;
            while ahead < end {
                let (symbol, old) = compound(&cells, ahead);
                let images = old.iter().map(|&argument| image(&cells, argument));
                hashes.push(hash(symbols[symbol as usize].0, images));
                ahead += HEADER + old.len();
            }
            let first_with = |hash| self.table.iter_hash(hash).next().map_or(0, |term| term.0);
            warm(hashes.drain(..).map(first_with));

            while start < end {
                let (symbol, old) = compound(&cells, start);
                arguments.clear();
                arguments.extend(old.iter().map(|&argument| image(&cells, argument)));
                cells[start] = self.apply(symbols[symbol as usize], &arguments);
                start += HEADER + arguments.len();
            }
        }
        move |term| image(&cells, term)
    }
}
