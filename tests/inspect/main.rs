//! `verify` and `explain`.

mod explain;
mod verdict;
mod verify;

use std::io::Write;
use std::process::{Command, Output, Stdio};

use tptp_bce::{Blocking, Check, Options, Pass, Problem, Reduction};

/// Runs the binary in the package's folder with `input` on standard input.
fn tptp_bce(args: &[&str], input: &str, environment: &[(&str, &str)]) -> Output {
    let mut child = Command::new(env!("CARGO_BIN_EXE_tptp-bce"))
        .args(args)
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .env_clear()
        .envs(environment.iter().copied())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A run that refuses its arguments does not read its input.
    _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child.wait_with_output().unwrap()
}

fn reduce(problem: &str, options: &Options) -> Reduction {
    Problem::read(problem.as_bytes(), &[]).unwrap().reduce(options).unwrap()
}

/// Each check, with each kind of blocking, with the default passes and with all.
fn modes() -> Vec<Options> {
    let mut modes = Vec::new();
    for check in [Check::Strong, Check::Exact, Check::Approx] {
        for blocking in [Blocking::Auto, Blocking::Equality] {
            for passes in [&[Pass::Bce], Pass::ALL] {
                let mut options = Options::default();
                (options.check, options.blocking, options.passes) =
                    (check, blocking, passes.into());
                modes.push(options);
            }
        }
    }
    modes
}

/// Clauses named `c0`, `c1` and so on.
fn clauses(bodies: &[impl AsRef<str>]) -> String {
    let clause = |(number, body): (usize, &str)| format!("cnf(c{number},axiom,{body}).\n");
    bodies.iter().map(AsRef::as_ref).enumerate().map(clause).collect()
}

fn joined(numbers: std::ops::Range<usize>, glue: &str, item: impl Fn(usize) -> String) -> String {
    numbers.map(item).collect::<Vec<_>>().join(glue)
}

/// Two atoms whose most general unifier has terms of size 2^60, in clauses that show one of them.
fn exponential_unifier() -> [String; 2] {
    let variables = joined(1..61, ",", |i| format!("X{i}"));
    let doubles = joined(0..60, ",", |i| format!("f(X{i},X{i})"));
    [format!("p({variables}) | q(X60)"), format!("~p({doubles}) | ~p({variables}) | r(X60)")]
}

/// A few random clauses over few symbols. Every third set has no equation, and every third only
/// negative ones.
fn random_problem(seed: u64) -> String {
    let random = &mut fastrand::Rng::with_seed(seed);
    let mut literal = || {
        let terms = ["X", "Y", "X", "Z", "a", "b", "f(X)", "f(a)", "g(X,Y)"];
        let [s, t] = [(); 2].map(|()| terms[random.usize(..terms.len())]);
        let sign = if random.bool() { "~" } else { "" };
        match random.u64(..8 + seed % 3) {
            0..2 => format!("{sign}p({s},{t})"),
            2..8 => format!("{sign}q{}({s})", random.u8(..3)),
            8 => format!("{s} != {t}"),
            _ => format!("{s} = {t}"),
        }
    };
    let mut clause = |length| (0..length).map(|_| literal()).collect::<Vec<_>>().join(" | ");
    // Now and then the lists of partners are long enough to be split by path.
    let count = if seed.is_multiple_of(10) { 90 } else { 4 + seed % 7 };
    clauses(&(0..count).map(|number| clause(1 + (number + 1) % 3)).collect::<Vec<_>>())
}
