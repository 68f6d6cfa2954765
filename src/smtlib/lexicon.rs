//! The sorts and symbols of some clauses in SMT-LIB: how each is spelt, and what introduces it.

use std::io::Write;

use rustc_hash::FxHashMap;

use super::arithmetic::{self, MAX_EXPONENT, Translation};
use super::names::{is_plain, spell, spell_sort};
use crate::logic::{Kind, Signature, SortId, SymbolId, Vocabulary};

/// What SMT-LIB cannot say exactly.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Inexpressible {
    #[error(
        "SMT-LIB has no sort `$rat` for a variable: over `Real` a problem can have another status"
    )]
    RationalVariable,
    #[error("SMT-LIB cannot say `{0}` exactly, since it has no sort `$rat`")]
    RationalSymbol(String),
    #[error("SMT-LIB cannot say `{0}` on terms that have no numeric sort; write it in tff")]
    UntypedArithmetic(String),
    #[error("SMT-LIB 2.6 cannot say polymorphism (TF1): no symbol or variable there takes a type")]
    Polymorphism,
    #[error("SMT-LIB cannot say the system symbol `{0}`, whose meaning is up to each prover")]
    SystemSymbol(String),
    #[error(
        "SMT-LIB needs every digit of `{0}`, whose exponent passes the limit of {MAX_EXPONENT}"
    )]
    LongReal(String),
}

/// The SMT-LIB for a [`Vocabulary`].
#[derive(Clone, Debug)]
pub struct Lexicon {
    vocabulary: Vocabulary,
    /// By symbol: whether it is in `spellings`. Few are, and this is the quicker test.
    is_respelt: Vec<bool>,
    /// What stands for each symbol that is not written as in TPTP.
    spellings: FxHashMap<SymbolId, Vec<u8>>,
    /// The commands that define the symbols of TPTP which SMT-LIB lacks.
    definitions: Vec<u8>,
}

impl Lexicon {
    /// Finds a way to say all of `vocabulary`.
    pub fn of(signature: &Signature, vocabulary: Vocabulary) -> Result<Self, Inexpressible> {
        if vocabulary.sorts.contains(&SortId::TYPE) {
            return Err(Inexpressible::Polymorphism);
        }
        if vocabulary.has_rational_variable {
            return Err(Inexpressible::RationalVariable);
        }

        let mut is_respelt = vec![false; signature.count()];
        let mut spellings = FxHashMap::default();
        let mut definitions = Vec::new();
        for &symbol in &vocabulary.symbols {
            let name = signature.name(symbol);
            let mut sorts = signature.arguments(symbol).chain([signature.result(symbol)]);
            let spelling = match signature.kind(symbol) {
                Kind::Equality => continue,
                Kind::Interpreted => interpreted(signature, symbol, &mut definitions)?,
                _ if sorts.any(|sort| sort == SortId::RATIONAL) => {
                    return Err(Inexpressible::RationalSymbol(signature.display(symbol).into()));
                }
                Kind::Answer => answer(signature, symbol, &mut definitions),
                _ if is_plain(name) => continue,
                _ => {
                    let mut spelling = Vec::new();
                    spell(name, "", &mut spelling);
                    spelling
                }
            };
            is_respelt[symbol.index()] = true;
            spellings.insert(symbol, spelling);
        }
        Ok(Self { vocabulary, is_respelt, spellings, definitions })
    }

    /// What stands for `symbol`.
    #[inline]
    pub fn spelling<'a>(&'a self, signature: &'a Signature, symbol: SymbolId) -> &'a [u8] {
        if self.is_respelt[symbol.index()] {
            &self.spellings[&symbol]
        } else {
            signature.name(symbol)
        }
    }

    pub fn vocabulary(&self) -> &Vocabulary {
        &self.vocabulary
    }

    pub fn definitions(&self) -> &[u8] {
        &self.definitions
    }

    /// A logic of the standard that has these sorts. `ALL` would reserve many more names.
    pub fn logic(&self) -> &'static str {
        let uses = |sort| self.vocabulary.sorts.contains(&sort);
        // The definition of an operation on reals may pass through the integers, never the reverse.
        match (uses(SortId::INTEGER), uses(SortId::RATIONAL) || uses(SortId::REAL)) {
            (false, false) => "UF",
            (true, false) => "UFNIA",
            (_, true) => "AUFNIRA",
        }
    }
}

/// The spelling of a number or an arithmetic symbol. Its definition, if it needs one, goes to `out`.
fn interpreted(
    signature: &Signature,
    symbol: SymbolId,
    out: &mut Vec<u8>,
) -> Result<Vec<u8>, Inexpressible> {
    let name = signature.display(symbol).into_owned();
    if name.starts_with("$$") {
        return Err(Inexpressible::SystemSymbol(name));
    }
    let Some(sort) = signature.arguments(symbol).next() else {
        return arithmetic::numeral(&name).map(Vec::from).ok_or(Inexpressible::LongReal(name));
    };
    let (sort_name, zero) = match sort {
        SortId::INTEGER => ("Int", "0"),
        SortId::RATIONAL => ("Rat", "0.0"),
        SortId::REAL => ("Real", "0.0"),
        _ => return Err(Inexpressible::UntypedArithmetic(name)),
    };

    let spelling = format!("{name}.{sort_name}");
    let term = match arithmetic::meaning(&name, sort) {
        None => return Err(Inexpressible::RationalSymbol(name)),
        Some(Translation::Native(native)) => return Ok(native.into()),
        Some(Translation::Defined(term)) => term,
        Some(Translation::DefinedUnlessZero(term)) => {
            _ = writeln!(out, "(declare-fun {spelling}.zero ({sort_name}) {sort_name})");
            format!("(ite (= b {zero}) ({spelling}.zero a) {term})")
        }
    };
    define(signature, symbol, &spelling, ["a", "b"].map(String::from), &term, out);
    Ok(spelling.into())
}

/// `$answer` is false. It may have several types, so the place of its definition tells them apart.
fn answer(signature: &Signature, symbol: SymbolId, out: &mut Vec<u8>) -> Vec<u8> {
    let spelling = format!("$answer.{}", 1 + memchr::memchr_iter(b'\n', out).count());
    define(signature, symbol, &spelling, (0..).map(|number| format!("X{number}")), "false", out);
    spelling.into()
}

fn define(
    signature: &Signature,
    symbol: SymbolId,
    spelling: &str,
    parameters: impl IntoIterator<Item = String>,
    term: &str,
    out: &mut Vec<u8>,
) {
    _ = write!(out, "(define-fun {spelling} (");
    for (position, (sort, parameter)) in signature.arguments(symbol).zip(parameters).enumerate() {
        _ = write!(out, "{}({parameter} ", if position == 0 { "" } else { " " });
        spell_sort(signature, sort, out);
        out.push(b')');
    }
    out.extend_from_slice(b") ");
    spell_sort(signature, signature.result(symbol), out);
    _ = writeln!(out, " {term})");
}
