//! A temporary working directory, small problems, and readers for what the commands write.

use std::collections::BTreeMap;
use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};

pub use crate::folder::{BINARY, Folder};

/// Satisfiable, and its one clause goes.
pub const EMPTIED: &str = "cnf(pure,axiom,q(a)).\n";

pub const HIGHER_ORDER: &str = "thf(a,axiom,(^[X:$o]:X) @ $true).\n";

pub type Row = BTreeMap<String, String>;

/// An unsatisfiable problem: two clauses that stay, and `blocked` that go.
pub fn problem(blocked: usize) -> String {
    let pure: String = (0..blocked).map(|n| format!("cnf(pure{n},axiom,q{n}(a)).\n")).collect();
    format!("cnf(yes,axiom,p(a)).\ncnf(no,axiom,~p(a)).\n{pure}")
}

/// A path in the repository.
pub fn source(path: &str) -> String {
    format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))
}

/// A `--prover` option for one of the scripts in `provers/`.
pub fn stand_in(name: &str, script: &str, arguments: &str) -> String {
    let script = source(&format!("tests/experiment/provers/{script}.sh"));
    let script = shlex::try_quote(&script).unwrap();
    let prover = format!("{name}=sh {script} {arguments}");
    format!("--prover {}", shlex::try_quote(&prover).unwrap())
}

pub struct Run {
    pub out: String,
    pub err: String,
}

impl Folder {
    /// With the problems `in/p0.p`, `in/p1.p` and so on, which lose 0, 1, 2, 0, ... clauses.
    pub fn with_problems(count: usize) -> Self {
        let folder = Self::new();
        for n in 0..count {
            folder.write(format!("in/p{n}.p"), problem(n % 3));
        }
        folder
    }

    /// Opening a FIFO waits for its other end, which lets a test meet a child without a clock.
    pub fn make_fifo(&self, name: &str) {
        let made = Command::new("mkfifo").arg(self.path(name)).status();
        assert!(made.unwrap().success());
    }

    pub fn open(&self, name: &str) -> File {
        File::open(self.path(name)).unwrap()
    }

    pub fn program_with(&self, program: impl AsRef<Path>, arguments: &str) -> Command {
        let mut command = self.program(program);
        command.args(shlex::split(arguments).unwrap()).stdin(Stdio::null());
        command
    }

    pub fn command(&self, arguments: &str) -> Command {
        self.program_with(BINARY, arguments)
    }

    #[track_caller]
    pub fn run(&self, arguments: &str, status: i32) -> Run {
        expect(&mut self.command(arguments), status)
    }

    #[track_caller]
    pub fn refuses(&self, arguments: &str, reason: &str) {
        let Run { err, .. } = self.run(arguments, 2);
        assert!(err.contains(reason), "{arguments}: {err}");
    }

    pub fn rows(&self, folder: &str) -> Vec<Row> {
        let table = csv::Reader::from_path(self.path(folder).join("results.csv"));
        table.unwrap().deserialize().map(Result::unwrap).collect()
    }

    /// For each row, the cells of `columns` joined by spaces.
    pub fn cells(&self, folder: &str, columns: &[&str]) -> Vec<String> {
        let cells = |row: &Row| columns.iter().map(|&it| row[it].clone()).collect::<Vec<_>>();
        let rows = self.rows(folder);
        rows.iter().map(|row| cells(row).join(" ")).collect()
    }
}

#[track_caller]
pub fn expect(command: &mut Command, status: i32) -> Run {
    let output = command.output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    assert_eq!(output.status.code(), Some(status), "{command:?}\n{out}{err}");
    Run { out, err }
}

impl Run {
    /// Asserts that a line of the output starts with these words, however they are spaced.
    #[track_caller]
    pub fn shows(&self, words: &str) -> &Self {
        let words: Vec<_> = words.split_whitespace().collect();
        let matches = |line: &str| Vec::from_iter(line.split_whitespace()).starts_with(&words);
        assert!(self.out.lines().any(matches), "{words:?}\n{}", self.out);
        self
    }
}
