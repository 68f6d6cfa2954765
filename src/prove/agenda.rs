//! The slices of one search, each with the prover at hand that is to run it.

use std::time::Duration;

use log::Level;

use super::chosen::Chosen;
use super::expectation::Expectation;
use super::finding::Finding;
use super::planner::Repetition;
use super::schedule::{
    Aim, Content, Method, PASSES_ALONE, Passes, Schedule, Selection, Slice, Table, Time,
};
use super::settings::EarlierProof;
use super::task::Task;
use crate::driver::{DEFAULT, MODELS, PORTFOLIO, Prover, Syntax, System, Verdict};

/// A problem of no more axioms than this goes whole to the provers.
const FEW_AXIOMS: usize = 32;

/// A slice on the whole problem is left out unless it has this many times as long as we took to read
/// that. It would be over before the prover had. The passes alone get that long in any case.
const TIME_TO_LOAD: u32 = 4;

/// The share of the timeout that goes to seeking a finite model, once it is known that there is some
/// model. There may well be no finite one.
const SHARE_OF_MODELS: f64 = 0.1;

/// The share that each prover gets to find a proof again that came without its axioms.
const SHARE_OF_AXIOMS: f64 = 0.25;

/// The share of the time for a derivation that goes to a plain strategy, and the most that it gets.
const SHARE_OF_PLAIN_PROOF: f64 = 0.15;
const LONGEST_PLAIN_PROOF: Duration = Duration::from_millis(500);

/// The share of the timeout that an earlier proof gets.
const SHARE_OF_REPLAY: f64 = 0.5;

/// A slice that can be run.
#[derive(Clone)]
pub(super) struct RunnableSlice<'a> {
    /// With none, the passes alone are tried.
    pub prover: Option<&'a Prover>,
    pub slice: Slice,
    /// If there are some, these formulas take the place of the slice's selection.
    pub chosen: Option<Chosen>,
}

pub(super) struct Agenda<'a> {
    pub entries: Vec<RunnableSlice<'a>>,
    pub repetition: Repetition,
}

impl<'a> RunnableSlice<'a> {
    fn new(prover: Option<&'a Prover>, time: Time, method: Method) -> Self {
        Self { prover, slice: Slice { time, method }, chosen: None }
    }

    fn by_default((prover, system): (&'a Prover, System), time: Time) -> Self {
        Self::new(Some(prover), time, Method::plain(prover.name_in_schedule(system), DEFAULT))
    }
}

impl<'a> Agenda<'a> {
    /// The slices that may settle `task`.
    pub fn for_verdict(task: &Task<'a>) -> Self {
        let provers = Vec::from_iter(task.provers());
        tell_of_provers_left_out(task, if provers.is_empty() { Level::Warn } else { Level::Info });
        if provers.is_empty() {
            let entries = vec![RunnableSlice::new(None, Time::Rest(100), Method::passes_alone())];
            return Self { entries, repetition: Repetition::UntilTimeout };
        }

        let names = Vec::from_iter(provers.iter().map(|&(it, system)| it.name_in_schedule(system)));
        let own = task.settings.schedule.as_ref().and_then(|it| it.table(task.class(), &names));
        let table = own.or_else(|| built_in_table(task, &names));
        let slices = table.map_or(&[][..], |table| &table.slices);

        let mut lists = vec![Vec::from_iter(slices.iter().filter_map(|slice| cast(task, slice)))];
        for (prover, system) in provers {
            if !is_provided_for(task, prover, system, table, &lists[0]) {
                lists.push(borrowed(task, prover, system));
            }
        }

        let mut agenda = Self { entries: Vec::new(), repetition: Repetition::UntilTimeout };
        interleaved(lists).into_iter().for_each(|entry| agenda.add(task, entry));
        if task.settings.expect == Some(Expectation::Proof) {
            agenda.entries.sort_by_key(|entry| entry.slice.method.aim == Aim::Model);
        }
        agenda
    }

    /// One `slice`, as it is, for `tune`.
    pub fn of_one(task: &Task<'a>, slice: &Slice) -> Self {
        let entries = cast(task, slice).map(|entry| fitted(task, entry));
        Self { entries: Vec::from_iter(entries), repetition: Repetition::Once }
    }

    /// The one attempt to find an `earlier` proof again.
    pub fn for_replay(task: &Task<'a>, earlier: &EarlierProof) -> Self {
        let seconds = task.settings.timeout.mul_f64(SHARE_OF_REPLAY);
        let time = Time::Fixed(seconds);
        let same = earlier.method(task).and_then(|method| cast(task, &Slice { time, method }));
        let entry = same.unwrap_or_else(|| Self::of_defaults(task, seconds).entries.remove(0));
        Self {
            entries: vec![RunnableSlice { chosen: Some(earlier.chosen(task)), ..entry }],
            repetition: Repetition::Once,
        }
    }

