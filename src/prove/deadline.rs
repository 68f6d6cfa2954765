//! Keeping a deadline beside work that never looks at the clock, such as reading or clausifying.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{panic, thread};

use crate::driver::Supervisor;

/// How often the supervisor is asked whether it has been halted.
const PAUSE: Duration = Duration::from_millis(10);

/// The result of `work`, unless `deadline` passes or `supervisor` is halted first. The work is then
/// left to end on a thread of its own.
pub fn by_deadline<T: Send + 'static>(
    deadline: Instant,
    supervisor: &Supervisor,
    work: impl FnOnce() -> T + Send + 'static,
) -> Option<T> {
    let (sender, result) = mpsc::channel();
    let worker = thread::spawn(move || _ = sender.send(work()));

    while Instant::now() < deadline && !supervisor.is_halted() {
        match result.recv_timeout(PAUSE) {
            Ok(result) => return Some(result),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => panic::resume_unwind(worker.join().err()?),
        }
    }
    None
}
