//! What `tune` says of the schedule that it has built.

use std::fmt::Write;

use anyhow::Result;
use tptp_bce::internal::{Class, Method, PASSES_ALONE};

use super::greedy::{Fit, solved_by};
use super::known::built_in_slices;
use super::results::{FOLDS, ProblemId, Results};

pub fn text(results: &Results, fits: &[Fit], horizon: f64) -> Result<String> {
    let mut out = format!(
        "Solved in {horizon} s. For the new schedule, each problem counts under a table that was built \
         without its family ({FOLDS}-fold cross-validation).\n\n"
    );
    writeln!(out, "{:20}  problems  new  built-in  best single slice", "class")?;
    let mut remarks = Vec::new();
    for of_class in fits.chunk_by(|one, other| one.table.class == other.table.class) {
        let Fit { table, cross_validated, best_single: (best, by_best) } = &of_class[0];
        let problems = results.members(table.class);
        let built_in = by_built_in(results, table.class, &table.provers, &problems, horizon);
        let shown = built_in.map_or("?".to_owned(), |count| count.to_string());
        let (class, count, prover) = (table.class, problems.len(), &best.prover);
        writeln!(
            out,
            "{class:20}  {count:8}  {cross_validated:3}  {shown:>8}  {by_best} ({prover})"
        )?;

        remarks.extend(match built_in {
            Some(count) if *cross_validated > count => None,
            Some(_) => {
                Some(format!("On `{class}`, the new schedule is not better than the built-in one."))
            }
            None => Some(format!(
                "On `{class}`, not all slices of the built-in schedule have been tried."
            )),
        });
    }

    let unread = results.problems.iter().filter(|problem| problem.class.is_none()).count();
    remarks.extend(
        (unread > 0).then(|| format!("Problems that were not read: {unread}. See results.csv.")),
    );
    for (method, record) in &results.methods {
        let wrong_on = record.wrong_on.map(|problem| &results.problems[problem.0].name);
        remarks.extend(
            wrong_on
                .map(|it| format!("Left out for a verdict on {it} that is in dispute: {method}")),
        );
    }
    if !remarks.is_empty() {
        writeln!(out, "\n{}", remarks.join("\n"))?;
    }
    Ok(out)
}

/// How many of `problems` the built-in schedule solves, if all of its slices have been tried.
fn by_built_in(
    results: &Results,
    class: Class,
    provers: &[String],
    problems: &[ProblemId],
    horizon: f64,
) -> Option<usize> {
    let provers = Vec::from_iter(provers.iter().map(String::as_str));
    let slices = built_in_slices(class, &provers, horizon);
    let with_record = |(method, time): &(Method, f64)| Some((results.record(method)?, *time));
    let slices = slices.iter().map(with_record).collect::<Option<Vec<_>>>()?;
    let has_prover = slices.iter().any(|(record, _)| record.method.prover != PASSES_ALONE);
    has_prover.then(|| solved_by(&slices, problems))
}
