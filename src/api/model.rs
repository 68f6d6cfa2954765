//! Finite models as values, and their way to and from the tables that [`crate::model`] repairs.

use std::collections::BTreeMap;

use super::names;
use crate::logic::{Class, Kind, Signature, SortId};
use crate::model::{ModelError, Structure};

/// By name, and then by arguments.
type Tables<Value> = BTreeMap<String, BTreeMap<Vec<u32>, Value>>;

/// A finite interpretation. Its elements are numbered from 0. Wherever nothing is set, a predicate
/// is false and a function gives element 0.
///
/// ```
/// use tptp_bce::Model;
///
/// let mut model = Model::new(2);
/// model.set_function("next", &[0], 1);
/// model.set_predicate("odd", &[1], true);
/// assert!(model.predicate("odd", &[model.function("next", &[0])]));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    /// By sort, as TPTP spells it.
    sizes: BTreeMap<String, u32>,
    functions: Tables<u32>,
    predicates: Tables<bool>,
}

impl Model {
    /// An interpretation in which `$i`, the sort of all untyped terms, has `size` elements.
    pub fn new(size: u32) -> Self {
        let sizes = [("$i".into(), size)].into();
        Self { sizes, functions: Tables::new(), predicates: Tables::new() }
    }

    /// How many elements `sort` has. It has one unless that was set.
    pub fn size(&self, sort: &str) -> u32 {
        self.sizes.get(sort).copied().unwrap_or(1)
    }

    /// Gives `size` elements to `sort`, spelt as in TPTP.
    pub fn set_size(&mut self, sort: &str, size: u32) {
        self.sizes.insert(sort.into(), size);
    }

    /// The value of the function `name` on `arguments`.
    pub fn function(&self, name: &str, arguments: &[u32]) -> u32 {
        entry(&self.functions, name, arguments)
    }

    /// Sets the value of the function `name` on `arguments`.
    pub fn set_function(&mut self, name: &str, arguments: &[u32], value: u32) {
        self.functions.entry(name.into()).or_default().insert(arguments.into(), value);
    }

    /// Whether the predicate `name` holds of `arguments`.
    pub fn predicate(&self, name: &str, arguments: &[u32]) -> bool {
        entry(&self.predicates, name, arguments)
    }

    /// Sets whether the predicate `name` holds of `arguments`.
    pub fn set_predicate(&mut self, name: &str, arguments: &[u32], holds: bool) {
        self.predicates.entry(name.into()).or_default().insert(arguments.into(), holds);
    }

    /// Its tables for the symbols of `signature`.
    pub(super) fn to_structure(&self, signature: &Signature) -> Result<Structure, ModelError> {
        if let Some((sort, _)) = self.sizes.iter().find(|(_, size)| **size == 0) {
            return Err(ModelError::DoesNotFit(format!("the sort {sort} has no element")));
        }
        let size = |sort: SortId| self.size(&signature.sort_name(sort));
        let mut structure = Structure::of_sizes(signature, |sort| size(sort) as usize)?;

        for symbol in signature.symbols().filter(|&it| has_table(signature.kind(it))) {
            let name = names::unquoted(signature.name(symbol));
            let (entries, bound): (Vec<_>, _) = match signature.class(symbol) {
                Class::Function => {
                    (entries(&self.functions, &name), size(signature.result(symbol)))
                }
                Class::Predicate => (entries(&self.predicates, &name), 2),
            };

            for (arguments, value) in entries {
                let sizes = signature.arguments(symbol).map(size);
                let fits = arguments.len() == signature.arity(symbol)
                    && arguments.iter().zip(sizes).all(|(&element, size)| element < size);
                if !fits || value >= bound {
                    let cause =
                        format!("the entry of {name:?} for {arguments:?} is outside its table");
                    return Err(ModelError::DoesNotFit(cause));
                }

                let place = structure.place(signature, symbol, arguments);
                structure.entries[place] = value;
                structure.given[symbol.index()] = true;
            }
        }
        Ok(structure)
    }

    /// Takes over every table of `structure`, and keeps its own for other symbols.
    pub(super) fn update(&mut self, signature: &Signature, structure: &Structure) {
        for sort in signature.sorts().filter(|&sort| structure.size(sort) > 1) {
            self.set_size(&signature.sort_name(sort), structure.size(sort) as u32);
        }

        for symbol in signature.symbols().filter(|&it| has_table(signature.kind(it))) {
            let name = names::unquoted(signature.name(symbol));
            for (arguments, value) in structure.rows(signature, symbol) {
                match signature.class(symbol) {
                    Class::Function => self.set_function(&name, &arguments, value),
                    Class::Predicate => self.set_predicate(&name, &arguments, value != 0),
                }
            }
        }
    }
}

fn has_table(kind: Kind) -> bool {
    kind.is_free() || kind == Kind::Object
}

fn entry<Value: Copy + Default>(tables: &Tables<Value>, name: &str, arguments: &[u32]) -> Value {
    tables.get(name).and_then(|table| table.get(arguments)).copied().unwrap_or_default()
}

fn entries<'a, Value: Copy + Into<u32>>(
    tables: &'a Tables<Value>,
    name: &str,
) -> Vec<(&'a [u32], u32)> {
    let entries = tables.get(name).into_iter().flatten();
    entries.map(|(arguments, &value)| (&arguments[..], value.into())).collect()
}
