//! What the axioms show by themselves, whichever passes the run had.
//!
//! Most passes keep only satisfiability, so what they remove need not follow from the rest. The
//! findings come from a run of their own, with no goal as a premise: `subsume` and `pe` derive only
//! consequences.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::account::{Cut, Finding, Findings};
use super::likeness::first_alike;
use crate::clausify::clausify;
use crate::eliminate::eliminate;
use crate::logic::{
    Class, ClauseForm, ClauseId, Format, Input, Kind, Options, Pass, Reason, Role, SentenceId,
    Step, SymbolId,
};
use crate::time::Instant;
use crate::tptp::printable;

/// The axioms are named for only so many empty predicates, since each takes a walk of the whole run.
const MOST_TRACED: usize = 100;

/// A predicate in more clauses is not eliminated. It seldom could be, and trying takes long.
const MOST_CLAUSES: usize = 100;

pub struct Review {
    pub form: ClauseForm,
    steps: Vec<Step>,
    /// By symbol.
    usages: Vec<Usage>,
}

/// Where a predicate stands in the clause form.
#[derive(Clone, Copy, Default)]
struct Usage {
    is_positive: bool,
    is_negative: bool,
    is_in_goal: bool,
    /// The first sentence that has it, and whether another does.
    sentence: Option<SentenceId>,
    is_shared: bool,
    /// How many clauses have it, those with the name of a subformula aside, and the last of them.
    clause_count: usize,
    last_clause: Option<ClauseId>,
}

impl Review {
    /// There is none if `problem` has no clause form. Of `options`, only the time limit counts.
    pub fn of(problem: &Input, options: &Options) -> Option<Self> {
        let deadline = options.time_limit.and_then(|limit| Instant::now().checked_add(limit));
        let mut form = clausify(problem.clone(), &Options::default()).ok()?;
        for role in &mut form.roles {
            let is_goal = role.printed() == Role::NegatedConjecture;
            *role = if is_goal { Role::Conjecture } else { Role::Axiom };
        }
        let usages = usages(&form);
        let mut review = Self { form, steps: Vec::new(), usages };

        // `pe` would at once drop the clauses of one that is never true or only defined, and so not
        // show it empty.
        let counts = review.counts_without_names();
        let frozen = review.predicates().filter(|predicate| {
            let usage = review.usages[predicate.index()];
            let is_defined = usage.is_negative && usage.is_only_defined(&counts);
            !usage.is_positive || is_defined || usage.clause_count > MOST_CLAUSES
        });
        let names = frozen.map(|it| review.form.store.signature.name(it));
        let options = Options {
            passes: vec![Pass::Subsume, Pass::Pe],
            freeze: names.map(|name| String::from_utf8_lossy(name).into()).collect(),
            format: Format::Formulas,
            ..Options::default()
        };
        review.steps = eliminate(&mut review.form, &options, deadline).steps;
        Some(review)
    }

    /// An empty clause that follows from the axioms.
    pub fn contradiction(&self) -> Option<ClauseId> {
        self.consequences().find(|&clause| self.form.clauses.get(clause).is_empty())
    }

    /// Each list is cut after `most`, and names only the sentences that the user `wrote`.
    pub fn findings(&self, wrote: impl Fn(SentenceId) -> bool, most: usize) -> Findings {
        let form = &self.form;
        let name = |sentence| printable(form.sentence_name(sentence));
        let names = |all: &[_]| all.iter().copied().filter(|&it| wrote(it)).map(name).collect();
        let of_predicate = |&predicate: &_| Finding {
            name: printable(form.store.signature.name(predicate)),
            by: Vec::new(),
            like: None,
        };

        let empty = self.empty_predicates();
        let is_empty: FxHashSet<_> = empty.iter().map(|&(predicate, _)| predicate).collect();
        let mut traced = 0;
        let empty = Cut::of(&empty, most, |(predicate, unit)| {
            traced += 1;
            let behind = (traced <= MOST_TRACED).then(|| form.sentences_behind([*unit]));
            Finding { by: names(&behind.unwrap_or_default()), ..of_predicate(predicate) }
        });

        let mut subsumed = self.subsumed_axioms();
        subsumed.retain(|(axiom, by)| wrote(*axiom) && by.iter().any(|&it| wrote(it)));
        let subsumed = Cut::of(&subsumed, most, |(axiom, by)| Finding {
            name: name(*axiom),
            by: names(by),
            like: None,
        });

        let counts = self.counts_without_names();
        let others = self.predicates().filter(|predicate| !is_empty.contains(predicate));
        let (unused, mut never_true): (Vec<_>, Vec<_>) =
            others.partition(|it| self.usages[it.index()].is_unused(&counts));
        never_true.retain(|it| !self.usages[it.index()].is_positive);

        let meant = self.likely_meant();
        let slips_first = |mut predicates: Vec<SymbolId>| {
            predicates.sort_by_key(|predicate| !meant.contains_key(predicate));
            Cut::of(&predicates, most, |predicate| Finding {
                like: meant.get(predicate).map(|other| of_predicate(other).name),
                ..of_predicate(predicate)
            })
        };
        Findings {
            empty,
            subsumed,
            unused: slips_first(unused),
            never_true: slips_first(never_true),
        }
    }

