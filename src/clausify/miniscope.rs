//! Miniscoping: moving quantifiers inwards, so that Skolem functions take fewer arguments.
//!
//! Only a quantifier that will be Skolemised, or one under it, is moved: the others just vanish.
//! Every move is an equivalence, so stopping anywhere is sound. Fuel, earned by the node, keeps the
//! time linear.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::free::Variables;
use super::traverse::Polarity;
use super::{Clausifier, Overflow};
use crate::logic::{Formula, Node, VariableId, deeper};

const FUEL_AT_START: usize = 4096;
const FUEL_A_NODE: usize = 16;

type Operands = SmallVec<[Formula; 8]>;

/// Whether a quantifier that will be Skolemised is above.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Scope {
    Universal,
    Existential,
}

impl Clausifier {
    pub(super) fn miniscope(&mut self, formula: Formula) -> Result<Formula, Overflow> {
        self.fuel = FUEL_AT_START;
        self.narrow(formula, Polarity::Positive, Scope::Universal)
    }

    #[inline]
    fn narrow(
        &mut self,
        formula: Formula,
        polarity: Polarity,
        scope: Scope,
    ) -> Result<Formula, Overflow> {
        self.fuel += FUEL_A_NODE;
        if self.formulas.is_atomic(formula) {
            return Ok(formula);
        }
        deeper(|| self.narrow_compound(formula, polarity, scope))
    }

    fn narrow_compound(
        &mut self,
        formula: Formula,
        polarity: Polarity,
        scope: Scope,
    ) -> Result<Formula, Overflow> {
        let (node, polarity) = (formula.unsigned(), polarity.of_node(formula));
        let narrowed = match self.formulas.node(node) {
            Node::True | Node::Atom(_) => node,
            Node::And(operands) => {
                let mut narrowed = Operands::new();
                let mut has_changed = false;
                for position in 0..operands.len() {
                    let old = self.formulas.operand(node, position);
                    let new = self.narrow(old, polarity, scope)?;
                    has_changed |= new != old;
                    narrowed.push(new);
                }
                if has_changed { self.formulas.and(narrowed) } else { node }
            }
            Node::Iff(left, right) => {
                let mut side = |side| self.narrow(side, Polarity::Both, scope);
                let new = (side(left)?, side(right)?);
                if new == (left, right) { node } else { self.formulas.iff(new.0, new.1) }
            }
            Node::Forall(..) => {
                let (mut variables, old) = self.formulas.block(node);
                let scope = if polarity == Polarity::Positive { scope } else { Scope::Existential };
                let body = self.narrow(old, polarity, scope)?;
                if scope == Scope::Existential {
                    let types = self.take_types(&mut variables);
                    variables.sort_unstable();
                    let narrowed = self.push_inwards(&variables, body)?;
                    self.formulas.forall_each(&types, narrowed)
                } else if body == old {
                    node
                } else {
                    self.formulas.forall_each(&variables, body)
                }
            }
        };
        Ok(narrowed.signed_like(formula))
    }

    /// Takes the type variables, which come first, out of `variables`. They are not moved, since
    /// under a term variable a Skolem type would depend on a term.
    fn take_types(&self, variables: &mut Variables) -> Variables {
        let is_type = |variable: &&VariableId| self.store.terms.is_type(variable.term());
        let count = variables.iter().take_while(is_type).count();
        variables.drain(..count).collect()
    }

    /// Those of `variables`, which are sorted, that are free in `formula`.
    fn occurring(
        &mut self,
        variables: &[VariableId],
        formula: Formula,
    ) -> Result<Variables, Overflow> {
        let mut free = self.free_variables(formula)?;
        self.fuel = self.fuel.saturating_sub(1 + free.len() / 8);
        free.retain(|variable| variables.binary_search(variable).is_ok());
        Ok(free)
    }

    /// `![variables]: body`, with each quantifier as far in as it goes.
    fn push_inwards(
        &mut self,
        variables: &[VariableId],
        body: Formula,
    ) -> Result<Formula, Overflow> {
        let mut variables = self.occurring(variables, body)?;
        let moves = !variables.is_empty() && self.fuel > 0;
        deeper(|| match (self.formulas.node(body), body.is_positive()) {
            (Node::And(_), true) if moves => {
                let mut conjuncts = Operands::new();
                self.formulas.conjuncts(body, &mut conjuncts);
                for conjunct in &mut conjuncts {
                    *conjunct = self.push_inwards(&variables, *conjunct)?;
                }
                Ok(self.formulas.and(conjuncts))
            }
            (Node::And(_), false) if moves => self.push_into_disjunction(&variables, body),
            (Node::Forall(..), true) if moves => {
                let (inner, body) = self.formulas.block(body);
                variables.extend(inner);
                variables.sort_unstable();
                self.push_inwards(&variables, body)
            }
            _ => Ok(self.formulas.forall_each(&variables, body)),
        })
    }

    /// A variable of one disjunct goes into it. The others link disjuncts into groups, and each
    /// group is quantified on its own.
    fn push_into_disjunction(
        &mut self,
        variables: &[VariableId],
        body: Formula,
    ) -> Result<Formula, Overflow> {
        let mut negated = Operands::new();
        self.formulas.conjuncts(!body, &mut negated);
        let mut users: Vec<SmallVec<[usize; 4]>> = vec![SmallVec::new(); variables.len()];
        for (position, &disjunct) in negated.iter().enumerate() {
            for variable in self.occurring(variables, disjunct)? {
                users[variables.partition_point(|&other| other < variable)].push(position);
            }
        }

        let mut leaders: Vec<_> = (0..negated.len()).collect();
        let mut own = vec![Variables::new(); negated.len()];
        for (&variable, users) in variables.iter().zip(&users) {
            if let [only] = users[..] {
                own[only].push(variable);
            }
            for pair in users.windows(2) {
                let (first, second) =
                    (leader(&mut leaders, pair[0]), leader(&mut leaders, pair[1]));
                leaders[first.max(second)] = first.min(second);
            }
        }
        let mut shared = FxHashMap::<usize, Variables>::default();
        for (&variable, users) in variables.iter().zip(&users).filter(|(_, users)| users.len() > 1)
        {
            shared.entry(leader(&mut leaders, users[0])).or_default().push(variable);
        }

        let mut groups = vec![Operands::new(); negated.len()];
        for (position, (&negated, own)) in negated.iter().zip(own).enumerate() {
            let disjunct =
                if own.is_empty() { !negated } else { self.push_inwards(&own, !negated)? };
            groups[leader(&mut leaders, position)].push(disjunct);
        }
        let mut disjuncts = Operands::new();
        for (leader, group) in groups.into_iter().enumerate() {
            let group = self.formulas.or(group);
            disjuncts.push(
                self.formulas.forall_each(&shared.remove(&leader).unwrap_or_default(), group),
            );
        }
        Ok(self.formulas.or(disjuncts))
    }
}

/// The first member of the group of `member`, in a union-find forest.
fn leader(leaders: &mut [usize], mut member: usize) -> usize {
    while leaders[member] != member {
        leaders[member] = leaders[leaders[member]];
        member = leaders[member];
    }
    member
}
