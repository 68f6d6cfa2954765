//! Moving the terms of one arena into another.

use super::{GROUND, LEAF, TermId, Terms, compound, hash};
use crate::logic::{SymbolId, warm};

impl Terms {
    /// Enters all terms of `other`, in their order, and gives the image of each. `symbols` has the
    /// image of each of its symbols, and its sorts are ours.
    pub fn import<'a>(
        &mut self,
        other: Self,
        symbols: &'a [SymbolId],
    ) -> impl Fn(TermId) -> TermId + use<'a> {
        const BATCH: usize = 256;
        let Self { mut cells, variables, table, .. } = other;
        drop(table);
        let variables: Vec<_> =
            variables.iter().map(|&(number, sort)| self.variable(number as usize, sort)).collect();
        // The first cell of a term that has been entered holds its image.
        let image = move |cells: &[TermId], term: TermId| match term.0 & (LEAF | GROUND) {
            LEAF => variables[term.payload()].term(),
            _ if term.is_leaf() => TermId::constant(symbols[term.payload()]),
            _ => cells[term.payload()],
        };
        let (mut start, mut arguments, mut hashes) = (0, Vec::new(), Vec::new());
        while start < cells.len() {
            let end = cells.len().min(start + BATCH);
            let mut ahead = start;
            while ahead < end {
                let (symbol, old) = compound(&cells, ahead);
                hashes.push(hash(
                    symbols[symbol as usize].0,
                    old.iter().map(|&argument| image(&cells, argument)),
                ));
                ahead += 2 + old.len();
            }
            warm(
                hashes
                    .drain(..)
                    .map(|hash| self.table.iter_hash(hash).next().map_or(0, |term| term.0)),
            );
            while start < end {
                let (symbol, old) = compound(&cells, start);
                arguments.clear();
                arguments.extend(old.iter().map(|&argument| image(&cells, argument)));
                cells[start] = self.apply(symbols[symbol as usize], &arguments);
                start += 2 + arguments.len();
            }
        }
        move |term| image(&cells, term)
    }
}
