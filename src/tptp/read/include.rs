//! Include directives: which files are open, and which formulas they select.

use std::path::{Path, PathBuf};

use nom::Parser as _;
use nom::branch::alt;
use nom::combinator::opt;
use nom::sequence::{delimited, preceded};
use rustc_hash::FxHashSet;

use super::annotation::{balanced, full_stop};
use super::fault::{Failure, Parsed, invalid, past_limit, stated};
use super::search::IncludeSearch;
use super::token::{self, expect, list, mark};
use crate::logic::{Interner, name};
use crate::tptp::text::MAX_BYTES;
use crate::tptp::{Error, ErrorKind, Text, brief};

/// Files that include each other twice over multiply, so both the number of directives and the
/// bytes that are read a second time are bounded.
const MAX_INCLUDES: usize = 10_000;
const MAX_REPEATED_BYTES: usize = 64 << 20;

pub(super) struct Directive<'a> {
    /// The input from the directive on, for errors.
    at: &'a [u8],
    file: String,
    selection: Option<Vec<&'a [u8]>>,
    /// The input from the comma before its name space on, if it has one.
    pub name_space: Option<&'a [u8]>,
}

/// `<include> ::= include(<file_name><include_optionals>).`
pub(super) fn include(input: &[u8]) -> Parsed<'_, Directive<'_>> {
    let opening = (expect("include", "`include`"), expect("(", "`(`"));
    let file_name = |input| token::atomic_word(input, "a file name in single quotes");
    let selection = opt(preceded(mark(","), formula_selection));
    let (rest, (file, selection)) = preceded(opening, (file_name, selection)).parse(input)?;

    let name_space = rest.starts_with(b",").then_some(rest);
    let rest = if name_space.is_some() { balanced(rest)?.0 } else { rest };
    let (rest, ()) = full_stop(rest, "`)`")?;
    Ok((
        rest,
        Directive {
            at: input,
            file: name::unquoted(file),
            selection: selection.flatten(),
            name_space,
        },
    ))
}

/// `<formula_selection> ::= [<name_list>] | <star>`. The star selects all, as no list does.
fn formula_selection(input: &[u8]) -> Parsed<'_, Option<Vec<&[u8]>>> {
    let opening = expect("[", "a list of names in `[` and `]`");
    let names = delimited(opening, list(token::name), expect("]", "`,` or `]`"));
    alt((mark("*").map(|()| None), names.map(Some))).parse(input)
}

struct IncludeSelection {
    /// The file that it selects from.
    path: PathBuf,
    names: Interner,
    /// By name: whether a statement has had it.
    found: Vec<bool>,
}

impl IncludeSelection {
    fn of(path: PathBuf, selected: &[&[u8]]) -> Self {
        let mut names = Interner::default();
        for name in selected {
            names.intern(name);
        }
        Self { path, found: vec![false; names.strings().count()], names }
    }

    fn takes(&mut self, name: &[u8]) -> bool {
        let Some(index) = self.names.find(name) else { return false };
        self.found[index] = true;
        true
    }

    fn first_missing(&self) -> Option<&[u8]> {
        let index = self.found.iter().position(|found| !found)?;
        Some(self.names.strings().get(index))
    }
}

/// What tells a file from all others, by whatever path it is reached.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Identity(#[cfg(unix)] (u64, u64), #[cfg(not(unix))] PathBuf);

impl Identity {
    /// The device and the inode, which tell hard links for one file too.
    #[cfg(unix)]
    fn of(path: &Path) -> std::io::Result<Self> {
        use std::os::unix::fs::MetadataExt;
        path.metadata().map(|file| Self((file.dev(), file.ino())))
    }

    #[cfg(not(unix))]
    fn of(path: &Path) -> std::io::Result<Self> {
        path.canonicalize().map(Self)
    }
}

/// The files that have been included, counted against the limits.
#[derive(Clone, Default)]
struct IncludeTally {
    /// Each with its length, in order.
    files: Vec<(Identity, usize)>,
    seen: FxHashSet<Identity>,
    bytes: usize,
    repeated_bytes: usize,
}

