//! The constants of a THF file: the problem's own, and those that stand for what a prover lacks.

use rustc_hash::FxHashMap;

use super::types::{TypeId, Types};
use crate::logic::{SymbolId, WordId};
use crate::prove::given::apart::{self, Fact};

/// What a constant stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Meaning {
    Symbol(SymbolId),
    /// A distinct object or a number. It differs from each other one of its type.
    Distinct(WordId),
    /// An arithmetic operator, of which the prover learns nothing.
    Operator(WordId),
}

/// A constant of TPTP that is given by axioms, for any type.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Defined {
    Choice,
    Description,
    IfThenElse,
}

impl Defined {
    /// Its type and its axiom, with `#` for the type that it is taken at and `*` for itself.
    fn definition(self) -> [&'static str; 2] {
        match self {
            Self::Choice => ["((# > $o) > #)", "(![P: (# > $o),X: #]: ((P @ X) => (P @ (* @ P))))"],
            Self::Description => ["((# > $o) > #)", "(![X: #]: ((* @ (^[Y: #]: (Y = X))) = X))"],
            Self::IfThenElse => [
                "($o > # > # > #)",
                "(![C: $o,X: #,Y: #]: \
                 ((C => ((* @ C @ X @ Y) = X)) & ((~ C) => ((* @ C @ X @ Y) = Y))))",
            ],
        }
    }
}

#[derive(Default)]
pub(super) struct Constants {
    /// Whether a type may have a variable. A [`Defined`] constant then takes its type as an argument.
    is_polymorphic: bool,
    names: FxHashMap<(Meaning, TypeId), String>,
    defined: FxHashMap<(Defined, Option<TypeId>), String>,
    /// The type with which each symbol was first used.
    first_types: FxHashMap<SymbolId, TypeId>,
    distinct: Vec<(TypeId, String)>,
    typings: Vec<String>,
    axioms: Vec<String>,
}

impl Constants {
    pub fn new(is_polymorphic: bool) -> Self {
        Self { is_polymorphic, ..Self::default() }
    }

    /// The name of the constant for `meaning` at `its_type`.
    pub fn name(&mut self, meaning: Meaning, its_type: TypeId, types: &Types) -> String {
        if let Some(name) = self.names.get(&(meaning, its_type)) {
            return name.clone();
        }

        let name = self.declare(&types.text(its_type));
        match meaning {
            Meaning::Symbol(symbol) => _ = self.first_types.entry(symbol).or_insert(its_type),
            Meaning::Distinct(_) => self.distinct.push((its_type, name.clone())),
            Meaning::Operator(_) => {}
        }
        self.names.insert((meaning, its_type), name.clone());
        name
    }

    pub fn first_type(&self, symbol: SymbolId) -> Option<TypeId> {
        self.first_types.get(&symbol).copied()
    }

    /// The term for `constant` at the type `instance`.
    pub fn defined(&mut self, constant: Defined, instance: TypeId, types: &Types) -> String {
        let key = (constant, (!self.is_polymorphic).then_some(instance));
        if !self.defined.contains_key(&key) {
            let name = self.define(constant, key.1.map(|instance| types.text(instance)));
            self.defined.insert(key, name);
        }

        let name = &self.defined[&key];
        if self.is_polymorphic {
            format!("({name} @ {})", types.text(instance))
        } else {
            name.clone()
        }
    }

    /// Declares `constant` at one type, or at all, and gives its name.
    fn define(&mut self, constant: Defined, instance: Option<String>) -> String {
        let [its_type, axiom] = constant.definition();
        let Some(instance) = instance else {
            let name = self.declare(&format!("!>[A: $tType]: {}", its_type.replace('#', "A")));
            let axiom = axiom.replace('#', "A").replace('*', &format!("{name} @ A"));
            self.axioms.push(format!("(![A: $tType]: {axiom})"));
            return name;
        };

        let name = self.declare(&its_type.replace('#', &instance));
        self.axioms.push(axiom.replace('#', &instance).replace('*', &name));
        name
    }

    fn declare(&mut self, its_type: &str) -> String {
        let name = format!("k{}", self.typings.len());
        self.typings.push(format!("{name}: {its_type}"));
        name
    }

    /// What must be said of the constants, once all have been met.
    pub fn axioms(&mut self, types: &mut Types) -> Vec<String> {
        let mut distinct = std::mem::take(&mut self.distinct);
        distinct.sort_by_key(|&(its_type, _)| its_type);

        for of_type in distinct.chunk_by(|one, other| one.0 == other.0) {
            let predicate = types.function(&[of_type[0].0], Types::BOOLEAN);
            let new_predicate = |_| self.declare(&types.text(predicate));
            let predicates = Vec::from_iter((0..apart::bits(of_type.len())).map(new_predicate));

            self.axioms.extend(apart::facts(of_type.len()).into_iter().map(|fact| match fact {
                Fact::Differ(one, other) => {
                    format!("(~ ({} = {}))", of_type[one].1, of_type[other].1)
                }
                Fact::Bit { constant, bit, holds } => {
                    let atom = format!("({} @ {})", predicates[bit as usize], of_type[constant].1);
                    if holds { atom } else { format!("(~ {atom})") }
                }
            }));
        }
        std::mem::take(&mut self.axioms)
    }

    /// `name: type` for each constant.
    pub fn typings(&self) -> &[String] {
        &self.typings
    }
}
