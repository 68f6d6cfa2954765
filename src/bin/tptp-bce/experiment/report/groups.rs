//! Sorts the folders of a report into groups whose rows may be pooled.
//!
//! Folders with equal settings are parts of one experiment, whatever their shards. Folders with
//! different settings are different experiments, and are never added up.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::ffi::OsString;
use std::hash::Hash;
use std::os::unix::ffi::OsStringExt;
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result, ensure};
use percent_encoding::percent_decode;
use serde::de::DeserializeOwned;

use super::document::{Audience, Block, Cell, Kind, Link, Table, cells};
use crate::experiment::folder::copy_of;
use crate::experiment::inputs::has_problem_extension;
use crate::experiment::manifest::{Manifest, Settings};
use crate::experiment::table;

pub struct Group {
    pub settings: Settings,
    /// The anchor of its table of failures.
    pub anchor: String,
    /// At least one.
    folders: Vec<GroupMember>,
}

/// One folder of a group.
struct GroupMember {
    /// As the user spelt it.
    path: PathBuf,
    absolute: PathBuf,
    manifest: Manifest,
}

/// A row, and where its files are.
pub struct Located<'group, Row> {
    /// The absolute path of its problem, percent-encoded. It tells problems apart across folders.
    pub path: PathBuf,
    pub folder: &'group Path,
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
    /// The problem's name, which leads to its text.
    pub fn problem_cell(&self) -> Cell {
        let name = self.row.problem();
        let bytes = percent_decode(self.path.as_os_str().as_encoded_bytes());
        let source = PathBuf::from(OsString::from_vec(bytes.collect()));
        let copy = self.folder.join(copy_of(name));
        let is_problem = self.stays_below() && has_problem_extension(name.as_bytes());
        Cell::linked(name, is_problem.then_some(Link::Problem { source, copy }))
    }

    /// A link to `text` about the problem, which goes into this `subfolder` of its results folder.
    pub fn page(&self, subfolder: &str, text: String) -> Option<Link> {
        let file = self.folder.join(format!("{subfolder}/{}.txt", self.row.problem()));
        self.stays_below().then_some(Link::Text { text, file })
    }

    /// A folder may come from someone else, and must not have just any file written anywhere.
    fn stays_below(&self) -> bool {
        let mut parts = Path::new(self.row.problem()).components();
        parts.all(|part| matches!(part, Component::Normal(_) | Component::CurDir))
    }

    /// A link to a `file` of the row's results folder, if it was kept and has anything in it.
    pub fn output(&self, file: &Path) -> Option<Link> {
        let path = self.folder.join(file);
        has_text(&path).then_some(Link::File(path))
    }
}

pub fn has_text(path: &Path) -> bool {
    path.metadata().is_ok_and(|file| file.is_file() && file.len() > 0)
}

pub fn read(folders: &[PathBuf]) -> Result<Vec<Group>> {
    let mut groups: Vec<Group> = Vec::new();
    for folder in folders {
        let manifest = Manifest::read(folder)?;
        let settings = manifest.settings.clone();
        let part = GroupMember { path: folder.clone(), absolute: folder.canonicalize()?, manifest };
        match groups.iter_mut().find(|group| group.settings == settings) {
            Some(group) => group.folders.push(part),
            None => {
                let anchor = format!("failures-{}", groups.len() + 1);
                groups.push(Group { settings, anchor, folders: vec![part] });
            }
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

    /// `text`, as a link to its table of failures.
    pub fn link_to_failures(&self, text: impl ToString) -> Cell {
        Cell::linked(text, Some(Link::Table(self.anchor.clone())))
    }

    /// What its rows were measured with, and its command.
    pub fn circumstances(&self) -> [Block; 2] {
        let mut facts = BTreeSet::new();
        for Manifest { version, machines, versions, .. } in
            self.folders.iter().map(|it| &it.manifest)
        {
            facts.extend(machines.iter().map(|machine| (0, "machine", machine)));
            facts.insert((1, "tptp-bce", version));
            for (prover, versions) in versions {
                facts.extend(versions.iter().map(|version| (2, prover.as_str(), version)));
            }
        }
        let table = Table::new("Machine and versions", Audience::Everywhere)
            .columns(Kind::Word, &["of"])
            .columns(Kind::Prose, &["description"])
            .rows(facts.into_iter().map(|(_, subject, fact)| cells![subject, fact]));
        [table, Block::Command(self.settings.command())]
    }

    /// The rows of all folders, each run once, and a warning for each way in which they may not be
    /// the whole experiment.
    pub fn rows<Row: Pooled>(&self) -> Result<(Vec<Located<'_, Row>>, Vec<String>)> {
        let mut rows = Vec::new();
        let mut seen = HashSet::new();
        let mut repeated = 0;
        let mut warnings = self.missing_shards();
        for GroupMember { path: folder, absolute, manifest } in &self.folders {
            if !manifest.finished {
                warnings.push(format!("the run in {} has not finished", folder.display()));
            }
            let table = table::read::<Row>(folder)?;
            // A shard may have been dealt no problem.
            let has_lost_rows = table.is_empty() && manifest.finished && manifest.shard.is_none();
            let file = folder.join(table::FILE);
            ensure!(
                !has_lost_rows && has_text(&file),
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
