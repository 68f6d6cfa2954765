//! How a problem was written: the bytes of each statement, in reading order.

mod excerpts;

use std::ops::Range;
use std::sync::Arc;

use super::{Language, SentenceId, SortId, SymbolId};
pub(crate) use excerpts::Excerpt;
use excerpts::Excerpts;

/// The word that opens an annotated formula, and so names its language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    /// An untyped clause.
    Cnf,
    /// An untyped formula.
    Fof,
    /// A typed clause.
    Tcf,
    /// A typed formula.
    Tff,
    /// A higher-order formula.
    Thf,
}

impl Keyword {
    /// The word itself.
    pub fn word(self) -> &'static str {
        match self {
            Self::Cnf => "cnf",
            Self::Fof => "fof",
            Self::Tcf => "tcf",
            Self::Tff => "tff",
            Self::Thf => "thf",
        }
    }

    /// The language that it names.
    #[inline]
    pub fn language(self) -> Language {
        match self {
            Self::Cnf => Language::Cnf,
            Self::Fof => Language::Fof,
            Self::Tcf | Self::Tff => Language::Tff,
            Self::Thf => Language::Thf,
        }
    }

    /// The keyword of the language that has all connectives, and sorts if this one has.
    pub fn for_formulas(self) -> Self {
        match self {
            Self::Cnf => Self::Fof,
            Self::Tcf => Self::Tff,
            _ => self,
        }
    }

    /// Whether its language has sorts.
    pub fn is_typed(self) -> bool {
        matches!(self, Self::Tcf | Self::Tff | Self::Thf)
    }
}

/// What an annotated formula states or declares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Subject {
    /// It is this sentence.
    Sentence(SentenceId),
    /// It declares this sort.
    Sort(SortId),
    /// It declares this symbol.
    Symbol(SymbolId),
}

/// Whether the bytes of an annotated formula may be handed on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// They are TPTP, and name their symbols as the signature does.
    Standard,
    /// They are not plain TPTP, or have a name that was given up. Print what was read instead.
    Lenient,
}

/// The name of the file of an annotated formula that the reader made. No real file has it.
const INVENTED: &str = "";

/// A file of a [`Transcript`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct FileId(u32);

/// An annotated formula as it was written.
#[derive(Clone, Debug)]
pub struct Passage<'a> {
    /// Its bytes, from the keyword to the full stop.
    pub bytes: &'a [u8],
    /// Where in them its formula or declaration is. That takes in the blanks and comments after
    /// it, so a `,` or a `)` comes next.
    pub body: Range<usize>,
    /// Its language.
    pub keyword: Keyword,
    /// The name of its file, as messages give it.
    pub file: &'a str,
    /// What it states or declares.
    pub subject: Subject,
    /// Whether its bytes may be handed on.
    pub spelling: Spelling,
}

impl Passage<'_> {
    /// Whether the reader made it, to define something that it translated. It is then in no file.
    pub fn is_invented(&self) -> bool {
        self.file == INVENTED
    }
}

#[derive(Clone, Debug)]
struct File {
    name: String,
    bytes: Arc<Vec<u8>>,
}

/// The annotated formulas of a problem, with includes inlined and their selections applied.
#[derive(Clone, Debug, Default)]
pub struct Transcript {
    files: Vec<File>,
    excerpts: Excerpts,
}

impl Transcript {
    #[inline]
    fn passage(&self, excerpt: Excerpt) -> Passage<'_> {
        let Excerpt { file, whole, body, keyword, subject, spelling } = excerpt;
        let file = &self.files[file.0 as usize];
        Passage {
            bytes: &file.bytes[whole.start as usize..whole.end as usize],
            body: (body.start - whole.start) as usize..(body.end - whole.start) as usize,
            keyword,
            file: &file.name,
            subject,
            spelling,
        }
    }

    /// All annotated formulas, in reading order.
    pub fn passages(&self) -> impl Iterator<Item = Passage<'_>> + Clone {
        self.excerpts.iter().map(|excerpt| self.passage(excerpt))
    }

    /// Those that are sentences, in the order of their numbers.
    pub fn sentences(&self) -> impl Iterator<Item = (SentenceId, Passage<'_>)> {
        self.passages().filter_map(|passage| match passage.subject {
            Subject::Sentence(sentence) => Some((sentence, passage)),
            _ => None,
        })
    }

    pub(crate) fn add_file(&mut self, name: &str, bytes: Arc<Vec<u8>>) -> FileId {
        self.files.push(File { name: name.into(), bytes });
        FileId(self.files.len() as u32 - 1)
    }

    /// Notes an annotated formula that the reader made. Its `heading` runs up to its body, which
    /// is only in what was read.
    pub(crate) fn push_invented(&mut self, heading: &[u8], keyword: Keyword, subject: Subject) {
        let bytes = [heading, b")."].concat();
        let body = heading.len() as u32;
        let whole = 0..bytes.len() as u32;
        let file = self.add_file(INVENTED, Arc::new(bytes));
        self.push(Excerpt {
            file,
            whole,
            body: body..body,
            keyword,
            subject,
            spelling: Spelling::Lenient,
        });
    }

    #[inline]
    pub(crate) fn push(&mut self, excerpt: Excerpt) {
        self.excerpts.push(excerpt);
    }

    /// Appends `later`, whose sentences follow `earlier` others.
    pub(crate) fn append(&mut self, later: Self, earlier: usize) {
        let earlier_files = self.files.len() as u32;
        self.files.extend(later.files);
        for mut excerpt in later.excerpts.iter() {
            excerpt.file.0 += earlier_files;
            if let Subject::Sentence(sentence) = &mut excerpt.subject {
                sentence.0 += earlier as u32;
            }
            self.excerpts.push(excerpt);
        }
    }

    /// Leaves only the annotated formulas whose subject `stays`.
    pub(crate) fn retain(&mut self, stays: impl Fn(Subject) -> bool) {
        for excerpt in std::mem::take(&mut self.excerpts).iter().filter(|it| stays(it.subject)) {
            self.excerpts.push(excerpt);
        }
    }

    /// Marks as lenient each annotated formula that `is_lenient`.
    pub(crate) fn mark_lenient(&mut self, is_lenient: impl Fn(Passage) -> bool) {
        for mut excerpt in std::mem::take(&mut self.excerpts).iter() {
            if is_lenient(self.passage(excerpt.clone())) {
                excerpt.spelling = Spelling::Lenient;
            }
            self.excerpts.push(excerpt);
        }
    }
}
