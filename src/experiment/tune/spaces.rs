//! What random methods are drawn from: selections, passes, formats, and each prover's options.

use std::str::FromStr;

use anyhow::{Context, Result};
use tptp_bce::internal::{Aim, Class, Content, DEFAULT, Method, Passes, Selection, Text};

use crate::experiment::hash;
use crate::experiment::space::Space;

/// What a space of options is for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    FirstOrder,
    Arithmetic,
    HigherOrder,
    Models,
}

macro_rules! file {
    ($name:literal) => {
        include_str!(concat!("../../../schedules/spaces/", $name, ".txt"))
    };
}

const BUILT_IN: [(&str, Use, &str); 10] = [
    ("e", Use::FirstOrder, file!("e")),
    ("e", Use::HigherOrder, file!("e-higher-order")),
    ("vampire", Use::FirstOrder, file!("vampire")),
    ("vampire", Use::Arithmetic, file!("vampire-arithmetic")),
    ("vampire", Use::HigherOrder, file!("vampire-higher-order")),
    ("vampire", Use::Models, file!("vampire-models")),
    ("cvc5", Use::FirstOrder, file!("cvc5")),
    ("cvc5", Use::HigherOrder, file!("cvc5-higher-order")),
    ("cvc5", Use::Models, file!("cvc5-models")),
    ("z3", Use::FirstOrder, file!("z3")),
];

const SIZES: [usize; 10] = [12, 16, 24, 32, 48, 64, 96, 128, 256, 512];

/// What `--space` says: a prover's name in a schedule, and a file of its options.
#[derive(Clone)]
pub struct OwnSpace {
    prover: String,
    file: String,
}

impl FromStr for OwnSpace {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        let (prover, file) = text.split_once('=').context("expected PROVER=FILE")?;
        Ok(Self { prover: prover.into(), file: file.into() })
    }
}

/// A stream of random numbers that is the same on every machine.
pub struct Dice {
    seed: u64,
    position: u64,
}

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self { seed, position: 0 }
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.position += 1;
        (hash::draw(self.seed, 0, self.position) % bound as u64) as usize
    }

    pub fn pick<'a, T>(&mut self, among: &'a [T]) -> Option<&'a T> {
        (!among.is_empty()).then(|| &among[self.below(among.len())])
    }

    fn one_of<T: Copy>(&mut self, among: &[T]) -> T {
        among[self.below(among.len())]
    }
}

pub struct Spaces {
    /// The user's take the place of ours for their provers, and serve every use.
    own: Vec<(String, Space)>,
    built_in: Vec<(&'static str, Use, Space)>,
}

impl Spaces {
    pub fn new(own: &[OwnSpace]) -> Result<Self> {
        let own = own.iter().map(|it| Ok((it.prover.clone(), Space::open(it.file.as_ref())?)));
        let built_in = BUILT_IN.iter().map(|&(prover, purpose, text)| {
            Ok((prover, purpose, Space::parse(&Text::read(prover, text.as_bytes())?)?))
        });
        Ok(Self { own: own.collect::<Result<_>>()?, built_in: built_in.collect::<Result<_>>()? })
    }

    /// The provers that the user has given spaces for.
    pub fn own_provers(&self) -> impl Iterator<Item = &str> {
        self.own.iter().map(|(prover, _)| prover.as_str())
    }

    /// A random method of `prover` for a problem of `class`.
    pub fn draw(&self, prover: &str, class: Class, dice: &mut Dice) -> Method {
        let find = |purpose| {
            self.built_in.iter().find(|it| (it.0, it.1) == (prover, purpose)).map(|it| &it.2)
        };
        let own = self.own.iter().find(|(name, _)| name == prover).map(|(_, space)| space);
        let for_models =
            find(Use::Models).filter(|_| class == Class::Satisfiable && dice.below(4) > 0);
        let (space, aim) = match (own, for_models, class) {
            (Some(own), ..) => (Some(own), Aim::Proof),
            (_, Some(for_models), _) => (Some(for_models), Aim::Model),
            // Each of these provers gives up, rather than say "satisfiable", if its options are incomplete.
            (.., Class::Satisfiable) => (find(Use::FirstOrder), Aim::Both),
            (.., Class::HigherOrder | Class::HigherOrderLibrary) => {
                (find(Use::HigherOrder), Aim::Proof)
            }
            (.., Class::Arithmetic) => {
                (find(Use::Arithmetic).or(find(Use::FirstOrder)), Aim::Proof)
            }
            _ => (find(Use::FirstOrder), Aim::Proof),
        };
        let options =
            space.map_or(DEFAULT.into(), |it| it.draw(|among| dice.below(among)).join(" "));
        with_other_input(&Method { aim, ..Method::plain(prover, &options) }, class, dice)
    }
}

/// `method` with a random selection, passes and format.
pub fn with_other_input(method: &Method, class: Class, dice: &mut Dice) -> Method {
    let in_four_on_whole = match class {
        Class::Satisfiable => 4,
        Class::Library | Class::HigherOrderLibrary => 1,
        Class::HigherOrder | Class::Clauses => 3,
        Class::Formulas | Class::Arithmetic => 2,
    };
    let top = dice.one_of(&SIZES);
    let selection = match dice.below(5) {
        _ if method.aim == Aim::Model || dice.below(4) < in_four_on_whole => Selection::All,
        0 | 1 => Selection::Rank(top),
        2 | 3 => Selection::Shapes(top),
        _ => Selection::Sine {
            tolerance: dice.one_of(&[10, 12, 15, 20, 40]),
            depth: 1 + dice.below(4),
            top: 2 * top,
        },
    };

    let (passes, content) = match class {
        Class::HigherOrder | Class::HigherOrderLibrary => {
            (dice.one_of(&[Passes::None, Passes::All]), Content::Formulas)
        }
        _ if method.aim == Aim::Model => (
            dice.one_of(&[Passes::None, Passes::Bce, Passes::All, Passes::Finite]),
            Content::Clauses,
        ),
        _ => (
            dice.one_of(&[Passes::None, Passes::None, Passes::Bce, Passes::All, Passes::All]),
            dice.one_of(&[Content::Formulas, Content::Clauses]),
        ),
    };
    let aim = if selection == Selection::All { method.aim } else { Aim::Proof };
    Method { selection, passes, content, aim, ..method.clone() }
}
