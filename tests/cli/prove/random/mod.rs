//! Random conjectures whose truth an evaluator knows. No prover may give a wrong word on one.

mod arithmetic;
mod higher_order;

use std::thread;

use fastrand::Rng;

use super::{PROVERS, answer};
use crate::support::feed;

struct Conjecture {
    text: String,
    is_theorem: bool,
}

/// How many conjectures of each kind are tried. `RANDOM_CONJECTURES` may ask for more.
fn count() -> u64 {
    std::env::var("RANDOM_CONJECTURES").map_or(24, |count| count.parse().unwrap())
}

/// Asserts that `prover` is never wrong on what `generate` makes. Gives the share of the theorems
/// that it proves.
fn share_proved(prover: &str, generate: fn(&mut Rng) -> Conjecture) -> f64 {
    let mut theorems = 0;
    let mut proved = 0;
    for seed in 0..count() {
        let Conjecture { text, is_theorem } = generate(&mut Rng::with_seed(seed));
        let timeout = if is_theorem { 2.0 } else { 0.3 };
        let run = feed(&format!("prove --json -j1 --timeout {timeout} --prover {prover}"), &text);
        let answer = answer(&run);

        let right = if is_theorem { "Theorem" } else { "CounterSatisfiable" };
        let status = answer["status"].as_str().unwrap();
        assert!([right, "GaveUp", "Timeout"].contains(&status), "{prover}: {status} for\n{text}");
        theorems += u32::from(is_theorem);
        proved += u32::from(status == "Theorem");
    }
    println!("{prover} proved {proved} of the {theorems} theorems among {}", count());
    f64::from(proved) / f64::from(theorems)
}

/// The same for each of `provers`, two at a time. Gives the best share.
fn best_share(provers: &[&str], generate: fn(&mut Rng) -> Conjecture) -> f64 {
    let best_of =
        |half: &[&str]| half.iter().map(|it| share_proved(it, generate)).fold(0.0, f64::max);
    let (first, second) = provers.split_at(provers.len() / 2);
    thread::scope(|scope| {
        let other = scope.spawn(|| best_of(first));
        best_of(second).max(other.join().unwrap())
    })
}

#[test]
#[ignore = "needs eprover, eprover-ho, cvc5, PyPI's cvc5, z3, cvc4 and SPASS"]
fn no_prover_is_wrong_on_ground_arithmetic() {
    assert!(best_share(&PROVERS, arithmetic::conjecture) > 0.6);
}

#[test]
#[ignore = "needs eprover-ho and cvc5"]
fn no_prover_is_wrong_on_thf_with_sparse_brackets_and_awkward_names() {
    assert!(best_share(&["eprover-ho", "cvc5"], higher_order::conjecture) > 0.9);
}

#[test]
#[ignore = "needs vampire"]
fn real_vampire_is_wrong_on_neither() {
    assert!(share_proved("vampire", arithmetic::conjecture) > 0.6);
    share_proved("vampire", higher_order::conjecture);
}
