//! The user's statements: what was written, where, and with which symbols and sorts.
//!
//! An *item* is one annotated formula of the input, which may be a declaration. It is what an
//! answer speaks of, and what is selected. The statements of an [`Input`](crate::logic::Input) are
//! what the items mean: a declaration has none, and an item in TXF may have several, since the
//! axioms that the reader invents belong to the item that it was reading.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Place, Text};
use crate::logic::{Keyword, Role, Signature, SortId, StatementId, SymbolId};

/// An item of a [`Catalogue`], counted in the order of reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ItemId(pub u32);

impl ItemId {
    /// A dense number, for tables by item.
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

/// What the reader knows of an item when it has reached its full stop.
#[derive(Clone, Debug)]
pub(super) struct Item {
    /// Its file, by its place in the catalogue.
    pub file: u32,
    /// Where in the file it is, from the keyword to the full stop.
    pub whole: Range<u32>,
    /// Where in the file its name is, without quotes that it does not need.
    pub name: Range<u32>,
    pub keyword: Keyword,
    /// A declaration has none.
    pub role: Option<Role>,
    /// How many statements there are, with its own. That is the last, after any invented for it.
    pub statements_end: u32,
}

/// The items of a problem, with includes inlined and their selections applied.
#[derive(Clone, Debug, Default)]
pub struct Catalogue {
    files: Vec<Text>,
    items: Vec<Item>,
    /// The words of all items, and by item where its own end.
    words: Vec<Word>,
    word_ends: Vec<u32>,
    /// By word: the last item that has it, plus one.
    last_items: Vec<u32>,
    /// The first declaration of each word that has any.
    declarations: FxHashMap<Word, ItemId>,
    /// How a word was written, if the signature calls it otherwise.
    spellings: FxHashMap<Word, Box<[u8]>>,
    /// By item, if this is a part of another problem: see [`Self::origin`].
    origins: Option<Vec<ItemId>>,
}

impl Catalogue {
    /// How many items there are.
    pub fn count(&self) -> usize {
        self.items.len()
    }

    /// All items, in the order of reading.
    pub fn ids(&self) -> impl ExactSizeIterator<Item = ItemId> + Clone + use<> {
        (0..self.items.len() as u32).map(ItemId)
    }

    /// The role of `item`, unless it is a declaration.
    #[inline]
    pub fn role(&self, item: ItemId) -> Option<Role> {
        self.items[item.index()].role
    }

    /// Whether `item` is a conjecture or a question.
    #[inline]
    pub fn is_goal(&self, item: ItemId) -> bool {
        self.role(item).is_some_and(Role::is_goal)
    }

    /// The word that opens `item`.
    pub fn keyword(&self, item: ItemId) -> Keyword {
        self.items[item.index()].keyword
    }

    /// The name of `item`, in quotes only if it needs them.
    pub fn name(&self, item: ItemId) -> &[u8] {
        let Item { file, name, .. } = &self.items[item.index()];
        &self.files[*file as usize].bytes()[name.start as usize..name.end as usize]
    }

    /// The bytes of `item`, from the keyword to the full stop.
    pub fn text(&self, item: ItemId) -> &[u8] {
        let Item { file, whole, .. } = &self.items[item.index()];
        &self.files[*file as usize].bytes()[whole.start as usize..whole.end as usize]
    }

    /// Where `item` starts.
    pub fn place(&self, item: ItemId) -> Place {
        let Item { file, whole, .. } = &self.items[item.index()];
        self.files[*file as usize].place(whole.start as usize)
    }

    /// The statement that says what `item` does, unless that is a declaration.
    pub fn statement(&self, item: ItemId) -> Option<StatementId> {
        let Item { role, statements_end, .. } = self.items[item.index()];
        role.map(|_| StatementId(statements_end - 1))
    }

