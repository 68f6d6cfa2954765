//! The methods that a new schedule has to beat: the provers' own, and those of the built-in one.

use tptp_bce::internal::{Aim, Class, Content, DEFAULT, MODELS, Method, PORTFOLIO, Passes, Time};
use tptp_bce::prove::Schedule;
use tptp_bce::provers::Prover;

use super::results::{ProblemId, Results};
use crate::experiment::hash::Shard;

/// The share of the schedule's time that one strategy is tried for. A portfolio gets all of it.
const LIMIT_OF_ONE_STRATEGY: f64 = 0.25;

/// A prover of the run.
pub struct AtHand {
    /// What a schedule calls it.
    pub name: String,
    /// Its own, such as [`PORTFOLIO`].
    strategies: Vec<&'static str>,
}

impl AtHand {
    pub fn new(prover: &Prover) -> Self {
        let (name, strategies) = prover.for_schedules();
        Self { name: name.to_owned(), strategies }
    }

    /// Its own methods for `class`, each with its limit.
    fn methods(&self, class: Class, horizon: f64) -> Vec<(Method, f64)> {
        let shorter = LIMIT_OF_ONE_STRATEGY * horizon;
        let mut methods = vec![match self.strategies.contains(&PORTFOLIO) {
            true => (Method::plain(&self.name, PORTFOLIO), horizon),
            false => (Method::plain(&self.name, DEFAULT), shorter),
        }];
        if class == Class::Satisfiable && self.strategies.contains(&MODELS) {
            let finder = Method {
                passes: Passes::All,
                content: Content::Clauses,
                aim: Aim::Model,
                ..Method::plain(&self.name, MODELS)
            };
            methods.push((finder, 2.0 * shorter));
        }
        methods
    }
}

pub struct Known {
    pub method: Method,
    pub limit: f64,
    /// The methods that come before it in a schedule, each with its time.
    earlier: Vec<(Method, f64)>,
}

impl Known {
    /// Whether a schedule would come to it on `problem`.
    pub fn is_needed_on(&self, problem: ProblemId, results: &Results) -> bool {
        let solves = |(method, time): &(Method, f64)| {
            results.record(method).is_some_and(|record| record.solves(problem, *time))
        };
        !self.earlier.iter().any(solves)
    }
}

/// Those that `shard` is to run on `class`. The last is to be first.
pub fn methods(class: Class, provers: &[AtHand], horizon: f64, shard: Option<Shard>) -> Vec<Known> {
    let passes = vec![(Method::passes_alone(), horizon)];
    let own = provers.iter().flat_map(|prover| prover.methods(class, horizon));
    let own = own.map(|(method, limit)| Known { method, limit, earlier: passes.clone() });

    let names = Vec::from_iter(provers.iter().map(|prover| prover.name.as_str()));
    let mut slices = built_in_slices(class, &names, horizon);
    let mut built_in = Vec::new();
    while let Some((method, limit)) = slices.pop() {
        built_in.push(Known { method, limit, earlier: slices.clone() });
    }
    built_in.retain(|known| known.method != Method::passes_alone());

    let is_ours =
        |known: &Known| shard.is_none_or(|it| it.holds(known.method.to_string().as_bytes()));
    built_in.into_iter().chain(own).filter(is_ours).collect()
}

/// The slices that the built-in schedule runs within `horizon`, each with its seconds.
pub fn built_in_slices(class: Class, provers: &[&str], horizon: f64) -> Vec<(Method, f64)> {
    let table = Schedule::built_in_table(class, provers);
    let mut slices = Vec::new();
    let mut left = horizon;
    for slice in table.into_iter().flat_map(|table| &table.slices) {
        let is_at_hand = provers.contains(&slice.method.prover.as_str())
            || slice.method == Method::passes_alone();
        if let Time::Fixed(time) = slice.time
            && is_at_hand
            && left > 0.0
        {
            slices.push((slice.method.clone(), time.as_secs_f64().min(left)));
            left -= time.as_secs_f64();
        }
    }
    slices
}
