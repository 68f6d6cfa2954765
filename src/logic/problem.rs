//! A problem as it is read, and its clause form.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::name::in_quotes;
use super::{
    Class, ClauseId, Clauses, Formula, Formulas, HigherOrder, Kind, Language, Literal, Role,
    SentenceId, Signature, SortId, Standing, Strings, SymbolId, Term, TermId, Terms, Transcript,
};

/// The symbols and terms that clauses and formulas refer to.
#[derive(Clone, Debug, Default)]
pub struct Store {
    /// Sorts and symbols.
    pub signature: Signature,
    /// Terms and atoms.
    pub terms: Terms,
    /// Whether the sentences were selected from a larger problem, of which a model shows nothing.
    pub is_selection: bool,
    /// Symbols that had to give up their name, each with that name.
    pub renamed: Vec<(SymbolId, Box<[u8]>)>,
    /// How many sentences the reader made, to define what it translated.
    pub invented_sentences: usize,
    /// The symbols that the reader made.
    pub invented: Vec<SymbolId>,
    /// Among those, the constant that stands for `$true` as a term.
    pub truth: Option<SymbolId>,
    /// Among those, each that stands for a distinct object of a declared sort, with its name.
    pub sorted_objects: Vec<(SymbolId, Box<[u8]>)>,
}

impl Store {
    /// The sort of `term`. For a polymorphic symbol it is the declared one: see [`Self::infer_sort`].
    #[inline]
    pub fn sort_of(&self, term: TermId) -> SortId {
        match self.terms.get(term) {
            Term::Variable(variable) => self.terms.sort(variable),
            Term::Apply(symbol, _) => self.signature.result(symbol),
        }
    }

    /// The predicate of `literal`.
    #[inline]
    pub fn predicate(&self, literal: Literal) -> SymbolId {
        self.terms.head(literal.atom())
    }

    /// Whether a distinct object or an untyped number occurs in `term`.
    pub fn mentions_object(&self, term: TermId) -> bool {
        let mut found = false;
        if self.signature.has_objects() {
            self.terms
                .each_symbol(term, |symbol| found |= self.signature.kind(symbol) == Kind::Object);
        }
        found
    }

    /// Whether `literals` have an untyped number or untyped arithmetic in a problem with sorts.
    /// `tff` would read those as typed, so the clause can only be written as `cnf`, and must never
    /// be joined with one that needs sorts.
    pub fn needs_cnf(&self, literals: &[Literal]) -> bool {
        let signature = &self.signature;
        let untyped = |symbol| match signature.kind(symbol) {
            Kind::Object => signature.name(symbol)[0] != b'"',
            Kind::Interpreted => {
                !signature.is_typed(symbol) && !signature.name(symbol).starts_with(b"$$")
            }
            _ => false,
        };
        let mut found = false;
        if signature.is_sorted() && (signature.has_objects() || signature.is_interpreted()) {
            literals.iter().for_each(|it| {
                self.terms.each_symbol(it.atom(), |symbol| found |= untyped(symbol))
            });
        }
        found
    }

    /// The predicates, of any arity, that the input called by one of `names`, in quotes or not. A
    /// name may also be a list of them, separated by commas.
    pub fn predicates_named(&self, names: &[String]) -> FxHashSet<SymbolId> {
        let signature = &self.signature;
        let mut found = FxHashSet::default();
        for name in names.iter().flat_map(|name| name.split(',').chain([&**name])) {
            for spelling in [name, name.trim_matches('\''), &in_quotes(name)] {
                found.extend(signature.find(spelling.as_bytes(), |_| true));
                let renamed = self.renamed.iter().filter(|(_, old)| **old == *spelling.as_bytes());
                found.extend(renamed.map(|&(symbol, _)| symbol));
            }
        }
        found.retain(|&symbol| signature.class(symbol) == Class::Predicate);
        found
    }
}

/// What a sentence says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Body {
    /// A clause of [`Input::clauses`].
    Clause(ClauseId),
    /// A closed formula of [`Input::formulas`].
    Formula(Formula),
}

/// What a statement of the input asserts, or an axiom that the reader has made for one.
#[derive(Clone, Copy, Debug)]
pub struct Sentence {
    /// Its role.
    pub role: Role,
    /// What it says.
    pub body: Body,
}

/// A problem as it is read.
#[derive(Clone, Debug, Default)]
pub struct Input {
    /// Its symbols and terms.
    pub store: Store,
    /// The bodies that are formulas.
    pub formulas: Formulas,
    /// The bodies that are clauses.
    pub clauses: Clauses,
    /// Its sentences, with includes inlined.
    pub sentences: Vec<Sentence>,
    /// The name of each sentence.
    pub names: Strings,
    /// The richest language that it uses.
    pub language: Language,
    /// What its sentences say, if any is in THF. Their bodies then say nothing.
    pub higher_order: Option<HigherOrder>,
    /// How it was written, if the reader was asked to keep that.
    pub transcript: Option<Transcript>,
}

/// A rule that derives a clause from two others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// Binary resolution with a most general unifier.
    Resolution,
    /// Binary resolution after flattening.
    FlatResolution,
    /// The first parent without a literal that the second resolves away.
    SubsumptionResolution,
}

impl Rule {
    /// Its name in an inference record.
    pub fn word(self) -> &'static str {
        match self {
            Self::Resolution => "resolution",
            Self::FlatResolution => "flat_resolution",
            Self::SubsumptionResolution => "subsumption_resolution",
        }
    }
}

