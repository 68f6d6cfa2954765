//! The user's statements: what was written, where, and with which symbols and sorts.
//!
//! A *statement* is one annotated formula of the input, which may be a declaration. It is what an
//! answer speaks of, and what is selected. The *sentences* of an [`Input`](crate::logic::Input) are
//! what the statements mean: a declaration has none, and a statement in TXF may have several, since
//! the axioms that the reader invents belong to the statement that it was reading.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Place, Text};
use crate::logic::{Keyword, Role, SentenceId, Signature, SortId, SymbolId};

/// A statement of a [`Catalogue`], counted in the order of reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StatementId(pub u32);

impl StatementId {
    /// A dense number, for tables by statement.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A symbol or a named sort.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Word(u32);

impl From<SymbolId> for Word {
    #[inline]
    fn from(symbol: SymbolId) -> Self {
        Self((symbol.index() as u32) << 1)
    }
}

impl From<SortId> for Word {
    fn from(sort: SortId) -> Self {
        Self((sort.index() as u32) << 1 | 1)
    }
}

impl Word {
    /// A number below [`Catalogue::word_bound`], for tables by word.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The symbol that it is, if it is one.
    #[inline]
    pub fn as_symbol(self) -> Option<SymbolId> {
        (self.0 & 1 == 0).then(|| SymbolId::from_index(self.index() >> 1))
    }

    /// The sort that it is, if it is one.
    #[inline]
    pub fn as_sort(self) -> Option<SortId> {
        (self.0 & 1 == 1).then(|| SortId::from_index(self.index() >> 1))
    }
}

/// What the reader knows of a statement when it has reached its full stop.
#[derive(Clone, Debug)]
pub(super) struct WrittenStatement {
    /// Its file, by its place in the catalogue.
    pub file: u32,
    /// Where in the file it is, from the keyword to the full stop.
    pub whole: Range<u32>,
    /// Where in the file its name is, without quotes that it does not need.
    pub name: Range<u32>,
    pub keyword: Keyword,
    /// A declaration has none.
    pub role: Option<Role>,
    /// How many sentences there are, with its own. That is the last, after any invented for it.
    pub sentences_end: u32,
}

/// The statements of a problem, with includes inlined and their selections applied.
#[derive(Clone, Debug, Default)]
pub struct Catalogue {
    files: Vec<Text>,
    statements: Vec<WrittenStatement>,
    /// The words of all statements, and by statement where its own end.
    words: Vec<Word>,
    word_ends: Vec<u32>,
    /// By word: the last statement that has it, plus one.
    last_statements: Vec<u32>,
    /// The first declaration of each word that has any.
    declarations: FxHashMap<Word, StatementId>,
    /// How a word was written, if the signature calls it otherwise.
    spellings: FxHashMap<Word, Box<[u8]>>,
    /// By statement, if this is a part of another problem: see [`Self::origin`].
    origins: Option<Vec<StatementId>>,
}

impl Catalogue {
    /// How many statements there are.
    pub fn count(&self) -> usize {
        self.statements.len()
    }

    /// All statements, in the order of reading.
    pub fn ids(&self) -> impl ExactSizeIterator<Item = StatementId> + Clone + use<> {
        (0..self.statements.len() as u32).map(StatementId)
    }

    /// The role of `statement`, unless it is a declaration.
    #[inline]
    pub fn role(&self, statement: StatementId) -> Option<Role> {
        self.statements[statement.index()].role
    }

    /// Whether `statement` is a conjecture or a question.
    #[inline]
    pub fn is_goal(&self, statement: StatementId) -> bool {
        self.role(statement).is_some_and(Role::is_goal)
    }

    /// The word that opens `statement`.
    pub fn keyword(&self, statement: StatementId) -> Keyword {
        self.statements[statement.index()].keyword
    }

    /// The name of `statement`, in quotes only if it needs them.
    pub fn name(&self, statement: StatementId) -> &[u8] {
        let WrittenStatement { file, name, .. } = &self.statements[statement.index()];
        &self.files[*file as usize].bytes()[name.start as usize..name.end as usize]
    }

    /// The bytes of `statement`, from the keyword to the full stop.
    pub fn text(&self, statement: StatementId) -> &[u8] {
        let WrittenStatement { file, whole, .. } = &self.statements[statement.index()];
        &self.files[*file as usize].bytes()[whole.start as usize..whole.end as usize]
    }

    /// Where `statement` starts.
    pub fn place(&self, statement: StatementId) -> Place {
        let WrittenStatement { file, whole, .. } = &self.statements[statement.index()];
        self.files[*file as usize].place(whole.start as usize)
    }

    /// The sentence that says what `statement` does, unless that is a declaration.
    pub fn sentence(&self, statement: StatementId) -> Option<SentenceId> {
        let WrittenStatement { role, sentences_end, .. } = self.statements[statement.index()];
        role.map(|_| SentenceId(sentences_end - 1))
    }

    /// The statement that `sentence` is, or for which it was invented. What was invented for the whole
    /// problem counts with the last statement.
    pub fn statement_of(&self, sentence: SentenceId) -> StatementId {
        let before =
            self.statements.partition_point(|statement| statement.sentences_end <= sentence.0);
        StatementId(before.min(self.count() - 1) as u32)
    }

