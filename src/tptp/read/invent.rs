//! The sorts, symbols and axioms that the reader makes, to say in plain TF0 or TF1 what the input
//! says otherwise.
//!
//! To all later stages they are part of the input. A sort or a symbol gets its name only when the
//! whole problem has been read, so as to avoid every name in it. Until then it has one that starts
//! with `#`, which no input can spell.

use super::parser::Parser;
use crate::logic::name::lengthen;
use crate::logic::{
    Body, Formula, Keyword, Kind, Role, Sentence, Signature, SortId, Subject, SymbolId,
};
use crate::tptp::brief;

/// What the sort of Boolean terms is called until it gets its name.
const BOOLEAN_SORT: &str = "#o";

/// Whether `name` is that of an invented symbol while the problem is being read.
pub(super) fn is_unnamed(name: &[u8]) -> bool {
    name.starts_with(b"#")
}

/// The text of a type as the input would spell it, for a message.
pub(super) fn as_written(text: &str) -> String {
    brief(text.replace(BOOLEAN_SORT, "$o").as_bytes())
}

/// `wanted`, with as many `_` after it as make it a new name.
pub(super) fn free_name(signature: &Signature, wanted: &[u8]) -> Vec<u8> {
    let mut name = wanted.to_vec();
    while signature.is_taken(&name) {
        lengthen(&mut name, b"_");
    }
    name
}

impl Parser {
    pub fn invent_boolean_sort(&mut self) -> SortId {
        let sort = self.input.store.add_sort(BOOLEAN_SORT.as_bytes(), 0);
        self.inventions.boolean_sort = Some(sort);
        self.declare_invented(Subject::Sort(sort));
        sort
    }

    /// A new symbol, which will be called `wanted` if it can.
    pub fn invent_symbol(
        &mut self,
        wanted: &[u8],
        arguments: &[SortId],
        result: SortId,
    ) -> SymbolId {
        let unnamed = format!("#{}", self.inventions.symbols.len());
        let signature = &mut self.input.store.signature;
        let symbol = signature.add(unnamed.as_bytes(), arguments, result, Kind::User);
        self.inventions.symbols.push((symbol, wanted.into()));

        // Like the input's own symbols in `fof`, one that has the default type needs no declaration.
        if self.keyword.is_typed() || signature.is_typed(symbol) {
            self.declare_invented(Subject::Symbol(symbol));
        }
        symbol
    }

    /// Gives the transcript a declaration of `subject`, which the input lacks.
    pub fn declare_invented(&mut self, subject: Subject) {
        self.inventions.count += 1;
        if let Some(transcript) = &mut self.input.transcript {
            let heading = format!("tff(introduced_type_{},type,", self.inventions.count);
            transcript.push_invented(heading.as_bytes(), Keyword::Tff, subject);
        }
    }

    /// Adds the closed `formula` as an axiom, named from `stem`, before the statement being read.
    pub fn invent_axiom(&mut self, stem: &str, keyword: Keyword, formula: Formula) {
        self.inventions.count += 1;
        self.input.store.invented_sentences += 1;
        let name = format!("{stem}_{}", self.input.store.invented_sentences);
        let sentence = Sentence { role: Role::Axiom, body: Body::Formula(formula) };
        let subject = self.add_sentence(name.as_bytes(), sentence);

        if let Some(transcript) = &mut self.input.transcript {
            let heading = format!("{}({name},axiom,", keyword.word());
            transcript.push_invented(heading.as_bytes(), keyword, subject);
        }
    }

    /// Gives all that was invented its name.
    pub fn name_inventions(&mut self) {
        let signature = &mut self.input.store.signature;
        if let Some(sort) = self.inventions.boolean_sort {
            signature.rename_sort(sort, &free_name(signature, b"sBool"));
        }
        for (symbol, wanted) in self.inventions.symbols.drain(..) {
            signature.rename(symbol, &free_name(signature, &wanted));
            self.input.store.invented.push(symbol);
        }
    }
}
