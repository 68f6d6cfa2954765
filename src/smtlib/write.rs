//! The script: declarations, one named assertion a clause, and `(check-sat)`.

use std::io::{self, Write};

use super::Lexicon;
use super::names::{spell, spell_sort};
use crate::cores::print_shares;
use crate::logic::{
    ClauseForm, ClauseId, Kind, Literal, SortId, Store, Term, TermId, VariableId, deeper,
};

/// The buffer is handed on when it has grown past this.
const CHUNK: usize = 64 << 10;

/// Writes `clauses`, whose symbols `lexicon` has, under a comment whose first line is `summary`.
pub fn write_script(
    form: &ClauseForm,
    clauses: &[ClauseId],
    lexicon: &Lexicon,
    summary: &str,
    sink: &mut dyn Write,
) -> io::Result<()> {
    let mut script = Script::new(&form.store, lexicon, sink);
    script.preamble(form, summary);
    script.declarations()?;
    script.drain()?;

    print_shares(clauses, sink, |share, sink| {
        let mut script = Script::new(&form.store, lexicon, sink);
        for clause in form.prefetching(share) {
            script.assertion(form, clause)?;
        }
        script.drain()
    })?;

    sink.write_all(b"(check-sat)\n")?;
    sink.flush()
}

pub(super) struct Script<'a> {
    store: &'a Store,
    lexicon: &'a Lexicon,
    out: Vec<u8>,
    sink: &'a mut dyn Write,
}

impl<'a> Script<'a> {
    pub fn new(store: &'a Store, lexicon: &'a Lexicon, sink: &'a mut dyn Write) -> Self {
        Self { store, lexicon, out: Vec::new(), sink }
    }

    /// It starts with a bracket, which is an error alone and so can be sent before the work.
    fn preamble(&mut self, form: &ClauseForm, summary: &str) {
        self.put(format!("(set-info :smt-lib-version 2.6)\n; {summary}\n"));
        if !form.conjectures.is_empty() {
            self.put("; The conjecture is negated: it is a theorem if there is no model.\n");
        }
    }

    /// All that comes before the problem's own assertions.
    pub fn declarations(&mut self) -> io::Result<()> {
        self.put(format!("(set-logic {})\n", self.lexicon.logic()));
        let signature = &self.store.signature;
        let vocabulary = self.lexicon.vocabulary();

        for &sort in &vocabulary.sorts {
            if sort == SortId::INDIVIDUAL || !sort.is_built_in() {
                self.put("(declare-sort ");
                self.sort(sort);
                self.end_command(" 0)")?;
            }
        }

        for &symbol in &vocabulary.symbols {
            let kind = signature.kind(symbol);
            if kind.is_free() || kind == Kind::Object {
                self.put("(declare-fun ");
                self.put(self.lexicon.spelling(signature, symbol));
                self.put(" (");
                for (position, sort) in signature.arguments(symbol).enumerate() {
                    self.put(if position == 0 { "" } else { " " });
                    self.sort(sort);
                }
                self.put(") ");
                self.sort(signature.result(symbol));
                self.end_command(")")?;
            }
        }

        self.put(self.lexicon.definitions());
        self.distinct_objects();
        Ok(())
    }

    /// Asserts that the distinct objects of each sort differ.
    fn distinct_objects(&mut self) {
        let signature = &self.store.signature;
        let mut objects = self.lexicon.vocabulary().symbols.clone();
        objects.retain(|&symbol| signature.kind(symbol) == Kind::Object);
        objects.sort_by_key(|&symbol| signature.result(symbol));

        let by_sort = objects.chunk_by(|&a, &b| signature.result(a) == signature.result(b));
        for objects in by_sort.filter(|objects| objects.len() > 1) {
            self.put("(assert (distinct");
            for &object in objects {
                self.put(" ");
                self.put(self.lexicon.spelling(signature, object));
            }
            self.put("))\n");
        }
    }

    fn assertion(&mut self, form: &ClauseForm, clause: ClauseId) -> io::Result<()> {
        self.put("(assert (! ");
        self.closed(form.clauses.get(clause));
        self.put(" :named ");

        // The name of an assertion is declared like any symbol, so it must not be one already.
        let name = form.name(clause);
        let is_taken = self.store.signature.find(name, |_| true).is_some();
        spell(name, if is_taken { "!" } else { "" }, &mut self.out);
        self.end_command("))")
    }

    /// The universal closure of the disjunction of `literals`.
    fn closed(&mut self, literals: &[Literal]) {
        let terms = &self.store.terms;
        let mut count = 0;
        terms.each_clause_variable(literals, |variable| {
            self.put(if count == 0 { "(forall (" } else { " " });
            self.binding(variable);
            count += 1;
        });

        if count == 0 {
            return self.disjunction(literals);
        }
        self.put(") ");
        self.disjunction(literals);
        self.put(")");
    }

    pub fn binding(&mut self, variable: VariableId) {
        self.put("(");
        self.variable(variable);
        self.put(" ");
        self.sort(self.store.terms.sort(variable));
        self.put(")");
    }

    fn disjunction(&mut self, literals: &[Literal]) {
        match *literals {
            [] => self.put("false"),
            [only] => self.literal(only),
            _ => {
                self.put("(or");
                for &literal in literals {
                    self.put(" ");
                    self.literal(literal);
                }
                self.put(")");
            }
        }
    }

    pub fn literal(&mut self, literal: Literal) {
        if literal.is_positive() {
            return self.term(literal.atom());
        }
        self.put("(not ");
        self.term(literal.atom());
        self.put(")");
    }

    fn term(&mut self, term: TermId) {
        let store = self.store;
        match store.terms.get(term) {
            Term::Variable(variable) => self.variable(variable),
            Term::Apply(symbol, []) => self.put(self.lexicon.spelling(&store.signature, symbol)),
            Term::Apply(symbol, arguments) => {
                self.put("(");
                self.put(self.lexicon.spelling(&store.signature, symbol));
                for &argument in arguments {
                    self.put(" ");
                    if argument.is_leaf() {
                        self.term(argument);
                    } else {
                        deeper(|| self.term(argument));
                    }
                }
                self.put(")");
            }
        }
    }

    #[inline]
    fn variable(&mut self, variable: VariableId) {
        self.store.terms.spell(variable, &mut self.out);
    }

    #[inline]
    fn sort(&mut self, sort: SortId) {
        spell_sort(&self.store.signature, sort, &mut self.out);
    }

    #[inline]
    pub fn put(&mut self, text: impl AsRef<[u8]>) {
        self.out.extend_from_slice(text.as_ref());
    }

    #[inline]
    fn end_command(&mut self, ending: &str) -> io::Result<()> {
        self.put(ending);
        self.put("\n");
        if self.out.len() >= CHUNK { self.drain() } else { Ok(()) }
    }

    pub fn drain(&mut self) -> io::Result<()> {
        self.sink.write_all(&self.out)?;
        self.out.clear();
        Ok(())
    }
}
