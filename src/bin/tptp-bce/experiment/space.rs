//! A space of strategies: a file in which each line lists the choices for one option.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use tptp_bce::internal::{Text, join};

use super::lines;

/// The arguments that give one option one of its values.
type Choice = Vec<String>;

/// For each option, its choices, of which there are at least one.
#[derive(Debug, PartialEq)]
pub struct Space(Vec<Vec<Choice>>);

impl Space {
    pub fn open(path: &Path) -> Result<Self> {
        let place = || format!("cannot read the strategy space {}", path.display());
        Self::parse(&Text::open(path)?).with_context(place)
    }

    pub fn parse(text: &Text) -> Result<Self> {
        let mut options = Vec::new();
        for (line, number) in lines::numbered(text) {
            let line =
                str::from_utf8(line).with_context(|| format!("line {number} is not UTF-8"))?;
            let words =
                shlex::split(line).with_context(|| format!("line {number}: unclosed quote"))?;
            ensure!(
                words.iter().all(|word| word == "|" || !word.contains('|')),
                "line {number}: a `|` needs a space on each side"
            );
            if !words.is_empty() {
                options.push(words.split(|it| it == "|").map(<[_]>::to_vec).collect());
            }
        }
        ensure!(!options.is_empty(), "it lists no option");
        Ok(Self(options))
    }

    /// One strategy. `pick` is told of each option in turn how many choices it has, and takes one.
    pub fn draw(&self, mut pick: impl FnMut(usize) -> usize) -> Vec<String> {
        self.0.iter().flat_map(|choices| &choices[pick(choices.len())]).cloned().collect()
    }

    /// The strategy `words` with other choices. `pick` is as for [`Self::draw`], but may keep the
    /// choice that `words` has made, by giving none.
    pub fn vary(
        &self,
        words: &[&str],
        mut pick: impl FnMut(usize) -> Option<usize>,
    ) -> Vec<String> {
        let is_made = |choice: &&Choice| {
            choice.is_empty() || words.windows(choice.len()).any(|run| run == &choice[..])
        };
        let mut strategy = Vec::new();
        for choices in &self.0 {
            let kept = || choices.iter().filter(is_made).max_by_key(|choice| choice.len());
            let choice = pick(choices.len()).map(|place| &choices[place]).or_else(kept);
            strategy.extend_from_slice(choice.unwrap_or(&choices[0]));
        }
        strategy
    }

    /// How many options it has.
    pub fn option_count(&self) -> usize {
        self.0.len()
    }

    /// Its lines, without comments.
    pub fn lines(&self) -> Vec<String> {
        self.0.iter().map(|choices| Vec::from_iter(choices.iter().map(join)).join(" | ")).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Result<Vec<Vec<Choice>>> {
        Ok(Space::parse(&Text::read("space", text.as_bytes())?)?.0)
    }

    #[test]
    fn a_line_is_the_choices_for_one_option_and_one_may_be_empty() {
        let space = parse("# comment\n\n-t 'a b' | -u  # why\n--flag |\n").unwrap();
        assert_eq!(space, [[vec!["-t", "a b"], vec!["-u"]], [vec!["--flag"], vec![]]]);
    }

    #[test]
    fn a_variant_keeps_each_choice_that_is_not_picked_anew() {
        let space = Space(parse("-a | -a -b |\n-s 1 | -s 2\n-x | -y").unwrap());
        let mut picks = [None, None, Some(1)].into_iter();
        let variant = space.vary(&["-a", "-b", "-s", "2", "-x"], |_| picks.next().unwrap());
        assert_eq!(variant, ["-a", "-b", "-s", "2", "-y"]);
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
