//! A model as Vampire prints it: for each sort a formula that lists its elements, and for each
//! symbol a conjunction of literals over them.
//!
//! The problem reader is too strict for it. Vampire makes a formula's name by gluing a prefix to a
//! symbol, whatever its quotes, and has releases that leave `$` unquoted inside a name.

use rustc_hash::FxHashMap;

use super::{fault, is_break};
use crate::logic::{Class, Kind, Signature, SortId};
use crate::model::ModelError;
use crate::model::structure::{Listed, Structure, Value};
use crate::tptp::Text;
use crate::tptp::brief;

type Token<'a> = &'a [u8];

/// One entry of a table.
struct Fact<'a> {
    symbol: Token<'a>,
    arguments: Vec<Token<'a>>,
    result: Outcome<'a>,
}

enum Outcome<'a> {
    Truth(bool),
    Element(Token<'a>),
}

struct Reader<'a, 's> {
    signature: &'s Signature,
    text: &'a Text,
    /// The current token, which is empty at the end, and what follows it.
    token: Token<'a>,
    rest: &'a [u8],
    listed: Listed<'a>,
    /// The sort of an element is `None` if the problem does not have it.
    elements: FxHashMap<Token<'a>, (Option<SortId>, Value)>,
    facts: Vec<Fact<'a>>,
}

pub fn read<'a>(
    signature: &Signature,
    text: &'a Text,
    part: &'a [u8],
) -> Result<Structure<'a>, ModelError> {
    let listed = signature.sorts().map(|_| Vec::new()).collect();
    let (token, rest) = split_token(part);
    let (elements, facts) = Default::default();
    let mut reader = Reader { signature, text, token, rest, listed, elements, facts };
    while !reader.token.is_empty() {
        reader.statement()?;
    }
    let mut model = Structure::new(signature, std::mem::take(&mut reader.listed))?;
    let mut stated = vec![false; model.entries.len()];
    // A constant may itself be listed as an element.
    let mut constants: Vec<_> = reader.elements.keys().copied().collect();
    constants.sort_unstable();
    let fact = |name| Fact { symbol: name, arguments: Vec::new(), result: Outcome::Element(name) };
    for fact in constants.into_iter().map(fact).chain(std::mem::take(&mut reader.facts)) {
        reader.enter(&fact, &mut model, &mut stated)?;
    }
    Ok(model)
}

/// The first token of `input` and what follows it.
fn split_token(mut input: &[u8]) -> (Token<'_>, &[u8]) {
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || b"_$+-/".contains(byte);
    input = input.trim_ascii_start();
    while input.starts_with(b"%") {
        input = input[input.iter().position(is_break).unwrap_or(input.len())..].trim_ascii_start();
    }
    let length = match input {
        [] => 0,
        [b'!', b'=', ..] => 2,
        [quote @ (b'\'' | b'"'), ..] => {
            let mut end = 1;
            while input.get(end).is_some_and(|byte| byte != quote && !is_break(byte)) {
                end += if input[end] == b'\\' { 2 } else { 1 };
            }
            input.len().min(end + 1)
        }
        _ => {
            let is_point = |at: usize| input[at] == b'.' && input[0].is_ascii_digit();
            (0..input.len()).take_while(|&at| is_word(&input[at]) || is_point(at)).count().max(1)
        }
    };
    input.split_at(length)
}

