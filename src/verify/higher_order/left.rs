//! Which sentences the reduced problem has, and whether they still mean what they did.

use rustc_hash::FxHashSet;

use super::removal;
use crate::logic::{
    HigherNode, HigherOrder, Input, Options, Passage, SentenceId, SortId, Subject, SymbolId,
    Transcript, Tree,
};
use crate::tptp::{Text, outlines, tokens};
use crate::verify::Rejection;
use crate::verify::output::NO_STATEMENT;

/// What stands for no formulas.
const PLACEHOLDER: &[u8] = b"thf(empty,axiom,$true).";

pub struct Left {
    /// The formulas that went, and the sorts and symbols that have lost a declaration.
    lost: FxHashSet<Subject>,
}

fn is_same(one: &[u8], other: &[u8]) -> bool {
    let words = |text| tokens(text).map(|(token, _)| token);
    one == other || words(one).eq(words(other))
}

impl Left {
    /// The sentences of `reduced` must be some of those of `input`, in their order.
    pub fn find(input: &Input, reduced: &Text) -> Result<Self, Rejection> {
        let mut printed = outlines(reduced.bytes()).filter(|it| !it.text.is_empty()).peekable();
        let mut lost = FxHashSet::default();
        let mut has_formula = false;
        for Passage { bytes, subject, .. } in input.transcript.iter().flat_map(Transcript::passages)
        {
            match printed.next_if(|sentence| is_same(sentence.text, bytes)) {
                Some(_) => has_formula |= matches!(subject, Subject::Sentence(_)),
                None => _ = lost.insert(subject),
            }
        }

        has_formula |= printed.next_if(|sentence| is_same(sentence.text, PLACEHOLDER)).is_some();
        match printed.next() {
            Some(other) => Err(Rejection::reduced(
                other.name(),
                "it is no later statement of the problem, as that came",
            )),
            None if has_formula => Ok(Self { lost }),
            None => Err(NO_STATEMENT),
        }
    }

    pub fn has(&self, sentence: SentenceId) -> bool {
        !self.lost.contains(&Subject::Sentence(sentence))
    }

    /// Checks that what is left has its declarations, and that no sort has lost its last mention.
    pub fn check(
        &self,
        input: &Input,
        problem: &HigherOrder,
        options: &Options,
    ) -> Result<(), Rejection> {
        let signature = &input.store.signature;
        let needs =
            |name: &[u8]| Rejection::reduced(name, "its declaration is needed, but missing");
        if let Some(lost) = problem.introductions.iter().find(|&&sentence| !self.has(sentence)) {
            let cause = "it is missing, but its use of a symbol stands for a declaration";
            return Err(Rejection::reduced(input.names.get(lost.0 as usize), cause));
        }

        let has_symbol = |symbol: &SymbolId| !self.lost.contains(&Subject::Symbol(*symbol));
        let formulas_that = |is_wanted: &dyn Fn(SentenceId) -> bool| {
            let formulas =
                (0..).zip(&problem.formulas).filter(|&(at, _)| is_wanted(SentenceId(at)));
            Vec::from_iter(formulas.map(|(_, &formula)| formula))
        };
        let formulas = formulas_that(&|sentence| self.has(sentence));
        if let Some(symbol) =
            formulas.iter().flat_map(|&it| problem.symbols(it)).find(|it| !has_symbol(it))
        {
            return Err(needs(signature.name(symbol)));
        }

        // A type variable ranges over the sorts that a prover sees, and it may skip some roles.
        let is_seen = |sentence: SentenceId| {
            let role = input.sentences[sentence.0 as usize].role;
            role.is_goal() || options.may_be_premise(role)
        };
        let declared = || signature.symbols().filter(has_symbol);
        let needed = mentioned_sorts(problem, &formulas, declared());
        let seen = mentioned_sorts(problem, &formulas_that(&is_seen), signature.symbols());
        let still_seen =
            mentioned_sorts(problem, &formulas_that(&|it| is_seen(it) && self.has(it)), declared());

        let is_polymorphic = removal::is_polymorphic(problem);
        for sort in signature.sorts() {
            let name = signature.sort_name(sort);
            if self.lost.contains(&Subject::Sort(sort))
                && (is_polymorphic || needed.contains(&sort))
            {
                return Err(needs(name.as_bytes()));
            }
            let has_vanished = seen.contains(&sort) && !still_seen.contains(&sort);
            if is_polymorphic && sort.is_built_in() && sort != SortId::TYPE && has_vanished {
                let cause = "it is no longer mentioned, so a type variable would not range over it";
                return Err(Rejection::reduced(name.as_bytes(), cause));
            }
        }
        Ok(())
    }
}

/// The sorts of terms in `formulas`, and in the types of the `declared` symbols.
fn mentioned_sorts(
    problem: &HigherOrder,
    formulas: &[Tree],
    declared: impl Iterator<Item = SymbolId>,
) -> FxHashSet<SortId> {
    let mut sorts = FxHashSet::default();
    for &node in formulas.iter().flat_map(|&formula| problem.nodes(formula)) {
        sorts.extend(match node {
            HigherNode::Sort(sort) => Some(sort),
            HigherNode::Free(_) => Some(SortId::INDIVIDUAL),
            HigherNode::Symbol(it) if problem.type_of(it).is_none() => Some(SortId::INDIVIDUAL),
            _ => None,
        });
    }

    for (its_type, shape) in declared.filter_map(|it| problem.type_of(it).zip(problem.shape_of(it)))
    {
        // The result is written last, and that of a predicate is no sort of a term.
        let mut written = Vec::from_iter(problem.sorts(its_type));
        written.pop_if(|_| shape.result == HigherNode::Sort(SortId::BOOLEAN));
        sorts.extend(written);
    }
    sorts
}
