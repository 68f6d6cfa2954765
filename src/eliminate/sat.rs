//! The SAT solver, held to a budget that counts steps and not time, so that output is deterministic.

use batsat::{Callbacks, ClauseKind, SolverInterface, SolverOpts, lbool};

pub use batsat::Lit;

use super::clock::Clock;
use crate::logic::{Budget, Exhausted};

/// The solver is stopped after this many conflicts, to see whether it may go on.
const CONFLICTS_A_ROUND: u64 = 128;
/// What a conflict costs, in steps.
const CONFLICT: u64 = 1024;
/// Conflicts alone would not bound the work on a large instance, where each can undo a long trail.
const PROPAGATION: u64 = 4;
/// Each round starts from the solver's least limit on learnt clauses, so that must not be tiny.
const LEAST_LEARNT_CLAUSES: i32 = 2000;

/// The steps that so many conflicts cost. A step is about that of looking up a term's value.
pub const fn conflicts(count: usize) -> Budget {
    Budget::new(count * CONFLICT as usize)
}

/// How the solver treats a variable that nothing forces.
#[derive(Clone, Copy)]
pub enum DefaultValue {
    /// It chooses a value, at first false and later the one that the variable last had.
    Free,
    /// It makes it true. So in a model it is false only if those that are true imply that.
    True,
    /// It leaves it open, and the model has it false. The clauses must be fit for that.
    Never,
}

/// What came of a search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SatAnswer {
    Satisfiable,
    Unsatisfiable,
}

/// Ends a round.
#[derive(Default)]
struct Round {
    conflicts: u64,
}

impl Callbacks for Round {
    fn on_start(&mut self) {
        self.conflicts = 0;
    }

    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        self.conflicts += u64::from(matches!(kind, ClauseKind::Learnt));
    }

    fn stop(&self) -> bool {
        self.conflicts >= CONFLICTS_A_ROUND
    }
}

/// One propositional problem.
pub struct Solver {
    inner: batsat::Solver<Round>,
    clause: Vec<Lit>,
}

impl Solver {
    pub fn new() -> Self {
        let options = SolverOpts { min_learnts_lim: LEAST_LEARNT_CLAUSES, ..SolverOpts::default() };
        Self { inner: batsat::Solver::new(options, Round::default()), clause: Vec::new() }
    }

    /// A new variable, as its positive literal.
    pub fn variable(&mut self, choice: DefaultValue) -> Lit {
        let variable = match choice {
            DefaultValue::Free => self.inner.new_var(lbool::UNDEF, true),
            DefaultValue::True => self.inner.new_var(lbool::TRUE, true),
            DefaultValue::Never => self.inner.new_var(lbool::UNDEF, false),
        };
        Lit::new(variable, true)
    }

    pub fn add_clause(&mut self, literals: impl IntoIterator<Item = Lit>) {
        self.clause.clear();
        self.clause.extend(literals);
        self.inner.add_clause_reuse(&mut self.clause);
    }

    /// Searches for a model, and takes what that costs from `budget`. The first round is never
    /// refused.
    pub fn solve(&mut self, budget: &mut Budget, clock: &Clock) -> Result<SatAnswer, Exhausted> {
        loop {
            let conflicts_before = self.inner.num_conflicts();
            let propagations_before = self.inner.num_propagations();
            let result = self.inner.solve_limited(&[]);

            let conflicts = self.inner.num_conflicts() - conflicts_before;
            let propagations = self.inner.num_propagations() - propagations_before;
            let steps = (conflicts * CONFLICT).max(propagations * PROPAGATION) as usize;
            let paid = budget.spend(steps);

            if result == lbool::TRUE {
                return Ok(SatAnswer::Satisfiable);
            } else if result == lbool::FALSE {
                return Ok(SatAnswer::Unsatisfiable);
            } else if paid.is_err() || clock.spend(steps) {
                return Err(Exhausted);
            }
        }
    }

    /// Whether `literal` is true in the model that was found.
    pub fn is_true(&self, literal: Lit) -> bool {
        self.inner.value_lit(literal) == lbool::TRUE
    }
}
