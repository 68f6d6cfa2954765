//! A report as a list of blocks, which `text` renders for a terminal, `page` as HTML, and `export`
//! as files for a paper.
//!
//! Blocks hold plain text. Only the renderers know how to escape it.

use std::path::PathBuf;

pub enum Block {
    /// A heading over something that must not be missed.
    Alarm(String),
    Answers(Vec<Headline>),
    Heading(String),
    Text(String),
    /// The command that filled a folder, in lines.
    Command(Vec<String>),
    Table(Table),
    Chart(Chart),
}

pub struct Chart {
    pub title: String,
    /// How to read it.
    pub caption: String,
    /// An SVG element, with that title and a text alternative.
    pub svg: String,
}

/// What a run came to, in one line.
pub struct Headline {
    /// A prover or a folder.
    pub subject: String,
    pub figures: String,
    /// What the figures mean.
    pub finding: String,
    /// How many failed, with a link to them.
    pub failures: Option<Cell>,
    pub tone: Tone,
}

#[derive(Clone, Copy)]
pub enum Tone {
    Good,
    Neutral,
    Bad,
}

impl Tone {
    pub fn word(self) -> &'static str {
        match self {
            Self::Good => "good",
            Self::Neutral => "neutral",
            Self::Bad => "bad",
        }
    }
}

pub struct Table {
    pub title: String,
    pub columns: Vec<Column>,
    pub rows: Vec<Vec<Cell>>,
    pub audience: Audience,
    /// What a [`Link::Table`] calls it.
    pub anchor: Option<String>,
}

/// Where a table is shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Audience {
    Everywhere,
    /// A terminal shows its first rows. The page has them all, in a [`Self::List`].
    Excerpt,
    /// A terminal shows its first rows. On the page they can all be sorted and filtered.
    Leading,
    /// On the page alone, where it can be sorted and filtered.
    List,
}

pub struct Column {
    pub name: String,
    /// The name of the first of its group, if several groups have a column of this name.
    pub group: Option<&'static str>,
    pub kind: Kind,
}

impl Column {
    /// Its name, after that of its group if it has one.
    pub fn full_name(&self) -> String {
        self.group.map_or_else(|| self.name.clone(), |group| format!("{group} {}", self.name))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Word,
    /// One of a few words, which the page offers in a menu.
    Choice,
    /// A number, aligned to the right.
    Figure,
    /// A count of what was lost or gained, which people see with this sign.
    Change(char),
    /// A sentence, which may be wrapped or cut.
    Prose,
}

impl Kind {
    pub fn word(self) -> &'static str {
        match self {
            Self::Word => "word",
            Self::Choice => "choice",
            Self::Figure | Self::Change(_) => "figure",
            Self::Prose => "prose",
        }
    }

    /// The text of a `cell` in print, where zero has no sign.
    pub fn printed(self, cell: &Cell) -> String {
        match self {
            Self::Change('-') if cell.text != "0" => format!("\u{2212}{}", cell.text),
            Self::Change(sign) if cell.text != "0" => format!("{sign}{}", cell.text),
            _ => cell.text.clone(),
        }
    }
}

#[derive(Default)]
pub struct Cell {
    pub text: String,
    pub link: Option<Link>,
}

/// Where a cell leads. Paths are absolute.
pub enum Link {
    /// A file in a results folder, which moves with the page.
    File(PathBuf),
    /// A problem. The page leads to a `copy` in the results folder, so that it moves too.
    Problem { source: PathBuf, copy: PathBuf },
    /// A text that the page writes to this file in a results folder.
    Text { text: String, file: PathBuf },
    /// The table with this anchor.
    Table(String),
}

impl Cell {
    pub fn linked(text: impl ToString, link: Option<Link>) -> Self {
        Self { text: text.to_string(), link }
    }
}

impl<T: ToString> From<T> for Cell {
    fn from(text: T) -> Self {
        Self::linked(text, None)
    }
}

/// `message` without the folders of its place, which would push its cause off the screen.
pub fn without_folders(message: &str) -> String {
    let shorter = || {
        let (level, rest) = message.split_once(": ")?;
        let (place, cause) = rest.split_once(": ")?;
        let (_, file) = place.rsplit_once('/')?;
        (!level.contains(' ') && file.contains(':')).then(|| format!("{level}: {file}: {cause}"))
    };
    shorter().unwrap_or_else(|| message.to_owned())
}

/// A row of cells, each from a [`Cell`] or from anything that can be displayed.
macro_rules! cells {
    ($($cell:expr),* $(,)?) => {
        vec![$($crate::experiment::report::document::Cell::from($cell)),*]
    };
}
pub(super) use cells;

impl Table {
    pub fn new(title: impl ToString, audience: Audience) -> Self {
        Self {
            title: title.to_string(),
            columns: Vec::new(),
            rows: Vec::new(),
            audience,
            anchor: None,
        }
    }

    pub fn columns(mut self, kind: Kind, names: &[&str]) -> Self {
        let column = |&name: &&str| Column { name: name.to_owned(), group: None, kind };
        self.columns.extend(names.iter().map(column));
        self
    }

    /// Adds the paper's four columns for the problems that count as `group`.
    pub fn tally_columns(mut self, group: &'static str) -> Self {
        self = self.columns(Kind::Figure, &[group]);
        let rest =
            [("lost", Kind::Change('-')), ("gained", Kind::Change('+')), ("p", Kind::Figure)];
        let column =
            |(name, kind): (&str, _)| Column { name: name.into(), group: Some(group), kind };
        self.columns.extend(rest.map(column));
        self
    }

    /// The table of failures with this `anchor`, which a count of them links to.
    pub fn of_failures(title: &str, anchor: &str) -> Self {
        Self { anchor: Some(anchor.to_owned()), ..Self::new(title, Audience::Leading) }
    }

    pub fn rows(mut self, rows: impl IntoIterator<Item = Vec<Cell>>) -> Block {
        self.rows.extend(rows);
        debug_assert!(self.rows.iter().all(|row| row.len() == self.columns.len()));
        Block::Table(self)
    }

    pub fn is_on_page(&self) -> bool {
        !self.rows.is_empty() && self.audience != Audience::Excerpt
    }

    pub fn is_list(&self) -> bool {
        matches!(self.audience, Audience::List | Audience::Leading)
    }
}
