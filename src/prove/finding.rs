//! A verdict that holds of the original problem, and what there is to show for it.

use std::io::{self, Write};
use std::sync::Arc;

use super::part::{File, Part};
use super::task::Task;
use crate::provers::Verdict;
use crate::tptp::ItemId;
use crate::{Format, Interpretation, Reduction};

/// A verdict, with its evidence in the problem's own terms.
pub(super) struct Finding {
    pub verdict: Verdict,
    pub prover: String,
    pub part: Arc<Part>,
    /// The goals are among these, if they were used.
    pub used: Option<Vec<ItemId>>,
    pub answers: Vec<Vec<String>>,
    pub model: Option<Interpretation>,
    pub source: Source,
}

#[derive(Clone, Debug)]
pub(super) enum Source {
    Passes(Arc<Reduction>),
    Prover { given: Arc<File>, output: Arc<[u8]> },
}

impl Finding {
    /// Whether it has a model or an answer to show.
    pub fn has_witness(&self) -> bool {
        self.model.is_some() || !self.answers.is_empty()
    }

    /// Whether it is that of a prover that was given a question as such.
    pub fn is_asked_for_answers(&self) -> bool {
        matches!(&self.source, Source::Prover { given, .. } if given.format() == Format::Formulas)
    }

    /// Whether it is more than a prover's word.
    pub fn has_evidence(&self) -> bool {
        self.model.is_some() || self.used.is_some() || matches!(self.source, Source::Passes(_))
    }

    pub fn transcript(&self, task: &Task) -> Transcript {
        let name = |&item: &ItemId| (item, task.problem.statement(item).written_name());
        Transcript {
            prover: self.prover.clone(),
            legend: self.used.iter().flatten().map(name).collect(),
            source: self.source.clone(),
        }
    }
}

/// The problem that a prover was given, and what it printed. For the passes it is their output and
/// their log of removals.
#[derive(Clone, Debug)]
pub struct Transcript {
    pub(super) prover: String,
    /// The input's name for each statement that was used.
    legend: Vec<(ItemId, String)>,
    source: Source,
}

impl Transcript {
    /// Writes it, as `prove --proof` does.
    pub fn write(&self, mut sink: impl Write) -> io::Result<()> {
        for (item, name) in &self.legend {
            writeln!(sink, "% {} stands for {name}", item.plain_name())?;
        }

        match &self.source {
            Source::Passes(reduction) => {
                reduction.write(&mut sink)?;
                reduction.write_log(sink)
            }
            Source::Prover { given, output } => {
                writeln!(sink, "% What {} was given:", self.prover)?;
                sink.write_all(&given.text)?;
                writeln!(sink, "% What {} printed:", self.prover)?;
                sink.write_all(output)
            }
        }
    }
}
