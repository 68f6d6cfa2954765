//! The sorts and symbols of a problem, by name.
//!
//! A symbol is a name, an arity and a [`Class`]. A name is kept as it is printed, with quotes only
//! where it needs them, so two spellings of one word are one name.

use std::borrow::Cow;

use super::sort::Sorts;
use super::strings::same;
use super::table::{NameTable, hash_bytes, warm};
use super::{Class, Kind, SortId, SymbolId};

#[derive(Clone, Debug)]
struct Symbol {
    /// Where its name starts and ends in `Signature::names`.
    name: (u32, u32),
    arity: u32,
    /// Where its argument sorts start in `Signature::argument_sorts`, or `ALL_INDIVIDUAL`.
    arguments: u32,
    result: SortId,
}

impl Symbol {
    #[inline]
    fn name<'a>(&self, names: &'a [u8]) -> &'a [u8] {
        &names[self.name.0 as usize..self.name.1 as usize]
    }
}

fn append(names: &mut Vec<u8>, name: &[u8]) -> (u32, u32) {
    names.extend_from_slice(name);
    ((names.len() - name.len()) as u32, names.len() as u32)
}

const ALL_INDIVIDUAL: u32 = u32::MAX;

/// The sorts and symbols of a problem.
#[derive(Clone, Debug)]
pub struct Signature {
    symbols: Vec<Symbol>,
    kinds: Vec<Kind>,
    names: Vec<u8>,
    /// Hashed by name alone, so that one probe meets every symbol of a name.
    table: NameTable,
    argument_sorts: Vec<SortId>,
    sorts: Sorts,
    /// The numeric sorts that some symbol or variable has, in order.
    numeric_sorts: Vec<SortId>,
    sorted: bool,
    interpreted: bool,
    objects: bool,
}

impl Default for Signature {
    fn default() -> Self {
        let mut signature = Self {
            symbols: Vec::new(),
            kinds: Vec::new(),
            names: Vec::new(),
            table: NameTable::default(),
            argument_sorts: Vec::new(),
            sorts: Sorts::default(),
            numeric_sorts: Vec::new(),
            sorted: false,
            interpreted: false,
            objects: false,
        };
        signature.add_untyped(b"=", 2, Class::Predicate, Kind::Equality);
        signature
    }
}

impl Signature {
    /// The sort called `name`, which is added if it is new.
    pub fn add_sort(&mut self, name: &[u8]) -> SortId {
        self.sorts.add(name, 0)
    }

    /// The type constructor called `name`, which is added if it is new.
    pub(super) fn add_constructor(&mut self, name: &[u8], arity: usize) -> SortId {
        // The prover decides how many elements a system sort has.
        self.interpreted |= name.starts_with(b"$$");
        self.sorts.add(name, arity)
    }

    /// Adds the symbol that stands for `sort` in a type. It is not found by name.
    pub(super) fn add_type_symbol(&mut self, sort: SortId, kind: Kind) -> SymbolId {
        let id = SymbolId(self.symbols.len() as u32);
        let named = &mut self.sorts.all[sort.index()];
        named.symbol = Some(id);
        self.sorted = true;

        self.symbols.push(Symbol {
            name: append(&mut self.names, &named.name),
            arity: named.arity as u32,
            arguments: self.argument_sorts.len() as u32,
            result: SortId::TYPE,
        });
        self.argument_sorts.extend(std::iter::repeat_n(SortId::TYPE, named.arity));
        self.kinds.push(kind);
        id
    }

    /// The sort that is called `name`, or was before it was renamed.
    pub fn find_sort(&self, name: &[u8]) -> Option<SortId> {
        self.sorts.by_name.get(name).copied()
    }

