use serde_json::{Value, json};
use tptp_bce::{Detail, Problem, Topic};

use super::{clauses, exponential_unifier, joined, modes, random_problem, tptp_bce};

/// What `explain` prints for `problem`, with `args` split at spaces.
#[track_caller]
pub fn text(problem: &str, args: &str) -> String {
    let args: Vec<_> = ["explain", "-"].into_iter().chain(args.split_whitespace()).collect();
    let output = tptp_bce(&args, problem, &[]);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
pub fn data(problem: &str, args: &str) -> Value {
    serde_json::from_str(&text(problem, &format!("--json {args}"))).unwrap()
}

#[track_caller]
pub fn says(problem: &str, args: &str, words: &str) {
    let text = text(problem, args);
    assert!(text.contains(words), "{text}");
}

#[test]
fn the_tally_counts_by_reason_predicate_and_formula_and_finds_what_set_off_most() {
    let problem = "fof(f,axiom,(~a | b) & (~b | c) & (~c | d) & a & e). \
                   cnf(t,axiom,X = X). cnf(ne,axiom,~e).";
    assert_eq!(
        data(problem, "")["tally"],
        json!({
            "reasons": [{"reason": "pure", "removed": 4}, {"reason": "valid", "removed": 1}],
            "predicates": [{"name": "a", "removed": 1}, {"name": "b", "removed": 1},
                           {"name": "c", "removed": 1}, {"name": "d", "removed": 1}],
            "formulas": [{"name": "f", "removed": 4, "clause_count": 5}],
            "freed_most": [{"step": 2, "name": "f_3", "clause": "~c | d", "formulas": ["f"], "freed": 3}],
        })
    );
    says(problem, "", "By input formula: 1 went, 1 lost some clauses, 1 untouched");
    says(problem, "f_4", "this chain of 4 removals began with step 2, which removed f_3");
}

#[test]
fn a_predicate_has_the_steps_of_its_clauses_and_the_obstacles_of_those_that_stay() {
    let problem = clauses(&["p(a) | q", "~p(X) | r", "~p(a) | ~q | s", "~r", "t", "~q"]);
    let account = data(&problem, "--predicate p");
    assert_eq!(
        account["predicate"],
        json!({"name": "p", "clause_count": 3, "positive": 1, "negative": 2, "removed": 1,
               "removed_by_it": 0})
    );
    let names =
        |list: &str| Vec::from_iter(account[list].as_array().unwrap().iter().map(|it| &it["name"]));
    assert_eq!(names("steps"), ["c2"]);
    assert_eq!(names("clauses"), ["c0", "c1"]);
    assert_eq!(account["clauses"][0]["literals"].as_array().unwrap().len(), 1);
    says("fof(f,axiom,p | q).", "--predicate p --passes ppe", "formula f has 0 clauses");

    for (args, advice) in [
        (["p", "--all"], "put --predicate before it"),
        (["--predicate", "pp"], "nearest names: p,"),
    ] {
        let output = tptp_bce(&["explain", "-", args[0], args[1]], &problem, &[]);
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains(advice));
    }
}

#[test]
fn every_line_fits_the_terminal() {
    let arguments = joined(0..40, ",", |i| format!("X{i}"));
    let link = |i| format!("~predicate{i}({arguments}) | predicate{}({arguments})", i + 1);
    let problem = clauses(&Vec::from_iter((0..30).map(link)));
    for columns in [40, 80] {
        for args in ["", "--all", "c15", "c15 --passes none", "--predicate predicate7"] {
            let args: Vec<_> =
                ["explain", "-"].into_iter().chain(args.split_whitespace()).collect();
            let output = tptp_bce(&args, &problem, &[("COLUMNS", &columns.to_string())]);
            let text = String::from_utf8(output.stdout).unwrap();
            assert!(
                text.contains("predicate") && text.lines().all(|it| it.len() <= columns),
                "{text}"
            );
        }
    }
    says(&problem, "--all", &arguments);
}

#[test]
fn the_page_replaces_only_a_page() {
    let folder = tempfile::tempdir().unwrap();
    let [problem, page] =
        ["a.p", "a.html"].map(|name| folder.path().join(name).display().to_string());
    std::fs::write(&problem, "cnf(a,axiom,p).").unwrap();
    let status = |file| tptp_bce(&["explain", &problem, "--html", file], "", &[]).status.code();
    assert_eq!([status(&page), status(&page), status(&problem)], [Some(0), Some(0), Some(2)]);
    assert!(std::fs::read_to_string(&page).unwrap().contains("<mark>p</mark>"));
    assert_eq!(std::fs::read_to_string(&problem).unwrap(), "cnf(a,axiom,p).");
}

