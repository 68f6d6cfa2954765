//! Ground arithmetic, with every operator, sort, sign and spelling of a number.

use fastrand::Rng;
use num_integer::Integer;

use super::Conjecture;

#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Int,
    Rat,
    Real,
}

/// A fraction in lowest terms, with a positive denominator.
#[derive(Clone, Copy, PartialEq)]
struct Value(i128, i128);

impl Value {
    fn new(numerator: i128, denominator: i128) -> Self {
        let divisor = numerator.gcd(&denominator) * denominator.signum();
        Self(numerator / divisor, denominator / divisor)
    }

    fn plus(self, other: Self) -> Self {
        Self::new(self.0 * other.1 + other.0 * self.1, self.1 * other.1)
    }

    fn minus(self, other: Self) -> Self {
        self.plus(Self(-other.0, other.1))
    }

    fn times(self, other: Self) -> Self {
        Self::new(self.0 * other.0, self.1 * other.1)
    }

    fn over(self, other: Self) -> Self {
        Self::new(self.0 * other.1, self.1 * other.0)
    }

    fn rounded(self, how: &str) -> Self {
        let floor = self.0.div_euclid(self.1);
        let ceiling = -(-self.0).div_euclid(self.1);
        let twice_the_rest = 2 * self.0.rem_euclid(self.1);
        let is_up = match how {
            "floor" => false,
            "ceiling" => true,
            "truncate" => self.0 < 0,
            _ => twice_the_rest > self.1 || twice_the_rest == self.1 && floor % 2 != 0,
        };
        Self(if is_up { ceiling } else { floor }, 1)
    }
}

struct Term {
    text: String,
    value: Value,
}

fn pick<T: Copy>(random: &mut Rng, among: &[T]) -> T {
    among[random.usize(..among.len())]
}

/// One of the many ways to write `value`.
fn spell(random: &mut Rng, sort: Sort, value: Value) -> String {
    let sign = if value.0 < 0 { "-" } else { pick(random, &["", "", "+"]) };
    let (magnitude, denominator) = (value.0.abs(), value.1);
    let places = (0..12).find(|&places| 10_i128.pow(places) % denominator == 0);

    match (sort, places) {
        (Sort::Int, _) => format!("{sign}{magnitude}"),
        (Sort::Rat, _) => {
            let factor = random.i128(1..4);
            format!("{sign}{}/{}", magnitude * factor, denominator * factor)
        }
        (Sort::Real, None) => format!("$quotient({sign}{magnitude}.0,{denominator}.0)"),
        (Sort::Real, Some(places)) => {
            let digits = magnitude * 10_i128.pow(places) / denominator;
            let exponent = pick(random, &[0, 0, 1, 3]);
            let shown = (places + exponent) as usize;
            let padded = format!("{digits:0>width$}", width = shown + 1);
            let (whole, fraction) = padded.split_at(padded.len() - shown);
            match random.u8(..4) {
                0 => format!("{sign}{digits}.0E-{places}"),
                1 => format!("{sign}{digits}e-{places}"),
                _ if exponent == 0 => format!("{sign}{whole}.{fraction}0"),
                _ => format!("{sign}{whole}.{fraction}E+{exponent}"),
            }
        }
    }
}

fn number(random: &mut Rng, sort: Sort) -> Term {
    let denominator = match sort {
        Sort::Int => 1,
        Sort::Rat => random.i128(1..7),
        Sort::Real => pick(random, &[1, 2, 2, 4, 10, 10_000_000]),
    };
    let bound = pick(random, &[12, 12, 12, 5_000_000_000]);
    let value = Value::new(random.i128(-bound..=bound), denominator);
    Term { text: spell(random, sort, value), value }
}

fn term(random: &mut Rng, sort: Sort, depth: u32) -> Term {
    let Some(depth) = depth.checked_sub(1) else { return number(random, sort) };
    let applied = match random.u8(..7) {
        0 => conversion(random, sort, depth),
        1 | 2 => unary(random, sort, depth),
        _ => binary(random, sort, depth),
    };
    // The evaluator has 128 bits.
    let is_small = applied.value.0.abs().max(applied.value.1) < 1 << 40;
    if is_small { applied } else { number(random, sort) }
}

fn conversion(random: &mut Rng, sort: Sort, depth: u32) -> Term {
    let from = pick(random, &[Sort::Int, Sort::Rat, Sort::Real]);
    let Term { text, value } = term(random, from, depth);
    match sort {
        Sort::Int => Term { text: format!("$to_int({text})"), value: value.rounded("floor") },
        Sort::Rat => Term { text: format!("$to_rat({text})"), value },
        Sort::Real => Term { text: format!("$to_real({text})"), value },
    }
}

fn unary(random: &mut Rng, sort: Sort, depth: u32) -> Term {
    let Term { text, value } = term(random, sort, depth);
    let operator = pick(random, &["uminus", "abs", "floor", "ceiling", "truncate", "round"]);
    let value = match operator {
        "uminus" => Value(-value.0, value.1),
        "abs" => Value(value.0.abs(), value.1),
        _ => value.rounded(operator),
    };
    Term { text: format!("${operator}({text})"), value }
}

fn binary(random: &mut Rng, sort: Sort, depth: u32) -> Term {
    let operator =
        pick(random, &["sum", "difference", "product", "quotient", "quotient_", "remainder_"]);
    // The quotient of two integers is a rational.
    let is_of_integers = operator == "quotient" && sort == Sort::Rat && random.bool();
    let [left, right] =
        [depth, 0].map(|it| term(random, if is_of_integers { Sort::Int } else { sort }, it));
    let (a, b) = (left.value, right.value);
    if b.0 == 0 || operator == "quotient" && sort == Sort::Int {
        return left;
    }

    let (suffix, rounding) = pick(
        random,
        &[("t", "truncate"), ("f", "floor"), ("e", if b.0 > 0 { "floor" } else { "ceiling" })],
    );
    let value = match operator {
        "sum" => a.plus(b),
        "difference" => a.minus(b),
        "product" => a.times(b),
        "quotient" => a.over(b),
        "quotient_" => a.over(b).rounded(rounding),
        _ => a.minus(b.times(a.over(b).rounded(rounding))),
    };
    let suffix = if operator.ends_with('_') { suffix } else { "" };
    Term { text: format!("${operator}{suffix}({},{})", left.text, right.text), value }
}

/// A term beside its own value, or one near that.
pub fn conjecture(random: &mut Rng) -> Conjecture {
    let sort = pick(random, &[Sort::Int, Sort::Rat, Sort::Real]);
    let depth = pick(random, &[1, 1, 2]);
    let Term { text, value } = term(random, sort, depth);
    let step = if sort == Sort::Int { 1 } else { pick(random, &[1, 2, 10_000_000]) };
    let offset = pick(random, &[-1, 0, 0, 0, 1]);
    let near = spell(random, sort, value.plus(Value::new(offset, step)));

    let (atom, holds) = match random.u8(..12) {
        0 => (format!("$less({text},{near})"), offset > 0),
        1 => (format!("$lesseq({text},{near})"), offset >= 0),
        2 => (format!("$greater({text},{near})"), offset < 0),
        3 => (format!("$greatereq({text},{near})"), offset <= 0),
        4 => (format!("$is_int({text})"), value.1 == 1),
        5 => (format!("$is_rat({text})"), true),
        _ => (format!("{text} = {near}"), offset == 0),
    };
    let is_theorem = random.bool();
    let sign = if holds == is_theorem { "" } else { "~" };
    Conjecture { text: format!("tff(g,conjecture,{sign}({atom})).\n"), is_theorem }
}
