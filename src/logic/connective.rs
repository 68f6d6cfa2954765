//! The binary connectives of TPTP.

/// A binary connective.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connective {
    /// `&`.
    And,
    /// `|`.
    Or,
    /// `=>`.
    Implies,
    /// `<=`.
    ImpliedBy,
    /// `<=>`.
    Iff,
    /// `<~>`.
    Xor,
    /// `~|`.
    Nor,
    /// `~&`.
    Nand,
}
