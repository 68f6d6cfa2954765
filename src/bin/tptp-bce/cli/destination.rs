//! Output files that are written whole or not at all.

use std::ffi::OsStr;
use std::fs::{self, File, Metadata, OpenOptions, Permissions};
use std::io::{self, Write};
use std::os::fd::{AsFd, FromRawFd, RawFd};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::FileTypeExt;
use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use tptp_bce::Format;

use super::options::is_dash;
use super::stream::Stream;
use crate::interrupt::Temporary;

enum Sink {
    /// Standard output, a device or a pipe, which cannot be replaced.
    Stream(File),
    /// Such a stream that carries a problem, which is whole only on commit.
    Problem(Stream),
    /// A file beside the target, which takes the target's place on commit.
    Staged { file: File, draft: Temporary, target: PathBuf },
}

pub struct Destination {
    name: String,
    sink: Sink,
}

/// Standard output without its line buffer.
pub fn raw_stdout() -> io::Result<File> {
    Ok(io::stdout().as_fd().try_clone_to_owned()?.into())
}

/// `path`, and then each path that a link leads to from there.
fn links(path: &Path) -> impl Iterator<Item = PathBuf> {
    const MAX_LINKS: usize = 40;
    let follow = |path: &PathBuf| Some(path.parent()?.join(fs::read_link(path).ok()?));
    std::iter::successors(Some(path.to_owned()), follow).take(MAX_LINKS)
}

/// The descriptor of this process that `path` stands for, as `/dev/stderr` and `/dev/fd/3` do.
fn descriptor(path: &Path) -> Option<RawFd> {
    links(path).find_map(|path| {
        let name = path.file_name()?.to_str()?;
        match (path.parent()?.to_str()?, name) {
            ("/dev", "stdout") => Some(1),
            ("/dev", "stderr") => Some(2),
            ("/dev/fd" | "/proc/self/fd", number) => number.parse().ok(),
            _ => None,
        }
    })
}

/// A second handle on a descriptor that the caller passed. Opened anew by its path, a file would
/// get an offset of its own, and the caller's next write would land on ours.
#[allow(unsafe_code)]
fn duplicate(descriptor: RawFd) -> io::Result<File> {
    // SAFETY: `fcntl` takes any number, and nothing else owns the copy that it makes.
    unsafe {
        // Each descriptor that this process opened itself is marked to close on `exec`.
        if libc::fcntl(descriptor, libc::F_GETFD) != 0 {
            return Err(io::Error::from_raw_os_error(libc::EBADF));
        }
        match libc::fcntl(descriptor, libc::F_DUPFD_CLOEXEC, 0) {
            -1 => Err(io::Error::last_os_error()),
            copy => Ok(File::from_raw_fd(copy)),
        }
    }
}

fn is_stream(path: &Path) -> bool {
    descriptor(path).is_some()
        || path.starts_with("/proc")
        || path.metadata().is_ok_and(|metadata| !metadata.is_file())
}

/// The file that writing to `path` would change, behind any links, whether or not it exists.
fn target(path: &Path) -> io::Result<PathBuf> {
    let path = links(path).last().unwrap_or_default();
    // `Path` overlooks a last `/` or `/.`, by which the user has said that this is a folder.
    let is_last = |name: &&OsStr| path.as_os_str().as_bytes().ends_with(name.as_bytes());
    let Some((folder, name)) = path.parent().zip(path.file_name().filter(is_last)) else {
        return Err(io::Error::other("that is no name for a file"));
    };
    Ok(Path::new(".").join(folder).canonicalize()?.join(name))
}

/// A path that is equal for two spellings of one place. A device such as `/dev/null` has none.
fn identity(path: &Path) -> Option<PathBuf> {
    match path {
        _ if Destination::is_stdout(path) => Some("-".into()),
        _ if is_stream(path) => None,
        _ => target(path).ok(),
    }
}

/// Refuses any of `outputs` that is also another of them, or one of the files in `taken`. Each has
/// the words by which the user knows it.
pub fn refuse_clashes(taken: &[(&str, &Path)], outputs: &[(&str, &Path)]) -> anyhow::Result<()> {
    for (place, &(option, path)) in outputs.iter().enumerate() {
        let Some(written) = identity(path) else { continue };
        for &(other, used) in taken.iter().chain(&outputs[..place]) {
            ensure!(
                identity(used).is_none_or(|used| used != written),
                "{option} and {other} are both {}; give {option} a file of its own",
                path.display()
            );
        }
    }
    Ok(())
}

impl Destination {
    pub fn is_stdout(path: &Path) -> bool {
        is_dash(path) || descriptor(path) == Some(1)
    }

