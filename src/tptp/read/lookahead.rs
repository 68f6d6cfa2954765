//! Fetching the symbols that the parser is about to look up.
//!
//! Once the symbols outgrow the cache, each look-up waits for memory three times over. A rough scan
//! of the next few statements finds their words, and all of those are fetched at once. It has no
//! effect but on the time.

use crate::logic::name::is_alphanumeric;
use crate::logic::{Signature, hash_bytes};

const WINDOW: usize = 4096;

pub(super) struct Lookahead {
    /// The length of the input at which the next window starts.
    due: usize,
    edges: Vec<u16>,
    hashes: Vec<u32>,
}

impl Default for Lookahead {
    fn default() -> Self {
        Self { due: usize::MAX, edges: Vec::new(), hashes: Vec::new() }
    }
}

impl Lookahead {
    /// Is told where each statement starts.
    #[inline]
    pub fn advance(&mut self, signature: &Signature, input: &[u8]) {
        if input.len() <= self.due && signature.outgrows_cache() {
            self.due = input.len().saturating_sub(WINDOW - WINDOW / 32);
            self.fetch(signature, &input[..input.len().min(WINDOW)]);
        }
    }

    fn fetch(&mut self, signature: &Signature, window: &[u8]) {
        self.edges.resize(WINDOW + 1, 0);
        let edges = &mut self.edges[..];
        let mut count = 0;
        let mut inside = false;
        for (at, &byte) in window.iter().enumerate() {
            edges[count] = at as u16;
            count += usize::from(is_alphanumeric(byte) != inside);
            inside = is_alphanumeric(byte);
        }

        self.hashes.clear();
        let mut heading = 0;
        for word in
            edges[..count].chunks_exact(2).map(|word| &window[word[0].into()..word[1].into()])
        {
            if heading > 0 {
                heading -= 1;
            } else if matches!(word, b"cnf" | b"fof" | b"tff") {
                // A name and a role follow, which are no symbols.
                heading = 2;
            } else {
                self.hashes.push(hash_bytes(word));
            }
        }
        signature.warm_names(&mut self.hashes);
    }
}
