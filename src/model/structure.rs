//! A finite structure: a domain for each sort and a total table for each symbol.

use std::ops::Range;

use super::error::ModelError;
use crate::logic::{Kind, Signature, SortId, SymbolId};
use crate::tptp::brief;

/// How many entries all tables may have together.
const MAX_ENTRIES: usize = 4_000_000;

/// An element by its place in its domain, or a truth value as 0 or 1.
pub type Value = u32;

/// By sort, the names that a prover gave the elements. A sort that it left out has none.
pub type Listed<'a> = Vec<Vec<&'a [u8]>>;

#[derive(Clone, Debug, Default)]
pub struct Structure {
    /// By sort, what a prover called the elements.
    names: Vec<Vec<String>>,
    /// By sort, how many elements it was given.
    listed: Vec<usize>,
    /// By sort. Elements past the listed ones are copies of the first.
    sizes: Vec<usize>,
    /// By symbol, its part of `entries`. The last argument varies fastest.
    tables: Vec<Range<usize>>,
    pub entries: Vec<Value>,
    /// By symbol, whether the prover said anything about it.
    pub given: Vec<bool>,
}

impl Structure {
    /// Like [`Self::of_sizes`], for the domains that a prover listed.
    pub fn new(signature: &Signature, listed: &Listed) -> Result<Self, ModelError> {
        let names = listed.iter().map(|names| names.iter().copied().map(brief).collect()).collect();
        Ok(Self { names, ..Self::of_sizes(signature, |sort| listed[sort.index()].len())? })
    }

    /// The structure in which every predicate is false and every function gives the first element.
    ///
    /// `$i` gets an element for each distinct object, since the prover may not have seen them all.
    pub fn of_sizes(
        signature: &Signature,
        size: impl Fn(SortId) -> usize,
    ) -> Result<Self, ModelError> {
        let listed: Vec<_> = signature.sorts().map(|sort| size(sort).max(1)).collect();
        if listed.iter().any(|&size| size > MAX_ENTRIES) {
            let message = format!("a domain passes the limit of {MAX_ENTRIES} elements");
            return Err(ModelError::Limit(message));
        }
        let mut sizes = listed.clone();
        let objects = signature.symbols().filter(|&symbol| signature.kind(symbol) == Kind::Object);
        let individuals = &mut sizes[SortId::INDIVIDUAL.index()];
        *individuals = objects.count().max(*individuals);

        let (mut tables, mut total) = (Vec::new(), 0_usize);
        for symbol in signature.symbols() {
            let length = match signature.kind(symbol) {
                Kind::Equality | Kind::Answer => 0,
                _ => signature
                    .arguments(symbol)
                    .fold(1_usize, |length, sort| length.saturating_mul(sizes[sort.index()])),
            };
            if length > MAX_ENTRIES - total {
                let (name, arity) = (brief(signature.name(symbol)), signature.arity(symbol));
                return Err(ModelError::Limit(format!(
                    "the tables pass the limit of {MAX_ENTRIES} entries at `{name}`, which has \
                     {arity} arguments"
                )));
            }
            tables.push(total..total + length);
            total += length;
        }
        let given = vec![false; signature.count()];
        Ok(Self { names: Vec::new(), listed, sizes, tables, entries: vec![0; total], given })
    }

    pub fn size(&self, sort: SortId) -> usize {
        self.sizes[sort.index()]
    }

    /// What the prover called `element`.
    pub fn name(&self, sort: SortId, element: Value) -> String {
        match self.names.get(sort.index()).map(|names| names.get(element as usize)) {
            Some(Some(name)) => name.clone(),
            Some(None) => format!("element {}", element + 1),
            None => element.to_string(),
        }
    }

    /// Whether every term of `sort` has the same value.
    pub fn has_one_element(&self, sort: SortId) -> bool {
        self.size(sort) == 1 && (sort == SortId::INDIVIDUAL || !sort.is_built_in())
    }

    /// The value of `symbol`, which takes no argument.
    pub fn constant(&self, symbol: SymbolId) -> Value {
        self.entries[self.table(symbol).start]
    }

    /// The arguments and the value of each entry of `symbol`.
    pub fn rows(
        &self,
        signature: &Signature,
        symbol: SymbolId,
    ) -> impl Iterator<Item = (Vec<Value>, Value)> {
        let sorts: Vec<_> = signature.arguments(symbol).collect();
        let mut next = vec![0; sorts.len()];
        self.entries[self.table(symbol)].iter().map(move |&value| {
            let arguments = next.clone();
            self.advance(&sorts, &mut next);
            (arguments, value)
        })
    }

    /// The places of the entries of `symbol`.
    pub fn table(&self, symbol: SymbolId) -> Range<usize> {
        self.tables[symbol.index()].clone()
    }

    /// The place of the entry of `symbol` for `arguments`.
    pub fn place(&self, signature: &Signature, symbol: SymbolId, arguments: &[Value]) -> usize {
        let pairs = signature.arguments(symbol).zip(arguments);
        let row = pairs.fold(0, |row, (sort, &value)| row * self.size(sort) + value as usize);
        self.table(symbol).start + row
    }

    /// Steps `arguments` to those of the next entry of a table over `sorts`.
    pub fn advance(&self, sorts: &[SortId], arguments: &mut [Value]) {
        for (argument, &sort) in arguments.iter_mut().zip(sorts).rev() {
            *argument += 1;
            if (*argument as usize) < self.size(sort) {
                return;
            }
            *argument = 0;
        }
    }

    /// The size of a domain that has more elements than it was given, if one has.
    pub fn enlarged_size(&self) -> Option<usize> {
        self.sizes.iter().zip(&self.listed).find(|(size, listed)| size > listed).map(|it| *it.0)
    }

    /// Makes each added element behave as the first does. That keeps every clause true that has no
    /// positive equation.
    pub fn fill_copies(&mut self, signature: &Signature) {
        if self.enlarged_size().is_none() {
            return;
        }
        for symbol in signature.symbols() {
            let sorts: Vec<_> = signature.arguments(symbol).collect();
            let mut arguments = vec![0; sorts.len()];
            for place in self.table(symbol) {
                let original = |(&value, &sort): (&Value, &SortId)| {
                    if (value as usize) < self.listed[sort.index()] { value } else { 0 }
                };
                let originals: Vec<_> = arguments.iter().zip(&sorts).map(original).collect();
                self.entries[place] = self.entries[self.place(signature, symbol, &originals)];
                self.advance(&sorts, &mut arguments);
            }
        }
    }
}
