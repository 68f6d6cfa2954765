//! The formula-level passes, run to a joint fixpoint.
//!
//! `ppe` replaces a predicate that has one polarity throughout by the truth constant that suits
//! it. `ude` drops a definition of a predicate that occurs nowhere else, and keeps one direction
//! where it occurs elsewhere with one polarity. Both work on the conjuncts at the top of each
//! statement, so a problem written as one conjunction fares like a list of formulas.

use rustc_hash::{FxHashMap, FxHashSet};

use super::traverse::{Polarity, Rewrite, each_atom, rewrite};
use super::{definition, objects};
use crate::logic::{
    Body, Formula, FormulaEdit, Formulas, Input, Node, Options, Pass, StatementId, SymbolId,
    TermId, Terms,
};

const GONE: Body = Body::Formula(Formula::TRUE);

/// A conjunct of a statement. Its free variables are universal.
struct Conjunct {
    statement: StatementId,
    body: Body,
    /// Whether it must stay as it is.
    pinned: bool,
}

#[derive(Default)]
struct Predicate {
    positive: u32,
    negative: u32,
    /// The conjuncts that it once occurred in.
    conjuncts: Vec<u32>,
    /// Those of them that may define it.
    definitions: Vec<u32>,
    queued: bool,
}

struct Pruner<'a> {
    input: &'a mut Input,
    options: &'a Options,
    conjuncts: Vec<Conjunct>,
    frozen: FxHashSet<SymbolId>,
    predicates: FxHashMap<SymbolId, Predicate>,
    /// Predicates whose counts have changed since they were looked at.
    queue: Vec<SymbolId>,
    edits: Vec<FormulaEdit>,
}

/// Prunes the statements of `input` in place, and says what it did.
pub(super) fn run(input: &mut Input, options: &Options) -> Vec<FormulaEdit> {
    let (conjuncts, frozen) = (split(input), input.store.predicates_named(&options.freeze));
    let mut pruner = Pruner {
        input,
        options,
        conjuncts,
        frozen,
        predicates: FxHashMap::default(),
        queue: Vec::new(),
        edits: Vec::new(),
    };
    pruner.start();
    while !pruner.queue.is_empty() {
        pruner.round();
    }
    pruner.finish()
}

fn split(input: &Input) -> Vec<Conjunct> {
    let (mut conjuncts, mut pending) = (Vec::new(), Vec::new());
    for (id, statement) in (0..).map(StatementId).zip(&input.statements) {
        pending.push(statement.body);
        while let Some(body) = pending.pop() {
            match body {
                Body::Formula(formula) if formula.is_positive() => {
                    match input.formulas.node(formula) {
                        Node::And(operands) => pending
                            .extend(operands.iter().rev().map(|&operand| Body::Formula(operand))),
                        Node::Forall(_, body) => pending.push(Body::Formula(body)),
                        _ => conjuncts.push(Conjunct { statement: id, body, pinned: false }),
                    }
                }
                _ => conjuncts.push(Conjunct { statement: id, body, pinned: false }),
            }
        }
    }
    conjuncts
}

fn each_atom_of(input: &Input, body: Body, mut visit: impl FnMut(TermId, Polarity)) {
    match body {
        Body::Formula(formula) => {
            each_atom(&input.formulas, formula, Polarity::Positive, &mut visit)
        }
        Body::Clause(clause) => input.clauses.get(clause).iter().for_each(|literal| {
            visit(
                literal.atom(),
                if literal.is_positive() { Polarity::Positive } else { Polarity::Negative },
            );
        }),
    }
}

/// Replaces pure predicates by their values.
struct Pure<'a>(&'a Terms, &'a FxHashMap<SymbolId, Formula>);

impl Rewrite for Pure<'_> {
    fn atom(&mut self, _: &mut Formulas, atom: TermId) -> Option<Formula> {
        self.1.get(&self.0.head(atom)).copied()
    }
}

