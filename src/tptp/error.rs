//! Errors that say what is wrong and where.

use std::fmt;

/// Why a problem could not be read or reduced, or a check on it failed.
///
/// Its text names the cause and, where there is one, the file, line and column.
///
/// ```
/// use tptp_bce::{ErrorKind, Problem};
///
/// let error = Problem::read("cnf(a,axiom,p q).".as_bytes(), &[]).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Invalid);
/// assert_eq!(error.place().map(|place| (place.line, place.column)), Some((1, 15)));
/// ```
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    message: String,
    kind: ErrorKind,
    place: Option<Place>,
    /// Whether the text is good TPTP, but a step of a log in it makes no sense.
    wrong_step: bool,
}

/// What kind of thing an [`Error`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file could not be found, read or decoded.
    Unreadable,
    /// The input is wrong, in its syntax or in its sorts.
    Invalid,
    /// The input may be good TPTP, but has something that is not read here.
    Unsupported,
    /// The input passes a limit on size.
    Limit,
    /// The checker does not accept a run.
    Rejected,
    /// A model does not satisfy the clauses that are left.
    ModelDoesNotFit,
    /// A model does satisfy them, but cannot be extended to the clauses that went.
    ModelNotExtended,
}

/// A place in a file. It is shown as `file:line:column`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The path of the file, or a name in angle brackets if it is a stream.
    pub file: String,
    /// The line, counted from 1.
    pub line: usize,
    /// The character in that line, counted from 1.
    pub column: usize,
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}:{}:{}", self.file, self.line, self.column)
    }
}

pub(super) const NO_CLAUSE_FORM: &str =
    "higher-order logic (THF, `thf`) is not supported as clauses; `--format formulas` takes it";

impl Error {
    pub(crate) fn new(message: impl fmt::Display) -> Self {
        let message = message.to_string();
        Self { message, kind: ErrorKind::Invalid, place: None, wrong_step: false }
    }

    /// The refusal of a higher-order problem by whatever needs clauses.
    pub(crate) fn no_clause_form() -> Self {
        Self::new(NO_CLAUSE_FORM).of_kind(ErrorKind::Unsupported)
    }

    /// The same by whatever needs a model.
    pub(crate) fn no_higher_order_model() -> Self {
        let message = "the problem is higher-order (THF), and only first-order models are extended";
        Self::new(message).of_kind(ErrorKind::Unsupported)
    }

    pub(super) fn placed(place: Place, message: impl fmt::Display) -> Self {
        let error = Self::new(format_args!("{place}: {message}"));
        Self { place: Some(place), ..error }
    }

    pub(crate) fn of_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Where it went wrong, if that is one place in a file.
    pub fn place(&self) -> Option<&Place> {
        self.place.as_ref()
    }

    /// Whether its kind is [`ErrorKind::Unsupported`].
    pub fn is_unsupported(&self) -> bool {
        self.kind == ErrorKind::Unsupported
    }

    pub(crate) fn into_wrong_step(self) -> Self {
        Self { wrong_step: true, ..self }
    }

    pub(crate) fn is_wrong_step(&self) -> bool {
        self.wrong_step
    }
}

/// `bytes` as text that is safe for a terminal.
pub fn printable(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).replace('\t', " ").replace(char::is_control, "\u{FFFD}")
}

/// `bytes` for a message, cut if it is long.
pub(crate) fn brief(bytes: &[u8]) -> String {
    const LONGEST: usize = 200;
    printable(&bytes[..bytes.len().min(LONGEST)]) + if bytes.len() > LONGEST { "..." } else { "" }
}
