//! A table as we wrote it, or as a spreadsheet or an editor saved it again.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use csv::StringRecord;
use serde::de::DeserializeOwned;
use tptp_bce::internal::Text;

use super::cells::{Kind, Numbers};
use crate::experiment::manifest::Manifest;

const SEPARATORS: [u8; 4] = *b",;\t|";

/// The cells of a table, each spelt as we would write it.
#[derive(Default)]
pub struct Sheet {
    path: PathBuf,
    /// None if the file is missing, or ends before its header does.
    pub columns: Vec<String>,
    lines: Vec<Line>,
}

struct Line {
    /// Its place in the file, counted from 1.
    number: usize,
    cells: Vec<String>,
}

impl Sheet {
    pub fn read(path: &Path) -> Result<Self> {
        let mut sheet = Self { path: path.to_owned(), ..Self::default() };
        if path.try_exists().unwrap_or(true) {
            let text = Text::open(path)?;
            sheet.fill(text.bytes()).with_context(|| sheet.damaged())?;
        }
        Ok(sheet)
    }

    pub fn rows<Row: DeserializeOwned>(&self) -> Result<Vec<Row>> {
        let header = StringRecord::from(self.columns.clone());
        let row = |line: &Line| {
            let record = StringRecord::from_iter(&line.cells);
            record.deserialize(Some(&header)).map_err(|error| self.fault(line, &error))
        };
        self.lines.iter().map(row).collect::<Result<_>>().with_context(|| self.damaged())
    }

    /// Adds an empty column, unless there is one of that `name`.
    pub fn add_column(&mut self, name: String) {
        if !self.columns.contains(&name) {
            self.columns.push(name);
            self.lines.iter_mut().for_each(|line| line.cells.push(String::new()));
        }
    }

    pub fn drop_rows(&mut self, is_stale: impl Fn(&str, &str) -> bool) {
        let place = |name| self.columns.iter().position(|column| column == name);
        let (Some(problem), Some(hash)) = (place("problem"), place("hash")) else { return };
        self.lines.retain(|Line { cells, .. }| {
            cells[hash].is_empty() || !is_stale(&cells[problem], &cells[hash])
        });
    }

    pub fn to_csv(&self) -> Result<Vec<u8>> {
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.write_record(&self.columns)?;
        for line in &self.lines {
            writer.write_record(&line.cells)?;
        }
        Ok(writer.into_inner()?)
    }

    fn fill(&mut self, text: &[u8]) -> Result<()> {
        let text = with_newlines(text);
        let (whole, last) = text.split_at(text.rfind('\n').map_or(0, |end| end + 1));
        if whole.trim().is_empty() {
            return Ok(());
        }
        let (header, separator) = find_header(whole)?;
        self.columns = header.cells;

        let text = if self.is_whole_row(last, separator)? { &text } else { whole };
        self.lines = lines(text, separator).filter(|line| line.number > header.number).collect();
        self.lines.retain(|line| {
            line.cells.iter().any(|cell| !cell.trim().is_empty()) && !line.is_header()
        });
        self.check_columns()?;
        self.respell_cells(separator)
    }

    /// What follows the last newline was torn by a kill, unless the run had finished and all cells
    /// are there: then an editor took the newline.
    fn is_whole_row(&self, last: &str, separator: u8) -> Result<bool> {
        let Some(line) = lines(last, separator).next() else { return Ok(false) };
        let finished = Manifest::read(self.path.parent().unwrap_or(&self.path))?.finished;
        let is_whole = line.cells.len() >= self.columns.len();
        if finished && !is_whole {
            log::warn!("the last line of {} is cut short, and is left out", self.path.display());
        }
        Ok(finished && is_whole)
    }

