//! An atom under a substitution, and what the index can ask about it.
//!
//! The instance is never built: it is read through a unification closure.

use rustc_hash::FxHashMap;

use super::Atom;
use crate::eliminate::closure::{Closure, Side, Sided, Unification, mix};
use crate::logic::{TermId, Terms, deeper};

/// The disequations of a clause that has more are ignored, or each of its literals would cost many.
const MAX_DISEQUATIONS: usize = 8;
/// An instance can be exponentially large. A walk over one stops after so many subterms for each
/// that the atom has, and then the index only asks less.
const VISITS_A_SUBTERM: usize = 16;

/// A hash of what an atom has at some position. Atoms with different answers do not unify, unless
/// one of them has a variable there or above.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct PositionHash(pub u32);

impl PositionHash {
    /// The answer of the predicate alone, which all atoms of a list share.
    pub const START: Self = Self(0);

    fn then_symbol(self, terms: &Terms, term: Sided) -> Self {
        Self(mix(self.0, terms.head(term.term()).index() as u32))
    }

    /// The answer of an atom whose path ends here, in a variable.
    pub fn then_variable(self) -> Self {
        Self(mix(self.0, u32::MAX))
    }

    /// What an atom is as a whole: itself if it is ground, and else as good as a variable.
    pub fn whole(atom: TermId) -> Self {
        if atom.is_ground() { Self(mix(1, atom.bits())) } else { Self::START.then_variable() }
    }
}

/// One move of a walk through an atom.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Move {
    /// To the argument at this position.
    Down(u32),
    Up,
    /// Here stands the repeated variable with this number.
    Variable(u32),
}

/// Where an atom repeats its variables, as a walk that visits just those places. `p(X,a,f(X))` and
/// `p(Y,Z,g(Y))` have the same repeats.
pub(super) type Repeats = Vec<Move>;

/// A path from the top of an atom to a symbol that has only variables below it.
#[derive(Default)]
pub(super) struct Path {
    pub moves: Vec<Move>,
    /// The answer after each move.
    pub answers: Vec<PositionHash>,
}

/// An atom under a substitution.
#[derive(Default)]
pub(super) struct Instance {
    closure: Unification,
    atom: Option<Sided>,
    visits_left: usize,
}

impl Instance {
    /// Becomes `atom`. It fails if the disequations have no unifier.
    pub fn load(&mut self, terms: &Terms, Atom { atom, disequations }: Atom) -> bool {
        self.atom = Some(Side::Left.of(atom));
        self.closure.reset(terms);

        if disequations.is_empty() || disequations.len() > MAX_DISEQUATIONS {
            return true;
        }
        for disequation in disequations {
            let sides = terms.arguments(disequation.atom());
            self.closure.merge(terms, Side::Left.of(sides[0]), Side::Left.of(sides[1]));
        }
        self.closure.close(terms)
    }

    fn atom(&self) -> Sided {
        self.atom.expect("an atom is loaded")
    }

    pub fn whole(&self) -> TermId {
        self.atom().term()
    }

    fn allow_visits(&mut self, terms: &Terms) {
        self.visits_left = match self.closure.work() {
            0 => usize::MAX,
            _ => VISITS_A_SUBTERM * terms.size(self.whole()),
        };
    }

    /// The argument of `term` at `position`, under the substitution.
    #[inline]
    fn argument(&mut self, terms: &Terms, term: Sided, position: u32) -> Option<Sided> {
        let argument = terms.arguments(term.term()).get(position as usize)?;
        Some(self.closure.root(Side::Left.of(*argument)))
    }

    /// The symbols along a path, as far as the atom has it.
    pub fn answer(&mut self, terms: &Terms, path: &[Move]) -> PositionHash {
        let mut term = self.atom();
        let mut answer = PositionHash::START;
        for &step in path {
            let Move::Down(position) = step else { continue };
            let Some(argument) = self.argument(terms, term, position) else { break };
            if argument.variable_slot().is_some() {
                return answer.then_variable();
            }
            term = argument;
            answer = answer.then_symbol(terms, term);
        }
        answer
    }

