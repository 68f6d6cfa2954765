//! Names that one slip of the keyboard would turn into one another.
//!
//! Two names are *alike* if they become the same when each loses at most one letter, and case is
//! ignored. That covers a letter that is missing, added, wrong or out of place. It takes no comparison
//! of each name with every other, which an ontology could not afford.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

/// Short names are alike by chance, and very long ones are made by programs.
const LENGTHS: std::ops::RangeInclusive<usize> = 5..=40;

/// For each of `names`, the place of the first other one that it is like.
pub fn first_alike(names: &[&[u8]]) -> Vec<Option<usize>> {
    // The first two names that have each variant. One of them is not the name that asks.
    let mut holders = FxHashMap::<u64, [usize; 2]>::default();
    for (place, name) in names.iter().enumerate() {
        for variant in variants(name) {
            let [first, second] = holders.entry(variant).or_insert([place; 2]);
            *second = if first == second { place } else { *second };
        }
    }

    let first_other = |(place, name): (usize, &&[u8])| {
        let others = variants(name).into_iter().flat_map(|variant| holders[&variant]);
        others.filter(|&other| other != place).min()
    };
    names.iter().enumerate().map(first_other).collect()
}

/// The hashes of `name`, and of it less each letter. Digits stay, since they number what differs.
fn variants(name: &[u8]) -> Vec<u64> {
    if !LENGTHS.contains(&name.len()) {
        return Vec::new();
    }
    let name = name.to_ascii_lowercase();
    let letters = (0..name.len()).filter(|&place| !name[place].is_ascii_digit());
    let shorter = letters.map(|place| [&name[..place], &name[place + 1..]].concat());
    shorter.chain([name.clone()]).map(|variant| FxBuildHasher.hash_one(variant)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_slip_makes_names_alike_but_a_number_does_not() {
        let names =
            ["opioid", "opiod", "opoiid", "OPIOID", "stage1", "stage2", "male", "mare", "female"];
        let alike = first_alike(&names.map(str::as_bytes));
        assert_eq!(alike, [Some(1), Some(0), Some(0), Some(0), None, None, None, None, None]);
    }
}
