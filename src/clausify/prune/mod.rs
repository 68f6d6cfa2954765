//! The passes on formulas, run to a joint fixpoint.
//!
//! `ppe` replaces a predicate that has one polarity throughout by the truth constant that suits
//! it. `ude` drops a definition of a predicate that occurs nowhere else, and keeps one direction
//! where it occurs elsewhere with one polarity.
//!
//! They work in rounds, from a queue of the predicates whose counts have changed. After any round
//! the problem has its old satisfiability, so a time limit may strike between two.

mod conjunct;
mod definition;
mod predicates;
#[cfg(test)]
mod tests;
mod tracker;

use rustc_hash::{FxHashMap, FxHashSet};

use super::objects;
use super::traverse::{Polarity, Rewrite, rewrite};
use crate::logic::{
    Body, Formula, FormulaEdit, Formulas, Input, Meaning, Node, Occurrence, Options, Pass, Pruned,
    Pruning, SentenceId, SymbolId, TermId, Terms,
};
use crate::time::Instant;
use conjunct::{Conjunct, ConjunctId, GONE, State, each_atom_of};
use predicates::Predicates;
use tracker::Tracker;

/// A conjunct is walked this many times, which is enough for most, before it gets a [`Tracker`].
const WALKS: u32 = 8;

/// The truth constant for each of some pure predicates.
type Values = FxHashMap<SymbolId, Formula>;

/// Prunes the sentences of `input` in place, and says what it did.
pub(super) fn run(input: &mut Input, options: &Options) -> (Vec<FormulaEdit>, Pruned) {
    Pruner::new(input, options, walks(options)).run()
}

/// Does as [`run`], and gives in order the meaning that each edit counts on for its predicate.
pub(super) fn meanings(input: &mut Input, options: &Options) -> Vec<Meaning> {
    let mut pruner = Pruner::new(input, options, walks(options));
    pruner.meanings = Some(Vec::new());
    pruner.take_rounds();
    pruner.meanings.unwrap_or_default()
}

/// Each occurrence of a predicate in the sentences of `input`, as they were read.
pub fn occurrences(input: &Input) -> Vec<Occurrence> {
    let mut occurrences = Vec::new();
    for (sentence, read) in (0..).map(SentenceId).zip(&input.sentences) {
        each_atom_of(input, read.body, |atom, polarity| {
            let is_positive =
                (polarity != Polarity::Both).then_some(polarity == Polarity::Positive);
            let is_positive = is_positive.map(|it| it != read.role.is_goal());
            occurrences.push(Occurrence {
                sentence,
                symbol: input.store.terms.head(atom),
                is_positive,
            });
        });
    }
    occurrences
}

fn walks(options: &Options) -> u32 {
    if options.pruning == Pruning::AsBefore(None) { u32::MAX } else { WALKS }
}

struct Pruner<'a> {
    input: &'a mut Input,
    options: &'a Options,
    frozen: FxHashSet<SymbolId>,
    conjuncts: Vec<Conjunct>,
    predicates: Predicates,
    edits: Vec<FormulaEdit>,
    meanings: Option<Vec<Meaning>>,
    /// How often a conjunct may be walked.
    walks: u32,
    has_tracked: bool,
}

impl<'a> Pruner<'a> {
    fn new(input: &'a mut Input, options: &'a Options, walks: u32) -> Self {
        let mut pruner = Self {
            options,
            frozen: input.store.predicates_named(&options.freeze),
            conjuncts: conjunct::split(input),
            predicates: Predicates::new(input.store.signature.count()),
            edits: Vec::new(),
            meanings: None,
            walks,
            has_tracked: false,
            input,
        };
        pruner.count_occurrences();
        pruner.pin();
        pruner
    }

    fn run(mut self) -> (Vec<FormulaEdit>, Pruned) {
        let pruned = self.take_rounds();
        (self.finish(), pruned)
    }

    fn note(&mut self, meaning: Meaning) {
        if let Some(meanings) = &mut self.meanings {
            meanings.push(meaning);
        }
    }

    fn take_rounds(&mut self) -> Pruned {
        let pruning = self.options.pruning;
        let may_go_on = |rounds: u32| match pruning {
            Pruning::Until(deadline) => deadline.is_none_or(|deadline| Instant::now() < deadline),
            Pruning::AsBefore(taken) => taken.is_none_or(|taken| rounds < taken),
        };
        let mut rounds = 0;
        while !self.predicates.queue.is_empty() && may_go_on(rounds) {
            self.round();
            rounds += 1;
        }

        let is_cut_short = !self.predicates.queue.is_empty();
        let rounds = (is_cut_short || self.has_tracked).then_some(rounds);
        Pruned { rounds, is_cut_short }
    }