    /// Unifies its subterms wherever `repeats` has one variable. If that fails, it does not unify
    /// with any atom that has those repeats.
    pub fn impose(&mut self, terms: &Terms, repeats: &[Move]) -> bool {
        let mut firsts: Vec<Option<Sided>> = Vec::new();
        let mut above = Vec::new();
        let mut here = Some(self.atom());

        for &step in repeats {
            match step {
                Move::Down(position) => {
                    above.push(here);
                    here = here.and_then(|term| self.argument(terms, term, position));
                }
                Move::Up => here = above.pop().flatten(),
                Move::Variable(number) => {
                    firsts.resize(firsts.len().max(number as usize + 1), None);
                    if let Some(term) = here {
                        let first = *firsts[number as usize].get_or_insert(term);
                        self.closure.merge(terms, first, term);
                    }
                }
            }
        }
        repeats.is_empty() || self.closure.close(terms)
    }

    pub fn repeats(&mut self, terms: &Terms) -> Repeats {
        if self.whole().is_ground() {
            return Repeats::new();
        }

        let mut whole_walk = Vec::new();
        self.allow_visits(terms);
        self.walk_to_variables(terms, self.atom(), &mut whole_walk);

        let mut counts = FxHashMap::<Move, u32>::default();
        for &step in whole_walk.iter().filter(|step| matches!(step, Move::Variable(_))) {
            *counts.entry(step).or_default() += 1;
        }

        if counts.values().all(|&count| count == 1) {
            return Repeats::new();
        }

        // Keep the repeated variables, numbered as they come, and the moves that lead to them.
        let mut numbers = FxHashMap::default();
        let mut repeats = Repeats::new();
        for step in whole_walk {
            match step {
                Move::Variable(_) if counts[&step] == 1 => {}
                Move::Variable(_) => {
                    let next = numbers.len() as u32;
                    repeats.push(Move::Variable(*numbers.entry(step).or_insert(next)));
                }
                Move::Up if matches!(repeats.last(), Some(Move::Down(_))) => _ = repeats.pop(),
                Move::Up | Move::Down(_) => repeats.push(step),
            }
        }
        repeats
    }

    fn walk_to_variables(&mut self, terms: &Terms, term: Sided, walk: &mut Vec<Move>) {
        if let Some(slot) = term.variable_slot() {
            return walk.push(Move::Variable(slot as u32));
        }

        let mut position = 0;
        while self.visits_left > 0
            && !term.term().is_ground()
            && let Some(argument) = self.argument(terms, term, position)
        {
            self.visits_left -= 1;
            walk.push(Move::Down(position));
            deeper(|| self.walk_to_variables(terms, argument, walk));
            walk.push(Move::Up);
            position += 1;
        }
    }

    /// Visits its paths from left to right, as long as `visit` returns true.
    pub fn each_path(&mut self, terms: &Terms, visit: &mut impl FnMut(&Path) -> bool) {
        self.allow_visits(terms);
        self.paths_through(terms, self.atom(), &mut Path::default(), visit);
    }

    /// The same for the paths through `term`, to which `path` leads.
    fn paths_through(
        &mut self,
        terms: &Terms,
        term: Sided,
        path: &mut Path,
        visit: &mut impl FnMut(&Path) -> bool,
    ) {
        let mut ends_here = !path.moves.is_empty();
        let mut position = 0;
        while self.visits_left > 0
            && let Some(argument) = self.argument(terms, term, position)
        {
            self.visits_left -= 1;
            if argument.variable_slot().is_none() {
                ends_here = false;
                let answer = path
                    .answers
                    .last()
                    .unwrap_or(&PositionHash::START)
                    .then_symbol(terms, argument);
                path.moves.push(Move::Down(position));
                path.answers.push(answer);
                deeper(|| self.paths_through(terms, argument, path, visit));
                path.moves.pop();
                path.answers.pop();
            }
            position += 1;
        }

        if ends_here && !visit(path) {
            self.visits_left = 0;
        }
    }
}