/// `word` without quotes that it does not need, as a signature spells it.
fn canonical(word: Token<'_>) -> Token<'_> {
    match word {
        [b'\'', inner @ .., b'\'']
            if inner.first().is_some_and(u8::is_ascii_lowercase)
                && inner.iter().all(|byte| byte.is_ascii_alphanumeric() || *byte == b'_') =>
        {
            inner
        }
        _ => word,
    }
}

impl<'a> Reader<'a, '_> {
    fn take(&mut self) -> Token<'a> {
        let token = self.token;
        (self.token, self.rest) = split_token(self.rest);
        token
    }

    fn accept(&mut self, mark: &str) -> bool {
        let found = self.token == mark.as_bytes();
        if found {
            self.take();
        }
        found
    }

    fn expected(&self, what: &str) -> ModelError {
        let found = match self.token {
            [] => "the end of the model".into(),
            token => format!("`{}`", brief(token)),
        };
        fault(
            self.text,
            self.token,
            format_args!("expected {what} in a finite model, found {found}"),
        )
    }

    fn expect(&mut self, mark: &str) -> Result<(), ModelError> {
        if self.accept(mark) { Ok(()) } else { Err(self.expected(&format!("`{mark}`"))) }
    }

    fn name(&mut self) -> Result<Token<'a>, ModelError> {
        match self.token.first() {
            Some(b'a'..=b'z' | b'0'..=b'9' | b'\'' | b'"' | b'$' | b'-') => {
                Ok(canonical(self.take()))
            }
            _ => Err(self.expected("a name")),
        }
    }

    fn skip_past(&mut self, mark: &str) -> Result<(), ModelError> {
        while !self.token.is_empty() && self.token != mark.as_bytes() {
            self.take();
        }
        self.expect(mark)
    }

    /// Brackets mean nothing in a formula with one connective.
    fn skip_brackets(&mut self) {
        while self.accept("(") || self.accept(")") {}
    }

    fn statement(&mut self) -> Result<(), ModelError> {
        if !(self.accept("tff") || self.accept("fof")) {
            return Err(self.expected("`tff` or `fof`"));
        }
        self.skip_past(",")?;
        if self.name()? == b"type" {
            return self.skip_past(".");
        }
        self.expect(",")?;
        self.skip_brackets();
        if self.accept("!") {
            self.domain()?;
        } else {
            // Undefined entries are comments, which may leave an `&` with nothing on one side.
            while self.token != b"." {
                if !self.accept("&") {
                    self.literal()?;
                    self.skip_brackets();
                    if !matches!(self.token, b"&" | b".") {
                        return Err(self.expected("`&` or the end of the formula"));
                    }
                }
                self.skip_brackets();
            }
        }
        self.expect(".")
    }

    /// `[X:sort]: (X = e1 | X = e2)`.
    fn domain(&mut self) -> Result<(), ModelError> {
        self.expect("[")?;
        let variable = self.take();
        let sort = if self.accept(":") { self.name()? } else { b"$i" };
        let sort = self.signature.find_sort(sort);
        if sort.is_some_and(|sort| !self.listed[sort.index()].is_empty()) {
            return Err(fault(self.text, variable, "this sort already has a domain"));
        }
        self.expect("]")?;
        self.expect(":")?;
        loop {
            self.skip_brackets();
            if self.token != variable {
                return Err(self.expected("an equation between the variable and an element"));
            }
            self.take();
            self.expect("=")?;
            let element = self.name()?;
            let value = sort.map_or(0, |sort| self.listed[sort.index()].len() as Value);
            if self.elements.insert(element, (sort, value)).is_some() {
                return Err(fault(self.text, element, "this element is listed twice"));
            }
            sort.into_iter().for_each(|sort| self.listed[sort.index()].push(element));
            self.skip_brackets();
            if !self.accept("|") {
                return Ok(());
            }
        }
    }

    fn literal(&mut self) -> Result<(), ModelError> {
        let positive = !self.accept("~");
        let (symbol, mut arguments) = (self.name()?, Vec::new());
        if self.accept("(") {
            arguments.push(self.name()?);
            while self.accept(",") {
                arguments.push(self.name()?);
            }
            self.expect(")")?;
        }
        let result = if positive && self.accept("=") {
            Outcome::Element(self.name()?)
        } else if self.accept("!=") {
            // Listed elements differ anyway.
            return self.name().map(drop);
        } else {
            Outcome::Truth(positive)
        };
        self.facts.push(Fact { symbol, arguments, result });
        Ok(())
    }

    fn element(&self, name: Token, wanted: SortId) -> Result<Value, ModelError> {
        match self.elements.get(name) {
            Some(&(sort, value)) if sort == Some(wanted) => Ok(value),
            _ => {
                let (shown, sort) = (brief(name), self.signature.sort_name(wanted));
                let message = format!("`{shown}` is not listed as an element of the sort {sort}");
                Err(fault(self.text, name, message))
            }
        }
    }

    fn enter(
        &self,
        fact: &Fact,
        model: &mut Structure,
        stated: &mut [bool],
    ) -> Result<(), ModelError> {
        let signature = self.signature;
        let class = match fact.result {
            Outcome::Truth(_) => Class::Predicate,
            Outcome::Element(_) => Class::Function,
        };
        let fits = |symbol| {
            (signature.arity(symbol), signature.class(symbol)) == (fact.arguments.len(), class)
                && signature.kind(symbol) != Kind::Answer
        };
        let Some(symbol) = signature.find(fact.symbol, fits) else { return Ok(()) };
        let arguments = fact.arguments.iter().zip(signature.arguments(symbol));
        let arguments: Vec<_> =
            arguments.map(|(name, sort)| self.element(name, sort)).collect::<Result<_, _>>()?;
        let value = match fact.result {
            Outcome::Truth(truth) => truth.into(),
            Outcome::Element(name) => self.element(name, signature.result(symbol))?,
        };
        let place = model.place(signature, symbol, &arguments);
        if stated[place] && model.entries[place] != value {
            return Err(fault(self.text, fact.symbol, "this entry contradicts an earlier one"));
        }
        (model.entries[place], stated[place], model.given[symbol.index()]) = (value, true, true);
        Ok(())
    }
}
