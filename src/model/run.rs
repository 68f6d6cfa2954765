//! What a run left behind: the clauses that it kept, and how to repair those that it removed.

use std::borrow::Cow;
use std::sync::Arc;

use log::Level;
use rustc_hash::FxHashSet;

use super::autarky::{Witness, witnesses};
use super::clause::Clause;
use super::error::ModelError;
use super::structure::Structure;
use crate::logic::{
    ClauseForm, FiniteModel, Format, Input, Kind, Notion, Options, Reason, Step, Store, SymbolId,
};
use crate::tptp::brief;

pub struct Removal<'a> {
    pub clause: Clause<'a>,
    /// The position of the literal to flip, if the clause is repaired alone.
    pub blocking: Option<usize>,
    /// The autarky to make true, if this is the first clause to go with it.
    pub autarky: Option<Witness<'a>>,
}

pub struct Run<'a> {
    pub store: Cow<'a, Store>,
    pub format: Format,
    /// The reduced problem.
    pub kept: Vec<Clause<'a>>,
    /// In the order of removal.
    pub removed: Vec<Removal<'a>>,
    pub has_plain_steps: bool,
    /// The model that the run found itself, if it did.
    pub model: Option<Arc<FiniteModel>>,
    /// The names of the clauses that a pass derived.
    added: FxHashSet<Cow<'a, [u8]>>,
}

impl<'a> Run<'a> {
    /// The run that left `kept` after `steps`. `name_of` names a clause that a reason cites.
    pub fn new<Cited>(
        store: Cow<'a, Store>,
        options: &Options,
        kept: Vec<Clause<'a>>,
        steps: Vec<(Clause<'a>, &Reason<Cited>)>,
        name_of: impl Fn(&Cited) -> &'a [u8],
    ) -> Result<Self, ModelError> {
        refuse_infinite(&store)?;
        let mut autarkies = witnesses(&steps, &kept, name_of)?;
        let mut run = Self {
            store,
            format: options.format,
            kept,
            removed: Vec::new(),
            has_plain_steps: false,
            model: None,
            added: FxHashSet::default(),
        };

        for (index, (clause, reason)) in steps.into_iter().enumerate() {
            if reason.is_addition() {
                run.added.insert(clause.name);
                continue;
            }
            if let Reason::Modelled { model } = reason {
                run.model = run.model.or(model.clone());
            }
            run.has_plain_steps |= reason.notion() == Some(Notion::Plain);

            let blocking = reason.flipped_literal();
            run.removed.push(Removal { clause, blocking, autarky: autarkies.remove(&index) });
        }
        Ok(run)
    }

    /// The run that took `steps` from `form`.
    pub fn of(form: &'a ClauseForm, options: &Options, steps: &[Step]) -> Result<Self, ModelError> {
        let mut is_gone = vec![false; form.clauses.count()];
        for step in steps {
            is_gone[step.clause.index()] = !step.reason.is_addition();
        }
        let kept = form.clauses.ids().filter(|clause| !is_gone[clause.index()]);
        let kept = kept.map(|clause| Clause::of(form, clause)).collect();

        let steps =
            steps.iter().map(|step| (Clause::of(form, step.clause), &step.reason)).collect();
        Self::new(Cow::Borrowed(&form.store), options, kept, steps, |&clause| form.name(clause))
    }

    /// Refuses a `problem` whose symbols are not the first of this run's.
    pub fn check_is_of(&self, problem: &Input) -> Result<(), ModelError> {
        let (ours, theirs) = (&self.store.signature, &problem.store.signature);
        let is_alike = |symbol| {
            ours.name(symbol) == theirs.name(symbol)
                && ours.result(symbol) == theirs.result(symbol)
                && ours.arguments(symbol).eq(theirs.arguments(symbol))
        };
        let is_start = theirs.count() <= ours.count()
            && theirs.sorts().count() <= ours.sorts().count()
            && theirs.symbols().all(is_alike)
            && !problem.store.terms.is_polymorphic();
        if is_start { Ok(()) } else { Err(ModelError::OtherProblem("its symbols differ".into())) }
    }

    /// What it means that the repaired model has this `fault`, or none.
    pub fn verdict(&self, fault: Option<String>) -> Result<(), ModelError> {
        match fault {
            None => Ok(()),
            Some(fault) if self.has_plain_steps => Err(ModelError::LostByPlainBlocking(fault)),
            Some(fault) => Err(ModelError::WrongLog(fault)),
        }
    }

    /// The clause form of the problem.
    pub fn original(&self) -> impl Iterator<Item = &Clause<'a>> {
        let removed = self.removed.iter().map(|removal| &removal.clause);
        self.kept.iter().chain(removed).filter(|clause| !self.is_derived(&clause.name))
    }

