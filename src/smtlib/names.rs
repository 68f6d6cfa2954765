//! TPTP's names as SMT-LIB symbols. No two names get one symbol, whatever else a problem has.
//!
//! | TPTP | SMT-LIB | Rule |
//! |---|---|---|
//! | `swims`, `$i` | `swims`, `$i` | A plain word stays. |
//! | `and` | `\|'and'\|` | A reserved word gets TPTP's quotes, since bars alone change nothing. |
//! | `'a b'`, `"a"` | `\|'a b'\|`, `\|"a"\|` | Quotes stay. Bars, `\`, `%` and all but ASCII become `%7C` and so on. |
//! | `1`, untyped | `\|#1\|` | It is no numeral. |

use std::io::Write;

use crate::logic::{Signature, SortId};

/// Whether SMT-LIB, or z3 or cvc5, gives `word` a meaning in a logic that we ask for.
#[rustfmt::skip]
fn is_reserved(word: &[u8]) -> bool {
    word.len() <= 9 && matches!(word,
        // Syntax and commands.
        b"as" | b"exists" | b"forall" | b"lambda" | b"let" | b"match" | b"par"
        | b"assert" | b"echo" | b"exit" | b"pop" | b"push" | b"reset"
        // The theories.
        | b"and" | b"distinct" | b"false" | b"ite" | b"not" | b"or" | b"true" | b"xor"
        | b"abs" | b"div" | b"divisible" | b"is_int" | b"mod" | b"to_int" | b"to_real"
        | b"select" | b"store"
        // The solvers' own.
        | b"choice" | b"const" | b"eqrange" | b"equals" | b"equiv" | b"euler" | b"iand" | b"if"
        | b"iff" | b"implies" | b"include" | b"pi" | b"piand" | b"rem" | b"simplify"
        | b"div_total" | b"mod_total"
    )
}

/// Whether `name` is its own symbol.
#[inline]
pub fn is_plain(name: &[u8]) -> bool {
    matches!(name[0], b'a'..=b'z' | b'$') && !is_reserved(name)
}

/// Appends the symbol for `name`, with `suffix` at its end.
pub fn spell(name: &[u8], suffix: &str, out: &mut Vec<u8>) {
    if is_plain(name) {
        out.extend_from_slice(name);
        out.extend_from_slice(suffix.as_bytes());
        return;
    }

    let (before, after) = match name[0] {
        b'\'' | b'"' => ("", ""),
        b'a'..=b'z' => ("'", "'"),
        _ => ("#", ""),
    };
    _ = write!(out, "|{before}");
    for &byte in name {
        match byte {
            b'|' | b'\\' | b'%' | 0x7F.. => _ = write!(out, "%{byte:02X}"),
            _ => out.push(byte),
        }
    }
    _ = write!(out, "{after}{suffix}|");
}

/// The name that [`spell`] makes `symbol` of, with `suffix`, if there is one.
pub fn unspell(symbol: &[u8], suffix: &str) -> Option<Vec<u8>> {
    let mut rest = without_bars(symbol).strip_suffix(suffix.as_bytes())?;
    let mut name = Vec::new();
    while let [byte, after @ ..] = rest {
        let (byte, after) = match (byte, after.split_at_checked(2)) {
            (b'%', Some((digits, after))) => {
                (u8::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()?, after)
            }
            _ => (*byte, after),
        };
        name.push(byte);
        rest = after;
    }

    match &name[..] {
        [b'#', number @ ..] => name = number.into(),
        [b'\'', word @ .., b'\''] if is_reserved(word) => name = word.into(),
        _ => {}
    }
    name.first()?;

    let mut spelling = Vec::new();
    spell(&name, suffix, &mut spelling);
    (spelling == symbol || spelling == without_bars(symbol)).then_some(name)
}

/// `symbol` without the bars that quote it, which are no part of it.
pub fn without_bars(symbol: &[u8]) -> &[u8] {
    match symbol {
        [b'|', inner @ .., b'|'] => inner,
        _ => symbol,
    }
}

/// Appends the symbol for `sort`.
#[inline]
pub fn spell_sort(signature: &Signature, sort: SortId, out: &mut Vec<u8>) {
    match sort {
        SortId::INDIVIDUAL => out.extend_from_slice(b"$i"),
        SortId::BOOLEAN => out.extend_from_slice(b"Bool"),
        SortId::INTEGER => out.extend_from_slice(b"Int"),
        SortId::RATIONAL | SortId::REAL => out.extend_from_slice(b"Real"),
        _ => spell(signature.sort_name(sort).as_bytes(), "", out),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_changes_only_if_it_must() {
        for (name, symbol) in [
            ("swims", "swims"),
            ("and", "|'and'|"),
            ("div_total", "|'div_total'|"),
            ("'a b'", "|'a b'|"),
            (r"'|\\%é'", "|'%7C%5C%5C%25%C3%A9'|"),
            ("\"a\"", "|\"a\"|"),
            ("-1/2", "|#-1/2|"),
        ] {
            let mut out = Vec::new();
            spell(name.as_bytes(), "", &mut out);
            assert_eq!(String::from_utf8(out).unwrap(), symbol);
            assert_eq!(unspell(symbol.as_bytes(), "").unwrap(), name.as_bytes());
        }
    }
}
