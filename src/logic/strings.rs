//! Many short strings in one allocation.

use std::hash::Hasher;

use hashbrown::HashTable;
use rustc_hash::FxHasher;

/// The hash under which every table here keeps a name.
#[inline]
pub fn hash_bytes(bytes: &[u8]) -> u64 {
    let mut hasher = FxHasher::default();
    hasher.write(bytes);
    hasher.finish()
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

    /// All strings in order.
    pub fn iter(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.count()).map(|index| self.get(index))
    }
}

/// A list of strings that holds each once.
#[derive(Clone, Debug, Default)]
pub struct Interner {
    strings: Strings,
    table: HashTable<u32>,
}

impl Interner {
    /// An empty list with room for `count` strings.
    pub fn with_capacity(count: usize) -> Self {
        Self { strings: Strings::default(), table: HashTable::with_capacity(count) }
    }

    /// The number of `string`, if it is in the list.
    #[inline]
    pub fn find(&self, string: &[u8]) -> Option<usize> {
        let same = |&index: &u32| self.strings.get(index as usize) == string;
        self.table.find(hash_bytes(string), same).map(|&index| index as usize)
    }

    /// The number of `string`, which is appended if it is new.
    #[inline]
    pub fn intern(&mut self, string: &[u8]) -> usize {
        self.find(string).unwrap_or_else(|| self.append(string))
    }

    /// Appends `string`, which must be new.
    #[inline]
    pub fn append(&mut self, string: &[u8]) -> usize {
        let index = self.strings.push(string);
        let rehash = |&index: &u32| hash_bytes(self.strings.get(index as usize));
        self.table.insert_unique(hash_bytes(string), index as u32, rehash);
        index
    }

    /// The strings by number.
    pub fn strings(&self) -> &Strings {
        &self.strings
    }

    /// The strings, without the table that finds them.
    pub fn into_strings(self) -> Strings {
        self.strings
    }
}