    fn count_occurrences(&mut self) {
        for id in (0..self.conjuncts.len() as u32).map(ConjunctId) {
            each_atom_of(self.input, self.conjuncts[id.0 as usize].body, |atom, polarity| {
                let symbol = self.input.store.terms.head(atom);
                self.predicates.add(symbol, polarity);

                let conjuncts = &mut self.predicates.get(symbol).conjuncts;
                if conjuncts.last() != Some(&id) {
                    conjuncts.push(id);
                }
            });
            self.note_definitions(id);
        }
    }

    /// Pins the conjuncts of a kept role, and those with an object that must stay mentioned.
    fn pin(&mut self) {
        let store = &self.input.store;
        let equates = self.predicates.get(SymbolId::EQUALITY).positive > 0;
        let objects_stay = objects::must_stay(&store.signature, self.options, || equates);

        for conjunct in &mut self.conjuncts {
            let role = self.input.sentences[conjunct.sentence.0 as usize].role;
            let mut is_pinned = self.options.keeps(role);
            if objects_stay {
                each_atom_of(self.input, conjunct.body, |atom, _| {
                    is_pinned |= store.mentions_object(atom);
                });
            }
            if is_pinned {
                conjunct.state = State::Pinned;
            }
        }
    }

    /// Looks at each queued predicate. The pure ones are replaced together, so that a conjunct is
    /// walked once a round however many it has.
    fn round(&mut self) {
        let mut values = Values::default();
        let mut occurrences = Vec::new();

        for symbol in std::mem::take(&mut self.predicates.queue) {
            let predicate = self.predicates.get(symbol);
            predicate.is_queued = false;
            if !self.input.store.signature.kind(symbol).is_free() || self.frozen.contains(&symbol) {
                continue;
            }

            match (predicate.positive, predicate.negative) {
                (positive @ 1.., 0) | (positive @ 0, 1..) if self.options.runs(Pass::Ppe) => {
                    values
                        .insert(symbol, if positive > 0 { Formula::TRUE } else { Formula::FALSE });
                    occurrences.extend(predicate.conjuncts.drain(..).map(|id| (id, symbol)));
                    self.note(Meaning::Constant(symbol, positive > 0));
                }
                (1, 0) | (0, 1) => self.drop_implication(symbol),
                (1, _) | (_, 1) if self.options.runs(Pass::Ude) => self.prune_equivalence(symbol),
                _ => {}
            }
        }

        occurrences.sort_unstable();
        for in_one in occurrences.chunk_by(|(one, _), (other, _)| one == other) {
            let (id, _) = in_one[0];
            self.replace_pure(id, in_one.iter().map(|&(_, symbol)| symbol), &values);
        }
    }

    /// Gives their `values` to those of the pure `symbols` that the conjunct `id` still has.
    fn replace_pure(
        &mut self,
        id: ConjunctId,
        symbols: impl Iterator<Item = SymbolId>,
        values: &Values,
    ) {
        let conjunct = &mut self.conjuncts[id.0 as usize];
        if let (State::Walked(walks), Body::Formula(formula)) = (&conjunct.state, conjunct.body)
            && *walks >= self.walks
            && formula.unsigned() != Formula::TRUE
        {
            let tracker = Tracker::new(&self.input.formulas, &self.input.store.terms, formula);
            conjunct.state = State::Tracked(Box::new(tracker));
            self.has_tracked = true;
        }

        match &mut conjunct.state {
            State::Pinned | State::Settled => {}
            State::Walked(walks) => {
                *walks = walks.saturating_add(1);
                self.replace_by_walk(id, values);
            }
            State::Tracked(tracker) => {
                let present: Vec<_> = symbols.filter(|&symbol| tracker.has(symbol)).collect();
                for symbol in present {
                    self.edits.push(FormulaEdit::Pure(conjunct.sentence, symbol));
                    let lose = |lost, polarity| self.predicates.remove(lost, polarity);
                    tracker.replace(symbol, values[&symbol], lose);
                }
                if tracker.is_settled() {
                    self.end_tracking(id);
                    self.note_definitions(id);
                }
            }
        }
    }

    fn replace_by_walk(&mut self, id: ConjunctId, values: &Values) {
        let Conjunct { sentence, body, .. } = self.conjuncts[id.0 as usize];
        let terms = &self.input.store.terms;

        let mut present = Vec::new();
        each_atom_of(self.input, body, |atom, _| present.push(terms.head(atom)));
        present.retain(|symbol| values.contains_key(symbol));
        if present.is_empty() {
            return;
        }
        present.sort_unstable();
        present.dedup();
        self.edits.extend(present.into_iter().map(|symbol| FormulaEdit::Pure(sentence, symbol)));

        let body = self.with_values(body, values);
        self.set_body(id, body);
    }

    fn with_values(&mut self, body: Body, values: &Values) -> Body {
        // A clause is true with one of its literals.
        let Body::Formula(formula) = body else { return GONE };
        let mut replacement = Replacement { terms: &self.input.store.terms, values };
        Body::Formula(rewrite(&mut self.input.formulas, formula, &mut replacement))
    }

