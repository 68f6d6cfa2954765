//! `tptp-bce report`: summarises results folders, in the terminal and as one HTML page.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};

use super::destination::Destination;
use super::page;
use crate::experiment::report::Report;
use crate::experiment::report::export::{Export, LATEX_MARK, SVG_MARK};

#[derive(clap::Args)]
pub struct Args {
    /// Results folders of `batch` or `compare`. Those with equal options are merged, and the others are shown side by side
    #[arg(value_name = "DIR", required = true)]
    folders: Vec<PathBuf>,

    /// Where to write the page [default: report.html in the first DIR]
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,

    /// Also write into DIR each table as LaTeX and CSV, and each chart as SVG
    #[arg(long, value_name = "DIR")]
    export: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let report = Report::of(&args.folders)?;
    let page = args.html.unwrap_or(args.folders[0].join("report.html"));
    let name = page.display();
    ensure!(!Destination::is_stdout(&page), "--html needs a file: standard output has the summary");
    let status = print(&report)?;
    page::write(&page, "report", &report.html(&page)?)?;
    say(&format!("\nThe page is {name}\n"))?;
    if let Some(folder) = &args.export {
        export(&report, folder)?;
        say(&format!("The tables and charts are in {}\n", folder.display()))?;
    }
    Ok(status)
}

/// Writes nothing if that would replace a file that is not of an earlier export.
fn export(report: &Report, folder: &Path) -> Result<()> {
    let unwritable = || format!("cannot write into {}", folder.display());
    let exports = report.exports()?;
    let path = |name: &str, ending: &str| folder.join(format!("{name}.{ending}"));

    for Export { name, files } in &exports {
        let marked = path(name, files[0].0);
        let mark = if files[0].0 == "svg" { SVG_MARK } else { LATEX_MARK };
        let is_ours =
            marked.exists() && page::is_replaceable(&marked, mark).with_context(unwritable)?;
        for file in files.iter().map(|(ending, _)| path(name, ending)) {
            ensure!(
                is_ours || !file.exists(),
                "{} exists and is not of an earlier export; give --export another folder",
                file.display()
            );
        }
    }

    fs::create_dir_all(folder).with_context(unwritable)?;
    for Export { name, files } in &exports {
        for (ending, text) in files {
            Destination::write_whole(&path(name, ending), text)?;
        }
    }
    Ok(())
}

/// Prints the summary, and gives the exit status that goes with it.
pub fn print(report: &Report) -> Result<ExitCode> {
    say(&report.text()?)?;
    Ok(ExitCode::from(u8::from(report.has_failures)))
}

fn say(text: &str) -> Result<()> {
    Destination::write_whole(Path::new("-"), text)
}
