//! Why a child process of this program failed, as it tells its parent.

use std::process::ExitStatus;

/// The hidden option under which the exit status says which [`Failure`] it was.
pub const SUPERVISED: &str = "--supervised";

/// The numbers are exit statuses. For a user, each is 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    BadInput = 2,
    Unsupported = 3,
    OutOfMemory = 4,
    Bug = 5,
}

impl Failure {
    pub fn of(status: ExitStatus) -> Option<Self> {
        let all = [Self::BadInput, Self::Unsupported, Self::OutOfMemory, Self::Bug];
        all.into_iter().find(|&failure| status.code() == Some(failure as i32))
    }
}
