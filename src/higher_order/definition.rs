//! Definitions, for `ude`.
//!
//! A definition of `c` is `![Xs]: (c @ Ys) = t`, either way round or with `<=>`, where the Ys are
//! different variables among which are all of `t`'s free ones, type variables included. If `c` occurs
//! neither in `t` nor in any other formula, a model of the others can give it the value of
//! `^[Ys]: t`, which even a Henkin model has. The caller, which counts occurrences, sees to that.

use rustc_hash::FxHashSet;

use crate::logic::{Binder, HigherNode, HigherOrder, Operator, SymbolId, Tree};

/// The symbols that `formula` defines: none, that of one side, or those of both.
pub(super) fn defined_by(problem: &HigherOrder, formula: Tree) -> impl Iterator<Item = SymbolId> {
    let readings = sides(problem, formula).into_iter().flat_map(|[a, b]| [[a, b], [b, a]]);
    readings.filter_map(|[head, body]| defined(problem, head, body))
}

/// The sides of the equation or equivalence that `formula` is, under its universal quantifiers.
fn sides(problem: &HigherOrder, mut formula: Tree) -> Option<[Tree; 2]> {
    loop {
        match problem[formula.root] {
            HigherNode::Bind(Binder::Forall, bound, body) => {
                [_, formula] = formula.split(bound, body)
            }
            HigherNode::Binary(Operator::Equal | Operator::Iff, left, right) => {
                return Some(formula.split(left, right));
            }
            _ => return None,
        }
    }
}

/// The symbol that `head = body` defines.
fn defined(problem: &HigherOrder, head: Tree, body: Tree) -> Option<SymbolId> {
    let mut parameters = FxHashSet::default();
    let mut function = head.root;
    while let HigherNode::Binary(Operator::Apply, inner, argument) = problem[function] {
        let HigherNode::Variable(parameter) = problem[argument] else { return None };
        parameters.insert(parameter).then_some(())?;
        function = inner;
    }
    let HigherNode::Symbol(symbol) = problem[function] else { return None };

    let is_closed = problem.nodes(body).iter().all(|node| match *node {
        HigherNode::Variable(bound) => body.contains(bound) || parameters.contains(&bound),
        HigherNode::Free(_) => false,
        _ => true,
    });
    let type_parameters = parameters.iter().filter(|&&it| problem.is_type_variable(it)).count();
    let is_most_general = type_parameters >= problem.shape_of(symbol).map_or(0, |it| it.type_arity);
    (is_closed && is_most_general).then_some(symbol)
}
