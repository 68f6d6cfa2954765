//! A list of clauses as a file: declarations, annotated formulas and their sources.

use std::io::{self, Write};
use std::sync::mpsc;
use std::thread;

use rustc_hash::FxHashSet;

use super::Printer;
use crate::logic::{ClauseForm, ClauseId, Kind, SortId, Source, Store, SymbolId, Term, warm};

/// The buffer is handed on when it has grown past this.
const CHUNK: usize = 64 << 10;
/// The symbols of this many clauses are fetched at once, if the problem has too many for the cache.
const BATCH: usize = 128;
/// Two threads print a large problem in turns of this many clauses.
const SHARE: usize = if cfg!(test) { 2 } else { 8192 };

/// Writes `clauses` as a problem, under a comment whose first line is `summary`.
pub fn write_problem(
    form: &ClauseForm,
    clauses: &[ClauseId],
    summary: &str,
    sink: &mut dyn Write,
) -> io::Result<()> {
    let mut writer = Writer::new(form, sink);
    writer.printer.put(format!("% {summary}\n"));
    if !form.conjectures.is_empty() {
        writer.printer.put(
            "% The conjecture is negated: a prover's Unsatisfiable now means Theorem, \
             and Satisfiable means CounterSatisfiable.\n",
        );
    }
    if clauses.is_empty() {
        let status = if form.conjectures.is_empty() { "Satisfiable" } else { "CounterSatisfiable" };
        writer.printer.put(format!("% SZS status {status}\ncnf(empty,axiom,$true).\n"));
    }
    writer.declare(clauses.iter().copied(), "type")?;
    if clauses.len() < 4 * SHARE {
        writer.clauses(clauses)?;
    } else {
        write_in_turns(&mut writer, clauses)?;
    }
    writer.finish()
}

/// Has a second thread print every other share of `clauses`, if one can be had.
fn write_in_turns(writer: &mut Writer, clauses: &[ClauseId]) -> io::Result<()> {
    let (form, typed) = (writer.form, writer.typed);
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::sync_channel(1);
        _ = thread::Builder::new().spawn_scoped(scope, move || {
            clauses.chunks(SHARE).skip(1).step_by(2).try_for_each(|share| {
                let mut text = Vec::new();
                let mut helper = Writer { typed, ..Writer::new(form, &mut text) };
                helper.clauses(share).and_then(|()| helper.finish()).ok()?;
                sender.send(text).ok()
            })
        });
        clauses.chunks(SHARE).enumerate().try_for_each(|(turn, share)| {
            match (turn % 2 == 1).then(|| receiver.recv()) {
                Some(Ok(text)) => writer.drain().and_then(|()| writer.sink.write_all(&text)),
                _ => writer.clauses(share),
            }
        })
    })
}

pub(super) struct Writer<'a> {
    form: &'a ClauseForm,
    pub printer: Printer<'a>,
    sink: &'a mut dyn Write,
    /// Whether some clause of the file needs a sort other than `$i`.
    typed: bool,
}

impl<'a> Writer<'a> {
    pub fn new(form: &'a ClauseForm, sink: &'a mut dyn Write) -> Self {
        Self { form, printer: Printer::new(&form.store), sink, typed: false }
    }

    /// Declares the sorts and symbols of `clauses`, unless they are all untyped. The declarations
    /// are named from `stem`.
    pub fn declare(
        &mut self,
        clauses: impl Iterator<Item = ClauseId> + Clone,
        stem: &str,
    ) -> io::Result<()> {
        let signature = &self.form.store.signature;
        if !signature.is_sorted() {
            return Ok(());
        }
        let (sorts, symbols) = self.vocabulary(clauses.clone());
        self.typed = sorts.iter().any(|&sort| sort > SortId::BOOLEAN);
        if !self.typed {
            return Ok(());
        }
        let stem = self.form.free_stem(stem);
        let sorts = sorts.into_iter().filter(|sort| !sort.is_built_in());
        let sorts = sorts.map(|sort| (signature.sort_name(sort), "$tType".into()));
        // Declaring the default type makes some provers refuse what they accept without it: a
        // symbol named like a sort, or one applied to an untyped number.
        let mut beside_numbers = FxHashSet::default();
        let (store, all) = (&self.form.store, &self.form.clauses);
        for literal in
            clauses.map(|clause| all.get(clause)).filter(|it| store.needs_cnf(it)).flatten()
        {
            store.terms.each_symbol(literal.atom(), |symbol| _ = beside_numbers.insert(symbol));
        }
        let symbols = symbols.into_iter().filter(|&symbol| {
            let (name, free) = (signature.name(symbol), signature.kind(symbol).is_free());
            if signature.is_typed(symbol) {
                free || name.starts_with(b"$$")
            } else {
                free && signature.find_sort(name).is_none() && !beside_numbers.contains(&symbol)
            }
        });
        let symbols = symbols.map(|symbol| (signature.display(symbol), signature.type_of(symbol)));
        for (number, (name, declared)) in (1..).zip(sorts.chain(symbols)) {
            write!(self.printer.out, "tff({stem}{number},type,{name}: {declared}")?;
            self.close()?;
        }
        Ok(())
    }

