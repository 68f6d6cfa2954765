//! Which attempt `tune` makes next.
//!
//! First the passes alone read each problem, which tells its class. Then the classes take turns. In
//! each, the *known* methods run on every problem: the provers' own strategies, and the slices of the
//! built-in schedule. After that, a random method is *probed* on one problem that is hard for its
//! prover. If it *wins* there, by solving what few others do as fast, it is *tested* on the rest, for
//! as long as it wins now and then.

use std::collections::{BTreeMap, VecDeque};

use anyhow::{Result, ensure};
use tptp_bce::internal::{
    Aim, Class, Content, DEFAULT, MODELS, Method, PASSES_ALONE, PORTFOLIO, Passes, Selection, Time,
};
use tptp_bce::prove::Schedule;
use tptp_bce::provers::Prover;

use super::results::{MethodRecord, ProblemId, Results};
use super::row::{Role, Row};
use super::spaces::{Dice, Spaces, with_other_input};
use crate::experiment::Plan;
use crate::experiment::hash::{self, Shard};
use crate::experiment::inputs::Problem;
use crate::experiment::outcome::Outcome;

/// The limits of attempts, as shares of the time that the schedule is for.
const LIMIT_OF_PASSES: f64 = 0.015;
const LIMIT_ON_SELECTION: f64 = 0.1;
const LIMIT_ON_WHOLE: f64 = 0.2;
const LIMIT_OF_DEFAULT: f64 = 0.5;

/// A problem is easy for a prover whose own strategy solves it in this share. No random method of that
/// prover is tried on it.
const EASY: f64 = 0.035;

/// A method is tested on so many more problems for each win.
const TESTS_FOR_A_WIN: usize = 20;

/// To solve a problem is a win if fewer other methods of the prover than this solve it about as fast.
const RIVALS: usize = 2;

/// An attempt that is to be made.
pub struct Job {
    /// Its place among the problems of the run.
    pub problem: usize,
    pub method: Method,
    pub limit: f64,
    pub role: Role,
    /// For which class it is made, once that is known.
    class: Option<Class>,
}

/// A method that is being run on the problems of a class.
struct Sweep {
    method: Method,
    limit: f64,
    role: Role,
    problems: Vec<ProblemId>,
    /// How many more attempts it has earned.
    credit: usize,
}

#[derive(Default)]
struct Work {
    sweeps: VecDeque<Sweep>,
    /// The seconds that its attempts have taken, for each of its problems.
    spent: f64,
    problems: Vec<ProblemId>,
}

pub struct Explorer {
    results: Results,
    /// The problems of the run are the first in `results`.
    count: usize,
    /// Each by its name in a schedule, with its own strategies.
    provers: Vec<(String, Vec<&'static str>)>,
    spaces: Spaces,
    horizon: f64,
    shard: Option<Shard>,
    dice: Dice,
    unread: Vec<ProblemId>,
    /// It is filled when the last problem is being read.
    work: BTreeMap<Class, Work>,
}

impl Explorer {
    pub fn new(
        plan: &Plan,
        problems: &[Problem],
        provers: &[Prover],
        spaces: Spaces,
        rows: Vec<Row>,
    ) -> Result<Self> {
        let provers = provers.iter().map(Prover::for_schedules);
        let provers =
            Vec::from_iter(provers.map(|(name, strategies)| (name.to_owned(), strategies)));
        for prover in spaces.own_provers() {
            let names = Vec::from_iter(provers.iter().map(|(name, _)| name.as_str()));
            ensure!(
                names.contains(&prover),
                "--space: no prover is called {prover}; there are {}",
                names.join(", ")
            );
        }

        // Each shard and each start draws other methods.
        let seed = u64::from(plan.shard.map_or(0, |shard| shard.index)) << 32 | rows.len() as u64;
        let mut results = Results::default();
        let mut unread =
            Vec::from_iter(problems.iter().map(|problem| results.problem(&problem.name)));
        rows.into_iter().try_for_each(|row| results.add(row))?;
        if let Some(passes) = results.methods.get(&Method::passes_alone().to_string()) {
            unread.retain(|problem| !passes.tries.contains_key(problem));
        }

        Ok(Self {
            results,
            count: problems.len(),
            provers,
            spaces,
            horizon: plan.limits.seconds,
            shard: plan.shard,
            dice: Dice::new(seed),
            unread,
            work: BTreeMap::new(),
        })
    }