    /// The item that `statement` is, or for which it was invented. What was invented for the whole
    /// problem counts with the last item.
    pub fn item_of(&self, statement: StatementId) -> ItemId {
        let before = self.items.partition_point(|item| item.statements_end <= statement.0);
        ItemId(before.min(self.count() - 1) as u32)
    }

    /// What `item` is in the problem that was first read, of which this may be a part.
    pub fn origin(&self, item: ItemId) -> ItemId {
        self.origins.as_ref().map_or(item, |origins| origins[item.index()])
    }

    /// The symbols and sorts that `item` uses or declares, each once, but for `=` and the built-in
    /// sorts. It goes by the text, so `$true | p` has `p` although the formula has lost it.
    #[inline]
    pub fn words(&self, item: ItemId) -> &[Word] {
        let start = item.index().checked_sub(1).map_or(0, |before| self.word_ends[before]);
        &self.words[start as usize..self.word_ends[item.index()] as usize]
    }

    /// A bound on the [index](Word::index) of each word.
    pub fn word_bound(&self) -> usize {
        self.last_items.len()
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

    /// The item that declares `word`, if any does.
    pub fn declaration_of(&self, word: Word) -> Option<ItemId> {
        self.declarations.get(&word).copied()
    }

    /// The `chosen` items and the declarations that they need, in order.
    pub fn with_declarations(&self, chosen: impl IntoIterator<Item = ItemId>) -> Vec<ItemId> {
        let mut pending = Vec::from_iter(chosen);
        let mut taken = FxHashSet::default();
        while let Some(item) = pending.pop() {
            if taken.insert(item) {
                pending.extend(self.words(item).iter().filter_map(|&it| self.declaration_of(it)));
            }
        }

        let mut taken = Vec::from_iter(taken);
        taken.sort_unstable();
        taken
    }

    /// Makes each item its own [origin](Self::origin).
    pub(crate) fn forget_origins(&mut self) {
        self.origins = None;
    }

    /// Notes that its items are these `items` of `whole`.
    pub(super) fn descend_from(&mut self, whole: &Self, items: &[ItemId]) {
        debug_assert_eq!(self.count(), items.len());
        self.origins = Some(items.iter().map(|&item| whole.origin(item)).collect());
    }
}

/// How the reader fills it.
impl Catalogue {
    pub(super) fn add_file(&mut self, text: &Text) -> u32 {
        self.files.push(text.clone());
        self.files.len() as u32 - 1
    }

    /// Notes that the item being read has `word`.
    #[inline]
    pub(super) fn note(&mut self, word: Word) {
        if word.index() >= self.last_items.len() {
            self.last_items.resize(word.index() + 1, 0);
        }
        let current = self.items.len() as u32 + 1;
        if std::mem::replace(&mut self.last_items[word.index()], current) != current {
            self.words.push(word);
        }
    }

    /// Notes that the item being read declares `word`.
    pub(super) fn note_declaration(&mut self, word: Word) {
        self.note(word);
        self.declarations.entry(word).or_insert(ItemId(self.items.len() as u32));
    }

    /// Notes that whatever has `word` needs the item of `statement`, as it would a declaration.
    pub(super) fn note_introduction(&mut self, word: Word, statement: StatementId) {
        self.declarations.insert(word, self.item_of(statement));
    }

    /// Notes that the input has `word` as `written`, whatever it is called later.
    pub(super) fn note_spelling(&mut self, word: Word, written: &[u8]) {
        self.spellings.entry(word).or_insert_with(|| written.into());
    }

    /// Ends the item being read.
    #[inline]
    pub(super) fn push(&mut self, item: Item) {
        self.items.push(item);
        self.word_ends.push(self.words.len() as u32);
    }

    /// Appends the untyped items of `later`, whose statements follow `earlier` others. `symbols`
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
        self.last_items.resize(self.last_items.len().max(bound.unwrap_or(0)), 0);

        self.items.extend(later.items.into_iter().map(|item| Item {
            file: item.file + earlier_files,
            statements_end: item.statements_end + earlier as u32,
            ..item
        }));
    }
}
