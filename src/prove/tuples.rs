//! The answers to a question, from the terms that a prover printed to those of the input.

use std::num::NonZeroUsize;

use rustc_hash::FxHashSet;

use super::given::{Given, Legend, Slot};
use super::number::{self, as_real};
use crate::driver::answers::{self, Term};
use crate::tptp::tokens;

/// Tuples of terms, of which at least one answers a question. A *definite* answer has only one.
type Disjunction = Vec<Vec<String>>;

/// The different answers that provers have given, in the order of their coming.
#[derive(Default)]
pub(super) struct Answers(Vec<Disjunction>);

/// How much an answer tells. The best is first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Grade {
    Named,
    NamedDisjunction,
    /// It has a thing that the input has no name for.
    Unnamed,
    UnnamedDisjunction,
}

impl Grade {
    fn of(answer: &Disjunction) -> Self {
        let mut words = answer.iter().flatten().flat_map(|term| tokens(term.as_bytes()));
        match (words.any(|(word, _)| word == b"_"), answer.len()) {
            (false, 1) => Self::Named,
            (false, _) => Self::NamedDisjunction,
            (true, 1) => Self::Unnamed,
            (true, _) => Self::UnnamedDisjunction,
        }
    }
}

impl Answers {
    /// Those that `output` gives to the question that was `given`.
    pub fn read(given: &Given, output: &[u8]) -> Self {
        let own_tuple = |terms: Vec<Term>| {
            let mut tuple = Tuple { legend: &given.legend, variables: Vec::new() };
            terms.iter().enumerate().map(|(place, term)| tuple.own_term(place, term)).collect()
        };
        let own_answer = |tuples: Vec<_>| {
            let mut answer: Disjunction =
                tuples.into_iter().map(own_tuple).collect::<Option<_>>()?;
            answer.sort_unstable();
            answer.dedup();
            Some(answer)
        };

        let printed = answers::answers(output).into_iter().filter(|_| given.has_question);
        let mut answers = Self::default();
        answers.add(Self(printed.filter_map(own_answer).collect()));
        answers
    }

    pub fn add(&mut self, others: Self) {
        let mut seen = FxHashSet::from_iter(self.0.iter().cloned());
        self.0.extend(others.0.into_iter().filter(|answer| seen.insert(answer.clone())));
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether so many are definite and named.
    pub fn has(&self, count: NonZeroUsize) -> bool {
        self.0.iter().filter(|answer| Grade::of(answer) == Grade::Named).count() >= count.get()
    }

    /// Up to `count` of those that tell most.
    pub fn best(self, count: NonZeroUsize) -> Vec<Disjunction> {
        let best = self.0.iter().map(Grade::of).min();
        self.0.into_iter().filter(|it| Some(Grade::of(it)) == best).take(count.get()).collect()
    }
}

/// One answer that is being translated.
struct Tuple<'a> {
    legend: &'a Legend,
    /// Its variables so far. They are called `X1`, `X2` and so on.
    variables: Vec<String>,
}

impl Tuple<'_> {
    /// The term at `position`, with `_` for each subterm whose symbol is not the input's. There
    /// is none if it has a real in decimals, which Vampire 4 rounds.
    fn own_term(&mut self, position: usize, tokens: &[&[u8]]) -> Option<String> {
        let mut term = String::new();
        let mut tokens = tokens.iter().map(|token| String::from_utf8_lossy(token)).peekable();
        let mut slots = vec![Slot { function: None, position }];
        let mut previous = String::new();

        while let Some(token) = tokens.next() {
            match &*token {
                "(" => slots.push(Slot { function: Some(previous), position: 0 }),
                ")" => _ = slots.pop(),
                "," => slots.last_mut().into_iter().for_each(|slot| slot.position += 1),
                _ => {}
            }

            if let Some(spelling) = self.legend.spelling(&token) {
                term += spelling;
            } else if token.starts_with(|it: char| it.is_ascii_uppercase()) {
                term += &self.variable(&token);
            } else if token.starts_with(|it: char| it.is_ascii_lowercase() || it == '\'') {
                term.push('_');
                let mut depth = 0;
                while let Some(skipped) = tokens.next_if(|next| depth > 0 || next == "(") {
                    depth += i32::from(skipped == "(") - i32::from(skipped == ")");
                }
            } else if token.ends_with(|it: char| it.is_ascii_digit()) && self.expects_real(&slots) {
                // Vampire prints a real as a rational.
                term += &as_real(&number::read(&token).filter(|_| token.contains('/'))?);
            } else {
                term += if token == "@" { " @ " } else { &token };
            }
            previous = token.into();
        }
        Some(term)
    }

    fn variable(&mut self, name: &str) -> String {
        let known = self.variables.iter().position(|earlier| earlier == name);
        self.variables.extend(known.is_none().then(|| name.into()));
        format!("X{}", known.map_or(self.variables.len(), |place| place + 1))
    }

    /// Whether a term in the last of these nested `slots` is a real. The operands of arithmetic are
    /// taken to have the sort of its result.
    fn expects_real(&self, slots: &[Slot]) -> bool {
        let is_operand =
            |slot: &&Slot| slot.function.as_ref().is_some_and(|it| it.starts_with('$'));
        slots.iter().rfind(|slot| !is_operand(slot)).is_some_and(|it| self.legend.takes_real(it))
    }
}
