//! From a name and its arguments to a term or an atom: which symbol it is.

use smallvec::SmallVec;

use super::arithmetic;
use super::expression::{Application, Value};
use super::fault::{Failure, invalid, unsupported};
use super::parser::Parser;
use super::unusual::usual_spelling;
use crate::logic::{Class, Formula, Kind, Literal, SortId, SymbolId, TermId};
use crate::tptp::brief;

impl Parser {
    /// Closes `application`, and takes its arguments off the stack. A symbol that has no
    /// declaration is taken to be of class `guess`.
    #[inline]
    pub fn close(&mut self, application: Application, guess: Class) -> Result<Value, Failure> {
        if application.name[0] == b'$' {
            return self.close_defined(application, guess);
        }
        let symbol = match self.known_symbol(application, guess) {
            Some(symbol) => symbol,
            None => self.other_symbol(application, guess)?,
        };
        self.value_of(application, symbol)
    }

    #[inline]
    pub fn arity(&self, application: Application) -> usize {
        self.arguments.len() - application.start
    }

    /// The symbol of `class` that has the name and the arity of `application`.
    #[inline(always)]
    pub fn known_symbol(&self, application: Application, class: Class) -> Option<SymbolId> {
        let arity = self.arity(application);
        let signature = &self.input.store.signature;
        signature.find(application.name, |id| {
            signature.arity(id) == arity && signature.class(id) == class
        })
    }

    /// Applies `symbol` to the arguments of `application`, and takes them off the stack.
    #[inline(always)]
    pub fn apply(&mut self, application: Application, symbol: SymbolId) -> Result<TermId, Failure> {
        if self.input.store.signature.is_sorted() {
            self.check_application(application, symbol)?;
        }
        self.note(symbol);
        let arguments = if self.is_skimming() { &[] } else { &self.arguments[application.start..] };
        let term = self.input.store.terms.apply(symbol, arguments);
        self.arguments.truncate(application.start);
        Ok(term)
    }

    #[inline(always)]
    fn value_of(&mut self, application: Application, symbol: SymbolId) -> Result<Value, Failure> {
        let term = self.apply(application, symbol)?;
        match self.input.store.signature.class(symbol) {
            Class::Function => Ok(Value::Term(term)),
            Class::Predicate => self.atom(application.at, term),
        }
    }

    /// The formula that asserts `atom`, which starts at `at`.
    #[inline]
    pub fn atom(&mut self, at: &[u8], atom: TermId) -> Result<Value, Failure> {
        if self.txf.has_choices() {
            return self.lift_choices(at, atom);
        }
        Ok(Value::Literal(Literal::positive(atom)))
    }

    /// `left = right`, whose sign is at `at`.
    #[inline]
    pub fn equation(&mut self, at: &[u8], left: TermId, right: TermId) -> Result<Value, Failure> {
        if self.input.store.signature.is_sorted() {
            self.check_alike(at, "the sides of `=`", left, right)?;
        }
        let sides: &[_] = if self.is_skimming() { &[] } else { &[left, right] };
        let equation = self.input.store.terms.apply(SymbolId::EQUALITY, sides);
        self.atom(at, equation)
    }

    pub fn is_declared(&self, symbol: SymbolId) -> bool {
        self.declared.get(symbol.index()) == Some(&true)
    }

