//! Many lists of clauses in one array, for the [`index`](super::index).
//!
//! A removed clause leaves a list when a scan meets it, or when the list is out of room.

use std::ops::ControlFlow;

use super::features::Feature;
use crate::eliminate::set::ClauseSet;
use crate::logic::ClauseId;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ListId(u32);

/// Each list of holders has two lists of watchers.
impl ListId {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn ground_watchers(self) -> Self {
        Self(2 * self.0)
    }

    pub fn other_watchers(self) -> Self {
        Self(2 * self.0 + 1)
    }
}

#[derive(Clone, Copy, Default)]
struct Span {
    start: u32,
    length: u32,
    capacity: u32,
}

/// A list that outgrows its room moves to the end.
pub(super) struct Lists {
    spans: Vec<Span>,
    clauses: Vec<ClauseId>,
}

impl Lists {
    pub fn new(count: usize) -> Self {
        Self { spans: vec![Span::default(); count], clauses: Vec::new() }
    }

    /// The list that `feature` shares with others.
    #[inline]
    pub fn of(&self, feature: Feature) -> ListId {
        ListId(((u64::from(feature.0) * self.spans.len() as u64) >> u32::BITS) as u32)
    }

    /// Asks for the room of one more clause in `list`, before [`Self::lay_out`].
    #[inline]
    pub fn reserve(&mut self, list: ListId) {
        self.spans[list.index()].capacity += 1;
    }

    /// Gives the lists, which are still empty, the room that has been reserved.
    pub fn lay_out(&mut self) {
        let mut end = 0;
        for span in &mut self.spans {
            span.start = end;
            end += span.capacity;
        }
        self.clauses = vec![ClauseId::new(0); end as usize];
    }

    #[inline]
    pub fn len(&self, list: ListId) -> u32 {
        self.spans[list.index()].length
    }

    /// Appends `clause`, unless it is the last already.
    #[inline]
    pub fn push(&mut self, set: &ClauseSet, list: ListId, clause: ClauseId) {
        if self.clauses(list).last() == Some(&clause) {
            return;
        }
        if self.len(list) == self.spans[list.index()].capacity {
            self.make_room(set, list);
        }

        let span = &mut self.spans[list.index()];
        self.clauses[(span.start + span.length) as usize] = clause;
        span.length += 1;
    }

    /// Drops the clauses that are gone. Unless that frees a quarter of its room, the list moves.
    fn make_room(&mut self, set: &ClauseSet, list: ListId) {
        _ = self.scan(set, list, |_| ControlFlow::<()>::Continue(()));
        let span = &mut self.spans[list.index()];
        if span.length < span.capacity - span.capacity / 4 {
            return;
        }

        let old = span.start as usize..(span.start + span.length) as usize;
        span.start = self.clauses.len() as u32;
        span.capacity += span.capacity / 2 + 2;
        self.clauses.extend_from_within(old);
        self.clauses.resize((span.start + span.capacity) as usize, ClauseId::new(0));
    }

    /// The clauses of `list`, some of which may be gone.
    #[inline]
    pub fn clauses(&self, list: ListId) -> &[ClauseId] {
        let span = self.spans[list.index()];
        &self.clauses[span.start as usize..][..span.length as usize]
    }

    /// Offers `visit` the clauses of `list` that are left, about the latest first, until it breaks.
    #[inline]
    pub fn scan<T>(
        &mut self,
        set: &ClauseSet,
        list: ListId,
        mut visit: impl FnMut(ClauseId) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        let span = &mut self.spans[list.index()];
        let clauses = &mut self.clauses[span.start as usize..][..span.length as usize];

        for place in (0..clauses.len()).rev() {
            if set.is_alive(clauses[place]) {
                visit(clauses[place])?;
            } else {
                span.length -= 1;
                clauses[place] = clauses[span.length as usize];
            }
        }
        ControlFlow::Continue(())
    }
}