impl Pruner<'_> {
    fn start(&mut self) {
        (0..self.conjuncts.len()).for_each(|conjunct| self.count(conjunct as u32, 1));
        let (input, store) = (&*self.input, &self.input.store);
        let equates =
            self.predicates.get(&SymbolId::EQUALITY).is_some_and(|equality| equality.positive > 0);
        let objects_stay = objects::must_stay(&store.signature, self.options, || equates);
        for conjunct in &mut self.conjuncts {
            conjunct.pinned =
                self.options.keeps(input.statements[conjunct.statement.0 as usize].role);
            if objects_stay {
                each_atom_of(input, conjunct.body, |atom, _| {
                    conjunct.pinned |= store.mentions_object(atom)
                });
            }
        }
    }

    /// Adds `change` to the count of each occurrence in `conjunct`.
    fn count(&mut self, conjunct: u32, change: i32) {
        let (body, terms) = (self.conjuncts[conjunct as usize].body, &self.input.store.terms);
        each_atom_of(self.input, body, |atom, polarity| {
            let predicate = self.predicates.entry(terms.head(atom)).or_default();
            if polarity != Polarity::Negative {
                predicate.positive = predicate.positive.wrapping_add_signed(change);
            }
            if polarity != Polarity::Positive {
                predicate.negative = predicate.negative.wrapping_add_signed(change);
            }
            if predicate.conjuncts.last().is_none_or(|&last| last < conjunct) {
                predicate.conjuncts.push(conjunct);
            }
            if !std::mem::replace(&mut predicate.queued, true) {
                self.queue.push(terms.head(atom));
            }
        });
        if let (Body::Formula(formula), 1) = (body, change) {
            for (atom, ..) in definition::readings(&self.input.formulas, formula) {
                self.predicates.entry(terms.head(atom)).or_default().definitions.push(conjunct);
            }
        }
    }

    fn replace(&mut self, conjunct: u32, body: Body) {
        self.count(conjunct, -1);
        self.conjuncts[conjunct as usize].body = body;
        self.count(conjunct, 1);
    }

    /// Looks at each queued predicate. The pure ones are replaced together, so that a formula is
    /// rewritten once a round however many it has.
    fn round(&mut self) {
        let (mut values, mut touched) = (FxHashMap::default(), Vec::new());
        for symbol in std::mem::take(&mut self.queue) {
            let predicate = self.predicates.entry(symbol).or_default();
            predicate.queued = false;
            if !self.input.store.signature.kind(symbol).is_free() || self.frozen.contains(&symbol) {
                continue;
            }
            match (predicate.positive, predicate.negative) {
                (positive @ 1.., 0) | (positive @ 0, 1..) if self.options.runs(Pass::Ppe) => {
                    values
                        .insert(symbol, if positive > 0 { Formula::TRUE } else { Formula::FALSE });
                    touched.append(&mut predicate.conjuncts);
                }
                (1, 0) | (0, 1) => self.drop_implication(symbol),
                (1, _) | (_, 1) if self.options.runs(Pass::Ude) => self.prune_equivalence(symbol),
                _ => {}
            }
        }
        touched.sort_unstable();
        touched.dedup();
        touched.into_iter().for_each(|conjunct| self.replace_pure(conjunct, &values));
    }

    fn replace_pure(&mut self, conjunct: u32, values: &FxHashMap<SymbolId, Formula>) {
        let Conjunct { statement, body, pinned } = self.conjuncts[conjunct as usize];
        let (terms, mut pure) = (&self.input.store.terms, Vec::new());
        each_atom_of(self.input, body, |atom, _| pure.push(terms.head(atom)));
        pure.retain(|symbol| values.contains_key(symbol));
        if pinned || pure.is_empty() {
            return;
        }
        pure.sort_unstable();
        pure.dedup();
        self.edits.extend(pure.into_iter().map(|symbol| FormulaEdit::Pure(statement, symbol)));
        let body = match body {
            Body::Formula(formula) => {
                Body::Formula(rewrite(&mut self.input.formulas, formula, &mut Pure(terms, values)))
            }
            Body::Clause(_) => GONE,
        };
        self.replace(conjunct, body);
    }

    /// The statement and the formula of `conjunct`, if it is a formula that may change.
    fn editable(&self, conjunct: u32) -> Option<(StatementId, Formula)> {
        match self.conjuncts[conjunct as usize] {
            Conjunct { statement, body: Body::Formula(formula), pinned: false } => {
                Some((statement, formula))
            }
            _ => None,
        }
    }

    fn drop_implication(&mut self, symbol: SymbolId) {
        let (formulas, terms) = (&self.input.formulas, &self.input.store.terms);
        let found = self.predicates[&symbol].conjuncts.iter().find_map(|&conjunct| {
            let (statement, formula) = self.editable(conjunct)?;
            definition::is_implication(formulas, terms, formula, symbol)
                .then_some((conjunct, statement))
        });
        if let Some((conjunct, statement)) = found {
            self.edits.push(FormulaEdit::Unused(statement, symbol));
            self.replace(conjunct, GONE);
        }
    }

    /// `symbol` occurs once with some polarity. If that is in its definition, one direction of the
    /// definition, or both, can go.
    fn prune_equivalence(&mut self, symbol: SymbolId) {
        let predicate = self.predicates.entry(symbol).or_default();
        let (counts, candidates) =
            ((predicate.positive, predicate.negative), std::mem::take(&mut predicate.definitions));
        let found = candidates.into_iter().find_map(|conjunct| {
            let (statement, formula) = self.editable(conjunct)?;
            let parts = definition::equivalence(
                &self.input.formulas,
                &self.input.store.terms,
                formula,
                symbol,
            )?;
            Some((conjunct, statement, parts))
        });
        let Some((conjunct, statement, (head, body))) = found else { return };
        let (edit, left) = match counts {
            (1, 1) => (FormulaEdit::Unused(statement, symbol), Formula::TRUE),
            (_, 1) => {
                (FormulaEdit::Weakened(statement, symbol), self.input.formulas.or([!head, body]))
            }
            _ => (FormulaEdit::Weakened(statement, symbol), self.input.formulas.or([head, !body])),
        };
        self.edits.push(edit);
        self.replace(conjunct, Body::Formula(left));
    }

    /// Puts each edited statement together again.
    fn finish(mut self) -> Vec<FormulaEdit> {
        let edited: FxHashSet<_> = self.edits.iter().map(|edit| edit.statement().0).collect();
        for conjuncts in self.conjuncts.chunk_by(|a, b| a.statement == b.statement) {
            let statement = conjuncts[0].statement;
            if edited.contains(&statement.0) {
                let parts = conjuncts.iter().filter_map(|conjunct| match conjunct.body {
                    Body::Formula(formula) => Some(formula),
                    Body::Clause(_) => None,
                });
                let body = Body::Formula(self.input.formulas.and(parts));
                self.input.statements[statement.0 as usize].body = body;
                self.edits.extend((body == GONE).then_some(FormulaEdit::Removed(statement)));
            }
        }
        self.edits
    }
}
