//! One run of a prover.

use std::io;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use super::enclosure::Enclosure;
use super::output::Listener;
use super::supervisor::{self, Ending, Limits, Supervisor};
use super::szs::{self, Verdict};

/// What came of one run of a prover.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Run {
    /// The first SZS status that is a verdict, or else the last. An SMT solver's `sat`, `unsat` and
    /// `unknown` are given in SZS words.
    pub status: Option<String>,
    /// What it printed, on standard output and standard error.
    pub output: Vec<u8>,
    /// How it ended.
    pub ending: Ending,
    /// The wall-clock time.
    pub time: Duration,
    /// Its processor time, with that of its children.
    pub processor_time: Duration,
}

impl Run {
    /// What the status says of the problem that the prover was given.
    pub fn verdict(&self) -> Option<Verdict> {
        Verdict::of(self.status.as_deref()?)
    }

    /// Whether it has a status that is no error, and so the prover has answered or given up.
    pub fn is_orderly(&self) -> bool {
        self.status.as_deref().is_some_and(|status| !szs::is_error(status))
    }

    /// A run that has ended well after it printed `output`.
    #[cfg(fuzzing)]
    pub(crate) fn that_printed(output: &[u8]) -> Self {
        let mut reader = szs::StatusReader::default();
        output.split_inclusive(|&byte| byte == b'\n').for_each(|line| reader.read_line(line));
        let ending = Ending::Exited(Default::default());
        let time = Duration::ZERO;
        Self { status: reader.status(), output: output.into(), ending, time, processor_time: time }
    }

    /// The same, with `file` called by its name alone. Provers cite its path without the escapes that
    /// TPTP asks for, and the folder may have any name.
    pub(crate) fn without_folder_of(self, file: &Path) -> Self {
        let name = file.file_name().unwrap_or_default().as_encoded_bytes();
        let path = file.as_os_str().as_encoded_bytes();

        let mut output = Vec::with_capacity(self.output.len());
        let mut copied = 0;
        for start in memchr::memmem::find_iter(&self.output, path) {
            output.extend([&self.output[copied..start], name].concat());
            copied = start + path.len();
        }
        output.extend(&self.output[copied..]);
        Self { output, ..self }
    }
}

pub(super) fn execute(
    mut command: Command,
    limits: Limits,
    supervisor: &Supervisor,
) -> io::Result<Run> {
    let started = Instant::now();
    let enclosure = Enclosure::new();
    enclosure.admit(&mut command);

    let (reader, writer) = io::pipe()?;
    let listener = Listener::start(reader, limits.output)?;
    command.stdout(writer.try_clone()?).stderr(writer);
    let child = supervisor::start(command, limits)?;
    let has_verdict = || listener.has_verdict();
    let exit = supervisor.watch(child, enclosure.group(), started, limits, has_verdict)?;
    // The output ends only when no process is left that could add to it.
    drop(enclosure);

    let output = listener.finish();
    Ok(Run {
        status: output.status.status(),
        ending: if output.is_flood { Ending::Flooded } else { exit.ending },
        output: output.into_bytes(limits.output),
        time: exit.time,
        processor_time: exit.processor_time,
    })
}
