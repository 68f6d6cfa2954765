//! Asks a question again, until it has as many named answers as are wanted.
//!
//! Disequations cannot rule an answer out, since different names may be of one thing. So each prover
//! is asked in its own way: E is told how many answers to give, and Vampire which ones to avoid.

use std::time::{Duration, Instant};

use crate::driver::{Asked, Conclusion, Prover, Verdict, answers};
use crate::prove::call::Call;
use crate::prove::chosen::Chosen;
use crate::prove::finding::Finding;
use crate::prove::given::Notation;
use crate::prove::schedule::{Content, Passes, Selection};
use crate::prove::subproblem::Subproblem;
use crate::prove::task::Task;
use crate::prove::tuples::Answers;

/// In a problem of more axioms, so many of the best are tried first.
const SELECTED: usize = 256;

/// The share of the time that goes to a name for an answer, if no more than one is wanted. There may
/// well be none, and a prover may never find that out.
const SHARE_OF_NAMING: f64 = 0.1;

/// A prover that is asked for more answers than there are may never end, and then prints none. So it
/// is asked for one more each time, and for one more again for each so many that it has given.
const GROWTH: usize = 16;

/// Adds to the answers of `proof`.
pub(super) fn add_more(task: &Task, proof: &mut Finding) {
    let wanted = task.settings.answers;
    let is_for_a_name = wanted.get() == 1 && !proof.answers.is_empty();
    let task = &task.with_time(task.time_left().mul_f64(if is_for_a_name {
        SHARE_OF_NAMING
    } else {
        1.0
    }));

    let provers = task.provers().filter(|(_, system)| system.answers_questions(task.language()));
    let provers = Vec::from_iter(provers.map(|(prover, _)| prover));
    let subproblems = subproblems(task, proof);
    let turns = subproblems
        .iter()
        .flat_map(|subproblem| provers.iter().map(move |prover| (subproblem, prover)));
    let turns = Vec::from_iter(turns);

    for (place, (subproblem, prover)) in turns.iter().enumerate() {
        if !proof.answers.has(wanted) {
            let time = task.time_left() / (turns.len() - place) as u32;
            ask(task, subproblem, prover, Instant::now() + time, &mut proof.answers);
        }
    }
}

/// The parts of the problem that are asked, the smallest first.
fn subproblems(task: &Task, proof: &Finding) -> Vec<Subproblem> {
    let used = proof.used.as_ref().filter(|_| proof.answers.is_empty());
    let of_proof =
        used.map(|it| Chosen::new("the first proof".into(), [it, &task.goals[..]].concat()));
    let is_large = task.axiom_count() > SELECTED;
    let best = is_large.then(|| Chosen::by(Selection::Rank(SELECTED), task)).flatten();
    of_proof.into_iter().chain(best).map(Some).chain([None]).map(Subproblem::new).collect()
}

/// Asks `prover` again and again, while that brings anything new. There is none once it fails.
fn ask(
    task: &Task,
    subproblem: &Subproblem,
    prover: &Prover,
    deadline: Instant,
    found: &mut Answers,
) -> Option<()> {
    let supervisor = &task.settings.supervisor;
    let system = prover.system(deadline, supervisor)?;
    let strategy = system.strategy(system.plain_strategy())?;
    let subject = subproblem
        .subject(task, Passes::None, Content::Formulas, Duration::ZERO, supervisor)
        .ok()?;
    let notation = Notation::Tptp(system.dialect(task.language())?);
    let file = subproblem.file(task, &subject, &[notation], supervisor).ok()?;

    let mut count = 1;
    let mut known = Vec::new();
    while file.given.has_question && !found.has(task.settings.answers) && Instant::now() < deadline
    {
        let asked = Asked { count, known: &known };
        let time = deadline.saturating_duration_since(Instant::now());
        let (given, path) = (&file.given, &file.path);
        let call = Call { task, prover, system, strategy: &strategy, given, path, asked, time };
        let run = call.run(supervisor).ok()?;

        let conclusion = Conclusion::of(system.record, &run);
        log::info!("{} is asked for answer {count}: {conclusion:?}", prover.name());
        let Conclusion::Verdict(Verdict::Unsatisfiable, _) = conclusion else { return None };
        found.add(Answers::read(given, &run.output));

        let printed = answers::as_printed(&run.output);
        let new = Vec::from_iter(printed.iter().filter(|it| !known.contains(it)).cloned());
        if new.is_empty() && printed.len() < count {
            break;
        }
        known.extend(new);
        count += 1 + count / GROWTH;
    }
    Some(())
}
