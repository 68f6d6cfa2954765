//! Makes the files that provers read: the baseline, the reduced problem and the shuffled control.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use tptp_bce::internal::{Syntax, status_in_line, with_includes};

use super::setup::Setup;
use super::shuffle::Shuffle;
use crate::experiment::inputs::Problem;
use crate::experiment::manifest::Baseline;
use crate::experiment::pool::Worker;
use crate::experiment::reducer::{Reducer, Reduction, Status};
use crate::experiment::side::Side;
use crate::experiment::{Plan, hash};

/// The sides of one problem, each made once, when a prover first needs it.
pub struct Sides<'task> {
    plan: &'task Plan,
    setup: &'task Setup,
    problem: &'task Problem,
    worker: &'task Worker<'task>,
    made: HashMap<(Side, Syntax), Reduction>,
}

impl<'task> Sides<'task> {
    pub fn new(
        plan: &'task Plan,
        setup: &'task Setup,
        problem: &'task Problem,
        worker: &'task Worker,
    ) -> Self {
        Self { plan, setup, problem, worker, made: HashMap::new() }
    }

    /// The side's file and how making it went. The file is valid only if that went well.
    pub fn get(&mut self, side: Side, language: Syntax) -> Result<(PathBuf, &Reduction)> {
        // A problem that has no reduced side is skipped on all sides.
        let is_skipped = self.plan.skips_unsupported()
            && self.setup.prove.is_none()
            && self.once(Side::Reduced, language)?.1.status == Status::Skipped;
        self.once(if is_skipped { Side::Reduced } else { side }, language)
    }

    fn once(&mut self, side: Side, language: Syntax) -> Result<(PathBuf, &Reduction)> {
        let file = self.worker.scratch.join(format!("{side}.{}", language.extension()));
        if !self.made.contains_key(&(side, language)) {
            let reduction = self.make(side, language, &file)?;
            self.made.insert((side, language), reduction);
        }
        Ok((file, &self.made[&(side, language)]))
    }

    fn make(&self, side: Side, language: Syntax, file: &Path) -> Result<Reduction> {
        let unusable = || format!("cannot use {}", file.display());
        let stands_for_original =
            side != Side::Reduced && self.setup.baseline == Baseline::Original;
        let mut reduction = match language {
            Syntax::Tptp if stands_for_original => self.original(file).with_context(unusable)?,
            // A prover of SMT-LIB cannot read the original. The clause form is the nearest to it.
            _ => self.reduce(side, language, file)?,
        };
        if reduction.status != Status::Ok {
            return Ok(reduction);
        }
        if stands_for_original {
            reduction.seconds = 0.0;
            reduction.seconds_cpu = 0.0;
        }

        let mut text = without_status(&fs::read(file).with_context(unusable)?);
        if side == Side::Shuffled {
            let stream = hash::of_bytes(self.problem.file_name());
            let shuffle = Shuffle { seed: self.setup.seed, stream };
            text = match language {
                _ if reduction.clauses().is_none() => shuffle.statements(&text),
                Syntax::Tptp => shuffle.clauses(&text),
                Syntax::Smtlib => shuffle.assertions(&text),
            };
        }
        fs::write(file, text).with_context(unusable)?;
        Ok(reduction)
    }

    fn reduce(&self, side: Side, language: Syntax, file: &Path) -> Result<Reduction> {
        let mut options = self.plan.options.clone();
        if side != Side::Reduced {
            options.set("--passes", "none");
            options.set("--format", "clauses");
        }
        if language == Syntax::Smtlib {
            options.set("--format", "smtlib");
        }
        Reducer::new(self.plan, options)?.run(&self.problem.path, Some(file), None, self.worker)
    }

    fn original(&self, file: &Path) -> Result<Reduction> {
        Ok(match with_includes(&self.problem.path, &self.plan.include_dirs) {
            Ok(text) => {
                fs::write(file, text)?;
                Reduction::default()
            }
            Err(error) => Reduction {
                status: Status::Refused,
                message: format!("error: {error:#}"),
                ..Reduction::default()
            },
        })
    }
}

/// A problem that the passes decide carries a status of ours, which a prover that echoes its input
/// would seem to have found.
fn without_status(text: &[u8]) -> Vec<u8> {
    let is_status =
        |line: &[u8]| matches!(line.first(), Some(b'%' | b';')) && status_in_line(line).is_some();
    let lines = text.split_inclusive(|&byte| byte == b'\n');
    lines.filter(|line| !is_status(line)).collect::<Vec<_>>().concat()
}
