//! A finished model: a structure, and the sorts and symbols by which it is shown.

use super::error::ModelError;
use super::evaluate::Evaluator;
use super::structure::{Structure, Value};
use crate::logic::{Body, Budget, Input, Kind, SortId, StatementId, Store, SymbolId};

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

    /// This model, as far as it speaks of the symbols of the `larger` problem.
    #[cfg_attr(not(feature = "provers"), allow(dead_code))]
    pub(crate) fn judge<'a>(&self, larger: &'a Input) -> Judge<'a> {
        let (ours, theirs) = (&self.store.signature, &larger.store.signature);
        let structure = || self.structure.carried_over(ours, &self.symbols, theirs);
        Judge { problem: larger, structure: (!larger.store.terms.is_polymorphic()).then(structure) }
    }
}

/// Evaluates the statements of one problem in the model of another.
pub struct Judge<'a> {
    problem: &'a Input,
    /// There is none for a polymorphic problem.
    structure: Option<Structure>,
}

impl Judge<'_> {
    /// The truth of `statement` as it is written, unless that takes more than `steps` to find, or
    /// depends on a symbol that the model lacks. A sort that it lacks has one element.
    #[cfg_attr(not(feature = "provers"), allow(dead_code))]
    pub fn truth(&self, statement: StatementId, steps: usize) -> Option<bool> {
        let Input { store, formulas, clauses, statements, .. } = self.problem;
        let mut budget = Budget::new(steps);
        let mut evaluator = Evaluator::new(store, formulas, self.structure.as_ref()?, &mut budget);
        match statements[statement.0 as usize].body {
            Body::Formula(formula) => evaluator.truth(formula).ok()?,
            Body::Clause(clause) => evaluator.truth_of_clause(clauses.get(clause)).ok()?,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tptp::{self, Text};
    use crate::{Options, Pass, Problem};

    fn model_of(text: &str) -> Interpretation {
        let problem = Problem::read(text.as_bytes(), &[]).unwrap();
        let options = Options { passes: Pass::ALL.to_vec(), ..Options::default() }.for_models();
        problem.clone().reduce(&options).unwrap().model(&problem, b"").unwrap()
    }

    fn truth_in(model: &Interpretation, statement: &str, steps: usize) -> Option<bool> {
        let larger = tptp::read(&Text::read("larger", statement.as_bytes()).unwrap(), &[]).unwrap();
        model.judge(&larger).truth(StatementId(0), steps)
    }

    #[test]
    fn a_statement_of_another_problem_is_unknown_only_if_a_new_symbol_matters() {
        let model = model_of("fof(a,axiom,p(a) & ~p(b)).");
        for (statement, truth) in [
            ("fof(x,axiom,~p(b) & ?[X]: p(X)).", Some(true)),
            ("fof(x,axiom,![X]: (new(X) & p(X))).", Some(false)),
            ("fof(x,axiom,new(a) | p(a)).", Some(true)),
            ("fof(x,axiom,![X]: (new(X) | p(X))).", None),
            ("fof(x,axiom,p(c)).", None),
            ("fof(x,axiom,p(a,b)).", None),
            ("cnf(x,axiom,p(X) | X = a).", Some(false)),
            ("cnf(x,axiom,p(X) | new).", None),
            ("tff(x,axiom,![X:$int,Y:$int]: X = Y).", None),
            ("tff(x,axiom,![T:$tType,X:T,Y:T]: X = Y).", None),
        ] {
            assert_eq!(truth_in(&model, statement, 10_000), truth, "{statement}");
        }
        assert_eq!(truth_in(&model, "fof(x,axiom,![X]: p(X)).", 10), None);
    }

    #[test]
    fn variables_that_do_not_matter_do_not_multiply_the_work() {
        let model = model_of("fof(a,axiom,p(a) & ~p(b)).");
        for count in [100, 200] {
            let each = |text: &str| (0..count).map(|n| text.replace('#', &n.to_string())).collect();
            let [variables, cases]: [String; 2] = [each("X#,"), each("(p(X#) | ~p(X#)) & ")];
            let statement = format!("fof(x,axiom,![{variables}Y]: ({cases}p(Y))).");
            let truth = truth_in(&model, &statement, 10_000_000);
            assert_eq!(truth, Some(false), "{count}");
        }
    }
}
