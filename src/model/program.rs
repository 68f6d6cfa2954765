//! A clause laid out for evaluation under every assignment.
//!
//! Its variables are put in an order, and the *level* of a term or a literal is the place of its
//! last variable, from 1; ground ones have level 0. Each is evaluated once for an assignment to the
//! variables up to its level, so a true literal cuts off all assignments to the later ones.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::structure::{Structure, Value};
use crate::logic::{Budget, Exhausted, Kind, Literal, Store, TermId, VariableId, deeper};

/// A set of levels, with bit 0 for level 1. Later levels than it has bits for are left out.
pub type Levels = u128;

/// An entry of a table, chosen by the values in some slots.
pub struct Lookup {
    start: usize,
    /// A slot and a stride for each argument.
    arguments: SmallVec<[(usize, usize); 3]>,
}

impl Lookup {
    #[inline]
    pub fn place(&self, slots: &[Value]) -> usize {
        let offsets = self.arguments.iter().map(|&(slot, stride)| slots[slot] as usize * stride);
        self.start + offsets.sum::<usize>()
    }
}

pub enum Atom {
    Table(Lookup),
    Equation(usize, usize),
    /// `$answer`.
    False,
}

/// A literal.
pub struct Test {
    pub atom: Atom,
    pub positive: bool,
    pub level: usize,
    /// The levels of its variables.
    pub depends_on: Levels,
}

impl Test {
    #[inline]
    pub fn holds(&self, slots: &[Value], entries: &[Value]) -> bool {
        self.positive
            == match &self.atom {
                Atom::Table(lookup) => entries[lookup.place(slots)] != 0,
                Atom::Equation(left, right) => slots[*left] == slots[*right],
                Atom::False => false,
            }
    }
}

/// What becomes known at one level.
#[derive(Default)]
pub struct Stage {
    /// How many values its variable has.
    pub size: usize,
    /// The slot of each term and where its value is, arguments first.
    pub terms: Vec<(usize, Lookup)>,
    /// Positions in the clause.
    pub tests: Vec<usize>,
    /// The steps that one visit takes.
    pub cost: usize,
}

pub struct Program {
    /// The variable of level `n` is at `n - 1`, and its value is in slot `n`.
    pub variables: Vec<VariableId>,
    /// By level.
    pub stages: Vec<Stage>,
    /// By position in the clause.
    pub tests: Vec<Test>,
    /// By slot.
    pub levels: Vec<usize>,
    slots: FxHashMap<TermId, usize>,
}

impl Program {
    pub fn new(
        store: &Store,
        literals: &[Literal],
        model: &Structure,
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        let by_literal: Vec<_> = literals.iter().map(|&l| variables_of(store, l)).collect();
        let variables = order(&by_literal, budget)?;
        let sizes = variables.iter().map(|&variable| model.size(store.terms.sort(variable)));
        let stage = |size| Stage { size, cost: 1, ..Stage::default() };
        let mut program = Self {
            stages: [1].into_iter().chain(sizes).map(stage).collect(),
            tests: Vec::new(),
            levels: (0..=variables.len()).collect(),
            slots: variables.iter().map(|variable| variable.term()).zip(1..).collect(),
            variables,
        };
        for (&literal, variables) in literals.iter().zip(&by_literal) {
            program.add_test(store, model, literal, variables);
        }
        Ok(program)
    }

    fn add_test(&mut self, store: &Store, model: &Structure, literal: Literal, of: &[VariableId]) {
        let arguments = store.terms.arguments(literal.atom());
        let atom = match (store.signature.kind(store.predicate(literal)), arguments) {
            (Kind::Equality, &[left, right]) => {
                Atom::Equation(self.slot(store, model, left), self.slot(store, model, right))
            }
            (Kind::Answer, _) => Atom::False,
            _ => Atom::Table(self.lookup(store, model, literal.atom())),
        };
        let levels = of.iter().map(|variable| self.slots[&variable.term()]);
        let level = levels.clone().max().unwrap_or(0);
        let bits = levels.filter_map(|level| Levels::checked_shl(1, level as u32 - 1));
        let depends_on = bits.fold(0, |set, bit| set | bit);
        self.stages[level].tests.push(self.tests.len());
        self.stages[level].cost += 1 + arguments.len();
        self.tests.push(Test { atom, positive: literal.is_positive(), level, depends_on });
    }

    fn slot(&mut self, store: &Store, model: &Structure, term: TermId) -> usize {
        if let Some(&slot) = self.slots.get(&term) {
            return slot;
        }
        let lookup = deeper(|| self.lookup(store, model, term));
        let level = lookup.arguments.iter().map(|&(slot, _)| self.levels[slot]).max().unwrap_or(0);
        let slot = self.levels.len();
        self.levels.push(level);
        self.slots.insert(term, slot);
        self.stages[level].cost += 1 + lookup.arguments.len();
        self.stages[level].terms.push((slot, lookup));
        slot
    }

    fn lookup(&mut self, store: &Store, model: &Structure, term: TermId) -> Lookup {
        let (mut arguments, mut stride) = (SmallVec::new(), 1);
        for &argument in store.terms.arguments(term).iter().rev() {
            arguments.push((self.slot(store, model, argument), stride));
            stride *= model.size(store.sort_of(argument));
        }
        Lookup { start: model.table(store.terms.head(term)).start, arguments }
    }
}

fn variables_of(store: &Store, literal: Literal) -> Vec<VariableId> {
    let mut variables = Vec::new();
    store.terms.each_variable(literal.atom(), |variable| variables.push(variable));
    variables.sort_unstable();
    variables.dedup();
    variables
}

/// Takes next the variables of the literal that lacks the fewest, so that it can cut early.
fn order(
    by_literal: &[Vec<VariableId>],
    budget: &mut Budget,
) -> Result<Vec<VariableId>, Exhausted> {
    let (mut ordered, mut lacking) = (Vec::new(), by_literal.to_vec());
    loop {
        lacking.retain(|variables| !variables.is_empty());
        let Some(next) = lacking.iter().min_by_key(|variables| variables.len()).cloned() else {
            return Ok(ordered);
        };
        for variables in &mut lacking {
            budget.spend(1 + variables.len())?;
            variables.retain(|variable| next.binary_search(variable).is_err());
        }
        ordered.extend(next);
    }
}
