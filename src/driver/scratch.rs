//! A folder for the files that provers read.

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, io};

use tempfile::TempDir;

use super::keeper::Keeper;

/// It is removed when this is dropped, or when the process is killed.
pub struct Scratch {
    folder: TempDir,
    files: AtomicUsize,
    _keeper: Option<Keeper>,
}

impl Scratch {
    pub fn new() -> io::Result<Self> {
        let folder = TempDir::with_prefix("tptp-bce-")?;
        let keeper = Keeper::start(r#"command -p rm -rf -- "$1""#, &[folder.path().as_ref()]).ok();
        Ok(Self { folder, files: AtomicUsize::new(0), _keeper: keeper })
    }

    /// Writes `text` to a new file. Provers know its language by its `extension`.
    pub fn write(&self, extension: &str, text: &[u8]) -> io::Result<PathBuf> {
        let number = self.files.fetch_add(1, Ordering::Relaxed);
        let path = self.folder.path().join(format!("problem{number}.{extension}"));
        fs::write(&path, text)?;
        Ok(path)
    }
}
