//! Warnings of input that `prove` reads otherwise than its author probably means.

use std::collections::HashMap;

use tptp_bce::{Problem, Role, Statement};

use crate::cli::no_effect;

fn is_goal(statement: &Statement) -> bool {
    matches!(statement.role(), Some(Role::Conjecture | Role::Question))
}

/// The files of a library often have one problem's conjecture as an axiom of the next. Read as one
/// problem, they prove that from itself.
pub fn of_namesake(problem: &Problem) {
    let goals: HashMap<_, _> =
        problem.statements().filter(is_goal).map(|it| (it.name(), it)).collect();
    let axioms = problem.statements().filter(|it| it.role().is_some() && !is_goal(it));
    let mut namesakes = axioms.filter_map(|axiom| Some((*goals.get(&axiom.name())?, axiom)));

    if let Some((goal, axiom)) =
        namesakes.find(|(goal, axiom)| goal.place().file != axiom.place().file)
    {
        log::warn!(
            "the files are read as one problem, so the conjecture `{}` at {} may be proved from the \
             axiom of that name at {}; `tptp-bce batch --prove` takes each file on its own",
            goal.written_name(),
            goal.place(),
            axiom.place()
        );
    }
}

/// With lemmas and no goal, `Satisfiable` is easily taken to mean that the lemmas hold.
pub fn of_assumed_lemmas(problem: &Problem) {
    let is_lemma =
        |it: Statement| matches!(it.role(), Some(Role::Lemma | Role::Theorem | Role::Corollary));
    if !problem.statements().any(|it| is_goal(&it) || it.role() == Some(Role::NegatedConjecture))
        && problem.statements().any(is_lemma)
    {
        log::warn!(
            "there is no conjecture, and the lemmas are assumed like axioms; --in-order proves them"
        );
    }
}

pub fn of_answers_without_question(problem: &Problem) {
    if !problem.statements().any(|it| it.role() == Some(Role::Question)) {
        no_effect::warn("--answers", "without a statement of the role `question`");
    }
}
