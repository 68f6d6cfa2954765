//! Features: what a clause keeps when its variables are instantiated and literals are added.
//!
//! `p(f(X),a,a)` has the features "p", "f first under p", "a second under p", "a third under p" and
//! "the last two arguments of p are equal". A ground term with several arguments is also a feature
//! as a whole. Signs and the order of an equation's sides are left out. So a clause can subsume or
//! shorten another only if the other has all its features.
//!
//! A feature is kept as a hash. A collision only lets more pairs through to the matcher.

use crate::eliminate::closure::mix;
use crate::eliminate::set::{KeyBits, KeyedLiteral, SortedClause};
use crate::logic::{SymbolId, TermId, Terms, deeper};

/// Equal arguments are looked for only among so many, since all pairs are compared.
const MAX_COMPARED_ARGUMENTS: usize = 8;
/// More literals of one predicate are not counted in a fingerprint.
const MAX_REPETITIONS: u32 = 8;

/// These keep the kinds of feature apart. No position or symbol has such a number.
const WHOLE: u32 = u32::MAX;
const EQUAL: u32 = u32::MAX - 1;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Feature(pub u32);

/// The features and signs of a clause, in a few words.
#[derive(Clone, Copy, Default)]
pub(super) struct Fingerprint {
    /// A bit for each feature.
    features: u128,
    /// A bit for each ground literal. Complementary ones have neighbouring bits.
    ground_literals: u64,
    keys: KeyBits,
    length: u32,
}

impl Fingerprint {
    pub fn hash(&self) -> u32 {
        let words =
            (0..u128::BITS / u32::BITS).map(|word| (self.features >> (word * u32::BITS)) as u32);
        words.fold(self.length, mix)
    }

    /// False only if a clause with this fingerprint cannot subsume or shorten one with `special`.
    #[inline]
    pub fn may_subsume_or_shorten(&self, special: &Self) -> bool {
        let missing_keys = self.keys.difference(special.keys);
        let missing_ground = self.ground_literals & !special.ground_literals;

        self.features & !special.features == 0
            && self.length <= special.length
            && missing_ground & missing_ground.wrapping_sub(1) == 0
            && missing_keys.count() <= 1
            && missing_keys.opposites().difference(special.keys).is_empty()
    }

    /// False only if a ground clause with this fingerprint is no proper part of one with `special`.
    #[inline]
    pub fn may_be_proper_subset(&self, special: &Self) -> bool {
        self.ground_literals & !special.ground_literals == 0
            && self.features & !special.features == 0
            && self.length < special.length
    }
}

/// Appends the features of `clause`, some perhaps twice, and gives its fingerprint.
pub(super) fn survey(
    terms: &Terms,
    clause: SortedClause,
    features: &mut Vec<Feature>,
) -> Fingerprint {
    let start = features.len();
    let mut fingerprint =
        Fingerprint { keys: clause.keys(), length: clause.len() as u32, ..Fingerprint::default() };

    for &literal in clause.literals {
        add_features(terms, literal.atom(), 0, features);
        if literal.atom().is_ground() {
            fingerprint.ground_literals |= ground_bit(terms, literal);
        }
    }
    for feature in &features[start..] {
        fingerprint.features |= 1 << (feature.0 % u128::BITS);
    }

    // Different literals go to different ones, so a predicate's number of them is kept too.
    let mut repetition = 0;
    for pair in clause.literals.windows(2) {
        let predicate = pair[0].key.positive();
        repetition = if pair[1].key.positive() == predicate { repetition + 1 } else { 0 };
        if (1..=MAX_REPETITIONS).contains(&repetition) {
            fingerprint.features |= 1 << (mix(predicate.index() as u32, repetition) % u128::BITS);
        }
    }
    fingerprint
}

/// Appends the features of `term`, which is no variable and stands at the end of `path`.
fn add_features(terms: &Terms, term: TermId, path: u32, features: &mut Vec<Feature>) {
    let symbol = terms.head(term);
    let here = mix(path, symbol.index() as u32);
    let arguments = terms.arguments(term);
    features.push(Feature(here));

    if term.is_ground() && arguments.len() > 1 {
        features.push(Feature(mix(mix(path, WHOLE), ground_hash(terms, term))));
    }

    for (position, &argument) in arguments.iter().enumerate() {
        if position < MAX_COMPARED_ARGUMENTS {
            for earlier in (0..position).filter(|&earlier| arguments[earlier] == argument) {
                let pair = earlier * MAX_COMPARED_ARGUMENTS + position;
                features.push(Feature(mix(mix(here, EQUAL), pair as u32)));
            }
        }

        if argument.as_variable().is_none() {
            let path = mix(here, if symbol == SymbolId::EQUALITY { 0 } else { position as u32 });
            if argument.is_leaf() {
                features.push(Feature(mix(path, terms.head(argument).index() as u32)));
            } else {
                deeper(|| add_features(terms, argument, path, features));
            }
        }
    }
}

/// A hash of a ground term or atom, which for an equation is the same either way round.
pub(super) fn ground_hash(terms: &Terms, term: TermId) -> u32 {
    match (terms.head(term), terms.arguments(term)) {
        (SymbolId::EQUALITY, &[left, right]) => mix(left.min(right).bits(), left.max(right).bits()),
        _ => mix(WHOLE, term.bits()),
    }
}

fn ground_bit(terms: &Terms, literal: KeyedLiteral) -> u64 {
    let pair = ground_hash(terms, literal.atom()) % (u64::BITS / 2);
    1 << (2 * pair + u32::from(literal.literal.is_positive()))
}
