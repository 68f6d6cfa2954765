//! Where a prover reads TPTP otherwise than the standard says, and so may refute what has a model.
//!
//! It goes by the statements' tokens, which serves every language. In doubt it says yes.

use rustc_hash::FxHashSet;

use crate::logic::Keyword;
use crate::provers::System;
use crate::tptp::{Catalogue, ItemId, tokens};

/// E keeps six decimals of a real, or from 1,000 on seven digits.
const PRECISION_OF_E: f64 = 2e-6;

/// What `system` may get wrong in these `items` of `catalogue`, if it is given them as TPTP.
pub(super) fn of(system: System, catalogue: &Catalogue, items: &[ItemId]) -> Option<&'static str> {
    let tokens_of = |is_wanted: fn(Keyword) -> bool| {
        let wanted = items.iter().filter(|&&item| is_wanted(catalogue.keyword(item)));
        let tokens = wanted.flat_map(|&item| tokens(catalogue.text(item)));
        Vec::from_iter(tokens.filter_map(|(token, _)| str::from_utf8(token).ok()))
    };

    match system {
        // The reader renames lookalikes in a first-order problem.
        System::E(_) if has_lookalike(&tokens_of(|keyword| keyword == Keyword::Thf)) => {
            Some("E drops the quotes of a name")
        }
        System::E(_) => by_e(&tokens_of(|_| true)),
        System::OldCvc5 if are_close(&tokens_of(|keyword| !keyword.is_typed()), f64::EPSILON) => {
            Some("cvc5 takes untyped numbers of one value for one")
        }
        System::OldCvc5 => by_cvc5(&tokens_of(|_| true)),
        _ => None,
    }
}

fn by_e(tokens: &[&str]) -> Option<&'static str> {
    let numbers = tokens.iter().copied().filter(|token| value(token).is_some());
    let reals = Vec::from_iter(numbers.clone().filter(|number| number.contains(['.', 'e', 'E'])));
    let mut fractions = numbers.filter_map(|number| number.split_once('/'));
    let overflows = |part: &str| part.parse::<i64>().is_err();

    let may_merge = are_close(&reals, PRECISION_OF_E)
        || fractions.any(|(numerator, denominator)| overflows(numerator) || overflows(denominator));
    may_merge.then_some("E rounds numbers")
}

fn by_cvc5(tokens: &[&str]) -> Option<&'static str> {
    let has = |word| tokens.contains(&word);
    let uses = |prefix| {
        let places = (0..tokens.len()).filter(move |&at| tokens[at].starts_with(prefix));
        places.map(|at| operands(&tokens[at + 1..]))
    };

    let mut divisions = uses("$quotient").chain(uses("$remainder"));
    if divisions.any(|[_, divisor]| divisor.is_none_or(|divisor| divisor == 0.0)) {
        return Some("cvc5 gives division by zero a value");
    }

    // No linear formula over the rationals alone tells them from the reals.
    let is_mixed = has("$real") && (has("$rat") || has("$is_rat") || has("$to_rat"));
    let is_nonlinear = has("$rat") && uses("$product").any(|operands| operands == [None, None]);
    (is_mixed || is_nonlinear).then_some("cvc5 takes the rationals for the reals")
}

/// Of the two arguments that `tokens` open with, in brackets, the values of those that are numbers.
fn operands(tokens: &[&str]) -> [Option<f64>; 2] {
    let mut depth = 0;
    let end = tokens.iter().position(|&token| {
        depth += i32::from(token == "(") - i32::from(token == ")");
        depth == 0
    });
    match &tokens[..end.unwrap_or(0)] {
        ["(", first, ",", second] => [value(first), value(second)],
        ["(", first, ",", ..] => [value(first), None],
        ["(", .., ",", second] => [None, value(second)],
        _ => [None, None],
    }
}

