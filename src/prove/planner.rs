//! Which slice runs next, and for how long. It is told the time, and knows no prover.
//!
//! A table is made for a few seconds on one core, and must serve any timeout and any number of jobs:
//!
//! 1. The slices with fixed times run in order. If there is a little more time than they need, they
//!    are stretched to fill it.
//! 2. If there is much more, those that ran out of time get four times as long, within a share of it.
//! 3. The rest goes to the slices that have shares of the rest, which are complete.
//! 4. If even those end early, whatever has run out of time goes on getting four times as long.

use std::collections::VecDeque;
use std::time::Duration;

use super::schedule::Time;

/// Fixed times are stretched to fill the time, if that takes no more than this factor.
const MOST_STRETCH: f64 = 2.5;

/// What they are stretched by otherwise.
const USUAL_STRETCH: f64 = 1.25;

const GROWTH: u32 = 4;

/// The share of the time left that the second round may take.
const SHARE_OF_SECOND_ROUND: f64 = 0.35;

/// A prover that is started again repeats its work, so that is only done for this much longer.
const WORTH_REPEATING: f64 = 1.5;

/// A slice, by its place in the list that the planner was given, and its time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Turn {
    pub slice: usize,
    pub time: Duration,
}

/// Whether slices may get more time than they ask for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Repetition {
    /// Each runs once, and no time is stretched.
    Once,
    UntilTimeout,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Untried,
    Running,
    /// It ran out of this much time.
    TimedOut(Duration),
    /// More time would change nothing.
    Ended,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    First,
    Second,
    Rest,
    Later,
}

pub(super) struct Planner {
    times: Vec<Time>,
    states: Vec<State>,
    jobs: u32,
    repetition: Repetition,
    stage: Stage,
    queue: VecDeque<Turn>,
}

impl Planner {
    /// For slices of these `times`, of which `jobs` run at once, until `time_left` has passed.
    pub fn new(times: Vec<Time>, jobs: usize, time_left: Duration, repetition: Repetition) -> Self {
        let jobs = jobs.min(1 << 10) as u32;
        let fixed = times.iter().enumerate().filter_map(|(slice, time)| match *time {
            Time::Fixed(time) => Some(Turn { slice, time }),
            Time::Rest(_) => None,
        });
        let needed: Duration = fixed.clone().map(|turn| turn.time).sum();
        let stretch = match time_left.saturating_mul(jobs).div_duration_f64(needed) {
            _ if repetition == Repetition::Once => 1.0,
            ample if ample <= MOST_STRETCH => ample.max(1.0),
            _ => USUAL_STRETCH,
        };

        let queue = fixed.map(|turn| Turn { time: turn.time.mul_f64(stretch), ..turn }).collect();
        Self {
            states: vec![State::Untried; times.len()],
            times,
            jobs,
            repetition,
            stage: Stage::First,
            queue,
        }
    }

    /// What to start with `time_left`, if anything. [`Self::learn`] may bring more.
    pub fn next(&mut self, time_left: Duration) -> Option<Turn> {
        // However late it is, something is tried.
        if time_left.is_zero() && self.states.iter().any(|&state| state != State::Untried) {
            return None;
        }
        loop {
            let turn = match (self.queue.pop_front(), self.stage) {
                (Some(turn), _) => turn,
                (None, Stage::Rest) if self.has_rest() => self.share_of_rest(time_left)?,
                (None, _) => {
                    self.start_next_stage(time_left)?;
                    continue;
                }
            };
            self.states[turn.slice] = State::Running;
            return Some(Turn { time: turn.time.min(time_left), ..turn });
        }
    }

    /// Takes note of whether `turn` ran out of time, or ended by itself.
    pub fn learn(&mut self, turn: Turn, has_timed_out: bool) {
        self.states[turn.slice] =
            if has_timed_out { State::TimedOut(turn.time) } else { State::Ended };
    }

    /// Whether more time might have brought a verdict.
    pub fn is_unfinished(&self) -> bool {
        self.states.iter().any(|&state| state != State::Ended)
    }

    /// There is none if that stage would have nothing to do.
    fn start_next_stage(&mut self, time_left: Duration) -> Option<()> {
        match self.stage {
            Stage::First => {
                self.stage = Stage::Second;
                let mut budget = time_left.saturating_mul(self.jobs).mul_f64(SHARE_OF_SECOND_ROUND);
                let fits =
                    |turn: &Turn| budget.checked_sub(turn.time).map(|left| budget = left).is_some();
                self.queue = self.longer_turns(time_left).filter(fits).collect();
            }
            Stage::Second => self.stage = Stage::Rest,
            Stage::Rest | Stage::Later => {
                self.stage = Stage::Later;
                self.queue = self.longer_turns(time_left).collect();
                self.queue.front()?;
            }
        }
        Some(())
    }

