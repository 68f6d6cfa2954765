use super::*;
use crate::Problem;

const METHODS: [Method; 2] = [Method::Rank, Method::Sine];

fn read(text: &str) -> Problem {
    Problem::read(text.as_bytes(), &[]).unwrap()
}

fn names(text: &str, choose: impl Fn(&AxiomIndex) -> Ranking) -> Vec<String> {
    let problem = read(text);
    let ranking = choose(&AxiomIndex::new(problem.catalogue()));
    let name = |&axiom| String::from_utf8_lossy(problem.catalogue().name(axiom)).into_owned();
    ranking.axioms().iter().map(name).collect()
}

/// Clauses over few symbols, some of them definitions, and one goal.
fn random_problem(random: &mut fastrand::Rng) -> String {
    let count = random.usize(1..80);
    let clauses = (0..=count).map(|at| {
        let literals =
            Vec::from_iter((0..random.usize(1..4)).map(|_| format!("p{}", random.u8(..40))));
        let role = if random.u8(..8) == 0 { "definition" } else { "axiom" };
        let role = if at == count { "negated_conjecture" } else { role };
        format!("cnf(c{at},{role},{}).\n", literals.join("|"))
    });
    clauses.collect()
}

#[test]
fn a_symbol_triggers_only_the_axioms_in_which_it_is_among_the_rarest() {
    let text = "cnf(about_p,axiom,p | common). cnf(about_q,axiom,q | common).
        cnf(about_common,axiom,common). cnf(goal,negated_conjecture,~p).";
    let triggered =
        |tolerance, depth| names(text, |it| sine(it, it.goals().into(), &[tolerance], depth, 9));
    assert_eq!(triggered(1.0, 1), ["about_p"]);
    assert_eq!(triggered(2.9, 9), ["about_p", "about_common"]);
    assert_eq!(triggered(3.0, 9), ["about_p", "about_q", "about_common"]);
}

#[test]
fn a_higher_share_of_relevant_symbols_ranks_better_and_a_rare_one_weighs_more() {
    let text = "cnf(third,axiom,common | x | y). cnf(second,axiom,common | z).
        cnf(first,axiom,rare | w). cnf(apart,axiom,v). cnf(goal,negated_conjecture,common | rare).";
    assert_eq!(names(text, |it| rank(it, it.goals().into(), 9)), ["first", "second", "third"]);
}

#[test]
fn the_definitions_of_a_selected_symbol_follow_at_once() {
    let text = "fof(lemma,axiom,p). fof(of_r,definition,r <=> (s & t & u)).
        fof(of_v,definition,v <=> q). fof(of_q,definition,q <=> (r & x & y)).
        fof(goal,conjecture,p & q).";
    for method in METHODS {
        assert_eq!(names(text, |it| best(it, it.goals(), method, 2)), ["of_q", "of_r"]);
    }
}

#[test]
fn a_goal_without_symbols_starts_from_the_hypotheses() {
    let text = "fof(a,axiom,q). fof(b,axiom,p). fof(h,hypothesis,~p). fof(goal,conjecture,$false).";
    for method in METHODS {
        assert_eq!(names(text, |it| best(it, it.goals(), method, 2)), ["h", "b"]);
    }
}

#[test]
fn a_long_chain_is_followed_to_its_end_in_order() {
    let links = (0..3000).rev().map(|at| format!("cnf(c{at},axiom,p{at} | ~p{}).", at + 1));
    let text = String::from_iter(links) + "cnf(goal,negated_conjecture,~p0).";
    let in_order = Vec::from_iter((0..3000).map(|at| format!("c{at}")));
    for method in METHODS {
        assert_eq!(names(&text, |it| best(it, it.goals(), method, usize::MAX)), in_order);
    }
}

#[test]
fn every_axiom_is_ranked_once_and_a_shorter_ranking_is_a_prefix() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..100 {
        let problem = read(&random_problem(&mut random));
        let index = AxiomIndex::new(problem.catalogue());
        for method in METHODS {
            let all = best(&index, index.goals(), method, usize::MAX);
            let top = random.usize(..=all.axioms().len());
            assert_eq!(best(&index, index.goals(), method, top).axioms(), &all.axioms()[..top]);

            let mut sorted = all.axioms().to_vec();
            sorted.sort();
            assert_eq!(sorted, Vec::from_iter(index.axioms()));
        }
    }
}

#[test]
fn an_axiom_has_a_reason_exactly_if_it_shares_a_symbol_with_a_goal_or_a_better_axiom() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..100 {
        let problem = read(&random_problem(&mut random));
        let catalogue = problem.catalogue();
        let index = AxiomIndex::new(catalogue);
        for method in METHODS {
            let ranking = best(&index, index.goals(), method, usize::MAX);
            let mut linked = catalogue.words(index.goals()[0]).to_vec();
            for (place, &axiom) in ranking.axioms().iter().enumerate() {
                let words = catalogue.words(axiom);
                let reasons = ranking.reasons(place);
                assert!(reasons.iter().all(|word| words.contains(word) && linked.contains(word)));
                assert_eq!(reasons.is_empty(), !words.iter().any(|word| linked.contains(word)));
                if !reasons.is_empty() {
                    linked.extend(words);
                }
            }
        }
    }
}

#[test]
#[cfg(feature = "provers")]
fn of_axioms_with_the_same_symbols_the_one_of_the_goals_shape_comes_first() {
    let text = "fof(other,axiom,![X]: p(g(f(X)))). fof(alike,axiom,![Y]: p(f(g(Y)))).
        fof(goal,conjecture,?[Z]: p(f(g(Z)))).";
    assert_eq!(names(text, |it| rank(it, it.goals().into(), 1)), ["other"]);
    assert_eq!(names(text, |it| shapes(it, it.goals().into(), 1)), ["alike"]);
}
