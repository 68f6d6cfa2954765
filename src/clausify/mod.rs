//! From sentences to clauses, after Nonnengart and Weidenbach, "Computing Small Clause Normal
//! Forms" (2001).
//!
//! The conjectures are negated, and the formula-level passes run over all sentences. Then each
//! formula on its own is miniscoped, has subformulas named, and is Skolemised and distributed. The
//! clause form has a model over a given domain exactly when the sentences have.

mod assembly;
mod conjecture;
mod derive;
mod distribute;
mod free;
mod helper;
mod meanings;
mod miniscope;
mod names;
mod naming;
mod normal_form;
mod objects;
mod prune;
mod traverse;

use crate::logic::{
    ClauseForm, Clauses, Formula, Formulas, Input, Kind, Meaning, Options, SortId, Store, TermId,
    VariableId,
};
use assembly::{Assembly, Watch};
pub use derive::derive;
use distribute::Distribution;
use free::FreeVariables;
pub use meanings::{dropped_predicates, fresh_symbols};
pub use prune::occurrences;

/// Why a problem has no clause form here.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Refusal {
    #[error("a higher-order problem has no clause form")]
    HigherOrder,
    #[error(
        "the clause form of `{0}` passes the limit on size: too many variables are in scope at once"
    )]
    TooLarge(String),
    #[error(
        "the conjecture `{0}` has an untyped number or untyped arithmetic, so it cannot be negated \
         together with the others in a problem with sorts; write it in tff"
    )]
    MixedConjectures(String),
}

/// The clause form of `input`, after those of `ppe` and `ude` that `options` asks for.
pub fn clausify(input: Input, options: &Options) -> Result<ClauseForm, Refusal> {
    clausify_watched(input, options, None)
}

/// The same, and shows `watch` what those passes did, if they ran.
pub fn clausify_watched(
    input: Input,
    options: &Options,
    watch: Option<Watch>,
) -> Result<ClauseForm, Refusal> {
    let (mut assembly, mut clausifier, sentences) = Assembly::start_watched(input, options, watch)?;

    if clausifier.wants_help(&sentences) {
        clausifier.add_with_help(&sentences, &mut assembly)?;
    } else {
        assembly.add_all(&sentences, |_, formula, out| clausifier.formula(formula, out))?;
    }

    // The formulas are freed before the names take their room.
    let store = std::mem::take(&mut clausifier.store);
    drop((clausifier, sentences));
    Ok(assembly.finish(store, options))
}

/// The work on one formula has passed a limit on size.
struct Overflow;

/// The state of the stages that work on one formula at a time.
#[derive(Default)]
struct Clausifier {
    store: Store,
    formulas: Formulas,
    free: FreeVariables,
    /// How many more steps miniscoping may take.
    fuel: usize,
    /// The definitions of the names that the current formula has been given.
    definitions: Vec<Formula>,
    distribution: Distribution,
    skolem_count: u32,
    name_count: u32,
    /// What each fresh symbol stands for, if that is wanted. Every formula then stays in the arena.
    meanings: Option<Vec<Meaning>>,
}

impl Clausifier {
    /// Appends the clauses of `formula`, whose free variables are universal.
    fn formula(&mut self, formula: Formula, out: &mut Clauses) -> Result<(), Overflow> {
        let mark = self.formulas.mark();
        let narrowed = self.miniscope(formula)?;
        let named = self.name_subformulas(narrowed)?;
        self.distribute(named, out)?;
        while let Some(definition) = self.definitions.pop() {
            self.distribute(definition, out)?;
        }
        self.free.clear();
        if self.meanings.is_none() {
            self.formulas.truncate(mark);
        }
        Ok(())
    }

    /// A new symbol applied to `variables`: a name if `result` is `$o`, else a Skolem function.
    fn fresh(&mut self, variables: &[VariableId], result: SortId) -> Result<TermId, Overflow> {
        if self.store.terms.is_nearly_full() {
            return Err(Overflow);
        }
        let (name, kind) = self.fresh_name(result);
        Ok(self.store.add_fresh(name.as_bytes(), variables, result, kind))
    }

    /// The name and the kind of the next new symbol that gives `result`.
    fn fresh_name(&mut self, result: SortId) -> (String, Kind) {
        let (stem, counter, kind) = match result {
            SortId::BOOLEAN => ("sP", &mut self.name_count, Kind::Name),
            _ => ("sK", &mut self.skolem_count, Kind::Skolem),
        };
        (self.store.signature.fresh_name(stem, counter), kind)
    }
}
