//! A prover: its presets, its command line, and one run of it.

use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::Path;
use std::process::Command;
use std::str::FromStr;
use std::{fmt, iter};

use anyhow::{Context, Result, bail, ensure};

use super::row::Outcome;
use super::szs::{self, Verdict};
use crate::experiment::pool::Worker;
use crate::experiment::process::Limits;
use crate::experiment::{os, reducer};

/// Stands for the problem's file in a command. Without it, the file is the last argument.
const FILE: &str = "{file}";

/// The strategies of the paper's last two appendices. cvc5, which came later, has CVC4's, less
/// `--fmf-inst-engine`, which it lacks. Vampire's own time limit is off, since we keep the time.
const PRESETS: [(&str, &str); 8] = [
    (
        "e",
        "eprover -s --simul-paramod --forward-context-sr --destructive-er-aggressive \
         --destructive-er -tKBO6 -winvfreqrank -c1 -Ginvfreq -F1 -WSelectMaxLComplexAvoidPosPred \
         -H(1.ConjectureGeneralSymbolWeight(SimulateSOS,488,104,105,32,173,0,327,3.6,1.4,1),\
         1.FIFOWeight(PreferProcessed),8.Clauseweight(PreferUnitGroundGoals,1,1,0.5),\
         3.Refinedweight(PreferGoals,2,4,7,5,6.6),\
         2.ConjectureRelativeSymbolWeight(ConstPrio,0.06,67,160,111,25,3.1,2.8,1))",
    ),
    ("cvc5", "cvc5 --lang=tptp --full-saturate-quant"),
    ("cvc5-fmf", "cvc5 --lang=tptp --finite-model-find --sort-inference --uf-ss-fair"),
    ("cvc4", "cvc4 --lang=tptp --full-saturate-quant"),
    (
        "cvc4-fmf",
        "cvc4 --lang=tptp --finite-model-find --fmf-inst-engine --sort-inference --uf-ss-fair",
    ),
    ("vampire", "vampire -t 0 -p off -sa discount -awr 10"),
    ("vampire-fmf", "vampire -t 0 -p off -sa fmb"),
    ("iprover-fmf", "iproveropt --sat_mode true --schedule none --sat_finite_models true"),
];

#[derive(Clone, Debug)]
pub struct Prover {
    pub name: String,
    program: String,
    arguments: Vec<String>,
}

pub struct Answer {
    pub outcome: Outcome,
    pub szs: String,
    pub message: String,
    pub seconds: f64,
}

impl FromStr for Prover {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        let preset = PRESETS.iter().find(|it| it.0.eq_ignore_ascii_case(text));
        let Some((name, command)) = preset.copied().or(text.split_once('=')) else {
            let presets = PRESETS.map(|(name, _)| name).join(", ");
            bail!("expected NAME=COMMAND, or one of the presets {presets}");
        };
        ensure!(
            name.starts_with(char::is_alphabetic)
                && name.chars().all(|c| c.is_alphanumeric() || "-_.+".contains(c)),
            "expected NAME=COMMAND, where NAME is a letter and then letters, digits or - _ . +"
        );
        let words = shlex::split(command).context("the command has an unclosed quote")?;
        let (program, arguments) = words.split_first().context("the command is empty")?;
        Ok(Self { name: name.to_owned(), program: program.clone(), arguments: arguments.to_vec() })
    }
}

/// `NAME=COMMAND`, which parses to the same prover.
impl fmt::Display for Prover {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words = iter::once(&self.program).chain(&self.arguments);
        write!(f, "{}={}", self.name, join(words))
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

impl Prover {
    pub fn check_installed(&self) -> Result<()> {
        let Self { name, program, .. } = self;
        ensure!(
            which::which(program).is_ok(),
            "prover {name}: `{program}` is not an executable file, nor one on the PATH"
        );
        Ok(())
    }

    /// Runs the prover on `file`, with the options of `strategy` just before the file's name.
    pub fn run(
        &self,
        strategy: &[String],
        file: &Path,
        limits: Limits,
        worker: &Worker,
    ) -> Result<Answer> {
        let transcript = worker.scratch.join("transcript");
        let unusable = || format!("cannot use {}", transcript.display());
        let output = File::create(&transcript).with_context(unusable)?;
        let mut command = self.command(strategy, file);
        command.stdout(output.try_clone()?).stderr(output);
        os::confine(&mut command, limits.mebibytes);
        let exit = worker.supervisor.run(&mut command, limits.seconds)?;
        let exit = exit.with_context(|| format!("cannot start `{}`", self.program))?;

        let (szs, opening) = read_transcript(&transcript).with_context(unusable)?;
        let (outcome, message) = match (szs.as_deref(), exit.status) {
            (Some(szs), _) if Verdict::of(szs).is_some() => (Outcome::Solved, String::new()),
            (_, None) => (Outcome::Timeout, String::new()),
            (Some(szs), _) if !szs::is_error(szs) => (Outcome::Unknown, String::new()),
            (_, Some(status)) => {
                let words = reducer::last_words(status, &opening);
                (Outcome::Failed, format!("no SZS answer; {words}"))
            }
        };
        Ok(Answer { outcome, szs: szs.unwrap_or_default(), message, seconds: exit.seconds })
    }

    fn command(&self, strategy: &[String], file: &Path) -> Command {
        let place = self.arguments.iter().position(|word| word == FILE);
        let (before, after) = self.arguments.split_at(place.unwrap_or(self.arguments.len()));
        let mut command = Command::new(&self.program);
        command.args(before).args(strategy).arg(file);
        command.args(after.iter().skip(1));
        command
    }
}

/// The status in a prover's output, and how the output starts. The file is removed, so that a
/// process that escaped its group cannot write into the next run's.
fn read_transcript(path: &Path) -> io::Result<(Option<String>, String)> {
    let status = szs::status_in_output(BufReader::new(File::open(path)?))?;
    let mut opening = Vec::new();
    File::open(path)?.take(4096).read_to_end(&mut opening)?;
    fs::remove_file(path)?;
    Ok((status, String::from_utf8_lossy(&opening).into_owned()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_prover_reads_back_from_its_own_text() {
        let odd = r#"odd=./run 'two words' "it's" '' {file}"#;
        for text in PRESETS.map(|(name, _)| name).into_iter().chain([odd]) {
            let prover: Prover = text.parse().unwrap();
            let again: Prover = prover.to_string().parse().unwrap();
            assert_eq!(again.program, prover.program);
            assert_eq!(again.arguments, prover.arguments);
        }
    }

    #[test]
    fn the_strategy_and_the_file_go_where_the_placeholder_is_or_last() {
        let arguments = |text: &str| {
            let prover: Prover = text.parse().unwrap();
            let command = prover.command(&["-s".to_owned()], Path::new("a b.p"));
            command.get_args().map(Into::into).collect::<Vec<std::ffi::OsString>>()
        };
        assert_eq!(arguments("p=run -a {file} -z"), ["-a", "-s", "a b.p", "-z"]);
        assert_eq!(arguments("p=run -a"), ["-a", "-s", "a b.p"]);
    }
}
