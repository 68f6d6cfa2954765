//! The record of a run: each clause that came or went, and why.
//!
//! A *step* is one entry of that record, and so one line of the log.

use std::sync::Arc;

use super::{Autarky, ClauseId, FiniteModel, Level};

/// One change to the clause set.
#[derive(Clone, Debug)]
pub struct Step {
    /// The clause that came or went.
    pub clause: ClauseId,
    /// Why.
    pub reason: Reason,
}

/// Why a clause came or went. A `literal` is a position in the clause as printed, from 0.
///
/// `docs/formats.md` says what each reason claims. What the reasons have in common is asked of the
/// methods below, so that a new one is named only here and where it is spelt (`tptp/log/reason.rs`),
/// checked (`verify/replay/removal.rs`), put into words (`explain/reason.rs`) and promised
/// (`api/step.rs`).
#[derive(Clone, Debug)]
pub enum Reason<Clause = ClauseId> {
    /// It came, derived from two clauses that were there.
    Added {
        /// For a subsumption resolution: how the second parent maps into the first.
        matching: Option<Box<Matching>>,
    },
    /// It is true in every model.
    Valid,
    /// Its L-resolvents with all other clauses are harmless.
    Blocked {
        /// The blocking literal L.
        literal: u32,
        /// Whether the resolvents are plain or flat.
        notion: Notion,
    },
    /// An instance of another clause is part of it.
    Subsumed {
        /// That other clause.
        by: Clause,
        /// How it maps into this one. Without that, as in a log of format 1, `verify` searches.
        matching: Option<Box<Matching>>,
    },
    /// Every resolvent on `literal` is valid or has been added.
    Resolved {
        /// The literal whose predicate is being eliminated.
        literal: u32,
        /// Whether the resolvents are plain or flat.
        notion: Notion,
    },
    /// It follows from a definition and its resolvents with that definition, which were added.
    Unfolded {
        /// The literal that was replaced by its definition.
        literal: u32,
        /// The clauses of the definition, which all its uses share.
        definition: Arc<Vec<Clause>>,
    },
    /// It has a literal in an autarky, all of whose steps follow one another.
    Autarky {
        /// That literal.
        literal: u32,
        /// Which autarky it is.
        autarky: Arc<Autarky<Clause>>,
    },
    /// It is true in a model of all the clauses that were there.
    Modelled {
        /// That model. Only the first such step has it.
        model: Option<Arc<FiniteModel>>,
    },
}

impl<Clause> Reason<Clause> {
    /// Whether the clause came. For any other reason, it went.
    #[inline]
    pub fn is_addition(&self) -> bool {
        matches!(self, Self::Added { .. })
    }

    /// The position of the literal by which the clause went, if that depends on its partners.
    pub fn literal(&self) -> Option<usize> {
        match *self {
            Self::Blocked { literal, .. }
            | Self::Resolved { literal, .. }
            | Self::Unfolded { literal, .. }
            | Self::Autarky { literal, .. } => Some(literal as usize),
            Self::Added { .. } | Self::Valid | Self::Subsumed { .. } | Self::Modelled { .. } => {
                None
            }
        }
    }

    /// The position of the literal to flip wherever a model of the other clauses falsifies this one.
    /// There is none if it follows from them, or if its witness says how to repair the model.
    pub fn flipped_literal(&self) -> Option<usize> {
        match self {
            Self::Blocked { .. } | Self::Resolved { .. } => self.literal(),
            Self::Added { .. } | Self::Valid | Self::Subsumed { .. } | Self::Unfolded { .. } => {
                None
            }
            Self::Autarky { .. } | Self::Modelled { .. } => None,
        }
    }

    /// Whether a finite model of the clauses after the step can be repaired into one of those before.
    pub fn keeps_finite_models(&self) -> bool {
        match self {
            Self::Added { .. } | Self::Valid | Self::Subsumed { .. } | Self::Unfolded { .. } => {
                true
            }
            // Unification tells terms apart that a finite model may make equal.
            Self::Blocked { .. } | Self::Resolved { .. } | Self::Autarky { .. } => {
                self.notion() == Some(Notion::Equality)
            }
            // Its model need not have the size of the one to be repaired.
            Self::Modelled { .. } => false,
        }
    }

    /// Whether it tells which literals can clash by unification, or by their predicates alone.
    pub fn notion(&self) -> Option<Notion> {
        match self {
            Self::Blocked { notion, .. } | Self::Resolved { notion, .. } => Some(*notion),
            Self::Unfolded { .. } => Some(Notion::Equality),
            Self::Autarky { autarky, .. } => Some(match autarky.level {
                Level::Atom => Notion::Plain,
                Level::Predicate => Notion::Equality,
            }),
            Self::Added { .. } | Self::Valid | Self::Subsumed { .. } | Self::Modelled { .. } => {
                None
            }
        }
    }

    /// The other clauses from which this one follows, as far as the reason names them.
    pub fn premises(&self) -> &[Clause] {
        match self {
            Self::Subsumed { by, .. } => std::slice::from_ref(by),
            Self::Unfolded { definition, .. } => definition,
            _ => &[],
        }
    }

    /// The autarky with which the clause went, if it did so.
    pub fn autarky(&self) -> Option<&Autarky<Clause>> {
        match self {
            Self::Autarky { autarky, .. } => Some(autarky),
            _ => None,
        }
    }

    /// The witness of a subsumption or of a subsumption resolution, if it has one.
    pub fn matching(&self) -> Option<&Matching> {
        match self {
            Self::Added { matching } | Self::Subsumed { matching, .. } => matching.as_deref(),
            _ => None,
        }
    }
}

/// A notion of blocking.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notion {
    /// Resolvents under a most general unifier. Sound only without positive equations.
    Plain,
    /// Flat resolvents. Always sound, and it keeps finite models.
    Equality,
}

impl Notion {
    /// Its name in logs and statistics.
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::Equality => "equality",
        }
    }
}

/// How a general clause maps into a special one. Finding it is NP-complete; checking it is linear.
#[derive(Clone, Debug)]
pub enum Matching {
    Listed(Vec<Image>),
    /// The general clause is the special one without its literal at `gap`, and has `length` others.
    /// A long clause can be shortened many times, and a list for each would take much room.
    AllBut {
        gap: u32,
        length: u32,
    },
}

impl Matching {
    /// For each literal of the general clause, in order, the literal that it matches.
    pub fn images(&self) -> impl ExactSizeIterator<Item = Image> {
        let length = match self {
            Self::Listed(images) => images.len() as u32,
            Self::AllBut { length, .. } => *length,
        };
        (0..length).map(move |at| match self {
            Self::Listed(images) => images[at as usize],
            Self::AllBut { gap, .. } => {
                Image::new(at + u32::from(at >= *gap), Orientation::Straight)
            }
        })
    }
}

/// The literal of a special clause that a literal of a general one matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Image(u32);

impl Image {
    /// The literal at `position`, which is below 2³¹.
    #[inline]
    pub fn new(position: u32, orientation: Orientation) -> Self {
        Self(position << 1 | u32::from(orientation == Orientation::Turned))
    }

    /// Its position in the special clause, from 0.
    #[inline]
    pub fn position(self) -> u32 {
        self.0 >> 1
    }

    /// Which way round it is matched.
    #[inline]
    pub fn orientation(self) -> Orientation {
        if self.0 & 1 == 0 { Orientation::Straight } else { Orientation::Turned }
    }
}

/// Which way round one atom matches another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Orientation {
    /// Each argument matches the one in its place.
    Straight,
    /// Each side of an equation matches the other side.
    Turned,
}
