//! From results to tables: again and again, add the slice that solves most new problems a second.
//!
//! A greedy choice overfits a small sample. Three things hold it back. Each slice is a little longer
//! than it needed to be. A problem that one slice solves is still worth something to a second, which
//! favours methods that solve much over those that were lucky once. And the table must beat the best
//! single method in cross-validation, or that method gets all the time.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::time::Duration;

use tptp_bce::internal::{
    Aim, COMPLETE, Class, DEFAULT, Method, PASSES_ALONE, PORTFOLIO, Passes, Selection, Slice,
    Table, Time, has_complete_strategy,
};

use super::results::{FOLDS, MethodRecord, ProblemId, Results};

/// A slice gets this many times the seconds that it needed, and so many more.
const SLACK: f64 = 1.15;
const MARGIN: f64 = 0.015;

/// What a problem is still worth each time that it has been solved.
const FADING: f64 = 0.2;

/// What a satisfiable problem is worth where no model is hoped for.
const WORTH_OF_SURPRISE: f64 = 0.3;

/// A method counts only if it has been tried on so many problems of the class, or on half of them.
const FEWEST_TRIES: usize = 20;

/// The time of the passes alone, which every table has. They give the quickest answers, and the best
/// models.
const TIME_OF_PASSES: f64 = 0.03;

/// On large problems the passes take their time, and come only after so many slices.
const BEFORE_PASSES: usize = 4;

/// The shares of the rest for the provers' own strategies, the most useful first.
const SHARES_OF_REST: [u8; 3] = [60, 20, 8];
const LEAST_SHARE: u8 = 4;

/// A table, and what is known of it.
pub struct Fit {
    pub table: Table,
    /// How many problems it solves, each by a table that was built without its family.
    pub cross_validated: usize,
    /// The method on the whole problem that solves most, and how many it does beside the passes.
    pub best_single: (Method, usize),
}

/// A method with its seconds.
type Chosen<'a> = (&'a MethodRecord, f64);

/// For each class, a table for all its provers, for all but one, and for each alone.
pub fn fit_all(results: &Results, horizon: f64) -> Vec<Fit> {
    let mut fits = Vec::new();
    for class in results.classes() {
        let problems = results.members(class);
        let all = results.provers_on(&problems);
        let without = |one: &&str| Vec::from_iter(all.iter().copied().filter(|other| other != one));

        let mut sets = vec![all.clone()];
        for set in all.iter().map(without).chain(all.iter().map(|&one| vec![one])) {
            sets.extend(Some(set).filter(|set| !sets.contains(set)));
        }
        let builder = |provers| Builder::new(results, class, &problems, provers, horizon);
        fits.extend(sets.iter().filter_map(|provers| builder(provers).fit()));
    }
    fits
}

/// How many of `problems` one of `slices` solves in its time.
pub fn solved_by(slices: &[Chosen], problems: &[ProblemId]) -> usize {
    problems.iter().filter(|&&problem| slices.iter().any(|&it| solves(it, problem))).count()
}

fn solves((record, time): Chosen, problem: ProblemId) -> bool {
    record.solves(problem, time)
}

struct Builder<'a> {
    results: &'a Results,
    class: Class,
    problems: &'a [ProblemId],
    provers: &'a [&'a str],
    candidates: Vec<&'a MethodRecord>,
    horizon: f64,
}

impl<'a> Builder<'a> {
    fn new(
        results: &'a Results,
        class: Class,
        problems: &'a [ProblemId],
        provers: &'a [&str],
        horizon: f64,
    ) -> Self {
        let is_candidate = |record: &&MethodRecord| {
            let tries = problems.iter().filter(|&it| record.tries.contains_key(it)).count();
            record.wrong_on.is_none()
                && provers.contains(&record.method.prover.as_str())
                && (record.found_on.is_none() && tries > 0
                    || tries >= FEWEST_TRIES.min(problems.len() / 2))
        };
        let candidates = results.methods.values().filter(is_candidate).collect();
        Self { results, class, problems, provers, candidates, horizon }
    }

    fn fit(&self) -> Option<Fit> {
        let start = self.start();
        let with_start = |record| [&start[..], &[(record, self.horizon)]].concat();
        let alone = |&record: &&MethodRecord| solved_by(&[(record, self.horizon)], self.problems);
        let on_whole =
            self.candidates.iter().copied().filter(|it| it.method.selection == Selection::All);
        let best = on_whole.max_by_key(alone)?;
        let by_best = solved_by(&with_start(best), self.problems);

        let by_greedy = (0..FOLDS).map(|fold| self.solved_in(fold)).sum();
        let mut chosen = match by_greedy > by_best {
            true => self.choose(self.problems, &self.candidates),
            false => with_start(best),
        };

        if self.class.is_library() && !start.is_empty() {
            let end = chosen.len().saturating_sub(1).clamp(1, BEFORE_PASSES + 1);
            chosen[..end].rotate_left(1);
        }

        let fixed = chosen.iter().map(|&(record, seconds)| Slice {
            time: Time::Fixed(Duration::from_millis((seconds * 1e3).ceil() as u64)),
            method: record.method.clone(),
        });
        let provers = self.provers.iter().map(ToString::to_string).collect();
        Some(Fit {
            table: Table { class: self.class, provers, slices: fixed.chain(self.rest()).collect() },
            cross_validated: by_best.max(by_greedy),
            best_single: (best.method.clone(), by_best),
        })
    }

