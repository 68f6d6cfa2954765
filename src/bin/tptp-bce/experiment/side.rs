//! The ways in which a comparison runs a problem.

use std::fmt;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Side {
    /// The clause form with no pass, or the original.
    #[default]
    Baseline,
    Reduced,
    /// `tptp-bce prove` on the original. It is run once, and has a row beside each prover's.
    Prove,
    /// The control: the baseline's formulas in a random order.
    Shuffled,
}

impl Side {
    /// Whether it has our work in it, and so is what a comparison measures.
    pub fn is_ours(self) -> bool {
        matches!(self, Self::Reduced | Self::Prove)
    }
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}
