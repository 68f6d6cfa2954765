//! Forged edits, as a pass with a fault would make them.

use super::*;
use crate::logic::{Body, Role};
use crate::tptp::{Text, read};
use FormulaEdit::{Pure, Removed, Unused, Weakened};

const FIRST: SentenceId = SentenceId(0);

fn both_passes() -> Options {
    Options { passes: vec![Pass::Ppe, Pass::Ude], ..Options::default() }
}

/// Checks that `edit` of the first of `formulas`, because of `p`, leaves nothing of it.
fn drop_first(
    formulas: &[&str],
    edit: fn(SentenceId, SymbolId) -> FormulaEdit,
    options: &Options,
) -> Result<(), Fault> {
    let sentence = |formula: &&str| match formula.contains(": $tType") {
        true => format!("tff(t,type,q: !>[A: $tType]: (A > $o)). tff(a,axiom,{formula})."),
        false => format!("fof(a,axiom,{formula})."),
    };
    let text = String::from_iter(formulas.iter().map(sentence));
    let mut input = read(&Text::read("in.p", text.as_bytes()).unwrap(), &[]).unwrap();
    let p = input.store.signature.find(b"p", |_| true).unwrap_or(SymbolId::EQUALITY);

    let before = input.sentences.clone();
    input.sentences[0].body = Body::Formula(Formula::TRUE);
    check(&before, &input, &[edit(FIRST, p)], options)
}

#[track_caller]
fn assert_refused(result: Result<(), Fault>, word: &str) {
    assert!(matches!(result, Err(Fault::Edit(_, cause)) if cause.contains(word)), "{result:?}");
}

#[test]
fn only_a_pure_predicate_that_is_free_is_replaced() {
    let options = both_passes();
    assert_eq!(drop_first(&["q => ?[X]: p(X)", "~(p(a) => r) & s"], Pure, &options), Ok(()));
    for other in ["p(a) => r", "r <=> p(a)", "~![X]: p(X)"] {
        assert_refused(drop_first(&["q => ?[X]: p(X)", other], Pure, &options), "both polarities");
    }
    assert_refused(drop_first(&["a = b"], Pure, &options), "interpreted");

    let freezing = Options { freeze: vec!["p".into()], ..both_passes() };
    let keeping = Options { keep_roles: vec![Role::Axiom], ..both_passes() };
    assert_refused(drop_first(&["p"], Pure, &freezing), "frozen");
    assert_refused(drop_first(&["p"], Pure, &keeping), "kept");
    assert_refused(drop_first(&["p"], Pure, &Options::default()), "not asked for");
}

#[test]
fn only_a_definition_that_nothing_uses_goes() {
    let options = both_passes();
    assert_eq!(drop_first(&["![X,Y]: (~p(X,Y) <=> ?[Z]: q(X,Z))"], Unused, &options), Ok(()));
    for (formulas, word) in [
        (&["![X]: (p(X) <=> q(X))", "p(a)"][..], "elsewhere"),
        (&["p <=> ~p"], "again"),
        (&["![X,Y]: (p(X) <=> q(X,Y))"], "free variable"),
        (&["![A: $tType]: (p <=> ?[X: A]: q(A,X))"], "free variable"),
        (&["![X]: (p(X,X) <=> q(X))"], "different variables"),
        (&["![X]: (p(f(X)) <=> q(X))"], "different variables"),
        (&["(p & r) <=> q"], "no definition"),
        (&["?[X]: (p(X) <=> q(X))"], "no definition"),
        (&["q => p", "p"], "just once"),
    ] {
        assert_refused(drop_first(formulas, Unused, &options), word);
    }
    assert_refused(drop_first(&["p <=> q", "p | r", "~p | s"], Weakened, &options), "both");
}

#[test]
fn the_passes_must_leave_what_their_edits_do() {
    let options = both_passes();
    let wrong = Err(Fault::Result(FIRST));
    assert_eq!(drop_first(&["p & q"], Pure, &options), wrong);
    assert_eq!(drop_first(&["p <=> q", "p"], Weakened, &options), wrong);
    assert_eq!(drop_first(&["p(\"a\")", "![X]: X = b"], Pure, &options), wrong);
    assert_refused(drop_first(&["p"], |sentence, _| Removed(sentence), &options), "left");
}

#[test]
fn a_definition_keeps_the_direction_that_its_uses_need() {
    let text = Text::read("in.p", &b"fof(d,axiom,p <=> q). fof(a,axiom,p)."[..]).unwrap();
    let mut input = read(&text, &[]).unwrap();
    let before = input.sentences.clone();
    let Body::Formula(definition) = before[0].body else { unreachable!() };
    let Node::Iff(p, q) = input.formulas.node(definition) else { unreachable!() };
    let edits = [Weakened(FIRST, input.store.signature.find(b"p", |_| true).unwrap())];

    for (direction, verdict) in [([!p, q], Ok(())), ([p, !q], Err(Fault::Result(FIRST)))] {
        input.sentences[0].body = Body::Formula(input.formulas.or(direction));
        assert_eq!(check(&before, &input, &edits, &both_passes()), verdict);
    }
}
