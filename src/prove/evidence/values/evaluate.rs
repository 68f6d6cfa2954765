//! Ground formulas under the values of their uninterpreted terms.

use rustc_hash::FxHashMap;

use super::value::Value;
use crate::logic::{Formula, Formulas, Kind, Node, Store, SymbolId, TermId, deeper};
use crate::prove::number::{self, Number};
use crate::smtlib::in_digits;

/// Each method gives none where a value is unknown, such as that of a quotient by zero.
pub(super) struct Evaluation<'a> {
    store: &'a Store,
    /// Those that were given, and those that have been worked out.
    values: FxHashMap<TermId, Value>,
    given: Vec<TermId>,
}

impl<'a> Evaluation<'a> {
    pub fn new(store: &'a Store, values: FxHashMap<TermId, Value>) -> Self {
        Self { store, given: values.keys().copied().collect(), values }
    }

    /// Whether the values are those of some interpretation, in which all `facts` hold.
    pub fn all_hold(&mut self, formulas: &Formulas, facts: &[Formula]) -> Option<bool> {
        Some(self.is_consistent()? && self.all(formulas, facts)?)
    }

    /// Whether each symbol has one value on the same arguments, and distinct objects differ.
    fn is_consistent(&mut self) -> Option<bool> {
        let Store { signature, terms, .. } = self.store;
        let mut entries = FxHashMap::default();
        let mut objects = FxHashMap::default();
        for term in self.given.clone().into_iter().filter(|it| it.as_variable().is_none()) {
            let symbol = terms.head(term);
            let value = self.term(term)?;
            let entry = entries.entry((symbol, self.arguments(term)?)).or_insert(value.clone());
            let is_object = signature.kind(symbol) == Kind::Object;
            if *entry != value || is_object && objects.insert(value, symbol).is_some() {
                return Some(false);
            }
        }
        Some(true)
    }

    fn all(&mut self, formulas: &Formulas, conjuncts: &[Formula]) -> Option<bool> {
        conjuncts.iter().try_fold(true, |so_far, &it| Some(so_far && self.formula(formulas, it)?))
    }

    fn formula(&mut self, formulas: &Formulas, formula: Formula) -> Option<bool> {
        let holds = deeper(|| match formulas.node(formula) {
            Node::True => Some(true),
            Node::Atom(atom) => Some(self.term(atom)? == Value::Truth(true)),
            Node::And(operands) => self.all(formulas, operands),
            Node::Iff(left, right) => {
                Some(self.formula(formulas, left)? == self.formula(formulas, right)?)
            }
            Node::Forall(..) => None,
        })?;
        Some(holds == formula.is_positive())
    }

    pub fn term(&mut self, term: TermId) -> Option<Value> {
        if self.values.contains_key(&term) || term.as_variable().is_some() {
            return self.values.get(&term).cloned();
        }
        let symbol = self.store.terms.head(term);
        let arguments = deeper(|| self.arguments(term))?;
        let value = self.apply(symbol, &arguments)?;
        self.values.insert(term, value.clone());
        Some(value)
    }

    fn arguments(&mut self, term: TermId) -> Option<Vec<Value>> {
        self.store.terms.arguments(term).iter().map(|&argument| self.term(argument)).collect()
    }

    fn apply(&self, symbol: SymbolId, arguments: &[Value]) -> Option<Value> {
        let name = self.store.signature.display(symbol);
        match (self.store.signature.kind(symbol), arguments) {
            (Kind::Equality, [left, right]) => Some(Value::Truth(left == right)),
            (Kind::Answer, _) => Some(Value::Truth(false)),
            (Kind::Interpreted, []) => number::read(&in_digits(&name)?).map(Value::Number),
            (Kind::Interpreted, [Value::Number(operand)]) => unary(&name, operand),
            (Kind::Interpreted, [Value::Number(left), Value::Number(right)]) => {
                binary(&name, left, right)
            }
            _ => None,
        }
    }
}

