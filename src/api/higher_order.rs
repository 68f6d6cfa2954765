//! The reduction of a higher-order problem, which has no clause form.

use std::time::Duration;

use super::reduction::Printing;
use super::{Problem, Reduction};
use crate::Stats;
use crate::eliminate::Outcome;
use crate::higher_order::prune;
use crate::logic::{
    ClauseForm, Format, Guarantee, HigherOrder, Input, Language, Notion, Options, Pruned, Pruning,
    SentenceId,
};
use crate::time::Instant;
use crate::tptp::Error;

impl Problem {
    /// The richest language of its sentences. If that is [`Language::Thf`], it can be reduced only
    /// to [`Format::Formulas`].
    pub fn language(&self) -> Language {
        self.input.language
    }

    /// Fails if the problem cannot be written in `format`, whatever the passes do.
    #[doc(hidden)]
    pub fn check_format(&self, format: Format) -> Result<(), Error> {
        let is_refused = self.language() == Language::Thf && format != Format::Formulas;
        if is_refused { Err(Error::no_clause_form()) } else { Ok(()) }
    }
}

impl Reduction {
    /// Whether the problem was higher-order. No clause is left of it then, since it had none.
    #[doc(hidden)]
    pub fn is_higher_order(&self) -> bool {
        self.form.higher_order.is_some()
    }

    /// Prunes `problem`, which is that of `input` and took `reading` to read.
    pub(super) fn of_higher_order(
        input: Input,
        problem: &HigherOrder,
        options: &Options,
        reading: Duration,
        deadline: Option<Instant>,
    ) -> Self {
        let started = Instant::now();
        let left = prune(&input, problem, options, deadline);
        let mut transcript = input.transcript.unwrap_or_default();
        transcript.retain(|subject| left.has(subject));

        let ids = (0..input.sentences.len() as u32).map(SentenceId);
        let form = ClauseForm {
            store: input.store,
            sentence_names: input.names.into(),
            conjectures: ids.filter(|id| input.sentences[id.0 as usize].role.is_goal()).collect(),
            edits: left.edits,
            higher_order: Some(left.standings),
            pruned: Pruned { rounds: None, is_cut_short: !left.complete },
            ..ClauseForm::default()
        };
        let outcome = Outcome { steps: Vec::new(), first_notion: Notion::Equality, complete: true };

        let guarantee = Guarantee::of_run(Language::Thf, &form, options, &outcome.steps);
        let counts = Stats::count(Language::Thf, guarantee, &form, &outcome);
        let stats = Stats {
            clauses_in: counts.formulas_in,
            clauses_out: counts.formulas_in - counts.formulas_removed,
            seconds_read: reading.as_secs_f64(),
            seconds_clausify: started.elapsed().as_secs_f64(),
            ..counts
        };
        let options = Options { pruning: Pruning::AsBefore(None), ..options.clone() };
        Self {
            form,
            outcome,
            options,
            guarantee,
            stats,
            printing: Printing::HigherOrder(transcript),
        }
    }
}
