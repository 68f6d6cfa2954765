//! The steps that would eliminate one predicate, worked out before any is taken.

mod sample;

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::Obstacle;
use super::profile::Profiles;
use super::resolution::{Parent, Resolution};
use super::size::Size;
use crate::eliminate::closure::Congruence;
use crate::eliminate::pass::ClausePass;
use crate::eliminate::set::{ClauseSet, Inference, Key, KeyedLiteral};
use crate::eliminate::validity::Validity;
use crate::logic::{ClauseId, Literal, Notion, Reason, Rule};

/// A resolvent may take this many visits to terms for each symbol that the plan may have in all.
const FUEL_A_SYMBOL: usize = 16;
/// All resolvents together may take so many times that.
const FUEL_IN_ALL: usize = 32;
/// How many resolvents may be tried for each clause of the predicate. Most that are tried and not
/// kept are valid or do not exist.
const TRIES_A_CLAUSE: usize = 32;
/// No resolvent has more symbols. Along a chain of predicates one clause can absorb all others, and
/// is copied at each link.
pub(super) const MAX_SYMBOLS: usize = 4096;

/// A clause of the set, or one that the plan adds, under the number that it will get.
struct Planned {
    id: ClauseId,
    literals: Vec<Literal>,
}

enum Action {
    Add(Vec<Literal>, Inference),
    Remove(ClauseId, Reason),
}

/// A resolvent that may be redundant.
struct Unasked {
    id: ClauseId,
    /// The number of the action that adds it.
    action: usize,
    size: Size,
}

/// What lasts from one plan to the next, to save allocation.
#[derive(Default)]
pub(super) struct Buffers {
    resolution: Resolution,
    validity: Validity<Congruence>,
    sorted: Vec<KeyedLiteral>,
}

pub(super) struct EliminationPlan<'a, 'set> {
    set: &'a mut ClauseSet<'set>,
    above: &'a mut [Box<dyn ClausePass>],
    profiles: &'a Profiles,
    buffers: &'a mut Buffers,
    predicate: Key,

    actions: Vec<Action>,
    /// The number that the next added clause will get.
    next_id: usize,
    /// The added clauses that are free of the predicate.
    finished: FxHashSet<Vec<Literal>>,
    /// Those of them that a pass above would remove at once. They go again at the end.
    redundant: Vec<(ClauseId, Reason)>,
    /// Those about which the passes above have not been asked. They are asked only if room is short.
    unasked: Vec<Unasked>,

    /// The size of the finished clauses that are not known to be redundant. It always fits `limit`.
    size: Size,
    limit: Size,
    tries_left: usize,
    fuel_left: usize,
}

impl<'a, 'set> EliminationPlan<'a, 'set> {
    /// An empty plan to replace `clauses`, which are those with `predicate`.
    pub fn new(
        set: &'a mut ClauseSet<'set>,
        above: &'a mut [Box<dyn ClausePass>],
        profiles: &'a Profiles,
        buffers: &'a mut Buffers,
        predicate: Key,
        clauses: &[ClauseId],
    ) -> Self {
        let limit = profiles.size_of_all(set, clauses).grown_by(set.options().growth);

        Self {
            next_id: set.clause_count(),
            set,
            above,
            profiles,
            buffers,
            predicate,
            actions: Vec::new(),
            finished: FxHashSet::default(),
            redundant: Vec::new(),
            unasked: Vec::new(),
            size: Size::default(),
            limit,
            tries_left: limit.clauses.saturating_mul(TRIES_A_CLAUSE),
            fuel_left: limit.symbols.saturating_mul(FUEL_A_SYMBOL * FUEL_IN_ALL),
        }
    }

    /// Plans to replace `clauses`, which each have the predicate once, by all their resolvents.
    pub fn resolve_all(&mut self, clauses: &[ClauseId]) -> Result<(), Obstacle> {
        let notion = self.set.notion();
        let (positive, negative): (Vec<_>, Vec<_>) =
            clauses.iter().partition(|&&clause| self.head(clause).is_positive());

        self.sample_resolvents(&positive, &negative)?;
        self.resolve_each_pair(&positive, &negative)?;

        for clause in positive.into_iter().chain(negative) {
            self.remove_resolved(clause, notion);
        }
        Ok(())
    }

    fn resolve_each_pair(
        &mut self,
        positive: &[ClauseId],
        negative: &[ClauseId],
    ) -> Result<(), Obstacle> {
        for &first in positive {
            for &second in negative {
                self.resolve(first, &self.planned(second), self.head(second), self.set.notion())?;
            }
        }
        Ok(())
    }

    /// Plans to replace each literal of the predicate outside `definition` by what that says.
    pub fn unfold_all(
        &mut self,
        clauses: &[ClauseId],
        definition: Vec<ClauseId>,
    ) -> Result<(), Obstacle> {
        let definition = Arc::new(definition);
        let defining: FxHashSet<_> = definition.iter().collect();
        let users: Vec<_> = clauses.iter().copied().filter(|it| !defining.contains(it)).collect();

        self.sample_unfoldings(&users, &definition)?;
        for &user in &users {
            self.unfold(user, &definition)?;
        }

        for &part in definition.iter() {
            self.remove_resolved(part, Notion::Equality);
        }
        Ok(())
    }

