//! A file as a list of annotated formulas and includes.

use super::fault::{locate, unsupported};
use super::helper;
use super::include::{self, Includes};
use super::lookahead::Lookahead;
use super::outline::is_smtlib;
use super::parser::{Grammar, Parser, Thread};
use super::token::between_statements;
use crate::logic::deeper;
use crate::tptp::{Error, Text};

impl Parser {
    /// `<TPTP_file> ::= <TPTP_input>*`
    pub fn tptp_file(&mut self, text: &Text, includes: &mut Includes) -> Result<(), Error> {
        let includer = self.file;
        self.open_file(text);

        let input = between_statements(text.bytes());
        if is_smtlib(text.bytes()) {
            return Err(locate(
                text,
                unsupported(input, "this is SMT-LIB, not TPTP; as an input language it"),
            ));
        }
        let may_have_help = self.thread == Thread::First
            && self.grammar == Grammar::FirstOrder
            && includes.selects_all();
        let shares = if may_have_help { helper::shares(input) } else { Vec::new() };
        if shares.is_empty() {
            self.tptp_inputs(text, input, 0, includes)?;
        } else {
            self.read_with_help(text, &shares, includes)?;
        }

        if let Some(left) = self.file.first_without_brackets {
            let place = text.place(text.bytes().len() - left);
            self.warnings.push(format!(
                "{place}: TPTP asks for brackets here; in this file, `&` and `|` are read as \
                 binding tighter than `=>`, `<=`, `<=>` and `<~>`"
            ));
        }
        self.file = includer;
        Ok(())
    }

    /// `<TPTP_input> ::= <annotated_formula> | <include>`, until at most `left` bytes are left.
    pub fn tptp_inputs<'a>(
        &mut self,
        text: &Text,
        mut input: &'a [u8],
        left: usize,
        includes: &mut Includes,
    ) -> Result<&'a [u8], Error> {
        let mut lookahead = Lookahead::default();
        while input.len() > left {
            lookahead.advance(&self.input.store.signature, input);
            let rest = if input.starts_with(b"include") {
                self.included_file(text, input, includes)?
            } else if self.thread == Thread::Helper && !helper::starts_untyped(input) {
                return Err(Error::new("a helper reads only `cnf` and `fof`"));
            } else {
                self.annotated_formula(input, includes).map_err(|fault| locate(text, fault))?.0
            };
            input = between_statements(rest);
        }
        Ok(input)
    }

    /// Reads the file that the directive at the start of `input` names.
    fn included_file<'a>(
        &mut self,
        text: &Text,
        input: &'a [u8],
        includes: &mut Includes,
    ) -> Result<&'a [u8], Error> {
        let here = |fault| locate(text, fault);
        let (rest, directive) = include::include(input).map_err(here)?;
        if let Some(at) = directive.name_space {
            return Err(here(unsupported(at, "an include with a name space")));
        }

        let included = includes.enter(text, &directive, Text::open).map_err(here)?;
        deeper(|| self.tptp_file(&included, includes))?;
        includes.leave(&directive).map_err(here)?;
        Ok(rest)
    }
}
