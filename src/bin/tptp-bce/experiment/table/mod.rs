//! `results.csv`: a header, then one line a row.
//!
//! No cell holds a line break and a row is appended by one write, so a row exists exactly when its
//! newline does. Cells go by the names in the file's own header, so releases with more or fewer
//! columns can share a file, and a user may reorder the columns or add some.

mod cells;
mod sheet;

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use anyhow::{Context, Result};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use self::sheet::Sheet;

pub const FILE: &str = "results.csv";

pub struct Table {
    path: PathBuf,
    columns: Vec<String>,
    file: Mutex<File>,
}

impl Table {
    /// Opens a folder's table for appending. A new one gets the fields of `blank` as its columns.
    ///
    /// A table in any other form than ours is first given to `replace`, in ours.
    pub fn open(
        folder: &Path,
        blank: &impl Serialize,
        replace: impl FnOnce(&Path, &[u8]) -> Result<()>,
    ) -> Result<Self> {
        let path = folder.join(FILE);
        let mut sheet = Sheet::read(&path)?;
        let is_new = sheet.columns.is_empty();
        if is_new {
            sheet.columns = columns_of(blank)?;
        }

        let found = fs::read(&path).unwrap_or_default();
        let is_ours_or_torn = is_new || found.starts_with(&sheet.to_csv()?);
        if !is_ours_or_torn {
            keep_a_copy(&path, &found)?;
        }

        // A table of an earlier release gains the columns that its rows may leave empty.
        let cells = serde_json::to_value(blank)?;
        let optional = columns_of(blank)?.into_iter().filter(|column| cells[column].is_null());
        optional.for_each(|column| sheet.add_column(column));
        let ours = sheet.to_csv()?;
        if found != ours {
            replace(&path, &ours)?;
        }

        Ok(Self { file: open_to_append(&path)?, path, columns: sheet.columns })
    }

    /// Gives `replace` the table without each row that has a hash and, by its problem and that, `is_stale`.
    pub fn drop_rows(
        &mut self,
        is_stale: impl Fn(&str, &str) -> bool,
        replace: impl FnOnce(&Path, &[u8]) -> Result<()>,
    ) -> Result<()> {
        let mut sheet = Sheet::read(&self.path)?;
        sheet.drop_rows(is_stale);
        replace(&self.path, &sheet.to_csv()?)?;
        self.file = open_to_append(&self.path)?;
        Ok(())
    }

    pub fn append(&self, row: &impl Serialize) -> Result<()> {
        let row = serde_json::to_value(row)?;
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.write_record(self.columns.iter().map(|name| cell(&row[name])))?;
        let line = writer.into_inner()?;

        let mut file = self.file.lock().unwrap_or_else(PoisonError::into_inner);
        let length = file.metadata()?.len();
        file.write_all(&line)
            // On a full disk, another worker's row must not continue half of this one.
            .inspect_err(|_| drop(file.set_len(length)))
            .with_context(|| format!("cannot write {}", self.path.display()))
    }

    /// The file's text with its rows in an order that does not depend on the workers' pace.
    pub fn sorted(&self) -> Result<Vec<u8>> {
        let text = Sheet::read(&self.path)?.to_csv()?;
        let mut lines: Vec<_> = text.split_inclusive(|&byte| byte == b'\n').collect();
        if let Some(rows) = lines.get_mut(1..) {
            rows.sort_unstable();
        }
        Ok(lines.concat())
    }
}

/// The rows of a folder, whose run may still be going on.
pub fn read<Row: DeserializeOwned>(folder: &Path) -> Result<Vec<Row>> {
    read_file(&folder.join(FILE))
}

/// The rows of a table in a results folder.
pub fn read_file<Row: DeserializeOwned>(path: &Path) -> Result<Vec<Row>> {
    Sheet::read(path)?.rows()
}

fn open_to_append(path: &Path) -> Result<Mutex<File>> {
    let file = File::options().append(true).open(path);
    file.map(Mutex::new).with_context(|| format!("cannot write {}", path.display()))
}

/// Our form has no place for a title above the header, nor for a line break in a note.
fn keep_a_copy(path: &Path, text: &[u8]) -> Result<()> {
    let mut copies = (1..).map(|number| path.with_extension(format!("{number}.bak")));
    let copy = copies.find(|copy| !copy.exists()).context("no name is free for a copy")?;
    fs::write(&copy, text).with_context(|| format!("cannot write {}", copy.display()))?;
    log::warn!(
        "{} was saved by another program; it is plain CSV again, and that version is {}",
        path.display(),
        copy.display()
    );
    Ok(())
}

fn columns_of(blank: &impl Serialize) -> Result<Vec<String>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.serialize(blank)?;
    let text = writer.into_inner()?;
    let mut reader = csv::Reader::from_reader(text.as_slice());
    Ok(reader.headers()?.iter().map(str::to_owned).collect())
}

fn cell(value: &Value) -> String {
    match (value, value.as_f64()) {
        (Value::Null, _) => String::new(),
        (Value::String(text), _) => text.replace(char::is_control, " "),
        (_, Some(seconds)) if value.is_f64() => cells::seconds(seconds),
        _ => value.to_string(),
    }
}
