//! An answer on standard output, in the words of SZS or as JSON.

use std::io::{self, IsTerminal, Write};

use tptp_bce::prove::{Answer, Status};

pub struct Printer {
    /// What the problem is called.
    pub title: String,
    pub is_json: bool,
    /// Whether there are several answers, so that each must say which goal it is for.
    pub names_goal: bool,
}

impl Printer {
    pub fn print(&self, answer: &Answer) -> io::Result<()> {
        let title = &self.title;
        let mut out = io::BufWriter::new(io::stdout().lock());
        if self.is_json {
            writeln!(out, "{}", serde_json::to_string(answer)?)?;
            return out.flush();
        }

        let subject = match answer.conjecture.filter(|_| self.names_goal) {
            Some(conjecture) => format!("{title} : {}", conjecture.written_name()),
            None => title.to_owned(),
        };
        writeln!(out, "% SZS status {} for {subject}", answer.status)?;

        if let Some(answers) = answer.answers.as_ref().filter(|answers| !answers.is_empty()) {
            let tuples = Vec::from_iter(answers.iter().map(|it| format!("[{}]", it.join(","))));
            writeln!(out, "% SZS answers Tuple [{}|_] for {subject}", tuples.join(","))?;
        }
        if let Some(used) = &answer.used {
            writeln!(out, "% SZS output start ListOfFormulae for {subject}")?;
            used.iter().try_for_each(|axiom| writeln!(out, "{axiom}"))?;
            writeln!(out, "% SZS output end ListOfFormulae for {subject}")?;
        }
        if let Some(model) = &answer.model {
            let tables = model.tables().filter(|_| io::stdout().is_terminal());
            write!(out, "{}", tables.unwrap_or_else(|| model.to_string()))?;
        }
        remark(answer).iter().try_for_each(|remark| writeln!(out, "% {remark}"))?;
        out.flush()
    }
}

/// What a person would miss in `answer`.
fn remark(answer: &Answer) -> Option<&'static str> {
    Some(match answer.status {
        Status::CounterSatisfiable if answer.conjecture.is_none() => {
            "Not all of the conjectures follow; --each tells which do."
        }
        Status::Satisfiable | Status::CounterSatisfiable if answer.model.is_none() => {
            "No finite model came with this verdict."
        }
        Status::Theorem if answer.answers.as_ref().is_some_and(Vec::is_empty) => {
            "No definite answer came with this proof. E gives them, and so does Vampire outside THF."
        }
        Status::GaveUp if answer.attempts.iter().any(|it| it.message.is_some()) => {
            "An attempt failed, or its verdict did not count; -v says why."
        }
        _ => return None,
    })
}
