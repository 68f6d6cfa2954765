//! From sentences or clauses to what a prover gets: plain names, and axioms for what it lacks.

use super::assertions::{Assertion, FirstOrder};
use super::names::{self, Legend, Origin};
use super::{Given, Notation, Unwritten, apart, plain_role, tptp};
use crate::driver::Syntax;
use crate::logic::{
    Body, ClauseForm, ClauseId, Formula, Formulas, Kind, Literal, Role, SentenceId, SortId, Store,
    SymbolId, TermId, Vocabulary,
};
use crate::{Problem, smtlib};

/// What there is to give.
#[derive(Clone, Copy)]
pub enum Sentences<'a> {
    /// These sentences of the problem, whole. Several goals become one conjunction.
    Whole(&'a [SentenceId]),
    /// These clauses of its clause form.
    Clauses(&'a ClauseForm, &'a [ClauseId]),
}

impl FirstOrder {
    /// Writes `sentences` of `problem` in `notation`.
    pub fn write(
        problem: &Problem,
        sentences: Sentences,
        notation: Notation,
    ) -> Result<Given, Unwritten> {
        let is_whole = matches!(sentences, Sentences::Whole(_));
        Self::of(problem, sentences).written(problem, is_whole, notation)
    }

    /// Writes its assertions, which are from `problem`. It `is_whole` if they are whole formulas.
    pub(super) fn written(
        mut self,
        problem: &Problem,
        is_whole: bool,
        notation: Notation,
    ) -> Result<Given, Unwritten> {
        let mut vocabulary = self.vocabulary(is_whole);

        let mut legend = Legend::default();
        let signature = &self.store.signature;
        let is_translated = |&it: &SymbolId| names::known_name(signature, it, notation).is_none();
        let translated = Vec::from_iter(vocabulary.symbols.iter().copied().filter(is_translated));
        for &symbol in &translated {
            let name = names::symbol_name(signature, symbol);
            legend.note_slots(Some(&name), signature.arguments(symbol));
            legend.note_symbol(problem, symbol, name);
        }
        for &sort in vocabulary.sorts.iter().filter(|&&it| !names::is_known_sort(it, notation)) {
            legend.note_sort(problem, sort);
        }

        let Notation::Tptp(dialect) = notation else { return self.script(vocabulary, legend) };
        vocabulary.symbols = translated;
        self.deny_answers(&vocabulary.symbols);
        self.keep_apart(&mut vocabulary.symbols);
        self.store.signature = names::with_plain_names(&self.store.signature, notation);
        tptp::write(&self, &vocabulary, dialect, legend)
    }

    pub(super) fn of(problem: &Problem, sentences: Sentences) -> Self {
        let input = problem.input();
        let (store, formulas) = match sentences {
            Sentences::Whole(_) => (input.store.clone(), input.formulas.clone()),
            Sentences::Clauses(form, _) => (form.store.clone(), Formulas::default()),
        };
        let mut this = Self { store, formulas, assertions: Vec::new(), is_clausal: true };

        match sentences {
            Sentences::Whole(ids) => {
                for &id in ids {
                    let sentence = input.sentences[id.0 as usize];
                    let formula = match sentence.body {
                        Body::Formula(formula) => formula,
                        Body::Clause(clause) => this.closure(input.clauses.get(clause)),
                    };
                    this.is_clausal &= matches!(sentence.body, Body::Clause(_));
                    let origin = Origin::Sentence(id);
                    this.assertions.push(Assertion { origin, role: sentence.role, formula });
                }
            }
            Sentences::Clauses(form, clauses) => {
                for &clause in clauses {
                    let role = form.roles[clause.index()].printed();
                    this.add_clause(Origin::Clause(clause), role, form.clauses.get(clause));
                }
            }
        }
        this.join_goals();
        this
    }

    fn join_goals(&mut self) {
        if self.assertions.iter().filter(|it| it.role.is_goal()).count() > 1 {
            let goals = self.assertions.extract_if(.., |it| it.role.is_goal());
            let formula = self.formulas.and(goals.map(|goal| goal.formula));
            self.assertions.push(Assertion {
                origin: Origin::Goals,
                role: Role::Conjecture,
                formula,
            });
        }
    }

    fn add_clause(&mut self, origin: Origin, role: Role, literals: &[Literal]) {
        let formula = self.closure(literals);
        self.assertions.push(Assertion { origin, role, formula });
    }

