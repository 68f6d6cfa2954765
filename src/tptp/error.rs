//! Errors that say what is wrong and where.

use std::fmt;

use super::Text;

/// Why a problem could not be read or clausified.
///
/// Its text names the cause and, where there is one, the file, line and column.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    message: String,
    nature: Nature,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Nature {
    Bad,
    Unsupported,
    /// The text is good TPTP, but a step of a log in it makes no sense.
    WrongStep,
}

impl Error {
    pub(crate) fn new(message: impl fmt::Display) -> Self {
        Self { message: message.to_string(), nature: Nature::Bad }
    }

    /// An error at byte `offset` of `text`, with the line shown under it.
    pub(crate) fn at(text: &Text, offset: usize, message: impl fmt::Display) -> Self {
        const WINDOW: usize = 60;
        let (before, after) = text.bytes().split_at(offset);
        let is_break = |byte: &u8| matches!(byte, b'\n' | b'\r');
        let line = 1 + memchr::memchr2_iter(b'\n', b'\r', before)
            .filter(|&at| !text.bytes()[at..].starts_with(b"\r\n"))
            .count();
        let before = before.rsplit(is_break).next().unwrap_or_default();
        let before = before.strip_prefix(super::token::BYTE_ORDER_MARK).unwrap_or(before);
        let after = after.split(is_break).next().unwrap_or_default();
        let column = 1 + before.iter().filter(|&&byte| byte & 0xC0 != 0x80).count();

        let cut = before.len().saturating_sub(WINDOW);
        let left = format!("{}{}", if cut > 0 { "..." } else { "" }, printable(&before[cut..]));
        let right = printable(&after[..after.len().min(WINDOW)]);
        let more = if after.len() > WINDOW { "..." } else { "" };
        let (gutter, indent) = (line.to_string().len(), left.chars().count());
        Self::new(format_args!(
            "{}:{line}:{column}: {message}\n {line} | {left}{right}{more}\n {:gutter$} | {:indent$}^",
            text.name(),
            "",
            ""
        ))
    }

    /// Whether the input may be good TPTP, but in a language that is not first-order and classical.
    pub fn is_unsupported(&self) -> bool {
        self.nature == Nature::Unsupported
    }

    pub(crate) fn into_wrong_step(self) -> Self {
        Self { nature: Nature::WrongStep, ..self }
    }

    pub(crate) fn is_wrong_step(&self) -> bool {
        self.nature == Nature::WrongStep
    }
}

/// `bytes` as text that is safe for a terminal, one column a character.
pub(crate) fn printable(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).replace('\t', " ").replace(char::is_control, "\u{FFFD}")
}

/// `bytes` for a message, cut if it is long.
pub(crate) fn brief(bytes: &[u8]) -> String {
    const LONGEST: usize = 200;
    printable(&bytes[..bytes.len().min(LONGEST)]) + if bytes.len() > LONGEST { "..." } else { "" }
}

/// A language that we recognise in order to refuse it.
#[derive(Clone, Copy, Debug)]
pub(super) enum Unsupported {
    HigherOrder,
    Polymorphic,
    Extended,
    NonClassical,
    Commands,
}

impl Unsupported {
    fn describe(self) -> &'static str {
        match self {
            Self::HigherOrder => "higher-order logic (THF, `thf`)",
            Self::Polymorphic => "polymorphism (TF1)",
            Self::Extended => {
                "the extended typed language (TXF: formulas as terms, tuples, sequents, $ite, $let)"
            }
            Self::NonClassical => "non-classical logic (NXF, NHF)",
            Self::Commands => "the process instruction language (TPI)",
        }
    }
}

#[derive(Debug)]
enum Cause {
    Expected(&'static str),
    Invalid(String),
    Unsupported(Unsupported),
}

/// What a parser found wrong, and how many bytes before the end of its text.
#[derive(Debug)]
pub(super) struct Fault(Box<(usize, Cause)>);

/// The result of a parser.
pub(super) type Parsed<'a, T> = nom::IResult<&'a [u8], T, Fault>;

/// The error of a parser.
pub(super) type Failure = nom::Err<Fault>;

#[cold]
pub(super) fn expected(at: &[u8], what: &'static str) -> Failure {
    nom::Err::Failure(Fault(Box::new((at.len(), Cause::Expected(what)))))
}

#[cold]
pub(super) fn invalid(at: &[u8], message: impl fmt::Display) -> Failure {
    nom::Err::Failure(Fault(Box::new((at.len(), Cause::Invalid(message.to_string())))))
}

#[cold]
pub(super) fn unsupported(at: &[u8], language: Unsupported) -> Failure {
    nom::Err::Failure(Fault(Box::new((at.len(), Cause::Unsupported(language)))))
}

impl nom::error::ParseError<&[u8]> for Fault {
    fn from_error_kind(at: &[u8], _: nom::error::ErrorKind) -> Self {
        Self(Box::new((at.len(), Cause::Expected("something else"))))
    }

    fn append(_: &[u8], _: nom::error::ErrorKind, inner: Self) -> Self {
        inner
    }
}

/// Places the failure of a parser that was given a suffix of `text`.
pub(super) fn locate(text: &Text, failure: Failure) -> Error {
    let (left, cause) = match failure {
        nom::Err::Error(fault) | nom::Err::Failure(fault) => *fault.0,
        nom::Err::Incomplete(_) => (0, Cause::Expected("more input")),
    };
    let offset = text.bytes().len() - left;
    let rest = &text.bytes()[offset..];
    match cause {
        Cause::Expected(_) if rest.starts_with(b"/*") => {
            Error::at(text, offset, "this comment is never closed; expected `*/`")
        }
        Cause::Expected(what) if rest.is_empty() => Error::at(
            text,
            text.bytes().trim_ascii_end().len(),
            format_args!("expected {what}, found the end of the file"),
        ),
        Cause::Expected(what) => {
            Error::at(text, offset, format_args!("expected {what}, found {}", found(rest)))
        }
        Cause::Invalid(message) => Error::at(text, offset, message),
        Cause::Unsupported(language) => {
            let message = format!("{} is not supported", language.describe());
            Error { nature: Nature::Unsupported, ..Error::at(text, offset, message) }
        }
    }
}

/// Names the token at the start of `rest`, which is not empty.
fn found(rest: &[u8]) -> String {
    let word = rest.iter().take_while(|byte| byte.is_ascii_alphanumeric() || b"_$".contains(byte));
    let first =
        rest[..rest.len().min(4)].utf8_chunks().next().and_then(|c| c.valid().chars().next());
    match first {
        Some(c) if c.is_ascii_graphic() => format!("`{}`", brief(&rest[..word.count().max(1)])),
        Some(c) => format!("the character U+{:04X}", c as u32),
        None => format!("the byte 0x{:02X}, which is not UTF-8", rest[0]),
    }
}