    /// Plans to replace each literal of the predicate in `user`.
    fn unfold(&mut self, user: ClauseId, definition: &Arc<Vec<ClauseId>>) -> Result<(), Obstacle> {
        // Each turn unfolds one literal. The resolvents of a clause with more come back here.
        let mut pending = vec![self.planned(user)];
        while let Some(user) = pending.pop() {
            let Some(position) = self.position_of_predicate(&user.literals) else { continue };
            let literal = user.literals[position];

            for &part in definition.iter() {
                self.count_try()?;
                if self.head(part).is_positive() != literal.is_positive() {
                    pending.extend(self.resolve(part, &user, literal, Notion::Equality)?);
                }
            }

            let definition = Arc::clone(definition);
            let reason = Reason::Unfolded { literal: position as u32, definition };
            self.actions.push(Action::Remove(user.id, reason));
        }
        Ok(())
    }

    /// Takes the planned steps.
    pub fn carry_out(self) {
        for action in self.actions {
            match action {
                Action::Add(literals, derivation) => _ = self.set.add(&literals, derivation),
                Action::Remove(clause, reason) => self.set.remove(clause, reason),
            }
        }
        debug_assert_eq!(self.set.clause_count(), self.next_id);
        debug_assert_eq!(self.set.live_count(self.predicate), 0);
        debug_assert_eq!(self.set.live_count(!self.predicate), 0);

        for (clause, reason) in self.redundant {
            if self.set.is_removable(clause) {
                self.set.remove(clause, reason);
            }
        }
    }

    /// Plans to add the resolvent of `first` and of `second` on its `literal`, unless that is valid
    /// or planned already. It returns the resolvent if that still has the predicate.
    fn resolve(
        &mut self,
        first: ClauseId,
        second: &Planned,
        literal: Literal,
        notion: Notion,
    ) -> Result<Option<Planned>, Obstacle> {
        let Some(literals) = self.resolvent(first, second, literal, notion)? else {
            return Ok(None);
        };
        let resolvent = self.set.new_clause(&literals, &mut self.buffers.sorted);
        if self.buffers.validity.is_valid(self.set.terms(), resolvent.sorted) {
            return Ok(None);
        }

        let size = Size::of(self.set.terms(), &literals);
        if size.symbols > MAX_SYMBOLS {
            return Err(Obstacle::TooLarge);
        }

        let id = ClauseId::new(self.next_id);
        let mut unfinished = None;
        if resolvent.sorted.has(self.predicate) || resolvent.sorted.has(!self.predicate) {
            self.make_room(size, self.limit)?;
            unfinished = Some(Planned { id, literals: literals.clone() });
        } else if self.finished.insert(literals.clone()) {
            self.unasked.push(Unasked { id, action: self.actions.len(), size });
            self.size = self.size.plus(size);
        } else {
            return Ok(None);
        }

        let rule = if notion == Notion::Plain { Rule::Resolution } else { Rule::FlatResolution };
        let derivation = Inference { rule, parents: [first, second.id], matching: None };
        self.actions.push(Action::Add(literals, derivation));
        self.next_id += 1;

        self.make_room(Size::default(), self.limit)?;
        Ok(unfinished)
    }

    /// Looks for redundant resolvents, until the others leave room for `more` within `limit`.
    fn make_room(&mut self, more: Size, limit: Size) -> Result<(), Obstacle> {
        while !self.size.plus(more).is_within(limit) {
            let Unasked { id, action, size } = self.unasked.pop().ok_or(Obstacle::TooLarge)?;
            let Action::Add(literals, _) = &self.actions[action] else {
                unreachable!("a resolvent is added")
            };

            let resolvent = self.set.new_clause(literals, &mut self.buffers.sorted);
            let mut above = self.above.iter_mut();
            if let Some(reason) = above.find_map(|pass| pass.would_remove(self.set, resolvent)) {
                self.redundant.push((id, reason));
                self.size = self.size.minus(size);
            }
        }
        Ok(())
    }

    /// The literals of that resolvent, if it exists.
    fn resolvent(
        &mut self,
        first: ClauseId,
        second: &Planned,
        literal: Literal,
        notion: Notion,
    ) -> Result<Option<Vec<Literal>>, Obstacle> {
        self.count_try()?;

        let head = self.head(first);
        let (first_literals, terms) = self.set.literals_and_terms_mut(first);
        let parents = [
            Parent { literals: first_literals, resolved: head },
            Parent { literals: &second.literals, resolved: literal },
        ];
        let fuel = self.limit.symbols.saturating_mul(FUEL_A_SYMBOL).min(self.fuel_left);
        let resolvent = self.buffers.resolution.resolve(terms, parents, notion, fuel)?;
        self.fuel_left -= fuel - self.buffers.resolution.fuel_left();

        if self.set.clock().spend(second.literals.len()) || self.set.terms().is_nearly_full() {
            return Err(Obstacle::TooLarge);
        }
        Ok(resolvent)
    }

    fn count_try(&mut self) -> Result<(), Obstacle> {
        self.tries_left = self.tries_left.checked_sub(1).ok_or(Obstacle::TooLarge)?;
        Ok(())
    }

    fn remove_resolved(&mut self, clause: ClauseId, notion: Notion) {
        let literal = self.set.printed_position(clause, self.head(clause));
        self.actions.push(Action::Remove(clause, Reason::Resolved { literal, notion }));
    }

    fn planned(&self, clause: ClauseId) -> Planned {
        Planned { id: clause, literals: self.set.literals(clause).to_vec() }
    }

    /// The one literal of the predicate in `clause`.
    fn head(&self, clause: ClauseId) -> Literal {
        let sorted = self.set.sorted(clause);
        let key = if sorted.has(self.predicate) { self.predicate } else { !self.predicate };
        sorted.with(key)[0].literal
    }

    fn position_of_predicate(&self, literals: &[Literal]) -> Option<usize> {
        literals
            .iter()
            .position(|&literal| self.set.keyed(literal).key.positive() == self.predicate)
    }
}
