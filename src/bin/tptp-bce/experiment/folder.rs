//! A results folder while a run holds it: its lock, its scratch space, its start and its end.
//!
//! Every file but the table is made in the scratch space and renamed into place, so a kill at any
//! moment leaves a folder that the next start can take over.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use rustix::fs::{FlockOperation, flock};
use rustix::io::Errno;
use serde::Serialize;

use super::Plan;
use super::changes::{Changed, Hashes};
use super::inputs::{Inputs, Problem};
use super::manifest::{self, Experiment, Manifest};
use super::table::{self, Table};
use crate::interrupt::Temporary;

const LOCK: &str = ".tptp-bce-lock";
const SCRATCH: &str = ".tptp-bce-scratch-";

pub struct Folder {
    pub path: PathBuf,
    pub manifest: Manifest,
    pub table: Table,
    pub hashes: Hashes,
    /// Named anew at each start, because children of a killed run may still write to the old one.
    pub scratch: Temporary,
    _lock: File,
}

impl Folder {
    /// Starts a run or resumes it, and names its problems. `blank` gives a new table's columns.
    pub fn open(
        plan: &Plan,
        inputs: &Inputs,
        experiment: Experiment,
        blank: &impl Serialize,
    ) -> Result<(Self, Vec<Problem>)> {
        let path = plan.out.as_path();
        let unusable = || format!("cannot use {} for results", path.display());
        fs::create_dir_all(path).with_context(unusable)?;
        let is_started = || path.join(manifest::FILE).exists();
        let names = entries(path).with_context(unusable)?;
        ensure!(
            is_started() || names.iter().all(|it| it == LOCK || it.starts_with(SCRATCH)),
            "{} holds other files; give --out a new or empty folder",
            path.display()
        );
        let lock = lock(path)?;

        let mut manifest = Manifest::new(plan, inputs.root(), experiment);
        if is_started() {
            let mut stored = Manifest::read(path)?;
            let is_of_this_release = stored.version == manifest.version;
            stored.admit(manifest, path)?;
            if !is_of_this_release {
                let (path, version) = (path.display(), &stored.version);
                log::warn!("{path} was started by release {version}, whose figures may differ");
            }
            manifest = stored;
        }
        let problems = inputs.named_below(&manifest.root)?;

        for stale in names.iter().filter(|name| name.starts_with(SCRATCH)) {
            // This fails if an orphan is writing there; a later start then removes it.
            let _ = fs::remove_dir_all(path.join(stale));
        }
        let scratch = Temporary::folder(path, SCRATCH).with_context(unusable)?;
        // The manifest comes first: a table without one would be taken for the user's own.
        if !is_started() {
            store(&manifest, &scratch, path)?;
        }
        let table = Table::open(path, blank, |file, text| replace(file, text, &scratch))?;
        let folder = Self {
            path: path.to_owned(),
            manifest,
            table,
            hashes: Hashes::new(plan),
            scratch,
            _lock: lock,
        };
        Ok((folder, problems))
    }

    /// Notes that rows are missing until [`Self::finish`].
    pub fn begin(&mut self) -> Result<()> {
        self.manifest.finished = false;
        store(&self.manifest, &self.scratch, &self.path)
    }

    /// Drops the stale rows of the `changed` problems, and the copies that a report has made of them.
    pub fn forget(&mut self, changed: &Changed) -> Result<()> {
        if changed.is_empty() {
            return Ok(());
        }
        self.begin()?;
        for name in changed.keys() {
            // Mostly there is none.
            _ = fs::remove_file(self.path.join(copy_of(name)));
        }
        let is_stale =
            |problem: &str, hash: &str| changed.get(problem).is_some_and(|now| now != hash);
        self.table.drop_rows(is_stale, |file, text| replace(file, text, &self.scratch))
    }

    pub fn copy_table_to(&self, name: &str) -> Result<()> {
        replace(&self.path.join(name), &self.table.sorted()?, &self.scratch)
    }

    pub fn finish(mut self) -> Result<()> {
        let sorted = self.table.sorted()?;
        replace(&self.path.join(table::FILE), &sorted, &self.scratch)?;
        self.manifest.finished = true;
        store(&self.manifest, &self.scratch, &self.path)
    }
}

/// Where a report copies the problem `name`, below the results folder.
pub fn copy_of(name: &str) -> String {
    format!("problems/{name}.txt")
}

fn entries(folder: &Path) -> io::Result<Vec<String>> {
    fs::read_dir(folder)?
        .map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned()))
        .collect()
}

/// The kernel drops the lock with the process, so a killed run leaves none behind.
fn lock(folder: &Path) -> Result<File> {
    let path = folder.join(LOCK);
    let file = File::create(&path).with_context(|| format!("cannot write {}", path.display()))?;
    match flock(&file, FlockOperation::NonBlockingLockExclusive) {
        Ok(()) => {}
        Err(Errno::WOULDBLOCK) => {
            bail!("{} is in use by another run; each shard needs its own --out", folder.display())
        }
        // Some cluster file systems have no locks, and a run is still of use there.
        Err(error) => log::warn!("cannot lock {}: {error}", path.display()),
    }
    Ok(file)
}

fn store(manifest: &Manifest, scratch: &Temporary, folder: &Path) -> Result<()> {
    let text = serde_json::to_string_pretty(manifest)? + "\n";
    replace(&folder.join(manifest::FILE), text.as_bytes(), scratch)
}

fn replace(path: &Path, text: &[u8], scratch: &Temporary) -> Result<()> {
    let draft = scratch.path().join("draft");
    let write = || {
        let mut file = File::create(&draft)?;
        file.write_all(text)?;
        file.sync_all()?;
        fs::rename(&draft, path)
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}

/// Renames `draft` to `path`, whose folder is made if need be.
pub fn move_to(draft: &Path, path: &Path) -> io::Result<()> {
    fs::rename(draft, path).or_else(|error| {
        fs::create_dir_all(path.parent().ok_or(error)?)?;
        fs::rename(draft, path)
    })
}
