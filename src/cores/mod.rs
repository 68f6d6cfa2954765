//! The use of a second core. No result depends on whether there is one.

mod shares;
mod turns;

use std::sync::LazyLock;
use std::thread;

pub use shares::map_shares;
pub use turns::print_in_turns;

/// Whether a second thread would have a core of its own. Unit tests always start one.
pub fn has_second_core() -> bool {
    static HAS_ONE: LazyLock<bool> =
        LazyLock::new(|| thread::available_parallelism().is_ok_and(|cores| cores.get() > 1));
    cfg!(test) || *HAS_ONE
}