    /// The symbol of `application`, where none of its name and arity is of class `guess`: one that
    /// is declared with the other class, or else a new one with the default type.
    fn other_symbol(
        &mut self,
        application: Application,
        guess: Class,
    ) -> Result<SymbolId, Failure> {
        let Application { at, name, .. } = application;
        if let Some(usual) = self.usual_spelling(name) {
            let application = Application { name: &usual, ..application };
            let known = self.known_symbol(application, guess);
            return known.map_or_else(|| self.other_symbol(application, guess), Ok);
        }

        let arity = self.arity(application);
        let signature = &self.input.store.signature;
        let namesake = signature.find(name, |_| true);

        if let Some(namesake) = namesake {
            let fits = |id| self.is_declared(id) && signature.arity(id) == arity;
            if let Some(symbol) = signature.find(name, fits) {
                return Ok(symbol);
            }
            let is_polymorphic = signature.type_arity(namesake) > 0;
            if self.is_declared(namesake) && (self.keyword.is_typed() || is_polymorphic) {
                let name = brief(name);
                let declared = signature.arity(namesake);
                let message =
                    format!("`{name}` is declared with {declared} arguments but has {arity}");
                return Err(invalid(at, message));
            }
        }

        let implied = self.is_named_by_e.then(|| self.declare_implied_symbol(application, guess));
        let signature = &mut self.input.store.signature;
        let symbol = implied
            .flatten()
            .unwrap_or_else(|| signature.add_untyped(name, arity, guess, Kind::User));
        self.overloaded.extend(namesake.map(|other| (symbol, other)));
        Ok(symbol)
    }

    /// Closes the application of a word that starts with `$`.
    #[inline(never)]
    fn close_defined(&mut self, application: Application, guess: Class) -> Result<Value, Failure> {
        match (application.name, self.arity(application)) {
            (b"$true", 0) => Ok(Value::Formula(Formula::TRUE)),
            (b"$false", 0) => Ok(Value::Formula(Formula::FALSE)),
            (b"$distinct", 1..) => self.distinct(application),
            _ => {
                let symbol = self.defined_symbol(application, guess)?;
                self.value_of(application, symbol)
            }
        }
    }

    /// The symbol for a word that starts with `$`. An overloaded one has a symbol for each type.
    fn defined_symbol(
        &mut self,
        application: Application,
        guess: Class,
    ) -> Result<SymbolId, Failure> {
        let Application { at, name, start } = application;
        let is_system = name.starts_with(b"$$");
        if let Some(symbol) = self.declared_dollar_symbol(application, guess) {
            return Ok(symbol);
        }

        let store = &mut self.input.store;
        let sorts: SmallVec<[_; 4]> =
            self.arguments[start..].iter().map(|&it| store.infer_sort(it)).collect();
        let (result, kind) = match name {
            b"$answer" => (SortId::BOOLEAN, Kind::Answer),
            _ if is_system => (guess.default_sort(), Kind::Interpreted),
            _ => {
                let result =
                    arithmetic::result_sort(name, &sorts, self.keyword, &|it| self.sort_text(it));
                (
                    result.map_err(|message| self.ill_sorted(application, &message))?,
                    Kind::Interpreted,
                )
            }
        };
        if sorts.iter().any(|sort| sort.as_open_term().is_some()) {
            let name = brief(name);
            return Err(unsupported(at, format_args!("`{name}` on a term of a variable type")));
        }

        let signature = &mut self.input.store.signature;
        let same = |id| {
            signature.result(id) == result && signature.arguments(id).eq(sorts.iter().copied())
        };
        Ok(signature.find(name, same).unwrap_or_else(|| signature.add(name, &sorts, result, kind)))
    }

    fn declared_dollar_symbol(&self, application: Application, guess: Class) -> Option<SymbolId> {
        let signature = &self.input.store.signature;
        let fits = |id| self.is_declared(id) && signature.arity(id) == self.arity(application);
        let of_class =
            signature.find(application.name, |id| fits(id) && signature.class(id) == guess);
        of_class.or_else(|| signature.find(application.name, fits))
    }

    /// How many of the first arguments of the functor `name` are types.
    pub fn type_arity(&self, name: &[u8]) -> usize {
        let signature = &self.input.store.signature;
        let find = |name: &[u8]| signature.find(name, |_| true);
        let global = || {
            find(name)
                .or_else(|| find(&usual_spelling(name)?))
                .map(|symbol| signature.type_arity(symbol))
        };
        self.txf.type_arity(name).or_else(global).unwrap_or(0)
    }
}
