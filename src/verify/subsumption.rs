//! D *subsumes* C if an instance of D is part of C. An equation matches either way round.
//!
//! To check a given matching is linear. To find one is NP-complete, so that search is bounded.

use rustc_hash::FxHashMap;

use super::pair::{Parent, SignedPredicate, is_equation};
use crate::logic::{
    Budget, Exhausted, Image, Literal, Matching, Orientation, Store, Term, TermId, VariableId,
    deeper,
};

/// Whether `matching` shows that `general` subsumes `special`.
pub fn is_witness(
    store: &Store,
    general: &[Literal],
    special: &[Literal],
    matching: &Matching,
) -> bool {
    let mut instance = Instance::new(store);
    let fits = |(&literal, image): (_, Image)| {
        let orientation = image.orientation();
        let target = special.get(image.position() as usize);
        target.is_some_and(|&target| instance.fit(literal, Target { literal: target, orientation }))
    };
    general.len() == matching.images().len() && general.iter().zip(matching.images()).all(fits)
}

/// Whether `general` subsumes `special`.
pub fn subsumes(
    store: &Store,
    general: &[Literal],
    special: &[Literal],
    budget: &mut Budget,
) -> Result<bool, Exhausted> {
    budget.spend(special.len())?;
    MatchSearch::new(Instance::new(store), special.to_vec(), budget).place(general)
}

/// The terms for the variables of `general` by which it subsumes `special`, so that the literal to
/// resolve on, and no other, goes to the literal to resolve on.
pub fn subsumption_at(
    store: &Store,
    general: Parent,
    special: Parent,
    budget: &mut Budget,
) -> Result<Option<FxHashMap<VariableId, TermId>>, Exhausted> {
    let mut instance = Instance::new(store);
    let target = Target { literal: special.literal(), orientation: Orientation::Straight };
    if !instance.fit(general.literal(), target) {
        return Ok(None);
    }

    let others: Vec<_> = general.others().collect();
    let mut search = MatchSearch::new(instance, special.others().collect(), budget);
    Ok(search.place(&others)?.then_some(search.instance.images))
}

/// A literal of C, and which way round it is read.
#[derive(Clone, Copy)]
struct Target {
    literal: Literal,
    orientation: Orientation,
}

/// Terms of C for some variables of D.
struct Instance<'a> {
    store: &'a Store,
    images: FxHashMap<VariableId, TermId>,
    /// The variables that have an image, in the order in which they got it.
    trail: Vec<VariableId>,
    /// How many terms have been compared since this was last set to 0.
    comparisons: usize,
}

impl<'a> Instance<'a> {
    fn new(store: &'a Store) -> Self {
        Self { store, images: FxHashMap::default(), trail: Vec::new(), comparisons: 0 }
    }

    /// Binds variables so that `literal` becomes `target`. A failure may leave some bound.
    fn fit(&mut self, literal: Literal, target: Target) -> bool {
        let store = self.store;
        if SignedPredicate::of(store, literal) != SignedPredicate::of(store, target.literal) {
            return false;
        }
        if is_equation(store, literal) && !self.sorts_match(literal.atom(), target.literal.atom()) {
            return false;
        }
        match target.orientation {
            Orientation::Straight => self.matches(literal.atom(), target.literal.atom()),
            Orientation::Turned => {
                let from = store.terms.arguments(literal.atom());
                let to = store.terms.arguments(target.literal.atom());
                is_equation(store, literal)
                    && self.matches(from[0], to[1])
                    && self.matches(from[1], to[0])
            }
        }
    }

    /// `=` takes any sort. Where a side of `equation` is no variable, matching its symbol and its
    /// type arguments settles that; otherwise the sorts themselves must match.
    fn sorts_match(&mut self, equation: TermId, target: TermId) -> bool {
        let store = self.store;
        let sides = store.terms.arguments(equation);
        if sides.iter().any(|side| side.as_variable().is_none()) {
            return true;
        }

        let sort = store.sort_of(sides[0]);
        store.evident_sort(target).is_some_and(|found| match sort.as_open_term() {
            Some(open) => self.matches(open, store.terms.sort_as_type(found)),
            None => sort == found,
        })
    }

