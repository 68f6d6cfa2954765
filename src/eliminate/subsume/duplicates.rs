//! Duplicates, found by hashing and with no bound on the effort.
//!
//! Each literal gets a hash that does not depend on the names of the variables: a variable counts
//! as the places at which it stands in the clause. Sorted by those hashes, the literals of two
//! clauses that differ only in names and order line up. Where two literals of a clause have one
//! hash, they may not, and only a copy in the same order is sure to be found.

use std::iter::successors;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::features::Fingerprint;
use crate::eliminate::closure::mix;
use crate::eliminate::set::{ClauseSet, SortedClause};
use crate::logic::{ClauseId, SymbolId, Term, TermId, Terms, VariableId, deeper};

/// It is filled only when it is asked, which most runs never do.
#[derive(Default)]
pub(super) struct Duplicates {
    waiting: Waiting,
    by_hash: FxHashMap<u32, SmallVec<[ClauseId; 2]>>,
}

/// The clauses that are not hashed yet, in chains by their fingerprint, which duplicates share.
#[derive(Default)]
struct Waiting {
    /// By the hash of a fingerprint: the last clause of its chain.
    last: FxHashMap<u32, ClauseId>,
    /// By clause: the one before it in its chain, or else itself.
    previous: Vec<ClauseId>,
}

impl Waiting {
    fn catch_up(&mut self, set: &ClauseSet, fingerprints: &[Fingerprint]) {
        self.last.reserve(fingerprints.len() - self.previous.len());
        for (number, fingerprint) in fingerprints.iter().enumerate().skip(self.previous.len()) {
            let clause = ClauseId::new(number);
            let is_left = set.is_alive(clause);
            let previous = is_left.then(|| self.last.insert(fingerprint.hash(), clause)).flatten();
            self.previous.push(previous.unwrap_or(clause));
        }
    }

    /// Takes out the chain of `fingerprint`.
    fn take(&mut self, fingerprint: &Fingerprint) -> impl Iterator<Item = ClauseId> {
        let last = self.last.remove(&fingerprint.hash());
        successors(last, |&clause| Some(self.previous[clause.index()]).filter(|&it| it != clause))
    }
}

impl Duplicates {
    /// Clauses of `set` among which are all duplicates of `clause`, and seldom any other. The
    /// `fingerprints` are those of the first clauses, and only those are looked at.
    pub fn of(
        &mut self,
        set: &ClauseSet,
        fingerprints: &[Fingerprint],
        clause: ClauseId,
    ) -> Vec<ClauseId> {
        self.waiting.catch_up(set, fingerprints);

        let hash = |clause| clause_hash(set.terms(), set.sorted(clause));
        let alike = self.waiting.take(&fingerprints[clause.index()]);
        for other in alike.filter(|&other| set.is_alive(other)) {
            self.by_hash.entry(hash(other)).or_default().push(other);
        }

        let same = self.by_hash.entry(hash(clause)).or_default();
        same.retain(|other| set.is_alive(*other));
        same.to_vec()
    }
}

/// The positions of the literals of `clause`, in an order that duplicates share.
pub(super) fn canonical_order(terms: &Terms, clause: SortedClause) -> Vec<usize> {
    let hashes = literal_hashes(terms, clause);
    let mut positions: Vec<_> = (0..clause.len()).collect();
    positions.sort_by_key(|&position| hashes[position]);
    positions
}

fn clause_hash(terms: &Terms, clause: SortedClause) -> u32 {
    let mut hashes = literal_hashes(terms, clause);
    hashes.sort_unstable();

    // Many different clauses can have the same literals but for names, if some of those look alike.
    if !clause.is_ground() && hashes.windows(2).any(|pair| pair[0] == pair[1]) {
        hashes.extend(clause.literals.iter().map(|literal| literal.atom().bits()));
    }
    hashes.into_iter().fold(0, mix)
}

fn literal_hashes(terms: &Terms, clause: SortedClause) -> Vec<u32> {
    let hashes_under = |places: &Places| -> Vec<u32> {
        let literals = clause.literals.iter();
        literals.map(|it| mix(it.key.index() as u32, term_hash(terms, it.atom(), places))).collect()
    };

    let mut places = Places::default();
    for (literal, nameless) in clause.literals.iter().zip(hashes_under(&Places::default())) {
        add_places(terms, literal.atom(), nameless, &mut places);
    }
    hashes_under(&places)
}

/// By variable: the sum of the hashes of its places.
type Places = FxHashMap<VariableId, u32>;

fn add_places(terms: &Terms, term: TermId, place: u32, places: &mut Places) {
    match terms.get(term) {
        Term::Variable(variable) => {
            let sum = places.entry(variable).or_default();
            *sum = sum.wrapping_add(place);
        }
        Term::Apply(..) if term.is_ground() => {}
        Term::Apply(symbol, arguments) => {
            for (position, &argument) in arguments.iter().enumerate() {
                deeper(|| add_places(terms, argument, below(place, symbol, position), places));
            }
        }
    }
}

fn term_hash(terms: &Terms, term: TermId, places: &Places) -> u32 {
    match terms.get(term) {
        Term::Variable(variable) => places.get(&variable).copied().unwrap_or(0),
        Term::Apply(symbol, arguments) => {
            let hashes = arguments.iter().enumerate().map(|(position, &argument)| {
                below(deeper(|| term_hash(terms, argument, places)), symbol, position)
            });
            mix(symbol.index() as u32, hashes.fold(0, u32::wrapping_add))
        }
    }
}

/// `hash`, marked with an argument's position. The two sides of an equation count as one.
fn below(hash: u32, symbol: SymbolId, position: usize) -> u32 {
    mix(hash, if symbol == SymbolId::EQUALITY { 0 } else { position as u32 })
}
