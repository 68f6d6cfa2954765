//! `report`: what one or more results folders show, as text, as a page and as files for a paper.

mod attempts;
mod charts;
mod comparisons;
mod document;
pub mod export;
mod groups;
mod page;
mod pairs;
mod problems;
mod proofs;
mod reduced;
mod reductions;
mod statistics;
mod tables;
mod text;

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use askama::Template;

use self::document::Block;
use self::export::Export;
use self::groups::{Group, Located, Pooled};
use self::page::Page;
use super::manifest::Experiment;

/// Its parts, in the order in which they are read.
#[derive(Default)]
pub struct Report {
    /// Contradictions, which put all else in doubt.
    alarms: Vec<Block>,
    answers: Vec<Block>,
    warnings: Vec<Block>,
    details: Vec<Block>,
    /// Whether a problem or a prover failed, or verdicts contradict each other.
    pub has_failures: bool,
}

impl Report {
    pub fn of(folders: &[PathBuf]) -> Result<Self> {
        let groups = groups::read(folders)?;
        let mut batches = Vec::new();
        let mut compared = Vec::new();
        let mut proved = Vec::new();
        for group in &groups {
            match &group.settings.experiment {
                Experiment::Batch { .. } => batches.push(group),
                Experiment::Compare(comparison) => compared.push((group, comparison)),
                Experiment::Prove(proving) => proved.push((group, proving)),
                Experiment::Tune => {
                    bail!("{} is a folder of `tune`, which `tune --from` sums up", group.label())
                }
            }
        }

        let mut report = Self::default();
        proofs::add(&mut report, &proved)?;
        comparisons::add(&mut report, &compared)?;
        reductions::add(&mut report, &batches)?;
        Ok(report)
    }

    pub fn text(&self) -> Result<String> {
        Ok(text::render(self.blocks())?)
    }

    /// The page, with links that hold if it is written to `file`. The problems and the answers that
    /// it links to are written into their results folders.
    pub fn html(&self, file: &Path) -> Result<String> {
        let file = std::path::absolute(file)?;
        let folder = file.parent().unwrap_or(&file);
        let folder = folder.canonicalize().unwrap_or_else(|_| folder.to_owned());
        let page = Page { blocks: self.blocks().collect(), folder: &folder };
        page.write_linked_files();
        Ok(page.render()?)
    }

    pub fn exports(&self) -> Result<Vec<Export>> {
        export::all(&Vec::from_iter(self.blocks()))
    }

    fn blocks(&self) -> impl Iterator<Item = &Block> {
        [&self.alarms, &self.answers, &self.warnings, &self.details].into_iter().flatten()
    }

    fn rows_of<'group, Row: Pooled>(
        &mut self,
        group: &'group Group,
    ) -> Result<Vec<Located<'group, Row>>> {
        let (rows, warnings) = group.rows()?;
        let block = |warning| Block::Text(format!("Warning: {warning}."));
        self.warnings.extend(warnings.into_iter().map(block));
        Ok(rows)
    }
}
