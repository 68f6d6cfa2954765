//! `tptp-bce report`: summarises results folders, in the terminal and as one HTML page.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Result, ensure};

use super::destination::Destination;
use super::page;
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
    page::write(&page, "report", &report.html(&page)?)?;
    say(&format!("\nThe page is {name}\n"))?;
    Ok(status)
}

/// Prints the summary, and gives the exit status that goes with it.
pub fn print(report: &Report) -> Result<ExitCode> {
    say(&report.text()?)?;
    Ok(ExitCode::from(u8::from(report.has_failures)))
}

fn say(text: &str) -> Result<()> {
    Destination::write_whole(Path::new("-"), text)
}
