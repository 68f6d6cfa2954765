//! `--format smtlib`: each clause that is left as one named assertion, and nothing else but that
//! distinct objects differ.
//!
//! What stands for an arithmetic symbol is taken on trust from the writer's [`Lexicon`].

use rustc_hash::{FxHashMap, FxHashSet};

use super::clauses::Roll;
use super::translation::{counterpart, sorts};
use crate::logic::{Kind, Literal, SortId, Store, SymbolId, Term, TermId, deeper};
use crate::smtlib::{Lexicon, Parsed, Script, read_script};
use crate::tptp::{Error, Text};
use crate::verify::Rejection;
use crate::verify::replay::Replay;

pub fn compare(replay: &Replay, reduced: &Text) -> Result<(), Rejection> {
    let script = read_script(reduced).map_err(Rejection::Script)?;
    let store = &replay.set.form.store;
    let vocabulary = replay.set.form.vocabulary(replay.set.live());
    let lexicon = Lexicon::of(&store.signature, vocabulary)
        .map_err(|inexpressible| Rejection::Script(Error::new(inexpressible)))?;
    let reading = Reading::new(&script.store, store, &lexicon)?;

    let mut roll = Roll::new(replay);
    for assertion in &script.assertions {
        let wrong = |cause| Rejection::reduced(&assertion.name, cause);
        let clause = replay.find(&assertion.name).map_err(wrong)?;
        let expected = replay.set.literals(clause);
        if !reading.says_clause(&assertion.literals, expected) {
            return Err(wrong(format!("it should be {}", replay.show(expected))));
        }
        roll.tick(&assertion.name, clause)?;
    }
    roll.finish(replay)?;

    compare_theory(&script, &lexicon)?;
    reading.compare_objects(&script.distinct)
}

/// The script must ask for the logic, and make the definitions, that its arithmetic needs.
fn compare_theory(script: &Script, lexicon: &Lexicon) -> Result<(), Rejection> {
    if script.logic != Some(lexicon.logic().as_bytes()) {
        return Err(Rejection::reduced(b"set-logic", format!("it should be {}", lexicon.logic())));
    }

    let text = Text::read("definitions", lexicon.definitions())?;
    let mut rest = text.bytes();
    let mut expected = Vec::new();
    while let Some(command) = Parsed::next(&text, &mut rest)? {
        expected.push(command.root().normal_text());
    }

    // Every symbol that is used has been defined, so none of these can be missing.
    match script.definitions.iter().find(|definition| !expected.contains(definition)) {
        Some(other) => Err(Rejection::reduced(other, "no symbol of the problem has that meaning")),
        None => Ok(()),
    }
}

/// The sorts and symbols of a script, as those of the problem.
struct Reading<'a> {
    script: &'a Store,
    problem: &'a Store,
    lexicon: &'a Lexicon,
    /// By sort and by symbol of the script. An interpreted symbol has no one image.
    sorts: Vec<SortId>,
    symbols: Vec<Option<SymbolId>>,
}

impl<'a> Reading<'a> {
    fn new(script: &'a Store, problem: &'a Store, lexicon: &'a Lexicon) -> Result<Self, Rejection> {
        let sorts = sorts(&script.signature, &problem.signature)?;
        let mut symbols = Vec::new();
        for symbol in script.signature.symbols() {
            symbols.push(match script.signature.kind(symbol) {
                Kind::Interpreted => None,
                _ => Some(counterpart(script, symbol, problem, &sorts)?),
            });
        }
        Ok(Self { script, problem, lexicon, sorts, symbols })
    }

    fn says_clause(&self, written: &[Literal], expected: &[Literal]) -> bool {
        written.len() == expected.len()
            && written.iter().zip(expected).all(|(written, expected)| {
                written.is_positive() == expected.is_positive()
                    && self.says(written.atom(), expected.atom())
            })
    }

    fn says(&self, written: TermId, expected: TermId) -> bool {
        let ours = &self.script.terms;
        let theirs = &self.problem.terms;
        match (ours.get(written), theirs.get(expected)) {
            (Term::Variable(x), Term::Variable(y)) => {
                ours.number(x) == theirs.number(y)
                    && self.sorts[ours.sort(x).index()] == theirs.sort(y)
            }
            // SMT-LIB has no numerals for negative numbers and fractions.
            (Term::Apply(_, [_, ..]), Term::Apply(number, [])) => {
                let rest = self.spelling(number).and_then(|text| self.after_number(written, text));
                rest.is_some_and(<[u8]>::is_empty)
            }
            (Term::Apply(f, ours), Term::Apply(g, theirs)) => {
                let is_same = match self.symbols[f.index()] {
                    Some(image) => image == g,
                    None => self.theory_name(f) == self.spelling(g),
                };
                is_same
                    && ours.len() == theirs.len()
                    && deeper(|| ours.iter().zip(theirs).all(|(&s, &t)| self.says(s, t)))
            }
            _ => false,
        }
    }

    /// What follows the term `written` in `text`, if that starts with it and it has only symbols of
    /// a theory.
    fn after_number<'t>(&self, written: TermId, text: &'t [u8]) -> Option<&'t [u8]> {
        let Term::Apply(symbol, arguments) = self.script.terms.get(written) else { return None };
        let name = self.theory_name(symbol)?;
        if arguments.is_empty() {
            return text.strip_prefix(name);
        }

        let mut rest = text.strip_prefix(b"(")?.strip_prefix(name)?;
        for &argument in arguments {
            rest = self.after_number(argument, rest.strip_prefix(b" ")?)?;
        }
        rest.strip_prefix(b")")
    }

    /// The name of a symbol of the script, if it is interpreted.
    fn theory_name(&self, symbol: SymbolId) -> Option<&[u8]> {
        self.symbols[symbol.index()].is_none().then(|| self.script.signature.name(symbol))
    }

    /// What stands for a symbol of the problem, if it is interpreted.
    fn spelling(&self, symbol: SymbolId) -> Option<&[u8]> {
        let signature = &self.problem.signature;
        let is_interpreted = signature.kind(symbol) == Kind::Interpreted;
        is_interpreted.then(|| self.lexicon.spelling(signature, symbol))
    }

    /// Each of `groups` must have only distinct objects, and each once. And one of them must have
    /// all the objects of a sort, if there are several.
    fn compare_objects(&self, groups: &[Vec<SymbolId>]) -> Result<(), Rejection> {
        let signature = &self.script.signature;
        let is_object = |&symbol: &SymbolId| signature.kind(symbol) == Kind::Object;
        let mut unsaid = FxHashMap::<SortId, usize>::default();
        for object in signature.symbols().filter(is_object) {
            *unsaid.entry(signature.result(object)).or_default() += 1;
        }

        let wrong = |cause| Err(Rejection::reduced(b"distinct", cause));
        for group in groups {
            let sort = signature.result(group[0]);
            let members = group.iter().filter(|it| is_object(it) && signature.result(**it) == sort);
            if members.collect::<FxHashSet<_>>().len() != group.len() {
                return wrong("it may have only distinct objects of one sort, and each once");
            }
            if unsaid.get(&sort) == Some(&group.len()) {
                unsaid.remove(&sort);
            }
        }

        if unsaid.values().any(|&count| count > 1) {
            return wrong("none says that all the distinct objects of a sort differ");
        }
        Ok(())
    }
}
