mod autarkies;
mod declarations;
mod formulas;
mod hard;
mod higher_order;
mod models;
mod smtlib;

use tptp_bce::Options;
use tptp_bce::internal::{Rejection, Text, Verified, verify};

use super::{clauses, exponential_unifier, joined, modes, random_problem, reduce, tptp_bce};

#[derive(Clone)]
struct Run {
    problem: String,
    reduced: String,
    log: String,
}

impl Run {
    fn of(problem: &str, options: &Options) -> Self {
        let (reduction, mut reduced, mut log) = (reduce(problem, options), Vec::new(), Vec::new());
        reduction.write(&mut reduced).unwrap();
        reduction.write_log(&mut log).unwrap();
        let [reduced, log] = [reduced, log].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { problem: problem.into(), reduced, log }
    }

    /// A run with every kind of step.
    fn stored() -> Self {
        Self {
            problem: include_str!("format-1.p").into(),
            reduced: include_str!("format-1.reduced.p").into(),
            log: include_str!("format-1.log").into(),
        }
    }

    /// A run that claims, under the options of `header`, that the first clause goes for `reason`.
    fn claim(bodies: &[impl AsRef<str>], header: &str, reason: &str) -> Self {
        let (problem, first) = (clauses(bodies), bodies[0].as_ref());
        let log = format!(
            "% tptp-bce log of removals, format 1\n% {header}\n\
             cnf(c0,axiom,{first},unknown,[{reason}]).\n% end of log, steps: 1\n"
        );
        Self { reduced: problem.split_once('\n').unwrap().1.into(), problem, log }
    }

    fn check(&self) -> Result<Verified, Rejection> {
        let [problem, reduced, log] = [&self.problem, &self.reduced, &self.log]
            .map(|text| Text::read("file", text.as_bytes()).unwrap());
        verify(&problem, &[], &reduced, &log)
    }

    #[track_caller]
    fn is_accepted(&self) -> Verified {
        self.check()
            .unwrap_or_else(|cause| panic!("{cause}\n{:.3000}{:.3000}", self.problem, self.log))
    }

    #[track_caller]
    fn is_rejected(&self, words: &str) {
        let rejection = self.check().expect_err("the run passed");
        assert!(rejection.is_refutation(), "{rejection}");
        assert!(rejection.to_string().contains(words), "{rejection}");
    }

    #[track_caller]
    fn with_log(mut self, old: &str, new: &str) -> Self {
        assert!(self.log.contains(old));
        self.log = self.log.replace(old, new);
        self
    }

    #[track_caller]
    fn with_reduced(mut self, old: &str, new: &str) -> Self {
        assert!(self.reduced.contains(old));
        self.reduced = self.reduced.replace(old, new);
        self
    }

    /// The line of the first step of clause `name`.
    fn step(&self, name: &str) -> String {
        let mut lines = self.log.split_inclusive('\n');
        lines.find(|line| line.starts_with(&format!("cnf({name},"))).unwrap().into()
    }

    /// The stored run without the step of clause `name`.
    fn without_step(name: &str) -> Self {
        let run = Self::stored();
        run.clone().with_log(&run.step(name), "").with_log("steps: 13", "steps: 12")
    }
}

const STRONG: &str = "check: strong";
const EXACT: &str = "check: exact";
const PLAIN: &str = "blocked($cnf(p(a)),plain)";
const EQUALITY: &str = "blocked($cnf(p(a)),equality)";

#[test]
fn the_stored_log_of_format_1_is_accepted() {
    let expected =
        Verified { clauses: 14, added: 4, removed: 9, formula_edits: 2, is_higher_order: false };
    assert_eq!(Run::stored().is_accepted(), expected);
}

#[test]
fn the_stored_log_of_format_2_is_accepted() {
    let run = Run {
        problem: include_str!("format-2.p").into(),
        reduced: include_str!("format-2.reduced.p").into(),
        log: include_str!("format-2.log").into(),
    };
    let expected =
        Verified { clauses: 9, added: 1, removed: 10, formula_edits: 0, is_higher_order: false };
    assert_eq!(run.is_accepted(), expected);
}

#[test]
fn the_stored_log_of_format_3_is_accepted() {
    let run = Run {
        problem: include_str!("format-3.p").into(),
        reduced: include_str!("format-3.reduced.p").into(),
        log: include_str!("format-3.log").into(),
    };
    let expected =
        Verified { clauses: 4, added: 2, removed: 3, formula_edits: 0, is_higher_order: false };
    assert_eq!(run.is_accepted(), expected);
}

