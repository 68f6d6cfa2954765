//! What clausification does with a problem as a whole, before and after each formula has its turn.

use super::names::ClauseNames;
use super::{Clausifier, Overflow, Refusal, conjecture, objects, prune};
use crate::logic::{
    Body, ClauseForm, Clauses, Conjectures, Formula, FormulaEdit, Input, Options, Pass, Sentence,
    SentenceId, Source, Store, SymbolId,
};

/// Is shown the sentences before `ppe` and `ude`, the problem after them, and their edits.
pub type Watch<'a> = &'a mut dyn FnMut(&[Sentence], &Input, &[FormulaEdit]);

/// A clause form in the making.
pub(super) struct Assembly {
    form: ClauseForm,
    /// The bodies that were read as clauses.
    read_clauses: Clauses,
    /// The distinct objects of the input.
    objects: Vec<SymbolId>,
    reading: Conjectures,
    names: ClauseNames,
}

impl Assembly {
    /// Negates the conjectures, and runs `ppe` and `ude`. It gives the sentences after that, and a
    /// clausifier for their formulas.
    pub fn start(
        input: Input,
        options: &Options,
    ) -> Result<(Self, Clausifier, Vec<Sentence>), Refusal> {
        Self::start_watched(input, options, None)
    }

    /// The same, and shows `watch` what those passes did, if they ran.
    pub fn start_watched(
        mut input: Input,
        options: &Options,
        watch: Option<Watch>,
    ) -> Result<(Self, Clausifier, Vec<Sentence>), Refusal> {
        if input.higher_order.is_some() {
            return Err(Refusal::HigherOrder);
        }
        let objects = objects::of_input(&input);
        let reading = options.reading_of_conjectures();
        let conjectures = conjecture::negate(&mut input, reading)?;
        let prunes = options.runs(Pass::Ppe) || options.runs(Pass::Ude);
        let watch = watch.filter(|_| prunes).map(|watch| (watch, input.sentences.clone()));
        let (edits, pruned) =
            if prunes { prune::run(&mut input, options) } else { Default::default() };
        if let Some((watch, before)) = watch {
            watch(&before, &input, &edits);
        }

        let Input { store, formulas, clauses, sentences, names, .. } = input;
        let form = ClauseForm {
            sentence_names: names.into(),
            conjectures,
            edits,
            pruned,
            ..ClauseForm::default()
        };
        let clausifier = Clausifier { store, formulas, ..Clausifier::default() };
        let assembly =
            Self { form, read_clauses: clauses, objects, reading, names: ClauseNames::default() };
        Ok((assembly, clausifier, sentences))
    }

    /// Adds the clauses of `sentences`. Those of a formula are appended by `clauses_of`.
    pub fn add_all(
        &mut self,
        sentences: &[Sentence],
        mut clauses_of: impl FnMut(SentenceId, Formula, &mut Clauses) -> Result<(), Overflow>,
    ) -> Result<(), Refusal> {
        let form = &mut self.form;
        let read_clauses = std::mem::take(&mut self.read_clauses);
        let ids = (0..sentences.len() as u32).map(SentenceId);
        self.names = ClauseNames::new(&form.sentence_names);

        // A problem of clauses alone is its own clause form, and needs no copy.
        if sentences.iter().all(|sentence| matches!(sentence.body, Body::Clause(_))) {
            form.clauses = read_clauses;
            form.roles = sentences.iter().map(|sentence| sentence.role).collect();
            form.sources = ids.map(Source::Input).collect();
            return Ok(());
        }

        for (id, &Sentence { role, body }) in ids.zip(sentences) {
            let source = match body {
                Body::Clause(clause) => {
                    form.clauses.push(read_clauses.get(clause));
                    Source::Input(id)
                }
                Body::Formula(formula) => {
                    if clauses_of(id, formula, &mut form.clauses).is_err() {
                        let name = String::from_utf8_lossy(form.sentence_name(id));
                        return Err(Refusal::TooLarge(name.into()));
                    }
                    let is_of_all = role.is_goal() && self.reading == Conjectures::All;
                    if is_of_all { Source::Conjectures } else { Source::Formula(id) }
                }
            };
            form.roles.resize(form.clauses.count(), role);
            form.sources.resize(form.clauses.count(), source);
            self.names.catch_up(form);
        }
        Ok(())
    }

    /// The clause form, whose symbols and terms are in `store`.
    pub fn finish(self, store: Store, options: &Options) -> ClauseForm {
        let mut form = ClauseForm { store, ..self.form };
        objects::keep_apart(&mut form, &self.objects, options);
        form.names = self.names.finish(&form);
        form
    }
}
