//! Skolemisation and distribution, in one walk.
//!
//! An existential variable becomes a new function of the universal variables that its subformula
//! mentions, and of no others. A universal quantifier is dropped. That is sound without renaming:
//! a clause never draws on two copies of one quantifier, since the copies that equivalences and
//! miniscoping make always lie in different conjuncts.

use smallvec::SmallVec;

use super::free::Variables;
use super::{Clausifier, Overflow};
use crate::logic::{
    Clauses, Formula, Literal, Meaning, Node, Renumbering, SortId, SymbolId, Term, TermId, Terms,
    VariableBits, VariableId, deeper, drop_duplicates, has_atom_twice, is_tautology,
};

/// A stack of clause sets, each the clause form of a subformula.
#[derive(Default)]
pub(super) struct Distribution {
    literals: Vec<Literal>,
    /// Where each clause starts in `literals`.
    clauses: Vec<usize>,
    /// Where each set that waits to be multiplied starts in `clauses`.
    factors: Vec<usize>,
    /// By variable: its Skolem term, if it is existential here.
    skolems: Vec<Option<TermId>>,
    skolemised: Vec<VariableId>,
    /// The variables that may not stand for themselves.
    changing: VariableBits,
    /// Whether the formula has an atom `t = t`.
    has_reflexive: bool,
    /// The Skolem terms of the last formula, in the order in which they were made.
    pub skolem_terms: Vec<TermId>,
    /// The literals of a product, and where its clauses will start.
    scratch: Vec<Literal>,
    starts: Vec<usize>,
    renumbering: Renumbering,
}

impl Distribution {
    fn clause(&self, index: usize) -> &[Literal] {
        &self.literals[self.clauses[index]
            ..self.clauses.get(index + 1).copied().unwrap_or(self.literals.len())]
    }

    /// What stands for `variable` here.
    #[inline]
    fn image(&self, terms: &mut Terms, variable: VariableId) -> TermId {
        self.skolems[variable.index()].unwrap_or_else(|| self.universal(terms, variable).term())
    }

    /// The universal `variable`, with the sort that it has here.
    #[inline]
    fn universal(&self, terms: &mut Terms, variable: VariableId) -> VariableId {
        if !terms.is_polymorphic() {
            return variable;
        }
        let sort = self.sort_of(terms, variable);
        terms.variable(terms.number(variable), sort)
    }

    /// The sort of `variable`, with a Skolem type for each existential type variable.
    fn sort_of(&self, terms: &mut Terms, variable: VariableId) -> SortId {
        terms.substitute_sort(terms.sort(variable), &mut |_, inner| {
            self.skolems[inner.index()].unwrap_or(inner.term())
        })
    }

    /// Replaces the sets from `base` on, none of them empty, by their disjunction.
    fn multiply(&mut self, base: usize) {
        let first = self.factors[base];
        if self.clauses.len() - first == self.factors.len() - base {
            // One clause each, and their literals already lie side by side.
            self.clauses.truncate(first + 1);
            return self.factors.truncate(base);
        }
        self.factors.push(self.clauses.len());
        let bounds = &self.factors[base..];
        let firsts = &bounds[..bounds.len() - 1];
        let start = self.clauses[first];
        let end_of =
            |clause: usize| self.clauses.get(clause + 1).map_or(self.literals.len(), |&it| it);

        // The chosen clauses turn like the wheels of a counter. Neighbours are copied together.
        let mut choice = SmallVec::<[usize; 32]>::from_slice(firsts);
        self.scratch.clear();
        loop {
            self.starts.push(start + self.scratch.len());
            for run in choice.chunk_by(|&left, &right| left + 1 == right) {
                let literals = self.clauses[run[0]]..end_of(run[run.len() - 1]);
                self.scratch.extend_from_slice(&self.literals[literals]);
            }
            let Some(wheel) = (0..choice.len()).rfind(|&at| choice[at] + 1 < bounds[at + 1]) else {
                break;
            };
            choice[wheel] += 1;
            choice[wheel + 1..].copy_from_slice(&firsts[wheel + 1..]);
        }

        self.factors.truncate(base);
        self.literals.truncate(start);
        self.literals.extend_from_slice(&self.scratch);
        self.clauses.truncate(first);
        self.clauses.append(&mut self.starts);
    }

