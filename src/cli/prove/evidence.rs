//! The options for evidence that `prove` and `batch --prove` share.

use std::num::NonZeroUsize;

use crate::experiment::manifest::Evidence;

#[derive(clap::Args)]
#[command(next_help_heading = "Evidence")]
pub struct EvidenceOptions {
    /// Drop axioms from a proof, while a prover still finds one quickly
    #[arg(long)]
    minimize: bool,

    /// Have a different prover prove it again, from the axioms used and with no pass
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
