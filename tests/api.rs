//! The public API, used as another crate uses it.

use tptp_bce::{
    Blocking, Clause, ErrorKind, Format, Formula, Language, Literal, Model, Notion, Options, Pass,
    Problem, Reason, Reduction, Role, Sort, Term,
};

fn axiom(name: &str, literals: impl IntoIterator<Item = Literal>) -> Clause {
    Clause::new(name, Role::Axiom, literals)
}

fn holds(predicate: &str, argument: &Term) -> Literal {
    Literal::predicate(predicate, [argument.clone()])
}

fn running(passes: &[Pass]) -> Options {
    let mut options = Options::default();
    options.passes = passes.to_vec();
    options
}

fn read(text: &str) -> Problem {
    Problem::read(text.as_bytes(), &[]).unwrap()
}

fn written(reduction: &Reduction) -> String {
    let mut out = Vec::new();
    reduction.write(&mut out).unwrap();
    String::from_utf8(out).unwrap()
}

/// `fits(brass)`, `~fits(X) | opens(X)` and `brass != iron`, of which only the last stays.
fn doors() -> Problem {
    let key = Term::variable(7);
    let brass = Term::constant("brass");
    let clauses = [
        axiom("start", [holds("fits", &brass)]),
        axiom("rule", [!holds("fits", &key), holds("opens", &key)]),
        axiom("apart", [!Literal::equation(brass, Term::constant("iron"))]),
    ];
    Problem::from_clauses(clauses).unwrap()
}

#[test]
fn built_clauses_fare_as_their_text_does() {
    let text = "cnf(start,axiom,fits(brass)). cnf(rule,axiom,~fits(K) | opens(K)). cnf(apart,axiom,brass != iron).";
    for passes in [&[][..], &[Pass::Bce], Pass::ALL] {
        let built = doors().reduce(&running(passes)).unwrap();
        let parsed = read(text).reduce(&running(passes)).unwrap();
        assert_eq!(written(&built), written(&parsed));
        assert!(built.steps().eq(parsed.steps()));
    }
}

#[test]
fn any_name_comes_back_as_it_was_given() {
    for name in ["plain", "Upper", "it's a \\ b", "$true", "1", "=", "\"é\""] {
        let clause = Clause::new(name, Role::Lemma, [holds(name, &Term::variable(0))]);
        let problem = Problem::from_clauses([clause.clone()]).unwrap();
        let reduction = problem.clone().reduce(&running(&[])).unwrap();

        assert_eq!(reduction.clauses().collect::<Vec<_>>(), [clause]);
        reduction.verify(problem).unwrap();
    }
}

#[test]
fn a_clause_that_cannot_be_meant_is_refused_by_name() {
    let a = Term::constant("a");
    for (clause, cause) in [
        (axiom("bad", [holds("a", &a)]), "both a predicate and a function"),
        (axiom("bad", [holds("p", &a), Literal::predicate("p", [])]), "arguments"),
        (axiom("bad", [holds("", &a)]), "empty"),
        (Clause::new("bad", Role::Conjecture, []), "negation"),
    ] {
        let error = Problem::from_clauses([clause]).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Invalid);
        assert!(
            error.to_string().contains("\"bad\"") && error.to_string().contains(cause),
            "{error}"
        );
    }
}

#[test]
fn steps_give_each_clause_with_its_reason() {
    let reduction = doors().reduce(&Options::default()).unwrap();
    let steps: Vec<_> = reduction.steps().collect();

    assert_eq!(steps[0].clause.to_string(), "~fits(X0) | opens(X0)");
    assert!(matches!(steps[0].reason, Reason::Blocked { literal: 1, notion: Notion::Plain, .. }));
    assert_eq!(steps[1].clause.name(), "start");
    assert_eq!(reduction.stats().language(), Some(Language::Cnf));
    assert_eq!(reduction.stats().notion(), Some(Notion::Plain));

    let reduction =
        read("cnf(a,axiom,p | q). cnf(b,axiom,~p | q).").reduce(&running(&[Pass::Subsume]));
    let first = reduction.unwrap().steps().next().unwrap();
    assert_eq!(first.clause.to_string(), "q");
    assert!(matches!(first.reason, Reason::Added { parents, .. } if parents.contains(&"a".into())));
}

#[test]
fn the_clauses_of_typed_text_show_their_sorts_and_what_is_interpreted() {
    let reduction =
        read("tff(g,conjecture,?[X: $int]: $less(X,2)).").reduce(&running(&[])).unwrap();
    let clause = reduction.clauses().next().unwrap();

    assert_eq!((clause.role(), clause.sort_of(0)), (Role::NegatedConjecture, "$int"));
    assert_eq!(clause.to_string(), "~$less(X0,2)");
    assert!(clause.literals()[0].atom().arguments()[1].is_interpreted());
    assert!(Problem::from_clauses([clause]).is_err());
}

#[test]
fn a_run_verifies_against_its_own_problem_in_every_format_and_against_no_other() {
    let text = "fof(a,axiom,![X]: (p(X) => (q(X) & r(X)))). fof(g,conjecture,p(a) => q(a)).";
    for format in [Format::Clauses, Format::Formulas, Format::Smtlib] {
        let mut options = running(Pass::ALL);
        options.format = format;

        for problem in [read(text), doors()] {
            let reduction = problem.clone().reduce(&options).unwrap();
            reduction.verify(problem).unwrap();
            let error = reduction.verify(read("cnf(other,axiom,$false).")).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Rejected);
        }
    }
}

