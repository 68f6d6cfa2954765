//! What follows the body of a statement: its source and useful information, as general terms.

use std::fmt;

use nom::Parser as _;
use nom::branch::alt;
use nom::combinator::opt;
use nom::multi::many0_count;
use nom::sequence::{preceded, terminated};

use super::fault::{Parsed, expected, invalid, past_limit};
use super::token::{self, after, blank, expect, list, mark};
use crate::logic::deeper;

/// Derivations nest their sources, but nothing like as deep as formulas.
const MAX_DEPTH: usize = 10_000;

/// A general term. A list has an empty head. Formula data such as `$cnf(p)` have one argument,
/// whose head is the formula's text. Of `a:b`, only `a` is kept.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct General<'a> {
    /// The word, number or text at the top.
    pub head: &'a [u8],
    /// The arguments or the elements.
    pub arguments: Vec<General<'a>>,
}

impl<'a> General<'a> {
    fn leaf(head: &'a [u8]) -> Self {
        Self { head, arguments: Vec::new() }
    }
}

impl fmt::Display for General<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let head = String::from_utf8_lossy(self.head);
        let arguments = deeper(|| Vec::from_iter(self.arguments.iter().map(Self::to_string)));
        match (self.head, arguments.join(",")) {
            (b"", elements) => write!(out, "[{elements}]"),
            (_, none) if none.is_empty() => out.write_str(&head),
            (_, arguments) => write!(out, "{head}({arguments})"),
        }
    }
}

pub(super) struct Annotations<'a> {
    pub source: Option<General<'a>>,
    pub information: Option<General<'a>>,
}

/// `<annotations> ::= ,<source><optional_info> | <null>`
pub(super) fn annotations(input: &[u8]) -> Parsed<'_, Annotations<'_>> {
    let mut next = opt(preceded(mark(","), |input| general_term(input, 0)));
    let (rest, source) = next.parse(input)?;
    let (rest, information) = next.parse(rest)?;
    Ok((rest, Annotations { source, information }))
}

/// `).`, up to just after the full stop. Without the bracket, `what` was expected.
pub(super) fn full_stop<'a>(input: &'a [u8], what: &'static str) -> Parsed<'a, ()> {
    match expect(")", what)(input)?.0 {
        [b'.', rest @ ..] => Ok((rest, ())),
        // What follows is probably the next statement, so point at the end of this one.
        [b'a'..=b'z', ..] => Err(invalid(&input[1..], "expected `.` after the closing bracket")),
        rest => Err(expected(rest, "`.` after the closing bracket")),
    }
}

/// `<general_term> ::= <general_data> | <general_data>:<general_term> | <general_list>`
pub(super) fn general_term(input: &[u8], depth: usize) -> Parsed<'_, General<'_>> {
    if depth > MAX_DEPTH {
        return Err(past_limit(input, "this annotation", format_args!("{MAX_DEPTH} levels")));
    }
    let part = |input| deeper(|| general_data(input, depth));
    terminated(part, many0_count(preceded(mark(":"), part))).parse(input)
}

/// `<general_data> ::= <atomic_word> | <general_function> | <variable> | <number> |
/// <distinct_object> | <formula_data>`, or a list.
fn general_data(input: &[u8], depth: usize) -> Parsed<'_, General<'_>> {
    match input.first() {
        Some(b'[') => general_list(input, depth),
        Some(b'A'..=b'Z') => token::upper_word.map(General::leaf).parse(input),
        Some(b'"') => token::quoted.map(General::leaf).parse(input),
        Some(b'0'..=b'9' | b'+' | b'-') => token::number.map(General::leaf).parse(input),
        Some(b'$') => formula_data(input),
        _ => general_function(input, depth),
    }
}

/// `<general_function> ::= <atomic_word>(<general_terms>)`, or the word alone.
fn general_function(input: &[u8], depth: usize) -> Parsed<'_, General<'_>> {
    let (rest, head) = token::atomic_word(input, "a source or a list")?;
    let Some(inside) = after(rest, "(") else { return Ok((rest, General::leaf(head))) };

    let terms = list(|input| general_term(input, depth + 1));
    let (rest, arguments) = terminated(terms, expect(")", "`,` or `)`")).parse(inside)?;
    Ok((rest, General { head, arguments }))
}

/// `<general_list> ::= [] | [<general_terms>]`
fn general_list(input: &[u8], depth: usize) -> Parsed<'_, General<'_>> {
    let none = mark("]").map(|()| Vec::new());
    let some = terminated(list(|input| general_term(input, depth + 1)), expect("]", "`,` or `]`"));
    let (rest, arguments) = preceded(mark("["), alt((none, some))).parse(input)?;
    Ok((rest, General { head: b"", arguments }))
}

/// `<formula_data> ::= $cnf(<cnf_formula>) | $fot(<fof_term>) | ...`, or the word alone.
fn formula_data(input: &[u8]) -> Parsed<'_, General<'_>> {
    let formula = preceded(mark("("), terminated(balanced, expect(")", "`)`")));
    let (rest, (head, formula)) = (token::dollar_word, opt(formula)).parse(input)?;
    Ok((rest, General { head, arguments: formula.into_iter().map(General::leaf).collect() }))
}

/// The text up to the `)` that closes the bracket we are in, whatever formula it holds.
///
/// A full stop after a bracket ends a statement, so meeting one is an error: a missing bracket
/// cannot swallow the statements that follow.
pub(super) fn balanced(input: &[u8]) -> Parsed<'_, &[u8]> {
    let mut rest = input;
    let mut depth = 0usize;
    loop {
        rest = match rest {
            [b')', ..] if depth == 0 => return Ok((rest, &input[..input.len() - rest.len()])),
            [b')', tail @ ..] if blank(tail).starts_with(b".") => {
                return Err(expected(blank(tail), "`)`"));
            }
            [bracket @ (b'(' | b')'), tail @ ..] => {
                depth = if *bracket == b'(' { depth + 1 } else { depth - 1 };
                blank(tail)
            }
            [b'\'' | b'"', ..] => token::quoted(rest)?.0,
            [b'/', b'*', ..] => return Err(expected(rest, "`)`")),
            [b'!'..=b'~', tail @ ..] => blank(tail),
            _ => return Err(expected(rest, "`)`")),
        };
    }
}
