//! Ruling out members without search.
//!
//! A member is *possible* until it is shown to be in no autarky. A member K is *guarded* once it is
//! shown that no autarky clashes with it, and then all that can clash with K are ruled out.
//!
//! K is guarded if one of its clauses has no possible member but K. To clash with K, an autarky
//! would need a literal of that clause, and it cannot have K too.

use super::clashes::Clashes;
use super::members::{Member, Members};
use crate::logic::{ClauseId, Exhausted};

/// The members that are still possible when nothing more follows, in order.
pub fn possible_members(members: &Members, clashes: &mut Clashes) -> Vec<Member> {
    let mut propagation = Propagation::new(members);
    for clause in members.clauses() {
        propagation.guard_members_of(clause);
    }

    let mut clashing = Vec::new();
    while let Some(guarded) = propagation.pending.pop() {
        if propagation.possible_against(guarded) == 0 {
            continue;
        }

        let is_possible = |member: Member| propagation.is_possible[member.index()];
        match clashes.find(guarded, is_possible, &mut clashing) {
            Ok(()) => clashing.iter().for_each(|&member| propagation.rule_out(member)),
            Err(Exhausted) => return Vec::new(),
        }
    }

    members.all().filter(|member| propagation.is_possible[member.index()]).collect()
}

struct Propagation<'a> {
    members: &'a Members,
    /// By member, like the next.
    is_possible: Vec<bool>,
    is_guarded: Vec<bool>,
    /// By clause: how many of its members are possible.
    possible_in_clause: Vec<u32>,
    /// By key, likewise.
    possible_with_key: Vec<u32>,
    /// The guarded members whose clashes have not been ruled out yet.
    pending: Vec<Member>,
}

impl<'a> Propagation<'a> {
    fn new(members: &'a Members) -> Self {
        let mut possible_with_key = Vec::new();
        for member in members.all() {
            let key = members.example(member).key.index();
            possible_with_key.resize(possible_with_key.len().max(key + 1), 0);
            possible_with_key[key] += 1;
        }

        Self {
            members,
            is_possible: vec![true; members.count()],
            is_guarded: vec![false; members.count()],
            possible_in_clause: members.clauses().map(|it| members.of(it).len() as u32).collect(),
            possible_with_key,
            pending: Vec::new(),
        }
    }

    /// How many possible members have the predicate of `member` and the opposite sign.
    fn possible_against(&self, member: Member) -> u32 {
        let opposite = !self.members.example(member).key;
        self.possible_with_key.get(opposite.index()).copied().unwrap_or(0)
    }

    fn rule_out(&mut self, member: Member) {
        debug_assert!(self.is_possible[member.index()]);
        self.is_possible[member.index()] = false;
        self.possible_with_key[self.members.example(member).key.index()] -= 1;

        for &clause in self.members.users(member) {
            self.possible_in_clause[clause.index()] -= 1;
            self.guard_members_of(clause);
        }
    }

    /// Guards each member of `clause` beside which it has no possible one. A clause is read at most
    /// twice: when one member is possible, and when none is.
    fn guard_members_of(&mut self, clause: ClauseId) {
        let possible = self.possible_in_clause[clause.index()];
        if possible > 1 {
            return;
        }

        for member in self.members.of(clause) {
            let is_alone = possible == 0 || self.is_possible[member.index()];
            if is_alone && !std::mem::replace(&mut self.is_guarded[member.index()], true) {
                self.pending.push(member);
            }
        }
    }
}
