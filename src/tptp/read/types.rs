//! Types, as declarations, quantifiers and type arguments write them.

use std::collections::VecDeque;

use nom::Parser as _;
use nom::sequence::{delimited, preceded, terminated};

use super::fault::{Failure, Parsed, TUPLE, expected, invalid, unsupported};
use super::parser::Parser;
use super::token::{self, after, blank, expect, list};
use crate::logic::{SortId, TermId, VariableId};
use crate::tptp::brief;

/// `!>[parameters]: (arguments > result)`, as it is written: `$o` is still [`SortId::BOOLEAN`].
pub(super) struct Type {
    pub parameters: Vec<VariableId>,
    pub arguments: Vec<SortId>,
    pub result: SortId,
}

/// A part of a type: a product of sorts, and the result if `>` has come.
struct PartialType {
    parameters: VecDeque<VariableId>,
    factors: VecDeque<SortId>,
    result: Option<SortId>,
}

impl PartialType {
    fn is_product(&self) -> bool {
        self.parameters.is_empty() && self.result.is_none()
    }
}

/// Both in order. The shorter one is copied, so brackets to the right cost no more than to the left.
fn joined<T>(mut left: VecDeque<T>, mut right: VecDeque<T>) -> VecDeque<T> {
    if left.len() >= right.len() {
        left.extend(right);
        return left;
    }
    left.into_iter().rev().for_each(|item| right.push_front(item));
    right
}

impl Parser {
    /// `<tff_top_level_type> ::= <tff_atomic_type> | <tff_mapping_type> | <tf1_quantified_type>`
    pub fn tff_top_level_type<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, Type> {
        let (rest, PartialType { parameters, factors, result }) = self.tff_mapping_type(input)?;
        let factors = Vec::from(factors);
        let (arguments, result) = match (&factors[..], result) {
            (&[sort], None) => (Vec::new(), sort),
            (_, None) => return Err(expected(rest, "`>` and a result sort")),
            (_, Some(result)) => (factors, result),
        };
        Ok((rest, Type { parameters: parameters.into(), arguments, result }))
    }

    /// `<tff_mapping_type> ::= <tff_unitary_type> > <tff_atomic_type>` and
    /// `<tff_xprod_type> ::= <tff_unitary_type> * <tff_atomic_type>`, or their first part alone.
    fn tff_mapping_type<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, PartialType> {
        let (mut rest, mut left) = self.tff_unitary_type(input)?;
        while let Some(next) = after(rest, "*").or_else(|| after(rest, ">")) {
            let (end, right) = self.tff_unitary_type(next)?;
            if !left.is_product() || !right.is_product() {
                return Err(invalid(rest, "expected a first-order type such as `(a * b) > c`"));
            }
            match (rest[0], right.factors.len()) {
                (b'*', _) => left.factors = joined(left.factors, right.factors),
                (_, 1) => left.result = Some(right.factors[0]),
                _ => return Err(expected(next, "one result sort")),
            }
            rest = end;
        }
        Ok((rest, left))
    }

    /// `<tff_unitary_type> ::= <tff_atomic_type> | (<tff_xprod_type>)`, or any type in brackets or
    /// under `!>`.
    fn tff_unitary_type<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, PartialType> {
        match input {
            [b'(', inside @ ..] => {
                let inner = |inside| self.nested(input, |this| this.tff_mapping_type(inside));
                terminated(inner, expect(")", "`*`, `>` or `)`")).parse(blank(inside))
            }
            [b'!', b'>', rest @ ..] => {
                self.nested(input, |this| this.tf1_quantified_type(blank(rest)))
            }
            _ => {
                let (rest, sort) = self.tff_atomic_type(input)?;
                Ok((
                    rest,
                    PartialType {
                        parameters: VecDeque::new(),
                        factors: [sort].into(),
                        result: None,
                    },
                ))
            }
        }
    }

    /// `<tf1_quantified_type> ::= !> [<tff_variable_list>] : <tff_monotype>`, from after `!>`.
    fn tf1_quantified_type<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, PartialType> {
        let kind = (expect(":", "`: $tType`"), expect("$tType", "`$tType`"));
        let mut name = terminated(token::upper_word, kind);
        let names = list(|input| name.parse(input));
        let end = (expect("]", "`,` or `]`"), expect(":", "`:` after the variables"));
        let (rest, names) = delimited(expect("[", "`[` after `!>`"), names, end).parse(input)?;

        self.input.store.make_polymorphic();
        let mut parameters = VecDeque::new();
        for name in &names {
            let parameter = self.variables.fresh(SortId::TYPE, &mut self.input.store.terms);
            self.variables.bind_to(name, parameter, SortId::TYPE);
            parameters.push_back(parameter);
        }

        let (rest, body) = self.tff_mapping_type(rest)?;
        self.variables.close_scopes(names.len());
        Ok((rest, PartialType { parameters: joined(parameters, body.parameters), ..body }))
    }

