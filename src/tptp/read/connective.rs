//! Formulas with binary connectives.
//!
//! TPTP gives connectives no precedence. But `&` and `|` bind tighter than implications and
//! equivalences in every convention, so people leave out those brackets, and we read them so.
//! Any other mixture is an error.

use super::fault::{Failure, Parsed, invalid};
use super::parser::Parser;
use super::token::blank;
use crate::logic::{Connective, Formula, Spelling};
use crate::tptp::printable;

/// `<assoc_connective> | <nonassoc_connective>`, and what follows it.
///
/// This is a `match`, and the list of arguments a loop: as nom's `alt` and `separated_list1`, the two
/// make reading take 4% to 7% more instructions.
#[inline]
pub(super) fn connective(input: &[u8]) -> Option<(&[u8], Connective)> {
    let (rest, connective) = match input {
        [b'&', rest @ ..] => (rest, Connective::And),
        [b'|', rest @ ..] => (rest, Connective::Or),
        [b'=', b'>', rest @ ..] => (rest, Connective::Implies),
        [b'<', b'=', b'>', rest @ ..] => (rest, Connective::Iff),
        [b'<', b'=', rest @ ..] => (rest, Connective::ImpliedBy),
        [b'<', b'~', b'>', rest @ ..] => (rest, Connective::Xor),
        [b'~', b'|', rest @ ..] => (rest, Connective::Nor),
        [b'~', b'&', rest @ ..] => (rest, Connective::Nand),
        _ => return None,
    };
    Some((rest, connective))
}

/// One side of a connective that is not associative.
struct Operand<'a> {
    formula: Formula,
    /// The input from its last operand on, if it has several.
    last_operand: Option<&'a [u8]>,
}

impl Parser {
    /// `<binary_formula> ::= <binary_nonassoc> | <binary_assoc>`, or `first` if no connective
    /// follows. That operand was read from `start` on.
    #[inline]
    pub fn binary_formula<'a>(
        &mut self,
        first: Formula,
        start: &'a [u8],
        input: &'a [u8],
    ) -> Parsed<'a, Formula> {
        let (rest, left) = self.binary_assoc(first, start, input)?;
        match connective(rest) {
            None => Ok((rest, left.formula)),
            Some((next, top)) => self.binary_nonassoc(left, top, [start, rest, blank(next)]),
        }
    }

    /// `<binary_assoc> ::= <or_formula> | <and_formula>`, or `first` if it opens neither.
    #[inline]
    fn binary_assoc<'a>(
        &mut self,
        first: Formula,
        start: &'a [u8],
        mut input: &'a [u8],
    ) -> Parsed<'a, Operand<'a>> {
        let Some(&sign @ (b'&' | b'|')) = input.first() else {
            return Ok((input, Operand { formula: first, last_operand: None }));
        };

        let base = self.operands.len();
        self.operands.push(first);
        let mut last = start;
        while input.first() == Some(&sign) {
            last = blank(&input[1..]);
            let (rest, operand) = self.unit_formula(last)?;
            self.operands.push(operand);
            input = rest;
        }
        if matches!(input, [b'&' | b'|', ..]) {
            return Err(self.ambiguity(start, last, input));
        }

        let operands = self.operands.drain(base..);
        let formulas = &mut self.input.formulas;
        let formula = if sign == b'&' { formulas.and(operands) } else { formulas.or(operands) };
        Ok((input, Operand { formula, last_operand: Some(last) }))
    }

    /// `<binary_nonassoc> ::= <unit_formula> <nonassoc_connective> <unit_formula>`, from the
    /// connective `top` on. The inputs start at `left`, at `top`, and after it.
    fn binary_nonassoc<'a>(
        &mut self,
        left: Operand<'a>,
        top: Connective,
        [start, at, input]: [&'a [u8]; 3],
    ) -> Parsed<'a, Formula> {
        let binds_loosely = !matches!(top, Connective::Nor | Connective::Nand);
        if let (false, Some(last)) = (binds_loosely, left.last_operand) {
            return Err(self.ambiguity(start, last, at));
        }

        let (rest, first) = self.unit_formula(input)?;
        let (rest, right) = if binds_loosely {
            self.binary_assoc(first, input, rest)?
        } else {
            (rest, Operand { formula: first, last_operand: None })
        };
        if connective(rest).is_some() {
            return Err(self.ambiguity(start, input, rest));
        }

        if left.last_operand.is_some() || right.last_operand.is_some() {
            self.spelling = Spelling::Lenient;
            self.file.first_without_brackets.get_or_insert(at.len());
        }
        Ok((rest, self.connect(left.formula, top, right.formula)))
    }

    #[inline(never)]
    fn connect(&mut self, left: Formula, connective: Connective, right: Formula) -> Formula {
        let formulas = &mut self.input.formulas;
        match connective {
            Connective::And => formulas.and([left, right]),
            Connective::Or => formulas.or([left, right]),
            Connective::Implies => formulas.or([!left, right]),
            Connective::ImpliedBy => formulas.or([left, !right]),
            Connective::Iff => formulas.iff(left, right),
            Connective::Xor => !formulas.iff(left, right),
            Connective::Nor => !formulas.or([left, right]),
            Connective::Nand => !formulas.and([left, right]),
        }
    }

    /// The error for a formula from `start` on, whose operand at `middle` may belong to what is
    /// before it or to the connective at `at`.
    #[cold]
    #[inline(never)]
    fn ambiguity(&mut self, start: &[u8], middle: &[u8], at: &[u8]) -> Failure {
        let last = connective(at).map_or(at, |(rest, _)| blank(rest));
        let end = self.unit_formula(last).map_or(last, |(end, _)| end);

        let between = |from: &[u8], to: &[u8]| abridge(&from[..from.len() - to.len()]);
        let before = between(start, middle);
        let middle = between(middle, at);
        let after = between(at, end);
        let readings = format!("`({before} {middle}) {after}` or `{before} ({middle} {after})`");
        invalid(at, format_args!("expected brackets here, as this is ambiguous: write {readings}"))
    }
}

/// `text` on one line, without its middle if it is long.
fn abridge(text: &[u8]) -> String {
    const END: usize = 20;
    let words: Vec<_> = text.split(u8::is_ascii_whitespace).filter(|it| !it.is_empty()).collect();
    let line = words.join(&b' ');
    if line.len() <= 3 * END {
        return printable(&line);
    }
    format!("{} ... {}", printable(&line[..END]), printable(&line[line.len() - END..]))
}
