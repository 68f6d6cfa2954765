//! The figures of one run.
//!
//! Each is counted from the record of the run, so a pass keeps no counts of its own.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use crate::eliminate::Outcome;
use crate::logic::{ClauseForm, FormulaEdit, Guarantee, Language, Notion, Reason, Rule, Step};

/// Defines [`Stats`] around the counts of the passes. Each of those is its field, then its words in
/// the summary line if it has any, then how to count it.
macro_rules! stats_with_counts {
    ($($(#[$about:meta])* $field:ident $($label:literal)? = $count:expr;)*) => {
        /// The figures of one run, as `--stats` writes them.
        #[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
        #[serde(default)]
        #[non_exhaustive]
        pub struct Stats {
            /// The richest language of the input: `cnf`, `fof`, `tff` or `thf`; `unsupported` if it was copied.
            pub form: String,
            /// The input's formulas and clauses, with includes and without type declarations.
            pub formulas_in: u64,
            /// The clauses after clausification, and so after `ppe` and `ude`. A higher-order
            /// problem has no clauses, and each of its formulas counts as one, here and below.
            pub clauses_in: u64,
            /// The clauses that are left.
            pub clauses_out: u64,
            /// The notion of blocking at the start: `plain` or `equality`.
            pub blocking: String,
            /// False if the time limit cut the run short.
            pub complete: bool,
            $($(#[$about])* pub $field: u64,)*
            /// The time spent reading and parsing.
            pub seconds_read: f64,
            /// The time spent on `ppe`, `ude` and clausification.
            pub seconds_clausify: f64,
            /// The time spent on the passes on clauses.
            pub seconds_eliminate: f64,
            /// The time spent writing. Only the command line measures it.
            pub seconds_write: f64,
            /// The [`Guarantee`]: `finite_models`, `satisfiability` or `selection`.
            pub guarantee: String,
        }

        impl Stats {
            fn of_passes(run: &Run) -> Self {
                let count = |how: fn(&Run) -> usize| how(run) as u64;
                Self { $($field: count($count),)* ..Self::default() }
            }

            fn labelled_counts(&self) -> Vec<(&'static str, u64)> {
                vec![$($(($label, self.$field),)?)*]
            }
        }
    };
}

stats_with_counts! {
    /// Blocked clauses removed.
    removed_blocked "blocked" = |run| run.steps(|it| matches!(it, Reason::Blocked { .. }));
    /// Valid clauses removed.
    removed_valid "valid" = |run| run.steps(|it| matches!(it, Reason::Valid));
    /// Subsumed clauses removed.
    removed_subsumed "subsumed" =
        |run| run.steps(|it| matches!(it, Reason::Subsumed { .. })) - run.shortened();
    /// Clauses replaced by a shorter one, by subsumption resolution.
    strengthened "shortened" = |run| run.shortened();
    /// Predicates that `pe` eliminated.
    predicates_eliminated "predicates eliminated" = |run| run.predicates_resolved_away();
    /// Resolvents that `pe` added, some of which may have gone again.
    resolvents_added = |run| run.form.derivations.len() - run.shortened();
    /// Pure predicates that `ppe` replaced.
    ppe_predicates "pure predicates" = |run| run.pure_predicates();
    /// Definitions that `ude` dropped.
    ude_removed "unused definitions" = |run| run.edits(|it| matches!(it, FormulaEdit::Unused(..)));
    /// Definitions that `ude` weakened to one direction.
    ude_weakened "weakened definitions" =
        |run| run.edits(|it| matches!(it, FormulaEdit::Weakened(..)));
    /// Formulas of which `ppe` and `ude` left nothing.
    formulas_removed = |run| run.edits(|it| matches!(it, FormulaEdit::Removed(_)));
    /// Clauses that `autarky` removed.
    removed_autarky "in autarkies" = |run| run.steps(|it| matches!(it, Reason::Autarky { .. }));
    /// Clauses that `model` removed.
    removed_modelled "true in a small model" =
        |run| run.steps(|it| matches!(it, Reason::Modelled { .. }));
}

impl Stats {
    /// All figures but the times.
    pub(crate) fn count(
        language: Language,
        guarantee: Guarantee,
        form: &ClauseForm,
        outcome: &Outcome,
    ) -> Self {
        let added = form.derivations.len();
        let removed = outcome.steps.len() - added;
        Self {
            form: language.word().into(),
            formulas_in: (form.sentence_names.count() - form.store.invented_sentences) as u64,
            clauses_in: (form.clauses.count() - added) as u64,
            clauses_out: (form.clauses.count() - removed) as u64,
            blocking: outcome.first_notion.word().into(),
            guarantee: guarantee.to_string(),
            complete: outcome.complete && !form.pruned.is_cut_short,
            ..Self::of_passes(&Run { form, steps: &outcome.steps })
        }
    }

    /// [`Self::form`] as a value. A problem that was copied has none.
    pub fn language(&self) -> Option<Language> {
        [Language::Cnf, Language::Fof, Language::Tff, Language::Thf]
            .into_iter()
            .find(|it| it.word() == self.form)
    }

    /// [`Self::blocking`] as a value, unless it is empty.
    pub fn notion(&self) -> Option<Notion> {
        [Notion::Plain, Notion::Equality].into_iter().find(|it| it.word() == self.blocking)
    }

    /// One line that says what was removed.
    #[doc(hidden)]
    pub fn summary(&self) -> String {
        let counts: Vec<_> = self
            .labelled_counts()
            .into_iter()
            .filter(|&(_, count)| count > 0)
            .map(|(label, count)| format!("{label}: {count}"))
            .collect();
        format!(
            "{} of {} {} left ({}){}.",
            self.clauses_out,
            self.clauses_in,
            if self.language() == Some(Language::Thf) { "formulas" } else { "clauses" },
            if counts.is_empty() { "nothing removed".into() } else { counts.join(", ") },
            if self.complete { "" } else { "; stopped at the time limit" },
        )
    }
}

/// The record of a run.
struct Run<'a> {
    form: &'a ClauseForm,
    steps: &'a [Step],
}

impl Run<'_> {
    fn steps(&self, counts: impl Fn(&Reason) -> bool) -> usize {
        self.steps.iter().filter(|step| counts(&step.reason)).count()
    }

    fn edits(&self, counts: impl Fn(&FormulaEdit) -> bool) -> usize {
        self.form.edits.iter().filter(|edit| counts(edit)).count()
    }

    /// Each of these is also the subsumer of the clause that it replaces.
    fn shortened(&self) -> usize {
        let rules = self.form.derivations.iter().map(|&(rule, _)| rule);
        rules.filter(|&rule| rule == Rule::SubsumptionResolution).count()
    }

    fn predicates_resolved_away(&self) -> usize {
        let literals = self.steps.iter().filter_map(|step| match step.reason {
            Reason::Resolved { literal, .. } => {
                Some(self.form.clauses.get(step.clause)[literal as usize])
            }
            _ => None,
        });
        literals.map(|literal| self.form.store.predicate(literal)).collect::<FxHashSet<_>>().len()
    }

    fn pure_predicates(&self) -> usize {
        let predicates = self.form.edits.iter().filter_map(|edit| match *edit {
            FormulaEdit::Pure(_, predicate) => Some(predicate),
            _ => None,
        });
        predicates.collect::<FxHashSet<_>>().len()
    }
}
