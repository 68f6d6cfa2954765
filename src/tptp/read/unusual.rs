//! Names that the grammar lacks or few provers read: `limit$i`, `N$i` and `` `Red ``.
//!
//! Such a symbol, sort or statement is called as if it stood in single quotes, which every prover
//! reads. A statement that has such a name is printed from what was read, and never copied.

use super::parser::Parser;
use super::token::tokens;
use crate::logic::Spelling;
use crate::logic::name::in_quotes;

/// Whether `word` is one of these names.
fn is_unusual(word: &[u8]) -> bool {
    matches!(word, [b'`', _, ..]) || word[0].is_ascii_alphabetic() && word.contains(&b'$')
}

/// The usual spelling of the `<atomic_word>` `name`, unless it has that.
pub(super) fn usual_spelling(name: &[u8]) -> Option<Vec<u8>> {
    let text = || String::from_utf8_lossy(name.strip_prefix(b"`").unwrap_or(name));
    is_unusual(name).then(|| in_quotes(&text()).into())
}

impl Parser {
    /// The same for a name in the statement being read. The signature has only usual spellings, so
    /// it is enough to ask for a name that is not found there.
    pub fn usual_spelling(&mut self, name: &[u8]) -> Option<Vec<u8>> {
        usual_spelling(name).inspect(|_| self.spelling = Spelling::Lenient)
    }

    /// Sees to the unusual names of statements and variables, once all has been read.
    pub fn respell_unusual_names(&mut self) {
        let names = &mut self.input.names;
        let may_have_any = names.has_byte(b'$') || names.has_byte(b'`');
        if may_have_any {
            for name in std::mem::take(names).iter() {
                names.push(usual_spelling(name).as_deref().unwrap_or(name));
            }
        }

        if let Some(transcript) = &mut self.input.transcript
            && (may_have_any || self.variables.has_unusual_names())
        {
            transcript.mark_lenient(|it| tokens(it.bytes).any(|(token, _)| is_unusual(token)));
        }
    }
}
