//! Jumping over the dead entries of a list, along pointers that shorten with use.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

/// Once its entry has died: the next one that may live is so far on. Two cores may follow it at once.
#[derive(Debug)]
pub(super) struct Skip(AtomicU32);

impl Default for Skip {
    #[inline]
    fn default() -> Self {
        Self(AtomicU32::new(1))
    }
}

/// The position of the first of `entries` from `start` on that `is_live`, or else their end. An entry
/// that has died must stay dead.
#[inline]
pub(super) fn first_live<Entry>(
    entries: &[Entry],
    start: usize,
    skip_of: impl Fn(&Entry) -> &Skip,
    is_live: impl Fn(&Entry) -> bool,
) -> usize {
    let mut found = start;
    while let Some(entry) = entries.get(found)
        && !is_live(entry)
    {
        found += skip_of(entry).0.load(Relaxed) as usize;
    }

    // Path compression, as in union-find: no later call walks this stretch again.
    let mut at = start;
    while at < found {
        let Skip(distance) = skip_of(&entries[at]);
        let next = at + distance.load(Relaxed) as usize;
        distance.store((found - at) as u32, Relaxed);
        at = next;
    }
    found
}
