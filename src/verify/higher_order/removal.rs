//! When a higher-order formula may go.
//!
//! - `ude`: it is `![Xs]: (c @ Ys) = t`, either way round or with `<=>`. The Ys are different
//!   variables, among which are all of `t`'s free ones and all the types that `c` takes. And `c`
//!   occurs neither in `t` nor in any other formula.
//! - `ppe`: it is true once some pure predicates are constant. A predicate is pure if each of its
//!   occurrences is a fully applied head, of one polarity, under connectives and quantifiers alone.

use rustc_hash::FxHashSet;

use crate::logic::{
    Binder, FormulaEdit, HigherNode, HigherOrder, Input, Kind, NodeId, Operator, Options, Pass,
    Role, SentenceId, SortId, SymbolId, Tree, deeper,
};

/// Whether some formula has a type variable.
pub fn is_polymorphic(problem: &HigherOrder) -> bool {
    problem.formulas.iter().any(|&formula| problem.sorts(formula).any(|it| it == SortId::TYPE))
}

/// The occurrences of a symbol in the formulas that are left.
#[derive(Clone, Copy, Default)]
struct Occurrences {
    all: i64,
    /// Those that are fully applied heads under connectives and quantifiers alone, by polarity.
    positive: i64,
    negative: i64,
}

pub struct Remover<'a> {
    input: &'a Input,
    problem: &'a HigherOrder,
    options: &'a Options,
    frozen: FxHashSet<SymbolId>,
    is_polymorphic: bool,
    /// By symbol.
    occurrences: Vec<Occurrences>,
    /// By sentence.
    is_removed: Vec<bool>,
}