/// Where a clause comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// It is this sentence.
    Input(SentenceId),
    /// It is a clause of this sentence.
    Formula(SentenceId),
    /// It is a clause of the negated conjunction of [`ClauseForm::conjectures`].
    Conjectures,
    /// It is valid, and keeps a distinct object or a numeric sort mentioned.
    Objects,
    /// It was derived, as this entry of [`ClauseForm::derivations`] says.
    Derived(u32),
}

/// What a formula-level pass did to a sentence, and because of which predicate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FormulaEdit {
    /// A pure predicate was replaced by a truth constant.
    Pure(SentenceId, SymbolId),
    /// An unused definition was dropped.
    Unused(SentenceId, SymbolId),
    /// A definition was weakened to one direction.
    Weakened(SentenceId, SymbolId),
    /// Nothing is left of the sentence.
    Removed(SentenceId),
}

impl FormulaEdit {
    /// The sentence that was edited.
    pub fn sentence(self) -> SentenceId {
        match self {
            Self::Pure(sentence, _)
            | Self::Unused(sentence, _)
            | Self::Weakened(sentence, _)
            | Self::Removed(sentence) => sentence,
        }
    }
}

/// That a sentence has a symbol. The sign is that which it has once the goals are negated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrence {
    /// The sentence.
    pub sentence: SentenceId,
    /// The symbol.
    pub symbol: SymbolId,
    /// There is none where it counts as both, as under an equivalence.
    pub is_positive: Option<bool>,
}

impl Occurrence {
    /// Whether it counts as one of this sign.
    pub fn has_sign(self, is_positive: bool) -> bool {
        self.is_positive != Some(!is_positive)
    }
}

/// How far `ppe` and `ude` went.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pruned {
    /// How many rounds they took, unless they reached their fixpoint without their fast path. That
    /// queues predicates in another order, so whoever repeats the run must know of it.
    pub rounds: Option<u32>,
    /// Whether the time limit stopped them.
    pub is_cut_short: bool,
}

/// The clause form of a problem, followed by the clauses derived from it.
#[derive(Clone, Debug, Default)]
pub struct ClauseForm {
    /// Its symbols and terms.
    pub store: Store,
    /// The clauses.
    pub clauses: Clauses,
    /// By clause: the role of the sentence that it comes from.
    pub roles: Vec<Role>,
    /// By clause: where it comes from.
    pub sources: Vec<Source>,
    /// By clause: a name that no other clause has.
    pub names: Arc<Strings>,
    /// By sentence: its name in the input. Often these are the clauses' names, and shared.
    pub sentence_names: Arc<Strings>,
    /// The sentences that were negated.
    pub conjectures: Vec<SentenceId>,
    /// The rule and the parents of each derived clause.
    pub derivations: Vec<(Rule, [ClauseId; 2])>,
    /// What the formula-level passes did, in order.
    pub edits: Vec<FormulaEdit>,
    /// How far they went.
    pub pruned: Pruned,
    /// If the problem is higher-order, and so has no clauses: what became of each sentence.
    pub higher_order: Option<Vec<Standing>>,
}

impl ClauseForm {
    /// The name of `clause`.
    #[inline]
    pub fn name(&self, clause: ClauseId) -> &[u8] {
        self.names.get(clause.index())
    }

    /// The input's name for `sentence`.
    #[inline]
    pub fn sentence_name(&self, sentence: SentenceId) -> &[u8] {
        self.sentence_names.get(sentence.0 as usize)
    }

    /// `stem`, lengthened until no clause or sentence is named by it and a number.
    pub fn free_stem(&self, stem: &str) -> String {
        let tails = self.names.iter().chain(self.sentence_names.iter());
        let tails = tails.filter_map(|name| name.strip_prefix(stem.as_bytes()));
        let longest =
            tails.map(|tail| 1 + tail.iter().take_while(|&&byte| byte == b'x').count()).max();
        stem.to_owned() + &"x".repeat(longest.unwrap_or(0))
    }

    /// The sentences that `clause` was made from; none for a derived clause.
    pub fn sentences_of(&self, clause: ClauseId) -> &[SentenceId] {
        match &self.sources[clause.index()] {
            Source::Input(sentence) | Source::Formula(sentence) => std::slice::from_ref(sentence),
            Source::Conjectures => &self.conjectures,
            Source::Objects | Source::Derived(_) => &[],
        }
    }

    /// The sentences from which `clauses` were made or derived, in order, each once. Whole and with
    /// their goals negated, they imply those clauses for some meaning of the fresh symbols.
    ///
    /// It takes one walk, however many `clauses` there are.
    pub fn sentences_behind(&self, clauses: impl IntoIterator<Item = ClauseId>) -> Vec<SentenceId> {
        let mut is_needed = vec![false; self.clauses.count()];
        clauses.into_iter().for_each(|clause| is_needed[clause.index()] = true);

        let mut sentences = Vec::new();
        let mut needs_conjectures = false;
        // A clause comes after its parents.
        for clause in self.clauses.ids().rev() {
            match self.sources[clause.index()] {
                _ if !is_needed[clause.index()] => {}
                Source::Input(sentence) | Source::Formula(sentence) => sentences.push(sentence),
                Source::Conjectures => needs_conjectures = true,
                Source::Objects => {}
                Source::Derived(derivation) => {
                    let (_, parents) = self.derivations[derivation as usize];
                    parents.into_iter().for_each(|parent| is_needed[parent.index()] = true);
                }
            }
        }

        if needs_conjectures {
            sentences.extend(&self.conjectures);
        }
        sentences.sort_unstable();
        sentences.dedup();
        sentences
    }
}