impl IncludeTally {
    /// Counts the file that the directive at `at` includes.
    fn add(&mut self, at: &[u8], identity: Identity, length: usize) -> Result<(), Failure> {
        self.files.push((identity.clone(), length));
        self.bytes += length;
        if !self.seen.insert(identity) {
            self.repeated_bytes += length;
        }

        if self.files.len() > MAX_INCLUDES {
            Err(past_limit(at, "the problem", format_args!("{MAX_INCLUDES} includes")))
        } else if self.repeated_bytes > MAX_REPEATED_BYTES {
            let mebibytes = MAX_REPEATED_BYTES >> 20;
            Err(past_limit(at, "what is included again", format_args!("{mebibytes} MiB")))
        } else if self.bytes > MAX_BYTES {
            Err(past_limit(at, "with its includes, the problem", "1 GiB"))
        } else {
            Ok(())
        }
    }
}

/// The files being read, from the problem down to the innermost include.
pub(super) struct Includes<'a> {
    folders: &'a [PathBuf],
    problem: Option<&'a Path>,
    open: Vec<Identity>,
    /// Those of the open includes that have one.
    selections: Vec<IncludeSelection>,
    tally: IncludeTally,
}

impl<'a> Includes<'a> {
    pub fn new(folders: &'a [PathBuf]) -> Self {
        let tally = IncludeTally::default();
        Self { folders, problem: None, open: Vec::new(), selections: Vec::new(), tally }
    }

    /// Goes on to `problem`, which no file includes.
    pub fn start(&mut self, problem: &'a Text) -> Result<(), Error> {
        self.problem = problem.path();
        self.open = Vec::from_iter(problem.path().and_then(|path| Identity::of(path).ok()));
        self.tally.bytes += problem.bytes().len();
        if self.tally.bytes > MAX_BYTES {
            let message = format!("with {}, the problem passes the limit of 1 GiB", problem.name());
            return Err(Error::new(message).of_kind(ErrorKind::Limit));
        }
        Ok(())
    }

    /// The same open files, for another thread to go on from. It counts its includes from nothing.
    pub fn fork(&self) -> Self {
        debug_assert!(self.selects_all());
        Self {
            open: self.open.clone(),
            selections: Vec::new(),
            tally: IncludeTally::default(),
            ..*self
        }
    }

    /// Counts the includes of `fork` after our own, if that passes no limit.
    pub fn join(&mut self, fork: Self) -> bool {
        let mut tally = self.tally.clone();
        let mut files = fork.tally.files.into_iter();
        let fits = files.all(|(identity, length)| tally.add(&[], identity, length).is_ok());
        if fits {
            self.tally = tally;
        }
        fits
    }

    /// Whether the statement called `name` passes the selection of every open include.
    #[inline]
    pub fn select(&mut self, name: &[u8]) -> bool {
        self.selections.iter_mut().rev().all(|selection| selection.takes(name))
    }

    /// Whether every statement is taken.
    pub fn selects_all(&self) -> bool {
        self.selections.is_empty()
    }

    /// Finds the file that `directive` in `includer` names, and has it read by `open`.
    pub fn enter(
        &mut self,
        includer: &Text,
        directive: &Directive,
        open: impl FnOnce(&Path) -> Result<Text, Error>,
    ) -> Result<Text, Failure> {
        let Directive { at, ref file, ref selection, .. } = *directive;
        let search = IncludeSearch {
            includer: includer.path(),
            problem: self.problem,
            include_dirs: self.folders,
        };
        let not_found = || stated(at, ErrorKind::Unreadable, search.describe_failure(file));
        let path = search.find(file).ok_or_else(not_found)?;

        let identity = Identity::of(&path).map_err(|_| not_found())?;
        if self.open.contains(&identity) {
            let path = path.display();
            return Err(invalid(
                at,
                format_args!("{path} includes itself: the includes form a cycle"),
            ));
        }

        let text = open(&path).map_err(|error| stated(at, error.kind(), error))?;
        self.tally.add(at, identity.clone(), text.bytes().len())?;
        self.open.push(identity);
        self.selections.extend(selection.as_ref().map(|names| IncludeSelection::of(path, names)));
        Ok(text)
    }

    /// Closes the innermost include, which must have had every name that `directive` selects.
    pub fn leave(&mut self, directive: &Directive) -> Result<(), Failure> {
        self.open.pop();
        if directive.selection.is_some()
            && let Some(selection) = self.selections.pop()
            && let Some(name) = selection.first_missing()
        {
            let name = brief(name);
            let path = selection.path.display();
            let message = format!("no formula is named `{name}` in {path} or what it includes");
            return Err(invalid(directive.at, message));
        }
        Ok(())
    }
}
