//! A name of its own for each clause.
//!
//! An input clause keeps its name if it is the first clause to have it. Every other gets the name
//! of its sentence and `_1`, `_2` and so on, skipping the names of the input. An integer name,
//! which some provers refuse, gets the prefix `c`.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::logic::{ClauseForm, ClauseId, Interner, Source, Strings, hash_bytes};

/// The names that have been made from one stem.
#[derive(Clone, Copy, Default)]
struct Uses {
    bare: bool,
    /// The last suffix. The bare stem stands for 1, unless that was given before.
    suffix: u32,
}

/// The names of the first clauses of a form.
#[derive(Default)]
pub(super) struct ClauseNames {
    /// The names of the sentences, and after those the stems that were made.
    stems: Interner,
    /// How many different names the sentences have.
    input_count: usize,
    /// By sentence.
    stem_of: Vec<u32>,
    /// By stem.
    uses: Vec<Uses>,
    /// The hashes of what comes before the suffix, in the sentences' names that end like a made
    /// one. Few stems have such a hash, and only those need their names looked up.
    clashing: FxHashSet<u32>,
    given: Strings,
    name: Vec<u8>,
}

impl ClauseNames {
    pub fn new(sentence_names: &Strings) -> Self {
        let mut stems = Interner::with_capacity(sentence_names.count());
        let stem_of = stems.intern_all(sentence_names);
        let input_count = stems.strings().count();
        let clashing = sentence_names.iter().filter_map(before_suffix).map(hash_bytes).collect();
        Self { stems, input_count, stem_of, clashing, ..Self::default() }
    }

    /// Names the clauses that have come to `form`.
    pub fn catch_up(&mut self, form: &ClauseForm) {
        for clause in (self.given.count()..form.clauses.count()).map(ClauseId::new) {
            self.give_name(form, clause);
        }
    }

    /// The names of all clauses of `form`.
    pub fn finish(mut self, form: &ClauseForm) -> Arc<Strings> {
        let all_keep_theirs = self.input_count == self.stem_of.len()
            && form.sources.len() == self.stem_of.len()
            && form.sources.iter().all(|source| matches!(source, Source::Input(_)))
            && !form.sentence_names.iter().any(is_integer);
        if all_keep_theirs {
            return Arc::clone(&form.sentence_names);
        }
        self.catch_up(form);
        self.given.into()
    }

    fn give_name(&mut self, form: &ClauseForm, clause: ClauseId) {
        let Self { stems, name, .. } = self;
        let mut stem = match form.sentences_of(clause).first() {
            Some(sentence) => self.stem_of[sentence.0 as usize] as usize,
            None => stems.intern(b"objects"),
        };
        let mut may_be_bare = matches!(form.sources[clause.index()], Source::Input(_));
        if is_integer(stems.strings().get(stem)) {
            let digits = stems.strings().get(stem).iter().copied().filter(u8::is_ascii_digit);
            stem = stems.intern(&[b'c'].into_iter().chain(digits).collect::<Vec<_>>());
            may_be_bare &= stem >= self.input_count;
        }

        self.uses.resize(stems.strings().count(), Uses::default());
        let text = stems.strings().get(stem);
        let uses = &mut self.uses[stem];
        if may_be_bare && !uses.bare {
            *uses = Uses { bare: true, suffix: uses.suffix.max(1) };
            self.given.push(text);
            return;
        }

        let (text, quote) = text.strip_suffix(b"'").map_or((text, ""), |text| (text, "'"));
        let may_clash = self.clashing.contains(&hash_bytes(text));
        loop {
            uses.suffix += 1;
            name.clear();
            name.extend_from_slice(text);
            name.push(b'_');
            name.extend_from_slice(itoa::Buffer::new().format(uses.suffix).as_bytes());
            name.extend_from_slice(quote.as_bytes());
            if !may_clash || stems.find(name).is_none() {
                break;
            }
        }
        self.given.push(name);
    }
}

fn is_integer(name: &[u8]) -> bool {
    !matches!(name[0], b'a'..=b'z' | b'\'')
}

/// What comes before the suffix of `name`, if it ends like one that is made here.
fn before_suffix(name: &[u8]) -> Option<&[u8]> {
    let name = name.strip_suffix(b"'").unwrap_or(name);
    let last_other = name.iter().rposition(|byte| !byte.is_ascii_digit())?;
    name[..=last_other].strip_suffix(b"_")
}