fn unary(operator: &str, operand: &Number) -> Option<Value> {
    Some(Value::Number(match operator {
        "$is_int" => return Some(Value::Truth(operand.is_integer())),
        "$is_rat" => return Some(Value::Truth(true)),
        "$uminus" => -operand,
        "$abs" => operand.clone().max(-operand),
        "$floor" | "$to_int" => operand.floor(),
        "$ceiling" => operand.ceil(),
        "$truncate" => operand.trunc(),
        "$round" => round_to_even(operand),
        "$to_rat" | "$to_real" => operand.clone(),
        _ => return None,
    }))
}

fn round_to_even(number: &Number) -> Number {
    let two = Number::from_integer(2.into());
    let is_tie = number.denom() == two.numer();
    if is_tie { (number / &two).round() * two } else { number.round() }
}

fn binary(operator: &str, left: &Number, right: &Number) -> Option<Value> {
    Some(match operator {
        "$less" => Value::Truth(left < right),
        "$lesseq" => Value::Truth(left <= right),
        "$greater" => Value::Truth(left > right),
        "$greatereq" => Value::Truth(left >= right),
        "$sum" => Value::Number(left + right),
        "$difference" => Value::Number(left - right),
        "$product" => Value::Number(left * right),
        "$quotient" => Value::Number(number::quotient(left, right)?),
        _ => {
            let (operation, rounding) = operator.split_once('_')?;
            let ratio = number::quotient(left, right)?;
            let quotient = match rounding {
                "t" => ratio.trunc(),
                "e" if *right < Number::default() => ratio.ceil(),
                _ => ratio.floor(),
            };
            Value::Number(if operation == "$quotient" { quotient } else { left - right * quotient })
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Problem;
    use crate::logic::Body;

    /// Whether `formula` holds where the integers `a`, `b`, `f(a)` and `f(b)` have these `values`.
    fn holds(formula: &str, values: [i32; 4]) -> Option<bool> {
        let text = format!(
            "tff(a,type,a: $int). tff(b,type,b: $int). tff(f,type,f: $int > $int).
            tff(terms,axiom,$less(f(a),f(b))). tff(it,axiom,{formula})."
        );
        let problem = Problem::read(text.as_bytes(), &[]).unwrap();
        let input = problem.input();
        let [Body::Formula(less), Body::Formula(formula)] =
            [0, 1].map(|it| input.sentences[it].body)
        else {
            panic!("both are formulas")
        };
        let terms = &input.store.terms;
        let applications = terms.arguments(input.formulas.atoms(less).next().unwrap());
        let constants = applications.iter().map(|&it| terms.arguments(it)[0]);
        let numbers = values.map(|it| Value::Number(Number::from_integer(it.into())));
        let values = constants.chain(applications.iter().copied()).zip(numbers).collect();
        Evaluation::new(&input.store, values).all_hold(&input.formulas, &[formula])
    }

    #[test]
    fn each_operator_has_the_meaning_that_tptp_gives_it() {
        for formula in [
            "$quotient_e(a,b) = 4 & $quotient_t(a,b) = 3 & $quotient_f(a,b) = 3",
            "$remainder_e(a,b) = 1 & $remainder_t(a,2) = -1 & $remainder_f(a,2) = 1",
            "$round($quotient($to_real(a),2.0)) = -4.0 & $round($sum($to_real(b),4.5)) = 2.0",
            "$to_int($quotient($to_real(a),2.0)) = -4 & $truncate($quotient($to_real(a),2.0)) = -3.0",
            "$abs(a) = $difference($product(b,b),-3) <=> $lesseq(a,b)",
        ] {
            assert_eq!(holds(formula, [-7, -2, 0, 1]), Some(true), "{formula}");
            assert_eq!(holds(&format!("~({formula})"), [-7, -2, 0, 1]), Some(false), "{formula}");
        }
    }

    #[test]
    fn a_function_has_one_value_on_equal_arguments_and_a_quotient_by_zero_has_none() {
        assert_eq!(holds("f(a) != f(b)", [1, 2, 0, 1]), Some(true));
        assert_eq!(holds("f(a) != f(b)", [1, 1, 0, 1]), Some(false));
        assert_eq!(holds("$quotient_e(a,b) = 0", [1, 0, 0, 1]), None);
    }
}
