//! Why no model was printed.

use crate::logic::Exhausted;
use crate::smtlib;
use crate::tptp::{Error, Text, brief};

/// Why a model was not extended.
#[derive(Clone, Debug, thiserror::Error)]
pub enum ModelError {
    /// A file is not what it should be.
    #[error(transparent)]
    Input(#[from] Error),
    /// The prover's answer holds no finite model.
    #[error("{file} holds no finite model: {cause}")]
    NoModel {
        /// What messages call the answer.
        file: String,
        /// What it holds instead.
        cause: String,
    },
    /// `ppe` or `ude` changed the problem before it became clauses.
    #[error(
        "ppe or ude changed the problem ({0}), and the log does not hold what they removed; give \
         the original problem with `--problem`"
    )]
    FormulasChanged(String),
    /// The problem that is given as the original is not.
    #[error("this is not the problem that was reduced: {0}")]
    OtherProblem(String),
    /// The reduced problem has this statement as a formula, and the log has it as clauses.
    #[error(
        "--format formulas printed `{0}` whole, so the model lacks the Skolem functions or \
         subformula names of its clauses, which the repair needs; give the original problem with \
         `--problem`"
    )]
    WholeFormula(String),
    /// The problem uses this interpreted symbol or sort.
    #[error(
        "the problem uses `{0}`; no finite table gives arithmetic or a system symbol its meaning"
    )]
    Interpreted(String),
    /// The problem has type variables or type constructors.
    #[error(
        "the problem is polymorphic (TF1); a model of it has a domain for every type, and no finite \
         table holds those"
    )]
    Polymorphic,
    /// The work or the result passes a limit.
    #[error("{0}")]
    Limit(String),
    /// It is no model of the reduced problem.
    #[error("the model does not fit the reduced problem: {0}")]
    DoesNotFit(String),
    /// The repair failed, as it may after plain blocking.
    #[error(
        "this model cannot be extended: after the repair, {0}\nPlain blocking keeps satisfiability \
         but not every finite model; reduce again with `--blocking equality`, and give what is \
         left to a model finder, since that option turns the pass `model` off. `tptp-bce prove` \
         tries both"
    )]
    LostByPlainBlocking(String),
    /// The repair failed, as it cannot with the right log.
    #[error(
        "this model cannot be extended: after the repair, {0}\nThe log does not belong to this \
         reduced problem, or a step of it is wrong; `tptp-bce verify` checks both"
    )]
    WrongLog(String),
}

impl ModelError {
    /// Whether the model was evaluated and failed, as opposed to input that could not be handled.
    pub fn is_failed_check(&self) -> bool {
        matches!(self, Self::DoesNotFit(_) | Self::LostByPlainBlocking(_) | Self::WrongLog(_))
    }
}

/// An error at the start of `part`, a slice of `text`.
pub fn fault(text: &Text, part: &[u8], message: impl std::fmt::Display) -> ModelError {
    smtlib::fault(text, part, message).into()
}

/// Makes the error for running out of steps at the `what` called `name`.
pub fn exhausted_at(what: &str, name: &[u8]) -> impl Fn(Exhausted) -> ModelError + Copy {
    move |Exhausted| {
        let name = brief(name);
        ModelError::Limit(format!("evaluation passes the limit on steps at {what} `{name}`"))
    }
}
