//! Names as TPTP spells them: in single quotes, unless they are words that start in lower case.
//!
//! Every name is kept in that spelling, so two names are the same just when their bytes are.

use std::borrow::Cow;

/// `<alpha_numeric>`: a letter, a digit or `_`. It has no branch, so a loop over it vectorises.
#[inline]
pub fn is_alphanumeric(byte: u8) -> bool {
    ((byte | 0x20).wrapping_sub(b'a') < 26) | (byte.wrapping_sub(b'0') < 10) | (byte == b'_')
}

/// Whether `name` is a `<lower_word>`, and so needs no quotes.
pub fn is_lower_word(name: &[u8]) -> bool {
    name.first().is_some_and(u8::is_ascii_lowercase)
        && name.iter().all(|&byte| is_alphanumeric(byte))
}

/// `text` as a `<single_quoted>`, whether or not it needs the quotes.
pub fn in_quotes(text: &str) -> String {
    format!("'{}'", text.replace('\\', "\\\\").replace('\'', "\\'"))
}

/// The spelling of the name `text`.
pub fn quoted(text: &str) -> Cow<'_, str> {
    if is_lower_word(text.as_bytes()) { text.into() } else { in_quotes(text).into() }
}

/// The text that a `<single_quoted>` or a bare word stands for.
pub fn unquoted(word: &[u8]) -> String {
    let [b'\'', inner @ .., b'\''] = word else { return String::from_utf8_lossy(word).into() };
    let inner = String::from_utf8_lossy(inner);
    let mut characters = inner.chars();
    let unescaped = || match characters.next()? {
        '\\' => characters.next(),
        plain => Some(plain),
    };
    std::iter::from_fn(unescaped).collect()
}

/// `word` without quotes that it does not need.
pub fn canonical(word: &[u8]) -> &[u8] {
    match word {
        [b'\'', inner @ .., b'\''] if is_lower_word(inner) => inner,
        _ => word,
    }
}

/// Appends `suffix` to `name`, inside its quotes if it has them.
#[inline]
pub fn lengthen(name: &mut Vec<u8>, suffix: &[u8]) {
    let quote = name.pop_if(|last| *last == b'\'');
    name.extend_from_slice(suffix);
    name.extend(quote);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_has_quotes_just_if_it_needs_them_and_comes_back_as_it_was() {
        for (text, spelling) in [("a_B1", "a_B1"), ("A", "'A'"), (r"it's \", r"'it\'s \\'")] {
            assert_eq!(quoted(text), spelling);
            assert_eq!(canonical(in_quotes(text).as_bytes()), spelling.as_bytes());
            assert_eq!(unquoted(spelling.as_bytes()), text);
        }
    }
}
