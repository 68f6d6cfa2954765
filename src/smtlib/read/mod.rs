//! Reading back a script that `--format smtlib` wrote, as a solver would read it.
//!
//! Declared sorts and symbols get their TPTP names again. A symbol of a theory, or one that the
//! script defines, stays under its SMT-LIB name, as an interpreted symbol.

mod assertion;
mod expression;

use rustc_hash::FxHashMap;

pub use expression::{Expression, Parsed, fault};

use super::names::{unspell, without_bars};
use crate::logic::{Kind, Literal, SortId, Store, SymbolId};
use crate::tptp::{Error, Text, brief};

/// A named assertion.
pub struct Assertion {
    /// The name of its clause.
    pub name: Vec<u8>,
    /// The clause, with its variables numbered by first occurrence.
    pub literals: Vec<Literal>,
}

/// What a script declares and asserts before its one `(check-sat)`.
#[derive(Default)]
pub struct Script<'a> {
    pub store: Store,
    pub logic: Option<&'a [u8]>,
    /// The commands that define symbols of TPTP which SMT-LIB lacks, each in one spelling.
    pub definitions: Vec<Vec<u8>>,
    /// The constants of each `distinct`.
    pub distinct: Vec<Vec<SymbolId>>,
    pub assertions: Vec<Assertion>,
}

/// Reads a whole script. Any command that could change its meaning is refused.
pub fn read_script(text: &Text) -> Result<Script<'_>, Error> {
    let built_in = [("Bool", SortId::BOOLEAN), ("Int", SortId::INTEGER), ("Real", SortId::REAL)];
    let mut reader = ScriptReader {
        text,
        script: Script::default(),
        sorts: built_in.into_iter().map(|(name, sort)| (name.as_bytes(), sort)).collect(),
        symbols: FxHashMap::default(),
        is_checked: false,
    };

    let mut rest = text.bytes().strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(text.bytes());
    while let Some(command) = Parsed::next(text, &mut rest)? {
        reader.command(command.root())?;
    }
    if !reader.is_checked {
        return Err(fault(text, rest, "the script is cut off: it has no `(check-sat)`"));
    }
    Ok(reader.script)
}

struct ScriptReader<'a> {
    text: &'a Text,
    script: Script<'a>,
    /// By their SMT-LIB symbols, without bars. The name of an assertion has no symbol of ours.
    sorts: FxHashMap<&'a [u8], SortId>,
    symbols: FxHashMap<&'a [u8], Option<SymbolId>>,
    is_checked: bool,
}

impl<'a> ScriptReader<'a> {
    fn fault(&self, at: Expression, message: impl std::fmt::Display) -> Error {
        fault(self.text, at.text(), message)
    }

    fn command(&mut self, command: Expression<'_, 'a>) -> Result<(), Error> {
        let (head, operands) = command.application();
        match (head, &operands[..]) {
            // What a user adds to get a model changes nothing.
            (b"get-model" | b"exit", []) if self.is_checked => {}
            _ if self.is_checked => return Err(self.fault(command, "`(check-sat)` must be last")),
            (b"set-option", [option, _]) if option.text() == b":produce-models" => {}
            (b"set-info", [key, _]) if key.text() == b":smt-lib-version" => {}
            (b"set-logic", [logic]) if self.script.logic.is_none() && self.symbols.is_empty() => {
                self.script.logic = Some(logic.text());
            }
            (b"declare-sort", &[name, arity]) if arity.text() == b"0" => self.declare_sort(name)?,
            (b"declare-fun", &[name, ..]) | (b"define-fun", &[name, _, _, _])
                if name.text().starts_with(b"$") =>
            {
                self.define(name, &operands[1..])?;
                self.script.definitions.push(command.normal_text());
            }
            (b"declare-fun", &[name, arguments, result]) if arguments.is_list() => {
                self.declare(name, arguments, result)?;
            }
            (b"assert", &[formula]) => self.assertion(formula)?,
            (b"check-sat", []) => self.is_checked = true,
            _ => return Err(self.fault(command, "expected a command as tptp-bce writes it")),
        }
        Ok(())
    }

    /// The TPTP name that `symbol` spells.
    fn tptp_name(&self, symbol: Expression) -> Result<Vec<u8>, Error> {
        let name = unspell(symbol.text(), "");
        name.ok_or_else(|| self.fault(symbol, "expected a TPTP name as tptp-bce spells it"))
    }

    fn declare_sort(&mut self, symbol: Expression<'_, 'a>) -> Result<(), Error> {
        let name = self.tptp_name(symbol)?;
        let sort = self.script.store.signature.add_sort(&name);
        if sort.is_built_in() && sort != SortId::INDIVIDUAL {
            return Err(self.fault(symbol, "this sort of TPTP cannot be declared"));
        }
        match self.sorts.insert(without_bars(symbol.text()), sort) {
            Some(_) => Err(self.fault(symbol, "this sort is declared twice")),
            None => Ok(()),
        }
    }

    fn sort(&self, symbol: Expression) -> Result<SortId, Error> {
        self.sorts.get(without_bars(symbol.text())).copied().ok_or_else(|| {
            self.fault(symbol, format_args!("the sort `{}` is not declared", brief(symbol.text())))
        })
    }

    fn declare(
        &mut self,
        symbol: Expression<'_, 'a>,
        arguments: Expression,
        result: Expression,
    ) -> Result<(), Error> {
        let name = self.tptp_name(symbol)?;
        let is_word = matches!(name[0], b'a'..=b'z' | b'\'');
        let kind = if is_word { Kind::User } else { Kind::Object };
        let sorts = arguments.members().into_iter().map(|sort| self.sort(sort));
        let sorts = sorts.collect::<Result<Vec<_>, _>>()?;
        let result = self.sort(result)?;
        if sorts.contains(&SortId::BOOLEAN) || !is_word && !sorts.is_empty() {
            return Err(self.fault(arguments, "this symbol cannot take these arguments"));
        }

        let declared = self.script.store.signature.add(&name, &sorts, result, kind);
        self.introduce(symbol, Some(declared))
    }

    /// Introduces a symbol of TPTP that SMT-LIB lacks. `parts` are those after its name.
    fn define(&mut self, symbol: Expression<'_, 'a>, parts: &[Expression]) -> Result<(), Error> {
        let defined = match parts {
            [parameters, _, body] if symbol.text().starts_with(b"$answer.") => {
                if body.text() != b"false" {
                    return Err(self.fault(*body, "`$answer` must be false"));
                }
                let sorts: Vec<_> = self.binders(*parameters)?.iter().map(|it| it.sort).collect();
                self.script.store.signature.add(b"$answer", &sorts, SortId::BOOLEAN, Kind::Answer)
            }
            _ => self.interpreted(symbol.text()),
        };
        self.introduce(symbol, Some(defined))
    }

    /// The symbol for one of a theory. Its type is not worked out.
    fn interpreted(&mut self, name: &[u8]) -> SymbolId {
        let signature = &mut self.script.store.signature;
        let known = signature.find(name, |symbol| signature.kind(symbol) == Kind::Interpreted);
        known.unwrap_or_else(|| signature.add(name, &[], SortId::INTEGER, Kind::Interpreted))
    }

    fn introduce(
        &mut self,
        name: Expression<'_, 'a>,
        symbol: Option<SymbolId>,
    ) -> Result<(), Error> {
        match self.symbols.insert(without_bars(name.text()), symbol) {
            Some(_) => Err(self.fault(name, "this name is given twice")),
            None => Ok(()),
        }
    }
}
