//! What a parser found wrong, before it is placed in its file.

use std::fmt;

use crate::tptp::{Error, ErrorKind, Text, brief};

/// The result of a parser.
pub(super) type Parsed<'a, T> = nom::IResult<&'a [u8], T, Fault>;

/// The error of a parser.
pub(super) type Failure = nom::Err<Fault>;

/// Why a parser stopped. It is one word, since every parser returns room for it.
#[derive(Debug)]
pub(super) enum Fault {
    /// The input does not start with what was tried, so a combinator may try something else.
    Mismatch,
    Found(Box<FaultDetail>),
}

#[derive(Debug)]
pub(super) struct FaultDetail {
    /// How many bytes before the end of its text it is.
    left: usize,
    cause: Cause,
}

#[derive(Debug)]
enum Cause {
    Expected(&'static str),
    Stated(ErrorKind, String),
}

fn failure(at: &[u8], cause: Cause) -> Failure {
    nom::Err::Failure(Fault::Found(Box::new(FaultDetail { left: at.len(), cause })))
}

#[cold]
pub(super) fn expected(at: &[u8], what: &'static str) -> Failure {
    failure(at, Cause::Expected(what))
}

#[cold]
pub(super) fn stated(at: &[u8], kind: ErrorKind, message: impl fmt::Display) -> Failure {
    failure(at, Cause::Stated(kind, message.to_string()))
}

#[cold]
pub(super) fn invalid(at: &[u8], message: impl fmt::Display) -> Failure {
    stated(at, ErrorKind::Invalid, message)
}

/// The one `construct` at `at` may be good TPTP, but is not read.
#[cold]
pub(super) fn unsupported(at: &[u8], construct: impl fmt::Display) -> Failure {
    stated(at, ErrorKind::Unsupported, format_args!("{construct} is not supported"))
}

/// `what` passes the `limit`, which is given with its unit.
#[cold]
pub(super) fn past_limit(at: &[u8], what: impl fmt::Display, limit: impl fmt::Display) -> Failure {
    stated(at, ErrorKind::Limit, format_args!("{what} passes the limit of {limit}"))
}

/// Constructs that are refused in several places.
pub(super) const DEPENDENT_TYPE: &str = "a dependent type (DHF), which takes a term,";
pub(super) const NON_CLASSICAL: &str = "non-classical logic (NXF, NHF)";
pub(super) const TUPLE: &str = "a tuple (TXF)";

impl nom::error::ParseError<&[u8]> for Fault {
    fn from_error_kind(_: &[u8], _: nom::error::ErrorKind) -> Self {
        Self::Mismatch
    }

    fn append(_: &[u8], _: nom::error::ErrorKind, inner: Self) -> Self {
        inner
    }
}

/// Places the failure of a parser that was given a suffix of `text`.
pub(super) fn locate(text: &Text, failure: Failure) -> Error {
    let FaultDetail { left, cause } = match failure {
        nom::Err::Failure(Fault::Found(finding)) => *finding,
        _ => unreachable!("a parser that has nothing more to try says what it expected"),
    };
    let offset = text.bytes().len() - left;
    let rest = &text.bytes()[offset..];

    match cause {
        Cause::Stated(kind, message) => Error::at(text, offset, message).of_kind(kind),
        Cause::Expected(_) if rest.starts_with(b"/*") => {
            Error::at(text, offset, "this comment is never closed; expected `*/`")
        }
        Cause::Expected(what) if rest.is_empty() => {
            let end = text.bytes().trim_ascii_end().len();
            Error::at(text, end, format_args!("expected {what}, found the end of the file"))
        }
        Cause::Expected(what) => {
            Error::at(text, offset, format_args!("expected {what}, found {}", found(rest)))
        }
    }
}

/// Names the token at the start of `rest`, which is not empty.
fn found(rest: &[u8]) -> String {
    let in_word = |byte: &&u8| byte.is_ascii_alphanumeric() || b"_$".contains(byte);
    let word = &rest[..rest.iter().take_while(in_word).count().max(1)];
    let chunk = rest[..rest.len().min(4)].utf8_chunks().next();

    match chunk.and_then(|chunk| chunk.valid().chars().next()) {
        Some(first) if first.is_ascii_graphic() => format!("`{}`", brief(word)),
        Some(first) => format!("the character U+{:04X}", first as u32),
        None => format!("the byte 0x{:02X}, which is not UTF-8", rest[0]),
    }
}
