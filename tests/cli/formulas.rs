//! `--format formulas` gives the input back smaller, and a prover's caller cannot tell.

use crate::support::{Case, Folder, ask_e, feed, list, reduce_file, status};

/// The lines of the output for `text` that are no comments.
fn statements(args: &str, text: &str) -> Vec<String> {
    let run = feed(&format!("--format formulas {args}"), text);
    let lines = run.success().lines().filter(|line| !line.starts_with(['%', '/']));
    lines.map(str::to_owned).collect()
}

#[test]
fn an_untouched_statement_keeps_its_bytes_and_one_with_no_clause_left_goes() {
    let kept = "fof( 1, lemma , ! [Y] : ( p(Y)\n  => q(Y) ), file('x',y), [rank(3)] ).";
    let text =
        format!("% note\n{kept}\nfof(spare,axiom,r).\ncnf(b,plain,p(a)).\nfof(g,conjecture,q(a)).");
    assert_eq!(
        statements("", &text).join("\n"),
        format!("{kept}\ncnf(b,plain,p(a)).\nfof(g,conjecture,q(a)).")
    );
}

#[test]
fn a_goal_stays_when_all_its_clauses_went_and_no_status_is_claimed() {
    let run = feed("--format formulas --passes all", "fof(a,axiom,p). fof(g,question,?[X]: q(X)).");
    assert!(run.success().ends_with("\nfof(g,question,?[X]: q(X)).\n"), "{}", run.stdout);
    assert!(!run.stdout.contains("SZS"));
    assert_eq!(statements("", "fof(a,axiom,p)."), ["cnf(empty,axiom,$true)."]);
}

#[test]
fn a_formula_that_lost_a_clause_stays_whole_only_in_a_likely_theorem() {
    let both = "fof(both,axiom,![X]: (p(X) & q(X) & r(X) & spare(X))).";
    let goal = "fof(g,conjecture,p(a) & q(a) & r(a)).";
    assert_eq!(statements("", &format!("{both}{goal}")), [both, goal]);

    let left = "fof(both,axiom,(![X0]: p(X0)) & (![X0]: q(X0))).";
    assert_eq!(statements("", &format!("{both}cnf(c,axiom,~p(a) | ~q(a))."))[0], left);
}

#[test]
fn includes_are_inlined_under_their_selection() {
    let folder = Folder::with("include('x.ax',[b]).\nfof(g,conjecture,p).");
    folder.write("x.ax", "fof(a,axiom,q).\nfof(b,axiom,p).");
    let run = folder.run("in.p --format formulas --passes none");
    assert!(run.success().ends_with("\nfof(b,axiom,p).\nfof(g,conjecture,p).\n"), "{}", run.stdout);
    assert!(!run.stdout.contains("fof(a"));
}

#[test]
fn a_formula_that_shares_a_skolem_function_with_a_derived_clause_is_printed_as_clauses() {
    let text = "tff(s,type,s:$tType). tff(p,type,p:s>$o). tff(q,type,q:s>$o). tff(r,type,r:s>$o).
        tff(some,hypothesis,?[X:s]: (p(X) & q(X)),unknown,[hint]).
        tff(rule,axiom,![X:s]: (p(X) => r(X))).
        tff(spare,axiom,t & u). tff(goal,conjecture,?[X:s]: (q(X) & r(X))).";
    let expected = [
        "tff(fresh_type1,type,sK1: s).",
        "tff(some,hypothesis,q(sK1),unknown,[hint]).",
        "tff(goal,conjecture,?[X:s]: (q(X) & r(X))).",
        "tff(derived1,hypothesis,r(sK1),inference(preprocess,[status(esa),new_symbols(skolem,[sK1])],[some,rule])).",
    ];
    assert_eq!(statements("--passes pe", text)[4..], expected);
}

#[test]
fn a_derived_clause_names_every_formula_that_it_comes_from() {
    for length in [3, 20] {
        let rules = list(length, " ", |it| format!("fof(r{it},axiom,p{it} => p{}).", it + 1));
        let text = format!("{rules} fof(g,conjecture,p0 => p{length}).");
        let parents = list(length, ",", |it| format!("r{it}"));
        assert!(statements("--passes pe", &text)[1].ends_with(&format!(",[{parents}])).")));
    }
}

#[test]
fn a_derived_clause_that_comes_from_many_formulas_names_its_two_parents() {
    let rules = list(40, " ", |it| format!("fof(r{it},axiom,p{it} => p{}).", it + 1));
    let last = &statements("--passes pe", &format!("{rules} fof(g,conjecture,p0 => p40)."))[1];
    assert!(last.contains("inference(resolution,[status(thm)],[") && last.len() < 100, "{last}");
}

#[test]
fn a_symbol_that_gave_up_its_name_has_one_spelling_throughout() {
    let text =
        "fof(a,axiom,p(b)). fof(b,axiom,![X]: (p(X,X) => q)). fof(g,conjecture,p(b) & p(b,b) & q).";
    let output = statements("--passes none", text).concat();
    assert!(output.contains("~p_2(X0,X0)") && output.contains("p_2(b,b)"), "{output}");
}

#[test]
fn conjectures_are_negated_together_unless_any_will_do() {
    let text = "fof(g,conjecture,p). fof(h,conjecture,q).";
    assert!(feed("--passes none", text).success().contains("~p | ~q"));

    let run = feed("--passes none --conjectures any", text);
    assert_eq!(run.names(), ["g_1", "h_1"]);
    assert!(run.stdout.contains(
        "~q,inference(clausify,[status(thm)],[inference(negate_conjecture,[status(cth)],[h])])"
    ));
    assert_eq!(run.stderr, "");
}

#[test]
fn an_axiom_file_alone_gets_a_warning() {
    let folder = Folder::new();
    folder.write("SET001.ax", "cnf(a,axiom,p).");
    assert!(folder.run("SET001.ax").stderr.contains("axiom file"));
    assert_eq!(folder.run("SET001.ax --passes none").stderr, "");
}

#[test]
fn the_formulas_that_a_case_calls_gone_are_dropped() {
    for case in Case::all_in("answers") {
        for passes in ["bce", "all"] {
            let run = reduce_file(&format!("--format formulas --passes {passes}"), &case.path);
            let gone = case.header("Gone").unwrap_or_default();
            assert!(
                !gone.split_whitespace().any(|name| run.success().contains(&format!("({name},")))
            );
        }
    }
}

#[test]
#[ignore = "needs eprover"]
fn e_gives_the_word_the_answers_and_the_names_that_it_gives_on_the_original() {
    for case in Case::all_in("answers") {
        for passes in ["bce", "all"] {
            let run = reduce_file(&format!("--format formulas --passes {passes}"), &case.path);
            let said = ask_e("--proof-object --answers=1", run.success());
            let context = format!("{} {passes}\n{said}", case.path.display());
            assert_eq!(status(&said), case.header("Status"), "{context}");

            if let Some(answer) = case.header("Answer") {
                assert!(said.contains(&format!("answers Tuple [[{answer}]")), "{context}");
            }
            let uses = case.header("Uses").filter(|_| passes == "bce").unwrap_or_default();
            for name in shlex::split(uses).unwrap() {
                let is_used = [format!(", {name})"), format!(", '{name}')")];
                assert!(is_used.iter().any(|source| said.contains(source)), "{name}: {context}");
            }
        }
    }
}
