//! Whether one clause subsumes another, or would if one literal had the other sign.
//!
//! Different literals must go to different literals, so a clause never subsumes its own factor,
//! which a prover may need. The problem is NP-complete, so the search gives up after a bounded
//! number of tries. A ground literal is looked up and not searched for, so those suffice for any
//! ground clause that is part of the other.

use std::ops::Range;

use super::duplicates::canonical_order;
use super::pattern::{Pattern, Rank, Sought, Targets, line_up};
use super::substitution::Substitution;
use crate::eliminate::set::{ClauseRef, ClauseSet, Key, KeyedLiteral, SortedClause};
use crate::logic::{
    ClauseId, Image, Literal, Matching, Orientation, Store, SymbolId, Terms, deeper,
};

/// How many literals may be tried for one pair of clauses, beyond some for each literal.
const TRIES: usize = 256;
const TRIES_A_SPECIAL_LITERAL: usize = 8;
const MAX_TRIES_A_GENERAL_LITERAL: usize = 64;
/// The special clause counts as at most this many times as long as the general one, or else each
/// of n units would read through a clause of n literals.
const LENGTH_RATIO: usize = 256;
/// A literal with more targets is not tried on its own first.
const MAX_TARGETS_OF_NEWEST: usize = 8;

/// What the general clause does to the special one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Effect {
    Subsumes,
    /// Subsumption resolution deletes this literal.
    Deletes(Literal),
}

#[derive(Clone, Copy)]
struct Comparison<'a> {
    store: &'a Store,
    special: SortedClause<'a>,
    sought: Sought,
}

/// A backtracking search for the images of the general clause's literals.
///
/// Between comparisons, the substitution is empty and no literal is taken.
#[derive(Default)]
pub(super) struct Matcher {
    /// In the order in which they are matched.
    patterns: Vec<Pattern>,
    ranked: Vec<(Rank, Pattern)>,
    substitution: Substitution,
    /// By position in the special clause: whether it is the image of some pattern.
    taken: Vec<bool>,
    tries_left: usize,
    /// How many literals the last comparison looked at.
    work: usize,
}

impl Matcher {
    /// An effect that `general` has on `special`. A duplicate is found however the search goes.
    pub fn compare(
        &mut self,
        store: &Store,
        general: SortedClause,
        special: SortedClause,
        sought: Sought,
    ) -> Option<Effect> {
        let tries = TRIES
            + TRIES_A_SPECIAL_LITERAL * special.len().min(LENGTH_RATIO * general.len())
            + general.len() * special.len().min(MAX_TRIES_A_GENERAL_LITERAL);
        self.tries_left = tries;
        self.work = general.len();
        self.substitution.prepare(store);
        line_up(general, special, sought, &mut self.patterns)?;
        if !self.newest_literal_may_match(store, special) {
            return None;
        }

        self.order_patterns(&store.terms);
        self.taken.resize(self.taken.len().max(special.len()), false);
        let effect = self.match_from(Comparison { store, special, sought }, 0, Effect::Subsumes);
        self.work += tries - self.tries_left;

        let is_duplicate = effect.is_none()
            && self.tries_left == 0
            && self.are_duplicates(store, general, special);
        if is_duplicate { Some(Effect::Subsumes) } else { effect }
    }

    /// Whether `general` subsumes `special` with their literals lined up as those of duplicates.
    pub fn are_duplicates(
        &mut self,
        store: &Store,
        general: SortedClause,
        special: SortedClause,
    ) -> bool {
        if general.len() != special.len() {
            return false;
        }
        self.patterns.clear();
        self.substitution.prepare(store);

        let [from, to] = [general, special].map(|clause| canonical_order(&store.terms, clause));
        let matched = from.into_iter().zip(to).all(|(from, to)| {
            self.patterns.push(Pattern::new(general.literals[from], Targets::default()));
            let next = self.patterns.len() - 1;
            general.literals[from].key == special.literals[to].key
                && orientations(general.literals[from].key)
                    .iter()
                    .any(|&orientation| self.match_pattern(store, special, next, to, orientation))
        });

        self.substitution.truncate(0);
        matched
    }

    /// The witness of the last comparison, which succeeded, by the printed order of both clauses.
    pub fn matching(&mut self, set: &ClauseSet, general: ClauseId, special: ClauseRef) -> Matching {
        let mut printed_positions = vec![0; special.literals.len()];
        for (printed, &literal) in special.literals.iter().enumerate() {
            let keyed = set.keyed(literal);
            printed_positions[special.sorted.literals.partition_point(|&it| it < keyed)] =
                printed as u32;
        }

        self.patterns.sort_unstable_by_key(|pattern| pattern.literal.literal);
        let images = set.literals(general).iter().map(|&literal| {
            let found = self.patterns.partition_point(|pattern| pattern.literal.literal < literal);
            let image = self.patterns[found].image;
            Image::new(printed_positions[image.position() as usize], image.orientation())
        });
        Matching::Listed(images.collect())
    }

    pub fn work(&self) -> usize {
        self.work
    }

