//! The statements of a problem, as its author wrote them.

use std::borrow::Cow;
use std::fmt;

use super::{Problem, names};
use crate::logic::{Language, Role};
use crate::tptp::{ItemId, Place, Word};

/// An annotated formula of a [`Problem`], which may be a type declaration. It is shown as it was
/// written, from its keyword to its full stop.
///
/// ```
/// use tptp_bce::{Problem, Role};
///
/// let text = "fof(a,axiom,man(socrates)).\nfof('the goal',conjecture,?[X]: man(X)).";
/// let problem = Problem::read(text.as_bytes(), &[])?;
/// let goal = problem.statements().find(|it| it.role() == Some(Role::Conjecture)).unwrap();
/// assert_eq!(goal.name(), "the goal");
/// assert_eq!(goal.place().line, 2);
/// assert_eq!(goal.symbols().collect::<Vec<_>>(), ["man"]);
/// # Ok::<(), tptp_bce::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Statement<'a> {
    problem: &'a Problem,
    item: ItemId,
}

impl Problem {
    /// Its statements in the order of reading, with each include replaced by what it selects.
    pub fn statements(&self) -> impl ExactSizeIterator<Item = Statement<'_>> {
        self.catalogue.ids().map(|item| self.statement(item))
    }

    pub(crate) fn statement(&self, item: ItemId) -> Statement<'_> {
        Statement { problem: self, item }
    }
}

impl<'a> Statement<'a> {
    /// Its name, without quotes. Other statements may have the same.
    pub fn name(&self) -> String {
        names::unquoted(self.problem.catalogue.name(self.item))
    }

    /// Its name as TPTP spells it, in quotes if it needs them.
    pub fn written_name(&self) -> String {
        String::from_utf8_lossy(self.problem.catalogue.name(self.item)).into_owned()
    }

    /// Its role. A type declaration has none.
    pub fn role(&self) -> Option<Role> {
        self.problem.catalogue.role(self.item)
    }

    /// The language that its keyword names.
    pub fn language(&self) -> Language {
        self.problem.catalogue.keyword(self.item).language()
    }

    /// Its text, from its keyword to its full stop.
    pub fn text(&self) -> Cow<'a, str> {
        String::from_utf8_lossy(self.problem.catalogue.text(self.item))
    }

    /// Where it starts.
    pub fn place(&self) -> Place {
        self.problem.catalogue.place(self.item)
    }

    /// The names of the functions and predicates that it uses or declares, but for `=`.
    pub fn symbols(&self) -> impl Iterator<Item = String> + use<'a> {
        self.names(|word| word.as_symbol().is_some())
    }

    /// The names of the sorts that it mentions or declares, but for those that are built in.
    pub fn sorts(&self) -> impl Iterator<Item = String> + use<'a> {
        self.names(|word| word.as_sort().is_some())
    }

    fn names(&self, is_wanted: fn(&&Word) -> bool) -> impl Iterator<Item = String> + use<'a> {
        let Problem { catalogue, input, .. } = self.problem;
        let words = catalogue.words(self.item).iter().filter(is_wanted);
        words.map(|&word| names::unquoted(&catalogue.spelling(word, &input.store.signature)))
    }
}

impl fmt::Display for Statement<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text())
    }
}

impl fmt::Debug for Statement<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
