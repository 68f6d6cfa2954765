//! From an offset in a text to its line and column, and to an error that shows them.

use std::fmt;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::error::{Error, Place, printable};
use super::text::{BYTE_ORDER_MARK, Text};

/// How many bytes of a line are shown on each side of an error.
const WINDOW: usize = 60;

impl Text {
    /// The place of the byte at `offset`.
    pub(super) fn place(&self, offset: usize) -> Place {
        let bytes = self.bytes();
        let line_ends = self.line_ends.get_or_init(|| {
            let breaks = memchr::memchr2_iter(b'\n', b'\r', bytes);
            breaks.filter(|&at| !bytes[at..].starts_with(b"\r\n")).map(|at| at as u32).collect()
        });
        let line = 1 + line_ends.partition_point(|&end| (end as usize) < offset);

        let (before, _) = self.line_around(offset);
        let starts_character = |byte: &&u8| **byte & 0xC0 != 0x80;
        let column = 1 + before.iter().filter(starts_character).count();
        Place { file: self.name().into(), line, column }
    }

    /// The line that `offset` is in, before it and from it on.
    fn line_around(&self, offset: usize) -> (&[u8], &[u8]) {
        let is_break = |byte: &u8| matches!(byte, b'\n' | b'\r');
        let (before, after) = self.bytes().split_at(offset);
        let before = before.rsplit(is_break).next().unwrap_or_default();
        let after = after.split(is_break).next().unwrap_or_default();
        (before.strip_prefix(BYTE_ORDER_MARK).unwrap_or(before), after)
    }

    /// The line numbered `line`, with a mark under `offset`. A line may be a whole problem, so the
    /// renderer gets only a window of it.
    fn snippet(&self, offset: usize, line: usize) -> String {
        let (before, after) = self.line_around(offset);
        let dots = |side: &[u8]| if side.len() > WINDOW { "..." } else { "" };
        let left =
            dots(before).to_owned() + &printable(&before[before.len().saturating_sub(WINDOW)..]);
        let right = printable(&after[..after.len().min(WINDOW)]) + dots(after);

        let mark = AnnotationKind::Primary.span(left.len()..left.len());
        let snippet = Snippet::source(left + &right).line_start(line).annotation(mark);
        Renderer::plain().render(&[Group::with_level(Level::ERROR).element(snippet)])
    }
}

impl Error {
    /// An error at byte `offset` of `text`, with the line shown under it.
    pub(crate) fn at(text: &Text, offset: usize, message: impl fmt::Display) -> Self {
        let place = text.place(offset);
        let snippet = text.snippet(offset, place.line);
        Self::placed(place, format_args!("{message}\n{snippet}"))
    }
}
