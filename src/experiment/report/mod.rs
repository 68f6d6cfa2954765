//! `report`: what one or more results folders show, as text and as a page.

mod charts;
mod comparisons;
mod document;
mod groups;
mod pairs;
mod reductions;
mod statistics;

use std::path::PathBuf;

use anyhow::Result;

use self::document::Block;
use self::groups::{Group, Located, Pooled};
use super::manifest::Experiment;

#[derive(Default)]
pub struct Report {
    /// Contradictions, which come before all else.
    alarms: Vec<Block>,
    warnings: Vec<Block>,
    body: Vec<Block>,
    /// Whether a problem or a prover failed, or verdicts contradict each other.
    pub has_failures: bool,
}

impl Report {
    pub fn of(folders: &[PathBuf]) -> Result<Self> {
        let groups = groups::read(folders)?;
        let (mut batches, mut compared) = (Vec::new(), Vec::new());
        for group in &groups {
            match &group.settings.experiment {
                Experiment::Batch { .. } => batches.push(group),
                Experiment::Compare(comparison) => compared.push((group, comparison)),
            }
        }
        let mut report = Self::default();
        reductions::add(&mut report, &batches)?;
        comparisons::add(&mut report, &compared)?;
        Ok(report)
    }

    pub fn text(&self) -> Result<String> {
        Ok(document::text(self.blocks())?)
    }

    pub fn html(&self) -> Result<String> {
        Ok(document::html(self.blocks())?)
    }

    fn blocks(&self) -> impl Iterator<Item = &Block> {
        self.alarms.iter().chain(&self.warnings).chain(&self.body)
    }

    fn rows_of<Row: Pooled>(&mut self, group: &Group) -> Result<Vec<Located<Row>>> {
        let (rows, warnings) = group.rows()?;
        let block = |warning| Block::Text(format!("Warning: {warning}."));
        self.warnings.extend(warnings.into_iter().map(block));
        Ok(rows)
    }

    fn introduce(&mut self, group: &Group) {
        self.body.push(Block::Heading(group.label()));
        self.body.push(Block::Text(group.settings.flags().join(" ")));
    }
}
