//! Types as terms, for polymorphic problems (TF1).
//!
//! A type is a term of sort `$tType`, and a polymorphic symbol takes its types as its first
//! arguments. So unifying two atoms unifies their types, and most code need not know of them.
//!
//! What remains is the sort of a variable, which may be a type with variables of its own. Those
//! count as occurring wherever the variable does, just before it, and whoever renames or
//! instantiates a clause must do the same to its sorts.

use rustc_hash::FxHashMap;

use super::{TermId, Terms, VariableId};
use crate::logic::{SortId, SymbolId};

/// Marks a sort as a type term, whose handle is in the other bits.
const TERM: u32 = 1 << 31;

impl SortId {
    pub(in crate::logic) fn of_term(term: TermId) -> Self {
        Self(TERM | term.bits() >> 1)
    }

    /// The type that it is, if it has no name.
    #[inline]
    pub fn as_term(self) -> Option<TermId> {
        (self.0 & TERM != 0).then(|| TermId::from_bits(self.0 << 1))
    }

    /// The type that it is, if that has a variable.
    #[inline]
    pub fn as_open_term(self) -> Option<TermId> {
        self.as_term().filter(|term| !term.is_ground())
    }
}

/// What an arena knows of types. It is empty unless the problem is polymorphic.
#[derive(Clone, Debug, Default)]
pub(super) struct Types {
    /// By named sort: the symbol that stands for it in a type.
    symbols: Vec<SymbolId>,
    sorts: FxHashMap<SymbolId, SortId>,
}

impl Terms {
    /// Whether types occur as terms.
    #[inline]
    pub fn is_polymorphic(&self) -> bool {
        !self.types.symbols.is_empty()
    }

    /// How many named sorts have a symbol.
    pub(in crate::logic) fn type_symbol_count(&self) -> usize {
        self.types.symbols.len()
    }

    /// Makes `symbol` stand for the first named sort that has none.
    pub(in crate::logic) fn add_type_symbol(&mut self, symbol: SymbolId) {
        self.types.sorts.insert(symbol, SortId(self.types.symbols.len() as u32));
        self.types.symbols.push(symbol);
    }

    /// The symbol that stands for the named sort, or type constructor, `sort`.
    pub fn type_symbol(&self, sort: SortId) -> SymbolId {
        self.types.symbols[sort.index()]
    }

    /// The named sort, or type constructor, for which `symbol` stands.
    pub fn named_sort(&self, symbol: SymbolId) -> Option<SortId> {
        self.types.sorts.get(&symbol).copied()
    }

    /// Whether `term` is a type.
    #[inline]
    pub fn is_type(&self, term: TermId) -> bool {
        self.is_polymorphic()
            && match term.as_variable() {
                Some(variable) => self.sort(variable) == SortId::TYPE,
                None => self.named_sort(self.head(term)).is_some(),
            }
    }

    /// `sort` as a term, in a polymorphic problem.
    pub fn sort_as_type(&self, sort: SortId) -> TermId {
        sort.as_term().unwrap_or_else(|| TermId::constant(self.type_symbol(sort)))
    }

    /// The sort that the type `term` is.
    pub fn type_as_sort(&self, term: TermId) -> SortId {
        debug_assert!(self.is_type(term));
        if term.is_leaf() && term.is_ground() {
            self.types.sorts[&self.head(term)]
        } else {
            SortId::of_term(term)
        }
    }

    /// `sort` with each type variable replaced by its `image`, taken from left to right.
    #[inline]
    pub fn substitute_sort(
        &mut self,
        sort: SortId,
        image: &mut impl FnMut(&mut Self, VariableId) -> TermId,
    ) -> SortId {
        let Some(open) = sort.as_open_term() else { return sort };
        let instance = self.substitute(open, image);
        self.type_as_sort(instance)
    }

    /// `declared`, a sort in the type of some symbol, where that symbol has `arguments`.
    #[inline]
    pub fn instantiate(&mut self, declared: SortId, arguments: &[TermId]) -> SortId {
        self.substitute_sort(declared, &mut |terms, parameter| arguments[terms.number(parameter)])
    }

    /// Moves the type variables to the front, and keeps the order otherwise.
    pub fn put_types_first(&self, variables: &mut [VariableId]) {
        variables.sort_by_key(|&variable| self.sort(variable) != SortId::TYPE);
    }

    /// Calls `visit` on `sort` if it has a name, and else on each named sort and constructor in it.
    pub fn each_named_sort(&self, sort: SortId, mut visit: impl FnMut(SortId)) {
        match sort.as_term() {
            None => visit(sort),
            Some(term) => self.each_symbol(term, |symbol| visit(self.types.sorts[&symbol])),
        }
    }

    /// Calls `visit` on each symbol in the sort of a variable of `term`, if types are terms. A
    /// Skolem type may occur there alone.
    pub fn each_symbol_of_sorts(&self, term: TermId, mut visit: impl FnMut(SymbolId)) {
        if self.is_polymorphic() {
            self.each_variable(term, |variable| {
                self.each_symbol(self.sort_as_type(self.sort(variable)), &mut visit);
            });
        }
    }

    /// `variable` with the number that `renumber` gives it, and likewise the variables of its sort.
    pub fn renumbered(
        &mut self,
        variable: VariableId,
        renumber: impl Fn(usize) -> usize,
    ) -> VariableId {
        let sort = self.substitute_sort(self.sort(variable), &mut |terms, inner| {
            terms.variable(renumber(terms.number(inner)), SortId::TYPE).term()
        });
        self.variable(renumber(self.number(variable)), sort)
    }
}
