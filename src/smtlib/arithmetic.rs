//! TPTP's arithmetic, in SMT-LIB's.
//!
//! SMT-LIB has no rationals. A real can stand for one whose value is sure to be rational: a number,
//! or what the operations here make of such. A quotient is not, as that by zero is left open.

use crate::logic::SortId;

/// A real is written with all its digits, so its exponent is bounded.
pub const MAX_EXPONENT: u64 = 10_000;

/// How to say an arithmetic symbol at one sort.
pub enum Translation {
    /// SMT-LIB has it under this name.
    Native(&'static str),
    /// It is this term in the arguments `a` and `b`.
    Defined(String),
    /// It is this term unless `b` is zero. TPTP leaves that case open, for each symbol on its own.
    DefinedUnlessZero(String),
}

/// The meaning of the symbol `name` on arguments of `sort`, if SMT-LIB can say it.
pub fn meaning(name: &str, sort: SortId) -> Option<Translation> {
    let native = match name {
        "$less" => "<",
        "$lesseq" => "<=",
        "$greater" => ">",
        "$greatereq" => ">=",
        "$sum" => "+",
        "$difference" | "$uminus" => "-",
        "$product" => "*",
        _ if sort == SortId::INTEGER => return on_integers(name),
        _ if sort == SortId::RATIONAL => return on_rationals(name),
        _ => return on_reals(name),
    };
    Some(Translation::Native(native))
}

/// SMT-LIB's `div` and `mod` are the Euclidean ones. They agree with truncation if `a` is not
/// negative, and with the floor if `b` is positive.
fn on_integers(name: &str) -> Option<Translation> {
    let defined = |term: &str| Translation::Defined(term.into());
    let unless_zero = |term: &str| Translation::DefinedUnlessZero(term.into());

    Some(match name {
        "$abs" => Translation::Native("abs"),
        "$to_rat" | "$to_real" => Translation::Native("to_real"),
        "$quotient_e" => Translation::Native("div"),
        "$remainder_e" => Translation::Native("mod"),
        "$quotient_t" => unless_zero("(ite (>= a 0) (div a b) (- (div (- a) b)))"),
        "$remainder_t" => unless_zero("(ite (>= a 0) (mod a b) (- (mod (- a) b)))"),
        "$quotient_f" => unless_zero("(ite (> b 0) (div a b) (div (- a) (- b)))"),
        "$remainder_f" => unless_zero("(ite (> b 0) (mod a b) (- (mod (- a) (- b))))"),
        "$floor" | "$ceiling" | "$truncate" | "$round" | "$to_int" => defined("a"),
        "$is_int" | "$is_rat" => defined("true"),
        _ => return None,
    })
}

fn on_rationals(name: &str) -> Option<Translation> {
    match name {
        "$to_rat" => Some(Translation::Defined("a".into())),
        "$is_rat" => Some(Translation::Defined("true".into())),
        _ if name.starts_with("$quotient") || name.starts_with("$remainder") => None,
        _ => on_reals(name),
    }
}

fn on_reals(name: &str) -> Option<Translation> {
    Some(match name {
        "$quotient" => Translation::Native("/"),
        "$to_int" => Translation::Native("to_int"),
        "$is_int" => Translation::Native("is_int"),
        "$to_real" => Translation::Defined("a".into()),
        "$abs" => Translation::Defined("(ite (>= a 0.0) a (- a))".into()),
        "$floor" => Translation::Defined(floor("a")),
        "$ceiling" => Translation::Defined(ceiling("a")),
        "$truncate" => Translation::Defined(truncate("a")),
        "$round" => Translation::Defined(round_to_even("a")),
        _ => {
            let (operation, rounding) = name.split_once('_')?;
            let ratio = "(/ a b)";
            let quotient = match rounding {
                "e" => format!("(ite (> b 0.0) {} {})", floor(ratio), ceiling(ratio)),
                "t" => truncate(ratio),
                "f" => floor(ratio),
                _ => return None,
            };
            Translation::DefinedUnlessZero(match operation {
                "$quotient" => quotient,
                _ => format!("(- a (* b {quotient}))"),
            })
        }
    })
}

fn floor(real: &str) -> String {
    format!("(to_real (to_int {real}))")
}

fn ceiling(real: &str) -> String {
    format!("(- {})", floor(&format!("(- {real})")))
}

fn truncate(real: &str) -> String {
    format!("(ite (>= {real} 0.0) {} {})", floor(real), ceiling(real))
}

/// The nearest whole number, and of two the even one.
fn round_to_even(real: &str) -> String {
    let raised = format!("(+ {real} 0.5)");
    let is_odd_tie = format!("(and (is_int {raised}) (= (mod (to_int {raised}) 2) 1))");
    format!("(ite {is_odd_tie} (- {real} 0.5) {})", floor(&raised))
}

/// The term for a number in its canonical spelling, unless its exponent is too large.
pub fn numeral(number: &str) -> Option<String> {
    if let Some(magnitude) = number.strip_prefix('-') {
        return Some(format!("(- {})", numeral(magnitude)?));
    }
    if let Some((numerator, denominator)) = number.split_once('/') {
        return Some(format!("(/ {numerator}.0 {denominator}.0)"));
    }
    in_digits(number)
}

/// A number in its canonical spelling, but with no exponent, unless that is too large.
pub fn in_digits(number: &str) -> Option<String> {
    if let Some(magnitude) = number.strip_prefix('-') {
        return Some(format!("-{}", in_digits(magnitude)?));
    }
    let Some((mantissa, exponent)) = number.split_once('E') else { return Some(number.into()) };

    // A canonical mantissa has one digit before its point, and fewer after it than a positive
    // exponent moves.
    let exponent = exponent.parse::<i64>().ok().filter(|it| it.unsigned_abs() <= MAX_EXPONENT)?;
    let digits = mantissa.replace('.', "");
    let places = exponent.unsigned_abs() as usize;
    Some(if exponent < 0 {
        format!("0.{}{digits}", "0".repeat(places - 1))
    } else {
        format!("{digits:0<width$}.0", width = places + 1)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_numeral_has_no_sign_and_no_exponent() {
        assert_eq!(numeral("-7").unwrap(), "(- 7)");
        assert_eq!(numeral("-3/4").unwrap(), "(- (/ 3.0 4.0))");
        assert_eq!(numeral("1.5").unwrap(), "1.5");
        assert_eq!(numeral("1.25E50").unwrap(), format!("125{}.0", "0".repeat(48)));
        assert_eq!(numeral("-1.25E-50").unwrap(), format!("(- 0.{}125)", "0".repeat(49)));
        assert_eq!(numeral("1.0E10001"), None);
    }
}
