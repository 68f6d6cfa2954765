//! A first-order problem in TPTP. It is all CNF, all FOF or all TFF, since SPASS refuses a mixture.

use std::io::Write;

use smallvec::SmallVec;

use super::assertions::{Assertion, FirstOrder};
use super::names::{Legend, is_known_sort};
use super::{Given, Notation, Unwritten, plain_role};
use crate::driver::{Dialect, Syntax};
use crate::logic::{Formula, Formulas, Keyword, Literal, Node, Role, SortId, Store, Vocabulary};
use crate::tptp::Printer;

/// Writes `problem`. The symbols of `vocabulary` are those that the prover does not know.
pub(super) fn write(
    problem: &FirstOrder,
    vocabulary: &Vocabulary,
    dialect: Dialect,
    mut legend: Legend,
) -> Result<Given, Unwritten> {
    let FirstOrder { store, formulas, assertions, is_clausal } = problem;
    let is_typed = vocabulary.sorts.iter().any(|&sort| sort > SortId::BOOLEAN);
    let has_constructor = vocabulary.sorts.iter().any(|&it| store.signature.sort_arity(it) > 0);
    let is_polymorphic = has_constructor || vocabulary.sorts.contains(&SortId::TYPE);
    let keyword = match (is_typed, is_clausal) {
        _ if is_polymorphic && !dialect.has_polymorphism => {
            return Err(Unwritten::Beyond(Unwritten::NO_POLYMORPHISM.into()));
        }
        (true, _) if !dialect.has_sorts => {
            return Err(Unwritten::Beyond(Unwritten::NO_SORTS.into()));
        }
        (true, _) => Keyword::Tff,
        (false, true) => Keyword::Cnf,
        (false, false) => Keyword::Fof,
    };

    let mut printer = Printer::new(store);
    if is_typed {
        declare(store, vocabulary, dialect, &mut printer.out);
    }

    let mut has_question = false;
    for &Assertion { origin, role, formula } in assertions {
        let is_asked = role == Role::Question && dialect.questions.is_some();
        let sought = if is_asked { formulas.block(!formula).0 } else { SmallVec::new() };
        let is_question = !sought.is_empty();
        has_question |= is_question;
        legend.note_slots(None, sought.into_iter().map(|variable| store.terms.sort(variable)));

        let role = match plain_role(role) {
            _ if is_question => Role::Question,
            Role::Definition => Role::Axiom,
            plain => plain,
        };
        _ = write!(printer.out, "{}({},{role},", keyword.word(), legend.name_formula(origin));
        match keyword {
            Keyword::Cnf => printer.disjunction(&literals(formulas, formula)),
            _ => printer.formula(formulas, formula, keyword),
        }
        printer.put(").\n");
    }

    // A prover of TPTP may know too little of arithmetic and of types, and then saturates a set that
    // has no model.
    let is_exact = !store.signature.is_interpreted() && !store.terms.is_polymorphic();
    Ok(Given { text: printer.out, syntax: Syntax::Tptp, legend, is_exact, has_question })
}

fn declare(store: &Store, vocabulary: &Vocabulary, dialect: Dialect, out: &mut Vec<u8>) {
    let signature = &store.signature;
    let sorts = vocabulary.sorts.iter().filter(|&&it| !is_known_sort(it, Notation::Tptp(dialect)));
    let sorts = sorts.map(|&sort| (signature.sort_name(sort), store.kind_of(sort)));
    let symbols = vocabulary.symbols.iter().map(|&it| (signature.display(it), store.type_of(it)));

    for (number, (name, its_type)) in sorts.chain(symbols).enumerate() {
        _ = writeln!(out, "tff(d{number},type,{name}: {its_type}).");
    }
}

/// The literals of the clause whose `closure` this is.
fn literals(formulas: &Formulas, closure: Formula) -> Vec<Literal> {
    let mut complements = SmallVec::new();
    formulas.conjuncts(!formulas.block(closure).1, &mut complements);

    let literal = |complement: Formula| match formulas.node(complement) {
        Node::Atom(atom) => Some(!complement.literal(atom)),
        _ => None,
    };
    debug_assert_ne!(closure, Formula::TRUE);
    complements.into_iter().filter_map(literal).collect()
}
