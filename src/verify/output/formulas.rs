//! `--format formulas`: sentences of the input, each whole or as the clauses that are left of it.
//!
//! The reduced problem must say no more than the input: each of its sentences is one of the
//! input's, or consists of clauses that are left. And it must say no less than the clauses that are
//! left: each of them is there, or the sentences that it was made or derived from are. A model of a
//! sentence extends to its clauses by choosing a meaning for their *fresh* symbols, the Skolem
//! functions and subformula names. So the reduced problem must not speak of those.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHashSet};

use super::meaning::{Meaning, Meanings, Normal};
use super::translation::Translation;
use super::{NO_STATEMENT, unreadable};
use crate::logic::{
    Body, ClauseId, Formula, Input, Keyword, Role, SentenceId, Source, Spelling, SymbolId, Terms,
    Transcript,
};
use crate::tptp::{self, Keep, Text, brief};
use crate::verify::Rejection;
use crate::verify::replay::Replay;

/// A sentence but for its name and its annotations.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Content {
    keyword: Keyword,
    role: Role,
    meaning: Meaning,
}

impl Hash for Content {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.meaning.hash(hasher);
    }
}

/// Sentences, as a set.
type Sentences<'a> = FxHashSet<(&'a [u8], Content)>;

/// What must be kept of the input when it becomes clauses.
pub struct Original {
    meanings: Meanings,
    /// By sentence.
    contents: Vec<Content>,
    /// The sentences whose text cannot be copied. One of a clause language may become a formula.
    lenient: BTreeSet<SentenceId>,
    /// How many symbols it has. Those that come later are fresh.
    symbols: usize,
}

impl Original {
    /// `input` must have a transcript.
    pub fn new(input: &mut Input) -> Self {
        let keywords: Vec<_> = keywords(input).collect();
        let terms = &mut input.store.terms;
        let mut meanings = Meanings::default();
        let mut contents = Vec::new();
        for (sentence, keyword) in input.sentences.iter().zip(keywords) {
            let meaning = match sentence.body {
                Body::Clause(clause) => meanings.of_clauses([input.clauses.get(clause)]),
                Body::Formula(formula) => meanings.of_formula(&Normal::new(
                    &input.formulas,
                    formula,
                    terms,
                    &mut |_, it| it,
                )),
            };
            contents.push(Content { keyword, role: sentence.role, meaning });
        }

        let sentences = input.transcript.iter().flat_map(Transcript::sentences);
        let lenient =
            sentences.filter(|(_, it)| it.spelling == Spelling::Lenient).map(|(id, _)| id);
        let symbols = input.store.signature.count();
        Self { meanings, contents, lenient: lenient.collect(), symbols }
    }

    /// The ways to print `sentence` whole.
    fn whole(&self, sentence: SentenceId) -> [Content; 2] {
        let copy = self.contents[sentence.0 as usize];
        let is_lenient = self.lenient.contains(&sentence);
        let keyword = if is_lenient { copy.keyword.for_formulas() } else { copy.keyword };
        [copy, Content { keyword, ..copy }]
    }
}

/// The keyword of each sentence.
fn keywords(input: &Input) -> impl Iterator<Item = Keyword> {
    input.transcript.iter().flat_map(Transcript::sentences).map(|(_, passage)| passage.keyword)
}

/// A sentence of the reduced problem.
struct Printed<'a> {
    name: &'a [u8],
    /// What it says as it is written and, if it can be read so, as a set of clauses.
    readings: Vec<Content>,
}

pub fn compare(
    replay: &mut Replay,
    mut original: Original,
    reduced: &Text,
) -> Result<(), Rejection> {
    let output = tptp::read_keeping(reduced, &[], Keep::Text)
        .map_err(|error| unreadable(error, reduced, &replay.set.form.store))?;
    let mut passages = output.transcript.iter().flat_map(Transcript::passages);
    if let Some(included) = passages.find(|passage| passage.file != reduced.name()) {
        let cause = "it is included, and a prover may find another file of that name";
        return Err(Rejection::reduced(included.file.as_bytes(), cause));
    }

    let mut translation = Translation::new(&output.store, &replay.set.form.store)?;
    let printed = read_printed(replay, &output, &mut translation, &mut original.meanings);
    let expected = Expected::new(replay, original);
    if !is_placeholder(&output) {
        expected.check_no_more(&printed)?;
    }
    expected.check_no_less(&printed, &translation.symbols())?;

    if printed.is_empty() { Err(NO_STATEMENT) } else { Ok(()) }
}

