//! What `--format formulas` makes of each sentence of the input.
//!
//! Every pass leaves consequences of the clause form. So whatever follows from the input, and
//! implies the clauses that are left, has the input's satisfiability. A sentence printed whole
//! implies its clauses for some meaning of their Skolem functions and subformula names, and so
//! may stand for them as long as nothing else that is printed has one of those symbols. It
//! may stand for the clauses that were derived from them too.

use rustc_hash::FxHashSet;

use crate::logic::{ClauseForm, ClauseId, Kind, SentenceId, Source, SymbolId};

/// How a sentence is printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fate {
    /// None of its clauses is left.
    Dropped,
    /// As it came.
    Whole,
    /// As the conjunction of its clauses that are left.
    Remainder,
}

/// What is printed.
pub(super) struct PrintPlan<'a> {
    /// By sentence.
    pub fates: Vec<Fate>,
    /// The clauses that are printed under names of their own.
    pub others: &'a [ClauseId],
}

/// The clauses that are left, by where they come from.
pub(super) struct ClausesLeft<'a> {
    form: &'a ClauseForm,
    /// Those of sentences, in the order of the sentences.
    of_sentences: &'a [ClauseId],
    /// Those that keep distinct objects apart, and then the derived ones.
    others: &'a [ClauseId],
}

fn sentence_of(form: &ClauseForm, clause: ClauseId) -> Option<SentenceId> {
    match form.sources[clause.index()] {
        Source::Input(sentence) | Source::Formula(sentence) => Some(sentence),
        Source::Conjectures => unreachable!("for this format each conjecture is negated alone"),
        Source::Objects | Source::Derived(_) => None,
    }
}

/// The first clause of `sentence`, which must have one, whether it is left or not.
pub(super) fn first_clause(form: &ClauseForm, sentence: SentenceId) -> ClauseId {
    let is_earlier = |source: &Source| match *source {
        Source::Input(other) | Source::Formula(other) => other < sentence,
        _ => false,
    };
    ClauseId::new(form.sources.partition_point(is_earlier))
}

impl<'a> ClausesLeft<'a> {
    pub fn new(form: &'a ClauseForm, clauses: &'a [ClauseId]) -> Self {
        let end = clauses.partition_point(|&clause| sentence_of(form, clause).is_some());
        let (of_sentences, others) = clauses.split_at(end);
        Self { form, of_sentences, others }
    }

    /// What is left of `sentence`.
    pub fn of(&self, sentence: SentenceId) -> &'a [ClauseId] {
        let source = |&clause: &ClauseId| sentence_of(self.form, clause);
        let start = self.of_sentences.partition_point(|it| source(it) < Some(sentence));
        let count = self.of_sentences[start..].partition_point(|it| source(it) == Some(sentence));
        &self.of_sentences[start..][..count]
    }

    pub fn plan(&self) -> PrintPlan<'a> {
        let form = self.form;
        let is_made = |clause: &ClauseId| form.sources[clause.index()] == Source::Objects;
        let (made, derived) = self.others.split_at(self.others.partition_point(is_made));

        let Some(ancestors) = self.ancestors_in_place_of(derived) else {
            return PrintPlan { fates: self.fates(self.others), others: self.others };
        };
        let mut fates = self.fates(made);
        ancestors.into_iter().for_each(|sentence| fates[sentence.0 as usize] = Fate::Whole);
        PrintPlan { fates, others: made }
    }

    /// The sentences that the `derived` clauses come from, if those are the better thing to print.
    ///
    /// A proof cites what it is given. From a derived `$false` it would name no axiom, nor use the
    /// goal, which changes a prover's word. And a theorem gains little from derived clauses, so it
    /// keeps its names if that takes no more sentences.
    fn ancestors_in_place_of(&self, derived: &[ClauseId]) -> Option<Vec<SentenceId>> {
        let is_refuted = derived.iter().any(|&clause| self.form.clauses.get(clause).is_empty());
        if derived.is_empty() || !is_refuted && !self.is_likely_a_theorem() {
            return None;
        }

        let ancestors = self.form.sentences_behind(derived.iter().copied());
        let returning = ancestors.iter().filter(|&&sentence| self.of(sentence).is_empty());
        (is_refuted || returning.count() <= derived.len()).then_some(ancestors)
    }

    /// The fate of each sentence, if the clauses `others` are printed too.
    fn fates(&self, others: &[ClauseId]) -> Vec<Fate> {
        let form = self.form;
        let mut fates = vec![Fate::Dropped; form.sentence_names.count()];

        let mut is_edited = vec![false; fates.len()];
        for edit in &form.edits {
            is_edited[edit.sentence().0 as usize] = true;
        }
        let shared: FxHashSet<_> = self.fresh_symbols(others).collect();
        let prefers_whole = self.is_likely_a_theorem();

        let same_source =
            |&a: &ClauseId, &b: &ClauseId| form.sources[a.index()] == form.sources[b.index()];
        for clauses in self.of_sentences.chunk_by(same_source) {
            let Some(SentenceId(sentence)) = sentence_of(form, clauses[0]) else { continue };
            let is_untouched = !is_edited[sentence as usize] && self.are_all_of_theirs(clauses);
            let shares_symbol =
                !shared.is_empty() && self.fresh_symbols(clauses).any(|it| shared.contains(&it));

            let stays_whole = (is_untouched || prefers_whole) && !shares_symbol;
            fates[sentence as usize] = if stays_whole { Fate::Whole } else { Fate::Remainder };
        }

        // No derived clause has a symbol of a goal, whose clauses are never premises.
        for goal in &form.conjectures {
            fates[goal.0 as usize] = Fate::Whole;
        }
        fates
    }

    /// A prover finds more proofs from whole formulas, which it clausifies in its own way, and a
    /// model finder finds more models from the clauses that are left. A theorem has a goal, and
    /// seldom loses a third of its clauses.
    fn is_likely_a_theorem(&self) -> bool {
        let before = self.form.clauses.count() - self.form.derivations.len();
        let after = self.of_sentences.len() + self.others.len();
        !self.form.conjectures.is_empty() && 3 * after > 2 * before
    }

    /// Whether the sentence of `clauses` has no others. Its clauses are numbered in a row.
    fn are_all_of_theirs(&self, clauses: &[ClauseId]) -> bool {
        let sources = &self.form.sources;
        let first = clauses[0].index();
        let last = clauses[clauses.len() - 1].index();
        let is_theirs = |index: usize| sources.get(index) == Some(&sources[first]);

        last - first + 1 == clauses.len()
            && !is_theirs(first.wrapping_sub(1))
            && !is_theirs(last + 1)
    }

    /// The Skolem functions and subformula names in `clauses`, with repeats.
    fn fresh_symbols(&self, clauses: &[ClauseId]) -> impl Iterator<Item = SymbolId> {
        let store = &self.form.store;
        let mut fresh = Vec::new();
        let mut note = |symbol| {
            if matches!(store.signature.kind(symbol), Kind::Skolem | Kind::Name) {
                fresh.push(symbol);
            }
        };
        for literal in clauses.iter().flat_map(|&clause| self.form.clauses.get(clause)) {
            store.terms.each_symbol(literal.atom(), &mut note);
            store.terms.each_symbol_of_sorts(literal.atom(), &mut note);
        }
        fresh.into_iter()
    }
}
