//! What many clauses have in common, as a simpler clause that covers them all.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::{
    Budget, ClauseForm, Literal, Store, SymbolId, Term, TermId, VariableId, deeper,
};
use crate::verify::closure::{Closure, Depth};
use crate::verify::pair::{Parent, Pivot, Side, is_equation};
use crate::verify::subsumption::subsumption_at;

/// A longer clause has no outline, and no outline is said to cover it.
const LONGEST: usize = 256;
/// A clause that takes more steps of matching is not said to be covered.
const MATCHING_STEPS: usize = 10_000;

/// A clause whose first literal is the one to resolve on.
#[derive(Clone)]
pub struct Outline {
    literals: Vec<Literal>,
    /// The variables that were put in the place of other terms.
    blanks: Vec<VariableId>,
}

impl Outline {
    /// The clause of `pivot` without what `sibling` lacks: a literal with a predicate of that kind
    /// goes, and a term with such a symbol becomes a variable.
    pub fn new(form: &mut ClauseForm, pivot: Pivot, sibling: Pivot) -> Option<Self> {
        let ClauseForm { store, clauses, .. } = form;
        let whole = Parent::new(clauses.get(pivot.clause), pivot.position);
        let sibling = clauses.get(sibling.clause);
        // A variable in the place of a type would change the sorts of the other arguments.
        if whole.literals.len().max(sibling.len()) > LONGEST || store.terms.is_polymorphic() {
            return None;
        }

        let mut shared = FxHashSet::from_iter([store.predicate(whole.literal())]);
        for literal in sibling {
            store.terms.each_symbol(literal.atom(), |symbol| _ = shared.insert(symbol));
        }

        let mut literals: Vec<_> = [whole.literal()].into_iter().chain(whole.others()).collect();
        literals.retain(|&literal| shared.contains(&store.predicate(literal)));
        let mut blur =
            Blur { store, shared, images: FxHashMap::default(), variables: 0, blanks: Vec::new() };
        for literal in &mut literals {
            *literal = literal.with_atom(blur.term(literal.atom()));
        }
        Some(Self { literals, blanks: blur.blanks })
    }

    pub fn parent(&self) -> Parent<'_> {
        Parent::new(&self.literals, 0)
    }

    /// Whether an instance of this has the literal of `pivot` first, and then only other literals
    /// of its clause. It may miss that, which costs only time.
    pub fn covers(&self, form: &ClauseForm, pivot: Pivot) -> bool {
        self.instance(form, pivot).is_some()
    }

    /// The term that the clause of `pivot` has for `blank`, if this covers it.
    pub fn filling(&self, form: &ClauseForm, pivot: Pivot, blank: VariableId) -> Option<TermId> {
        self.instance(form, pivot)?.get(&blank).copied()
    }

    fn instance(&self, form: &ClauseForm, pivot: Pivot) -> Option<FxHashMap<VariableId, TermId>> {
        let clause = Parent::stored(form, pivot);
        if clause.literals.len() > LONGEST {
            return None;
        }
        subsumption_at(&form.store, self.parent(), clause, &mut Budget::new(MATCHING_STEPS)).ok()?
    }

    /// This outline without the literals that are not resolved on.
    pub fn alone(mut self) -> Self {
        self.literals.truncate(1);
        self
    }

    /// This outline with only one of the literals that are not resolved on, if it has so many.
    pub fn with_only(&self, other: usize) -> Option<Self> {
        let literals = vec![self.literals[0], *self.literals.get(1 + other)?];
        Some(Self { literals, blanks: Vec::new() })
    }

    /// Each blank of this with one of `partner` that the unification closure of their resolvent
    /// joins it with. Two clauses that they cover do not unify if they fill those with different
    /// symbols.
    pub fn links(&self, store: &Store, partner: &Self) -> Vec<[VariableId; 2]> {
        let closure = &mut Closure::default();
        let mut add = |side, term| closure.add(&store.terms, side, term, Depth::Whole);
        let sides = [(Side::Candidate, self), (Side::Partner, partner)];
        let atoms = sides.map(|(side, outline)| add(side, outline.literals[0].atom()));
        let blanks = sides.map(|(side, outline)| {
            outline.blanks.iter().map(|&it| (it, add(side, it.term()))).collect::<Vec<_>>()
        });
        let mut disequations = Vec::new();
        for (side, outline) in sides {
            let is_disequation = |it: &&Literal| !it.is_positive() && is_equation(store, **it);
            let literals = outline.literals.iter().filter(is_disequation);
            disequations.extend(literals.map(|literal| add(side, literal.atom())));
        }

        closure.separate();
        closure.assume_arguments(atoms[0], atoms[1]);
        for disequation in disequations {
            closure.assume(closure.sides(disequation));
        }
        if !closure.unify() {
            return Vec::new();
        }

        let theirs: FxHashMap<_, _> =
            blanks[1].iter().map(|&(blank, node)| (closure.class(node), blank)).collect();
        let linked = |&(blank, node): &(_, _)| Some([blank, *theirs.get(&closure.class(node))?]);
        blanks[0].iter().filter_map(linked).collect()
    }
}

/// Replaces each term whose symbol is not `shared` by a variable of its own.
struct Blur<'a> {
    store: &'a mut Store,
    shared: FxHashSet<SymbolId>,
    images: FxHashMap<TermId, TermId>,
    variables: usize,
    blanks: Vec<VariableId>,
}

impl Blur<'_> {
    fn term(&mut self, term: TermId) -> TermId {
        if let Some(&image) = self.images.get(&term) {
            return image;
        }

        let image = match self.store.terms.get(term) {
            Term::Apply(symbol, arguments) if self.shared.contains(&symbol) => {
                let mut arguments = arguments.to_vec();
                for argument in &mut arguments {
                    *argument = deeper(|| self.term(*argument));
                }
                self.store.terms.apply(symbol, &arguments)
            }
            _ => {
                let sort = self.store.sort_of(term);
                self.variables += 1;
                let variable = self.store.terms.variable(self.variables - 1, sort);
                self.blanks.extend(term.as_variable().is_none().then_some(variable));
                variable.term()
            }
        };
        self.images.insert(term, image);
        image
    }
}
