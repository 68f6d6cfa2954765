//! What clausification does with a problem as a whole, before and after each formula has its turn.

use super::names::Names;
use super::{Clausifier, Overflow, Refusal, conjecture, objects, prune};
use crate::logic::{
    Body, ClauseForm, Clauses, Conjectures, Formula, FormulaEdit, Input, Options, Pass, Source,
    Statement, StatementId, Store, SymbolId,
};

/// Is shown the statements before `ppe` and `ude`, the problem after them, and their edits.
pub type Watch<'a> = &'a mut dyn FnMut(&[Statement], &Input, &[FormulaEdit]);

/// A clause form in the making.
pub(super) struct Assembly {
    form: ClauseForm,
    /// The bodies that were read as clauses.
    read_clauses: Clauses,
    /// The distinct objects of the input.
    objects: Vec<SymbolId>,
    reading: Conjectures,
    names: Names,
}

impl Assembly {
    /// Negates the conjectures, and runs `ppe` and `ude`. It gives the statements after that, and a
    /// clausifier for their formulas.
    pub fn start(
        input: Input,
        options: &Options,
    ) -> Result<(Self, Clausifier, Vec<Statement>), Refusal> {
        Self::start_watched(input, options, None)
    }

    /// The same, and shows `watch` what those passes did, if they ran.
    pub fn start_watched(
        mut input: Input,
        options: &Options,
        watch: Option<Watch>,
    ) -> Result<(Self, Clausifier, Vec<Statement>), Refusal> {
        if input.higher_order.is_some() {
            return Err(Refusal::HigherOrder);
        }
        let objects = objects::of_input(&input);
        let reading = options.reading_of_conjectures();
        let conjectures = conjecture::negate(&mut input, reading)?;
        let prunes = options.runs(Pass::Ppe) || options.runs(Pass::Ude);
        let watch = watch.filter(|_| prunes).map(|watch| (watch, input.statements.clone()));
        let (edits, pruned) =
            if prunes { prune::run(&mut input, options) } else { Default::default() };
        if let Some((watch, before)) = watch {
            watch(&before, &input, &edits);
        }

        let Input { store, formulas, clauses, statements, names, .. } = input;
        let form = ClauseForm {
            statement_names: names.into(),
            conjectures,
            edits,
            pruned,
            ..ClauseForm::default()
        };
        let clausifier = Clausifier { store, formulas, ..Clausifier::default() };
        let assembly =
            Self { form, read_clauses: clauses, objects, reading, names: Names::default() };
        Ok((assembly, clausifier, statements))
    }

    /// Adds the clauses of `statements`. Those of a formula are appended by `clauses_of`.
    pub fn add_all(
        &mut self,
        statements: &[Statement],
        mut clauses_of: impl FnMut(StatementId, Formula, &mut Clauses) -> Result<(), Overflow>,
    ) -> Result<(), Refusal> {
        let form = &mut self.form;
        let read_clauses = std::mem::take(&mut self.read_clauses);
        let ids = (0..statements.len() as u32).map(StatementId);
        self.names = Names::new(&form.statement_names);

        // A problem of clauses alone is its own clause form, and needs no copy.
        if statements.iter().all(|statement| matches!(statement.body, Body::Clause(_))) {
            form.clauses = read_clauses;
            form.roles = statements.iter().map(|statement| statement.role).collect();
            form.sources = ids.map(Source::Input).collect();
            return Ok(());
        }

        for (id, &Statement { role, body }) in ids.zip(statements) {
            let source = match body {
                Body::Clause(clause) => {
                    form.clauses.push(read_clauses.get(clause));
                    Source::Input(id)
                }
                Body::Formula(formula) => {
                    if clauses_of(id, formula, &mut form.clauses).is_err() {
                        let name = String::from_utf8_lossy(form.statement_name(id));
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
