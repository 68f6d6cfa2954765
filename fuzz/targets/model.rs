//! Any bytes as a prover's model of one of two fixed problems.
#![no_main]

use std::sync::LazyLock;

use tptp_bce::internal::{Text, extend_model};
use tptp_bce::{Blocking, Options, Problem};

fn reduce(problem: &str) -> [Text; 2] {
    let mut options = Options::default();
    options.blocking = Blocking::Equality;
    let reduction = Problem::read(problem.as_bytes(), &[]).unwrap().reduce(&options).unwrap();
    let (mut reduced, mut log) = (Vec::new(), Vec::new());
    reduction.write(&mut reduced).unwrap();
    reduction.write_log(&mut log).unwrap();
    [reduced, log].map(|bytes| Text::read("fuzz", &bytes[..]).unwrap())
}

static RUNS: LazyLock<[[Text; 2]; 2]> = LazyLock::new(|| {
    [include_str!("../../tests/recorded/models/keys.p"), include_str!("../../tests/models/typed.p")]
        .map(reduce)
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(model) = Text::read("model", bytes) {
        RUNS.iter().for_each(|[reduced, log]| _ = extend_model(reduced, log, &model));
    }
});
