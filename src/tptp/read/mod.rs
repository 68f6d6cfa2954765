//! Reading TPTP: bytes to an [`Input`].
//!
//! The parsers are nom parsers over bytes, named after the rules of the TPTP grammar, and each has
//! its rule above it. From the top down, they are in:
//!
//! | Module | Rules |
//! |---|---|
//! | [`file`], [`include`] | `<TPTP_file>`, `<include>` |
//! | [`statement`], [`role`], [`annotation`] | `<annotated_formula>` and its parts |
//! | [`formula`], [`connective`], [`clause`] | `<fof_formula>`, `<tff_formula>`, `<cnf_formula>` |
//! | [`term`], [`constant`], [`txf`] | atoms and terms, `$ite` and `$let` |
//! | [`declaration`], [`types`] | `<tff_atom_typing>` and types |
//! | [`thf`] | `<thf_formula>` and `<thf_atom_typing>` |
//! | [`token`] | words, numbers and comments |
//!
//! Each takes the input from the start of a token and leaves it at the start of the next. They
//! choose by the first byte and never backtrack, so a term goes into the arena as soon as it closes
//! and the first fault is the one reported. The other modules give meaning to what was parsed.
//!
//! The few parsers that run for every token are `#[inline(always)]`, which saves a tenth of the
//! instructions.

mod annotation;
mod application;
mod arithmetic;
mod check;
mod clash;
mod clause;
mod connective;
mod constant;
mod decide;
mod declaration;
mod digest;
mod eprover;
mod expression;
mod fault;
mod file;
mod formula;
mod helper;
mod include;
mod invent;
mod lookahead;
mod number;
mod outline;
mod parser;
mod record;
mod role;
mod search;
mod statement;
mod term;
mod thf;
mod thf_scopes;
mod thf_state;
mod token;
mod transcribe;
mod translation;
mod txf;
mod types;
mod unusual;
mod variables;

use std::path::PathBuf;

pub use annotation::General;
pub use arithmetic::arithmetic_type;
pub use digest::Digests;
pub use outline::{Outline, closed_formula, is_smtlib, outlines, with_includes};
pub use record::{Record, read_records};
pub use token::{between_statements, tokens};

use super::{Catalogue, Error, StatementId, Text};
use crate::logic::{Input, Store, Transcript};
use include::Includes;
use parser::{Grammar, Parser};

/// What to keep of a problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keep {
    /// What its statements say. A higher-order problem is refused, as only its text can be printed.
    Meaning,
    /// Also how they were written, in [`Input::transcript`]. Its files then stay in memory.
    Text,
    /// Also the [`Catalogue`] of what the user wrote.
    Statements,
    /// Only the catalogue. The problem is checked as ever, but untyped statements lose their meaning.
    Catalogue,
}

/// Reads a problem with its includes, which are also sought in `include_dirs`.
pub fn read(text: &Text, include_dirs: &[PathBuf]) -> Result<Input, Error> {
    read_keeping(text, include_dirs, Keep::Meaning)
}

/// Reads a problem as [`read`] does, and keeps as much of it as `keep` says.
pub fn read_keeping(text: &Text, include_dirs: &[PathBuf], keep: Keep) -> Result<Input, Error> {
    Ok(read_all(std::slice::from_ref(text), include_dirs, keep)?.0)
}

/// Reads `texts` as one problem. The catalogue is empty unless `keep` asks for it.
pub fn read_all(
    texts: &[Text],
    include_dirs: &[PathBuf],
    keep: Keep,
) -> Result<(Input, Catalogue), Error> {
    Ok(Parser::of_problem(texts, include_dirs, keep)?.warn_and_finish())
}

/// Reads a problem over the symbols and terms of `store`.
pub fn read_into(store: Store, text: &Text, include_dirs: &[PathBuf]) -> Result<Input, Error> {
    let mut parser = Parser::new(Input { store, ..Input::default() });
    parser.problem(std::slice::from_ref(text), include_dirs)?;
    Ok(parser.warn_and_finish().0)
}

/// Reads a problem that a program has built, and whose names must come back as they were given.
pub fn read_built(text: &Text) -> Result<(Input, Catalogue), Error> {
    let mut parser = Parser::keeping(Keep::Statements);
    parser.keeps_lookalikes = true;
    parser.problem(std::slice::from_ref(text), &[])?;
    Ok((parser.input, parser.catalogue.unwrap_or_default()))
}

/// Reads some `statements` of `whole` as a problem of their own, with any `lemma` among them as a
/// conjecture. Their warnings have been given.
pub fn read_again(
    whole: &Catalogue,
    statements: &[StatementId],
    lemma: Option<StatementId>,
) -> Result<(Input, Catalogue), Error> {
    let conjecture = lemma.map(|lemma| outline::with_role(whole.text(lemma), "conjecture"));
    let line = |statement| {
        conjecture.as_deref().filter(|_| Some(statement) == lemma).unwrap_or(whole.text(statement))
    };
    let lines = Vec::from_iter(statements.iter().copied().map(line));
    read_in_place_of(whole, statements, &lines.join(&b'\n'))
}

/// Reads `text`, which has one statement for each of these `statements` of `whole`.
pub fn read_in_place_of(
    whole: &Catalogue,
    statements: &[StatementId],
    text: &[u8],
) -> Result<(Input, Catalogue), Error> {
    let text = Text::read("<part>", text)?;
    let parser = Parser::of_problem(&[text], &[], Keep::Statements)?;
    let mut catalogue = parser.catalogue.unwrap_or_default();
    catalogue.descend_from(whole, statements);
    Ok((parser.input, catalogue))
}

impl Parser {
    /// Reads `texts` as one problem. At a `thf` statement it starts again, with the rules of THF.
    fn of_problem(texts: &[Text], include_dirs: &[PathBuf], keep: Keep) -> Result<Self, Error> {
        let mut parser = Self::keeping(keep);
        let read = parser.problem(texts, include_dirs);
        if !parser.has_met_thf || keep == Keep::Meaning {
            return read.map(|()| parser);
        }

        parser = Self::keeping(if keep == Keep::Catalogue { Keep::Statements } else { keep });
        parser.grammar = Grammar::HigherOrder;
        parser.problem(texts, include_dirs)?;
        Ok(parser)
    }

    fn keeping(keep: Keep) -> Self {
        let transcript = matches!(keep, Keep::Text | Keep::Statements).then(Transcript::default);
        let mut parser = Self::new(Input { transcript, ..Input::default() });
        parser.catalogue =
            matches!(keep, Keep::Statements | Keep::Catalogue).then(Catalogue::default);
        parser.keep = keep;
        parser
    }

    fn problem(&mut self, texts: &[Text], include_dirs: &[PathBuf]) -> Result<(), Error> {
        let mut includes = Includes::new(include_dirs);
        for text in texts {
            includes.start(text)?;
            self.tptp_file(text, &mut includes)?;
        }

        if self.grammar == Grammar::HigherOrder {
            self.input.higher_order = Some(std::mem::take(&mut self.thf.problem));
            return Ok(());
        }
        self.restrict_type_variables();
        let given_up = self.end_clashes();
        self.respell(&given_up);
        self.respell_unusual_names();
        self.name_inventions();
        Ok(())
    }

    fn warn_and_finish(self) -> (Input, Catalogue) {
        for warning in &self.warnings {
            log::warn!("{warning}");
        }
        role::warn_of_doubtful_roles(&self.input);
        (self.input, self.catalogue.unwrap_or_default())
    }
}
