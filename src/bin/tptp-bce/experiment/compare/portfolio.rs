//! The paper's mock portfolio: random strategies, each on a random problem.
//!
//! A pair's draws depend only on the seed and the pair's number. So shards need not talk to each
//! other, a resumed run draws what the first start would have, and more pairs extend fewer.

use std::path::Path;

use anyhow::Result;

use crate::experiment::hash;
use crate::experiment::inputs::Problem;
use crate::experiment::manifest::Sampling;
use crate::experiment::space::Space;

pub struct Portfolio {
    space: Space,
    pub pairs: u32,
}

impl Portfolio {
    pub fn read(path: &Path, pairs: u32) -> Result<Self> {
        Ok(Self { space: Space::open(path)?, pairs })
    }

    /// The problem and the strategy of one pair. `problems` is not empty.
    pub fn draw<'a>(
        &self,
        seed: u64,
        pair: u32,
        problems: &'a [Problem],
    ) -> (&'a Problem, Vec<String>) {
        let mut position = 0;
        let mut pick = |among: usize| {
            position += 1;
            (hash::draw(seed, pair.into(), position - 1) % among as u64) as usize
        };
        (&problems[pick(problems.len())], self.space.draw(pick))
    }

    /// All that the draws depend on, beside the seed.
    pub fn sampling(&self, problems: &[Problem]) -> Sampling {
        let names: Vec<_> = problems.iter().map(Problem::file_name).collect();
        Sampling {
            space: self.space.lines(),
            problems: format!("{:016x}", hash::of_bytes(&names.join(&b'/'))),
        }
    }
}
