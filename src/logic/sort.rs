//! Sorts. A signature has their names.

use rustc_hash::FxHashMap;

use super::{Class, SymbolId};

/// A sort. Most have a name. In a polymorphic problem, one may also be a type such as `list(A)` or
/// `A`, which is a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SortId(pub(super) u32);

impl SortId {
    /// `$i`, the sort of everything untyped.
    pub const INDIVIDUAL: Self = Self(0);
    /// `$o`, the result of a predicate.
    pub const BOOLEAN: Self = Self(1);
    /// `$int`.
    pub const INTEGER: Self = Self(2);
    /// `$rat`.
    pub const RATIONAL: Self = Self(3);
    /// `$real`.
    pub const REAL: Self = Self(4);
    /// `$tType`, the sort of types.
    pub const TYPE: Self = Self(5);
    const BUILT_IN: [&str; 6] = ["$i", "$o", "$int", "$rat", "$real", "$tType"];

    /// A dense number, for tables by named sort.
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The named sort with this [`Self::index`].
    pub(crate) fn from_index(index: usize) -> Self {
        Self(index as u32)
    }

    /// Whether this is `$int`, `$rat` or `$real`.
    pub fn is_numeric(self) -> bool {
        (Self::INTEGER..=Self::REAL).contains(&self)
    }

    /// The sort of the number that has this canonical `spelling`.
    pub fn of_number(spelling: &[u8]) -> Self {
        match spelling.iter().find(|byte| matches!(byte, b'/' | b'.')) {
            None => Self::INTEGER,
            Some(b'/') => Self::RATIONAL,
            Some(_) => Self::REAL,
        }
    }

    /// The name of this sort, which must be built in.
    pub fn built_in_name(self) -> &'static str {
        Self::BUILT_IN[self.index()]
    }

    /// Whether this sort exists without a declaration.
    pub fn is_built_in(self) -> bool {
        self.index() < Self::BUILT_IN.len()
    }
}

impl Class {
    /// The result sort of an undeclared symbol.
    pub fn default_sort(self) -> SortId {
        match self {
            Self::Predicate => SortId::BOOLEAN,
            Self::Function => SortId::INDIVIDUAL,
        }
    }
}

/// A sort that has a name, or a type constructor.
#[derive(Clone, Debug)]
pub(super) struct NamedSort {
    pub name: Box<[u8]>,
    pub arity: usize,
    /// What stands for it in a type, if the problem is polymorphic.
    pub symbol: Option<SymbolId>,
}

/// The named sorts of a problem.
#[derive(Clone, Debug)]
pub(super) struct Sorts {
    pub all: Vec<NamedSort>,
    /// A sort that was renamed is here under both names.
    pub by_name: FxHashMap<Box<[u8]>, SortId>,
}

impl Default for Sorts {
    fn default() -> Self {
        let mut sorts = Self { all: Vec::new(), by_name: FxHashMap::default() };
        for name in SortId::BUILT_IN {
            sorts.add(name.as_bytes(), 0);
        }
        sorts
    }
}

impl Sorts {
    pub fn add(&mut self, name: &[u8], arity: usize) -> SortId {
        *self.by_name.entry(name.into()).or_insert_with(|| {
            self.all.push(NamedSort { name: name.into(), arity, symbol: None });
            SortId(self.all.len() as u32 - 1)
        })
    }
}
