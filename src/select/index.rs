//! In which axioms each symbol occurs.

use crate::logic::Role;
use crate::tptp::{Catalogue, StatementId, Word};

/// What all selections from one problem share, whatever their goals.
#[derive(Clone, Debug)]
pub struct AxiomIndex<'a> {
    pub(super) catalogue: &'a Catalogue,
    /// The axioms that have each word, word after word, and by word where its own start.
    occurrences: Vec<StatementId>,
    starts: Vec<u32>,
    /// By statement: its [subject](Self::subject).
    subjects: Vec<Option<Word>>,
    /// The conjectures, questions and negated conjectures.
    goals: Vec<StatementId>,
    hypotheses: Vec<StatementId>,
    /// Each word that a definition is of, with that definition, sorted.
    definitions: Vec<(Word, StatementId)>,
    axiom_count: usize,
}

fn is_goal(role: Role) -> bool {
    role.printed() == Role::NegatedConjecture
}

impl<'a> AxiomIndex<'a> {
    /// Takes time in proportion to the words of `catalogue`.
    pub fn new(catalogue: &'a Catalogue) -> Self {
        let with_role = |is_wanted: fn(Role) -> bool| {
            catalogue
                .ids()
                .filter(move |&statement| catalogue.role(statement).is_some_and(is_wanted))
        };
        let axioms = Vec::from_iter(with_role(|role| !is_goal(role)));

        // A counting sort. Each word's place moves from the end of its list to the start.
        let mut starts = vec![0; catalogue.word_bound() + 1];
        for &axiom in &axioms {
            catalogue.words(axiom).iter().for_each(|word| starts[word.index()] += 1);
        }
        let mut subjects = vec![None; catalogue.count()];
        for &axiom in &axioms {
            let words = catalogue.words(axiom).iter().copied();
            subjects[axiom.index()] = words.min_by_key(|word| starts[word.index()]);
        }
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut occurrences = vec![StatementId(0); total as usize];
        for &axiom in axioms.iter().rev() {
            for word in catalogue.words(axiom) {
                starts[word.index()] -= 1;
                occurrences[starts[word.index()] as usize] = axiom;
            }
        }

        let defined =
            |statement| catalogue.words(statement).iter().find(|word| word.as_symbol().is_some());
        let definitions = with_role(|role| role == Role::Definition);
        let mut definitions =
            Vec::from_iter(definitions.filter_map(|it| Some((*defined(it)?, it))));
        definitions.sort_unstable();

        Self {
            catalogue,
            occurrences,
            starts,
            subjects,
            goals: with_role(is_goal).collect(),
            hypotheses: with_role(|role| role.printed() == Role::Hypothesis).collect(),
            definitions,
            axiom_count: axioms.len(),
        }
    }

    /// What to select for: the conjectures, questions and negated conjectures, or failing those the
    /// hypotheses. There may be neither.
    pub fn goals(&self) -> &[StatementId] {
        if self.goals.is_empty() { &self.hypotheses } else { &self.goals }
    }

    /// The formulas of any role but that of a goal, in order.
    pub fn axioms(&self) -> impl Iterator<Item = StatementId> + use<'a> {
        let catalogue = self.catalogue;
        catalogue
            .ids()
            .filter(|&statement| catalogue.role(statement).is_some_and(|role| !is_goal(role)))
    }

    /// How many [axioms](Self::axioms) there are.
    pub fn axiom_count(&self) -> usize {
        self.axiom_count
    }

    pub(super) fn hypotheses(&self) -> &[StatementId] {
        &self.hypotheses
    }

    /// The axioms that have `word`, in order.
    pub(super) fn occurrences(&self, word: Word) -> &[StatementId] {
        &self.occurrences
            [self.starts[word.index()] as usize..self.starts[word.index() + 1] as usize]
    }

    /// How many axioms have `word`.
    pub(super) fn frequency(&self, word: Word) -> usize {
        self.occurrences(word).len()
    }

    /// The rarest word of `axiom`, which is most likely what it is about.
    pub(super) fn subject(&self, axiom: StatementId) -> Option<Word> {
        self.subjects[axiom.index()]
    }

    /// The axioms with the role `definition` whose first symbol is `word`.
    pub(super) fn definitions(&self, word: Word) -> impl Iterator<Item = StatementId> {
        let first = self.definitions.partition_point(|&(defined, _)| defined < word);
        let later = self.definitions[first..].iter();
        later.map_while(move |&(defined, definition)| (defined == word).then_some(definition))
    }
}
