//! A schedule: for each class of problem and set of provers, a table of slices.
//!
//! It is a text that `tune` makes and that users keep, so its format has a version.
//!
//! ```text
//! format 1
//!
//! class library with e vampire
//! 0.110 e       rank:32 none formulas proof --auto
//! 100%  vampire all     none formulas both  {portfolio}
//! ```

mod class;
mod slice;

use std::path::Path;
use std::sync::OnceLock;
use std::{fmt, str};

pub use class::Class;
pub use slice::{Aim, Content, Method, PASSES_ALONE, Passes, Selection, Slice, Time};

use crate::Error;
use crate::tptp::{Text, printable};

const FORMAT: u32 = 1;

/// Which attempts `prove` makes on which problems, as `tptp-bce tune` writes it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Schedule {
    #[doc(hidden)]
    pub tables: Vec<Table>,
}

/// The slices for one class, where one set of provers is at hand.
#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    /// The problems that it is for.
    pub class: Class,
    /// The names of those provers.
    pub provers: Vec<String>,
    /// In order.
    pub slices: Vec<Slice>,
}

impl Schedule {
    /// Reads the file at `path`. The error names the line that is wrong.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let text = Text::open(path.as_ref())?;
        let parsed = Self::parse(&String::from_utf8_lossy(text.bytes()));
        parsed.map_err(|(line, cause)| {
            Error::new(format_args!("{}:{line}: {}", text.name(), printable(cause.as_bytes())))
        })
    }

    /// The built-in [table](Self::table).
    #[doc(hidden)]
    pub fn built_in_table(class: Class, provers: &[&str]) -> Option<&'static Table> {
        Self::built_in(class).table(class, provers)
    }

    /// The built-in tables of `class`. To parse the others too would add over a millisecond to the
    /// answer to a small problem.
    pub(super) fn built_in(class: Class) -> &'static Self {
        const TEXT: &str = include_str!("../../../schedules/built-in.txt");
        const CLASSES: usize = Class::WORDS.len();
        static BY_CLASS: [OnceLock<Schedule>; CLASSES] = [const { OnceLock::new() }; CLASSES];

        BY_CLASS[class as usize].get_or_init(|| {
            let heading = format!("class {class} ");
            let tables = TEXT.split("\n\n").filter(|table| table.starts_with(&heading));
            let mut schedule = Self::default();
            for line in tables.flat_map(str::lines) {
                schedule.add_line(line).expect("a test reads it");
            }
            schedule
        })
    }

    /// The error is the number of a line, and what is wrong there.
    fn parse(text: &str) -> Result<Self, (usize, String)> {
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        let lines = (1..).zip(text.lines().map(str::trim));
        let mut lines = lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));
        let (first, heading) = lines.next().unwrap_or((1, ""));
        check_format(heading).map_err(|cause| (first, cause))?;

        let mut schedule = Self::default();
        for (number, line) in lines {
            schedule.add_line(line).map_err(|cause| (number, cause))?;
        }
        Ok(schedule)
    }

    fn add_line(&mut self, line: &str) -> Result<(), String> {
        if let Some(heading) = line.strip_prefix("class") {
            let [class, "with", ref provers @ ..] = Vec::from_iter(heading.split_whitespace())[..]
            else {
                return Err("expected `class CLASS with PROVER...`".into());
            };
            let provers = provers.iter().map(ToString::to_string).collect();
            self.tables.push(Table { class: slice::word(class)?, provers, slices: Vec::new() });
            return Ok(());
        }

        let slice = line.parse()?;
        let table = self.tables.last_mut().ok_or("a slice needs a line `class ...` before it")?;
        table.slices.push(slice);
        Ok(())
    }

    /// The table for `class` that suits these `provers` best: it is for as many of them, and then
    /// for as few others, as can be. A table for libraries serves large ones too, if they have none.
    #[doc(hidden)]
    pub fn table(&self, class: Class, provers: &[&str]) -> Option<&Table> {
        let misfit = |table: &&Table| {
            let shared = table.provers.iter().filter(|it| provers.contains(&it.as_str())).count();
            (std::cmp::Reverse(shared), table.provers.len() - shared)
        };
        let best =
            |class| self.tables.iter().filter(|table| table.class == class).min_by_key(misfit);
        best(class).or_else(|| best(Class::Library).filter(|_| class == Class::LargeLibrary))
    }
}

fn check_format(line: &str) -> Result<(), String> {
    match line.strip_prefix("format").map(|number| number.trim().parse()) {
        Some(Ok(FORMAT)) => Ok(()),
        Some(Ok(other)) => Err(format!(
            "this schedule has format {other}, and this release reads format {FORMAT}; install a newer one"
        )),
        _ => Err(format!("this is no schedule: expected `format {FORMAT}`")),
    }
}

impl fmt::Display for Schedule {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "# A schedule for `tptp-bce prove --schedule`, made by `tptp-bce tune`.")?;
        writeln!(
            out,
            "# A slice is: seconds, prover, selection, passes, format, aim, and options."
        )?;
        writeln!(out, "format {FORMAT}")?;
        for Table { class, provers, slices } in &self.tables {
            writeln!(out, "\nclass {class} with {}", provers.join(" "))?;
            slices.iter().try_for_each(|slice| writeln!(out, "{slice}"))?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_built_in_table_is_found_as_in_the_whole_file() {
        let whole = Schedule::parse(include_str!("../../../schedules/built-in.txt")).unwrap();
        assert!(whole.tables.len() >= Class::WORDS.len());
        for table in &whole.tables {
            let provers = Vec::from_iter(table.provers.iter().map(String::as_str));
            assert_eq!(Schedule::built_in_table(table.class, &provers), Some(table));
        }
    }

    #[test]
    fn the_built_in_schedule_reads_back_from_its_own_text() {
        let schedule = Schedule::built_in(Class::Library);
        assert_eq!(Schedule::parse(&schedule.to_string()).as_ref(), Ok(schedule));
    }

    #[test]
    fn a_bad_line_is_named_with_its_cause() {
        for (line, cause) in [
            ("soon e all none formulas both", "is not a time"),
            ("1 /bin/sh all none formulas both", "runs no program"),
            ("1 e best:3 none formulas proof", "is not a selection"),
            ("1 e rank:3 none formulas both", "the aim must be `proof`"),
            ("1 e all some formulas both", "expected one of none, bce, all, finite"),
            ("1 e all none", "ends before its format"),
            ("class hard with e", "unknown class `hard`"),
        ] {
            let text = format!("# ours\nformat 1\n\nclass library with e\n{line}\n");
            let (number, said) = Schedule::parse(&text).unwrap_err();
            assert!(number == 5 && said.contains(cause), "{said}");
        }
        assert!(Schedule::parse("format 2").unwrap_err().1.contains("install a newer one"));
        assert!(Schedule::parse("").unwrap_err().1.contains("no schedule"));
    }

    #[test]
    fn the_table_is_that_of_the_nearest_set_of_provers() {
        let text =
            "format 1\nclass clauses with e z3 cvc5\nclass clauses with e z3\nclass clauses with e";
        let schedule = Schedule::parse(text).unwrap();
        let count = |provers| schedule.table(Class::Clauses, provers).unwrap().provers.len();
        assert_eq!([count(&["e", "mine"]), count(&["z3"]), count(&["e", "cvc5"])], [1, 2, 3]);
        assert_eq!(schedule.table(Class::Library, &["e"]), None);

        let schedule = Schedule::parse("format 1\nclass library with e").unwrap();
        assert_eq!(schedule.table(Class::LargeLibrary, &["e"]).unwrap().class, Class::Library);
    }
}