    fn add_fact(&mut self, predicate: SymbolId, arguments: &[TermId], holds: bool) {
        let atom = Literal::positive(self.store.terms.apply(predicate, arguments));
        self.add_clause(Origin::Translation, Role::Axiom, &[if holds { atom } else { !atom }]);
    }

    /// The universal closure of the disjunction of `literals`.
    fn closure(&mut self, literals: &[Literal]) -> Formula {
        let terms = &self.store.terms;
        let mut variables = Vec::new();
        for literal in literals {
            terms.each_variable(literal.atom(), |variable| variables.push(variable));
        }
        variables.sort_unstable_by_key(|&variable| terms.number(variable));
        variables.dedup();
        terms.put_types_first(&mut variables);

        let disjuncts = Vec::from_iter(literals.iter().map(|&it| self.formulas.literal(it)));
        let disjunction = self.formulas.or(disjuncts);
        self.formulas.forall_each(&variables, disjunction)
    }

    /// What the assertions use. Distinct objects bound the size of a model from below, so whole
    /// formulas come `with_all_objects`, even those that the reader has simplified away.
    fn vocabulary(&self, with_all_objects: bool) -> Vocabulary {
        let signature = &self.store.signature;
        let is_object = |&it: &SymbolId| with_all_objects && signature.kind(it) == Kind::Object;
        let objects = signature.symbols().filter(is_object).map(TermId::constant);
        let leaves = self.assertions.iter().flat_map(|it| self.formulas.leaves(it.formula));
        self.store.vocabulary(leaves.chain(objects))
    }

    /// Says that each `$answer` among `symbols` is false.
    fn deny_answers(&mut self, symbols: &[SymbolId]) {
        for &symbol in symbols {
            let Store { signature, terms, .. } = &mut self.store;
            if signature.kind(symbol) == Kind::Answer {
                let variable = |(number, sort)| terms.variable(number, sort).term();
                let variables =
                    Vec::from_iter(signature.arguments(symbol).enumerate().map(variable));
                self.add_fact(symbol, &variables, false);
            }
        }
    }

    /// Says that the distinct objects and the numbers among `symbols` differ. Any predicates that
    /// this takes are added to `symbols`.
    fn keep_apart(&mut self, symbols: &mut Vec<SymbolId>) {
        let signature = &self.store.signature;
        let is_distinct =
            |&it: &SymbolId| signature.kind(it) == Kind::Object || names::is_number(signature, it);
        let sorted = |symbol| (signature.result(symbol), TermId::constant(symbol));
        let mut constants = Vec::from_iter(symbols.iter().copied().filter(is_distinct).map(sorted));
        constants.sort_by_key(|&(sort, _)| sort);

        for of_sort in constants.chunk_by(|one, other| one.0 == other.0) {
            let sort = of_sort[0].0;
            let signature = &mut self.store.signature;
            let new_predicate = |_| signature.add(b"bit", &[sort], SortId::BOOLEAN, Kind::Name);
            let predicates = Vec::from_iter((0..apart::bits(of_sort.len())).map(new_predicate));

            for fact in apart::facts(of_sort.len()) {
                match fact {
                    apart::Fact::Differ(one, other) => {
                        self.add_fact(
                            SymbolId::EQUALITY,
                            &[of_sort[one].1, of_sort[other].1],
                            false,
                        );
                    }
                    apart::Fact::Bit { constant, bit, holds } => {
                        self.add_fact(predicates[bit as usize], &[of_sort[constant].1], holds);
                    }
                }
            }
            symbols.extend(predicates);
        }
    }

    /// The problem in SMT-LIB, which says all that it means or is not written.
    fn script(mut self, vocabulary: Vocabulary, mut legend: Legend) -> Result<Given, Unwritten> {
        // The first try has the user's names, for the message.
        let beyond = |cause: smtlib::Inexpressible| Unwritten::Beyond(cause.to_string());
        smtlib::Lexicon::of(&self.store.signature, vocabulary.clone()).map_err(beyond)?;
        self.store.signature = names::with_plain_names(&self.store.signature, Notation::Smtlib);
        let lexicon = smtlib::Lexicon::of(&self.store.signature, vocabulary).map_err(beyond)?;

        let assertions = self.assertions.iter().map(|&Assertion { origin, role, formula }| {
            let is_negated = plain_role(role) == Role::Conjecture;
            (legend.name_formula(origin), if is_negated { !formula } else { formula })
        });
        let text = smtlib::script_of_formulas(&self.store, &self.formulas, &lexicon, assertions);
        Ok(Given { text, syntax: Syntax::Smtlib, legend, is_exact: true, has_question: false })
    }
}
