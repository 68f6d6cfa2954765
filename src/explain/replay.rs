//! Going through a run from its first step to its last, and noting what an account needs.

use rustc_hash::FxHashMap;

use super::account::{Account, Change, Cut, Formula, Origin, Story};
use super::cause::Cause;
use super::edits::Edits;
use super::higher_order::why_it_stays;
use super::history::History;
use super::{Extent, ITEMS, TOP};
use crate::Stats;
use crate::eliminate::Outcome;
use crate::logic::{
    ClauseForm, ClauseId, Language, Occurrence, Options, SentenceId, Source, Step, SymbolId,
};
use crate::tptp::printable;

/// A finished run.
pub struct Run {
    pub form: ClauseForm,
    pub outcome: Outcome,
    pub options: Options,
    pub stats: Stats,
    /// Those of its input, if `ppe` or `ude` ran.
    pub occurrences: Vec<Occurrence>,
}

impl Run {
    /// Whether its passes worked on whole formulas alone, so that it has no clauses.
    pub fn is_higher_order(&self) -> bool {
        self.stats.language() == Some(Language::Thf)
    }
}

pub struct Replay {
    pub history: History,
    edits: Edits,
    steps: Vec<Step>,
    stats: Stats,
    complete: bool,
    /// What the figures of `stats` count.
    noun: &'static str,
}

/// What to put into words on the way.
pub struct Wanted<'a> {
    /// Whether to list the steps in which this clause comes and goes.
    pub steps: &'a dyn Fn(ClauseId) -> bool,
    pub stories: &'a [ClauseId],
}

pub struct Seen {
    /// One for each step of the run.
    pub causes: Vec<Cause>,
    pub steps: Cut<Change>,
    /// They do not yet say why a clause stays.
    pub stories: Vec<(ClauseId, Story)>,
}

impl Replay {
    pub fn new(run: Run, extent: Extent) -> Self {
        let noun = if run.is_higher_order() { "formula" } else { "clause" };
        let Run { form, outcome, options, stats, occurrences } = run;
        let added = outcome.steps.iter().filter(|step| step.reason.is_addition()).count();
        let clauses_in = form.clauses.count() - added;
        Self {
            edits: Edits::new(&form, occurrences),
            history: History::new(form, clauses_in, options, extent, &outcome.steps),
            steps: outcome.steps,
            stats,
            complete: outcome.complete,
            noun,
        }
    }

    pub fn form(&self) -> &ClauseForm {
        &self.history.set.form
    }

    /// Those of `clauses` that no step removes.
    pub fn staying(&self, clauses: &[ClauseId]) -> Vec<ClauseId> {
        let mut stays = vec![true; self.form().clauses.count()];
        for step in self.steps.iter().filter(|step| !step.reason.is_addition()) {
            stays[step.clause.index()] = false;
        }
        clauses.iter().copied().filter(|clause| stays[clause.index()]).collect()
    }

    /// Takes every step. Partners can be seen only at a clause's turn, so stories are begun here.
    pub fn run(&mut self, wanted: Wanted) -> Seen {
        let history = &mut self.history;
        let mut causes: Vec<Cause> = Vec::with_capacity(self.steps.len());
        let mut steps = Cut::default();
        let mut stories: Vec<_> = wanted
            .stories
            .iter()
            .map(|&clause| (clause, Story::of(history.clause(clause))))
            .collect();
        let places: FxHashMap<_, _> = wanted.stories.iter().copied().zip(0..).collect();

        for step in &self.steps {
            history.take(step);
            let cause = history.cause(step, &causes);
            if (wanted.steps)(step.clause) {
                steps.push(history.extent.most(ITEMS), || history.change(step));
            }

            if let Some(&place) = places.get(&step.clause) {
                let (_, story): &mut (_, Story) = &mut stories[place];
                if step.reason.is_addition() {
                    story.added = Some(history.change(step));
                } else {
                    story.removed = Some(history.change(step));
                    story.autarky = step.reason.autarky().map(|it| history.made_true(it));
                    story.partners = history.partners(step);
                    story.origin = (cause.chain > 2).then(|| Origin {
                        step: cause.first.number(),
                        name: history.name(causes[cause.first.index()].clause),
                        removals: cause.chain,
                    });
                }
            }
            causes.push(cause);
        }
        // Where the steps are too many to read, a few show what they are like.
        if steps.more > 0 {
            steps.cut_to(TOP);
        }
        Seen { causes, steps, stories }
    }

    /// After the last step, adds why each clause that stays does, and what stops those of its
    /// literals whose predicate is `of_interest`.
    pub fn finish(
        &mut self,
        stories: Vec<(ClauseId, Story)>,
        of_interest: impl Fn(SymbolId) -> bool,
    ) -> Vec<Story> {
        let finish = |(clause, mut story): (ClauseId, Story)| {
            if story.removed.is_none() {
                story.stays = Some(self.history.why_it_stays(clause, self.complete));
                story.literals = self.history.obstacles(clause, self.complete, &of_interest);
            }
            story
        };
        stories.into_iter().map(finish).collect()
    }

    /// An account with the run's figures, and the first `most` of `formulas`.
    pub fn account(&self, formulas: &[SentenceId], most: usize) -> Account {
        Account {
            verdict: None,
            findings: None,
            formulas_in: self.stats.formulas_in as usize,
            formulas_removed: self.stats.formulas_removed as usize,
            clauses_in: self.stats.clauses_in as usize,
            clauses_out: self.stats.clauses_out as usize,
            added: self.form().derivations.len(),
            noun: self.noun,
            complete: self.complete,
            extent: self.history.extent,
            formulas: self.formulas(formulas, most),
            tally: None,
            predicate: None,
            steps: None,
            clauses: None,
        }
    }

    /// By sentence: how many of `clauses` were made from it.
    pub fn count_by_sentence(&self, clauses: impl Iterator<Item = ClauseId>) -> Vec<usize> {
        let form = self.form();
        let mut counts = vec![0; form.sentence_names.count()];
        let mut of_all_conjectures = 0;
        for clause in clauses {
            match form.sources[clause.index()] {
                Source::Conjectures => of_all_conjectures += 1,
                _ => form.sentences_of(clause).iter().for_each(|it| counts[it.0 as usize] += 1),
            }
        }
        for conjecture in &form.conjectures {
            counts[conjecture.0 as usize] += of_all_conjectures;
        }
        counts
    }

    fn formulas(&self, wanted: &[SentenceId], most: usize) -> Cut<Formula> {
        let form = self.form();
        let counts = self.count_by_sentence(form.clauses.ids());

        Cut::of(wanted, most, |&sentence| {
            let changes = self.edits.of(sentence, form, self.history.extent.most_of_one(ITEMS));
            Formula {
                name: printable(form.sentence_name(sentence)),
                clause_count: counts[sentence.0 as usize],
                edits: changes.shown.iter().map(|change| change.text.clone()).collect(),
                changes,
                stays: why_it_stays(form, &self.history.set.options, sentence),
                is_higher_order: form.higher_order.is_some(),
            }
        })
    }
}