    /// What `statement` is in the problem that was first read, of which this may be a part.
    pub fn origin(&self, statement: StatementId) -> StatementId {
        self.origins.as_ref().map_or(statement, |origins| origins[statement.index()])
    }

    /// The symbols and sorts that `statement` uses or declares, each once, but for `=` and the built-in
    /// sorts. It goes by the text, so `$true | p` has `p` although the formula has lost it.
    #[inline]
    pub fn words(&self, statement: StatementId) -> &[Word] {
        let start = statement.index().checked_sub(1).map_or(0, |before| self.word_ends[before]);
        &self.words[start as usize..self.word_ends[statement.index()] as usize]
    }

    /// A bound on the [index](Word::index) of each word.
    pub fn word_bound(&self) -> usize {
        self.last_statements.len()
    }

    /// The name of `word` in the input.
    pub fn spelling(&self, word: Word, signature: &Signature) -> Vec<u8> {
        if let Some(written) = self.spellings.get(&word) {
            return written.to_vec();
        }
        match word.as_sort() {
            Some(sort) => signature.sort_name(sort).as_bytes().into(),
            None => signature.name(SymbolId::from_index(word.index() >> 1)).into(),
        }
    }

    /// The statement that declares `word`, if any does.
    pub fn declaration_of(&self, word: Word) -> Option<StatementId> {
        self.declarations.get(&word).copied()
    }

    /// The `chosen` statements and the declarations that they need, in order.
    pub fn with_declarations(
        &self,
        chosen: impl IntoIterator<Item = StatementId>,
    ) -> Vec<StatementId> {
        let mut pending = Vec::from_iter(chosen);
        let mut taken = FxHashSet::default();
        while let Some(statement) = pending.pop() {
            if taken.insert(statement) {
                pending
                    .extend(self.words(statement).iter().filter_map(|&it| self.declaration_of(it)));
            }
        }

        let mut taken = Vec::from_iter(taken);
        taken.sort_unstable();
        taken
    }

    /// Makes each statement its own [origin](Self::origin).
    pub(crate) fn forget_origins(&mut self) {
        self.origins = None;
    }

    /// Notes that its statements are these `statements` of `whole`.
    pub(super) fn descend_from(&mut self, whole: &Self, statements: &[StatementId]) {
        debug_assert_eq!(self.count(), statements.len());
        self.origins = Some(statements.iter().map(|&statement| whole.origin(statement)).collect());
    }
}

/// How the reader fills it.
impl Catalogue {
    pub(super) fn add_file(&mut self, text: &Text) -> u32 {
        self.files.push(text.clone());
        self.files.len() as u32 - 1
    }

    /// Notes that the statement being read has `word`.
    #[inline]
    pub(super) fn note(&mut self, word: Word) {
        if word.index() >= self.last_statements.len() {
            self.last_statements.resize(word.index() + 1, 0);
        }
        let current = self.statements.len() as u32 + 1;
        if std::mem::replace(&mut self.last_statements[word.index()], current) != current {
            self.words.push(word);
        }
    }

    /// Notes that the statement being read declares `word`.
    pub(super) fn note_declaration(&mut self, word: Word) {
        self.note(word);
        self.declarations.entry(word).or_insert(StatementId(self.statements.len() as u32));
    }

    /// Notes that whatever has `word` needs the statement of `sentence`, as it would a declaration.
    pub(super) fn note_introduction(&mut self, word: Word, sentence: SentenceId) {
        self.declarations.insert(word, self.statement_of(sentence));
    }

    /// Notes that the input has `word` as `written`, whatever it is called later.
    pub(super) fn note_spelling(&mut self, word: Word, written: &[u8]) {
        self.spellings.entry(word).or_insert_with(|| written.into());
    }

    /// Ends the statement being read.
    #[inline]
    pub(super) fn push(&mut self, statement: WrittenStatement) {
        self.statements.push(statement);
        self.word_ends.push(self.words.len() as u32);
    }

    /// Appends the untyped statements of `later`, whose sentences follow `earlier` others. `symbols`
    /// has our symbol for each of theirs.
    pub(super) fn append(&mut self, later: Self, earlier: usize, symbols: &[SymbolId]) {
        debug_assert!(later.declarations.is_empty());
        let earlier_files = self.files.len() as u32;
        let earlier_words = self.words.len() as u32;
        self.files.extend(later.files);

        let ours = |word: &Word| word.as_symbol().map_or(*word, |it| symbols[it.index()].into());
        self.words.extend(later.words.iter().map(ours));
        self.word_ends.extend(later.word_ends.iter().map(|end| end + earlier_words));
        let bound = symbols.iter().map(|&symbol| Word::from(symbol).index() + 1).max();
        self.last_statements.resize(self.last_statements.len().max(bound.unwrap_or(0)), 0);

        self.statements.extend(later.statements.into_iter().map(|statement| WrittenStatement {
            file: statement.file + earlier_files,
            sentences_end: statement.sentences_end + earlier as u32,
            ..statement
        }));
    }
}
