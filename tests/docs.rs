//! Runs the commands of the README and of the manual, each page in a folder of its own.
//!
//! Every command of a block marked `sh` must succeed. In a session, whose commands start with `$ `,
//! each must also print what the page shows, up to a line that is only `...`.

#[path = "support/folder.rs"]
mod folder;

use std::fs::{self, File};
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::Stdio;

use folder::{BINARY, Folder};

const REPOSITORY: &str = env!("CARGO_MANIFEST_DIR");

/// Lines that build, test or install, and so would start this test again or change the machine.
const NOT_RUN: [&str; 7] = ["cargo ", ".ci/", "fuzz/", "pip ", "apt ", "sudo ", "git "];

/// The commands of this page are measurements, which take hours.
const MEASUREMENTS: &str = "figures.md";

/// The problems of the library that the pages name. Our examples stand in for them.
const LIBRARY: [(&str, &str); 4] = [
    ("KRS/KRS291-1.p", "garden.p"),
    ("PUZ/PUZ001-1.p", "agatha.p"),
    ("PUZ/PUZ001-2.p", "agatha.p"),
    ("PUZ/PUZ001+1.p", "family.p"),
];

/// E exits with 1 for a satisfiable problem.
const PRELUDE: &str = r#"eprover() { command eprover "$@" || (($? == 1)); }"#;

impl Folder {
    fn with_examples() -> Self {
        let folder = Self::new();
        let examples = Path::new(REPOSITORY).join("examples");
        symlink(&examples, folder.path("examples")).unwrap();
        for (name, example) in LIBRARY {
            folder
                .write(format!("TPTP/Problems/{name}"), fs::read(examples.join(example)).unwrap());
        }
        folder
    }

    /// What `script` prints to a terminal, and whether all its commands succeed.
    fn run(&self, script: &str) -> (String, bool) {
        let tools = Path::new(BINARY).parent().unwrap().display();
        let screen = File::create(self.path(".screen")).unwrap();
        let mut shell = self.program("bash");
        shell.args(["-eo", "pipefail", "-c", &format!("{PRELUDE}\n{script}")]);
        shell.env("PATH", format!("{tools}:{}", std::env::var("PATH").unwrap()));
        shell.env("TPTP", self.path("TPTP")).env("HOME", self.path("")).env_remove("COLUMNS");
        shell.stdin(Stdio::null()).stdout(screen.try_clone().unwrap()).stderr(screen);

        let ended_well = shell.status().unwrap().success();
        let printed = self.read(".screen");
        // The line that keeps a prover from answering is not written to a terminal.
        let lines =
            printed.split_inclusive('\n').filter(|line| !line.contains("*** tptp-bce failed"));
        (lines.collect(), ended_well)
    }

    fn check_script(&self, block: &str) -> Result<(), String> {
        let is_run = |line: &&str| !NOT_RUN.iter().any(|start| line.starts_with(start));
        let script: Vec<_> = block.lines().filter(is_run).collect();
        let (printed, ended_well) = self.run(&script.join("\n"));
        let complaints = ["error: ", "not found", "No such file", "Traceback"];
        match ended_well && !complaints.iter().any(|complaint| printed.contains(complaint)) {
            true => Ok(()),
            false => Err(format!("{block}printed\n{printed}")),
        }
    }

    fn check_session(&self, block: &str) -> Result<(), String> {
        for exchange in format!("\n{block}").split("\n$ ").skip(1) {
            let (command, shown) = exchange.split_once('\n').unwrap_or((exchange, ""));
            // A page gives the reader a new file by showing it.
            if let Some(file) = command.strip_prefix("cat ").filter(|it| !self.path(it).exists()) {
                fs::write(self.path(file), format!("{shown}\n")).unwrap();
            }

            let (printed, _) = self.run(command);
            let agrees = match shown.split_once("\n...\n") {
                Some((start, _)) => printed.starts_with(start),
                None => printed.trim_end() == shown.trim_end(),
            };
            if !agrees {
                return Err(format!("$ {command}\nprinted\n{printed}"));
            }
        }
        Ok(())
    }
}

fn pages() -> Vec<PathBuf> {
    let docs = fs::read_dir(Path::new(REPOSITORY).join("docs")).unwrap();
    let mut pages: Vec<_> = docs.map(|entry| entry.unwrap().path()).collect();
    pages.retain(|page| page.extension().is_some_and(|ending| ending == "md"));
    pages.push(Path::new(REPOSITORY).join("README.md"));
    pages
}

#[test]
#[ignore = "needs eprover, cvc5, z3, PyPI's cvc5, man and GNU parallel"]
fn every_command_in_the_docs_runs() {
    let mut checked = 0;
    let mut faults = Vec::new();
    for page in pages().iter().filter(|page| !page.ends_with(MEASUREMENTS)) {
        let folder = Folder::with_examples();
        let text = fs::read_to_string(page).unwrap();
        for fenced in text.split("```").skip(1).step_by(2) {
            let outcome = match fenced.split_once('\n') {
                Some((_, block)) if block.starts_with("$ ") => folder.check_session(block),
                Some(("sh", block)) if !block.contains("benches/") => folder.check_script(block),
                _ => continue,
            };
            checked += 1;
            faults.extend(outcome.err().map(|fault| format!("{}:\n{fault}", page.display())));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
    assert!(checked >= 15, "only {checked} blocks were found");
}

#[test]
fn every_link_in_the_docs_leads_to_a_file_and_a_heading() {
    let anchor = |heading: &str| -> String {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.chars().filter(|&c| c.is_alphanumeric() || c == '-' || c == '_').collect()
    };
    let mut checked = 0;
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let prose: String = text.split('`').step_by(2).collect();
        let links = prose.split("](").skip(1).filter_map(|rest| rest.split(')').next());
        for link in links.filter(|link| !link.contains("://")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            assert!(target.exists(), "{}: {link}", page.display());
            checked += 1;
            if !heading.is_empty() {
                let target = fs::read_to_string(target).unwrap();
                let mut headings = target.lines().filter(|line| line.starts_with('#'));
                assert!(headings.any(|it| anchor(it) == heading), "{}: {link}", page.display());
            }
        }
    }
    assert!(checked >= 20, "only {checked} links were found");
}
