//! Finds a problem of the TPTP library by its name, or by its path below `$TPTP`.

use std::path::{Component, Path, PathBuf};

use anyhow::{Result, bail};

/// The file or folder that a user means by `path`. One that exists as it is spelt always wins.
///
/// `Problems/PUZ/PUZ001-1.p`, `PUZ/PUZ001-1.p`, `PUZ001-1.p` and `PUZ001-1` are the same problem.
pub fn locate(path: &Path) -> Result<PathBuf> {
    let is_bare = matches!(path.components().next(), Some(Component::Normal(_)));
    if !is_bare || path.as_os_str() == "-" || path.symlink_metadata().is_ok() {
        return Ok(path.to_owned());
    }

    let library = std::env::var_os("TPTP").filter(|folder| !folder.is_empty()).map(PathBuf::from);
    if let Some(found) = library.as_deref().and_then(|library| find(library, path)) {
        log::info!("{} is {}", path.display(), found.display());
        return Ok(found);
    }
    match library {
        // Whoever opens the file says that it is missing.
        _ if domain(path).is_none() && !path.starts_with("Problems") => Ok(path.to_owned()),
        Some(library) => bail!(
            "cannot read {}: there is no such file here, nor in $TPTP ({})",
            path.display(),
            library.display()
        ),
        None => bail!(
            "cannot read {}: there is no such file; if it is in the TPTP library, set $TPTP to the \
             folder that holds Problems",
            path.display()
        ),
    }
}

fn find(library: &Path, path: &Path) -> Option<PathBuf> {
    let problems = library.join("Problems");
    let mut folders = vec![library.to_owned(), problems.clone()];
    folders.extend(domain(path).map(|domain| problems.join(domain)));

    for folder in folders {
        for ending in ["", ".p", ".gz", ".p.gz"] {
            let mut candidate = folder.join(path).into_os_string();
            candidate.push(ending);
            if Path::new(&candidate).exists() {
                return Some(candidate.into());
            }
        }
    }
    None
}

/// The three letters that start the name of a problem of the library, such as PUZ in `PUZ001-1.p`.
pub fn domain(path: &Path) -> Option<&str> {
    let name = path.file_name()?.to_str()?;
    matches!(name.as_bytes(), [b'A'..=b'Z', b'A'..=b'Z', b'A'..=b'Z', b'0'..=b'9', ..])
        .then(|| &name[..3])
}
