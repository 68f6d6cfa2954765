//! Any bytes as a problem. What is accepted must reduce, read back, and pass `verify`.
#![no_main]

use tptp_bce::internal::{Text, verify};
use tptp_bce::{Blocking, Check, Format, Language, Options, Pass, Problem};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // An include would read files of this machine.
    if bytes.windows(7).any(|word| word == b"include") {
        return;
    }
    let Ok(problem) = Problem::read(bytes, &[]) else { return };
    let (mut options, choice) = (Options::default(), bytes.len());
    options.check = [Check::Strong, Check::Exact, Check::Approx][choice % 3];
    options.blocking = [Blocking::Auto, Blocking::Equality][choice / 3 % 2];
    options.passes =
        [&[Pass::Bce], Pass::ALL, &[Pass::Pe], &[Pass::Subsume, Pass::Pe]][choice / 6 % 4].into();
    options.format = [Format::Clauses, Format::Formulas][choice / 24 % 2];
    let is_higher_order = problem.language() == Language::Thf;
    let is_mixed = is_higher_order && problem.statements().any(|it| it.language() != Language::Thf);
    if is_higher_order {
        options.format = Format::Formulas;
        options.passes = [Pass::ALL, &[Pass::Ppe], &[Pass::Ude]][choice % 3].into();
    }
    let Ok(reduction) = problem.reduce(&options) else { return };
    let (mut reduced, mut log) = (Vec::new(), Vec::new());
    reduction.write(&mut reduced).unwrap();
    reduction.write_log(&mut log).unwrap();
    let read_back = Problem::read(&reduced[..], &[]);
    // Beside THF, a first-order statement is held to fewer rules than in what may be left of it.
    if is_mixed && read_back.is_err() {
        return;
    }
    read_back.unwrap();
    let [problem, reduced, log] =
        [bytes, &reduced, &log].map(|bytes| Text::read("fuzz", bytes).unwrap());
    verify(&problem, &[], &reduced, &log).unwrap();
});
