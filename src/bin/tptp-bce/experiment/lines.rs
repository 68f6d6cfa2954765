//! The lines of a list that a person wrote, whatever their editor made of it.

use tptp_bce::internal::Text;

/// The lines that are not blank, each with its number. They end in LF or CRLF, or else all in CR.
pub fn numbered(text: &Text) -> impl Iterator<Item = (&[u8], usize)> {
    let bytes = text.bytes().strip_prefix("\u{feff}".as_bytes()).unwrap_or(text.bytes());
    let end = if bytes.contains(&b'\n') { b'\n' } else { b'\r' };
    let lines = bytes.split(move |&byte| byte == end);
    let lines = lines.map(|line| line.strip_suffix(b"\r").unwrap_or(line));
    lines.zip(1..).filter(|(line, _)| !line.trim_ascii().is_empty())
}
