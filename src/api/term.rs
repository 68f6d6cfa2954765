//! Terms as values that a program builds and takes apart.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::names;
use crate::logic::{self, Kind, Store, TermId, deeper};

/// A variable, or a symbol applied to terms. Cloning one is cheap.
///
/// ```
/// use tptp_bce::Term;
///
/// let term = Term::function("mother of", [Term::variable(0)]);
/// assert_eq!(term.symbol(), Some("mother of"));
/// assert_eq!(term.arguments()[0].as_variable(), Some(0));
/// assert_eq!(term.to_string(), "'mother of'(X0)");
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Term(Node);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Node {
    Variable(u32),
    Apply { symbol: Arc<str>, meaning: Meaning, arguments: Arguments },
}

/// Whether a model may choose what a symbol means.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Meaning {
    Free,
    Fixed,
}

impl Term {
    /// The variable with this number. Each clause and each formula has variables of its own.
    pub fn variable(number: u32) -> Self {
        Self(Node::Variable(number))
    }

    /// A function without arguments.
    pub fn constant(name: &str) -> Self {
        Self::function(name, [])
    }

    /// The function `name` applied to `arguments`. A name is any text without control characters.
    pub fn function(name: &str, arguments: impl IntoIterator<Item = Self>) -> Self {
        Self::apply(name, Meaning::Free, arguments)
    }

    pub(super) fn apply(
        symbol: &str,
        meaning: Meaning,
        arguments: impl IntoIterator<Item = Self>,
    ) -> Self {
        let arguments = Arguments(arguments.into_iter().collect());
        Self(Node::Apply { symbol: symbol.into(), meaning, arguments })
    }

    /// The value of a `term` of `store`.
    pub(super) fn of(store: &Store, term: TermId) -> Self {
        let (symbol, arguments) = match store.terms.get(term) {
            logic::Term::Variable(variable) => {
                return Self::variable(store.terms.number(variable) as u32);
            }
            logic::Term::Apply(symbol, arguments) => (symbol, arguments),
        };

        let name = store.signature.name(symbol);
        let is_fixed = name[0] == b'$'
            || matches!(
                store.signature.kind(symbol),
                Kind::Equality | Kind::Object | Kind::Interpreted
            );
        let meaning = if is_fixed { Meaning::Fixed } else { Meaning::Free };

        let arguments = arguments.iter().map(|&argument| deeper(|| Self::of(store, argument)));
        Self::apply(&names::unquoted(name), meaning, arguments)
    }

    /// Its number, if it is a variable.
    pub fn as_variable(&self) -> Option<u32> {
        match self.0 {
            Node::Variable(number) => Some(number),
            Node::Apply { .. } => None,
        }
    }

    /// The name of the symbol at its top, unless it is a variable.
    pub fn symbol(&self) -> Option<&str> {
        match &self.0 {
            Node::Variable(_) => None,
            Node::Apply { symbol, .. } => Some(symbol),
        }
    }

    /// Its arguments. A variable and a constant have none.
    pub fn arguments(&self) -> &[Self] {
        match &self.0 {
            Node::Variable(_) => &[],
            Node::Apply { arguments, .. } => &arguments.0,
        }
    }

    /// Whether TPTP fixes the meaning of the symbol at its top, which is then named as in TPTP: `=`,
    /// a number, a `"distinct object"`, or a word with a `$`. All but `=` come only from text.
    pub fn is_interpreted(&self) -> bool {
        matches!(self.0, Node::Apply { meaning: Meaning::Fixed, .. })
    }
}

/// As in TPTP.
impl fmt::Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Node::Variable(number) => return write!(out, "X{number}"),
            Node::Apply { symbol, meaning: Meaning::Fixed, .. } => out.write_str(symbol)?,
            Node::Apply { symbol, .. } => out.write_str(&names::quoted(symbol))?,
        }

        for (position, argument) in self.arguments().iter().enumerate() {
            out.write_str(if position == 0 { "(" } else { "," })?;
            deeper(|| fmt::Display::fmt(argument, out))?;
        }
        out.write_str(if self.arguments().is_empty() { "" } else { ")" })
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

/// A term may be nested deeper than a stack is tall, so all that goes down one goes through
/// [`deeper`].
#[derive(Clone, Eq)]
struct Arguments(Arc<[Term]>);

impl PartialEq for Arguments {
    fn eq(&self, other: &Self) -> bool {
        deeper(|| self.0 == other.0)
    }
}

impl Hash for Arguments {
    fn hash<H: Hasher>(&self, state: &mut H) {
        deeper(|| self.0.hash(state));
    }
}

impl Drop for Arguments {
    fn drop(&mut self) {
        if let Some(terms) = Arc::get_mut(&mut self.0) {
            deeper(|| terms.fill(Term::variable(0)));
        }
    }
}
