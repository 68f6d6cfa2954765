//! A report as files for a paper: each table as LaTeX and CSV, and each chart as SVG.

use std::collections::HashSet;
use std::fmt::Write;

use anyhow::Result;

use super::document::{Block, Column, Kind, Table};

/// What the start of each LaTeX and SVG file has, so that it is known for ours.
pub const LATEX_MARK: &str = "% tptp-bce report";
pub const SVG_MARK: &str = "class=\"tptp-bce\"";

/// The files of one table or chart, which differ only in their endings.
pub struct Export {
    pub name: String,
    /// Each file's ending and text. The first has a mark; CSV has no place for one.
    pub files: Vec<(&'static str, Vec<u8>)>,
}

pub fn all(blocks: &[&Block]) -> Result<Vec<Export>> {
    let has_parts = blocks.iter().filter(|block| matches!(block, Block::Heading(_))).count() > 1;
    let mut part = "";
    let mut taken = HashSet::new();
    let mut exports = Vec::new();
    for block in blocks {
        let (title, files) = match block {
            Block::Heading(heading) if has_parts => {
                part = heading;
                continue;
            }
            Block::Table(table) if !table.rows.is_empty() => {
                (&table.title, vec![("tex", latex(table)?.into()), ("csv", csv(table)?)])
            }
            Block::Chart(chart) => (&chart.title, vec![("svg", chart.svg.clone().into())]),
            _ => continue,
        };

        let mut name = file_name(&format!("{part} {title}"));
        while !taken.insert(name.clone()) {
            name += "-again";
        }
        exports.push(Export { name, files });
    }
    Ok(exports)
}

/// The words of `title`, as a name that `\input` takes.
fn file_name(title: &str) -> String {
    let words = title.split(|it: char| !it.is_ascii_alphanumeric()).filter(|it| !it.is_empty());
    Vec::from_iter(words).join("-").to_lowercase()
}

fn csv(table: &Table) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(table.columns.iter().map(Column::full_name))?;
    for row in &table.rows {
        writer.write_record(row.iter().map(|cell| &cell.text))?;
    }
    Ok(writer.into_inner()?)
}

/// A list may be longer than a page, which only a `longtable` can be.
fn latex(table: &Table) -> Result<String> {
    let (environment, packages) = match table.is_list() {
        true => ("longtable", "booktabs,longtable"),
        false => ("tabular", "booktabs"),
    };
    let alignment = String::from_iter(table.columns.iter().map(|column| match column.kind {
        Kind::Word | Kind::Choice => "l",
        Kind::Figure | Kind::Change(_) => "r",
        Kind::Prose => r"p{0.5\linewidth}",
    }));
    let line = |cells: Vec<String>| cells.join(" & ") + r" \\";

    let mut out = format!("{LATEX_MARK}: {}. It needs \\usepackage{{{packages}}}.\n", table.title);
    writeln!(out, "\\begin{{{environment}}}{{{alignment}}}\n\\toprule")?;
    out += &headings_of_groups(&table.columns);
    let name = |column: &Column| {
        if starts_group(column, table) { "solved".into() } else { escape(&column.name) }
    };
    writeln!(out, "{}", line(table.columns.iter().map(name).collect()))?;
    writeln!(out, "\\midrule")?;
    for row in &table.rows {
        let cells = row.iter().zip(&table.columns);
        let cells = cells.map(|(cell, column)| escape(&column.kind.printed(cell)));
        writeln!(out, "{}", line(cells.collect()))?;
    }
    writeln!(out, "\\bottomrule\n\\end{{{environment}}}")?;
    Ok(out)
}

/// Whether `column` is the count that some columns of losses and gains belong to.
fn starts_group(column: &Column, table: &Table) -> bool {
    table.columns.iter().any(|other| other.group == Some(&column.name))
}

/// The row that names each group of `columns`, with a rule under each name. It is empty if there are none.
fn headings_of_groups(columns: &[Column]) -> String {
    let mut cells = Vec::new();
    let mut rules = String::new();
    let mut first = 1;
    for group in columns.chunk_by(|_, next| next.group.is_some()) {
        let width = group.len();
        if width > 1 {
            cells.push(format!(r"\multicolumn{{{width}}}{{c}}{{{}}}", escape(&group[0].name)));
            rules += &format!(r"\cmidrule(lr){{{first}-{}}}", first + width - 1);
        } else {
            cells.push(String::new());
        }
        first += width;
    }
    if rules.is_empty() { rules } else { format!("{} \\\\\n{rules}\n", cells.join(" & ")) }
}

fn escape(text: &str) -> String {
    let mut out = String::new();
    for character in text.chars() {
        match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => out.extend(['\\', character]),
            '\\' => out += r"\textbackslash{}",
            '~' => out += r"\textasciitilde{}",
            '^' => out += r"\textasciicircum{}",
            '<' | '>' | '|' => out.extend(['$', character, '$']),
            '\u{2212}' => out += "$-$",
            // After `\\` these would start its argument.
            '[' | '*' => out.extend(['{', character, '}']),
            // Two would make a dash of an option's hyphens.
            '-' if out.ends_with('-') => out += "{}-",
            _ if character.is_control() => out.push(' '),
            _ => out.push(character),
        }
    }
    out
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_character_of_a_cell_is_a_command() {
        assert_eq!(
            escape(r"[a_1] \x 5% <0.001 --jobs"),
            r"{[}a\_1] \textbackslash{}x 5\% $<$0.001 -{}-jobs"
        );
    }
}
