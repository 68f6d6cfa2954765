//! The choices that shape a run, and the names by which users and logs give them.

use std::time::Duration;

use crate::time::Instant;

/// A word that names no value of a choice.
#[derive(Clone, Debug, thiserror::Error)]
#[error("unknown {what} `{word}`; expected one of {}", known.join(", "))]
pub struct UnknownName {
    what: &'static str,
    word: String,
    known: &'static [&'static str],
}

impl UnknownName {
    pub(crate) fn new(what: &'static str, word: &str, known: &'static [&'static str]) -> Self {
        Self { what, word: word.into(), known }
    }
}

/// Defines an enum whose values are written and read as fixed words.
macro_rules! named {
    ($(#[$doc:meta])* $name:ident $what:literal { $($(#[$about:meta])* $value:ident $word:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum $name { $($(#[$about])* #[doc = concat!("Written `", $word, "`.")] $value,)* }

        impl $name {
            #[doc(hidden)]
            pub const WORDS: &[&str] = &[$($word),*];

            #[doc(hidden)]
            pub const VALUES: &[Self] = &[$(Self::$value),*];

            #[doc(hidden)]
            #[inline]
            pub fn word(self) -> &'static str {
                Self::WORDS[self as usize]
            }

            #[doc(hidden)]
            #[inline]
            pub fn from_word(word: &[u8]) -> Option<Self> {
                $(if word == $word.as_bytes() { return Some(Self::$value); })*
                None
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                out.pad(self.word())
            }
        }

        impl std::str::FromStr for $name {
            type Err = $crate::UnknownName;

            fn from_str(word: &str) -> Result<Self, Self::Err> {
                Self::from_word(word.as_bytes())
                    .ok_or_else(|| $crate::UnknownName::new($what, word, Self::WORDS))
            }
        }
    };
}
#[cfg(feature = "provers")]
pub(crate) use named;

named! {
    /// A way to make a problem smaller.
    Pass "pass" {
        /// Pure-predicate elimination, on formulas.
        Ppe "ppe",
        /// Unused-definition elimination, on formulas.
        Ude "ude",
        /// Subsumption and subsumption resolution.
        Subsume "subsume",
        /// Blocked-clause elimination.
        Bce "bce",
        /// Predicate elimination.
        Pe "pe",
        /// Removal of the clauses that an autarky satisfies.
        Autarky "autarky",
        /// Removal of all clauses that are left, if a short search finds a small model of them.
        Model "model",
    }
}

impl Pass {
    /// Every pass.
    pub const ALL: &[Self] = Self::VALUES;
}

named! {
    /// How hard to look for blocked clauses.
    Check "check" {
        /// The paper's definitions and three sound additions.
        Strong "strong",
        /// The paper's definitions.
        Exact "exact",
        /// The cheaper test of the paper's section 6.1.
        Approx "approx",
    }
}

named! {
    /// Which notions of blocking a run may use.
    Blocking "blocking" {
        /// Plain blocking wherever it is sound.
        Auto "auto",
        /// Equality-blocking only, which keeps finite models.
        Equality "equality",
    }
}

named! {
    /// The form in which a reduced problem is written.
    Format "format" {
        /// TPTP clauses, with the conjecture negated.
        Clauses "clauses",
        /// The input's own statements, with their names and roles, less those that are not needed.
        Formulas "formulas",
        /// The clauses as an SMT-LIB 2.6 script.
        Smtlib "smtlib",
    }
}

named! {
    /// What it takes to prove a problem that has several conjectures.
    Conjectures "reading of conjectures" {
        /// All must follow, as the TPTP standard says: they are negated as one conjunction.
        All "all",
        /// Their disjunction must follow: each is negated alone, as by E, Vampire and cvc5.
        Any "any",
    }
}

named! {
    /// The role of a formula in the TPTP language.
    Role "role" {
        Axiom "axiom",
        Hypothesis "hypothesis",
        NegatedConjecture "negated_conjecture",
        Conjecture "conjecture",
        Question "question",
        Definition "definition",
        Assumption "assumption",
        Lemma "lemma",
        Theorem "theorem",
        Corollary "corollary",
        Plain "plain",
        Interpretation "interpretation",
        FiDomain "fi_domain",
        FiFunctors "fi_functors",
        FiPredicates "fi_predicates",
        Unknown "unknown",
    }
}

impl Role {
    /// Whether a formula of this role is to be proved, and so is negated.
    pub(crate) fn is_goal(self) -> bool {
        matches!(self, Self::Conjecture | Self::Question)
    }

