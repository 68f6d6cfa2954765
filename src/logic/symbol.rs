//! Symbols: their handles, and what kinds there are.

/// A symbol of a signature.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolId(pub(super) u32);

impl SymbolId {
    /// `=`, which takes two arguments of any one sort.
    pub const EQUALITY: Self = Self(0);

    /// A dense number, for tables by symbol.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The symbol with this [`Self::index`].
    #[inline]
    pub(crate) fn from_index(index: usize) -> Self {
        Self(index as u32)
    }
}

/// Whether a symbol heads an atom or a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Heads an atom.
    Predicate,
    /// Heads a term.
    Function,
}

/// Where a symbol's meaning comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An uninterpreted symbol of the input.
    User,
    /// An uninterpreted function, or a type constructor, that Skolemisation made.
    Skolem,
    /// An uninterpreted predicate that names a subformula.
    Name,
    /// `=`.
    Equality,
    /// `$answer`, which a prover reads as false.
    Answer,
    /// A distinct object or an untyped number: a constant that differs from all others of its kind.
    Object,
    /// A typed number, an arithmetic symbol or a system symbol: it may make any terms equal.
    Interpreted,
    /// A sort or a type constructor of the input, as it stands in a type.
    Type,
}

impl Kind {
    /// Whether a model may give the symbol any meaning.
    #[inline]
    pub fn is_free(self) -> bool {
        matches!(self, Self::User | Self::Skolem | Self::Name)
    }
}
