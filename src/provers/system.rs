//! A prover once it is known which one it is: what it may be given, and with which options.

use std::time::Duration;

use super::dialect::Dialect;
use super::record::{Record, Syntax, with_time};
use super::variants;
use crate::logic::Language;

/// The record of a prover, and what its user has decided.
#[derive(Clone, Copy, Debug)]
pub struct System {
    pub record: &'static Record,
    /// If the user wrote its command: the one syntax that this takes. It then gets no option of ours.
    pub own_command: Option<Syntax>,
}

/// How a prover is to search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Strategy {
    /// For a refutation, in the one way that the prover thinks best.
    Single,
    /// For a refutation, in the way of this number among its [`variants`].
    Variant(usize),
    /// For a refutation, in several ways that share the time.
    Portfolio,
    /// For a finite model.
    FiniteModel,
}

impl Strategy {
    /// The variant of E for a whole problem. In first order it is complete, keeps every axiom and
    /// names the goal's ground subterms.
    pub const E_ON_WHOLE: Self = Self::Variant(2);

    /// All that seek a refutation.
    pub fn for_refutations() -> impl Iterator<Item = Self> {
        [Self::Single, Self::Portfolio]
            .into_iter()
            .chain((0..variants::OF_E.len()).map(Self::Variant))
    }
}

/// What an attempt asks of a prover.
#[derive(Clone, Copy, Debug)]
pub struct Request {
    pub strategy: Strategy,
    pub time: Duration,
    pub language: Language,
    pub syntax: Syntax,
    pub has_question: bool,
}

impl System {
    /// The prover of `record`, under a command that has these `arguments` of the user's.
    pub fn with_own_command(record: &'static Record, arguments: &[String]) -> Self {
        let asks_for_smtlib =
            arguments.iter().any(|it| it.starts_with("smt") || it.contains("=smt"));
        let is_smtlib = record.tptp.is_none() || record.smtlib.is_some() && asks_for_smtlib;
        Self { record, own_command: Some(if is_smtlib { Syntax::Smtlib } else { Syntax::Tptp }) }
    }

    pub fn reads(self, syntax: Syntax) -> bool {
        self.record.options_for(syntax).is_some() && self.own_command.is_none_or(|it| it == syntax)
    }

    /// What it reads rightly of a TPTP problem in `language`, if it reads such a problem at all.
    pub fn dialect(self, language: Language) -> Option<Dialect> {
        let Record { first_order, higher_order, .. } = *self.record;
        let dialect = if language == Language::Thf { higher_order } else { Some(first_order) };
        dialect.filter(|_| self.reads(Syntax::Tptp))
    }

    /// Whether it takes the role `question` in `language`, and prints answers.
    pub fn answers_questions(self, language: Language) -> bool {
        self.dialect(language).is_some_and(|dialect| dialect.questions.is_some())
    }

    /// Whether we may tell it to search by `strategy`.
    pub fn has(self, strategy: Strategy) -> bool {
        match strategy {
            Strategy::Single => true,
            _ if self.own_command.is_some() => false,
            Strategy::Variant(_) => self.record.name == "e",
            Strategy::Portfolio => self.record.strategies.portfolio.is_some(),
            Strategy::FiniteModel => self.record.strategies.finite_model.is_some(),
        }
    }

    /// Its strategy of this `number` for a selection. They repeat, and the first is its default.
    pub fn variant(self, number: usize) -> Strategy {
        let variant = (number % (variants::OF_E.len() + 1)).checked_sub(1).map(Strategy::Variant);
        variant.filter(|&variant| self.has(variant)).unwrap_or(Strategy::Single)
    }

    /// The options under which it does as asked, and prints its proof, its core or its model.
    pub fn options(self, request: Request) -> Vec<String> {
        if self.own_command.is_some() {
            return Vec::new();
        }

        let record = self.record;
        let language = record.options_for(request.syntax).unwrap_or_default();
        let questions = self.dialect(request.language).and_then(|dialect| dialect.questions);
        let questions = questions.filter(|_| request.has_question).unwrap_or_default();
        // A script asks for its core itself.
        let evidence = if request.syntax == Syntax::Tptp { record.proof } else { record.model };

        let options = [
            language,
            &self.strategy(self.in_time(request), request.language),
            questions,
            evidence,
            record.time_limit,
        ];
        with_time(&options.join(" "), request.time).split_whitespace().map(String::from).collect()
    }

    /// The options that make it search by `strategy`, with no time filled in.
    pub fn strategy(self, strategy: Strategy, language: Language) -> String {
        let strategies = &self.record.strategies;
        let options = match strategy {
            _ if self.own_command.is_some() => Some(""),
            Strategy::Variant(number) if language == Language::Thf => {
                return format!("--select-strategy={}", variants::OF_E_ON_THF[number]);
            }
            Strategy::Variant(number) => {
                return variants::of_e(number, if self.is_e_2() { 2 } else { 3 });
            }
            Strategy::Portfolio => strategies.portfolio,
            Strategy::FiniteModel => strategies.finite_model,
            Strategy::Single => None,
        };
        options.unwrap_or(strategies.single).into()
    }

    /// The strategy of `request`, unless there is no time for it. In a short time, E 2 gives all
    /// strategies of its portfolio but the last 0 seconds.
    fn in_time(self, Request { strategy, time, .. }: Request) -> Strategy {
        let is_hurried = self.is_e_2() && time <= Duration::from_secs(3);
        if is_hurried && strategy == Strategy::Portfolio { Strategy::Single } else { strategy }
    }

    fn is_e_2(self) -> bool {
        let Record { name, banner, .. } = self.record;
        *name == "e" && banner.as_ref().is_some_and(|banner| banner.versions.end <= [3, 0, 0])
    }
}
