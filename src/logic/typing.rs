//! The sorts of terms and the types of symbols, where those may be polymorphic.
//!
//! In the type of a symbol, the type variable numbered `i` stands for its argument `i`.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Kind, SortId, Store, SymbolId, Term, TermId, Terms, VariableId, deeper};

/// What a new symbol must take and give, to stand for something with certain free variables.
#[derive(Clone, Debug)]
pub struct Abstraction {
    /// Those variables, with the type variables first.
    pub arguments: Vec<TermId>,
    /// The sorts that it takes.
    pub sorts: Vec<SortId>,
    /// The sort that it gives.
    pub result: SortId,
}

impl Terms {
    /// The type of a new symbol for something of sort `result`, in which `variables` are free.
    pub fn abstraction(&mut self, variables: &[VariableId], result: SortId) -> Abstraction {
        let mut ordered = Vec::with_capacity(variables.len());
        let mut positions = FxHashMap::default();
        if self.is_polymorphic() {
            let mentioned = variables.iter().map(|variable| variable.term());
            for term in mentioned.chain(result.as_open_term()) {
                self.each_variable(term, |variable| {
                    if self.sort(variable) == SortId::TYPE && !positions.contains_key(&variable) {
                        positions.insert(variable, ordered.len());
                        ordered.push(variable);
                    }
                });
            }
        }
        ordered.extend(variables.iter().filter(|&&variable| self.sort(variable) != SortId::TYPE));

        let mut parameter =
            |terms: &mut Self, variable| terms.variable(positions[&variable], SortId::TYPE).term();
        let sorts = ordered
            .iter()
            .map(|&variable| self.substitute_sort(self.sort(variable), &mut parameter))
            .collect();
        let result = self.substitute_sort(result, &mut parameter);
        Abstraction {
            arguments: ordered.into_iter().map(VariableId::term).collect(),
            sorts,
            result,
        }
    }
}

impl Store {
    /// The sort called `name`, which is added if it is new. If it takes arguments, it is a type
    /// constructor, and no term has it.
    pub fn add_sort(&mut self, name: &[u8], arity: usize) -> SortId {
        let sort = self.signature.add_constructor(name, arity);
        if arity > 0 || self.terms.is_polymorphic() {
            self.make_polymorphic();
        }
        sort
    }

    /// Gives the sorts the names that they have in the input. That is for printing alone.
    pub fn name_sorts_as_written(&mut self) {
        let signature = &mut self.signature;
        // A sort gives up its name only to a symbol, and is still found under it.
        for symbol in signature.symbols() {
            if let Some(sort) = signature.find_sort(signature.name(symbol)) {
                let name = signature.name(symbol).to_vec();
                signature.rename_sort(sort, &name);
            }
        }
        if let Some(truth) = self.truth {
            signature.rename_sort(signature.result(truth), b"$o");
        }
    }

    /// Gives each named sort a symbol, so that it can stand in a term.
    pub fn make_polymorphic(&mut self) {
        for sort in self.signature.sorts_from(self.terms.type_symbol_count()) {
            self.terms.add_type_symbol(self.signature.add_type_symbol(sort, Kind::Type));
        }
    }

    /// Adds a Skolem symbol or a subformula name, and applies it to `variables`. If `result` is
    /// `$tType`, so are they all, and it is a type constructor.
    pub fn add_fresh(
        &mut self,
        name: &[u8],
        variables: &[VariableId],
        result: SortId,
        kind: Kind,
    ) -> TermId {
        let Abstraction { arguments, sorts, result } = self.terms.abstraction(variables, result);
        let symbol = if result == SortId::TYPE {
            debug_assert!(sorts.iter().all(|&sort| sort == SortId::TYPE));
            let sort = self.signature.add_constructor(name, sorts.len());
            let symbol = self.signature.add_type_symbol(sort, kind);
            self.terms.add_type_symbol(symbol);
            symbol
        } else {
            self.signature.add(name, &sorts, result, kind)
        };
        self.terms.apply(symbol, &arguments)
    }