    /// Adds the clause whose one literal is `literal`, with its Skolem terms put in.
    #[inline]
    fn push_unit(&mut self, terms: &mut Terms, literal: Literal) {
        let mut image = |terms: &mut Terms, variable| self.image(terms, variable);
        let atom = terms.substitute_among(self.changing, literal.atom(), &mut image);

        self.has_reflexive |= is_reflexive(terms, literal.with_atom(atom));
        self.clauses.push(self.literals.len());
        self.literals.push(literal.with_atom(atom));
    }

    /// Drops from `clause` each `t != t` and each later copy of a literal, unless it is a tautology.
    fn simplify(&self, terms: &Terms, clause: &mut Vec<Literal>) -> Result<(), Tautology> {
        if self.has_reflexive {
            if clause.iter().any(|&it| it.is_positive() && is_reflexive(terms, it)) {
                return Err(Tautology);
            }
            clause.retain(|&it| !is_reflexive(terms, it));
        }
        if has_atom_twice(clause) {
            if is_tautology(clause) {
                return Err(Tautology);
            }
            drop_duplicates(clause);
        }
        Ok(())
    }
}

struct Tautology;

fn is_reflexive(terms: &Terms, literal: Literal) -> bool {
    matches!(terms.get(literal.atom()), Term::Apply(SymbolId::EQUALITY, [left, right]) if left == right)
}

impl Clausifier {
    /// Appends the clauses of `formula` to `out`, without tautologies and repeated literals.
    pub(super) fn distribute(
        &mut self,
        formula: Formula,
        out: &mut Clauses,
    ) -> Result<(), Overflow> {
        self.distribution.skolems.resize(self.store.terms.variable_count(), None);
        self.distribution.skolem_terms.clear();
        self.conjunct(formula)?;
        let (state, terms) = (&mut self.distribution, &mut self.store.terms);
        let mut clause = std::mem::take(&mut state.scratch);
        for index in 0..state.clauses.len() {
            clause.clear();
            clause.extend_from_slice(state.clause(index));
            if state.simplify(terms, &mut clause).is_err() {
                continue;
            }
            state.renumbering.apply(terms, &mut clause);
            out.push(&clause);
            if terms.is_nearly_full() {
                return Err(Overflow);
            }
        }
        state.scratch = clause;
        state.literals.clear();
        state.clauses.clear();
        state.changing = VariableBits::default();
        state.has_reflexive = false;
        state.skolemised.drain(..).for_each(|variable| state.skolems[variable.index()] = None);
        Ok(())
    }

    /// Adds the clauses of `formula` to the set on top of the stack.
    fn conjunct(&mut self, formula: Formula) -> Result<(), Overflow> {
        let state = &mut self.distribution;
        match (self.formulas.node(formula), formula.is_positive()) {
            (Node::True, true) => {}
            (Node::True, false) => state.clauses.push(state.literals.len()),
            (Node::Atom(atom), _) => state.push_unit(&mut self.store.terms, formula.literal(atom)),
            (Node::And(operands), true) => {
                for position in 0..operands.len() {
                    deeper(|| self.conjunct(self.formulas.operand(formula, position)))?;
                }
            }
            (Node::And(_), false) => self.disjunction(&[formula])?,
            (Node::Iff(left, right), _) => {
                let left = left.signed_like(formula);
                self.disjunction(&[!left, right])?;
                self.disjunction(&[left, !right])?;
            }
            (Node::Forall(..), _) => {
                let body = self.open_quantifiers(formula)?;
                deeper(|| self.conjunct(body))?;
            }
        }
        Ok(())
    }

    fn disjunction(&mut self, disjuncts: &[Formula]) -> Result<(), Overflow> {
        let base = self.distribution.factors.len();
        disjuncts.iter().try_for_each(|&disjunct| self.disjunct(disjunct))?;
        self.distribution.multiply(base);
        Ok(())
    }

