//! The partners that a removal had to reckon with, each with its resolvents.

use rustc_hash::FxHashSet;

use super::ITEMS;
use super::account::{Cut, Partner, Resolution};
use super::history::{History, deciding_literal};
use crate::logic::{ClauseId, Notion, Reason, Step};
use crate::verify::inspect::{Pivot, Sought, Verdict};

/// Which parent of a resolvent `pe` takes first. That decides the order of its literals.
#[derive(Clone, Copy)]
enum First {
    Removed,
    Partner,
}

impl History {
    /// The partners of the removal in `step`, which has just been taken.
    pub fn partners(&mut self, step: &Step) -> Cut<Partner> {
        let most = self.extent.most(ITEMS);
        match (&step.reason, deciding_literal(step)) {
            (&Reason::Blocked { notion, .. }, Some(pivot)) => {
                let partners = self.partner_clauses(pivot, notion);
                Cut::of(&partners, most, |&partner| self.harmless_partner(pivot, partner, notion))
            }
            (&Reason::Resolved { notion, .. }, Some(pivot)) => {
                let partners = self.partner_clauses(pivot, notion);
                Cut::of(&partners, most, |&it| self.replacement(pivot, it, notion, First::Removed))
            }
            (Reason::Unfolded { definition, .. }, Some(pivot)) => {
                Cut::of(definition, most, |&it| {
                    self.replacement(pivot, it, Notion::Equality, First::Partner)
                })
            }
            (Reason::Autarky { autarky, .. }, Some(pivot)) => {
                self.clashing_partners(pivot, autarky)
            }
            (reason, _) => Cut::of(reason.premises(), most, |&premise| Partner {
                clause: self.clause(premise),
                resolvents: Cut::default(),
                instance: self.instance(step),
            }),
        }
    }

    /// The literals to which the subsumption in `step` maps the general clause.
    fn instance(&self, step: &Step) -> Option<String> {
        let literals = self.set.literals(step.clause);
        let images = step.reason.matching()?.images().map(|it| literals[it.position() as usize]);
        let images = Vec::from_iter(images);
        (!images.is_empty()).then(|| self.show(&images))
    }

    /// Those that have a resolvent come first: they say more, and must not be the ones that are cut.
    fn partner_clauses(&mut self, pivot: Pivot, notion: Notion) -> Vec<ClauseId> {
        let most = self.extent.most_counted();
        let kinds = match notion {
            Notion::Plain => &[Sought::Unifiable, Sought::Opposed][..],
            Notion::Equality => &[Sought::Opposed],
        };

        let mut partners = Vec::new();
        for &sought in kinds {
            partners.extend(
                self.set.some_partners(pivot, sought, most).iter().map(|literal| literal.clause),
            );
        }
        let mut seen = FxHashSet::default();
        partners.retain(|&partner| seen.insert(partner));
        partners
    }

    /// `partner` with the L-resolvents that show all its L-resolvents harmless.
    fn harmless_partner(&mut self, pivot: Pivot, partner: ClauseId, notion: Notion) -> Partner {
        let mut findings = Vec::new();
        let mut seen = FxHashSet::default();
        for start in self.set.opposed_literals(pivot, partner) {
            self.set.harmful_resolvent([pivot, start], notion, |resolved, verdict| {
                if seen.insert(resolved.to_vec()) {
                    findings.push((resolved.to_vec(), verdict));
                }
            });
        }

        let resolvents = Cut::of(&findings, self.extent.most(ITEMS / 2), |(resolved, verdict)| {
            self.resolution(pivot, (partner, resolved), notion, *verdict)
        });
        Partner { clause: self.clause(partner), resolvents, instance: None }
    }

    pub fn resolution(
        &mut self,
        pivot: Pivot,
        (partner, resolved): (ClauseId, &[usize]),
        notion: Notion,
        verdict: Verdict,
    ) -> Resolution {
        let on: Vec<_> = resolved.iter().map(|&at| self.set.literals(partner)[at]).collect();
        let resolvent = self.set.l_resolvent(pivot, partner, resolved, notion);
        Resolution {
            on: self.show(&on),
            flat: notion == Notion::Equality,
            text: resolvent.as_ref().map_or("no unifier".into(), |resolvent| {
                self.verdict(verdict, |place| resolvent.image(place))
            }),
            resolvent: resolvent.map(|resolvent| self.show(&resolvent.literals)),
            there_as: None,
        }
    }

    /// `partner` with the resolvent that `pe` takes.
    fn replacement(
        &mut self,
        pivot: Pivot,
        partner: ClauseId,
        notion: Notion,
        first: First,
    ) -> Partner {
        let other = self.set.opposed_literals(pivot, partner).first().copied();
        let resolvents = Cut::of(other.as_slice(), 1, |&other| {
            let parents = match first {
                First::Removed => [pivot, other],
                First::Partner => [other, pivot],
            };
            let resolvent = self.set.resolve(parents, notion);
            let there_as = resolvent.as_ref().and_then(|literals| self.set.find_premise(literals));
            let there_as = there_as.map(|clause| self.name(clause));
            let text = match (&resolvent, &there_as) {
                (None, _) => "no unifier".into(),
                (_, Some(name)) => format!("it is there as {name}"),
                (Some(literals), None) => match self.set.validity(literals) {
                    Some(verdict) => self.verdict(verdict, |place| literals[place.position]),
                    None => "it is missing".into(),
                },
            };
            Resolution {
                on: self.show(&[self.set.literal(other)]),
                flat: notion == Notion::Equality,
                resolvent: resolvent.map(|literals| self.show(&literals)),
                there_as,
                text,
            }
        });
        Partner { clause: self.clause(partner), resolvents, instance: None }
    }
}
