//! `tptp-bce report`: summarises results folders, in the terminal and as one HTML page.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};

use super::destination::Destination;
use crate::experiment::report::Report;

#[derive(clap::Args)]
pub struct Args {
    /// Folders of `batch` or `compare`. Those with equal options are merged; others stand side by side
    #[arg(value_name = "DIR", required = true)]
    folders: Vec<PathBuf>,

    /// Where to write the page [default: report.html in the first DIR]
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let report = Report::of(&args.folders)?;
    let page = args.html.unwrap_or(args.folders[0].join("report.html"));
    let name = page.display();
    ensure!(!Destination::is_stdout(&page), "--html needs a file: standard output has the summary");
    let status = print(&report)?;
    ensure!(
        is_replaceable(&page).with_context(|| format!("cannot write {name}"))?,
        "{name} exists and is not a report; choose another name with --html"
    );
    write(&page, &report.html()?)?;
    say(&format!("\nThe page is {name}\n"))?;
    Ok(status)
}

/// Prints the summary, and gives the exit status that goes with it.
pub fn print(report: &Report) -> Result<ExitCode> {
    say(&report.text()?)?;
    Ok(ExitCode::from(u8::from(report.has_failures)))
}

fn say(text: &str) -> Result<()> {
    write(Path::new("-"), text)
}

fn write(path: &Path, text: &str) -> Result<()> {
    let mut destination = Destination::open(path)?;
    destination.write(|out| out.write_all(text.as_bytes()))?;
    destination.commit()
}

/// Only a page of ours is overwritten, so a slip such as `--html out/results.csv` costs nothing.
fn is_replaceable(path: &Path) -> io::Result<bool> {
    match path.metadata() {
        Ok(kind) if kind.is_file() && kind.len() > 0 => {
            let mut start = Vec::new();
            File::open(path)?.take(1024).read_to_end(&mut start)?;
            Ok(String::from_utf8_lossy(&start).contains("<title>tptp-bce report</title>"))
        }
        _ => Ok(true),
    }
}