/// About what `token` is worth, if it is a number.
fn value(token: &str) -> Option<f64> {
    if !token.trim_start_matches(['+', '-']).starts_with(|first: char| first.is_ascii_digit()) {
        return None;
    }
    let (numerator, denominator) = token.split_once('/').unwrap_or((token, "1"));
    Some(numerator.parse::<f64>().ok()? / denominator.parse::<f64>().ok()?)
}

/// Whether two different numbers among `tokens` are within `precision`, which from 1 on is a share.
fn are_close(tokens: &[&str], precision: f64) -> bool {
    let numbers: FxHashSet<_> = tokens.iter().copied().collect();
    let mut values = Vec::from_iter(numbers.into_iter().filter_map(value));
    values.sort_by(f64::total_cmp);

    let are_apart = |low: f64, high: f64| high - low > precision * high.abs().max(1.0);
    values.windows(2).any(|pair| !are_apart(pair[0], pair[1]))
}

/// Whether a name among `tokens` is, without its quotes, a truth value or another of them.
fn has_lookalike(tokens: &[&str]) -> bool {
    let is_no_name = |token: &&str| token.starts_with(['$', '"']) || value(token).is_some();
    let others: FxHashSet<_> = tokens.iter().copied().filter(is_no_name).collect();
    let mut names = tokens.iter().filter_map(|it| it.strip_prefix('\'')?.strip_suffix('\''));
    names.any(|name| matches!(name, "$true" | "$false") || others.contains(name))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Problem;

    fn is_misread(prover: &str, text: &str) -> bool {
        let problem = Problem::read(text.as_bytes(), &[]).unwrap();
        let items = Vec::from_iter(problem.catalogue().ids());
        of(System::of_name(prover).unwrap(), problem.catalogue(), &items).is_some()
    }

    #[test]
    fn e_misreads_only_numbers_that_it_merges() {
        for (formula, expected) in [
            ("0.0000001 = 0.0000002", true),
            ("1.0E-9 != 0.0", true),
            ("1000.0001 = 1000.0002", true),
            ("1.0E400 = 1.0E500", true),
            ("9223372036854775809/2 = 99999999999999999999/2", true),
            ("0.0000001 = 0.5", false),
            ("0.25 = 0.25", false),
            ("1/3 = 333333333/1000000000", false),
            ("10000000000000000000001 = 10000000000000000000002", false),
        ] {
            let problem = format!("tff(g,conjecture,{formula}).");
            assert_eq!(is_misread("eprover", &problem), expected, "{formula}");
        }
    }

    #[test]
    fn cvc5_misreads_division_that_may_be_by_zero_and_rationals_that_can_be_told_from_reals() {
        for (formula, expected) in [
            ("![X: $int]: $remainder_t(X,0) = X", true),
            ("![X: $real]: $quotient(2.0,$sum(X,1.0)) = X", true),
            ("![X: $real]: ?[Y: $rat]: $to_real(Y) = X", true),
            ("![X: $real]: $is_rat(X)", true),
            ("?[X: $rat]: $product(X,X) = 2/1", true),
            ("![X: $int]: $quotient_e($sum(X,X),2) = X", false),
            ("?[X: $rat]: $product(3/1,$sum(X,X)) = 2/1", false),
            ("?[X: $real]: $product(X,X) = 2.0", false),
            ("$to_real(1) = 1.0", false),
        ] {
            let problem = format!("tff(g,conjecture,{formula}).");
            assert_eq!(is_misread("cvc5", &problem), expected, "{formula}");
        }
        assert!(is_misread("cvc5", "fof(g,conjecture,1 = 1.0)."));
    }

    #[test]
    fn e_misreads_a_higher_order_name_that_looks_like_something_else() {
        let with = |name: &str, sort: &str, goal: &str| {
            is_misread(
                "eprover-ho",
                &format!("thf(t,type,{name}: {sort}). thf(g,conjecture,{goal})."),
            )
        };
        assert!(with("'$true'", "$o", "'$true'") && with("'1'", "$int", "'1' = 1"));
        assert!(!with("'$world'", "$o", "'$world'") && !with("'1'", "$int", "'1' = 2"));
    }
}
