//! Reading the second half of a large untyped problem on another core.
//!
//! A problem is large by its bytes, or by the run of includes that it opens with. The other thread
//! starts in the middle of either, with a store of its own. Its work is used only if the first half
//! ends exactly there and declares nothing. It is then entered in the order in which one thread would
//! have met it, so the result is the same. If it meets anything unusual, an error included, it gives
//! up and the first thread reads on.

use std::thread::{self, Scope, ScopedJoinHandle};

use super::constant::MAX_DISEQUATIONS;
use super::include::{Includes, include};
use super::parser::{Parser, Thread};
use super::token::between_statements;
use crate::cores::has_second_core;
use crate::logic::{
    Body, Input, Kind, Literal, Signature, Statement, SymbolId, Transcript, hash_bytes,
};
use crate::tptp::{Catalogue, Text};

/// A smaller file is read before a second thread has paid for itself, and so are fewer includes.
const MIN_BYTES: usize = if cfg!(test) { 64 } else { 8 << 20 };
const MIN_INCLUDES: usize = if cfg!(test) { 2 } else { 16 };

/// The end of `input` that a second thread should read, if that pays.
pub(super) fn second_half(input: &[u8]) -> Option<&[u8]> {
    let half = if input.len() >= MIN_BYTES { later_lines(input) } else { None };
    let half = half.or_else(|| later_includes(input))?;
    has_second_core().then_some(half)
}

/// `input` from the first line past its middle that starts like an untyped statement.
fn later_lines(input: &[u8]) -> Option<&[u8]> {
    let later = &input[input.len() / 2..];
    let mut lines = memchr::memchr_iter(b'\n', later).map(|end| &later[end + 1..]);
    lines.find(|line| starts_untyped(line))
}

/// `input` from the middle one of the includes that it opens with, if they are many.
fn later_includes(mut input: &[u8]) -> Option<&[u8]> {
    let mut directives = Vec::new();
    while let Ok((rest, _)) = include(input) {
        directives.push(input);
        input = between_statements(rest);
    }
    (directives.len() >= MIN_INCLUDES).then(|| directives[directives.len() / 2])
}

pub(super) fn starts_untyped(input: &[u8]) -> bool {
    input.starts_with(b"cnf") || input.starts_with(b"fof")
}

/// The other thread, at work.
pub(super) struct SecondHalf<'scope, 'a> {
    reader: ScopedJoinHandle<'scope, Option<(Parser, Includes<'a>)>>,
}

impl<'scope, 'a: 'scope> SecondHalf<'scope, 'a> {
    /// Starts on `half`, which is the end of `text`, while `first` reads up to there.
    pub fn start(
        scope: &'scope Scope<'scope, '_>,
        first: &Parser,
        text: &'scope Text,
        half: &'scope [u8],
        mut includes: Includes<'a>,
    ) -> Option<Self> {
        let transcript = first.input.transcript.as_ref().map(|_| Transcript::default());
        let mut parser = Parser::new(Input { transcript, ..Input::default() });
        parser.catalogue = first.catalogue.as_ref().map(|_| Catalogue::default());
        parser.keeps_meaning = first.keeps_meaning;
        parser.thread = Thread::Second;
        parser.open_file(text);

        let read = move || {
            parser.tptp_inputs(text, half, 0, &mut includes).ok()?;
            (parser.inventions.is_empty() && !parser.variables.has_unusual_names())
                .then_some((parser, includes))
        };
        Some(Self { reader: thread::Builder::new().spawn_scoped(scope, read).ok()? })
    }

    /// Appends what it has read to `parser`, and tells whether that could be done.
    pub fn join(self, parser: &mut Parser, includes: &mut Includes<'a>) -> bool {
        let Ok(Some((second, fork))) = self.reader.join() else { return false };
        let is_untyped = parser.declared.is_empty() && !parser.input.store.signature.is_sorted();
        let disequations = parser.disequations + second.disequations;
        if !is_untyped || disequations > MAX_DISEQUATIONS || !includes.join(fork) {
            return false;
        }

        parser.disequations = disequations;
        parser.warnings.extend(second.warnings);
        let first_without_brackets = &mut parser.file.first_without_brackets;
        *first_without_brackets = first_without_brackets.or(second.file.first_without_brackets);
        parser.append(second.input, second.catalogue);
        true
    }
}

