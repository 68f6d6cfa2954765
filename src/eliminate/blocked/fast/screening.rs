//! A fast path past the search, under equality-blocking: all candidates first meet their
//! [favourite](super::favourites), and nothing else.
//!
//! Nearly all are refuted there. The search would find the same, but it takes the candidates of one
//! predicate together, and so reads a clause anew for each of its literals. Screening goes clause by
//! clause, works out once what the literals share, and changes nothing, so all cores can do it.

use super::Favourites;
use crate::eliminate::blocked::pair::Parent;
use crate::eliminate::closure::Side;
use crate::eliminate::set::{ClauseSet, Key, KeyBits, Occurrence, SortedClause};
use crate::eliminate::validity::{Conditions, Heads, MergedHeads};
use crate::logic::{ClauseId, Terms};

/// A longer clause has too many pairs of literals.
const MAX_LITERALS: usize = 64;

/// A clause, with what it brings to the closure of any flat resolvent.
#[derive(Default)]
struct Prepared<'a> {
    clause: SortedClause<'a>,
    disequations: Heads,
    conditions: Conditions,
}

impl<'a> Prepared<'a> {
    #[inline]
    fn load(&mut self, terms: &Terms, clause: SortedClause<'a>, side: Side) {
        self.clause = clause;
        self.disequations = Heads::of_disequations(terms, clause, side);
        self.conditions.load(terms, clause, side);
    }

    #[inline]
    fn may_be_valid_alone(&self, merged: &MergedHeads, side: Side) -> bool {
        self.conditions.may_be_met(merged.heads) && merged.may_be_valid_alone(self.clause, side)
    }
}

/// The favourite of one occurrence list.
struct Partner<'a> {
    occurrence: Occurrence,
    prepared: Prepared<'a>,
    /// The heads of its disequations and of the literal that is resolved on.
    heads: Heads,
    /// The keys that are opposite to those of its other literals.
    opposites: KeyBits,
}

impl<'a> Partner<'a> {
    fn new(set: &'a ClauseSet, occurrence: Occurrence) -> Self {
        let parent = Parent::new(set, occurrence);
        let resolved = parent.resolved();
        let mut prepared = Prepared::default();
        prepared.load(set.terms(), parent.clause, Side::Right);

        let arguments = Heads::of_arguments(set.terms(), Side::Right.of(resolved.atom()));
        let opposites = parent.clause.keys_without_one(resolved.key).opposites();
        Self { occurrence, heads: prepared.disequations | arguments, prepared, opposites }
    }

    /// True only if it refutes the literal at `position` of `candidate`, which is another clause.
    #[inline]
    fn refutes(&self, terms: &Terms, candidate: &Prepared, position: usize) -> bool {
        let blocking = candidate.clause.literals[position];
        let arguments = Heads::of_arguments(terms, Side::Left.of(blocking.atom()));
        let merged = MergedHeads { terms, heads: candidate.disequations | arguments | self.heads };

        let may_complement = || {
            let own = self.prepared.clause;
            let resolved = [blocking, own.literals[self.occurrence.position()]];
            merged.may_complement_each_other(candidate.clause, own, resolved)
        };
        !candidate.may_be_valid_alone(&merged, Side::Left)
            && !self.prepared.may_be_valid_alone(&merged, Side::Right)
            && (self.opposites.intersection(candidate.clause.keys()).is_empty()
                || !may_complement())
    }
}

/// The candidates that have been refuted.
#[derive(Default)]
pub struct Screening {
    /// By key: the partner of the candidates that have it.
    partners: Vec<Option<Occurrence>>,
    first: usize,
    /// For each clause from `first` on: a bit for each position.
    refuted: Vec<u64>,
}

impl Screening {
    /// Screens the clauses from number `first` on.
    pub fn new(set: &ClauseSet, first: usize, favourites: &mut Favourites) -> Self {
        let mut partner = |key: Key| {
            let is_needed = set.is_free(key) && set.live_count(key) > 0;
            let favourite = is_needed.then(|| favourites.live(set, !key)).flatten()?;
            let is_short = set.literals(favourite.clause).len() <= MAX_LITERALS;
            is_short.then(|| Box::new(Partner::new(set, favourite)))
        };
        let partners: Vec<_> = set.keys().map(&mut partner).collect();

        let shares = set.map_shares(first, |share| {
            let mut candidate = Prepared::default();
            Vec::from_iter(share.map(|it| refuted_positions(set, &partners, it, &mut candidate)))
        });

        let partners = partners.into_iter().map(|it| Some(it?.occurrence)).collect();
        Self { partners, first, refuted: shares.concat() }
    }

    /// Whether `candidate`, whose clause comes no earlier than those screened, is refuted.
    #[inline]
    pub fn has_refuted(&self, candidate: Occurrence) -> bool {
        let refuted = self.refuted.get(candidate.clause.index() - self.first).unwrap_or(&0);
        candidate.position() < MAX_LITERALS && refuted >> candidate.position() & 1 != 0
    }

    /// The number of the first clause that was screened.
    pub fn first(&self) -> usize {
        self.first
    }

    /// The candidates of `clause` that have met their favourite and are not refuted, each with that.
    #[inline]
    pub fn left_in(
        &self,
        set: &ClauseSet,
        clause: ClauseId,
    ) -> impl Iterator<Item = (Occurrence, Occurrence)> {
        let literals = set.sorted(clause).literals;
        let was_screened = set.is_removable(clause) && literals.len() <= MAX_LITERALS;
        let literals = if was_screened { literals } else { &[] };
        let refuted = self.refuted[clause.index() - self.first];

        let left = (0..literals.len()).filter(move |position| refuted >> position & 1 == 0);
        left.filter_map(move |position| {
            let favourite = self.partners[literals[position].key.index()]?;
            Some((Occurrence::new(clause, position), favourite))
        })
    }

    /// Notes that another partner has refuted `candidate`, which was screened.
    pub fn note_refuted(&mut self, candidate: Occurrence) {
        self.refuted[candidate.clause.index() - self.first] |= 1 << candidate.position();
    }

    /// Visits each refuted candidate, with its refuter.
    #[inline]
    pub fn each_refuted(&self, set: &ClauseSet, mut visit: impl FnMut(Occurrence, ClauseId)) {
        for (clause, &refuted) in set.clauses_from(self.first).zip(&self.refuted) {
            let literals = set.sorted(clause).literals.iter().take(MAX_LITERALS);
            for (position, literal) in literals.enumerate() {
                if refuted >> position & 1 != 0
                    && let Some(refuter) = self.partners[literal.key.index()]
                {
                    visit(Occurrence::new(clause, position), refuter.clause);
                }
            }
        }
    }
}

#[inline]
fn refuted_positions<'a>(
    set: &'a ClauseSet,
    partners: &[Option<Box<Partner>>],
    clause: ClauseId,
    candidate: &mut Prepared<'a>,
) -> u64 {
    let sorted = set.sorted(clause);
    if !set.is_removable(clause) || sorted.len() > MAX_LITERALS || set.clock().spend(sorted.len()) {
        return 0;
    }
    candidate.load(set.terms(), sorted, Side::Left);

    let mut refuted = 0;
    for (position, literal) in sorted.literals.iter().enumerate() {
        let is_refuted = partners[literal.key.index()].as_ref().is_some_and(|partner| {
            partner.occurrence.clause != clause && partner.refutes(set.terms(), candidate, position)
        });
        refuted |= u64::from(is_refuted) << position;
    }
    refuted
}
