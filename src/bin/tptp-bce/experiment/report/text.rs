//! A report as text for a terminal.

use std::fmt::{self, Write};

use super::document::{Audience, Block, Headline, Kind, Table};

/// How many rows of an excerpt are shown.
const EXCERPT_ROWS: usize = 10;
/// How many characters of a message are shown.
const PROSE_WIDTH: usize = 120;

pub fn render<'a>(blocks: impl Iterator<Item = &'a Block>) -> Result<String, fmt::Error> {
    let mut out = String::new();
    for block in blocks {
        match block {
            Block::Alarm(text) => writeln!(out, "!! {text} !!\n")?,
            Block::Answers(answers) => {
                for Headline { subject, figures, finding, failures, .. } in answers {
                    let failures = failures.as_ref().map_or("", |cell| &cell.text);
                    let parts =
                        [figures, finding, failures].into_iter().filter(|it| !it.is_empty());
                    writeln!(out, "{subject}: {}", Vec::from_iter(parts).join(" "))?;
                }
                writeln!(out)?;
            }
            Block::Heading(text) => writeln!(out, "== {text} ==\n")?,
            Block::Text(text) => writeln!(out, "{text}\n")?,
            Block::Command(lines) => writeln!(out, "How it was run\n  {}\n", lines.join("\n  "))?,
            Block::Table(table) if table.rows.is_empty() || table.audience == Audience::List => {}
            Block::Table(table) => write_table(&mut out, table)?,
            Block::Chart(_) => {}
        }
    }
    // A folder may come from someone else, and must not be able to command the terminal.
    let out = out.trim_end().replace(|c: char| c.is_control() && c != '\n', " ");
    Ok(out + "\n")
}

fn write_table(out: &mut String, table: &Table) -> fmt::Result {
    let most = if table.audience == Audience::Everywhere { usize::MAX } else { EXCERPT_ROWS };
    let mut lines = vec![Vec::from_iter(table.columns.iter().map(|column| column.name.clone()))];
    for row in table.rows.iter().take(most) {
        let cells = row.iter().zip(&table.columns).map(|(cell, column)| match column.kind {
            // With no rules between the columns, the signs tell them apart.
            Kind::Change(sign) => format!("{sign}{}", cell.text),
            _ => cell.text.clone(),
        });
        lines.push(cells.collect());
    }
    let width = |at: usize| lines.iter().map(|cells| cells[at].chars().count()).max();
    let widths: Vec<_> = (0..table.columns.len()).filter_map(width).collect();

    writeln!(out, "{}", table.title)?;
    for cells in &lines {
        let mut line = String::new();
        for ((cell, column), width) in cells.iter().zip(&table.columns).zip(&widths) {
            let padding = " ".repeat(width - cell.chars().count());
            match column.kind {
                Kind::Figure | Kind::Change(_) => write!(line, "  {padding}{cell}")?,
                Kind::Word | Kind::Choice => write!(line, "  {cell}{padding}")?,
                Kind::Prose => write!(line, "  {}", shortened(cell))?,
            }
        }
        writeln!(out, "{}", line.trim_end())?;
    }
    match table.rows.len().saturating_sub(most) {
        0 => writeln!(out),
        more => writeln!(out, "  and {more} more, in the page that `report` writes\n"),
    }
}

fn shortened(message: &str) -> String {
    match message.char_indices().nth(PROSE_WIDTH) {
        Some((end, _)) => format!("{}...", &message[..end]),
        None => message.to_owned(),
    }
}