#[test]
fn no_two_lines_of_a_log_have_one_name() {
    let mut removals = 0;
    for problem in (0..50).map(random_problem) {
        for options in modes() {
            let log = Run::of(&problem, &options).log;
            let lines = log.lines().filter(|line| !line.starts_with('%'));
            let mut names = std::collections::HashSet::new();
            assert!(lines.map(|line| &line[4..line.find(',').unwrap()]).all(|it| names.insert(it)));
            removals += log.matches("(removal").count();
        }
    }
    assert!(removals > 0);
}

#[test]
fn the_runs_on_all_cases_are_accepted() {
    let mut runs = 0;
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases")).unwrap() {
        let problem = std::fs::read_to_string(entry.unwrap().path()).unwrap_or_default();
        let read = tptp_bce::Problem::read(problem.as_bytes(), &[]);
        if !problem.is_empty() && read.is_ok_and(|it| it.language() != tptp_bce::Language::Thf) {
            modes().iter().for_each(|options| _ = Run::of(&problem, options).is_accepted());
            runs += 1;
        }
    }
    assert!(runs > 40, "only {runs} cases were read");
}

#[test]
fn the_runs_on_random_problems_are_accepted() {
    let (mut added, mut removed) = (0, 0);
    for problem in (0..300).map(random_problem) {
        for options in modes() {
            let verified = Run::of(&problem, &options).is_accepted();
            (added, removed) = (added + verified.added, removed + verified.removed);
        }
    }
    assert!(added > 1000 && removed > 5000, "{added} added, {removed} removed");
}

#[test]
fn a_name_that_is_now_printed_in_another_way_is_known_in_an_old_run() {
    let bodies = ["p('$a') | '$q'", "'$q' | r('$a')"];
    Run::claim(&bodies, STRONG, "blocked($cnf(p('$a')),plain)").is_accepted();
    Run::of(&clauses(&bodies), &Options::default()).is_accepted();
}

#[test]
fn a_dropped_clause_is_rejected() {
    let missing = "missing from the reduced problem, and the log does not remove it\n  clause:";
    Run::stored().with_reduced("cnf(goal", "% cnf(goal").is_rejected(&format!("{missing} goal"));
    Run::without_step("general").is_rejected(&format!("{missing} general"));
}

#[test]
fn an_altered_clause_is_rejected() {
    let run = Run::stored;
    run().with_reduced("~step(a,", "~step(b,").is_rejected("it should be ~step(a,X0) | wet(h(X0))");
    run().with_reduced("goal,negated_conjecture", "goal,axiom").is_rejected("its role should be");
    run().with_reduced("cnf(goal", "cnf(aim").is_rejected("there is no clause `aim`");
    run()
        .with_log("| cold(b),", "| cold(a),")
        .is_rejected("`special` is wrongly removed: it should");
}

#[test]
fn a_clause_that_is_there_twice_is_rejected() {
    let twice = |clause: &str| Run::stored().with_reduced("cnf(goal", &format!("{clause}cnf(goal"));
    twice("cnf(ice_wet,axiom,~ice(X) | wet(X)).").is_rejected("it is there twice");
    twice(&Run::stored().step("late")).is_rejected("`late` is gone already");
}

#[test]
fn a_wrong_literal_is_rejected_with_the_partner_and_the_resolvent() {
    let bodies = ["p(a) | q(b)", "~q(X) | r(X)"];
    Run::claim(&bodies, STRONG, PLAIN).is_accepted();
    Run::claim(&bodies, STRONG, "blocked($cnf(q(b)),plain)").is_rejected(
        "step 1: `c0` is wrongly removed: a resolvent on q(b) is not valid\n  \
         partner: c1: ~q(X0) | r(X0)\n  resolvent: p(a) | r(b)\n  clause: c0: p(a) | q(b)",
    );
}

#[test]
fn a_blocking_literal_that_the_clause_lacks_is_rejected() {
    Run::claim(&["p(a) | q(b)"], STRONG, "blocked($cnf(r),plain)")
        .is_rejected("`c0`: `r` is not a literal of this clause");
}

#[test]
fn a_wrong_order_is_rejected() {
    let run = Run::of(&clauses(&["p(a) | q", "~q"]), &Options::default());
    let (first, second) = (run.step("c0"), run.step("c1"));
    run.is_accepted();
    run.with_log(&(first.clone() + &second), &(second + &first)).is_rejected("partner: c0");
}

