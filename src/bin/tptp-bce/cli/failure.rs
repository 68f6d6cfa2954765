//! How a run ends when it fails.
//!
//! E and cvc5 call empty input satisfiable. So a run whose problem was to go to a pipe or a
//! redirect writes a line there that no prover accepts, however it fails. A run that is killed
//! cannot, and [`super::stream`] sees to that.

use std::fs::File;
use std::io::{self, IsTerminal, Seek, SeekFrom, Write};
use std::os::unix::fs::MetadataExt;
use std::process::ExitCode;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use super::destination::{Destination, raw_stdout};
use crate::experiment::failure::Failure;
use crate::interrupt;

/// It starts with a space, since the `/` that a pipe already has would open a comment with `*`.
const NOT_A_PROBLEM: &[u8] = b" *** tptp-bce failed, so this is not a problem to solve ***\n";

/// Standard output, when a problem is to go there.
struct Guarded {
    file: File,
    /// The length to cut it back to, if it is a file that has nothing but the problem past that.
    length: Option<u64>,
}

static GUARDED: OnceLock<Guarded> = OnceLock::new();

/// Whether the caller is `batch` or `compare`.
pub static IS_SUPERVISED: AtomicBool = AtomicBool::new(false);

/// An error about a problem that is not supported, with advice on what to do about it.
#[derive(Debug, thiserror::Error)]
#[error("{0}\n{1}")]
pub struct Unsupported(pub tptp_bce::Error, pub &'static str);

fn exit_status(failure: Failure) -> u8 {
    if IS_SUPERVISED.load(Ordering::Relaxed) { failure as u8 } else { Failure::BadInput as u8 }
}

/// Ends the process from where no error can be returned.
fn exit(failure: Failure) -> ! {
    interrupt::clean_up();
    std::process::exit(exit_status(failure).into())
}

/// From now on, a failure leaves its line on standard output.
pub fn guard_stdout() {
    let Ok(file) = raw_stdout() else { return };
    if file.is_terminal() {
        return;
    }

    let messages = rustix::fs::fstat(io::stderr()).ok();
    let metadata = file.metadata().ok().filter(|metadata| {
        let has_messages = messages.is_some_and(|messages| messages.st_ino == metadata.ino());
        metadata.is_file() && !has_messages
    });
    _ = GUARDED.set(Guarded { file, length: metadata.map(|metadata| metadata.len()) });
}

/// It allocates nothing, so it works when memory has run out.
fn spoil_stdout() {
    let Some(Guarded { file, length }) = GUARDED.get() else { return };
    let mut file = file;

    // On a full disk, taking back the partial problem makes room for the line.
    if let Some(length) = *length
        && file.set_len(length).is_ok()
    {
        _ = file.seek(SeekFrom::Start(length));
    }
    _ = file.write_all(NOT_A_PROBLEM);
}

/// Reports `error`, unless it is only that the reader of our output has gone.
pub fn report(error: &anyhow::Error) -> ExitCode {
    let closed = |cause: &(dyn std::error::Error + 'static)| {
        cause
            .downcast_ref::<io::Error>()
            .is_some_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
    };
    if error.chain().any(closed) {
        return ExitCode::SUCCESS;
    }
    spoil_stdout();
    _ = writeln!(io::stderr(), "error: {error:#}");

    let is_unsupported = error.is::<Unsupported>()
        || error.downcast_ref().is_some_and(tptp_bce::Error::is_unsupported);
    exit_status(if is_unsupported { Failure::Unsupported } else { Failure::BadInput }).into()
}

/// Prints what clap has to say: the help, the version, or a fault in the arguments.
pub fn usage<Command: clap::Subcommand>(error: &clap::Error) -> ExitCode {
    _ = error.print();
    if !error.use_stderr() {
        return ExitCode::SUCCESS;
    }
    // The arguments did not parse, so a look at them must do.
    let args: Vec<_> =
        std::env::args_os().skip(1).map(|arg| arg.to_string_lossy().into_owned()).collect();
    let subcommand = args
        .iter()
        .find(|arg| !arg.starts_with('-'))
        .is_some_and(|first| Command::has_subcommand(first));
    let to_file = args.windows(2).any(|pair| {
        matches!(&*pair[0], "-o" | "--output") && !Destination::is_stdout(pair[1].as_ref())
    });
    if !subcommand && !to_file {
        guard_stdout();
        spoil_stdout();
    }
    exit_status(Failure::BadInput).into()
}

/// Shows the help to a user who gave no problem.
pub fn help(command: &mut clap::Command) -> ExitCode {
    _ = write!(io::stderr(), "{}", command.render_help());
    spoil_stdout();
    exit_status(Failure::BadInput).into()
}

/// Ends the process because the system has no more memory to give.
pub fn out_of_memory() -> ! {
    spoil_stdout();
    _ = io::stderr().write_all(
        b"error: out of memory: the problem is too large for this machine or its limits\n",
    );
    exit(Failure::OutOfMemory)
}

/// Makes a panic end like any other failure.
pub fn catch_panics() {
    std::panic::set_hook(Box::new(|panic| {
        // The stack grows by `mmap`, outside the allocator, and panics when that fails.
        if panic.payload().is::<io::Error>() {
            out_of_memory();
        }
        spoil_stdout();
        _ = writeln!(io::stderr(), "error: this is a bug in tptp-bce: {panic}");
        exit(Failure::Bug);
    }));
}
