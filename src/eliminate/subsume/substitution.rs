//! Matching terms: binding the variables of a pattern so that it becomes a target.

use crate::logic::{Orientation, Store, SymbolId, Term, TermId, VariableId, deeper};

/// A substitution for the variables of the general clause, which can be taken back.
#[derive(Default)]
pub(super) struct Substitution {
    /// By variable.
    images: Vec<Option<TermId>>,
    /// The variables that have one, in the order of their binding.
    trail: Vec<VariableId>,
}

impl Substitution {
    /// Makes room for the variables of `store`. None may be bound.
    pub fn prepare(&mut self, store: &Store) {
        debug_assert!(self.trail.is_empty());
        self.images.resize(store.terms.variable_count(), None);
    }

    /// How many variables are bound.
    pub fn len(&self) -> usize {
        self.trail.len()
    }

    /// What `term` becomes, if it is ground or a variable that is bound.
    #[inline]
    pub fn known_image(&self, term: TermId) -> Option<TermId> {
        match term.as_variable() {
            Some(variable) => self.images[variable.index()],
            None => term.is_ground().then_some(term),
        }
    }

    /// Binds variables so that the atom `pattern` becomes `target`. If it fails, it may have bound some.
    pub fn match_atom(
        &mut self,
        store: &Store,
        pattern: TermId,
        target: TermId,
        orientation: Orientation,
    ) -> bool {
        let patterns = store.terms.arguments(pattern);
        let targets = store.terms.arguments(target);
        if store.signature.is_sorted() && !self.match_sort(store, pattern, target) {
            return false;
        }
        match orientation {
            Orientation::Straight => self.match_all(store, patterns, targets),
            Orientation::Turned => self.match_all(store, patterns, &[targets[1], targets[0]]),
        }
    }

    /// Binds type variables so that the atom `pattern` is about the sorts that `target` is about.
    ///
    /// A symbol and its type arguments fix the sorts of its other arguments and of its result. So
    /// only an equation between two variables has a sort that matching its terms would miss.
    fn match_sort(&mut self, store: &Store, pattern: TermId, target: TermId) -> bool {
        let terms = &store.terms;
        let Term::Apply(SymbolId::EQUALITY, &[left, right]) = terms.get(pattern) else {
            return true;
        };
        let (Some(variable), Some(_)) = (left.as_variable(), right.as_variable()) else {
            return true;
        };

        let Some(found) = store.evident_sort(target) else { return false };
        match terms.sort(variable).as_open_term() {
            Some(open) => self.match_term(store, open, terms.sort_as_type(found)),
            None => terms.sort(variable) == found,
        }
    }

    fn match_all(&mut self, store: &Store, patterns: &[TermId], targets: &[TermId]) -> bool {
        let mut pairs = patterns.iter().zip(targets);
        pairs.all(|(&pattern, &target)| self.match_term(store, pattern, target))
    }

    #[inline]
    fn match_term(&mut self, store: &Store, pattern: TermId, target: TermId) -> bool {
        let terms = &store.terms;
        if pattern.is_ground() {
            return pattern == target;
        }

        let Some(variable) = pattern.as_variable() else {
            return !target.is_leaf()
                && terms.head(pattern) == terms.head(target)
                && deeper(|| {
                    self.match_all(store, terms.arguments(pattern), terms.arguments(target))
                });
        };
        if let Some(image) = self.images[variable.index()] {
            return image == target;
        }

        self.images[variable.index()] = Some(target);
        self.trail.push(variable);
        true
    }

    /// Takes back all but the first `length` bindings.
    pub fn truncate(&mut self, length: usize) {
        for variable in self.trail.drain(length..) {
            self.images[variable.index()] = None;
        }
    }
}
