//! Sorts. A signature has their names.

/// A sort.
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
    pub(super) const BUILT_IN: [&str; 5] = ["$i", "$o", "$int", "$rat", "$real"];

    /// A dense number, for tables by sort.
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// Whether this is `$int`, `$rat` or `$real`.
    pub fn is_numeric(self) -> bool {
        (Self::INTEGER..=Self::REAL).contains(&self)
    }

    /// Whether this sort exists without a declaration.
    pub fn is_built_in(self) -> bool {
        self.index() < Self::BUILT_IN.len()
    }
}
