//! Makes the files that provers read: the baseline, the reduced problem and the shuffled control.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::row::Side;
use super::szs;
use crate::experiment::hash;
use crate::experiment::inputs::Problem;
use crate::experiment::pool::Worker;
use crate::experiment::reducer::{Reducer, Reduction};

/// How each side is made.
pub struct Recipe<'plan> {
    pub baseline: Reducer<'plan>,
    pub reduced: Reducer<'plan>,
    pub seed: u64,
}

/// The sides of one problem, each made once, when a prover first needs it.
pub struct Sides<'task> {
    recipe: &'task Recipe<'task>,
    problem: &'task Problem,
    worker: &'task Worker<'task>,
    made: HashMap<Side, Reduction>,
}

impl<'task> Sides<'task> {
    pub fn new(recipe: &'task Recipe, problem: &'task Problem, worker: &'task Worker) -> Self {
        Self { recipe, problem, worker, made: HashMap::new() }
    }

    /// The side's file and how making it went. The file is valid only if that went well.
    pub fn get(&mut self, side: Side) -> Result<(PathBuf, &Reduction)> {
        let file = self.worker.scratch.join(format!("{side}.p"));
        if !self.made.contains_key(&side) {
            let reduction = self.make(side, &file)?;
            self.made.insert(side, reduction);
        }
        Ok((file, &self.made[&side]))
    }

    fn make(&self, side: Side, file: &Path) -> Result<Reduction> {
        let reducer = match side {
            Side::Baseline | Side::Shuffled => &self.recipe.baseline,
            Side::Reduced => &self.recipe.reduced,
        };
        let reduction = reducer.run(&self.problem.path, &[("--output", file)], self.worker)?;
        if let Some(stats) = &reduction.stats {
            let unusable = || format!("cannot use {}", file.display());
            let text = fs::read(file).with_context(unusable)?;
            let mut lines = lines_without_status(&text);
            // A problem that was only copied does not have one clause a line.
            if side == Side::Shuffled && stats.form != "unsupported" {
                let stream = hash::of_bytes(self.problem.file_name());
                shuffle(&mut lines, self.recipe.seed, stream);
            }
            fs::write(file, lines.concat()).with_context(unusable)?;
        }
        Ok(reduction)
    }
}

/// An emptied problem carries a status of ours, which a prover that echoes its input would seem
/// to have found.
fn lines_without_status(text: &[u8]) -> Vec<&[u8]> {
    let lines = text.split_inclusive(|&byte| byte == b'\n');
    lines.filter(|line| !line.starts_with(b"%") || szs::status_in_line(line).is_none()).collect()
}

/// Permutes the clauses. Comments and declarations come before them, in the order that they had.
fn shuffle(lines: &mut Vec<&[u8]>, seed: u64, stream: u64) {
    let place = |line, position| is_clause(line).then(|| hash::draw(seed, stream, position));
    let numbered = lines.iter().zip(0..);
    let mut placed: Vec<_> = numbered.map(|(&it, at)| (place(it, at), it)).collect();
    placed.sort_by_key(|&(place, _)| place);
    *lines = placed.into_iter().map(|(_, line)| line).collect();
}

fn is_clause(line: &[u8]) -> bool {
    let Some(rest) = line.strip_prefix(b"tff(") else {
        return line.starts_with(b"cnf(");
    };
    // The role follows the first comma that is not part of a quoted name.
    let (mut bytes, mut quoted) = (rest.iter(), false);
    while let Some(byte) = bytes.next() {
        match byte {
            b'\\' => drop(bytes.next()),
            b'\'' => quoted = !quoted,
            b',' if !quoted => break,
            _ => {}
        }
    }
    !bytes.as_slice().trim_ascii_start().starts_with(b"type")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shuffle_moves_clauses_and_nothing_else() {
        let head = "% note\ntff(s,type,s:$tType).\ntff('a,\\',b', type,p:s>$o).\n";
        let clauses: String =
            (0..20).map(|n| format!("tff('c{n},type,',axiom,![X:s]:p(X)).\n")).collect();
        let text = format!("{head}{clauses}");
        let mut before = lines_without_status(text.as_bytes());
        let mut after = before.clone();
        shuffle(&mut after, 1, 2);
        assert_eq!(after[..3].concat(), head.as_bytes());
        assert_ne!(after, before);
        before.sort();
        after.sort();
        assert_eq!(after, before);
    }
}
