//! What the reader remembers of the constructs that it translates: TXF, and distinct objects that
//! have a sort. The translations themselves are in `txf`, `constant` and `invent`.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::expression::Value;
use crate::logic::{Class, Formula, SortId, SymbolId, TermId, VariableId};

/// The sorts, symbols and axioms that the reader has made.
#[derive(Default)]
pub(super) struct Inventions {
    /// Each with the name that it gets if that is free.
    pub symbols: Vec<(SymbolId, Vec<u8>)>,
    pub boolean_sort: Option<SortId>,
    /// How many declarations and axioms have been made.
    pub count: usize,
}

impl Inventions {
    pub fn is_empty(&self) -> bool {
        self.count == 0
    }
}

/// The distinct objects that were declared with a sort other than `$i`.
///
/// Few provers read those, so each becomes a constant, with an axiom that it differs from the
/// earlier ones of its sort.
#[derive(Default)]
pub(super) struct SortedObjects {
    pub by_name: FxHashMap<Box<[u8]>, SymbolId>,
    pub by_sort: FxHashMap<SortId, Vec<TermId>>,
}

/// The state of the translation of TXF.
#[derive(Default)]
pub(super) struct Translation {
    pub booleans: Option<Booleans>,
    /// Whether `$o` has been a type argument.
    pub has_boolean_instance: bool,
    /// The conditional terms of this statement, by the variable that stands for each.
    pub choices: FxHashMap<VariableId, ConditionalTerm>,
    /// By name, then by arity: what the innermost `$let` binds that to. No inner map is empty.
    pub locals: FxHashMap<Box<[u8]>, BTreeMap<usize, Local>>,
    pub definitions: usize,
    /// The sum of the arities of the defined symbols.
    pub defined_arguments: usize,
}

impl Translation {
    #[inline]
    pub fn start_statement(&mut self) {
        debug_assert!(self.locals.is_empty());
        if self.has_choices() {
            self.choices = FxHashMap::default();
        }
    }

    #[inline]
    pub fn has_choices(&self) -> bool {
        !self.choices.is_empty()
    }

    pub fn is_choice(&self, variable: VariableId) -> bool {
        self.choices.contains_key(&variable)
    }

    #[inline]
    pub fn has_locals(&self) -> bool {
        !self.locals.is_empty()
    }

    /// How many of the first arguments of the local symbol `name` are types, if there is one.
    pub fn type_arity(&self, name: &[u8]) -> Option<usize> {
        self.locals.get(name)?.values().find_map(|local| match *local {
            Local::Constant(_) => None,
            Local::Function { types, .. } => Some(types),
        })
    }

    /// Binds `name` at `arity` to `local`, or to nothing, and gives what it was bound to.
    pub fn rebind(&mut self, name: &[u8], arity: usize, local: Option<Local>) -> Option<Local> {
        let by_arity = self.locals.entry(name.into()).or_default();
        let shadowed = match local {
            Some(local) => by_arity.insert(arity, local),
            None => by_arity.remove(&arity),
        };
        if by_arity.is_empty() {
            self.locals.remove(name);
        }
        shadowed
    }
}

/// The sort of Boolean terms, and its values.
#[derive(Clone, Copy)]
pub(super) struct Booleans {
    pub sort: SortId,
    pub truth: TermId,
    pub falsity: TermId,
}

/// A conditional term. Its branches may have further choices.
#[derive(Clone, Copy)]
pub(super) struct ConditionalTerm {
    pub condition: Formula,
    pub then: TermId,
    pub otherwise: TermId,
    /// How many terms it can turn out to be.
    pub cases: usize,
    /// How many symbols it takes to write.
    pub size: usize,
    /// The defined function that is its value, if it has needed one.
    pub function: Option<TermId>,
}

/// What a local symbol stands for.
pub(super) enum Local {
    Constant(Value),
    /// A defined symbol, applied to these parameters among other variables.
    Function {
        parameters: Vec<VariableId>,
        types: usize,
        head: TermId,
        class: Class,
    },
}

impl Local {
    pub fn arity(&self) -> usize {
        match self {
            Self::Constant(_) => 0,
            Self::Function { parameters, .. } => parameters.len(),
        }
    }
}
