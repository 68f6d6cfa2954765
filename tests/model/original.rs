//! A model of the original formulas, and how it is shown.

use tptp_bce::internal::{ModelError, Symbols, Text, extend_model_to};
use tptp_bce::{ErrorKind, Format, Interpretation, Options, Pass, Problem};

use crate::{Run, assert_has, assert_says, cvc5, file};

fn under(passes: &[Pass], format: Format) -> Options {
    let mut options = Options::default();
    (options.passes, options.format) = (passes.to_vec(), format);
    options
}

fn model(text: &str, options: &Options, answer: &str) -> Result<Interpretation, tptp_bce::Error> {
    let problem = Problem::read(text.as_bytes(), &[]).unwrap();
    problem.clone().reduce(options).unwrap().model(&problem, answer.as_bytes())
}

/// The model that the passes find alone.
fn found(text: &str) -> Interpretation {
    model(text, &under(Pass::ALL, Format::Clauses), "").unwrap()
}

fn from_files(
    problem: &str,
    run: &Run,
    answer: &str,
    symbols: Symbols,
) -> Result<String, ModelError> {
    let [problem, log, answer] =
        [problem, &run.log, answer].map(|text| Text::read("file", text.as_bytes()).unwrap());
    Ok(extend_model_to(&problem, &[], &log, &answer, symbols)?.to_string())
}

#[test]
fn the_files_of_a_run_give_the_model_that_the_run_does() {
    let problem = file("recorded/models/parts.p");
    let answer = file("recorded/models/parts.vampire.txt");
    for options in [
        under(Pass::ALL, Format::Clauses),
        under(Pass::ALL, Format::Smtlib),
        under(&[Pass::Ude], Format::Formulas),
    ] {
        let run = Run::under(&problem, &options);
        let own = from_files(&problem, &run, &answer, Symbols::Input).unwrap();
        assert_eq!(own, model(&problem, &options, &answer).unwrap().to_string());
        assert!(own.contains("unused(elem2)") && !own.contains("sK"), "{own}");
        assert!(from_files(&problem, &run, &answer, Symbols::All).unwrap().contains("sK1"));
    }
}

#[test]
fn dropped_predicates_get_their_meanings_last_first() {
    let problem =
        "fof(inner,axiom,![X]: (d(X) <=> ~p(X))). fof(outer,axiom,![X]: (e(X) <=> d(f(X)))).
                   fof(pure,axiom,![X]: (p(X) => (q(X) & ~r))). fof(c,axiom,p(a) & ~p(f(a))).";
    let answer = "(define-fun p ((x $$unsorted)) Bool (= x @0)) (define-fun f ((x $$unsorted)) $$unsorted @1)";
    let options = under(&[Pass::Ppe, Pass::Ude], Format::Clauses);
    let model = model(problem, &options, &cvc5(2, answer)).unwrap().to_string();
    assert_has(&model, &["~d(elem1)", "d(elem2)", "e(elem1)", "e(elem2)", "q(elem2)", "~r"]);
}

#[test]
fn of_several_conjectures_one_is_false() {
    let model = found("fof(a,axiom,p). fof(g,conjecture,p). fof(h,conjecture,q).");
    assert_has(&model.to_string(), &["p", "~q"]);
}

#[test]
fn a_boolean_argument_is_shown_as_a_truth_value() {
    let model = found(
        "tff(t,type,says: $o > $o). tff(a,axiom,![B:$o]: (says(B) <=> ~B)).
         tff(b,axiom,$let(w: $i > $o, w(X) := p(X), w(a))).",
    );
    let text = model.to_string();
    assert_has(&text, &["says($false)", "~says($true)"]);
    assert!(
        text.contains("says: $o>$o") && !text.contains("sBool") && !text.contains("sQ"),
        "{text}"
    );
    Problem::read(text.as_bytes(), &[]).unwrap();
}

#[test]
fn a_renamed_symbol_or_sort_has_the_users_name() {
    assert_has(
        &found("fof(a,axiom,p(a) & ~p(a,a)).").to_string(),
        &["p(elem1)", "~p(elem1,elem1)"],
    );

    let text =
        found("tff(s,type,key:$tType). tff(p,type,key:key>$o). tff(a,axiom,![X:key]: key(X)).");
    assert!(text.to_string().contains("key: key>$o"), "{text}");
}

#[test]
fn an_object_of_a_declared_sort_has_the_users_name() {
    let problem = r#"tff(t,type,fruit:$tType). tff(a,type,"apple":fruit). tff(b,type,"a pear":fruit).
                     tff(r,type,ripe:fruit>$o). tff(c,axiom,ripe("apple") & ~ripe("a pear"))."#;
    let text = found(problem).to_string();
    assert!(text.contains(r#""apple": fruit"#) && text.contains(r#""a pear" = elem"#), "{text}");
}

#[test]
fn a_small_model_is_shown_as_tables() {
    let options = under(&[], Format::Clauses);
    let tables = |problem, answer: &str| model(problem, &options, answer).unwrap().tables();
    let problem = "cnf(a,axiom,fits(X,other(X))). cnf(b,axiom,~jammed(brass)).";
    let wanted = "\
elements: #1 #2

brass = #1
jammed(_) = false

            #1     #2
other(_)    #2     #1

fits(#1,_)  false  true
fits(#2,_)  true   false
";
    let shown = tables(problem, &file("recorded/models/keys.vampire.txt")).unwrap();
    assert_eq!(shown, wanted);
    assert_eq!(tables("cnf(a,axiom,~p(X)).", &cvc5(13, "")), None);
}

#[test]
fn what_has_no_finite_tables_is_refused() {
    for problem in [
        "tff(p,type,p:$int>$o). tff(a,axiom,p(1)).",
        "tff(p,type,p:!>[T:$tType]:T>$o). tff(a,axiom,![T:$tType,X:T]: p(T,X)).",
        &file("cases/model-does-not-extend.p"),
    ] {
        let error = model(problem, &Options::default(), "").unwrap_err();
        assert_eq!(error.kind(), ErrorKind::ModelNotExtended, "{error}");
    }
    let higher_order = "thf(p,type,p:$o). thf(a,axiom,p).";
    model(higher_order, &under(Pass::ALL, Format::Formulas), "").unwrap_err();
}

#[test]
fn another_problem_than_the_one_that_was_reduced_is_refused() {
    let run = Run::under("fof(a,axiom,p).", &Options::default());
    assert_says(from_files("fof(b,axiom,p).", &run, "", Symbols::Input), "no clause `a_1`");
    assert_says(from_files("fof(a,axiom,~p).", &run, "", Symbols::Input), "`a` is false");

    let read = |text: &str| Problem::read(text.as_bytes(), &[]).unwrap();
    let reduction = read("fof(a,axiom,p).").reduce(&Options::default()).unwrap();
    let error = reduction.model(&read("fof(a,axiom,q(b))."), b"").unwrap_err();
    assert!(error.to_string().contains("not the problem that was reduced"), "{error}");
}
