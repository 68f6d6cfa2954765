//! Which methods are worth more attempts: those that solve what few others solve as fast.
//!
//! A method earns *merit* with each problem that it solves, and shares that with its *rivals*, the
//! methods that solve the problem about as fast. Its *promise* is its merit for each second that it
//! has been given.

use std::collections::HashSet;

use tptp_bce::internal::{Class, Method, PASSES_ALONE};

use super::results::{MethodRecord, ProblemId, Results};

/// A problem is easy for a prover that solves it in this share of the schedule's time, by a strategy
/// of its own. No other method of that prover is tried on it.
const EASY: f64 = 0.035;

/// A rival may take so many times as long, and this share of the schedule's time more.
const RIVAL_FACTOR: f64 = 2.0;
const RIVAL_MARGIN: f64 = 0.01;

/// Some users have only one prover. So a method earns this much besides, which it shares only with
/// the rivals of the same prover.
const MERIT_WITHIN_PROVER: f64 = 0.35;

/// Each method counts as having had this share of the schedule's time already, so that one quick
/// success does not put it above those that have proved themselves. For that time it is credited
/// with a part of its promise on like classes.
const PRIOR: f64 = 0.3;
const TRUST_IN_LIKE_CLASSES: f64 = 0.7;

/// Whether `prover`, or the passes alone, solve `problem` at once.
pub fn is_easy(results: &Results, problem: ProblemId, prover: &str, horizon: f64) -> bool {
    let solutions = results.problems[problem.0].solutions.iter();
    let mut quick = solutions.filter(|it| it.is_of_own_strategy && it.seconds <= EASY * horizon);
    quick.any(|it| it.prover == prover || it.prover == PASSES_ALONE)
}

/// Whether `problem` can be solved, but is easy for no prover.
pub fn is_open(results: &Results, problem: ProblemId, horizon: f64) -> bool {
    let solutions = &results.problems[problem.0].solutions;
    let quick = solutions.iter().filter(|it| it.is_of_own_strategy && it.seconds <= EASY * horizon);
    !solutions.is_empty() && quick.count() == 0
}

/// The methods that have any promise on `targets`, which are of `class`. The best is first.
pub fn ranked<'a>(
    results: &'a Results,
    class: Class,
    targets: &[ProblemId],
    horizon: f64,
) -> Vec<&'a Method> {
    let targets: HashSet<_> = targets.iter().collect();
    let is_alike = |problem: &ProblemId| {
        let is_of_like_class =
            results.problems[problem.0].class.is_some_and(|it| it.is_like(class));
        is_of_like_class && !results.is_satisfiable(*problem) && !targets.contains(problem)
    };
    let prior = PRIOR * horizon;
    let promise = |record: &MethodRecord| {
        let here = Score::of(record, |problem| targets.contains(problem), results, horizon);
        let elsewhere = Score::of(record, is_alike, results, horizon);
        // It takes more to trust what was seen on other problems.
        let credit = TRUST_IN_LIKE_CLASSES * elsewhere.merit / (elsewhere.seconds + 12.0 * prior);
        (here.merit + credit * prior) / (here.seconds + prior)
    };

    let records = results.methods.values();
    let usable = records.filter(|it| it.wrong_on.is_none() && it.method.prover != PASSES_ALONE);
    let mut ranked = Vec::from_iter(usable.map(|record| (promise(record), &record.method)));
    ranked.retain(|&(promise, _)| promise > 0.0);
    ranked.sort_by(|one, other| other.0.total_cmp(&one.0));
    ranked.into_iter().map(|(_, method)| method).collect()
}

/// What a method has earned on some problems, and what it has spent on them.
#[derive(Default)]
struct Score {
    merit: f64,
    seconds: f64,
}

impl Score {
    fn of(
        record: &MethodRecord,
        counts: impl Fn(&ProblemId) -> bool,
        results: &Results,
        horizon: f64,
    ) -> Self {
        let mut score = Self::default();
        for (problem, attempt) in record.tries.iter().filter(|(problem, _)| counts(problem)) {
            // To give up at once is no virtue.
            score.seconds += if attempt.is_solved() { attempt.seconds } else { attempt.limit };
            if attempt.is_solved() {
                let slowest = RIVAL_FACTOR * attempt.seconds + RIVAL_MARGIN * horizon;
                let solutions = results.problems[problem.0].solutions.iter();
                let rivals = solutions.filter(|it| it.seconds <= slowest);
                let of_prover = rivals.clone().filter(|it| it.prover == record.method.prover);
                // It is among the rivals itself, so neither count is zero.
                score.merit += 1.0 / rivals.count() as f64;
                score.merit += MERIT_WITHIN_PROVER / of_prover.count() as f64;
            }
        }
        score
    }
}
