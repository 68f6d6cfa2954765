//! What all tasks on one problem share. It is found once, however many conjectures there are.

use std::sync::{Arc, OnceLock};

use crate::driver::{Syntax, System};
use crate::logic::{SentenceId, SymbolId};
use crate::tptp::StatementId;
use crate::{Language, Problem, Role};

use super::given::{Unwritten, is_polymorphic};
use super::twin;

pub(super) struct Theory {
    /// The problem as its author wrote it. This copy may outlive a search, on a thread that has been abandoned.
    pub written: Arc<Problem>,
    /// The same, or its first-order [twin](super::twin).
    pub problem: Arc<Problem>,
    /// The conjectures and questions.
    pub goals: Vec<StatementId>,
    /// All other formulas.
    pub premises: Vec<StatementId>,
    /// The premises that are negated conjectures.
    pub negated_conjectures: Vec<StatementId>,
    is_polymorphic: bool,
    /// By symbol: the first premise that has it.
    first_premises: OnceLock<Vec<Option<StatementId>>>,
}

impl Theory {
    pub fn new(problem: &Problem) -> Self {
        let written = Arc::new(problem.clone());
        let problem = twin::of(problem).map_or_else(|| Arc::clone(&written), Arc::new);
        let catalogue = problem.catalogue();
        let formulas = catalogue.ids().filter(|&statement| catalogue.role(statement).is_some());
        let (goals, premises): (Vec<_>, Vec<_>) = formulas.partition(|&it| catalogue.is_goal(it));
        let is_negated =
            |&statement: &StatementId| catalogue.role(statement) == Some(Role::NegatedConjecture);
        let negated_conjectures = Vec::from_iter(premises.iter().copied().filter(is_negated));

        let input = problem.input();
        let is_polymorphic = match input.language {
            Language::Thf => {
                let sentences = (0..input.sentences.len() as u32).map(SentenceId);
                is_polymorphic(&problem, &Vec::from_iter(sentences))
            }
            _ => input.store.terms.is_polymorphic(),
        };
        Self {
            written,
            problem,
            first_premises: OnceLock::new(),
            goals,
            premises,
            negated_conjectures,
            is_polymorphic,
        }
    }

    pub fn first_premise_with(&self, symbol: SymbolId) -> Option<StatementId> {
        let first_premises = self.first_premises.get_or_init(|| {
            let mut first = vec![None; self.problem.input().store.signature.count()];
            for &premise in self.premises.iter().rev() {
                let words = self.problem.catalogue().words(premise).iter();
                words
                    .filter_map(|it| it.as_symbol())
                    .for_each(|it| first[it.index()] = Some(premise));
            }
            first
        });
        first_premises[symbol.index()]
    }

    /// Why `system` cannot be given the problem, as far as that is known before it is written.
    pub fn beyond(&self, system: System) -> Option<&'static str> {
        let input = self.problem.input();
        let dialect = system.dialect(input.language);
        if input.language == Language::Thf && dialect.is_none() {
            Some(Unwritten::NO_THF)
        } else if self.is_polymorphic && dialect.is_none_or(|it| !it.has_polymorphism) {
            Some(Unwritten::NO_POLYMORPHISM)
        } else {
            let has_sorts = system.reads(Syntax::Smtlib) || dialect.is_some_and(|it| it.has_sorts);
            (input.store.signature.is_sorted() && !has_sorts).then_some(Unwritten::NO_SORTS)
        }
    }
}
