//! Which attempt `tune` makes next.
//!
//! First the passes alone read each problem, which tells its class. Then the classes take turns. In
//! each, the [`known`](super::known) methods come first. After that, a small share of the time goes
//! to *probes*, each of a new method on one problem. The rest goes to *tests* of the method that has
//! most [`promise`](super::promise), on problems that it has not met.
//!
//! Every choice follows from the results, so a run that is resumed goes on where it stopped.

use std::collections::{BTreeMap, HashSet};

use anyhow::{Result, ensure};
use tptp_bce::internal::{Aim, Class, Method, Selection};
use tptp_bce::provers::Prover;

use super::known::{self, AtHand};
use super::promise;
use super::results::{ProblemId, Results};
use super::row::{AttemptRow, Role};
use super::spaces::{Dice, Spaces};
use crate::experiment::Plan;
use crate::experiment::hash::{self, Shard};
use crate::experiment::inputs::Problem;

/// The limits of attempts, as shares of the time that the schedule is for.
const LIMIT_OF_PASSES: f64 = 0.015;
const LIMIT_ON_SELECTION: f64 = 0.075;
const LIMIT_ON_WHOLE: f64 = 0.15;
/// A model finder must rule out each smaller size first, so several short runs are of less use to it.
const LIMIT_FOR_MODEL: f64 = 0.3;

/// The share of the search that goes to probes.
const SHARE_OF_PROBES: f64 = 0.12;

/// When the time is shared out among classes, a problem that is not open counts for this much.
const WEIGHT_OF_OTHERS: f64 = 0.3;

/// How many tests a method gets before its promise is weighed again.
const TESTS_IN_A_ROW: usize = 8;

/// A problem that has withstood so many attempts is in only one test of so many.
const HOPELESS_AFTER: usize = 12;
const HOPELESS_ONE_IN: u64 = 5;

/// An attempt that is to be made.
pub struct Job {
    pub problem: ProblemId,
    pub method: Method,
    pub limit: f64,
    pub role: Role,
}

pub struct Explorer {
    results: Results,
    /// The problems of the run are the first so many in `results`.
    count: usize,
    provers: Vec<AtHand>,
    spaces: Spaces,
    horizon: f64,
    shard: Option<Shard>,
    dice: Dice,
    /// Jobs that are decided on. The last is the next.
    queue: Vec<Job>,
    /// What is queued or running, and so has no result yet.
    pending: HashSet<(Method, ProblemId)>,
    /// For each class, the known methods that may still have problems to meet. The last is the next.
    known: BTreeMap<Class, Vec<known::Known>>,
}

impl Explorer {
    pub fn new(
        plan: &Plan,
        problems: &[Problem],
        provers: &[Prover],
        spaces: Spaces,
        rows: Vec<AttemptRow>,
    ) -> Result<Self> {
        let provers = Vec::from_iter(provers.iter().map(AtHand::new));
        let names = Vec::from_iter(provers.iter().map(|prover| prover.name.as_str()));
        for prover in spaces.own_provers() {
            ensure!(
                names.contains(&prover),
                "--space: no prover is called {prover}; there are {}",
                names.join(", ")
            );
        }

        // Each shard and each start draws other methods.
        let seed = u64::from(plan.shard.map_or(0, |shard| shard.index)) << 32 | rows.len() as u64;
        let mut results = Results::default();
        let problems = Vec::from_iter(problems.iter().map(|it| results.problem(&it.name)));
        rows.into_iter().try_for_each(|row| results.add(row))?;

        let mut explorer = Self {
            results,
            count: problems.len(),
            provers,
            spaces,
            horizon: plan.limits.seconds,
            shard: plan.shard,
            dice: Dice::new(seed),
            queue: Vec::new(),
            pending: HashSet::new(),
            known: BTreeMap::new(),
        };
        let passes = Method::passes_alone();
        let limit = explorer.limit(LIMIT_OF_PASSES);
        let unread = problems.into_iter().filter(|&it| explorer.is_due(&passes, it, 0.0));
        explorer.enqueue(&passes, unread.collect(), limit, Role::Known);
        Ok(explorer)
    }

