//! A run as it is replayed, and the words for its clauses.

use rustc_hash::FxHashMap;

use super::Extent;
use crate::logic::{ClauseForm, ClauseId, Literal, Options, Reason, Satisfied, Step};
use crate::tptp::printable;
use crate::verify::inspect::{Index, Pivot, Place, Set, Sought, Verdict};

pub struct History {
    pub set: Set,
    pub extent: Extent,
    /// A step of an autarky is explained by the later ones too.
    pub autarkies: FxHashMap<u32, Witness>,
    /// How many steps have been taken.
    pub turn: usize,
    /// The size of the model that a step has given, or 0.
    pub model_size: u8,
    /// The clauses that have gone, in that order, but for those that are `going`.
    pub gone: Index,
    /// The clauses of the last step, or of its whole autarky, which go together.
    going: Vec<ClauseId>,
    /// By clause: the steps in which it came and went, or 0.
    pub came: Vec<usize>,
    pub went: Vec<usize>,
    /// The clause whose removal made plain blocking allowed.
    pub last_equation: Option<ClauseId>,
}

/// One autarky of the run.
#[derive(Default)]
pub struct Witness {
    /// By each clause that it satisfies: the position of the literal that does so.
    pub positions: FxHashMap<ClauseId, usize>,
    /// Those clauses, in the order of the log.
    pub clauses: Vec<ClauseId>,
    /// The next two are made when a story first needs them.
    pub index: Option<Index>,
    pub members: Option<Vec<Literal>>,
}

/// The autarkies of `steps`, by number.
fn witnesses(steps: &[Step]) -> FxHashMap<u32, Witness> {
    let mut witnesses: FxHashMap<u32, Witness> = FxHashMap::default();
    for &Step { clause, ref reason } in steps {
        let Reason::Autarky { literal, ref autarky } = *reason else { continue };
        let witness = witnesses.entry(autarky.number).or_default();
        for it in [Satisfied { clause, literal }].iter().chain(&autarky.staying) {
            witness.positions.insert(it.clause, it.literal as usize);
            witness.clauses.push(it.clause);
        }
    }
    witnesses
}

/// The literal by which the clause of `step` went, if it went by one.
pub fn deciding_literal(step: &Step) -> Option<Pivot> {
    Some(Pivot { clause: step.clause, position: step.reason.literal()? })
}

impl History {
    pub fn new(
        form: ClauseForm,
        clauses_in: usize,
        options: Options,
        extent: Extent,
        steps: &[Step],
    ) -> Self {
        Self {
            came: vec![0; form.clauses.count()],
            went: vec![0; form.clauses.count()],
            set: Set::new(form, clauses_in, options),
            extent,
            autarkies: witnesses(steps),
            turn: 0,
            model_size: 0,
            gone: Index::default(),
            going: Vec::new(),
            last_equation: None,
        }
    }

    pub fn take(&mut self, step: &Step) {
        self.turn += 1;
        let witness = step.reason.autarky().map(|it| &self.autarkies[&it.number]);
        if witness.is_none_or(|witness| witness.clauses[0] == step.clause) {
            self.going.drain(..).for_each(|clause| self.gone.insert(&self.set.form, clause));
        }

        if let Reason::Modelled { model: Some(model) } = &step.reason {
            self.model_size = model.size;
        }
        if step.reason.is_addition() {
            self.came[step.clause.index()] = self.turn;
            return self.set.add(step.clause);
        }
        let forbidden = self.set.against_plain().is_some();
        self.set.remove(step.clause);
        self.going.push(step.clause);
        self.went[step.clause.index()] = self.turn;
        if forbidden && self.set.against_plain().is_none() {
            self.last_equation = Some(step.clause);
        }
    }

    pub fn is_pure(&mut self, pivot: Pivot) -> bool {
        self.set.first_partner(pivot, Sought::Opposed).is_none()
    }

    /// What makes `clause` valid, if it is.
    pub fn validity(&mut self, clause: ClauseId) -> Option<String> {
        let literals = self.set.literals(clause).to_vec();
        let verdict = self.set.validity(&literals)?;
        Some(self.verdict(verdict, |place| literals[place.position]))
    }

    /// What `verdict` says of a clause whose literals `literal` finds.
    pub fn verdict(&self, verdict: Verdict, literal: impl Fn(Place) -> Literal) -> String {
        const GIVEN: &str = " unless a disequation holds";
        let show = |place| self.show(&[literal(place)]);
        match verdict {
            Verdict::Harmful => "not valid".into(),
            Verdict::NoUnifier => "harmless: no unifier makes all its disequations false".into(),
            Verdict::Complementary(one, other) => {
                let given = if literal(one) == !literal(other) { "" } else { GIVEN };
                format!("valid: {} and {} are complementary{given}", show(one), show(other))
            }
            Verdict::Equation(place) => {
                let sides = self.set.form.store.terms.arguments(literal(place).atom());
                let given = if sides.first() == sides.last() { "" } else { GIVEN };
                format!("valid: {} holds{given}", show(place))
            }
            Verdict::ValidParent(place) => format!(
                "harmless: {} and the literal resolved on make their own clause valid here",
                show(place)
            ),
        }
    }

    pub fn name(&self, clause: ClauseId) -> String {
        printable(self.set.form.name(clause))
    }

    pub fn show(&self, literals: &[Literal]) -> String {
        self.extent.width().clause(&self.set.form.store, literals)
    }
}
