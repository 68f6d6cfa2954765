//! The formulas that a selection comes to.

use super::schedule::Selection;
use super::task::Task;
use crate::select::{self, Query};
use crate::tptp::StatementId;

/// Some of the axioms, with the goals.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Chosen {
    /// How they were chosen, for people.
    pub how: String,
    pub statements: Vec<StatementId>,
}

impl Chosen {
    pub fn new(how: String, mut statements: Vec<StatementId>) -> Self {
        statements.sort_unstable();
        statements.dedup();
        Self { how, statements }
    }

    /// What `selection` takes for `task`, unless that is everything.
    pub fn by(selection: Selection, task: &Task) -> Option<Self> {
        let index = task.index?;
        let goals = task.query_goals();
        let query = Query { goals: &goals, end: task.end };
        let (how, ranking) = match selection {
            Selection::All => return None,
            Selection::Rank(top) => ("rank".into(), select::rank(index, query, top)),
            Selection::Shapes(top) => ("shapes".into(), select::shapes(index, query, top)),
            Selection::Sine { tolerance, depth, top } => {
                let tolerance = f32::from(tolerance) / 10.0;
                let ranking = select::sine(index, query, &[tolerance], depth, top);
                (format!("sine {tolerance}, depth {depth}"), ranking)
            }
        };
        Some(Self::new(how, [&goals, ranking.axioms()].concat()))
    }
}