    /// Each predicate whose name is like that of another one, with that. The other is at least as common.
    fn likely_meant(&self) -> FxHashMap<SymbolId, SymbolId> {
        let commonness = |predicate: SymbolId| self.usages[predicate.index()].clause_count;
        let mut predicates = Vec::from_iter(self.predicates());
        predicates.sort_by_key(|&predicate| Reverse(commonness(predicate)));

        let names = Vec::from_iter(predicates.iter().map(|&it| self.form.store.signature.name(it)));
        let pairs = predicates.iter().zip(first_alike(&names));
        let pairs = pairs.filter_map(|(&predicate, other)| Some((predicate, predicates[other?])));
        pairs.filter(|&(predicate, other)| commonness(other) >= commonness(predicate)).collect()
    }

    /// The user's own predicates.
    fn predicates(&self) -> impl Iterator<Item = SymbolId> {
        let signature = &self.form.store.signature;
        let invented: FxHashSet<_> = self.form.store.invented.iter().collect();
        signature.symbols().filter(move |&symbol| {
            signature.class(symbol) == Class::Predicate
                && signature.kind(symbol) == Kind::User
                && !invented.contains(&symbol)
        })
    }

    /// The clauses of the axioms, and those that were derived from them.
    fn consequences(&self) -> impl Iterator<Item = ClauseId> {
        self.form.clauses.ids().filter(|clause| self.form.roles[clause.index()] == Role::Axiom)
    }

    /// Each predicate with the first consequence `~p(X1,...,Xn)` that shows it empty.
    fn empty_predicates(&self) -> Vec<(SymbolId, ClauseId)> {
        let store = &self.form.store;
        let mut units = vec![None; self.usages.len()];
        for clause in self.consequences() {
            let &[literal] = self.form.clauses.get(clause) else { continue };
            let arguments = store.terms.arguments(literal.atom());
            let variables: FxHashSet<_> =
                arguments.iter().filter_map(|it| it.as_variable()).collect();
            if !literal.is_positive() && !arguments.is_empty() && variables.len() == arguments.len()
            {
                units[store.predicate(literal).index()].get_or_insert(clause);
            }
        }
        self.predicates().filter_map(|it| Some((it, units[it.index()]?))).collect()
    }

    /// The axioms each of whose clauses is subsumed by one of another axiom, with those others.
    fn subsumed_axioms(&self) -> Vec<(SentenceId, Vec<SentenceId>)> {
        let form = &self.form;
        let mut left = vec![0_usize; form.sentence_names.count()];
        for axiom in self.consequences().flat_map(|clause| form.sentences_of(clause)) {
            left[axiom.0 as usize] += 1;
        }

        let mut pairs = Vec::new();
        for step in &self.steps {
            if let Reason::Subsumed { by, .. } = step.reason
                && form.roles[step.clause.index()] == Role::Axiom
                && let (&[axiom], &[other]) =
                    (form.sentences_of(step.clause), form.sentences_of(by))
            {
                left[axiom.0 as usize] -= 1;
                pairs.push((axiom, other));
            }
        }

        pairs.retain(|&(axiom, other)| left[axiom.0 as usize] == 0 && other != axiom);
        pairs.sort_unstable();
        pairs.dedup();
        let by_axiom = pairs.chunk_by(|one, other| one.0 == other.0);
        by_axiom.map(|pairs| (pairs[0].0, pairs.iter().map(|pair| pair.1).collect())).collect()
    }

    /// By sentence: how many of its clauses are without the name of a subformula.
    fn counts_without_names(&self) -> Vec<usize> {
        let mut counts = vec![0; self.form.sentence_names.count()];
        for clause in self.consequences().filter(|&clause| !has_name(&self.form, clause)) {
            self.form.sentences_of(clause).iter().for_each(|it| counts[it.0 as usize] += 1);
        }
        counts
    }
}

impl Usage {
    /// Whether nothing follows from the predicate.
    fn is_unused(&self, counts: &[usize]) -> bool {
        !self.is_in_goal && (!self.is_negative || self.is_only_defined(counts))
    }

    /// Whether it stands in its own definition alone. That is a sentence all of whose clauses have
    /// it, given the `counts` of those.
    fn is_only_defined(&self, counts: &[usize]) -> bool {
        self.is_positive
            && !self.is_shared
            && self.clause_count > 0
            && self.sentence.is_some_and(|it| counts[it.0 as usize] == self.clause_count)
    }
}

fn usages(form: &ClauseForm) -> Vec<Usage> {
    let mut usages = vec![Usage::default(); form.store.signature.count()];
    for clause in form.clauses.ids() {
        let sentence = form.sentences_of(clause).first().copied();
        let is_counted = !has_name(form, clause);
        for &literal in form.clauses.get(clause) {
            let usage = &mut usages[form.store.predicate(literal).index()];
            usage.is_positive |= literal.is_positive();
            usage.is_negative |= !literal.is_positive();
            usage.is_in_goal |= form.roles[clause.index()] != Role::Axiom;
            usage.sentence = usage.sentence.or(sentence);
            usage.is_shared |= usage.sentence != sentence;
            let is_new = usage.last_clause.replace(clause) != Some(clause);
            usage.clause_count += usize::from(is_counted && is_new);
        }
    }
    usages
}

fn has_name(form: &ClauseForm, clause: ClauseId) -> bool {
    let store = &form.store;
    form.clauses
        .get(clause)
        .iter()
        .any(|&it| store.signature.kind(store.predicate(it)) == Kind::Name)
}