    /// There is none once no problem is hard for any prover.
    pub fn next(&mut self) -> Option<Job> {
        if self.queue.is_empty() {
            let classes = self.results.classes().into_iter();
            let mut classes = Vec::from_iter(classes.map(|class| (self.spent_on(class), class)));
            classes.sort_by(|one, other| one.0.total_cmp(&other.0));
            let has_known = classes.iter().any(|&(_, class)| self.plan_known(class));
            if !has_known {
                classes.iter().find(|&&(_, class)| self.plan_search(class));
            }
        }
        self.queue.pop()
    }

    pub fn learn(&mut self, job: Job, row: AttemptRow) -> Result<()> {
        self.pending.remove(&(job.method, job.problem));
        self.results.add(row)
    }

    /// Those of this run that the table of `class` is for.
    fn members(&self, class: Class) -> Vec<ProblemId> {
        let mut members = self.results.members(class);
        members.retain(|problem| problem.0 < self.count);
        members
    }

    /// Those of them for which new methods are sought.
    fn targets(&self, class: Class) -> Vec<ProblemId> {
        let mut targets = self.members(class);
        targets.retain(|&it| class == Class::Satisfiable || !self.results.is_satisfiable(it));
        targets
    }

    /// The seconds of the search so far, for each problem of `class`. One that some prover solves at
    /// once, or that none solves at all, counts for less: little can be gained on it.
    fn spent_on(&self, class: Class) -> f64 {
        let targets = self.targets(class);
        let records = targets.iter().map(|problem| &self.results.problems[problem.0]);
        let seconds: f64 = records.map(|record| record.in_probes + record.in_tests).sum();
        let is_open = |problem| promise::is_open(&self.results, problem, self.horizon);
        let weight = |&problem: &ProblemId| if is_open(problem) { 1.0 } else { WEIGHT_OF_OTHERS };
        seconds / (1.0 + targets.iter().map(weight).sum::<f64>())
    }

    /// Queues the first known method that has problems of `class` left, if one has.
    fn plan_known(&mut self, class: Class) -> bool {
        let members = self.members(class);
        let all = || known::methods(class, &self.provers, self.horizon, self.shard);
        let mut methods = self.known.remove(&class).unwrap_or_else(all);
        while let Some(known) = methods.last() {
            let is_due = |&it: &ProblemId| {
                known.is_needed_on(it, &self.results) && self.is_due(&known.method, it, known.limit)
            };
            let due = Vec::from_iter(members.iter().copied().filter(is_due));
            if self.enqueue(&known.method, due, known.limit, Role::Known) {
                break;
            }
            methods.pop();
        }
        self.known.insert(class, methods);
        !self.queue.is_empty()
    }

    /// Queues a probe or some tests for `class`, unless all its problems are easy.
    fn plan_search(&mut self, class: Class) -> bool {
        let targets = self.targets(class);
        let records = || targets.iter().map(|problem| &self.results.problems[problem.0]);
        let in_probes: f64 = records().map(|record| record.in_probes).sum();
        let in_tests: f64 = records().map(|record| record.in_tests).sum();

        let is_time_to_test = in_probes >= SHARE_OF_PROBES * (in_probes + in_tests);
        is_time_to_test && self.plan_tests(class, &targets) || self.plan_probe(class, &targets)
    }

    fn plan_tests(&mut self, class: Class, targets: &[ProblemId]) -> bool {
        let ranked = promise::ranked(&self.results, class, targets, self.horizon);
        let at_hand = ranked.into_iter().filter(|method| self.is_at_hand(&method.prover));
        let mut with_tests = at_hand.map(|method| (method, self.tests_for(method, targets)));
        let Some((method, tests)) = with_tests.find(|(_, tests)| !tests.is_empty()) else {
            return false;
        };
        self.enqueue(&method.clone(), tests, self.limit_for(method), Role::Test)
    }

    /// The next of `targets` for `method`, in an order of its own.
    fn tests_for(&self, method: &Method, targets: &[ProblemId]) -> Vec<ProblemId> {
        let seed = hash::of_bytes(method.to_string().as_bytes());
        let place = |problem: &ProblemId| hash::draw(seed, 0, problem.0 as u64);
        let is_hopeless = |problem: &ProblemId| {
            let record = &self.results.problems[problem.0];
            record.solutions.is_empty() && record.attempts >= HOPELESS_AFTER
        };

        let mut tests = self.hard_for(&method.prover, targets);
        tests.retain(|problem| !is_hopeless(problem) || place(problem) % HOPELESS_ONE_IN == 0);
        tests.sort_by_key(place);
        let limit = self.limit_for(method);
        let due = tests.into_iter().filter(|&problem| self.is_due(method, problem, limit));
        due.take(TESTS_IN_A_ROW).collect()
    }

