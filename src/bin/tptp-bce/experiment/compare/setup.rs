//! What `compare` is told beside what it shares with `batch`.

use std::collections::HashSet;
use std::path::PathBuf;

use anyhow::{Result, ensure};

use super::portfolio::Portfolio;
use super::prove::Prove;
use super::prover::Prover;
use crate::experiment::inputs::Problem;
use crate::experiment::installed;
use crate::experiment::manifest::{Baseline, Comparison};

pub struct Setup {
    pub provers: Vec<Prover>,
    /// If there is this side, it takes the place of the reduced one.
    pub prove: Option<Prove>,
    pub baseline: Baseline,
    pub control: bool,
    pub seed: u64,
    pub portfolio: Option<Portfolio>,
    pub baseline_from: Option<PathBuf>,
}

impl Setup {
    pub(super) fn check(&self) -> Result<()> {
        ensure!(
            self.portfolio.is_none() || self.provers.len() == 1,
            "--portfolio takes one --prover, the one whose options it lists"
        );
        let mut names = HashSet::new();
        for name in self.provers.iter().map(Prover::name) {
            ensure!(names.insert(name), "two provers are named {name}");
        }
        self.named_provers().try_for_each(|(_, prover)| installed::check(&prover.command))
    }

    pub(super) fn comparison(&self, problems: &[Problem]) -> Comparison {
        Comparison {
            provers: self.provers.iter().map(|prover| prover.command.to_string()).collect(),
            baseline: self.baseline,
            control: self.control,
            seed: self.seed,
            portfolio: self.portfolio.as_ref().map(|it| it.sampling(problems)),
            prove: self.prove.as_ref().map(|prove| prove.choice.clone()),
            prove_only: self.prove.is_some(),
        }
    }

    /// Of each prover that tells its version, the name and that version.
    pub(super) fn versions(&self) -> impl Iterator<Item = (&str, String)> {
        self.named_provers()
            .filter_map(|(name, prover)| Some((name, installed::version(&prover.command)?)))
    }

    fn named_provers(&self) -> impl Iterator<Item = (&str, &Prover)> {
        let of_prove = self.prove.iter().flat_map(|prove| &prove.prover);
        let named = self.provers.iter().map(|prover| (prover.name(), prover));
        named.chain(of_prove.map(|prover| ("the prover of prove", prover)))
    }
}
