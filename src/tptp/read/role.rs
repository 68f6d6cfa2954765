//! Roles and sub-roles.

use super::annotation::general_term;
use super::fault::{Failure, NON_CLASSICAL, Parsed, expected, invalid, unsupported};
use super::parser::Parser;
use super::token::{self, after};
use crate::logic::{Input, Role};
use crate::tptp::brief;

/// The sub-roles that leave the meaning of a formula as it is. `local` and `global` differ only
/// where there are several worlds, and `derived` is how old derivations marked a source.
const HARMLESS_SUB_ROLES: [&[u8]; 3] = [b"local", b"global", b"derived"];

impl Parser {
    /// `<formula_role> ::= <lower_word> | <lower_word>-<general_term>`. That of a type declaration
    /// is `None`.
    #[inline]
    pub fn formula_role<'a>(&self, input: &'a [u8]) -> Parsed<'a, Option<Role>> {
        let (rest, word) = token::word(input);
        let role = Role::from_word(word);
        if role.is_none() && !(word == b"type" && self.keyword.is_typed()) {
            return Err(no_role(input, word));
        }

        match after(rest, "-") {
            None => Ok((rest, role)),
            Some(sub_role) => Ok((harmless_sub_role(input, sub_role, role)?.0, role)),
        }
    }
}

#[cold]
fn no_role(at: &[u8], word: &[u8]) -> Failure {
    match word {
        b"type" => invalid(at, "only `tff`, `tcf` and `thf` have the role `type`"),
        b"logic" => unsupported(at, NON_CLASSICAL),
        b"" => expected(at, "a role"),
        _ => {
            let word = brief(word);
            let known = Role::WORDS.join(", ");
            invalid(at, format_args!("unknown role `{word}`; expected one of {known}, type"))
        }
    }
}

/// The sub-role at the start of `input`, of the role that starts at `at`. Any other may add to what
/// the statement says, as `type-datatype` adds that constructors differ.
#[cold]
fn harmless_sub_role<'a>(at: &'a [u8], input: &'a [u8], role: Option<Role>) -> Parsed<'a, ()> {
    let (rest, _) = general_term(input, 0)?;
    let (after_word, word) = token::word(input);
    if role.is_some() && after_word.len() == rest.len() && HARMLESS_SUB_ROLES.contains(&word) {
        return Ok((rest, ()));
    }

    let written = at[..at.len() - rest.len()].trim_ascii_end();
    Err(unsupported(at, format_args!("the sub-role in `{}`", brief(written))))
}

/// Warns of the first formula whose role does not say whether to assume it.
pub(super) fn warn_of_doubtful_roles(input: &Input) {
    use Role::{FiDomain, FiFunctors, FiPredicates, Interpretation, Unknown};

    let mut roles = input.sentences.iter().map(|sentence| sentence.role).enumerate();
    let doubtful = roles.find(|(_, role)| {
        matches!(role, Interpretation | FiDomain | FiFunctors | FiPredicates | Unknown)
    });
    if let Some((index, role)) = doubtful {
        let name = brief(input.names.get(index));
        log::warn!(
            "`{name}` has the role `{role}`; such formulas are taken as axioms, although some \
             provers skip them"
        );
    }
}
