//! The value of a formula in a structure.
//!
//! Each value comes with the bound variables that it depends on, and a quantifier tries no further
//! element once its body has a value that does not depend on its variable. So the parts of a formula
//! that share no variable mostly add to the cost and do not multiply it.
//!
//! A symbol that has no table is *unknown*, and so is every value that it could change.

use smallvec::SmallVec;

use super::structure::{Structure, Value};
use crate::logic::{
    Budget, Exhausted, Formula, Formulas, Kind, Node, Store, Term, TermId, VariableId, deeper,
};

/// What a visit to a term or a formula costs, in the steps of a clause that has been laid out.
const VISIT: usize = 4;

/// A set of bound variables, with bit 0 for the outermost. The last bit stands for all from there in.
type Depths = u128;
const LAST_DEPTH: u32 = Depths::BITS - 1;

/// An element or a truth value, unless it is unknown, and the variables that it depends on.
#[derive(Clone, Copy, Default)]
struct Found<T> {
    value: Option<T>,
    depends_on: Depths,
}

type Truth = Found<bool>;

impl<T> Found<T> {
    fn fixed(value: T) -> Self {
        Self { value: Some(value), depends_on: 0 }
    }
}

impl Truth {
    fn is_false(self) -> bool {
        self.value == Some(false)
    }

    fn signed(self, is_positive: bool) -> Self {
        Self { value: self.value.map(|value| value == is_positive), ..self }
    }

    /// The conjunction. If both are false, it depends on the outer variables, which cut off more.
    fn and(self, other: Self) -> Self {
        match (self.is_false(), other.is_false()) {
            (true, true) => std::cmp::min_by_key(self, other, |it| it.depends_on),
            (true, false) => self,
            (false, true) => other,
            (false, false) => Self {
                value: self.value.and(other.value),
                depends_on: self.depends_on | other.depends_on,
            },
        }
    }
}

pub struct Evaluator<'a> {
    store: &'a Store,
    formulas: &'a Formulas,
    model: &'a Structure,
    budget: &'a mut Budget,
    /// By variable.
    values: Vec<Found<Value>>,
    /// How many variables are bound by the quantifiers that are being evaluated.
    depth: u32,
}

impl<'a> Evaluator<'a> {
    pub fn new(
        store: &'a Store,
        formulas: &'a Formulas,
        model: &'a Structure,
        budget: &'a mut Budget,
    ) -> Self {
        Self { store, formulas, model, budget, values: Vec::new(), depth: 0 }
    }

    /// Gives a free `variable` its value.
    pub fn assign(&mut self, variable: VariableId, value: Option<Value>) {
        self.bind(variable, Found { value, depends_on: 0 });
    }

    pub fn value(&mut self, term: TermId) -> Result<Option<Value>, Exhausted> {
        Ok(self.term(term)?.value)
    }

    pub fn truth(&mut self, formula: Formula) -> Result<Option<bool>, Exhausted> {
        Ok(self.formula(formula)?.value)
    }

    fn formula(&mut self, formula: Formula) -> Result<Truth, Exhausted> {
        self.budget.spend(VISIT)?;
        let truth = match self.formulas.node(formula) {
            Node::True => Truth::fixed(true),
            Node::Atom(atom) => self.atom(atom)?,
            Node::And(_) => deeper(|| self.conjunction(formula.unsigned(), &[]))?,
            Node::Iff(left, right) => {
                let left = deeper(|| self.formula(left))?;
                let right = deeper(|| self.formula(right))?;
                are_equal(left, right)
            }
            Node::Forall(..) => {
                let (variables, body) = self.formulas.block(formula.unsigned());
                deeper(|| self.conjunction(body, &variables))?
            }
        };
        Ok(truth.signed(formula.is_positive()))
    }

