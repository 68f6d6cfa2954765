//! The state that the grammar's parsers share.

use super::Keep;
use super::fault::{Failure, Parsed, past_limit};
use super::thf_state::Thf;
use super::token::tokens;
use super::translation::{Inventions, SortedObjects, Translation};
use super::variables::Variables;
use crate::logic::{
    FileId, Formula, Input, Keyword, Literal, Renumbering, Spelling, SymbolId, TermId, deeper,
};
use crate::tptp::Catalogue;

/// How deep brackets, negations, quantifiers, `$ite` and `$let` may nest, counted together.
const MAX_DEPTH: u32 = 1_000_000;

/// A level can take 2 kB of stack. So at this depth the rest of the statement is skimmed, and one
/// that would pass the limit is refused before it has taken gigabytes.
const SUSPECT_DEPTH: u32 = 10_000;

/// The reserve that `deeper` keeps is ample for this many levels between two checks.
const UNCHECKED_LEVELS: u32 = 8;

/// Which rules read the bodies of a problem's statements.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Grammar {
    FirstOrder,
    HigherOrder,
}

/// Which thread a parser is on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Thread {
    First,
    Helper,
}

/// The file being read.
#[derive(Clone, Copy, Default)]
pub(super) struct OpenFile {
    pub id: FileId,
    /// Its number in the catalogue.
    pub number: u32,
    pub length: usize,
    /// How many bytes before its end a connective first lacked brackets.
    pub first_without_brackets: Option<usize>,
}

pub(super) struct Parser {
    pub grammar: Grammar,
    /// Whether the first-order rules have stopped at a `thf` statement.
    pub has_met_thf: bool,
    pub input: Input,
    pub catalogue: Option<Catalogue>,
    pub keep: Keep,
    pub file: OpenFile,
    pub thread: Thread,
    /// They wait until all has been read, so that several threads give them in the order of one.
    pub warnings: Vec<String>,
    /// Symbols whose name an earlier symbol has, each with that symbol.
    pub overloaded: Vec<(SymbolId, SymbolId)>,
    /// Whether a quoted name stays although a prover may take it for a number or a defined word.
    pub keeps_lookalikes: bool,
    /// By symbol: whether a `type` statement declared it. It may be shorter than the signature.
    pub declared: Vec<bool>,
    /// How many disequations have been made to say that terms are distinct.
    pub disequations: usize,
    pub sorted_objects: SortedObjects,
    pub inventions: Inventions,
    pub txf: Translation,
    pub thf: Thf,

    // The rest is of the statement being read.
    pub keyword: Keyword,
    pub spelling: Spelling,
    pub is_named_by_e: bool,
    pub variables: Variables,
    /// The arguments of the applications that are still open.
    pub arguments: Vec<TermId>,
    /// The operands of the connectives that are still open.
    pub operands: Vec<Formula>,
    /// The literals, if it is a clause.
    pub literals: Vec<Literal>,
    pub renumbering: Renumbering,
    depth: u32,
    /// The depth at which to think about the limit.
    depth_to_check: u32,
}

impl Parser {
    pub fn new(input: Input) -> Self {
        Self {
            grammar: Grammar::FirstOrder,
            has_met_thf: false,
            input,
            catalogue: None,
            keep: Keep::Meaning,
            file: OpenFile::default(),
            thread: Thread::First,
            warnings: Vec::new(),
            overloaded: Vec::new(),
            keeps_lookalikes: false,
            declared: Vec::new(),
            disequations: 0,
            sorted_objects: SortedObjects::default(),
            inventions: Inventions::default(),
            txf: Translation::default(),
            thf: Thf::default(),
            keyword: Keyword::Cnf,
            spelling: Spelling::Standard,
            is_named_by_e: false,
            variables: Variables::default(),
            arguments: Vec::new(),
            operands: Vec::new(),
            literals: Vec::new(),
            renumbering: Renumbering::default(),
            depth: 0,
            depth_to_check: SUSPECT_DEPTH,
        }
    }

    #[inline]
    pub fn start_statement(&mut self, keyword: Keyword) {
        self.keyword = keyword;
        self.depth_to_check = SUSPECT_DEPTH;
        self.spelling = Spelling::Standard;
        self.variables.start_statement();
        self.txf.start_statement();
    }

    #[inline]
    pub fn is_polymorphic(&self) -> bool {
        self.input.store.terms.is_polymorphic()
    }

    /// Whether the terms being read need not be built. Only the checks of sorts look into them.
    #[inline(always)]
    pub fn is_skimming(&self) -> bool {
        self.keep == Keep::Catalogue
            && !self.keyword.is_typed()
            && !self.input.store.signature.is_sorted()
    }

    /// Runs `inner` one level of nesting further down.
    #[inline]
    pub fn nested<'a, T>(
        &mut self,
        at: &'a [u8],
        inner: impl FnOnce(&mut Self) -> Parsed<'a, T>,
    ) -> Parsed<'a, T> {
        if self.depth == self.depth_to_check {
            self.check_depth(at)?;
        }

        self.depth += 1;
        let is_checked = self.depth.is_multiple_of(UNCHECKED_LEVELS);
        let parsed = if is_checked { deeper(|| inner(self)) } else { inner(self) };
        self.depth -= 1;
        parsed
    }

    #[cold]
    fn check_depth(&mut self, at: &[u8]) -> Result<(), Failure> {
        self.depth_to_check = MAX_DEPTH;
        let too_deep =
            if self.depth == MAX_DEPTH { Some(at) } else { first_too_deep(at, self.depth) };
        too_deep
            .map_or(Ok(()), |at| Err(past_limit(at, "nesting", format_args!("{MAX_DEPTH} levels"))))
    }
}

/// Where the statement that goes on with `input`, at `depth`, is sure to pass the limit. A bracket
/// opens a level, and so does a prefix operator until its operand ends.
fn first_too_deep(input: &[u8], mut depth: u32) -> Option<&[u8]> {
    let mut brackets = Vec::new();
    for (token, rest) in tokens(input).take_while(|&(token, _)| token != b".") {
        match token {
            b"(" | b"~" | b"!" | b"?" | b"^" if depth == MAX_DEPTH => {
                return Some(&input[input.len() - rest.len() - 1..]);
            }
            b"(" | b"~" | b"!" | b"?" | b"^" => {
                depth += 1;
                brackets.extend((token == b"(").then_some(depth));
            }
            [b'[' | b']' | b':' | b'$' | b'a'..=b'z' | b'A'..=b'Z', ..] => {}
            _ => {
                brackets.pop_if(|_| token == b")");
                depth = brackets.last().copied().unwrap_or(0);
            }
        }
    }
    None
}
