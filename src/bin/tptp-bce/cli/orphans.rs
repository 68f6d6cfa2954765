//! The processor time of processes that are killed with their prover, as a schedule's strategies are.
//!
//! `compare` learns the time of `prove` and of the children that it has reaped. So there `prove`
//! adopts the orphans, which only Linux allows, and reaps them too.

use std::sync::atomic::Ordering;

use rustix::process::{WaitOptions, wait};

use super::failure::IS_SUPERVISED;

/// Dropping it waits for every child of this process.
pub struct Orphans;

impl Orphans {
    /// There are none unless `compare` is the caller, which kills us if one of them lives on.
    pub fn adopt() -> Option<Self> {
        if !IS_SUPERVISED.load(Ordering::Relaxed) {
            return None;
        }
        #[cfg(target_os = "linux")]
        rustix::process::set_child_subreaper(Some(rustix::process::getpid())).ok()?;
        Some(Self)
    }
}

impl Drop for Orphans {
    fn drop(&mut self) {
        while wait(WaitOptions::empty()).is_ok() {}
    }
}
