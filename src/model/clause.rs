//! A clause with its name, whether it lies in a clause form or was read from a file.

use std::borrow::Cow;

use crate::logic::{ClauseForm, ClauseId, Literal};

#[derive(Clone)]
pub struct Clause<'a> {
    pub name: Cow<'a, [u8]>,
    pub literals: Cow<'a, [Literal]>,
}

impl<'a> Clause<'a> {
    pub fn new(name: impl Into<Cow<'a, [u8]>>, literals: impl Into<Cow<'a, [Literal]>>) -> Self {
        Self { name: name.into(), literals: literals.into() }
    }

    pub fn of(form: &'a ClauseForm, clause: ClauseId) -> Self {
        Self::new(form.name(clause), form.clauses.get(clause))
    }
}