    fn plan_probe(&mut self, class: Class, targets: &[ProblemId]) -> bool {
        let Some((method, problem)) = self.probe(class, targets) else { return false };
        self.enqueue(&method, vec![problem], self.limit_for(&method), Role::Probe)
    }

    /// A new method, and a problem that is hard for its prover.
    fn probe(&mut self, class: Class, targets: &[ProblemId]) -> Option<(Method, ProblemId)> {
        // A prover that cannot read these problems has solved none.
        let mut provers = self.results.provers_on(targets);
        provers.retain(|it| self.is_at_hand(it) && !self.hard_for(it, targets).is_empty());
        let solvers = |problem: ProblemId, prover| self.results.solvers(problem, prover).count();

        // Of two random provers, the one whose methods solve more is taken.
        let strength = |prover| targets.iter().filter(|&&it| solvers(it, prover) > 0).count();
        let draws = [*self.dice.pick(&provers)?, *self.dice.pick(&provers)?];
        let prover = draws.into_iter().max_by_key(|&prover| strength(prover))?;

        // A problem that some method solves is the likelier to be solved again.
        let hard = self.hard_for(prover, targets);
        let is_solvable = |it: &ProblemId| !self.results.problems[it.0].solutions.is_empty();
        let draws = [*self.dice.pick(&hard)?, *self.dice.pick(&hard)?, *self.dice.pick(&hard)?];
        let problem = draws.into_iter().max_by_key(is_solvable)?;

        // Mostly it is a variant of a method that has promise, the better ones more often.
        let mut parents = promise::ranked(&self.results, class, targets, self.horizon);
        parents.retain(|method| method.prover == prover);
        parents.truncate(1 << self.dice.below(6));
        let method = match self.dice.pick(&parents).filter(|_| self.dice.below(3) > 0) {
            Some(parent) => self.spaces.vary(parent, class, &mut self.dice),
            None => self.spaces.draw(prover, class, &mut self.dice),
        };
        Some((method, problem))
    }

    fn hard_for(&self, prover: &str, problems: &[ProblemId]) -> Vec<ProblemId> {
        let is_hard = |&it: &ProblemId| !promise::is_easy(&self.results, it, prover, self.horizon);
        problems.iter().copied().filter(is_hard).collect()
    }

    fn is_at_hand(&self, name: &str) -> bool {
        self.provers.iter().any(|prover| prover.name == name)
    }

    /// Whether an attempt of `method` on `problem` with this `limit` could tell anything new.
    fn is_due(&self, method: &Method, problem: ProblemId, limit: f64) -> bool {
        let record = self.results.record(method);
        let is_known =
            record.is_some_and(|it| it.has_tried(problem, limit) || it.wrong_on.is_some());
        let cannot_solve = method.aim == Aim::Proof && self.results.is_satisfiable(problem);
        !is_known && !cannot_solve && !self.pending.contains(&(method.clone(), problem))
    }

    fn limit_for(&self, method: &Method) -> f64 {
        match method.selection {
            Selection::All if method.aim == Aim::Model => self.limit(LIMIT_FOR_MODEL),
            Selection::All => self.limit(LIMIT_ON_WHOLE),
            _ => self.limit(LIMIT_ON_SELECTION),
        }
    }

    fn limit(&self, share: f64) -> f64 {
        (share * self.horizon).max(0.001)
    }

    /// Says whether there were any `problems`.
    fn enqueue(
        &mut self,
        method: &Method,
        problems: Vec<ProblemId>,
        limit: f64,
        role: Role,
    ) -> bool {
        self.pending.extend(problems.iter().map(|&problem| (method.clone(), problem)));
        let job = |&problem| Job { problem, method: method.clone(), limit, role };
        self.queue.extend(problems.iter().map(job));
        !problems.is_empty()
    }
}