#[test]
fn plain_blocking_is_rejected_where_it_is_not_allowed() {
    let claim = |last, header| Run::claim(&["p(a)", "~p(b)", last], header, PLAIN);
    claim("a != c", STRONG).is_accepted();
    claim("q", EXACT).is_accepted();
    claim("a = b", STRONG).is_rejected("a positive equation is left");
    claim("a != c", EXACT).is_rejected("--check is not strong");
    claim("a != c", "check: approx").is_rejected("--check is not strong");
    claim("$$system", STRONG).is_rejected("interpreted symbols");
    claim("q", "blocking: equality").is_rejected("--blocking equality");
    claim("q", "freeze: q").is_rejected("--freeze");
    Run::claim(&["p(a) | a = b", "~p(b)"], STRONG, PLAIN).is_rejected("a positive equation");
    Run::claim(&["p(a)", "~p(b)"], STRONG, EQUALITY).is_rejected("resolvent: a != b");
}

#[test]
fn the_additions_of_strong_are_rejected_under_exact() {
    for (bodies, reason) in [(["a = a", "q"], "valid"), (["p(a)", "~p(X) | p(X)"], PLAIN)] {
        Run::claim(&bodies, STRONG, reason).is_accepted();
        Run::claim(&bodies, EXACT, reason).is_rejected("valid");
    }
    Run::claim(&["f(a) != f(b) | a = b"], STRONG, "valid").is_rejected("it is not valid");
}

#[test]
fn protected_clauses_and_literals_stay() {
    Run::claim(&["p(a)"], "keep-role: axiom", PLAIN).is_rejected("--keep-role");
    Run::claim(&["p(a)"], "freeze: p", EQUALITY).is_rejected("frozen");
    Run::claim(&["a != b"], STRONG, "blocked($cnf(a != b),equality)").is_rejected("an equation");
    Run::claim(&["$$p"], STRONG, "blocked($cnf($$p),equality)").is_rejected("a fixed meaning");
    Run::claim(&["p(a) | q(\"u\")", "X != Y"], STRONG, EQUALITY).is_accepted();
    Run::claim(&["p(a) | q(\"u\")", "X = Y"], STRONG, EQUALITY).is_rejected("distinct object");
}

#[test]
fn a_derived_clause_may_go_although_axioms_are_kept() {
    let mut options = Options::default();
    options.passes = vec![tptp_bce::Pass::Pe];
    options.keep_roles = vec![tptp_bce::Role::Axiom];
    let run = Run::of(include_str!("verify/derived-axiom.p"), &options);
    let removes_derived = |line: &str| line.contains(",derived1,[unfolded");
    assert!(run.log.lines().any(removes_derived), "{}", run.log);
    run.is_accepted();
}

#[test]
fn an_l_resolvent_on_several_literals_is_not_overlooked() {
    let bodies = ["p(X0,X1) | p(X1,X0)", "~p(X,Y) | ~p(Y,X)"];
    Run::claim(&bodies, STRONG, "blocked($cnf(p(X0,X1)),plain)").is_rejected("resolvent: p(X0,X0)");
}

#[test]
fn a_partner_is_found_among_many_that_do_not_unify() {
    for partner in ["~p(f(a),b)", "~p(f(X),b)", "~p(X,b)", "~p(f(a),Y)", "~p(X,Y)"] {
        let mut bodies: Vec<_> = (0..40).map(|i| format!("~p(f(a{i}),b{i})")).collect();
        bodies[0] = "p(f(a),b)".into();
        Run::claim(&bodies, STRONG, "blocked($cnf(p(f(a),b)),plain)").is_accepted();
        bodies[30] = partner.into();
        Run::claim(&bodies, STRONG, "blocked($cnf(p(f(a),b)),plain)").is_rejected("partner: c30");
    }
}

#[test]
fn a_missing_resolvent_is_rejected() {
    Run::without_step("derived2").is_rejected("is missing\n  partner: ice_both");
    Run::without_step("derived3").is_rejected("resolvent: cold(h(a)) | wet(h(f(a)))");
    Run::without_step("derived4").is_rejected("resolvent: wet(X0) | ~wet(f(X0)) | ice(f(X0))");
}

#[test]
fn a_clause_is_not_its_own_excuse() {
    Run::claim(&["p(a)"], STRONG, "subsumed(c0)").is_rejected("gone already");
    let resolved = "resolved($cnf(p(a)),plain)";
    Run::claim(&["p(a)", "~p(X) | p(X)"], STRONG, resolved).is_rejected("is missing");
    Run::claim(&["p(a)", "~p(X) | ~p(Y)", "~p(X)"], STRONG, resolved).is_rejected("two literals");
}

#[test]
fn a_wrong_derivation_is_rejected() {
    let run = Run::stored;
    run().with_log("| ice(f(X0)),", "| ice(X0),").is_rejected("it is no resolution of");
    run().with_log("[late,goal]", "[goal,late]").is_rejected("it is no flat_resolution of");
    run().with_log("[longer,general]", "[longer,back]").is_rejected("no subsumption_resolution");
    run().with_log("derived3,negated_conjecture", "derived3,axiom").is_rejected("its role must");
    run().with_log("cnf(derived4", "cnf(longer").is_rejected("another clause has that name");
}

