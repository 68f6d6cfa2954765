//! The provers that we know: how to tell them by their banners, what they read, and their options.

use std::time::Duration;

use super::variants;
use crate::logic::Language;

/// A prover, as far as it matters which one it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum System {
    E(EVersion),
    Vampire,
    /// cvc5 up to 1.0.5, which reads TPTP too.
    OldCvc5,
    Cvc5,
    Z3,
    /// One that reads TPTP, and whose options we do not know or may not choose.
    Other,
    /// The same for SMT-LIB.
    OtherSolver,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EVersion {
    major: u32,
    minor: u32,
    is_higher_order: bool,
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
}

/// What an attempt asks of a prover.
#[derive(Clone, Copy, Debug)]
pub struct Request {
    pub strategy: Strategy,
    pub time: Duration,
    pub language: Language,
    pub is_smtlib: bool,
    pub has_question: bool,
    pub has_untyped_numbers: bool,
}

impl System {
    /// The system that prints `banner` for `--version`.
    pub fn of_banner(banner: &str) -> Self {
        let mut known = banner.lines().filter_map(|line| {
            let line = line.trim_start_matches(['%', '#', ' ']);
            let version: Vec<u32> = (line.split(|c: char| !c.is_ascii_digit() && c != '.'))
                .find(|word| word.contains('.'))?
                .split('.')
                .map_while(|number| number.parse().ok())
                .collect();

            match line.trim_start_matches("This is ").split(' ').next()? {
                "E" => Some(Self::E(EVersion {
                    major: *version.first()?,
                    minor: *version.get(1)?,
                    is_higher_order: line.contains("-ho"),
                })),
                "Vampire" => Some(Self::Vampire),
                "cvc5" if version[..] < [1, 0, 6][..] => Some(Self::OldCvc5),
                "cvc5" => Some(Self::Cvc5),
                "Z3" => Some(Self::Z3),
                _ => None,
            }
        });
        known.next().unwrap_or(Self::Other)
    }

    /// The system that a program of this `name` most likely is. That is enough to plan by.
    pub fn of_name(name: &str) -> Option<Self> {
        let e = |is_higher_order| Self::E(EVersion { major: 3, minor: 0, is_higher_order });
        match name {
            "eprover" => Some(e(false)),
            "eprover-ho" => Some(e(true)),
            "vampire" => Some(Self::Vampire),
            "cvc5" => Some(Self::OldCvc5),
            "z3" => Some(Self::Z3),
            _ => None,
        }
    }

    pub fn reads_tptp(self) -> bool {
        !matches!(self, Self::Cvc5 | Self::Z3 | Self::OtherSolver)
    }

    pub fn reads_smtlib(self) -> bool {
        !self.reads_tptp() || self == Self::OldCvc5
    }

    /// Whether it can be given a problem in `language`, as it is or as clauses.
    pub fn reads(self, language: Language) -> bool {
        match self {
            _ if language != Language::Thf => true,
            Self::E(version) => version.is_higher_order,
            _ => self.reads_tptp(),
        }
    }

    /// Whether it takes the role `question`, and prints answers.
    pub fn answers_questions(self) -> bool {
        matches!(self, Self::E(_) | Self::Vampire | Self::Other)
    }

    /// Its strategy of this `number` for a selection. They repeat, and the first is its default.
    pub fn variant(self, number: usize, language: Language) -> Strategy {
        let count = match self {
            Self::E(_) if language == Language::Thf => variants::OF_E_ON_THF.len(),
            Self::E(_) => variants::OF_E.len(),
            _ => 0,
        };
        (number % (count + 1)).checked_sub(1).map_or(Strategy::Single, Strategy::Variant)
    }

    /// The time in which it starts, and finds most of the proofs that it will in a few axioms.
    pub fn moment(self) -> Duration {
        Duration::from_millis(match self {
            Self::E(_) => 55,
            Self::Vampire | Self::Z3 | Self::OldCvc5 => 80,
            Self::Cvc5 | Self::Other | Self::OtherSolver => 130,
        })
    }

