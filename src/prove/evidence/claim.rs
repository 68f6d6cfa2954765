//! That some axioms and goals have no model, and the searches that put that to the test.

use std::time::Instant;

use crate::driver::Prover;
use crate::logic::Status;
use crate::prove::agenda::Agenda;
use crate::prove::answer::Failure;
use crate::prove::expectation::Expectation;
use crate::prove::finding::Finding;
use crate::prove::search::VerdictSearch;
use crate::prove::settings::Settings;
use crate::prove::task::Task;
use crate::prove::theory::Theory;
use crate::tptp::StatementId;

#[derive(Clone)]
pub(super) struct Claim<'a> {
    pub task: &'a Task<'a>,
    pub axioms: Vec<StatementId>,
    /// The goals and the negated conjectures. There are none if the axioms are contradictory.
    pub goals: Vec<StatementId>,
}

impl<'a> Claim<'a> {
    /// What `proof` says, which has given the `status`. If it does not tell which axioms it has used,
    /// the claim has all that its prover was given.
    pub fn of(task: &'a Task, proof: &Finding, status: Status) -> Self {
        let given = proof.chosen.as_ref().map_or(task.premises(), |chosen| &chosen.statements);
        let statements = proof.used.as_deref().unwrap_or(given);
        let goals = match status {
            Status::ContradictoryAxioms => Vec::new(),
            _ => task.goals_to_select_for(),
        };
        Self { task, axioms: task.axioms_among(statements), goals }
    }

    pub fn statements(&self) -> Vec<StatementId> {
        [&self.axioms[..], &self.goals].concat()
    }

    /// What `provers` find under an `agenda` when they are given nothing but the claim. A question is
    /// a conjecture there. What a refutation has used is in the statements of the whole problem.
    pub fn test(
        &self,
        provers: Vec<Prover>,
        agenda: impl for<'b> FnOnce(&Task<'b>) -> Agenda<'b>,
        is_enough: fn(&Finding) -> bool,
    ) -> Result<Option<Finding>, Failure> {
        let problem = self.task.problem.subproblem(self.statements(), self.task.only_goal())?;
        let theory = Theory::new(&problem);
        let settings = Settings {
            provers,
            timeout: self.task.time_left(),
            expect: Some(Expectation::Proof),
            ..self.task.settings.clone()
        };
        let task = Task::new(&theory, None, theory.goals.clone(), &settings, Instant::now());
        VerdictSearch::new(&task).run(&agenda(&task), is_enough)
    }
}
