//! SZS statuses, and how to read them from a prover's output.

/// Whether the axioms and the negated conjecture have a model.
///
/// That is all that a status says of a reduced problem. A prover that is given clauses has the
/// conjecture negated already, and answers in other words than one that is given formulas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// They have none: `Theorem`, `Unsatisfiable` and the like.
    Unsatisfiable,
    /// They have one: `CounterSatisfiable`, `Satisfiable` and the like.
    Satisfiable,
}

/// The values of the SZS ontology by which every model of the axioms is one of the conjecture.
/// `FiniteTheorem` and `FinitelyUnsatisfiable` say nothing of infinite models, and so are no verdicts.
const THEOREMS: [&str; 10] = [
    "Theorem",
    "SatisfiableTheorem",
    "SatisfiableAxiomsTheorem",
    "Equivalent",
    "EquivalentTheorem",
    "Tautology",
    "TautologousConclusion",
    "WeakerConclusion",
    "WeakerTautologousConclusion",
    "WeakerTheorem",
];

/// The values by which some model of the axioms is none of the conjecture. `CounterTheorem` is not
/// among them, since it also holds if the axioms have no model.
const COUNTERMODELS: [&str; 11] = [
    "CounterSatisfiable",
    "FinitelyCounterSatisfiable",
    "SatisfiableCounterTheorem",
    "SatisfiableAxiomsCounterTheorem",
    "CounterEquivalent",
    "EquivalentCounterTheorem",
    "UnsatisfiableConclusion",
    "WeakerCounterConclusion",
    "WeakerUnsatisfiableConclusion",
    "WeakerCounterTheorem",
    "NoConsequence",
];

impl Verdict {
    /// What an SZS `status` says, unless it is one such as `Timeout`.
    pub fn of(status: &str) -> Option<Self> {
        match status {
            "Unsatisfiable" => Some(Self::Unsatisfiable),
            "Satisfiable" | "FinitelySatisfiable" => Some(Self::Satisfiable),
            _ if THEOREMS.contains(&status) => Some(Self::Unsatisfiable),
            _ if status.ends_with("ContradictoryAxioms") => Some(Self::Unsatisfiable),
            _ if COUNTERMODELS.contains(&status) => Some(Self::Satisfiable),
            _ => None,
        }
    }
}

/// Whether a prover that says this has failed, rather than given up.
pub fn is_error(status: &str) -> bool {
    status.ends_with("Error")
}

/// Finds the first status that is a verdict, or else the last: a schedule of strategies may give up
/// several times before it succeeds. Where there is none, an SMT solver's answer stands for one.
#[derive(Default)]
pub struct StatusReader {
    szs: Option<String>,
    smt: Option<&'static str>,
    is_final: bool,
}

impl StatusReader {
    pub fn read_line(&mut self, line: &[u8]) {
        if self.is_final {
            return;
        }

        // z3 goes on after an error, and then answers for the assertions that it could read.
        if line.trim_ascii_start().starts_with(b"(error") {
            self.szs = Some(self.smt.unwrap_or("Error").to_owned());
            self.is_final = true;
        } else if let Some(status) = status_in_line(line) {
            self.is_final = Verdict::of(&status).is_some();
            self.szs = Some(status);
        } else {
            self.smt = self.smt.or(status_for_smt_answer(line));
        }
    }

    pub fn status(&self) -> Option<String> {
        self.szs.clone().or(self.smt.map(str::to_owned))
    }
}

fn status_for_smt_answer(line: &[u8]) -> Option<&'static str> {
    match line.trim_ascii_end() {
        b"sat" => Some("Satisfiable"),
        b"unsat" => Some("Unsatisfiable"),
        b"timeout" => Some("Timeout"),
        // cvc5 may give its reason in brackets.
        line if line == b"unknown" || line.starts_with(b"unknown (") => Some("Unknown"),
        _ => None,
    }
}

/// Comment signs, time stamps and process numbers may precede a status. Words may not, for then
/// the line only quotes one.
pub fn status_in_line(line: &[u8]) -> Option<String> {
    let start = line.iter().position(u8::is_ascii_alphabetic)?;
    let rest = line[start..].strip_prefix(b"SZS status")?.trim_ascii_start();
    let length = rest.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
    (length > 0).then(|| String::from_utf8_lossy(&rest[..length]).into_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn status(output: &str) -> Option<String> {
        let mut reader = StatusReader::default();
        output.split_inclusive('\n').for_each(|line| reader.read_line(line.as_bytes()));
        reader.status()
    }

    #[test]
    fn a_verdict_outranks_the_strategies_that_gave_up() {
        let output = "# SZS status GaveUp\n% (7) SZS status Theorem for a\n% SZS status Timeout";
        assert_eq!(status(output).unwrap(), "Theorem");
        assert_eq!(status("# SZS status GaveUp\r\n").unwrap(), "GaveUp");
    }

    #[test]
    fn an_smt_answer_counts_unless_an_error_came_before_it() {
        assert_eq!(status("unsat\r\n(error \"no model\")\n").unwrap(), "Unsatisfiable");
        assert_eq!(status("; note\nsat\n").unwrap(), "Satisfiable");
        assert_eq!(status("unknown (INCOMPLETE)\n").unwrap(), "Unknown");
        assert_eq!(status("(error \"line 3: unknown constant\")\nsat\n").unwrap(), "Error");
        assert_eq!(status("(error \"x\")\n% SZS status Satisfiable\n").unwrap(), "Error");
        assert_eq!(status("saturating\n"), None);
    }

    #[test]
    fn a_refinement_is_a_verdict_if_it_holds_of_infinite_models_too() {
        for status in ["FinitelySatisfiable", "FinitelyCounterSatisfiable", "NoConsequence"] {
            assert_eq!(Verdict::of(status), Some(Verdict::Satisfiable));
        }
        for status in ["WeakerTheorem", "SatisfiableConclusionContradictoryAxioms"] {
            assert_eq!(Verdict::of(status), Some(Verdict::Unsatisfiable));
        }
        for status in ["FinitelyUnsatisfiable", "FiniteTheorem", "CounterTheorem", "Success"] {
            assert_eq!(Verdict::of(status), None);
        }
    }

    #[test]
    fn a_quoted_status_is_none() {
        assert_eq!(status("cnf('SZS status Theorem',axiom,p).\n"), None);
    }
}
