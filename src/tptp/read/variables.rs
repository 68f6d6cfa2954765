//! The variables in scope.
//!
//! A variable is numbered when it first occurs in a term, not when it is bound. So a clause is
//! read in its stored form, and a quantifier whose variable never occurs is seen to be vacuous.

use rustc_hash::FxHashSet;

use crate::logic::{Interner, SortId, Terms, VariableId};

#[derive(Clone, Copy)]
struct Binding {
    /// The binding holds only while this is the current statement.
    statement: u32,
    sort: SortId,
    variable: Option<VariableId>,
}

const UNBOUND: Binding = Binding { statement: 0, sort: SortId::INDIVIDUAL, variable: None };

/// What a variable that no quantifier binds means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Free {
    /// It is universal and of sort `$i`, as in `cnf`.
    Universal,
    /// It is an error.
    Forbidden,
}

#[derive(Default)]
pub(super) struct Variables {
    names: Interner,
    /// By letter: the number of the name that is this letter alone. Most names are.
    letters: [Option<u32>; 26],
    /// By name. Stale entries stay, so that a new statement starts in constant time.
    bindings: Vec<Binding>,
    /// For each open quantifier, its name and the binding that it hides.
    hidden: Vec<(usize, Binding)>,
    /// How many of the open quantifiers bind no type.
    term_scopes: usize,
    statement: u32,
    /// The variables of this statement by number.
    seen: Vec<VariableId>,
}

impl Variables {
    pub fn start_statement(&mut self) {
        self.statement += 1;
        self.hidden.clear();
        self.seen.clear();
        self.term_scopes = 0;
    }

    #[inline]
    fn slot(&mut self, name: &[u8]) -> usize {
        let &[letter @ b'A'..=b'Z'] = name else { return self.intern(name) };
        let letter = usize::from(letter - b'A');
        let slot = self.letters[letter].unwrap_or_else(|| self.intern(name) as u32);
        self.letters[letter] = Some(slot);
        slot as usize
    }

    fn intern(&mut self, name: &[u8]) -> usize {
        let slot = self.names.intern(name);
        if slot == self.bindings.len() {
            self.bindings.push(UNBOUND);
        }
        slot
    }

    /// Opens the scope of a quantifier.
    #[inline]
    pub fn bind(&mut self, name: &[u8], sort: SortId) {
        self.open_scope(name, sort, None);
    }

    /// Opens a scope in which `name` stands for `variable`, which is of `sort`.
    pub fn bind_to(&mut self, name: &[u8], variable: VariableId, sort: SortId) {
        self.open_scope(name, sort, Some(variable));
    }

    fn open_scope(&mut self, name: &[u8], sort: SortId, variable: Option<VariableId>) {
        let slot = self.slot(name);
        self.hidden.push((slot, self.bindings[slot]));
        self.bindings[slot] = Binding { statement: self.statement, sort, variable };
        self.term_scopes += usize::from(sort != SortId::TYPE);
    }

    /// Closes the innermost scope, and gives its variable if that occurred.
    pub fn unbind(&mut self) -> Option<VariableId> {
        let (slot, hidden) = self.hidden.pop()?;
        let closed = std::mem::replace(&mut self.bindings[slot], hidden);
        self.term_scopes -= usize::from(closed.sort != SortId::TYPE);
        closed.variable
    }

    pub fn close_scopes(&mut self, count: usize) {
        for _ in 0..count {
            self.unbind();
        }
    }

    /// Whether some variable in scope stands for a term.
    pub fn binds_a_term(&self) -> bool {
        self.term_scopes > 0
    }

    /// A variable of `sort` that has no name, and a number that no other has in this statement.
    pub fn fresh(&mut self, sort: SortId, terms: &mut Terms) -> VariableId {
        let variable = terms.variable(self.seen.len(), sort);
        self.seen.push(variable);
        variable
    }

    /// The variables with the different `names`, if those are just the ones that the innermost
    /// `count` scopes bind.
    pub fn innermost(
        &mut self,
        count: usize,
        names: &[&[u8]],
        terms: &mut Terms,
    ) -> Option<Vec<VariableId>> {
        let scopes = &self.hidden[self.hidden.len() - count..];
        let slots: FxHashSet<_> = scopes.iter().map(|&(slot, _)| slot).collect();
        if names.len() != count || !names.iter().all(|name| slots.contains(&self.slot(name))) {
            return None;
        }
        names.iter().map(|name| self.occurrence(name, Free::Forbidden, terms)).collect()
    }

    /// The name that stands for `variable` here.
    pub fn name_of(&self, variable: VariableId) -> Option<&[u8]> {
        let binds = |it: &Binding| it.statement == self.statement && it.variable == Some(variable);
        Some(self.names.strings().get(self.bindings.iter().position(binds)?))
    }

    /// Whether any variable so far has had a `$` in its name.
    pub fn has_unusual_names(&self) -> bool {
        self.names.strings().has_byte(b'$')
    }

    /// The variable that an occurrence of `name` stands for.
    #[inline]
    pub fn occurrence(&mut self, name: &[u8], free: Free, terms: &mut Terms) -> Option<VariableId> {
        let slot = self.slot(name);
        let binding = &mut self.bindings[slot];
        if binding.statement != self.statement {
            if free == Free::Forbidden {
                return None;
            }
            *binding = Binding { statement: self.statement, ..UNBOUND };
        }
        Some(*binding.variable.get_or_insert_with(|| {
            let variable = terms.variable(self.seen.len(), binding.sort);
            self.seen.push(variable);
            variable
        }))
    }

    pub fn seen(&self) -> &[VariableId] {
        &self.seen
    }
}