    /// The sorts and the symbols that `clauses` use.
    fn vocabulary(&self, clauses: impl Iterator<Item = ClauseId>) -> (Vec<SortId>, Vec<SymbolId>) {
        let Store { signature, terms, .. } = &self.form.store;
        let (mut sorts, mut symbols) =
            (vec![false; signature.sorts().count()], vec![false; signature.count()]);
        for literal in clauses.flat_map(|clause| self.form.clauses.get(clause)) {
            terms.walk(literal.atom(), &mut |term| {
                match terms.get(term) {
                    Term::Variable(variable) => sorts[terms.sort(variable).index()] = true,
                    Term::Apply(symbol, _) => symbols[symbol.index()] = true,
                }
                true
            });
        }
        let symbols: Vec<_> =
            signature.symbols().filter(|symbol| symbols[symbol.index()]).collect();
        symbols.iter().for_each(|&symbol| sorts[signature.result(symbol).index()] = true);
        (signature.sorts().filter(|sort| sorts[sort.index()]).collect(), symbols)
    }

    fn clauses(&mut self, clauses: &[ClauseId]) -> io::Result<()> {
        for batch in clauses.chunks(BATCH) {
            self.warm(batch);
            for &clause in batch {
                self.open(clause);
                self.close()?;
            }
        }
        Ok(())
    }

    /// Brings into the cache what printing `clauses` will read.
    fn warm(&self, clauses: &[ClauseId]) {
        let Store { signature, terms, .. } = &self.form.store;
        if signature.outgrows_cache() {
            let literals = clauses.iter().flat_map(|&clause| self.form.clauses.get(clause));
            warm(literals.clone().map(|literal| terms.head(literal.atom()).index() as u32));
            let mut symbols = Vec::with_capacity(8 * BATCH);
            literals.for_each(|literal| {
                terms.each_symbol(literal.atom(), |symbol| symbols.push(symbol.index() as u32))
            });
            signature.warm_symbols(&mut symbols);
        }
    }

    /// Prints `clause` up to its closing bracket, and tells whether it has a source.
    pub fn open(&mut self, clause: ClauseId) -> bool {
        let (form, literals) = (self.form, self.form.clauses.get(clause));
        let typed = self.typed && !form.store.needs_cnf(literals);
        let printer = &mut self.printer;
        printer.put(if typed { b"tff(" } else { b"cnf(" });
        printer.put(form.name(clause));
        printer.out.push(b',');
        printer.put(form.roles[clause.index()].printed().word());
        printer.out.push(b',');
        printer.fresh.clear();
        if typed {
            printer.closed(literals);
        } else {
            printer.disjunction(literals);
        }
        match form.sources[clause.index()] {
            Source::Input(_) => return false,
            Source::Formula(statement) => {
                self.clausification();
                self.printer.put(form.statement_name(statement));
            }
            Source::Conjectures => {
                self.clausification();
                self.printer.put("inference(negate_conjecture,[status(cth)],[");
                self.list(form.conjectures.iter().map(|&statement| form.statement_name(statement)));
                self.printer.put("])");
            }
            Source::Objects => printer.put(",introduced(tautology,[distinct_objects],["),
            Source::Derived(derivation) => {
                let (rule, parents) = form.derivations[derivation as usize];
                printer.put(format!(",inference({},[status(thm)],[", rule.word()));
                self.list(parents.into_iter().map(|parent| form.name(parent)));
            }
        }
        self.printer.put("])");
        true
    }

    /// Opens the inference record of a clause just printed, up to its parents.
    fn clausification(&mut self) {
        if self.printer.fresh.is_empty() {
            return self.printer.put(",inference(clausify,[status(thm)],[");
        }
        let (signature, mut fresh) =
            (&self.form.store.signature, std::mem::take(&mut self.printer.fresh));
        fresh.sort_unstable();
        fresh.dedup();
        self.printer.put(",inference(clausify,[status(esa)");
        for (kind, opening) in
            [(Kind::Skolem, ",new_symbols(skolem,["), (Kind::Name, ",new_symbols(definition,[")]
        {
            let symbols = fresh.iter().filter(|&&symbol| signature.kind(symbol) == kind);
            if symbols.clone().next().is_some() {
                self.printer.put(opening);
                self.list(symbols.map(|&symbol| signature.name(symbol)));
                self.printer.put("])");
            }
        }
        self.printer.put("],[");
        self.printer.fresh = fresh;
    }

    pub fn list<'n>(&mut self, names: impl Iterator<Item = &'n [u8]>) {
        for (position, name) in names.enumerate() {
            self.printer.put(if position == 0 { "" } else { "," });
            self.printer.put(name);
        }
    }

    /// Ends the annotated formula that is open.
    #[inline]
    pub fn close(&mut self) -> io::Result<()> {
        self.printer.put(b").\n");
        if self.printer.out.len() >= CHUNK { self.drain() } else { Ok(()) }
    }

    fn drain(&mut self) -> io::Result<()> {
        self.sink.write_all(&self.printer.out)?;
        self.printer.out.clear();
        Ok(())
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.drain()?;
        self.sink.flush()
    }
}

#[cfg(test)]
mod tests {
    use crate::{Options, Problem};

    #[test]
    fn two_threads_print_the_clauses_in_order() {
        for count in 1..30 {
            let text: String =
                (0..count).map(|at| format!("cnf(c{at},axiom,f(X0) = a{at}).\n")).collect();
            let reduction =
                Problem::read(text.as_bytes(), &[]).unwrap().reduce(&Options::default()).unwrap();
            let mut out = Vec::new();
            reduction.write(&mut out).unwrap();
            assert_eq!(String::from_utf8(out).unwrap().split_once('\n').unwrap().1, text);
        }
    }
}