    /// Whether each conjunct of `formula` holds for all values of `variables`.
    fn conjunction(
        &mut self,
        formula: Formula,
        variables: &[VariableId],
    ) -> Result<Truth, Exhausted> {
        let formulas = self.formulas;
        let mut conjuncts = SmallVec::new();
        formulas.conjuncts(formula, &mut conjuncts);
        self.budget.spend(conjuncts.len())?;

        // Atoms are cheap, so each has its say in which variables a false value depends on.
        let atoms = conjuncts.iter().filter(|&&it| formulas.is_atomic(it));
        let compounds = conjuncts.iter().filter(|&&it| !formulas.is_atomic(it));
        let mut all = Truth::fixed(true);
        for &conjunct in atoms.chain(compounds) {
            if all.is_false() && !formulas.is_atomic(conjunct) {
                break;
            }
            all = all.and(self.for_all(variables, &|this| this.formula(conjunct))?);
        }
        Ok(all)
    }

    fn for_all(
        &mut self,
        variables: &[VariableId],
        body: &impl Fn(&mut Self) -> Result<Truth, Exhausted>,
    ) -> Result<Truth, Exhausted> {
        let Some((&variable, inner)) = variables.split_first() else { return body(self) };
        let sort = self.store.terms.sort(variable);
        let own: Depths = 1 << self.depth.min(LAST_DEPTH);
        let mut all = Truth::fixed(true);

        self.depth += 1;
        for element in 0..self.model.size(sort) as Value {
            self.budget.spend(VISIT)?;
            let value = (!sort.is_numeric()).then_some(element);
            self.bind(variable, Found { value, depends_on: own });

            let truth = deeper(|| self.for_all(inner, body))?;
            if truth.is_false() || truth.depends_on & own == 0 {
                all = truth;
                break;
            }
            all = all.and(truth);
        }
        self.depth -= 1;

        if self.depth <= LAST_DEPTH {
            all.depends_on &= !own;
        }
        Ok(all)
    }

    fn atom(&mut self, atom: TermId) -> Result<Truth, Exhausted> {
        let terms = &self.store.terms;
        Ok(match (self.store.signature.kind(terms.head(atom)), terms.arguments(atom)) {
            (Kind::Equality, &[left, right]) => are_equal(self.term(left)?, self.term(right)?),
            (Kind::Answer, _) => Truth::fixed(false),
            _ => {
                let Found { value, depends_on } = self.term(atom)?;
                Truth { value: value.map(|value| value != 0), depends_on }
            }
        })
    }

    fn term(&mut self, term: TermId) -> Result<Found<Value>, Exhausted> {
        self.budget.spend(VISIT)?;
        let (symbol, arguments) = match self.store.terms.get(term) {
            Term::Variable(variable) => return Ok(self.values[variable.index()]),
            Term::Apply(symbol, arguments) => (symbol, arguments),
        };
        if self.model.has_one_element(self.store.signature.result(symbol)) {
            return Ok(Found::fixed(0));
        }
        let table = self.model.table(symbol);
        if table.is_empty() {
            return Ok(Found::default());
        }

        let mut row = Some(0);
        let mut depends_on = 0;
        for &argument in arguments {
            let found = if argument.is_leaf() {
                self.term(argument)
            } else {
                deeper(|| self.term(argument))
            }?;
            let size = self.model.size(self.store.sort_of(argument));
            row = row.zip(found.value).map(|(row, value)| row * size + value as usize);
            depends_on |= found.depends_on;
        }
        Ok(Found { value: row.map(|row| self.model.entries[table.start + row]), depends_on })
    }

    fn bind(&mut self, variable: VariableId, value: Found<Value>) {
        if self.values.len() <= variable.index() {
            self.values.resize(variable.index() + 1, Found::default());
        }
        self.values[variable.index()] = value;
    }
}

fn are_equal<T: PartialEq>(left: Found<T>, right: Found<T>) -> Truth {
    Truth {
        value: left.value.zip(right.value).map(|(left, right)| left == right),
        depends_on: left.depends_on | right.depends_on,
    }
}
