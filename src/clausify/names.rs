//! A name of its own for each clause.
//!
//! An input clause keeps its name if it is the first clause to have it. Every other gets the name
//! of its statement and `_1`, `_2` and so on, skipping the names of the input. An integer name,
//! which some provers refuse, gets the prefix `c`.

use std::sync::Arc;

use crate::logic::{ClauseForm, Interner, Source, Strings};

/// The names that have been made from one stem.
#[derive(Clone, Copy, Default)]
struct Uses {
    bare: bool,
    /// The last suffix. The bare stem stands for 1, unless that was given before.
    suffix: u32,
}

pub(super) fn of_clauses(form: &ClauseForm) -> Arc<Strings> {
    let mut stems = Interner::with_capacity(form.statement_names.count());
    let stem_of = stems.intern_all(&form.statement_names);
    let input_count = stems.strings().count();
    let is_integer = |name: &[u8]| !matches!(name[0], b'a'..=b'z' | b'\'');
    let all_kept = input_count == stem_of.len()
        && form.sources.len() == stem_of.len()
        && form.sources.iter().all(|source| matches!(source, Source::Input(_)))
        && !form.statement_names.iter().any(is_integer);
    if all_kept {
        return Arc::clone(&form.statement_names);
    }

    let mut uses = vec![Uses::default(); input_count];
    // Most problems have no name that ends like a made one, and then need no look-ups.
    let is_numbered = |name: &[u8]| {
        let name = name.strip_suffix(b"'").unwrap_or(name);
        name.iter().rfind(|byte| !byte.is_ascii_digit()) == Some(&b'_')
    };
    let may_clash = form.statement_names.iter().any(is_numbered);
    let (mut names, mut name) = (Strings::default(), Vec::new());
    for clause in form.clauses.ids() {
        let (mut stem, mut may_be_bare) = match form.statements_of(clause).first() {
            Some(statement) => (
                stem_of[statement.0 as usize] as usize,
                matches!(form.sources[clause.index()], Source::Input(_)),
            ),
            None => (stems.intern(b"objects"), false),
        };
        if is_integer(stems.strings().get(stem)) {
            let digits = stems.strings().get(stem).iter().copied().filter(u8::is_ascii_digit);
            stem = stems.intern(&[b'c'].into_iter().chain(digits).collect::<Vec<_>>());
            may_be_bare &= stem >= input_count;
        }
        uses.resize(stems.strings().count(), Uses::default());
        let (text, Uses { bare, suffix }) = (stems.strings().get(stem), &mut uses[stem]);
        if may_be_bare && !*bare {
            (*bare, *suffix) = (true, 1.max(*suffix));
            names.push(text);
            continue;
        }
        let (text, quote) = text.strip_suffix(b"'").map_or((text, ""), |text| (text, "'"));
        loop {
            *suffix += 1;
            name.clear();
            name.extend_from_slice(text);
            name.push(b'_');
            name.extend_from_slice(itoa::Buffer::new().format(*suffix).as_bytes());
            name.extend_from_slice(quote.as_bytes());
            if !may_clash || stems.find(&name).is_none() {
                break;
            }
        }
        names.push(&name);
    }
    names.into()
}
