//! A file as a list of annotated formulas and includes.

use std::path::PathBuf;

use super::annotation::{self, General};
use super::error::{Parsed, Unsupported, brief, expected, invalid, locate, unsupported};
use super::include::{self, Includes};
use super::lookahead::Lookahead;
use super::parser::{Keyword, Parser};
use super::split::{self, SecondHalf};
use super::token::{self, after, blank, punctuation};
use super::{Error, Text};
use crate::logic::{Body, Formula, Input, Language, Role, Statement, Store, deeper};

/// Reads a problem with its includes, which are also sought in `include_dirs`.
pub fn read(text: &Text, include_dirs: &[PathBuf]) -> Result<Input, Error> {
    read_into(Store::default(), text, include_dirs)
}

/// Reads a problem over the symbols and terms of `store`.
pub fn read_into(store: Store, text: &Text, include_dirs: &[PathBuf]) -> Result<Input, Error> {
    let mut parser = Parser::new(Input { store, ..Input::default() });
    parser.file(text, &mut Includes::new(text, include_dirs))?;
    parser.rename_overloaded();
    Ok(parser.input)
}

/// The name and the role of an annotated formula. A type declaration has no role.
pub(super) struct Heading<'a> {
    pub name: &'a [u8],
    pub role: Option<Role>,
}

impl Parser {
    fn file(&mut self, text: &Text, includes: &mut Includes) -> Result<(), Error> {
        let mut input = blank(text.bytes());
        if input.len() >= split::MIN_BYTES && includes.selects_all() {
            input = std::thread::scope(|scope| {
                let Some(second) = SecondHalf::start(scope, input) else { return Ok(input) };
                let rest = self.statements(text, input, second.length, includes)?;
                Ok(if rest.len() == second.length && second.join(self) { &[] } else { rest })
            })?;
        }
        self.statements(text, input, 0, includes).map(drop)
    }