    /// A longer turn for each slice that has run out of time, as far as `time_left` makes it worth it.
    fn longer_turns(&self, time_left: Duration) -> impl Iterator<Item = Turn> {
        self.states.iter().enumerate().filter_map(move |(slice, state)| match *state {
            _ if self.repetition == Repetition::Once => None,
            State::TimedOut(had) if had.mul_f64(WORTH_REPEATING) < time_left => {
                Some(Turn { slice, time: had.saturating_mul(GROWTH) })
            }
            _ => None,
        })
    }

    /// The slices that are still to get their shares, each with that.
    fn shares(&self) -> impl Iterator<Item = (usize, f64)> {
        self.times.iter().zip(&self.states).enumerate().filter_map(|(slice, it)| match it {
            (&Time::Rest(share), State::Untried) => Some((slice, f64::from(share))),
            _ => None,
        })
    }

    fn has_rest(&self) -> bool {
        self.shares().next().is_some()
    }

    /// Time that one of them does not use goes to the later ones.
    fn share_of_rest(&self, time_left: Duration) -> Option<Turn> {
        let (slice, share) = self.shares().next()?;
        let all: f64 = self.shares().map(|(_, share)| share).sum();
        Some(Turn { slice, time: time_left.mul_f64((f64::from(self.jobs) * share / all).min(1.0)) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The turns of one job in `milliseconds`, as places and milliseconds. A slice that `gives_up`
    /// does so at once, and the others use all their time.
    fn turns(times: &[&str], milliseconds: u64, gives_up: &[usize]) -> Vec<(usize, u128)> {
        let mut left = Duration::from_millis(milliseconds);
        let mut planner = Planner::new(
            times.iter().map(|it| it.parse().unwrap()).collect(),
            1,
            left,
            Repetition::UntilTimeout,
        );
        let mut turns = Vec::new();
        while let Some(turn) = planner.next(left) {
            let has_timed_out = !gives_up.contains(&turn.slice);
            left -= if has_timed_out { turn.time } else { Duration::ZERO };
            planner.learn(turn, has_timed_out);
            turns.push((turn.slice, (turn.time.as_micros() + 500) / 1000));
        }
        turns.retain(|&(_, time)| time > 0);
        turns
    }

    const TABLE: [&str; 4] = ["0.2", "0.8", "75%", "25%"];

    #[test]
    fn a_short_timeout_cuts_the_table_off_and_a_longer_one_stretches_it() {
        assert_eq!(turns(&TABLE, 500, &[]), [(0, 200), (1, 300)]);
        assert_eq!(turns(&TABLE, 2000, &[]), [(0, 400), (1, 1600)]);
    }

    #[test]
    fn a_long_timeout_has_a_second_round_and_then_shares_out_the_rest() {
        assert_eq!(
            turns(&TABLE, 10_250, &[]),
            [(0, 250), (1, 1000), (0, 1000), (2, 6000), (3, 2000)]
        );
    }

    #[test]
    fn time_that_is_not_used_goes_to_what_has_run_out_of_it() {
        assert_eq!(turns(&TABLE, 1000, &[1, 2]), [(0, 200), (1, 800), (2, 600), (3, 800)]);
        assert_eq!(turns(&["0.1", "100%"], 1000, &[1]), [(0, 125), (1, 875), (0, 500)]);
    }

    #[test]
    fn with_enough_jobs_each_share_of_the_rest_is_all_of_it() {
        let second = Duration::from_secs(1);
        let mut planner = Planner::new(vec![Time::Rest(50); 2], 2, second, Repetition::Once);
        let times = [(); 3].map(|()| planner.next(second).map(|turn| turn.time));
        assert_eq!(times, [Some(second), Some(second), None]);
    }

    #[test]
    fn it_is_finished_only_when_every_slice_has_ended_by_itself() {
        let mut planner = Planner::new(vec![Time::Rest(100)], 1, Duration::ZERO, Repetition::Once);
        let turn = planner.next(Duration::ZERO).unwrap();
        planner.learn(turn, true);
        assert!(planner.is_unfinished());
        planner.learn(turn, false);
        assert!(!planner.is_unfinished());
    }
}
