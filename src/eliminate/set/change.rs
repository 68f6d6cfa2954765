//! Making the set, and adding and removing clauses.

use std::sync::Arc;

use log::trace;

use super::occurrences::Entries;
use super::{ClauseSet, Key, KeyedLiteral, Occurrence, Pin, Share, first_notion, notion};
use crate::cores::{map_shares, shares_of};
use crate::eliminate::clock::Clock;
use crate::logic::{
    Class, ClauseForm, ClauseId, Literal, Matching, Notion, Options, Reason, Role, Rule, Source,
    Step, TermId, Terms,
};

/// How a clause is derived from two others.
pub struct Inference {
    pub rule: Rule,
    pub parents: [ClauseId; 2],
    /// For a subsumption resolution: how the second parent maps into the first.
    pub matching: Option<Box<Matching>>,
}

impl<'a> ClauseSet<'a> {
    pub fn new(form: &'a mut ClauseForm, options: &'a Options, clock: Clock) -> Self {
        let clause_count = form.clauses.count();
        let mut set = Self {
            notion: first_notion(form, options),
            form,
            options,
            clock,
            steps: Vec::new(),
            keys: Vec::new(),
            free: Vec::new(),
            lists: Vec::new(),
            listed: 0,
            sorted_literals: Vec::new(),
            summaries: Vec::new(),
            pins: Vec::with_capacity(clause_count),
            alive: Vec::with_capacity(clause_count),
            derived_stem: None,
        };

        set.number_predicates();
        set.sort_all_clauses();
        set.reserve_lists();
        set.form.clauses.ids().for_each(|clause| set.enter(clause));
        set.list_new_clauses();
        set
    }

    fn number_predicates(&mut self) {
        let signature = &self.form.store.signature;
        let frozen = self.form.store.predicates_named(&self.options.freeze);

        self.keys.reserve_exact(signature.count());
        for symbol in signature.symbols() {
            self.keys.push(Key::of_predicate(self.free.len()));
            if signature.class(symbol) == Class::Predicate {
                self.free.push(signature.kind(symbol).is_free() && !frozen.contains(&symbol));
            }
        }
    }

    fn sort_all_clauses(&mut self) {
        let clauses = &self.form.clauses;
        let unset = Literal::positive(TermId::from_bits(0));
        let mut all =
            vec![KeyedLiteral { key: Key::EQUATION, literal: unset }; clauses.literals().len()];

        // Each share of the clauses gets the room for its literals.
        let mut rest = &mut all[..];
        let shares = shares_of(0..clauses.count()).map(Share).map(|share| {
            let length = share.clone().map(|clause| clauses.span(clause).len()).sum();
            (share, rest.split_off_mut(..length).unwrap_or_default())
        });
        let summaries = map_shares(shares, |(share, room)| {
            let mut buffer = Vec::new();
            let mut filled = 0;
            Vec::from_iter(share.map(|clause| {
                let sorted = self.new_clause(clauses.get(clause), &mut buffer).sorted;
                room[filled..][..sorted.len()].copy_from_slice(sorted.literals);
                filled += sorted.len();
                sorted.summary
            }))
        });
        self.sorted_literals = all;
        self.summaries = summaries.concat();
    }

    fn reserve_lists(&mut self) {
        let mut lengths = vec![0u32; 2 * self.predicate_count()];
        for literal in &self.sorted_literals {
            lengths[literal.key.index()] += u32::from(!literal.key.is_equality());
        }

        self.lists = lengths.into_iter().map(|it| Entries::with_capacity(it as usize)).collect();
    }

    /// Counts the literals of the next clause, which are sorted.
    #[inline]
    fn enter(&mut self, clause: ClauseId) {
        debug_assert_eq!(clause.index(), self.clause_count());
        let literals = &self.sorted_literals[self.form.clauses.span(clause)];
        for literal in literals {
            self.lists[literal.key.index()].count_in();
        }

        let pin = if self.options.keeps(self.form.roles[clause.index()]) {
            Pin::Always
        } else if literals.iter().any(|literal| self.form.store.mentions_object(literal.atom())) {
            Pin::UnderEquality
        } else {
            Pin::Never
        };
        self.pins.push(pin);
        self.alive.push(true);
    }

