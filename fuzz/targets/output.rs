//! Any bytes as what a prover prints: its banner, status, proof, core and answers.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| tptp_bce::internal::read_output(bytes));