#[test]
fn a_step_has_its_literal_and_its_reason() {
    let of_c0 = |bodies: &[&str]| {
        let problem = clauses(&bodies[..1]) + &format!("cnf(kept,lemma,{}).", bodies[1]);
        data(&problem, "--keep-role lemma")["steps"][0].take()
    };
    assert_eq!(
        of_c0(&["q | p(a)", "~q"]),
        json!({"step": 1, "name": "c0", "clause": "q | p(a)", "formulas": ["c0"], "reason": "pure",
               "literal": "p(a)", "notion": "plain", "uses": [], "freed_by": null,
               "text": "blocked by p(a): it is pure"})
    );
    assert_eq!(of_c0(&["p(X,X)", "~p(Y,f(Y))"])["reason"], "no_unifier");
    assert_eq!(of_c0(&["p(X) | ~q(X)", "~p(a) | q(a)"])["reason"], "valid_resolvents");
    assert_eq!(of_c0(&["X = X", "q"])["text"], "valid: X0 = X0 holds");
}

#[test]
fn a_clause_is_freed_by_its_last_harmful_partner_or_by_the_last_equation() {
    let chain = clauses(&["p(a) | q(b)", "~q(X)", "~q(c) | r"]);
    let freed_by = data(&chain, "c1")["clauses"][0]["removed"]["freed_by"].take();
    assert_eq!((&freed_by["name"], &freed_by["last_equation"]), (&json!("c0"), &json!(false)));
    let harmless = clauses(&["p(a) | r", "~p(b)"]);
    assert!(!text(&harmless, "").contains("freed"));
    let equation = clauses(&["p(a)", "~p(b)", "a = b | r"]);
    says(&equation, "", "freed by step 1, which removed c2 and so the last positive equation");
}

#[test]
fn a_literal_without_partners_names_the_last_one_though_that_was_harmless() {
    let garden = include_str!("../../examples/garden.p");
    let step = data(garden, "weeds_3")["clauses"][0]["removed"].take();
    assert_eq!(step["freed_by"], Value::Null);
    assert_eq!(step["last_partner"], json!({"step": 3, "name": "weeds_2"}));
    assert!(!text(garden, "").contains("from gloves\n  1."), "a step that is alone has a heading");
}

#[test]
fn the_clauses_of_a_formula_stand_together() {
    let problem = "fof(f,axiom,(p | q) & ~r). fof(g,axiom,(~q | r) & s).";
    let text = text(problem, "");
    let groups: Vec<_> = text.split("\nfrom ").skip(1).collect();
    assert_eq!(groups.len(), 2, "{text}");
    for group in groups {
        assert_eq!(group.matches(&format!(". {}_", &group[..1])).count(), 2, "{text}");
    }
    assert_eq!(data(problem, "f f_1")["clauses"].as_array().unwrap().len(), 2);
}

#[test]
fn a_clause_that_stays_has_an_obstacle_for_each_literal() {
    let problem = clauses(&["p(a) | a = b", "~p(X)"]);
    let story = data(&problem, "c0")["clauses"][0].take();
    assert_eq!(story["stays"], "none of its literals blocks it");
    assert_eq!(
        story["literals"],
        json!([
            {"literal": "p(a)", "blocks": false, "text": "has a resolvent that is not valid",
             "partner": {"name": "c1", "clause": "~p(X0)", "formulas": ["c1"], "resolvents": [
                 {"on": "~p(X0)", "flat": true, "resolvent": "a = b | a != X0", "text": "not valid"}]}},
            {"literal": "a = b", "blocks": false, "partner": null,
             "text": "never blocks: it is an equation"},
        ])
    );
}

#[test]
fn an_option_that_keeps_a_clause_is_named() {
    let pure = clauses(&["p(\"u\")"]);
    says(&pure, "c0 --keep-role axiom", "stays: --keep-role keeps the clauses of role axiom");
    says(&pure, "c0 --blocking equality", "stays: a clause with a distinct object");
    says(&pure, "c0 --passes none", "blocks it, but bce is not among the passes");
    says(&pure, "c0 --time-limit 0", "blocks it, but --time-limit ended the run first");
    says(&clauses(&["p"]), "c0 --freeze p", "p never blocks: its predicate is frozen");
    says(&clauses(&["a = a"]), "c0 --check exact", "it is valid, but only --check strong");
    says(&clauses(&["$false"]), "c0", "it is the empty clause");
}

#[test]
fn every_clause_of_a_random_problem_is_accounted_for() {
    let mut texts = String::new();
    for problem in (0..200).map(random_problem) {
        let names: Vec<_> = (0..problem.lines().count()).map(|at| format!("c{at}")).collect();
        for options in modes() {
            let read = Problem::read(problem.as_bytes(), &[]).unwrap();
            let topic = Topic::Names(names.clone());
            let text = read.explain(&options, &topic, Detail::Whole).unwrap().to_string();
            assert!(!text.contains('\x1b'), "{text}");
            assert!(!text.contains("a bug") && !text.contains("is missing"), "{problem}{text}");
            texts += &text;
        }
    }
    for words in
        ["--check approx does not see", "it is there as", "subsumed by", "are complementary"]
    {
        assert!(texts.contains(words), "no account says `{words}`");
    }
}

