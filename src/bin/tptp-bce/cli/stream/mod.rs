//! A problem on its way to a prover, written so that no part of it looks like the whole.
//!
//! E and cvc5 call an empty or shortened problem satisfiable, and SIGKILL leaves no time to warn
//! them. So from before the work until [`Stream::finish`], what has been sent is a syntax error:
//!
//! - A pipe gets one byte at once, which is an error alone. The rest goes in pieces that are
//!   small enough to arrive whole or not at all, and each piece ends inside a statement.
//! - A write to a file can stop anywhere, but a file can be changed. Its first byte is a wrong one
//!   until all the others are there.

mod copy;
pub mod peek;

use std::fs::File;
use std::io::{self, Seek, Write};
use std::os::unix::fs::{FileExt, FileTypeExt};

use rustix::fs::OFlags;
use tptp_bce::Format;
use tptp_bce::internal::is_smtlib;

/// The most bytes that a pipe takes in one indivisible write.
const PIECE: usize = libc::PIPE_BUF;

/// The line that TPTP starts with in a pipe. No statement or `%` comment has a first byte that is
/// both an error alone and known before the work.
const OPENING: &[u8] = b"/* tptp-bce */\n";

/// What lies behind a stream.
enum Medium {
    /// A pipe or a socket.
    Pipe {
        /// The bytes that are held back, since no piece can end after them yet.
        held: Vec<u8>,
    },
    /// A file that the caller opened, as a shell does for `>`.
    File {
        /// Where the problem starts.
        start: u64,
        /// The byte that belongs there.
        first: u8,
    },
    /// A terminal or another device, which no prover reads.
    Device,
}

pub struct Stream {
    file: File,
    format: Format,
    medium: Medium,
    /// Whether the next byte is the problem's first, whose place is already taken.
    at_start: bool,
}

impl Stream {
    /// Sends the byte that stands for the problem until it comes.
    pub fn open(mut file: File, format: Format) -> io::Result<Self> {
        let kind = file.metadata()?.file_type();
        let is_pipe = kind.is_fifo() || kind.is_socket();

        let (medium, at_start) = if is_pipe && format == Format::Smtlib {
            file.write_all(b"(")?;
            (Medium::Pipe { held: Vec::new() }, true)
        } else if is_pipe {
            file.write_all(&OPENING[..1])?;
            (Medium::Pipe { held: OPENING[1..].to_vec() }, false)
        } else if kind.is_file() {
            file.write_all(b"!")?;
            (Medium::File { start: file.stream_position()? - 1, first: b'!' }, true)
        } else {
            (Medium::Device, false)
        };
        Ok(Self { file, format, medium, at_start })
    }

    /// Lets the problem start on the line of the [`OPENING`]. Nothing of it may be written yet.
    pub fn keep_first_line(&mut self) {
        if let Medium::Pipe { held } = &mut self.medium
            && let Some(line_break) = held.last_mut()
        {
            *line_break = b' ';
        }
    }

    /// Sends TPTP text that we did not print, and of whose layout we know nothing.
    pub fn copy(&mut self, text: &[u8]) -> io::Result<()> {
        match &mut self.medium {
            Medium::Pipe { .. } if is_smtlib(text) => Err(io::Error::other(
                "the input showed too late that it is SMT-LIB; give it as a plain file, or use -o",
            )),
            Medium::Pipe { held } => copy::in_pieces(text, held, &mut self.file),
            _ => self.write_all(text),
        }
    }

    /// Makes the problem whole.
    pub fn finish(mut self) -> io::Result<()> {
        match &self.medium {
            Medium::Pipe { held } => self.file.write_all(held),
            Medium::File { start, first } => overwrite(&self.file, *start, *first),
            Medium::Device => Ok(()),
        }
    }
}

impl Write for Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.at_start && !bytes.is_empty() {
            self.at_start = false;
            if let Medium::File { first, .. } = &mut self.medium {
                *first = bytes[0];
            }
            return Ok(1);
        }

        let Medium::Pipe { held } = &mut self.medium else { return self.file.write(bytes) };
        if held.len() == PIECE {
            let end = end_inside_statement(held, self.format);
            self.file.write_all(&held[..end])?;
            held.drain(..end);
        }

        let taken = bytes.len().min(PIECE - held.len());
        held.extend_from_slice(&bytes[..taken]);
        Ok(taken)
    }

    /// The end of the problem waits for [`Stream::finish`].
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The longest start of `piece` that stops inside a statement.
///
/// After its opening comments, which are shorter than a piece, our output has nothing between two
/// statements but a line break. So any other place will do, and a piece that has only white space
/// and closing marks lies within one statement.
fn end_inside_statement(piece: &[u8], format: Format) -> usize {
    let closing = if format == Format::Smtlib { b')' } else { b'.' };
    let is_inside = |&byte: &u8| byte != closing && !byte.is_ascii_whitespace();

    match piece.iter().rposition(is_inside) {
        Some(last) => last + 1,
        // The last two bytes may be a closing mark and the line break after it.
        None => piece.len() - 2,
    }
}

/// Puts `byte` at `offset`, even in a file that was opened to append.
fn overwrite(file: &File, offset: u64, byte: u8) -> io::Result<()> {
    let flags = rustix::fs::fcntl_getfl(file)?;
    rustix::fs::fcntl_setfl(file, flags - OFlags::APPEND)?;
    let written = file.write_all_at(&[byte], offset);
    rustix::fs::fcntl_setfl(file, flags)?;
    written
}
