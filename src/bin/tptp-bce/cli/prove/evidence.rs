//! The options for evidence that `prove` and `batch --prove` share.

use std::num::NonZeroUsize;

use crate::experiment::manifest::Evidence;

#[derive(clap::Args)]
#[command(next_help_heading = "Evidence")]
pub struct EvidenceOptions {
    /// Leave out one used axiom after another, for as long as a prover still finds a proof quickly
    #[arg(long)]
    minimize: bool,

    /// Have a different prover prove it again, from only the axioms used and without the passes
    #[arg(long)]
    confirm: bool,

    /// Seek up to N different answers to a question [default: 1]
    #[arg(long, value_name = "N")]
    answers: Option<NonZeroUsize>,
}

impl EvidenceOptions {
    /// What they ask for, with or without a `derivation`.
    pub fn with(&self, derivation: bool) -> Evidence {
        let Self { minimize, confirm, answers } = *self;
        Evidence { minimize, confirm, derivation, answers }
    }
}
