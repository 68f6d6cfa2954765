//! A verdict that holds of the original problem, and what there is to show for it.

use std::io::{self, Write};
use std::sync::Arc;

use super::chosen::Chosen;
use super::file::{File, Subject};
use super::given::Origin;
use super::tuples::Answers;
use crate::Interpretation;
use crate::driver::Verdict;
use crate::logic::SentenceId;
use crate::tptp::StatementId;

/// A verdict, with its evidence in the problem's own terms.
pub(super) struct Finding {
    pub verdict: Verdict,
    pub prover: String,
    /// The selection that it is about, if it is not about the whole problem.
    pub chosen: Option<Chosen>,
    /// The goals are among these, if they were used.
    pub used: Option<Vec<StatementId>>,
    pub answers: Answers,
    pub model: Option<Interpretation>,
    pub source: Source,
}

#[derive(Clone, Debug)]
pub(super) enum Source {
    /// They have settled this.
    Passes(Subject),
    Prover {
        file: Arc<File>,
        output: Arc<[u8]>,
    },
}

impl Finding {
    /// Whether it has its model, or the axioms of its proof.
    pub fn is_complete(&self) -> bool {
        self.model.is_some() || self.used.is_some()
    }

    /// Whether it is more than a prover's word.
    pub fn has_evidence(&self) -> bool {
        self.is_complete() || matches!(self.source, Source::Passes(_))
    }

    pub fn transcript(&self) -> Transcript {
        Transcript {
            prover: self.prover.clone(),
            legend: self.legend(),
            source: self.source.clone(),
        }
    }

    /// The name of each formula in a prover's file, with the input's.
    fn legend(&self) -> Vec<(String, String)> {
        let Source::Prover { file, .. } = &self.source else { return Vec::new() };
        let Subject { problem, reduction, .. } = &file.subject;
        let of_sentence = |sentence: SentenceId| {
            problem.statement(problem.catalogue().statement_of(sentence)).written_name()
        };

        let named = file.given.legend.formulas().filter_map(|(name, origin)| {
            let meaning = match origin {
                Origin::Sentence(sentence) => of_sentence(sentence),
                Origin::Goals => {
                    Vec::from_iter(file.subject.goals().map(of_sentence)).join(" and ")
                }
                Origin::Clause(clause) => {
                    String::from_utf8_lossy(reduction.as_ref()?.form.name(clause)).into()
                }
                Origin::Translation => return None,
            };
            Some((name, meaning))
        });
        named.collect()
    }
}

/// The problem that a prover was given, and what it printed. For the passes it is their output and
/// their log of removals.
#[derive(Clone, Debug)]
pub struct Transcript {
    pub(super) prover: String,
    /// The input's name for each formula that the prover was given.
    legend: Vec<(String, String)>,
    source: Source,
}

impl Transcript {
    /// Writes it, as `prove --proof` does.
    pub fn write(&self, mut sink: impl Write) -> io::Result<()> {
        match &self.source {
            Source::Passes(subject) => subject.reduction.iter().try_for_each(|reduction| {
                reduction.write(&mut sink)?;
                reduction.write_log(&mut sink)
            }),
            Source::Prover { file, output } => {
                let formulas = self.legend.iter().map(|(name, meaning)| (name, meaning));
                for (name, meaning) in formulas.chain(file.given.legend.words()) {
                    writeln!(sink, "% {name} stands for {meaning}")?;
                }
                writeln!(sink, "% What {} was given:", self.prover)?;
                sink.write_all(&file.given.text)?;
                writeln!(sink, "% What {} printed:", self.prover)?;
                sink.write_all(output)
            }
        }
    }
}
