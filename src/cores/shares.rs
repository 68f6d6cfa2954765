//! Work on a long range, of which each core takes the next share whenever it is free.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{panic, thread};

const SHARE: usize = if cfg!(test) { 3 } else { 128 };
/// Fewer are done before a second thread has paid for itself.
const MIN_SHARES: usize = 4;

/// What `work` gives for each share of `range`, in order. The shares are the same on any machine.
pub fn map_shares<T: Send>(range: Range<usize>, work: impl Fn(Range<usize>) -> T + Sync) -> Vec<T> {
    let share_from = |start: usize| start..range.end.min(start + SHARE);
    if range.len() < MIN_SHARES * SHARE || !super::has_second_core() {
        return range.clone().step_by(SHARE).map(share_from).map(work).collect();
    }

    let next = AtomicUsize::new(range.start);
    let take_shares = || -> Vec<_> {
        let starts = std::iter::repeat_with(|| next.fetch_add(SHARE, Ordering::Relaxed));
        let starts = starts.take_while(|&start| start < range.end);
        starts.map(|start| (start, work(share_from(start)))).collect()
    };

    let mut results = thread::scope(|scope| {
        let second = thread::Builder::new().spawn_scoped(scope, take_shares);
        let mut results = take_shares();
        if let Ok(second) = second {
            results.extend(second.join().unwrap_or_else(|cause| panic::resume_unwind(cause)));
        }
        results
    });
    results.sort_by_key(|&(start, _)| start);
    results.into_iter().map(|(_, result)| result).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shares_cover_the_range_in_order() {
        for end in 5..60 {
            assert_eq!(map_shares(5..end, Vec::from_iter).concat(), Vec::from_iter(5..end));
        }
    }
}