    /// `<tff_atomic_type> ::= <type_constant> | <defined_type> | <variable> |
    /// <type_functor>(<tff_type_arguments>) | (<tff_atomic_type>)`
    fn tff_atomic_type<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, SortId> {
        match input {
            [b'A'..=b'Z', ..] => self.type_variable(input),
            [b'(', inside @ ..] => {
                let inner = |inside| self.nested(input, |this| this.tff_atomic_type(inside));
                terminated(inner, expect(")", "`)`")).parse(blank(inside))
            }
            [b'[', ..] => Err(unsupported(input, TUPLE)),
            [b'?', b'*', ..] => Err(unsupported(input, "the type quantifier `?*`")),
            _ => self.constructed_type(input),
        }
    }

    fn type_variable<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, SortId> {
        let (rest, variable) = self.variable(input)?;
        let terms = &self.input.store.terms;
        if terms.sort(variable) != SortId::TYPE {
            return Err(invalid(input, "expected a type, found a variable that is no `$tType`"));
        }
        Ok((rest, terms.type_as_sort(variable.term())))
    }

    /// `<type_constant> | <defined_type> | <type_functor>(<tff_type_arguments>)`
    fn constructed_type<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, SortId> {
        let (rest, name) = token::functor(input)?;
        let named = self.named_sort(input, name)?;
        if !named.is_built_in() {
            self.note(named);
        }
        let arity = self.input.store.signature.sort_arity(named);
        if arity == 0 && !rest.starts_with(b"(") {
            return Ok((rest, named));
        }

        let (rest, arguments) = self.nested(input, |this| this.tff_type_arguments(rest))?;
        if arguments.len() != arity {
            let name = brief(name);
            let count = arguments.len();
            return Err(invalid(
                input,
                format_args!("`{name}` takes {arity} types but has {count}"),
            ));
        }
        let terms = &mut self.input.store.terms;
        let constructed = terms.apply(terms.type_symbol(named), &arguments);
        Ok((rest, terms.type_as_sort(constructed)))
    }

    /// `(<tff_type_arguments>)`
    fn tff_type_arguments<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, Vec<TermId>> {
        let opening = expect("(", "`(` and the arguments of the type constructor");
        let arguments = list(|input| self.type_argument(input));
        preceded(opening, terminated(arguments, expect(")", "`,` or `)`"))).parse(input)
    }

    fn named_sort(&mut self, at: &[u8], name: &[u8]) -> Result<SortId, Failure> {
        let name = match name {
            b"$iType" => b"$i",
            b"$oType" => b"$o",
            name => name,
        };
        let known = self.input.store.signature.find_sort(name);
        if known.is_none()
            && let Some(usual) = self.usual_spelling(name)
        {
            return self.named_sort(at, &usual);
        }

        // A system sort is the prover's own.
        let is_implied = name.starts_with(b"$$") || self.is_named_by_e && name[0] != b'$';
        known.or_else(|| is_implied.then(|| self.declare_implied_sort(name))).ok_or_else(|| {
            let name = brief(name);
            let advice = format!("declare `{name}: $tType` first");
            invalid(at, format_args!("the sort `{name}` is not declared; {advice}"))
        })
    }

    /// A `<tff_atomic_type>` as the argument of a symbol or of a type constructor.
    #[inline(never)]
    pub fn type_argument<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, TermId> {
        let (rest, written) = self.tff_atomic_type(input)?;
        let sort = self.term_sort(input, written)?;
        self.txf.has_boolean_instance |= written == SortId::BOOLEAN;
        self.input.store.make_polymorphic();
        Ok((rest, self.input.store.terms.sort_as_type(sort)))
    }

    /// A `<tff_atomic_type>` as the sort of a bound variable.
    pub fn variable_sort<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, SortId> {
        match self.tff_atomic_type(input)? {
            (rest, SortId::TYPE) => {
                self.input.store.make_polymorphic();
                Ok((rest, SortId::TYPE))
            }
            (rest, written) => Ok((rest, self.term_sort(input, written)?)),
        }
    }

    /// The sort of a term that is `written` so in the type at `at`.
    pub fn term_sort(&mut self, at: &[u8], written: SortId) -> Result<SortId, Failure> {
        let sort = match written {
            SortId::BOOLEAN => self.booleans().sort,
            SortId::TYPE => {
                let advice = "a polymorphic symbol is declared with `!>[A: $tType]:`";
                return Err(invalid(at, format_args!("no term has the sort $tType; {advice}")));
            }
            sort => sort,
        };
        self.input.store.signature.note_sort(sort);
        Ok(sort)
    }

    /// The sorts of the terms that a symbol of type `written` takes. That type is at `at`.
    pub fn argument_sorts(&mut self, at: &[u8], written: &Type) -> Result<Vec<SortId>, Failure> {
        if written.result == SortId::TYPE {
            return Err(unsupported(at, "a type that depends on a term"));
        }
        let types = written.parameters.iter().map(|_| Ok(SortId::TYPE));
        types.chain(written.arguments.iter().map(|&sort| self.term_sort(at, sort))).collect()
    }
}
