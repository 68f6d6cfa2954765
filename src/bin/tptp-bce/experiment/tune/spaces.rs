//! What random methods are drawn from: selections, passes, formats, and each prover's options.

use std::str::FromStr;

use anyhow::{Context, Result};
use tptp_bce::internal::{Aim, Class, Content, DEFAULT, Method, Passes, Selection, Text};

use crate::experiment::hash;
use crate::experiment::space::Space;

/// What a space of options is for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    FirstOrder,
    Arithmetic,
    HigherOrder,
    /// Saturation, with options that keep it complete.
    Saturation,
    Models,
}

macro_rules! file {
    ($name:literal) => {
        include_str!(concat!("../../../../../schedules/spaces/", $name, ".txt"))
    };
}

const BUILT_IN: [(&str, Purpose, &str); 11] = [
    ("e", Purpose::FirstOrder, file!("e")),
    ("e", Purpose::HigherOrder, file!("e-higher-order")),
    ("vampire", Purpose::FirstOrder, file!("vampire")),
    ("vampire", Purpose::Arithmetic, file!("vampire-arithmetic")),
    ("vampire", Purpose::HigherOrder, file!("vampire-higher-order")),
    ("vampire", Purpose::Saturation, file!("vampire-saturation")),
    ("vampire", Purpose::Models, file!("vampire-models")),
    ("cvc5", Purpose::FirstOrder, file!("cvc5")),
    ("cvc5", Purpose::HigherOrder, file!("cvc5-higher-order")),
    ("cvc5", Purpose::Models, file!("cvc5-models")),
    ("z3", Purpose::FirstOrder, file!("z3")),
];

const SIZES: [usize; 12] = [8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 512];

/// About how many options are drawn anew for a variant of a method.
const CHANGES: usize = 4;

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
    built_in: Vec<(&'static str, Purpose, Space)>,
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
        let aim = match class {
            // We cannot know whether a user's options are complete.
            _ if self.own_space(prover).is_some() => Aim::Proof,
            Class::Satisfiable
                if self.find(prover, Purpose::Models).is_some() && dice.below(2) == 0 =>
            {
                Aim::Model
            }
            // Each of our provers gives up, rather than say "satisfiable", if its options are incomplete.
            Class::Satisfiable => Aim::Both,
            _ => Aim::Proof,
        };
        let space = self.space(prover, class, aim);
        let options =
            space.map_or(DEFAULT.into(), |it| it.draw(|among| dice.below(among)).join(" "));
        with_other_input(&Method { aim, ..Method::plain(prover, &options) }, class, dice)
    }

    /// `parent` with another input, a few other options, or both.
    pub fn vary(&self, parent: &Method, class: Class, dice: &mut Dice) -> Method {
        let space = self.space(&parent.prover, class, parent.aim);
        let Some(space) = space.filter(|_| dice.below(4) > 0) else {
            return with_other_input(parent, class, dice);
        };

        let words = Vec::from_iter(parent.options.split_whitespace());
        let pick = |among| (dice.below(space.option_count()) < CHANGES).then(|| dice.below(among));
        let options = space.vary(&words, pick).join(" ");
        let aim = if class == Class::Satisfiable { parent.aim } else { Aim::Proof };
        let method = Method { options, aim, ..parent.clone() };
        if dice.below(2) == 0 { with_other_input(&method, class, dice) } else { method }
    }

    /// The options of `prover` for that `aim` on problems of `class`.
    fn space(&self, prover: &str, class: Class, aim: Aim) -> Option<&Space> {
        let or_first_order =
            |purpose| self.find(prover, purpose).or(self.find(prover, Purpose::FirstOrder));
        self.own_space(prover).or(match class {
            _ if aim == Aim::Model => self.find(prover, Purpose::Models),
            Class::HigherOrder | Class::HigherOrderLibrary => {
                self.find(prover, Purpose::HigherOrder)
            }
            Class::Satisfiable => or_first_order(Purpose::Saturation),
            Class::Arithmetic => or_first_order(Purpose::Arithmetic),
            _ => self.find(prover, Purpose::FirstOrder),
        })
    }

    fn own_space(&self, prover: &str) -> Option<&Space> {
        self.own.iter().find(|(name, _)| name == prover).map(|(_, space)| space)
    }

    fn find(&self, prover: &str, purpose: Purpose) -> Option<&Space> {
        self.built_in.iter().find(|it| (it.0, it.1) == (prover, purpose)).map(|it| &it.2)
    }
}

/// `method` with a random selection, passes and format.
fn with_other_input(method: &Method, class: Class, dice: &mut Dice) -> Method {
    let in_four_on_whole = match class {
        Class::Satisfiable => 4,
        _ if class.is_library() => 1,
        Class::HigherOrder | Class::Clauses => 3,
        _ => 2,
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

    let is_higher_order = matches!(class, Class::HigherOrder | Class::HigherOrderLibrary);
    let passes = match method.aim {
        _ if is_higher_order => dice.one_of(&[Passes::None, Passes::All]),
        Aim::Model => dice.one_of(&[Passes::None, Passes::Bce, Passes::All, Passes::Finite]),
        _ => dice.one_of(&[Passes::None, Passes::None, Passes::Bce, Passes::All, Passes::All]),
    };
    let content = match is_higher_order {
        true => Content::Formulas,
        false => dice.one_of(&[Content::Formulas, Content::Clauses]),
    };
    let aim = if selection == Selection::All { method.aim } else { Aim::Proof };
    Method { selection, passes, content, aim, ..method.clone() }
}