    /// There is none once no problem is hard for any prover.
    pub fn next(&mut self) -> Option<Job> {
        if let Some(ProblemId(problem)) = self.unread.pop() {
            let limit = (LIMIT_OF_PASSES * self.horizon).max(0.001);
            return Some(Job {
                problem,
                method: Method::passes_alone(),
                limit,
                role: Role::Known,
                class: None,
            });
        }
        self.update_classes();

        let mut classes = Vec::from_iter(self.work.keys().copied());
        classes.sort_by(|one, other| self.work[one].spent.total_cmp(&self.work[other].spent));
        classes
            .into_iter()
            .find_map(|class| self.next_of_sweep(class).or_else(|| self.probe(class)))
    }

    pub fn learn(&mut self, job: &Job, row: Row) -> Result<()> {
        let (seconds, has_failed) = (row.seconds, row.status == Outcome::Failed);
        self.results.add(row)?;
        let Some(class) = job.class else { return Ok(()) };

        let problem = ProblemId(job.problem);
        let is_win = self.is_win(&job.method, problem);
        let sweep = (is_win && job.role == Role::Probe)
            .then(|| self.sweep(class, job.method.clone(), job.limit, Role::Test));
        let work = self.work.entry(class).or_default();
        // A prover that refuses its options fails at once, and the start costs more than that.
        work.spent +=
            seconds.max(if has_failed { 0.02 } else { 0.005 }) / work.problems.len() as f64;
        work.sweeps.extend(sweep);
        if is_win && job.role == Role::Test {
            let same = work.sweeps.iter_mut().filter(|sweep| sweep.method == job.method);
            same.for_each(|sweep| sweep.credit += TESTS_FOR_A_WIN);
        }
        Ok(())
    }

    /// Opens the work on each class that has none yet, or whose problems have become more.
    fn update_classes(&mut self) {
        for class in self.results.classes() {
            let mut problems = self.results.members(class);
            problems.retain(|problem| problem.0 < self.count);
            if self.work.get(&class).map_or(0, |work| work.problems.len()) < problems.len() {
                let spent =
                    self.work.values().map(|work| work.spent).reduce(f64::min).unwrap_or(0.0);
                self.work.insert(class, Work { problems, spent, ..Work::default() });
                let known = self.known_methods(class).into_iter();
                let sweeps = known
                    .map(|(method, limit)| self.sweep(class, method, limit, Role::Known))
                    .collect();
                self.work.entry(class).or_default().sweeps = sweeps;
            }
        }
    }

    /// Those that this shard is to run on `class`, each with its limit.
    fn known_methods(&self, class: Class) -> Vec<(Method, f64)> {
        let mut own = Vec::new();
        for (prover, strategies) in &self.provers {
            own.push(match strategies.contains(&PORTFOLIO) {
                true => (Method::plain(prover, PORTFOLIO), self.horizon),
                false => (Method::plain(prover, DEFAULT), LIMIT_OF_DEFAULT * self.horizon),
            });
            if class == Class::Satisfiable && strategies.contains(&MODELS) {
                let finder = Method {
                    passes: Passes::All,
                    content: Content::Clauses,
                    aim: Aim::Model,
                    ..Method::plain(prover, MODELS)
                };
                own.push((finder, LIMIT_OF_DEFAULT * self.horizon));
            }
        }

        let names = Vec::from_iter(self.provers.iter().map(|(name, _)| name.as_str()));
        let slices =
            Schedule::built_in().table(class, &names).into_iter().flat_map(|table| &table.slices);
        let built_in = slices
            .filter(|slice| names.contains(&slice.method.prover.as_str()))
            .filter_map(|slice| match slice.time {
                Time::Fixed(time) => Some((
                    slice.method.clone(),
                    time.as_secs_f64().max(LIMIT_ON_SELECTION * self.horizon),
                )),
                Time::Rest(_) => None,
            });

        let is_ours = |(method, _): &(Method, f64)| {
            self.shard.is_none_or(|it| it.holds(method.to_string().as_bytes()))
        };
        built_in.chain(own).filter(is_ours).collect()
    }

    fn sweep(&self, class: Class, method: Method, limit: f64, role: Role) -> Sweep {
        let mut problems = self.work[&class].problems.clone();
        let name = method.to_string();
        problems.sort_by_cached_key(|it| hash::of_bytes(format!("{name}{}", it.0).as_bytes()));
        let credit = if role == Role::Known { usize::MAX / 2 } else { TESTS_FOR_A_WIN };
        Sweep { method, limit, role, problems, credit }
    }

