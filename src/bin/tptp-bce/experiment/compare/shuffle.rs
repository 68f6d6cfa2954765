//! The control: a problem with its formulas in a random order, and nothing else changed.

use tptp_bce::internal::{Outline, outlines};

use crate::experiment::hash;

/// A stream of random numbers, from which each formula draws its place.
#[derive(Clone, Copy)]
pub struct Shuffle {
    pub seed: u64,
    pub stream: u64,
}

/// A part of a problem's text. The order of the variants is their order in the result.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Section {
    /// A declaration or a comment. These keep their order.
    Opening,
    Formula,
    /// What follows the last assertion of an SMT-LIB script.
    Closing,
}

impl Section {
    /// Later statements need a type or a logic before them, and also a definition in THF, which
    /// some provers expand as they read.
    fn of(statement: &Outline) -> Self {
        match (statement.keyword(), statement.role()) {
            (b"", _) | (_, b"type" | b"logic") | (b"thf", b"definition") => Self::Opening,
            _ => Self::Formula,
        }
    }
}

impl Shuffle {
    /// Permutes the statements of any TPTP text without includes.
    pub fn statements(self, text: &[u8]) -> Vec<u8> {
        let statements = outlines(text).filter(|it| !it.text.is_empty());
        let lines: Vec<_> =
            statements.map(|it| (Section::of(&it), [it.text, b"\n"].concat())).collect();
        self.arrange(lines.iter().map(|(part, line)| (*part, &line[..])))
    }

    /// Permutes our own TPTP output, which has one clause a line.
    pub fn clauses(self, text: &[u8]) -> Vec<u8> {
        let part = |line| outlines(line).next().map_or(Section::Opening, |it| Section::of(&it));
        self.arrange(lines(text).map(|line| (part(line), line)))
    }

    /// Permutes our own SMT-LIB output, which has one command a line.
    pub fn assertions(self, text: &[u8]) -> Vec<u8> {
        let mut others = Section::Opening;
        self.arrange(lines(text).map(|line| {
            if line.starts_with(b"(check-sat") {
                others = Section::Closing;
            }
            (if line.starts_with(b"(assert") { Section::Formula } else { others }, line)
        }))
    }

    /// Stored comparisons are resumed and copied from, so a seed must keep giving this order.
    fn arrange<'text>(self, parts: impl Iterator<Item = (Section, &'text [u8])>) -> Vec<u8> {
        let place = |((part, text), position)| match part {
            Section::Formula => ((part, hash::draw(self.seed, self.stream, position)), text),
            _ => ((part, position), text),
        };
        let mut placed: Vec<_> = parts.zip(0..).map(place).collect();
        placed.sort_by_key(|&(place, _)| place);
        placed.into_iter().map(|(_, text)| text).collect::<Vec<_>>().concat()
    }
}

fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split_inclusive(|&byte| byte == b'\n')
}

#[cfg(test)]
mod tests {
    use super::*;

    const SHUFFLE: Shuffle = Shuffle { seed: 1, stream: 2 };

    /// Asserts that `after` is `opening`, then the lines of `body` in another order, then `closing`.
    #[track_caller]
    fn assert_permuted(after: &[u8], [opening, body, closing]: [&str; 3]) {
        let after = str::from_utf8(after).unwrap();
        let after = after.strip_prefix(opening).unwrap().strip_suffix(closing).unwrap();
        assert_ne!(after, body);
        let [mut before, mut after] = [body, after].map(|it| Vec::from_iter(it.lines()));
        before.sort();
        after.sort();
        assert_eq!(after, before);
    }

    fn twenty(line: impl Fn(u32) -> String) -> String {
        (0..20).map(line).collect()
    }

    #[test]
    fn a_shuffle_moves_clauses_and_nothing_else() {
        let head = "% note\ntff(s,type,s:$tType).\ntff('a,\\',b', type,p:s>$o).\n";
        let clauses = twenty(|n| format!("tff('c{n},type,',axiom,![X:s]:p(X)).\n"));
        let after = SHUFFLE.clauses(format!("{head}{clauses}").as_bytes());
        assert_permuted(&after, [head, &clauses, ""]);
    }

    #[test]
    fn statements_move_whole_and_declarations_come_first() {
        let formulas = twenty(|n| format!("tff(a{n},axiom, % why).\n  p({n})).\n"));
        let late = "tff(q,\ntype,q:$o).\n";
        let after = SHUFFLE.statements(format!("% head\n{formulas}{late}").as_bytes());
        assert_permuted(&after, [late, &formulas, ""]);
        assert!(str::from_utf8(&after).unwrap().contains("tff(a7,axiom, % why).\n  p(7)).\n"));
    }

    #[test]
    fn assertions_stay_between_the_declarations_and_the_check() {
        let parts = [
            "(set-logic UF)\n(declare-fun p () Bool)\n",
            &twenty(|n| format!("(assert (! p :named c{n}))\n")),
            "(check-sat)\n(exit)\n",
        ];
        assert_permuted(&SHUFFLE.assertions(parts.concat().as_bytes()), parts);
    }
}
