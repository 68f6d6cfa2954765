//! One answer of `batch --prove` with its attempts, as text for a person.

use crate::experiment::answer::{StoredAnswer, StoredAttempt};

pub fn text(problem: &str, answer: &StoredAnswer) -> String {
    let StoredAnswer { status, used, answers, model, prover, confirmed_by, warnings, attempts } =
        answer;
    let by = prover.as_ref().map(|prover| format!(", by {prover}")).unwrap_or_default();
    let second = confirmed_by.as_ref().map(|it| format!(", confirmed by {it}")).unwrap_or_default();
    let mut parts = vec![format!("{problem}: {status}{by}{second}")];
    parts.extend(section("Warnings", warnings.iter().cloned()));

    let tuples = answers.iter().flatten().map(|tuple| tuple.join(", "));
    parts.extend(section("Answers", tuples));
    parts.extend(section("Axioms used", used.iter().flatten().cloned()));
    parts.extend(section("Attempts", attempts.iter().map(line)));
    parts.extend(section("Model", model.iter().flat_map(|it| it.lines()).map(String::from)));
    parts.join("\n\n") + "\n"
}

fn section(heading: &str, lines: impl Iterator<Item = String>) -> Option<String> {
    let lines = Vec::from_iter(lines);
    (!lines.is_empty()).then(|| format!("{heading}\n  {}", lines.join("\n  ")))
}

fn line(attempt: &StoredAttempt) -> String {
    let StoredAttempt { prover, options, selection, axioms, status, message, seconds, .. } =
        attempt;
    let selection = selection.as_deref().unwrap_or("all");
    let message = message.as_ref().map(|message| format!("\n    {message}")).unwrap_or_default();
    format!(
        "{status} in {seconds:.3} s, {axioms} axioms ({selection}): {prover} {options}{message}"
    )
}
