//! Relative literals: a clause's literals, written with positions for the terms of the resolved one.

use crate::eliminate::blocked::pair::Parent;
use crate::eliminate::closure::{Multimap, Shapes};
use crate::eliminate::set::ClauseSet;
use crate::logic::{Check, Notion, SymbolId, TermId, Terms, deeper};

/// Rewriting more literals of a clause, once for each of its literals, would cost more than it saves.
const MAX_LITERALS: usize = 128;

/// A number that equal relative atoms share.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct RelativeAtom(u32);

pub(super) struct RelativeLiteral {
    pub atom: RelativeAtom,
    pub is_positive: bool,
}

pub(super) struct RelativeNumbering {
    pub notion: Notion,
    check: Check,
    shapes: Shapes,
    /// By term: the number of a position that it has in the resolved literal.
    positions: Multimap,
    stack: Vec<u32>,
}

/// No symbol has these numbers.
const POSITION: u32 = u32::MAX;
const BELOW: u32 = u32::MAX - 1;
const CONSTANT: u32 = u32::MAX - 2;

impl RelativeNumbering {
    pub fn new(set: &ClauseSet) -> Self {
        Self {
            notion: set.notion(),
            check: set.options().check,
            shapes: Shapes::default(),
            positions: Multimap::default(),
            stack: Vec::new(),
        }
    }

    /// Visits each relative literal of `parent` that is in all its resolvents.
    pub fn each_literal(
        &mut self,
        terms: &Terms,
        parent: Parent,
        mut visit: impl FnMut(RelativeLiteral),
    ) {
        let resolved = parent.resolved();
        self.positions.clear();
        for (place, &argument) in terms.arguments(resolved.atom()).iter().enumerate().rev() {
            let position = self.shapes.number(&[POSITION, place as u32]);
            match self.notion {
                Notion::Plain => self.note_positions_below(terms, argument, position),
                Notion::Equality if argument.is_leaf() && argument.is_ground() => {
                    // Flattening adds the disequation between the two.
                    let constant = self.shapes.number(&[CONSTANT, argument.bits()]);
                    let atom = RelativeAtom(self.equation(position, constant));
                    visit(RelativeLiteral { atom, is_positive: false });
                }
                Notion::Equality => {}
            }
            self.positions.set(argument.bits(), position);
        }

        // A literal with the key of the resolved one may be resolved away. The approximate check
        // does not count on those of the opposite key either.
        let check = self.check;
        let stays = |key| key != resolved.key && (key != !resolved.key || check != Check::Approx);

        for other in parent.clause.literals.iter().take(MAX_LITERALS).filter(|it| stays(it.key)) {
            self.stack.clear();
            if let Some(number) = self.number(terms, other.atom()) {
                let is_positive = other.literal.is_positive();
                visit(RelativeLiteral { atom: RelativeAtom(number), is_positive });
            }
        }
    }

    /// A unifier also makes equal what two atoms have further down. So under plain blocking, each
    /// variable below `term`, which stands at `position`, has a position too.
    fn note_positions_below(&mut self, terms: &Terms, term: TermId, position: u32) {
        let arguments = terms.arguments(term).iter().enumerate();
        for (place, &argument) in arguments.filter(|(_, argument)| !argument.is_ground()) {
            let below = self.shapes.number(&[BELOW, position, place as u32]);
            if !argument.is_leaf() {
                deeper(|| self.note_positions_below(terms, argument, below));
            } else if self.positions.get(argument.bits()).is_none() {
                self.positions.set(argument.bits(), below);
            }
        }
    }

    /// The number of `term`, written with positions; none if a variable is left.
    fn number(&mut self, terms: &Terms, term: TermId) -> Option<u32> {
        if let Some(position) = self.positions.get(term.bits()) {
            return Some(position);
        }
        if term.is_leaf() {
            return term.is_ground().then(|| self.shapes.number(&[CONSTANT, term.bits()]));
        }

        let start = self.stack.len();
        self.stack.push(terms.head(term).index() as u32);
        for &argument in terms.arguments(term) {
            let number = deeper(|| self.number(terms, argument))?;
            self.stack.push(number);
        }

        let number = match terms.head(term) {
            SymbolId::EQUALITY => self.equation(self.stack[start + 1], self.stack[start + 2]),
            _ => self.shapes.number(&self.stack[start..]),
        };
        self.stack.truncate(start);
        Some(number)
    }

    /// The number of an equation, which is the same either way round.
    fn equation(&mut self, left: u32, right: u32) -> u32 {
        self.shapes.number(&[SymbolId::EQUALITY.index() as u32, left.min(right), left.max(right)])
    }
}
