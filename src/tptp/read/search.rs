//! Where an included file is sought.

use std::path::{Path, PathBuf};

use crate::tptp::brief;

/// What decides where an include is sought, beside `$TPTP`.
#[derive(Clone, Copy, Debug)]
pub(super) struct IncludeSearch<'a> {
    /// The file that has the directive.
    pub includer: Option<&'a Path>,
    /// The file that was given as the problem.
    pub problem: Option<&'a Path>,
    /// The folders that the user gave.
    pub include_dirs: &'a [PathBuf],
}

fn library() -> Option<PathBuf> {
    std::env::var_os("TPTP").filter(|folder| !folder.is_empty()).map(PathBuf::from)
}

impl IncludeSearch<'_> {
    /// The first file that is called `file`, or that with `.gz`.
    pub fn find(&self, file: &str) -> Option<PathBuf> {
        let packed = format!("{file}.gz");
        let mut paths = self.folders().flat_map(|folder| [folder.join(file), folder.join(&packed)]);
        paths.find(|path| path.metadata().is_ok_and(|file| !file.is_dir()))
    }

    /// The folders to try, in order. The working directory is the empty path.
    fn folders(&self) -> impl Iterator<Item = PathBuf> {
        let beside = self.includer.and_then(Path::parent).map(Path::to_owned);
        let spellings = self
            .problem
            .into_iter()
            .flat_map(|path| [std::path::absolute(path), path.canonicalize()]);
        let ancestors =
            |path: PathBuf| Vec::from_iter(path.ancestors().skip(1).map(Path::to_owned));
        let above = spellings.flatten().flat_map(ancestors);

        let given = self.include_dirs.iter().cloned();
        beside.into_iter().chain(library()).chain(given).chain([PathBuf::new()]).chain(above)
    }

    /// What to tell a user whose `file` was not found.
    pub(super) fn describe_failure(&self, file: &str) -> String {
        let mut tried = Vec::new();
        for folder in self.folders() {
            let folder = if folder.as_os_str().is_empty() { Path::new(".") } else { &folder };
            let shown = folder.display().to_string();
            if !tried.contains(&shown) {
                tried.push(shown);
            }
        }

        format!(
            "cannot find the include '{}'; looked in {}; {} to the folder that holds it, or give -I",
            brief(file.as_bytes()),
            tried.join(", "),
            if library().is_some() { "change $TPTP" } else { "set $TPTP" },
        )
    }
}
