//! The use of further cores. Work is cut into *shares*, and *helper* threads take some of those off
//! the first thread. No result depends on how many helpers there are, or on who does which share.

mod ahead;
mod print;
mod shares;

use std::sync::LazyLock;
use std::thread;

pub use ahead::work_ahead;
pub use print::print_shares;
pub use shares::{map_shares, shares_of};

/// With more, the part that only the first thread can do decides the time.
const MAX_HELPERS: usize = 3;

/// How many helpers would have a core of their own. Unit tests always start some.
pub fn helper_count() -> usize {
    static CORES: LazyLock<usize> =
        LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));
    if cfg!(test) { 2 } else { MAX_HELPERS.min(*CORES - 1) }
}