    /// A derived clause that was printed as a formula comes back as that formula's first clause.
    fn is_derived(&self, name: &[u8]) -> bool {
        let stem = name.strip_suffix(b"_1").filter(|_| self.format == Format::Formulas);
        self.added.contains(name) || stem.is_some_and(|stem| self.added.contains(stem))
    }

    /// The symbols of the reduced problem, in the order of their first occurrence.
    pub fn kept_symbols(&self) -> Vec<SymbolId> {
        let mut is_seen = vec![false; self.store.signature.count()];
        let mut symbols = Vec::new();
        for literal in self.kept.iter().flat_map(|clause| clause.literals.iter()) {
            self.store.terms.each_symbol(literal.atom(), |symbol| {
                if !std::mem::replace(&mut is_seen[symbol.index()], true) {
                    symbols.push(symbol);
                }
            });
        }
        symbols
    }

    /// The symbols of the reduced problem that the prover left out of `model`.
    fn omitted(&self, model: &Structure) -> Vec<SymbolId> {
        let mut omitted = self.kept_symbols();
        omitted.retain(|&it| self.store.signature.kind(it).is_free() && !model.given[it.index()]);
        omitted
    }

    /// Says so if `model`, which fits, owes little or nothing to the prover.
    pub fn warn_of_guesses(&self, model: &Structure) {
        if self.model.is_some() {
            return log::info!("the model is that of the pass `model`, from the log");
        }
        let omitted = self.omitted(model).len();
        if omitted > 0 {
            // z3 leaves out each symbol whose value does not matter, so a few are no news.
            let level = if model.given.contains(&true) { Level::Info } else { Level::Warn };
            log::log!(
                level,
                "the prover's model gives no value to {omitted} of the reduced problem's symbols; \
                 it fits with such predicates false, and such functions giving the first element"
            );
        }
    }

    /// Lines for a message: where `model` is our guess and not the prover's word.
    pub fn caveats(&self, model: &Structure) -> String {
        let signature = &self.store.signature;
        let omitted = self.omitted(model);

        let mut lines = String::new();
        if let Some(&first) = omitted.iter().min() {
            lines += &format!("\nThe model says nothing about `{}`", brief(signature.name(first)));
        }
        if omitted.len() > 1 {
            lines += &format!(" and {} more of the problem's symbols", omitted.len() - 1);
        }
        if let Some(size) = model.enlarged_size() {
            lines += &format!("\nIts domain was enlarged to hold {size} distinct objects");
        }
        lines
    }
}

fn refuse_infinite(store: &Store) -> Result<(), ModelError> {
    let signature = &store.signature;
    if signature.is_interpreted() {
        let symbol = signature.symbols().find(|&it| signature.kind(it) == Kind::Interpreted);
        let name = symbol.map_or(&b"$int`, `$rat` or `$real"[..], |it| signature.name(it));
        return Err(ModelError::Interpreted(brief(name)));
    }
    if store.terms.is_polymorphic() { Err(ModelError::Polymorphic) } else { Ok(()) }
}
