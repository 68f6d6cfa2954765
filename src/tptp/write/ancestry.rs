//! The input statements that each derived clause comes from, where they are few.

use smallvec::SmallVec;

use crate::logic::{ClauseForm, ClauseId, Source, StatementId};

/// In a chain each clause comes from all before it, so lists without a bound are quadratic in all.
const FEW: usize = 32;

type Statements = SmallVec<[StatementId; 2]>;

pub(super) struct Ancestry<'a> {
    form: &'a ClauseForm,
    /// By derivation: the statements of its clause in order, if they are few.
    few: Vec<Option<Statements>>,
}

impl<'a> Ancestry<'a> {
    pub fn new(form: &'a ClauseForm) -> Self {
        let mut ancestry = Self { form, few: Vec::with_capacity(form.derivations.len()) };

        for &(_, [first, second]) in &form.derivations {
            let both = ancestry.statements(first).zip(ancestry.statements(second));
            let union = both.map(|(first, second)| union(first, second));
            ancestry.few.push(union.filter(|statements| statements.len() <= FEW));
        }
        ancestry
    }

    /// The statements that `clause` comes from, in order, if they are few.
    pub fn statements(&self, clause: ClauseId) -> Option<&[StatementId]> {
        match self.form.sources[clause.index()] {
            Source::Derived(derivation) => self.few[derivation as usize].as_deref(),
            _ => Some(self.form.statements_of(clause)),
        }
    }
}

fn union(first: &[StatementId], second: &[StatementId]) -> Statements {
    let mut statements: Statements = first.iter().chain(second).copied().collect();
    statements.sort_unstable();
    statements.dedup();
    statements
}