impl Parser {
    fn append(&mut self, other: Input, catalogue: Option<Catalogue>) {
        let symbols = self.append_symbols(other.store.signature);
        if let (Some(ours), Some(theirs)) = (&mut self.catalogue, catalogue) {
            ours.append(theirs, self.input.statements.len(), &symbols);
        }
        let Input { store, formulas, clauses, statements, names, language, transcript, .. } =
            &mut self.input;
        let image = store.terms.import(other.store.terms, &symbols);
        let moved = formulas.import(&other.formulas, &image);
        if let (Some(ours), Some(theirs)) = (transcript, other.transcript) {
            ours.append(theirs, statements.len());
        }

        let mut literals = Vec::<Literal>::new();
        statements.extend(other.statements.into_iter().map(|Statement { role, body }| {
            let body = match body {
                Body::Formula(formula) => Body::Formula(moved(formula)),
                Body::Clause(clause) => {
                    let theirs = other.clauses.get(clause).iter();
                    literals.clear();
                    literals.extend(theirs.map(|literal| literal.with_atom(image(literal.atom()))));
                    Body::Clause(clauses.push(&literals))
                }
            };
            Statement { role, body }
        }));

        for name in other.names.iter() {
            names.push(name);
        }
        *language = other.language.max(*language);
    }

    /// Our symbol for each of `theirs`.
    fn append_symbols(&mut self, theirs: Signature) -> Vec<SymbolId> {
        const BATCH: usize = 256;
        let mut symbols: Vec<_> = theirs.symbols().collect();
        for batch in symbols.chunks_mut(BATCH) {
            let mut hashes: Vec<_> = batch.iter().map(|&it| hash_bytes(theirs.name(it))).collect();
            self.input.store.signature.warm_names(&mut hashes);
            for symbol in batch {
                *symbol = self.append_symbol(&theirs, *symbol);
            }
        }
        symbols
    }

    fn append_symbol(&mut self, theirs: &Signature, symbol: SymbolId) -> SymbolId {
        let name = theirs.name(symbol);
        let arity = theirs.arity(symbol);
        let class = theirs.class(symbol);
        let ours = &mut self.input.store.signature;
        if let Some(known) =
            ours.find(name, |id| ours.arity(id) == arity && ours.class(id) == class)
        {
            return known;
        }

        let kind = theirs.kind(symbol);
        let namesake = ours.find(name, |_| kind == Kind::User);
        let added = ours.add_untyped(name, arity, class, kind);
        self.overloaded.extend(namesake.map(|other| (added, other)));
        added
    }
}

#[cfg(test)]
mod tests {
    use crate::logic::{StatementId, Subject};
    use crate::tptp::{Keep, Text, read_keeping};
    use crate::{Options, Problem};

    fn reduced(text: &str) -> Result<String, String> {
        let problem = Problem::read(text.as_bytes(), &[]).map_err(|error| error.to_string())?;
        let mut out = Vec::new();
        problem
            .reduce(&Options { passes: Vec::new(), ..Options::default() })
            .unwrap()
            .write(&mut out)
            .unwrap();
        Ok(String::from_utf8(out).unwrap())
    }

