//! `--format clauses`: the clauses that are left, one a line.

use std::io::{self, Write};

use super::{Writer, sort_mentions};
use crate::cores::print_shares;
use crate::logic::{ClauseForm, ClauseId, Status};

/// Writes `clauses` as a problem, under a comment whose first line is `summary`.
pub fn write_problem(
    form: &ClauseForm,
    clauses: &[ClauseId],
    summary: &str,
    sink: &mut dyn Write,
) -> io::Result<()> {
    let mut writer = Writer::new(form, sink);
    writer.printer.put(format!("% {summary}\n"));
    if !form.conjectures.is_empty() && form.store.is_selection {
        writer
            .printer
            .put("% The conjecture is negated: a prover's Unsatisfiable now means Theorem.\n");
    } else if !form.conjectures.is_empty() {
        writer.printer.put(
            "% The conjecture is negated: a prover's Unsatisfiable now means Theorem, \
             and Satisfiable means CounterSatisfiable.\n",
        );
    }
    if clauses.is_empty() && form.store.is_selection {
        writer.printer.put("cnf(empty,axiom,$true).\n");
    } else if clauses.is_empty() {
        let status = Status::of_model(!form.conjectures.is_empty());
        writer.printer.put(format!("% SZS status {status}\ncnf(empty,axiom,$true).\n"));
    } else if clauses.iter().any(|&clause| form.clauses.get(clause).is_empty()) {
        let status = Status::of_refutation(!form.conjectures.is_empty(), false);
        writer.printer.put(format!("% SZS status {status}\n"));
    }

    writer.declare(clauses.iter().copied(), "type")?;
    writer.printer.put(sort_mentions(form, clauses.iter().copied()));
    let style = writer.style.clone();
    writer.finish()?;

    print_shares(clauses, sink, |share, sink| {
        let mut writer = Writer::in_style(form, style.clone(), sink);
        writer.printer.expect_clauses(share.len());
        for clause in form.prefetching(share) {
            if writer.shows_sources() {
                writer.open(clause);
            } else {
                writer.clause(
                    clause,
                    form.name(clause),
                    form.roles[clause.index()].printed().word(),
                );
            }
            writer.close()?;
        }
        writer.finish()
    })?;
    sink.flush()
}
