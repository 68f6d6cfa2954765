//! Facts which say exactly that some constants differ, as distinct objects and numbers do.

/// Up to this many constants get a disequation for each pair, which a prover uses best.
const FEW: usize = 64;

/// A fact about constants, which are known by their places in a list.
pub(super) enum Fact {
    /// These two differ.
    Differ(usize, usize),
    /// A new predicate, one for each `bit`, holds of the constant just if its place has that bit.
    /// Any two places differ in some bit.
    Bit { constant: usize, bit: u32, holds: bool },
}

/// The facts that keep `count` constants apart.
pub(super) fn facts(count: usize) -> Vec<Fact> {
    if count <= FEW {
        let with_earlier = |second| (0..second).map(move |first| Fact::Differ(first, second));
        return (0..count).flat_map(with_earlier).collect();
    }

    let bits_of = |constant: usize| {
        (0..bits(count)).map(move |bit| Fact::Bit {
            constant,
            bit,
            holds: constant >> bit & 1 == 1,
        })
    };
    (0..count).flat_map(bits_of).collect()
}

/// How many predicates those facts need.
pub(super) fn bits(count: usize) -> u32 {
    if count <= FEW { 0 } else { count.next_power_of_two().ilog2() }
}
