//! `select`.

use tptp_bce::{Method, Problem};

use crate::support::{BROKEN, Case, Folder, Run, feed};

const ONTOLOGY: &str = "fof(sky,axiom,blue(sky)).
fof('all men',axiom,![X]: (man(X) => mortal(X))).
fof(greeks,axiom,![X]: (greek(X) => man(X))).
fof(fact,axiom,greek(socrates)).
";
const QUERY: &str = "fof(goal,conjecture,mortal(socrates)).\n";

/// The name of each statement of an output.
fn statements(output: &str) -> Vec<String> {
    let problem = Problem::read(output.as_bytes(), &[]).unwrap();
    problem.statements().map(|statement| statement.name()).collect()
}

fn selected(args: &str, problem: &str) -> Vec<String> {
    statements(feed(&format!("select {args}"), problem).success())
}

#[test]
fn several_files_give_the_goal_and_the_best_axioms_as_they_were_written() {
    let folder = Folder::with(ONTOLOGY);
    folder.write("query.p", QUERY);
    for method in ["rank", "sine"] {
        let run = folder.run(&format!("select in.p query.p --top 3 --method {method}"));
        let (first, rest) = run.success().split_once('\n').unwrap();
        assert!(first.contains("a proof of it counts") && first.contains("a model does not"));
        assert_eq!(rest, ONTOLOGY.split_once('\n').unwrap().1.to_owned() + QUERY);
    }
}

#[test]
fn the_ranking_has_every_axiom_and_the_symbols_that_brought_it_in() {
    let folder = Folder::with(ONTOLOGY.to_owned() + QUERY);
    folder.run("select in.p --top 1 --ranking ranks.tsv -o out.p").success();
    assert_eq!(statements(&folder.read("out.p")), ["all men", "goal"]);
    assert_eq!(
        folder.read("ranks.tsv"),
        "rank\taxiom\tsymbols\n1\t'all men'\tmortal\n2\tfact\tsocrates\n3\tgreeks\tgreek man\n4\tsky\t\n"
    );
}

#[test]
fn the_goals_are_negated_conjectures_or_else_hypotheses() {
    let clauses = "cnf(a,axiom,p). cnf(b,axiom,q). cnf(h,hypothesis,~q).";
    assert_eq!(selected("--top 1", clauses), ["b", "h"]);
    let with_goal = format!("{clauses} cnf(g,negated_conjecture,~p).");
    assert_eq!(selected("--top 1", &with_goal), ["a", "g"]);
    feed("select", ONTOLOGY).assert_refuses(&["no goal", "hypothesis"]);
}

#[test]
fn only_the_declarations_that_are_needed_stay() {
    let typed = "tff(s,type,s: $tType). tff(t,type,t: $tType). tff(c,type,c: s).
        tff(p,type,p: s > $o). tff(q,type,q: t > $o).
        tff(a,axiom,![X: s]: p(X)). tff(b,axiom,![X: t]: q(X)). tff(g,conjecture,p(c)).";
    assert_eq!(selected("--top 1", typed), ["s", "c", "p", "a", "g"]);

    let higher_order = typed.replace("tff", "thf").replace("(X)", " @ X").replace("(c)", " @ c");
    let higher_order = higher_order.replace("p @ X", "(p @ X)").replace("q @ X", "(q @ X)");
    assert_eq!(selected("--top 1", &higher_order), ["s", "c", "p", "a", "g"]);
    assert!(feed("select", higher_order).success().contains("a model does not"));
}

#[test]
fn a_selection_is_never_called_satisfiable() {
    let theorem = ONTOLOGY.to_owned() + QUERY;
    for format in ["clauses", "formulas", "smtlib"] {
        let run = feed(&format!("select --top 1 --passes all --format {format}"), &theorem);
        let output = run.success();
        assert!(output.lines().take(2).any(|line| line.contains("a model does not")), "{output}");
        assert!(!output.contains("Satisfiable"), "{output}");
    }
}

#[test]
fn a_selection_overwrites_nothing_of_the_run() {
    let folder = Folder::with(QUERY);
    folder.run("select in.p -o in.p").assert_fails(&["--output", "the input"]);
    folder.run("select in.p --ranking in.p").assert_refuses(&["--ranking", "the input"]);
    folder.run("select in.p --ranking -").assert_refuses(&["--ranking", "--output"]);
    assert_eq!(folder.read("in.p"), QUERY);

    folder.write("broken.p", BROKEN);
    folder.run("select broken.p -o out.p --ranking ranks.tsv").assert_fails(&["broken.p:2"]);
    assert_eq!(folder.files(), ["broken.p", "in.p"]);
}

/// The command builds no terms, and the library does.
#[test]
fn the_command_ranks_and_refuses_every_case_as_the_library_does() {
    for case in ["", "answers", "polymorphic", "prove"].into_iter().flat_map(Case::all_in) {
        let expected = Problem::open(&case.path, &[]).and_then(|problem| {
            let mut ranking = Vec::new();
            problem
                .selector()?
                .select(Method::Rank, usize::MAX)
                .write_ranking(&mut ranking)
                .unwrap();
            Ok(String::from_utf8(ranking).unwrap())
        });
        let folder = Folder::new();
        let run = Run::of(folder.command("select --ranking - -o out.p").arg(&case.path));
        match expected {
            Ok(ranking) => assert_eq!(run.success(), ranking, "{}", case.path.display()),
            Err(error) => {
                run.assert_fails(&[&error.place().map_or(String::new(), ToString::to_string)])
            }
        }
    }
}
