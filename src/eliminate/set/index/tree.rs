//! A decision tree over the places of one occurrence list, which grows where it is used.
//!
//! A *group* is a set of places. A question *splits* it by the answers of their atoms. Unlike a
//! discrimination tree, this one has no fixed order of questions: a group has a split for each
//! question that candidates have put to it. So a candidate's variables cost nothing, wherever they
//! stand.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::instance::{Move, PositionHash};
use crate::eliminate::set::skip::{Skip, first_live};

/// The tree stops growing when it holds each place about so many times.
const MAX_COPIES: usize = 64;
const ENTRIES_A_SECTION: usize = 4;

pub(super) struct Entry {
    /// Its answer to the question that made its group.
    answer: PositionHash,
    pub place: u32,
    skip: Skip,
}

impl Entry {
    fn new(answer: PositionHash, place: u32) -> Self {
        Self { answer, place, skip: Skip::default() }
    }
}

/// `entries`, which end a group, from the first on whose place `is_live`.
#[inline]
pub(super) fn from_first_live(entries: &[Entry], is_live: impl Fn(usize) -> bool) -> &[Entry] {
    let found = first_live(entries, 0, |entry| &entry.skip, |entry| is_live(entry.place as usize));
    &entries[found..]
}

/// A range of the tree's entries, in the order of their places.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Group {
    start: u32,
    end: u32,
}

impl Group {
    pub(super) fn len(self) -> usize {
        self.range().len()
    }

    fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Topic {
    /// Which ground atom are you?
    Whole,
    /// Which symbols do you have along this path?
    Path,
    /// Can you be unified at these places?
    Repeats,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Question<'a> {
    pub topic: Topic,
    pub moves: &'a [Move],
}

pub(super) enum Split {
    /// All gave this answer.
    Unanimous(PositionHash),
    /// The entries are sorted by answer. Answers are hashes, so equal sections of their range hold
    /// about as many entries each. This has where each section starts, and where the last ends.
    Divided(Vec<u32>),
}

type SplitsByMoves = FxHashMap<Box<[Move]>, Split>;

pub(super) struct Tree {
    entries: Vec<Entry>,
    max_entries: usize,
    splits: FxHashMap<(Group, Topic), SplitsByMoves>,
}

impl Tree {
    /// A tree for a list of so many `places`.
    pub fn new(places: usize) -> Self {
        let max_entries = (MAX_COPIES * places).min(u32::MAX as usize / 2);
        Self { entries: Vec::new(), max_entries, splits: FxHashMap::default() }
    }

    /// Makes a group of `places`, which ascend.
    pub fn add_root(&mut self, places: &[u32]) -> Group {
        let start = self.entries.len() as u32;
        self.entries.extend(places.iter().map(|&place| Entry::new(PositionHash::START, place)));
        Group { start, end: self.entries.len() as u32 }
    }

    pub fn entries(&self, group: Group) -> &[Entry] {
        &self.entries[group.range()]
    }

    pub fn is_full(&self) -> bool {
        self.entries.len() > self.max_entries
    }

    pub fn find_split(&self, group: Group, question: Question) -> Option<&Split> {
        self.splits.get(&(group, question.topic))?.get(question.moves)
    }

    /// Splits `group` by `question`, to which the atom at each place gives an `answer`.
    pub fn add_split(
        &mut self,
        group: Group,
        question: Question,
        mut answer: impl FnMut(usize) -> PositionHash,
    ) {
        let start = self.entries.len();
        self.entries.reserve(group.len());
        for old in group.range() {
            let place = self.entries[old].place;
            self.entries.push(Entry::new(answer(place as usize), place));
        }
        let new = &mut self.entries[start..];
        new.sort_unstable_by_key(|entry| u64::from(entry.answer.0) << 32 | u64::from(entry.place));

        let split = match new {
            [first, .., last] if first.answer == last.answer => {
                let answer = first.answer;
                self.entries.truncate(start);
                Split::Unanimous(answer)
            }
            _ => Split::Divided(section_bounds(new, start)),
        };
        self.splits
            .entry((group, question.topic))
            .or_default()
            .insert(question.moves.into(), split);
    }

    /// The part of `group` that gave `answer` in its `split`, unless that is empty.
    pub fn part(&self, group: Group, split: &Split, answer: PositionHash) -> Option<Group> {
        let bounds = match split {
            Split::Unanimous(all) => return (*all == answer).then_some(group),
            Split::Divided(bounds) => bounds,
        };

        let section = section_of(answer, bounds.len() - 1);
        let near = self.entries(Group { start: bounds[section], end: bounds[section + 1] });
        let start = bounds[section] + near.partition_point(|entry| entry.answer < answer) as u32;
        let end = bounds[section] + near.partition_point(|entry| entry.answer <= answer) as u32;
        (start < end).then_some(Group { start, end })
    }
}

fn section_of(answer: PositionHash, sections: usize) -> usize {
    ((u64::from(answer.0) * sections as u64) >> 32) as usize
}

/// The bounds of the sections of sorted `entries`, which stand in the tree from `start` on.
fn section_bounds(entries: &[Entry], start: usize) -> Vec<u32> {
    let sections = entries.len() / ENTRIES_A_SECTION + 1;
    let mut bounds = vec![0; sections + 1];
    bounds[0] = start as u32;
    for entry in entries {
        bounds[section_of(entry.answer, sections) + 1] += 1;
    }
    for section in 0..sections {
        bounds[section + 1] += bounds[section];
    }
    bounds
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::eliminate::testing::config;

    const PLACES: usize = 12;

    proptest! {
        #![proptest_config(config(200))]

        #[test]
        fn skipping_finds_the_first_live_entry_as_a_scan_does(
            turns in prop::collection::vec((0..PLACES, 0..=PLACES), 0..40),
        ) {
            let entries = Vec::from_iter((0..PLACES as u32).map(|it| Entry::new(PositionHash::START, it)));
            let mut is_live = [true; PLACES];

            for (dying, start) in turns {
                is_live[dying] = false;
                let rest = from_first_live(&entries[start..], |place| is_live[place]);
                let first = rest.first().map(|entry| entry.place as usize);
                prop_assert_eq!(first, (start..PLACES).find(|&place| is_live[place]));
            }
        }
    }
}
