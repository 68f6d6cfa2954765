//! A prover, as its command line.

use std::ffi::OsStr;
use std::path::Path;
use std::process::Command;
use std::str::FromStr;
use std::sync::{Arc, OnceLock};
use std::{fmt, io, iter};

use super::record::Record;
use super::run::{Run, execute};
use super::supervisor::{Limits, Supervisor};
use super::{installed, known};

/// Stands for the problem's file in a command. Without it, the file is the last argument.
const FILE: &str = "{file}";

/// Stands, after a Python, for our program that runs the module of PyPI's `cvc5` on a file.
const CVC5_MODULE: &str = "{cvc5.py}";
const CVC5_PROGRAM: &str = include_str!("../../examples/cvc5-smtlib.py");

/// A program that takes a problem's file and prints an SZS status, or `sat` or `unsat`.
///
/// It is shown as `NAME=COMMAND`, and parses from that or from the name or path of a program.
#[derive(Clone, Debug)]
pub struct Prover {
    pub(super) name: String,
    pub(super) program: String,
    pub(super) arguments: Vec<String>,
    /// Whether the user wrote its command, to which we then add no options.
    pub(super) has_own_command: bool,
    /// Which one it is. A program is asked that only when it is first needed, and only once.
    pub(super) record: Arc<OnceLock<&'static Record>>,
}

impl Prover {
    /// The prover that `command` starts. That is split into words as by a shell, but no shell runs
    /// it. The problem's file takes the place of the word `{file}`, or else comes last.
    pub fn from_command(name: &str, command: &str) -> io::Result<Self> {
        let invalid = |cause| io::Error::new(io::ErrorKind::InvalidInput, cause);
        let is_in_name = |c: char| c.is_alphanumeric() || "-_.+".contains(c);
        if !name.starts_with(char::is_alphabetic) || !name.chars().all(is_in_name) {
            return Err(invalid(
                "expected NAME=COMMAND, where NAME is a letter and then letters, digits or - _ . +",
            ));
        }

        let words = shlex::split(command);
        let words = words.ok_or_else(|| invalid("the command has an unclosed quote"))?;
        let (program, arguments) =
            words.split_first().ok_or_else(|| invalid("the command is empty"))?;

        Ok(Self { has_own_command: true, ..Self::new(name, program, arguments) })
    }

    /// The prover that `program`, a name or a path, turns out to be by its version banner. E,
    /// Vampire, cvc5, z3, CVC4 and SPASS then get the options that each attempt needs, and any other
    /// gets none.
    ///
    /// A name is also sought where PyPI's packages put their provers. `cvc5-py` is PyPI's module,
    /// and so is `cvc5` if there is no such program.
    pub fn from_program(program: &str) -> Self {
        let name = Path::new(program).file_name().map_or(program.into(), OsStr::to_string_lossy);
        Self::find(program).unwrap_or_else(|| Self::new(&name, program, &[]))
    }

    /// One each of E, Vampire, cvc5 and z3, as far as they are on the `PATH`, or in the Python
    /// environment that is active or that this program is in.
    pub fn installed() -> Vec<Self> {
        let mut defaults = Vec::from_iter(known::KNOWN.into_iter().filter(|it| it.is_default));
        defaults.dedup_by_key(|record| record.programs);

        let first_found = |versions: &[&Record]| {
            versions.iter().flat_map(|record| record.programs).copied().find_map(Self::find)
        };
        defaults.chunk_by(|one, other| one.name == other.name).filter_map(first_found).collect()
    }

    fn find(name: &str) -> Option<Self> {
        if name.contains('/') {
            return None;
        }
        if let Some(program) = installed::program(name) {
            return Some(Self::new(name, program.to_str()?, &[]));
        }
        if !matches!(name, "cvc5" | "cvc5-py") {
            return None;
        }
        let python = installed::python_with_cvc5()?;
        Some(Self::new("cvc5-py", python.to_str()?, &[CVC5_MODULE.into()]))
    }

    fn new(name: &str, program: &str, arguments: &[String]) -> Self {
        Self {
            name: name.into(),
            program: program.into(),
            arguments: arguments.to_vec(),
            has_own_command: false,
            record: Arc::default(),
        }
    }

    /// What messages and results call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The first word of its command.
    pub fn program(&self) -> &str {
        &self.program
    }

