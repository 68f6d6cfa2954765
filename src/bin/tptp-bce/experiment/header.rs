//! The start of a problem's file, and the status that its header expects.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use flate2::bufread::MultiGzDecoder;

/// At most `length` bytes from the start of `problem`, unpacked.
pub fn start_of(problem: &Path, length: u64) -> io::Result<Vec<u8>> {
    let mut file = BufReader::new(File::open(problem)?);
    let text: Box<dyn Read> = match file.fill_buf()? {
        [0x1f, 0x8b, ..] => Box::new(MultiGzDecoder::new(file)),
        _ => Box::new(file),
    };
    let mut start = Vec::new();
    text.take(length).read_to_end(&mut start)?;
    Ok(start)
}

/// The status in the `% Status : ...` line of a problem, if it can be read and has one.
pub fn status_in_header(problem: &Path) -> Option<String> {
    const HEADER_BYTES: u64 = 1 << 16;
    let header = start_of(problem, HEADER_BYTES).ok()?;
    header.split(|&byte| byte == b'\n').find_map(|line| {
        let line = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line);
        let field = line.strip_prefix(b"%")?.trim_ascii_start();
        let colon = field.strip_prefix(b"Status")?.trim_ascii_start();
        let letters = colon.strip_prefix(b":")?.trim_ascii_start().iter().copied().map(char::from);
        let word: String = letters.take_while(char::is_ascii_alphabetic).collect();
        (!word.is_empty()).then_some(word)
    })
}
