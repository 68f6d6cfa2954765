//! A prover once it is known which one it is: what it may be given, and with which options.

use std::time::Duration;

use super::dialect::Dialect;
use super::record::{Record, Syntax, with_time};
use crate::logic::Language;

/// The record of a prover, and what its user has decided.
#[derive(Clone, Copy, Debug)]
pub struct System {
    pub record: &'static Record,
    /// If the user wrote its command: the one syntax that this takes. It then gets no option of ours.
    pub own_command: Option<Syntax>,
}

/// In a schedule's options, these stand for the [strategies](super::record::Strategies) of a record.
pub const DEFAULT: &str = "{default}";
/// See [`DEFAULT`].
pub const PORTFOLIO: &str = "{portfolio}";
/// See [`DEFAULT`].
pub const COMPLETE: &str = "{complete}";
/// See [`DEFAULT`].
pub const MODELS: &str = "{models}";

/// What an attempt asks of a prover.
#[derive(Clone, Copy, Debug)]
pub struct Request<'a> {
    /// The options that say how to search.
    pub strategy: &'a str,
    pub time: Duration,
    pub language: Language,
    pub syntax: Syntax,
    /// There is none unless the problem has a question.
    pub asked: Option<Asked<'a>>,
}

/// Which answers to a question are wanted.
#[derive(Clone, Copy, Debug)]
pub struct Asked<'a> {
    /// How many, from a prover that gives several.
    pub count: usize,
    /// The tuples that it has given before, [as it printed them](super::answers::as_printed).
    pub known: &'a [String],
}

impl Asked<'_> {
    pub const ONCE: Self = Self { count: 1, known: &[] };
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

    /// Whether we know its options, and may choose them.
    pub fn takes_options(self) -> bool {
        self.own_command.is_none() && !self.record.programs.is_empty()
    }

    /// Its one strategy that keeps every axiom, as a schedule calls it.
    pub fn plain_strategy(self) -> &'static str {
        if self.strategy(COMPLETE).is_some() { COMPLETE } else { DEFAULT }
    }

    /// Whether its single strategy has to stand in for the portfolio of its later versions.
    pub fn has_stand_in_for_portfolio(self) -> bool {
        self.takes_options() && self.strategy(PORTFOLIO) == self.strategy(DEFAULT)
    }

    /// Whether it is asked for a derivation in TSTP.
    pub fn prints_derivations(self) -> bool {
        self.takes_options() && self.record.prints_derivations
    }

    /// Whether `other` is known to be the same prover, in any version and under any options.
    pub fn is_akin_to(self, other: Self) -> bool {
        !self.record.programs.is_empty() && self.record.name == other.record.name
    }

    /// The `options` of a slice as this prover takes them, unless it lacks a strategy that they name.
    pub fn strategy(self, options: &str) -> Option<String> {
        if !self.takes_options() {
            return matches!(options, "" | DEFAULT).then(String::new);
        }
        let Record { strategies, lacks, .. } = self.record;
        let own = |word| match word {
            DEFAULT => Some(strategies.single),
            PORTFOLIO => strategies.portfolio,
            COMPLETE => strategies.complete,
            MODELS => strategies.finite_model,
            _ => Some(word),
        };
        let words = options.split_whitespace().filter(|word| !lacks.contains(word));
        Some(words.map(own).collect::<Option<Vec<_>>>()?.join(" "))
    }

    /// The options under which it does as asked, and prints its proof, its core or its model.
    pub fn options(self, request: Request) -> Vec<String> {
        if self.own_command.is_some() {
            return Vec::new();
        }

        let record = self.record;
        let language = record.options_for(request.syntax).unwrap_or_default();
        let questions = request.asked.and_then(|asked| self.options_for(asked, request.language));
        let questions = questions.unwrap_or_default();
        // A script asks for its core itself.
        let evidence = if request.syntax == Syntax::Tptp { record.proof } else { record.model };

        let options = [language, request.strategy, &questions, evidence, record.time_limit];
        with_time(&options.join(" "), request.time).split_whitespace().map(String::from).collect()
    }

    /// The options under which it gives the answers that are `asked` for.
    fn options_for(self, asked: Asked, language: Language) -> Option<String> {
        let count = asked.count.min(i32::MAX as usize).to_string();
        let options = self.dialect(language)?.questions?.replace("{count}", &count);
        Some(match self.record.avoids_answers.filter(|_| !asked.known.is_empty()) {
            Some([option, predicate]) => {
                let atoms = asked.known.iter().map(|tuple| format!("{predicate}({tuple})"));
                format!("{options} {option} {}", Vec::from_iter(atoms).join("|"))
            }
            None => options,
        })
    }
}
