//! Whether the provers of a run are there, and in which versions.

use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Result, ensure};
use tptp_bce::internal::join;
use tptp_bce::provers::{Ending, Limits, Prover, Supervisor};

use super::manifest::Manifest;

/// Fails if `prover` cannot be started.
pub fn check(prover: &Prover) -> Result<()> {
    let name = prover.name();
    let program = prover.program();
    ensure!(
        which::which(program).is_ok(),
        "prover {name}: `{program}` is not an executable file, nor one on the PATH"
    );
    if prover.runs_cvc5_module() {
        let mut python = Command::new(program);
        python.args(["-c", "from cvc5 import InputParser, TermManager"]).stdin(Stdio::null());
        ensure!(
            python.output().is_ok_and(|output| output.status.success()),
            "prover {name}: `{program}` has no module cvc5 of version 1.2 or later; run \
                 `{program} -m pip install --upgrade cvc5`, or activate the environment that has it"
        );
    }
    Ok(())
}

/// Records in `manifest` the version of each of `provers` that tells it.
pub fn note_versions<'a>(provers: impl IntoIterator<Item = &'a Prover>, manifest: &mut Manifest) {
    for prover in provers {
        if let Some(version) = version(prover) {
            manifest.note_version(prover.name(), version);
        }
    }
}

/// The first line of what the program of `prover` says to `--version`, if that is a version.
pub fn version(prover: &Prover) -> Option<String> {
    const CVC5_VERSION: &str = "import cvc5; print('cvc5', cvc5.__version__)";
    const LONGEST: usize = 200;

    let question = match prover.arguments().first().map(String::as_str) {
        _ if prover.runs_cvc5_module() => &["-c", CVC5_VERSION][..],
        // The program only starts the prover, as in `sh run.sh` or `timeout 5 prover`.
        Some(word) if !word.starts_with(['-', '{']) => return None,
        _ => &["--version"],
    };
    let (last, options) = question.split_last()?;
    let options = Vec::from_iter(options.iter().map(ToString::to_string));
    let program = join([&prover.program().to_owned()]);
    let program = Prover::from_command("version", &program).ok()?;
    let limits = Limits::new(Duration::from_secs(2));
    let run = program.run(&options, last.as_ref(), limits, &Supervisor::default()).ok()?;

    let text = String::from_utf8_lossy(&run.output);
    let line = text.trim().lines().next()?.trim_start_matches("This is ");
    let is_version = matches!(run.ending, Ending::Exited(status) if status.success())
        && run.status.is_none()
        && line.contains(|it: char| it.is_ascii_digit());
    is_version.then(|| line.chars().take(LONGEST).collect())
}
