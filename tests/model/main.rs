//! `extend-model`: the two readers, the repair, what is refused, and the command.

mod command;
mod formats;
mod formulas;
mod interpretations;
mod original;
mod random;
mod readers;
mod refusals;
mod repair;

use std::path::Path;

use tptp_bce::internal::{ModelError, ModelFormat, Text, extend_model, write_log};
use tptp_bce::{Blocking, Options, Pass, Problem};

/// The two files of a run.
struct Run {
    reduced: String,
    log: String,
}

impl Run {
    fn new(problem: &str, passes: &[Pass], blocking: Blocking) -> Self {
        let mut options = Options::default();
        (options.passes, options.blocking) = (passes.to_vec(), blocking);
        Self::under(problem, &options)
    }

    fn under(problem: &str, options: &Options) -> Self {
        let reduction = Problem::read(problem.as_bytes(), &[]).unwrap().reduce(options).unwrap();
        let (mut reduced, mut log) = (Vec::new(), Vec::new());
        reduction.write(&mut reduced).unwrap();
        reduction.write_log(&mut log).unwrap();
        Self { reduced: String::from_utf8(reduced).unwrap(), log: String::from_utf8(log).unwrap() }
    }

    /// A run of `--blocking equality`.
    fn blocked(problem: &str) -> Self {
        Self::new(problem, &[Pass::Bce], Blocking::Equality)
    }

    /// A run that removed nothing.
    fn whole(problem: &str) -> Self {
        Self::new(problem, &[], Blocking::Equality)
    }

    /// A run that left `reduced` after `steps`, whether or not they are right.
    fn claimed(reduced: &str, steps: &[&str]) -> Self {
        let mut empty = Vec::new();
        write_log(&Default::default(), &Options::default(), &[], &mut empty).unwrap();
        let ending = format!("{}\n% end of log, steps: {}", steps.join("\n"), steps.len());
        let log = String::from_utf8(empty).unwrap().replace("% end of log, steps: 0", &ending);
        Self { reduced: reduced.into(), log }
    }

    fn extend(&self, answer: &str) -> Result<String, ModelError> {
        self.extend_as(answer, ModelFormat::Axioms)
    }

    fn extend_as(&self, answer: &str, format: ModelFormat) -> Result<String, ModelError> {
        let text = |name, text: &str| Text::read(name, text.as_bytes()).unwrap();
        let (reduced, log) = (text("reduced", &self.reduced), text("log", &self.log));
        Ok(extend_model(&reduced, &log, &text("answer", answer))?.to_text(format))
    }
}

fn file(name: &str) -> String {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(name)).unwrap()
}

/// cvc5's answer with the elements `@0`, `@1` and so on.
fn cvc5(size: usize, definitions: &str) -> String {
    let elements: String = (0..size).map(|n| format!("; rep: (as @{n} $$unsorted)\n")).collect();
    format!("(\n; cardinality of $$unsorted is {size}\n{elements}{definitions}\n)\n")
}

/// The literals of a printed model.
fn entries(model: &str) -> Vec<&str> {
    let lines = model.lines().map(|line| line.split_once(",axiom,").map_or(line, |(_, rest)| rest));
    lines
        .map(|line| line.trim_start_matches([' ', '&']))
        .map(|line| line.strip_suffix(").").unwrap_or(line))
        .collect()
}

#[track_caller]
fn assert_has(model: &str, wanted: &[&str]) {
    let entries = entries(model);
    wanted.iter().for_each(|entry| assert!(entries.contains(entry), "no {entry} in\n{model}"));
}

#[track_caller]
fn assert_says(result: Result<String, ModelError>, wanted: &str) -> ModelError {
    let error = result.unwrap_err();
    assert!(error.to_string().contains(wanted), "expected {wanted:?} in: {error}");
    error
}
