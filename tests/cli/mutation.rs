//! Damaged files never cause a panic, and are never read in part.
//!
//! These call the library, since a process for each of so many inputs would be slow.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use tptp_bce::{Error, Format, Language, Options, Pass, Problem};

use crate::support::{Case, tests_folder};

const TOKENS: &str = "( ) [ ] , . : ~ | & = != => <=> <~> ! ? * > < - + / \\ ' \" % /* */ @ ^ !> := { } # X a 0 \
    1/0 -0 1e9 2.5 $ $$a $i $o $int $real $tType $true $false $distinct $less $sum $ite $let $answer \
    cnf fof tff tcf type conjecture \0 \u{FEFF} é \r";

/// The small cases and every statement form, without their comment lines.
fn seeds() -> Vec<Vec<u8>> {
    let tour = |name| std::fs::read_to_string(tests_folder().join("inputs").join(name)).unwrap();
    let tours = ["dialect-tour.p", "syntax-tour.p"].map(|name| std::iter::repeat_n(tour(name), 10));
    let texts = Case::all().into_iter().map(|case| case.text).chain(tours.into_iter().flatten());
    let bare = |text: String| {
        text.lines().filter(|it| !it.starts_with('%')).collect::<Vec<_>>().join("\n")
    };
    texts.filter(|text| text.len() < 4000).map(bare).map(String::into_bytes).collect()
}

#[derive(Clone, Debug)]
enum Edit {
    Truncate,
    Byte(u8),
    Insert(&'static str),
    Delete(usize),
    /// Replaces the word at this place, which more often leaves a file that parses.
    Replace(&'static str),
    /// Replaces the word at this place by the one at another.
    Borrow(Index),
}

fn edit() -> impl Strategy<Value = Edit> {
    let token = || select(TOKENS.split(' ').collect::<Vec<_>>());
    prop_oneof![
        1 => Just(Edit::Truncate),
        1 => any::<u8>().prop_map(Edit::Byte),
        2 => token().prop_map(Edit::Insert),
        2 => (1..8_usize).prop_map(Edit::Delete),
        3 => token().prop_map(Edit::Replace),
        3 => any::<Index>().prop_map(Edit::Borrow),
    ]
}

fn word_at(text: &[u8], at: usize) -> std::ops::Range<usize> {
    let in_word = |byte: &&u8| byte.is_ascii_alphanumeric() || b"_$".contains(byte);
    at - text[..at].iter().rev().take_while(in_word).count()
        ..at + text[at..].iter().take_while(in_word).count()
}

fn apply(text: &mut Vec<u8>, at: usize, edit: Edit) {
    let (range, new) = match edit {
        Edit::Truncate => (at..text.len(), Vec::new()),
        Edit::Byte(byte) => (at..text.len().min(at + 1), vec![byte]),
        Edit::Insert(token) => (at..at, token.into()),
        Edit::Delete(length) => (at..text.len().min(at + length), Vec::new()),
        Edit::Replace(token) => (word_at(text, at), token.into()),
        Edit::Borrow(from) => {
            (word_at(text, at), text[word_at(text, from.index(text.len() + 1))].into())
        }
    };
    text.splice(range, new);
}

/// The output and the log.
fn reduce(text: &[u8], passes: &[Pass]) -> Result<[Vec<u8>; 2], Error> {
    let mut options = Options::default();
    options.passes = passes.to_vec();
    let problem = Problem::read(text, &[])?;
    if problem.language() == Language::Thf {
        options.format = Format::Formulas;
    }
    let reduction = problem.reduce(&options)?;
    let (mut output, mut log) = (Vec::new(), Vec::new());
    reduction.write(&mut output).unwrap();
    reduction.write_log(&mut log).unwrap();
    Ok([output, log])
}

fn config() -> Config {
    let factor: u32 = std::env::var("TPTP_BCE_CASES").map_or(1, |text| text.parse().unwrap());
    Config {
        cases: 20_000 * factor,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_mutated_file_is_refused_with_a_message_or_gives_an_output_that_can_be_read(
        mut text in select(seeds()),
        edits in prop::collection::vec((any::<Index>(), edit()), 1..3),
        passes in select(vec![Pass::ALL, &[]]),
    ) {
        for (at, edit) in edits {
            let at = at.index(text.len() + 1);
            apply(&mut text, at, edit);
        }
        let shown = String::from_utf8_lossy(&text);
        match reduce(&text, passes) {
            Err(error) => prop_assert!(error.to_string().contains("<input>"), "{error}\n{shown}"),
            Ok(written) => for error in written.iter().filter_map(|it| reduce(it, &[]).err()) {
                prop_assert!(false, "{error}\nin what was written for\n{shown}");
            },
        }
    }
}

#[test]
fn a_file_that_is_cut_inside_a_statement_is_refused() {
    let tour = seeds().pop().unwrap();
    for length in 1..=tour.len() {
        let (part, shown) = (&tour[..length], String::from_utf8_lossy(&tour[..length]));
        assert_eq!(reduce(part, &[]).is_ok(), part.trim_ascii_end().ends_with(b")."), "{shown}");
    }
}