#[test]
fn a_model_of_what_is_left_extends_and_any_other_is_refused() {
    let mut options = Options::default();
    options.blocking = Blocking::Equality;
    let reduction = doors().reduce(&options).unwrap();

    let mut model = Model::new(2);
    assert_eq!(
        reduction.extend_model(model.clone()).unwrap_err().kind(),
        ErrorKind::ModelDoesNotFit
    );
    model.set_function("brass", &[], 2);
    assert_eq!(
        reduction.extend_model(model.clone()).unwrap_err().kind(),
        ErrorKind::ModelDoesNotFit
    );

    model.set_function("brass", &[], 1);
    let model = reduction.extend_model(model).unwrap();
    assert!(model.predicate("fits", &[1]) && model.predicate("opens", &[1]));
    assert!(!model.predicate("fits", &[0]));
}

#[test]
fn a_term_may_be_nested_deeper_than_the_stack_is_tall() {
    let deep = (0..200_000).fold(Term::variable(0), |inner, _| Term::function("s", [inner]));
    let clause = axiom("deep", [holds("p", &deep)]);
    let reduction = Problem::from_clauses([clause.clone()]).unwrap().reduce(&running(&[])).unwrap();

    assert!(reduction.clauses().eq([clause]));
    assert_eq!(deep.to_string().len(), 600_002);
}

#[test]
fn the_formulas_of_a_text_build_a_problem_that_fares_as_the_text_does() {
    let text = "tff(s,type,s: $tType). tff(f,type,f: (s * $i) > s). tff(p,type,p: s > $o).
        tff(a,axiom,![X: s]: ?[Y]: (p(X) <=> (f(X,Y) = X & ~q))). tff(b,axiom,$true).
        tff('the goal',conjecture,~![X: s]: (p(X) => q)).";
    let mut builder = Problem::builder();
    for statement in read(text).statements() {
        let name = statement.name();
        match (statement.role().zip(statement.formula()), statement.declared_type()) {
            (Some((role, formula)), _) => builder.formula(&name, role, &formula),
            (_, Some((takes, gives))) if gives.to_string() == "$o" => {
                builder.predicate(&name, takes)
            }
            (_, Some((takes, gives))) => builder.function(&name, takes, gives),
            _ => continue,
        };
    }

    let [built, parsed] = [builder.build().unwrap(), read(text)];
    let formulas = |problem: &Problem| Vec::from_iter(problem.statements().map(|it| it.formula()));
    assert_eq!(formulas(&built), formulas(&parsed));
    let [built, parsed] = [built, parsed].map(|it| it.reduce(&running(&[])).unwrap());
    assert!(built.clauses().count() > 3 && built.clauses().eq(parsed.clauses()));
}

#[test]
fn the_formula_of_a_statement_is_in_negation_normal_form() {
    let problem = read("fof(a,axiom,~![X]: (p(X) => (q <=> X = a))).");
    let formula = problem.statements().next().unwrap().formula().unwrap();
    assert_eq!(formula.to_string(), "?[X0]: (p(X0) & (q <=> (X0 != a)))");
}

#[test]
fn built_clauses_are_statements_too() {
    let problem = doors();
    let rule = problem.statements().nth(1).unwrap();
    assert_eq!((rule.name(), rule.language()), ("rule".into(), Language::Cnf));
    assert_eq!(rule.formula().unwrap().to_string(), "![X0]: (~fits(X0) | opens(X0))");
}

#[test]
fn a_formula_that_cannot_be_meant_is_refused() {
    let fits = Formula::from(holds("fits", &Term::variable(0)));
    let sorted = Formula::forall(0, Sort::named("key"), fits.clone());
    let nameless = Formula::forall(0, Sort::named(""), fits.clone());
    for (formula, cause) in [(fits, "X0 is free"), (sorted, "X0 of sort key"), (nameless, "empty")]
    {
        let error = Problem::builder().formula("bad", Role::Axiom, &formula).build().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Invalid);
        assert!(error.to_string().contains("bad") && error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn a_formula_may_be_nested_deeper_than_the_stack_is_tall() {
    let atom = || Formula::from(Literal::predicate("p", []));
    let deep = (0..30_000).fold(atom(), |inner, _| atom().iff(inner));
    let problem = Problem::builder().formula("deep", Role::Axiom, &deep).build().unwrap();
    assert!(problem.statements().next().unwrap().formula() == Some(deep));
}

#[test]
fn the_answer_to_a_selection_names_its_own_statements() {
    let text = "fof(idle,axiom,q). fof(other,axiom,r). fof(fact,axiom,p). fof(goal,conjecture,p).";
    let problem = Problem::read(text.as_bytes(), &[]).unwrap();
    let part = problem.selector().unwrap().select(tptp_bce::Method::Rank, 1).to_problem().unwrap();

    let answer = part.prove(&tptp_bce::prove::Settings::with_provers(Vec::new())).unwrap();
    assert_eq!(Vec::from_iter(answer.used.unwrap().iter().map(|it| it.name())), ["fact"]);
}
