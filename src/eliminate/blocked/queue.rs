//! The queue of candidates, fewest partners first (the paper's section 6.1).
//!
//! A candidate is a literal of a clause that may block it. One that a partner refutes is parked on
//! that partner, and comes back when the partner goes.

use crate::logic::{ClauseId, warm};

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub clause: ClauseId,
    /// Every partner before this position in the opposite list is harmless or gone.
    pub cursor: u32,
    /// The next candidate in the same bucket or on the same partner.
    next: u32,
}

/// Candidates are numbered as the literals of all clauses are. Each is in at most one linked list.
pub(super) struct Queue {
    pub candidates: Vec<Candidate>,
    /// By the bit length of the number of partners: the first candidate.
    buckets: [u32; 33],
    /// A bit for each bucket that is not empty.
    filled: u64,
    /// By clause: the first candidate that is parked on it.
    parked: Vec<u32>,
}

#[inline]
pub(super) fn bucket_of(partners: u32) -> usize {
    (u32::BITS - partners.leading_zeros()) as usize
}

impl Default for Queue {
    fn default() -> Self {
        Self { candidates: Vec::new(), buckets: [NONE; 33], filled: 0, parked: Vec::new() }
    }
}

impl Queue {
    /// Makes room for so many clauses and literals.
    pub fn cover(&mut self, clauses: usize, literals: usize) {
        self.parked.resize(clauses, NONE);
        self.candidates
            .resize(literals, Candidate { clause: ClauseId::new(0), cursor: 0, next: NONE });
    }

    /// Empties the queue and unparks everything. The cursors stay.
    pub fn clear(&mut self) {
        self.parked.fill(NONE);
        (self.buckets, self.filled) = ([NONE; 33], 0);
    }

    /// Brings into the cache what trying these candidates of these clauses will read.
    pub fn warm(&self, candidates: impl Iterator<Item = (ClauseId, usize)>) {
        warm(
            candidates.map(|(clause, number)| {
                self.candidates[number].cursor ^ self.parked[clause.index()]
            }),
        );
    }

    #[inline]
    pub fn push(&mut self, candidate: usize, partners: u32) {
        let bucket = bucket_of(partners);
        self.candidates[candidate].next =
            std::mem::replace(&mut self.buckets[bucket], candidate as u32);
        self.filled |= 1 << bucket;
    }

    /// Takes a candidate that had about `partners` partners or fewer when it was queued.
    #[inline]
    pub fn pop(&mut self, partners: u32) -> Option<usize> {
        let bucket = self.filled.trailing_zeros() as usize;
        let first = self.buckets[..=bucket_of(partners)].get_mut(bucket)?;
        let candidate = *first as usize;
        *first = self.candidates[candidate].next;
        if *first == NONE {
            self.filled &= !(1 << bucket);
        }
        Some(candidate)
    }

    #[inline]
    pub fn park(&mut self, candidate: usize, partner: ClauseId) {
        self.candidates[candidate].next =
            std::mem::replace(&mut self.parked[partner.index()], candidate as u32);
    }

    /// Takes one of the candidates parked on `partner`.
    #[inline]
    pub fn unpark(&mut self, partner: ClauseId) -> Option<usize> {
        let candidate = self.parked[partner.index()] as usize;
        self.parked[partner.index()] = self.candidates.get(candidate)?.next;
        Some(candidate)
    }
}
