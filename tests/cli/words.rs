//! A prover says the same word on the output as on the input, and cites the input's names.

use std::process::Command;

use crate::random;
use crate::support::{Case, Folder, Run, ask_e, feed, reduce_file, status, tests_folder};

const ALL_EQUAL: &str = "tff(all_equal,axiom,![A:$tType,X:A,Y:A]: X = Y).";

/// The output for `problem`, which `verify` must accept, and the folder of that run.
fn verified(args: &str, problem: &str) -> (String, Folder) {
    let folder = Folder::with(problem);
    folder.run(&format!("in.p -o out.p --eliminated log.p {args}")).success();
    folder.run("verify in.p out.p log.p").success();
    (folder.read("out.p"), folder)
}

/// Asserts that `verify` refutes the run in `folder` once its lines with `text` are gone.
#[track_caller]
fn assert_needed(folder: &Folder, text: &str) {
    let output = folder.read("out.p");
    let others: Vec<_> = output.lines().filter(|line| !line.contains(text)).collect();
    folder.write("less.p", others.join("\n"));

    let run = folder.run("verify in.p less.p log.p");
    assert_eq!(run.code, Some(1), "{output}{}", run.stderr);
    assert!(run.stderr.contains("is missing"), "{}", run.stderr);
}

#[test]
fn a_numeric_sort_stays_mentioned_beside_an_equation_at_a_variable_type() {
    for (formula, sort) in [
        ("r | $less(1,2)", "$int"),
        ("r | $less(1/2,2/3)", "$rat"),
        ("r <=> ![X:$real]: $less(X,X)", "$real"),
        ("$less(1,2) | ~$less(1,2)", "$int"),
        ("$true | $less(1,2)", "$int"),
    ] {
        let problem = format!("{ALL_EQUAL} tff(numbers,axiom,{formula}).");
        for format in ["clauses", "formulas"] {
            let (output, folder) = verified(&format!("--format {format} --passes all"), &problem);
            assert!(output.contains(&format!("![X0:{sort}]: $less(X0,$sum(X0,")), "{output}");
            assert_needed(&folder, "infinite1");
        }
    }
}

#[test]
fn nothing_is_added_where_the_sort_is_mentioned_or_no_equation_can_bound_it() {
    let unequal = "tff(two,axiom,![A:$tType]: ?[X:A,Y:A]: X != Y).";
    for problem in [
        format!("{ALL_EQUAL} tff(numbers,axiom,$less(1,2))."),
        format!("{unequal} tff(numbers,axiom,r | $less(1,2))."),
    ] {
        assert!(!verified("", &problem).0.contains("infinite"));
    }
}

#[test]
fn the_sort_of_boolean_terms_is_an_instance_of_a_type_variable_only_if_the_input_says_so() {
    let booleans = "tff(booleans,axiom,![B:$o]: (B | r)).";
    let as_clause = "tcf(all_equal,axiom,![A:$tType,X:A,Y:A]: X = Y).";
    for all_equal in [ALL_EQUAL, as_clause] {
        for format in ["clauses", "formulas"] {
            let problem = format!("tff(l,type,list: $tType > $tType). {all_equal} {booleans}");
            let (output, _) = verified(&format!("--format {format} --passes none"), &problem);
            for part in ["(~sType(X0) | ", "sType($i)", "sType(list(X0))"] {
                assert!(output.contains(part), "{output}");
            }
            assert!(!output.contains("sType(sBool)"), "{output}");
        }
    }

    let instance = "tff(p,type,p: !>[A:$tType]: $o). tff(a,axiom,p($o)).";
    let (output, _) = verified("", &format!("{ALL_EQUAL} {booleans} {instance}"));
    assert!(!output.contains("sType"), "{output}");
}

#[test]
fn a_formula_that_a_prover_may_skip_stands_in_for_no_other() {
    for role in ["unknown", "fi_domain", "interpretation", "assumption", "plain", "corollary"] {
        let problem = format!(
            "fof(unsure,{role},p & (q => r)). fof(fact,axiom,p). fof(more,axiom,q).
             fof(goal,conjecture,p & r)."
        );
        let (output, _) = verified("--format formulas --passes all", &problem);
        assert!(output.contains("fof(fact,axiom,p).") && !output.contains("derived"), "{output}");
    }
}

