//! Sorts the folders of a report into groups whose rows may be pooled.
//!
//! Folders with equal settings are parts of one experiment, whatever their shards. Folders with
//! different settings are different experiments, and are never added up.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::hash::Hash;
use std::path::{Path, PathBuf};

use anyhow::Result;
use serde::de::DeserializeOwned;

use crate::experiment::manifest::{Manifest, Settings};
use crate::experiment::table;

pub struct Group {
    pub settings: Settings,
    /// At least one.
    folders: Vec<(PathBuf, Manifest)>,
}

/// A row, and the absolute path of its problem, which tells problems apart across folders.
pub struct Located<Row> {
    pub path: PathBuf,
    pub row: Row,
}

/// What pooling needs to know of a row.
pub trait Pooled: DeserializeOwned {
    type Run: Eq + Hash;
    fn problem(&self) -> &str;
    /// What tells the rows of one problem apart.
    fn run(&self) -> Self::Run;
}

pub fn read(folders: &[PathBuf]) -> Result<Vec<Group>> {
    let mut groups: Vec<Group> = Vec::new();
    for folder in folders {
        let manifest = Manifest::read(folder)?;
        let settings = manifest.settings.clone();
        let part = (folder.clone(), manifest);
        match groups.iter_mut().find(|group| group.settings == settings) {
            Some(group) => group.folders.push(part),
            None => groups.push(Group { settings, folders: vec![part] }),
        }
    }
    Ok(groups)
}

impl Group {
    pub fn label(&self) -> String {
        let first = self.folders[0].0.display();
        match self.folders.len() - 1 {
            0 => first.to_string(),
            more => format!("{first} and {more} more"),
        }
    }

    /// The rows of all folders, each run once, and a warning for each way in which they may not be
    /// the whole experiment.
    pub fn rows<Row: Pooled>(&self) -> Result<(Vec<Located<Row>>, Vec<String>)> {
        let (mut rows, mut seen, mut repeated) = (Vec::new(), HashSet::new(), 0);
        let mut warnings = self.missing_shards();
        for (folder, manifest) in &self.folders {
            if !manifest.finished {
                warnings.push(format!("the run in {} has not finished", folder.display()));
            }
            for row in table::read::<Row>(folder)? {
                let path = Path::new(&manifest.root).join(row.problem());
                if seen.insert((path.clone(), row.run())) {
                    rows.push(Located { path, row });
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
        for shard in self.folders.iter().filter_map(|(_, it)| it.shard) {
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
