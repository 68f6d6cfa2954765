//! Type declarations: of sorts, type constructors, symbols and distinct objects.

use nom::Parser as _;
use nom::sequence::terminated;

use super::eprover::starts_built_in;
use super::fault::{Failure, Parsed, invalid, unsupported};
use super::parser::Parser;
use super::token::{self, after, expect};
use super::types::Type;
use super::{arithmetic, invent};
use crate::logic::{Kind, SortId, Subject, SymbolId};
use crate::tptp::brief;

/// Whether TPTP gives `name` a meaning. Any other `$name` may be declared, as SUMO's files do, and is
/// then an ordinary symbol.
pub(super) fn is_defined(name: &[u8]) -> bool {
    const WORDS: &str = "true false distinct answer ite ite_f ite_t let let_ff let_ft let_tf let_tt \
        i iType o oType int rat real tType";
    let is_listed = |word| WORDS.split(' ').any(|listed| listed.as_bytes() == word);
    name.strip_prefix(b"$").is_some_and(|word| is_listed(word) || arithmetic::is_arithmetic(name))
}

impl Parser {
    /// `<tff_atom_typing> ::= <typeable_atom> : <tff_top_level_type> | (<tff_atom_typing>)`
    ///
    /// It gives what was declared, unless that is a distinct object or is built in. Such a
    /// declaration is never handed on.
    pub fn tff_atom_typing<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, Option<Subject>> {
        if let Some(inside) = after(input, "(") {
            let inner = |inside| self.nested(input, |this| this.tff_atom_typing(inside));
            return terminated(inner, expect(")", "`)`")).parse(inside);
        }

        if self.is_named_by_e && starts_built_in(input) {
            return Ok((self.built_in_typing(input)?.0, None));
        }

        let is_object = input.starts_with(b"\"");
        let (rest, name) = if is_object { token::quoted(input)? } else { token::functor(input)? };
        let usual = self.usual_spelling(name);
        let name = usual.as_deref().unwrap_or(name);
        if rest.starts_with(b"<<") {
            return Err(unsupported(rest, "a subtype (`<<`)"));
        }
        let (at, ()) = expect(":", "`:` and a type")(rest)?;
        let (rest, written) = self.tff_top_level_type(at)?;

        let Type { ref parameters, ref arguments, result } = written;
        let is_kind = parameters.is_empty()
            && arguments.iter().chain([&result]).all(|&it| it == SortId::TYPE);
        let subject = if is_object {
            if !parameters.is_empty() || !arguments.is_empty() {
                return Err(invalid(at, "a distinct object takes no arguments"));
            }
            self.declare_object(input, name, result)?;
            None
        } else if is_kind {
            Some(Subject::Sort(self.declare_sort(input, name, arguments.len())?))
        } else {
            let arguments = self.argument_sorts(at, &written)?;
            Some(Subject::Symbol(self.declare_symbol(input, name, &arguments, result)?))
        };
        Ok((rest, subject))
    }

    pub fn declare_sort(
        &mut self,
        at: &[u8],
        name: &[u8],
        arity: usize,
    ) -> Result<SortId, Failure> {
        let sort = self.input.store.add_sort(name, arity);
        let declared = self.input.store.signature.sort_arity(sort);
        if declared != arity {
            let name = brief(name);
            return Err(invalid(at, format_args!("`{name}` already takes {declared} types")));
        }
        Ok(sort)
    }

    fn declare_symbol(
        &mut self,
        at: &[u8],
        name: &[u8],
        arguments: &[SortId],
        result: SortId,
    ) -> Result<SymbolId, Failure> {
        let kind = match name {
            [b'$', b'$', ..] => Kind::Interpreted,
            _ if is_defined(name) => {
                return Err(invalid(at, "a symbol that TPTP defines cannot be declared"));
            }
            _ => Kind::User,
        };

        // The name alone must say which arguments are types, so a polymorphic one has one arity.
        let signature = &mut self.input.store.signature;
        let is_polymorphic = arguments.first() == Some(&SortId::TYPE);
        let is_rival = |id| {
            signature.arity(id) == arguments.len() || is_polymorphic || signature.type_arity(id) > 0
        };
        let symbol = match signature.find(name, is_rival) {
            Some(rival) => self.check_redeclaration(at, rival, arguments, result)?,
            None => {
                let namesake = signature.find(name, |_| true);
                let symbol = signature.add(name, arguments, result, kind);
                self.overloaded.extend(namesake.map(|other| (symbol, other)));
                symbol
            }
        };

        self.declared.resize(self.declared.len().max(symbol.index() + 1), false);
        self.declared[symbol.index()] = true;
        Ok(symbol)
    }

    /// `symbol`, if the type that it has is the one that the declaration at `at` gives it.
    fn check_redeclaration(
        &self,
        at: &[u8],
        symbol: SymbolId,
        arguments: &[SortId],
        result: SortId,
    ) -> Result<SymbolId, Failure> {
        let store = &self.input.store;
        let signature = &store.signature;
        if signature.result(symbol) == result
            && signature.arguments(symbol).eq(arguments.iter().copied())
        {
            return Ok(symbol);
        }

        let name = brief(signature.name(symbol));
        let new = invent::as_written(&store.type_text(arguments, result));
        let old = invent::as_written(&store.type_of(symbol));
        Err(invalid(
            at,
            format_args!("`{name}` is declared as {new}, but already has the sort {old}"),
        ))
    }
}
