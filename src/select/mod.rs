//! Selection: a guess at which axioms matter to a goal, from their symbols alone.
//!
//! A refutation of a selection is one of the problem, but a model of it shows nothing. So no guess
//! made here can be unsound, as long as whoever holds a selection knows that it is one.
//!
//! Both methods start from the symbols of the goals, which are *relevant*. They take the axioms that
//! relevant symbols speak for, whose symbols become relevant in turn. Sorts count as symbols, and
//! `=` does not. Nothing here looks into a formula, so every language is treated alike.

mod index;
mod rank;
mod ranking;
#[cfg(feature = "provers")]
mod shapes;
mod sine;
#[cfg(test)]
mod tests;

pub use index::AxiomIndex;
pub use rank::rank;
pub use ranking::Ranking;
#[cfg(feature = "provers")]
pub use shapes::shapes;
pub use sine::sine;

use crate::tptp::StatementId;

/// A way to guess which axioms matter to a goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Takes the axioms with the highest share of relevant symbols, rare ones weighing more.
    Rank,
    /// Takes the axioms in which a relevant symbol is among the rarest.
    Sine,
}

/// What to select for.
#[derive(Clone, Copy)]
pub struct Query<'a> {
    pub goals: &'a [StatementId],
    /// If there is one, only the axioms before this statement may be taken.
    pub end: Option<StatementId>,
}

impl<'a> From<&'a [StatementId]> for Query<'a> {
    fn from(goals: &'a [StatementId]) -> Self {
        Self { goals, end: None }
    }
}

/// SInE goes on to a wider tolerance when one triggers nothing more.
const TOLERANCES: [f32; 4] = [1.2, 2.0, 5.0, f32::INFINITY];

/// The `top` best axioms for `goals`, or all if there are fewer. Those to which no chain of symbols
/// leads come last, in the order of the input.
pub fn best(index: &AxiomIndex, goals: &[StatementId], method: Method, top: usize) -> Ranking {
    let mut ranking = match method {
        Method::Rank => rank(index, goals.into(), top),
        Method::Sine => sine(index, goals.into(), &TOLERANCES, usize::MAX, top),
    };
    for axiom in index.axioms() {
        if ranking.is_full() {
            break;
        }
        ranking.take(axiom, []);
    }
    ranking
}
