//! How each clause of a clause form follows from the input, one inference a line.

use super::{Formula, Formulas, Role, Sentence, SentenceId, SymbolId, TermId, VariableId};

/// A line of a [`Derivation`]. Its parents have lower numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct LineId(pub u32);

/// Why the formula of a line may be stated.
#[derive(Clone, Debug)]
pub enum Inference {
    /// It is the line's sentence, which has this role.
    Input(Role),
    /// It is the one conjecture that stands for its parents, which are goals.
    Conjunction,
    /// It is the negation of its parent, which is a conjecture.
    Negation,
    /// It follows from its parents, by the rule of this name.
    Consequence(&'static str),
    /// It defines this new predicate.
    Definition(SymbolId),
    /// It is its parent with existential variables replaced, each by a term with a new head.
    Skolemisation(Vec<(VariableId, TermId)>),
}

/// A closed formula and its reason.
#[derive(Clone, Debug)]
pub struct Line {
    /// The sentence whose clauses it leads to.
    pub sentence: SentenceId,
    /// What it says.
    pub formula: Formula,
    /// Why.
    pub inference: Inference,
    /// The lines that it is inferred from.
    pub parents: Vec<LineId>,
}

/// The way from the formulas of a problem to their clauses.
#[derive(Clone, Debug, Default)]
pub struct Derivation {
    /// The sentences as they were read.
    pub sentences: Vec<Sentence>,
    /// The formulas of those and of the lines.
    pub formulas: Formulas,
    /// The lines, in order.
    pub lines: Vec<Line>,
    /// By clause: the line that it follows from, if it comes from a formula. It may be too short.
    pub parents: Vec<Option<LineId>>,
}