fn require(condition: bool, cause: &'static str) -> Result<(), &'static str> {
    if condition { Ok(()) } else { Err(cause) }
}

impl<'a> Remover<'a> {
    pub fn new(input: &'a Input, problem: &'a HigherOrder, options: &'a Options) -> Self {
        let mut remover = Self {
            input,
            problem,
            options,
            frozen: input.store.predicates_named(&options.freeze),
            is_polymorphic: is_polymorphic(problem),
            occurrences: vec![Occurrences::default(); input.store.signature.count()],
            is_removed: vec![false; input.sentences.len()],
        };
        for (sentence, &formula) in input.sentences.iter().zip(&problem.formulas) {
            remover.count(formula, !sentence.role.is_goal(), 1);
        }
        remover
    }

    pub fn has_removed(&self, sentence: SentenceId) -> bool {
        self.is_removed[sentence.0 as usize]
    }

    /// Removes `sentence`, if `reasons` allow that.
    pub fn remove(
        &mut self,
        sentence: SentenceId,
        reasons: &[FormulaEdit],
    ) -> Result<(), &'static str> {
        let role = self.input.sentences[sentence.0 as usize].role;
        let formula = self.problem.formulas[sentence.0 as usize];
        let has =
            |is_such: fn(&HigherNode) -> bool| self.problem.nodes(formula).iter().any(is_such);
        require(!role.is_goal() && role != Role::NegatedConjecture, "a goal must stay")?;
        require(!self.options.keeps(role), "its role is kept")?;
        require(!has(HigherNode::is_object), "a distinct object must stay mentioned")?;
        require(
            !(self.is_polymorphic && has(HigherNode::is_arithmetic)),
            "beside type variables, arithmetic must stay mentioned",
        )?;

        match *reasons {
            [FormulaEdit::Unused(_, symbol)] => self.check_definition(formula, symbol)?,
            _ => self.check_truth(formula, reasons)?,
        }
        self.count(formula, true, -1);
        self.is_removed[sentence.0 as usize] = true;
        Ok(())
    }

    /// Whether `pass` may choose what `symbol` means.
    fn allow(&self, pass: Pass, symbol: SymbolId) -> Result<(), &'static str> {
        require(self.options.runs(pass), "that pass was not asked for")?;
        let is_free = self.input.store.signature.kind(symbol) == Kind::User;
        require(is_free && !self.frozen.contains(&symbol), "the symbol is interpreted or frozen")
    }

    fn check_definition(&self, mut formula: Tree, symbol: SymbolId) -> Result<(), &'static str> {
        const NO_DEFINITION: &str = "it is no definition of the symbol";
        self.allow(Pass::Ude, symbol)?;
        require(self.occurrences[symbol.index()].all == 1, "the symbol occurs elsewhere")?;

        let problem = self.problem;
        while let HigherNode::Bind(Binder::Forall, variable, body) = problem[formula.root] {
            formula = formula.split(variable, body)[1];
        }
        let HigherNode::Binary(Operator::Equal | Operator::Iff, left, right) =
            problem[formula.root]
        else {
            return Err(NO_DEFINITION);
        };
        let [left, right] = formula.split(left, right);
        let (arguments, body) = match [left, right].map(|side| self.application(side.root)) {
            [Some((head, arguments)), _] if head == symbol => (arguments, right),
            [_, Some((head, arguments))] if head == symbol => (arguments, left),
            _ => return Err(NO_DEFINITION),
        };

        let variable = |node: &HigherNode| match *node {
            HigherNode::Variable(bound) => Some(bound),
            _ => None,
        };
        let parameters: FxHashSet<_> =
            arguments.iter().filter_map(|&it| variable(&problem[it])).collect();
        require(
            parameters.len() == arguments.len(),
            "the arguments of the head are not different variables",
        )?;

        let types = parameters.iter().filter(|&&it| problem.is_type_variable(it)).count();
        let type_arity = problem.shape_of(symbol).map_or(0, |shape| shape.type_arity);
        require(types >= type_arity, "it defines the symbol at only some of its types")?;

        let mut variables = problem.nodes(body).iter().filter_map(variable);
        let is_closed = variables.all(|bound| parameters.contains(&bound) || body.contains(bound));
        let has_free = problem.nodes(body).iter().any(|node| matches!(node, HigherNode::Free(_)));
        require(is_closed && !has_free, "the body has a free variable that the head lacks")
    }

    fn check_truth(&self, formula: Tree, reasons: &[FormulaEdit]) -> Result<(), &'static str> {
        let mut pure = FxHashSet::default();
        for &reason in reasons {
            let FormulaEdit::Pure(_, predicate) = reason else {
                return Err("it has two kinds of reasons");
            };
            self.allow(Pass::Ppe, predicate)?;
            let Occurrences { all, positive, negative } = self.occurrences[predicate.index()];
            require(all == positive || all == negative, "a predicate is not pure")?;
            pure.insert(predicate);
        }
        require(
            self.comes_out(formula.root, true, &pure),
            "it is not true once those predicates are constant",
        )
    }

    /// Whether the formula at `node` has the truth `value` that the whole wants of it, once each
    /// `pure` predicate has the value that suits its one polarity.
    fn comes_out(&self, node: NodeId, value: bool, pure: &FxHashSet<SymbolId>) -> bool {
        deeper(|| match self.problem[node] {
            HigherNode::Truth(truth) => truth == value,
            HigherNode::Not(operand) => self.comes_out(operand, !value, pure),
            HigherNode::Bind(Binder::Forall | Binder::Exists, _, body) => {
                self.comes_out(body, value, pure)
            }
            HigherNode::Binary(operator @ (Operator::And | Operator::Or), left, right) => {
                let mut operands = [left, right].into_iter();
                let comes_out = |operand| self.comes_out(operand, value, pure);
                let needs_both = (operator == Operator::And) == value;
                if needs_both { operands.all(comes_out) } else { operands.any(comes_out) }
            }
            _ => self.predicate(node).is_some_and(|predicate| pure.contains(&predicate)),
        })
    }

    /// Adds `change` to the counts for each occurrence in `formula`.
    fn count(&mut self, formula: Tree, is_asserted: bool, change: i64) {
        for symbol in self.problem.symbols(formula) {
            self.occurrences[symbol.index()].all += change;
        }

        let mut pending = vec![(formula.root, is_asserted)];
        while let Some((node, is_positive)) = pending.pop() {
            match self.problem[node] {
                HigherNode::Not(operand) => pending.push((operand, !is_positive)),
                HigherNode::Bind(Binder::Forall | Binder::Exists, _, body) => {
                    pending.push((body, is_positive))
                }
                HigherNode::Binary(Operator::And | Operator::Or, left, right) => {
                    pending.extend([(left, is_positive), (right, is_positive)]);
                }
                _ => {
                    let Some(predicate) = self.predicate(node) else { continue };
                    let Occurrences { positive, negative, .. } =
                        &mut self.occurrences[predicate.index()];
                    *(if is_positive { positive } else { negative }) += change;
                }
            }
        }
    }

    /// The head of the atom at `node`, if that is a fully applied predicate. One that has no
    /// declaration is first-order, and takes what it is given.
    fn predicate(&self, node: NodeId) -> Option<SymbolId> {
        let (head, arguments) = self.application(node)?;
        let is_atom = self.problem.shape_of(head).is_none_or(|shape| {
            shape.result == HigherNode::Sort(SortId::BOOLEAN)
                && shape.type_arity + shape.term_arity == arguments.len()
        });
        is_atom.then_some(head)
    }

    /// The symbol that is applied at `node`, and its arguments in no order.
    fn application(&self, mut node: NodeId) -> Option<(SymbolId, Vec<NodeId>)> {
        let mut arguments = Vec::new();
        loop {
            match self.problem[node] {
                HigherNode::Symbol(symbol) => return Some((symbol, arguments)),
                HigherNode::Binary(Operator::Apply, function, argument) => {
                    arguments.push(argument);
                    node = function;
                }
                _ => return None,
            }
        }
    }
}
