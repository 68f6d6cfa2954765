//! Type checking: whether the sorts of terms fit their places.

use smallvec::SmallVec;

use super::expression::Application;
use super::fault::{Failure, invalid};
use super::invent;
use super::parser::Parser;
use crate::logic::{SortId, SymbolId, Term, TermId};
use crate::tptp::brief;

impl Parser {
    /// Checks that the arguments of `application` have the sorts that `symbol` takes.
    #[inline]
    pub fn check_application(
        &mut self,
        application: Application,
        symbol: SymbolId,
    ) -> Result<(), Failure> {
        let store = &self.input.store;
        let arguments = &self.arguments[application.start..];
        if arguments.is_empty() {
            return Ok(());
        }
        let fits = |(&argument, wanted)| store.sort_of(argument) == wanted;
        if !self.is_polymorphic()
            && arguments.iter().zip(store.signature.arguments(symbol)).all(fits)
        {
            return Ok(());
        }
        self.check_instance(application, symbol)
    }

    /// The same in general: the first arguments are types, which instantiate the other sorts.
    #[inline(never)]
    fn check_instance(
        &mut self,
        application: Application,
        symbol: SymbolId,
    ) -> Result<(), Failure> {
        let store = &mut self.input.store;
        let arguments = &self.arguments[application.start..];
        let declared = store.signature.arguments(symbol);
        let wanted: SmallVec<[_; 8]> =
            declared.map(|sort| store.terms.instantiate(sort, arguments)).collect();

        let note = if self.is_declared(symbol) { "" } else { ", as no type is declared" };
        self.check_arguments(application, &wanted, note)
    }

    /// Checks that the arguments of `application` have the `wanted` sorts. An error has `note`.
    pub fn check_arguments(
        &mut self,
        application: Application,
        wanted: &[SortId],
        note: &str,
    ) -> Result<(), Failure> {
        for (position, &wanted) in wanted.iter().enumerate() {
            let argument = self.arguments[application.start + position];
            if self.input.store.infer_sort(argument) != wanted {
                let message = format!(
                    "argument {} of `{}` must have sort {}{note}, but is {}",
                    position + 1,
                    brief(application.name),
                    self.sort_text(wanted),
                    self.describe(argument),
                );
                return Err(invalid(application.at, message));
            }
        }
        Ok(())
    }

    /// The one sort of `left` and `right`. An error calls them `both`.
    #[inline]
    pub fn check_alike(
        &mut self,
        at: &[u8],
        both: &str,
        left: TermId,
        right: TermId,
    ) -> Result<SortId, Failure> {
        let sort = self.input.store.infer_sort(left);
        if sort == self.input.store.infer_sort(right) {
            return Ok(sort);
        }
        let left = self.describe(left);
        let right = self.describe(right);
        Err(invalid(at, format_args!("{both} must have one sort, but are {left} and {right}")))
    }

    /// The error `message` about a defined symbol, with the sorts of the variables that it is given.
    #[cold]
    pub fn ill_sorted(&mut self, application: Application, message: &str) -> Failure {
        let mut variables = self.arguments[application.start..].to_vec();
        variables.retain(|argument| argument.as_variable().is_some());
        variables.dedup();

        let described = Vec::from_iter(variables.into_iter().take(2).map(|it| self.describe(it)));
        let separator = if described.is_empty() { "" } else { "; it is given " };
        invalid(application.at, format_args!("{message}{separator}{}", described.join(" and ")))
    }

    /// `term` and its sort, for a message.
    #[cold]
    pub fn describe(&mut self, term: TermId) -> String {
        let sort = self.input.store.infer_sort(term);
        let store = &self.input.store;
        let what = match store.terms.get(term) {
            Term::Variable(variable) if !self.txf.is_choice(variable) => {
                let name = self.variables.name_of(variable).map(brief);
                name.map_or("a variable".into(), |name| format!("the variable {name}"))
            }
            Term::Apply(head, _) if !invent::is_unnamed(store.signature.name(head)) => {
                format!("`{}`", brief(store.signature.name(head)))
            }
            _ => "a term".into(),
        };
        format!("{what} of sort {}", self.sort_text(sort))
    }

    /// `sort` as the input spells it, for a message.
    pub fn sort_text(&self, sort: SortId) -> String {
        let spell = |variable| self.variables.name_of(variable).map_or("_".into(), brief);
        let text = self.input.store.sort_text_with(sort, &spell);
        invent::as_written(&text)
    }
}
