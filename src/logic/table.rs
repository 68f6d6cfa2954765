//! The hash table behind names.
//!
//! A large problem spends its time waiting for memory, one look-up after another. Unlike a general
//! hash table, this one can be asked without a branch where a look-up will lead, so a caller can
//! fetch many into the cache at once.

use std::hash::Hasher;

use rustc_hash::FxHasher;

/// The hash under which a name is kept.
#[inline]
pub fn hash_bytes(bytes: &[u8]) -> u32 {
    let mut hasher = FxHasher::default();
    hasher.write(bytes);
    hasher.finish() as u32
}

/// Reads values only to bring them into the cache. The reads do not wait for one another.
#[inline]
pub fn warm(values: impl Iterator<Item = u32>) {
    std::hint::black_box(values.fold(0, u32::wrapping_add));
}

/// A multiset of numbers, each kept under a hash, with linear probing.
#[derive(Clone, Debug)]
pub struct NameTable {
    /// A hash, and a number plus one; or zeros. At most two thirds are in use.
    slots: Vec<(u32, u32)>,
    used: usize,
}

impl Default for NameTable {
    fn default() -> Self {
        Self::with_capacity(16)
    }
}

impl NameTable {
    pub fn with_capacity(count: usize) -> Self {
        Self { slots: vec![(0, 0); count * 3 / 2 + 8], used: 0 }
    }

    /// Homes rise with the hash, so growing the table reads and writes in order.
    #[inline]
    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize
    }

    #[inline]
    fn next(&self, at: usize) -> usize {
        if at + 1 == self.slots.len() { 0 } else { at + 1 }
    }

    /// A number under `hash` that `wanted` accepts.
    #[inline]
    pub fn find(&self, hash: u32, mut wanted: impl FnMut(u32) -> bool) -> Option<u32> {
        let mut at = self.home(hash);
        loop {
            let number = self.slots[at].1.checked_sub(1)?;
            if self.slots[at].0 == hash && wanted(number) {
                return Some(number);
            }
            at = self.next(at);
        }
    }

    /// The number that `find` will most likely give for `hash`, or 0.
    #[inline]
    pub fn guess(&self, hash: u32) -> u32 {
        const NEAR: usize = 4;
        let near = &self.slots[self.home(hash).min(self.slots.len() - NEAR)..][..NEAR];
        near.iter()
            .fold(0, |best, slot| best.max(slot.1 * u32::from(slot.0 == hash)))
            .saturating_sub(1)
    }

    #[inline]
    pub fn insert(&mut self, hash: u32, number: u32) {
        if 3 * self.used >= 2 * self.slots.len() {
            self.grow();
        }
        let mut at = self.home(hash);
        while self.slots[at].1 != 0 {
            at = self.next(at);
        }
        self.slots[at] = (hash, number + 1);
        self.used += 1;
    }

    #[cold]
    fn grow(&mut self) {
        // A small table grows fast to save time, and a large one slowly to save memory.
        let old = std::mem::replace(
            self,
            Self::with_capacity(self.used * if self.used < 1 << 16 { 8 } else { 3 } / 2),
        );
        old.slots
            .into_iter()
            .filter(|slot| slot.1 != 0)
            .for_each(|(hash, number)| self.insert(hash, number - 1));
    }
}
