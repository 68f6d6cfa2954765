//! Choices that are the same on every machine and in every release: shards and random draws.
//!
//! Stored folders depend on these values. Neither the standard hasher nor a random-number crate
//! promises to keep its output, so all of them are SipHash-1-3, which is a fixed function.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use siphasher::sip::SipHasher13;

pub fn of_bytes(bytes: &[u8]) -> u64 {
    SipHasher13::new_with_keys(0, 0).hash(bytes)
}

/// The random number at `position` of one of a seed's streams.
pub fn draw(seed: u64, stream: u64, position: u64) -> u64 {
    SipHasher13::new_with_keys(seed, stream).hash(&position.to_le_bytes())
}

/// The `index`th of `count` parts of a run, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shard {
    pub index: u32,
    pub count: u32,
}

impl Shard {
    pub fn holds(self, key: &[u8]) -> bool {
        of_bytes(key) % u64::from(self.count) + 1 == u64::from(self.index)
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers = text.split_once('/').map(|(k, n)| (k.parse(), n.parse()));
        match numbers {
            Some((Ok(index), Ok(count))) if (1..=count).contains(&index) => {
                Ok(Self { index, count })
            }
            _ => Err("expected K/N with K from 1 to N, such as 3/8"),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_values_that_stored_folders_depend_on_stay() {
        assert_eq!(of_bytes(b"ABC001-1.p"), 7720042454138958489);
        assert_eq!(draw(1, 2, 3), 8368014688710731857);
    }

    #[test]
    fn a_shard_is_counted_from_one() {
        assert_eq!("8/8".parse(), Ok(Shard { index: 8, count: 8 }));
        for bad in ["0/8", "9/8", "1/0", "3", "a/b", "-1/2"] {
            assert!(bad.parse::<Shard>().is_err(), "{bad}");
        }
    }
}
