//! A program's names are plain text, and ours are kept as TPTP spells them.

use std::borrow::Cow;

pub(super) use crate::logic::name::{quoted, unquoted};

/// Like [`quoted`], but it refuses a name that TPTP cannot spell.
pub(super) fn checked(name: &str) -> Result<Cow<'_, str>, String> {
    if name.is_empty() || name.contains(char::is_control) {
        return Err(format!("the name {name:?} is empty or has a control character"));
    }
    Ok(quoted(name))
}
