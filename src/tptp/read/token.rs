//! The token rules of the grammar. Each parser also takes the blanks and comments after its token.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while1};
use nom::character::complete::{digit1, one_of};
use nom::combinator::{opt, recognize};
use nom::multi::{many0_count, separated_list1};

use super::fault::{Failure, Fault, Parsed, expected, invalid};
use crate::logic::name::{canonical, is_alphanumeric};

/// Beyond the grammar, a word may have a `$` in it, as Vampire allows.
#[inline]
fn is_in_word(byte: u8) -> bool {
    is_alphanumeric(byte) | (byte == b'$')
}

#[inline]
fn is_space(byte: u8) -> bool {
    (byte == b' ') | (byte.wrapping_sub(b'\t') <= b'\r' - b'\t')
}

/// The bytes at the start of `input` that `belong`, and the others.
///
/// It tests a row of bytes at once, which compiles to vector instructions. Byte by byte, the
/// processor would guess wrong where each word and each indentation ends.
#[inline(always)]
fn split_run(input: &[u8], belongs: impl Fn(u8) -> bool) -> (&[u8], &[u8]) {
    const ROW: usize = size_of::<u128>();
    let mut length = 0;
    while let Some(row) = input[length..].first_chunk::<ROW>() {
        let mut ends = [0; ROW];
        for (end, &byte) in ends.iter_mut().zip(row) {
            *end = if belongs(byte) { 0 } else { u8::MAX };
        }
        let ends = u128::from_le_bytes(ends);
        if ends != 0 {
            return input.split_at(length + (ends.trailing_zeros() / u8::BITS) as usize);
        }
        length += ROW;
    }
    input.split_at(length + input[length..].iter().take_while(|&&byte| belongs(byte)).count())
}

/// Skips white space and comments. It stops at a comment that never closes, where every parser
/// then fails.
///
/// It is written by hand: as `many0_count(alt(..))`, it makes reading take half as many
/// instructions again.
#[inline]
pub(super) fn blank(input: &[u8]) -> &[u8] {
    match input {
        [b' ' | b'\t'..=b'\r' | b'%' | b'/' | 0xEF, ..] => spaces_and_comments(input),
        _ => input,
    }
}

#[inline(never)]
fn spaces_and_comments(input: &[u8]) -> &[u8] {
    match split_run(input, is_space).1 {
        rest @ [b'%' | b'/' | 0xEF, ..] => comments(rest),
        rest => rest,
    }
}

/// `<comment> ::- <comment_line> | <comment_block>`, any number of them, with blanks between.
#[inline(never)]
fn comments(mut input: &[u8]) -> &[u8] {
    loop {
        input = match input {
            [b' ' | b'\t'..=b'\r', rest @ ..] => rest,
            // Concatenated files have byte-order marks in the middle.
            [0xEF, 0xBB, 0xBF, rest @ ..] => rest,
            [b'%', rest @ ..] => end_of_line(rest),
            [b'/', b'*', rest @ ..] => match memchr::memmem::find(rest, b"*/") {
                Some(end) => &rest[end + 2..],
                None => return input,
            },
            _ => return input,
        }
    }
}

/// Skips what may stand between statements. There E starts its comments with `#`, which inside a
/// statement is an operator.
#[inline]
pub fn between_statements(mut input: &[u8]) -> &[u8] {
    loop {
        match blank(input) {
            [b'#', comment @ ..] => input = end_of_line(comment),
            rest => return rest,
        }
    }
}

fn end_of_line(input: &[u8]) -> &[u8] {
    &input[memchr::memchr2(b'\n', b'\r', input).unwrap_or(input.len())..]
}

/// What follows the punctuation `text`, if the input starts with it.
#[inline]
pub(super) fn after<'a>(input: &'a [u8], text: &str) -> Option<&'a [u8]> {
    input.strip_prefix(text.as_bytes()).map(blank)
}

