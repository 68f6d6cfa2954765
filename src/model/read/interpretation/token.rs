//! The tokens of a model in TPTP.
//!
//! The problem reader is too strict for one. Vampire makes a formula's name by gluing a prefix to a
//! symbol, whatever its quotes, and has releases that leave `$` unquoted inside a name.

use memchr::memmem;

/// A slice of the prover's answer. It is empty at the end of the model.
pub type Token<'a> = &'a [u8];

const LONG_MARKS: [&str; 8] = [":=", "<=>", "<~>", "=>", "<=", "!=", "~|", "~&"];

/// The first token of `input` and what follows it.
pub fn split_token(input: &[u8]) -> (Token<'_>, &[u8]) {
    let input = skip_comments(input);
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || b"_$+-/".contains(byte);
    let is_point = |at: usize| input[at] == b'.' && input[0].is_ascii_digit();

    let length = match input {
        [] => 0,
        [quote @ (b'\'' | b'"'), ..] => {
            let mut end = 1;
            while input.get(end).is_some_and(|byte| byte != quote && !is_break(byte)) {
                end += if input[end] == b'\\' { 2 } else { 1 };
            }
            input.len().min(end + 1)
        }
        [first, ..] if is_word(first) => {
            (0..input.len()).take_while(|&at| is_word(&input[at]) || is_point(at)).count()
        }
        _ => LONG_MARKS
            .iter()
            .find(|mark| input.starts_with(mark.as_bytes()))
            .map_or(1, |it| it.len()),
    };
    input.split_at(length)
}

fn is_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

fn skip_comments(mut input: &[u8]) -> &[u8] {
    loop {
        input = input.trim_ascii_start();
        let end = match input {
            [b'%' | b'#', ..] => input.iter().position(is_break),
            [b'/', b'*', inside @ ..] => memmem::find(inside, b"*/").map(|at| at + 4),
            _ => return input,
        };
        input = &input[end.unwrap_or(input.len())..];
    }
}

/// `word` without quotes that it does not need, as a signature spells it.
pub fn canonical(word: Token<'_>) -> Token<'_> {
    match word {
        [b'\'', inner @ .., b'\'']
            if inner.first().is_some_and(u8::is_ascii_lowercase)
                && inner.iter().all(|byte| byte.is_ascii_alphanumeric() || *byte == b'_') =>
        {
            inner
        }
        _ => word,
    }
}

pub fn is_variable(token: Token) -> bool {
    token.first().is_some_and(u8::is_ascii_uppercase)
}
