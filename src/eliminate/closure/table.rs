//! Hash tables that are emptied in constant time, however large they once grew.

use std::hash::Hasher;

use rustc_hash::FxHasher;

#[derive(Clone, Copy, Default)]
struct Slot {
    stamp: u32,
    key: u32,
    value: u32,
}

/// A multimap from `u32` to `u32`, with linear probing.
pub struct Multimap {
    /// A power of two of them, at most half in use. Those in use have the current stamp.
    slots: Vec<Slot>,
    stamp: u32,
    used: usize,
}

impl Default for Multimap {
    fn default() -> Self {
        Self { slots: vec![Slot::default(); 64], stamp: 1, used: 0 }
    }
}

impl Multimap {
    #[inline]
    pub fn clear(&mut self) {
        self.used = 0;
        self.stamp = self.stamp.wrapping_add(1);
        if self.stamp == 0 {
            *self = Self::default();
        }
    }

    /// How many entries it has.
    pub fn count(&self) -> usize {
        self.used
    }

    /// The slot with `key` and a value that `wanted` accepts, or else the free slot for it.
    #[inline]
    fn probe(&self, key: u32, mut wanted: impl FnMut(u32) -> bool) -> Result<usize, usize> {
        let mut at = (u64::from(key).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as usize;
        loop {
            at &= self.slots.len() - 1;
            let slot = self.slots[at];
            if slot.stamp != self.stamp {
                return Err(at);
            }
            if slot.key == key && wanted(slot.value) {
                return Ok(at);
            }
            at += 1;
        }
    }

    #[inline]
    pub fn get(&self, key: u32) -> Option<u32> {
        self.probe(key, |_| true).ok().map(|at| self.slots[at].value)
    }

    /// Makes `value` the one value of `key`.
    #[inline]
    pub fn set(&mut self, key: u32, value: u32) {
        match self.probe(key, |_| true) {
            Ok(at) => self.slots[at].value = value,
            Err(at) => self.fill(at, key, value),
        }
    }

    /// A value of `key` that `wanted` accepts. If there is none, `value` is added and returned.
    #[inline]
    pub fn find_or_add(&mut self, key: u32, wanted: impl FnMut(u32) -> bool, value: u32) -> u32 {
        match self.probe(key, wanted) {
            Ok(at) => self.slots[at].value,
            Err(at) => {
                self.fill(at, key, value);
                value
            }
        }
    }

    #[inline]
    fn fill(&mut self, at: usize, key: u32, value: u32) {
        self.slots[at] = Slot { stamp: self.stamp, key, value };
        self.used += 1;
        if 2 * self.used > self.slots.len() {
            self.grow();
        }
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![Slot::default(); 2 * self.slots.len()];
        for slot in std::mem::replace(&mut self.slots, larger) {
            if slot.stamp == self.stamp
                && let Err(at) = self.probe(slot.key, |_| false)
            {
                self.slots[at] = slot;
            }
        }
    }
}

#[inline]
pub fn hash(words: impl Iterator<Item = u32>) -> u32 {
    let mut hasher = FxHasher::default();
    words.for_each(|word| hasher.write_u32(word));
    hasher.finish() as u32
}

/// Numbers for shapes: a symbol and the classes of its arguments.
#[derive(Default)]
pub struct Shapes {
    table: Multimap,
    /// The shapes, one after another. A shape's number is where it starts.
    words: Vec<u32>,
}

impl Shapes {
    #[inline]
    pub fn clear(&mut self) {
        self.table.clear();
        self.words.clear();
    }

    /// How many shapes have a number.
    pub fn count(&self) -> usize {
        self.table.count()
    }

    /// The number of `shape`, whose first word is the symbol and so fixes its length.
    #[inline]
    pub fn number(&mut self, shape: &[u32]) -> u32 {
        let words = &self.words;
        let fresh = words.len() as u32;
        let same = |start: u32| words[start as usize..].iter().zip(shape).all(|(a, b)| a == b);
        let number = self.table.find_or_add(hash(shape.iter().copied()), same, fresh);
        if number == fresh {
            self.words.extend_from_slice(shape);
        }
        number
    }
}

/// A hash of two words, all of whose bits depend on both. It is the same on every machine.
#[inline]
pub fn mix(first: u32, second: u32) -> u32 {
    const ODD: u64 = 0x9E37_79B9_7F4A_7C15;
    let word = (u64::from(first) << 32 | u64::from(second)) ^ ODD;
    let product = u128::from(word) * u128::from(ODD);
    let folded = (product >> 64) as u64 ^ product as u64;
    (folded >> 32) as u32 ^ folded as u32
}
