//! A report as one HTML page.

use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::{fs, io};

use askama::Template;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};

use super::document::{Block, Cell, Kind, Link};
use super::groups::has_text;
use crate::experiment::header;

/// The bytes of a path that could mean something else in an address.
const RESERVED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');

/// How much of a problem is copied for people to read.
const COPIED_BYTES: u64 = 256 << 10;

#[derive(Template)]
#[template(path = "bin/tptp-bce/experiment/report/report.html")]
pub struct Page<'report> {
    pub blocks: Vec<&'report Block>,
    /// The absolute path of the folder that the page is written to.
    pub folder: &'report Path,
}

impl Page<'_> {
    /// Makes the copies and the texts that cells lead to. A cell without its file is no link.
    pub fn write_linked_files(&self) {
        let tables = self.blocks.iter().filter_map(|block| match block {
            Block::Table(table) => Some(table),
            _ => None,
        });
        for cell in tables.flat_map(|table| &table.rows).flatten() {
            if let Some(Link::Problem { source, copy }) = &cell.link
                && !copy.exists()
                && has_text(source)
                && let Err(error) = copy_start(source, copy)
            {
                log::info!("cannot copy {} for the page: {error}", source.display());
            }
            if let Some(Link::Text { text, file }) = &cell.link
                && let Err(error) = write(file, text.as_bytes())
            {
                log::info!("cannot write {} for the page: {error}", file.display());
            }
        }
    }

    fn address(&self, cell: &Cell) -> Option<String> {
        let path = match cell.link.as_ref()? {
            Link::Table(anchor) => return Some(format!("#{anchor}")),
            Link::File(path) => path,
            Link::Problem { copy: file, .. } | Link::Text { file, .. } => {
                has_text(file).then_some(file)?
            }
        };
        let relative = pathdiff::diff_paths(path, self.folder)?;
        Some(percent_encode(relative.as_os_str().as_bytes(), RESERVED).to_string())
    }
}

fn copy_start(problem: &Path, copy: &Path) -> io::Result<()> {
    let mut text = header::start_of(problem, COPIED_BYTES)?;
    if text.len() as u64 == COPIED_BYTES {
        // The bracket keeps a prover from taking this for the whole problem.
        text.extend(b"\n[tptp-bce left out the rest]\n");
    }
    write(copy, &text)
}

fn write(file: &Path, text: &[u8]) -> io::Result<()> {
    fs::create_dir_all(file.parent().unwrap_or(file))?;
    fs::write(file, text)
}