    /// The name of `sort`, which must have one.
    pub fn sort_name(&self, sort: SortId) -> Cow<'_, str> {
        String::from_utf8_lossy(&self.sorts.all[sort.index()].name)
    }

    /// How many arguments the named `sort` takes. If any, it is a type constructor.
    pub fn sort_arity(&self, sort: SortId) -> usize {
        self.sorts.all[sort.index()].arity
    }

    /// Gives `sort` another name.
    pub fn rename_sort(&mut self, sort: SortId, name: &[u8]) {
        let named = &mut self.sorts.all[sort.index()];
        named.name = name.into();
        if let Some(symbol) = named.symbol {
            self.symbols[symbol.index()].name = append(&mut self.names, name);
        }
        self.sorts.by_name.insert(name.into(), sort);
    }

    /// All named sorts, the built-in ones first.
    pub fn sorts(&self) -> impl Iterator<Item = SortId> + use<> {
        self.sorts_from(0)
    }

    /// The named sorts but for the first `skipped`.
    pub(super) fn sorts_from(&self, skipped: usize) -> impl Iterator<Item = SortId> + use<> {
        (skipped as u32..self.sorts.all.len() as u32).map(SortId)
    }

    /// Records that some symbol or variable has `sort`.
    pub fn note_sort(&mut self, sort: SortId) {
        self.sorted |= sort > SortId::BOOLEAN;
        if sort.is_numeric()
            && let Err(place) = self.numeric_sorts.binary_search(&sort)
        {
            self.numeric_sorts.insert(place, sort);
            self.interpreted = true;
        }
    }

    /// The numeric sorts that some symbol or variable has.
    pub fn numeric_sorts(&self) -> impl Iterator<Item = SortId> {
        self.numeric_sorts.iter().copied()
    }

    /// Whether any term may have a sort other than `$i`.
    #[inline]
    pub fn is_sorted(&self) -> bool {
        self.sorted
    }

    /// Whether the problem has arithmetic, or a system symbol or sort.
    pub fn is_interpreted(&self) -> bool {
        self.interpreted
    }

    /// Whether any symbol is of [`Kind::Object`].
    pub fn has_objects(&self) -> bool {
        self.objects
    }

    /// Adds a symbol whose arguments are all of sort `$i`.
    pub fn add_untyped(&mut self, name: &[u8], arity: usize, class: Class, kind: Kind) -> SymbolId {
        let id = SymbolId(self.symbols.len() as u32);
        self.symbols.push(Symbol {
            name: append(&mut self.names, name),
            arity: arity as u32,
            arguments: ALL_INDIVIDUAL,
            result: class.default_sort(),
        });
        self.kinds.push(kind);
        self.interpreted |= kind == Kind::Interpreted;
        self.objects |= kind == Kind::Object;
        self.table.insert(hash_bytes(name), id.0);
        id
    }

    /// Adds a symbol of the given type.
    pub fn add(
        &mut self,
        name: &[u8],
        arguments: &[SortId],
        result: SortId,
        kind: Kind,
    ) -> SymbolId {
        let id = self.add_untyped(name, arguments.len(), Class::Function, kind);
        self.symbols[id.index()].result = result;
        if arguments.iter().any(|&sort| sort != SortId::INDIVIDUAL) {
            self.symbols[id.index()].arguments = self.argument_sorts.len() as u32;
            self.argument_sorts.extend_from_slice(arguments);
        }
        arguments.iter().chain([&result]).for_each(|&sort| self.note_sort(sort));
        id
    }

    /// `prefix` and the first number past `counter` that makes a new name.
    pub fn fresh_name(&self, prefix: &str, counter: &mut u32) -> String {
        loop {
            *counter += 1;
            let name = [prefix, itoa::Buffer::new().format(*counter)].concat();
            if !self.is_taken(name.as_bytes()) {
                return name;
            }
        }
    }

    /// Gives `symbol` another name, under which alone it is found from now on.
    pub fn rename(&mut self, symbol: SymbolId, name: &[u8]) {
        self.symbols[symbol.index()].name = append(&mut self.names, name);
        self.table.insert(hash_bytes(name), symbol.0);
    }

    /// A symbol called `name` that `wanted` accepts.
    #[inline]
    pub fn find(&self, name: &[u8], wanted: impl Fn(SymbolId) -> bool) -> Option<SymbolId> {
        let fits = |id| same(self.name(SymbolId(id)), name) && wanted(SymbolId(id));
        self.table.find(hash_bytes(name), fits).map(SymbolId)
    }

    /// Whether there are so many symbols that fetching them ahead of their use pays.
    #[inline]
    pub fn outgrows_cache(&self) -> bool {
        self.symbols.len() > 50_000
    }

    /// Brings into the cache what finding the names with `hashes` will read. It overwrites them.
    pub fn warm_names(&self, hashes: &mut [u32]) {
        hashes.iter_mut().for_each(|hash| *hash = self.table.guess(*hash));
        self.warm_symbols(hashes);
    }

    /// Brings into the cache the symbols with `indexes`, and their names. It overwrites them.
    pub fn warm_symbols(&self, indexes: &mut [u32]) {
        indexes.iter_mut().for_each(|index| *index = self.symbols[*index as usize].name.0);
        warm(indexes.iter().map(|&start| self.names[start as usize].into()));
    }

    /// Whether a symbol or a sort is called `name`.
    pub fn is_taken(&self, name: &[u8]) -> bool {
        self.find(name, |_| true).is_some() || self.find_sort(name).is_some()
    }

    /// How many symbols there are.
    pub fn count(&self) -> usize {
        self.symbols.len()
    }

    /// All symbols, in the order of their arrival.
    pub fn symbols(&self) -> impl Iterator<Item = SymbolId> + use<> {
        (0..self.symbols.len() as u32).map(SymbolId)
    }

    /// The name of `symbol` as it is printed.
    #[inline]
    pub fn name(&self, symbol: SymbolId) -> &[u8] {
        self.symbols[symbol.index()].name(&self.names)
    }

    /// Appends the name of `symbol` to `out`.
    #[inline]
    pub fn spell(&self, symbol: SymbolId, out: &mut Vec<u8>) {
        /// Most names are no longer, and a copy of a fixed length needs no branch.
        const SHORT: usize = 32;
        let (start, end) = self.symbols[symbol.index()].name;
        let length = (end - start) as usize;

        match self.names[start as usize..].first_chunk::<SHORT>() {
            Some(padded) if length <= SHORT => {
                out.extend_from_slice(padded);
                out.truncate(out.len() - (SHORT - length));
            }
            _ => out.extend_from_slice(self.name(symbol)),
        }
    }

    /// The name of `symbol`, for a message.
    pub fn display(&self, symbol: SymbolId) -> Cow<'_, str> {
        String::from_utf8_lossy(self.name(symbol))
    }

    /// How many arguments `symbol` takes.
    #[inline]
    pub fn arity(&self, symbol: SymbolId) -> usize {
        self.symbols[symbol.index()].arity as usize
    }

    /// Where the meaning of `symbol` comes from.
    #[inline]
    pub fn kind(&self, symbol: SymbolId) -> Kind {
        self.kinds[symbol.index()]
    }

    /// Whether `symbol` is a predicate or a function.
    #[inline]
    pub fn class(&self, symbol: SymbolId) -> Class {
        if self.result(symbol) == SortId::BOOLEAN { Class::Predicate } else { Class::Function }
    }

    /// The sort of a term with head `symbol`.
    #[inline]
    pub fn result(&self, symbol: SymbolId) -> SortId {
        self.symbols[symbol.index()].result
    }

    /// The sorts that `symbol` takes. They say nothing about `=`.
    pub fn arguments(&self, symbol: SymbolId) -> impl Iterator<Item = SortId> + '_ {
        let Symbol { arity, arguments, .. } = self.symbols[symbol.index()];
        (0..arity as usize).map(move |position| match arguments {
            ALL_INDIVIDUAL => SortId::INDIVIDUAL,
            start => self.argument_sorts[start as usize + position],
        })
    }

    /// How many of the first arguments of `symbol` are types.
    pub fn type_arity(&self, symbol: SymbolId) -> usize {
        self.arguments(symbol).take_while(|&sort| sort == SortId::TYPE).count()
    }

    /// Whether the type of `symbol` mentions a sort other than `$i` and `$o`.
    #[inline]
    pub fn is_typed(&self, symbol: SymbolId) -> bool {
        let symbol = &self.symbols[symbol.index()];
        symbol.arguments != ALL_INDIVIDUAL || symbol.result > SortId::BOOLEAN
    }
}
