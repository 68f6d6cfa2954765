//! The provers of a comparison, and what a run of one counts as.

use std::fs;
use std::path::Path;
use std::str::FromStr;
use std::time::Duration;

use anyhow::{Context, Result, bail};
use tptp_bce::internal::{Preset, Record, Syntax, last_words, presets};
use tptp_bce::provers::{self, Ending, Run};

use super::row::Row;
use crate::experiment::inputs::Problem;
use crate::experiment::manifest::Limits;
use crate::experiment::outcome::Outcome;
use crate::experiment::pool::Worker;

/// What a `--prover` option says.
#[derive(Clone, Debug)]
pub enum Choice {
    Preset(&'static Record, &'static Preset),
    Own(provers::Prover),
}

#[derive(Clone, Debug)]
pub struct Prover {
    pub command: provers::Prover,
    pub language: Syntax,
}

pub struct Answer {
    pub outcome: Outcome,
    pub message: String,
    pub run: Run,
}

impl Answer {
    /// The same, with `problem` in its output wherever that names the scratch `file`. Some provers
    /// give its whole path, and some end SZS's lines in its bare name.
    pub fn naming(mut self, problem: &Problem, file: &Path) -> Self {
        let stem = file.file_stem().unwrap_or_default().to_string_lossy();
        let output = String::from_utf8_lossy(&self.run.output)
            .replace(&*file.to_string_lossy(), &problem.name)
            .replace(&format!(" for {stem}\n"), &format!(" for {}\n", problem.name));
        self.run.output = output.into_bytes();
        self
    }

    /// Enters this in `row`, which has the time that was spent before, and keeps the output.
    pub fn enter(self, row: &mut Row, worker: &Worker) {
        if let Some(file) = row.transcript() {
            keep(&self.run.output, &worker.folder.path.join(file));
        }
        row.status = self.outcome;
        row.szs = self.run.status.unwrap_or_default();
        row.message = self.message;
        row.seconds += self.run.time.as_secs_f64();
        *row.seconds_cpu.get_or_insert(0.0) += self.run.processor_time.as_secs_f64();
    }
}

/// Writes a prover's `output` to `path`. The run's row is of use even if that fails.
fn keep(output: &[u8], path: &Path) {
    let folder = path.parent().unwrap_or(path);
    if let Err(error) = fs::create_dir_all(folder).and_then(|()| fs::write(path, output)) {
        log::warn!("cannot write {}: {error}", path.display());
    }
}

impl FromStr for Choice {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        if let Some((record, preset)) = presets().find(|(_, it)| it.name.eq_ignore_ascii_case(text))
        {
            return Ok(Self::Preset(record, preset));
        }
        let Some((name, command)) = text.split_once('=') else {
            let presets = Vec::from_iter(presets().map(|(_, preset)| preset.name)).join(", ");
            bail!("expected NAME=COMMAND, or one of the presets {presets}");
        };
        Ok(Self::Own(provers::Prover::from_command(name, command)?))
    }
}

impl Choice {
    /// The prover for a run whose `--format` is in `language`. One that reads only SMT-LIB gets
    /// that in any run, so that it can stand beside provers of TPTP.
    pub fn prover(self, language: Syntax, seconds: f64) -> Result<Prover> {
        let (record, preset) = match self {
            Self::Preset(record, preset) => (record, preset),
            Self::Own(command) if command.runs_cvc5_module() => {
                return Ok(Prover { command, language: Syntax::Smtlib });
            }
            Self::Own(command) => return Ok(Prover { command, language }),
        };
        let time = Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX);
        for language in [language, Syntax::Smtlib] {
            if let Some(command) = record.command(preset, language, time) {
                let command = provers::Prover::from_command(preset.name, &command)?;
                return Ok(Prover { command, language });
            }
        }
        bail!(
            "the preset {} reads no SMT-LIB; without --format smtlib it gets TPTP, and z3 and \
             cvc5-py still get SMT-LIB",
            preset.name
        )
    }
}

impl Prover {
    pub fn name(&self) -> &str {
        self.command.name()
    }

    /// Runs the prover on `file`, with the options of `strategy` just before the file's name.
    pub fn run(
        &self,
        strategy: &[String],
        file: &Path,
        limits: Limits,
        worker: &Worker,
    ) -> Result<Answer> {
        let run = self.command.run(strategy, file, limits.into(), worker.supervisor);
        let run = run.with_context(|| format!("cannot start `{}`", self.command.program()))?;

        let (outcome, message) = match run.ending {
            // The prover's fate then says nothing about its problem.
            Ending::Halted => bail!("halted"),
            _ if run.verdict().is_some() => (Outcome::Solved, String::new()),
            Ending::Exited(_) if run.is_orderly() => (Outcome::Unknown, String::new()),
            Ending::Exited(status) => {
                let words = last_words(status, &run.output);
                (Outcome::Failed, format!("{}; {words}", self.lack_of_answer()))
            }
            _ => (Outcome::Timeout, String::new()),
        };
        Ok(Answer { outcome, message, run })
    }

    fn lack_of_answer(&self) -> &'static str {
        match self.language {
            Syntax::Tptp => "no SZS answer",
            Syntax::Smtlib => "no answer, or an error before it",
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn prover(text: &str) -> Prover {
        text.parse::<Choice>().unwrap().prover(Syntax::Tptp, 1.5).unwrap()
    }

    #[test]
    fn a_preset_keeps_the_text_that_stored_folders_know_it_by() {
        let stored = [
            "cvc5-fmf=cvc5 --lang=tptp --finite-model-find --sort-inference --uf-ss-fair",
            "cvc4=cvc4 --lang=tptp --full-saturate-quant",
            "e-schedule=eprover -s --auto-schedule --cpu-limit=2",
            "vampire=vampire -t 0 -p off -sa discount -awr 10",
            "vampire-fmf=vampire -t 0 -p off -sa fmb",
            "z3=z3 -smt2",
            "cvc5-py=python3 {cvc5.py} --full-saturate-quant",
            "iprover-fmf=iproveropt --sat_mode true --schedule none --sat_finite_models true",
        ];
        for text in stored {
            assert_eq!(prover(text.split('=').next().unwrap()).command.to_string(), text);
        }
    }
}
