//! A finite model as TPTP formulas: Vampire's axioms, the role `interpretation`, or the older
//! roles `fi_domain`, `fi_functors` and `fi_predicates`.
//!
//! All are one conjunction, cut into formulas in different ways. So the roles do not matter: some
//! conjuncts give the domains, and the others the mappings of the symbols.

pub mod definitions;
mod domains;
mod mappings;
mod syntax;

use domains::{Domains, Element};
use mappings::{MAX_STATED, Mappings, Obstacle, Outcome, Place};
use syntax::{Formula, Token, is_variable};

use crate::logic::{Budget, Class, Exhausted, Kind, Signature, SortId};
use crate::model::error::{ModelError, exhausted_at, fault};
use crate::model::structure::{Structure, Value};
use crate::tptp::{Text, brief};

/// Reads the model in `part`, a slice of `text`.
pub fn read<'a>(
    signature: &Signature,
    text: &'a Text,
    part: &'a [u8],
    budget: &mut Budget,
) -> Result<Structure, ModelError> {
    let mut conjuncts = syntax::conjuncts(text, part)?;
    let domains = Domains::take(text, &mut conjuncts)?;
    let reader = InterpretationReader { signature, text, domains: &domains };
    let mut mappings = Mappings::new(&domains, budget);
    reader.state_all(conjuncts, &mut mappings)?;

    let names = |sort| domains.names[reader.elements(sort)].to_vec();
    let mut model = Structure::new(signature, &signature.sorts().map(names).collect())?;
    // A constant may itself be listed as an element.
    for (element, &symbol) in domains.names.iter().enumerate() {
        let place = Place { symbol, arguments: Default::default() };
        reader.enter(&place, Outcome::Element(element), &mut model)?;
    }
    for (place, outcome) in &mappings.entries {
        reader.enter(place, *outcome, &mut model)?;
    }
    Ok(model)
}

struct InterpretationReader<'a, 'r> {
    signature: &'r Signature,
    text: &'a Text,
    domains: &'r Domains<'a>,
}

impl<'a> InterpretationReader<'a, '_> {
    /// States each of `conjuncts`. One that needs a later one is tried again after it.
    fn state_all(
        &self,
        mut conjuncts: Vec<Formula<'a>>,
        mappings: &mut Mappings<'a, '_>,
    ) -> Result<(), ModelError> {
        loop {
            let known = mappings.entries.len();
            let mut first_fault = None;
            for conjunct in std::mem::take(&mut conjuncts) {
                let Err(obstacle) = mappings.state(&conjunct, true) else { continue };
                let Some(subject) = conjunct.first_term().map(|term| term.head) else { continue };
                if !matches!(obstacle, Obstacle::Unknown(_) | Obstacle::Vague) {
                    return Err(self.describe(obstacle, subject, mappings));
                }

                // A prover may describe symbols and sorts of its own, in any way.
                let is_ours = self.signature.find(subject, |_| true).is_some();
                if first_fault.is_none() && (is_ours || is_variable(subject)) {
                    first_fault = Some((obstacle, subject));
                }
                conjuncts.push(conjunct);
            }

            if conjuncts.is_empty() || mappings.entries.len() == known {
                let Some((obstacle, subject)) = first_fault else { return Ok(()) };
                return Err(self.describe(obstacle, subject, mappings));
            }
        }
    }

    /// The error for an `obstacle` in the conjunct that starts with `subject`.
    fn describe(&self, obstacle: Obstacle, subject: Token, mappings: &Mappings) -> ModelError {
        match obstacle {
            Obstacle::Unknown(name) if is_variable(name) => {
                fault(self.text, name, "this variable ranges over no list of elements")
            }
            Obstacle::Unknown(name) => {
                let message = "is not listed as an element, and the model gives it no value here";
                fault(self.text, name, format_args!("`{}` {message}", brief(name)))
            }
            Obstacle::Contradiction(name) => {
                fault(self.text, name, "this entry contradicts an earlier one")
            }
            Obstacle::Vague => {
                let message =
                    "expected a list of elements or the entries of a table in a finite model";
                fault(self.text, subject, message)
            }
            Obstacle::Limit if mappings.entries.len() == MAX_STATED => {
                ModelError::Limit(format!("the model passes the limit of {MAX_STATED} entries"))
            }
            Obstacle::Limit => exhausted_at("the definition of", subject)(Exhausted),
        }
    }

    fn elements(&self, sort: SortId) -> std::ops::Range<Element> {
        self.domains.of(self.signature.sort_name(sort).as_bytes()).unwrap_or_default()
    }

    /// Enters `outcome` in `model`, if the symbol of `place` is one of the problem's.
    fn enter(
        &self,
        place: &Place,
        outcome: Outcome,
        model: &mut Structure,
    ) -> Result<(), ModelError> {
        let signature = self.signature;
        let class = match outcome {
            Outcome::Truth(_) => Class::Predicate,
            Outcome::Element(_) => Class::Function,
        };
        let fits = |symbol| {
            signature.arity(symbol) == place.arguments.len()
                && signature.class(symbol) == class
                && signature.kind(symbol) != Kind::Answer
        };
        let Some(symbol) = signature.find(place.symbol, fits) else { return Ok(()) };

        let value_of = |element: Element, sort| {
            let elements = self.elements(sort);
            if elements.contains(&element) {
                return Ok((element - elements.start) as Value);
            }
            let name = brief(self.domains.names[element]);
            let sort = signature.sort_name(sort);
            let message = format!("`{name}` is not listed as an element of the sort {sort}");
            Err(fault(self.text, place.symbol, message))
        };
        let arguments = place.arguments.iter().zip(signature.arguments(symbol));
        let arguments = arguments.map(|(&element, sort)| value_of(element, sort));
        let at = model.place(signature, symbol, &arguments.collect::<Result<Vec<_>, _>>()?);

        model.entries[at] = match outcome {
            Outcome::Truth(truth) => truth.into(),
            Outcome::Element(element) => value_of(element, signature.result(symbol))?,
        };
        model.given[symbol.index()] = true;
        Ok(())
    }
}
