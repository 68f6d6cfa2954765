//! Sorts as values that a program builds and takes apart.

use std::fmt;

use super::names;
use super::term::{Meaning, Term};
use crate::logic::{SortId, Store};

/// What a variable ranges over, or what a function takes and gives. Different sorts share no
/// element, and none is empty.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sort(Term);

impl Sort {
    /// `$i`, the sort of everything that is not declared otherwise.
    pub fn individual() -> Self {
        Self(Term::apply("$i", Meaning::Fixed, []))
    }

    /// The sort called `name`. It needs no declaration.
    pub fn named(name: &str) -> Self {
        Self(Term::constant(name))
    }

    /// The sort as TPTP writes it. That is a constant, unless the problem is polymorphic: there it
    /// may be a type variable, or a type constructor with its arguments. The sorts that TPTP
    /// defines, such as `$int`, are [interpreted](Term::is_interpreted).
    pub fn as_term(&self) -> &Term {
        &self.0
    }

    /// The value of a `sort` of `store`.
    pub(super) fn of(store: &Store, sort: SortId) -> Self {
        if let Some(term) = sort.as_term() {
            return Self(Term::of(store, term));
        }
        let name = store.signature.sort_name(sort);
        let meaning = if name.starts_with('$') { Meaning::Fixed } else { Meaning::Free };
        Self(Term::apply(&names::unquoted(name.as_bytes()), meaning, []))
    }
}

/// As in TPTP.
impl fmt::Display for Sort {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}
