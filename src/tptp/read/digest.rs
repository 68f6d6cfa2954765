//! A hash of a problem's statements, includes and all. Comments between them do not count.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::include::{Includes, include};
use super::outline::{open_regular, outlines};
use crate::logic::{Strings, deeper};
use crate::tptp::{Error, Text};

/// Hashes problems, and each file that they include only once.
pub struct Digests {
    include_dirs: Vec<PathBuf>,
    hash: fn(&[u8]) -> u64,
    included: Mutex<FxHashMap<PathBuf, Arc<Digest>>>,
}

/// What one file comes to.
struct Digest {
    /// Its text, which is emptied unless it has includes.
    text: Text,
    entries: Vec<DigestEntry>,
    /// By entry.
    names: Strings,
}

enum DigestEntry {
    /// The hash of a formula.
    Formula(u64),
    /// The hash of a declaration, which no selection leaves out.
    Declaration(u64),
    /// Where an include starts in the text.
    Include(usize),
}

impl Digests {
    /// For problems whose includes are also sought in `include_dirs`.
    pub fn new(include_dirs: &[PathBuf], hash: fn(&[u8]) -> u64) -> Self {
        Self { include_dirs: include_dirs.into(), hash, included: Mutex::default() }
    }

    /// The hash of `problem`. One that cannot be read has a hash too, which changes once it can.
    pub fn of(&self, problem: &Path) -> u64 {
        let mut hashes = Vec::new();
        let is_whole = self.gather_all(problem, &mut hashes).is_some();
        hashes.push(is_whole.into());
        (self.hash)(&hashes)
    }

    fn gather_all(&self, problem: &Path, hashes: &mut Vec<u8>) -> Option<()> {
        let digest = self.digest(open_regular(problem).ok()?);
        let mut includes = Includes::new(&self.include_dirs);
        includes.start(&digest.text).ok()?;
        self.gather(&digest, &mut includes, hashes)
    }

    /// Appends the hash of each statement that the open `includes` select from the file of `digest`.
    fn gather(&self, digest: &Digest, includes: &mut Includes, hashes: &mut Vec<u8>) -> Option<()> {
        for (entry, name) in digest.entries.iter().zip(digest.names.iter()) {
            match *entry {
                DigestEntry::Formula(_) if !includes.select(name) => {}
                DigestEntry::Formula(hash) => hashes.extend(hash.to_le_bytes()),
                DigestEntry::Declaration(hash) => {
                    includes.select(name);
                    hashes.extend(hash.to_le_bytes());
                }
                DigestEntry::Include(start) => {
                    let Ok((_, directive)) = include(&digest.text.bytes()[start..]) else {
                        return None;
                    };
                    let mut inner = None;
                    let open = |path: &Path| Ok(inner.insert(self.included(path)?).text.clone());
                    includes.enter(&digest.text, &directive, open).ok()?;

                    let inner = inner?;
                    deeper(|| self.gather(&inner, includes, hashes))?;
                    // A selection that names what is not there makes the problem another one.
                    hashes.extend(includes.leave(&directive).is_err().then_some(0));
                }
            }
        }
        Some(())
    }

    fn included(&self, path: &Path) -> Result<Arc<Digest>, Error> {
        let mut included = self.included.lock().unwrap_or_else(PoisonError::into_inner);
        if !included.contains_key(path) {
            included.insert(path.into(), Arc::new(self.digest(open_regular(path)?)));
        }
        Ok(Arc::clone(&included[path]))
    }

    fn digest(&self, text: Text) -> Digest {
        let mut entries = Vec::new();
        let mut names = Strings::default();
        let mut end = 0;
        for outline in outlines(text.bytes()).filter(|outline| !outline.text.is_empty()) {
            let start = end + outline.before.len();
            end = start + outline.text.len();
            names.push(outline.name());
            entries.push(match (outline.keyword(), outline.role()) {
                (b"include", _) => DigestEntry::Include(start),
                (_, b"type") => DigestEntry::Declaration((self.hash)(outline.text)),
                _ => DigestEntry::Formula((self.hash)(outline.text)),
            });
        }

        let has_includes = entries.iter().any(|entry| matches!(entry, DigestEntry::Include(_)));
        Digest { text: if has_includes { text } else { text.emptied() }, entries, names }
    }
}
