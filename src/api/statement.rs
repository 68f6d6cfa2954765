//! The statements of a problem, as its author wrote them.

use std::borrow::Cow;
use std::fmt;

use super::{Formula, Problem, Sort, names};
use crate::logic::{Language, Role};
use crate::tptp::{Place, StatementId, Word};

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
    pub(super) problem: &'a Problem,
    pub(super) statement: StatementId,
}

impl Problem {
    /// Its statements in the order of reading, with each include replaced by what it selects.
    pub fn statements(&self) -> impl ExactSizeIterator<Item = Statement<'_>> {
        self.catalogue.ids().map(|statement| self.statement(statement))
    }

    pub(crate) fn statement(&self, statement: StatementId) -> Statement<'_> {
        Statement { problem: self, statement }
    }
}

impl<'a> Statement<'a> {
    /// Its name, without quotes. Other statements may have the same.
    pub fn name(&self) -> String {
        names::unquoted(self.problem.catalogue.name(self.statement))
    }

    /// Its name as TPTP spells it, in quotes if it needs them.
    pub fn written_name(&self) -> String {
        String::from_utf8_lossy(self.problem.catalogue.name(self.statement)).into_owned()
    }

    /// Its role. A type declaration has none.
    pub fn role(&self) -> Option<Role> {
        self.problem.catalogue.role(self.statement)
    }

    /// The language that its keyword names.
    pub fn language(&self) -> Language {
        self.problem.catalogue.keyword(self.statement).language()
    }

    /// Its text, from its keyword to its full stop.
    pub fn text(&self) -> Cow<'a, str> {
        String::from_utf8_lossy(self.problem.catalogue.text(self.statement))
    }

    /// Where it starts.
    pub fn place(&self) -> Place {
        self.problem.catalogue.place(self.statement)
    }

    /// What it says, unless it is a declaration or the problem is higher-order.
    ///
    /// That is in negation normal form, without truth constants or quantifiers that do nothing, and
    /// with names as the output has them. TXF is translated, so there may be symbols of ours in it.
    pub fn formula(&self) -> Option<Formula> {
        let Problem { catalogue, input, .. } = self.problem;
        let sentence =
            catalogue.sentence(self.statement).filter(|_| input.higher_order.is_none())?;
        Some(Formula::of_body(input, input.sentences[sentence.0 as usize].body))
    }

    /// The sorts that a symbol takes and the one that it gives, if this is the declaration of one
    /// in a first-order problem. A predicate gives `$o`.
    pub fn declared_type(&self) -> Option<(Vec<Sort>, Sort)> {
        let Problem { catalogue, input, .. } = self.problem;
        let is_first_order_declaration = self.role().is_none() && input.higher_order.is_none();
        let mut words =
            catalogue.words(self.statement).iter().filter(|_| is_first_order_declaration);
        let symbol = words.find_map(|word| word.as_symbol())?;

        let signature = &input.store.signature;
        let sort = |sort| Sort::of(&input.store, sort);
        Some((signature.arguments(symbol).map(sort).collect(), sort(signature.result(symbol))))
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
        let words = catalogue.words(self.statement).iter().filter(is_wanted);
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
