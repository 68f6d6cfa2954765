//! The candidates that screening has left, in the order in which the queue would give them.
//!
//! The paper starts with every candidate in the queue. Reading them off the occurrence lists is the
//! same but for the cache: the candidates of one key have the same partners, and so go together.

use super::fast::Screening;
use super::queue::{Priority, Queue};
use crate::eliminate::set::{ClauseSet, Key, Occurrence};

/// This many candidates are fetched into the cache at once.
const BATCH: usize = 64;

struct PendingList {
    key: Key,
    priority: Priority,
}

pub(super) struct Sweep {
    screening: Screening,
    /// The lists that are still to be read, from the last to the first.
    lists: Vec<PendingList>,
    /// How far the last of them has been read.
    place: usize,
    batch: Vec<Occurrence>,
}

/// Some candidates, whose clauses may be gone, and the priority of the first.
pub(super) struct Batch<'a> {
    pub candidates: &'a [Occurrence],
    pub priority: Priority,
}

impl Sweep {
    pub fn new(set: &ClauseSet, screening: Screening) -> Self {
        let keys = set.free_predicates().flat_map(|key| [key, !key]);
        let mut lists: Vec<_> = keys
            .filter(|&key| set.live_count(key) > 0)
            .map(|key| PendingList { key, priority: Priority::of(set, key) })
            .collect();
        lists.sort_by_key(|list| list.priority);
        lists.reverse();

        Self { screening, lists, place: 0, batch: Vec::with_capacity(BATCH) }
    }

    pub fn next_batch(&mut self, set: &ClauseSet, queue: &Queue) -> Option<Batch<'_>> {
        let priority = self.lists.last()?.priority;

        self.batch.clear();
        while self.batch.len() < BATCH
            && let Some(pending) = self.lists.last()
        {
            let list = set.occurrences(pending.key);
            if self.place < list.places() {
                let candidate = list.at(self.place);
                if set.is_alive(candidate.clause) && !self.screening.has_refuted(candidate) {
                    self.batch.push(candidate);
                }
                self.place += 1;
            } else {
                self.lists.pop();
                self.place = 0;
            }
        }

        set.prefetch(&self.batch);
        queue.prefetch(&self.batch);
        Some(Batch { candidates: &self.batch, priority })
    }
}