    /// The other words of its command.
    pub fn arguments(&self) -> &[String] {
        &self.arguments
    }

    #[doc(hidden)]
    pub fn runs_cvc5_module(&self) -> bool {
        self.arguments.first().is_some_and(|word| word == CVC5_MODULE)
    }

    /// Runs the prover on `file`, with `options` just before the file's name. When this returns,
    /// or this process is killed, neither the prover nor a child of it is left running. Its `TMPDIR`
    /// is a folder of its own, which is removed then too.
    ///
    /// It fails only if the prover cannot be started.
    pub fn run(
        &self,
        options: &[String],
        file: &Path,
        limits: Limits,
        supervisor: &Supervisor,
    ) -> io::Result<Run> {
        execute(self.command(options, file), limits, supervisor)
    }

    fn command(&self, options: &[String], file: &Path) -> Command {
        let place = self.arguments.iter().position(|word| word == FILE);
        let (before, after) = self.arguments.split_at(place.unwrap_or(self.arguments.len()));

        let mut command = Command::new(&self.program);
        match self.runs_cvc5_module() {
            true => command.args(["-c", CVC5_PROGRAM]).args(&before[1..]),
            false => command.args(before),
        };
        command.args(options).arg(file).args(after.iter().skip(1));
        command
    }
}

impl FromStr for Prover {
    type Err = io::Error;

    fn from_str(text: &str) -> io::Result<Self> {
        match text.split_once('=') {
            Some((name, command)) if !name.contains('/') => Self::from_command(name, command),
            _ => Ok(Self::from_program(text)),
        }
    }
}

impl fmt::Display for Prover {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words = iter::once(&self.program).chain(&self.arguments);
        write!(out, "{}={}", self.name, join(words))
    }
}

/// Joins words so that a shell would split them again. Stored folders are compared by this text,
/// so it does not follow a crate's changing choice of what to quote.
pub fn join<'a>(words: impl IntoIterator<Item = &'a String>) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "-_=+.,:/{}".contains(c);
    let quote = |word: &String| match !word.is_empty() && word.chars().all(is_plain) {
        true => word.clone(),
        false => format!("'{}'", word.replace('\'', r"'\''")),
    };
    words.into_iter().map(quote).collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;
    use crate::driver::{Ending, Verdict};

    fn run(script: &str, limits: Limits) -> Run {
        let shell = Prover::from_command("shell", "sh -c").unwrap();
        shell.run(&[script.into()], "file".as_ref(), limits, &Supervisor::default()).unwrap()
    }

    #[test]
    fn a_prover_reads_back_from_its_own_text() {
        let first = Prover::from_command("odd", r#"./run 'two words' "it's" '' {file}"#).unwrap();
        let text = first.to_string();
        let again = Prover::from_command("odd", text.strip_prefix("odd=").unwrap()).unwrap();
        assert_eq!((again.program, again.arguments), (first.program, first.arguments));
    }

    #[test]
    fn the_options_and_the_file_go_where_the_placeholder_is_or_last() {
        let arguments = |text: &str| {
            let prover = Prover::from_command("p", text).unwrap();
            let command = prover.command(&["-s".to_owned()], Path::new("a b.p"));
            command.get_args().map(Into::into).collect::<Vec<std::ffi::OsString>>()
        };
        assert_eq!(arguments("run -a {file} -z"), ["-a", "-s", "a b.p", "-z"]);
        assert_eq!(arguments("run -a"), ["-a", "-s", "a b.p"]);
    }

    #[test]
    fn a_status_is_found_in_the_middle_of_an_output_whose_middle_is_not_kept() {
        let script = "seq 30000; echo '% SZS status Theorem'; seq 30000";
        let run = run(script, Limits::new(Duration::MAX));
        assert_eq!(run.verdict(), Some(Verdict::Unsatisfiable));
        assert!(run.output.len() < 40_000 && run.output.ends_with(b"\n30000\n"));
    }

    #[test]
    fn a_flood_ends_the_run() {
        let run = run("yes", Limits { output: Some(1000), ..Limits::new(Duration::MAX) });
        assert_eq!(run.ending, Ending::Flooded);
    }

    #[test]
    fn a_prover_is_killed_at_its_limit() {
        let run = run("sleep 1000", Limits::new(Duration::from_millis(10)));
        assert_eq!((run.ending, run.status), (Ending::OutOfTime, None));
    }
}
