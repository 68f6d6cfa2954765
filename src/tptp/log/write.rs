//! Writing a log.

use std::io::{self, Write};

use super::{END, TITLE, reason};
use crate::logic::{
    ClauseForm, Conjectures, Format, FormulaEdit, Options, Pass, Pruning, Source, Step,
};
use crate::tptp::write::Writer;

/// Writes the log of a run with `options` that took `steps`.
pub fn write_log(
    form: &ClauseForm,
    options: &Options,
    steps: &[Step],
    sink: &mut dyn Write,
) -> io::Result<()> {
    let mut writer = Writer::new(form, sink);
    writeln!(writer.printer.out, "{TITLE}{}", oldest_format(form, options, steps))?;
    write_header(form, options, &mut writer.printer.out)?;
    writer.declare(steps.iter().map(|step| step.clause), "log_type")?;

    // No two lines may have one name, and a derived clause has given its own to the step that added it.
    let mut stem = None;
    for (number, step) in (1usize..).zip(steps) {
        let has_source = if removes_derived_clause(form, step) {
            let stem = stem.get_or_insert_with(|| form.free_stem("removal"));
            writer.open_copy(step.clause, format!("{stem}{number}").as_bytes());
            true
        } else {
            writer.open(step.clause)
        };
        writer.printer.put(if has_source { ",[" } else { ",unknown,[" });
        reason::write(&mut writer.printer, form, step.clause, &step.reason);
        writer.printer.put("]");
        writer.close()?;
    }
    writer.printer.put(format!("{END}{}\n", steps.len()));
    writer.finish()
}

fn removes_derived_clause(form: &ClauseForm, step: &Step) -> bool {
    !step.reason.is_addition() && matches!(form.sources[step.clause.index()], Source::Derived(_))
}

/// The oldest format that can hold a run with `options` that took `steps`.
fn oldest_format(form: &ClauseForm, options: &Options, steps: &[Step]) -> u32 {
    let fits_first = options.format == Format::Clauses
        && options.conjectures == Conjectures::All
        && !matches!(options.pruning, Pruning::AsBefore(Some(_)))
        && steps.iter().all(|step| step.reason.matching().is_none());
    let of_run = match steps.iter().any(|step| removes_derived_clause(form, step)) {
        true => 3,
        false if fits_first => 1,
        false => 2,
    };
    options.passes.iter().copied().map(first_format).fold(of_run, u32::max)
}

/// The first format that knows `pass` and its reasons.
fn first_format(pass: Pass) -> u32 {
    match pass {
        Pass::Ppe | Pass::Ude | Pass::Subsume | Pass::Bce | Pass::Pe => 1,
        Pass::Autarky | Pass::Model => 2,
    }
}

fn write_header(form: &ClauseForm, options: &Options, out: &mut Vec<u8>) -> io::Result<()> {
    let passes: Vec<_> =
        Pass::ALL.iter().filter(|&&pass| options.runs(pass)).map(|pass| pass.word()).collect();
    writeln!(
        out,
        "% passes: {}",
        if passes.is_empty() { "none".into() } else { passes.join(",") }
    )?;
    writeln!(
        out,
        "% check: {}\n% blocking: {}\n% growth: {}",
        options.check, options.blocking, options.growth
    )?;
    if options.format != Format::Clauses {
        writeln!(out, "% format: {}", options.format)?;
    }
    if form.higher_order.is_some() {
        writeln!(out, "% language: thf")?;
    }
    if options.conjectures != Conjectures::All {
        writeln!(out, "% conjectures: {}", options.conjectures)?;
    }
    if let Pruning::AsBefore(Some(rounds)) = options.pruning {
        writeln!(out, "% formula-rounds: {rounds}")?;
    }
    for role in &options.keep_roles {
        writeln!(out, "% keep-role: {role}")?;
    }
    for name in &options.freeze {
        // No predicate has a line break in its name, and one here would end the comment.
        writeln!(out, "% freeze: {}", name.replace(char::is_control, "\u{FFFD}"))?;
    }
    form.edits.iter().try_for_each(|&edit| writeln!(out, "% formula: {}", edit.describe(form)))
}

impl FormulaEdit {
    /// What was done to the sentence.
    pub fn action(self, form: &ClauseForm) -> String {
        let name = |predicate| form.store.signature.display(predicate);
        match self {
            Self::Pure(_, p) => format!("ppe replaced the pure predicate {}", name(p)),
            Self::Unused(_, p) => format!("ude dropped the unused definition of {}", name(p)),
            Self::Weakened(_, p) => {
                format!("ude kept one direction of the definition of {}", name(p))
            }
            Self::Removed(_) => "nothing is left".into(),
        }
    }

    /// The line of a log's header: the sentence's name, and what was done to it.
    pub fn describe(self, form: &ClauseForm) -> String {
        format!(
            "{}: {}",
            String::from_utf8_lossy(form.sentence_name(self.sentence())),
            self.action(form)
        )
    }
}
