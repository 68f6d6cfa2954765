//! Many short strings in one allocation.

use super::table::{NameTable, hash_bytes, warm};

/// Whether two names are equal. Names are short, so this beats a call to `memcmp`.
#[inline]
pub(super) fn same(left: &[u8], right: &[u8]) -> bool {
    fn ends<const N: usize>(name: &[u8]) -> (Option<&[u8; N]>, Option<&[u8; N]>) {
        (name.first_chunk(), name.last_chunk())
    }
    left.len() == right.len()
        && match left.len() {
            1 => left[0] == right[0],
            2..4 => ends::<2>(left) == ends(right),
            4..8 => ends::<4>(left) == ends(right),
            8..=16 => ends::<8>(left) == ends(right),
            _ => left == right,
        }
}

/// A list of strings, numbered from 0 in the order of arrival.
#[derive(Clone, Debug)]
pub struct Strings {
    text: Vec<u8>,
    /// String `i` is `text[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<u32>,
}

impl Default for Strings {
    fn default() -> Self {
        Self { text: Vec::new(), bounds: vec![0] }
    }
}

impl Strings {
    /// Appends `string` and gives its number.
    #[inline]
    pub fn push(&mut self, string: &[u8]) -> usize {
        self.text.extend_from_slice(string);
        self.bounds.push(self.text.len() as u32);
        self.count() - 1
    }

    /// The string numbered `index`.
    #[inline]
    pub fn get(&self, index: usize) -> &[u8] {
        &self.text[self.bounds[index] as usize..self.bounds[index + 1] as usize]
    }

    /// How many strings there are.
    #[inline]
    pub fn count(&self) -> usize {
        self.bounds.len() - 1
    }

    /// Whether any of the strings has `byte`.
    pub fn has_byte(&self, byte: u8) -> bool {
        memchr::memchr(byte, &self.text).is_some()
    }

    /// All strings in order.
    pub fn iter(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.count()).map(|index| self.get(index))
    }
}

/// A list of strings that holds each once.
#[derive(Clone, Debug, Default)]
pub struct Interner {
    strings: Strings,
    table: NameTable,
}

impl Interner {
    /// An empty list with room for `count` strings.
    pub fn with_capacity(count: usize) -> Self {
        Self { strings: Strings::default(), table: NameTable::with_capacity(count) }
    }

    /// The number of `string`, if it is in the list.
    #[inline]
    pub fn find(&self, string: &[u8]) -> Option<usize> {
        self.find_hashed(hash_bytes(string), string)
    }

    #[inline]
    fn find_hashed(&self, hash: u32, string: &[u8]) -> Option<usize> {
        self.table
            .find(hash, |index| same(self.strings.get(index as usize), string))
            .map(|index| index as usize)
    }

    /// The number of `string`, which is appended if it is new.
    #[inline]
    pub fn intern(&mut self, string: &[u8]) -> usize {
        let hash = hash_bytes(string);
        self.find_hashed(hash, string).unwrap_or_else(|| {
            self.table.insert(hash, self.strings.count() as u32);
            self.strings.push(string)
        })
    }

    /// Interns each of `strings`, and gives their numbers.
    pub fn intern_all(&mut self, strings: &Strings) -> Vec<u32> {
        const BATCH: usize = 128;
        let mut numbers = Vec::with_capacity(strings.count());
        for start in (0..strings.count()).step_by(BATCH) {
            let batch = (start..strings.count().min(start + BATCH)).map(|index| strings.get(index));
            numbers.extend(batch.clone().map(hash_bytes));
            warm(numbers.drain(start..).map(|hash| self.table.guess(hash)));
            numbers.extend(batch.map(|string| self.intern(string) as u32));
        }
        numbers
    }

    /// The strings by number.
    pub fn strings(&self) -> &Strings {
        &self.strings
    }
}
