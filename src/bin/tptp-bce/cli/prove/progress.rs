//! What `prove` draws while it works: only on a terminal, and neither under `-q` nor under `-v`.

use std::io::{self, IsTerminal};
use std::time::Duration;

use anyhow::Result;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use tptp_bce::prove::Settings;
use tptp_bce::provers::Prover;

/// A line for one goal at a time, with the time that it has had.
pub fn line(settings: &Settings) -> Result<ProgressBar> {
    let names = Vec::from_iter(settings.provers.iter().map(Prover::name));
    let who = if names.is_empty() { "the passes".into() } else { names.join(", ") };
    let message = format!("{}s, trying {who}", settings.timeout.as_secs_f64());
    draw(ProgressBar::new_spinner().with_message(message), "{spinner} {elapsed} of {wide_msg}")
}

/// A bar for so many `lemmas`.
pub fn bar(lemmas: usize) -> Result<ProgressBar> {
    draw(ProgressBar::new(lemmas as u64), "{spinner} {wide_bar} {pos}/{len}, about {eta} left")
}

fn draw(progress: ProgressBar, template: &str) -> Result<ProgressBar> {
    if log::max_level() != log::LevelFilter::Warn || !io::stderr().is_terminal() {
        return Ok(ProgressBar::hidden());
    }
    let style = ProgressStyle::with_template(template)?;
    let progress = progress.with_style(style).with_finish(ProgressFinish::AndClear);
    progress.enable_steady_tick(Duration::from_millis(100));
    Ok(progress)
}
