//! Why a run did not pass the check.

use crate::tptp::Error;

/// The most steps of backtracking that the checks of one entry of a log may take.
pub(super) const MOST_STEPS: usize = 20_000_000;

/// Why a run did not pass the check.
#[derive(Clone, Debug, thiserror::Error)]
#[allow(missing_docs, reason = "the messages say what the variants and their fields are")]
#[non_exhaustive]
pub enum Rejection {
    /// A file could not be read, so nothing is known about the run.
    #[error(transparent)]
    Unreadable(#[from] Error),
    /// A step could be right or wrong: finding out passes the limit on backtracking.
    #[error(
        "step {number}: gave up on `{name}`: {task} passes the limit of {MOST_STEPS} steps of \
         search, so the run is neither verified nor refuted"
    )]
    Undecided { number: usize, name: String, task: &'static str },
    /// A step has no reason, or one that does not fit its clause.
    #[error(transparent)]
    Reason(Error),
    #[error("the log is cut off: it lacks the last line, which counts its steps")]
    CutOff,
    #[error("the log has {found} steps, but its last line counts {stated}")]
    Miscounted { found: usize, stated: usize },
    #[error(
        "the log's header does not say what ppe and ude do\n  stated: {stated}\n  done: {done}"
    )]
    FormulaEdits { stated: String, done: String },
    #[error("a formula is wrongly edited: {cause}\n  edit: {edit}")]
    Edit { edit: String, cause: &'static str },
    #[error("what ppe and ude left of `{0}` is not what their edits lead to")]
    Edited(String),
    #[error("the log has steps, but a higher-order problem has no clauses")]
    StepsWithoutClauses,
    #[error("`{0}` is missing from the reduced problem, and the log does not remove it")]
    LostFormula(String),
    #[error("step {number}: `{name}` is wrongly {verb}: {cause}\n  clause: {name}: {clause}")]
    Step { number: usize, verb: &'static str, name: String, clause: String, cause: String },
    #[error("the reduced problem lacks a declaration, or has one too late\n{0}")]
    Undeclared(Error),
    #[error("the reduced problem is not the script that is due\n{0}")]
    Script(Error),
    #[error("the reduced problem is cut off: {0}")]
    Unfinished(&'static str),
    #[error("`{name}` is wrong in the reduced problem: {cause}")]
    Reduced { name: String, cause: String },
    #[error(
        "a clause is missing from the reduced problem, and the log does not remove it\n  clause: {0}"
    )]
    Dropped(String),
    #[error("the {role} `{name}` is missing from the reduced problem")]
    LostGoal { name: String, role: crate::logic::Role },
}

impl Rejection {
    /// Whether the run was found wrong, as opposed to files that could not be read or judged.
    pub fn is_refutation(&self) -> bool {
        !matches!(self, Self::Unreadable(_) | Self::Undecided { .. })
    }

    /// Something called `name` is wrong in the reduced problem.
    pub(super) fn reduced(name: &[u8], cause: impl Into<String>) -> Self {
        Self::Reduced { name: crate::tptp::brief(name), cause: cause.into() }
    }
}
