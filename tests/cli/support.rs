//! Running the binary in a folder of its own, and reading the headers of `tests/cases/`.

use std::fs;
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use flate2::Compression;
use flate2::write::GzEncoder;

pub use crate::folder::{BINARY, Folder};

/// Of its three clauses, the first is blocked.
pub const PROBLEM: &str = "cnf(spare,axiom,p(X) | unused).\ncnf(fact,hypothesis,p(a)).\ncnf(goal,negated_conjecture,~p(a)).\n";

pub const BROKEN: &str = "cnf(a,axiom,p).\ncnf(b,axiom,q r).\n";

/// How a process ended. A signal gives no code.
pub struct Run {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self {
            code: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }

    /// Standard output, of a run that must have succeeded.
    #[track_caller]
    pub fn success(&self) -> &str {
        assert_eq!(self.code, Some(0), "{}", self.stderr);
        &self.stdout
    }

    #[track_caller]
    pub fn names(&self) -> Vec<&str> {
        names(self.success())
    }

    /// Asserts exit status 2 and a message with each of `words`.
    #[track_caller]
    pub fn assert_fails(&self, words: &[&str]) {
        assert_eq!(self.code, Some(2), "{}", self.stderr);
        assert!(
            self.stderr.contains("error") && !self.stderr.contains("bug in"),
            "{}",
            self.stderr
        );
        for word in words {
            assert!(self.stderr.contains(word), "no `{word}` in: {}", self.stderr);
        }
    }

    /// Asserts a failure that leaves a piped prover one line, which is not TPTP.
    #[track_caller]
    pub fn assert_refuses(&self, words: &[&str]) {
        self.assert_fails(words);
        assert_eq!(self.stdout.lines().count(), 1, "{}", self.stdout);
        assert!(tptp_bce::Problem::read(self.stdout.as_bytes(), &[]).is_err(), "{}", self.stdout);
    }
}

/// The names of the clauses of an output, without the one that stands in for none.
pub fn names(output: &str) -> Vec<&str> {
    let statements =
        output.lines().filter_map(|line| line.strip_prefix("cnf(").or(line.strip_prefix("tff(")));
    let clauses =
        statements.filter(|rest| *rest != "empty,axiom,$true)." && !rest.contains(",type,"));
    clauses.map(|rest| rest.split(',').next().unwrap()).collect()
}

impl Folder {
    /// A folder with `text` in `in.p`.
    pub fn with(text: impl AsRef<[u8]>) -> Self {
        let folder = Self::new();
        folder.write("in.p", text);
        folder
    }

    pub fn files(&self) -> Vec<String> {
        let paths = entries(&self.path("")).into_iter();
        paths.map(|path| path.file_name().unwrap().to_string_lossy().into_owned()).collect()
    }

    /// The binary, with `args` split at spaces.
    pub fn command(&self, args: &str) -> Command {
        let mut command = self.program(BINARY);
        command.args(args.split_whitespace());
        command
    }

    pub fn run(&self, args: &str) -> Run {
        Run::of(&mut self.command(args))
    }

    /// Runs a shell script in which `$0` is the binary.
    pub fn shell(&self, script: &str) -> Run {
        Run::of(self.program("sh").args(["-c", script, BINARY]))
    }
}

/// Runs the binary with `input` on standard input.
pub fn feed(args: &str, input: impl AsRef<[u8]>) -> Run {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(input.as_ref()).unwrap();
    file.rewind().unwrap();
    Run::of(Folder::new().command(args).stdin(file))
}

pub fn reduce_file(args: &str, path: &Path) -> Run {
    Run::of(Folder::new().command(args).arg(path))
}

/// What E prints for `problem`, with `args` split at spaces.
pub fn ask_e(args: &str, problem: &str) -> String {
    let folder = Folder::with(problem);
    let mut e = folder.program("eprover");
    let run =
        Run::of(e.args(["--auto", "-s", "--cpu-limit=10", "in.p"]).args(args.split_whitespace()));
    run.stdout + &run.stderr
}

/// The SZS status in what a prover `said`.
pub fn status(said: &str) -> Option<&str> {
    said.split_once("SZS status ")?.1.split_whitespace().next()
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// `count` items, numbered from 0, with `between` between them.
pub fn list(count: usize, between: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(between)
}

/// `core` inside `depth` copies of `open` and `close`.
pub fn nest(depth: usize, open: &str, core: &str, close: &str) -> String {
    [&open.repeat(depth), core, &close.repeat(depth)].concat()
}

pub fn entries(folder: &Path) -> Vec<PathBuf> {
    let listing =
        fs::read_dir(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut paths: Vec<_> = listing.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

pub fn tests_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests")
}

/// A problem of `tests/cases/`.
pub struct Case {
    pub path: PathBuf,
    pub text: String,
}

impl Case {
    pub fn all() -> Vec<Self> {
        Self::all_in("")
    }

    /// The cases of a folder below `tests/cases/`.
    pub fn all_in(folder: &str) -> Vec<Self> {
        let paths = entries(&tests_folder().join("cases").join(folder));
        let paths = paths.into_iter().filter(|path| path.is_file());
        paths.map(|path| Self { text: fs::read_to_string(&path).unwrap(), path }).collect()
    }

    /// The cases with a `% KEY : value` line, and their values.
    pub fn stating(key: &str) -> Vec<(Self, String)> {
        let with_value =
            |case: Self| case.header(key).map(str::to_owned).map(|value| (case, value));
        let cases: Vec<_> = Self::all().into_iter().filter_map(with_value).collect();
        assert!(!cases.is_empty(), "no case states `{key}`");
        cases
    }

    pub fn header(&self, key: &str) -> Option<&str> {
        self.text.lines().find_map(|line| line.strip_prefix(&format!("% {key} : ")))
    }
}
