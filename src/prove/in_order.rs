//! A file of lemmas: each is proved from the statements before it, and is assumed afterwards.
//!
//! A lemma is assumed whether or not it was proved. So no proof waits for another, and the lemmas can
//! be worked on side by side. The answers then say which proofs rest on one that is missing.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};
use std::time::Instant;

use super::answer::{Answer, Failure};
use super::settings::Settings;
use super::settle::{Settled, settle};
use super::task::Task;
use super::theory::Theory;
use crate::driver::Supervisor;
use crate::logic::Status;
use crate::tptp::StatementId;
use crate::{Problem, Role};

/// What came of one goal.
type Message = (StatementId, Result<Settled, Failure>);

/// The answers, in the order of the file. Dropping it ends the searches.
pub(super) struct InOrder<'a> {
    problem: &'a Problem,
    /// The goals that are still to be answered.
    goals: std::vec::IntoIter<StatementId>,
    messages: Receiver<Message>,
    /// The answers that have come before their turn.
    early: BTreeMap<StatementId, Result<Settled, Failure>>,
    /// For each lemma that is in doubt, the unproved ones that it rests on, or else itself.
    doubts: BTreeMap<StatementId, Vec<StatementId>>,
    supervisor: Supervisor,
    workers: Option<JoinHandle<()>>,
}

fn is_lemma(role: Role) -> bool {
    matches!(role, Role::Lemma | Role::Theorem | Role::Corollary)
}

impl<'a> InOrder<'a> {
    pub fn start(problem: &'a Problem, settings: &Settings) -> Self {
        let catalogue = problem.catalogue();
        let is_to_prove = |&statement: &StatementId| {
            catalogue.is_goal(statement) || catalogue.role(statement).is_some_and(is_lemma)
        };
        let goals = Vec::from_iter(catalogue.ids().filter(is_to_prove));

        let supervisor = settings.supervisor.subordinate();
        let settings = Settings { supervisor: supervisor.clone(), ..settings.clone() };
        let theory = Theory::new(problem);
        let (sender, messages) = mpsc::channel();
        let to_prove = goals.clone();
        let workers = thread::spawn(move || work_through(&theory, &to_prove, settings, &sender));

        let (early, doubts) = Default::default();
        let goals = goals.into_iter();
        Self { problem, goals, messages, early, doubts, supervisor, workers: Some(workers) }
    }

    fn wait_for(&mut self, goal: StatementId) -> Result<Settled, Failure> {
        loop {
            if let Some(result) = self.early.remove(&goal) {
                return result;
            }
            let (other, result) = self.messages.recv().map_err(|_| Failure::Halted)?;
            self.early.insert(other, result);
        }
    }

    /// The unproved lemmas that `proof` rests on. If it names no axioms, it may rest on any.
    fn doubts_about(&self, proof: &Settled) -> Vec<StatementId> {
        let mut doubts: Vec<_> = match &proof.used {
            Some(used) => {
                used.iter().filter_map(|it| self.doubts.get(it)).flatten().copied().collect()
            }
            None => self.doubts.values().flatten().copied().collect(),
        };
        doubts.sort_unstable();
        doubts.dedup();
        doubts
    }
}

fn work_through(
    theory: &Theory,
    goals: &[StatementId],
    mut settings: Settings,
    sender: &Sender<Message>,
) {
    let workers = settings.jobs.get().min(goals.len()).max(1);
    settings.jobs = NonZeroUsize::new(settings.jobs.get() / workers).unwrap_or(NonZeroUsize::MIN);
    let index = super::index_for(&theory.written, &settings);

    let next = AtomicUsize::new(0);
    let work = || {
        while let Some(&goal) = goals.get(next.fetch_add(1, Ordering::Relaxed))
            && !settings.supervisor.is_halted()
        {
            let task = Task::new(theory, index.as_ref(), vec![goal], &settings, Instant::now())
                .only_before(goal);
            _ = sender.send((goal, settle(&task)));
        }
    };
    thread::scope(|scope| (0..workers).for_each(|_| _ = scope.spawn(work)));
}

impl<'a> Iterator for InOrder<'a> {
    type Item = Result<Answer<'a>, Failure>;

    fn next(&mut self) -> Option<Self::Item> {
        let goal = self.goals.next()?;
        let result = self.wait_for(goal);

        let is_proof = |it: &&Settled| {
            matches!(it.answer.status, Status::Theorem | Status::ContradictoryAxioms)
        };
        let rests_on = result.as_ref().ok().filter(is_proof).map(|proof| self.doubts_about(proof));
        let doubts = rests_on.clone().unwrap_or(vec![goal]);
        if !doubts.is_empty() && self.problem.catalogue().role(goal).is_some_and(is_lemma) {
            self.doubts.insert(goal, doubts);
        }

        let rests_on = rests_on.into_iter().flatten().map(|lemma| self.problem.statement(lemma));
        let rests_on = Some(rests_on.collect());
        Some(result.map(|settled| Answer { rests_on, ..settled.into_answer(self.problem) }))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.goals.size_hint()
    }
}

impl ExactSizeIterator for InOrder<'_> {}

impl Drop for InOrder<'_> {
    fn drop(&mut self) {
        self.supervisor.halt();
        _ = self.workers.take().map(JoinHandle::join);
    }
}