#[test]
fn a_contradiction_is_printed_as_the_statements_that_it_comes_from() {
    let needed = "fof(some,axiom,?[X]: p(X)).\ncnf(rule,axiom,~p((X)) | q).\nfof(no,axiom,~q).\n";
    for goal in ["", "fof(goal,conjecture,~q).\n"] {
        let problem = format!("fof(spare,axiom,a = b).\n{needed}{goal}");
        let (output, folder) = verified("--format formulas --passes all", &problem);
        assert_eq!(
            output.split_once('\n').unwrap().1,
            format!("{needed}{goal}").replace("((X))", "(X0)")
        );
        assert_needed(&folder, "rule");
    }
}

#[test]
fn a_likely_theorem_keeps_its_names_where_that_takes_no_more_statements() {
    let family = std::fs::read_to_string(tests_folder().join("../examples/family.p")).unwrap();
    let (output, folder) = verified("--format formulas --passes all", &family);
    let names = output.lines().skip(1).map(|line| line.split(['(', ',']).nth(1).unwrap());
    assert_eq!(Vec::from_iter(names), ["grandparent", "mother", "facts", "goal"]);
    assert_needed(&folder, "fof(mother");
}

fn word_of_e(problem: &str) -> Option<String> {
    status(&ask_e("--processed-clauses-limit=300", problem)).map(str::to_owned)
}

fn word_of_cvc5(problem: &str) -> Option<String> {
    let folder = Folder::with(problem);
    let options = ["--lang=tptp", "--finite-model-find", "--rlimit=50000"];
    let run = Run::of(Command::new("cvc5").args(options).arg(folder.path("in.p")));
    status(&run.stdout).map(str::to_owned)
}

#[test]
#[ignore = "needs eprover and cvc5"]
fn each_case_gets_its_word_before_and_after() {
    let mut compared = 0;
    for case in Case::all_in("words") {
        for passes in ["bce", "all"] {
            let run = reduce_file(&format!("--format formulas --passes {passes}"), &case.path);
            // Neither prover reads TF1.
            if case.text.contains("$tType") {
                assert!(run.success().contains("$less("), "{}", run.stdout);
                continue;
            }
            assert_eq!(word_of_e(run.success()).as_deref(), case.header("Status"));
            assert_eq!(word_of_cvc5(run.success()), word_of_cvc5(&case.text), "{}", run.stdout);
            compared += 1;
        }
    }
    assert!(compared >= 4);
}

/// Compares the words of `prover` on so many random problems and on their outputs, and tells on how
/// many it had one. It refuses the roles `refused`.
fn compare_words(prover: fn(&str) -> Option<String>, count: u64, refused: &[&str]) -> u64 {
    let is_verdict = |word: &String| !matches!(&**word, "ResourceOut" | "GaveUp");
    let word = |problem: &str| {
        Some(prover(problem).unwrap_or_else(|| panic!("no word on\n{problem}"))).filter(is_verdict)
    };

    let mut decided = 0;
    for seed in 0..count {
        let problem = random::problem_of_all_roles(seed, refused);
        let passes = if seed % 24 < 6 { "bce" } else { "all" };
        let run = feed(&format!("--format formulas --passes {passes}"), &problem);
        let Some((before, after)) = word(&problem).zip(word(run.success())) else { continue };
        decided += 1;

        // Where the axioms contradict each other, both words are right, and E's search chooses.
        let is_either = |word: &str| matches!(word, "Theorem" | "ContradictoryAxioms");
        if before != after && is_either(&before) && is_either(&after) {
            let is_axiom =
                |line: &&str| !line.contains("conjecture,") && !line.contains("question,");
            let axioms = String::from_iter(problem.lines().filter(is_axiom));
            assert_eq!(word(&axioms).as_deref(), Some("Unsatisfiable"), "{problem}{}", run.stdout);
            assert!(!run.stdout.contains("$false,inference"), "{problem}{}", run.stdout);
        } else {
            assert_eq!(before, after, "{problem}{}", run.stdout);
        }
    }
    decided
}

#[test]
#[ignore = "needs eprover"]
fn e_has_the_same_word_on_random_problems_and_on_their_outputs() {
    let refused = ["corollary", "interpretation", "fi_domain", "fi_functors", "fi_predicates"];
    assert!(compare_words(word_of_e, 1200, &refused) > 1000);
}

#[test]
#[ignore = "needs cvc5"]
fn cvc5_has_the_same_word_on_random_problems_and_on_their_outputs() {
    let refused = ["corollary", "interpretation", "fi_functors", "fi_predicates", "question"];
    assert!(compare_words(word_of_cvc5, 300, &refused) > 250);
}

#[test]
fn verify_accepts_the_formulas_of_random_problems_of_every_role() {
    for seed in 0..60 {
        verified("--format formulas --passes all", &random::problem_of_all_roles(seed, &[]));
    }
}