    /// How many problems of `fold` are solved by a table that knows nothing of them.
    fn solved_in(&self, fold: u64) -> usize {
        let is_held_out = |problem: &ProblemId| self.results.problems[problem.0].fold == fold;
        let (held_out, others): (Vec<_>, Vec<_>) =
            self.problems.iter().copied().partition(is_held_out);
        let is_fair = |record: &&MethodRecord| !record.found_on.as_ref().is_some_and(is_held_out);
        let candidates = Vec::from_iter(self.candidates.iter().copied().filter(is_fair));
        solved_by(&self.choose(&others, &candidates), &held_out)
    }

    /// The slice of the passes alone.
    fn start(&self) -> Vec<Chosen<'a>> {
        let passes = self.results.methods.values().find(|it| it.method.prover == PASSES_ALONE);
        Vec::from_iter(passes.map(|passes| (passes, TIME_OF_PASSES)))
    }

    /// The slices for `problems`, in their order.
    fn choose(&self, problems: &[ProblemId], candidates: &[&'a MethodRecord]) -> Vec<Chosen<'a>> {
        let start = self.start();
        let mut worth = vec![0.0; self.results.problems.len()];
        for &problem in problems.iter().filter(|&&it| solved_by(&start, &[it]) == 0) {
            let is_surprise =
                self.class != Class::Satisfiable && self.results.is_satisfiable(problem);
            worth[problem.0] = if is_surprise { WORTH_OF_SURPRISE } else { 1.0 };
        }

        let mut offers =
            Vec::from_iter(candidates.iter().map(|&record| Offer::new(record, &worth)));
        // The passes mostly need far less than they are allowed.
        let mut left = self.horizon;
        let mut worth_now = worth.clone();
        while let Some((offer, step)) = (offers.iter_mut())
            .filter_map(|offer| offer.best_step(&worth_now, left).map(|step| (offer, step)))
            .max_by(|one, other| one.1.rate.total_cmp(&other.1.rate))
        {
            left -= offer.take(step, &mut worth_now);
        }

        let chosen = offers.iter().filter(|it| it.taken > 0).map(|it| (it.record, it.time()));
        [start, quickest_first(chosen.collect(), worth)].concat()
    }

    /// The slices for a long timeout: each prover's portfolio, or else its default, and the best model
    /// finder. After those comes what makes sure that every axiom gets its turn.
    fn rest(&self) -> Vec<Slice> {
        let own = |prover: &&str| {
            [PORTFOLIO, DEFAULT]
                .into_iter()
                .find_map(|it| self.results.record(&Method::plain(prover, it)))
        };
        let mut records = Vec::from_iter(self.provers.iter().filter_map(own));
        records.sort_by_key(|&it| Reverse(solved_by(&[(it, self.horizon)], self.problems)));
        if let Some(finder) = self.best_for_models() {
            let place = if self.class == Class::Satisfiable { 0 } else { records.len() };
            records.insert(place, finder);
        }
        let mut seen = HashSet::new();
        records.retain(|record| record.wrong_on.is_none() && seen.insert(&record.method));

        let needs_complete = self.provers.iter().filter(|prover| has_complete_strategy(prover));
        let complete = needs_complete
            .map(|prover| Method { passes: Passes::All, ..Method::plain(prover, COMPLETE) });
        let methods = records.into_iter().map(|record| record.method.clone()).chain(complete);
        let shares = SHARES_OF_REST.into_iter().chain(std::iter::repeat(LEAST_SHARE));
        shares
            .zip(methods)
            .map(|(share, method)| Slice { time: Time::Rest(share), method })
            .collect()
    }

    /// The model finder of these provers that solves most satisfiable problems, if it can on this class.
    fn best_for_models(&self) -> Option<&'a MethodRecord> {
        let problems = self.results.members(Class::Satisfiable);
        let methods = self.results.methods.values().filter(|it| {
            it.method.aim == Aim::Model && self.provers.contains(&it.method.prover.as_str())
        });
        let counted =
            methods.map(|record| (record, solved_by(&[(record, self.horizon)], &problems)));
        let (best, count) = counted.max_by_key(|&(_, count)| count)?;
        (count > 0 && self.class.has_finite_models()).then_some(best)
    }
}

/// What one method can solve, and how much of that has been taken.
struct Offer<'a> {
    record: &'a MethodRecord,
    /// Its problems, each with the time that a slice needs for it, the quickest first.
    solved: Vec<(f64, ProblemId)>,
    taken: usize,
}

/// Lengthening a slice until it solves `count` of its problems.
#[derive(Clone, Copy)]
struct Lengthening {
    count: usize,
    /// The worth that it adds a second.
    rate: f64,
}