    /// Whether every prover assumes a formula of this role. cvc5 skips `unknown` and `fi_domain`,
    /// Vampire skips or refuses `unknown` and `assumption`, and SPASS skips `plain`. The other roles
    /// that are not listed are goals, or are skipped by SPASS and refused by the rest.
    pub(crate) fn is_assumed_by_all(self) -> bool {
        use Role::{Axiom, Definition, Hypothesis, Lemma, NegatedConjecture, Theorem};
        matches!(self, Axiom | Hypothesis | NegatedConjecture | Definition | Lemma | Theorem)
    }

    /// The role under which a clause is printed: one of the three that every prover honours.
    pub(crate) fn printed(self) -> Self {
        match self {
            Self::Conjecture | Self::Question | Self::NegatedConjecture => Self::NegatedConjecture,
            Self::Hypothesis | Self::Assumption => Self::Hypothesis,
            _ => Self::Axiom,
        }
    }
}

/// How far `ppe` and `ude` go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pruning {
    /// To their fixpoint, or to the deadline if there is one.
    Until(Option<Instant>),
    /// As in an earlier run that had these [rounds](super::Pruned::rounds).
    AsBefore(Option<u32>),
}

/// What a run does. The default is that of the command line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The passes to run. Their order here does not matter.
    pub passes: Vec<Pass>,
    /// How hard to look for blocked clauses.
    pub check: Check,
    /// Which notions of blocking to use.
    pub blocking: Blocking,
    /// Clauses of these roles stay. `conjecture`, `question` and `negated_conjecture` are one role.
    pub keep_roles: Vec<Role>,
    /// Predicates never to block on or eliminate. Any at all implies [`Blocking::Equality`].
    pub freeze: Vec<String>,
    /// By how many percent eliminating a predicate may grow the clauses that it replaces.
    pub growth: u32,
    /// How long after the start of reading to stop the passes.
    pub time_limit: Option<Duration>,
    /// The form of the output.
    pub format: Format,
    /// How several conjectures are read. [`Format::Formulas`] leaves that to the prover.
    pub conjectures: Conjectures,
    pub(crate) pruning: Pruning,
    /// Whether the pass `model` runs even under [`Blocking::Equality`].
    pub(crate) takes_any_model: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            passes: vec![Pass::Bce],
            check: Check::Strong,
            blocking: Blocking::Auto,
            keep_roles: Vec::new(),
            freeze: Vec::new(),
            growth: 0,
            time_limit: None,
            format: Format::Clauses,
            conjectures: Conjectures::All,
            pruning: Pruning::Until(None),
            takes_any_model: false,
        }
    }
}

impl Options {
    /// These options, for whoever wants some finite model of the input: the passes find one, or
    /// keep them all. No log may be written, since it could not say so.
    #[cfg_attr(not(feature = "provers"), allow(dead_code))]
    pub(crate) fn for_models(&self) -> Self {
        Self {
            blocking: Blocking::Equality,
            takes_any_model: self.freeze.is_empty(),
            ..self.clone()
        }
    }

    pub(crate) fn runs(&self, pass: Pass) -> bool {
        self.passes.contains(&pass)
    }

    pub(crate) fn keeps(&self, role: Role) -> bool {
        let goal = |role: Role| role.printed() == Role::NegatedConjecture;
        self.keep_roles.iter().any(|&kept| kept == role || goal(kept) && goal(role))
    }

    /// Whether a clause of `role` may subsume or shorten another, or be the parent of a new one.
    ///
    /// [`Format::Formulas`] keeps each role, so nothing that it prints may rest on a goal, or on a
    /// formula that a prover may skip.
    pub(crate) fn may_be_premise(&self, role: Role) -> bool {
        self.format != Format::Formulas || role.is_assumed_by_all()
    }

    /// How the clause form reads several conjectures. What may go beside the clauses of each one,
    /// negated alone, may go under either reading.
    pub(crate) fn reading_of_conjectures(&self) -> Conjectures {
        if self.format == Format::Formulas { Conjectures::Any } else { self.conjectures }
    }

    pub(crate) fn forbids_plain_blocking(&self) -> bool {
        self.blocking == Blocking::Equality || !self.freeze.is_empty()
    }
}
