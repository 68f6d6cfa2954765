//! Runs over many problems: `batch`, `compare`, and the reports of both.
//!
//! Every problem is reduced by a child process of this program, so that a crash or a limit costs
//! one row and no more. All that a run knows is in its results folder; the summary that it prints
//! is read back from there, as `report` would read it.

pub mod batch;
pub mod compare;
mod folder;
pub mod hash;
mod inputs;
mod lines;
mod manifest;
mod os;
mod pool;
pub mod process;
mod reducer;
pub mod report;
mod table;

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;

/// What `batch` and `compare` are both told.
pub struct Plan {
    /// Files and folders; `-` stands for a list of them on standard input.
    pub paths: Vec<PathBuf>,
    pub out: PathBuf,
    pub jobs: NonZeroUsize,
    pub shard: Option<hash::Shard>,
    pub limits: process::Limits,
    /// The main command's options, in canonical form: one word each, with its value.
    pub options: Vec<OsString>,
}
