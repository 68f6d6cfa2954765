//! The numbers that provers print, and their spelling as reals of TPTP.

use num_bigint::{BigInt, Sign};
use num_rational::Ratio;

pub(super) type Number = Ratio<BigInt>;

/// The number that `text` is: an integer, a fraction, or a decimal with no exponent.
pub(super) fn read(text: &str) -> Option<Number> {
    if let Some((numerator, denominator)) = text.split_once('/') {
        let integer = |text: &str| text.parse().ok().map(Number::from_integer);
        return quotient(&integer(numerator)?, &integer(denominator)?);
    }
    let (whole, decimals) = text.split_once('.').unwrap_or((text, ""));
    let scale = BigInt::from(10).pow(decimals.len().try_into().ok()?);
    Some(Number::new(format!("{whole}{decimals}").parse().ok()?, scale))
}

/// There is none by zero.
pub(super) fn quotient(dividend: &Number, divisor: &Number) -> Option<Number> {
    (divisor.numer().sign() != Sign::NoSign).then(|| dividend / divisor)
}

/// The real of exactly the value of `number`: a decimal, or else a `$quotient`.
pub(super) fn as_real(number: &Number) -> String {
    // If the decimal ends, it has no more places than the denominator has bits.
    let places = number.denom().bits() as usize;
    let scaled = number * BigInt::from(10).pow(places as u32);
    if !scaled.is_integer() {
        return format!("$quotient({}.0,{}.0)", number.numer(), number.denom());
    }

    let sign = if number.numer().sign() == Sign::Minus { "-" } else { "" };
    let digits = format!("{:0>width$}", scaled.numer().magnitude(), width = places + 1);
    let (whole, decimals) = digits.split_at(digits.len() - places);
    format!("{sign}{whole}.{:0<1}", decimals.trim_end_matches('0'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_becomes_a_real_exactly() {
        for (text, real) in [
            ("62831853/20000000", "3.14159265"),
            ("-1/1024", "-0.0009765625"),
            ("20/1", "20.0"),
            ("0", "0.0"),
            ("-0.50", "-0.5"),
            ("-1/3", "$quotient(-1.0,3.0)"),
        ] {
            assert_eq!(as_real(&read(text).unwrap()), real);
        }
        assert_eq!([read("x"), read("1/0")], [None, None]);
    }
}
