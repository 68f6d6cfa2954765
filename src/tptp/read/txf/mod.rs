//! TXF, translated as it is read into formulas with no trace of it, after Kotelnikov, Kovács, Suda
//! and Voronkov, "A Clausal Normal Form Translation for FOOL" (2016).
//!
//! - [`boolean`]: a Boolean term has a new sort with two values.
//! - [`conditional`]: `$ite` on terms is lifted out of its atom, where it becomes a formula.
//! - [`local`]: what `$let` binds is put in where it is used.
//! - [`definition`]: what is too large to copy gets a new symbol, which an axiom defines.
//! - [`instances`]: no type variable ranges over the sort of Boolean terms.
//!
//! Each new axiom gives only new symbols a meaning, so every model of the input extends to one of
//! the translation, and each statement means there what it did. Nothing larger than a constant is
//! copied, so nesting cannot make the translation blow up.

mod boolean;
mod conditional;
mod definition;
mod instances;
mod local;

use super::expression::Expression;
use super::fault::{NON_CLASSICAL, Parsed, unsupported};
use super::parser::Parser;
use crate::logic::{Class, Keyword, Spelling};
use crate::tptp::brief;

/// A defined word whose arguments are not just terms.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    /// `$ite`, or one of its older spellings, which say what the branches are.
    Conditional(Option<Class>),
    Let,
    /// `$let_tf` and its kin, which declare no type.
    OlderLet,
}

impl Parser {
    /// What the defined word `name` at `at` opens, if that is no plain application. `input` is what
    /// follows the word.
    #[inline(never)]
    pub(super) fn special_form<'a>(
        &mut self,
        at: &'a [u8],
        name: &[u8],
        input: &'a [u8],
    ) -> Option<Parsed<'a, Expression<'a>>> {
        let form = match name {
            b"$ite" => Form::Conditional(None),
            b"$ite_f" => Form::Conditional(Some(Class::Predicate)),
            b"$ite_t" => Form::Conditional(Some(Class::Function)),
            b"$let" => Form::Let,
            b"$let_ff" | b"$let_ft" | b"$let_tf" | b"$let_tt" => Form::OlderLet,
            b"$box" | b"$dia" | b"$necessary" | b"$possible" => {
                return Some(Err(unsupported(at, NON_CLASSICAL)));
            }
            _ => return None,
        };

        let needs_sorts = !matches!(form, Form::Conditional(_));
        if self.keyword != Keyword::Tff && (needs_sorts || self.keyword != Keyword::Fof) {
            let name = brief(name);
            return Some(Err(unsupported(
                at,
                format_args!("`{name}` in `{}`", self.keyword.word()),
            )));
        }

        self.spelling = Spelling::Lenient;
        Some(self.nested(at, |this| match form {
            Form::Conditional(class) => this.txf_conditional(at, input, class),
            Form::Let => this.txf_let(input),
            Form::OlderLet => this.older_let(input),
        }))
    }
}
