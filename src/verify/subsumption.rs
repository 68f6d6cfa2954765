//! D *subsumes* C if an instance of D is part of C. An equation matches either way round.

use crate::logic::{Literal, Store, SymbolId, Term, TermId, VariableId, deeper};

pub fn subsumes(store: &Store, general: &[Literal], special: &[Literal]) -> bool {
    Search { store, special, images: Vec::new(), trail: Vec::new() }.place(general)
}

#[derive(Clone, Copy)]
enum Way {
    Straight,
    Swapped,
}

struct Search<'a> {
    store: &'a Store,
    special: &'a [Literal],
    /// By the number of a variable of D.
    images: Vec<Option<TermId>>,
    trail: Vec<usize>,
}

impl Search<'_> {
    /// Whether the bindings extend so that all of `literals` are in C. The problem is NP-complete:
    /// a literal that leaves no choice is placed at once, and the one that leaves least comes next.
    fn place(&mut self, literals: &[Literal]) -> bool {
        let mut open = Vec::new();
        for &literal in literals {
            match self.choices(literal) {
                choices if choices.len() > 1 => open.push((literal, choices)),
                choices if choices.first().is_some_and(|&only| self.fit(literal, only)) => {}
                _ => return false,
            }
        }
        let Some(least) = (0..open.len()).min_by_key(|&at| open[at].1.len()) else { return true };
        let (literal, choices) = open.remove(least);
        let others: Vec<_> = open.into_iter().map(|(literal, _)| literal).collect();
        let mark = self.trail.len();
        choices.into_iter().any(|choice| {
            self.undo(mark);
            self.fit(literal, choice) && deeper(|| self.place(&others))
        })
    }

    /// The ways to put `literal` in C. One that binds nothing is as good as any, and stands alone.
    fn choices(&mut self, literal: Literal) -> Vec<(Literal, Way)> {
        let ways: &[Way] = match self.store.predicate(literal) {
            SymbolId::EQUALITY => &[Way::Straight, Way::Swapped],
            _ => &[Way::Straight],
        };
        let (mark, mut choices) = (self.trail.len(), Vec::new());
        for choice in self.special.iter().flat_map(|&to| ways.iter().map(move |&way| (to, way))) {
            if self.fit(literal, choice) {
                if self.trail.len() == mark {
                    return vec![choice];
                }
                choices.push(choice);
            }
            self.undo(mark);
        }
        choices
    }

    fn fit(&mut self, literal: Literal, (target, way): (Literal, Way)) -> bool {
        let terms = &self.store.terms;
        let (from, to) = (terms.arguments(literal.atom()), terms.arguments(target.atom()));
        literal.is_positive() == target.is_positive()
            && self.store.predicate(literal) == self.store.predicate(target)
            && match way {
                Way::Straight => self.matches(literal.atom(), target.atom()),
                Way::Swapped => self.matches(from[0], to[1]) && self.matches(from[1], to[0]),
            }
    }

    fn matches(&mut self, pattern: TermId, target: TermId) -> bool {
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
        let number = self.store.terms.number(variable);
        self.images.resize(self.images.len().max(number + 1), None);
        // `=` takes any sort, so the predicate does not settle this.
        let same_sort = self.store.terms.sort(variable) == self.store.sort_of(target);
        if same_sort && self.images[number].is_none() {
            self.images[number] = Some(target);
            self.trail.push(number);
        }
        self.images[number] == Some(target)
    }

    fn undo(&mut self, mark: usize) {
        self.trail.drain(mark..).for_each(|number| self.images[number] = None);
    }
}