#[test]
fn a_wrong_definition_is_rejected() {
    Run::stored().with_log("[ice_wet,ice_cold,", "[ice_wet,").is_rejected("do not define");
    for definition in ["~p(b)", "~p(X) | q(Y)", "~p(X) | p(X)", "q(a)"] {
        Run::claim(&["p(a)", definition], STRONG, "unfolded($cnf(p(a)),[c1])")
            .is_rejected("a definition cannot have this");
    }
}

#[test]
fn subsumption_needs_one_instance_of_the_right_sorts() {
    let claim = |special, general| Run::claim(&[special, general], STRONG, "subsumed(c1)");
    claim("p(a,b) | p(b,c) | q(b) | c = f(b)", "p(X,Y) | q(X) | f(X) = Y").is_accepted();
    claim("p(a,b) | p(b,c) | q(c)", "p(X,Y) | q(X)").is_rejected("it is not subsumed");
    let mut run = Run::claim(&["a = b"], STRONG, "subsumed(c1_1)");
    run.reduced = "tff(s,type,s:$tType). tff(c1,axiom,![X:s,Y:s]: (X = Y)).".into();
    run.problem = format!("{} cnf(c0,axiom,a = b).", run.reduced);
    run.is_rejected("it is not subsumed");
}

#[test]
fn the_header_must_say_what_ppe_and_ude_did() {
    Run::stored().with_log("% formula: unused: nothing is left\n", "").is_rejected("ppe and ude");
    Run::stored().with_log("ppe,ude,", "").is_rejected("ppe and ude");
}

#[test]
fn a_log_that_is_cut_anywhere_after_its_title_is_rejected() {
    let whole = Run::stored();
    for end in whole.log.find('\n').unwrap()..whole.log.trim_end().len() {
        Run { log: whole.log[..end].into(), ..whole.clone() }.is_rejected("the log");
    }
}

#[test]
fn wide_clauses_and_exponential_unifiers_are_checked() {
    let wide = joined(0..60, " | ", |i| format!("~p(Y{i})"));
    let reason = "blocked($cnf(p(X0)),plain)";
    Run::claim(&["p(X0) | q", &(wide.clone() + " | ~q")], EXACT, reason).is_accepted();
    Run::claim(&["p(X0) | p(X1)", &wide], EXACT, reason).is_rejected("is not valid");

    let problem = clauses(&exponential_unifier());
    modes().iter().for_each(|options| _ = Run::of(&problem, options).is_accepted());
    let reason = format!("blocked($cnf(p({})),plain)", joined(0..60, ",", |i| format!("X{i}")));
    let [candidate, partner] = exponential_unifier();
    let rejection = Run::claim(&[candidate, partner + " | s"], EXACT, &reason).check().unwrap_err();
    assert!(rejection.to_string().contains("is not valid") && rejection.to_string().len() < 2000);
}

#[test]
fn nesting_of_200_000_is_checked() {
    let deep = |leaf| format!("{}{leaf}{}", "s(".repeat(200_000), ")".repeat(200_000));
    let bodies = [format!("p({}) | q(X0)", deep("X0")), format!("~p({}) | ~q(f(X))", deep("f(X)"))];
    let blocked = format!("blocked($cnf(p({})),plain)", deep("X0"));
    Run::claim(&bodies, STRONG, &blocked).is_accepted();
    Run::claim(&bodies, STRONG, &blocked.replace("blocked", "resolved")).is_accepted();
    Run::claim(&bodies, STRONG, &blocked.replace("plain", "equality")).is_rejected("not valid");
}

#[test]
fn the_exit_status_tells_a_wrong_run_from_unreadable_input() {
    let files = ["verify", "tests/inspect/format-1.p", "tests/inspect/format-1.reduced.p"];
    let run = |log: &str, input: &str| tptp_bce(&[&files[..], &[log]].concat(), input, &[]);
    let accepted = run("tests/inspect/format-1.log", "");
    assert_eq!(accepted.status.code(), Some(0));
    assert!(String::from_utf8_lossy(&accepted.stdout).contains("trusted: the parser"));
    let rejected = run("-", &Run::stored().log[..500]);
    assert_eq!((rejected.status.code(), &rejected.stdout[..]), (Some(1), &b""[..]));
    assert!(String::from_utf8_lossy(&rejected.stderr).contains("cut off"));
    assert_eq!(run("tests/inspect/format-1.p", "").status.code(), Some(2));
    assert_eq!(run("no-such-file", "").status.code(), Some(2));
}
