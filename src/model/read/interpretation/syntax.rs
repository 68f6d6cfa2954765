//! The formulas of a model in TPTP, whatever their names and roles.
//!
//! The tokens are the problem reader's, but its grammar is too strict for a model. Vampire makes a
//! formula's name by gluing a prefix to a symbol, whatever its quotes, and may leave an `&` alone.

use crate::logic::deeper;
use crate::logic::name::canonical;
use crate::model::error::{ModelError, fault};
use crate::tptp::{Text, between_statements, brief, tokens};

/// How deep brackets, negations and quantifiers may nest, counted together.
const MAX_DEPTH: usize = 1000;

/// A slice of the prover's answer. It is empty at the end of the model.
pub type Token<'a> = &'a [u8];

pub fn is_variable(token: Token) -> bool {
    token.first().is_some_and(u8::is_ascii_uppercase)
}

/// A term, a variable or an atom.
pub struct Term<'a> {
    pub head: Token<'a>,
    pub arguments: Vec<Term<'a>>,
}

pub enum Formula<'a> {
    Atom(Term<'a>),
    Equal(Term<'a>, Term<'a>),
    Not(Box<Self>),
    And(Vec<Self>),
    Or(Vec<Self>),
    Implies(Box<[Self; 2]>),
    Iff(Box<[Self; 2]>),
    Forall(Binder<'a>, Box<Self>),
    Exists(Binder<'a>, Box<Self>),
}

#[derive(Clone, Copy)]
pub struct Binder<'a> {
    pub variable: Token<'a>,
    pub sort: Token<'a>,
}

impl<'a> Formula<'a> {
    /// The term that is written first, if any is.
    pub fn first_term(&self) -> Option<&Term<'a>> {
        match self {
            Self::Atom(term) | Self::Equal(term, _) => Some(term),
            Self::Not(body) | Self::Forall(_, body) | Self::Exists(_, body) => body.first_term(),
            Self::And(operands) | Self::Or(operands) => operands.first()?.first_term(),
            Self::Implies(sides) | Self::Iff(sides) => sides[0].first_term(),
        }
    }

    fn negated(self) -> Self {
        Self::Not(self.into())
    }

    fn split_into(self, conjuncts: &mut Vec<Self>) {
        match self {
            Self::And(operands) => operands.into_iter().for_each(|it| it.split_into(conjuncts)),
            _ => conjuncts.push(self),
        }
    }
}

/// The conjuncts of all formulas in `part`, a slice of `text`.
pub fn conjuncts<'a>(text: &'a Text, part: &'a [u8]) -> Result<Vec<Formula<'a>>, ModelError> {
    let mut parser = Parser::new(text, part);
    let mut conjuncts = Vec::new();
    while !parser.token.is_empty() {
        if let Some(formula) = parser.annotated()? {
            formula.split_into(&mut conjuncts);
        }
    }
    Ok(conjuncts)
}

/// The head and the body of each `for all inputs, define HEAD := BODY` in `part`, a slice of `text`.
pub fn definitions<'a>(
    text: &'a Text,
    part: &'a [u8],
) -> Result<Vec<(Term<'a>, Formula<'a>)>, ModelError> {
    let mut parser = Parser::new(text, part);
    let mut definitions = Vec::new();
    while !parser.token.is_empty() {
        if !["for", "all", "inputs", ",", "define"].iter().all(|word| parser.accept(word)) {
            return Err(parser.expected("`for all inputs, define`"));
        }
        let head = parser.term()?;
        parser.expect(":=")?;
        definitions.push((head, parser.formula()?));
    }
    Ok(definitions)
}

struct Parser<'a> {
    text: &'a Text,
    token: Token<'a>,
    rest: &'a [u8],
    depth: usize,
}

impl<'a> Parser<'a> {
    fn new(text: &'a Text, part: &'a [u8]) -> Self {
        let mut parser = Self { text, token: part, rest: part, depth: 0 };
        parser.take();
        parser
    }

    /// The formula of an annotated formula, unless that declares a type.
    fn annotated(&mut self) -> Result<Option<Formula<'a>>, ModelError> {
        if !(self.accept("tff") || self.accept("fof")) {
            return Err(self.expected("`tff` or `fof`"));
        }
        self.skip_past(",")?;
        if self.name()? == b"type" {
            return self.skip_past(".").map(|()| None);
        }