    /// The options under which it does as asked, and prints its proof, its core or its model.
    pub fn options(self, request: Request) -> Vec<String> {
        let options = match self {
            Self::E(version) => version.options(request),
            Self::Vampire => vampire_options(request),
            Self::OldCvc5 | Self::Cvc5 => cvc5_options(request),
            Self::Z3 => "-smt2 -model".into(),
            Self::Other | Self::OtherSolver => String::new(),
        };
        options.split_whitespace().map(String::from).collect()
    }
}

impl EVersion {
    fn options(self, request: Request) -> String {
        // E divides its limit, in whole seconds, among the strategies of its schedule.
        let seconds = request.time.as_secs_f64().ceil().clamp(1.0, 1e6);
        let strategy = match (request.strategy, self.major) {
            (Strategy::Portfolio, 3..) => format!("--auto-schedule=1 --cpu-limit={seconds}"),
            // In less time, an older E gives all its strategies but the last 0 seconds.
            (Strategy::Portfolio, _) if seconds >= 4.0 => {
                format!("--auto-schedule --cpu-limit={seconds}")
            }
            (Strategy::Variant(number), _) if request.language != Language::Thf => {
                variants::of_e(number, self.major)
            }
            (Strategy::Variant(number), _) if (self.major, self.minor) >= (3, 5) => {
                format!("--select-strategy={}", variants::OF_E_ON_THF[number])
            }
            _ => "--auto".into(),
        };
        let answers = if request.has_question { "--answers=1" } else { "" };
        // Otherwise E gives them a numeric sort, and finds the problem ill-sorted.
        let numbers = if request.has_untyped_numbers { "--free-numbers" } else { "" };
        format!("{strategy} {answers} {numbers} -s --proof-object")
    }
}

fn vampire_options(request: Request) -> String {
    let deciseconds = (request.time.as_secs_f64() * 10.0).ceil().clamp(1.0, 1e7);
    let strategy = match request.strategy {
        Strategy::FiniteModel => "-sa fmb",
        _ if request.has_question => "-qa plain",
        Strategy::Portfolio => "--mode casc --cores 1",
        Strategy::Single | Strategy::Variant(_) => "",
    };
    format!("{strategy} --proof tptp -t {deciseconds}d")
}

fn cvc5_options(request: Request) -> String {
    // A script asks for its core itself.
    let language = if request.is_smtlib { "--lang=smt2" } else { "--lang=tptp --dump-unsat-cores" };
    let strategy = match request.strategy {
        Strategy::FiniteModel => "--finite-model-find --produce-models --dump-models",
        _ => "--full-saturate-quant",
    };
    format!("{language} {strategy}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_older_e_gets_no_schedule_that_it_has_no_time_for() {
        let strategy = |major, seconds| {
            let request = Request {
                strategy: Strategy::Portfolio,
                time: Duration::from_secs(seconds),
                language: Language::Fof,
                is_smtlib: false,
                has_question: false,
                has_untyped_numbers: false,
            };
            System::E(EVersion { major, minor: 5, is_higher_order: false })
                .options(request)
                .remove(0)
        };
        assert_eq!(strategy(2, 2), "--auto");
        assert_eq!(strategy(2, 10), "--auto-schedule");
        assert_eq!(strategy(3, 2), "--auto-schedule=1");
    }

    #[test]
    fn a_system_is_known_by_its_banner() {
        let e =
            |major, minor, is_higher_order| System::E(EVersion { major, minor, is_higher_order });
        for (banner, system) in [
            ("E 2.6 Floral Guranse (8e8bfa2a)", e(2, 6, false)),
            ("E 3.5.1-ho Countess Grey (facc36ea)", e(3, 5, true)),
            ("Vampire 5.1.0 (Release build, commit )\nCaDiCaL: cadical-2.1.3", System::Vampire),
            ("This is cvc5 version 1.0.3\ncompiled with GCC version 12.2.0", System::OldCvc5),
            ("This is cvc5 version 1.2.0 [git tag 1.2.0 branch HEAD]", System::Cvc5),
            ("cvc5 1.3.1", System::Cvc5),
            ("Z3 version 5.5.0 - 64 bit", System::Z3),
            ("SPASS V 3.9", System::Other),
            ("", System::Other),
        ] {
            assert_eq!(System::of_banner(banner), system, "{banner}");
        }
    }
}
