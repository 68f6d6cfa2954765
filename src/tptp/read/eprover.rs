//! What `eprover --cnf` prints for a typed problem, which is not quite TPTP.
//!
//! It declares no sorts, and no symbol whose only sort beyond `$i` is `$o`, but it does declare
//! numbers and arithmetic. Elsewhere those are mistakes, so they pass only in a statement that is
//! named as E names them.

use nom::Parser as _;
use nom::sequence::terminated;

use super::expression::Application;
use super::fault::{Parsed, invalid};
use super::parser::Parser;
use super::token::{self, expect};
use super::{arithmetic, number};
use crate::logic::{Class, Kind, SortId, Subject, SymbolId};

/// Whether `name` starts like `decl_22`, `i_0_4` or `c_0_4`.
#[inline]
pub(super) fn is_named_by_e(name: &[u8]) -> bool {
    matches!(
        name,
        [b'i' | b'c', b'_', b'0', b'_', b'0'..=b'9', ..]
            | [b'd', b'e', b'c', b'l', b'_', b'0'..=b'9', ..]
    )
}

/// Whether `input` starts with a number or a defined word.
pub(super) fn starts_built_in(input: &[u8]) -> bool {
    matches!(input, [b'0'..=b'9' | b'+' | b'-', ..] | [b'$', b'a'..=b'z', ..])
}

impl Parser {
    /// Declares the sort `name`, which the input has not.
    pub fn declare_implied_sort(&mut self, name: &[u8]) -> SortId {
        let sort = self.input.store.add_sort(name, 0);
        self.declare_invented(Subject::Sort(sort));
        sort
    }

    /// Declares the symbol of `application` as of `class`, if it has a Boolean argument.
    pub fn declare_implied_symbol(
        &mut self,
        application: Application,
        class: Class,
    ) -> Option<SymbolId> {
        let boolean = self.inventions.boolean_sort?;
        let store = &mut self.input.store;
        let arguments = &self.arguments[application.start..];
        let sorts: Vec<_> = arguments.iter().map(|&argument| store.infer_sort(argument)).collect();
        if !sorts.contains(&boolean) || store.terms.is_polymorphic() {
            return None;
        }

        let symbol =
            store.signature.add(application.name, &sorts, class.default_sort(), Kind::User);
        self.declare_invented(Subject::Symbol(symbol));
        Some(symbol)
    }

    /// The declaration of a number or of an arithmetic symbol, which must say what TPTP does.
    pub fn built_in_typing<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, ()> {
        let name = |input: &'a [u8]| match input[0] {
            b'$' => token::dollar_word(input),
            _ => token::number(input),
        };
        let (rest, name) = terminated(name, expect(":", "`:` and a type")).parse(input)?;
        let (rest, written) = self.tff_top_level_type(rest)?;

        let result = if name[0] == b'$' {
            arithmetic::result_sort(name, &written.arguments, self.keyword, &|it| {
                self.sort_text(it)
            })
            .ok()
        } else {
            number::canonical(name)
                .ok()
                .map(|(sort, _)| sort)
                .filter(|_| written.arguments.is_empty())
        };
        if result != Some(written.result) {
            return Err(invalid(input, "this is not the type that TPTP gives it"));
        }
        Ok((rest, ()))
    }
}