    pub fn open(path: &Path) -> anyhow::Result<Self> {
        let (name, sink) = if Self::is_stdout(path) {
            ("standard output".into(), raw_stdout().map(Sink::Stream))
        } else if let Some(descriptor) = descriptor(path) {
            (path.display().to_string(), duplicate(descriptor).map(Sink::Stream))
        } else if is_stream(path) {
            let device = OpenOptions::new().append(true).open(path);
            (path.display().to_string(), device.map(Sink::Stream))
        } else {
            (path.display().to_string(), target(path).and_then(stage))
        };
        Ok(Self { sink: sink.with_context(|| format!("cannot write {name}"))?, name })
    }

    /// Fails now if no file can be made at `path`, but keeps no draft that a kill would leave behind.
    pub fn probe(path: &Path) -> anyhow::Result<()> {
        if !Self::is_stdout(path) && !is_stream(path) {
            let draft = target(path).and_then(|target| draft_beside(&target));
            draft.with_context(|| format!("cannot write {}", path.display()))?;
        } else if !path.metadata().is_ok_and(|metadata| metadata.file_type().is_fifo()) {
            // The reader of a pipe would take this for the end of the file.
            Self::open(path)?;
        }
        Ok(())
    }

    /// Puts `bytes`, and nothing else, at `path`.
    pub fn write_whole(path: &Path, bytes: impl AsRef<[u8]>) -> anyhow::Result<()> {
        let mut destination = Self::open(path)?;
        destination.write(|sink| sink.write_all(bytes.as_ref()))?;
        destination.commit()
    }

    /// If `path` is a stream, on which a prover may be waiting, opens it for a problem in `format`.
    /// That must be done before any work, for the reason that [`Stream`] gives.
    pub fn open_for_prover(path: &Path, format: Format) -> anyhow::Result<Option<Self>> {
        if !Self::is_stdout(path) && !is_stream(path) {
            return Ok(None);
        }

        let Self { name, sink: Sink::Stream(file) } = Self::open(path)? else { return Ok(None) };
        let sink = match Stream::open(file, format) {
            Ok(stream) => Sink::Problem(stream),
            // The log and the figures are still wanted.
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => return Ok(None),
            Err(error) => return Err(error).with_context(|| format!("cannot write {name}")),
        };
        Ok(Some(Self { name, sink }))
    }

    /// Lets `contents` write.
    pub fn write(
        &mut self,
        contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> anyhow::Result<()> {
        let written = match &mut self.sink {
            Sink::Stream(file) | Sink::Staged { file, .. } => contents(file),
            Sink::Problem(stream) => contents(stream),
        };
        outcome(written, &self.name)
    }

    /// Makes the first line that will be written come first even in a pipe.
    pub fn keep_first_line(&mut self) {
        if let Sink::Problem(stream) = &mut self.sink {
            stream.keep_first_line();
        }
    }

    /// Writes a TPTP problem that is not of our printing.
    pub fn copy(&mut self, text: &[u8]) -> anyhow::Result<()> {
        match &mut self.sink {
            Sink::Problem(stream) => outcome(stream.copy(text), &self.name),
            _ => self.write(|sink| sink.write_all(text)),
        }
    }

    /// Puts the file in its place. Without this, the target stays as it was.
    pub fn commit(self) -> anyhow::Result<()> {
        let committed = match self.sink {
            Sink::Stream(_) => Ok(()),
            Sink::Problem(stream) => stream.finish(),
            Sink::Staged { draft, target, .. } => fs::rename(draft.path(), target),
        };
        outcome(committed, &self.name)
    }
}

/// A reader that has closed its pipe wants no more, which is no failure.
fn outcome(written: io::Result<()>, name: &str) -> anyhow::Result<()> {
    match written {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result.with_context(|| format!("cannot write {name}")),
    }
}

fn stage(target: PathBuf) -> io::Result<Sink> {
    // Renaming would get round the permissions of an existing file, so ask them first.
    let existing = match OpenOptions::new().write(true).open(&target) {
        Ok(file) => Some(file.metadata()?),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let (file, draft) = draft_beside(&target)?;
    if let Some(old) = existing {
        inherit(&file, &old, &target)?;
    }
    Ok(Sink::Staged { file, draft, target })
}

fn draft_beside(target: &Path) -> io::Result<(File, Temporary)> {
    Temporary::file(target.parent().unwrap_or(target), ".tptp-bce-")
}

/// Gives `file` what it can have of the `old` one at `path`, and warns of the rest. Writing into the
/// old one would keep everything, but a failure would then destroy it.
fn inherit(file: &File, old: &Metadata, path: &Path) -> io::Result<()> {
    let path = path.display();
    let new = file.metadata()?;
    file.set_permissions(Permissions::from_mode(old.mode() & 0o777))?;

    if new.gid() != old.gid() && fchown(file, None, Some(old.gid())).is_err() {
        log::warn!("{path} is replaced, and cannot keep its group");
    }
    if new.uid() != old.uid() && fchown(file, Some(old.uid()), None).is_err() {
        log::warn!("{path} is replaced, and cannot keep its owner");
    }
    if old.nlink() > 1 {
        log::warn!(
            "{path} is replaced, and cannot keep its hard links: they have the old contents"
        );
    }
    Ok(())
}
