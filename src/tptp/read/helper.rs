//! Reading some shares of a large untyped file on other cores.
//!
//! A file is large by its bytes, or by the run of includes that it opens with. A helper reads a share
//! with a store of its own. Its work is used only if the first thread comes to exactly where it
//! began, and nothing has been declared. It is then entered in the order in which one thread would
//! have met it, so the result is the same. If a helper meets anything unusual, an error included, it
//! gives up and the first thread reads that share.

use std::iter::repeat_n;

use super::constant::MAX_DISEQUATIONS;
use super::include::{Includes, include};
use super::parser::{Parser, Thread};
use super::token::between_statements;

use crate::cores::{helper_count, work_ahead};
use crate::logic::{Body, Input, Kind, Literal, Sentence, Signature, SymbolId, hash_bytes};
use crate::tptp::{Catalogue, Error, Text};

/// A long file has about so many shares. With fewer, one thread is left alone for longer at the end.
const SHARES: usize = 40;
/// Each share has the common symbols and terms again, so a smaller one costs more to enter than to read.
const MIN_BYTES: usize = if cfg!(test) { 32 } else { 256 << 10 };
const MIN_INCLUDES: usize = if cfg!(test) { 1 } else { 6 };
/// Fewer are read before a helper has paid for itself.
const MIN_SHARES: usize = if cfg!(test) { 2 } else { 3 };

/// Where the shares of `input` start, each as the rest of the input. There is none unless helpers pay.
pub(super) fn shares(input: &[u8]) -> Vec<&[u8]> {
    if helper_count() == 0 {
        return Vec::new();
    }
    let ways = [shares_of_lines, shares_of_includes].into_iter();
    ways.map(|cut| cut(input)).find(|shares| shares.len() >= MIN_SHARES).unwrap_or_default()
}

/// Each share starts at the first line of its part that starts like an untyped statement.
fn shares_of_lines(input: &[u8]) -> Vec<&[u8]> {
    let length = input.len().div_ceil(SHARES).max(MIN_BYTES);
    let starts = (length..input.len()).step_by(length).filter_map(|start| {
        let part = &input[start..input.len().min(start + length)];
        let mut lines = memchr::memchr_iter(b'\n', part).map(|end| &input[start + end + 1..]);
        lines.find(|line| starts_untyped(line))
    });
    [input].into_iter().chain(starts).collect()
}

fn shares_of_includes(mut input: &[u8]) -> Vec<&[u8]> {
    let mut directives = Vec::new();
    while let Ok((rest, _)) = include(input) {
        directives.push(input);
        input = between_statements(rest);
    }
    let length = directives.len().div_ceil(SHARES).max(MIN_INCLUDES);
    directives.into_iter().step_by(length).collect()
}

pub(super) fn starts_untyped(input: &[u8]) -> bool {
    input.starts_with(b"cnf") || input.starts_with(b"fof")
}

/// What a helper has read.
struct Read<'a, 'text> {
    parser: Parser,
    includes: Includes<'a>,
    /// The input after its last statement.
    rest: &'text [u8],
}

