//! What all tasks on one problem share. It is found once, however many conjectures there are.

use std::sync::Arc;

use crate::logic::StatementId;
use crate::provers::{Syntax, System};
use crate::tptp::ItemId;
use crate::{Language, Problem, Role};

use super::given::{Unwritten, is_polymorphic};

pub(super) struct Theory {
    /// A copy, which a thread that has been abandoned may go on using.
    pub problem: Arc<Problem>,
    /// The conjectures and questions.
    pub goals: Vec<ItemId>,
    /// All other formulas.
    pub premises: Vec<ItemId>,
    /// The premises that are negated conjectures.
    pub negated_conjectures: Vec<ItemId>,
    /// How many of the premises are not.
    pub axiom_count: usize,
    is_polymorphic: bool,
}

impl Theory {
    pub fn new(problem: &Problem) -> Self {
        let catalogue = problem.catalogue();
        let formulas = catalogue.ids().filter(|&item| catalogue.role(item).is_some());
        let (goals, premises): (Vec<_>, Vec<_>) = formulas.partition(|&it| catalogue.is_goal(it));
        let is_negated = |&item: &ItemId| catalogue.role(item) == Some(Role::NegatedConjecture);
        let negated_conjectures = Vec::from_iter(premises.iter().copied().filter(is_negated));

        let input = problem.input();
        let is_polymorphic = match input.language {
            Language::Thf => {
                let statements = (0..input.statements.len() as u32).map(StatementId);
                is_polymorphic(problem, &Vec::from_iter(statements))
            }
            _ => input.store.terms.is_polymorphic(),
        };
        Self {
            problem: Arc::new(problem.clone()),
            axiom_count: premises.len() - negated_conjectures.len(),
            goals,
            premises,
            negated_conjectures,
            is_polymorphic,
        }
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