#[test]
fn the_other_passes_are_explained() {
    let problem = include_str!("format-1.p");
    says(problem, "unused --passes all", "0 clauses\n  ude dropped the unused definition of spare");
    says(problem, "special --passes subsume", "subsumed by general\n  partner general: wet(X0)");
    says(
        problem,
        "derived1 --passes subsume",
        "added by subsumption resolution from longer, general",
    );
    let chain = clauses(&["p(X) | q(X)", "~p(a) | r"]);
    says(
        &chain,
        "c0 c1 --passes pe --freeze q --freeze r",
        "q(a) | r\n      it is there as derived1",
    );
    let defined = ["d(a) | d(b)", "~d(X) | q(X)", "d(X) | ~q(X)", "~d(c) | ~d(e)"];
    says(&clauses(&defined), "c0 --passes pe --freeze q", "replaced by unfolding d(");
}

#[test]
fn an_unknown_name_gets_the_nearest_ones() {
    let output = tptp_bce(&["explain", "examples/agatha.p", "butler_live"], "", &[]);
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("the nearest names: butler_lives, "));
    says("cnf('Odd',axiom,p).", "Odd", "'Odd': p");
}

#[test]
fn long_lists_are_cut_in_text_and_whole_in_json() {
    let mut bodies: Vec<_> = (0..70).map(|i| format!("~p(a{i})")).collect();
    says(&clauses(&bodies), "", "... and 65 more steps, which --all lists");
    says(&clauses(&bodies), "--all", "\n70. ");
    assert_eq!(data(&clauses(&bodies), "")["steps"].as_array().unwrap().len(), 70);
    bodies[69] = "~p(b) | ~q".into();
    let problem = clauses(&bodies) + "cnf(it,lemma,p(b) | q). cnf(other,axiom,~q).";
    says(&problem, "it --keep-role axiom", "all resolvents are valid\n  partner c69");
    says(&problem, "it --keep-role axiom", "... and 60 more partners");
    let partners = data(&problem, "it --keep-role axiom")["clauses"][0]["partners"].take();
    assert_eq!(partners.as_array().unwrap().len(), 70);
}

#[test]
fn huge_terms_and_clauses_are_shortened() {
    let deep = format!("p({}X{})", "s(".repeat(200_000), ")".repeat(200_000));
    let long = joined(0..5000, " | ", |i| format!("~p(f(Y,a{i}))"));
    for problem in [clauses(&exponential_unifier()), clauses(&[deep, long + " | ~p(Z)"])] {
        let text = text(&problem, "c0 --passes none");
        assert!(
            text.contains("resolvent on") && text.contains("...") && text.len() < 3000,
            "{text}"
        );
        assert!(data(&problem, "c0 --passes none").to_string().len() < 200_000);
    }
}

#[test]
fn colour_is_for_terminals_and_yields_to_no_color() {
    let coloured = |environment| {
        tptp_bce(&["explain", "examples/agatha.p"], "", environment).stdout.contains(&0x1b)
    };
    assert!(!coloured(&[]));
    assert!(coloured(&[("CLICOLOR_FORCE", "1")]));
    assert!(!coloured(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
}

#[test]
fn an_edit_names_the_formulas_that_had_its_predicate_in_the_way() {
    let problem = "fof(fact,axiom,p). fof(same,axiom,p | r). fof(rule,axiom,p => q). \
        fof(definition,axiom,d <=> (e & ~e)). fof(use,axiom,(d & ~d) | q).";
    let first_change = |name| {
        data(problem, &format!("{name} --passes ppe,ude"))["formulas"][0]["changes"][0].take()
    };
    for (name, reason, freed_by) in [
        ("rule", "pure", json!([])),
        ("fact", "pure", json!(["rule"])),
        ("definition", "unused", json!(["use"])),
    ] {
        let change = first_change(name);
        assert_eq!((&change["reason"], &change["freed_by"]), (&json!(reason), &freed_by), "{name}");
    }
    says(problem, "--passes ppe,ude", "5 formulas: 5 removed whole, 0 left.\n");
    says(
        "fof(a,axiom,p). fof(b,axiom,q & ~q).",
        "--passes ppe",
        "1 left. Those have 2 clauses: 0 removed",
    );
}

#[test]
fn a_predicate_that_may_be_misspelt_comes_first() {
    let problem = "fof(a,axiom,![X]: (cheap(X) => drug(X))). fof(b,axiom,![X]: (opiod(X) => drug(X))).
        fof(c,axiom,opioid(codeine)). fof(d,axiom,![X]: (opioid(X) => drug(X))). fof(g,conjecture,drug(x)).";
    says(problem, "", "nothing makes true\n  `opiod`: did you mean `opioid`?\n  cheap\n");
    assert_eq!(
        data(problem, "")["findings"]["never_true"][0],
        json!({"name": "opiod", "by": [], "like": "opioid"})
    );
}

#[test]
fn several_files_are_one_problem() {
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/bestiary.p");
    let run = |words: &[&str]| {
        let output = tptp_bce(
            &[&["explain", "-", file], words].concat(),
            "fof(seen,axiom,pegasus(star)).",
            &[],
        );
        String::from_utf8(output.stdout).unwrap()
    };
    assert!(run(&[]).starts_with("Unsatisfiable: no model satisfies these 4 axioms"));
    assert!(run(&["horses"]).contains("formula horses has 1 clause"));
    assert!(run(&["--predicate", "pegasus"]).contains("pegasus is in 3 clauses"));
}
