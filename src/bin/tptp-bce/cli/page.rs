//! Writing the HTML pages of `explain` and `report`.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::destination::Destination;

/// Writes `html`, a page of this `command`, to `path`.
pub fn write(path: &Path, command: &str, html: &str) -> Result<()> {
    let name = path.display();
    ensure!(
        is_replaceable(path, &format!("<title>tptp-bce {command}"))
            .with_context(|| format!("cannot write {name}"))?,
        "{name} exists and is not a page of `{command}`; choose another name with --html"
    );
    Destination::write_whole(path, html)
}

/// Only a file with our `mark` near its start is overwritten, so a slip such as
/// `--html out/results.csv` costs nothing.
pub fn is_replaceable(path: &Path, mark: &str) -> io::Result<bool> {
    match path.metadata() {
        Ok(kind) if kind.is_file() && kind.len() > 0 && !Destination::is_stdout(path) => {
            let mut start = Vec::new();
            File::open(path)?.take(1024).read_to_end(&mut start)?;
            Ok(String::from_utf8_lossy(&start).contains(mark))
        }
        _ => Ok(true),
    }
}