    /// The attempts that may add the model or the axioms that `finding` lacks.
    pub fn for_what_is_lacking(task: &Task<'a>, finding: &Finding) -> Option<Self> {
        let entries = match finding.verdict {
            _ if finding.is_complete() => return None,
            Verdict::Satisfiable if task.is_plain_first_order() => for_a_model(task),
            Verdict::Satisfiable => return None,
            Verdict::Unsatisfiable => for_axioms(task, finding),
        };
        Some(Self { entries, repetition: Repetition::Once })
    }

    /// Each prover's default for this `time`, or with no prover the passes.
    pub fn of_defaults(task: &Task<'a>, time: Duration) -> Self {
        let time = Time::Fixed(time);
        let mut entries =
            Vec::from_iter(task.provers().map(|it| RunnableSlice::by_default(it, time)));
        if entries.is_empty() {
            entries.push(RunnableSlice::new(None, time, Method::passes_alone()));
        }
        Self { entries, repetition: Repetition::Once }
    }

    /// The slices that may settle `task`, but each prover gets it as `content` and with no pass.
    pub fn without_passes(task: &Task<'a>, content: Content) -> Self {
        let mut agenda = Self { entries: Vec::new(), repetition: Repetition::UntilTimeout };
        for mut entry in
            Self::for_verdict(task).entries.into_iter().filter(|it| it.prover.is_some())
        {
            entry.slice.method = Method { passes: Passes::None, content, ..entry.slice.method };
            agenda.add(task, entry);
        }
        agenda
    }

    /// The same, after each prover's plain strategy. Some of the others take steps that no checker follows.
    pub fn for_derivation(task: &Task<'a>, content: Content) -> Self {
        let time =
            Time::Fixed(task.time_left().mul_f64(SHARE_OF_PLAIN_PROOF).min(LONGEST_PLAIN_PROOF));
        let plain = task.provers().filter_map(|(prover, system)| {
            let method = Method {
                content,
                ..Method::plain(prover.name_in_schedule(system), system.plain_strategy())
            };
            cast(task, &Slice { time, method })
        });
        let mut agenda = Self::without_passes(task, content);
        agenda.entries.splice(..0, plain);
        agenda
    }

    /// Adds `entry` as it fits `task`, unless that makes it pointless.
    fn add(&mut self, task: &Task, entry: RunnableSlice<'a>) {
        let mut entry = fitted(task, entry);
        let too_short = task.problem.time_to_read() * TIME_TO_LOAD;
        if let (None, Time::Fixed(time)) = (entry.prover, &mut entry.slice.time) {
            *time = too_short.max(*time);
        }
        let Slice { time, method } = &entry.slice;
        if matches!(*time, Time::Fixed(time) if method.selection == Selection::All && time < too_short)
        {
            return;
        }

        // Selections that take every axiom come to the same, and their times are pooled.
        let is_same = |other: &&mut RunnableSlice| {
            other.slice.method == *method
                && other.prover.map(std::ptr::from_ref) == entry.prover.map(std::ptr::from_ref)
                && matches!(other.slice.time, Time::Fixed(_)) == matches!(time, Time::Fixed(_))
        };
        match (self.entries.iter_mut().find(is_same).map(|same| &mut same.slice.time), *time) {
            (Some(Time::Fixed(earlier)), Time::Fixed(time)) if entry.prover.is_some() => {
                *earlier += time
            }
            (Some(_), _) => {}
            (None, _) => self.entries.push(entry),
        }
    }
}

fn tell_of_provers_left_out(task: &Task, level: Level) {
    for (prover, system) in task.likely_systems() {
        if let Some(cause) = task.theory.beyond(system) {
            log::log!(level, "{} is not called: {cause}", prover.name());
        }
    }
}

/// The built-in table for `task`, whose provers have these `names`.
///
/// A table may leave all its time to one prover's portfolio. A version that has none, such as E 2.6,
/// does better with the short slices that it would get beside the SMT solvers.
fn built_in_table(task: &Task, names: &[&str]) -> Option<&'static Table> {
    let table = Schedule::built_in_table(task.class(), names)?;
    let is_short = |slice: &&Slice| matches!(slice.time, Time::Fixed(_));
    let methods = table.slices.iter().filter(is_short).map(|slice| &slice.method);
    let mut of_provers = methods.filter(|method| method.prover != PASSES_ALONE);
    let is_left_to_portfolio = of_provers.all(|method| method.options == PORTFOLIO);
    if is_left_to_portfolio && task.provers().all(|(_, it)| it.has_stand_in_for_portfolio()) {
        return Schedule::built_in_table(task.class(), &[names, &["cvc5", "z3"]].concat());
    }
    Some(table)
}

/// Whether `prover` has some of the `entries` of `table`, or was at hand when that was made and has
/// lost its place to others.
fn is_provided_for(
    task: &Task,
    prover: &Prover,
    system: System,
    table: Option<&Table>,
    entries: &[RunnableSlice],
) -> bool {
    let name = prover.name_in_schedule(system);
    let has_the_name =
        task.prover_named(name).is_some_and(|(first, _)| std::ptr::eq(first, prover));
    let was_at_hand = table.is_some_and(|table| table.provers.iter().any(|it| it == name));
    let provers = Vec::from_iter(entries.iter().filter_map(|entry| entry.prover));
    let has_entry = provers.iter().any(|&other| std::ptr::eq(other, prover));
    has_entry || has_the_name && was_at_hand && !provers.is_empty()
}

