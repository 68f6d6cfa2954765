//! Sorts the folders of a report into groups whose rows may be pooled.
//!
//! Folders with equal settings are parts of one experiment, whatever their shards. Folders with
//! different settings are different experiments, and are never added up.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::ffi::OsString;
use std::hash::Hash;
use std::os::unix::ffi::OsStringExt;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use percent_encoding::percent_decode;
use serde::de::DeserializeOwned;

use super::document::{Cell, Link};
use crate::experiment::manifest::{Manifest, Settings};
use crate::experiment::table;

pub struct Group {
    pub settings: Settings,
    /// At least one.
    folders: Vec<Part>,
}

/// One folder of a group.
struct Part {
    /// As the user spelt it.
    path: PathBuf,
    absolute: PathBuf,
    manifest: Manifest,
}

/// A row, and where its files are.
pub struct Located<'group, Row> {
    /// The absolute path of its problem, percent-encoded. It tells problems apart across folders.
    pub path: PathBuf,
    folder: &'group Path,
    pub row: Row,
}

/// What pooling needs to know of a row.
pub trait Pooled: DeserializeOwned {
    type Key: Eq + Hash;
    fn problem(&self) -> &str;
    /// What tells the rows of one problem apart.
    fn key(&self) -> Self::Key;
    /// Refuses a row that a run with `settings` cannot have written, and that would be miscounted.
    fn check(&self, settings: &Settings) -> Result<()>;
}

impl<Row: Pooled> Located<'_, Row> {
    /// The problem's name, which leads to its file if that is on this machine.
    pub fn problem_cell(&self) -> Cell {
        let bytes = percent_decode(self.path.as_os_str().as_encoded_bytes());
        let path = PathBuf::from(OsString::from_vec(bytes.collect()));
        Cell::linked(self.row.problem(), path.is_file().then_some(Link::Input(path)))
    }

    /// A link to a `file` of the row's results folder, if it was kept.
    pub fn output(&self, file: &Path) -> Option<Link> {
        let path = self.folder.join(file);
        path.is_file().then_some(Link::Output(path))
    }
}

pub fn read(folders: &[PathBuf]) -> Result<Vec<Group>> {
    let mut groups: Vec<Group> = Vec::new();
    for folder in folders {
        let manifest = Manifest::read(folder)?;
        let settings = manifest.settings.clone();
        let part = Part { path: folder.clone(), absolute: folder.canonicalize()?, manifest };
        match groups.iter_mut().find(|group| group.settings == settings) {
            Some(group) => group.folders.push(part),
            None => groups.push(Group { settings, folders: vec![part] }),
        }
    }
    Ok(groups)
}

impl Group {
    pub fn label(&self) -> String {
        let first = self.folders[0].path.display();
        match self.folders.len() - 1 {
            0 => first.to_string(),
            more => format!("{first} and {more} more"),
        }
    }

    /// The rows of all folders, each run once, and a warning for each way in which they may not be
    /// the whole experiment.
    pub fn rows<Row: Pooled>(&self) -> Result<(Vec<Located<'_, Row>>, Vec<String>)> {
        let mut rows = Vec::new();
        let mut seen = HashSet::new();
        let mut repeated = 0;
        let mut warnings = self.missing_shards();
        for Part { path: folder, absolute, manifest } in &self.folders {
            if !manifest.finished {
                warnings.push(format!("the run in {} has not finished", folder.display()));
            }
            let table = table::read::<Row>(folder)?;
            // A shard may have been dealt no problem.
            let has_lost_rows = table.is_empty() && manifest.finished && manifest.shard.is_none();
            let file = folder.join(table::FILE);
            ensure!(
                !has_lost_rows && file.metadata().is_ok_and(|file| file.len() > 0),
                "{} is empty or missing; the command that made it will fill it again",
                file.display()
            );

            for row in table {
                row.check(&self.settings).with_context(|| {
                    format!("{} is damaged in a row of {:?}", file.display(), row.problem())
                })?;
                let path = Path::new(&manifest.root).join(row.problem());
                if seen.insert((path.clone(), row.key())) {
                    rows.push(Located { path, folder: absolute, row });
                } else {
                    repeated += 1;
                }
            }
        }
        if repeated > 0 {
            let label = self.label();
            warnings.push(format!("rows of {label} left out as repeats: {repeated}"));
        }
        Ok((rows, warnings))
    }

    fn missing_shards(&self) -> Vec<String> {
        let mut present: BTreeMap<u32, BTreeSet<u32>> = BTreeMap::new();
        for shard in self.folders.iter().filter_map(|part| part.manifest.shard) {
            present.entry(shard.count).or_default().insert(shard.index);
        }
        let warning = |(count, indices): (u32, BTreeSet<u32>)| {
            let first = (1..=count).find(|index| !indices.contains(index))?;
            Some(format!(
                "this is {} of {count} shards of {}; the first that is missing is {first}/{count}",
                indices.len(),
                self.label()
            ))
        };
        present.into_iter().filter_map(warning).collect()
    }
}
