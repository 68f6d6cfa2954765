//! Shares that can be done in any order. Each thread takes the next one whenever it is free.

use std::ops::Range;
use std::sync::Mutex;
use std::{panic, thread};

use super::helper_count;

const SHARE: usize = if cfg!(test) { 3 } else { 128 };
/// Fewer are done before a helper has paid for itself.
const MIN_SHARES: usize = 4;

/// The shares of `range`, which are the same on any machine.
pub fn shares_of(range: Range<usize>) -> impl ExactSizeIterator<Item = Range<usize>> {
    range.clone().step_by(SHARE).map(move |start| start..range.end.min(start + SHARE))
}

/// What `work` gives for each of `shares`, in order.
pub fn map_shares<Share, T: Send>(
    shares: impl ExactSizeIterator<Item = Share> + Send,
    work: impl Fn(Share) -> T + Sync,
) -> Vec<T> {
    if shares.len() < MIN_SHARES || helper_count() == 0 {
        return shares.map(work).collect();
    }

    let shares = Mutex::new(shares.enumerate());
    let take_shares = || -> Vec<_> {
        let taken = std::iter::from_fn(|| shares.lock().ok()?.next());
        taken.map(|(number, share)| (number, work(share))).collect()
    };

    let mut results = thread::scope(|scope| {
        let start = |_| thread::Builder::new().spawn_scoped(scope, take_shares).ok();
        let helpers = Vec::from_iter((0..helper_count()).filter_map(start));
        let mut results = take_shares();
        for helper in helpers {
            results.extend(helper.join().unwrap_or_else(|cause| panic::resume_unwind(cause)));
        }
        results
    });
    results.sort_by_key(|&(number, _)| number);
    results.into_iter().map(|(_, result)| result).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shares_cover_the_range_in_order() {
        for end in 5..60 {
            assert_eq!(
                map_shares(shares_of(5..end), Vec::from_iter).concat(),
                Vec::from_iter(5..end)
            );
        }
    }
}
