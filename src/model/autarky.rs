//! Making the literals of an autarky true.
//!
//! At the predicate level that sets whole tables, and falsifies no clause that was left. At the
//! atom level, two literals that do not unify can still meet in a finite model, as under plain
//! blocking.

use rustc_hash::{FxHashMap, FxHashSet};

use super::clause::Clause;
use super::error::{ModelError, exhausted_at};
use super::search::flip;
use super::structure::Structure;
use crate::logic::{Budget, Level, Reason, Satisfied, Store};
use crate::tptp::brief;

/// The set S of one autarky.
pub struct Witness<'a> {
    level: Level,
    /// Its literals, each under the name of a clause that has it.
    units: Vec<Clause<'a>>,
}

/// The autarkies among `steps`, each under the index of its first. `kept` is the reduced problem.
pub fn witnesses<'a, Cited>(
    steps: &[(Clause<'a>, &Reason<Cited>)],
    kept: &[Clause<'a>],
    name_of: impl Fn(&Cited) -> &'a [u8],
) -> Result<FxHashMap<usize, Witness<'a>>, ModelError> {
    let mut by_name: Option<FxHashMap<&[u8], &Clause>> = None;
    let mut witnesses = FxHashMap::default();
    let mut first = 0;

    for (index, (clause, reason)) in steps.iter().enumerate() {
        let Reason::Autarky { literal, autarky } = reason else { continue };
        let before = steps[..index].last().and_then(|(_, reason)| reason.autarky());
        if before.is_none_or(|before| before.number != autarky.number) {
            first = index;
        }

        let witness =
            witnesses.entry(first).or_insert(Witness { level: autarky.level, units: Vec::new() });
        witness.add(clause, *literal);

        for Satisfied { clause, literal } in &autarky.staying {
            let by_name = by_name.get_or_insert_with(|| {
                let logged = steps.iter().map(|(clause, _)| clause);
                kept.iter().chain(logged).map(|it| (&*it.name, it)).collect()
            });
            let name = name_of(clause);
            let found = by_name.get(name).filter(|it| (*literal as usize) < it.literals.len());
            let missing = || format!("`{}` lacks a literal that the log names", brief(name));
            witness.add(found.ok_or_else(|| ModelError::WrongLog(missing()))?, *literal);
        }
    }
    Ok(witnesses)
}

impl<'a> Witness<'a> {
    fn add(&mut self, clause: &Clause<'a>, position: u32) {
        self.units.push(Clause::new(clause.name.clone(), vec![clause.literals[position as usize]]));
    }

    /// Makes all that its literals stand for true in `model`.
    pub fn make_true(
        &self,
        store: &Store,
        model: &mut Structure,
        budget: &mut Budget,
    ) -> Result<(), ModelError> {
        let mut filled = FxHashSet::default();
        for unit in &self.units {
            let literal = unit.literals[0];
            if self.level == Level::Atom {
                flip(store, unit, 0, model, budget)?;
            } else if filled.insert(store.predicate(literal)) {
                let table = model.table(store.predicate(literal));
                budget.spend(table.len()).map_err(exhausted_at("the clause", &unit.name))?;
                model.entries[table].fill(literal.is_positive().into());
            }
        }
        Ok(())
    }
}
