//! One question to be settled, and the means that there are for it.

use std::io;
use std::path::PathBuf;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use super::deadline::by_deadline;
use super::expectation::Expectation;
use super::given::Unwritten;
use super::schedule::Class;
use super::settings::{Settings, hard_deadline};
use super::theory::Theory;
use crate::driver::{Prover, Scratch, Supervisor, Syntax, System};
use crate::select::AxiomIndex;
use crate::tptp::StatementId;
use crate::{Language, Problem, Role};

pub(super) struct Task<'a> {
    pub problem: &'a Problem,
    pub theory: &'a Theory,
    /// What is to follow, all of it: conjectures and questions, or one lemma.
    pub goals: Vec<StatementId>,
    /// If there is one, only the formulas before this statement are assumed.
    pub end: Option<StatementId>,
    /// What selections are made from, if any are to be.
    pub index: Option<&'a AxiomIndex<'a>>,
    pub settings: &'a Settings,
    pub started: Instant,
    pub deadline: Instant,
    /// It is made when it is first needed, which is never if the passes answer.
    scratch: OnceLock<io::Result<Scratch>>,
}

impl<'a> Task<'a> {
    /// The task for `goals`, whose time runs since it `started`.
    pub fn new(
        theory: &'a Theory,
        index: Option<&'a AxiomIndex<'a>>,
        goals: Vec<StatementId>,
        settings: &'a Settings,
        started: Instant,
    ) -> Self {
        let deadline = settings.deadline(started);
        let problem = &theory.problem;
        Self {
            problem,
            theory,
            goals,
            end: None,
            index,
            settings,
            started,
            deadline,
            scratch: OnceLock::new(),
        }
    }

    /// The same, from the formulas before `end`.
    pub fn only_before(self, end: StatementId) -> Self {
        Self { end: Some(end), ..self }
    }

    /// The same, with this much `time` from now on.
    pub fn with_time(&self, time: Duration) -> Self {
        let started = Instant::now();
        let goals = self.goals.clone();
        Self { goals, started, deadline: started + time, scratch: OnceLock::new(), ..*self }
    }

    /// Whether `premise` is assumed.
    pub fn may_use(&self, premise: StatementId) -> bool {
        self.end.is_none_or(|end| premise < end)
    }

    /// Those of the sorted `premises` that are assumed.
    fn usable(&self, premises: &'a [StatementId]) -> &'a [StatementId] {
        &premises[..premises.partition_point(|&premise| self.may_use(premise))]
    }

    pub fn premises(&self) -> &'a [StatementId] {
        self.usable(&self.theory.premises)
    }

    pub fn axiom_count(&self) -> usize {
        self.premises().len() - self.usable(&self.theory.negated_conjectures).len()
    }

    /// Its goals, and the negated conjectures. Every selection has them.
    pub fn goals_to_select_for(&self) -> Vec<StatementId> {
        [&self.goals, self.usable(&self.theory.negated_conjectures)].concat()
    }

    /// What selections start from: those, or failing them the hypotheses. There is nothing if no
    /// selections are to be made.
    pub fn query_goals(&self) -> Vec<StatementId> {
        let Some(index) = self.index else { return Vec::new() };
        let goals = self.goals_to_select_for();
        if goals.is_empty() { index.goals().to_vec() } else { goals }
    }

    /// The class of its problem, whatever is hoped for.
    pub fn natural_class(&self) -> Class {
        Class::of(self.language(), self.has_arithmetic(), self.axiom_count())
    }

    /// Whether it is of first order, and has symbols whose meaning is fixed.
    pub fn has_arithmetic(&self) -> bool {
        self.language() != Language::Thf && self.problem.input().store.signature.is_interpreted()
    }

    /// The class whose slices it gets. Who has no goal hopes for a model, unless they say otherwise.
    pub fn class(&self) -> Class {
        let hopes_for_model = match self.settings.expect {
            Some(expectation) => expectation == Expectation::Model,
            None => self.goals_to_select_for().is_empty(),
        };
        match self.natural_class() {
            class
                if hopes_for_model && class.has_finite_models() && self.is_plain_first_order() =>
            {
                Class::Satisfiable
            }
            class => class,
        }
    }

