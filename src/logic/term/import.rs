//! Moving the terms of one arena into another.

use super::{GROUND, HEADER, LEAF, TermId, Terms, compound, hash};
use crate::logic::{SymbolId, warm};

/// The places that this many cells will be looked up at are fetched at once.
const BATCH: usize = 256;

impl Terms {
    /// Enters all terms of `other`, in their order, and gives the image of each. `symbols` has the
    /// image of each of its symbols, and its sorts are ours.
    pub fn import<'a>(
        &mut self,
        other: Self,
        symbols: &'a [SymbolId],
    ) -> impl Fn(TermId) -> TermId + use<'a> {
        self.import_since(0, other, symbols)
    }

    /// Like [`Self::import`], where `other` began as a copy of this arena at the extent `shared`.
    pub fn import_since<'a>(
        &mut self,
        shared: usize,
        other: Self,
        symbols: &'a [SymbolId],
    ) -> impl Fn(TermId) -> TermId + use<'a> {
        let Self { mut cells, variables, table, .. } = other;
        drop(table);
        let variables: Vec<_> =
            variables.iter().map(|&(number, sort)| self.variable(number as usize, sort)).collect();

        // The first cell of a term that has been entered holds its image.
        let image = move |cells: &[TermId], term: TermId| match term.0 & (LEAF | GROUND) {
            LEAF => variables[term.payload()].term(),
            _ if term.is_leaf() => TermId::constant(symbols[term.payload()]),
            _ if term.payload() < shared => term,
            _ => cells[term.payload()],
        };

        let mut start = shared;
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
