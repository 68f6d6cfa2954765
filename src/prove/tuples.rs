//! The answers to a question, from the terms that a prover printed to those of the input.

use num_bigint::BigUint;

use super::given::{Given, Legend, Slot};
use crate::provers::answers::{self, Term};

/// The definite answers that `output` gives to the question that was `given`.
pub(super) fn answers(given: &Given, output: &[u8]) -> Vec<Vec<String>> {
    let own_tuple = |terms: Vec<Term>| {
        let mut tuple = Tuple { legend: &given.legend, variables: Vec::new() };
        terms.iter().enumerate().map(|(position, term)| tuple.own_term(position, term)).collect()
    };
    let tuples = answers::answers(output).into_iter().filter(|_| given.has_question);
    let mut answers = Vec::from_iter(tuples.filter_map(own_tuple));
    answers.dedup();
    answers
}

/// One answer that is being translated.
struct Tuple<'a> {
    legend: &'a Legend,
    /// Its variables so far. They are called `X1`, `X2` and so on.
    variables: Vec<String>,
}

impl Tuple<'_> {
    /// The term at `position`, with `_` for each subterm whose symbol is not the input's. There
    /// is none if it has a real in decimals, which Vampire 4 rounds.
    fn own_term(&mut self, position: usize, tokens: &[&[u8]]) -> Option<String> {
        let mut term = String::new();
        let mut tokens = tokens.iter().map(|token| String::from_utf8_lossy(token)).peekable();
        let mut slots = vec![Slot { function: None, position }];
        let mut previous = String::new();

        while let Some(token) = tokens.next() {
            match &*token {
                "(" => slots.push(Slot { function: Some(previous), position: 0 }),
                ")" => _ = slots.pop(),
                "," => slots.last_mut().into_iter().for_each(|slot| slot.position += 1),
                _ => {}
            }

            if let Some(spelling) = self.legend.spelling(&token) {
                term += spelling;
            } else if token.starts_with(|it: char| it.is_ascii_uppercase()) {
                term += &self.variable(&token);
            } else if token.starts_with(|it: char| it.is_ascii_lowercase() || it == '\'') {
                term.push('_');
                let mut depth = 0;
                while let Some(skipped) = tokens.next_if(|next| depth > 0 || next == "(") {
                    depth += i32::from(skipped == "(") - i32::from(skipped == ")");
                }
            } else if token.ends_with(|it: char| it.is_ascii_digit()) && self.expects_real(&slots) {
                term += &as_real(&token)?;
            } else {
                term += if token == "@" { " @ " } else { &token };
            }
            previous = token.into();
        }
        Some(term)
    }

    fn variable(&mut self, name: &str) -> String {
        let known = self.variables.iter().position(|earlier| earlier == name);
        self.variables.extend(known.is_none().then(|| name.into()));
        format!("X{}", known.map_or(self.variables.len(), |place| place + 1))
    }

    /// Whether a term in the last of these nested `slots` is a real. The operands of arithmetic are
    /// taken to have the sort of its result.
    fn expects_real(&self, slots: &[Slot]) -> bool {
        let is_operand =
            |slot: &&Slot| slot.function.as_ref().is_some_and(|it| it.starts_with('$'));
        slots.iter().rfind(|slot| !is_operand(slot)).is_some_and(|it| self.legend.takes_real(it))
    }
}

/// The real of the value of `fraction`, if that is one. Vampire prints a real as a rational.
fn as_real(fraction: &str) -> Option<String> {
    let magnitude = fraction.trim_start_matches('-');
    let sign = &fraction[..fraction.len() - magnitude.len()];
    let (numerator, denominator) = magnitude.split_once('/')?;
    let numerator: BigUint = numerator.parse().ok()?;
    let denominator: BigUint = denominator.parse().ok().filter(|it| *it != BigUint::ZERO)?;

    // If the decimal ends, it has no more places than the denominator has bits.
    let places = denominator.bits() as usize;
    let scaled = &numerator * BigUint::from(10_u8).pow(places as u32);
    if &scaled % &denominator != BigUint::ZERO {
        return Some(format!("$quotient({sign}{numerator}.0,{denominator}.0)"));
    }
    let digits = format!("{:0>width$}", scaled / denominator, width = places + 1);
    let (whole, decimals) = digits.split_at(digits.len() - places);
    Some(format!("{sign}{whole}.{:0<1}", decimals.trim_end_matches('0')))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fraction_becomes_a_real_exactly() {
        for (fraction, real) in [
            ("62831853/20000000", "3.14159265"),
            ("-1/1024", "-0.0009765625"),
            ("20/1", "20.0"),
            ("0/1", "0.0"),
            ("-1/3", "$quotient(-1.0,3.0)"),
        ] {
            assert_eq!(as_real(fraction).unwrap(), real);
        }
        assert_eq!([as_real("7"), as_real("1/0")], [None, None]);
    }
}
