//! A finished model: a structure, and the sorts and symbols by which it is shown.

use super::error::ModelError;
use super::structure::{Structure, Value};
use crate::logic::{Input, Kind, SortId, Store, SymbolId};

const MAX_BYTES: usize = 1 << 30;

/// A finite model of a problem, which has been evaluated against it: its axioms are true there, and
/// its conjecture is false.
///
/// It is shown as TPTP formulas, with a table for each symbol of the problem.
#[derive(Clone, Debug)]
pub struct Interpretation {
    /// It has no terms.
    pub(crate) store: Store,
    pub(crate) structure: Structure,
    /// Those that are shown.
    pub(crate) symbols: Vec<SymbolId>,
    /// The sort of Boolean terms and its true element, if that sort is shown as `$o`.
    pub(super) truth: Option<(SortId, Value)>,
}

impl Interpretation {
    /// `structure`, for all symbols of `store`.
    pub(super) fn of_all(store: &Store, structure: Structure) -> Result<Self, ModelError> {
        let symbols = store.signature.symbols().filter(|&it| !structure.table(it).is_empty());
        let store = Store { signature: store.signature.clone(), ..Store::default() };
        Self { store, symbols: symbols.collect(), structure, truth: None }.within_limit()
    }

    /// `structure`, for the symbols that the text of `problem` has, under the names that it gives them.
    pub(super) fn of_input(problem: &Input, structure: Structure) -> Result<Self, ModelError> {
        let Store { signature, renamed, invented, truth, sorted_objects, .. } = &problem.store;
        let mut is_shown: Vec<_> =
            signature.symbols().map(|it| !structure.table(it).is_empty()).collect();
        invented.iter().for_each(|symbol| is_shown[symbol.index()] = false);
        sorted_objects.iter().for_each(|(symbol, _)| is_shown[symbol.index()] = true);
        let symbols: Vec<_> = signature.symbols().filter(|it| is_shown[it.index()]).collect();

        let mut signature = signature.clone();
        for (symbol, name) in renamed.iter().chain(sorted_objects) {
            signature.rename(*symbol, name);
        }
        let mut store = Store { signature, truth: *truth, ..Store::default() };
        store.name_sorts_as_written();

        let truth = truth.map(|it| (store.signature.result(it), structure.constant(it)));
        Self { store, structure, symbols, truth }.within_limit()
    }

    /// Refuses a model whose text could be too long, so that writing one never fails.
    fn within_limit(self) -> Result<Self, ModelError> {
        let signature = &self.store.signature;
        let objects = self.symbols.iter().filter(|&&it| signature.kind(it) == Kind::Object);
        let element = objects.map(|&it| signature.name(it).len()).fold(16, usize::max);

        let tables = self.symbols.iter().map(|&symbol| {
            let entry = signature.name(symbol).len() + element * (signature.arity(symbol) + 1);
            entry.saturating_mul(self.structure.table(symbol).len())
        });
        let pairs = self.sorts().map(|sort| self.structure.size(sort).saturating_pow(2));
        let bytes = tables.chain(pairs.map(|count| count.saturating_mul(element)));
        if bytes.fold(0, usize::saturating_add) > MAX_BYTES {
            return Err(ModelError::Limit("the model's text passes the limit of 1 GiB".into()));
        }
        Ok(self)
    }

    /// The sorts whose elements are the model's to choose.
    pub(crate) fn sorts(&self) -> impl Iterator<Item = SortId> {
        let is_chosen = |&sort: &SortId| sort == SortId::INDIVIDUAL || !sort.is_built_in();
        let is_boolean = |sort| self.truth.is_some_and(|(booleans, _)| booleans == sort);
        self.store.signature.sorts().filter(is_chosen).filter(move |&sort| !is_boolean(sort))
    }

    /// By sort, a name for each element: the next of `names`, or for a Boolean term its value.
    pub(super) fn name_elements(
        &self,
        mut names: impl Iterator<Item = String>,
    ) -> Vec<Vec<String>> {
        let mut elements: Vec<_> = self.store.signature.sorts().map(|_| Vec::new()).collect();
        for sort in self.sorts() {
            elements[sort.index()].extend(names.by_ref().take(self.structure.size(sort)));
        }
        if let Some((sort, truth)) = self.truth {
            elements[sort.index()].extend([0, 1].map(|it| format!("${}", it == truth)));
        }
        elements
    }
}
