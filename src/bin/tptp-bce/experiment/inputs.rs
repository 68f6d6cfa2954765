//! Finds the problems of a run and names them.
//!
//! A problem's name is its path below the *root*, the deepest folder that holds every input of the
//! run's first start. So two files never share a name, and a file keeps its name however its path
//! is spelt and wherever the command is started.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fmt::Write;
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use tptp_bce::internal::Text;
use walkdir::{DirEntry, WalkDir};

use super::hash::Shard;
use super::{lines, manifest};
use crate::problem_names;

pub struct Problem {
    /// The path as the user spelt it, which is where its includes are sought.
    pub path: PathBuf,
    /// One line of UTF-8 that is also a relative path without `..`.
    pub name: String,
}

impl Problem {
    /// The part of the path that is the same wherever the library is mounted.
    pub fn file_name(&self) -> &[u8] {
        self.path.file_name().unwrap_or_default().as_bytes()
    }

    pub fn is_in(&self, shard: Option<Shard>) -> bool {
        shard.is_none_or(|shard| shard.holds(self.file_name()))
    }
}

/// Whether the `.ax` files in a folder are problems.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AxiomFiles {
    Take,
    Skip,
}

pub struct Inputs {
    axiom_files: AxiomFiles,
    /// Each file's path as spelt, by its absolute path.
    files: BTreeMap<PathBuf, PathBuf>,
    root: Option<PathBuf>,
}

impl Inputs {
    pub fn find(paths: &[PathBuf], axiom_files: AxiomFiles) -> Result<Self> {
        let mut inputs = Self { axiom_files, files: BTreeMap::new(), root: None };
        for path in paths {
            if path.as_os_str() == "-" {
                inputs.add_list(&Text::read("the list on standard input", io::stdin())?)?;
            } else {
                inputs.add(path)?;
            }
        }
        let axioms = if axiom_files == AxiomFiles::Take { ", .ax" } else { "" };
        ensure!(
            !inputs.files.is_empty(),
            "no problem found; in a folder, a problem is a .p{axioms} or .tptp file, gzipped or not"
        );
        Ok(inputs)
    }

    /// The root for a run that starts with these inputs, as a manifest holds it.
    pub fn root(&self) -> String {
        escape(self.root.as_deref().unwrap_or(Path::new("/")))
    }

    /// The problems in order of path, named below `root`.
    pub fn named_below(&self, root: &str) -> Result<Vec<Problem>> {
        let name = |(absolute, path): (&PathBuf, &PathBuf)| {
            let absolute = escape(absolute);
            let Ok(below) = Path::new(&absolute).strip_prefix(root) else {
                bail!(
                    "{absolute} is outside {root}, where this folder's problems are; choose \
                     another --out, or if they have moved, change \"root\" in its {}",
                    manifest::FILE
                );
            };
            Ok(Problem { path: path.clone(), name: as_text(&below.to_string_lossy()) })
        };
        self.files.iter().map(name).collect()
    }

    fn add_list(&mut self, list: &Text) -> Result<()> {
        lines::numbered(list).try_for_each(|(line, number)| {
            // A name may end in a space, but far more often the space is a slip.
            let [exact, trimmed] = [line, line.trim_ascii()].map(OsStr::from_bytes).map(Path::new);
            self.add(if exact.exists() { exact } else { trimmed })
                .with_context(|| format!("line {number} of {}", list.name()))
        })
    }

    fn add(&mut self, path: &Path) -> Result<()> {
        let path = &problem_names::locate(path)?;
        let unreadable = || format!("cannot read {}", path.display());
        let kind = path.metadata().with_context(unreadable)?;
        if kind.is_dir() {
            return self.add_folder(path, &path.canonicalize().with_context(unreadable)?);
        }
        let (true, Some(parent), Some(file)) = (kind.is_file(), path.parent(), path.file_name())
        else {
            bail!("{} is neither a file nor a folder", path.display());
        };
        // The file itself is not resolved: a link keeps its own name.
        let parent = Path::new(".").join(parent).canonicalize();
        let parent = parent.with_context(unreadable)?;
        self.widen_root(&parent);
        self.files.insert(parent.join(file), path.to_owned());
        Ok(())
    }

