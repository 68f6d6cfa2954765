//! Starting a prover under limits, and reading its answer.
//!
//! What users may have of this is released as [`crate::provers`].

pub(crate) mod answers;
mod conclusion;
mod dialect;
mod enclosure;
pub(crate) mod evidence;
mod identity;
mod installed;
mod keeper;
pub(crate) mod known;
mod os;
mod output;
mod prover;
mod record;
mod run;
mod scratch;
mod supervisor;
mod system;
mod szs;

pub use prover::Prover;
pub use run::Run;
pub use supervisor::{Ending, Limits, Supervisor};
pub use szs::Verdict;

pub(crate) use conclusion::Conclusion;
pub(crate) use dialect::Dialect;
pub(crate) use record::Syntax;
pub(crate) use scratch::Scratch;
pub(crate) use system::{Asked, DEFAULT, MODELS, PORTFOLIO, Request, System};

pub(crate) mod internal {
    pub use super::known::{has_complete_strategy, presets};
    pub use super::os::LIMITS_MEMORY;
    pub use super::output::last_words;
    pub use super::prover::join;
    pub use super::record::{Preset, Record, Syntax};
    pub use super::system::{COMPLETE, DEFAULT, MODELS, PORTFOLIO};
    pub use super::szs::status_in_line;
}
