//! What an autarky can have as members, and which clauses have each.
//!
//! At the predicate level a member is a predicate and a sign, and at the atom level a literal up to
//! renaming. A literal whose predicate is not [`Open`] belongs to none, and clashes with none.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::screening::Open;
use crate::eliminate::set::{ClauseSet, KeyedLiteral};
use crate::logic::{ClauseId, Level, Literal, Renumbering, Satisfied};

/// A member that an autarky could have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Member(u32);

impl Member {
    /// A dense number, for tables by member.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The first literal of a clause that belongs to `member`.
#[derive(Clone, Copy)]
struct MemberLiteral {
    member: Member,
    /// In the clause as it is printed.
    position: u32,
}

/// The members that occur in the clauses that are left.
#[derive(Default)]
pub struct Members {
    /// By member: a literal that belongs to it.
    examples: Vec<KeyedLiteral>,
    /// Clause after clause.
    uses: Vec<MemberLiteral>,
    /// By clause: where its uses start. One more entry ends the last.
    use_bounds: Vec<u32>,
    /// Member after member.
    users: Vec<ClauseId>,
    /// By member, like `use_bounds`.
    user_bounds: Vec<u32>,
}

impl Members {
    pub fn new(set: &mut ClauseSet, level: Level, open: &Open) -> Self {
        let mut numbering = Numbering::new(set, level);
        let mut members = Self { use_bounds: vec![0], ..Self::default() };
        let mut last_user = Vec::new();

        for clause in set.clauses_from(0) {
            let has_members = set.is_alive(clause)
                && set.sorted(clause).literals.iter().any(|literal| open.has(literal.key));
            let length = if has_members { set.literals(clause).len() } else { 0 };
            for position in 0..length {
                let literal = set.keyed(set.literals(clause)[position]);
                if !open.has(literal.key) {
                    continue;
                }

                let unused = Member(members.count() as u32);
                let member = numbering.member(set, literal, unused);
                if member == unused {
                    members.examples.push(literal);
                    last_user.push(None);
                }
                if last_user[member.index()].replace(clause) != Some(clause) {
                    members.uses.push(MemberLiteral { member, position: position as u32 });
                }
            }
            members.use_bounds.push(members.uses.len() as u32);
        }

        members.list_users();
        members
    }

    /// Sorts the uses by member, by counting.
    fn list_users(&mut self) {
        let mut bounds = vec![0; self.count() + 1];
        for it in &self.uses {
            bounds[it.member.index()] += 1;
        }
        for member in 1..bounds.len() {
            bounds[member] += bounds[member - 1];
        }

        // Each bound moves from the end of its list to the start.
        let mut users = vec![ClauseId::new(0); self.uses.len()];
        for clause in self.clauses().rev() {
            for member in self.of(clause) {
                bounds[member.index()] -= 1;
                users[bounds[member.index()] as usize] = clause;
            }
        }
        self.users = users;
        self.user_bounds = bounds;
    }

    pub fn count(&self) -> usize {
        self.examples.len()
    }

    pub fn all(&self) -> impl Iterator<Item = Member> + use<> {
        (0..self.count() as u32).map(Member)
    }

    /// Every clause that has been in the set. One that has gone has no members.
    pub fn clauses(&self) -> impl DoubleEndedIterator<Item = ClauseId> + ExactSizeIterator + use<> {
        (0..self.use_bounds.len() - 1).map(ClauseId::new)
    }

    /// A literal that belongs to `member`.
    #[inline]
    pub fn example(&self, member: Member) -> KeyedLiteral {
        self.examples[member.index()]
    }

    /// The members of `clause`, each once.
    #[inline]
    pub fn of(&self, clause: ClauseId) -> impl ExactSizeIterator<Item = Member> {
        self.uses[span(&self.use_bounds, clause.index())].iter().map(|it| it.member)
    }

    /// The clauses that have `member`, each once.
    #[inline]
    pub fn users(&self, member: Member) -> &[ClauseId] {
        &self.users[span(&self.user_bounds, member.index())]
    }

    /// `clause` with its first literal whose member `is_chosen`, if it has one.
    pub fn satisfied(
        &self,
        clause: ClauseId,
        is_chosen: impl Fn(Member) -> bool,
    ) -> Option<Satisfied> {
        let mut uses = self.uses[span(&self.use_bounds, clause.index())].iter();
        uses.find(|it| is_chosen(it.member)).map(|it| Satisfied { clause, literal: it.position })
    }
}

#[inline]
fn span(bounds: &[u32], index: usize) -> Range<usize> {
    bounds[index] as usize..bounds[index + 1] as usize
}

/// The members that have been met.
enum Numbering {
    /// By key.
    Predicates(Vec<Option<Member>>),
    /// By literal, as it was met and with its variables renumbered.
    Atoms(FxHashMap<Literal, Member>, Renumbering),
}

impl Numbering {
    fn new(set: &ClauseSet, level: Level) -> Self {
        match level {
            Level::Predicate => Self::Predicates(vec![None; 2 * set.predicate_count()]),
            Level::Atom => Self::Atoms(FxHashMap::default(), Renumbering::default()),
        }
    }

    /// The member of `literal`, which becomes `unused` if it has not been met.
    #[inline]
    fn member(&mut self, set: &mut ClauseSet, literal: KeyedLiteral, unused: Member) -> Member {
        let KeyedLiteral { key, literal } = literal;
        match self {
            Self::Predicates(members) => *members[key.index()].get_or_insert(unused),
            Self::Atoms(members, _) if literal.atom().is_ground() => {
                *members.entry(literal).or_insert(unused)
            }
            Self::Atoms(members, renumbering) => {
                members.get(&literal).copied().unwrap_or_else(|| {
                    let mut renumbered = [literal];
                    renumbering.apply(set.terms_mut(), &mut renumbered);
                    let member = *members.entry(renumbered[0]).or_insert(unused);
                    members.insert(literal, member);
                    member
                })
            }
        }
    }
}
