//! The way in for the fuzzer, to all that reads a prover's output but for models.

use super::given::{FirstOrder, Notation, Sentences};
use super::tuples::Answers;
use crate::Problem;
use crate::driver::{self, Conclusion, Dialect, Run, evidence};
use crate::logic::SentenceId;

/// Reads `output` as that of each prover, on a question about a real.
pub fn read_output(output: &[u8]) {
    let text = "tff(f,type,f: $real > $real). tff(q,question,?[X: $real]: f(X) = 0.5).";
    let problem = Problem::read(text.as_bytes(), &[]).unwrap();
    let notation = Notation::Tptp(Dialect { questions: Some(""), ..Dialect::SORTED });
    let given = FirstOrder::write(&problem, Sentences::Whole(&[SentenceId(0)]), notation).unwrap();
    Answers::read(&given, output);

    provers::known::by_banner(&String::from_utf8_lossy(output));
    let run = Run::that_printed(output).without_folder_of("/tmp/problem0.p".as_ref());
    for record in provers::known::KNOWN {
        Conclusion::of(record, &run);
        for name in evidence::cited_names(record, output).into_iter().flatten() {
            given.legend.origin(name);
        }
    }
}
