//! A report as a list of blocks, and its two renderings: text for a terminal, and one HTML page.
//!
//! Blocks hold plain text. Only the renderers know how to escape it.

use std::fmt::{self, Write};

pub enum Block {
    Heading(String),
    /// A heading over something that must not be missed.
    Alarm(String),
    Text(String),
    Table(Table),
    Chart {
        svg: String,
        caption: String,
    },
}

pub struct Table {
    pub title: String,
    pub header: Vec<String>,
    /// How many of the first columns hold words; the others hold figures and align right.
    pub word_columns: usize,
    pub rows: Vec<Vec<String>>,
    /// How many rows a terminal shows, if not all.
    pub brief: Option<usize>,
}

impl Table {
    pub fn new(title: &str, words: &[&str], figures: &[&str], rows: Vec<Vec<String>>) -> Self {
        Self {
            title: title.to_owned(),
            header: words.iter().chain(figures).map(|&it| it.into()).collect(),
            word_columns: words.len(),
            rows,
            brief: None,
        }
    }

    pub fn brief(self, rows: usize) -> Self {
        let brief = Some(rows);
        Self { brief, ..self }
    }

    fn write_text(&self, out: &mut String) -> fmt::Result {
        let shown = self.brief.unwrap_or(usize::MAX).min(self.rows.len());
        let lines = || [&self.header].into_iter().chain(&self.rows[..shown]);
        let width = |column: usize| lines().map(|it| it[column].chars().count()).max();
        let widths: Vec<_> = (0..self.header.len()).filter_map(width).collect();
        writeln!(out, "{}", self.title)?;
        for cells in lines() {
            let mut line = String::new();
            for (column, (cell, width)) in cells.iter().zip(&widths).enumerate() {
                let padding = " ".repeat(width - cell.chars().count());
                match column < self.word_columns {
                    true => write!(line, "  {cell}{padding}")?,
                    false => write!(line, "  {padding}{cell}")?,
                }
            }
            writeln!(out, "{}", line.trim_end())?;
        }
        match self.rows.len() - shown {
            0 => writeln!(out),
            more => writeln!(out, "  and {more} more, in the page that `report` writes\n"),
        }
    }

    fn write_html(&self, out: &mut String) -> fmt::Result {
        writeln!(out, "<h3>{}</h3>", escape(&self.title))?;
        writeln!(out, "<div class=\"table\"><table>")?;
        let rows = self.rows.iter().map(|row| ("td", row));
        for (tag, cells) in [("th", &self.header)].into_iter().chain(rows) {
            out.push_str("<tr>");
            for (column, cell) in cells.iter().enumerate() {
                let class = match column < self.word_columns {
                    true => "",
                    false => " class=\"figure\"",
                };
                write!(out, "<{tag}{class}>{}</{tag}>", escape(cell))?;
            }
            out.push_str("</tr>\n");
        }
        writeln!(out, "</table></div>")
    }
}

pub fn text<'a>(blocks: impl Iterator<Item = &'a Block>) -> Result<String, fmt::Error> {
    let mut out = String::new();
    for block in blocks {
        match block {
            Block::Heading(text) => writeln!(out, "== {text} ==\n")?,
            Block::Alarm(text) => writeln!(out, "!! {text} !!\n")?,
            Block::Text(text) => writeln!(out, "{text}\n")?,
            Block::Table(table) if table.rows.is_empty() || table.brief == Some(0) => {}
            Block::Table(table) => table.write_text(&mut out)?,
            Block::Chart { .. } => {}
        }
    }
    // A folder may come from someone else, and must not be able to command the terminal.
    let out = out.trim_end().replace(|c: char| c.is_control() && c != '\n', " ");
    Ok(out + "\n")
}

pub fn html<'a>(blocks: impl Iterator<Item = &'a Block>) -> Result<String, fmt::Error> {
    let mut out = include_str!("head.html").to_owned();
    for block in blocks {
        match block {
            Block::Heading(text) => writeln!(out, "<h2>{}</h2>", escape(text))?,
            Block::Alarm(text) => writeln!(out, "<h2 class=\"alarm\">{}</h2>", escape(text))?,
            Block::Text(text) => writeln!(out, "<p>{}</p>", escape(text))?,
            Block::Table(table) if table.rows.is_empty() => {}
            Block::Table(table) => table.write_html(&mut out)?,
            Block::Chart { svg, caption } => {
                let caption = escape(caption);
                writeln!(out, "<figure>{svg}<figcaption>{caption}</figcaption></figure>")?;
            }
        }
    }
    Ok(out + "</body>\n</html>\n")
}

/// For the content of an element; no text of a block goes into an attribute.
fn escape(text: &str) -> String {
    let text = text.replace('&', "&amp;");
    text.replace('<', "&lt;").replace('>', "&gt;")
}