    /// The sort of `term`. Unlike [`Self::sort_of`], it instantiates a polymorphic result.
    #[inline]
    pub fn infer_sort(&mut self, term: TermId) -> SortId {
        let sort = self.sort_of(term);
        let is_declared_open = sort.as_open_term().is_some() && term.as_variable().is_none();
        if is_declared_open { self.instantiate_result(term, sort) } else { sort }
    }

    #[inline(never)]
    fn instantiate_result(&mut self, term: TermId, declared: SortId) -> SortId {
        let arguments = SmallVec::<[TermId; 8]>::from_slice(self.terms.arguments(term));
        self.terms.instantiate(declared, &arguments)
    }

    /// The sort of both sides of `equation`, if it shows without instantiating a polymorphic
    /// result. It always shows in a monomorphic problem, and where a side is a variable.
    pub fn evident_sort(&self, equation: TermId) -> Option<SortId> {
        self.terms.arguments(equation).iter().find_map(|&side| {
            let sort = self.sort_of(side);
            (side.as_variable().is_some() || sort.as_open_term().is_none()).then_some(sort)
        })
    }

    /// `sort` as it is written, with each type variable spelt as in a clause.
    pub fn sort_text(&self, sort: SortId) -> Cow<'_, str> {
        self.sort_text_with(sort, &|variable| format!("X{}", self.terms.number(variable)))
    }

    /// `sort` as it is written, with each type variable spelt by `spell`.
    pub fn sort_text_with(
        &self,
        sort: SortId,
        spell: &dyn Fn(VariableId) -> String,
    ) -> Cow<'_, str> {
        let Some(term) = sort.as_term() else { return self.signature.sort_name(sort) };
        let mut text = String::new();
        self.append_type(term, spell, &mut text);
        text.into()
    }

    fn append_type(&self, term: TermId, spell: &dyn Fn(VariableId) -> String, text: &mut String) {
        match self.terms.get(term) {
            Term::Variable(variable) => text.push_str(&spell(variable)),
            Term::Apply(symbol, arguments) => {
                text.push_str(&self.signature.display(symbol));
                for (position, &argument) in arguments.iter().enumerate() {
                    text.push(if position == 0 { '(' } else { ',' });
                    deeper(|| self.append_type(argument, spell, text));
                }
                if !arguments.is_empty() {
                    text.push(')');
                }
            }
        }
    }

    /// The type of a symbol that takes `arguments` and gives `result`, as it is declared.
    pub fn type_text(&self, arguments: &[SortId], result: SortId) -> String {
        // The arguments of a type constructor are not quantified.
        let is_parameter = |sort: &&SortId| **sort == SortId::TYPE && result != SortId::TYPE;
        let (parameters, factors) =
            arguments.split_at(arguments.iter().take_while(is_parameter).count());

        let factors: Vec<_> = factors.iter().map(|&sort| self.sort_text(sort)).collect();
        let result = self.sort_text(result);
        let mapping = match &factors[..] {
            [] => result.into(),
            [only] => format!("{only}>{result}"),
            all => format!("({})>{result}", all.join("*")),
        };

        let parameters: Vec<_> = (0..parameters.len()).map(|at| format!("X{at}:$tType")).collect();
        match (&parameters[..], &factors[..]) {
            ([], _) => mapping,
            (_, []) => format!("!>[{}]:{mapping}", parameters.join(",")),
            _ => format!("!>[{}]:({mapping})", parameters.join(",")),
        }
    }

    /// The type of `symbol`, as it is declared.
    pub fn type_of(&self, symbol: SymbolId) -> String {
        let arguments: Vec<_> = self.signature.arguments(symbol).collect();
        self.type_text(&arguments, self.signature.result(symbol))
    }

    /// What the named sort, or type constructor, `sort` is declared as.
    pub fn kind_of(&self, sort: SortId) -> String {
        self.type_text(&vec![SortId::TYPE; self.signature.sort_arity(sort)], SortId::TYPE)
    }
}
