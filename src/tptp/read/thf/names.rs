//! What a name stands for: declaring it, and looking it up.
//!
//! In TH1 a type may be an argument, and only its name tells it from a term. So sorts and symbols
//! have one space of names here.

use crate::logic::{
    Class, HigherNode, Keyword, Kind, Logical, SentenceId, SortId, Subject, SymbolId, Tree,
};
use crate::tptp::brief;
use crate::tptp::read::arithmetic;
use crate::tptp::read::declaration::is_defined;
use crate::tptp::read::fault::{DEPENDENT_TYPE, Failure, invalid, unsupported};
use crate::tptp::read::parser::Parser;
use crate::tptp::read::thf_state::FirstUse;
use crate::tptp::read::unusual::usual_spelling;

impl Parser {
    /// Gives `name` the type `declared`, as the declaration at `at` says.
    pub(super) fn thf_declare(
        &mut self,
        at: &[u8],
        name: &[u8],
        declared: Tree,
    ) -> Result<Subject, Failure> {
        let usual = usual_spelling(name);
        let name = usual.as_deref().unwrap_or(name);
        if is_defined(name) {
            return Err(invalid(at, "a symbol that TPTP defines cannot be declared"));
        }
        let shape = self.thf.problem.shape(declared);
        let signature = &self.input.store.signature;
        let known = signature.find(name, |_| true);
        let is_kind = shape.result == HigherNode::Sort(SortId::TYPE);
        let has_namesake =
            if is_kind { known.is_some() } else { signature.find_sort(name).is_some() };
        if has_namesake {
            let name = brief(name);
            return Err(unsupported(at, format_args!("in THF, `{name}` as a sort and a symbol")));
        }

        if is_kind && shape.term_arity > 0 {
            return Err(unsupported(at, DEPENDENT_TYPE));
        } else if is_kind {
            return self.declare_sort(at, name, shape.type_arity).map(Subject::Sort);
        }

        let is_predicate = shape.result == HigherNode::Sort(SortId::BOOLEAN);
        let class = if is_predicate { Class::Predicate } else { Class::Function };
        let symbol = known.unwrap_or_else(|| self.new_constant(name, class));
        let problem = &mut self.thf.problem;
        if problem.type_of(symbol).is_some_and(|old| !problem.is_same_type(old, declared)) {
            let name = brief(name);
            return Err(invalid(
                at,
                format_args!("`{name}` is already declared with another type"),
            ));
        }
        problem.declare(symbol, declared);
        Ok(Subject::Symbol(symbol))
    }

    /// What the `<constant>`, `<defined_constant>` or `<system_constant>` at `at` stands for.
    #[inline(always)]
    pub(super) fn thf_constant(&mut self, at: &[u8], name: &[u8]) -> Result<HigherNode, Failure> {
        if self.thf.lets > 0
            && let Some(local) = self.thf.scopes.meaning(name)
        {
            return Ok(local);
        }
        match self.input.store.signature.find(name, |_| true) {
            Some(symbol) if self.thf.problem.type_of(symbol).is_some() => {
                self.note(symbol);
                Ok(HigherNode::Symbol(symbol))
            }
            known => self.other_constant(at, name, known),
        }
    }

    /// The same for a name that is no declared symbol, although it may be a `known` one.
    #[inline(never)]
    fn other_constant(
        &mut self,
        at: &[u8],
        name: &[u8],
        known: Option<SymbolId>,
    ) -> Result<HigherNode, Failure> {
        if let Some(usual) = usual_spelling(name) {
            return self.thf_constant(at, &usual);
        }
        if let Some(sort) = self.known_sort(name) {
            return Ok(HigherNode::Sort(sort));
        }
        let symbol = match name {
            b"$true" | b"$false" => return Ok(HigherNode::Truth(name == b"$true")),
            b"$ite" => return Ok(HigherNode::Logical(Logical::IfThenElse)),
            b"$distinct" => return Ok(HigherNode::Logical(Logical::Distinct)),
            b"$answer" => return Ok(HigherNode::Logical(Logical::Answer)),
            _ if is_system(name) => {
                known.unwrap_or_else(|| self.new_constant(name, Class::Function))
            }
            [b'$', ..] if arithmetic::is_arithmetic(name) => {
                return Ok(HigherNode::Arithmetic(self.thf.problem.add_word(name)));
            }
            [b'$', ..] => return Err(invalid(at, arithmetic::unknown(name))),
            _ if self.keyword == Keyword::Thf => {
                known.filter(|&it| self.introduce(it)).ok_or_else(|| undeclared(at, name))?
            }
            _ => known.unwrap_or_else(|| self.first_use(name)),
        };
        self.note(symbol);
        Ok(HigherNode::Symbol(symbol))
    }

    /// A new symbol that has the default type, as the first-order languages allow.
    fn first_use(&mut self, name: &[u8]) -> SymbolId {
        // Its class is not known yet, and as a predicate it can be frozen.
        let symbol = self.new_constant(name, Class::Predicate);
        let sentence = SentenceId(self.input.sentences.len() as u32);
        let first_use = if self.thf.is_goal { FirstUse::Goal } else { FirstUse::Axiom(sentence) };
        self.thf.undeclared.insert(symbol, first_use);
        symbol
    }

    /// Lets the first use of `symbol` stand in for its declaration, and tells whether it can.
    fn introduce(&mut self, symbol: SymbolId) -> bool {
        match self.thf.undeclared.insert(symbol, FirstUse::Introduction) {
            Some(FirstUse::Axiom(sentence)) => {
                self.thf.problem.introductions.push(sentence);
                if let Some(catalogue) = &mut self.catalogue {
                    catalogue.note_introduction(symbol.into(), sentence);
                }
                true
            }
            Some(FirstUse::Introduction) => true,
            Some(FirstUse::Goal) | None => false,
        }
    }

    fn new_constant(&mut self, name: &[u8], class: Class) -> SymbolId {
        let kind = if is_system(name) { Kind::Interpreted } else { Kind::User };
        self.input.store.signature.add_untyped(name, 0, class, kind)
    }

    /// The sort that the `<type_constant>` or `<defined_type>` at `at` stands for.
    pub(super) fn type_constant(&mut self, at: &[u8], name: &[u8]) -> Result<SortId, Failure> {
        if let Some(sort) = self.known_sort(name) {
            return Ok(sort);
        }
        if let Some(usual) = usual_spelling(name) {
            return self.type_constant(at, &usual);
        }
        let written = brief(name);
        match self.input.store.signature.find(name, |_| true) {
            Some(_) => {
                Err(invalid(at, format_args!("expected a type, found the symbol `{written}`")))
            }
            None if is_system(name) => self.declare_sort(at, name, 0),
            None => {
                let advice = format!("declare `{written}: $tType` first");
                Err(invalid(at, format_args!("the sort `{written}` is not declared; {advice}")))
            }
        }
    }

    fn known_sort(&mut self, name: &[u8]) -> Option<SortId> {
        let sort = match name {
            b"$i" | b"$iType" => SortId::INDIVIDUAL,
            b"$o" | b"$oType" => SortId::BOOLEAN,
            _ => self.input.store.signature.find_sort(name)?,
        };
        if !sort.is_built_in() {
            self.note(sort);
        }
        Some(sort)
    }
}

fn is_system(name: &[u8]) -> bool {
    name.starts_with(b"$$")
}

#[cold]
fn undeclared(at: &[u8], name: &[u8]) -> Failure {
    let name = brief(name);
    let advice = format!("in THF each symbol needs `thf(NAME,type,{name}: TYPE).` first");
    invalid(at, format_args!("`{name}` is not declared; {advice}"))
}
