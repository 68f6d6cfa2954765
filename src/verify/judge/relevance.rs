//! The few literals of a long clause that are likely to matter beside another clause.
//!
//! A long clause may be paired with as many short ones as it has literals, so it must not be read
//! whole each time. Each of its literals is filed under the rarest of its *words*, its symbols and
//! variables. A literal is *relevant* if the other clause or the literal resolved on has that word.
//! Two long clauses are compared once, for the symbols under which both have literals filed.
//! The relevant literals make a simpler pair. If that is not harmless, the whole clause decides.

use rustc_hash::FxHashMap;

use crate::logic::{ClauseId, Literal, Store, SymbolId, Term, VariableId};
use crate::verify::pair::{Pair, Parent, Place, Side, Verdict};

/// A clause up to this length is read whole.
const SHORT: usize = if cfg!(test) { 3 } else { 24 };

/// Of a huge clause or literal, only this many words are read.
const MOST_WORDS: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Word {
    Symbol(SymbolId),
    Variable(VariableId),
}

/// The positions of the literals of one clause, each under its rarest word.
type Concordance = FxHashMap<Word, Vec<usize>>;

#[derive(Default)]
pub struct Relevance {
    /// Those of the long clauses that have been met.
    concordances: FxHashMap<ClauseId, Concordance>,
    /// The last two long clauses to be paired, and the symbols that both their concordances have.
    last_pair: Option<[ClauseId; 2]>,
    shared: Vec<Word>,
}

/// Some literals of a clause.
struct SomeLiterals {
    /// Where they stand in the clause, in order.
    positions: Vec<usize>,
    literals: Vec<Literal>,
}

/// The relevant literals of each clause of a pair that is long.
pub struct RelevantLiterals {
    candidate: Option<SomeLiterals>,
    partner: Option<SomeLiterals>,
}

impl Relevance {
    /// The relevant literals of `pair`, if it has a long clause.
    pub fn relevant_part(&mut self, pair: Pair) -> Option<RelevantLiterals> {
        let long = [pair.candidate, pair.partner].map(|parent| {
            let clause = parent.clause.filter(|_| parent.literals.len() > SHORT)?;
            let filed = self.concordances.entry(clause);
            filed.or_insert_with(|| concordance(pair.store, parent.literals));
            Some(clause)
        });

        let mut sought = match long {
            [None, None] => return None,
            [Some(_), None] => words(pair.store, pair.partner.literals),
            [None, Some(_)] => words(pair.store, pair.candidate.literals),
            [Some(candidate), Some(partner)] => self.shared_by([candidate, partner]).to_vec(),
        };
        // The variables of one clause are not those of the other, whatever their numbers.
        sought.retain(|word| matches!(word, Word::Symbol(_)));
        sought.push(Word::Symbol(SymbolId::EQUALITY));

        let select =
            |clause, parent| select(pair.store, parent, &self.concordances[&clause], &sought);
        Some(RelevantLiterals {
            candidate: long[0].map(|clause| select(clause, pair.candidate)),
            partner: long[1].map(|clause| select(clause, pair.partner)),
        })
    }

    fn shared_by(&mut self, clauses: [ClauseId; 2]) -> &[Word] {
        if self.last_pair.replace(clauses) != Some(clauses) {
            let mut both = clauses.map(|clause| &self.concordances[&clause]);
            both.sort_by_key(|filed| filed.len());
            let symbols = both[0].keys().filter(|word| matches!(word, Word::Symbol(_)));
            self.shared = symbols.filter(|word| both[1].contains_key(word)).copied().collect();
        }
        &self.shared
    }
}

/// The literal of `parent` to resolve on, and those `filed` under its words or the `sought` ones.
fn select(store: &Store, parent: Parent, filed: &Concordance, sought: &[Word]) -> SomeLiterals {
    let own = words(store, &[parent.literal()]);
    let relevant = sought.iter().chain(&own).filter_map(|word| filed.get(word)).flatten();
    let mut positions: Vec<_> = relevant.copied().chain([parent.position]).collect();
    positions.sort_unstable();
    positions.dedup();

    let literals = positions.iter().map(|&position| parent.literals[position]).collect();
    SomeLiterals { positions, literals }
}

fn concordance(store: &Store, literals: &[Literal]) -> Concordance {
    let by_literal: Vec<_> = literals.iter().map(|&literal| words(store, &[literal])).collect();
    let mut counts = FxHashMap::<Word, usize>::default();
    for &word in by_literal.iter().flatten() {
        *counts.entry(word).or_default() += 1;
    }

    let mut filed = Concordance::default();
    for (position, words) in by_literal.iter().enumerate() {
        if let Some(&rarest) = words.iter().min_by_key(|word| counts[word]) {
            filed.entry(rarest).or_default().push(position);
        }
    }
    filed
}

/// The first words of `literals`, each once.
fn words(store: &Store, literals: &[Literal]) -> Vec<Word> {
    let mut words = Vec::new();
    for literal in literals.iter().take(MOST_WORDS) {
        store.terms.walk(literal.atom(), &mut |term| {
            words.push(match store.terms.get(term) {
                Term::Variable(variable) => Word::Variable(variable),
                Term::Apply(symbol, _) => Word::Symbol(symbol),
            });
            words.len() < MOST_WORDS
        });
    }
    words.sort_unstable();
    words.dedup();
    words
}

impl RelevantLiterals {
    /// `pair` with these literals in the place of its long clauses.
    pub fn in_place_of_whole<'a>(&'a self, mut pair: Pair<'a>) -> Pair<'a> {
        let sides = [(&self.candidate, &mut pair.candidate), (&self.partner, &mut pair.partner)];
        for (selection, parent) in sides {
            if let Some(SomeLiterals { positions, literals }) = selection {
                let position = positions.partition_point(|&position| position < parent.position);
                *parent = Parent::new(literals, position);
            }
        }
        pair
    }

    /// An N and its verdict, with their positions in this part made positions in the clauses.
    pub fn in_whole(&self, resolved: &[usize], verdict: Verdict) -> (Vec<usize>, Verdict) {
        let moved = |Place { side, position }| {
            let selection = if side == Side::Candidate { &self.candidate } else { &self.partner };
            Place {
                side,
                position: selection.as_ref().map_or(position, |it| it.positions[position]),
            }
        };
        let in_partner = |&position: &usize| moved(Place { side: Side::Partner, position });
        let resolved = resolved.iter().map(in_partner).map(|place| place.position).collect();
        let verdict = match verdict {
            Verdict::Complementary(one, other) => Verdict::Complementary(moved(one), moved(other)),
            Verdict::Equation(place) => Verdict::Equation(moved(place)),
            Verdict::ValidParent(place) => Verdict::ValidParent(moved(place)),
            Verdict::NoUnifier | Verdict::Harmful => verdict,
        };
        (resolved, verdict)
    }
}
