//! An answer as `prove --json` prints it, as far as a results folder needs it.

use std::fs;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use tptp_bce::prove::EarlierProof;
use tptp_bce::provers::Verdict;

#[derive(Deserialize)]
pub struct StoredAnswer {
    pub status: String,
    pub used: Option<Vec<String>>,
    pub answers: Option<Vec<Vec<String>>>,
    pub model: Option<String>,
    pub prover: Option<String>,
    pub confirmed_by: Option<String>,
    #[serde(default)]
    pub warnings: Vec<String>,
    pub attempts: Vec<StoredAttempt>,
}

#[derive(Deserialize)]
pub struct StoredAttempt {
    pub prover: String,
    pub options: String,
    #[serde(default)]
    pub method: String,
    pub selection: Option<String>,
    pub axioms: usize,
    pub status: String,
    pub message: Option<String>,
    pub seconds: f64,
}

/// Where the answer to the problem `name` is, below the results folder.
pub fn file_of(name: &str) -> PathBuf {
    format!("answers/{name}.json").into()
}

impl StoredAnswer {
    /// The one in `file`, if that is there and whole.
    pub fn read(file: &Path) -> Option<Self> {
        serde_json::from_slice(&fs::read(file).ok()?).ok()
    }

    /// The attempt that brought the verdict.
    pub fn winner(&self) -> Option<&StoredAttempt> {
        let verdict = Verdict::of(&self.status)?;
        let prover = self.prover.as_ref()?;
        let mut attempts = self.attempts.iter();
        attempts.rfind(|it| it.prover == *prover && Verdict::of(&it.status) == Some(verdict))
    }

    pub fn into_proof(self) -> Option<EarlierProof> {
        let method = self.winner()?.method.clone();
        Some(EarlierProof { used: self.used?, method })
    }
}

impl StoredAttempt {
    pub fn has_failed(&self) -> bool {
        self.status == "Error"
    }
}