/// Whether `output` is just the `$true` that stands for no sentences.
fn is_placeholder(output: &Input) -> bool {
    matches!(output.sentences[..], [only] if !only.role.is_goal() && only.body == Body::Formula(Formula::TRUE))
}

fn read_printed<'a>(
    replay: &mut Replay,
    output: &'a Input,
    translation: &mut Translation,
    meanings: &mut Meanings,
) -> Vec<Printed<'a>> {
    let terms = &mut replay.set.form.store.terms;
    let mut printed = Vec::new();
    for ((sentence, keyword), name) in
        output.sentences.iter().zip(keywords(output)).zip(output.names.iter())
    {
        let readings = match sentence.body {
            Body::Clause(clause) => {
                let literals = translation.literals(terms, output.clauses.get(clause));
                [Some(meanings.of_clauses([&*literals])), None]
            }
            Body::Formula(formula) => {
                let import = &mut |terms: &mut Terms, term| translation.term(terms, term);
                let normal = Normal::new(&output.formulas, formula, terms, import);
                [Some(meanings.of_formula(&normal)), meanings.as_clauses(&normal, terms)]
            }
        };
        let content = |meaning| Content { keyword, role: sentence.role, meaning };
        let readings = readings.into_iter().flatten().map(content).collect();
        printed.push(Printed { name, readings });
    }
    printed
}

/// Some clauses that are left and go together, and the sentences that say just those.
struct Remainder<'a> {
    /// The input sentence that they were made from. A derived clause has none, and stands alone.
    source: Option<SentenceId>,
    clauses: Vec<ClauseId>,
    name: &'a [u8],
    spellings: Vec<Content>,
}

/// What the reduced problem may have, and must.
struct Expected<'a> {
    replay: &'a Replay,
    original: Original,
    remainders: Vec<Remainder<'a>>,
}

impl<'a> Expected<'a> {
    fn new(replay: &'a Replay, mut original: Original) -> Self {
        let set = &replay.set;
        let form = &set.form;
        let mut left = BTreeMap::<_, Vec<_>>::new();
        let mut remainders = Vec::new();

        for clause in set.live() {
            // The goals are all there, so any one of them can answer for a clause of several.
            if let Some(&sentence) = form.sentences_of(clause).first() {
                left.entry(sentence).or_default().push(clause);
            } else {
                let role = form.roles[clause.index()].printed();
                let meaning = original.meanings.of_clauses([set.literals(clause)]);
                let keywords = [Keyword::Cnf, Keyword::Fof, Keyword::Tcf, Keyword::Tff];
                let spellings = keywords.map(|keyword| Content { keyword, role, meaning }).into();
                let name = form.name(clause);
                remainders.push(Remainder { source: None, clauses: vec![clause], name, spellings });
            }
        }

        for (sentence, clauses) in left {
            let Content { keyword, role, .. } = original.contents[sentence.0 as usize];
            let meaning = original.meanings.of_clauses(clauses.iter().map(|&it| set.literals(it)));
            // A clause with `$distinct` in it becomes several, which need a formula.
            let keyword = if clauses.len() > 1 { keyword.for_formulas() } else { keyword };
            let spelling = (!role.is_goal()).then_some(Content { keyword, role, meaning });
            remainders.push(Remainder {
                source: Some(sentence),
                clauses,
                name: form.sentence_name(sentence),
                spellings: Vec::from_iter(spelling),
            });
        }
        Self { replay, original, remainders }
    }

    /// A fresh symbol of `clauses` that is among `symbols`.
    fn fresh_among(&self, clauses: &[ClauseId], symbols: &FxHashSet<SymbolId>) -> Option<SymbolId> {
        let set = &self.replay.set;
        let mut found = None;
        let mut note = |symbol: SymbolId| {
            if symbol.index() >= self.original.symbols && symbols.contains(&symbol) {
                found = Some(symbol);
            }
        };
        for literal in clauses.iter().flat_map(|&clause| set.literals(clause)) {
            set.form.store.terms.each_symbol(literal.atom(), &mut note);
            set.form.store.terms.each_symbol_of_sorts(literal.atom(), &mut note);
        }
        found
    }

    /// The name of each input sentence, and the ways to print it whole.
    fn input(&self) -> impl Iterator<Item = (&'a [u8], [Content; 2])> {
        let wholes = (0..).map(|number| self.original.whole(SentenceId(number)));
        self.replay.set.form.sentence_names.iter().zip(wholes)
    }

