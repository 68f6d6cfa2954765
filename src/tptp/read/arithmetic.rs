//! The types of TPTP's arithmetic symbols.

use crate::logic::{Keyword, SortId};
use crate::tptp::brief;

/// The arity of the arithmetic symbol `name`, and its result on `arguments` if that is not their sort.
fn arity_and_result(name: &[u8], arguments: &[SortId]) -> Option<(usize, Option<SortId>)> {
    Some(match &name[1..] {
        b"less" | b"lesseq" | b"greater" | b"greatereq" => (2, Some(SortId::BOOLEAN)),
        b"is_int" | b"is_rat" => (1, Some(SortId::BOOLEAN)),
        b"quotient" if arguments.first() == Some(&SortId::INTEGER) => (2, Some(SortId::RATIONAL)),
        b"sum" | b"difference" | b"product" | b"quotient" => (2, None),
        b"quotient_e" | b"quotient_t" | b"quotient_f" => (2, None),
        b"remainder_e" | b"remainder_t" | b"remainder_f" => (2, None),
        b"uminus" | b"floor" | b"ceiling" | b"truncate" | b"round" | b"abs" => (1, None),
        b"to_int" => (1, Some(SortId::INTEGER)),
        b"to_rat" => (1, Some(SortId::RATIONAL)),
        b"to_real" => (1, Some(SortId::REAL)),
        _ => return None,
    })
}

/// The arity of the arithmetic symbol `name`, and its result on arguments of `sort`.
pub fn arithmetic_type(name: &[u8], sort: SortId) -> (usize, SortId) {
    let (arity, result) = arity_and_result(name, &[sort]).expect("the reader has checked the name");
    let is_untyped = |&result: &SortId| !sort.is_numeric() && result != SortId::BOOLEAN;
    (arity, result.filter(|result| !is_untyped(result)).unwrap_or(sort))
}

pub(super) fn is_arithmetic(name: &[u8]) -> bool {
    arity_and_result(name, &[]).is_some()
}

/// The message for a word with `$` that TPTP does not define.
pub(super) fn unknown(name: &[u8]) -> String {
    let name = brief(name);
    format!("`{name}` is not a TPTP symbol that can stand here; a system symbol starts with `$$`")
}

/// The result sort of the arithmetic symbol `name` on `arguments`, or what is wrong with them.
pub(super) fn result_sort(
    name: &[u8],
    arguments: &[SortId],
    keyword: Keyword,
    sort_text: &dyn Fn(SortId) -> String,
) -> Result<SortId, String> {
    let Some((arity, result)) = arity_and_result(name, arguments) else {
        return Err(unknown(name));
    };
    let written = name;
    let name = || brief(written);
    let Some((&first, others)) = arguments.split_first().filter(|_| arguments.len() == arity)
    else {
        return Err(format!("`{}` takes {arity} arguments but has {}", name(), arguments.len()));
    };
    if let Some(&other) = others.iter().find(|&&other| other != first) {
        let first = sort_text(first);
        let other = sort_text(other);
        return Err(format!(
            "the arguments of `{}` must have one sort, but have {first} and {other}",
            name()
        ));
    }
    if first == SortId::INDIVIDUAL && !keyword.is_typed() {
        // Some provers evaluate untyped arithmetic, so it is read, as interpreted symbols over `$i`.
        return Ok(arithmetic_type(written, first).1);
    }
    if !first.is_numeric() {
        let sort = sort_text(first);
        return Err(format!(
            "`{}` takes arguments of sort $int, $rat or $real, not of sort {sort}",
            name()
        ));
    }
    Ok(result.unwrap_or(first))
}
