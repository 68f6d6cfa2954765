//! An answer on standard output, in the words of SZS or as JSON.

use std::collections::BTreeMap;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::sync::atomic::Ordering;

use tptp_bce::internal::printable;
use tptp_bce::prove::{Answer, Failure, Status, Values};

use crate::cli::failure::IS_SUPERVISED;
use crate::cli::options::is_dash;

pub struct Printer {
    /// What the problem is called.
    title: String,
    is_json: bool,
    /// Whether there are several answers, so that each must say which goal it is for.
    names_goal: bool,
    has_printed: bool,
}

impl Printer {
    /// For the problem in `file`.
    pub fn new(file: Option<&PathBuf>, is_json: bool, names_goal: bool) -> Self {
        let mut printer = Self { title: String::new(), is_json, names_goal, has_printed: false };
        printer.call_it(file);
        printer
    }

    /// Names the problem after `file`. No character of that name may start another line.
    pub fn call_it(&mut self, file: Option<&PathBuf>) {
        self.title = match file.filter(|file| !is_dash(file)) {
            Some(file) => printable(file.as_os_str().as_encoded_bytes()),
            None => "<stdin>".into(),
        };
    }

    pub fn print(&mut self, answer: &Answer) -> io::Result<()> {
        self.has_printed = true;
        let subject = self.subject(answer);
        let mut out = io::BufWriter::new(io::stdout().lock());
        if self.is_json {
            writeln!(out, "{}", serde_json::to_string(answer)?)?;
        } else {
            write_in_szs(answer, &subject, &mut out)?;
        }
        out.flush()?;

        let goal = answer.conjecture.filter(|_| self.names_goal);
        let goal = goal.map(|goal| format!("{}: ", goal.written_name())).unwrap_or_default();
        answer.warnings.iter().for_each(|warning| log::warn!("{goal}{warning}"));
        Ok(())
    }

    /// Gives the SZS status of a run that ends in `error`, unless it has given one. A program that
    /// reads JSON, or that runs us, goes by the exit status.
    pub fn print_failure(&self, error: &anyhow::Error) {
        if self.has_printed || self.is_json || IS_SUPERVISED.load(Ordering::Relaxed) {
            return;
        }
        let is_of_input = error.is::<tptp_bce::Error>()
            || matches!(error.downcast_ref(), Some(Failure::Problem(_)));
        let status = if is_of_input { "InputError" } else { "Error" };
        // The error itself is about to be reported.
        _ = writeln!(io::stdout(), "% SZS status {status} for {}", self.title);
    }

    /// The derivation of `answer` between SZS's lines, if it has one.
    pub fn derivation(&self, answer: &Answer) -> Option<String> {
        let [start, end] = ["start", "end"]
            .map(|it| format!("% SZS output {it} Refutation for {}", self.subject(answer)));
        Some(format!("{start}\n{}{end}\n", answer.derivation.as_ref()?))
    }

    /// What `answer` is for.
    fn subject(&self, answer: &Answer) -> String {
        match answer.conjecture.filter(|_| self.names_goal) {
            Some(conjecture) => format!("{} : {}", self.title, conjecture.written_name()),
            None => self.title.clone(),
        }
    }
}

fn write_in_szs(answer: &Answer, subject: &str, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "% SZS status {} for {subject}", answer.status)?;

    let tuple = |terms: &Vec<String>| format!("[{}]", terms.join(","));
    let disjunction = |it: &Vec<_>| format!("({})", Vec::from_iter(it.iter().map(tuple)).join("|"));
    let definite = answer.answers.iter().flatten().map(tuple);
    let answers = Vec::from_iter(definite.chain(answer.alternatives.iter().map(disjunction)));
    if !answers.is_empty() {
        writeln!(out, "% SZS answers Tuple [{}|_] for {subject}", answers.join(","))?;
    }
    if let Some(used) = &answer.used {
        writeln!(out, "% SZS output start ListOfFormulae for {subject}")?;
        used.iter().try_for_each(|axiom| writeln!(out, "{axiom}"))?;
        writeln!(out, "% SZS output end ListOfFormulae for {subject}")?;
    }
    if let Some(model) = &answer.model {
        let tables = model.tables().filter(|_| io::stdout().is_terminal());
        write!(out, "{}", tables.unwrap_or_else(|| model.to_text_for(subject)))?;
    }
    answer.values.iter().try_for_each(|values| write_values(values, out))?;
    answer.confirmed_by.iter().try_for_each(|prover| writeln!(out, "% Confirmed by {prover}."))?;
    if answer.status == Status::GaveUp {
        write_failures(answer, out)?;
    }
    remark(answer).iter().try_for_each(|remark| writeln!(out, "% {remark}"))
}

/// Says, once for each prover, why an attempt failed or its verdict did not count.
fn write_failures(answer: &Answer, out: &mut impl Write) -> io::Result<()> {
    let failures = answer.attempts.iter().filter_map(|it| Some((&it.prover, it.message.as_ref()?)));
    BTreeMap::from_iter(failures).into_iter().try_for_each(|(prover, message)| {
        let line = printable(format!("An attempt of {prover} did not count: {message}").as_bytes());
        // Whoever reads our output must find no status in it but ours.
        writeln!(out, "% {}", line.replace("SZS", "szs"))
    })
}

fn write_values(values: &Values, out: &mut impl Write) -> io::Result<()> {
    let heading = match (values.terms.is_empty(), values.checked) {
        (true, true) => "Evaluation bears this out, and needs no values.",
        (true, false) => {
            "No finite model came with this verdict, and there is no constant to give a value."
        }
        (false, true) => "With these values, which evaluation has checked:",
        (false, false) => {
            "With these values, which are unchecked, since the problem cannot be evaluated:"
        }
    };
    writeln!(out, "% {heading}")?;
    values.terms.iter().try_for_each(|(term, value)| writeln!(out, "%   {term} = {value}"))
}

/// What a person would miss in `answer`.
fn remark(answer: &Answer) -> Option<&'static str> {
    Some(match answer.status {
        Status::CounterSatisfiable if answer.conjecture.is_none() => {
            "Not all of the conjectures follow; --each tells which do."
        }
        Status::Satisfiable | Status::CounterSatisfiable
            if answer.model.is_none() && answer.values.is_none() =>
        {
            "No finite model came with this verdict."
        }
        Status::Theorem
            if answer.answers.as_ref().is_some_and(Vec::is_empty)
                && answer.alternatives.is_empty() =>
        {
            "No answer came with this proof. E gives them, and so does Vampire outside THF."
        }
        _ => return None,
    })
}
