//! Builds a problem of formulas with sorts, walks its statements, and prints what is needed of it:
//! `cargo run --example formulas`.

use tptp_bce::{Format, Formula, FormulaKind, Literal, Options, Pass, Problem, Role, Sort, Term};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let key = || Sort::named("key");
    let any = || Term::variable(0);
    let brass = || Term::constant("brass");
    let is = |predicate, term| Formula::from(Literal::predicate(predicate, [term]));
    let each = |body| Formula::forall(0, key(), body);

    let problem = Problem::builder()
        .function("brass", [], key())
        .predicate("fits", [key()])
        .predicate("opens", [key()])
        .predicate("spare", [key()])
        .formula("start", Role::Axiom, &is("fits", brass()))
        .formula("rule", Role::Axiom, &each(is("fits", any()).implies(is("opens", any()))))
        .formula("unused", Role::Definition, &each(is("spare", any()).iff(!is("fits", any()))))
        .formula("goal", Role::Conjecture, &Formula::exists(0, key(), is("opens", any())))
        .build()?;

    for statement in problem.statements() {
        if let Some(formula) = statement.formula()
            && let FormulaKind::Forall(_, sort, body) = formula.kind()
        {
            println!("% {} says of each {sort}: {body}", statement.name());
        }
    }

    let mut options = Options::default();
    options.passes = vec![Pass::Ude];
    options.format = Format::Formulas;
    problem.reduce(&options)?.write(std::io::stdout())?;
    Ok(())
}
