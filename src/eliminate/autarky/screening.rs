//! A fast path at the predicate level: most predicates are ruled out before any member is listed.
//!
//! The rule is that of [`propagation`](super::propagation), which keeps lists and counts in order to
//! follow every consequence. A few sweeps through the clauses need neither, and find nearly as much.

use crate::eliminate::set::{ClauseSet, Key, SortedClause};

const SWEEPS: usize = 3;

/// The predicates whose literals may be members.
pub struct Open {
    /// By key.
    is_possible: Vec<bool>,
}

impl Open {
    /// All free predicates.
    pub fn all(set: &ClauseSet) -> Self {
        Self { is_possible: set.keys().map(|key| set.is_free(key)).collect() }
    }

    /// Free predicates, among which are all that some autarky at the predicate level has.
    pub fn screened(set: &ClauseSet) -> Self {
        let mut open = Self::all(set);
        for _ in 0..SWEEPS {
            for clause in set.clauses_from(0).filter(|&clause| set.is_alive(clause)) {
                open.guard_members_of(set.sorted(clause));
            }
        }
        open
    }

    #[inline]
    fn guard_members_of(&mut self, clause: SortedClause) {
        let keys = || clause.literals.iter().map(|literal| literal.key);
        let mut possible = keys().filter(|key| self.is_possible[key.index()]);
        match possible.next() {
            None => keys().for_each(|key| self.is_possible[(!key).index()] = false),
            Some(only) if possible.all(|key| key == only) => {
                self.is_possible[(!only).index()] = false
            }
            Some(_) => {}
        }
    }

    /// Whether the predicate of `key` is one of them.
    #[inline]
    pub fn has(&self, key: Key) -> bool {
        self.is_possible[key.index()] || self.is_possible[(!key).index()]
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::eliminate::autarky::{Clashes, Members, propagation};
    use crate::eliminate::testing::{clause, config, form, set};
    use crate::logic::{Level, Options};

    fn possible_keys(set: &mut ClauseSet, open: &Open) -> Vec<Key> {
        let members = Members::new(set, Level::Predicate, open);
        let mut clashes = Clashes::new(set, &members, Level::Predicate);
        let possible = propagation::possible_members(&members, &mut clashes);
        possible.into_iter().map(|member| members.example(member).key).collect()
    }

    proptest! {
        #![proptest_config(config(500))]

        #[test]
        fn screening_leaves_the_same_members_possible(
            clauses in prop::collection::vec(clause("~?p[0-5]\\([ab]\\)".boxed(), 1..=3), 1..12),
        ) {
            let mut form = form(&clauses);
            let options = Options { freeze: vec!["p0".into()], ..Options::default() };
            let mut set = set(&mut form, &options);

            let [all, screened] = [Open::all(&set), Open::screened(&set)];
            prop_assert_eq!(possible_keys(&mut set, &screened), possible_keys(&mut set, &all));
        }
    }
}
