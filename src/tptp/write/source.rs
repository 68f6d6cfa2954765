//! The source of a clause: the annotation that says in short where it comes from.

use super::Writer;
use crate::logic::{ClauseId, Kind, Source};

impl Writer<'_> {
    /// Whether the reduced problem gives the sources of its clauses. Few provers read TF1, and one
    /// of them, Why3, reads no annotation.
    pub(super) fn shows_sources(&self) -> bool {
        !self.form.store.terms.is_polymorphic()
    }

    /// Prints a comma and the source of `clause`, which has just been printed, if it has one.
    pub(super) fn source(&mut self, clause: ClauseId) -> bool {
        let form = self.form;
        match form.sources[clause.index()] {
            Source::Input(_) => return false,
            Source::Formula(sentence) if !form.roles[clause.index()].is_goal() => {
                self.open_inference("clausify");
                self.printer.put(form.sentence_name(sentence));
            }
            Source::Formula(_) | Source::Conjectures => {
                self.open_inference("clausify");
                self.printer.put("inference(negate_conjecture,[status(cth)],[");
                match (form.sentences_of(clause), &self.style.all_goals) {
                    ([_, _, ..], Some(name)) => self.printer.put(name),
                    (goals, _) => self.list(goals.iter().map(|&goal| form.sentence_name(goal))),
                }
                self.printer.put("])");
            }
            Source::Objects => self.printer.put(",introduced(tautology,[distinct_objects],["),
            Source::Derived(derivation) => {
                let (rule, parents) = form.derivations[derivation as usize];
                self.printer.put(",inference(");
                self.printer.put(rule.word());
                self.printer.put(",[status(thm)],[");
                self.list(parents.into_iter().map(|parent| form.name(parent)));
            }
        }
        self.printer.put("])");
        true
    }

    /// Opens the record of an inference by `rule` from input formulas to the clause just printed,
    /// up to its parents. The clause follows from them unless it has a fresh symbol.
    #[inline]
    pub(super) fn open_inference(&mut self, rule: &str) {
        self.printer.put(",inference(");
        self.printer.put(rule);
        if self.printer.fresh.is_empty() {
            return self.printer.put(",[status(thm)],[");
        }

        let signature = &self.form.store.signature;
        let mut fresh = std::mem::take(&mut self.printer.fresh);
        fresh.sort_unstable();
        fresh.dedup();

        self.printer.put(",[status(esa)");
        for (kind, opening) in
            [(Kind::Skolem, ",new_symbols(skolem,["), (Kind::Name, ",new_symbols(definition,[")]
        {
            let symbols = fresh.iter().filter(|&&symbol| signature.kind(symbol) == kind);
            if symbols.clone().next().is_some() {
                self.printer.put(opening);
                self.list(symbols.map(|&symbol| signature.name(symbol)));
                self.printer.put("])");
            }
        }
        self.printer.put("],[");
        self.printer.fresh = fresh;
    }
}