impl<'a> Offer<'a> {
    fn new(record: &'a MethodRecord, worth: &[f64]) -> Self {
        let tries =
            record.tries.iter().filter(|(problem, it)| it.is_solved() && worth[problem.0] > 0.0);
        let mut solved =
            Vec::from_iter(tries.map(|(&problem, it)| (it.seconds * SLACK + MARGIN, problem)));
        solved.sort_by(|one, other| one.0.total_cmp(&other.0));
        Self { record, solved, taken: 0 }
    }

    fn time(&self) -> f64 {
        self.solved[..self.taken].last().map_or(0.0, |&(time, _)| time)
    }

    fn best_step(&self, worth: &[f64], time_left: f64) -> Option<Lengthening> {
        let mut gain = 0.0;
        let steps =
            self.solved.iter().zip(1..).skip(self.taken).map_while(|(&(time, problem), count)| {
                let cost = time - self.time();
                gain += worth[problem.0];
                (cost <= time_left).then_some(Lengthening { count, rate: gain / cost.max(1e-6) })
            });
        steps.max_by(|one, other| one.rate.total_cmp(&other.rate))
    }

    /// Takes `step`, and gives the time that this costs.
    fn take(&mut self, step: Lengthening, worth: &mut [f64]) -> f64 {
        let before = self.time();
        self.solved[self.taken..step.count]
            .iter()
            .for_each(|(_, problem)| worth[problem.0] *= FADING);
        self.taken = step.count;
        self.time() - before
    }
}

/// `slices` in the order that solves most soonest, which also serves a shorter timeout best.
fn quickest_first(mut slices: Vec<Chosen<'_>>, mut worth: Vec<f64>) -> Vec<Chosen<'_>> {
    let mut ordered = Vec::new();
    let problems = |slice: Chosen<'_>| {
        Vec::from_iter(slice.0.tries.keys().copied().filter(|&it| solves(slice, it)))
    };
    loop {
        let rate =
            |slice| problems(slice).iter().map(|problem| worth[problem.0]).sum::<f64>() / slice.1;
        let rates = slices.iter().copied().map(rate).enumerate();
        let Some((place, _)) = rates.max_by(|one, other| one.1.total_cmp(&other.1)) else {
            return ordered;
        };

        let slice = slices.remove(place);
        problems(slice).iter().for_each(|problem| worth[problem.0] *= FADING);
        ordered.push(slice);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::experiment::outcome::Outcome;
    use crate::experiment::tune::row::AttemptRow;

    type Seconds = fn(usize) -> Option<f64>;

    /// 40 problems, on which each method takes the seconds that its function gives, or fails.
    fn fit(methods: &[(&str, Seconds)]) -> Vec<Fit> {
        let mut results = Results::default();
        for (number, (method, time)) in
            (0..40).flat_map(|it| methods.iter().map(move |method| (it, method)))
        {
            let row = AttemptRow {
                problem: format!("p{number}.p"),
                class: "library".into(),
                expected: "Theorem".into(),
                method: format!("{method} all none formulas both {DEFAULT}"),
                limit: 2.0,
                status: if time(number).is_some() { Outcome::Solved } else { Outcome::Timeout },
                szs: if *method == "liar" { "Satisfiable" } else { "" }.into(),
                seconds: time(number).unwrap_or(2.0),
                ..AttemptRow::default()
            };
            results.add(row).unwrap();
        }
        fit_all(&results, 2.0)
    }

    fn fixed(fit: &Fit) -> Vec<(&str, u128)> {
        let slices = fit.table.slices.iter().filter_map(|slice| match slice.time {
            Time::Fixed(time) => Some((slice.method.prover.as_str(), time.as_millis() / 10)),
            Time::Rest(_) => None,
        });
        slices.collect()
    }

    #[test]
    fn methods_that_solve_different_problems_share_the_time_and_the_quicker_comes_first() {
        let fits = fit(&[
            ("odd", |it| (it % 2 == 1).then_some(1.0)),
            ("even", |it| (it % 2 == 0).then_some(0.1)),
        ]);
        assert_eq!(fixed(&fits[0]), [("even", 13), ("odd", 116)]);
        assert_eq!((fits[0].cross_validated, fits[0].best_single.1, fits.len()), (40, 20, 3));
    }

    #[test]
    fn one_method_gets_all_the_time_unless_a_table_is_better() {
        let fits = fit(&[
            ("slow", |it| Some(0.045 * it as f64)),
            ("quick", |it| (it < 20).then_some(0.3)),
        ]);
        assert_eq!(fixed(&fits[0]), [("slow", 200)]);
    }

    #[test]
    fn a_method_that_contradicts_a_header_is_never_used() {
        let fits = fit(&[("liar", |_| Some(0.01)), ("honest", |it| (it < 9).then_some(0.5))]);
        assert!(
            fits.iter().flat_map(|fit| &fit.table.slices).all(|it| it.method.prover == "honest")
        );
    }
}