    /// Brings the body of a tracked conjunct up to date. The counts already are.
    fn end_tracking(&mut self, id: ConjunctId) {
        let conjunct = &mut self.conjuncts[id.0 as usize];
        let body = conjunct.body;
        if let State::Tracked(tracker) = std::mem::replace(&mut conjunct.state, State::Settled) {
            self.conjuncts[id.0 as usize].body = self.with_values(body, &tracker.values);
        }
    }

    /// Replaces the conjunct `id` by a `body` that has some of its atoms.
    fn set_body(&mut self, id: ConjunctId, body: Body) {
        let conjunct = &mut self.conjuncts[id.0 as usize];
        let old = std::mem::replace(&mut conjunct.body, body);
        if matches!(conjunct.state, State::Settled) {
            conjunct.state = State::Walked(0);
        }

        let head = |atom| self.input.store.terms.head(atom);
        each_atom_of(self.input, old, |atom, polarity| {
            self.predicates.remove(head(atom), polarity)
        });
        each_atom_of(self.input, body, |atom, polarity| self.predicates.add(head(atom), polarity));
        self.note_definitions(id);
    }

    /// Notes the predicates that the conjunct `id` may define.
    fn note_definitions(&mut self, id: ConjunctId) {
        let Body::Formula(formula) = self.conjuncts[id.0 as usize].body else { return };
        for (atom, ..) in definition::readings(&self.input.formulas, formula) {
            let symbol = self.input.store.terms.head(atom);
            self.predicates.get(symbol).definitions.push(id);
            self.predicates.enqueue(symbol);
        }
    }

    /// `symbol` occurs just once. If that is as the head of an implication, the implication goes.
    fn drop_implication(&mut self, symbol: SymbolId) {
        let Input { formulas, store, .. } = &*self.input;
        let defines = |id: &&ConjunctId| {
            let formula = self.conjuncts[id.0 as usize].editable();
            formula.is_some_and(|it| definition::is_implication(formulas, &store.terms, it, symbol))
        };

        if let Some(&id) = self.predicates.get(symbol).conjuncts.iter().find(defines) {
            self.edits.push(FormulaEdit::Unused(self.conjuncts[id.0 as usize].sentence, symbol));
            let is_positive = self.predicates.get(symbol).positive > 0;
            self.note(Meaning::Constant(symbol, is_positive));
            self.set_body(id, GONE);
        }
    }

    /// `symbol` occurs once with some polarity. If that is in its definition, one direction of the
    /// definition, or both, can go.
    fn prune_equivalence(&mut self, symbol: SymbolId) {
        let Input { formulas, store, .. } = &mut *self.input;
        let predicate = self.predicates.get(symbol);
        let found = std::mem::take(&mut predicate.definitions).into_iter().find_map(|id| {
            let formula = self.conjuncts[id.0 as usize].editable()?;
            Some((id, definition::equivalence(formulas, &store.terms, formula, symbol)?))
        });
        let Some((id, (head, body))) = found else { return };

        let sentence = self.conjuncts[id.0 as usize].sentence;
        let (edit, left) = match (predicate.positive, predicate.negative) {
            (1, 1) => (FormulaEdit::Unused(sentence, symbol), Formula::TRUE),
            (_, 1) => (FormulaEdit::Weakened(sentence, symbol), formulas.or([!head, body])),
            _ => (FormulaEdit::Weakened(sentence, symbol), formulas.or([head, !body])),
        };
        if let Node::Atom(head) = formulas.node(head) {
            self.note(Meaning::Defined { head, body });
        }
        self.edits.push(edit);
        self.set_body(id, Body::Formula(left));
    }

    /// Puts each edited sentence together again.
    fn finish(mut self) -> Vec<FormulaEdit> {
        (0..self.conjuncts.len() as u32).for_each(|id| self.end_tracking(ConjunctId(id)));

        let edited: FxHashSet<_> = self.edits.iter().map(|edit| edit.sentence().0).collect();
        let by_sentence = self.conjuncts.chunk_by(|one, other| one.sentence == other.sentence);
        for conjuncts in by_sentence.filter(|all| edited.contains(&all[0].sentence.0)) {
            let sentence = conjuncts[0].sentence;
            let parts = conjuncts.iter().filter_map(|conjunct| match conjunct.body {
                Body::Formula(formula) => Some(formula),
                Body::Clause(_) => None,
            });

            let body = Body::Formula(self.input.formulas.and(parts));
            self.input.sentences[sentence.0 as usize].body = body;
            self.edits.extend((body == GONE).then_some(FormulaEdit::Removed(sentence)));
        }
        self.edits
    }
}

/// Replaces pure predicates by their values.
struct Replacement<'a> {
    terms: &'a Terms,
    values: &'a Values,
}

impl Rewrite for Replacement<'_> {
    fn atom(&mut self, _: &mut Formulas, atom: TermId) -> Option<Formula> {
        self.values.get(&self.terms.head(atom)).copied()
    }
}
