//! Shares whose results are needed in order.
//!
//! The first thread goes through all shares. It does each one itself, unless a helper has taken it,
//! and then it only enters the result. A helper takes a share a little way ahead, and leaves one in
//! between, so neither waits for the other however long entering takes.

use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

/// Helpers get no more shares ahead than this, which bounds the memory of results that wait.
const MAX_LEAD: usize = 32;

/// Has each of `helpers` work on some of `count` shares, in rising order, while `first` goes through
/// them all. A helper that gives `None` leaves that share to the first thread, and takes no more.
pub fn work_ahead<T: Send, R>(
    count: usize,
    helpers: impl IntoIterator<Item = impl FnMut(usize) -> Option<T> + Send>,
    first: impl FnOnce(Ahead<T>) -> R,
) -> R {
    let results = (0..count).map(|_| None).collect();
    let progress = Mutex::new(Progress { results, reached: 0, untaken: 0 });
    let board = &Board { progress, has_moved: Condvar::new() };

    thread::scope(|scope| {
        let ahead = Ahead(board);
        for mut work in helpers {
            // If no thread can be had, the first does everything.
            _ = thread::Builder::new().spawn_scoped(scope, move || {
                while let Some((share, sender)) = board.take_share() {
                    sender.send(work(share)?).ok()?;
                }
                Some(())
            });
        }
        first(ahead)
    })
}

/// The first thread's way through the shares. The helpers stop when it is dropped.
pub struct Ahead<'a, T>(&'a Board<T>);

impl<T> Ahead<'_, T> {
    /// Goes on to the next share, and gives its result if a helper has made one.
    pub fn next_share(&mut self) -> Option<T> {
        let mut progress = self.0.lock();
        let share = progress.reached;
        progress.reached += 1;
        let result = progress.results[share].take();
        drop(progress);

        self.0.has_moved.notify_all();
        result?.recv().ok()
    }
}

impl<T> Drop for Ahead<'_, T> {
    fn drop(&mut self) {
        let mut progress = self.0.lock();
        progress.reached = progress.results.len();
        self.0.has_moved.notify_all();
    }
}

struct Board<T> {
    progress: Mutex<Progress<T>>,
    has_moved: Condvar,
}

struct Progress<T> {
    /// By share: where its result will come, if a helper has taken it.
    results: Vec<Option<Receiver<T>>>,
    /// The first share that the first thread has not come to.
    reached: usize,
    /// No helper has taken this share or a later one.
    untaken: usize,
}

impl<T> Board<T> {
    fn lock(&self) -> MutexGuard<'_, Progress<T>> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A share for a helper, and where to send its result.
    fn take_share(&self) -> Option<(usize, Sender<T>)> {
        let is_far_ahead = |it: &mut Progress<T>| it.untaken > it.reached + MAX_LEAD;
        let mut progress = self.has_moved.wait_while(self.lock(), is_far_ahead).ok()?;
        let Progress { results, reached, untaken } = &mut *progress;

        let earliest = *untaken.max(reached);
        let leaves_one = results[*reached..earliest].iter().any(Option::is_none);
        let is_last = earliest + 1 == results.len();
        let share = if leaves_one || is_last { earliest } else { earliest + 1 };

        let (sender, receiver) = mpsc::channel();
        *results.get_mut(share)? = Some(receiver);
        *untaken = share + 1;
        Some((share, sender))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_result_comes_with_its_share_unless_the_helper_gave_up() {
        let (started, has_started) = mpsc::channel();
        let helper = |share| {
            _ = started.send(());
            (share < 50).then_some(share)
        };
        let results = work_ahead(100, [helper, helper], |mut ahead| {
            has_started.recv().unwrap();
            Vec::from_iter((0..100).map(|_| ahead.next_share()))
        });

        assert!(results[..50].iter().any(Option::is_some));
        assert!(results[50..].iter().all(Option::is_none));
        assert!((0..100).all(|share| results[share].is_none_or(|result| result == share)));
    }

    #[test]
    fn helpers_that_are_far_ahead_end_when_the_first_thread_stops() {
        assert_eq!(work_ahead(1000, [Some, Some], |_| "stopped"), "stopped");
    }
}
