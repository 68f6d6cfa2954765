//! A prover: its command line, and one run of it.

use std::ffi::OsStr;
use std::path::Path;
use std::process::Command;
use std::str::FromStr;
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};
use std::{fmt, io, iter};

use super::enclosure::Enclosure;
use super::output::Listener;
use super::record::Record;
use super::supervisor::{self, Ending, Limits, Supervisor};
use super::system::{DEFAULT, MODELS, PORTFOLIO, System};
use super::szs::{self, Verdict};
use super::{installed, known};

/// Stands for the problem's file in a command. Without it, the file is the last argument.
const FILE: &str = "{file}";

/// Stands, after a Python, for our program that runs the module of PyPI's `cvc5` on a file.
const CVC5_MODULE: &str = "{cvc5.py}";
const CVC5_PROGRAM: &str = include_str!("../../examples/cvc5-smtlib.py");

/// A program that ignores `--version` may start to work instead.
const TIME_FOR_BANNER: Duration = Duration::from_millis(500);

/// A program that takes a problem's file and prints an SZS status, or `sat` or `unsat`.
///
/// It is shown as `NAME=COMMAND`, and parses from that or from the name or path of a program.
#[derive(Clone, Debug)]
pub struct Prover {
    name: String,
    program: String,
    arguments: Vec<String>,
    /// Whether the user wrote its command, to which we then add no options.
    has_own_command: bool,
    /// Which one it is. A program is asked that only when it is first needed, and only once.
    record: Arc<OnceLock<&'static Record>>,
}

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

    /// Which prover it is, by its banner. If it cannot be asked before `deadline`, that stays open.
    pub(crate) fn system(&self, deadline: Instant, supervisor: &Supervisor) -> Option<System> {
        let record = match self.record.get() {
            Some(record) => record,
            None if self.runs_cvc5_module() => &known::CVC5_MODULE,
            None => {
                let record = self.identify(deadline, supervisor)?;
                *self.record.get_or_init(|| record)
            }
        };
        Some(self.as_system(record))
    }

    /// The same, but by its name if that tells. So a prover whose turn never comes is never started.
    pub(crate) fn likely_system(&self, deadline: Instant, supervisor: &Supervisor) -> System {
        let record = self.record.get().copied().or_else(|| record_of(&self.program));
        let system = record.map(|record| self.as_system(record));
        let system = system.or_else(|| self.system(deadline, supervisor));
        system.unwrap_or(self.as_system(&known::UNKNOWN))
    }

    fn as_system(&self, record: &'static Record) -> System {
        match self.has_own_command {
            true => System::with_own_command(record, &self.arguments),
            false => System { record, own_command: None },
        }
    }

    /// The arguments up to a known program that its own only starts, as in `timeout 5 eprover`.
    fn wrapping(&self) -> &[String] {
        let inner = self.arguments.iter().position(|word| record_of(word).is_some());
        let inner = inner.filter(|_| record_of(&self.program).is_none());
        &self.arguments[..inner.map_or(0, |place| place + 1)]
    }

    /// Asks for its banner in each way that some prover takes, for as long as it refuses them.
    fn identify(&self, deadline: Instant, supervisor: &Supervisor) -> Option<&'static Record> {
        let banners = known::KNOWN.iter().filter_map(|record| record.banner.as_ref());
        let mut arguments = Vec::from_iter(banners.map(|banner| banner.argument));
        arguments.dedup();

        for argument in arguments {
            let time = deadline.saturating_duration_since(Instant::now()).min(TIME_FOR_BANNER);
            let mut command = Command::new(&self.program);
            command.args(self.wrapping()).args(argument);
            let Ok(run) = execute(command, Limits::new(time), supervisor) else { break };
            if let Some(record) = known::by_banner(&String::from_utf8_lossy(&run.output)) {
                return Some(record);
            }
            match run.ending {
                Ending::Exited(exit) if !exit.success() => {}
                Ending::Halted => return None,
                Ending::OutOfTime if time < TIME_FOR_BANNER => return None,
                _ => break,
            }
        }

        // A command that starts a `z3` has always been given SMT-LIB.
        let is_solver = self.has_own_command && Path::new(&self.program).ends_with("z3");
        Some(if is_solver { &known::Z3 } else { &known::UNKNOWN })
    }

    /// What messages and results call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What a schedule calls it, if it is `system`.
    pub(crate) fn name_in_schedule(&self, system: System) -> &str {
        if system.takes_options() { system.record.name } else { &self.name }
    }

    /// What a schedule calls it, and the options of that which stand for its own strategies.
    #[doc(hidden)]
    pub fn for_schedules(&self) -> (&str, Vec<&'static str>) {
        let system =
            self.likely_system(Instant::now() + TIME_FOR_BANNER * 4, &Supervisor::default());
        let strategies = [DEFAULT, PORTFOLIO, MODELS].into_iter();
        (
            self.name_in_schedule(system),
            strategies.filter(|it| system.strategy(it).is_some()).collect(),
        )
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

/// The record that the name of `program` suggests.
fn record_of(program: &str) -> Option<&'static Record> {
    known::by_program(Path::new(program).file_name()?.to_str()?)
}

fn execute(mut command: Command, limits: Limits, supervisor: &Supervisor) -> io::Result<Run> {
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
    use super::*;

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
