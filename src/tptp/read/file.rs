//! A file as a list of annotated formulas and includes.

use super::fault::{locate, unsupported};
use super::include::{self, Includes};
use super::lookahead::Lookahead;
use super::outline::is_smtlib;
use super::parser::{Grammar, Parser, Thread};
use super::split::{self, SecondHalf};
use super::token::between_statements;
use crate::logic::deeper;
use crate::tptp::{Error, Text};

impl Parser {
    /// `<TPTP_file> ::= <TPTP_input>*`
    pub fn tptp_file(&mut self, text: &Text, includes: &mut Includes) -> Result<(), Error> {
        let includer = self.file;
        self.open_file(text);

        let mut input = between_statements(text.bytes());
        if is_smtlib(text.bytes()) {
            return Err(locate(
                text,
                unsupported(input, "this is SMT-LIB, not TPTP; as an input language it"),
            ));
        }
        if self.thread == Thread::First
            && self.grammar == Grammar::FirstOrder
            && includes.selects_all()
            && let Some(half) = split::second_half(input)
        {
            input = self.in_two_halves(text, input, half, includes)?;
        }
        self.tptp_inputs(text, input, 0, includes)?;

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

    /// Reads as much as two threads can, and gives what is left.
    fn in_two_halves<'a>(
        &mut self,
        text: &Text,
        input: &'a [u8],
        half: &'a [u8],
        includes: &mut Includes,
    ) -> Result<&'a [u8], Error> {
        std::thread::scope(|scope| {
            let Some(second) = SecondHalf::start(scope, self, text, half, includes.fork()) else {
                return Ok(input);
            };
            let rest = self.tptp_inputs(text, input, half.len(), includes)?;
            let is_joined = rest.len() == half.len() && second.join(self, includes);
            Ok(if is_joined { &[] } else { rest })
        })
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
            } else if self.thread == Thread::Second && !split::starts_untyped(input) {
                return Err(Error::new("the second thread reads only `cnf` and `fof`"));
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
