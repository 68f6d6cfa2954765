//! Keeping type variables off the sort of Boolean terms.
//!
//! `$o` is no instance of a type variable, but the sort that stands for it would be: beside
//! `![A:$tType,X:A,Y:A]: X = Y` it could not have two values. So each type quantifier is restricted
//! to a new predicate `sType`, which holds of every other type. A problem that itself gives `$o` as a
//! type argument takes it for an instance, and needs none of this.

use crate::logic::{
    Body, Formula, Input, Keyword, Literal, Node, SortId, SymbolId, TermId, VariableId, deeper,
};
use crate::tptp::read::parser::Parser;

impl Parser {
    /// Restricts the type quantifiers of the whole problem, if it needs that.
    pub fn restrict_type_variables(&mut self) {
        let Some(booleans) = self.txf.booleans else { return };
        if !self.input.store.terms.is_polymorphic() || self.txf.has_boolean_instance {
            return;
        }

        self.start_statement(Keyword::Tff);
        let guard = self.invent_symbol(b"sType", &[SortId::TYPE], SortId::BOOLEAN);
        let mut restriction = Restriction { input: &mut self.input, guard };
        restriction.sentences();
        let axiom = restriction.all_types_but(booleans.sort);
        self.invent_axiom("other_types", Keyword::Tff, axiom);
        self.respell(&[b"$tType"[..].into()]);
    }
}

struct Restriction<'a> {
    input: &'a mut Input,
    guard: SymbolId,
}

impl Restriction<'_> {
    fn sentences(&mut self) {
        for index in 0..self.input.sentences.len() {
            let formula = match self.input.sentences[index].body {
                Body::Formula(formula) => self.formula(formula),
                Body::Clause(clause) => {
                    let Input { store, formulas, clauses, .. } = &mut *self.input;
                    let literals = clauses.get(clause);
                    let mut variables = Vec::new();
                    store.terms.each_clause_variable(literals, |it| variables.push(it));
                    if !variables.iter().any(|&variable| store.terms.is_type(variable.term())) {
                        continue;
                    }
                    let literals = Vec::from_iter(literals.iter().map(|&it| formulas.literal(it)));
                    let disjunction = formulas.or(literals);
                    self.forall(&variables, disjunction)
                }
            };
            self.input.sentences[index].body = Body::Formula(formula);
        }
    }

    fn formula(&mut self, formula: Formula) -> Formula {
        let restricted = deeper(|| match self.input.formulas.node(formula) {
            Node::True | Node::Atom(_) => formula.unsigned(),
            Node::And(operands) => {
                let mut operands = operands.to_vec();
                operands.iter_mut().for_each(|operand| *operand = self.formula(*operand));
                self.input.formulas.and(operands)
            }
            Node::Iff(left, right) => {
                let [left, right] = [left, right].map(|side| self.formula(side));
                self.input.formulas.iff(left, right)
            }
            Node::Forall(..) => {
                let (variables, body) = self.input.formulas.block(formula.unsigned());
                let body = self.formula(body);
                self.forall(&variables, body)
            }
        });
        restricted.signed_like(formula)
    }

    /// `![variables]: body`, where the guard holds of the types among them.
    fn forall(&mut self, variables: &[VariableId], body: Formula) -> Formula {
        let mut disjuncts = Vec::new();
        for variable in variables {
            if self.input.store.terms.is_type(variable.term()) {
                disjuncts.push(!self.holds_of(variable.term()));
            }
        }
        let guarded = self.input.formulas.or(disjuncts.into_iter().chain([body]));
        self.input.formulas.forall_each(variables, guarded)
    }

    /// That the guard holds of `$i`, of the numeric sorts that the problem has, and of all that its own
    /// sorts and type constructors give.
    fn all_types_but(&mut self, booleans: SortId) -> Formula {
        let signature = &self.input.store.signature;
        let own = signature.sorts().filter(|&sort| !sort.is_built_in() && sort != booleans);
        let sorts = [SortId::INDIVIDUAL].into_iter().chain(signature.numeric_sorts()).chain(own);

        let mut numbers = 0..;
        let mut facts = Vec::new();
        for sort in sorts.collect::<Vec<_>>() {
            let store = &mut self.input.store;
            let numbers = numbers.by_ref().take(store.signature.sort_arity(sort));
            let variables: Vec<_> =
                numbers.map(|number| store.terms.variable(number, SortId::TYPE)).collect();
            let arguments: Vec<_> = variables.iter().map(|variable| variable.term()).collect();
            let its_type = store.terms.apply(store.terms.type_symbol(sort), &arguments);

            let fact = self.holds_of(its_type);
            facts.push(self.input.formulas.forall_each(&variables, fact));
        }
        self.input.formulas.and(facts)
    }

    fn holds_of(&mut self, its_type: TermId) -> Formula {
        let atom = self.input.store.terms.apply(self.guard, &[its_type]);
        self.input.formulas.literal(Literal::positive(atom))
    }
}
