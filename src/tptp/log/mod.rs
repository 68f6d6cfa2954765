//! The log of removals, as `docs/formats.md` describes it.
//!
//! Users keep these files. A change to the format takes a new number, and the reader goes on
//! accepting every earlier one.

mod read;
mod reason;
mod write;

pub use read::{Log, LogEntry, read_log};
pub use write::write_log;

const TITLE: &str = "% tptp-bce log of removals, format ";
/// The newest format. A log is written in the oldest one that can hold it.
const FORMAT: u32 = 3;
const END: &str = "% end of log, steps: ";