    /// Reads statements until no more than `left` bytes are left.
    fn statements<'a>(
        &mut self,
        text: &Text,
        mut input: &'a [u8],
        left: usize,
        includes: &mut Includes,
    ) -> Result<&'a [u8], Error> {
        let mut lookahead = Lookahead::default();
        while input.len() > left {
            lookahead.advance(&self.input.store.signature, input);
            input = if input.starts_with(b"include") {
                self.include(text, input, includes)?
            } else {
                self.annotated(input, includes).map_err(|failure| locate(text, failure))?.0
            };
        }
        Ok(input)
    }

    fn include<'a>(
        &mut self,
        text: &Text,
        input: &'a [u8],
        includes: &mut Includes,
    ) -> Result<&'a [u8], Error> {
        let parsed = punctuation(blank(&input["include".len()..]), "(", "`(`")
            .and_then(|(rest, ())| include::directive(rest))
            .and_then(|(rest, directive)| Ok((full_stop(rest, "`)`")?.0, directive)));
        let (rest, directive) = parsed.map_err(|failure| locate(text, failure))?;
        let here = |message| locate(text, invalid(input, message));
        let included = includes.enter(text, &directive).map_err(here)?;
        deeper(|| self.file(&included, includes))?;
        includes.leave().map_err(here)?;
        Ok(rest)
    }

    pub fn annotated<'a>(&mut self, input: &'a [u8], includes: &mut Includes) -> Parsed<'a, ()> {
        let (body, Heading { name, role }) = self.heading(input)?;
        let selected = includes.select(name);
        let rest = match role {
            // A selection never hides a declaration, which the selected formulas may need.
            None => self.declaration(body)?.0,
            Some(_) if !selected => annotation::balanced(body)?.0,
            Some(role) => {
                let (rest, body) = self.body(body, role)?;
                self.input.statements.push(Statement { role, body });
                self.input.names.push(name);
                rest
            }
        };
        match rest {
            [b')', b'.', rest @ ..] => Ok((blank(rest), ())),
            _ => Ok((ending(rest)?.0, ())),
        }
    }

    /// An annotated formula up to its body.
    #[inline]
    pub fn heading<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, Heading<'a>> {
        let (rest, keyword) = token::word(input);
        let (keyword, language) = match keyword {
            b"cnf" => (Keyword::Cnf, Language::Cnf),
            b"fof" => (Keyword::Fof, Language::Fof),
            b"tcf" => (Keyword::Tcf, Language::Tff),
            b"tff" => (Keyword::Tff, Language::Tff),
            b"thf" => return Err(unsupported(input, higher_order_language(rest))),
            b"tpi" => return Err(unsupported(input, Unsupported::Commands)),
            _ => return Err(expected(input, "`cnf`, `fof`, `tff`, `tcf` or `include`")),
        };
        self.keyword = keyword;
        self.input.language = self.input.language.max(language);
        self.variables.start_statement();
        let (rest, ()) = punctuation(rest, "(", "`(`")?;
        let (rest, name) = token::name(rest)?;
        let (rest, ()) = punctuation(rest, ",", "`,` after the name")?;
        let (rest, role) = self.role(rest)?;
        let (rest, ()) = punctuation(rest, ",", "`,` after the role")?;
        Ok((rest, Heading { name, role }))
    }

    #[inline]
    fn role<'a>(&self, input: &'a [u8]) -> Parsed<'a, Option<Role>> {
        let (rest, word) = token::word(input);
        let role = Role::from_word(word);
        match word {
            _ if role.is_some() => {}
            b"type" if self.keyword.is_typed() => {}
            b"type" => return Err(invalid(input, "only `tff` and `tcf` have the role `type`")),
            b"logic" => return Err(unsupported(input, Unsupported::NonClassical)),
            b"" => return Err(expected(input, "a role")),
            _ => {
                let (word, known) = (brief(word), Role::WORDS.join(", "));
                return Err(invalid(
                    input,
                    format_args!("unknown role `{word}`; expected one of {known}, type"),
                ));
            }
        }
        match after(rest, "-") {
            Some(subrole) => Ok((annotation::general_term(subrole, 0)?.0, role)),
            None => Ok((rest, role)),
        }
    }

    fn body<'a>(&mut self, input: &'a [u8], role: Role) -> Parsed<'a, Body> {
        if matches!(self.keyword, Keyword::Fof | Keyword::Tff) {
            return self.formula(input).map(|(rest, formula)| (rest, Body::Formula(formula)));
        }
        let (rest, others) = self.clause(input)?;
        Ok(if others == Formula::FALSE && !role.is_goal() {
            (rest, Body::Clause(self.input.clauses.push(&self.literals)))
        } else {
            (rest, Body::Formula(self.clause_as_formula(others)))
        })
    }
}

/// A `thf` file that opens with a logic specification is non-classical above all.
fn higher_order_language(after_keyword: &[u8]) -> Unsupported {
    let name = after(after_keyword, "(").and_then(|rest| token::name(rest).ok());
    match name.and_then(|(rest, _)| after(rest, ",")).map(token::word) {
        Some((_, b"logic")) => Unsupported::NonClassical,
        _ => Unsupported::HigherOrder,
    }
}

/// An annotated formula from after its body: its source and its useful information.
pub(super) fn ending(input: &[u8]) -> Parsed<'_, [Option<General<'_>>; 2]> {
    let (rest, annotations) = annotation::annotations(input)?;
    let what = if annotations[0].is_some() { "`)`" } else { "a connective, `,` or `)`" };
    Ok((full_stop(rest, what)?.0, annotations))
}

fn full_stop<'a>(input: &'a [u8], what: &'static str) -> Parsed<'a, ()> {
    let (rest, ()) = punctuation(input, ")", what)?;
    after(rest, ".").map(|rest| (rest, ())).ok_or_else(|| match rest.first() {
        // What follows is probably the next statement, so point at the end of this one.
        Some(b'a'..=b'z') => invalid(&input[1..], "expected `.` after the closing bracket"),
        _ => expected(rest, "`.` after the closing bracket"),
    })
}
