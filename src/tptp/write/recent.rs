//! The text of the literals that were printed lately.
//!
//! The clauses of one formula share most of their literals, and a theory has a few that it uses
//! everywhere. Copying such a literal is several times as fast as spelling it.

use crate::logic::Literal;

const SLOT_BITS: u32 = 10;
/// With this, an entry fills a line of the cache.
const MAX_LENGTH: usize = 55;

#[derive(Clone, Copy)]
struct RecentLiteral {
    literal: Option<Literal>,
    length: u8,
    text: [u8; MAX_LENGTH],
}

/// Each literal has one slot, which it takes from the one before.
pub(super) struct RecentLiterals(Vec<RecentLiteral>);

impl RecentLiterals {
    /// For fewer clauses than this, making the slots costs more than they save.
    pub const MIN_CLAUSES: usize = if cfg!(test) { 1 } else { 256 };

    pub fn new() -> Self {
        Self(vec![
            RecentLiteral { literal: None, length: 0, text: [0; MAX_LENGTH] };
            1 << SLOT_BITS
        ])
    }

    /// Appends the text of `literal` to `out`, and tells whether it was known.
    #[inline]
    pub fn copy(&self, literal: Literal, out: &mut Vec<u8>) -> bool {
        let entry = &self.0[slot(literal)];
        let is_known = entry.literal == Some(literal);
        if is_known {
            // A copy of a fixed length needs no branch.
            let end = out.len() + usize::from(entry.length);
            out.extend_from_slice(&entry.text);
            out.truncate(end);
        }
        is_known
    }

    #[inline]
    pub fn note(&mut self, literal: Literal, text: &[u8]) {
        let entry = &mut self.0[slot(literal)];
        if let Some(room) = entry.text.get_mut(..text.len()) {
            room.copy_from_slice(text);
            entry.literal = Some(literal);
            entry.length = text.len() as u8;
        }
    }
}

#[inline]
fn slot(literal: Literal) -> usize {
    let bits = literal.atom().bits() | u32::from(literal.is_positive());
    (bits.wrapping_mul(0x9E37_79B9) >> (u32::BITS - SLOT_BITS)) as usize
}
