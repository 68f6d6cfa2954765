//! The hash-consed arena of terms and atoms: equal terms have equal handles.

mod import;
mod summary;
mod types;
mod walk;

use std::hash::Hasher;

use hashbrown::HashTable;
use rustc_hash::{FxHashMap, FxHasher};

use super::{SortId, SymbolId};
pub use import::NewTerms;
pub use summary::VariableBits;
use types::Types;

/// A term or an atom of a [`Terms`] arena.
///
/// Bit 0 is clear, to leave room for a literal's sign. Bit 1 marks a leaf and bit 2 a ground term.
/// The rest is the variable or the constant if it is a leaf, and else a place in the arena, so a
/// leaf takes no room and groundness needs no look-up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TermId(pub(super) u32);

const LEAF: u32 = 2;
const GROUND: u32 = 4;
const TAG_BITS: u32 = 3;
/// How many cells of a compound term come before its arguments.
const HEADER: usize = 3;

impl TermId {
    /// The term that is `symbol` alone.
    #[inline]
    pub fn constant(symbol: SymbolId) -> Self {
        Self(symbol.0 << TAG_BITS | LEAF | GROUND)
    }

    /// Whether no variable occurs in it.
    #[inline]
    pub fn is_ground(self) -> bool {
        self.0 & GROUND != 0
    }

    /// Whether it is a variable or a constant.
    #[inline]
    pub fn is_leaf(self) -> bool {
        self.0 & LEAF != 0
    }

    /// The variable that it is, if it is one.
    #[inline]
    pub fn as_variable(self) -> Option<VariableId> {
        (self.0 & (LEAF | GROUND) == LEAF).then_some(VariableId(self.0 >> TAG_BITS))
    }

    /// The handle as an even number, for hashing.
    #[inline]
    pub fn bits(self) -> u32 {
        self.0
    }

    /// The term whose [`Self::bits`] these are, but for bit 0.
    #[inline]
    pub fn from_bits(bits: u32) -> Self {
        Self(bits & !1)
    }

    #[inline]
    fn payload(self) -> usize {
        (self.0 >> TAG_BITS) as usize
    }
}

/// A variable: a number and a sort. Clauses share these handles, so a variable means something
/// only together with its clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VariableId(u32);

impl VariableId {
    /// A dense number, for tables by variable.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The term that is this variable.
    #[inline]
    pub fn term(self) -> TermId {
        TermId(self.0 << TAG_BITS | LEAF)
    }
}

/// The top of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Term<'a> {
    /// A variable.
    Variable(VariableId),
    /// A symbol and its arguments, of which a constant has none.
    Apply(SymbolId, &'a [TermId]),
}

/// The arena.
#[derive(Clone, Debug, Default)]
pub struct Terms {
    /// Each compound term is a run of cells: its symbol, its arity, its summary, then its arguments.
    cells: Vec<TermId>,
    /// All compound terms but those of the first `inherited` cells. See [`Self::scratch_copy`].
    table: HashTable<TermId>,
    inherited: usize,
    variables: Vec<(u32, SortId)>,
    /// By named sort, then by number. A gap is `None`.
    variables_by_sort: Vec<Vec<Option<VariableId>>>,
    /// By number and sort: those whose sort has no name, or that would leave a long gap.
    scattered_variables: FxHashMap<(usize, SortId), VariableId>,
    types: Types,
}

#[inline]
fn hash(symbol: u32, arguments: impl Iterator<Item = TermId>) -> u64 {
    let mut hasher = FxHasher::default();
    hasher.write_u32(symbol);
    arguments.for_each(|argument| hasher.write_u32(argument.0));
    hasher.finish()
}

#[inline]
fn compound(cells: &[TermId], start: usize) -> (u32, &[TermId]) {
    (cells[start].0, &cells[start + HEADER..][..cells[start + 1].0 as usize])
}

impl Terms {
    /// Whether the arena is so near the end of its handles that work must stop.
    pub fn is_nearly_full(&self) -> bool {
        !self.has_room_for(0)
    }

    /// Whether it would not be nearly full with a further `extent` in use.
    pub fn has_room_for(&self, extent: usize) -> bool {
        self.cells.len() + extent < 1 << 28
    }

    /// The variable with this number and sort.
    #[inline]
    pub fn variable(&mut self, number: usize, sort: SortId) -> VariableId {
        match self.variables_by_sort.get(sort.index()).and_then(|known| known.get(number)) {
            Some(&Some(variable)) => variable,
            _ => self.rare_variable(number, sort),
        }
    }