    fn next_of_sweep(&mut self, class: Class) -> Option<Job> {
        loop {
            let sweep = self.work.get_mut(&class)?.sweeps.front_mut()?;
            let Some(problem) = sweep.problems.pop().filter(|_| sweep.credit > 0) else {
                self.work.get_mut(&class)?.sweeps.pop_front();
                continue;
            };

            let Sweep { limit, role, .. } = *sweep;
            let method = sweep.method.clone();
            let has_tried = self
                .record(&method)
                .is_some_and(|it| it.has_tried(problem, limit) || it.wrong_on.is_some());
            let cannot_solve = method.aim == Aim::Proof && self.results.is_satisfiable(problem);
            // What a known method solves is compared with the new schedule, so it is spared only what the
            // passes settle.
            let spared_by = if role == Role::Known { PASSES_ALONE } else { &method.prover };
            if !has_tried && !cannot_solve && !self.is_easy(problem, spared_by) {
                self.work.get_mut(&class)?.sweeps.front_mut()?.credit -= 1;
                return Some(Job { problem: problem.0, method, limit, role, class: Some(class) });
            }
        }
    }

    fn probe(&mut self, class: Class) -> Option<Job> {
        let problems = &self.work[&class].problems;
        let is_sought =
            |it: ProblemId| class == Class::Satisfiable || !self.results.is_satisfiable(it);
        let hard_for = |prover: &str| {
            Vec::from_iter(
                problems.iter().copied().filter(|&it| is_sought(it) && !self.is_easy(it, prover)),
            )
        };
        // A prover that cannot read these problems has solved none.
        let provers = self.results.provers_on(problems).into_iter();
        let provers = provers.filter(|&name| self.provers.iter().any(|(other, _)| other == name));
        let mut options = Vec::from_iter(provers.map(|prover| (prover, hard_for(prover))));
        options.retain(|(_, hard)| !hard.is_empty());

        // Of two random provers, the one whose methods solve more is taken.
        let strength = |prover: &str| {
            problems.iter().filter(|&&it| self.results.solvers(it, prover).next().is_some()).count()
        };
        let pair = [self.dice.pick(&options)?, self.dice.pick(&options)?];
        let (prover, hard) =
            if strength(pair[0].0) >= strength(pair[1].0) { pair[0] } else { pair[1] };

        // A problem that some method solves is the likelier to be solved again.
        let is_solvable = |it: &ProblemId| {
            self.results.methods.values().any(|record| record.time_on(*it).is_some())
        };
        let draws = [*self.dice.pick(hard)?, *self.dice.pick(hard)?, *self.dice.pick(hard)?];
        let is_open = |it: &ProblemId| self.results.solvers(*it, prover).count() < RIVALS;
        let problem = draws.into_iter().max_by_key(|it| (is_open(it), is_solvable(it)))?;

        // Half of the time, options that have solved one of these problems get another input.
        let solved = *self.dice.pick(hard)?;
        let parents =
            Vec::from_iter(self.results.solvers(solved, prover).map(|(record, _)| &record.method));
        let method = match self.dice.pick(&parents).copied().filter(|_| self.dice.below(2) == 0) {
            Some(parent) => with_other_input(parent, class, &mut self.dice),
            None => self.spaces.draw(prover, class, &mut self.dice),
        };
        let share =
            if method.selection == Selection::All { LIMIT_ON_WHOLE } else { LIMIT_ON_SELECTION };
        Some(Job {
            problem: problem.0,
            method,
            limit: (share * self.horizon).max(0.001),
            role: Role::Probe,
            class: Some(class),
        })
    }

    fn record(&self, method: &Method) -> Option<&MethodRecord> {
        self.results.methods.get(&method.to_string())
    }

    fn is_easy(&self, problem: ProblemId, prover: &str) -> bool {
        let methods = [
            Method::plain(prover, PORTFOLIO),
            Method::plain(prover, DEFAULT),
            Method::passes_alone(),
        ];
        let mut times = methods.iter().filter_map(|method| self.record(method)?.time_on(problem));
        times.any(|time| time <= EASY * self.horizon)
    }

    fn is_win(&self, method: &Method, problem: ProblemId) -> bool {
        let Some(time) = self.record(method).and_then(|record| record.time_on(problem)) else {
            return false;
        };
        let about_as_fast = self
            .results
            .solvers(problem, &method.prover)
            .filter(|&(_, other)| other <= 1.5 * time + 0.02);
        // It is among them itself.
        about_as_fast.count() <= RIVALS
    }
}
