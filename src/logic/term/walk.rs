//! Walks over a term as it is written, where a shared subterm is met at each occurrence.

use super::{TermId, Terms, VariableId};
use crate::logic::{SymbolId, deeper};

impl Terms {
    /// Calls `visit` on `term` and, wherever it returns true, on the arguments from left to right.
    pub fn walk(&self, term: TermId, visit: &mut impl FnMut(TermId) -> bool) {
        if visit(term) {
            for &argument in self.arguments(term) {
                if argument.is_leaf() {
                    visit(argument);
                } else {
                    deeper(|| self.walk(argument, visit));
                }
            }
        }
    }

    /// Calls `visit` on each occurrence of a variable in `term`, from left to right.
    pub fn each_variable(&self, term: TermId, mut visit: impl FnMut(VariableId)) {
        self.walk(term, &mut |subterm| {
            subterm.as_variable().into_iter().for_each(&mut visit);
            !subterm.is_ground()
        });
    }

    /// Calls `visit` on each occurrence of a symbol in `term`, from left to right.
    pub fn each_symbol(&self, term: TermId, mut visit: impl FnMut(SymbolId)) {
        self.walk(term, &mut |subterm| {
            if subterm.as_variable().is_none() {
                visit(self.head(subterm));
            }
            true
        });
    }

    /// How many symbols and variables it takes to write `term`.
    pub fn size(&self, term: TermId) -> usize {
        let mut size = 0;
        self.walk(term, &mut |_| {
            size += 1;
            true
        });
        size
    }
}
