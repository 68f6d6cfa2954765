//! Annotated formulas: a heading, a body, and an ending.

use nom::Parser as _;
use nom::sequence::delimited;

use super::annotation::{self, Annotations};
use super::eprover::is_named_by_e;
use super::fault::{Failure, NON_CLASSICAL, Parsed, expected, stated, unsupported};
use super::include::Includes;
use super::parser::{Grammar, Parser};
use super::token::{self, expect, mark};
use super::transcribe::Marks;
use crate::logic::{Body, Formula, Keyword, Role, Sentence, SentenceId, Subject};
use crate::tptp::ErrorKind;
use crate::tptp::error::NO_CLAUSE_FORM;

/// The name and the role of an annotated formula. A type declaration has no role.
pub(super) struct Heading<'a> {
    pub name: &'a [u8],
    pub role: Option<Role>,
}

impl Parser {
    /// `<annotated_formula> ::= <keyword>(<name>,<formula_role>,<formula><annotations>).`
    ///
    /// It stops just after the full stop.
    pub fn annotated_formula<'a>(
        &mut self,
        input: &'a [u8],
        includes: &mut Includes,
    ) -> Parsed<'a, ()> {
        let (body, Heading { name, role }) = self.heading(input)?;
        let is_selected = includes.select(name);

        let (after_body, subject) = match role {
            // A selection never hides a declaration, which the selected formulas may need.
            None if self.grammar == Grammar::HigherOrder => self.thf_atom_typing(body)?,
            None => self.tff_atom_typing(body)?,
            Some(_) if !is_selected => (annotation::balanced(body)?.0, None),
            Some(role) => {
                let (rest, body) = self.body(body, role)?;
                (rest, Some(self.add_sentence(name, Sentence { role, body })))
            }
        };
        let end = match after_body {
            [b')', b'.', end @ ..] => end,
            _ => ending(after_body)?.0,
        };

        let marks = Marks { start: input, body, after_body, end };
        if let Some(subject) = subject {
            self.transcribe(subject, marks);
        }
        if is_selected || role.is_none() {
            self.list(name, role, subject, marks);
        }
        Ok((end, ()))
    }

    #[inline]
    pub fn add_sentence(&mut self, name: &[u8], sentence: Sentence) -> Subject {
        let id = SentenceId(self.input.sentences.len() as u32);
        self.input.sentences.push(sentence);
        self.input.names.push(name);
        Subject::Sentence(id)
    }

    /// `<keyword>(<name>,<formula_role>,`
    #[inline]
    pub fn heading<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, Heading<'a>> {
        let (rest, word) = token::word(input);
        let keyword = match word {
            b"cnf" => Keyword::Cnf,
            b"fof" => Keyword::Fof,
            b"tcf" => Keyword::Tcf,
            b"tff" => Keyword::Tff,
            b"thf" if self.grammar == Grammar::HigherOrder => Keyword::Thf,
            _ => {
                self.has_met_thf = word == b"thf";
                return Err(other_language(input));
            }
        };
        self.start_statement(keyword);
        self.input.language = self.input.language.max(keyword.language());

        let (rest, ()) = expect("(", "`(`")(rest)?;
        let (rest, name) = token::name(rest)?;
        self.is_named_by_e = is_named_by_e(name);
        let (rest, ()) = expect(",", "`,` after the name")(rest)?;
        let (rest, role) = self.formula_role(rest)?;
        let (rest, ()) = expect(",", "`,` after the role")(rest)?;
        Ok((rest, Heading { name, role }))
    }

    /// `<fof_formula> | <tff_formula> | <cnf_formula> | <tcf_formula> | <thf_formula>`
    fn body<'a>(&mut self, input: &'a [u8], role: Role) -> Parsed<'a, Body> {
        if self.grammar == Grammar::HigherOrder {
            return Ok((self.thf_formula(input, role)?.0, Body::Formula(Formula::TRUE)));
        }
        if matches!(self.keyword, Keyword::Fof | Keyword::Tff) {
            let before = self.input.formulas.mark();
            let (rest, formula) = self.logic_formula(input)?;
            if self.is_skimming() && self.inventions.is_empty() {
                self.input.formulas.truncate(before);
                return Ok((rest, Body::Formula(Formula::TRUE)));
            }
            return Ok((rest, Body::Formula(formula)));
        }

        let (rest, others) = self.cnf_formula(input)?;
        let body = if others == Formula::FALSE && !role.is_goal() {
            self.renumber_literals();
            Body::Clause(self.input.clauses.push(&self.literals))
        } else {
            Body::Formula(self.clause_as_formula(others))
        };
        Ok((rest, body))
    }
}

/// Why the word at the start of `input` opens no statement that we read.
#[cold]
fn other_language(input: &[u8]) -> Failure {
    let (rest, keyword) = token::word(input);
    let after_name = delimited(mark("("), token::name, mark(",")).parse(rest);
    // A `thf` file that opens with a logic specification is non-classical above all.
    let specifies_logic = after_name.is_ok_and(|(role, _)| token::word(role).1 == b"logic");

    match keyword {
        b"thf" if specifies_logic => unsupported(input, NON_CLASSICAL),
        b"thf" => stated(input, ErrorKind::Unsupported, NO_CLAUSE_FORM),
        b"tpi" => unsupported(input, "the process instruction language (TPI)"),
        b"vampire" if rest.starts_with(b"(") => unsupported(input, "the directive `vampire`"),
        _ => expected(input, "`cnf`, `fof`, `tff`, `tcf`, `thf` or `include`"),
    }
}

/// `<annotations>).`, up to just after the full stop.
pub(super) fn ending(input: &[u8]) -> Parsed<'_, Annotations<'_>> {
    let (rest, annotations) = annotation::annotations(input)?;
    let what = if annotations.source.is_some() { "`)`" } else { "a connective, `,` or `)`" };
    let (rest, ()) = annotation::full_stop(rest, what)?;
    Ok((rest, annotations))
}
