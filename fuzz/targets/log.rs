//! Any bytes as a problem, its reduction and its log, with a NUL between each two.
#![no_main]

use tptp_bce::internal::{Text, extend_model, verify};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // An include would read files of this machine.
    if bytes.windows(7).any(|word| word == b"include") {
        return;
    }
    let texts: Vec<_> =
        bytes.split(|&byte| byte == 0).flat_map(|part| Text::read("fuzz", part)).collect();
    if let [problem, reduced, log] = &texts[..] {
        _ = verify(problem, &[], reduced, log);
        let model = Text::read("model", &include_bytes!("../../tests/recorded/models/keys.vampire.txt")[..])
            .unwrap();
        _ = extend_model(reduced, log, &model);
    }
});
