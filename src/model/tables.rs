//! A model as tables that a person can read.
//!
//! ```text
//! elements: #1 #2
//!
//! brass = #1
//! jammed(_) = false
//!
//!             #1     #2
//! other(_)    #2     #1
//!
//! fits(#1,_)  false  true
//! fits(#2,_)  true   false
//! ```
//!
//! A symbol that has one value throughout takes a line. The others share a grid, one for each sort,
//! whose columns are the last argument.

use std::collections::BTreeMap;

use textwrap::core::display_width;

use super::interpretation::Interpretation;
use super::structure::Value;
use crate::logic::{Class, SortId, SymbolId};

/// A person reads no more elements of a sort, and no more lines, than these.
const MAX_COLUMNS: usize = 12;
const MAX_LINES: usize = 400;

/// Rows of cells. An empty row is a blank line.
type Grid = Vec<Vec<String>>;

impl Interpretation {
    /// The model as tables for a person, if it is small enough to be read.
    pub fn tables(&self) -> Option<String> {
        let is_narrow = self.sorts().all(|sort| self.structure.size(sort) <= MAX_COLUMNS);
        is_narrow.then(|| self.all_tables()).filter(|text| text.lines().count() <= MAX_LINES)
    }

    /// [`Self::tables`], however large.
    pub(super) fn all_tables(&self) -> String {
        let signature = &self.store.signature;
        let sheet =
            Sheet { model: self, elements: self.name_elements((1..).map(|n| format!("#{n}"))) };

        let mut constants = String::new();
        let mut grids = BTreeMap::<SortId, Grid>::new();
        for &symbol in &self.symbols {
            let entries = &self.structure.entries[self.structure.table(symbol)];
            let varies = entries.iter().any(|&value| value != entries[0]);
            match signature.arguments(symbol).last().filter(|_| varies) {
                Some(sort) => sheet.add_rows(symbol, sort, grids.entry(sort).or_default()),
                None => {
                    let label = sheet.label(symbol, &[]);
                    constants += &format!("{label} = {}\n", sheet.cell(symbol, entries[0]));
                }
            }
        }

        let mut parts = vec![sheet.domains(), constants];
        parts.extend(grids.values().map(aligned));
        parts.retain(|part| !part.is_empty());
        parts.join("\n")
    }
}

struct Sheet<'a> {
    model: &'a Interpretation,
    /// By sort.
    elements: Vec<Vec<String>>,
}

impl Sheet<'_> {
    fn domains(&self) -> String {
        let is_typed = self.model.sorts().count() > 1;
        let line = |sort: SortId| {
            let name = self.model.store.signature.sort_name(sort);
            let elements = self.elements[sort.index()].join(" ");
            format!("{}: {elements}\n", if is_typed { &name } else { "elements" })
        };
        self.model.sorts().map(line).collect()
    }

    /// Adds the table of `symbol`, whose last argument has `sort`, to the `grid` of that sort.
    fn add_rows(&self, symbol: SymbolId, sort: SortId, grid: &mut Grid) {
        let Interpretation { store, structure, .. } = self.model;
        let columns = &self.elements[sort.index()];
        let is_block = store.signature.arity(symbol) > 1;
        match grid.last() {
            None => grid.push([&[String::new()], &columns[..]].concat()),
            Some(last) if is_block && !last.is_empty() => grid.push(Vec::new()),
            Some(_) => {}
        }

        let entries: Vec<_> = structure.rows(&store.signature, symbol).collect();
        for row in entries.chunks(columns.len()) {
            let (arguments, _) = &row[0];
            let label = self.label(symbol, &arguments[..arguments.len() - 1]);
            let cells = row.iter().map(|&(_, value)| self.cell(symbol, value));
            grid.push([label].into_iter().chain(cells).collect());
        }
        if is_block {
            grid.push(Vec::new());
        }
    }

    /// `symbol` with its `first` arguments, and `_` for each of the others.
    fn label(&self, symbol: SymbolId, first: &[Value]) -> String {
        let signature = &self.model.store.signature;
        let argument = |(position, sort): (usize, SortId)| {
            first.get(position).map_or("_", |&value| &self.elements[sort.index()][value as usize])
        };
        let arguments: Vec<_> = signature.arguments(symbol).enumerate().map(argument).collect();
        match arguments[..] {
            [] => signature.display(symbol).into(),
            _ => format!("{}({})", signature.display(symbol), arguments.join(",")),
        }
    }

    fn cell(&self, symbol: SymbolId, value: Value) -> String {
        let signature = &self.model.store.signature;
        match signature.class(symbol) {
            Class::Predicate => (value != 0).to_string(),
            Class::Function => {
                self.elements[signature.result(symbol).index()][value as usize].clone()
            }
        }
    }
}

/// The lines of `grid`, with each column as wide as its widest cell.
fn aligned(grid: &Grid) -> String {
    let cells = |column| grid.iter().filter_map(move |row| row.get(column));
    let widest = |column| cells(column).map(|it: &String| display_width(it)).max().unwrap_or(0);
    let widths: Vec<_> = (0..grid[0].len()).map(widest).collect();

    let padded = |(cell, width): (&String, &usize)| {
        cell.clone() + &" ".repeat(width + 2 - display_width(cell))
    };
    let line = |row: &Vec<String>| row.iter().zip(&widths).map(padded).collect::<String>();
    let text: String = grid.iter().map(|row| line(row).trim_end().to_owned() + "\n").collect();
    text.trim_end().to_owned() + "\n"
}
