//! SZS statuses: reading them from a prover's output and from a problem's header.
//!
//! A prover is given clauses, with the conjecture already negated. So all that a status can tell
//! is whether those clauses have a model.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use flate2::bufread::MultiGzDecoder;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Unsatisfiable,
    Satisfiable,
}

impl Verdict {
    pub fn of(status: &str) -> Option<Self> {
        match status {
            "Unsatisfiable" | "Theorem" | "ContradictoryAxioms" => Some(Self::Unsatisfiable),
            "Satisfiable" | "CounterSatisfiable" => Some(Self::Satisfiable),
            _ => None,
        }
    }
}

/// Whether a prover that says this has failed, rather than given up.
pub fn is_error(status: &str) -> bool {
    status.ends_with("Error")
}

/// The first status that is a verdict, or else the last: a schedule of strategies may give up
/// several times before it succeeds.
pub fn status_in_output(output: impl BufRead) -> io::Result<Option<String>> {
    let mut last = None;
    for line in output.split(b'\n') {
        if let Some(status) = status_in_line(&line?) {
            if Verdict::of(&status).is_some() {
                return Ok(Some(status));
            }
            last = Some(status);
        }
    }
    Ok(last)
}

/// Comment signs, time stamps and process numbers may precede a status. Words may not, for then
/// the line only quotes one.
pub fn status_in_line(line: &[u8]) -> Option<String> {
    let start = line.iter().position(u8::is_ascii_alphabetic)?;
    first_word(line[start..].strip_prefix(b"SZS status")?)
}

/// The status in the `% Status : ...` line of a problem, if it can be read and has one.
pub fn status_in_header(problem: &Path) -> Option<String> {
    const HEADER_BYTES: u64 = 1 << 16;
    let mut file = BufReader::new(File::open(problem).ok()?);
    let text: Box<dyn Read> = match file.fill_buf().ok()? {
        [0x1f, 0x8b, ..] => Box::new(MultiGzDecoder::new(file)),
        _ => Box::new(file),
    };
    let lines = BufReader::new(text.take(HEADER_BYTES)).split(b'\n');
    lines.map_while(Result::ok).find_map(|line| {
        let line = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&line);
        let field = line.strip_prefix(b"%")?.trim_ascii_start();
        let colon = field.strip_prefix(b"Status")?.trim_ascii_start();
        first_word(colon.strip_prefix(b":")?)
    })
}

fn first_word(text: &[u8]) -> Option<String> {
    let letters = text.trim_ascii_start().iter();
    let letters = letters.take_while(|byte| byte.is_ascii_alphabetic());
    let word: String = letters.map(|&byte| char::from(byte)).collect();
    (!word.is_empty()).then_some(word)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn status(output: &str) -> Option<String> {
        status_in_output(output.as_bytes()).unwrap()
    }

    #[test]
    fn a_verdict_outranks_the_strategies_that_gave_up() {
        let output = "# SZS status GaveUp\n% (7) SZS status Theorem for a\n% SZS status Timeout";
        assert_eq!(status(output).unwrap(), "Theorem");
        assert_eq!(status("# SZS status GaveUp\r\n").unwrap(), "GaveUp");
    }

    #[test]
    fn a_quoted_status_is_none() {
        assert_eq!(status("cnf('SZS status Theorem',axiom,p).\n"), None);
    }
}
