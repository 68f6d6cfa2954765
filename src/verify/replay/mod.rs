//! Checking each step of a log at its turn, by the table of reasons in `docs/formats.md`.

mod addition;
mod autarky;
mod model;
mod removal;

use super::rejection::{MOST_STEPS, Rejection};
use super::set::Set;
use super::show::Width;
use super::subsumption::{is_witness, subsumes};
use crate::logic::{
    Budget, ClauseForm, ClauseId, Exhausted, Interner, Literal, Matching, Options, Role,
};
use crate::tptp::{LogEntry, printable};

/// How many of the steps that earlier entries took are given back at each entry. So one entry may
/// be costly, but not each of many.
const REFUND: usize = 100_000;

/// Why a step does not pass.
enum Fault {
    /// It is wrong, for this cause.
    Wrong(String),
    /// This task passes the limit on backtracking.
    TooHard(&'static str),
}

impl<T: Into<String>> From<T> for Fault {
    fn from(cause: T) -> Self {
        Self::Wrong(cause.into())
    }
}

type Checked<T = ()> = Result<T, Fault>;

/// A step, as a message names it.
struct Turn<'a> {
    number: usize,
    /// What it does with its clause.
    verb: &'static str,
    name: &'a [u8],
}

/// A run, up to the steps that have been checked.
pub struct Replay {
    pub set: Set,
    /// The names of the clauses, which number them as the set does.
    names: Interner,
    budget: Budget,
    /// The autarky of the last step, which can be judged only after all its steps.
    witness: Option<autarky::Witness>,
    /// Whether a step has given a model of the clauses.
    has_model: bool,
}

impl Replay {
    pub fn new(form: ClauseForm, options: Options) -> Self {
        let count = form.clauses.count();
        let mut names = Interner::with_capacity(count);
        form.names.iter().for_each(|name| _ = names.intern(name));
        Self {
            set: Set::new(form, count, options),
            names,
            budget: Budget::new(MOST_STEPS),
            witness: None,
            has_model: false,
        }
    }

    /// Checks the step with this `number`, and takes it.
    pub fn step(&mut self, number: usize, entry: &LogEntry) -> Result<(), Rejection> {
        if !self.witness.as_ref().is_some_and(|witness| witness.goes_on_with(&entry.reason)) {
            self.end_autarky()?;
        }

        self.budget = self.budget.and_steps(REFUND).min(Budget::new(MOST_STEPS));
        let (checked, verb) = if entry.reason.is_addition() {
            (self.add(entry), "added")
        } else {
            (self.remove(number, entry), "removed")
        };

        let turn = Turn { number, verb, name: entry.name };
        checked.map_err(|fault| self.rejection(fault, turn, &entry.literals))
    }

    /// The `fault` of a step whose clause has `literals`.
    fn rejection(&self, fault: Fault, turn: Turn, literals: &[Literal]) -> Rejection {
        let Turn { number, verb, name } = turn;
        let name = printable(name);
        match fault {
            Fault::TooHard(task) => Rejection::Undecided { number, name, task },
            Fault::Wrong(cause) => {
                Rejection::Step { number, verb, name, clause: self.show(literals), cause }
            }
        }
    }

    /// The live clause called `name`.
    pub fn find(&self, name: &[u8]) -> Result<ClauseId, String> {
        match self.names.find(name).map(ClauseId::new) {
            Some(clause) if self.set.is_live(clause) => Ok(clause),
            Some(_) => Err(format!("`{}` is gone already", printable(name))),
            None => Err(format!("there is no clause `{}`", printable(name))),
        }
    }

    /// The live clause called `name`, which must have this role and these literals.
    pub fn identify(
        &self,
        name: &[u8],
        role: Role,
        literals: &[Literal],
    ) -> Result<ClauseId, String> {
        let clause = self.find(name)?;
        let expected = self.set.form.roles[clause.index()].printed();
        if self.set.literals(clause) != literals {
            Err(format!("it should be {}", self.show(self.set.literals(clause))))
        } else if role != expected {
            Err(format!("its role should be {expected}, not {role}"))
        } else {
            Ok(clause)
        }
    }

    /// The live clause called `name`, on whose truth a step rests.
    fn premise(&self, name: &[u8]) -> Checked<ClauseId> {
        let clause = self.find(name)?;
        if self.set.may_be_premise(clause) {
            return Ok(clause);
        }
        let premise = self.quote(clause);
        let role = self.set.form.roles[clause.index()];
        let what = if role.is_goal() { "a goal" } else { "a formula that a prover may skip" };
        Err(format!("under --format formulas, {what} may be no premise\n  premise: {premise}")
            .into())
    }

    /// Whether `general` subsumes `special`: by the logged `matching`, or else by one that is found.
    fn subsumes(
        &mut self,
        general: ClauseId,
        special: &[Literal],
        matching: Option<&Matching>,
    ) -> Checked<bool> {
        let store = &self.set.form.store;
        let general = self.set.literals(general);
        match matching {
            Some(matching) => Ok(is_witness(store, general, special, matching)),
            None => subsumes(store, general, special, &mut self.budget).map_err(|Exhausted| {
                Fault::TooHard("the log does not say how the literals match, and finding that")
            }),
        }
    }

    /// `literals` for a message.
    pub fn show(&self, literals: &[Literal]) -> String {
        Width::LINE.clause(&self.set.form.store, literals)
    }

    /// The name and the literals of `clause`.
    pub fn quote(&self, clause: ClauseId) -> String {
        let name = printable(self.set.form.name(clause));
        format!("{name}: {}", self.show(self.set.literals(clause)))
    }
}