    /// The variable with this number and sort, which is not in `variables_by_sort`.
    #[inline(never)]
    fn rare_variable(&mut self, number: usize, sort: SortId) -> VariableId {
        const MAX_GAP: usize = 256;
        if let Some(&known) = self.scattered_variables.get(&(number, sort)) {
            return known;
        }
        let variable = VariableId(self.variables.len() as u32);
        self.variables.push((number as u32, sort));

        let by_sort = &mut self.variables_by_sort;
        let length = by_sort.get(sort.index()).map_or(0, Vec::len);
        if sort.as_term().is_some() || number > length + MAX_GAP {
            self.scattered_variables.insert((number, sort), variable);
            return variable;
        }

        by_sort.resize_with(by_sort.len().max(sort.index() + 1), Vec::new);
        let known = &mut by_sort[sort.index()];
        known.resize(length.max(number + 1), None);
        known[number] = Some(variable);
        variable
    }

    /// How many variables there are.
    #[inline]
    pub fn variable_count(&self) -> usize {
        self.variables.len()
    }

    /// The number of `variable`. In a clause, variables count from 0 by first occurrence.
    #[inline]
    pub fn number(&self, variable: VariableId) -> usize {
        self.variables[variable.index()].0 as usize
    }

    /// The sort of `variable`.
    #[inline]
    pub fn sort(&self, variable: VariableId) -> SortId {
        self.variables[variable.index()].1
    }

    /// The term `symbol(arguments)`.
    #[inline]
    pub fn apply(&mut self, symbol: SymbolId, arguments: &[TermId]) -> TermId {
        if arguments.is_empty() {
            return TermId::constant(symbol);
        }
        let key = hash(symbol.0, arguments.iter().copied());
        self.find_hashed(key, symbol, arguments).unwrap_or_else(|| self.add(key, symbol, arguments))
    }

    fn add(&mut self, key: u64, symbol: SymbolId, arguments: &[TermId]) -> TermId {
        if self.table.len() == self.table.capacity() {
            self.grow_table();
        }
        assert!(self.cells.len() < 1 << (32 - TAG_BITS), "the term arena is out of handles");
        let term = handle(self.cells.len(), arguments);
        let summary = self.summarise(arguments);
        self.cells.extend([symbol.0, arguments.len() as u32, summary.0].map(TermId));
        self.cells.extend_from_slice(arguments);
        self.table.insert_unique(key, term, |_| unreachable!("the table has room"));
        term
    }

    /// The compound term `symbol(arguments)`, if it is in the arena.
    #[inline]
    pub fn find(&self, symbol: SymbolId, arguments: &[TermId]) -> Option<TermId> {
        self.find_hashed(hash(symbol.0, arguments.iter().copied()), symbol, arguments)
    }

    #[inline]
    fn find_hashed(&self, key: u64, symbol: SymbolId, arguments: &[TermId]) -> Option<TermId> {
        let same = |term: &TermId| {
            let (head, stored) = compound(&self.cells, term.payload());
            head == symbol.0 && stored.iter().eq(arguments)
        };
        self.table.find(key, same).copied()
    }

    /// Refills a larger table from the arena. That reads the terms in order, where the table's own
    /// growth would read them at random, and it never holds two tables.
    #[cold]
    fn grow_table(&mut self) {
        let capacity = (self.table.capacity() * 2).max(56);
        self.table = HashTable::new();
        self.table = HashTable::with_capacity(capacity);
        let mut start = self.inherited;
        while start < self.cells.len() {
            let (symbol, arguments) = compound(&self.cells, start);
            let (key, term) = (hash(symbol, arguments.iter().copied()), handle(start, arguments));
            self.table.insert_unique(key, term, |_| unreachable!("the table has room"));
            start += HEADER + arguments.len();
        }
    }

    /// The top of `term`.
    #[inline]
    pub fn get(&self, term: TermId) -> Term<'_> {
        match term.as_variable() {
            Some(variable) => Term::Variable(variable),
            None => Term::Apply(self.head(term), self.arguments(term)),
        }
    }

    /// The symbol at the top of `term`, which is not a variable.
    #[inline]
    pub fn head(&self, term: TermId) -> SymbolId {
        debug_assert!(term.as_variable().is_none());
        SymbolId(if term.is_leaf() { term.0 >> TAG_BITS } else { self.cells[term.payload()].0 })
    }

    /// The arguments of `term`; a leaf has none.
    #[inline]
    pub fn arguments(&self, term: TermId) -> &[TermId] {
        if term.is_leaf() { &[] } else { compound(&self.cells, term.payload()).1 }
    }
}

#[inline]
fn handle(start: usize, arguments: &[TermId]) -> TermId {
    let ground = arguments.iter().fold(GROUND, |ground, argument| ground & argument.0);
    TermId((start as u32) << TAG_BITS | ground)
}