    fn matches(&mut self, pattern: TermId, target: TermId) -> bool {
        self.comparisons += 1;
        match (self.store.terms.get(pattern), self.store.terms.get(target)) {
            _ if pattern.is_ground() => pattern == target,
            (Term::Variable(variable), _) => self.bind(variable, target),
            (Term::Apply(f, from), Term::Apply(g, to)) if f == g => {
                deeper(|| from.iter().zip(to).all(|(&from, &to)| self.matches(from, to)))
            }
            _ => false,
        }
    }

    fn bind(&mut self, variable: VariableId, target: TermId) -> bool {
        let image = self.images.entry(variable).or_insert_with(|| {
            self.trail.push(variable);
            target
        });
        *image == target
    }

    /// Keeps the first `count` bindings only.
    fn undo(&mut self, count: usize) {
        for variable in self.trail.drain(count..) {
            self.images.remove(&variable);
        }
    }
}

struct MatchSearch<'a> {
    instance: Instance<'a>,
    /// The literals of C, sorted by predicate and sign.
    special: Vec<Literal>,
    budget: &'a mut Budget,
}

impl<'a> MatchSearch<'a> {
    fn new(instance: Instance<'a>, mut special: Vec<Literal>, budget: &'a mut Budget) -> Self {
        special.sort_unstable_by_key(|&it| (SignedPredicate::of(instance.store, it), it));
        Self { instance, special, budget }
    }

    /// Whether the instance extends so that all of `literals` are in C. A literal that leaves no
    /// choice is placed at once, and the one that leaves least comes next.
    fn place(&mut self, literals: &[Literal]) -> Result<bool, Exhausted> {
        let mut open = Vec::new();
        let mut fewest: Option<(usize, Vec<Target>)> = None;
        for &literal in literals {
            let targets = self.targets(literal)?;
            match targets[..] {
                [] => return Ok(false),
                [only] => _ = self.instance.fit(literal, only),
                _ => {
                    if fewest.as_ref().is_none_or(|(_, fewest)| targets.len() < fewest.len()) {
                        fewest = Some((open.len(), targets));
                    }
                    open.push(literal);
                }
            }
        }

        let Some((next, targets)) = fewest else { return Ok(true) };
        let literal = open.remove(next);
        let bound = self.instance.trail.len();
        for target in targets {
            self.instance.undo(bound);
            if self.instance.fit(literal, target) && deeper(|| self.place(&open))? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The ways to put `literal` in C. One that binds nothing is as good as any, and stands alone.
    fn targets(&mut self, literal: Literal) -> Result<Vec<Target>, Exhausted> {
        let store = self.instance.store;
        let kind = SignedPredicate::of(store, literal);
        let start = self.special.partition_point(|&it| SignedPredicate::of(store, it) < kind);
        let end = self.special.partition_point(|&it| SignedPredicate::of(store, it) <= kind);
        let alike = &self.special[start..end];

        self.budget.spend(1)?;
        if literal.atom().is_ground() && alike.binary_search(&literal).is_ok() {
            return Ok(vec![Target { literal, orientation: Orientation::Straight }]);
        }

        let orientations: &[Orientation] = if is_equation(store, literal) {
            &[Orientation::Straight, Orientation::Turned]
        } else {
            &[Orientation::Straight]
        };
        let bound = self.instance.trail.len();
        let mut targets = Vec::new();
        for &other in alike {
            for &orientation in orientations {
                let target = Target { literal: other, orientation };
                let fits = self.instance.fit(literal, target);
                if fits && self.instance.trail.len() == bound {
                    return Ok(vec![target]);
                }
                self.instance.undo(bound);
                self.budget.spend(std::mem::take(&mut self.instance.comparisons))?;
                targets.extend(fits.then_some(target));
            }
        }
        Ok(targets)
    }
}
