//! The part of TPTP that a prover is known to read as the standard means it.
//!
//! It lists what is safe, since a list of what goes wrong would never be complete.

use crate::logic::SortId;

/// What a prover may be given beyond plain untyped first-order logic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dialect {
    /// Whether it reads declarations of sorts and symbols.
    pub has_sorts: bool,
    /// Whether it reads type variables and type constructors.
    pub has_polymorphism: bool,
    /// With none, the numeric sorts are given as sorts like any other.
    pub arithmetic: Option<Arithmetic>,
    /// The options under which it answers a `question`, if it can. `{count}` is for how many answers.
    pub questions: Option<&'static str>,
}

/// The operators that a prover has right, by the sort of their arguments. It is given any other as an
/// uninterpreted symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arithmetic {
    /// Each list is separated by spaces.
    pub on_all: &'static str,
    pub on_integers: &'static str,
    pub on_rationals: &'static str,
    pub on_reals: &'static str,
}

impl Dialect {
    pub const UNTYPED: Self =
        Self { has_sorts: false, has_polymorphism: false, arithmetic: None, questions: None };
    pub const SORTED: Self = Self { has_sorts: true, ..Self::UNTYPED };

    /// Whether the prover has `operator` right on arguments of `sort`.
    pub fn has_operator(&self, operator: &[u8], sort: SortId) -> bool {
        let Some(arithmetic) = self.arithmetic else { return false };
        let on_this = match sort {
            SortId::INTEGER => arithmetic.on_integers,
            SortId::RATIONAL => arithmetic.on_rationals,
            SortId::REAL => arithmetic.on_reals,
            _ => return false,
        };
        let mut operators = arithmetic.on_all.split(' ').chain(on_this.split(' '));
        operators.any(|it| it.as_bytes() == operator)
    }
}
