//! A file as bytes to parse, whatever an editor or a compressor made of it.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use super::error::{Error, ErrorKind};

/// The most bytes that a problem may have, includes and all. It keeps every offset and handle
/// within 32 bits.
pub(super) const MAX_BYTES: usize = 1 << 30;

pub(super) const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// A gzip file may unpack to this many bytes, or to `MAX_RATIO` times its size if that is more.
const ALWAYS_UNPACKED: usize = 64 << 20;
const MAX_RATIO: usize = 100;

/// The decoded contents of a file or a stream.
#[derive(Clone, Debug, Default)]
pub struct Text {
    name: String,
    path: Option<PathBuf>,
    bytes: Arc<Vec<u8>>,
    /// Where each line ends, once a place has been asked for.
    pub(super) line_ends: OnceLock<Vec<u32>>,
    /// What [`Self::to_copy_from`] gives, which each share of a large file asks for.
    with_line_feeds: OnceLock<Arc<Vec<u8>>>,
}

impl Text {
    /// Reads the file at `path`.
    pub fn open(path: &Path) -> Result<Self, Error> {
        let name = path.display().to_string();
        let read = File::open(path).and_then(|file| {
            let size = file.metadata()?.len();
            read_whole(file, usize::try_from(size).unwrap_or(usize::MAX))
        });
        Self::decoded(name, Some(path.into()), read)
    }

    /// Reads `reader` to its end. Messages call it `name`.
    pub fn read(name: &str, reader: impl Read) -> Result<Self, Error> {
        Self::decoded(name.into(), None, read_whole(reader, 0))
    }

    fn decoded(
        name: String,
        path: Option<PathBuf>,
        read: io::Result<Vec<u8>>,
    ) -> Result<Self, Error> {
        match read.and_then(unzip).and_then(to_utf8) {
            Ok(bytes) => Ok(Self { name, path, bytes: Arc::new(bytes), ..Self::default() }),
            Err(cause) => {
                let is_limit = cause.kind() == io::ErrorKind::FileTooLarge;
                let kind = if is_limit { ErrorKind::Limit } else { ErrorKind::Unreadable };
                Err(Error::new(format_args!("cannot read {name}: {cause}")).of_kind(kind))
            }
        }
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its contents, unpacked and not in UTF-16 or UTF-32.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Its contents, for an output to copy from. Provers end a comment only at an LF, so that takes
    /// the place of each bare CR. No offset changes.
    pub(super) fn to_copy_from(&self) -> Arc<Vec<u8>> {
        let bytes = self.with_line_feeds.get_or_init(|| {
            let mut bytes = Arc::clone(&self.bytes);
            for at in memchr::memchr_iter(b'\r', &self.bytes) {
                if self.bytes.get(at + 1) != Some(&b'\n') {
                    Arc::make_mut(&mut bytes)[at] = b'\n';
                }
            }
            bytes
        });
        Arc::clone(bytes)
    }

    /// The same file without its contents.
    pub(super) fn emptied(self) -> Self {
        Self { name: self.name, path: self.path, ..Self::default() }
    }

    pub(super) fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }
}

fn read_whole(reader: impl Read, size_hint: usize) -> io::Result<Vec<u8>> {
    let too_large =
        || io::Error::new(io::ErrorKind::FileTooLarge, "it is larger than the limit of 1 GiB");
    if size_hint > MAX_BYTES {
        return Err(too_large());
    }
    read_up_to(reader, size_hint, MAX_BYTES)?.ok_or_else(too_large)
}

/// All that `reader` has, unless that is more than `limit` bytes.
fn read_up_to(
    mut reader: impl Read,
    size_hint: usize,
    limit: usize,
) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::with_capacity(size_hint + 1);
    reader.by_ref().take(limit as u64).read_to_end(&mut bytes)?;
    let over = bytes.len() == limit && reader.read(&mut [0])? > 0;
    Ok((!over).then_some(bytes))
}

fn unzip(bytes: Vec<u8>) -> io::Result<Vec<u8>> {
    if !bytes.starts_with(&[0x1F, 0x8B]) {
        return Ok(bytes);
    }
    let limit = bytes.len().saturating_mul(MAX_RATIO).clamp(ALWAYS_UNPACKED, MAX_BYTES);
    match read_up_to(flate2::bufread::MultiGzDecoder::new(&bytes[..]), 0, limit) {
        Ok(Some(unpacked)) => Ok(unpacked),
        Ok(None) => Err(io::Error::new(
            io::ErrorKind::FileTooLarge,
            format!(
                "its gzip data unpack to more than {} MiB, the limit for a file of its size",
                limit >> 20
            ),
        )),
        Err(cause) => Err(io::Error::other(format!("its gzip data are damaged: {cause}"))),
    }
}

/// Decodes UTF-16 and UTF-32, known by a byte-order mark or by the zero bytes of the first
/// character, which in TPTP is ASCII.
fn to_utf8(bytes: Vec<u8>) -> io::Result<Vec<u8>> {
    let (width, little_endian) = match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [1..=0x7F, 0, 0, 0, ..] => (4, true),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=0x7F, ..] => (4, false),
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => (2, true),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => (2, false),
        _ => return Ok(bytes),
    };
    // Appended to a last comment, 8-bit statements would decode to more of that comment.
    let keywords = ["cnf(", "fof(", "tff(", "tcf(", "thf(", "include("];
    if let Some(at) = keywords.iter().find_map(|word| memchr::memmem::find(&bytes, word.as_bytes()))
    {
        let message = format!("it starts as UTF-{}, but has 8-bit text at byte {at}", width * 8);
        return Err(io::Error::other(message));
    }
    let append = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
    let units = bytes.chunks_exact(width).map(|unit| {
        if little_endian { unit.iter().rfold(0, append) } else { unit.iter().fold(0, append) }
    });
    let text: Option<String> = match width {
        2 => char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok).collect(),
        _ => units.map(char::from_u32).collect(),
    };
    match text {
        Some(text) if bytes.len().is_multiple_of(width) => {
            Ok(text.trim_start_matches('\u{FEFF}').into())
        }
        _ => Err(io::Error::other(format!(
            "it starts as UTF-{} but is damaged or cut short",
            width * 8
        ))),
    }
}
