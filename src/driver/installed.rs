//! Finding the provers of this machine: on the `PATH`, and where PyPI's packages put them.

use std::fs;
use std::path::{Path, PathBuf};

/// The program called `name`, on the `PATH` or beside our own.
pub(super) fn program(name: &str) -> Option<PathBuf> {
    let beside_ours = || which::which(std::env::current_exe().ok()?.with_file_name(name)).ok();
    let in_package = || which::which(package("eprover")?.folder.join(name)).ok();
    which::which(name).ok().or_else(beside_ours).or_else(in_package)
}

/// A Python that has the module `cvc5`.
pub(super) fn python_with_cvc5() -> Option<PathBuf> {
    let Package { prefix, python, .. } = package("cvc5")?;
    // A user's own packages have no Python beside them.
    which::which(prefix.join("bin").join(&python)).or_else(|_| which::which(python)).ok()
}

/// The `folder` of a package, which is `prefix/lib/python/site-packages/NAME` or the like.
struct Package {
    folder: PathBuf,
    prefix: PathBuf,
    python: String,
}

/// The package `name` in the environment that we are installed in, in that of a Python on the
/// `PATH`, or among the user's own.
fn package(name: &str) -> Option<Package> {
    let pythons = which::which_all("python3").into_iter().flatten();
    let programs = std::env::current_exe().into_iter().chain(pythons);
    let prefixes = programs.filter_map(|program| Some(program.parent()?.parent()?.to_owned()));
    let own = std::env::home_dir().map(|home| home.join(".local"));
    prefixes.chain(own).find_map(|prefix| package_under(&prefix, name))
}

fn package_under(prefix: &Path, name: &str) -> Option<Package> {
    let libraries = ["lib", "lib64"].into_iter().flat_map(|lib| fs::read_dir(prefix.join(lib)));
    libraries.flatten().flatten().find_map(|entry| {
        let python = entry.file_name().into_string().ok().filter(|it| it.starts_with("python3"))?;
        let folders = ["site-packages", "dist-packages"].map(|it| entry.path().join(it).join(name));
        let folder = folders.into_iter().find(|folder| folder.is_dir())?;
        Some(Package { folder, prefix: prefix.into(), python })
    })
}