/// The punctuation `text`, where something else may stand instead.
#[inline]
pub(super) fn mark<'a>(text: &'static str) -> impl Fn(&'a [u8]) -> Parsed<'a, ()> {
    move |input| after(input, text).map(|rest| (rest, ())).ok_or(nom::Err::Error(Fault::Mismatch))
}

/// The punctuation `text`, where anything else is an error that says `what` was expected.
#[inline]
pub(super) fn expect<'a>(
    text: &'static str,
    what: &'static str,
) -> impl Fn(&'a [u8]) -> Parsed<'a, ()> {
    move |input| after(input, text).map(|rest| (rest, ())).ok_or_else(|| expected(input, what))
}

/// One `item` or more, with commas between.
pub(super) fn list<'a, T>(
    item: impl FnMut(&'a [u8]) -> Parsed<'a, T>,
) -> impl Parser<&'a [u8], Output = Vec<T>, Error = Fault> {
    separated_list1(mark(","), item)
}

/// The bytes that `token` takes, where anything else is an error that says `what` was expected.
fn spelling<'a>(
    input: &'a [u8],
    token: impl Parser<&'a [u8], Error = Fault>,
    what: &'static str,
) -> Parsed<'a, &'a [u8]> {
    let (rest, text) = recognize(token).parse(input).map_err(|_| expected(input, what))?;
    Ok((blank(rest), text))
}

/// `<alpha_numeric>*`, which may be empty.
#[inline]
pub(super) fn word(input: &[u8]) -> (&[u8], &[u8]) {
    let (word, rest) = split_run(input, is_in_word);
    (blank(rest), word)
}

/// The same for a word that is not empty, and is often one letter.
#[inline(always)]
pub(super) fn short_word(input: &[u8]) -> (&[u8], &[u8]) {
    match input {
        [_, next, ..] if !is_in_word(*next) => (blank(&input[1..]), &input[..1]),
        _ => word(input),
    }
}

/// `<upper_word> ::- <upper_alpha><alpha_numeric>*`
#[inline]
pub(super) fn upper_word(input: &[u8]) -> Parsed<'_, &[u8]> {
    match input.first() {
        Some(b'A'..=b'Z') => Ok(short_word(input)),
        _ => Err(expected(input, "a variable, which starts with a capital")),
    }
}

/// `<dollar_word> | <dollar_dollar_word>`
pub(super) fn dollar_word(input: &[u8]) -> Parsed<'_, &[u8]> {
    spelling(input, (tag("$"), opt(tag("$")), take_while1(is_alphanumeric)), "a word after `$`")
}

/// `<single_quoted> | <distinct_object>`, quotes included. The input starts with the quote.
pub(super) fn quoted(input: &[u8]) -> Parsed<'_, &[u8]> {
    let (quote, inside) = input.split_at(1);
    let plain =
        take_while1(|byte: u8| byte != quote[0] && byte != b'\\' && !byte.is_ascii_control());
    let escape = recognize((tag("\\"), alt((tag(quote), tag("\\")))));
    let (rest, inner) = recognize(many0_count(alt((plain, escape)))).parse(inside)?;

    match rest.first() {
        Some(b'\\') => Err(invalid(rest, "inside quotes, `\\` escapes only the quote and itself")),
        Some(b'\'') if inner.is_empty() => Err(invalid(input, "a quoted name cannot be empty")),
        Some(&byte) if byte == quote[0] => {
            check_utf8(inside, inner)?;
            Ok((blank(&rest[1..]), &input[..inner.len() + 2]))
        }
        _ => Err(expected(rest, "a closing quote")),
    }
}

fn check_utf8(at: &[u8], name: &[u8]) -> Result<(), Failure> {
    const MESSAGE: &str = "this name is not UTF-8; save the file as UTF-8";
    if name.is_ascii() {
        return Ok(());
    }
    std::str::from_utf8(name).map(drop).map_err(|bad| invalid(&at[bad.valid_up_to()..], MESSAGE))
}

/// `<atomic_word> ::= <lower_word> | <single_quoted> | <back_quoted>`, in single quotes only if it
/// needs them.
#[inline(always)]
pub(super) fn atomic_word<'a>(input: &'a [u8], what: &'static str) -> Parsed<'a, &'a [u8]> {
    match input.first() {
        Some(b'a'..=b'z') => Ok(word(input)),
        Some(b'\'') => single_quoted(input),
        Some(b'`') => back_quoted(input),
        _ => Err(expected(input, what)),
    }
}

