//! `results.csv`: a header, then one line a row.
//!
//! No cell holds a line break and a row is appended by one write, so a row exists exactly when its
//! newline does. What follows the last newline was torn by a kill, and is dropped, unless the run
//! had finished and all cells are there: then an editor took the newline. Cells go by the names in
//! the file's own header, so releases with more or fewer columns can share a file.

use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use anyhow::{Context, Result, ensure};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::manifest::Manifest;

pub const FILE: &str = "results.csv";

pub struct Table {
    path: PathBuf,
    columns: Vec<String>,
    file: Mutex<File>,
}

impl Table {
    /// Opens a folder's table for appending. A new one gets the fields of `blank` as its columns.
    pub fn open(folder: &Path, blank: &impl Serialize) -> Result<Self> {
        let path = folder.join(FILE);
        let unwritable = || format!("cannot write {}", path.display());
        let mut text = whole_lines(&path)?;
        let file = File::options().append(true).create(true).open(&path);
        let mut file = file.with_context(unwritable)?;
        let kept = file.metadata().with_context(unwritable)?.len().min(text.len() as u64);
        file.set_len(kept).with_context(unwritable)?;
        if text.is_empty() {
            text = header(blank)?;
        }
        file.write_all(&text[kept as usize..]).with_context(unwritable)?;
        let mut reader = csv::Reader::from_reader(text.as_slice());
        let header = reader.headers().with_context(|| damaged(&path))?;
        Ok(Self {
            columns: header.iter().map(str::to_owned).collect(),
            path,
            file: Mutex::new(file),
        })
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
        let text = whole_lines(&self.path)?;
        let mut lines: Vec<_> = text.split_inclusive(|&byte| byte == b'\n').collect();
        if let Some(rows) = lines.get_mut(1..) {
            rows.sort_unstable();
        }
        Ok(lines.concat())
    }
}

/// The rows of a folder, whose run may still be going on.
pub fn read<Row: DeserializeOwned>(folder: &Path) -> Result<Vec<Row>> {
    let path = folder.join(FILE);
    let text = whole_lines(&path)?;
    let mut reader = csv::Reader::from_reader(text.as_slice());
    let header = reader.headers().with_context(|| damaged(&path))?;
    ensure!(
        text.is_empty() || header.iter().any(|name| name == "problem"),
        "{}: its first line names no `problem` column",
        damaged(&path)
    );
    let rows: Result<_, _> = reader.deserialize().collect();
    rows.with_context(|| damaged(&path))
}

fn damaged(path: &Path) -> String {
    format!("{} is damaged", path.display())
}

fn whole_lines(path: &Path) -> Result<Vec<u8>> {
    let mut text = match fs::read(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
        read => read.with_context(|| format!("cannot read {}", path.display()))?,
    };
    let end = memchr::memrchr2(b'\n', b'\r', &text).map_or(0, |last| last + 1);
    let (lines, rest) = text.split_at(end);
    let has_all_cells = !rest.is_empty() && first_line_width(rest) == first_line_width(lines);
    if has_all_cells && Manifest::read(path.parent().unwrap_or(path))?.finished {
        text.push(b'\n');
    } else {
        text.truncate(end);
    }
    Ok(text)
}

fn first_line_width(text: &[u8]) -> usize {
    csv::Reader::from_reader(text).byte_headers().map_or(0, csv::ByteRecord::len)
}

fn header(blank: &impl Serialize) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.serialize(blank)?;
    let mut text = writer.into_inner()?;
    text.truncate(memchr::memchr(b'\n', &text).map_or(0, |first| first + 1));
    Ok(text)
}

fn cell(value: &Value) -> String {
    match (value, value.as_f64()) {
        (Value::Null, _) => String::new(),
        (Value::String(text), _) => text.replace(char::is_control, " "),
        (_, Some(seconds)) if value.is_f64() => format!("{seconds:.6}"),
        _ => value.to_string(),
    }
}