    /// False only if the pattern whose atom was made last matches no atom of `special`. That one is
    /// the least likely to, since a common atom is made early.
    #[inline]
    fn newest_literal_may_match(&mut self, store: &Store, special: SortedClause) -> bool {
        let newest = self.patterns.iter().max_by_key(|pattern| pattern.literal.atom());
        let Some(&Pattern { literal, targets, .. }) = newest else { return true };
        if targets.all().len() > MAX_TARGETS_OF_NEWEST {
            return true;
        }

        special.literals[targets.all()].iter().any(|target| {
            orientations(literal.key).iter().any(|&orientation| {
                let matched =
                    self.substitution.match_atom(store, literal.atom(), target.atom(), orientation);
                self.substitution.truncate(0);
                matched
            })
        })
    }

    fn order_patterns(&mut self, terms: &Terms) {
        self.ranked.clear();
        self.ranked.extend(self.patterns.drain(..).map(|pattern| (pattern.rank(terms), pattern)));
        self.ranked.sort_by_key(|&(rank, _)| rank);
        self.patterns.extend(self.ranked.iter().map(|&(_, pattern)| pattern));
    }

    /// Finds images for the patterns from `next` on, given that the earlier ones have `effect`.
    fn match_from(
        &mut self,
        comparison: Comparison,
        next: usize,
        effect: Effect,
    ) -> Option<Effect> {
        let Some(&Pattern { literal, .. }) = self.patterns.get(next) else { return Some(effect) };

        if let Some(found) = self.match_among(comparison, next, literal.key, effect) {
            return Some(found);
        }
        if effect == Effect::Subsumes && comparison.sought == Sought::SubsumptionOrResolution {
            return self.match_among(comparison, next, !literal.key, effect);
        }
        None
    }

    /// The same, with an image for pattern `next` that has `key`.
    #[inline]
    fn match_among(
        &mut self,
        comparison: Comparison,
        next: usize,
        key: Key,
        effect: Effect,
    ) -> Option<Effect> {
        let Comparison { store, special, .. } = comparison;
        let Pattern { literal: pattern, targets, .. } = self.patterns[next];

        let [straight, turned] = possible_images(&store.terms, special, pattern, targets.with(key));

        // Most tries fail at the first argument, whose image is often known by now.
        let first_argument = |atom| store.terms.arguments(atom).first().copied();
        let first_image = first_argument(pattern.atom())
            .filter(|_| !key.is_equality())
            .and_then(|argument| self.substitution.known_image(argument));

        for position in straight.chain(turned) {
            self.tries_left = self.tries_left.checked_sub(1)?;
            let image = special.literals[position].literal;
            let differs = first_image.is_some() && first_image != first_argument(image.atom());
            if differs || self.taken[position] {
                continue;
            }

            let effect = if key == pattern.key { effect } else { Effect::Deletes(image) };
            for &orientation in orientations(key) {
                let bound_before = self.substitution.len();
                if self.match_pattern(store, special, next, position, orientation) {
                    self.taken[position] = true;
                    let found = deeper(|| self.match_from(comparison, next + 1, effect));
                    self.taken[position] = false;
                    self.substitution.truncate(bound_before);
                    if found.is_some() {
                        return found;
                    }
                }
            }
        }
        None
    }

    /// Makes the literal at `position` the image of pattern `next`, or else binds nothing.
    #[inline]
    fn match_pattern(
        &mut self,
        store: &Store,
        special: SortedClause,
        next: usize,
        position: usize,
        orientation: Orientation,
    ) -> bool {
        let pattern = &mut self.patterns[next];
        let target = special.literals[position].atom();
        let bound_before = self.substitution.len();

        let matched =
            self.substitution.match_atom(store, pattern.literal.atom(), target, orientation);
        if matched {
            pattern.image = Image::new(position as u32, orientation);
        } else {
            self.substitution.truncate(bound_before);
        }
        matched
    }
}

fn orientations(key: Key) -> &'static [Orientation] {
    if key.is_equality() {
        &[Orientation::Straight, Orientation::Turned]
    } else {
        &[Orientation::Straight]
    }
}

/// Some of `all` positions of `special`, among which are those that the atom of `pattern` matches.
#[inline]
fn possible_images(
    terms: &Terms,
    special: SortedClause,
    pattern: KeyedLiteral,
    all: Range<usize>,
) -> [Range<usize>; 2] {
    if !pattern.atom().is_ground() || all.len() <= 2 {
        return [all, 0..0];
    }

    let look_up = |atom| match special.literals[all.clone()]
        .binary_search_by_key(&atom, KeyedLiteral::atom)
    {
        Ok(offset) => all.start + offset..all.start + offset + 1,
        Err(_) => 0..0,
    };
    let turned = match terms.arguments(pattern.atom()) {
        &[left, right] if pattern.key.is_equality() && left != right => {
            terms.find(SymbolId::EQUALITY, &[right, left])
        }
        _ => None,
    };
    [look_up(pattern.atom()), turned.map_or(0..0, look_up)]
}