    fn check_columns(&mut self) -> Result<()> {
        for column in &mut self.columns {
            *column = column.trim().to_owned();
            if Kind::of(&column.to_lowercase()) != Kind::Note {
                *column = column.to_lowercase();
            }
        }
        for (at, column) in self.columns.iter().enumerate() {
            let is_repeated = Kind::of(column) != Kind::Note && self.columns[..at].contains(column);
            ensure!(!is_repeated, "two columns are named `{column}`; rename or delete one");
        }

        for Line { number, cells } in &mut self.lines {
            ensure!(
                cells.len() <= self.columns.len(),
                "line {number} has {} cells, and the header {}; a cell that holds the separator, \
                 such as a number with a decimal comma, needs double quotes",
                cells.len(),
                self.columns.len()
            );
            // Some programs leave out the empty cells at the end of a row.
            cells.resize(self.columns.len(), String::new());
        }
        Ok(())
    }

    fn respell_cells(&mut self, separator: u8) -> Result<()> {
        let kinds: Vec<_> = self.columns.iter().map(|column| Kind::of(column)).collect();
        let cells = self.lines.iter().flat_map(|line| line.cells.iter().zip(&kinds));
        let times = cells.filter(|&(_, &kind)| kind == Kind::Seconds);
        let numbers = Numbers::judging_by(times.map(|(cell, _)| cell.as_str()), separator);

        for Line { number, cells } in &mut self.lines {
            for ((cell, kind), column) in cells.iter_mut().zip(&kinds).zip(&self.columns) {
                *cell = kind
                    .respell(cell, numbers)
                    .map_err(|why| anyhow!("line {number}, column `{column}`: {cell:?} {why}"))?;
            }
        }
        Ok(())
    }

    fn fault(&self, line: &Line, error: &csv::Error) -> anyhow::Error {
        let csv::ErrorKind::Deserialize { err: error, .. } = error.kind() else {
            return anyhow!("line {}: {error}", line.number);
        };
        let cause = error.kind().to_string().replace("unknown variant", "found");
        if let Some(column) = cause.strip_prefix("missing field ") {
            return anyhow!("it has no column {column}");
        }
        match error.field().map(|at| at as usize) {
            Some(at) if line.cells[at].is_empty() => {
                anyhow!("line {}: column `{}` is empty", line.number, self.columns[at])
            }
            Some(at) => anyhow!("line {}, column `{}`: {cause}", line.number, self.columns[at]),
            None => anyhow!("line {}: {cause}", line.number),
        }
    }

    fn damaged(&self) -> String {
        format!("{} is damaged", self.path.display())
    }
}

impl Line {
    fn is_header(&self) -> bool {
        let has = |name| self.cells.iter().any(|cell| cell.trim().eq_ignore_ascii_case(name));
        has("problem") && has("status")
    }
}

/// `text` without a byte-order mark, and with LF for CRLF and for CR.
fn with_newlines(text: &[u8]) -> String {
    let text = String::from_utf8_lossy(text);
    text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n")
}

/// The header, which may have a title above it, and the separator that it uses.
fn find_header(text: &str) -> Result<(Line, u8)> {
    const FURTHEST: usize = 100;
    for separator in SEPARATORS {
        if let Some(header) = lines(text, separator).take(FURTHEST).find(Line::is_header) {
            return Ok((header, separator));
        }
    }
    bail!("no line names the columns `problem` and `status`, between commas, semicolons or tabs")
}

fn lines(text: &str, separator: u8) -> impl Iterator<Item = Line> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(separator).has_headers(false).flexible(true);
    // Text in memory cannot fail to be read, and every record of it is UTF-8.
    let records = builder.from_reader(text.as_bytes()).into_records().map_while(Result::ok);
    records.map(move |record| {
        let place = record.position().cloned().unwrap_or_else(csv::Position::new);
        // The reader puts a record where the blank lines before it start.
        let before = text.bytes().skip(place.byte() as usize).take_while(|&byte| byte == b'\n');
        let number = place.line() as usize + before.count();
        Line { number, cells: record.iter().map(str::to_owned).collect() }
    })
}