    /// Pushes one set for each disjunct of `formula`, looking through quantifiers.
    #[inline]
    fn disjunct(&mut self, formula: Formula) -> Result<(), Overflow> {
        let Node::Atom(atom) = self.formulas.node(formula) else {
            return deeper(|| self.compound_disjunct(formula));
        };
        let state = &mut self.distribution;
        state.factors.push(state.clauses.len());
        state.push_unit(&mut self.store.terms, formula.literal(atom));
        Ok(())
    }

    fn compound_disjunct(&mut self, formula: Formula) -> Result<(), Overflow> {
        match self.formulas.node(formula) {
            Node::And(operands) if !formula.is_positive() => (0..operands.len())
                .try_for_each(|position| self.disjunct(!self.formulas.operand(formula, position))),
            Node::Forall(..) => self.open_quantifiers(formula).and_then(|body| self.disjunct(body)),
            _ => {
                self.distribution.factors.push(self.distribution.clauses.len());
                self.conjunct(formula)
            }
        }
    }

    /// Drops a universal quantifier, or Skolemises a block of existential ones, and gives the body.
    fn open_quantifiers(&mut self, formula: Formula) -> Result<Formula, Overflow> {
        if let (true, Node::Forall(variable, body)) =
            (formula.is_positive(), self.formulas.node(formula))
        {
            self.distribution.skolems[variable.index()] = None;
            return Ok(body);
        }

        let (variables, body) = self.formulas.block(formula.unsigned());
        let arguments = self.skolem_arguments(formula)?;
        for variable in variables {
            let sort = self.distribution.sort_of(&mut self.store.terms, variable);
            let skolem = self.fresh(&arguments, sort)?;
            self.distribution.skolems[variable.index()] = Some(skolem);
            self.distribution.skolemised.push(variable);
            self.distribution.skolem_terms.push(skolem);

            // A Skolem type changes the sorts of other variables.
            let is_type = sort == SortId::TYPE;
            let changing = if is_type { VariableBits::ALL } else { VariableBits::of(variable) };
            self.distribution.changing = self.distribution.changing | changing;
        }
        if self.meanings.is_some() {
            self.note_witnesses(formula.unsigned())?;
        }
        Ok(!body)
    }

    /// Notes that each variable of the universal `block` has been given a term that refutes it.
    fn note_witnesses(&mut self, mut block: Formula) -> Result<(), Overflow> {
        while let (true, Node::Forall(variable, body)) =
            (block.is_positive(), self.formulas.node(block))
        {
            let free = self.free_variables(block)?;
            let skolems = &self.distribution.skolems;
            let outer =
                free.into_iter().filter_map(|it| Some((it, skolems[it.index()]?))).collect();

            let witness = |head| Meaning::Witness { head, variable, body: !body, outer };
            self.meanings.get_or_insert_default().extend(skolems[variable.index()].map(witness));
            block = body;
        }
        Ok(())
    }

    /// The universal variables that `formula` depends on: those that are free in it, and those of
    /// the Skolem terms for the others.
    fn skolem_arguments(&mut self, formula: Formula) -> Result<Variables, Overflow> {
        let mut arguments = self.free_variables(formula)?;
        let terms = &mut self.store.terms;
        let skolem_term = |variable: &VariableId| self.distribution.skolems[variable.index()];

        // The outer ones of these variables are free under the quantifier of the innermost, so its
        // Skolem term, which is the newest, has the arguments of them all.
        let newest = arguments.iter().filter_map(skolem_term).max_by_key(|&term| terms.head(term));
        arguments.retain(|variable| skolem_term(variable).is_none());
        for variable in &mut arguments {
            *variable = self.distribution.universal(terms, *variable);
        }
        if let Some(newest) = newest {
            terms.each_variable(newest, |variable| arguments.push(variable));
        }

        arguments.sort_unstable();
        arguments.dedup();
        Ok(arguments)
    }
}