    /// The first of its [provers](Self::provers) that a schedule calls `name`.
    pub fn prover_named(&self, name: &str) -> Option<(&'a Prover, System)> {
        self.provers().find(|&(prover, system)| prover.name_in_schedule(system) == name)
    }

    /// Its goal, if the input gives that the role of something assumed.
    pub fn lemma(&self) -> Option<StatementId> {
        self.only_goal().filter(|&goal| !self.problem.catalogue().is_goal(goal))
    }

    /// The formulas that it is about, unless those are all that the problem has.
    pub fn statements(&self) -> Option<Vec<StatementId>> {
        let is_partial = self.end.is_some() || self.goals.len() < self.theory.goals.len();
        is_partial.then(|| [self.premises(), &self.goals].concat())
    }

    /// The provers that can be given the problem, each as what it most likely is.
    pub fn provers(&self) -> impl Iterator<Item = (&'a Prover, System)> {
        self.likely_systems().filter(|&(_, system)| self.theory.beyond(system).is_none())
    }

    pub fn likely_systems(&self) -> impl Iterator<Item = (&'a Prover, System)> {
        let Settings { provers, supervisor, .. } = self.settings;
        // A program that ignores the question must not use up the time.
        let deadline = Instant::now() + self.time_left() / 4;
        provers.iter().map(move |prover| (prover, prover.likely_system(deadline, supervisor)))
    }

    /// What comes of `work`, unless the time runs out or `supervisor` is halted first.
    pub fn in_time<T: Send + 'static>(
        &self,
        supervisor: &Supervisor,
        work: impl FnOnce() -> Result<T, Unwritten> + Send + 'static,
    ) -> Result<T, Unwritten> {
        by_deadline(hard_deadline(self.started, self.deadline), supervisor, work)
            .unwrap_or(Err(Unwritten::Abandoned))
    }

    pub fn time_left(&self) -> Duration {
        self.deadline.saturating_duration_since(Instant::now())
    }

    pub fn language(&self) -> Language {
        self.problem.input().language
    }

    pub fn only_goal(&self) -> Option<StatementId> {
        self.goals.first().copied().filter(|_| self.goals.len() == 1)
    }

    pub fn has_question(&self) -> bool {
        let role = self.only_goal().and_then(|goal| self.problem.catalogue().role(goal));
        role == Some(Role::Question)
    }

    /// Whether `statement` is neither a declaration nor a goal, negated or not.
    pub fn is_axiom(&self, statement: StatementId) -> bool {
        let role = self.problem.catalogue().role(statement);
        role.is_some_and(|role| role.printed() != Role::NegatedConjecture)
            && self.lemma() != Some(statement)
    }

    /// Those of `statements` that are axioms.
    pub fn axioms_among(&self, statements: &[StatementId]) -> Vec<StatementId> {
        statements.iter().copied().filter(|&statement| self.is_axiom(statement)).collect()
    }

    /// Whether a model might be given as finite tables. It cannot beside symbols whose meaning is
    /// fixed, nor with polymorphism, nor in higher order.
    pub fn is_plain_first_order(&self) -> bool {
        let store = &self.problem.input().store;
        !store.signature.is_interpreted()
            && !store.terms.is_polymorphic()
            && self.language() != Language::Thf
    }

    /// Puts `text` in a new temporary file. The error is for people.
    pub fn write_file(&self, syntax: Syntax, text: &[u8]) -> Result<PathBuf, String> {
        let unwritable =
            |cause: &io::Error| format!("cannot write a temporary file for it: {cause}");
        let scratch = self.scratch.get_or_init(Scratch::new).as_ref().map_err(unwritable)?;
        scratch.write(syntax.extension(), text).map_err(|cause| unwritable(&cause))
    }
}