impl Parser {
    /// Reads `text` from the first of `shares` to its end.
    pub(super) fn read_with_help<'a>(
        &mut self,
        text: &Text,
        shares: &[&[u8]],
        includes: &mut Includes<'a>,
    ) -> Result<(), Error> {
        let left_after = |share: usize| shares.get(share + 1).map_or(0, |next| next.len());
        let keep = self.keep;
        let open_files = includes.fork();
        let helper = |share: usize| {
            let mut parser = Self::keeping(keep);
            parser.thread = Thread::Helper;
            let mut includes = open_files.fork();
            parser.open_file(text);
            let rest =
                parser.tptp_inputs(text, shares[share], left_after(share), &mut includes).ok()?;
            let is_plain = parser.inventions.is_empty() && !parser.variables.has_unusual_names();
            is_plain.then_some(Read { parser, includes, rest })
        };

        work_ahead(shares.len(), repeat_n(helper, helper_count()), |mut ahead| {
            let mut input = shares[0];
            for (share, start) in shares.iter().enumerate() {
                let read = ahead.next_share().filter(|_| input.len() == start.len());
                input = match read.and_then(|read| self.enter(read, includes)) {
                    Some(rest) => rest,
                    None => self.tptp_inputs(text, input, left_after(share), includes)?,
                };
            }
            Ok(())
        })
    }

    /// Appends what a helper has `read`, if that can be done, and gives the input after it.
    fn enter<'a, 'text>(
        &mut self,
        read: Read<'a, 'text>,
        includes: &mut Includes<'a>,
    ) -> Option<&'text [u8]> {
        let Read { parser: helper, includes: fork, rest } = read;
        let is_untyped = self.declared.is_empty() && !self.input.store.signature.is_sorted();
        let disequations = self.disequations + helper.disequations;
        if !is_untyped || disequations > MAX_DISEQUATIONS || !includes.join(fork) {
            return None;
        }

        self.disequations = disequations;
        self.warnings.extend(helper.warnings);
        let first_without_brackets = &mut self.file.first_without_brackets;
        *first_without_brackets = first_without_brackets.or(helper.file.first_without_brackets);
        self.append(helper.input, helper.catalogue);
        Some(rest)
    }

    fn append(&mut self, mut other: Input, catalogue: Option<Catalogue>) {
        let symbols = self.append_symbols(other.store.signature);
        if let (Some(ours), Some(theirs)) = (&mut self.catalogue, catalogue) {
            ours.append(theirs, self.input.sentences.len(), &symbols);
        }
        let Input { store, formulas, clauses, sentences, names, language, transcript, .. } =
            &mut self.input;
        let image = store.terms.import(other.store.terms.take_new(), &symbols);
        let moved = formulas.import(&other.formulas, &image);
        if let (Some(ours), Some(theirs)) = (transcript, other.transcript) {
            ours.append(theirs, sentences.len());
        }

        let mut literals = Vec::<Literal>::new();
        sentences.extend(other.sentences.into_iter().map(|Sentence { role, body }| {
            let body = match body {
                Body::Formula(formula) => Body::Formula(moved(formula)),
                Body::Clause(clause) => {
                    let theirs = other.clauses.get(clause).iter();
                    literals.clear();
                    literals.extend(theirs.map(|literal| literal.with_atom(image(literal.atom()))));
                    Body::Clause(clauses.push(&literals))
                }
            };
            Sentence { role, body }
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
    use crate::logic::{SentenceId, Subject};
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
    fn several_threads_read_what_one_reads() {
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
                (0..random.usize(2..40)).map(|_| statements[random.usize(..kinds)]).collect();
            let whole =
                chosen.iter().filter(|text| !text.starts_with("/*")).copied().collect::<String>();
            assert_eq!(reduced(&chosen.join("\n")), reduced(&whole), "{chosen:#?}");
        }
    }

    #[test]
    fn the_transcript_runs_through_all_shares() {
        let statements: Vec<_> = (0..20).map(|at| format!("cnf(c{at},axiom,p{at} ,x).")).collect();
        let text = Text::read("in.p", statements.join(" % between\n").as_bytes()).unwrap();
        let transcript = read_keeping(&text, &[], Keep::Text).unwrap().transcript.unwrap();

        assert_eq!(transcript.passages().count(), statements.len());
        for (at, passage) in transcript.passages().enumerate() {
            assert_eq!(passage.bytes, statements[at].as_bytes());
            assert_eq!(&passage.bytes[passage.body], format!("p{at} ").as_bytes());
            assert_eq!(passage.subject, Subject::Sentence(SentenceId(at as u32)));
        }
    }

    #[test]
    fn several_threads_read_a_run_of_includes_as_if_it_were_inlined() {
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
    fn an_error_in_a_later_share_has_its_place() {
        let error = reduced(&("cnf(a,axiom,p).\n".repeat(20) + "cnf(b,axiom,|).\n")).unwrap_err();
        assert!(error.starts_with("<input>:21:13: expected a literal"), "{error}");
    }
}