/// `slice` with its prover, unless that is missing or cannot do as the slice says.
fn cast<'a>(task: &Task<'a>, Slice { time, method }: &Slice) -> Option<RunnableSlice<'a>> {
    if method.prover == PASSES_ALONE {
        return Some(RunnableSlice::new(None, *time, method.clone()));
    }
    let (prover, system) = task.prover_named(&method.prover)?;
    let can_be_done = system.strategy(&method.options).is_some()
        && (method.aim != Aim::Model || task.is_plain_first_order());
    can_be_done.then(|| RunnableSlice::new(Some(prover), *time, method.clone()))
}

/// `entry` on all axioms, if there is no point or no way to select from them.
fn fitted<'a>(task: &Task, mut entry: RunnableSlice<'a>) -> RunnableSlice<'a> {
    let selection = &mut entry.slice.method.selection;
    let axioms = task.axiom_count();
    if axioms <= FEW_AXIOMS.max(selection.top()) || task.query_goals().is_empty() {
        *selection = Selection::All;
    }
    entry
}

/// The slices for a prover that the table knows nothing of. It gets the selections, passes and formats
/// of the built-in table for E, with its own default options.
fn borrowed<'a>(task: &Task, prover: &'a Prover, system: System) -> Vec<RunnableSlice<'a>> {
    let own = Method::plain(prover.name_in_schedule(system), DEFAULT);
    let table = Schedule::built_in_table(task.class(), &["e"]);
    let slices = table.into_iter().flat_map(|table| &table.slices);

    let mut entries = vec![RunnableSlice::new(
        None,
        Time::Fixed(Duration::from_millis(30)),
        Method::passes_alone(),
    )];
    for Slice { time, method } in slices {
        let Method { selection, passes, content, .. } = *method;
        let entry = RunnableSlice::new(
            Some(prover),
            *time,
            Method { selection, passes, content, aim: Aim::Proof, ..own.clone() },
        );
        entries.extend(
            Some(fitted(task, entry)).filter(|it| it.slice.method.selection != Selection::All),
        );
    }
    if system.strategy(MODELS).is_some() && task.is_plain_first_order() {
        let share = if task.settings.expect == Some(Expectation::Model) { 100 } else { 10 };
        entries.push(RunnableSlice::new(
            Some(prover),
            Time::Rest(share),
            model_finding(&own.prover, MODELS),
        ));
    }
    entries.push(RunnableSlice::new(Some(prover), Time::Rest(50), own));
    entries
}

/// The entries of all `lists`, each of which gets as much time as the others at every point.
fn interleaved(lists: Vec<Vec<RunnableSlice<'_>>>) -> Vec<RunnableSlice<'_>> {
    let mut started = Vec::new();
    for list in lists {
        let mut start = Duration::ZERO;
        for entry in list {
            let time = if let Time::Fixed(time) = entry.slice.time { time } else { Duration::ZERO };
            started.push((start, entry));
            start += time;
        }
    }
    started.sort_by_key(|&(start, _)| start);
    started.into_iter().map(|(_, entry)| entry).collect()
}

fn model_finding(prover: &str, options: &str) -> Method {
    Method {
        passes: Passes::Finite,
        content: Content::Clauses,
        aim: Aim::Model,
        ..Method::plain(prover, options)
    }
}

/// The passes, and each prover that can print a model.
fn for_a_model<'a>(task: &Task<'a>) -> Vec<RunnableSlice<'a>> {
    let time = Time::Fixed(task.settings.timeout.mul_f64(SHARE_OF_MODELS));
    let finders = task.provers().filter_map(|(prover, system)| {
        // A solver prints a model whatever its strategy.
        let of_solver = system.reads(Syntax::Smtlib).then_some(DEFAULT);
        let options = system.strategy(MODELS).map(|_| MODELS).or(of_solver)?;
        Some(RunnableSlice::new(
            Some(prover),
            time,
            model_finding(prover.name_in_schedule(system), options),
        ))
    });
    [RunnableSlice::new(None, time, model_finding(PASSES_ALONE, ""))]
        .into_iter()
        .chain(finders)
        .collect()
}

/// Each other prover that tells which axioms it uses, on those from which `proof` was found.
fn for_axioms<'a>(task: &Task<'a>, proof: &Finding) -> Vec<RunnableSlice<'a>> {
    let time = Time::Fixed(task.settings.timeout.mul_f64(SHARE_OF_AXIOMS));
    let others = task.provers().filter(|(prover, _)| prover.name() != proof.prover);
    let entry = |prover| RunnableSlice {
        chosen: proof.chosen.clone(),
        ..RunnableSlice::by_default(prover, time)
    };
    others.filter(|(_, system)| system.takes_options()).map(entry).collect()
}