    fn add_folder(&mut self, folder: &Path, absolute: &Path) -> Result<()> {
        self.widen_root(absolute);
        let walk = WalkDir::new(folder).follow_links(true).min_depth(1);
        for entry in walk.into_iter().filter_entry(|entry| !is_skipped(entry)) {
            let path = match entry {
                Ok(entry) if entry.file_type().is_file() => entry.into_path(),
                Ok(_) => continue,
                Err(error) if error.loop_ancestor().is_some() => continue,
                Err(error) => match error.path() {
                    // A dangling link becomes a row that says so.
                    Some(path) if path.is_symlink() && !path.exists() => path.to_owned(),
                    _ => bail!("cannot search {}: {error}", folder.display()),
                },
            };
            let name = path.as_os_str().as_bytes();
            let is_left_out = self.axiom_files == AxiomFiles::Skip && is_axiom_file(name);
            if has_problem_extension(name) && !is_left_out {
                self.files.insert(absolute.join(path.strip_prefix(folder)?), path);
            }
        }
        Ok(())
    }

    fn widen_root(&mut self, folder: &Path) {
        let root = self.root.get_or_insert_with(|| folder.to_owned());
        while !folder.starts_with(&root) && root.pop() {}
    }
}

/// Hidden entries, and results folders, whose outputs a resumed run would take for new problems.
fn is_skipped(entry: &DirEntry) -> bool {
    entry.file_name().as_bytes().starts_with(b".")
        || entry.file_type().is_dir() && entry.path().join(manifest::FILE).exists()
}

pub fn is_axiom_file(name: &[u8]) -> bool {
    name.strip_suffix(b".gz").unwrap_or(name).ends_with(b".ax")
}

pub fn has_problem_extension(name: &[u8]) -> bool {
    let name = name.strip_suffix(b".gz").unwrap_or(name);
    [".p", ".ax", ".tptp"].iter().any(|extension| name.ends_with(extension.as_bytes()))
}

/// Percent-encodes control characters, bytes that are not UTF-8, and `%` itself.
fn escape(path: &Path) -> String {
    fn encode(bytes: &[u8], text: &mut String) {
        for byte in bytes {
            let _ = write!(text, "%{byte:02X}");
        }
    }
    let mut text = String::new();
    for chunk in path.as_os_str().as_bytes().utf8_chunks() {
        for c in chunk.valid().chars() {
            if c == '%' || c.is_control() {
                encode(c.encode_utf8(&mut [0; 4]).as_bytes(), &mut text);
            } else {
                text.push(c);
            }
        }
        encode(chunk.invalid(), &mut text);
    }
    text
}

/// Puts `./` before a name that a spreadsheet could take for a formula, a number or a date.
fn as_text(name: &str) -> String {
    if name.starts_with(char::is_alphanumeric) && has_problem_extension(name.as_bytes()) {
        name.to_owned()
    } else {
        format!("./{name}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn different_paths_are_escaped_differently() {
        let escaped = |bytes| escape(Path::new(OsStr::from_bytes(bytes)));
        assert_eq!(escaped(b"a\n\xff\xc3\xa9.p"), "a%0A%FFé.p");
        assert_eq!(escaped(b"a%0A.p"), "a%250A.p");
    }

    #[test]
    fn a_name_is_never_a_formula_or_a_number() {
        for name in ["=1+1.p", "+a.p", "-a.p", "@a.p", " =a.p", "1e5", "TRUE"] {
            assert_eq!(as_text(name), format!("./{name}"));
        }
        assert_eq!(as_text("ABC/ABC001+1.p.gz"), "ABC/ABC001+1.p.gz");
    }
}