    /// A file on one line has no place to split at.
    #[test]
    fn two_threads_read_what_one_reads() {
        let statements = [
            "cnf(a,axiom,p(X,f(Y)) | ~q(f(a)) | X = \"o\").",
            "cnf(b,hypothesis,p(a) | ~p(f(f(a)),3) | $true).",
            "cnf(c,axiom,~q(g(X,b)) | f | $distinct(a,b,c)).",
            "fof(d,axiom,![X]: ?[Y]: (p(X,Y) <=> (q(Y) & ~r & $$s(X)))).",
            "fof(e,conjecture,?[X,Y,Z]: (p(X,g(Y,Z)) | q(q))).",
            "fof(f,axiom,$false => r).",
            "fof(j,axiom,r & q(a) => q($ite(r,a,b))).",
            "fof(k,axiom,$ite(![X]: q(X),r,q(a))).",
            "/*\ncnf(g,axiom,hidden).\ncnf(h,axiom,hidden). % */\n",
            "tff(i,axiom,![X: $int]: $less(X,1)).",
        ];
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let kinds = random.usize(3..=statements.len());
            let chosen: Vec<_> =
                (0..random.usize(2..12)).map(|_| statements[random.usize(..kinds)]).collect();
            let whole =
                chosen.iter().filter(|text| !text.starts_with("/*")).copied().collect::<String>();
            assert_eq!(reduced(&chosen.join("\n")), reduced(&whole), "{chosen:#?}");
        }
    }

    #[test]
    fn the_transcript_runs_through_both_halves() {
        let statements: Vec<_> = (0..20).map(|at| format!("cnf(c{at},axiom,p{at} ,x).")).collect();
        let text = Text::read("in.p", statements.join(" % between\n").as_bytes()).unwrap();
        let transcript = read_keeping(&text, &[], Keep::Text).unwrap().transcript.unwrap();

        assert_eq!(transcript.passages().count(), statements.len());
        for (at, passage) in transcript.passages().enumerate() {
            assert_eq!(passage.bytes, statements[at].as_bytes());
            assert_eq!(&passage.bytes[passage.body], format!("p{at} ").as_bytes());
            assert_eq!(passage.subject, Subject::Statement(StatementId(at as u32)));
        }
    }

    #[test]
    fn two_threads_read_a_run_of_includes_as_if_it_were_inlined() {
        let files = [
            "cnf(a,axiom,p(X,f(Y)) | ~q(f(a))).",
            "fof(b,axiom,![X]: ?[Y]: (p(X,Y) <=> q(g(Y)))). cnf(c,axiom,f | q(b)).",
            "fof(d,conjecture,?[X]: q(X) & r => q(a)).",
            "tff(t,type,s: $tType). tff(e,axiom,![X: s, Y: s]: X = Y).",
        ];
        let folder = tempfile::tempdir().unwrap();
        let path = |file: usize| folder.path().join(format!("{file}.ax"));
        for (file, text) in files.iter().enumerate() {
            std::fs::write(path(file), text).unwrap();
        }
        let passages = |problem: &str| {
            let text = Text::read("in.p", problem.as_bytes()).unwrap();
            let transcript = read_keeping(&text, &[], Keep::Text).unwrap().transcript.unwrap();
            Vec::from_iter(transcript.passages().map(|it| (it.bytes.to_vec(), it.subject)))
        };

        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..100 {
            let kinds = random.usize(2..=files.len());
            let chosen: Vec<_> = (0..random.usize(2..8)).map(|_| random.usize(..kinds)).collect();
            let directive = |&file: &usize| format!("include('{}'). ", path(file).display());
            let including = chosen.iter().map(directive).collect::<String>() + files[0];
            let inlined = chosen.iter().map(|&file| files[file]).collect::<String>() + files[0];

            assert_eq!(reduced(&including), reduced(&inlined), "{chosen:?}");
            assert_eq!(passages(&including), passages(&inlined), "{chosen:?}");
        }
    }

    #[test]
    fn an_error_in_the_second_half_has_its_place() {
        let error = reduced(&("cnf(a,axiom,p).\n".repeat(20) + "cnf(b,axiom,|).\n")).unwrap_err();
        assert!(error.starts_with("<input>:21:13: expected a literal"), "{error}");
    }
}