    /// Brings the occurrence lists up to date. Many a derived clause goes in the turn in which it
    /// came, and so never takes room there.
    pub fn list_new_clauses(&mut self) {
        let first = std::mem::replace(&mut self.listed, self.alive.len());
        for clause in self.clauses_from(first).filter(|clause| self.alive[clause.index()]) {
            let literals = self.sorted_literals[self.form.clauses.span(clause)].iter().enumerate();
            for (position, literal) in literals.filter(|(_, it)| !it.key.is_equality()) {
                self.lists[literal.key.index()].push(Occurrence::new(clause, position));
            }
        }
    }

    /// Adds a clause whose parents are in the set. No occurrence list may be read from then on,
    /// until [`Self::list_new_clauses`], which the schedule calls after each turn.
    pub fn add(&mut self, literals: &[Literal], derivation: Inference) -> ClauseId {
        let Inference { rule, parents, matching } = derivation;
        debug_assert!(parents.iter().all(|&it| self.is_alive(it) && self.may_be_premise(it)));

        let form = &mut *self.form;
        form.roles.push(inherited_role(parents.map(|parent| form.roles[parent.index()])));
        form.sources.push(Source::Derived(form.derivations.len() as u32));
        form.derivations.push((rule, parents));
        let stem = self.derived_stem.get_or_insert_with(|| form.free_stem("derived"));
        Arc::make_mut(&mut form.names).push(format!("{stem}{}", form.derivations.len()).as_bytes());
        let clause = form.clauses.push(literals);

        let mut sorted = Vec::new();
        self.summaries.push(self.new_clause(literals, &mut sorted).sorted.summary);
        self.sorted_literals.append(&mut sorted);
        self.enter(clause);

        trace!(
            "{} comes by {} from {:?}",
            self.name(clause),
            rule.word(),
            parents.map(|it| self.name(it))
        );
        self.steps.push(Step { clause, reason: Reason::Added { matching } });
        clause
    }

    /// Removes a clause that [may go](Self::is_removable), or one that a pass derived only on its way
    /// to others.
    pub fn remove(&mut self, clause: ClauseId, reason: Reason) {
        debug_assert!(self.is_alive(clause) && !reason.is_addition());
        debug_assert!(
            self.is_removable(clause)
                || matches!(self.form.sources[clause.index()], Source::Derived(_))
        );
        trace!("{} goes in step {}: {reason:?}", self.name(clause), self.steps.len() + 1);

        self.alive[clause.index()] = false;
        for literal in &self.sorted_literals[self.form.clauses.span(clause)] {
            self.lists[literal.key.index()].count_out();
        }
        self.steps.push(Step { clause, reason });

        if self.notion == Notion::Equality
            && self.live_count(Key::EQUATION) == 0
            && notion::may_turn_plain(self.form, self.options)
        {
            trace!("no positive equation is left, so blocking is plain from now on");
            self.notion = Notion::Plain;
        }
    }

    /// The arena, in which to build the terms of new clauses.
    #[inline]
    pub fn terms_mut(&mut self) -> &mut Terms {
        &mut self.form.store.terms
    }

    /// The literals of `clause`, and the arena in which to build a clause from them.
    #[inline]
    pub fn literals_and_terms_mut(&mut self, clause: ClauseId) -> (&[Literal], &mut Terms) {
        (self.form.clauses.get(clause), &mut self.form.store.terms)
    }
}

/// A derived clause is a negated conjecture if a parent is, and failing that likewise a hypothesis.
fn inherited_role(parents: [Role; 2]) -> Role {
    let printed = parents.map(Role::printed);
    let inherited = [Role::NegatedConjecture, Role::Hypothesis];
    inherited.into_iter().find(|role| printed.contains(role)).unwrap_or(Role::Axiom)
}
