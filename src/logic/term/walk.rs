//! Walks over a term as it is written, where a shared subterm is met at each occurrence.

use super::{TermId, Terms, VariableId};
use crate::logic::{SortId, SymbolId, deeper};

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

    /// Calls `visit` on each occurrence of a variable in `term`, from left to right. The
    /// variables of its sort come just before it.
    pub fn each_variable(&self, term: TermId, mut visit: impl FnMut(VariableId)) {
        self.walk(term, &mut |subterm| {
            if let Some(variable) = subterm.as_variable() {
                if self.is_polymorphic() {
                    self.each_variable_of_sort(self.sort(variable), &mut visit);
                }
                visit(variable);
            }
            !subterm.is_ground()
        });
    }

    #[cold]
    fn each_variable_of_sort(&self, sort: SortId, visit: &mut dyn FnMut(VariableId)) {
        if let Some(open) = sort.as_open_term() {
            self.each_variable(open, visit);
        }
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
}
