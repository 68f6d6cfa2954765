//! The paper's mock portfolio: random strategies, each on a random problem.
//!
//! A pair's draws depend only on the seed and the pair's number. So shards need not talk to each
//! other, a resumed run draws what the first start would have, and more pairs extend fewer.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use tptp_bce::internal::{Text, join};

use crate::experiment::inputs::Problem;
use crate::experiment::manifest::Sampling;
use crate::experiment::{hash, lines};

/// The arguments that give one option one of its values.
type Choice = Vec<String>;

pub struct Portfolio {
    /// For each option, its choices, of which there are at least one.
    space: Vec<Vec<Choice>>,
    pub pairs: u32,
}

impl Portfolio {
    pub fn read(path: &Path, pairs: u32) -> Result<Self> {
        let place = || format!("cannot read the strategy space {}", path.display());
        let space = parse(&Text::open(path)?).with_context(place)?;
        Ok(Self { space, pairs })
    }

    /// The problem and the strategy of one pair. `problems` is not empty.
    pub fn draw<'a>(
        &self,
        seed: u64,
        pair: u32,
        problems: &'a [Problem],
    ) -> (&'a Problem, Vec<String>) {
        let pick = |position, among: usize| {
            (hash::draw(seed, pair.into(), position) % among as u64) as usize
        };
        let options = self.space.iter().zip(1..);
        let strategy = options.flat_map(|(choices, at)| &choices[pick(at, choices.len())]);
        (&problems[pick(0, problems.len())], strategy.cloned().collect())
    }

    /// All that the draws depend on, beside the seed.
    pub fn sampling(&self, problems: &[Problem]) -> Sampling {
        let line = |choices: &Vec<Choice>| {
            let choices: Vec<_> = choices.iter().map(join).collect();
            choices.join(" | ")
        };
        let names: Vec<_> = problems.iter().map(Problem::file_name).collect();
        Sampling {
            space: self.space.iter().map(line).collect(),
            problems: format!("{:016x}", hash::of_bytes(&names.join(&b'/'))),
        }
    }
}

fn parse(text: &Text) -> Result<Vec<Vec<Choice>>> {
    let mut space = Vec::new();
    for (line, number) in lines::numbered(text) {
        let line = str::from_utf8(line).with_context(|| format!("line {number} is not UTF-8"))?;
        let words = shlex::split(line).with_context(|| format!("line {number}: unclosed quote"))?;
        ensure!(
            words.iter().all(|word| word == "|" || !word.contains('|')),
            "line {number}: a `|` needs a space on each side"
        );
        if !words.is_empty() {
            space.push(words.split(|it| it == "|").map(<[_]>::to_vec).collect());
        }
    }
    ensure!(!space.is_empty(), "it lists no option");
    Ok(space)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Result<Vec<Vec<Choice>>> {
        super::parse(&Text::read("space", text.as_bytes())?)
    }

    #[test]
    fn a_line_is_the_choices_for_one_option_and_one_may_be_empty() {
        let space = parse("# comment\n\n-t 'a b' | -u  # why\n--flag |\n").unwrap();
        assert_eq!(space, [[vec!["-t", "a b"], vec!["-u"]], [vec!["--flag"], vec![]]]);
    }

    #[test]
    fn line_ends_and_a_byte_order_mark_change_nothing() {
        for text in ["-a\r-b\r", "\u{feff}-a\r\n-b"] {
            assert_eq!(parse(text).unwrap(), [[["-a"]], [["-b"]]]);
        }
    }

    #[test]
    fn a_bad_line_is_named() {
        for text in ["-a\n-b 'c", "-a\n-b|-c"] {
            assert!(parse(text).unwrap_err().to_string().starts_with("line 2"));
        }
    }
}
