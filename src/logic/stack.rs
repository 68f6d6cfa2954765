//! Recursion as deep as the input asks for.

use std::cell::Cell;

/// A level may use this much stack before it comes back here.
const RESERVE: usize = 64 << 10;
const SEGMENT: usize = 8 << 20;
/// A thread is trusted to have this much stack, and the reserve, below its first recursion.
const TRUSTED: usize = 32 << 10;

thread_local! {
    static FIRST_ADDRESS: Cell<usize> = const { Cell::new(0) };
}

/// Runs one level of a recursion over input, on a new piece of stack if this one is nearly full.
///
/// Every recursion whose depth the input decides goes through here. Shallow ones never ask where
/// the stack ends, which the system takes a tenth of a small run to answer.
#[inline]
pub fn deeper<R>(level: impl FnOnce() -> R) -> R {
    let marker = 0u8;
    let here = (&raw const marker).addr();
    if FIRST_ADDRESS.get() == 0 {
        FIRST_ADDRESS.set(here);
    }
    if FIRST_ADDRESS.get().abs_diff(here) < TRUSTED { level() } else { checked(level) }
}

#[cold]
#[inline(never)]
fn checked<R>(level: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(RESERVE, SEGMENT, level)
}