        // A sub-role, as in `interpretation-domain(s,d_s)`, only repeats the formula.
        if self.accept("-") {
            self.name()?;
        }
        if self.accept("(") {
            self.skip_past(")")?;
        }
        self.expect(",")?;
        let formula = self.formula()?;
        if self.accept(",") {
            self.skip_past(".")?;
        } else {
            self.close()?;
            self.expect(".")?;
        }
        Ok(Some(formula))
    }

    fn formula(&mut self) -> Result<Formula<'a>, ModelError> {
        let left = self.disjunction()?;
        let connective = self.token;
        if !matches!(connective, b"=>" | b"<=" | b"<=>" | b"<~>" | b"~|" | b"~&") {
            return Ok(left);
        }

        self.take();
        let right = self.disjunction()?;
        Ok(match connective {
            b"=>" => Formula::Implies([left, right].into()),
            b"<=" => Formula::Implies([right, left].into()),
            b"<=>" => Formula::Iff([left, right].into()),
            b"<~>" => Formula::Iff([left, right.negated()].into()),
            b"~|" => Formula::Or(vec![left, right]).negated(),
            _ => Formula::And(vec![left, right]).negated(),
        })
    }

    fn disjunction(&mut self) -> Result<Formula<'a>, ModelError> {
        let mut operands = vec![self.conjunction()?];
        while self.accept("|") {
            operands.push(self.conjunction()?);
        }
        Ok(if operands.len() == 1 { operands.remove(0) } else { Formula::Or(operands) })
    }

    /// Vampire's undefined entries are comments, which may leave an `&` with nothing on one side.
    fn conjunction(&mut self) -> Result<Formula<'a>, ModelError> {
        let mut operands = Vec::new();
        loop {
            if !matches!(self.token, b"&" | b")") {
                operands.push(self.nested(Self::unit)?);
            }
            if !self.accept("&") {
                break;
            }
        }
        Ok(if operands.len() == 1 { operands.remove(0) } else { Formula::And(operands) })
    }

    fn unit(&mut self) -> Result<Formula<'a>, ModelError> {
        if self.accept("(") {
            let formula = self.formula()?;
            return self.close().map(|()| formula);
        }
        if self.accept("~") {
            return self.nested(Self::unit).map(Formula::negated);
        }
        if let quantifier @ (b"!" | b"?") = self.token {
            self.take();
            self.expect("[")?;
            return self.quantified(quantifier);
        }

        let left = self.term()?;
        Ok(if self.accept("=") {
            Formula::Equal(left, self.term()?)
        } else if self.accept("!=") {
            Formula::Equal(left, self.term()?).negated()
        } else {
            Formula::Atom(left)
        })
    }

    /// From a variable of a quantifier's list to the end of its scope.
    fn quantified(&mut self, quantifier: Token) -> Result<Formula<'a>, ModelError> {
        if !is_variable(self.token) {
            return Err(self.expected("a variable"));
        }
        let variable = self.take();
        let sort = if self.accept(":") { self.name()? } else { b"$i" };

        let body = if self.accept(",") {
            self.nested(|this| this.quantified(quantifier))?
        } else {
            self.expect("]")?;
            self.expect(":")?;
            self.nested(Self::unit)?
        };
        let quantify = if quantifier == b"!" { Formula::Forall } else { Formula::Exists };
        Ok(quantify(Binder { variable, sort }, body.into()))
    }

    fn term(&mut self) -> Result<Term<'a>, ModelError> {
        let head = if is_variable(self.token) { self.take() } else { self.name()? };
        let mut arguments = Vec::new();
        if self.accept("(") {
            arguments.push(self.nested(Self::term)?);
            while self.accept(",") {
                arguments.push(self.nested(Self::term)?);
            }
            self.expect(")")?;
        }
        Ok(Term { head, arguments })
    }

    fn name(&mut self) -> Result<Token<'a>, ModelError> {
        match self.token.first() {
            Some(b'a'..=b'z' | b'0'..=b'9' | b'\'' | b'"' | b'$' | b'-') => {
                Ok(canonical(self.take()))
            }
            _ => Err(self.expected("a name")),
        }
    }

    fn nested<T>(
        &mut self,
        inner: impl FnOnce(&mut Self) -> Result<T, ModelError>,
    ) -> Result<T, ModelError> {
        if self.depth == MAX_DEPTH {
            let message = format!("nesting passes the limit of {MAX_DEPTH} levels");
            return Err(fault(self.text, self.token, message));
        }
        self.depth += 1;
        let parsed = deeper(|| inner(self));
        self.depth -= 1;
        parsed
    }

    fn take(&mut self) -> Token<'a> {
        let token = self.token;
        let rest = between_statements(self.rest);
        (self.token, self.rest) = tokens(rest).next().unwrap_or((rest, rest));
        token
    }

    fn accept(&mut self, mark: &str) -> bool {
        let found = self.token == mark.as_bytes();
        if found {
            self.take();
        }
        found
    }

    fn expect(&mut self, mark: &str) -> Result<(), ModelError> {
        if self.accept(mark) { Ok(()) } else { Err(self.expected(&format!("`{mark}`"))) }
    }

    fn close(&mut self) -> Result<(), ModelError> {
        if self.accept(")") { Ok(()) } else { Err(self.expected("`&` or the end of the formula")) }
    }

    fn skip_past(&mut self, mark: &str) -> Result<(), ModelError> {
        while !self.token.is_empty() && self.token != mark.as_bytes() {
            self.take();
        }
        self.expect(mark)
    }

    fn expected(&self, what: &str) -> ModelError {
        let found = match self.token {
            [] => "the end of the model".into(),
            token => format!("`{}`", brief(token)),
        };
        let message = format!("expected {what} in a finite model, found {found}");
        fault(self.text, self.token, message)
    }
}
