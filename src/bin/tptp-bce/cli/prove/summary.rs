//! What `prove --in-order` says at its end.

use std::io::{self, Write};

use tptp_bce::Statement;
use tptp_bce::prove::{Answer, Status};

#[derive(Default)]
pub struct Summary {
    count: usize,
    /// Each goal that was not proved, with its status.
    unproved: Vec<String>,
    /// A sentence for each proof that rests on such a lemma.
    doubts: Vec<String>,
}

impl Summary {
    pub fn add(&mut self, answer: &Answer) {
        let name = answer.conjecture.as_ref().map(Statement::written_name).unwrap_or_default();
        self.count += 1;
        if !matches!(answer.status, Status::Theorem | Status::ContradictoryAxioms) {
            self.unproved.push(format!("{name} ({})", answer.status));
        }

        let lemmas = Vec::from_iter(answer.rests_on.iter().flatten().map(Statement::written_name));
        if !lemmas.is_empty() {
            let rests = if answer.used.is_some() { "rests" } else { "may rest" };
            let was = if lemmas.len() == 1 { "was" } else { "were" };
            let lemmas = lemmas.join(", ");
            self.doubts
                .push(format!("proof of {name} {rests} on {lemmas}, which {was} not proved"));
        }
    }

    /// Prints it as comments of TPTP.
    pub fn print(&self) -> io::Result<()> {
        let mut out = io::BufWriter::new(io::stdout().lock());
        writeln!(out, "% Proved: {} of {}.", self.count - self.unproved.len(), self.count)?;
        if !self.unproved.is_empty() {
            writeln!(out, "% Not proved: {}.", self.unproved.join(", "))?;
        }
        self.doubts.iter().try_for_each(|doubt| writeln!(out, "% The {doubt}."))?;
        out.flush()
    }

    /// Warns of what must not be missed, where standard output has no place for it.
    pub fn warn(&self) {
        self.doubts.iter().for_each(|doubt| log::warn!("the {doubt}"));
    }
}
