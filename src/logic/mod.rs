//! Syntax as flat arrays behind `u32` handles.
//!
//! Nothing here knows how a problem is spelt or why a clause may go.

mod autarky;
mod budget;
mod clause;
mod connective;
mod derivation;
mod finite_model;
mod formula;
mod guarantee;
mod higher_order;
mod meaning;
pub mod name;
mod options;
mod problem;
mod sentence;
mod signature;
mod sort;
mod stack;
mod status;
mod step;
mod strings;
mod substitute;
mod symbol;
mod table;
mod term;
mod transcript;
mod typing;
mod vocabulary;

pub use autarky::{Autarky, Level, Satisfied};
pub use budget::{Budget, Exhausted};
pub use clause::{ClauseId, Clauses, Literal, drop_duplicates, has_atom_twice, is_tautology};
pub use connective::Connective;
pub use derivation::{Derivation, Inference, Line, LineId};
pub use finite_model::{FiniteModel, Table};
pub use formula::{Formula, Formulas, Node};
pub use guarantee::Guarantee;
pub use higher_order::{
    Binder, HigherNode, HigherOrder, Logical, NodeId, Operator, Standing, Tree, WordId,
};
pub use meaning::{Meaning, Meanings};
#[cfg(feature = "provers")]
pub(crate) use options::named;
pub use options::{
    Blocking, Check, Conjectures, Format, Options, Pass, Pruning, Role, UnknownName,
};
pub use problem::{
    Body, ClauseForm, FormulaEdit, Input, Occurrence, Pruned, Rule, Sentence, Source, Store,
};
pub use sentence::{Language, SentenceId};
pub use signature::Signature;
pub use sort::SortId;
pub use stack::deeper;
pub use status::Status;
pub use step::{Image, Matching, Notion, Orientation, Reason, Step};
pub use strings::{Interner, Strings};
pub use substitute::Renumbering;
pub use symbol::{Class, Kind, SymbolId};
pub use table::{hash_bytes, warm};
pub use term::{NewTerms, Term, TermId, Terms, VariableBits, VariableId};
pub(crate) use transcript::Excerpt;
pub use transcript::{FileId, Keyword, Passage, Spelling, Subject, Transcript};
pub use vocabulary::Vocabulary;
