//! What is left of a higher-order problem: sentences of the input, as they came.

use std::io::{self, Write};

use super::Writer;
use crate::logic::{ClauseForm, Transcript};

/// Writes the sentences that are `left` of the problem of `form`, under the comment `summary`.
pub fn write_higher_order(
    form: &ClauseForm,
    left: &Transcript,
    summary: &str,
    sink: &mut dyn Write,
) -> io::Result<()> {
    let mut writer = Writer::new(form, sink);
    writer.printer.put(format!("% {summary}\n"));
    for passage in left.passages() {
        writer.printer.put(passage.bytes);
        writer.end_line()?;
    }

    // Some provers refuse a file that has no formula.
    if left.sentences().next().is_none() {
        writer.printer.put("thf(empty,axiom,$true).\n");
    }
    writer.finish()
}