#[inline(never)]
fn single_quoted(input: &[u8]) -> Parsed<'_, &[u8]> {
    quoted.map(canonical).parse(input)
}

/// `<back_quoted> ::- <back_quote><upper_word>`
#[cold]
fn back_quoted(input: &[u8]) -> Parsed<'_, &[u8]> {
    let (rest, word) = upper_word(&input[1..])
        .map_err(|_| expected(&input[1..], "a capital after the back quote"))?;
    Ok((rest, &input[..=word.len()]))
}

/// `<functor> | <defined_functor> | <system_functor>`
#[inline(always)]
pub(super) fn functor(input: &[u8]) -> Parsed<'_, &[u8]> {
    match input.first() {
        Some(b'$') => dollar_word(input),
        _ => atomic_word(input, "a name that starts with a lower-case letter"),
    }
}

/// `<name> ::= <atomic_word> | <integer>`
#[inline]
pub(super) fn name(input: &[u8]) -> Parsed<'_, &[u8]> {
    const WHAT: &str = "a name that starts with a lower-case letter, or a number";
    match input.first() {
        Some(b'0'..=b'9' | b'+' | b'-') => spelling(input, integer, WHAT),
        _ => atomic_word(input, WHAT),
    }
}

/// `<integer> ::- <signed_integer> | <unsigned_integer>`
fn integer(input: &[u8]) -> Parsed<'_, &[u8]> {
    recognize((opt(one_of("+-")), digit1)).parse(input)
}

/// `<number> ::= <integer> | <rational> | <real>`, as it is written.
pub(super) fn number(input: &[u8]) -> Parsed<'_, &[u8]> {
    let denominator = recognize((tag("/"), digit1));
    let fraction = recognize((opt((tag("."), digit1)), opt((one_of("eE"), integer))));
    spelling(input, (integer, alt((denominator, fraction))), "a number")
}

/// The tokens of any text, each with what follows it: words, numbers, quoted names, connectives, and
/// other bytes one by one. Nothing is refused, and a quote that is never closed ends with its line.
pub fn tokens(mut input: &[u8]) -> impl Iterator<Item = (&[u8], &[u8])> {
    const CONNECTIVES: [&[u8]; 8] = [b":=", b"<=>", b"<~>", b"=>", b"<=", b"!=", b"~|", b"~&"];

    std::iter::from_fn(move || {
        input = blank(input);
        let length = match *input {
            [] => return None,
            [quote @ (b'\'' | b'"'), ..] => quoted_length(input, quote),
            [b'0'..=b'9' | b'+' | b'-', ..] => number(input).map_or(1, |(_, text)| text.len()),
            [b'`', ref word @ ..] => 1 + split_run(word, is_in_word).0.len(),
            [b':' | b'<' | b'=' | b'!' | b'~', ..] => {
                CONNECTIVES.iter().find(|it| input.starts_with(it)).map_or(1, |it| it.len())
            }
            _ => split_run(input, is_in_word).0.len().max(1),
        };
        Some((input.split_off(..length)?, input))
    })
}

fn quoted_length(input: &[u8], quote: u8) -> usize {
    let mut end = 1;
    while input.get(end).is_some_and(|byte| ![quote, b'\n', b'\r'].contains(byte)) {
        end += if input[end] == b'\\' { 2 } else { 1 };
    }
    input.len().min(end + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_classes_of_bytes_are_those_of_the_grammar() {
        for byte in 0..=u8::MAX {
            assert_eq!(is_alphanumeric(byte), byte.is_ascii_alphanumeric() || byte == b'_');
            assert_eq!(is_space(byte), b" \t\n\x0B\x0C\r".contains(&byte));
        }
    }

    #[test]
    fn a_run_ends_at_the_first_byte_that_does_not_belong() {
        for length in 0..50 {
            for rest in 0..35 {
                let run = vec![b'a'; length];
                let others = Vec::from_iter(b"(a".iter().copied().cycle().take(rest));
                let input = [&run[..], &others].concat();
                assert_eq!(split_run(&input, is_alphanumeric), (&run[..], &others[..]));
            }
        }
    }
}
