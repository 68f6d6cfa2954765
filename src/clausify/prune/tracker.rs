//! The fast path of `ppe`: following what becomes true in a formula, without walking it again.
//!
//! The value of a pure predicate makes each of its literals true. Seen in negation normal form, a
//! disjunction is then true with its first operand and a conjunction with its last, and the other
//! atoms of a true subformula vanish. Nothing under an equivalence is pure. Each subformula becomes true
//! or vanishes once, so all rounds together cost one walk.

use rustc_hash::FxHashMap;

use super::Values;
use crate::clausify::traverse::{Polarity, each_atom};
use crate::logic::{Formula, Formulas, Node, SymbolId, Terms, deeper};

/// A subformula. Subformulas are listed each before its own subformulas, so those of one lie in a row.
struct Subformula {
    parent: Option<u32>,
    /// Where the row of its subformulas ends.
    end: u32,
    /// How many more of its operands must become true for it to be true.
    awaited: u32,
    /// Its predicate and polarity, if it is an atom.
    atom: Option<(SymbolId, Polarity)>,
    /// Whether it or a subformula above it has become true. Then so it is with all its row.
    has_vanished: bool,
}

pub struct Tracker {
    subformulas: Vec<Subformula>,
    /// The atoms of each predicate that are under no equivalence.
    atoms: FxHashMap<SymbolId, Vec<u32>>,
    /// How many of those have not vanished.
    open: usize,
    /// The predicates that have been replaced.
    pub values: Values,
}

impl Tracker {
    pub fn new(formulas: &Formulas, terms: &Terms, formula: Formula) -> Self {
        let mut tracker = Self {
            subformulas: Vec::new(),
            atoms: FxHashMap::default(),
            open: 0,
            values: Values::default(),
        };
        tracker.add(formulas, terms, formula, None);
        tracker
    }

    fn add(&mut self, formulas: &Formulas, terms: &Terms, formula: Formula, parent: Option<u32>) {
        let own = self.subformulas.len() as u32;
        match formulas.node(formula) {
            Node::True => {}
            Node::Forall(_, body) => {
                deeper(|| self.add(formulas, terms, body.signed_like(formula), parent));
            }
            Node::And(operands) => {
                let awaited = if formula.is_positive() { operands.len() as u32 } else { 1 };
                self.subformulas.push(Subformula {
                    parent,
                    end: own,
                    awaited,
                    atom: None,
                    has_vanished: false,
                });
                for operand in operands {
                    deeper(|| self.add(formulas, terms, operand.signed_like(formula), Some(own)));
                }
                self.subformulas[own as usize].end = self.subformulas.len() as u32;
            }
            Node::Atom(_) | Node::Iff(..) => {
                each_atom(formulas, formula, Polarity::Positive, &mut |atom, polarity| {
                    self.add_atom(terms.head(atom), polarity, parent);
                });
            }
        }
    }

    fn add_atom(&mut self, predicate: SymbolId, polarity: Polarity, parent: Option<u32>) {
        let own = self.subformulas.len() as u32;
        let atom = Some((predicate, polarity));
        self.subformulas.push(Subformula {
            parent,
            end: own + 1,
            awaited: 0,
            atom,
            has_vanished: false,
        });

        if polarity != Polarity::Both {
            self.atoms.entry(predicate).or_default().push(own);
            self.open += 1;
        }
    }

    /// Whether an atom of `predicate` is left.
    pub fn has(&self, predicate: SymbolId) -> bool {
        let mut atoms = self.atoms.get(&predicate).into_iter().flatten();
        atoms.any(|&atom| !self.subformulas[atom as usize].has_vanished)
    }

    /// Whether no atom is left that could be pure.
    pub fn is_settled(&self) -> bool {
        self.open == 0
    }

    /// Gives the pure `predicate` its `value`, and tells `lose` of each atom that vanishes.
    pub fn replace(
        &mut self,
        predicate: SymbolId,
        value: Formula,
        mut lose: impl FnMut(SymbolId, Polarity),
    ) {
        self.values.insert(predicate, value);
        for atom in self.atoms.remove(&predicate).unwrap_or_default() {
            if !self.subformulas[atom as usize].has_vanished {
                let top = self.climb(atom);
                self.vanish(top, &mut lose);
            }
        }
    }

    /// The largest subformula that becomes true with `subformula`.
    fn climb(&mut self, mut subformula: u32) -> u32 {
        while let Some(parent) = self.subformulas[subformula as usize].parent {
            let awaited = &mut self.subformulas[parent as usize].awaited;
            debug_assert!(*awaited > 0, "a part that is true has vanished with its operands");
            *awaited -= 1;
            if *awaited > 0 {
                break;
            }
            subformula = parent;
        }
        subformula
    }

    fn vanish(&mut self, top: u32, lose: &mut impl FnMut(SymbolId, Polarity)) {
        let end = self.subformulas[top as usize].end;
        let mut next = top;

        while next < end {
            let subformula = &mut self.subformulas[next as usize];
            if std::mem::replace(&mut subformula.has_vanished, true) {
                next = subformula.end;
                continue;
            }
            if let Some((predicate, polarity)) = subformula.atom {
                self.open -= usize::from(polarity != Polarity::Both);
                lose(predicate, polarity);
            }
            next += 1;
        }
    }
}
