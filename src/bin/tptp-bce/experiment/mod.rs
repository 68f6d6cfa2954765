//! Runs over many problems: `batch`, `compare`, their reports, and `tune`.
//!
//! Every problem is reduced or proved by a child process of this program, so that a crash or a limit costs
//! one row and no more. All that a run knows is in its results folder; the summary that it prints
//! is read back from there, as `report` would read it.

pub mod answer;
pub mod batch;
mod changes;
pub mod compare;
pub mod failure;
mod folder;
pub mod hash;
mod header;
mod inputs;
mod installed;
mod lines;
mod machine;
pub mod manifest;
mod outcome;
mod pool;
pub mod proofs;
mod prove_command;
mod reducer;
pub mod report;
mod side;
mod space;
mod table;
pub mod tune;

use std::num::NonZeroUsize;
use std::path::PathBuf;

use tptp_bce::Format;

pub use self::reducer::Arguments;

/// What `batch` and `compare` are both told.
pub struct Plan {
    /// Files and folders; `-` stands for a list of them on standard input.
    pub paths: Vec<PathBuf>,
    pub out: PathBuf,
    pub jobs: NonZeroUsize,
    pub shard: Option<hash::Shard>,
    pub limits: manifest::Limits,
    pub options: Arguments,
    /// Two of those options, as values.
    pub format: Format,
    pub include_dirs: Vec<PathBuf>,
}

impl Plan {
    fn skips_unsupported(&self) -> bool {
        self.options.has("--on-unsupported=skip")
    }

    /// For a plan that says `--passes all`: if its folder was started when `all` had fewer passes,
    /// goes on with those, so that the same command resumes it.
    pub fn keep_the_meaning_of_all(&mut self) {
        /// What `all` has meant in each release, in the order of `Pass`.
        const MEANINGS: &[&str] =
            &["ppe,ude,subsume,bce,pe", "ppe,ude,subsume,bce,pe,autarky,model"];

        let Ok(stored) = manifest::Manifest::read(&self.out) else { return };
        for passes in MEANINGS {
            let word = format!("--passes={passes}");
            if stored.settings.options.contains(&word) && !self.options.has(&word) {
                log::warn!("{} was started with {word}, and keeps those", self.out.display());
                self.options.set("--passes", passes);
            }
        }
    }
}
