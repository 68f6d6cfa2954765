//! The command's exit statuses and streams, and its output in a prover.

use std::fs::{self, File};
use std::process::{Command, Output};

use tptp_bce::{Blocking, Pass};

use crate::{Run, file};

/// Runs `program` beside the files of `run`, with `input` on standard input.
fn execute(program: &str, arguments: &[&str], run: &Run, input: &str) -> Output {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [("reduced.p", &*run.reduced), ("log.p", &run.log), ("input", input)] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let input = File::open(folder.path().join("input")).unwrap();
    Command::new(program).args(arguments).current_dir(&folder).stdin(input).output().unwrap()
}

fn extend(run: &Run, [reduced, log, model]: [&str; 3], input: &str) -> Output {
    execute(env!("CARGO_BIN_EXE_tptp-bce"), &["extend-model", reduced, log, model], run, input)
}

#[test]
fn the_model_comes_from_a_file_or_standard_input() {
    let (run, answer) =
        (Run::blocked(&file("recorded/models/keys.p")), file("recorded/models/keys.vampire.txt"));
    for model in ["-", "input"] {
        let output = extend(&run, ["reduced.p", "log.p", model], &answer);
        assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]));
        assert_eq!(output.stdout, run.extend(&answer).unwrap().as_bytes());
    }
}

#[test]
fn a_failed_check_exits_1_and_bad_input_2_and_neither_prints_a_model() {
    let (run, answer) =
        (Run::blocked(&file("recorded/models/keys.p")), file("recorded/models/keys.vampire.txt"));
    for (paths, input, status, message) in [
        (["reduced.p", "log.p", "-"], &*answer.replace("~jammed", "jammed"), 1, "does not fit"),
        (["reduced.p", "log.p", "-"], "% SZS status Timeout", 2, "answered Timeout"),
        (["log.p", "reduced.p", "-"], &answer, 2, "expected a log of removals"),
        (["reduced.p", "log.p", "absent"], "", 2, "cannot read absent"),
        (["-", "log.p", "-"], "", 2, "only one"),
    ] {
        let output = extend(&run, paths, input);
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(said.starts_with("error: ") && said.contains(message), "{said}");
        assert_eq!((output.status.code(), output.stdout.len()), (Some(status), 0));
    }
}

#[test]
#[ignore = "needs cvc5"]
fn cvc5_finds_the_printed_model_consistent_with_the_problem() {
    let flags = ["--lang=tptp", "--finite-model-find", "--produce-models", "--dump-models"];
    for problem in
        ["recorded/models/keys.p", "recorded/models/typed.p", "cases/model-repair-order.p"]
            .map(file)
    {
        let run = Run::new(&problem, &[Pass::Subsume, Pass::Bce, Pass::Pe], Blocking::Equality);
        let solve =
            |input: &str| String::from_utf8(execute("cvc5", &flags, &run, input).stdout).unwrap();
        let model = run.extend(&solve(&run.reduced)).unwrap();
        let axioms: Vec<_> = problem.lines().filter(|line| !line.contains(",type,")).collect();
        let verdict = solve(&(model + &axioms.join("\n")));
        assert!(verdict.starts_with("% SZS status Satisfiable"), "{verdict}");
    }
}

#[test]
fn an_empty_model_that_happens_to_fit_gets_a_warning() {
    let output =
        extend(&Run::whole("cnf(a,axiom,~p(c))."), ["reduced.p", "log.p", "-"], "sat\n(\n)");
    let said = String::from_utf8_lossy(&output.stderr);
    assert!(said.starts_with("warning: the prover's model gives no value to 2"), "{said}");
    assert!(output.status.success());
}

#[test]
fn with_the_problem_ppe_and_ude_are_undone_and_our_symbols_may_be_left_out() {
    let problem = file("recorded/models/parts.p");
    let run = Run::new(&problem, Pass::ALL, Blocking::Auto);
    let printed = |options: &str| {
        let arguments = format!("extend-model reduced.p log.p /dev/null {options}");
        let arguments: Vec<_> = arguments.split_whitespace().collect();
        let output = execute(env!("CARGO_BIN_EXE_tptp-bce"), &arguments, &run, &problem);
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
    };

    assert!(printed("").contains("give the original problem with `--problem`"));
    assert!(printed("--own-symbols").contains("required arguments were not provided"));
    assert!(printed("--problem -").contains("sK1"));
    let own = printed("--problem input --own-symbols --format tables");
    assert!(own.starts_with("elements: #1 #2\n") && own.contains("unused(_)"), "{own}");
    assert!(!own.contains("sK"), "{own}");
}
