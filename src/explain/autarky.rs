//! Why a clause went with an autarky: what was made true, and why no clause minds.

use rustc_hash::FxHashSet;

use super::ITEMS;
use super::account::{Cut, MadeTrue, Partner, Resolution};
use super::history::History;
use crate::logic::{Autarky, Level, Literal, Renumbering};
use crate::tptp::printable;
use crate::verify::inspect::{Index, Pivot, Sought};

impl History {
    /// What a literal of an autarky stands for.
    pub fn member(&self, literal: Literal, level: Level) -> String {
        let store = &self.set.form.store;
        if level == Level::Atom || literal.atom().is_leaf() {
            return self.show(&[literal]);
        }
        let sign = if literal.is_positive() { "" } else { "~" };
        format!("{sign}{}(...)", printable(store.signature.name(store.predicate(literal))))
    }

    /// All that `autarky` makes true.
    pub fn made_true(&mut self, &Autarky { number, level, .. }: &Autarky) -> MadeTrue {
        let witness = self.autarkies.get_mut(&number).expect("every autarky was listed");
        let form = &mut self.set.form;
        witness.members.get_or_insert_with(|| {
            let mut renumbering = Renumbering::default();
            let mut atoms = FxHashSet::default();
            let mut predicates = FxHashSet::default();

            let members = witness.clauses.iter().filter_map(|clause| {
                let mut literal = [form.clauses.get(*clause)[witness.positions[clause]]];
                renumbering.apply(&mut form.store.terms, &mut literal);
                let is_new = match level {
                    Level::Predicate => predicates.insert(form.store.predicate(literal[0])),
                    Level::Atom => atoms.insert(literal[0]),
                };
                is_new.then_some(literal[0])
            });
            members.collect()
        });

        let members = self.autarkies[&number].members.as_deref().unwrap_or_default();
        let literals = Cut::of(members, self.extent.most(ITEMS), |&it| self.member(it, level));
        MadeTrue { number, level: level.word(), literals }
    }

    /// The clauses with a literal that can clash with `pivot`, each with what satisfies it instead.
    /// By the definition, `autarky` satisfies them all.
    pub fn clashing_partners(&mut self, pivot: Pivot, autarky: &Autarky) -> Cut<Partner> {
        let witness = self.autarkies.get_mut(&autarky.number).expect("every autarky was listed");
        let index = witness.index.get_or_insert_with(|| {
            let mut index = Index::default();
            witness.clauses.iter().for_each(|&clause| index.insert(&self.set.form, clause));
            index
        });
        let sought = Sought::clashing_at(autarky.level);
        let mut clashing = self.set.some_among(index, pivot, sought, self.extent.most_counted());
        clashing.dedup_by_key(|partner| partner.clause);

        let positions = &self.autarkies[&autarky.number].positions;
        Cut::of(&clashing, self.extent.most(ITEMS), |&partner| {
            let true_literal = self.set.literals(partner.clause)[positions[&partner.clause]];
            let resolvents = Cut::of(&[partner], 1, |&partner| Resolution {
                on: self.show(&[self.set.literal(partner)]),
                flat: false,
                resolvent: None,
                there_as: None,
                text: format!("it may be false, but {} is made true", self.show(&[true_literal])),
            });
            Partner { clause: self.clause(partner.clause), resolvents, instance: None }
        })
    }
}