    fn check_no_more(&self, printed: &[Printed]) -> Result<(), Rejection> {
        let mut allowed = Sentences::default();
        for (name, spellings) in self.input() {
            allowed.extend(spellings.map(|content| (name, content)));
        }
        for &Remainder { name, ref spellings, .. } in &self.remainders {
            allowed.extend(spellings.iter().map(|&content| (name, content)));
        }

        // The input may give several sentences one name.
        let mut quotas = FxHashMap::<&[u8], usize>::default();
        let derived = self.remainders.iter().filter(|remainder| remainder.source.is_none());
        for name in self.input().map(|(name, _)| name).chain(derived.map(|it| it.name)) {
            *quotas.entry(name).or_default() += 1;
        }

        for &Printed { name, ref readings } in printed {
            let wrong = |cause: &str| Rejection::reduced(name, cause);
            let quota = quotas.get_mut(name).ok_or_else(|| {
                wrong("neither a statement of the problem nor a clause that is left has that name")
            })?;
            *quota = quota.checked_sub(1).ok_or_else(|| wrong("it is there twice"))?;
            if !readings.iter().any(|&content| allowed.contains(&(name, content))) {
                return Err(wrong(&difference(&allowed, name, readings)));
            }
        }
        Ok(())
    }

    /// `symbols` are those that the reduced problem has.
    fn check_no_less(
        &self,
        printed: &[Printed],
        symbols: &FxHashSet<SymbolId>,
    ) -> Result<(), Rejection> {
        let mut present = Sentences::default();
        for &Printed { name, ref readings } in printed {
            present.extend(readings.iter().map(|&content| (name, content)));
        }

        let is_there = |name, spellings: &[Content]| {
            spellings.iter().any(|&content| present.contains(&(name, content)))
        };

        for (name, spellings) in self.input() {
            let role = spellings[0].role;
            if role.is_goal() && !is_there(name, &spellings) {
                return Err(Rejection::LostGoal { name: brief(name), role });
            }
        }

        let form = &self.replay.set.form;
        let is_whole =
            |sentence| is_there(form.sentence_name(sentence), &self.original.whole(sentence));
        let mut derived = Vec::new();
        for &Remainder { source, ref clauses, name, ref spellings } in &self.remainders {
            if is_there(name, spellings) {
                continue;
            }
            match source {
                Some(sentence) if is_whole(sentence) => self.check_own(name, clauses, symbols)?,
                None if form.sources[clauses[0].index()] != Source::Objects => {
                    derived.push(clauses[0]);
                }
                _ => return Err(Rejection::Dropped(self.replay.quote(clauses[0]))),
            }
        }

        let ancestors = form.sentences_behind(derived.iter().copied());
        if !ancestors.iter().all(|&sentence| is_whole(sentence)) {
            return Err(Rejection::Dropped(self.replay.quote(derived[0])));
        }
        for clause in form.clauses.ids() {
            if let &[sentence] = form.sentences_of(clause)
                && ancestors.binary_search(&sentence).is_ok()
            {
                self.check_own(form.sentence_name(sentence), &[clause], symbols)?;
            }
        }
        Ok(())
    }

    /// The whole sentence `name` stands for `clauses`, so none of their fresh symbols may be among
    /// `symbols`.
    fn check_own(
        &self,
        name: &[u8],
        clauses: &[ClauseId],
        symbols: &FxHashSet<SymbolId>,
    ) -> Result<(), Rejection> {
        let Some(symbol) = self.fresh_among(clauses, symbols) else { return Ok(()) };
        let symbol = brief(self.replay.set.form.store.signature.name(symbol));
        let cause = format!(
            "it is whole, so it does not speak of `{symbol}` as its clauses do, but another \
             statement needs that"
        );
        Err(Rejection::reduced(name, cause))
    }
}

/// Says in what a sentence differs from those of its name that are `allowed`.
fn difference(allowed: &Sentences, name: &[u8], readings: &[Content]) -> String {
    let namesakes = allowed.iter().filter(|(other, _)| *other == name).map(|&(_, it)| it);
    let mut alike = namesakes.filter(|it| readings.iter().any(|own| own.meaning == it.meaning));
    match alike.next() {
        Some(Content { role, .. }) if role != readings[0].role => {
            format!("its role should be {role}, not {}", readings[0].role)
        }
        Some(Content { keyword, .. }) => {
            format!("its language should be {}, not {}", keyword.word(), readings[0].keyword.word())
        }
        None => "it says neither what it says in the problem, nor what is left of that".into(),
    }
}
